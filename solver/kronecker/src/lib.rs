//! Kronecker representations of polynomial systems with finitely many solutions.

mod certify;
mod error;
mod modular;
mod numeric;
mod options;
mod parallel;
mod proof;
mod representation;
mod system;

pub use certify::{Request, approximate, certificate, certify};
pub use error::{Error, Limit};
pub use modular::represent;
pub use numeric::Complex;
pub use options::{Options, Progress};
pub use representation::{Coordinate, Representation};
pub use system::{Polynomial, System};

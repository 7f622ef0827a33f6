//! Kronecker representations of polynomial systems with finitely many solutions.

mod error;
mod modular;
mod options;
mod representation;
mod system;

pub use error::{Error, Limit};
pub use modular::represent;
pub use options::{Options, Progress};
pub use representation::{Coordinate, Representation};
pub use system::{Polynomial, System};

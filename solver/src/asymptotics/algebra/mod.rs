//! The solver's own arithmetic, on FLINT's numbers. The checker shares none of it.

pub mod doubles;
pub mod matrix;
mod poly;
mod scalar;
mod series;
pub mod simplex;

pub use acsv_flint::{acb::Ball, nf_elem::Algebraic};
pub use poly::{Monomial, Poly, degree};
pub use scalar::{Scalar, agree, turn};
pub use series::Series;

mod fmpz_poly;
pub mod lanes;
pub mod residues;

pub use fmpz_poly::FmpzPoly;

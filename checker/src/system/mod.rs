//! Certificates for polynomial systems: checks S1 to S15 of SPEC.md.

mod bezout;
mod chart;
mod derivation;
mod facts;
pub mod limits;
mod product;
mod records;
mod solutions;
mod verdict;

pub(crate) use facts::verify;
pub use records::*;
pub(crate) use solutions::all_solutions;
pub use verdict::{Coordinate, Solution, SystemVerdict};

/// What a valid certificate establishes, by clause.
pub(crate) const CLAIMS: [(&str, &str); 4] = [
    ("S1-S4", "each root of P is isolated, and gives its own point"),
    ("S5, S6, S11", "each point is a solution"),
    ("S7-S10", "no solution is missing"),
    ("S12-S15", "the zeros, signs and equal coordinates are exact"),
];

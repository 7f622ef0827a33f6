//! The sizes past which a system's certificate is rejected, beside those of `crate::limits`.

pub const SOLUTIONS: usize = 5_000;
/// Bits of precision that a root may ask for, on top of four times the bits of its radius and P.
pub const FREE_PRECISION: usize = 1 << 12;
/// The probe's bits times the number of solutions.
pub const PROBE_BITS: usize = 1 << 21;
/// Bits in the numerator of one polynomial at the Kronecker representation.
pub const NUMERATOR_BITS: usize = 1 << 30;
/// Those bits times the polynomial's terms.
pub const NUMERATOR_WORK: usize = 1 << 40;
/// Words that a derivation may handle: so many for free, and so many for each word that it records.
pub const FREE_WORK: usize = 1 << 20;
pub const WORK_PER_WORD: usize = 1 << 9;
/// Words in all the polynomials of a derivation.
pub const DERIVED_WORDS: usize = 1 << 24;

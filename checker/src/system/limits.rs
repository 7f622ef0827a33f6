//! The sizes past which a system's certificate is rejected, beside those of `crate::limits`.

pub const SOLUTIONS: usize = 5_000;
/// Bits of precision that a root may ask for, on top of four times the bits of its disc.
pub const FREE_PRECISION: usize = 1 << 12;
/// Bits in a polynomial, once its denominators are cleared.
pub const POLYNOMIAL_BITS: usize = 1 << 30;
/// Residues held while one polynomial is substituted into.
pub const RESIDUES: usize = 1 << 24;
/// Modular products spent on it: so many for free, so many for each bit of the representation, and
/// never more than the last.
pub const FREE_PRODUCTS: usize = 1 << 27;
pub const PRODUCTS_PER_BIT: usize = 1 << 13;
pub const PRODUCTS: usize = 1 << 36;
/// Words that a derivation may handle: so many for free, and so many for each word that it records.
pub const FREE_WORK: usize = 1 << 18;
pub const WORK_PER_WORD: usize = 1 << 9;
/// Words in all the polynomials of a derivation.
pub const DERIVED_WORDS: usize = 1 << 24;
/// Primes for one substitution: far fewer than there are.
pub const PRIMES: usize = 1 << 16;

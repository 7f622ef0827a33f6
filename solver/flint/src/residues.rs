//! Word-sized primes, residues, and the way back from a residue to a fraction.

use crate::fmpz::Fmpz;
use flint3_sys as ffi;
use rug::Integer;

/// Whether a word is prime. The test is exact.
pub fn is_prime(word: u64) -> bool {
    // SAFETY: the function takes any word.
    unsafe { ffi::n_is_prime(word) != 0 }
}

/// The least non-negative residue. Panics if the modulus is zero.
pub fn residue(integer: &Integer, modulus: u64) -> u64 {
    assert_ne!(modulus, 0);
    // SAFETY: the pointer is to a live integer, which is only read.
    unsafe { gmp_mpfr_sys::gmp::mpz_fdiv_ui(integer.as_raw(), modulus) }
}

/// The positive denominator of the fraction that is congruent to `number`, if there is one whose
/// numerator and denominator have at most the given numbers of bits.
///
/// Panics unless both sizes are positive, and together leave two bits of the modulus spare.
pub fn reconstruct_denominator(
    number: &Integer,
    modulus: &Integer,
    numerator_bits: u32,
    denominator_bits: u32,
) -> Option<Integer> {
    assert!(numerator_bits > 0 && denominator_bits > 0 && *modulus > 0);
    assert!(numerator_bits + denominator_bits + 2 <= modulus.significant_bits());
    let bound = |bits: u32| Fmpz::new(&((Integer::from(1) << bits) - 1));
    let (numerator_bound, denominator_bound) = (bound(numerator_bits), bound(denominator_bits));
    let (number, modulus) = (Fmpz::new(&number.clone().modulo(modulus)), Fmpz::new(modulus));
    let (mut numerator, mut denominator) = (Fmpz(0), Fmpz(0));
    // SAFETY: all six are live and distinct, 0 ≤ number < modulus, and 2·N·D < modulus.
    let found = unsafe {
        ffi::_fmpq_reconstruct_fmpz_2(
            &mut numerator.0,
            &mut denominator.0,
            &number.0,
            &modulus.0,
            &numerator_bound.0,
            &denominator_bound.0,
        )
    };
    (found != 0).then(|| denominator.into_integer())
}

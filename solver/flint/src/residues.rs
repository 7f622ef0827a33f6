//! Word-sized primes, residues, and the way back from a residue to a fraction.

use std::mem::MaybeUninit;

use flint3_sys as sys;
use rug::Integer;

/// Whether a word is prime. The test is exact.
pub fn is_prime(word: u64) -> bool {
    // SAFETY: the function takes any word.
    unsafe { sys::n_is_prime(word) != 0 }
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
        sys::_fmpq_reconstruct_fmpz_2(
            &mut numerator.0,
            &mut denominator.0,
            &number.0,
            &modulus.0,
            &numerator_bound.0,
            &denominator_bound.0,
        )
    };
    (found != 0).then(|| denominator.to_integer())
}

/// The absolute value of a d for which d and every d·x are small modulo `modulus`, by lattice
/// reduction. For k fractions of h bits with a common denominator, h·(1 + 1/k) bits of modulus
/// reveal it, where one fraction alone needs 2h. With too few bits, d means nothing.
pub fn common_denominator(numbers: &[Integer], modulus: &Integer) -> Integer {
    let size = numbers.len() as sys::slong + 1;
    let (mut matrix, mut context) = (MaybeUninit::uninit(), MaybeUninit::uninit());
    let (matrix, context) = (matrix.as_mut_ptr(), context.as_mut_ptr());
    let (mut denominator, positive_modulus) = (Fmpz(0), Fmpz::new(modulus));
    let numbers: Vec<Fmpz> =
        numbers.iter().map(|x| Fmpz::new(&x.clone().modulo(modulus))).collect();
    // SAFETY: both structures are initialised before use, every entry is in range, and the rows
    // are independent: they are triangular, and `modulo` has refused a zero modulus.
    unsafe {
        sys::fmpz_mat_init(matrix, size, size);
        sys::fmpz_one(sys::fmpz_mat_entry(matrix, 0, 0));
        for (j, number) in (1..).zip(&numbers) {
            sys::fmpz_set(sys::fmpz_mat_entry(matrix, 0, j), &number.0);
            sys::fmpz_set(sys::fmpz_mat_entry(matrix, j, j), &positive_modulus.0);
        }
        sys::fmpz_lll_context_init(
            context,
            0.75,
            0.81,
            sys::rep_type_Z_BASIS,
            sys::gram_type_APPROX,
        );
        sys::fmpz_lll(matrix, std::ptr::null_mut(), context);
        sys::fmpz_abs(&mut denominator.0, sys::fmpz_mat_entry(matrix, 0, 0));
        sys::fmpz_mat_clear(matrix);
    }
    denominator.to_integer()
}

/// An initialised, non-negative `fmpz`; the word 0 is one.
struct Fmpz(sys::fmpz);

impl Fmpz {
    fn new(integer: &Integer) -> Self {
        let (mut copy, limbs) = (Self(0), integer.as_limbs());
        if !limbs.is_empty() {
            // SAFETY: the pointer and the length are those of a non-empty slice.
            unsafe { sys::fmpz_set_ui_array(&mut copy.0, limbs.as_ptr(), limbs.len() as _) };
        }
        copy
    }

    fn to_integer(&self) -> Integer {
        // SAFETY: it is initialised and non-negative, and `limbs` has room for it.
        unsafe {
            let mut limbs = vec![0; sys::fmpz_size(&self.0) as usize + 1];
            sys::fmpz_get_ui_array(limbs.as_mut_ptr(), limbs.len() as _, &self.0);
            Integer::from_digits(&limbs, rug::integer::Order::Lsf)
        }
    }
}

impl Drop for Fmpz {
    fn drop(&mut self) {
        // SAFETY: it is initialised, and is not used again.
        unsafe { sys::fmpz_clear(&mut self.0) }
    }
}

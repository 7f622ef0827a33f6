//! The arithmetic unit for any processor: one lane after another.

use std::array::from_fn;

use super::kernels::Unit;
use super::{DIGIT_BITS, DIGIT_MASK, LANES, Lanes, Moduli};

/// No operation here can wrap; saying `wrapping` spares the overflow checks.
#[derive(Clone, Copy)]
pub(super) struct Portable<'a>(pub(super) &'a Moduli);

impl Portable<'_> {
    /// Takes a value below 2p below p.
    #[inline(always)]
    fn normalise(self, value: u64, lane: usize) -> u64 {
        value.min(value.wrapping_sub(self.0.primes.0[lane]))
    }

    /// Divides by 2^52 modulo p.
    #[inline(always)]
    fn drop_digit(self, value: u128, lane: usize) -> u128 {
        let factor = (value as u64).wrapping_mul(self.0.negated_inverses.0[lane]) & DIGIT_MASK;
        value.wrapping_add(u128::from(factor) * u128::from(self.0.primes.0[lane])) >> DIGIT_BITS
    }
}

impl Unit for Portable<'_> {
    type Sum = [u128; LANES];

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        [0; LANES]
    }

    #[inline(always)]
    fn add_product(self, sum: &mut Self::Sum, a: &Lanes, b: &Lanes) {
        for ((sum, &a), &b) in sum.iter_mut().zip(&a.0).zip(&b.0) {
            *sum = sum.wrapping_add(u128::from(a) * u128::from(b));
        }
    }

    #[inline(always)]
    fn merge(self, a: Self::Sum, b: Self::Sum) -> Self::Sum {
        from_fn(|lane| a[lane].wrapping_add(b[lane]))
    }

    #[inline(always)]
    fn reduce(self, sum: Self::Sum) -> Lanes {
        Lanes(from_fn(|lane| {
            self.normalise(self.drop_digit(self.drop_digit(sum[lane], lane), lane) as u64, lane)
        }))
    }

    #[inline(always)]
    fn add(self, a: &Lanes, b: &Lanes) -> Lanes {
        Lanes(from_fn(|lane| self.normalise(a.0[lane].wrapping_add(b.0[lane]), lane)))
    }

    #[inline(always)]
    fn sub(self, a: &Lanes, b: &Lanes) -> Lanes {
        self.add(a, &Lanes(from_fn(|lane| self.0.primes.0[lane].wrapping_sub(b.0[lane]))))
    }
}

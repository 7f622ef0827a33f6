//! The arithmetic unit for AVX-512 with 52-bit multiply-add.
//!
//! Only `run` makes an `Ifma`, so holding one proves that the processor has the instructions. That
//! is the safety argument for every intrinsic below.

use std::arch::x86_64::{
    __m512i, _mm512_add_epi64, _mm512_madd52hi_epu64, _mm512_madd52lo_epu64, _mm512_min_epu64,
    _mm512_set1_epi64, _mm512_setzero_si512, _mm512_srli_epi64, _mm512_sub_epi64,
};
use std::mem::transmute;

use super::kernels::Unit;
use super::{DIGIT_BITS, DIGIT_MASK, Lanes, Moduli};

#[derive(Clone, Copy)]
pub(super) struct Ifma {
    primes: __m512i,
    negated_inverses: __m512i,
}

/// Compiles `kernel`, which must be inlined, with the vector instructions.
#[target_feature(enable = "avx512f,avx512ifma")]
pub(super) fn run<T>(moduli: &Moduli, kernel: impl FnOnce(Ifma) -> T) -> T {
    let primes = vector(&moduli.primes);
    kernel(Ifma { primes, negated_inverses: vector(&moduli.negated_inverses) })
}

#[inline(always)]
fn vector(lanes: &Lanes) -> __m512i {
    // SAFETY: both types are 64 bytes, and any bits are valid for either.
    unsafe { transmute::<Lanes, __m512i>(*lanes) }
}

#[inline(always)]
fn lanes(vector: __m512i) -> Lanes {
    // SAFETY: as in `vector`.
    unsafe { transmute::<__m512i, Lanes>(vector) }
}

impl Ifma {
    /// Takes a value below 2p below p.
    #[inline(always)]
    fn normalise(self, value: __m512i) -> Lanes {
        lanes(unsafe { _mm512_min_epu64(value, _mm512_sub_epi64(value, self.primes)) })
    }

    /// (low + high·2^52)/2^52 modulo p.
    #[inline(always)]
    fn drop_digit(self, low: __m512i, high: __m512i) -> __m512i {
        unsafe {
            let factor = _mm512_madd52lo_epu64(_mm512_setzero_si512(), low, self.negated_inverses);
            // The low digit of factor·p rounds `low` up to a multiple of 2^52.
            let rounded = _mm512_add_epi64(low, _mm512_set1_epi64(DIGIT_MASK as i64));
            let carried = _mm512_add_epi64(high, _mm512_srli_epi64::<DIGIT_BITS>(rounded));
            _mm512_madd52hi_epu64(carried, factor, self.primes)
        }
    }
}

impl Unit for Ifma {
    /// The sums of the products' low digits and of their high digits.
    type Sum = (__m512i, __m512i);
    const CHAINS: usize = 4;

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        unsafe { (_mm512_setzero_si512(), _mm512_setzero_si512()) }
    }

    #[inline(always)]
    fn add_product(self, sum: &mut Self::Sum, a: &Lanes, b: &Lanes) {
        let (a, b) = (vector(a), vector(b));
        *sum = unsafe { (_mm512_madd52lo_epu64(sum.0, a, b), _mm512_madd52hi_epu64(sum.1, a, b)) };
    }

    #[inline(always)]
    fn merge(self, a: Self::Sum, b: Self::Sum) -> Self::Sum {
        unsafe { (_mm512_add_epi64(a.0, b.0), _mm512_add_epi64(a.1, b.1)) }
    }

    #[inline(always)]
    fn reduce(self, (low, high): Self::Sum) -> Lanes {
        let zero = unsafe { _mm512_setzero_si512() };
        self.normalise(self.drop_digit(self.drop_digit(low, high), zero))
    }

    #[inline(always)]
    fn add(self, a: &Lanes, b: &Lanes) -> Lanes {
        self.normalise(unsafe { _mm512_add_epi64(vector(a), vector(b)) })
    }

    #[inline(always)]
    fn sub(self, a: &Lanes, b: &Lanes) -> Lanes {
        self.add(a, &lanes(unsafe { _mm512_sub_epi64(self.primes, vector(b)) }))
    }
}

//! The arithmetic unit for AVX2, which multiplies 32-bit words: a residue is two 26-bit digits.
//!
//! Only `run` makes an `Avx2`, so holding one proves that the processor has the instructions. That
//! is the safety argument for every intrinsic below.

use std::arch::x86_64::{
    __m256i, _mm256_add_epi64, _mm256_and_si256, _mm256_andnot_si256, _mm256_cmpgt_epi64,
    _mm256_mul_epu32, _mm256_set1_epi64x, _mm256_setzero_si256, _mm256_srli_epi64,
    _mm256_sub_epi64,
};
use std::mem::transmute;

use super::kernels::Unit;
use super::{Lanes, Moduli};

const HALF_DIGIT_BITS: i32 = 26;

#[derive(Clone, Copy)]
pub(super) struct Avx2<'a>(&'a Moduli);

/// Compiles `kernel`, which must be inlined, with the vector instructions.
#[target_feature(enable = "avx2")]
pub(super) fn run<T>(moduli: &Moduli, kernel: impl FnOnce(Avx2<'_>) -> T) -> T {
    kernel(Avx2(moduli))
}

#[inline(always)]
fn halves(lanes: &Lanes) -> [__m256i; 2] {
    // SAFETY: both types are 64 bytes, and any bits are valid for either.
    unsafe { transmute::<Lanes, [__m256i; 2]>(*lanes) }
}

impl Avx2<'_> {
    #[inline(always)]
    fn digits(self, value: __m256i) -> (__m256i, __m256i) {
        unsafe {
            let mask = _mm256_set1_epi64x((1 << HALF_DIGIT_BITS) - 1);
            (_mm256_and_si256(value, mask), _mm256_srli_epi64::<HALF_DIGIT_BITS>(value))
        }
    }

    /// sum + a·b, for a and b below 2^32.
    #[inline(always)]
    fn accumulate(self, sum: __m256i, a: __m256i, b: __m256i) -> __m256i {
        unsafe { _mm256_add_epi64(sum, _mm256_mul_epu32(a, b)) }
    }

    /// Takes values below 2p below p.
    #[inline(always)]
    fn normalise(self, mut values: [__m256i; 2]) -> Lanes {
        unsafe {
            for (value, primes) in values.iter_mut().zip(halves(&self.0.primes)) {
                let excess = _mm256_andnot_si256(_mm256_cmpgt_epi64(primes, *value), primes);
                *value = _mm256_sub_epi64(*value, excess);
            }
            transmute::<[__m256i; 2], Lanes>(values)
        }
    }

    /// Divides by 2^104 modulo p, a digit at a time. The result is below 2p.
    #[inline(always)]
    fn drop_digits(self, [mut low, mut middle, mut high]: [__m256i; 3], half: usize) -> __m256i {
        let (prime_low, prime_high) = self.digits(halves(&self.0.primes)[half]);
        let negated_inverse = halves(&self.0.negated_inverses)[half];
        unsafe {
            for _ in 0..4 {
                let factor = self.digits(_mm256_mul_epu32(low, negated_inverse)).0;
                let carry = self.digits(self.accumulate(low, factor, prime_low)).1;
                low = _mm256_add_epi64(self.accumulate(middle, factor, prime_high), carry);
                (middle, high) = (high, _mm256_setzero_si256());
            }
        }
        low
    }
}

impl Unit for Avx2<'_> {
    /// For each half of the lanes, the coefficients of 1, 2^26 and 2^52.
    type Sum = [[__m256i; 3]; 2];

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        [[unsafe { _mm256_setzero_si256() }; 3]; 2]
    }

    #[inline(always)]
    fn add_product(self, sum: &mut Self::Sum, a: &Lanes, b: &Lanes) {
        for (half, [low, middle, high]) in sum.iter_mut().enumerate() {
            let (a, b) = (self.digits(halves(a)[half]), self.digits(halves(b)[half]));
            *low = self.accumulate(*low, a.0, b.0);
            *middle = self.accumulate(self.accumulate(*middle, a.0, b.1), a.1, b.0);
            *high = self.accumulate(*high, a.1, b.1);
        }
    }

    #[inline(always)]
    fn merge(self, mut a: Self::Sum, b: Self::Sum) -> Self::Sum {
        for (a, b) in a.as_flattened_mut().iter_mut().zip(b.as_flattened()) {
            *a = unsafe { _mm256_add_epi64(*a, *b) };
        }
        a
    }

    #[inline(always)]
    fn reduce(self, sum: Self::Sum) -> Lanes {
        self.normalise([self.drop_digits(sum[0], 0), self.drop_digits(sum[1], 1)])
    }

    #[inline(always)]
    fn add(self, a: &Lanes, b: &Lanes) -> Lanes {
        let (a, b) = (halves(a), halves(b));
        self.normalise(unsafe { [_mm256_add_epi64(a[0], b[0]), _mm256_add_epi64(a[1], b[1])] })
    }

    #[inline(always)]
    fn sub(self, a: &Lanes, b: &Lanes) -> Lanes {
        let primes = &self.0.primes.0;
        self.add(a, &Lanes(std::array::from_fn(|lane| primes[lane].wrapping_sub(b.0[lane]))))
    }
}

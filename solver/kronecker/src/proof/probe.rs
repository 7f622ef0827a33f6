//! Choosing the integer at which the checker tests polynomials for common roots with P.

use rug::Integer;

/// The probe is far beyond the roots of P, and P's value there has few small prime factors. A
/// polynomial prime to P then shares a large factor of that value only by a remote chance.
pub fn probe(eliminant: &[Integer], seed: u64) -> Integer {
    let Some((leading, rest)) = eliminant.split_last() else { return 2.into() };
    // Fujiwara's bound.
    let ratios = (1..).zip(rest.iter().rev()).map(|(k, a): (u32, _)| {
        (a.significant_bits() + 1).saturating_sub(leading.significant_bits()).div_ceil(k)
    });
    let mut bits = (ratios.max().unwrap_or(0) + 4).max(64);
    let small_primes = Integer::from(Integer::primorial(1_000));
    let mut state = u128::from(seed);
    loop {
        state = state.wrapping_mul(0x2360_ED05_1FC6_5DA4_4385_DF64_9FCC_F645).wrapping_add(0x9E37);
        state ^= state.wrapping_mul(0x5851_F42D_4C95_7F2D_1405_7B7E_F767_814F) << 32;
        let probe = (Integer::from(1) << bits) + (state >> 64) as u64;
        let value = eliminant.iter().rev().fold(Integer::new(), |value, a| value * &probe + a);
        let powers = small_primes.clone().pow_mod(&bits.into(), &value).unwrap_or_default();
        let smooth = powers.gcd(&value).significant_bits();
        if smooth + 48 <= bits {
            return probe;
        }
        bits += smooth / 2;
    }
}

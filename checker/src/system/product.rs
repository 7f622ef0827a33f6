//! Products and exact quotients of large integer polynomials, through their values at a power of 2.

use crate::arithmetic::univariate::Univariate;
use rug::{Integer, integer::Order};

/// Up to this degree of a factor, multiplying term by term is faster.
const SHORT: usize = 12;

pub fn integral(coefficients: Vec<Integer>) -> Univariate {
    Univariate::new(coefficients, 1.into())
}

/// The bits in the sum of the coefficients' sizes, which is submultiplicative.
pub fn bits(polynomial: &Univariate) -> usize {
    polynomial.length().significant_digits::<bool>()
}

pub fn product(left: &Univariate, right: &Univariate) -> Univariate {
    if left.degree().min(right.degree()) <= SHORT {
        return left.times(right);
    }
    let words = (bits(left) + bits(right)) / 64 + 1;
    unpack(pack(left, words) * pack(right, words), words)
}

/// The quotient by a non-zero divisor, if it is exact and has integer coefficients.
pub fn quotient(dividend: &Univariate, divisor: &Univariate) -> Option<Univariate> {
    // A true quotient passes the test below, by Mignotte's bound on factors.
    let words = (bits(dividend) + dividend.degree()).max(bits(divisor)) / 64 + 2;
    let (value, remainder) = pack(dividend, words).div_rem(pack(divisor, words));
    let guess = unpack(value, words);
    // Polynomials with coefficients below half the base are equal if their values are.
    (remainder.is_zero() && bits(&guess) + bits(divisor) < 64 * words).then_some(guess)
}

/// The value at 2^(64·words), which must exceed the size of every coefficient.
fn pack(polynomial: &Univariate, words: usize) -> Integer {
    let [positive, negative] = [false, true].map(|negative| {
        let mut digits = vec![0_u64; words * polynomial.coefficients.len()];
        let slots = polynomial.coefficients.iter().zip(digits.chunks_mut(words));
        for (coefficient, slot) in slots.filter(|(c, _)| c.is_negative() == negative) {
            coefficient.write_digits(slot, Order::Lsf);
        }
        Integer::from_digits(&digits, Order::Lsf)
    });
    positive - negative
}

/// The polynomial with this value at 2^(64·words) whose coefficients are at most half of that.
fn unpack(value: Integer, words: usize) -> Univariate {
    let base = Integer::from(1) << (64 * words);
    let digits = value.to_digits::<u64>(Order::Lsf);
    let mut carry = false;
    let coefficients = digits.chunks(words).chain([[0].as_slice()]).map(|slot| {
        let digit = Integer::from_digits(slot, Order::Lsf) + u32::from(carry);
        carry = digit.significant_digits::<bool>() >= 64 * words;
        let balanced = if carry { digit - &base } else { digit };
        if value.is_negative() { -balanced } else { balanced }
    });
    integral(coefficients.collect())
}

//! The operations that rationals, balls, algebraic numbers and power series have in common.

use crate::error::{Result, ensure};
use crate::limits::{EXACT_BITS, within};
use rug::Rational;

pub trait Ring: Clone {
    /// `value`, at the same precision or truncation as `self`.
    fn constant(&self, value: &Rational) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    /// Fails unless the element is proved to be invertible.
    fn inverse(&self) -> Result<Self>;
    /// True only if the element is proved to be zero.
    fn is_zero(&self) -> bool;

    /// About the bits that an exact number takes, which its powers multiply.
    fn exact_bits(&self) -> usize {
        0
    }

    fn integer(&self, value: i32) -> Self {
        self.constant(&value.into())
    }

    fn scaled(&self, factor: impl Into<Rational>) -> Self {
        self.times(&self.constant(&factor.into()))
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.scaled(-1))
    }

    fn over(&self, other: &Self) -> Result<Self> {
        Ok(self.times(&other.inverse()?))
    }

    fn power(&self, exponent: i32) -> Result<Self> {
        let Some(top_bit) = exponent.unsigned_abs().checked_ilog2() else {
            return Ok(self.integer(1));
        };
        let size = self.exact_bits().saturating_mul(exponent.unsigned_abs() as usize);
        within("bits of an exact power", size, EXACT_BITS)?;
        let base = if exponent.is_negative() { self.inverse()? } else { self.clone() };
        let mut result = base.clone();
        for bit in (0..top_bit).rev() {
            result = result.times(&result);
            if (exponent.unsigned_abs() >> bit) & 1 == 1 {
                result = result.times(&base);
            }
        }
        Ok(result)
    }

    /// `self` times each base raised to its exponent.
    fn times_powers(&self, bases: &[Self], exponents: &[i32]) -> Result<Self> {
        let mut factors = bases.iter().zip(exponents).filter(|(_, exponent)| **exponent != 0);
        factors.try_fold(self.clone(), |product, (base, &e)| Ok(product.times(&base.power(e)?)))
    }
}

impl Ring for Rational {
    fn constant(&self, value: &Rational) -> Self {
        value.clone()
    }

    fn plus(&self, other: &Self) -> Self {
        (self + other).into()
    }

    fn times(&self, other: &Self) -> Self {
        (self * other).into()
    }

    fn inverse(&self) -> Result<Self> {
        ensure!("3.1", !self.is_zero(), "division by zero");
        Ok(self.recip_ref().into())
    }

    fn is_zero(&self) -> bool {
        self.cmp0().is_eq()
    }
}

//! Numbers with an estimate of their error.

use super::complex::{Complex, LOG_ZERO, log_sum, majorant};
use crate::Polynomial;
use rug::Integer;

/// Bits by which a size must exceed an error to count as larger.
pub const MARGIN: f64 = 4.0;

#[derive(Clone, Debug)]
pub struct Estimate {
    pub value: Complex,
    /// log₂ of a bound on the radius of the checker's ball.
    pub error: f64,
}

impl Estimate {
    /// A polynomial in one variable, at a point known to a relative accuracy of `bits`.
    pub fn of(coefficients: &[Integer], point: &Complex, bits: u32) -> Self {
        let growth = ((coefficients.len() + 1) as f64).log2() + 2.0;
        let error = majorant(coefficients, point.log()) + growth - f64::from(bits);
        Self { value: point.evaluate(coefficients, bits), error }
    }

    /// A polynomial in several variables, at a point that is not empty.
    pub fn at(polynomial: &Polynomial, point: &[Self]) -> Self {
        let precision = point.iter().map(|z| z.value.precision()).min().unwrap_or(64);
        let (mut value, mut error) = (Complex::real(precision, &0.into()), LOG_ZERO);
        for (exponents, coefficient) in &polynomial.terms {
            let mut term = Complex::real(precision, coefficient);
            let (mut size, mut relative) = (term.log(), 8.0 - f64::from(precision));
            for (z, &exponent) in point.iter().zip(exponents).filter(|(_, e)| **e > 0) {
                let bound = log_sum(z.value.log(), z.error);
                size += f64::from(exponent) * bound;
                relative = log_sum(relative, z.error - bound + f64::from(exponent).log2());
                term = term.times(&z.value.power(exponent));
            }
            value = value.plus(&term);
            error = log_sum(error, size + relative + 2.0);
        }
        Self { value, error }
    }

    pub fn over(&self, other: &Self) -> Self {
        if !other.excludes_zero() {
            return Self { value: self.value.clone(), error: -LOG_ZERO };
        }
        let value = self.value.over(&other.value);
        let error = log_sum(self.error, value.log() + other.error) - other.value.log() + 1.0;
        Self { value, error }
    }

    pub fn conjugate(&self) -> Self {
        Self { value: self.value.conjugate(), error: self.error }
    }

    /// The number of correct bits, negative if there is none.
    pub fn accuracy(&self) -> f64 {
        self.value.log() - self.error
    }

    pub fn excludes_zero(&self) -> bool {
        !self.value.is_zero() && self.accuracy() > MARGIN
    }

    pub fn is_near(&self, other: &Self) -> bool {
        self.value.log_distance(&other.value) <= self.error.max(other.error).max(LOG_ZERO) + MARGIN
    }
}

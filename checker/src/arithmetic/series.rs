//! Truncated power series in several variables.

use super::{number::Number, polynomial::Poly, ring::Ring};
use crate::error::Result;
use rug::Rational;

/// The parts of weight 0, 1, …; operands have the same number of parts, at least one.
#[derive(Clone, Debug)]
pub struct Series {
    pub variables: usize,
    pub parts: Vec<Poly<Number>>,
}

impl Series {
    pub fn new(variables: usize, parts: impl IntoIterator<Item = Poly<Number>>) -> Self {
        Self { variables, parts: parts.into_iter().collect() }
    }

    /// Cuts the series short, or pads it with zeros.
    pub fn resized(&self, length: usize) -> Self {
        let padded = self.parts.iter().cloned().chain(std::iter::repeat(Poly::zero()));
        Self::new(self.variables, padded.take(length))
    }

    /// A constant, with as many parts as `self`.
    pub fn number(&self, value: Number) -> Self {
        Self::new(self.variables, [Poly::constant(self.variables, value)]).resized(self.parts.len())
    }

    pub fn constant_term(&self) -> Number {
        self.parts[0].total(&Number::from_integer(0))
    }

    /// The exponential of the series less its constant term.
    pub fn exp(&self) -> Self {
        let derivative = self.weighted(Rational::from);
        derivative.recurrence(Number::from_integer(1), |j| Number::Rational((1, j).into()))
    }

    /// The logarithm of the series over its constant term.
    pub fn log(&self) -> Result<Self> {
        Ok(self.weighted(Rational::from).over(self)?.weighted(|j| (1, j.max(1)).into()))
    }

    fn weighted(&self, factor: impl Fn(usize) -> Rational) -> Self {
        let parts = self.parts.iter().enumerate();
        Self::new(self.variables, parts.map(|(j, part)| part.map(|_, a| a.scaled(factor(j)))))
    }

    /// The series y with y_0 = `first` and y_j = factor(j)·(x_1·y_(j−1) + … + x_j·y_0).
    fn recurrence(&self, first: Number, factor: impl Fn(usize) -> Number) -> Self {
        let mut parts = vec![Poly::constant(self.variables, first)];
        for j in 1..self.parts.len() {
            let factor = factor(j);
            parts.push(convolve(&self.parts[1..], &parts).map(|_, a| a.times(&factor)));
        }
        Self::new(self.variables, parts)
    }
}

/// The part of a product that has the weight of the last part of `right`.
pub fn convolve(left: &[Poly<Number>], right: &[Poly<Number>]) -> Poly<Number> {
    let mut sum = Poly::zero();
    left.iter().zip(right.iter().rev()).for_each(|(a, b)| sum.add_product(a, b));
    sum
}

impl Ring for Series {
    fn constant(&self, value: &Rational) -> Self {
        self.number(Number::Rational(value.clone()))
    }

    fn plus(&self, other: &Self) -> Self {
        let mut sum = self.clone();
        sum.parts.iter_mut().zip(&other.parts).for_each(|(a, b)| a.extend(b.terms.clone()));
        sum
    }

    fn times(&self, other: &Self) -> Self {
        let weights = 0..self.parts.len();
        Self::new(self.variables, weights.map(|j| convolve(&self.parts, &other.parts[..=j])))
    }

    fn inverse(&self) -> Result<Self> {
        let first = self.constant_term().inverse()?;
        Ok(self.recurrence(first.clone(), |_| first.scaled(-1)))
    }

    fn exact_bits(&self) -> usize {
        self.constant_term().exact_bits()
    }

    fn is_zero(&self) -> bool {
        self.parts.iter().all(Poly::is_zero)
    }
}

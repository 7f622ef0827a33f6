//! Substituting a Kronecker representation into polynomials, exactly or modulo an integer.

use super::limits::{NUMERATOR_BITS, NUMERATOR_WORK};
use super::product::{bits, integral, product};
use crate::arithmetic::{polynomial::Poly, ring::Ring, univariate::Univariate};
use crate::error::{Rejection, Result};
use crate::limits::{DEGREE, within};
use rug::{Integer, Rational};
use std::sync::OnceLock;

/// Coordinates as fractions of integer polynomials in u.
pub struct Chart {
    /// Each is over `denominator` to the given power, 0 or 1.
    pub coordinates: Vec<(Univariate, usize)>,
    pub denominator: Univariate,
    /// If present, every coefficient of a product is reduced by it.
    pub modulus: Option<Integer>,
    powers: Vec<OnceLock<Univariate>>,
}

/// `numerator` over the chart's denominator to the given power.
#[derive(Clone)]
struct Fraction<'a> {
    numerator: Univariate,
    power: usize,
    chart: &'a Chart,
}

/// The multiple with coprime integer coefficients whose last term is positive.
pub fn primitive(polynomial: &Poly) -> Poly {
    let values = || polynomial.terms.values();
    let common = values().fold(Integer::new(), |gcd, a| gcd.gcd(a.numer()));
    let multiple = values().fold(Integer::from(1), |lcm, a| lcm.lcm(a.denom()));
    let multiple = if values().last().is_some_and(|a| *a < 0) { -multiple } else { multiple };
    polynomial.map(|_, a| {
        let scale = Integer::from(multiple.div_exact_ref(a.denom()));
        (Integer::from(a.numer().div_exact_ref(&common)) * scale).into()
    })
}

/// The highest weighted degree of a term, and 0 for the zero polynomial.
pub fn degree(polynomial: &Poly, weight: impl Fn(usize) -> usize) -> usize {
    let of = |m: &Vec<i32>| m.iter().enumerate().map(|(j, &e)| weight(j) * e as usize).sum();
    polynomial.terms.keys().map(of).max().unwrap_or(0)
}

impl Chart {
    pub fn new(coordinates: Vec<(Univariate, usize)>, denominator: Univariate) -> Self {
        Self { coordinates, denominator, modulus: None, powers: Vec::new() }
    }

    /// The image of the chart under u ↦ `probe`, modulo a non-zero integer.
    pub fn at(&self, probe: &Integer, modulus: Integer) -> Self {
        let image = |polynomial| integral(vec![value_at(polynomial, probe)]);
        let coordinates = self.coordinates.iter().map(|(q, power)| (image(q), *power)).collect();
        Self { modulus: Some(modulus), ..Self::new(coordinates, image(&self.denominator)) }
    }

    /// The numerators of polynomials with integer coefficients, over one power of the denominator.
    pub fn numerators(&self, polynomials: &[Poly]) -> Result<Vec<Univariate>> {
        let mut top = 0;
        for polynomial in polynomials {
            top = top.max(self.bound(polynomial)?);
        }
        let (coordinates, modulus) = (Vec::new(), self.modulus.clone());
        let powers = vec![OnceLock::new(); top + 1];
        let chart = &Self { coordinates, denominator: self.denominator.clone(), modulus, powers };
        let fraction = |(numerator, power)| Fraction { numerator, power, chart };
        let point: Vec<Fraction> = self.coordinates.iter().cloned().map(fraction).collect();
        polynomials.iter().map(|f| Ok(f.evaluate(&point)?.raised(top))).collect()
    }

    /// The power of the denominator that a polynomial needs, if its numerator is within the limits.
    fn bound(&self, polynomial: &Poly) -> Result<usize> {
        within("total degree", degree(polynomial, |_| 1), DEGREE)?;
        let power = degree(polynomial, |j| self.coordinates[j].1);
        let length = power * self.denominator.degree() + degree(polynomial, |_| 1) + 1;
        let parts = self.coordinates.iter().map(|(q, _)| q).chain([&self.denominator]);
        let own = polynomial.terms.values().map(|a| a.numer().significant_bits() as usize).max();
        let width = power * parts.map(bits).max().unwrap_or(0) + own.unwrap_or(0) + length;
        let size = self.modulus.as_ref().map_or(width.saturating_mul(length), |m| 8 * m.capacity());
        within("bits in a numerator", size, NUMERATOR_BITS)?;
        within("work on a numerator", size * polynomial.terms.len(), NUMERATOR_WORK)?;
        Ok(power)
    }

    fn product(&self, left: &Univariate, right: &Univariate) -> Univariate {
        let exact = product(left, right);
        let Some(modulus) = &self.modulus else { return exact };
        integral(exact.coefficients.into_iter().map(|c| c % modulus).collect())
    }

    fn power(&self, exponent: usize) -> &Univariate {
        self.powers[exponent].get_or_init(|| match exponent {
            0 => integral(vec![1.into()]),
            1 => self.denominator.clone(),
            _ => self.product(self.power(exponent / 2), self.power(exponent.div_ceil(2))),
        })
    }
}

/// The value of a polynomial with integer coefficients.
pub fn value_at(polynomial: &Univariate, point: &Integer) -> Integer {
    polynomial.coefficients.iter().rev().fold(Integer::new(), |value, c| value * point + c)
}

impl Fraction<'_> {
    /// The numerator over a power of the denominator that is no lower.
    fn raised(&self, power: usize) -> Univariate {
        self.chart.product(&self.numerator, self.chart.power(power - self.power))
    }
}

impl Ring for Fraction<'_> {
    fn constant(&self, value: &Rational) -> Self {
        assert!(value.is_integer(), "denominators are cleared before substitution");
        Self { numerator: Univariate::from_rational(value), power: 0, chart: self.chart }
    }

    fn plus(&self, other: &Self) -> Self {
        if self.power < other.power {
            return other.plus(self);
        }
        Self { numerator: self.numerator.plus(&other.raised(self.power)), ..*self }
    }

    fn times(&self, other: &Self) -> Self {
        let numerator = self.chart.product(&self.numerator, &other.numerator);
        Self { numerator, power: self.power + other.power, chart: self.chart }
    }

    fn inverse(&self) -> Result<Self> {
        Err(Rejection::new("S1", "a polynomial of the system has a negative exponent"))
    }

    fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }
}

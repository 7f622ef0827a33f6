//! The exact sign of a polynomial at a solution: by its value, or by a gcd with P.

use super::estimate::Estimate;
use super::points::{Point, Points};
use crate::Polynomial;
use acsv_check::certificate::Int;
use acsv_check::system::{Sign, Test};
use acsv_flint::FmpzPoly;
use rug::Integer;
use std::sync::OnceLock;

/// A polynomial whose sign is wanted, with `bits` correct bits of its value.
pub struct Question {
    polynomial: Polynomial,
    bits: u32,
    /// The factor of P on which the polynomial vanishes, and the rest of P.
    split: OnceLock<[Vec<Integer>; 2]>,
}

impl Question {
    pub fn new(polynomial: Polynomial, bits: u32) -> Self {
        Self { polynomial: polynomial.sorted(), bits, split: OnceLock::new() }
    }

    pub fn variable(variables: usize, j: usize, bits: u32) -> Self {
        Self::new(Polynomial::in_variable(variables, j, &[0.into(), 1.into()]), bits)
    }

    pub(super) fn bits(&self) -> u32 {
        self.bits
    }

    /// Nothing, if the point is not yet known well enough. A zero is known to `bits` places.
    pub(super) fn sign(&self, points: &Points, point: &Point) -> Option<Sign> {
        if point.coordinates.iter().any(|z| z.error > 1e12) {
            return None;
        }
        let estimate = Estimate::at(&self.polynomial, &point.coordinates);
        if estimate.excludes_zero() {
            let sign = match (point.root.is_real(), estimate.value.re > 0) {
                (false, _) => Sign::NonZero,
                (true, true) => Sign::Positive,
                (true, false) => Sign::Negative,
            };
            return (estimate.accuracy() > f64::from(self.bits)).then_some(sign);
        }
        let [_, rest] = self.split.get_or_init(|| {
            let eliminant = FmpzPoly::new(&points.eliminant.coefficients);
            let factor = eliminant.gcd(&numerator(&self.polynomial, points));
            let rest = eliminant.exact_quotient(&factor).expect("a gcd is a factor");
            [factor.coefficients(), rest.coefficients()]
        });
        let sharp = self.bits == 0 || estimate.error < -f64::from(self.bits);
        (sharp && points.evaluate(rest, &point.root).excludes_zero()).then_some(Sign::Zero)
    }

    /// The record of the answers.
    pub fn record(&self, signs: Vec<Sign>) -> Test {
        let split = self.split.get().filter(|_| signs.contains(&Sign::Zero));
        let written = |factor: &[Integer]| factor.iter().cloned().map(Int).collect();
        Test { factors: split.map(|[factor, rest]| [written(factor), written(rest)]), signs }
    }
}

/// The polynomial at the representation, times a power of P′ and a constant.
fn numerator(polynomial: &Polynomial, points: &Points) -> FmpzPoly {
    let (numerators, common) = points.representation.over_common_denominator();
    let numerators: Vec<FmpzPoly> = numerators.iter().map(|q| FmpzPoly::new(q)).collect();
    let denominator = FmpzPoly::new(&points.eliminant.derivative).times(&FmpzPoly::new(&[common]));
    let mut powers = vec![FmpzPoly::new(&[1.into()])];
    for k in 0..polynomial.degree(|_| 1) as usize {
        powers.push(powers[k].times(&denominator));
    }
    horner(&polynomial.terms, &numerators, &powers)
}

/// Horner's rule for sorted terms that agree in all but the last `numerators.len()` variables,
/// made homogeneous up to the last of the denominator's `powers`.
fn horner(terms: &[(Vec<u32>, Integer)], numerators: &[FmpzPoly], powers: &[FmpzPoly]) -> FmpzPoly {
    let Some((last, coefficient)) = terms.last() else { return FmpzPoly::new(&[]) };
    let Some((first, later)) = numerators.split_first() else {
        return powers[powers.len() - 1].times(&FmpzPoly::new(std::slice::from_ref(coefficient)));
    };
    let j = last.len() - numerators.len();
    (0..=last[j]).rev().fold(FmpzPoly::new(&[]), |value, exponent| {
        let start = terms.partition_point(|(m, _)| m[j] < exponent);
        let end = terms.partition_point(|(m, _)| m[j] <= exponent);
        let lower = &powers[..powers.len() - exponent as usize];
        value.times(first).plus(&horner(&terms[start..end], later, lower))
    })
}

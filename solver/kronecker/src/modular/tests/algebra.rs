//! Exact arithmetic for building systems and judging answers. It shares nothing with the solver.

use std::collections::BTreeMap;

use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::{Options, Polynomial, Representation, System, represent};

/// Reads a sum of terms such as `-3*x^2*y`, in one-letter variables.
pub fn polynomial(variables: &str, text: &str) -> Polynomial {
    let text = text.replace(' ', "").replace('-', "+-1*");
    let term = |term: &str| {
        let (mut exponents, mut coefficient) = (vec![0; variables.len()], Integer::from(1));
        for factor in term.split('*') {
            let (base, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
            let exponent: u32 = exponent.parse().unwrap();
            match variables.find(base) {
                Some(variable) => exponents[variable] += exponent,
                None => coefficient *= base.parse::<Integer>().unwrap().pow(exponent),
            }
        }
        (exponents, coefficient)
    };
    Polynomial { terms: text.split('+').filter(|term| !term.is_empty()).map(term).collect() }
}

pub fn system(variables: &str, equations: &[&str], inequation: Option<&str>) -> System {
    System {
        variables: variables.len(),
        equations: equations.iter().map(|text| polynomial(variables, text)).collect(),
        inequation: inequation.map(|text| polynomial(variables, text)),
    }
}

pub fn product(a: &Polynomial, b: &Polynomial) -> Polynomial {
    let mut terms: BTreeMap<Vec<u32>, Integer> = BTreeMap::new();
    for (a_exponents, a_coefficient) in &a.terms {
        for (b_exponents, b_coefficient) in &b.terms {
            let exponents = a_exponents.iter().zip(b_exponents).map(|(a, b)| a + b).collect();
            *terms.entry(exponents).or_default() += a_coefficient * b_coefficient;
        }
    }
    Polynomial { terms: terms.into_iter().collect() }
}

pub fn integers(values: &[i64]) -> Vec<Integer> {
    values.iter().map(|&value| value.into()).collect()
}

pub fn points<const N: usize>(points: &[[i64; N]]) -> Vec<Vec<Rational>> {
    points.iter().map(|point| point.iter().map(|&value| value.into()).collect()).collect()
}

fn value(coefficients: &[Integer], at: &Rational) -> Rational {
    coefficients.iter().rev().fold(Rational::new(), |sum, coefficient| sum * at + coefficient)
}

fn derivative(coefficients: &[Integer]) -> Vec<Integer> {
    coefficients.iter().enumerate().skip(1).map(|(k, c)| Integer::from(c * k)).collect()
}

/// Solves a system, and checks the promises about the form of the answer.
#[track_caller]
pub fn solve(system: &System, options: &Options) -> Representation {
    let answer = represent(system, options).unwrap();
    let content = |start: Integer, list: &[Integer]| list.iter().fold(start, Integer::gcd);
    assert_eq!(content(Integer::new(), &answer.eliminant), 1);
    assert!(*answer.eliminant.last().unwrap() > 0);
    assert_eq!((answer.form.len(), answer.coordinates.len()), (system.variables, system.variables));
    for coordinate in &answer.coordinates {
        assert!(coordinate.denominator > 0 && coordinate.numerator.len() <= answer.degree());
        assert_eq!(content(coordinate.denominator.clone(), &coordinate.numerator), 1);
        assert!(!coordinate.numerator.last().is_some_and(Integer::is_zero));
    }
    answer
}

/// Checks that the answer is exactly these distinct rational points.
#[track_caller]
pub fn assert_points(answer: &Representation, points: &[Vec<Rational>]) {
    assert_eq!(answer.degree(), points.len());
    for point in points {
        let u: Rational = point.iter().zip(&answer.form).map(|(z, c)| z.clone() * c).sum();
        assert_eq!(value(&answer.eliminant, &u), 0);
        let slope = value(&derivative(&answer.eliminant), &u);
        for (z, coordinate) in point.iter().zip(&answer.coordinates) {
            assert_eq!(value(&coordinate.numerator, &u) / &slope / &coordinate.denominator, *z);
        }
    }
}

/// Checks that the equations and the form's definition hold modulo P and a prime, 2^61 − 1, that is
/// too large for the solver to have used.
#[track_caller]
pub fn assert_solves(answer: &Representation, system: &System) {
    let ring = Ring::new(&answer.eliminant);
    let slope = ring.element(&derivative(&answer.eliminant));
    let numerators: Vec<Vec<u128>> = (answer.coordinates.iter())
        .map(|z| ring.product(&ring.element(&z.numerator), &[inverse(&z.denominator)]))
        .collect();
    for equation in &system.equations {
        let degree = |exponents: &Vec<u32>| exponents.iter().sum::<u32>();
        let top = equation.terms.iter().map(|term| degree(&term.0)).max().unwrap_or(0);
        let terms = equation.terms.iter().map(|(exponents, coefficient)| {
            let factors = numerators.iter().zip(exponents.iter().copied());
            (factors.chain([(&slope, top - degree(exponents))]))
                .flat_map(|(factor, exponent)| std::iter::repeat_n(factor, exponent as usize))
                .fold(vec![residue(coefficient)], |term, factor| ring.product(&term, factor))
        });
        assert!(ring.sums_to_zero(terms));
    }
    let terms = numerators.iter().zip(&answer.form).map(|(z, c)| ring.product(z, &[residue(c)]));
    assert!(ring.sums_to_zero(terms.chain([ring.product(&slope, &[0, PRIME - 1])])));
}

const PRIME: u128 = (1 << 61) - 1;

fn residue(integer: &Integer) -> u128 {
    integer.clone().modulo(&PRIME.into()).to_u128().unwrap()
}

fn inverse(integer: &Integer) -> u128 {
    residue(&integer.clone().invert(&PRIME.into()).unwrap())
}

/// Polynomials modulo `PRIME` and a monic polynomial.
struct Ring(Vec<u128>);

impl Ring {
    fn new(modulus: &[Integer]) -> Self {
        let scale = inverse(modulus.last().unwrap());
        Self(modulus.iter().map(|c| residue(c) * scale % PRIME).collect())
    }

    fn element(&self, coefficients: &[Integer]) -> Vec<u128> {
        self.product(&coefficients.iter().map(residue).collect::<Vec<u128>>(), &[1])
    }

    fn product(&self, a: &[u128], b: &[u128]) -> Vec<u128> {
        let mut product = vec![0; a.len() + b.len()];
        for (shift, a) in a.iter().enumerate() {
            product[shift..].iter_mut().zip(b).for_each(|(c, b)| *c = (*c + a * b) % PRIME);
        }
        while let Some(shift) = product.len().checked_sub(self.0.len()) {
            let factor = PRIME - product.pop().unwrap();
            let terms = product[shift..].iter_mut().zip(&self.0);
            terms.for_each(|(c, m)| *c = (*c + factor * m) % PRIME);
        }
        product
    }

    fn sums_to_zero(&self, terms: impl Iterator<Item = Vec<u128>>) -> bool {
        let mut sum = vec![0; self.0.len()];
        for term in terms {
            sum.iter_mut().zip(term).for_each(|(sum, term)| *sum = (*sum + term) % PRIME);
        }
        sum.iter().all(|&coefficient| coefficient == 0)
    }
}

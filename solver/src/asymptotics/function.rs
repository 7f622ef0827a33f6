//! From the expression to a fraction, and from one fraction to another.

use super::algebra::{Poly, Scalar};
use super::refusal::within;
use crate::Failure;
use acsv_check::certificate::{self, Op, Statement};
use acsv_check::limits::{DEGREE, EXPANSION_WORK};
use acsv_flint::fmpq_mpoly;
use rug::Rational;

/// G/H.
#[derive(Clone, Debug)]
pub struct Fraction {
    pub variables: usize,
    pub numerator: Poly,
    pub denominator: Poly,
}

/// Counts products of terms, so that a short input cannot ask for endless work.
#[derive(Default)]
pub struct Meter(usize);

impl Meter {
    fn afford(&self, work: usize) -> Result<usize, Failure> {
        let total = self.0.saturating_add(work);
        within("the work to expand the function", total, EXPANSION_WORK).map(|()| total)
    }

    pub fn mul(&mut self, a: &Poly, b: &Poly) -> Result<Poly, Failure> {
        self.0 = self.afford(weight(a).saturating_mul(weight(b)))?;
        let product = a.mul(b);
        let top = product.0.keys().flatten().map(|e| e.unsigned_abs()).max().unwrap_or(0);
        within("a degree", top as usize, DEGREE)?;
        Ok(product)
    }

    pub fn pow(&mut self, variables: usize, base: &Poly, exponent: u32) -> Result<Poly, Failure> {
        within("an exponent", exponent as usize, DEGREE)?;
        if exponent < 2 {
            return Ok(if exponent == 0 { Poly::one(variables) } else { base.clone() });
        }
        let mut power = base.clone();
        for bit in (0..exponent.ilog2()).rev() {
            // The later squares will cost no less, so a hopeless power stops before a long one.
            self.afford(weight(&power).saturating_pow(2).saturating_mul(bit as usize + 1))?;
            power = self.mul(&power, &power)?;
            if (exponent >> bit) & 1 == 1 {
                power = self.mul(&power, base)?;
            }
        }
        Ok(power)
    }

    /// Adding to a long coefficient is work too: in 1/2 + 1/3 + 1/4 + … it grows at each step.
    fn add(&mut self, sum: &mut Poly, other: &Poly) -> Result<(), Failure> {
        for (monomial, a) in &other.0 {
            if let Some(old) = sum.0.get(monomial) {
                let length = |a: &Rational| {
                    1 + (a.numer().significant_bits() + a.denom().significant_bits()) as usize / 512
                };
                self.0 = self.afford(length(old) + length(a) - 2)?;
            }
            sum.add_term(monomial, a.clone());
        }
        Ok(())
    }
}

fn weight(polynomial: &Poly) -> usize {
    polynomial.0.len() * (1 + polynomial.height() as usize / 512)
}

/// The operations of an expression, in one kind of value.
pub trait Evaluator {
    type Value;
    fn variable(&mut self, index: usize) -> Self::Value;
    fn number(&mut self, value: Rational) -> Self::Value;
    fn add(&mut self, a: Self::Value, b: Self::Value) -> Result<Self::Value, Failure>;
    fn mul(&mut self, a: Self::Value, b: Self::Value) -> Result<Self::Value, Failure>;
    fn pow(&mut self, a: Self::Value, exponent: i32) -> Result<Self::Value, Failure>;

    fn negate(&mut self, a: Self::Value) -> Result<Self::Value, Failure> {
        let minus_one = self.number((-1).into());
        self.mul(a, minus_one)
    }

    fn evaluate(&mut self, function: &[Op]) -> Result<Self::Value, Failure> {
        let malformed = || Failure::fault("the expression is malformed");
        let mut stack = Vec::new();
        for op in function {
            let mut pop = || stack.pop().ok_or_else(malformed);
            let value = match op {
                Op::Variable(index) => self.variable(*index as usize),
                Op::Integer(value) => self.number(value.0.clone().into()),
                Op::Negate => self.negate(pop()?)?,
                Op::Power(exponent) => self.pow(pop()?, *exponent)?,
                Op::Add | Op::Subtract | Op::Multiply | Op::Divide => {
                    let right = match op {
                        Op::Subtract => self.negate(pop()?)?,
                        Op::Divide => self.pow(pop()?, -1)?,
                        _ => pop()?,
                    };
                    match op {
                        Op::Add | Op::Subtract => self.add(pop()?, right)?,
                        _ => self.mul(pop()?, right)?,
                    }
                }
            };
            stack.push(value);
        }
        stack.pop().ok_or_else(malformed)
    }
}

/// Evaluates by the rules of SPEC 4.2, which cancel nothing.
struct Fractions(usize, Meter);

impl Evaluator for Fractions {
    type Value = (Poly, Poly);

    fn variable(&mut self, index: usize) -> Self::Value {
        (Poly::linear(self.0, index, 1.into()), Poly::one(self.0))
    }

    fn number(&mut self, value: Rational) -> Self::Value {
        (Poly::constant(self.0, value), Poly::one(self.0))
    }

    fn add(&mut self, a: Self::Value, b: Self::Value) -> Result<Self::Value, Failure> {
        let meter = &mut self.1;
        let (left, right, below) = match a.1 == b.1 {
            true => (a.0, b.0, a.1),
            false => (meter.mul(&a.0, &b.1)?, meter.mul(&b.0, &a.1)?, meter.mul(&a.1, &b.1)?),
        };
        let (mut long, short) =
            if left.0.len() < right.0.len() { (right, left) } else { (left, right) };
        meter.add(&mut long, &short)?;
        Ok((long, below))
    }

    fn mul(&mut self, a: Self::Value, b: Self::Value) -> Result<Self::Value, Failure> {
        Ok((self.1.mul(&a.0, &b.0)?, self.1.mul(&a.1, &b.1)?))
    }

    fn pow(&mut self, (g, h): Self::Value, exponent: i32) -> Result<Self::Value, Failure> {
        let (g, h) = match g.constant_term() {
            _ if exponent >= 0 => (g, h),
            _ if g.is_zero() => return Err(Failure::input("the function divides by zero")),
            Some(c) if g.is_constant() && h.0.len() == 1 => (h.scale(&c.inv()), Poly::one(self.0)),
            _ => (h, g),
        };
        let size = exponent.unsigned_abs();
        Ok((self.1.pow(self.0, &g, size)?, self.1.pow(self.0, &h, size)?))
    }
}

/// A factor of a denominator, as the certificate holds it (SPEC 4.3).
#[derive(Clone, Debug, PartialEq)]
pub struct Factor {
    pub levels: Vec<Poly>,
    pub polynomial: Poly,
    pub multiplicity: u32,
}

impl Factor {
    pub fn plain(polynomial: Poly, multiplicity: u32) -> Self {
        Self { levels: vec![polynomial.clone()], polynomial, multiplicity }
    }

    /// Level i has i more variables than the first: the reciprocals of the levels before it.
    pub fn nested(variables: usize, levels: Vec<Poly>, multiplicity: u32) -> Result<Self, Failure> {
        let mut meter = Meter::default();
        let mut polynomial = levels.last().cloned().unwrap_or_default();
        for (i, level) in levels.iter().enumerate().rev().skip(1) {
            let slot = variables + i;
            let top = polynomial.0.keys().map(|m| m[slot]).max().unwrap_or(0);
            let mut cleared = Poly::default();
            for power in 0..=top {
                cleared = meter.mul(&cleared, level)?;
                cleared
                    .add(&polynomial.select(|m| m[slot] == power).rename(|m| m[..slot].to_vec()));
            }
            polynomial = cleared;
        }
        Ok(Self { levels, polynomial, multiplicity })
    }
}

/// The product of the factors, with their multiplicities.
pub fn product(variables: usize, factors: &[Factor]) -> Result<Poly, Failure> {
    let mut meter = Meter::default();
    factors.iter().try_fold(Poly::one(variables), |product, factor| {
        let power = meter.pow(variables, &factor.polynomial, factor.multiplicity)?;
        meter.mul(&product, &power)
    })
}

fn export(polynomial: &Poly) -> fmpq_mpoly::Terms {
    let widen = |m: &[i32]| m.iter().map(|e| e.unsigned_abs().into()).collect();
    polynomial.0.iter().map(|(m, a)| (widen(m), a.clone())).collect()
}

fn import(terms: fmpq_mpoly::Terms) -> Poly {
    Poly(terms.into_iter().map(|(m, a)| (m.iter().map(|&e| e as i32).collect(), a)).collect())
}

/// Two polynomials, not both zero, each over their greatest common divisor.
pub fn cofactors(variables: usize, a: &Poly, b: &Poly) -> Result<(Poly, Poly), Failure> {
    if [a, b].iter().any(|p| p.is_constant() && !p.is_zero()) {
        return Ok((a.clone(), b.clone()));
    }
    if a == b {
        return Ok((Poly::one(variables), Poly::one(variables)));
    }
    let results = fmpq_mpoly::cancel(variables, &export(a), &export(b));
    let [_, a, b] = results.ok_or(Failure::refused("a common factor is too hard to find"))?;
    Ok((import(a), import(b)))
}

/// The irreducible factors, each primitive.
pub fn irreducible(variables: usize, polynomial: &Poly) -> Result<Vec<Factor>, Failure> {
    let factors = fmpq_mpoly::factor(variables, &export(polynomial))
        .ok_or(Failure::refused("the denominator is too hard to factor"))?;
    Ok(factors.into_iter().map(|(f, power)| Factor::plain(import(f).primitive(), power)).collect())
}

impl Fraction {
    /// The fraction that the checker gets from the expression.
    pub fn of(statement: &Statement) -> Result<Self, Failure> {
        let variables = statement.variables.len();
        let (numerator, denominator) =
            Fractions(variables, Meter::default()).evaluate(&statement.function)?;
        Ok(Self { variables, numerator, denominator })
    }

    /// The same function in lowest terms, with a primitive denominator.
    pub fn cancelled(&self) -> Result<Self, Failure> {
        let (numerator, rest) = cofactors(self.variables, &self.numerator, &self.denominator)?;
        let denominator = rest.primitive();
        let Some((new, old)) = denominator.constant_term().zip(rest.constant_term()) else {
            return Err(Failure::input(
                "the denominator is 0 at the origin, H(0) = 0, so the function is not a power series",
            ));
        };
        Ok(Self { numerator: numerator.scale(&new.div(old)), denominator, ..*self })
    }

    /// The same function over a multiple of the denominator, which is in lowest terms.
    pub fn over(&self, denominator: Poly) -> Result<Self, Failure> {
        let (extra, constant) = cofactors(self.variables, &denominator, &self.denominator)?;
        let constant = constant.constant_term().filter(|_| constant.is_constant());
        let constant = constant.ok_or(Failure::fault("a factor of the denominator was lost"))?;
        let numerator = Meter::default().mul(&self.numerator, &extra)?.scale(&constant.inv());
        Ok(Self { numerator, denominator, ..*self })
    }

    /// The record that rewrites `old` as `self`, whose denominator is the product of the factors.
    pub fn record(&self, old: &Self, factors: &[Factor]) -> Result<certificate::Fraction, Failure> {
        let (scale, common) = cofactors(self.variables, &self.denominator, &old.denominator)?;
        let record = |factor: &Factor| certificate::Factor {
            levels: factor.levels.iter().map(Poly::record).collect(),
            multiplicity: factor.multiplicity,
        };
        Ok(certificate::Fraction {
            numerator: self.numerator.record(),
            factors: factors.iter().map(record).collect(),
            scale: scale.record(),
            common: common.record(),
        })
    }
}

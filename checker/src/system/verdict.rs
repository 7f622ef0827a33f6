//! What was verified about a system, as JSON and as text.

use super::Sign;
use crate::arithmetic::{ball::Ball, decimal::Decimal, polynomial::Poly};
use crate::error::Result;
use serde::Serialize;
use std::fmt;

/// The system as it was read, and its solutions. Serializes to the checker's JSON.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SystemVerdict {
    pub variables: Vec<String>,
    pub equations: Vec<String>,
    pub inequation: String,
    pub queries: Vec<String>,
    /// The number of distinct complex solutions.
    pub degree: usize,
    pub real_solutions: usize,
    /// The real solutions, or all of them.
    pub solutions: Vec<Solution>,
}

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Solution {
    pub real: bool,
    pub coordinates: Vec<Coordinate>,
    /// The pairs of variables that are equal here.
    pub equal: Vec<[String; 2]>,
    pub queries: Vec<Sign>,
}

#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Coordinate {
    pub re: String,
    pub im: String,
    pub sign: Sign,
    /// The first listed solution, counted from 1, at which the variable has exactly this value.
    /// Absent if the variable's values were not compared.
    pub first: Option<usize>,
}

impl Coordinate {
    pub(super) fn new(value: &Ball, sign: Sign, first: Option<usize>, digits: u32) -> Result<Self> {
        let (re, im) = match sign {
            Sign::Zero => ("0".into(), "0".into()),
            _ => Decimal::round(value, digits)?.parts(),
        };
        Ok(Self { re, im, sign, first })
    }
}

/// A polynomial as it would be typed, with its greatest term first.
pub fn write(polynomial: &Poly, names: &[String]) -> String {
    let terms = polynomial.terms.iter().rev().map(|(m, a)| {
        let powers = names.iter().zip(m).filter(|(_, e)| **e > 0);
        let mut factors: Vec<String> = powers
            .map(|(name, &e)| if e > 1 { format!("{name}^{e}") } else { name.clone() })
            .collect();
        if *a.as_abs() != 1 || factors.is_empty() {
            factors.insert(0, a.as_abs().to_string());
        }
        format!("{}{}", if *a < 0 { "-" } else { "" }, factors.join("*"))
    });
    terms.reduce(|sum, term| sum + " + " + &term).unwrap_or("0".into()).replace("+ -", "- ")
}

impl SystemVerdict {
    /// The system on one line.
    pub fn statement(&self) -> String {
        let equations: String = self.equations.iter().map(|f| format!("{f} = 0, ")).collect();
        format!("{equations}{} != 0 in {}", self.inequation, self.variables.join(", "))
    }
}

impl fmt::Display for SystemVerdict {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "the system in {}", self.variables.join(", "))?;
        self.equations.iter().try_for_each(|equation| write!(out, "\n    {equation} = 0"))?;
        if self.inequation != "1" {
            write!(out, "\n    {} != 0", self.inequation)?;
        }
        write!(out, "\n  solutions: {} distinct, {} real", self.degree, self.real_solutions)?;
        for (k, solution) in (1..).zip(&self.solutions) {
            write!(out, "\n  solution {k}, {}", if solution.real { "real" } else { "not real" })?;
            for (name, z) in self.variables.iter().zip(&solution.coordinates) {
                let value = match (z.sign, z.im.as_str()) {
                    (Sign::Zero, _) => "= 0".to_string(),
                    (Sign::NonZero, im) => format!("≈ {} + {im}i", z.re).replace("+ -", "- "),
                    _ => format!("≈ {}", z.re),
                };
                let note = match z.first {
                    Some(first) if first == k => String::new(),
                    Some(first) => format!(", exactly as in solution {first}"),
                    None => ", not compared with other solutions".to_string(),
                };
                write!(out, "\n    {name} {value}{note}")?;
            }
            solution.equal.iter().try_for_each(|[x, y]| write!(out, "\n    {x} = {y}"))?;
            for (query, &sign) in self.queries.iter().zip(&solution.queries) {
                write!(out, "\n    {query} {} 0", ["=", ">", "<", "!="][sign as usize])?;
            }
        }
        Ok(())
    }
}

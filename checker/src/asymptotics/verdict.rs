//! SPEC 1: what the checker has proved about a diagonal, as it is printed.

use crate::arithmetic::ball::{Ball, up};
use crate::arithmetic::decimal::Decimal;
use crate::certificate::{Argument, Asymptotics, Ratio, Route, Terms};
use crate::error::Result;
use crate::system::write;
use serde::Serialize;
use std::fmt;

/// Lets later releases add fields.
macro_rules! outputs {
    ($($output:item)*) => {$(
        #[derive(Clone, Debug, Default, Serialize)]
        #[non_exhaustive]
        $output
    )*};
}

outputs! {
    pub struct Diagonal {
        pub function: String,
        pub variables: Vec<String>,
        pub direction: Vec<u32>,
        /// "triangle", "cover" or "segment", or "support" for a sequence that ends in zeros.
        pub proof: &'static str,
        /// The coordinates of the points are the monomials with these exponents.
        pub coordinates: Vec<Vec<i32>>,
        #[serde(flatten)]
        pub expansion: Expansion,
    }

    /// A_k = Σ coefficient·base^k·k^power + O(error.base^k·k^error.power).
    pub struct Expansion {
        pub terms: Vec<Term>,
        pub error: ErrorTerm,
        /// The significant digits to which every decimal is rounded.
        pub digits: u32,
        /// The same sum by residue classes: Σ value·base^k·k^power over the constants of the
        /// waves whose residue is k modulo the period.
        pub period: u32,
        pub waves: Vec<Wave>,
        /// A constant is its exact form times π to this power.
        pub pi_power: String,
        pub points: Vec<Vec<Value>>,
    }

    pub struct Term {
        pub base: Value,
        pub power: String,
        pub coefficient: Value,
        #[serde(skip)]
        pub(crate) order: usize,
    }

    pub struct ErrorTerm {
        pub base: String,
        pub power: String,
    }

    pub struct Wave {
        pub base: Value,
        /// Whether the complex conjugate of this wave is to be added.
        pub with_conjugate: bool,
        pub constants: Vec<Constant>,
    }

    pub struct Constant {
        pub residue: usize,
        pub power: String,
        pub value: Value,
        #[serde(skip)]
        pub(crate) order: usize,
    }

    /// A complex number, within `radius` of re + i·im.
    pub struct Value {
        pub re: String,
        pub im: String,
        pub radius: String,
        /// Modulus and argument, rounded likewise, unless `im` is 0.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub polar: Option<[String; 2]>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub exact: Option<Exact>,
    }

    /// The only root of a polynomial in a disc.
    pub struct Exact {
        /// Constant term first.
        pub polynomial: Vec<String>,
        /// Real part and imaginary part of the centre, and radius.
        pub disc: [String; 3],
        /// Present if the root is proved real.
        pub interval: Option<[String; 2]>,
        pub radicals: Option<String>,
    }
}

impl Diagonal {
    pub(crate) fn new(certificate: &Asymptotics, function: String, expansion: Expansion) -> Self {
        let (proof, coordinates) = match &certificate.argument {
            Argument::Unreachable(_) => ("support", Vec::new()),
            Argument::Saddle(saddle) => match saddle.route {
                Route::Triangle(..) => ("triangle", saddle.basis.clone()),
                Route::Cover(..) => ("cover", saddle.basis.clone()),
                Route::Segment(..) => ("segment", saddle.basis.clone()),
            },
        };
        let variables = certificate.statement.variables.clone();
        let direction = certificate.statement.direction.clone();
        Self { function, variables, direction, proof, coordinates, expansion }
    }

    /// The function and the direction, on one line.
    pub fn statement(&self) -> String {
        let entries = self.variables.iter().zip(&self.direction).map(|(v, r)| format!("{v}={r}"));
        format!("{} along {}", self.function, entries.collect::<Vec<String>>().join(","))
    }
}

impl Expansion {
    pub(crate) fn eventually_zero() -> Self {
        let error = ErrorTerm { base: "0".into(), power: "0".into() };
        Self { error, period: 1, pi_power: "0".into(), ..Self::default() }
    }
}

impl Value {
    pub(crate) fn new(ball: &Ball, digits: u32) -> Result<Self> {
        let decimal = Decimal::round(ball, digits)?;
        let (re, im) = decimal.parts();
        let mut value = Self { re, im, radius: decimal.write(&1.into()), ..Self::default() };
        if decimal.im != 0 {
            // The ball is narrow and clear of the real axis.
            let spread = up(&up(&ball.radius * 2) / &ball.lower());
            let argument = Ball::new(ball.precision(), ball.im.atan2_ref(&ball.re), 0, spread);
            let polar = [Self::new(&ball.modulus(), digits)?.re, Self::new(&argument, digits)?.re];
            value.polar = Some(polar);
        }
        Ok(value)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.im.strip_prefix('-') {
            _ if self.im == "0" => write!(out, "({})", self.re),
            Some(size) => write!(out, "({} - {size}*i)", self.re),
            None => write!(out, "({} + {}*i)", self.re, self.im),
        }
    }
}

impl fmt::Display for Exact {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let term = |(i, c): (u32, &String)| Some((vec![i], Ratio(c.parse().ok()?)));
        let terms = (0..).zip(&self.polynomial).filter(|(_, c)| *c != "0");
        let polynomial: Terms = terms.filter_map(term).collect();
        let [re, im, radius] = &self.disc;
        if let Some(radicals) = &self.radicals {
            write!(out, "{radicals}, ")?;
        }
        write!(out, "the root of {} ", write(&polynomial, &["X".into()]))?;
        match &self.interval {
            Some([low, high]) => write!(out, "in [{low}, {high}]"),
            None => write!(out, "within {radius} of {re} + ({im})*i"),
        }
    }
}

impl fmt::Display for Diagonal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Expansion { terms, error, digits, period, waves, pi_power, .. } = &self.expansion;
        write!(out, "{}\n  A_k = ", self.statement())?;
        for Term { base, power, coefficient, .. } in terms {
            write!(out, "{coefficient} * {base}^k * k^({power})\n      + ")?;
        }
        write!(out, "O({}^k * k^({}))", error.base, error.power)?;
        if !waves.is_empty() {
            write!(out, "\n  decimals are rounded to {digits} significant digits")?;
        }
        for Wave { base, constants, .. } in waves {
            if let Some(exact) = &base.exact {
                write!(out, "\n  the base {base} is {exact}")?;
            }
            for Constant { residue, power, value, .. } in constants {
                let Some(exact) = &value.exact else { continue };
                let term = format!("the constant of {base}^k * k^({power})");
                write!(out, "\n  for k = {residue} mod {period}, {term} is X * pi^({pi_power})")?;
                write!(out, ", where X is {exact}")?;
            }
        }
        Ok(())
    }
}

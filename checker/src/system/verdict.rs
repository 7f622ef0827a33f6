//! What was verified about a system, as JSON and as text.

use super::{Sign, SystemCertificate, solutions::Point};
use crate::{arithmetic::decimal::Decimal, certificate::Terms, error::Result};
use serde_json::{Value, json};

/// The system as it was read, and its solutions.
#[derive(Clone, Debug, serde::Serialize)]
pub struct SystemVerdict {
    #[serde(flatten)]
    pub fields: Value,
    /// The system on one line.
    #[serde(skip)]
    pub statement: String,
    #[serde(skip)]
    pub text: String,
}

impl SystemVerdict {
    /// `firsts[j][k]` is the first point with the same coordinate j as point k, if that is known.
    pub(super) fn new(
        claims: &SystemCertificate,
        degree: usize,
        points: &[Point],
        firsts: &[Vec<usize>],
    ) -> Result<Self> {
        let (system, names) = (&claims.statement, &claims.statement.variables);
        let write_all = |list: &[Terms]| list.iter().map(|f| write(f, names)).collect::<Vec<_>>();
        let (equations, queries) = (write_all(&system.equations), write_all(&system.queries));
        let inequation = write(&system.inequation, names);
        let sides: String = equations.iter().map(|f| format!("{f} = 0, ")).collect();
        let statement = format!("{sides}{inequation} != 0").replace(", 1 != 0", "");
        let statement = format!("{statement} in {}", names.join(", "));
        let real = points.iter().filter(|(u, _)| u.im.is_zero()).count();
        let mut text = format!("{statement}\n  solutions: {degree} distinct, {real} real");
        let mut solutions = Vec::new();
        for (k, (u, point)) in points.iter().enumerate() {
            text += &format!("\n  solution {}", k + 1);
            let mut signs = claims.tests.iter().map(|test| test.signs[k]);
            let mut coordinates = Vec::new();
            for (((name, z), firsts), sign) in names.iter().zip(point).zip(firsts).zip(&mut signs) {
                let digits = (sign != Sign::Zero).then(|| Decimal::round(z, claims.digits));
                let (re, im) = digits.transpose()?.map_or(("0".into(), "0".into()), |z| z.parts());
                let first = firsts.get(k).map(|first| first + 1);
                text += &match sign {
                    Sign::Zero => format!("\n    {name} = 0"),
                    Sign::NonZero => format!("\n    {name} ≈ {re} + {im}i").replace("+ -", "- "),
                    _ => format!("\n    {name} ≈ {re}"),
                };
                text.extend(
                    first.filter(|&i| i <= k).map(|i| format!(", equal to solution {i}'s")),
                );
                coordinates.push(json!({"re": re, "im": im, "sign": sign, "first": first}));
            }
            let signs: Vec<Sign> = signs.collect();
            for (query, &sign) in queries.iter().zip(&signs) {
                text += &format!("\n    {query} {} 0", ["=", ">", "<", "!="][sign as usize]);
            }
            solutions.push(
                json!({"real": u.im.is_zero(), "coordinates": coordinates, "queries": signs}),
            );
        }
        let skipped = names.iter().zip(&claims.shared).filter(|(_, shared)| shared.is_none());
        text.extend(skipped.map(|(name, _)| format!("\n  the values of {name} are not compared")));
        let fields = json!({
            "variables": names, "equations": equations, "inequation": inequation, "queries": queries,
            "degree": degree, "real_solutions": real, "solutions": solutions,
        });
        Ok(Self { fields, statement, text })
    }
}

/// A well-formed polynomial as it would be typed, with its greatest term first.
fn write(terms: &Terms, names: &[String]) -> String {
    let written = terms.iter().rev().map(|(m, a)| {
        let power = |(name, &e)| if e > 1 { format!("*{name}^{e}") } else { format!("*{name}") };
        let monomial: String = names.iter().zip(m).filter(|(_, e)| **e > 0).map(power).collect();
        format!(" {}{monomial}", a.0).replace(" 1*", " ").replace("-1*", "-")
    });
    let sum = written.reduce(|sum, term| sum + " +" + &term).unwrap_or("0".into());
    sum.trim_start().replace("+ -", "- ")
}

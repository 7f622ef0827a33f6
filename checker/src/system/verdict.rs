//! What was verified about a system, as JSON and as text.

use super::*;
use serde_json::{Value, json};

/// The system as it was read, and its solutions.
#[derive(Clone, Debug, serde::Serialize)]
pub struct SystemVerdict {
    #[serde(flatten)]
    pub fields: Value,
    /// The system, then the count of its solutions, then one line for each that is listed.
    #[serde(skip)]
    pub lines: Vec<String>,
}

/// `firsts[j][k]` is the first point with the same coordinate j as point k, if that is known.
pub fn describe(
    claims: &SystemCertificate,
    degree: usize,
    points: &[Point],
    firsts: &[Vec<usize>],
) -> Result<SystemVerdict> {
    let (system, names) = (&claims.statement, &claims.statement.variables);
    let write_all = |list: &[Terms]| list.iter().map(|f| write(f, names)).collect::<Vec<_>>();
    let (equations, inequation) = (write_all(&system.equations), write(&system.inequation, names));
    let sides: String = equations.iter().map(|f| format!("{f} = 0, ")).collect();
    let statement = format!("{sides}{inequation} != 0 in {}", names.join(", "));
    let real = points.iter().filter(|(u, _)| u.im.is_zero()).count();
    let counts = format!("solutions: {degree} distinct, {real} real");
    let (mut lines, mut solutions) = (vec![statement.replace(", 1 != 0", ""), counts], Vec::new());
    for (k, (u, point)) in points.iter().enumerate() {
        let signs: Vec<Sign> = claims.tests.iter().map(|test| test.signs[k]).collect();
        let (mut values, mut parts, queries) = (Vec::new(), Vec::new(), &signs[names.len()..]);
        for (j, z) in point.iter().enumerate() {
            let digits = (signs[j] != Sign::Zero).then(|| Decimal::round(z, claims.digits));
            let (re, im) = digits.transpose()?.map_or(("0".into(), "0".into()), |z| z.parts());
            let first = firsts[j].get(k).map(|first| first + 1);
            let complex = format!("{re} + {im}i").replace("+ -", "- ");
            parts.push(if u.im.is_zero() { re.clone() } else { complex });
            values.push(json!({"re": re, "im": im, "sign": signs[j], "first": first}));
        }
        lines.push(format!("({})", parts.join(", ")));
        solutions.push(json!({"real": u.im.is_zero(), "coordinates": values, "queries": queries}));
    }
    lines.push(format!("decimals are rounded to {} significant digits", claims.digits));
    let fields = json!({
        "variables": names, "equations": equations, "inequation": inequation, "degree": degree,
        "real_solutions": real, "queries": write_all(&system.queries), "solutions": solutions,
    });
    Ok(SystemVerdict { fields, lines })
}

/// A well-formed polynomial as it would be typed, with its greatest term first.
pub fn write(terms: &Terms, names: &[String]) -> String {
    let written = terms.iter().rev().map(|(m, a)| {
        let power = |(name, &e)| if e > 1 { format!("*{name}^{e}") } else { format!("*{name}") };
        let monomial: String = names.iter().zip(m).filter(|(_, e)| **e > 0).map(power).collect();
        format!(" {}{monomial}", a.0).replace(" 1*", " ").replace("-1*", "-")
    });
    let sum = written.reduce(|sum, term| sum + " +" + &term).unwrap_or("0".into());
    sum.trim_start().replace("+ -", "- ")
}

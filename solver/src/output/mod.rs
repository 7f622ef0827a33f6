//! Everything that is printed about a result. It all comes from the checker's verdict.

pub mod estimate;
pub mod expression;
pub mod formula;
pub mod notation;
pub mod paste;
pub mod roots;
pub mod text;

use acsv_check::Verdict;
use acsv_check::diagonal::{Diagonal, Exact};
use expression::Expression;
use std::fmt::Display;

/// The index of the sequence: k, unless the function has a variable of that name.
pub fn index_name(diagonal: &Diagonal) -> &'static str {
    free_index(&diagonal.variables)
}

fn free_index(variables: &[String]) -> &'static str {
    let is_free = |index: &&str| variables.iter().all(|name| name != index);
    ["k", "n", "m", "N", "K"].into_iter().find(is_free).unwrap_or("k")
}

/// The monomial whose coefficient is A_k.
pub fn monomial(variables: &[String], direction: &[u32], k: &str) -> Expression {
    let factor = |(name, entry): (&String, &u32)| {
        Expression::Variable(name.clone()).power(Expression::read(&format!("{entry}*{k}")))
    };
    Expression::product(variables.iter().zip(direction).map(factor))
}

pub fn list(items: &[impl Display]) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<String>>().join(", ")
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// What must follow any statement of a conditional result.
pub fn assuming(verdict: &Verdict) -> String {
    verdict.assumptions.iter().map(|text| format!(", ASSUMING that {text}")).collect()
}

pub fn proof_in_brief(diagonal: &Diagonal) -> String {
    let reason = match diagonal.proof {
        "triangle" => "the triangle inequality",
        "cover" => "a cover of the torus",
        "segment" => "the segment test",
        _ => return "the diagonal leaves the support of the series".to_owned(),
    };
    let points = counted(diagonal.expansion.points.len(), "contributing point");
    let symmetry = if has_plain_coordinates(diagonal) { "" } else { " up to symmetry" };
    format!("{points}{symmetry}, dominant by {reason}")
}

/// Whether the points are given by the variables themselves, and not by monomials in them.
pub fn has_plain_coordinates(diagonal: &Diagonal) -> bool {
    let is_variable = |exponents: &Vec<i32>| exponents.iter().map(|e| e.abs()).sum::<i32>() == 1;
    diagonal.coordinates.iter().all(is_variable)
}

/// A number of the formula, as the root of a polynomial over a power of π.
pub struct ExactForm<'a> {
    /// Which number, in words.
    pub role: String,
    pub exact: &'a Exact,
    pub divisor: Expression,
}

impl ExactForm<'_> {
    pub fn degree(&self) -> usize {
        self.exact.polynomial.len() - 1
    }

    /// The number itself, if it has a form in radicals.
    pub fn radicals(&self) -> Option<Expression> {
        Some(Expression::read(self.exact.radicals.as_ref()?).over(self.divisor.clone()))
    }

    pub fn polynomial(&self) -> Expression {
        Expression::polynomial(&self.exact.polynomial, &Expression::Variable("X".to_owned()))
    }
}

/// The bases first, then the constants.
pub fn exact_forms(diagonal: &Diagonal) -> Vec<ExactForm<'_>> {
    let (expansion, k) = (&diagonal.expansion, index_name(diagonal));
    let waves: Vec<_> = expansion.waves.iter().filter(|wave| !wave.constants.is_empty()).collect();
    let (mut bases, mut constants) = (Vec::new(), Vec::new());
    for (number, wave) in (1..).zip(&waves) {
        let base = if waves.len() == 1 { "the base".to_owned() } else { format!("base {number}") };
        for constant in &wave.constants {
            let details = [
                (waves.len() > 1).then(|| format!(" of {base}")),
                (wave.constants.iter().any(|other| other.power != constant.power))
                    .then(|| format!(" at the power {}", constant.power)),
                (expansion.period > 1)
                    .then(|| format!(" for {k} = {} (mod {})", constant.residue, expansion.period)),
            ];
            let role = format!("the constant{}", details.into_iter().flatten().collect::<String>());
            let divisor = formula::power_of_pi(expansion);
            constants.extend(constant.value.exact.as_ref().map(|exact| ExactForm {
                role,
                exact,
                divisor,
            }));
        }
        let divisor = Expression::read("1");
        bases.extend(wave.base.exact.as_ref().map(|exact| ExactForm {
            role: base,
            exact,
            divisor,
        }));
    }
    bases.extend(constants);
    bases
}

//! Formulas to paste into a paper or a computer algebra system. A comment carries the statement.

use super::expression::Expression;
use super::formula::{self, Class, Condition, Formula, Line, Numbers};
use super::notation::Notation::{self, Latex, Maple, Mathematica, Plain};
use super::{assuming, index_name, list};
use acsv_check::Verdict;
use acsv_check::diagonal::Diagonal;

/// The contents of a display, for amsmath.
pub fn latex(verdict: &Verdict, diagonal: &Diagonal) -> String {
    let equation = match latex_rows(diagonal, Numbers::Radicals).as_slice() {
        [row] => row.replace('&', ""),
        rows => format!("\\begin{{aligned}}\n{}\n\\end{{aligned}}", rows.join(" \\\\\n")),
    };
    format!("% {}\n{equation}", provenance(verdict))
}

/// One expression in k, without the error term.
pub fn program(verdict: &Verdict, diagonal: &Diagonal, notation: Notation) -> String {
    let expansion = &diagonal.expansion;
    let formula = Formula::new(expansion, Numbers::Exact, "k");
    let expression = match formula.uniform_terms() {
        Some(terms) => notation.write(&Expression::sum(terms.to_vec())),
        None => piecewise(&formula, notation),
    };
    let is_exact = formula::values(expansion).all(|value| value.exact.is_some());
    let comment = format!(
        "+ {}{}; {}",
        Plain.write(&formula.error),
        if is_exact { "" } else { "; numbers are rounded" },
        provenance(verdict)
    );
    match notation {
        Mathematica => format!("{expression}  (* {comment} *)"),
        Maple => format!("{expression};  # {comment}"),
        _ => format!("{expression}  # {comment}"),
    }
}

fn provenance(verdict: &Verdict) -> String {
    format!("the diagonal of {}{}", verdict.statement, assuming(verdict))
}

fn piecewise(formula: &Formula, notation: Notation) -> String {
    let period = formula.period;
    let piece = |class: &Class| {
        let value = notation.write(&Expression::sum(class.terms.clone()));
        let tests = class.residues.iter().map(|residue| match notation {
            Maple => format!("irem(k, {period}) = {residue}"),
            Mathematica => format!("Mod[k, {period}] == {residue}"),
            // Sage has no symbolic remainder.
            _ => format!("kronecker_delta(k - {period}*floor(k/{period}), {residue})"),
        });
        let tests: Vec<String> = tests.collect();
        match notation {
            Maple => format!("{}, {value}", tests.join(" or ")),
            Mathematica => format!("{{{value}, {}}}", tests.join(" || ")),
            _ => format!("({}) * ({value})", tests.join(" + ")),
        }
    };
    let pieces: Vec<String> = formula.classes.iter().map(piece).collect();
    match notation {
        Maple => format!("piecewise({}, 0)", pieces.join(", ")),
        Mathematica => format!("Piecewise[{{{}}}, 0]", pieces.join(", ")),
        _ => pieces.join(" + "),
    }
}

/// The rows of an alignment.
pub fn latex_rows(diagonal: &Diagonal, numbers: Numbers) -> Vec<String> {
    let k = index_name(diagonal);
    let row = |line: Line| {
        let start = if line.starts_side { format!("A_{k} &= ") } else { r"&\quad".to_owned() };
        let condition = match line.condition {
            Condition::Always => String::new(),
            Condition::Large => format!(r" \quad \text{{for all large }} {k}"),
            Condition::Otherwise => r" \quad \text{otherwise}".to_owned(),
            Condition::Residues(residues, period) => {
                format!(r" \quad \text{{if }} {k} \equiv {} \pmod{{{period}}}", list(residues))
            }
        };
        start + &line.text + &condition
    };
    Formula::new(&diagonal.expansion, numbers, k).lines(Latex).into_iter().map(row).collect()
}

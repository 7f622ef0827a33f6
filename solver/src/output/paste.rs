//! Formulas to paste into a paper or a computer algebra system. A comment carries the statement.

use super::expression::Expression;
use super::formula::{self, Class, Formula, Numbers};
use super::notation::Notation::{self, Latex, Maple, Mathematica, Plain};
use super::{index_name, list};
use acsv_check::Verdict;
use acsv_check::diagonal::Diagonal;

/// About what fits across a page, in characters of plain text.
const LINE_LENGTH: usize = 75;

/// The contents of a display, for amsmath.
pub fn latex(verdict: &Verdict, diagonal: &Diagonal) -> String {
    format!("% {}\n{}", provenance(verdict), latex_equation(diagonal, Numbers::Radicals))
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
    let assumed: String =
        verdict.assumptions.iter().map(|a| format!(", ASSUMING that {a}")).collect();
    format!("the diagonal of {}{assumed}", verdict.statement)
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

/// The terms of a sum, shared out among lines that fit a page.
pub fn break_lines(terms: &[Expression], notation: Notation) -> Vec<String> {
    let mut lines = vec![notation.write(&terms[0])];
    let mut used = Plain.write(&terms[0]).len();
    for term in &terms[1..] {
        let length = Plain.addend(term).len();
        used += length;
        match lines.last_mut() {
            Some(line) if used <= LINE_LENGTH => *line += &notation.addend(term),
            _ => {
                lines.push(notation.addend(term));
                used = length;
            }
        }
    }
    lines
}

pub fn latex_equation(diagonal: &Diagonal, numbers: Numbers) -> String {
    let rows = latex_rows(diagonal, numbers);
    match rows.as_slice() {
        [row] => row.replace('&', ""),
        _ => format!("\\begin{{aligned}}\n{}\n\\end{{aligned}}", rows.join(" \\\\\n")),
    }
}

/// The rows of an alignment.
pub fn latex_rows(diagonal: &Diagonal, numbers: Numbers) -> Vec<String> {
    let k = index_name(diagonal);
    let formula = Formula::new(&diagonal.expansion, numbers, k);
    let sides = formula.sides();
    let mut rows: Vec<String> = Vec::new();
    for (residues, terms) in &sides {
        let condition = match residues {
            _ if formula.error.is("0") => format!(r" \quad \text{{for all large }} {k}"),
            _ if sides.len() == 1 => String::new(),
            [] => r" \quad \text{otherwise}".to_owned(),
            _ => format!(
                r" \quad \text{{if }} {k} \equiv {} \pmod{{{}}}",
                list(residues),
                formula.period
            ),
        };
        let lines = break_lines(terms, Latex);
        for (number, line) in lines.iter().enumerate() {
            let start = if number == 0 { format!("A_{k} &= ") } else { r"&\quad".to_owned() };
            rows.push(start + line + if number + 1 == lines.len() { &condition } else { "" });
        }
    }
    rows
}

//! The default output, which fits a screen.

use super::expression::Expression;
use super::formula::{self, Formula, Numbers};
use super::notation::Notation::Plain;
use super::{ExactForm, exact_forms, index_name, list, monomial, proof_in_brief};
use acsv_check::Verdict;
use acsv_check::certificate::{Op, Statement};
use acsv_check::diagonal::Diagonal;

const COLUMNS: usize = 100;
/// Past these sizes the text points to the JSON, which has everything.
const FUNCTION_LENGTH: usize = 400;
const POLYNOMIAL_LENGTH: usize = 300;
const EXACT_FORMS: usize = 6;
/// Bounds the depth of the tree that `function` writes.
const SPELT_OPERATIONS: usize = 2_000;

pub fn write(verdict: &Verdict, diagonal: &Diagonal, notes: &[String]) -> String {
    let (expansion, k) = (&diagonal.expansion, index_name(diagonal));
    let mut lines = vec![heading(diagonal), String::new()];
    lines.extend(equations(&Formula::new(expansion, Numbers::Decimal, k), k));
    let forms = exact_forms(diagonal);
    if !forms.is_empty() {
        lines.extend([String::new(), "Exactly:".to_owned()]);
        if expansion.terms.len() <= EXACT_FORMS && is_in_radicals(diagonal) {
            lines.extend(equations(&Formula::new(expansion, Numbers::Exact, k), k));
        }
        lines.extend(forms.iter().take(EXACT_FORMS).map(exact_form));
        if forms.len() > EXACT_FORMS {
            lines.push(format!("  --format json has {} more", forms.len() - EXACT_FORMS));
        }
    }
    lines.push(String::new());
    lines.extend(notes.iter().map(|note| format!("Note:    {note}")));
    lines.push(format!("Proof:   {}", proof_in_brief(diagonal)));
    let assumed: String =
        verdict.assumptions.iter().map(|a| format!(", ASSUMING that {a}")).collect();
    lines.push(format!("Checked: {}{assumed}", verdict.status));
    lines.push(format!("SHA-256: {}", verdict.sha256));
    lines.join("\n")
}

fn heading(diagonal: &Diagonal) -> String {
    definition(&diagonal.function, &diagonal.variables, &diagonal.direction)
}

/// Says what A_k is, with the function as it was read.
pub fn definition(function: &str, variables: &[String], direction: &[u32]) -> String {
    let k = super::free_index(variables);
    let monomial = Plain.write(&monomial(variables, direction, k));
    let shown = match function.get(..FUNCTION_LENGTH).filter(|start| start.len() < function.len()) {
        Some(start) => format!("{start}... (--format json has all of it)"),
        None => function.to_owned(),
    };
    format!("A_{k} is the coefficient of {monomial} in\n  {shown}")
}

/// The function as it was read, where there is no verdict to take it from.
pub fn function(statement: &Statement) -> String {
    let operations = &statement.function;
    if operations.len() > SPELT_OPERATIONS {
        return format!("a function of {} operations", operations.len());
    }
    let mut stack: Vec<Expression> = Vec::new();
    for operation in operations {
        let mut pop = || Box::new(stack.pop().unwrap_or_else(|| Expression::read("0")));
        let value = match operation {
            Op::Variable(index) => {
                Expression::Variable(statement.variables[*index as usize].clone())
            }
            Op::Integer(integer) => Expression::Number(integer.0.to_string()),
            Op::Negate => Expression::Negative(pop()),
            Op::Power(exponent) => pop().power(Expression::read(&exponent.to_string())),
            Op::Add | Op::Subtract | Op::Multiply | Op::Divide => match (operation, pop(), pop()) {
                (Op::Add, right, left) => Expression::Sum(vec![*left, *right]),
                (Op::Subtract, right, left) => {
                    Expression::Sum(vec![*left, Expression::Negative(right)])
                }
                (Op::Multiply, right, left) => Expression::Product(vec![*left, *right]),
                (_, right, left) => Expression::Quotient(left, right),
            },
        };
        stack.push(value);
    }
    Plain.write(&Expression::sum(stack))
}

fn is_in_radicals(diagonal: &Diagonal) -> bool {
    formula::values(&diagonal.expansion).all(|value| formula::radicals(value).is_some())
}

fn equations(formula: &Formula, k: &str) -> Vec<String> {
    let sides = formula.sides();
    let mut lines: Vec<String> = Vec::new();
    for (residues, terms) in &sides {
        let indent = if sides.len() == 1 { "  " } else { "    " };
        if sides.len() > 1 {
            lines.push(format!("  {}:", condition(residues, formula.period, k)));
        }
        let whole = format!("{indent}A_{k} = {}", Plain.write(&Expression::sum(terms.clone())));
        if formula.error.is("0") {
            lines.push(format!("{whole} for all large {k}"));
        } else if whole.len() <= COLUMNS {
            lines.push(whole);
        } else {
            lines.push(format!("{indent}A_{k} = {}", Plain.write(&terms[0])));
            lines
                .extend(terms[1..].iter().map(|term| format!("{indent}   {}", Plain.addend(term))));
        }
    }
    lines
}

fn condition(residues: &[usize], period: usize, k: &str) -> String {
    match residues {
        [] => format!("for all other {k}"),
        _ => format!("for {k} = {} (mod {period})", list(residues)),
    }
}

/// The whole formula on one line, with k for the index.
pub fn one_line(diagonal: &Diagonal, numbers: Numbers) -> String {
    let formula = Formula::new(&diagonal.expansion, numbers, "k");
    let sides = formula.sides();
    let side = |(residues, terms): &(&[usize], Vec<Expression>)| {
        let sum = Plain.write(&Expression::sum(terms.clone()));
        match sides.len() {
            1 if formula.error.is("0") => format!("{sum} for all large k"),
            1 => sum,
            _ => format!("{sum} {}", condition(residues, formula.period, "k")),
        }
    };
    sides.iter().map(side).collect::<Vec<String>>().join("; ")
}

fn exact_form(form: &ExactForm) -> String {
    let polynomial = Plain.write(&form.polynomial());
    let polynomial = match polynomial.len() <= POLYNOMIAL_LENGTH {
        true => polynomial,
        false => {
            let degree = form.exact.polynomial.len() - 1;
            format!("a polynomial of degree {degree} (--format json has it)")
        }
    };
    let divided = match &form.divisor {
        divisor if divisor.is("1") => "is".to_owned(),
        divisor => format!("is X/{}, with X", Plain.write(divisor)),
    };
    let [re, im, radius] = &form.exact.disc;
    let place = match &form.exact.interval {
        Some([low, high]) => format!("in [{low}, {high}]"),
        None => format!("within {radius} of {}", Plain.write(&super::roots::complex(re, im))),
    };
    let (start, end) =
        (format!("  {} {divided} the root {place}", form.role), format!("of {polynomial}"));
    let separator = if start.len() + end.len() < COLUMNS { " " } else { "\n    " };
    [start, end].join(separator)
}

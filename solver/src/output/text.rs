//! The default output, which fits a screen.

use super::expression::Expression;
use super::formula::{self, Condition, Formula, Numbers};
use super::notation::Notation::Plain;
use super::{ExactForm, assuming, counted, exact_forms, index_name, monomial, proof_in_brief};
use acsv_check::Verdict;
use acsv_check::certificate::{Op, Statement};
use acsv_check::diagonal::Diagonal;

const COLUMNS: usize = 100;
/// Past these sizes the text points to the JSON, which has everything.
const FUNCTION_LENGTH: usize = 400;
const POLYNOMIAL_LENGTH: usize = 300;
const EXACT_FORMS: usize = 4;
/// Bounds the depth of the tree that `function` writes.
const SPELT_OPERATIONS: usize = 2_000;

pub fn write(verdict: &Verdict, diagonal: &Diagonal, notes: &[String]) -> String {
    let k = index_name(diagonal);
    let mut facts: Vec<String> = notes.iter().map(|note| format!("Note:    {note}")).collect();
    if !diagonal.expansion.waves.is_empty() {
        facts.push(format!("Digits:  {}, correctly rounded", diagonal.expansion.digits));
    }
    facts.push(format!("Proof:   {}", proof_in_brief(diagonal)));
    facts.push(format!("Checked: {}{}", verdict.status, assuming(verdict)));
    facts.push(format!("SHA-256: {}", verdict.sha256));
    let parts = [
        vec![definition(&diagonal.function, &diagonal.variables, &diagonal.direction)],
        equations(&Formula::new(&diagonal.expansion, Numbers::Decimal, k).sides(), k),
        exactly(diagonal),
        facts,
    ];
    let parts = parts.iter().filter(|lines| !lines.is_empty()).map(|lines| lines.join("\n"));
    parts.collect::<Vec<String>>().join("\n\n")
}

/// The formula in radicals if it has that form, and the polynomials of the first few numbers.
fn exactly(diagonal: &Diagonal) -> Vec<String> {
    let (expansion, k) = (&diagonal.expansion, index_name(diagonal));
    let mut forms = exact_forms(diagonal);
    if forms.is_empty() {
        return Vec::new();
    }
    let mut lines = vec!["Exactly:".to_owned()];
    let mut room = EXACT_FORMS;
    if formula::values(expansion).all(|value| formula::radicals(value).is_some()) {
        let error = Expression::Variable("...".to_owned());
        let formula = Formula { error, ..Formula::new(expansion, Numbers::Exact, k) };
        lines.extend(equations(&formula.sides()[..formula.classes.len()], k));
        forms.retain(|form| form.degree() > 1);
        room = expansion.waves.len() + 1;
    }
    lines.extend(forms.iter().take(room).map(exact_form));
    if forms.len() > room {
        lines.push(format!(
            "  --format json has {}",
            counted(forms.len() - room, "more polynomial")
        ));
    }
    lines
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

fn equations(sides: &[(Condition, Vec<Expression>)], k: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for (condition, terms) in sides {
        let heading = condition.in_words(k);
        let indent = if heading.is_some() { "    " } else { "  " };
        lines.extend(heading.map(|words| format!("  {words}:")));
        let whole = format!("{indent}A_{k} = {}", Plain.write(&Expression::sum(terms.clone())));
        if whole.len() <= COLUMNS {
            lines.push(whole);
        } else {
            lines.push(format!("{indent}A_{k} = {}", Plain.write(&terms[0])));
            lines
                .extend(terms[1..].iter().map(|term| format!("{indent}   {}", Plain.addend(term))));
        }
    }
    lines
}

/// The whole formula on one line, with k for the index.
pub fn one_line(diagonal: &Diagonal, numbers: Numbers) -> String {
    let side = |(condition, terms): (Condition, Vec<Expression>)| {
        let words = condition.in_words("k").map_or(String::new(), |words| format!(" {words}"));
        Plain.write(&Expression::sum(terms)) + &words
    };
    let formula = Formula::new(&diagonal.expansion, numbers, "k");
    formula.sides().into_iter().map(side).collect::<Vec<String>>().join("; ")
}

fn exact_form(form: &ExactForm) -> String {
    if let Some(rational) = form.radicals().filter(|_| form.degree() == 1) {
        return format!("  {} is {}", form.role, Plain.write(&rational));
    }
    let polynomial =
        Some(Plain.write(&form.polynomial())).filter(|text| text.len() <= POLYNOMIAL_LENGTH);
    let polynomial = polynomial.unwrap_or_else(|| {
        format!("a polynomial of degree {} (--format json has it)", form.degree())
    });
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

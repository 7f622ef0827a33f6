//! `acsv series`: exact coefficients beside the estimate.

use super::solve::{self, Checked};
use crate::arguments::{PlainFormat, Series};
use crate::failure::Failure;
use crate::input::Reading;
use crate::output::estimate::Row;
use crate::output::formula::Numbers;
use crate::output::text;
use crate::{console, series};
use serde_json::json;

const DEFAULT_LAST: usize = 20;

pub fn run(arguments: &Series) -> Result<(), Failure> {
    let Reading { statement, mut notes } = solve::read(&arguments.problem)?;
    let sequence = series::Diagonal::of(&statement)?;
    let last = arguments.up_to.map_or_else(|| sequence.quick_reach(DEFAULT_LAST), |k| k as usize);
    let coefficients = sequence.coefficients(last)?;
    // The coefficients are of most use just where the asymptotics are out of reach.
    let checked = match solve::prove(&statement, &arguments.method, &mut notes) {
        Err(Failure::Refused(reason)) => {
            notes.push(format!("there is no estimate: {reason}"));
            None
        }
        outcome => Some(outcome?),
    };
    let assumptions = checked.as_ref().map_or(&[][..], |checked| &checked.verdict.assumptions);
    notes.extend(assumptions.iter().map(|text| format!("the estimate assumes that {text}")));
    let diagonal = checked.as_ref().map(Checked::diagonal).transpose()?;
    let expansion = diagonal.map(|diagonal| &diagonal.expansion);
    let formula = diagonal.map(|diagonal| text::one_line(diagonal, Numbers::Decimal));
    let rows = coefficients.iter().enumerate().map(|(k, exact)| Row::new(k, exact, expansion));
    let rows: Vec<Row> = rows.collect();
    let function = text::function(&statement);
    if arguments.format == PlainFormat::Json {
        let object = json!({
            "function": function, "variables": statement.variables, "direction": statement.direction,
            "formula": formula, "notes": notes, "coefficients": rows,
        });
        return console::print(&object.to_string());
    }
    let mut lines = vec![text::definition(&function, &statement.variables, &statement.direction)];
    lines.extend(formula.map(|formula| format!("A_k = {formula}")));
    lines.extend(notes.iter().map(|note| format!("Note: {note}")));
    let line = |k: &str, error: &str, estimate: &str, exact: &str| match expansion {
        Some(_) => format!("{k:>5}  {error:>14}  {estimate:>19}  {exact}"),
        None => format!("{k:>5}  {exact}"),
    };
    lines.extend([String::new(), line("k", "relative error", "estimate", "exact")]);
    for row in &rows {
        let [error, estimate] =
            [&row.relative_error, &row.estimate].map(|cell| cell.as_deref().unwrap_or("-"));
        lines.push(line(&row.k.to_string(), error, estimate, &row.exact));
    }
    console::print(&lines.join("\n"))
}

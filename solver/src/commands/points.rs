//! `acsv points`: the critical points, and which are smooth, degenerate and minimal.

use super::solve::{self, Checked};
use crate::arguments::{PlainFormat, Points};
use crate::asymptotics::points;
use crate::failure::Failure;
use crate::input::Reading;
use crate::output::text;
use crate::{console, files};
use acsv_check::Proved;
use serde::Serialize;
use serde_json::{Value, json};

#[derive(Serialize)]
struct Row<'a> {
    coordinates: &'a Value,
    real: bool,
    smooth: bool,
    /// Absent at a non-smooth point.
    degenerate: Option<bool>,
    /// Absent if it is not decided.
    minimal: Option<bool>,
}

pub fn run(arguments: &Points) -> Result<(), Failure> {
    let Reading { statement, notes } = solve::read(&arguments.problem)?;
    let found = points::find(&statement, arguments.digits)?;
    let checked = Checked::new(&found.certificate)?;
    let Proved::System(system) = &checked.verdict.result else {
        return Err(Failure::fault("the certificate is not of a system"));
    };
    let solutions = system.fields["solutions"].as_array().into_iter().flatten();
    let rows = solutions.zip(found.minimal).map(|(solution, minimal)| {
        let [singular, flat] = [0, 1].map(|query| solution["queries"][query] == "zero");
        let (coordinates, real) = (&solution["coordinates"], solution["real"] == true);
        Row {
            coordinates,
            real,
            smooth: !singular,
            degenerate: (!singular).then_some(flat),
            minimal,
        }
    });
    let rows: Vec<Row> = rows.collect();
    if let Some(path) = &arguments.output {
        files::write(path, &checked.file)?;
    }
    let (function, sha256) = (text::function(&statement), &checked.verdict.sha256);
    if arguments.format == PlainFormat::Json {
        let object = json!({
            "status": checked.verdict.status, "function": function, "variables": statement.variables,
            "direction": statement.direction, "points": rows, "notes": notes, "sha256": sha256,
        });
        return console::print(&object.to_string());
    }
    let mut lines = vec![text::definition(&function, &statement.variables, &statement.direction)];
    lines.push(format!(
        "Critical points with no zero coordinate: {}, {} real",
        rows.len(),
        system.fields["real_solutions"]
    ));
    for (number, row) in (1..).zip(&rows) {
        lines.push(format!("\n{number}. {}", row.kind()));
        for (j, name) in statement.variables.iter().enumerate() {
            let [re, im] =
                ["re", "im"].map(|part| row.coordinates[j][part].as_str().unwrap_or("?"));
            lines.push(
                format!("  {name} = {re} + {im}*i").replace(" + 0*i", "").replace("+ -", "- "),
            );
        }
    }
    lines.push(String::new());
    lines.extend(notes.iter().map(|note| format!("Note:    {note}")));
    lines.push("Checked: the list is complete, and which points are smooth or degenerate".into());
    lines.push(format!("SHA-256: {sha256}"));
    console::print(&lines.join("\n"))
}

impl Row<'_> {
    fn kind(&self) -> String {
        let shape = match self.degenerate {
            None => "non-smooth",
            Some(true) => "smooth, degenerate",
            Some(false) => "smooth, non-degenerate",
        };
        let place = match self.minimal {
            None => "minimality not decided",
            Some(true) => "minimal",
            Some(false) => "not minimal",
        };
        format!("{shape}, {place}")
    }
}

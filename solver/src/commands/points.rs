//! `acsv points`: the critical points, and which are smooth, degenerate and minimal.

use super::solve::{self, Checked};
use crate::arguments::{PlainFormat, Points};
use crate::asymptotics::points;
use crate::failure::Failure;
use crate::input::Reading;
use crate::output::text;
use crate::{console, files};
use acsv_check::Proved;
use acsv_check::system::{Coordinate, Sign};
use serde::Serialize;
use serde_json::json;

#[derive(Serialize)]
struct Row<'a> {
    coordinates: &'a [Coordinate],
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
    let rows = system.solutions.iter().zip(found.minimal).map(|(solution, minimal)| {
        let smooth = solution.queries[0] != Sign::Zero;
        let degenerate = smooth.then_some(solution.queries[1] == Sign::Zero);
        Row { coordinates: &solution.coordinates, real: solution.real, smooth, degenerate, minimal }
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
        system.real_solutions
    ));
    for (number, row) in (1..).zip(&rows) {
        lines.push(format!("\n{number}. {}", row.kind()));
        let coordinates = statement.variables.iter().zip(row.coordinates);
        lines.extend(coordinates.map(|(name, z)| match z.im.as_str() {
            "0" => format!("  {name} = {}", z.re),
            im => format!("  {name} = {} + {im}*i", z.re).replace("+ -", "- "),
        }));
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

//! `acsv solve`, and the steps that other commands share with it.

use crate::arguments::{Format, Method, Problem, Solve};
use crate::failure::Failure;
use crate::input::{self, Reading};
use crate::output::formula::Numbers;
use crate::output::notation::Notation;
use crate::output::{paste, text};
use crate::{asymptotics, console, files, progress};
use acsv_check::certificate::Statement;
use acsv_check::diagonal::Diagonal;
use acsv_check::{Certificate, Proved, Verdict, limits};
use serde_json::json;
use std::path::Path;

pub fn run(solve: &Solve) -> Result<(), Failure> {
    let Reading { statement, mut notes } = read(&solve.problem)?;
    let checked = prove(&statement, &solve.method, &mut notes)?;
    let (verdict, diagonal) = (&checked.verdict, checked.diagonal()?);
    let result = match solve.format {
        Format::Text => text::write(verdict, diagonal, &notes),
        Format::Json => {
            let mut object = json!(verdict);
            object["formula"] = json!(text::one_line(diagonal, Numbers::Decimal));
            object["notes"] = json!(notes);
            object.to_string()
        }
        Format::Latex => paste::latex(verdict, diagonal),
        Format::Sage => paste::program(verdict, diagonal, Notation::Sage),
        Format::Maple => paste::program(verdict, diagonal, Notation::Maple),
        Format::Mathematica => paste::program(verdict, diagonal, Notation::Mathematica),
    };
    if let Some(path) = &solve.output {
        files::write(path, &checked.file)?;
    }
    if !matches!(solve.format, Format::Text | Format::Json) {
        notes.iter().for_each(|note| console::remark(&format!("note: {note}")));
    }
    console::print(&result)
}

/// The statement that the arguments give.
pub fn read(problem: &Problem) -> Result<Reading, Failure> {
    let (variables, direction) = (problem.variables.as_deref(), problem.direction.as_deref());
    let path = match (problem.function.as_deref(), &problem.file) {
        (_, Some(path)) => path,
        (Some("-"), _) => Path::new("-"),
        (None, _) => {
            return Err(Failure::input("give a function, -f FILE, or - for standard input"));
        }
        // A function may start with a minus sign, so the parser of arguments lets these through.
        (Some(word), _) if word.starts_with("--") => {
            return Err(Failure::input(format!("unknown option {word}: see --help")));
        }
        (Some(name), _) if Path::new(name).is_file() => {
            return Err(Failure::input(format!("{name} is a file: write -f {name} to read it")));
        }
        (Some(text), _) => return input::read(text, variables, direction),
    };
    input::read(&files::read_text(path, input::TEXT_BYTES)?, variables, direction)
}

/// Solves and checks. Adds to `notes` what the user should know about the result.
pub fn prove(
    statement: &Statement,
    method: &Method,
    notes: &mut Vec<String>,
) -> Result<Checked, Failure> {
    let solved = asymptotics::solve(statement, &method.options())?;
    notes.extend(solved.notes);
    Ok(Checked { file: solved.bytes, verdict: solved.verdict })
}

/// The bytes of a certificate that the checker has accepted, and what it found them to prove.
pub struct Checked {
    pub file: Vec<u8>,
    pub verdict: Verdict,
}

impl Checked {
    /// Checks a certificate that this program has made.
    pub fn new(certificate: &Certificate) -> Result<Self, Failure> {
        progress::report(|| "checking the certificate".to_owned());
        let file = acsv_check::encode(certificate);
        let verdict = acsv_check::verify(&file).map_err(Failure::rejected)?;
        Ok(Self { file, verdict })
    }

    /// Checks a certificate that the user has named.
    pub fn load(path: &Path) -> Result<Self, Failure> {
        let file = files::read(path, limits::FILE_BYTES)?;
        let verdict = acsv_check::verify(&file).map_err(|rejection| {
            Failure::input(format!("{} is rejected: {rejection}", files::describe(path)))
        })?;
        Ok(Self { file, verdict })
    }

    pub fn diagonal(&self) -> Result<&Diagonal, Failure> {
        match &self.verdict.result {
            Proved::Diagonal(diagonal) => Ok(diagonal),
            _ => Err(Failure::fault("the certificate is not about a diagonal")),
        }
    }
}

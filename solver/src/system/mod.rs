//! `acsv system`: the certified solutions of a polynomial system.

mod output;
mod problem;

use crate::arguments::{PlainFormat, System};
use crate::commands::solve::Checked;
use crate::failure::Failure;
use crate::{console, files, progress};
use acsv_check::{Certificate, limits, system::limits::SOLUTIONS};
use acsv_kronecker::{Error, Options, Progress, Request};
use problem::Problem;
use std::sync::Arc;

pub fn run(arguments: &System) -> Result<(), Failure> {
    if arguments.digits as usize > limits::DIGITS {
        return Err(Failure::refused(format!("digits: more than the limit of {}", limits::DIGITS)));
    }
    let problem = Problem::read(arguments)?;
    let mut options = Options {
        threads: std::thread::available_parallelism().map_or(1, usize::from),
        progress: Some(Arc::new(show)),
        ..Options::default()
    };
    if !arguments.uncertified {
        // Multiple solutions count here, and not in a certificate.
        options.max_degree = 2 * SOLUTIONS;
    }
    let system = problem.system();
    let representation = acsv_kronecker::represent(&system, &options).map_err(failure)?;
    let mut checked = None;
    if !arguments.uncertified {
        progress::report(|| format!("certifying {} solutions", representation.degree()));
        let request = Request {
            variables: problem.variables.clone(),
            queries: problem.queries.iter().map(problem::integral).collect(),
            digits: arguments.digits,
            complex: arguments.complex,
        };
        let mut certificate =
            acsv_kronecker::certificate(&system, &representation, &request, &options)
                .map_err(failure)?;
        problem.restate(&mut certificate.statement);
        checked = Some(Checked::new(&Certificate::System(Box::new(certificate)))?);
    }
    let verdict = checked.as_ref().map(|checked| &checked.verdict);
    let result = match arguments.format {
        PlainFormat::Text => output::text(&problem, &representation, verdict),
        PlainFormat::Json => output::json(&problem, &representation, verdict).to_string(),
    };
    if let Some((path, checked)) = arguments.output.as_ref().zip(checked.as_ref()) {
        files::write(path, &checked.file)?;
    }
    console::print(&result)
}

fn show(step: Progress) {
    progress::report(|| match step {
        Progress::Basis { degree } => format!("Gröbner basis, degree {degree}"),
        Progress::Lifting { solutions, bits } => format!("{solutions} solutions, {bits} bits"),
    });
}

fn failure(error: Error) -> Failure {
    match error {
        Error::Invalid(reason) => Failure::fault(reason),
        Error::TooLarge(acsv_kronecker::Limit::Proof) => {
            Failure::refused(format!("{error}; --uncertified gives the representation unproved"))
        }
        _ => Failure::refused(error.to_string()),
    }
}

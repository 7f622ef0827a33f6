//! One module a command, and the frame that turns their outcome into an exit code.

mod batch;
mod json_form;
mod points;
mod report;
mod series;
pub(crate) mod solve;

use crate::arguments::{Arguments, Command, Solve};
use crate::failure::Failure;
use crate::{console, progress, stop};
use clap::{CommandFactory, Parser};
use std::panic;
use std::process::ExitCode;

/// Runs the program on the arguments of the process.
pub fn run() -> ExitCode {
    let arguments = Arguments::parse();
    let json = arguments.command.wants_json();
    progress::start();
    panic::set_hook(Box::new(|panic| console::remark(&panic.to_string())));
    let outcome = panic::catch_unwind(|| execute(&arguments))
        .unwrap_or_else(|_| Err(Failure::fault("this is a bug; please report it with the input")));
    stop::lift_time_limit();
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            console::explain(&failure, json);
            ExitCode::from(failure.exit_code())
        }
    }
}

fn execute(arguments: &Arguments) -> Result<(), Failure> {
    if let Command::Solve(solve @ Solve { batch: Some(list), output: Some(folder), .. }) =
        &arguments.command
    {
        // Here the time limit is for each problem.
        return batch::run(solve, list, folder, arguments.time_limit);
    }
    if let Some(limit) = arguments.time_limit {
        stop::set_time_limit(limit, arguments.command.wants_json())?;
    }
    match &arguments.command {
        Command::Solve(arguments) => solve::run(arguments),
        Command::Points(arguments) => points::run(arguments),
        Command::System(arguments) => crate::system::run(arguments),
        Command::Series(arguments) => series::run(arguments),
        Command::Report(arguments) => report::report(arguments),
        Command::Index { folder } => report::index(folder),
        Command::Show { certificate } => json_form::show(certificate),
        Command::Pack { json, output } => json_form::pack(json, output),
        Command::Completions { shell } => completions(*shell),
    }
}

fn completions(shell: clap_complete::Shell) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "acsv", &mut script);
    console::print(&String::from_utf8_lossy(&script))
}

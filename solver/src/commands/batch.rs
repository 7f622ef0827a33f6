//! `acsv solve --batch`. Each problem runs in a process of its own, so that it can be stopped at
//! its time limit, and so that no problem can take the others down.

use crate::arguments::{Format, Solve};
use crate::failure::Failure;
use crate::input::{self, batch::Entry};
use crate::{console, files, progress};
use clap::ValueEnum;
use serde_json::{Map, Value, json};
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

/// The JSON of one result.
type Outcome = Result<Map<String, Value>, Failure>;

pub fn run(
    solve: &Solve,
    list: &Path,
    folder: &Path,
    limit: Option<Duration>,
) -> Result<(), Failure> {
    if !matches!(solve.format, Format::Text | Format::Json) {
        return Err(Failure::input("--batch prints text or json"));
    }
    let entries = input::batch::parse(&files::read_text(list, input::TEXT_BYTES)?)
        .map_err(|failure| failure.within(files::describe(list)))?;
    std::fs::create_dir_all(folder)
        .map_err(|error| Failure::input(format!("cannot create {}: {error}", folder.display())))?;
    let defaults = defaults(solve, limit);
    let mut failures: Vec<Failure> = Vec::new();
    in_order(
        &entries,
        |entry| attempt(entry, &defaults, folder),
        |entry, outcome| {
            console::print(&line(&entry.name, &outcome, solve.format))?;
            failures.extend(outcome.err());
            Ok(())
        },
    )?;
    let refused = failures.iter().filter(|failure| matches!(failure, Failure::Refused(_))).count();
    let (solved, failed) = (entries.len() - failures.len(), failures.len() - refused);
    let summary = format!("{solved} solved, {refused} refused, {failed} failed");
    match failures.iter().min_by_key(|failure| failure.exit_code()) {
        None if solve.format == Format::Json => Ok(()),
        None => console::print(&summary),
        Some(Failure::Fault(_)) => Err(Failure::Fault(summary)),
        Some(Failure::Input(_)) => Err(Failure::Input(summary)),
        Some(Failure::Refused(_)) => Err(Failure::Refused(summary)),
    }
}

/// Works on all cores, and hands each outcome to `consume` in the order of the list.
fn in_order(
    entries: &[Entry],
    work: impl Fn(&Entry) -> Outcome + Sync,
    mut consume: impl FnMut(&Entry, Outcome) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let next = AtomicUsize::new(0);
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            let (sender, next, work) = (sender.clone(), &next, &work);
            scope.spawn(move || {
                let claim = || Some(next.fetch_add(1, Relaxed)).filter(|&i| i < entries.len());
                std::iter::from_fn(claim).try_for_each(|i| sender.send((i, work(&entries[i]))).ok())
            });
        }
        drop(sender);
        let mut early: BTreeMap<usize, Outcome> = BTreeMap::new();
        for (index, entry) in entries.iter().enumerate() {
            let outcome = loop {
                if let Some(outcome) = early.remove(&index) {
                    break outcome;
                }
                progress::report(|| format!("{} of {}: {}", index + 1, entries.len(), entry.name));
                match receiver.recv_timeout(Duration::from_millis(100)) {
                    Err(mpsc::RecvTimeoutError::Disconnected) => {
                        return Err(Failure::fault("a worker stopped early"));
                    }
                    received => early.extend(received),
                }
            };
            consume(entry, outcome)?;
        }
        Ok(())
    })
}

/// The options of the command itself, which hold for each line that does not set them.
fn defaults(solve: &Solve, limit: Option<Duration>) -> Vec<String> {
    let (problem, method) = (&solve.problem, &solve.method);
    let options = [
        problem.direction.as_ref().map(|direction| format!("--direction={direction}")),
        problem.variables.as_ref().map(|variables| format!("--variables={variables}")),
        Some(format!("--terms={}", method.terms)),
        Some(format!("--digits={}", method.digits)),
        method.proof.to_possible_value().map(|proof| format!("--proof={}", proof.get_name())),
        method.numeric.then(|| "--numeric".to_owned()),
        limit.map(|limit| format!("--time-limit={}", limit.as_secs_f64())),
    ];
    options.into_iter().flatten().collect()
}

fn attempt(entry: &Entry, defaults: &[String], folder: &Path) -> Outcome {
    let output = spawn(entry, defaults, folder)
        .map_err(|error| Failure::fault(format!("cannot run acsv: {error}")))?;
    let object: Option<Map<String, Value>> = serde_json::from_slice(&output.stdout).ok();
    let complaint = String::from_utf8_lossy(&output.stderr);
    let complaint = complaint.split_once("error: ").map_or("", |(_, rest)| rest);
    let complaint = complaint.lines().next().unwrap_or_default();
    match (output.status.code(), object) {
        (Some(0), Some(object)) => Ok(object),
        (Some(3), Some(object)) => {
            Err(Failure::refused(object.get("reason").and_then(Value::as_str).unwrap_or_default()))
        }
        (Some(2), _) => Err(Failure::input(complaint)),
        _ => Err(Failure::fault(format!("{complaint} ({})", output.status).trim())),
    }
}

fn spawn(entry: &Entry, defaults: &[String], folder: &Path) -> io::Result<Output> {
    let is_overridden = |default: &String| {
        entry.options.iter().any(|option| option.split('=').next() == default.split('=').next())
    };
    let mut child = Command::new(std::env::current_exe()?)
        .args(["solve", "-", "--format=json"])
        .args(defaults.iter().filter(|default| !is_overridden(default)))
        .args(&entry.options)
        .arg("--output")
        .arg(Path::new(".").join(folder).join(format!("{}.cert", entry.name)))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()?;
    if let Some(mut input) = child.stdin.take() {
        // A child that rejects its options exits before it reads, and says why.
        let _ = input.write_all(entry.function.as_bytes());
    }
    child.wait_with_output()
}

fn line(name: &str, outcome: &Outcome, format: Format) -> String {
    match (outcome, format) {
        (Ok(result), Format::Json) => {
            let mut object = Map::from_iter([("name".to_owned(), json!(name))]);
            object.extend(result.clone());
            Value::Object(object).to_string()
        }
        (Err(failure), Format::Json) => {
            let status = if matches!(failure, Failure::Refused(_)) { "refused" } else { "error" };
            json!({"name": name, "status": status, "reason": failure.message()}).to_string()
        }
        (Ok(result), _) => {
            let field = |key: &str| result.get(key).and_then(Value::as_str).unwrap_or_default();
            format!("{name}: {}: A_k = {}", field("status"), field("formula"))
        }
        (Err(failure), _) => format!("{name}: {failure}"),
    }
}

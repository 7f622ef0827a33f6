//! The command line of `acsv-check`.

#![forbid(unsafe_code)]

use acsv_check::{Verdict, limits::FILE_BYTES};
use clap::{Parser, ValueEnum};
use serde_json::json;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::{fs, process::ExitCode};

const EXAMPLES: &str = "Examples:
  acsv-check apery.cert
  acsv-check certs/ --format json
  acsv-check binomial.cert --statement '1/(1-x-y) along x=1,y=1'

Exit codes: 0 all verified, 1 one was rejected, 2 usage or no certificate,
3 valid only under an assumption.";

/// Verifies certificates written by acsv, and prints what each one proves.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
struct Arguments {
    /// Certificates, or folders to search for *.cert files
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Exit with 0 for a certificate that is valid under an assumption
    #[arg(long)]
    allow_assumptions: bool,
    /// List each claim with its clauses of SPEC.md
    #[arg(long, short)]
    verbose: bool,
    /// Reject a certificate for any other statement; white space does not count
    #[arg(long, allow_hyphen_values = true)]
    statement: Option<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Text,
    Json,
}

fn main() -> ExitCode {
    ExitCode::from(run(&Arguments::parse()).unwrap_or_else(|error| {
        // With standard error closed too, the exit code is all that can be said.
        let _ = writeln!(io::stderr(), "acsv-check: {error}");
        2
    }))
}

fn run(arguments: &Arguments) -> io::Result<u8> {
    let mut files = Vec::new();
    for path in &arguments.paths {
        let before = files.len();
        collect(path, &mut files).map_err(|error| at(path, error))?;
        if files.len() == before {
            return Err(at(path, "no *.cert file was found"));
        }
    }
    let brief = (files.len() > 1 || files != arguments.paths) && !arguments.verbose;
    let mut out = io::stdout().lock();
    let (mut conditional, mut rejected) = (0, 0);
    for file in &files {
        let mut bytes = Vec::new();
        let read = fs::File::open(file)
            .and_then(|f| f.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes));
        read.map_err(|error| at(file, error))?;
        let outcome = check(&bytes, arguments.statement.as_deref());
        rejected += usize::from(outcome.is_err());
        conditional += usize::from(outcome.as_ref().is_ok_and(|v| !v.assumptions.is_empty()));
        // A file's name must not be able to pass for a line of output.
        let name = file.to_string_lossy().escape_debug().to_string();
        match (arguments.format, outcome) {
            (Format::Json, outcome) => {
                writeln!(out, "{}", to_json(file, outcome, arguments.verbose))?
            }
            (_, Err(reason)) => writeln!(out, "REJECTED {name}: {}", reason.escape_debug())?,
            (_, Ok(verdict)) if brief => {
                let assumed: String =
                    verdict.assumptions.iter().map(|a| format!(", if {a}")).collect();
                writeln!(out, "{} {name}: {}{assumed}", verdict.status, verdict.statement)?;
            }
            (_, Ok(verdict)) => {
                writeln!(out, "{} {name}: {verdict}", verdict.status)?;
                for (clause, claim) in verdict.claims.iter().filter(|_| arguments.verbose) {
                    writeln!(out, "  SPEC {clause}: {claim}")?;
                }
            }
        }
    }
    if arguments.format == Format::Text && (brief || files.len() > 1) {
        let verified = files.len() - conditional - rejected;
        writeln!(out, "{verified} verified, {conditional} conditional, {rejected} rejected")?;
    }
    Ok(match (rejected, conditional) {
        (1.., _) => 1,
        (0, 1..) if !arguments.allow_assumptions => 3,
        _ => 0,
    })
}

fn at(path: &Path, error: impl std::fmt::Display) -> io::Error {
    io::Error::other(format!("{}: {error}", path.display()))
}

/// A file stands for itself, and a folder for its certificates, in the order of their names.
fn collect(path: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    if !fs::metadata(path)?.is_dir() {
        files.push(path.to_path_buf());
        return Ok(());
    }
    let mut entries = fs::read_dir(path)?.collect::<io::Result<Vec<fs::DirEntry>>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        // Links to folders are not followed: they can form a loop.
        if entry.file_type()?.is_dir() {
            collect(&entry.path(), files)?;
        } else if entry.path().extension().is_some_and(|extension| extension == "cert") {
            files.push(entry.path());
        }
    }
    Ok(())
}

fn check(bytes: &[u8], pinned: Option<&str>) -> Result<Verdict, String> {
    let verdict = acsv_check::verify(bytes).map_err(|rejection| rejection.to_string())?;
    let squeeze = |text: &str| text.split_whitespace().collect::<String>();
    if pinned.is_some_and(|pinned| squeeze(pinned) != squeeze(&verdict.statement)) {
        return Err(format!("it is about {}, not the pinned statement", verdict.statement));
    }
    Ok(verdict)
}

fn to_json(file: &Path, outcome: Result<Verdict, String>, verbose: bool) -> serde_json::Value {
    let mut object = match &outcome {
        Ok(verdict) => json!(verdict),
        Err(reason) => json!({"status": "rejected", "reason": reason}),
    };
    object["file"] = json!(file.to_string_lossy());
    if let Some(verdict) = outcome.ok().filter(|_| verbose) {
        object["claims"] = json!(verdict.claims);
    }
    object
}

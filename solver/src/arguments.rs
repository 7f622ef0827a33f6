//! The command line.

use clap::{Parser, Subcommand};
use std::time::Duration;

/// Certified asymptotics of the diagonals of rational functions
#[derive(Parser)]
#[command(name = "acsv", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Give up after this long, with exit code 3 and no file written
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

impl Command {
    /// Whether a refusal is to be printed as JSON.
    pub fn wants_json(&self) -> bool {
        match self {
            Self::Completions { .. } => false,
        }
    }
}

fn seconds(text: &str) -> Result<Duration, String> {
    let number = text.parse::<f64>().ok().filter(|&seconds| seconds > 0.0);
    number
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or_else(|| "expected a positive number of seconds".to_owned())
}

//! Certified asymptotics of the diagonals of rational functions: the `acsv` program.
//!
//! Data goes one way: text, statement, certificate, checker, output.

#![forbid(unsafe_code)]

mod arguments;
mod asymptotics;
mod commands;
mod console;
mod encoding;
mod failure;
mod files;
#[doc(hidden)]
pub mod input;
mod output;
mod progress;
mod report;
#[doc(hidden)]
pub mod series;
mod stop;
mod system;

pub use commands::run;
pub use failure::Failure;

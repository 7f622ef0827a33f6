//! Certified asymptotics of the diagonals of rational functions: the `acsv` program.
//!
//! Data goes one way: text, statement, certificate, checker, output.

#![forbid(unsafe_code)]

mod arguments;
mod commands;
mod console;
mod encoding;
mod failure;
#[doc(hidden)]
pub mod files;
#[doc(hidden)]
pub mod input;
#[doc(hidden)]
pub mod progress;
#[doc(hidden)]
pub mod series;
mod stop;

pub use commands::run;
pub use failure::Failure;

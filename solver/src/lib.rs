//! Certified asymptotics of the diagonals of rational functions: the `acsv` program.
//!
//! Data goes one way: text, statement, certificate, checker, output.

#![forbid(unsafe_code)]

mod arguments;
// PLACEHOLDER: replace this block by `mod asymptotics;`.
#[allow(dead_code)]
mod asymptotics {
    use crate::Failure;
    use acsv_check::certificate::{Certificate, Statement, Terms};
    pub enum Proof {
        Auto,
        Triangle,
        Cover,
        Segment,
    }
    pub struct Options {
        pub terms: u32,
        pub digits: u32,
        pub proof: Proof,
        pub numeric: bool,
    }
    pub struct Solved {
        pub certificate: Certificate,
        pub notes: Vec<String>,
    }
    pub fn solve(_: &Statement, _: &Options) -> Result<Solved, Failure> {
        Err(Failure::fault("no solver yet"))
    }
    pub fn fraction(_: &Statement) -> Result<(Terms, Terms), Failure> {
        Err(Failure::fault("no solver yet"))
    }
}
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

pub use commands::run;
pub use failure::Failure;

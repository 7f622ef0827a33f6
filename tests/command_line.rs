//! The frame of `acsv`: usage, completions, files and stopping.

use crate::support::acsv;

#[test]
fn bad_usage_exits_2() {
    acsv(&[]).exits(2).says("Usage");
    acsv(&["completions", "bash", "--time-limit", "0"]).exits(2).says("positive number");
}

#[test]
fn completions_name_the_options() {
    for shell in ["bash", "zsh", "fish"] {
        acsv(&["completions", shell]).exits(0).says("time-limit");
    }
}

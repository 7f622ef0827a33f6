//! Standard output for results, standard error for the rest. Unlike `println!`, never panics.

use crate::failure::Failure;
use crate::{progress, stop};
use std::io::Write;

/// Prints a result and a line end.
pub fn print(text: &str) -> Result<(), Failure> {
    stop::lift_time_limit();
    write_line(text)
}

fn write_line(text: &str) -> Result<(), Failure> {
    progress::clear();
    let mut output = std::io::stdout().lock();
    output
        .write_all(format!("{}\n", text.trim_end_matches('\n')).as_bytes())
        .and_then(|()| output.flush())
        .map_err(|error| Failure::input(format!("cannot write to standard output: {error}")))
}

/// Prints a remark on standard error.
pub fn remark(text: &str) {
    progress::clear();
    // There is nowhere left to report a failure.
    let _ = std::io::stderr().write_all(format!("acsv: {text}\n").as_bytes());
}

/// Explains a failure. When JSON was asked for, a refusal is a result like any other.
pub fn explain(failure: &Failure, json: bool) {
    if let (Failure::Refused(reason), true) = (failure, json) {
        let object = serde_json::json!({"status": "refused", "reason": reason});
        if write_line(&object.to_string()).is_ok() {
            return;
        }
    }
    remark(&failure.to_string());
}

//! Stopping early, on a signal or at the time limit, without leaving a partial file.
//!
//! Work inside FLINT cannot be cancelled, so stopping means ending the process. That is safe at
//! every moment but one, while a file is written; `uninterrupted` guards that moment.

use crate::console;
use crate::failure::Failure;
use nix::sys::signal::{SigSet, SigmaskHow, Signal};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

/// Whether the time limit still applies. Its thread ends the process while it holds the lock.
static LIMIT_APPLIES: Mutex<bool> = Mutex::new(true);

/// Runs `work` while Ctrl-C and its kin wait.
pub fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    // Held back for good, this signal turns a write past `ulimit -f` into an ordinary error.
    let _ = SigSet::from(Signal::SIGXFSZ).thread_block();
    let stopping = Signal::SIGINT | Signal::SIGTERM | Signal::SIGHUP | Signal::SIGQUIT;
    let previous = stopping.thread_swap_mask(SigmaskHow::SIG_BLOCK);
    let result = work();
    let _ = previous.and_then(|mask| mask.thread_set_mask());
    result
}

/// Ends the process with a refusal after `limit`, unless `lift_time_limit` is called first.
pub fn set_time_limit(limit: Duration, json: bool) -> Result<(), Failure> {
    let watch = move || {
        std::thread::sleep(limit);
        let applies = LIMIT_APPLIES.lock().unwrap_or_else(PoisonError::into_inner);
        if *applies {
            let seconds = limit.as_secs_f64();
            let failure = Failure::refused(format!("the time limit of {seconds} s was reached"));
            console::explain(&failure, json);
            std::process::exit(failure.exit_code().into());
        }
    };
    // The new thread inherits the blocked signals, so none is ever delivered to it.
    uninterrupted(|| std::thread::Builder::new().spawn(watch))
        .map(drop)
        .map_err(|error| Failure::fault(format!("cannot start the timer: {error}")))
}

/// Once an outcome is being written or printed, a refusal must not follow it.
pub fn lift_time_limit() {
    *LIMIT_APPLIES.lock().unwrap_or_else(PoisonError::into_inner) = false;
}

//! Independent jobs, side by side.

use std::thread;

/// Less work than this, in a budget's units, does not repay a thread.
const THREAD_WORK: u64 = 1_000_000;

/// How many of the allowed threads to use for jobs of this much work each.
pub(super) fn worthwhile(allowed: usize, work: u64) -> usize {
    if work < THREAD_WORK { 1 } else { allowed.max(1) }
}

/// Runs each job on its own thread, the first on the caller's. So do those that get no thread.
pub(super) fn side_by_side<J: Sync, R: Send>(jobs: &[J], run: impl Fn(&J) -> R + Sync) -> Vec<R> {
    let run = &run;
    thread::scope(|scope| {
        let spawn = |job| thread::Builder::new().spawn_scoped(scope, move || run(job)).ok();
        let handles: Vec<_> = [None].into_iter().chain(jobs.iter().skip(1).map(spawn)).collect();
        let results = jobs.iter().zip(handles).map(|(job, handle)| match handle {
            Some(handle) => handle.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            None => run(job),
        });
        results.collect()
    })
}

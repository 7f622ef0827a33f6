//! Counts of work and memory, which stop a hopeless search at the same point on every run.

use std::cell::Cell;

use crate::{Error, Limit};

/// How many of the allowed threads to use for jobs of this much work each.
pub(super) fn worthwhile_threads(allowed: usize, work: u64) -> usize {
    if work < 1_000_000 { 1 } else { allowed.max(1) }
}

pub(super) struct Budget {
    spent: Cell<u64>,
    work_limit: u64,
    memory_limit: u64,
}

impl Budget {
    pub fn new(work_limit: u64, memory_limit: u64) -> Self {
        Self { spent: Cell::new(0), work_limit, memory_limit }
    }

    /// The work that is left.
    pub fn remaining(&self) -> u64 {
        self.work_limit.saturating_sub(self.spent())
    }

    pub fn spent(&self) -> u64 {
        self.spent.get()
    }

    /// Pays for work, in units of about a nanosecond.
    pub fn spend(&self, units: u64) -> Result<(), Error> {
        self.spent.set(self.spent().saturating_add(units));
        if self.spent() > self.work_limit { Err(Error::TooLarge(Limit::Work)) } else { Ok(()) }
    }

    /// Pays for `rows`·`columns` vector multiplications.
    pub fn spend_products(&self, rows: usize, columns: usize) -> Result<(), Error> {
        self.spend((rows as u64).saturating_mul(columns as u64))
    }

    /// Checks that `count` values of type `T` may be held at once.
    pub fn hold<T>(&self, count: usize) -> Result<(), Error> {
        let bytes = (count as u64).saturating_mul(size_of::<T>() as u64);
        // Large lists are indexed by `u32`.
        if bytes > self.memory_limit || u32::try_from(count).is_err() {
            return Err(Error::TooLarge(Limit::Memory));
        }
        Ok(())
    }
}

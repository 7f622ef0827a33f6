//! The one way in which verification fails.

use std::fmt;

/// Why a certificate was not accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rejection {
    /// The check of SPEC.md that failed.
    pub clause: &'static str,
    pub reason: String,
}

pub(crate) type Result<T> = std::result::Result<T, Rejection>;

impl Rejection {
    pub(crate) fn new(clause: &'static str, reason: impl Into<String>) -> Self {
        Self { clause, reason: reason.into() }
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} (SPEC {})", self.reason, self.clause)
    }
}

impl std::error::Error for Rejection {}

/// One check: its clause, what must hold, and what to say if it does not.
/// A comparison with a NaN is false, so it rejects.
macro_rules! ensure {
    ($clause:expr, $holds:expr, $($reason:tt)+) => {
        let holds: bool = $holds;
        if !holds {
            return Err($crate::error::Rejection::new($clause, format!($($reason)+)));
        }
    };
}
pub(crate) use ensure;

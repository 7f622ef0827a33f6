//! The independent checker for certificates of `acsv`. SPEC.md defines what it does, and the
//! modules follow its order: `certificate` and `encoding`, `arithmetic`, `asymptotics`, `system`.

#![forbid(unsafe_code)]

mod arithmetic;
mod asymptotics;
#[doc(hidden)]
pub mod certificate;
mod encoding;
mod error;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod system;
mod verdict;

pub use certificate::Certificate;
pub use encoding::{decode, digest, encode};
pub use error::Rejection;
pub use verdict::{Proved, Verdict, verify};

/// The parts of a verdict on a diagonal.
pub mod diagonal {
    pub use crate::asymptotics::verdict::*;
}

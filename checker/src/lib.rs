//! The independent checker for certificates of `acsv`. SPEC.md defines what it does, and the
//! modules follow its order: `certificate` and `encoding`, `arithmetic`, `asymptotics`, `system`.

#![forbid(unsafe_code)]
#![allow(dead_code)]

mod arithmetic;
#[doc(hidden)]
pub mod certificate;
mod encoding;
mod error;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod system;

pub use certificate::Certificate;
pub use encoding::{decode, digest, encode};
pub use error::Rejection;

//! Why a system has no representation.

use std::fmt;

/// A refusal, with its cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// The system or the options are malformed.
    Invalid(String),
    /// The solutions include a curve.
    InfinitelyMany,
    /// The system is past a limit.
    TooLarge(Limit),
    /// No prime that was tried gave a consistent answer; another seed may.
    Unlucky,
}

/// The limit that a system is past.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// More solutions than this, counted with multiplicity.
    Solutions(usize),
    /// A monomial of higher total degree than this.
    Degree(u32),
    /// More work than `Options::work_limit`.
    Work,
    /// A matrix too large to hold.
    Memory,
    /// Numbers that only more precision than the checker allows would tell apart.
    Precision,
    /// A proof that no solution is missing that is too large to find or to store.
    Proof,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid(reason) => write!(f, "{reason}"),
            Self::InfinitelyMany => write!(f, "the system has infinitely many solutions"),
            Self::TooLarge(Limit::Solutions(most)) => {
                write!(f, "the system has more than {most} solutions, counted with multiplicity")
            }
            Self::TooLarge(Limit::Degree(most)) => {
                write!(f, "solving the system needs a monomial of degree above {most}")
            }
            Self::TooLarge(Limit::Work) => {
                write!(f, "solving the system needs more work than the limit allows")
            }
            Self::TooLarge(Limit::Memory) => {
                write!(f, "solving the system needs a matrix whose size is past the limit")
            }
            Self::TooLarge(Limit::Precision) => {
                write!(f, "telling the solutions apart needs more precision than the limit allows")
            }
            Self::TooLarge(Limit::Proof) => {
                write!(
                    f,
                    "proving that no solution is missing needs more work than the limit allows"
                )
            }
            Self::Unlucky => write!(f, "no prime gave a consistent answer; try another seed"),
        }
    }
}

impl std::error::Error for Error {}

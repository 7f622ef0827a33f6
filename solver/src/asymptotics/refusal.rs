//! The hypotheses that can fail, in the user's words.

use crate::Failure;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    NoTriangleForm,
    ConeEdge,
    NotTransverse,
    Continuum,
    NoCriticalPoint,
    InfinitelyMany,
    NoneMinimal,
    NoneMinimalAndSingular,
    Degenerate,
    NotSmooth,
    OtherZeros,
    NegativeCoefficients,
    NoPositivePoint,
    CoverTooLarge,
    TooManyPoints,
    LongPeriod,
    Undecided,
    ManyOrders,
}

impl fmt::Display for Cause {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Self::NoTriangleForm => {
                "the triangle inequality is not sharp: no point makes all the terms of the \
                 denominator, but its constant, of one sign"
            }
            Self::ConeEdge => {
                "the direction is on the edge of the cone of a multiple point: a factor vanishes \
                 there without contributing"
            }
            Self::NotTransverse => "the factors that meet on the minimal torus are not transverse",
            Self::Continuum => "infinitely many critical points lie on the minimal torus",
            Self::NoCriticalPoint => "there is no smooth critical point with non-zero coordinates",
            Self::InfinitelyMany => "there are infinitely many critical points",
            Self::NoneMinimal => "no smooth critical point is minimal",
            Self::NoneMinimalAndSingular => {
                "no smooth critical point is minimal, and the zero set of the denominator has \
                 non-smooth points, which may govern the asymptotics"
            }
            Self::Degenerate => {
                "a critical point on the minimal torus is degenerate: the real part of its phase \
                 Hessian is not positive definite"
            }
            Self::NotSmooth => "the zero set of the denominator is non-smooth on the minimal torus",
            Self::OtherZeros => {
                "the denominator vanishes, or comes within 1e-12 of it, at a point of the torus \
                 that is not a smooth critical point: a non-smooth point, or a curve of zeros"
            }
            Self::NegativeCoefficients => {
                "the segment route assumes non-negative coefficients, and negative ones persist"
            }
            Self::NoPositivePoint => "no smooth positive critical point passes the segment test",
            Self::CoverTooLarge => {
                "the cover of the torus is past the limit: too many variables, terms or boxes"
            }
            Self::TooManyPoints => "the number of contact points is past the limit",
            Self::LongPeriod => "the period of the sequence is past the limit",
            Self::Undecided => {
                "whether two moduli are equal, or a term vanishes, needs the exact points, and \
                 their degree is past the limit"
            }
            Self::ManyOrders => "the expansion to that many orders is past the limit",
        })
    }
}

impl From<Cause> for Failure {
    fn from(cause: Cause) -> Self {
        Self::refused(cause.to_string())
    }
}

/// Refuses a size past one of the checker's limits.
pub fn within(what: &str, size: usize, limit: usize) -> Result<(), Failure> {
    if size > limit {
        return Err(Failure::refused(format!("{what} is past the limit of {limit}")));
    }
    Ok(())
}

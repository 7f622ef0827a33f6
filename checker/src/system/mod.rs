//! Certificates for polynomial systems.

crate::certificate::records! {
    pub struct SystemCertificate {}
    pub struct Solutions {}
}

use crate::arithmetic::{ball::Ball, polynomial::Poly};

pub(crate) fn all_solutions(
    _variables: usize,
    _equations: &[Poly],
    _inequation: &Poly,
    _proof: &Solutions,
) -> crate::error::Result<Vec<Vec<Ball>>> {
    Err(crate::Rejection::new("S1", "systems are not verified yet"))
}

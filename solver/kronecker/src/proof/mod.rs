//! The exact parts of a certificate: why no solution is missing.

mod bezout;
mod derivation;
mod polynomial;
mod prime;
mod reduction;
mod relations;

use crate::{Error, Options, Representation, System};
use acsv_check::system::Completeness;

pub(crate) fn completeness(
    system: &System,
    representation: &Representation,
    options: &Options,
) -> Result<Completeness, Error> {
    match bezout::attained(system, representation) {
        Some(proof) => Ok(proof),
        None => derivation::derive(system, representation, options).map(Completeness::Derivation),
    }
}

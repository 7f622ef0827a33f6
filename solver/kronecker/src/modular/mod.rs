//! The uncertified representation, found modulo primes and lifted to the integers.

use crate::{Error, Options, Representation, System};

/// The distinct solutions of a system. The answer is correct with high probability, not proved.
pub fn represent(_system: &System, _options: &Options) -> Result<Representation, Error> {
    Err(Error::Invalid("the modular method is not written yet".to_owned()))
}

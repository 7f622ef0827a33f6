//! What the fuzz targets share. The solver's parsers are included by path, to leave FLINT out.

#[path = "../../solver/src/encoding.rs"]
mod encoding;
#[path = "../../solver/src/failure.rs"]
#[allow(dead_code)]
mod failure;
#[path = "../../solver/src/input/mod.rs"]
#[allow(dead_code, unused_imports)]
mod input;

pub mod certificate;
pub mod parsers;

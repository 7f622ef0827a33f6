//! FLINT's rationals, for passing values in and out.

use crate::fmpz::Fmpz;
use flint3_sys as ffi;
use rug::Rational;

/// An owned FLINT rational, laid out as `fmpq` is.
#[repr(C)]
pub(crate) struct Fmpq(Fmpz, Fmpz);

impl Fmpq {
    pub fn new(value: &Rational) -> Self {
        Self(Fmpz::new(value.numer()), Fmpz::new(value.denom()))
    }

    pub fn raw(&self) -> *const ffi::fmpq {
        (&raw const *self).cast()
    }

    /// The value that `fill` writes over zero.
    pub fn read(fill: impl FnOnce(*mut ffi::fmpq)) -> Rational {
        let mut value = Self(Fmpz(0), Fmpz(1));
        fill((&raw mut value).cast());
        Rational::from((value.0.into_integer(), value.1.into_integer()))
    }
}

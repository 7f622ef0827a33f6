//! FLINT's integers, for passing values in and out.

use flint3_sys as ffi;
use rug::{Integer, integer::Order};

/// An owned FLINT integer.
#[repr(transparent)]
pub(crate) struct Fmpz(pub ffi::fmpz);

impl Fmpz {
    pub fn new(value: &Integer) -> Self {
        let (mut result, limbs) = (Self(0), value.to_digits::<u64>(Order::Lsf));
        if !limbs.is_empty() {
            // SAFETY: `limbs` has the stated, positive length, and 0 is an initialised fmpz.
            unsafe {
                ffi::fmpz_set_ui_array(&mut result.0, limbs.as_ptr(), limbs.len() as i64);
                if value.is_negative() {
                    ffi::fmpz_neg(&raw mut result.0, &raw const result.0);
                }
            }
        }
        result
    }

    pub fn into_integer(mut self) -> Integer {
        // SAFETY: the fmpz is initialised, and is not negative when its limbs are read.
        unsafe {
            let sign = ffi::fmpz_sgn(&self.0);
            ffi::fmpz_abs(&raw mut self.0, &raw const self.0);
            let mut limbs = vec![0_u64; ffi::fmpz_size(&self.0) as usize + 1];
            ffi::fmpz_get_ui_array(limbs.as_mut_ptr(), limbs.len() as i64, &self.0);
            Integer::from_digits(&limbs, Order::Lsf) * sign
        }
    }
}

impl Drop for Fmpz {
    fn drop(&mut self) {
        // SAFETY: the fmpz is initialised and not used again.
        unsafe { ffi::fmpz_clear(&mut self.0) }
    }
}

//! Integer lattices, each given by the rows of a matrix.

use crate::fmpz::Fmpz;
use flint3_sys as ffi;
use rug::Integer;
use std::mem::MaybeUninit;

pub type Rows = Vec<Vec<Integer>>;

struct Matrix(ffi::fmpz_mat_struct);

/// The rows of the Hermite normal form that are not zero: a basis of the same lattice.
pub fn hermite(rows: &Rows) -> Rows {
    let (matrix, mut form) = (Matrix::new(rows), Matrix::new(rows));
    // SAFETY: both matrices are initialised, with the same shape.
    unsafe { ffi::fmpz_mat_hnf(&mut form.0, &matrix.0) };
    form.rows().into_iter().filter(|row| row.iter().any(|entry| *entry != 0)).collect()
}

/// An LLL-reduced basis of the lattice, with short rows first.
pub fn reduce(rows: &Rows) -> Rows {
    let mut matrix = Matrix::new(rows);
    let mut options = MaybeUninit::uninit();
    // SAFETY: the options are initialised before use, and no transformation is asked for.
    unsafe {
        let (basis, gram) = (ffi::rep_type_Z_BASIS, ffi::gram_type_APPROX);
        ffi::fmpz_lll_context_init(options.as_mut_ptr(), 0.75, 0.51, basis, gram);
        // Doubles nearly always do, and skip a proof of reduction that costs more than the rest.
        if ffi::fmpz_lll_d(&mut matrix.0, std::ptr::null_mut(), options.as_ptr()) == -1 {
            ffi::fmpz_lll(&mut matrix.0, std::ptr::null_mut(), options.as_ptr());
        }
    }
    matrix.rows()
}

impl Matrix {
    fn new(rows: &Rows) -> Self {
        let columns = rows.first().map_or(0, Vec::len);
        assert!(columns > 0 && rows.iter().all(|row| row.len() == columns), "not a matrix");
        let mut raw = MaybeUninit::uninit();
        // SAFETY: the matrix is initialised first, and each index is within its shape.
        unsafe {
            ffi::fmpz_mat_init(raw.as_mut_ptr(), rows.len() as i64, columns as i64);
            for (i, row) in (0..).zip(rows) {
                for (j, entry) in (0..).zip(row) {
                    ffi::fmpz_set(ffi::fmpz_mat_entry(raw.as_ptr(), i, j), &Fmpz::new(entry).0);
                }
            }
            Self(raw.assume_init())
        }
    }

    fn rows(&self) -> Rows {
        let entry = |i: i64, j: i64| {
            let mut value = Fmpz(0);
            // SAFETY: the index is within the shape.
            unsafe { ffi::fmpz_set(&mut value.0, ffi::fmpz_mat_entry(&self.0, i, j)) };
            value.into_integer()
        };
        (0..self.0.r).map(|i| (0..self.0.c).map(|j| entry(i, j)).collect()).collect()
    }
}

impl Drop for Matrix {
    fn drop(&mut self) {
        // SAFETY: the matrix is initialised and not used again.
        unsafe { ffi::fmpz_mat_clear(&mut self.0) }
    }
}

#[cfg(test)]
mod tests {
    use super::{Rows, hermite, reduce};

    fn rows(entries: &[[i32; 2]]) -> Rows {
        entries.iter().map(|row| row.map(Into::into).to_vec()).collect()
    }

    #[test]
    fn both_bases_span_the_same_lattice() {
        assert_eq!(hermite(&rows(&[[2, 0], [0, 2], [3, 3]])), rows(&[[1, 1], [0, 2]]));
        let reduced = reduce(&rows(&[[101, 99], [100, 98]]));
        assert!(reduced.iter().flatten().all(|entry| *entry.as_abs() <= 1));
        assert_eq!(hermite(&reduced), rows(&[[1, 1], [0, 2]]));
    }
}

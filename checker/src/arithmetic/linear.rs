//! Gaussian elimination, in order and without row swaps.

use super::ring::Ring;
use crate::error::Result;

pub type Matrix<R> = Vec<Vec<R>>;

pub fn tabulate<R>(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> R) -> Matrix<R> {
    (0..rows).map(|i| (0..columns).map(|j| entry(i, j)).collect()).collect()
}

pub fn dot<'a, R: Ring + 'a>(left: &[R], right: impl IntoIterator<Item = &'a R>) -> R {
    let products = left.iter().zip(right).filter(|(a, b)| !a.is_zero() && !b.is_zero());
    products.fold(left[0].integer(0), |sum, (a, b)| sum.plus(&a.times(b)))
}

/// Turns (A | B), with A square, into A⁻¹·B, and returns the pivots of A.
/// Fails unless each of them is invertible.
pub fn eliminate<R: Ring>(rows: &mut Matrix<R>) -> Result<Vec<R>> {
    let mut pivots = Vec::new();
    for i in 0..rows.len() {
        let column: Vec<R> = rows.iter_mut().map(|row| row.remove(0)).collect();
        let inverse = column[i].inverse()?;
        let scaled: Vec<R> = rows[i].iter().map(|entry| entry.times(&inverse)).collect();
        for (k, factor) in column.iter().enumerate().filter(|(k, a)| *k != i && !a.is_zero()) {
            let factor = factor.scaled(-1);
            rows[k].iter_mut().zip(&scaled).for_each(|(a, b)| *a = a.plus(&factor.times(b)));
        }
        rows[i] = scaled;
        pivots.push(column[i].clone());
    }
    Ok(pivots)
}

pub fn invert<R: Ring>(mut matrix: Matrix<R>) -> Result<Matrix<R>> {
    let size = matrix.len();
    for (i, row) in matrix.iter_mut().enumerate() {
        (0..size).for_each(|j| row.push(row[0].integer(i32::from(i == j))));
    }
    eliminate(&mut matrix)?;
    Ok(matrix)
}

/// Whether the real part of a symmetric matrix is proved to be positive definite.
pub fn is_positive_definite(matrix: &Matrix<super::ball::Ball>) -> bool {
    let mut real = tabulate(matrix.len(), matrix.len(), |i, j| matrix[i][j].real_part());
    eliminate(&mut real).is_ok_and(|pivots| pivots.iter().all(|pivot| pivot.is_positive()))
}

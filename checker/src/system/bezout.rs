//! Completeness by Bézout's bound: as many isolated solutions as the degrees allow.

use super::{chart::degree, solutions::Probe};
use crate::arithmetic::polynomial::Poly;
use crate::error::{Result, ensure};
use rug::Integer;

/// Check S7: the number of points reaches the weighted bound of the chosen equations.
pub fn count<'a>(
    variables: usize,
    all: &'a [Poly],
    chosen: &[u32],
    weights: &[u32],
    points: usize,
) -> Result<Vec<&'a Poly>> {
    let equations: Vec<&Poly> = chosen.iter().filter_map(|&i| all.get(i as usize)).collect();
    let square = [chosen.len(), equations.len(), weights.len()] == [variables; 3];
    ensure!("S7", square, "Bézout's bound needs one equation and one weight for each variable");
    let degrees = equations.iter().map(|f| degree(f, |j| weights[j] as usize));
    let bound = degrees.fold(Integer::from(1), |product, degree| product * degree);
    let reached = weights.iter().fold(Integer::from(points), |product, weight| product * weight);
    ensure!("S7", reached > 0 && reached == bound, "the points do not reach Bézout's bound");
    Ok(equations)
}

/// Check S8: the Jacobian determinant vanishes at no point, so each is isolated.
pub fn regular(equations: &[&Poly], mixer: u32, probe: &Probe) -> Result<()> {
    let gradient = |f| (0..equations.len()).map(|j| derivative(f, j)).collect::<Vec<_>>();
    let rows = equations.iter().map(|f| probe.values(&gradient(f)));
    let mut rows: Vec<Vec<Integer>> = rows.collect::<Result<_>>()?;
    // Chiò's condensation: each round multiplies the determinant by a power of the pivot.
    while rows.len() > 1 {
        let mut top = rows.remove(0);
        let mut scale = Integer::from(1);
        for row in &rows {
            scale *= mixer;
            top.iter_mut().zip(row).for_each(|(a, b)| *a += &scale * b);
        }
        for row in &mut rows {
            let first = row.remove(0);
            for (a, b) in row.iter_mut().zip(&top[1..]) {
                *a = (Integer::from(&*a * &top[0]) - &first * b) % &probe.modulus;
            }
        }
    }
    ensure!("S8", probe.never_vanishes(&rows[0][0]), "a point may not be an isolated solution");
    Ok(())
}

fn derivative(polynomial: &Poly, j: usize) -> Poly {
    let terms = polynomial.euler(j).terms.into_iter();
    terms.map(|(m, a)| ([&m[..j], &[m[j] - 1], &m[j + 1..]].concat(), a)).collect()
}

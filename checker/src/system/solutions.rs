//! The roots of P stand for the solutions, one for each.

use super::chart::{Chart, primitive};
use super::{Completeness, Solutions, completeness, roots::enclose, roots::isolate};
use crate::arithmetic::{ball::Ball, polynomial::Poly, ring::Ring};
use crate::error::{Result, ensure};

/// Below this many solutions, threads cost more than they save.
const THREADED: usize = 40;
const THREADS: usize = 4;

/// A root of P, and the coordinates of its solution. They are real if the root's midpoint is.
pub type Point = (Ball, Vec<Ball>);

/// One enclosure for each complex solution. Each that is not real is next to its conjugate.
pub fn all_solutions(
    variables: usize,
    equations: &[Poly],
    inequation: &Poly,
    proof: &Solutions,
) -> Result<Vec<Vec<Ball>>> {
    let chart = Chart::read(variables, proof)?;
    let points = list(&chart, &verify(&chart, equations, inequation, proof)?)?;
    Ok(points.into_iter().map(|(_, point)| point).collect())
}

/// Checks S3 to S10: the chart gives every solution, and nothing else. Returns the roots of P on
/// and above the real axis.
pub fn verify(chart: &Chart, all: &[Poly], other: &Poly, proof: &Solutions) -> Result<Vec<Ball>> {
    let equations: Vec<Poly> = all.iter().map(primitive).collect::<Result<_>>()?;
    let (inequation, roots) = (primitive(other)?, isolate(&chart.polynomial, &proof.roots)?);
    match &proof.completeness {
        Completeness::Bezout { equations: chosen, weights } => {
            completeness::bezout(chart, &equations, chosen, weights)?
        }
        Completeness::Derivation(steps) => {
            completeness::derivation(chart, &equations, &inequation, steps)?
        }
    }
    if roots.is_empty() {
        return Ok(roots);
    }
    let kept = chart.never_vanishes(&[&inequation], &|point| inequation.evaluate(point))?;
    ensure!("S9", kept, "the inequation may fail at a point");
    let substitute = |f| chart.vanishes("S10", f, &chart.polynomial);
    let threads = if chart.polynomial.degree() < THREADED { 1 } else { THREADS };
    std::thread::scope(|scope| {
        let shares = equations.chunks(equations.len().div_ceil(threads).max(1));
        let running: Vec<_> =
            shares.map(|f| scope.spawn(|| f.iter().try_for_each(substitute))).collect();
        running.into_iter().try_for_each(|thread| thread.join().expect("no check panics"))
    })?;
    Ok(roots)
}

/// The solutions at these roots and at their conjugates.
pub fn list(chart: &Chart, roots: &[Ball]) -> Result<Vec<Point>> {
    let mut points = Vec::new();
    for u in roots {
        let scale = enclose(&chart.denominator, u).inverse()?;
        let z: Vec<Ball> = chart.numerators.iter().map(|q| enclose(q, u).times(&scale)).collect();
        let mirror = (u.conjugate(), z.iter().map(Ball::conjugate).collect());
        points.extend([(u.clone(), z), mirror].into_iter().take(if u.im.is_zero() {
            1
        } else {
            2
        }));
    }
    Ok(points)
}

//! The roots of P stand for the solutions, one for each.

use super::{Completeness::*, *};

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
        Bezout { equations: chosen, weights } => bezout(chart, &equations, chosen, weights)?,
        Derivation(steps) => derivation(chart, &equations, &inequation, steps)?,
    }
    if roots.is_empty() {
        return Ok(roots);
    }
    let kept = chart.never_vanishes(&[&inequation], &|point| inequation.evaluate(point))?;
    ensure!("S9", kept, "the inequation may fail at a point");
    let p = &chart.polynomial;
    let check = |share: &[Poly]| share.iter().try_for_each(|f| chart.vanishes("S10", f, p));
    std::thread::scope(|scope| {
        let shares = equations.chunks(equations.len().div_ceil(THREADS).max(1));
        let threads: Vec<_> = shares.map(|share| scope.spawn(|| check(share))).collect();
        threads.into_iter().try_for_each(|thread| thread.join().expect("no check panics"))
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
        points.push((u.clone(), z));
        points.extend((!u.im.is_zero()).then_some(mirror));
    }
    Ok(points)
}

/// Checks S3 and S4: the discs and their mirror images hold one root each, and so all of them.
/// Returns a ball around each root, whose midpoint is real if the root is.
fn isolate(polynomial: &Univariate, roots: &[Root]) -> Result<Vec<Ball>> {
    let (degree, derivative) = (polynomial.degree(), polynomial.derivative());
    let count: usize = roots.iter().map(|root| if root.disc.im.0 == 0 { 1 } else { 2 }).sum();
    ensure!("S3", count == degree, "the discs stand for {count} roots, and P has {degree}");
    let (mut discs, mut enclosures) = (Vec::new(), Vec::new());
    for Root { disc, precision } in roots {
        let parts = [disc.re.0.numer(), disc.im.0.numer(), disc.radius.0.denom()];
        let paid: usize = parts.iter().map(|part| part.significant_digits::<bool>()).sum();
        within("precision", *precision as usize, PRECISION.min(limits::FREE_PRECISION + 4 * paid))?;
        ensure!("S3", *precision >= 64, "the precision of a root is below 64 bits");
        let above = disc.im.0 == 0 || disc.im.0 > disc.radius.0;
        ensure!("S3", above, "a disc is neither centred on the real axis nor above it");
        let centre = Ball::exact(*precision, &disc.re.0, &disc.im.0);
        let whole = centre.widened(&up(&disc.radius.0));
        ensure!("S3", discs.iter().all(|other| whole.is_apart_from(other)), "two discs meet");
        // P′/P is the sum of 1/(u − root), so some root is within degree·|P/P′|.
        let step = enclose(polynomial, &centre).over(&enclose(&derivative, &centre));
        let reach = step.map_or(up(f64::INFINITY), |step| step.scaled(degree).upper());
        ensure!("S4", reach <= disc.radius.0, "a disc may hold no root of P");
        discs.push(whole);
        enclosures.push(centre.widened(&reach));
    }
    Ok(enclosures)
}

/// The values on a ball with at least 64 bits of precision. Horner's rule runs on the midpoint
/// alone, and its errors are bounded at the end, which is ten times faster than ball arithmetic.
pub fn enclose(polynomial: &Univariate, point: &Ball) -> Ball {
    let (precision, reach) = (point.precision(), point.upper());
    let [mut re, mut im, mut cross, mut square] = [(); 4].map(|()| Float::new(precision));
    // A polynomial with larger, positive coefficients, and its derivative, at `reach`.
    let (mut size, mut slope) = (up(0), up(0));
    for c in polynomial.coefficients.iter().rev() {
        cross.assign(&re * &point.im);
        square.assign(&im * &point.im);
        (re, im) = (re * &point.re - &square + c, im * &point.re + &cross);
        // A doubled bound overflows first. A tiny one covers underflow, which needs a point not 0.
        let exponent = if c.is_zero() { exp_min() / 2 } else { c.significant_bits() as i32 + 1 };
        slope.mul_add_round(&reach, &size, Round::Up);
        size.mul_add_round(&reach, &(up(i32::from(*c != 0 || reach != 0)) << exponent), Round::Up);
    }
    let rounding = up(8 * polynomial.coefficients.len()) >> precision;
    Ball { re, im, radius: up(&size * &rounding + &up(&slope * &point.radius)) }
}

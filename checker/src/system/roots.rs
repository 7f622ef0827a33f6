//! The roots of P, and the values of polynomials at them. Every coefficient here is an integer.

use super::{Root, limits::FREE_PRECISION};
use crate::arithmetic::{ball::Ball, ball::up, ring::Ring, univariate::Univariate};
use crate::error::{Result, ensure};
use crate::limits::{PRECISION, within};
use rug::{Assign, Float, float::Round, float::exp_min};

/// The bits in the sum of the coefficients' sizes.
pub fn bits(polynomial: &Univariate) -> usize {
    polynomial.length().significant_digits::<bool>()
}

/// Checks S3 and S4: the discs and their mirror images hold one root each, and so all of them.
/// Returns a ball around each root, whose midpoint is real if the root is.
pub fn isolate(polynomial: &Univariate, roots: &[Root]) -> Result<Vec<Ball>> {
    let (degree, derivative) = (polynomial.degree(), polynomial.derivative());
    let count: usize = roots.iter().map(|root| if root.disc.im.0 == 0 { 1 } else { 2 }).sum();
    ensure!("S3", count == degree, "the discs stand for {count} roots, and P has {degree}");
    let (mut discs, mut enclosures) = (Vec::new(), Vec::new());
    for Root { disc, precision } in roots {
        let paid = disc.radius.0.denom().significant_bits() as usize + bits(polynomial);
        within("precision", *precision as usize, PRECISION.min(FREE_PRECISION + 4 * paid))?;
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
        // A bound that is never zero covers underflow, and one that is doubled overflows first.
        let bound = if c.is_zero() { exp_min() / 2 } else { c.significant_bits() as i32 + 1 };
        slope.mul_add_round(&reach, &size, Round::Up);
        size.mul_add_round(&reach, &(up(1) << bound), Round::Up);
    }
    let rounding = up(8 * polynomial.coefficients.len()) >> precision;
    Ball { re, im, radius: up(&size * &rounding + &slope * &point.radius) }
}

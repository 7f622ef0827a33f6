//! The roots of P stand for the solutions, one for each.

use super::chart::{Chart, primitive, value_at};
use super::limits::{FREE_PRECISION, PROBE_BITS, SOLUTIONS};
use super::product::{bits, integral, quotient};
use super::{Completeness, Root, Solutions, bezout, derivation};
use crate::arithmetic::ball::{Ball, up};
use crate::arithmetic::{polynomial::Poly, ring::Ring, univariate::Univariate};
use crate::error::{Result, ensure};
use crate::limits::{PRECISION, VARIABLES, within};
use rug::Integer;

/// Below this many solutions, threads cost more than they save.
const THREADED: usize = 40;
const THREADS: usize = 4;

/// A Kronecker representation that is proved to give every solution exactly once.
pub struct Verified {
    pub polynomial: Univariate,
    pub chart: Chart,
    /// Encloses each root on or above the real axis. A root is real if its midpoint is.
    pub roots: Vec<Ball>,
}

/// Tells whether integer polynomials share a root with P, from their values at one large integer.
pub struct Probe {
    pub chart: Chart,
    /// The value of P.
    pub modulus: Integer,
    /// Below the value of every factor of P that has a root.
    threshold: Integer,
}

/// One enclosure for each complex solution. A real solution's has real midpoints, and each of the
/// others is next to its conjugate.
pub(crate) fn all_solutions(
    variables: usize,
    equations: &[Poly],
    inequation: &Poly,
    proof: &Solutions,
) -> Result<Vec<Vec<Ball>>> {
    let listed = Verified::new(variables, equations, inequation, proof)?.list(true)?;
    Ok(listed.into_iter().map(|(_, point)| point).collect())
}

impl Verified {
    pub fn new(n: usize, equations: &[Poly], inequation: &Poly, proof: &Solutions) -> Result<Self> {
        let equations: Vec<Poly> = equations.iter().map(primitive).collect();
        let inequation = primitive(inequation);
        let (polynomial, chart) = read(n, proof)?;
        let degree = polynomial.degree();
        let roots = isolate(&polynomial, &proof.roots)?;
        let probe = Probe::new(&polynomial, &chart, &proof.probe.0)?;
        let excluded = probe.values(std::slice::from_ref(&inequation))?;
        ensure!("S6", probe.never_vanishes(&excluded[0]), "the inequation may fail at a point");
        // A quick consequence of S11, so that a false claim fails before the long work.
        for equation in equations.chunks(1) {
            ensure!("S11", probe.values(equation)?[0].is_zero(), "a point is not a solution");
        }
        match &proof.completeness {
            Completeness::Bezout { equations: chosen, weights, mixer } => {
                let square = bezout::count(n, &equations, chosen, weights, degree)?;
                bezout::regular(&square, *mixer, &probe)?;
            }
            Completeness::Derivation(steps) => {
                derivation::verify(n, &equations, &inequation, steps, degree)?;
            }
        }
        each(degree, &equations, |equation| {
            let numerators = chart.numerators(std::slice::from_ref(equation))?;
            let vanishes = quotient(&numerators[0], &polynomial).is_some();
            ensure!("S11", vanishes, "an equation does not vanish modulo P");
            Ok(())
        })?;
        Ok(Self { polynomial, chart, roots })
    }

    /// The root and the coordinates of each real solution, or of each solution.
    pub fn list(&self, complex: bool) -> Result<Vec<(Ball, Vec<Ball>)>> {
        let wanted: Vec<&Ball> = self.roots.iter().filter(|u| complex || u.im.is_zero()).collect();
        let groups = each(self.polynomial.degree(), &wanted, |&u| {
            let denominator = self.chart.denominator.evaluate(u);
            let coordinates = self.chart.coordinates.iter();
            let point =
                coordinates.map(|(q, k)| q.evaluate(u).over(&denominator.power(*k as i32)?));
            let point: Vec<Ball> = point.collect::<Result<_>>()?;
            let mirror = (u.conjugate(), point.iter().map(Ball::conjugate).collect());
            Ok([(u.clone(), point)].into_iter().chain((!u.im.is_zero()).then_some(mirror)))
        })?;
        Ok(groups.into_iter().flatten().collect())
    }
}

/// Checks S1 and S2: the representation is well formed, and distinct roots give distinct points.
fn read(variables: usize, proof: &Solutions) -> Result<(Univariate, Chart)> {
    within("variables", variables, VARIABLES)?;
    let counts = [proof.form.len(), proof.coordinates.len()];
    ensure!("S1", variables > 0 && counts == [variables; 2], "wrong number of coordinates");
    let polynomial = Univariate::read(&proof.polynomial);
    ensure!("S1", !polynomial.is_zero(), "P is zero");
    within("solutions", polynomial.degree(), SOLUTIONS)?;
    let common = proof.coordinates.iter().fold(Integer::from(1), |l, z| l.lcm(&z.denominator.0));
    within("bits in the denominators", common.significant_bits() as usize, PRECISION)?;
    let (mut coordinates, mut form) = (Vec::new(), integral(Vec::new()));
    for (z, c) in proof.coordinates.iter().zip(&proof.form) {
        let reduced = z.numerator.len() <= polynomial.degree() && z.denominator.0 > 0;
        ensure!("S1", reduced, "a coordinate is not reduced");
        let scale = integral(vec![(&common / &z.denominator.0).into()]);
        let numerator = Univariate::read(&z.numerator).times(&scale);
        form = form.plus(&numerator.times(&integral(vec![c.0.clone()])));
        coordinates.push((numerator, 1));
    }
    let denominator = polynomial.derivative().times(&integral(vec![common]));
    let excess = form.plus(&denominator.times(&integral(vec![0.into(), (-1).into()])));
    ensure!("S2", quotient(&excess, &polynomial).is_some(), "the linear form is not u");
    // Where the form is one variable, that variable is u itself, which is far cheaper.
    let used: Vec<usize> = (0..variables).filter(|&j| proof.form[j].0 != 0).collect();
    if let [j] = used[..]
        && proof.form[j].0 == 1
    {
        coordinates[j] = (integral(vec![0.into(), 1.into()]), 0);
    }
    Ok((polynomial, Chart::new(coordinates, denominator)))
}

/// Checks S3 and S4: the discs and their mirror images hold one root each, and so all of them.
fn isolate(polynomial: &Univariate, roots: &[Root]) -> Result<Vec<Ball>> {
    let (degree, derivative) = (polynomial.degree(), polynomial.derivative());
    let count: usize = roots.iter().map(|root| if root.disc.im.0 == 0 { 1 } else { 2 }).sum();
    ensure!("S3", count == degree, "the discs stand for {count} roots, and P has {degree}");
    let mut discs: Vec<Ball> = Vec::new();
    for Root { disc, precision } in roots {
        let paid = disc.radius.0.denom().significant_bits() as usize + bits(polynomial);
        within("precision", *precision as usize, PRECISION.min(FREE_PRECISION + 4 * paid))?;
        ensure!("S3", *precision >= 64, "the precision of a root is below 64 bits");
        let above = disc.im.0 == 0 || disc.im.0 > disc.radius.0;
        ensure!("S3", disc.radius.0 > 0 && above, "a disc is neither on nor above the real axis");
        let ball = Ball::exact(*precision, &disc.re.0, &disc.im.0).widened(&up(&disc.radius.0));
        ensure!("S3", discs.iter().all(|other| ball.is_apart_from(other)), "two discs meet");
        discs.push(ball);
    }
    each(degree, roots, |Root { disc, precision }| {
        // P′/P is the sum of 1/(u − root), so some root is within degree·|P/P′|.
        let centre = Ball::exact(*precision, &disc.re.0, &disc.im.0);
        let step = polynomial.evaluate(&centre).over(&derivative.evaluate(&centre));
        let reach = step.map_or(up(f64::INFINITY), |step| step.scaled(degree).upper());
        ensure!("S4", reach <= disc.radius.0, "a disc may hold no root of P");
        Ok(centre.widened(&reach))
    })
}

impl Probe {
    /// Check S5: every root is smaller than half the probe, by Cauchy's bound.
    fn new(polynomial: &Univariate, chart: &Chart, probe: &Integer) -> Result<Self> {
        let size = probe.significant_bits() as usize * polynomial.degree().max(1);
        within("bits at the probe", size, PROBE_BITS)?;
        let threshold = Integer::from(probe >> 1);
        let mut sizes: Vec<Integer> = polynomial.coefficients.clone();
        sizes.iter_mut().for_each(Integer::abs_mut);
        sizes[polynomial.degree()] *= -1;
        let beyond = threshold > 0 && value_at(&integral(sizes), &threshold) < 0;
        ensure!("S5", beyond, "the probe is too near the roots of P");
        let modulus = value_at(polynomial, probe);
        Ok(Self { chart: chart.at(probe, modulus.clone()), modulus, threshold })
    }

    /// The numerators of polynomials with integer coefficients at the probe, modulo P's value.
    pub fn values(&self, polynomials: &[Poly]) -> Result<Vec<Integer>> {
        let numerators = self.chart.numerators(polynomials)?;
        Ok(numerators.iter().map(|constant| value_at(constant, &Integer::new())).collect())
    }

    /// Whether an integer polynomial with this value at the probe has no root in common with P.
    pub fn never_vanishes(&self, value: &Integer) -> bool {
        Integer::from(value.gcd_ref(&self.modulus)) <= self.threshold
    }
}

/// Maps over `items` in order, on several threads if there are many solutions.
fn each<T: Sync, U: Send>(
    solutions: usize,
    items: &[T],
    work: impl Fn(&T) -> Result<U> + Sync,
) -> Result<Vec<U>> {
    let run = |chunk: &[T]| chunk.iter().map(&work).collect::<Result<Vec<U>>>();
    if solutions < THREADED {
        return run(items);
    }
    std::thread::scope(|scope| {
        let chunks = items.chunks(items.len().div_ceil(THREADS).max(1));
        let threads: Vec<_> = chunks.map(|chunk| scope.spawn(|| run(chunk))).collect();
        let parts = threads.into_iter().map(|thread| thread.join().expect("no check panics"));
        Ok(parts.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    })
}

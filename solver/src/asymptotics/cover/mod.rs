//! The cover route: any signs, by a subdivision of the torus (SPEC 9).

mod guess;
mod local;
pub mod ray;
mod taylor;
mod tree;

use super::algebra::{Ball, Poly, degree};
use super::critical::{Critical, Equations, same_point, same_torus};
use super::frame::{Frame, pick};
use super::function::Factor;
use super::system::{self, Solved};
use super::{Dominance, Evidence, Problem, listing, refusal::Cause, triangle};
use crate::Failure;
use acsv_check::certificate::{Bystander, Cover};
use acsv_check::limits::{COVER_SIZE, COVER_VARIABLES};
use std::rc::Rc;
use tree::Cell;

/// A smooth critical point of one irreducible factor.
struct Candidate {
    factor: usize,
    point: Vec<Ball>,
    solved: Option<Solved>,
}

/// The inner error is the cause, if no torus can be covered.
pub fn search(problem: &Problem, numeric: bool) -> Result<Result<Dominance, Cause>, Failure> {
    let factors = problem.irreducible()?;
    let Some(frame) = Frame::of(factors, &problem.direction) else {
        return Ok(Err(Cause::NoCriticalPoint));
    };
    let polynomials: Vec<Poly> =
        factors.iter().map(|factor| frame.polynomial(&factor.polynomial)).collect();
    if polynomials.iter().any(|h| is_too_large(h, &frame)) {
        return Ok(Err(Cause::CoverTooLarge));
    }
    let mut cause = Cause::NoneMinimal;
    // Newton's method alone may miss a point, so the systems are solved if it is not enough.
    for solve in [false, true].into_iter().filter(|&solve| solve || numeric) {
        let (candidates, infinite) = candidates(&polynomials, &frame, problem.bits, solve);
        cause = match (infinite, candidates.is_empty()) {
            (true, _) => Cause::InfinitelyMany,
            (false, true) => Cause::NoCriticalPoint,
            (false, false) => Cause::NoneMinimal,
        };
        for torus in plausible_tori(&candidates, &polynomials, &frame) {
            match prove(problem, &frame, &torus)? {
                Ok(found) => return Ok(Ok(found)),
                Err(Cause::CoverTooLarge) => return Ok(Err(Cause::CoverTooLarge)),
                Err(Cause::NoneMinimal) => {}
                Err(_) if infinite => {}
                Err(why) => cause = why,
            }
        }
    }
    let radical = frame.polynomial(&triangle::merged(problem.direction.len(), factors)?.polynomial);
    let singular =
        cause == Cause::NoneMinimal && system::has_singular_point(&radical, frame.dimension());
    Ok(Err(if singular { Cause::NoneMinimalAndSingular } else { cause }))
}

fn is_too_large(polynomial: &Poly, frame: &Frame) -> bool {
    let weights = ray_weights(frame);
    let along_ray = polynomial.0.keys().map(|m| degree(m, &weights)).max().unwrap_or(0);
    frame.dimension() > COVER_VARIABLES || polynomial.0.len().max(along_ray as usize) > COVER_SIZE
}

/// In one coordinate, the ray can be taken in that coordinate itself.
fn ray_weights(frame: &Frame) -> Vec<i32> {
    if frame.dimension() == 1 { vec![1] } else { frame.weights() }
}

/// The smooth critical points of every factor, and whether one factor has infinitely many.
fn candidates(
    polynomials: &[Poly],
    frame: &Frame,
    bits: u32,
    solve: bool,
) -> (Vec<Candidate>, bool) {
    let (mut all, mut infinite) = (Vec::new(), false);
    for (factor, polynomial) in polynomials.iter().enumerate() {
        let equations = Rc::new(Equations {
            factors: vec![polynomial.clone()],
            direction: frame.direction.clone(),
        });
        match solve.then(|| system::smooth_points(&equations, bits)) {
            Some(Ok(points)) => {
                all.extend(points.into_iter().map(|solved| Candidate {
                    factor,
                    point: solved.point.clone(),
                    solved: Some(solved),
                }));
            }
            failed => {
                infinite |= matches!(failed, Some(Err(acsv_kronecker::Error::InfinitelyMany)));
                let points = guess::smooth_points(&equations, &frame.weights(), bits);
                all.extend(points.iter().map(|point| Candidate {
                    factor,
                    point: point.at(bits),
                    solved: None,
                }));
            }
        }
    }
    (all, infinite)
}

/// The candidates on each torus that a few rays do not rule out.
fn plausible_tori<'a>(
    candidates: &'a [Candidate],
    polynomials: &[Poly],
    frame: &Frame,
) -> Vec<Vec<&'a Candidate>> {
    let weights = ray_weights(frame);
    let mut tori: Vec<Vec<&Candidate>> = Vec::new();
    for candidate in candidates {
        let known = tori.iter().any(|torus| same_torus(&torus[0].point, &candidate.point));
        if !known && polynomials.iter().all(|h| ray::may_be_minimal(h, &candidate.point, &weights))
        {
            tori.push(
                candidates
                    .iter()
                    .filter(|other| same_torus(&other.point, &candidate.point))
                    .collect(),
            );
        }
    }
    tori
}

fn prove(
    problem: &Problem,
    frame: &Frame,
    torus: &[&Candidate],
) -> Result<Result<Dominance, Cause>, Failure> {
    let (factors, bits) = (problem.irreducible()?, problem.bits);
    let (active, others): (Vec<usize>, Vec<usize>) =
        (0..factors.len()).partition(|&i| torus.iter().any(|candidate| candidate.factor == i));
    let merged = triangle::merged(problem.direction.len(), &pick(factors, &active))?;
    let polynomial = frame.polynomial(&merged.polynomial);
    let equations = Rc::new(Equations {
        factors: vec![polynomial.clone()],
        direction: frame.direction.clone(),
    });
    let points: Vec<Critical> = torus
        .iter()
        .map(|candidate| Critical::known(&equations, candidate.point.clone(), bits))
        .collect();
    let radii: Vec<Ball> = torus[0].point.iter().map(Ball::modulus).collect();
    let prove = || {
        listing::require_smooth_and_definite(&points, bits)?;
        let (period, seeds) = listing::arrange(&points, frame, bits)?;
        let cover = match frame.dimension() {
            1 => poles_are_nearest(&polynomial, &points, bits)
                .then_some(None)
                .ok_or(Cause::NoneMinimal)?,
            _ => Some(cover(&polynomial, frame, &radii, &seeds)?),
        };
        let bystanders = others.iter().map(|&i| keep_clear(frame, &factors[i], &radii));
        let first = torus.iter().find(|candidate| same_point(&candidate.point, &seeds[0].at(bits)));
        Ok(Dominance {
            factors: [vec![merged.clone()], pick(factors, &others)].concat(),
            bystanders: bystanders.collect::<Result<_, Cause>>()?,
            frame: frame.clone(),
            period,
            solved: first.and_then(|candidate| candidate.solved.clone()),
            seeds,
            evidence: Evidence::Cover(cover),
        })
    };
    Ok(prove())
}

/// In one coordinate: whether every other root is further from the origin.
fn poles_are_nearest(polynomial: &Poly, poles: &[Critical], bits: u32) -> bool {
    let radius = poles[0].at(bits)[0].modulus();
    let mut rest = ray::restrict(polynomial, std::slice::from_ref(&radius), &[1]);
    poles.iter().for_each(|pole| drop(ray::divide(&mut rest, &pole.at(bits)[0].over(&radius))));
    // If it is too near to call here, the checker decides at its own precision.
    ray::has_zero_inside(rest) != Some(true)
}

/// The proof that a factor, in the original variables, has no zero on the closed polydisc.
pub fn keep_clear(frame: &Frame, factor: &Factor, radii: &[Ball]) -> Result<Bystander, Cause> {
    let factor = frame.factor(factor);
    if triangle::lower_bound(&factor, radii).is_some_and(|bound| bound.is_positive()) {
        return Ok(Bystander::Triangle);
    }
    cover(&factor.polynomial, frame, radii, &[]).map(|cover| Bystander::Cover(Box::new(cover)))
}

fn cover(
    polynomial: &Poly,
    frame: &Frame,
    radii: &[Ball],
    contacts: &[Critical],
) -> Result<Cover, Cause> {
    if is_too_large(polynomial, frame) {
        return Err(Cause::CoverTooLarge);
    }
    let weights = frame.weights();
    let mut rays = ray::random_rays(polynomial, radii, &weights).take(8);
    let (ray, _) = rays
        .find(|(_, zero)| zero.is_some())
        .filter(|(_, zero)| *zero == Some(false))
        .ok_or(Cause::NoneMinimal)?;
    let boxes = contacts
        .iter()
        .map(local::local_box)
        .collect::<Option<Vec<_>>>()
        .ok_or(Cause::Degenerate)?;
    let mut cells = Vec::new();
    for (contact, local) in contacts.iter().zip(&boxes) {
        let mut cell = Cell::default();
        for (j, w) in contact.at(96).iter().enumerate() {
            let (re, im) = w.over(&w.modulus()).doubles();
            cell.centre[j] = (im.atan2(re) / std::f64::consts::TAU * 2f64.powi(64)) as i128 as u64;
            cell.half[j] = local.half_widths[j];
        }
        cells.extend([cell, Cell { centre: cell.centre.map(u64::wrapping_neg), ..cell }]);
    }
    Ok(Cover { boxes, tree: tree::search(polynomial, radii, &cells)?, ray })
}

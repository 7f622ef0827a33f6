//! The contact points as algebraic numbers, all in one field.

pub mod field;
mod recognise;
pub mod ties;

use super::algebra::{Algebraic, Ball, Poly, Scalar, turn};
use super::system::{self, Solved};
use super::{Dominance, Evidence, listing};
use crate::progress;
use field::{Field, derivative, vanishing_factor};
use recognise::{Effort, common_field};

/// Past this degree, or this degree times height, exact forms cost more than they tell.
const DEGREE: usize = 64;
const SIZE: usize = 16_000;
/// What the critical equations may cost when only the exact form depends on them.
const SYSTEM_WORK: u64 = 200_000_000;

pub struct Exact {
    pub field: Field,
    /// The coordinates of each seed.
    pub seeds: Vec<Vec<Algebraic>>,
    /// On the triangle route, the root of unity. On the others, for each seed after the first of
    /// its wave, the ratio of their square roots.
    pub extras: Vec<Algebraic>,
}

/// None if the field is too large. With `needed`, it looks harder.
pub fn find(dominance: &Dominance, bits: u32, needed: bool) -> Option<Exact> {
    progress::report(|| "looking for the exact form".into());
    let height = dominance.seeds[0].equations.factors.iter().map(Poly::height).max().unwrap_or(0);
    let effort =
        |degree: usize, bits: u32| Effort { degree, bits: bits + 2 * degree as u32 * height };
    if dominance.solved.is_none()
        && let Some(exact) = recognise(dominance, Field::rationals(), effort(4, 160), bits)
    {
        return Some(exact);
    }
    let known = dominance.solved.clone().or_else(|| solve(dominance, bits));
    let start = || {
        known.as_ref().map_or(Some((Field::rationals(), Vec::new())), |solved| {
            field_of(solved, dominance.frame.dimension())
        })
    };
    let (field, first) = start()?;
    let extras = match &dominance.evidence {
        Evidence::Triangle { order: order @ (1 | 2), .. } => {
            Some(vec![field.numbers.rational(&(3 - 2 * *order as i32).into())])
        }
        Evidence::Triangle { .. } => None,
        _ => Some(Vec::new()).filter(|_| dominance.seeds.len() == 1),
    };
    if let Some(extras) = extras.filter(|_| known.is_some()) {
        return Some(Exact { field, seeds: vec![first], extras });
    }
    let efforts = [
        effort(4, 160),
        effort(8, 600),
        effort(16, 2000),
        effort(32, 6000),
        effort(DEGREE, 12_000),
    ];
    // The last effort takes seconds, and is for a field that is large to begin with.
    let count = if needed { 4 + usize::from(field.degree() > 16) } else { 3 };
    let mut efforts = efforts.into_iter().take(count).filter(|e| e.degree >= field.degree());
    efforts.find_map(|effort| recognise(dominance, start()?.0, effort, bits))
}

fn recognise(dominance: &Dominance, start: Field, effort: Effort, bits: u32) -> Option<Exact> {
    let Dominance { seeds, frame, period, .. } = dominance;
    let precision = effort.precision() + 32;
    let mut numbers: Vec<Ball> = seeds.iter().flat_map(|seed| seed.at(precision)).collect();
    match &dominance.evidence {
        Evidence::Triangle { order, .. } => numbers.push(turn((1, *order), precision)),
        _ => {
            let followers = listing::leaders(seeds, frame, *period, bits)
                .into_iter()
                .enumerate()
                .filter(|(i, leader)| i != leader);
            numbers.extend(followers.map(|(i, leader)| {
                seeds[leader].hessian_root(precision).over(&seeds[i].hessian_root(precision))
            }));
        }
    }
    let (field, mut found) = common_field(start, &numbers, effort)?;
    let extras = found.split_off(seeds.len() * frame.dimension());
    let points: Vec<Vec<Algebraic>> =
        found.chunks(frame.dimension()).map(<[Algebraic]>::to_vec).collect();
    let on_variety =
        |point: &Vec<Algebraic>| seeds[0].equations.factors.iter().all(|h| h.at(point).is_zero());
    points.iter().all(on_variety).then_some(Exact { field, seeds: points, extras })
}

/// The first seed in a Kronecker representation of its equations, if that is cheap.
fn solve(dominance: &Dominance, bits: u32) -> Option<Solved> {
    let seed = &dominance.seeds[0];
    let equations = system::critical_system(&seed.equations).ok()?;
    let representation = system::bounded(&equations, SYSTEM_WORK).ok()?;
    Some(Solved { representation: representation.into(), point: seed.at(bits) })
}

/// The field of one solution, from the factor of the eliminant that carries it, and the first
/// coordinates of the solution.
fn field_of(solved: &Solved, coordinates: usize) -> Option<(Field, Vec<Algebraic>)> {
    let (representation, point) = (&solved.representation, &solved.point);
    let root = point
        .iter()
        .zip(&representation.form)
        .fold(point[0].int(0), |sum, (w, c)| sum.plus(&w.scale(c)));
    let field = Field::new(vanishing_factor(&representation.eliminant, &root)?, &root);
    if field.degree() > DEGREE
        || (field.degree() > 8 && field.degree() * field.height() as usize > SIZE)
    {
        return None;
    }
    let inverse = field.number(&derivative(&representation.eliminant)).inverse();
    let exact = representation.coordinates[..coordinates].iter();
    let exact = exact
        .map(|w| field.number(&w.numerator).times(&inverse).scale((1, &w.denominator)))
        .collect();
    Some((field, exact))
}

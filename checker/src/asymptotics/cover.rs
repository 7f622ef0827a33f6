//! SPEC 9: dominance by a cover of the torus. Angles are in 2^-64 turns, and wrap around.

use super::contacts::{Contact, unfold};
use super::{coordinates::Model, fraction::Factor, leaf::Restriction, point::multipliers, ray};
use crate::arithmetic::ball::{Ball, down, up};
use crate::arithmetic::linear::{is_positive_definite, tabulate};
use crate::arithmetic::ring::Ring;
use crate::certificate::{Cover, LocalBox};
use crate::error::{Rejection, Result, ensure};
use crate::limits::{COVER_SIZE, COVER_VARIABLES, NODES, within};
use rug::{Float, float::Constant};
use std::slice::Iter;

/// Codes below this split an angle; this one is a leaf inside a local box.
const NEAR: u16 = 64;
/// Codes from this on are leaves, and give the angle of u in 2^-15 turns.
const LEAF: u16 = 1 << 15;
/// More than the error in the angles of a contact point.
const ANGLE_ERROR: i128 = 4;

/// The contact points are all the zeros of the active factor on the closed polydisc.
pub fn verify_active(model: &Model, contacts: &[Contact], proof: Option<&Cover>) -> Result<()> {
    let (factor, radii) = (&model.active[0], contacts[0].radii(model));
    if let Some(proof) = proof {
        return verify(model, factor, &radii, contacts, proof);
    }
    // In one variable every ray meets the contact points, so they are divided out.
    ensure!("9.5", model.dimension == 1 && model.weights[0] > 0, "the cover is missing");
    let mut quotient = ray::along(model, &factor.polynomial, &radii, &[1])?;
    for point in unfold(model, contacts) {
        ray::deflate(&mut quotient, &point[0].over(&radii[0])?);
    }
    ensure!("9.5", ray::avoids_unit_disc(quotient)?, "a pole is missing, or lies nearer to 0");
    Ok(())
}

pub fn verify(
    model: &Model,
    factor: &Factor,
    radii: &[Ball],
    contacts: &[Contact],
    proof: &Cover,
) -> Result<()> {
    let (d, polynomial) = (model.dimension, &factor.polynomial);
    within("variables of a cover", d, COVER_VARIABLES)?;
    within("terms of a covered factor", polynomial.terms.len(), COVER_SIZE)?;
    within("nodes of a cover", proof.tree.len(), NODES)?;
    let shaped = proof.boxes.len() == contacts.len() && proof.ray.len() == d;
    ensure!("9.1", shaped, "the cover has the wrong shape");
    let terms = polynomial.terms.len();
    model.afford("the local boxes", &[contacts.len(), terms, terms])?;
    let mut local = Vec::new();
    for (contact, claimed) in contacts.iter().zip(&proof.boxes) {
        let point = contact.balls(model);
        verify_local_box(model, &point, claimed)?;
        let angles = point.iter().map(angle).collect::<Result<Vec<u64>>>()?;
        let opposite = angles.iter().map(|angle| angle.wrapping_neg()).collect();
        let half = &claimed.half_widths;
        local.extend([angles, opposite].map(|centre| Cell { centre, half: half.clone() }));
    }
    // Conjugation maps the other half of the torus to the one with a first angle in [0, π].
    let mut cell = Cell { centre: vec![0; d], half: vec![1 << 63; d] };
    (cell.centre[0], cell.half[0]) = (1 << 62, 1 << 62);
    let mut nodes = proof.tree.iter();
    replay(&mut nodes, &mut cell, &local, &Restriction::new(polynomial, radii)?)?;
    ensure!("9.2", nodes.next().is_none(), "the tree has nodes left over");
    let turned = |(r, &t): (&Ball, &u16)| r.times(&Ball::turn(model.precision, t.into(), 1 << 16));
    let point: Vec<Ball> = radii.iter().zip(&proof.ray).map(turned).collect();
    let clear = ray::avoids_unit_disc(ray::along(model, polynomial, &point, &model.weights)?)?;
    ensure!("9.4", clear, "the torus is not on the domain of convergence: the ray meets a zero");
    Ok(())
}

/// Check 9.1: the contact point is the only zero in its box.
fn verify_local_box(model: &Model, point: &[Ball], claimed: &LocalBox) -> Result<()> {
    let (d, factor) = (model.dimension, &model.active[0].polynomial);
    ensure!("9.1", claimed.half_widths.len() == d, "a local box has the wrong shape");
    let scale = multipliers(model, &[factor], point)?[0].scaled(-1);
    let h = factor.around(point)?.map(|_, a| a.times(&scale));
    let mut bent = h.clone();
    bent.add_product(&h, &h.map(|_, a| a.scaled(-claimed.bend.0.clone())));
    let weights = bent.map(|m, c| {
        let turns = m.iter().zip(&claimed.half_widths);
        let turns: u128 = turns.map(|(e, &half)| e.unsigned_abs() as u128 * half as u128).sum();
        let reach = up(&up(turns) * &up(Constant::Pi)) >> 63;
        let cubic = up(&up(&up(&*c.im.as_abs() + &c.radius) * &reach) / 3);
        let quartic = up(&up(&c.upper() * &up(&reach * &reach)) / 12);
        let loss = up(&up(&cubic + &quartic) + &c.radius);
        Ball::new(model.precision, &*c.re.as_neg() - &loss, 0, up(0))
    });
    let form = tabulate(d, d, |i, j| weights.euler(i).euler(j).total(&scale));
    ensure!("9.1", is_positive_definite(&form), "a local box is too large");
    Ok(())
}

/// The argument of a ball, to within `ANGLE_ERROR`.
fn angle(ball: &Ball) -> Result<u64> {
    ensure!("9.1", ball.radius < down(ball.lower() >> 64), "a contact point is too coarse");
    let half_turns = Float::with_val(96, ball.im.atan2_pi_ref(&ball.re));
    Ok((half_turns << 63u32).to_integer().unwrap_or_default().to_u64_wrapping())
}

/// The angles that differ from `centre` by at most `half`.
pub struct Cell {
    pub centre: Vec<u64>,
    pub half: Vec<u64>,
}

impl Cell {
    fn lies_in(&self, outer: &Self) -> bool {
        (0..self.centre.len()).all(|j| {
            let offset = i128::from(self.centre[j].wrapping_sub(outer.centre[j]).cast_signed());
            offset.abs() + i128::from(self.half[j]) + ANGLE_ERROR <= i128::from(outer.half[j])
        })
    }
}

/// Checks 9.2 and 9.3: the next subtree covers the cell.
fn replay(nodes: &mut Iter<u16>, cell: &mut Cell, local: &[Cell], h: &Restriction) -> Result<()> {
    match *nodes.next().ok_or_else(|| Rejection::new("9.2", "the cover has a gap"))? {
        NEAR => {
            let inside = local.iter().any(|outer| cell.lies_in(outer));
            ensure!("9.2", inside, "a cell is not inside a local box");
        }
        code @ LEAF.. => {
            let positive = h.is_positive(cell, u64::from(code - LEAF) << 49);
            ensure!("9.3", positive, "the factor may vanish on a cell of the cover");
        }
        code => {
            let j = usize::from(code);
            ensure!("9.2", cell.half.get(j).is_some_and(|&half| half > 1), "a split is impossible");
            let (centre, half) = (cell.centre[j], cell.half[j]);
            for child in [centre.wrapping_sub(half / 2), centre.wrapping_add(half / 2)] {
                (cell.centre[j], cell.half[j]) = (child, half / 2);
                replay(nodes, cell, local, h)?;
            }
            (cell.centre[j], cell.half[j]) = (centre, half);
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests;

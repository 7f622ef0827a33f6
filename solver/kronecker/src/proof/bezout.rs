//! Recognising a system that has as many solutions as Bézout's bound allows.

use super::prime::power;
use crate::{Polynomial, Representation, System};
use acsv_check::system::Completeness;
use acsv_flint::residues::{is_prime, residue};
use rug::Integer;

/// P has a root modulo about one prime in every deg P, at the least, so these are enough.
const PRIME_LIMIT: u64 = 1 << 20;
/// Up to this many solutions, surplus equations are left to a derivation. It is slower, but needs no
/// trust that equations which are independent at one solution are so at the others.
const DERIVED_SOLUTIONS: usize = 128;

pub fn attained(system: &System, representation: &Representation) -> Option<Completeness> {
    let solutions = representation.degree();
    let all: Vec<Polynomial> = system.equations.iter().map(Polynomial::primitive).collect();
    let useful = |&i: &usize| !all[i].terms.is_empty() && !all[..i].contains(&all[i]);
    let mut chosen: Vec<usize> = (0..all.len()).filter(useful).collect();
    let ordered = |chosen: &[usize]| {
        let primes = (101..PRIME_LIMIT).filter(|&p| is_prime(p));
        let points = primes.filter_map(|p| Some((p, point_modulo(representation, p)?)));
        points.take(64).find_map(|(p, point)| pivot_order(&all, chosen, &point, p))
    };
    if chosen.len() > system.variables && solutions > DERIVED_SOLUTIONS {
        chosen.sort_by_key(|&i| all[i].degree(|_| 1));
        chosen = ordered(&chosen)?.into_iter().map(|i| i as usize).collect();
    }
    if chosen.len() != system.variables || solutions == 0 {
        return None;
    }
    // A variable that only names a polynomial may weigh as much as its lightest equation.
    let defined: Vec<bool> = (0..system.variables).map(|j| system.is_defined(j)).collect();
    let heavy = |j: usize| {
        let uses = all.iter().filter(|f| defined[j] && f.terms.iter().any(|(m, _)| m[j] > 0));
        uses.map(|f| f.degree(|_| 1) as u32).min().unwrap_or(1)
    };
    let candidates = [vec![1; system.variables], (0..system.variables).map(heavy).collect()];
    let weights = candidates.into_iter().find(|weights: &Vec<u32>| {
        let degrees = chosen.iter().map(|&i| all[i].degree(|j| weights[j].into()));
        let bound = degrees.fold(Integer::from(1), |product, degree| product * degree);
        bound == weights.iter().fold(Integer::from(solutions), |product, weight| product * weight)
    })?;
    Some(Completeness::Bezout { equations: ordered(&chosen)?, weights })
}

/// A solution modulo a small prime, from a simple root of P.
fn point_modulo(representation: &Representation, p: u64) -> Option<Vec<u64>> {
    let reduce = |list: &[Integer]| list.iter().map(|a| residue(a, p)).collect::<Vec<u64>>();
    let at = |list: &[u64], u: u64| list.iter().rev().fold(0, |value, a| (value * u + a) % p);
    let eliminant = reduce(&representation.eliminant);
    let derivative: Vec<u64> = (0..).zip(&eliminant).skip(1).map(|(k, a)| k * a % p).collect();
    let u = (0..p).find(|&u| at(&eliminant, u) == 0 && at(&derivative, u) != 0)?;
    let coordinate = |z: &crate::Coordinate| {
        let denominator = at(&derivative, u) * residue(&z.denominator, p) % p;
        (denominator != 0).then(|| at(&reduce(&z.numerator), u) * power(denominator, p - 2, p) % p)
    };
    representation.coordinates.iter().map(coordinate).collect()
}

/// An order of the chosen equations in which the Jacobian at `point` needs no exchange of rows.
fn pivot_order(all: &[Polynomial], chosen: &[usize], point: &[u64], p: u64) -> Option<Vec<u32>> {
    let partial = |f: &Polynomial, j: usize| {
        let terms = f.terms.iter().filter(|(m, _)| m[j] > 0).map(|(m, a)| {
            let factors =
                (0..m.len()).map(|i| power(point[i], (m[i] - u32::from(i == j)).into(), p));
            factors
                .fold(residue(a, p) * u64::from(m[j]) % p, |product, factor| product * factor % p)
        });
        terms.sum::<u64>() % p
    };
    let gradient = |&i: &usize| (i as u32, (0..point.len()).map(|j| partial(&all[i], j)).collect());
    let mut rows: Vec<(u32, Vec<u64>)> = chosen.iter().map(gradient).collect();
    let mut order = Vec::new();
    for j in 0..point.len() {
        let (index, pivot) = rows.remove(rows.iter().position(|(_, row)| row[j] != 0)?);
        for (_, row) in &mut rows {
            let factor = p - row[j];
            row.iter_mut().zip(&pivot).for_each(|(a, b)| *a = (*a * pivot[j] + factor * b) % p);
        }
        order.push(index);
    }
    Some(order)
}

//! Recognising a system that has as many solutions as Bézout's bound allows.

use crate::{Polynomial, System};
use acsv_check::system::Completeness;
use rug::Integer;

pub fn attained(system: &System, solutions: usize, seed: u64) -> Option<Completeness> {
    let all: Vec<Polynomial> = system.equations.iter().map(Polynomial::primitive).collect();
    let useful = |&i: &usize| !all[i].terms.is_empty() && !all[..i].contains(&all[i]);
    let chosen: Vec<usize> = (0..all.len()).filter(useful).collect();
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
    // Only finitely many mixers fail, and none has reason to be near this one.
    let mixer = 0x9E37_79B9 ^ seed as u32;
    let equations = chosen.into_iter().map(|i| i as u32).collect();
    Some(Completeness::Bezout { equations, weights, mixer })
}

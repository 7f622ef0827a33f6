//! Completeness by derivation: consequences of the equations that leave few monomials undivided.

use super::limits::{DERIVED_WORDS, FREE_WORK, WORK_PER_WORD};
use super::{Derivation, chart::degree, chart::primitive};
use crate::arithmetic::polynomial::{Exponents, Poly};
use crate::error::{Result, ensure};
use crate::limits::{DEGREE, within};

/// Checks S9 and S10: the system has at most `points` solutions.
pub fn verify(
    variables: usize,
    equations: &[Poly],
    inequation: &Poly,
    derivation: &Derivation,
    points: usize,
) -> Result<()> {
    let (mut known, mut variables) = (equations.to_vec(), variables);
    if derivation.inverse {
        let times_y = |f: &Poly, power: i32| -> Poly {
            f.terms.iter().map(|(m, a)| ([m, &[power][..]].concat(), a.clone())).collect()
        };
        variables += 1;
        let mut inverse = times_y(inequation, 1);
        inverse.extend([(vec![0; variables], (-1).into())]);
        known = equations.iter().map(|f| times_y(f, 0)).chain([inverse]).collect();
    }
    replay(variables, &mut known, derivation)?;
    let order = &derivation.order;
    let square = order.len() <= variables && order.iter().all(|row| row.len() == variables);
    ensure!("S10", square, "the monomial order does not fit the variables");
    let weigh =
        |row: &[u32], m: &[i32]| row.iter().zip(m).map(|(&w, &e)| w as i64 * e as i64).sum();
    let rank = |m: &&Exponents| order.iter().map(|row| weigh(row, m)).collect::<Vec<i64>>();
    // Of equal ranks this takes the last, which is the lexicographically greatest.
    let leading: Vec<_> = known.iter().filter_map(|f| f.terms.keys().max_by_key(rank)).collect();
    // Each undivided monomial is reached once, by raising its variables from first to last.
    let (mut pending, mut undivided) = (vec![(vec![0; variables], 0)], 0);
    while let Some((monomial, first)) = pending.pop() {
        if !leading.iter().any(|m| m.iter().zip(&monomial).all(|(a, b)| a <= b)) {
            undivided += 1;
            ensure!("S10", undivided <= points, "the derivation allows further solutions");
            for j in first..variables {
                let mut next = monomial.clone();
                next[j] += 1;
                pending.push((next, j));
            }
        }
    }
    Ok(())
}

/// Check S9: appends the result of each step, which vanishes wherever the earlier ones do.
fn replay(variables: usize, known: &mut Vec<Poly>, derivation: &Derivation) -> Result<()> {
    let (mut work, mut allowed, mut stored) = (0, FREE_WORK, 0);
    let mut add_product = |sum: &mut Poly, recorded: &Poly, other: &Poly| -> Result<()> {
        work += recorded.terms.len() * words(other);
        allowed += WORK_PER_WORD * words(recorded);
        within("work on the derivation", work, allowed)?;
        sum.add_product(recorded, other);
        within("words in a combination", sum.terms.len() * variables, DERIVED_WORDS)
    };
    for step in &derivation.steps {
        let mut sum = Poly::zero();
        for (index, multiplier) in &step.combination {
            let earlier = *index as usize;
            ensure!("S9", earlier < known.len(), "a step uses a polynomial not yet derived");
            let multiplier = Poly::read(variables, multiplier)?;
            let integral = multiplier.terms.values().all(|a| a.is_integer());
            ensure!("S9", integral && !multiplier.is_zero(), "a multiplier is zero or fractional");
            add_product(&mut sum, &multiplier, &known[earlier])?;
        }
        let mut result = primitive(&sum);
        if let Some(root) = &step.root {
            let (root, mut square) = (primitive(&Poly::read(variables, root)?), Poly::zero());
            add_product(&mut square, &root, &root)?;
            ensure!("S9", square == result, "a combination is not the square of its root");
            result = root;
        }
        stored += words(&result);
        within("words in the derivation", stored, DERIVED_WORDS)?;
        within("total degree", degree(&result, |_| 1), DEGREE)?;
        known.push(result);
    }
    Ok(())
}

fn words(polynomial: &Poly) -> usize {
    polynomial.terms.values().map(|a| 1 + a.numer().significant_digits::<u64>()).sum()
}

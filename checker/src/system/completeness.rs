//! No solution is missing: two upper bounds on their number.

use {super::*, std::iter::zip};

/// Checks S5 and S6: the points reach Bézout's bound for the chosen equations, and are isolated.
pub fn bezout(chart: &Chart, all: &[Poly], chosen: &[u32], weights: &[u32]) -> Result<()> {
    let (n, points) = (chart.numerators.len(), chart.polynomial.degree());
    let equations: Vec<&Poly> = chosen.iter().filter_map(|&i| all.get(i as usize)).collect();
    let square = [chosen.len(), equations.len(), weights.len()] == [n; 3];
    ensure!("S5", square, "Bézout's bound needs one equation and one weight for each variable");
    let degrees = equations.iter().map(|f| degree(f, |j| weights[j] as usize));
    let bound = degrees.fold(Integer::from(1), |product, degree| product * degree);
    let reached = weights.iter().fold(Integer::from(points), |product, weight| product * weight);
    ensure!("S5", reached > 0 && reached == bound, "the points do not reach Bézout's bound");
    let jacobian = tabulate(n, n, |i, j| -> Poly {
        equations[i].euler(j).terms.into_iter().map(|(m, a)| (shifted(&m, j, -1), a)).collect()
    });
    let regular = chart.never_vanishes(&equations, &|point| {
        let rows = jacobian.iter().map(|row| row.iter().map(|f| f.evaluate(point)).collect());
        let pivots = eliminate(&mut rows.collect::<Result<_>>()?)?;
        Ok(pivots.iter().fold(point[0].integer(1), |product, pivot| product.times(pivot)))
    })?;
    ensure!("S6", regular, "a point may not be an isolated solution");
    Ok(())
}

/// Checks S7 and S8: the system has no more solutions than P has roots.
pub fn derivation(chart: &Chart, all: &[Poly], other: &Poly, proof: &Derivation) -> Result<()> {
    let (variables, order) = (chart.numerators.len(), &proof.order);
    let known = replay(variables, all.to_vec(), other, &proof.steps)?;
    let square = order.len() <= variables && order.iter().all(|row| row.len() == variables);
    ensure!("S8", square, "the monomial order does not fit the variables");
    let weigh = |m: &[i32], row: &[u32]| zip(m, row).map(|(&e, &w)| e as u64 * w as u64).sum();
    let rank = |m: &&Exponents| order.iter().map(|row| weigh(m, row)).collect::<Vec<u64>>();
    // Of equal ranks this takes the last, which is the lexicographically greatest.
    let leading: Vec<_> = known.iter().filter_map(|f| f.terms.keys().max_by_key(rank)).collect();
    // Each undivided monomial is reached once, by raising its variables from first to last.
    let (mut pending, mut spare) = (vec![(vec![0; variables], 0)], chart.polynomial.degree());
    while let Some((m, first)) = pending.pop() {
        if !leading.iter().any(|head| head.iter().zip(&m).all(|(a, b)| a <= b)) {
            ensure!("S8", spare > 0, "the derivation allows further solutions");
            spare -= 1;
            pending.extend((first..variables).map(|j| (shifted(&m, j, 1), j)));
        }
    }
    Ok(())
}

fn shifted(monomial: &[i32], j: usize, step: i32) -> Exponents {
    [&monomial[..j], &[monomial[j] + step], &monomial[j + 1..]].concat()
}

/// Check S7: appends the result of each step, which vanishes at every solution.
fn replay(n: usize, mut known: Vec<Poly>, inequation: &Poly, steps: &[Step]) -> Result<Vec<Poly>> {
    let (mut work, mut allowed, mut stored) = (0, limits::FREE_WORK, 0);
    let mut add_product = |sum: &mut Poly, recorded: &Poly, other: &Poly| -> Result<()> {
        work += recorded.terms.len() * words(other);
        allowed += limits::WORK_PER_WORD * words(recorded);
        within("work on the derivation", work, allowed)?;
        sum.add_product(recorded, other);
        within("words in a combination", sum.terms.len() * n, limits::DERIVED_WORDS)
    };
    for step in steps {
        let mut sum = Poly::zero();
        for (index, multiplier) in &step.combination {
            let earlier =
                known.get(*index as usize).ok_or(Rejection::new("S7", "unknown index"))?;
            let multiplier = Poly::read(n, multiplier)?;
            let integral = multiplier.terms.values().all(|a| a.is_integer());
            ensure!("S7", integral && !multiplier.is_zero(), "a multiplier is zero or fractional");
            add_product(&mut sum, &multiplier, earlier)?;
        }
        let mut result = primitive(&sum)?;
        if let Rule::Root(terms) | Rule::Cancel(terms) = &step.rule {
            let (factor, mut product) = (primitive(&Poly::read(n, terms)?)?, Poly::zero());
            let other = if matches!(step.rule, Rule::Root(_)) { &factor } else { inequation };
            add_product(&mut product, &factor, other)?;
            ensure!("S7", product == result, "a combination is not the product that is claimed");
            result = factor;
        }
        stored += words(&result);
        within("words in the derivation", stored, limits::DERIVED_WORDS)?;
        within("total degree", degree(&result, |_| 1), DEGREE)?;
        known.push(result);
    }
    Ok(known)
}

fn words(polynomial: &Poly) -> usize {
    polynomial.terms.values().map(|a| 1 + a.numer().significant_digits::<u64>()).sum()
}

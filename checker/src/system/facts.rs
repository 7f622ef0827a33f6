//! Exact facts about the listed solutions: zeros, signs and equal coordinates.

use super::product::quotient;
use super::verdict::{Coordinate, Solution, SystemVerdict, write};
use super::{Sign, SystemCertificate, Test, chart::primitive, solutions::Verified};
use crate::arithmetic::ball::Ball;
use crate::arithmetic::polynomial::{Poly, unit};
use crate::arithmetic::{ring::Ring, univariate::Univariate};
use crate::asymptotics::statement::verify_names;
use crate::certificate::Int;
use crate::error::{Rejection, Result, ensure};
use crate::limits::{DEGREE, DIGITS, within};
use rug::Integer;

/// A root of P, and the coordinates of its solution.
type Point = (Ball, Vec<Ball>);

pub(crate) fn verify(certificate: &SystemCertificate) -> Result<SystemVerdict> {
    let SystemCertificate { statement, digits, complex, solutions, shared, tests } = certificate;
    let (names, n) = (&statement.variables, statement.variables.len());
    verify_names(names)?;
    within("digits", *digits as usize, DIGITS)?;
    let read = |list: &[_]| list.iter().map(|f| Poly::read(n, f)).collect::<Result<Vec<_>>>();
    let (equations, queries) = (read(&statement.equations)?, read(&statement.queries)?);
    let inequation = Poly::read(n, &statement.inequation)?;
    let pairs: Vec<(usize, usize)> = (0..n).flat_map(|j| (0..j).map(move |i| (i, j))).collect();
    let counted = shared.len() == n && tests.len() == 2 * n + queries.len() + pairs.len();
    ensure!("S12", counted && *digits > 0, "the claims do not fit the statement");

    let verified = Verified::new(n, &equations, &inequation, solutions)?;
    let points = verified.list(*complex)?;
    let term = |j: usize, sign: i32| (unit(n, j), sign.into());
    let variables = (0..n).map(|j| Poly::from_iter([term(j, 1)]));
    let differences = pairs.iter().map(|&(i, j)| Poly::from_iter([term(i, 1), term(j, -1)]));
    for (f, test) in variables.chain(queries.iter().cloned()).chain(differences).zip(tests) {
        decide(&f, test, &verified, &points)?;
    }
    let mut firsts = Vec::new();
    for (j, (values, test)) in shared.iter().zip(&tests[tests.len() - n..]).enumerate() {
        firsts.push(first_equals(j, values.as_deref(), test, &verified, &points)?);
    }

    let describe = |(k, (u, point)): (usize, &Point)| {
        let signs: Vec<Sign> = tests.iter().map(|test| test.signs[k]).collect();
        let (own, rest) = signs.split_at(n + queries.len());
        let coordinate = |j: usize| Coordinate::new(&point[j], own[j], firsts[j][k], *digits);
        let equal = pairs.iter().zip(rest).filter(|(_, sign)| **sign == Sign::Zero);
        Ok(Solution {
            real: u.im.is_zero(),
            coordinates: (0..n).map(coordinate).collect::<Result<_>>()?,
            equal: equal.map(|(&(i, j), _)| [names[i].clone(), names[j].clone()]).collect(),
            queries: own[n..].to_vec(),
        })
    };
    Ok(SystemVerdict {
        variables: names.clone(),
        equations: equations.iter().map(|f| write(f, names)).collect(),
        inequation: write(&inequation, names),
        queries: queries.iter().map(|f| write(f, names)).collect(),
        degree: verified.polynomial.degree(),
        real_solutions: verified.roots.iter().filter(|u| u.im.is_zero()).count(),
        solutions: points.iter().enumerate().map(describe).collect::<Result<_>>()?,
    })
}

/// Checks S13 and S14: the polynomial has the claimed sign at each listed point.
fn decide(polynomial: &Poly, test: &Test, verified: &Verified, points: &[Point]) -> Result<()> {
    let fits = test.factor.is_some() == test.signs.contains(&Sign::Zero);
    ensure!("S13", fits && test.signs.len() == points.len(), "a test does not fit the solutions");
    let mut cofactor = verified.polynomial.clone();
    if let Some(factor) = test.factor.as_deref().map(Univariate::read) {
        let refuse = || Rejection::new("S13", "a gcd factor does not divide P and the numerator");
        ensure!("S13", factor.degree() > 0, "a gcd factor is constant");
        cofactor = quotient(&cofactor, &factor).ok_or_else(refuse)?;
        let numerators = verified.chart.numerators(&[primitive(polynomial)])?;
        quotient(&numerators[0], &factor).ok_or_else(refuse)?;
    }
    for (sign, (u, point)) in test.signs.iter().zip(points) {
        let holds = match (sign, u.im.is_zero()) {
            (Sign::Zero, _) => cofactor.evaluate(u).excludes_zero(),
            (Sign::Positive, true) => polynomial.evaluate(point)?.is_positive(),
            (Sign::Negative, true) => polynomial.evaluate(point)?.scaled(-1).is_positive(),
            (Sign::NonZero, false) => polynomial.evaluate(point)?.excludes_zero(),
            _ => false,
        };
        ensure!("S14", holds, "a sign is not as claimed");
    }
    Ok(())
}

/// Check S15: for each point, the first with the same coordinate `j`, counted from 1.
fn first_equals(
    j: usize,
    shared: Option<&[Int]>,
    test: &Test,
    verified: &Verified,
    points: &[Point],
) -> Result<Vec<Option<usize>>> {
    let values = Univariate::read(shared.unwrap_or(&[Int(1.into())]));
    within("degree of the shared values", values.degree(), DEGREE)?;
    let variable = unit(verified.chart.coordinates.len(), j);
    let term = |(k, c): (i32, &Integer)| (variable.iter().map(|e| e * k).collect(), c.into());
    decide(&(0..).zip(&values.coefficients).map(term).collect(), test, verified, points)?;
    let (mut firsts, slope) = (vec![None; points.len()], values.derivative());
    for k in (0..points.len()).filter(|_| shared.is_some()) {
        let number = &points[k].1[j];
        let near = |&i: &usize| firsts[i] == Some(i + 1) && !number.is_apart_from(&points[i].1[j]);
        let first = (0..k).find(near).unwrap_or(k);
        if first < k {
            // A polynomial is one to one on a disc where its derivative stays in a half plane.
            let hull = number.widened(&number.minus(&points[first].1[j]).upper());
            let roots = [test.signs[first], test.signs[k]] == [Sign::Zero; 2];
            let equal = roots && slope.evaluate(&hull).excludes_zero();
            ensure!("S15", equal, "two coordinates are proved neither equal nor distinct");
        }
        firsts[k] = Some(first + 1);
    }
    Ok(firsts)
}

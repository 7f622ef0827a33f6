//! All the critical points of a function, in its own variables, as a certified polynomial system.

use super::algebra::{Ball, Poly, Scalar, agree};
use super::cover::ray;
use super::function::{Fraction, irreducible};
use super::system::{self, refusal};
use super::{Options, Proof, triangle};
use crate::Failure;
use acsv_check::{Certificate, Proved};
use acsv_check::{certificate::Statement, system::SystemCertificate};
use acsv_kronecker::{Polynomial, Request, certificate, represent};
use rug::{Float, Rational};

pub struct Points {
    /// Its first query is zero at the non-smooth points, and its second at the degenerate ones.
    pub certificate: Certificate,
    /// For each solution in the certificate's order: whether it is minimal, if that is decided.
    pub minimal: Vec<Option<bool>>,
}

pub fn find(statement: &Statement, digits: u32) -> Result<Points, Failure> {
    let function = Fraction::of(statement)?.cancelled()?;
    let n = function.variables;
    let radical = triangle::merged(n, &irreducible(n, &function.denominator)?)?.polynomial;
    let r = |j: usize| Rational::from(statement.direction[j]);
    let mut equations = vec![radical.clone()];
    for j in 1..n {
        equations.push(radical.derivative(j).scale(&r(0)));
        equations[j].add(&radical.derivative(0).scale(&-r(j)));
    }
    let system = system::on_torus(n, &equations, &Poly::one(n));
    let options = system::unbounded();
    let representation = represent(&system, &options).map_err(refusal)?;
    // At a smooth point, the Jacobian of the equations is a multiple of the phase Hessian.
    let slopes: Vec<Vec<Poly>> =
        equations.iter().map(|e| (0..n).map(|j| e.derivative(j)).collect()).collect();
    let jacobian = system::minor(&slopes, &(0..n).collect::<Vec<usize>>(), n).map_err(refusal)?;
    let queries: Vec<Polynomial> =
        [radical.derivative(0), jacobian].iter().map(|q| system::integral(q, n)).collect();
    let request =
        Request { variables: statement.variables.clone(), queries, digits, complex: true };
    let proof: SystemCertificate =
        certificate(&system, &representation, &request, &options).map_err(refusal)?;
    let bits = 128 + 3 * radical.height();
    let torus = minimal_torus(statement, bits);
    let solutions = system::solutions(representation, bits).map_err(refusal)?;
    let minimal = solutions.iter().map(|solved| {
        let on = |(monomial, radius): &(Vec<i32>, Ball)| {
            agree(&radius.int(1).mul_monomial(&solved.point, monomial).modulus(), radius)
        };
        match &torus {
            Some(torus) if torus.iter().all(on) => Some(true),
            _ => (!ray::may_be_minimal(&radical, &solved.point, &vec![1; n])).then_some(false),
        }
    });
    Ok(Points { certificate: Certificate::System(Box::new(proof)), minimal: minimal.collect() })
}

/// The torus of the certified asymptotics, as the modulus of each of its monomial coordinates.
/// None if there is no such proof, or if it is about a reduced function.
fn minimal_torus(statement: &Statement, bits: u32) -> Option<Vec<(Vec<i32>, Ball)>> {
    let options = Options { terms: 1, digits: bits / 3, proof: Proof::Auto, numeric: true };
    let solved = super::solve(statement, &options).ok()?;
    let Ok(Certificate::Asymptotics(proof)) = acsv_check::decode(&solved.bytes) else {
        return None;
    };
    let Proved::Diagonal(diagonal) = solved.verdict.result else { return None };
    let point = diagonal.expansion.points.first().filter(|_| proof.reductions.is_empty())?;
    let part = |text: &str| Float::with_val(2 * bits, Float::parse(text).ok()?).to_rational();
    let radius = |w: &acsv_check::diagonal::Value| {
        Some(Ball::new(&part(&w.re)?, &part(&w.im)?, bits).modulus().blurred(bits - 8))
    };
    diagonal
        .coordinates
        .iter()
        .zip(point)
        .map(|(monomial, w)| Some((monomial.clone(), radius(w)?)))
        .collect()
}

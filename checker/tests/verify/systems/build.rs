//! Certificates for systems in x and y whose solutions are integer points, built without a solver.

use acsv_check::certificate::{Coefficients, Disc, Int, Ratio, Terms};
use acsv_check::system::*;
use acsv_check::{Certificate, Rejection, Verdict};
use rug::{Integer, Rational};

/// Reads a sum of distinct terms such as `3*x^2*y - 1/2`.
pub fn terms(text: &str) -> Terms {
    let text = text.replace(' ', "").replace('-', "+-");
    let term = |term: &str| {
        let mut coefficient = Rational::from(if term.starts_with('-') { -1 } else { 1 });
        let mut exponents = vec![0, 0];
        for factor in term.trim_start_matches('-').split('*') {
            match factor.split_once('^').unwrap_or((factor, "1")) {
                ("x", power) => exponents[0] += power.parse::<u32>().unwrap(),
                ("y", power) => exponents[1] += power.parse::<u32>().unwrap(),
                (number, _) => coefficient *= number.parse::<Rational>().unwrap(),
            }
        }
        (exponents, Ratio(coefficient))
    };
    let mut terms: Terms = text.split('+').filter(|t| !t.is_empty()).map(term).collect();
    terms.sort_by(|a, b| a.0.cmp(&b.0));
    terms
}

pub fn ratio(text: &str) -> Ratio {
    Ratio(text.parse().unwrap())
}

pub fn list(coefficients: &[i64]) -> Coefficients {
    coefficients.iter().map(|&c| Int(c.into())).collect()
}

pub fn with_roots<'a>(roots: impl IntoIterator<Item = &'a Integer>) -> Coefficients {
    let mut product = vec![Integer::from(1)];
    for root in roots {
        product.insert(0, 0.into());
        for k in 1..product.len() {
            let shift = Integer::from(&product[k] * root);
            product[k - 1] -= shift;
        }
    }
    product.into_iter().map(Int).collect()
}

/// The test of a polynomial that has these values at the roots.
pub fn test(roots: &[Integer], values: &[Integer]) -> Test {
    let sign = |value: &Integer| {
        [Sign::Negative, Sign::Zero, Sign::Positive][(value.cmp0() as i8 + 1) as usize]
    };
    let part = |zero: bool| {
        with_roots(roots.iter().zip(values).filter(|(_, v)| v.is_zero() == zero).map(|(u, _)| u))
    };
    let factors = values.iter().any(Integer::is_zero).then(|| [part(true), part(false)]);
    Test { factors, signs: values.iter().map(sign).collect() }
}

/// Claims that the points (u, x, y) are all the solutions, by Bézout's bound.
pub fn claim(equations: &[&str], form: [i64; 2], points: &[[Integer; 3]]) -> SystemCertificate {
    let column = |j: usize| points.iter().map(|point| point[j].clone()).collect::<Vec<_>>();
    let roots = column(0);
    // Lagrange's formula: Q = Σ z(root)·P/(u − root).
    let numerator = |j: usize| {
        let mut sum = list(&vec![0; points.len()]);
        for (i, point) in points.iter().enumerate() {
            let others = with_roots(roots[..i].iter().chain(&roots[i + 1..]));
            sum.iter_mut().zip(others).for_each(|(total, c)| total.0 += c.0 * &point[j]);
        }
        sum
    };
    let disc = |u: &Integer| Disc { re: Ratio(u.into()), im: ratio("0"), radius: ratio("1/4") };
    SystemCertificate {
        statement: SystemStatement {
            variables: vec!["x".into(), "y".into()],
            equations: equations.iter().map(|text| terms(text)).collect(),
            inequation: terms("1"),
            queries: Vec::new(),
        },
        digits: 10,
        complex: false,
        solutions: Solutions {
            form: list(&form),
            polynomial: with_roots(&roots),
            numerators: vec![numerator(1), numerator(2)],
            denominator: Int(1.into()),
            roots: roots.iter().map(|u| Root { disc: disc(u), precision: 256 }).collect(),
            completeness: Completeness::Bezout { equations: vec![0, 1], weights: vec![1, 1] },
        },
        tests: vec![test(&roots, &column(1)), test(&roots, &column(2))],
        shared: vec![None, None],
    }
}

/// The same for small points (x, y), where u is the value of the form.
pub fn honest(equations: &[&str], form: [i64; 2], points: &[[i64; 2]]) -> SystemCertificate {
    let with_u = |&[x, y]: &[i64; 2]| [form[0] * x + form[1] * y, x, y].map(Integer::from);
    claim(equations, form, &points.iter().map(with_u).collect::<Vec<_>>())
}

pub fn step(combination: &[(u32, &str)], rule: Rule) -> Step {
    Step { combination: combination.iter().map(|&(i, text)| (i, terms(text))).collect(), rule }
}

/// Proves completeness by these steps instead, in the graded order.
pub fn derived(mut certificate: SystemCertificate, steps: Vec<Step>) -> SystemCertificate {
    let derivation = Derivation { order: vec![vec![1, 1]], steps };
    certificate.solutions.completeness = Completeness::Derivation(derivation);
    certificate
}

pub fn stored(name: &str) -> SystemCertificate {
    let path = format!("{}/tests/fixtures/system-{name}.cert", env!("CARGO_MANIFEST_DIR"));
    match acsv_check::decode(&std::fs::read(path).unwrap()).unwrap() {
        Certificate::System(certificate) => *certificate,
        Certificate::Asymptotics(_) => panic!("{name} is not about a system"),
    }
}

pub fn verify(certificate: &SystemCertificate) -> Result<Verdict, Rejection> {
    acsv_check::verify(&acsv_check::encode(&Certificate::System(Box::new(certificate.clone()))))
}

#[track_caller]
pub fn accepts(certificate: &SystemCertificate) -> serde_json::Value {
    serde_json::json!(verify(certificate).unwrap())
}

#[track_caller]
pub fn rejects(clause: &str, certificate: &SystemCertificate) {
    let rejection = verify(certificate).expect_err("a forgery was accepted");
    assert_eq!(rejection.clause, clause, "{rejection}");
}

/// The certificate is valid, and each edit makes it fail this clause.
#[track_caller]
pub fn rejects_edits(
    clause: &str,
    valid: &SystemCertificate,
    edits: &[fn(&mut SystemCertificate)],
) {
    accepts(valid);
    for (number, edit) in edits.iter().enumerate() {
        let mut forged = valid.clone();
        edit(&mut forged);
        let outcome = verify(&forged).map(drop).map_err(|rejection| rejection.clause);
        assert_eq!(outcome, Err(clause), "edit {number}");
    }
}

//! Forgeries against S11 to S14: zeros, signs and equal coordinates.

use super::build::*;
use super::grid;
use acsv_check::system::*;
use rug::Integer;

#[test]
fn s11_claims_that_do_not_fit() {
    rejects_edits(
        "S11",
        &grid(),
        &[
            |c| drop(c.tests.pop()),
            |c| c.statement.queries.push(terms("x")),
            |c| drop(c.shared.pop()),
            |c| c.digits = 0,
            |c| c.tests[1].signs.push(Sign::Positive),
            |c| c.tests[1].factors = Some([list(&[1]), c.solutions.polynomial.clone()]),
            |c| c.tests[1].signs[0] = Sign::Zero,
        ],
    );
    rejects_edits("S11", &stored("real"), &[|c| c.complex = true]);
    rejects_edits("4.1", &grid(), &[|c| c.statement.variables[1] = "x".into()]);
}

#[test]
fn s12_a_false_zero() {
    rejects_edits(
        "S12",
        &grid(),
        &[
            // The factor does not divide the numerator of y.
            |c| c.tests[1] = c.tests[0].clone(),
            // The rest is not zero at a root of P that the factor lacks.
            |c| {
                c.tests[0].factors.as_mut().unwrap()[1] = list(&[1, 0, 1]);
                c.tests[0].signs = vec![Sign::Zero; 4];
            },
            |c| c.tests[0].factors = Some([Vec::new(), c.solutions.polynomial.clone()]),
        ],
    );
}

#[test]
fn s13_a_false_sign() {
    rejects_edits(
        "S13",
        &grid(),
        &[
            |c| c.tests[0].signs[1] = Sign::Zero,
            |c| c.tests[0].signs[0] = Sign::Positive,
            |c| c.tests[0].signs[0] = Sign::Negative,
            |c| c.tests[1].signs[0] = Sign::Positive,
            |c| c.tests[1].signs[3] = Sign::Negative,
            |c| c.tests[1].signs[3] = Sign::NonZero,
        ],
    );
    rejects_edits(
        "S13",
        &stored("sixth"),
        &[
            // Both signs are tried, as one of them is that of the real part.
            |c| c.tests[1].signs[2] = Sign::Positive,
            |c| c.tests[1].signs[2] = Sign::Negative,
            |c| c.tests[2].signs[2] = Sign::NonZero,
        ],
    );
}

/// Two solutions, with x = 0 and 1, and with these values of y. The polynomial that is offered for
/// the shared values of y has the given roots.
fn two_values(values: [Integer; 2], roots: &[Integer], precision: u32) -> SystemCertificate {
    let [first, second] = values.clone();
    let line = format!("y - {first} - {}*x", Integer::from(&second - &first)).replace("- 0*x", "");
    let points = [[0.into(), 0.into(), first], [1.into(), 1.into(), second]];
    let mut certificate = claim(&["x^2 - x", &line], [1, 0], &points);
    certificate.solutions.roots.iter_mut().for_each(|root| root.precision = precision);
    let at = values.map(|y| roots.iter().map(|root| Integer::from(&y - root)).product());
    certificate.shared[1] = Some((with_roots(roots), test(&[0.into(), 1.into()], &at)));
    certificate
}

#[test]
fn s14_close_values_are_not_equal() {
    let first =
        |c: &SystemCertificate| accepts(c)["solutions"][1]["coordinates"][1]["first"].clone();
    let large: Integer = Integer::from(3) << 200;
    let (same, close) = ([large.clone(), large.clone()], [large.clone(), large.clone() + 1]);
    assert_eq!(first(&two_values(same.clone(), &same[..1], 128)), 1);
    assert_eq!(first(&two_values(close.clone(), &[], 300)), 2);
    rejects("S14", &two_values(same, &[], 128));
    rejects("S14", &two_values(close.clone(), &[], 128));
    rejects("S14", &two_values(close.clone(), &close, 128));
}

#[test]
fn s14_the_shared_values_are_tested_too() {
    let seven = [Integer::from(7), Integer::from(7)];
    rejects_edits(
        "S12",
        &two_values(seven.clone(), &seven[..1], 128),
        &[|c| {
            c.shared[1].as_mut().unwrap().0 = list(&[-8, 1]);
        }],
    );
    rejects_edits(
        "S14",
        &two_values(seven.clone(), &seven[..1], 128),
        &[|c| {
            c.shared[1].as_mut().unwrap().0 = Vec::new();
        }],
    );
}

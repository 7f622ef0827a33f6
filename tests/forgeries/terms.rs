//! Terms, error terms and exact forms, on a proof of dominance that is honest.

use super::draft::{corners, draft, element, terms, triangle, unreachable, without_field};
use super::{check, list, rejected, saddle, solved};
use rug::Rational;
use serde_json::{Value, json};

/// C(2k, k) = 4^k/√(πk)·(1 − 1/(8k) + …).
fn two_terms() -> Value {
    let mut certificate = solved(&["1/(1-x-y)", "--terms", "2"]);
    answer(&mut certificate)["forms"] = json!([]);
    check(&certificate).exits(0).says("-0.0705236979434695");
    certificate
}

fn answer(certificate: &mut Value) -> &mut Value {
    &mut saddle(certificate)["answer"]
}

fn scale(ratio: &mut Value, factor: (i64, i64)) {
    let value: Rational = ratio.as_str().unwrap().parse().unwrap();
    *ratio = json!((value * Rational::from(factor)).to_string());
}

#[test]
fn the_second_term_is_wrong() {
    for factor in [(-1, 1), (1_000_000_000_001, 1_000_000_000_000)] {
        let mut forged = two_terms();
        scale(&mut answer(&mut forged)["terms"][1]["coefficient"]["re"], factor);
        rejected(&forged, "10.5");
    }
}

#[test]
fn a_term_is_said_to_vanish() {
    for dropped in [0, 1] {
        let mut forged = two_terms();
        list(&mut answer(&mut forged)["terms"]).remove(dropped);
        rejected(&forged, "10.5");
    }
}

/// (1 + ε − 3x)/(1 − 3x) has the coefficients ε·3^k, and ε is far below the working precision.
#[test]
fn a_term_vanishes_only_to_the_working_precision() {
    let numerator = format!("1{:0>199}1/1{:0>200} -3*x", "", "");
    let mut forged = draft(&["1 -3*x"], &[1], triangle(&["1/3"], &[&[0]]), &[]);
    forged["asymptotics"]["statement"] =
        unreachable(&numerator, &["1 -3*x"], &[1], &[])["asymptotics"]["statement"].take();
    forged["asymptotics"]["fraction"]["numerator"] = terms(1, &numerator);
    rejected(&forged, "10.5");
    without_field(&mut forged);
    rejected(&forged, "3.5");
}

#[test]
fn the_error_term_is_too_strong() {
    for (power, clause) in [("-7/2", "10.5"), ("-3", "10.1"), ("-2500001/1000000", "10.1")] {
        let mut forged = two_terms();
        answer(&mut forged)["error_power"] = json!(power);
        rejected(&forged, clause);
    }
}

#[test]
fn a_coefficient_has_the_other_square_root() {
    let mut forged = solved(&["1/(1-x-y-z+5xyz)"]);
    answer(&mut forged)["forms"] = json!([]);
    check(&forged).exits(0);
    for term in list(&mut answer(&mut forged)["terms"]) {
        scale(&mut term["coefficient"]["re"], (-1, 1));
        scale(&mut term["coefficient"]["im"], (-1, 1));
    }
    rejected(&forged, "10.5");
}

/// With the other root at two of the four points, the contributions would cancel exactly.
#[test]
fn a_ratio_has_the_other_square_root() {
    let mut forged = corners(triangle(&["1/2", "1/2"], &[&[0, 0], &[0, 1], &[1, 0], &[1, 1]]), 4);
    answer(&mut forged)["ratios"] = json!([element("-1"), element("-1")]);
    answer(&mut forged)["terms"] = json!([]);
    rejected(&forged, "10.3");
}

/// The constant of C(2k, k) is 1/√π, and the checker knows the square of its 1 exactly.
#[test]
fn an_exact_form_is_another_number() {
    let with_form = |power: &[&str], factor: &[&str]| {
        let mut forged =
            draft(&["1 -x -y"], &[1, 1], triangle(&["1/2", "1/2"], &[&[0, 0]]), &["4"]);
        answer(&mut forged)["forms"] =
            json!([{"wave": 0, "constant": [0, 0], "power_polynomial": power, "factor": factor}]);
        forged
    };
    check(&with_form(&["-1", "1"], &["-1", "1"])).exits(0);
    rejected(&with_form(&["-1", "1"], &["1", "1"]), "11.2");
    // Its root is 1 to 100 digits, which is more than the working precision.
    let (below, above) = (format!("-1{:0>100}", "1"), format!("1{:0>100}", ""));
    rejected(&with_form(&["-1", "1"], &[&below, &above]), "11.2");
    rejected(&with_form(&[], &[&below, &above]), "11.2");
    rejected(&with_form(&[&below, &above], &[&below, "0", &above]), "11.2");
}

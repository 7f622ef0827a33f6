//! Other forms of the function, reductions, coordinates, and diagonals that end in zeros.

use super::draft::{draft, fraction, terms, triangle, unreachable};
use super::{check, rejected, saddle};
use serde_json::{Value, json};

/// Its diagonal is C(2k, k).
const BINOMIAL: &str = "1 -x -y";

/// Claims that a reduction leaves `rest`, whose diagonal does end in zeros.
fn reduced(numerator: &str, factor: &str, face: &[i32], rest: Value) -> Value {
    let mut certificate = unreachable(numerator, &[factor], &[1, 1], &[0, -1]);
    let first = std::mem::replace(&mut certificate["asymptotics"]["fraction"], rest);
    certificate["asymptotics"]["reductions"] = json!([{"fraction": first, "face": face}]);
    certificate
}

#[test]
fn an_honest_draft_is_verified() {
    check(&unreachable("1", &["1 -x"], &[1, 1], &[0, -1])).exits(0).says("O(0^k");
    check(&reduced("1", "1 -y", &[-1, 1], fraction(2, "1", &[]))).exits(0).says("O(0^k");
}

#[test]
fn the_face_misses_the_diagonal() {
    rejected(&reduced("1", BINOMIAL, &[0, 1], fraction(2, "1", &["1 -x"])), "4.5");
}

#[test]
fn the_face_cuts_through_the_denominator() {
    rejected(&reduced("1", BINOMIAL, &[1, -1], fraction(2, "1", &[])), "4.5");
}

/// The diagonal of x/(1 − y − xy) is k, though its numerator has no term on the face.
#[test]
fn terms_from_below_the_face_are_forgotten() {
    rejected(&reduced("x", "1 -y -x*y", &[-1, 1], fraction(2, "", &[])), "4.4");
}

#[test]
fn a_reachable_diagonal_is_called_unreachable() {
    for form in [&[0, -1][..], &[0, 0], &[1, 1], &[], &[0, 0, -1], &[i32::MAX; 2], &[i32::MIN; 2]] {
        rejected(&unreachable("1", &[BINOMIAL], &[1, 1], form), "4.6");
    }
    // The diagonal lies on the boundary of the support, and not outside it.
    rejected(&unreachable("1", &["1 -y -x*y"], &[1, 1], &[-1, 1]), "4.6");
}

#[test]
fn the_fraction_is_another_function() {
    for (scale, common) in [("1", "1"), ("", ""), ("1", ""), ("1 -x", BINOMIAL)] {
        let mut forged = unreachable("1", &[BINOMIAL], &[1, 1], &[0, -1]);
        let mut other = fraction(2, "1", &["1 -x"]);
        (other["scale"], other["common"]) = (terms(2, scale), terms(2, common));
        forged["asymptotics"]["fraction"] = other;
        rejected(&forged, "4.4");
    }
}

#[test]
fn the_function_is_no_power_series() {
    rejected(&unreachable("1", &["x -x^2"], &[1, 1], &[0, -1]), "4.4");
}

/// 0/0 would equal every fraction.
#[test]
fn the_function_divides_by_zero() {
    let mut forged = unreachable("1", &["1 -x"], &[1, 1], &[0, -1]);
    forged["asymptotics"]["statement"]["function"] =
        json!([{"integer": "0"}, {"integer": "0"}, "divide"]);
    forged["asymptotics"]["fraction"]["common"] = json!([]);
    rejected(&forged, "4.2");
}

/// Each would print as a function whose diagonal does not end in zeros.
#[test]
fn a_name_changes_what_the_statement_says() {
    for names in [["x", "x"], ["(x*y)", "y"], ["x - y", "y"]] {
        let mut forged = unreachable("1", &["1 -x"], &[1, 1], &[0, -1]);
        forged["asymptotics"]["statement"]["variables"] = json!(names);
        rejected(&forged, "4.1");
    }
}

/// The projection of 1 − x − y on the coordinate xy is 1 − 2√(xy).
#[test]
fn the_basis_misses_a_term_or_the_direction() {
    for (factor, direction) in [(BINOMIAL, [1, 1]), ("1 -4*x*y", [1, 2])] {
        let mut forged = draft(&[factor], &direction, triangle(&["1/4"], &[&[0]]), &[]);
        saddle(&mut forged)["basis"] = json!([[1, 1]]);
        super::draft::claim(&mut forged, &["4"], 0.into());
        rejected(&forged, "5.2");
    }
}

/// In the coordinate x², the series of 1/(1 − 4x²) has no gaps.
#[test]
fn the_period_hides_the_zeros_of_the_sequence() {
    let mut forged = draft(&["1 -4*x^2"], &[1], triangle(&["1/4"], &[&[0]]), &["2"]);
    saddle(&mut forged)["basis"] = json!([[2]]);
    for period in [1, 0] {
        saddle(&mut forged)["answer"]["period"] = json!(period);
        rejected(&forged, "10.3");
    }
}

//! The segment test, and its proof that no critical point is missing.

use super::draft::{CORNERS, CORNERS_COEFFICIENT, contacts, corners, draft};
use super::systems::{bezout, derivation, solutions};
use super::{check, rejected, saddle};
use serde_json::{Value, json};

/// The first `listed` corners, with a representation of the first `solved` critical points.
fn segment_corners(listed: usize, solved: usize, completeness: Value) -> Value {
    // Four times (x, y, λ, T).
    let points: [&[i64]; 4] =
        [&[2, 2, -4, 1], &[2, -2, -4, -1], &[-2, 2, -4, -1], &[-2, -2, -4, 1]];
    let critical = solutions(&points[..solved], 4, &[2, 4, 0, 0], completeness);
    let proof = json!({"critical": critical, "cuts": []});
    corners(json!({"segment": [contacts(&CORNERS[..listed]), proof]}), listed)
}

fn four_points() -> Value {
    bezout(&[0, 1, 2, 3], &[1, 1, 2, 2])
}

#[test]
fn an_honest_draft_is_conditional() {
    check(&segment_corners(4, 4, four_points())).exits(3).says(CORNERS_COEFFICIENT);
}

#[test]
fn a_contact_point_is_dropped() {
    rejected(&segment_corners(3, 4, four_points()), "8.3");
}

/// P, the numerators, the discs, the contact points and the terms are all those of the other three.
#[test]
fn a_critical_point_is_left_out_and_all_else_is_consistent() {
    rejected(&segment_corners(3, 3, four_points()), "S5");
    rejected(&segment_corners(3, 3, bezout(&[0, 1, 2, 3], &[0, 0, 0, 0])), "S5");
    rejected(&segment_corners(3, 3, derivation(json!([]))), "S8");
}

/// One variable, with each critical point as twice (x, λ, T).
fn segment_pole(factors: &[&str], pole: &str, base: &str, critical: &[&[i64]]) -> Value {
    let weights = [1, critical.len() as u32, 1];
    let critical = solutions(critical, 2, &[2, 0, 0], bezout(&[0, 1, 2], &weights));
    let proof = json!({"critical": critical, "cuts": ["1/4", "1/2", "3/4"]});
    draft(factors, &[1], json!({"segment": [contacts(&[&[pole]]), proof]}), &[base])
}

/// 1/((1 − x)(1 − 2x)) has the coefficients 2^(k+1) − 1.
#[test]
fn a_decoy_positive_point_hides_a_nearer_one() {
    let at = |pole, base| segment_pole(&["1 -3*x +2*x^2"], pole, base, &[&[1, -1, 1], &[2, 2, 2]]);
    check(&at("1/2", "2")).exits(3).says("(2) * (2)^k");
    for cuts in [json!([]), json!(["1/2"]), json!(["499/1000", "501/1000"]), json!(["1", "0"])] {
        let mut forged = at("1", "1");
        saddle(&mut forged)["route"]["segment"][1]["cuts"] = cuts;
        rejected(&forged, "8.2");
    }
}

/// 1/((1 − 2x)(1 + x)) has the Jacobsthal numbers, and no pole between 0 and −1.
#[test]
fn the_segment_runs_to_a_negative_point() {
    rejected(&segment_pole(&["1 -x -2*x^2"], "-1", "-1", &[&[1, -3, 1], &[-2, -6, -2]]), "8.1");
}

#[test]
fn a_second_factor_is_kept_out_of_the_critical_system() {
    rejected(&segment_pole(&["1 -x", "1 -2*x"], "1", "1", &[&[2, -2, 2]]), "8.1");
}

/// 1/((1 − x)(1 + 2x)) grows like (−2)^k. Every check passes, and only the assumption is false.
#[test]
fn mixed_signs_are_never_verified() {
    let forged = segment_pole(&["1 +x -2*x^2"], "1", "1", &[&[2, -6, 2], &[-1, -3, -1]]);
    let run = check(&forged).exits(3).says("ASSUMING");
    assert!(!run.stdout.contains("verified"), "{run:#?}");
}

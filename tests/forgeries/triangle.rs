//! The triangle inequality, multiple points and bystanders.

use super::draft::{
    CORNERS_COEFFICIENT, claim, corners, draft, element, terms, triangle, without_field,
};
use super::{check, rejected, saddle};
use serde_json::{Value, json};

const TURNS: [&[u32]; 4] = [&[0, 0], &[0, 1], &[1, 0], &[1, 1]];

#[test]
fn an_honest_draft_is_verified() {
    check(&corners(triangle(&["1/2", "1/2"], &TURNS), 4)).exits(0).says(CORNERS_COEFFICIENT);
}

#[test]
fn a_contact_point_is_dropped() {
    rejected(&corners(triangle(&["1/2", "1/2"], &TURNS[..3]), 3), "7.4");
}

/// The coefficients of 1/(1 − 4x²) are 0 at odd k. Each forgery counts the pole 1/2 twice.
#[test]
fn a_contact_point_stands_in_for_another() {
    let twice = |turns: &[&[u32]], unity: &str| {
        let mut forged = draft(&["1 -4*x^2"], &[1], triangle(&["1/2"], turns), &["2"]);
        saddle(&mut forged)["route"]["triangle"]["unity"] = element(unity);
        saddle(&mut forged)["answer"]["ratios"] = json!([element("1")]);
        forged
    };
    rejected(&twice(&[&[0], &[0]], "-1"), "7.4");
    rejected(&twice(&[&[0], &[2]], "-1"), "7.4");
    rejected(&twice(&[&[0], &[1]], "1"), "7.7");
}

/// A level that the factor does not use adds x to the lattice, whose index falls to 1.
#[test]
fn an_idle_level_rules_out_a_contact_point() {
    let mut forged = draft(&["1 -4*x^2"], &[1], triangle(&["1/2"], &[&[0]]), &["2"]);
    forged["asymptotics"]["fraction"]["factors"][0]["levels"] =
        json!([terms(1, "1 -x"), terms(2, "1 -4*x^2")]);
    rejected(&forged, "4.3");
}

/// The growth rate of 1/(1 − x + 2x²) is √2, and that of its minorant is 2.
#[test]
fn the_zero_of_the_minorant_is_no_pole() {
    rejected(&draft(&["1 -x +2*x^2"], &[1], triangle(&["1/2"], &[&[0]]), &["2"]), "7.4");
}

/// (1 − 2x)(1 + x), at the pole that does not dominate.
#[test]
fn the_point_is_negative() {
    rejected(&draft(&["1 -x -2*x^2"], &[1], triangle(&["-1"], &[&[0]]), &["-1"]), "7.1");
}

/// 1 − x/6 − (8/15)·x/(1 − x)² falls through 0 at x = 5, just as it does at its zero below 1.
#[test]
fn a_decoy_positive_point_lies_past_the_pole_of_a_level() {
    let cleared = "1 -27/10*x +4/3*x^2 -1/6*x^3";
    let mut forged = draft(&[cleared], &[1], triangle(&["5"], &[&[0]]), &["1/5"]);
    forged["asymptotics"]["fraction"]["factors"][0]["levels"] =
        json!([terms(1, "1 -x"), terms(2, "1 -1/6*x -8/15*x*y^2")]);
    rejected(&forged, "7.3");
}

/// Two lines that meet at (1, 1), with the normals (2, 1) and (1, 2).
fn crossing(direction: &[u32]) -> Value {
    let lines = ["1 -2/3*x -1/3*y", "1 -1/3*x -2/3*y"];
    let mut certificate = draft(&lines, direction, triangle(&["1", "1"], &[&[0, 0]]), &[]);
    saddle(&mut certificate)["bystanders"] = json!([]);
    claim(&mut certificate, &["1"], 0.into());
    certificate
}

#[test]
fn a_direction_is_outside_the_cone() {
    check(&crossing(&[1, 1])).exits(0).says("(3) * (1)^k");
    rejected(&crossing(&[3, 1]), "7.2");
}

/// The constant on the edge is half of that inside. One multiplier is 0 there.
#[test]
fn a_direction_is_on_the_edge_of_the_cone() {
    rejected(&crossing(&[2, 1]), "3.1");
    let mut forged = crossing(&[2, 1]);
    saddle(&mut forged)["bystanders"] = json!(["touching"]);
    claim(&mut forged, &["1"], (-1, 2).into());
    rejected(&forged, "10.2");
}

fn beside_a_pole_at_one(bystander: &str, evidence: Value) -> Value {
    let mut forged = draft(&["1 -x", bystander], &[1], triangle(&["1"], &[&[0]]), &["1"]);
    saddle(&mut forged)["bystanders"] = json!([evidence]);
    forged
}

#[test]
fn a_bystander_has_the_dominant_pole() {
    check(&beside_a_pole_at_one("2 -x", json!("triangle"))).exits(0).says("(1) * (1)^k");
    rejected(&beside_a_pole_at_one("1 -2*x", json!("triangle")), "7.6");
    rejected(&beside_a_pole_at_one("1 -2*x", json!("touching")), "7.5");
    let cover = super::cover::cover("1 -2*x", &[1.0], &[], 0);
    rejected(&beside_a_pole_at_one("1 -2*x", json!({"cover": cover})), "9.4");
}

/// The pole −1 contributes as much as the pole 1.
#[test]
fn a_bystander_has_a_pole_on_the_torus() {
    rejected(&beside_a_pole_at_one("1 +x", json!("triangle")), "7.6");
    rejected(&beside_a_pole_at_one("1 +x", json!("touching")), "7.5");
}

/// (1 − 2x) − x is 1 − x/(1 − 2x) cleared, and that is 2 at x = 1.
#[test]
fn a_level_of_a_bystander_diverges() {
    let mut forged = beside_a_pole_at_one("1 -3*x", json!("triangle"));
    forged["asymptotics"]["fraction"]["factors"][1]["levels"] =
        json!([terms(1, "1 -2*x"), terms(2, "1 -x*y")]);
    rejected(&forged, "7.3");
}

#[test]
fn the_exact_point_is_another_solution_than_the_one_in_the_box() {
    let mut forged = draft(&["1 -x -2*x^2"], &[1], triangle(&["1/2"], &[&[0]]), &["-1"]);
    saddle(&mut forged)["route"]["triangle"]["point"]["exact"] = json!([element("-1")]);
    rejected(&forged, "6.2");
}

/// (1/3, 2/3) is minimal, but it is critical for the direction (1, 2).
#[test]
fn the_point_is_critical_for_another_direction() {
    let mut forged = draft(&["1 -x -y"], &[1, 1], triangle(&["1/3", "2/3"], &[&[0, 0]]), &["9/2"]);
    without_field(&mut forged);
    rejected(&forged, "6.1");
    saddle(&mut forged)["route"]["triangle"]["point"]["radius"] = json!("49/100");
    rejected(&forged, "6.1");
}

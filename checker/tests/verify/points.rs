//! SPEC 3 and 6: forgeries of the field, of a point, and of the ties between points.

use crate::forgery::{Forgery, integers, number};
use serde_json::{Value, json};

const ZERO: &str = "division by a number that may be zero";
/// Where a forgery of 1/(1 − x) ends if its point passes: at the answer of another function.
const PASSED: &str = "the power of the error term is impossible";

fn delannoy() -> Forgery {
    Forgery::of("delannoy")
}

#[test]
fn each_divisor_is_invertible() {
    delannoy().set("exact/0/denominator", "0").rejected("3.1", "division by zero");
    delannoy().set("centre/0", ["0", "0"]).rejected("3.1", ZERO);
    // (u − 1)(u + 1)², whose derivative is a zero divisor.
    Forgery::of("levels").set("field/polynomial", integers([-1, -1, 1, 1])).rejected("3.1", ZERO);
}

#[test]
fn the_disc_of_the_field_isolates_a_root() {
    let reason = "a disc does not isolate a root of its polynomial";
    for (path, value) in [("re", "1/2"), ("im", "1/9"), ("radius", "3"), ("radius", "-1/9")] {
        delannoy().set(&format!("root/{path}"), value).rejected("3.2", reason);
    }
    delannoy().set("field/polynomial", json!([])).rejected("3.2", reason);
    delannoy().set("field/polynomial", ["1"]).rejected("3.2", reason);
    delannoy().pad("field/polynomial", 130).past_limit("degree of the field", 129);
}

#[test]
fn an_element_is_reduced_and_has_a_field() {
    delannoy().pad("exact/0/numerator", 3).rejected("3.3", "an element is not reduced");
    let one = json!({"numerator": ["1"], "denominator": "1"});
    Forgery::of("numeric").set("unity", one).rejected("3.3", "given without a field");
}

#[test]
fn a_point_has_all_its_coordinates_and_a_sensible_box() {
    let (count, radius) = ("the wrong number of coordinates", "is not between 0 and 1/2");
    delannoy().drop_last("centre").rejected("6.1", count);
    delannoy().pad("centre", 3).rejected("6.1", count);
    delannoy().set("exact", json!([])).rejected("6.1", count);
    delannoy().set("field", Value::Null).rejected("6.1", count);
    for value in ["0", "-1/100", "1/2", "3"] {
        delannoy().set("point/radius", value).rejected("6.1", radius);
    }
}

#[test]
fn krawczyks_test_has_the_specified_margins() {
    let pole = |centre: &str, radius: &str| {
        let forged = Forgery::triangle(&["1-x"], &[1], &[centre]);
        forged.set("point/radius", number(radius).to_string())
    };
    let fails = "a box fails Krawczyk's test";
    // For 1 − x the entries of YJ − I add up to (8R + 2R²)/(1 − R), which is 1/2 at 0.05803.
    pole("1", "0.0580").rejected("10.1", PASSED);
    pole("1", "0.0581").rejected("6.1", fails);
    // At the centre 1 + δ, those of Y·f(0) add up to 2δ.
    pole("1.000001", "4.01e-6").rejected("10.1", PASSED);
    pole("1.000001", "3.99e-6").rejected("6.1", fails);
    Forgery::of("numeric").set("direction", [1, 1]).rejected("6.1", fails);
    Forgery::triangle(&["1-x-y"], &[1, 1], &["1/3", "1/3"]).rejected("6.1", fails);
}

#[test]
fn the_enclosure_of_a_point_allows_for_the_error_of_its_centre() {
    let forged = Forgery::triangle(&["1-x"], &[1], &["1.000000000001"]).set("error_power", "-1");
    let one = json!({"re": "1", "im": "0", "radius": "1/1000"});
    let term = json!({"base": one, "power": "0", "coefficient": one});
    let forged = forged.set("terms", [term]).set("point/radius", "1/1000");
    assert_eq!(forged.clone().set("digits", 5).accepted()["points"][0][0]["re"], "1");
    forged.set("digits", 7).rejected("3.5", "the precision is too low for 7 digits");
}

#[test]
fn the_exact_point_is_the_critical_point_of_its_box() {
    let (critical, outside) = ("the exact point is not critical", "is not in its box");
    let with = |x: &str, y: &str| {
        let mut other = Forgery::triangle(&["1-x-y"], &[1, 1], &[x, y]).exactly();
        let forged = Forgery::triangle(&["1-x-y"], &[1, 1], &["1/2", "1/2"]).exactly();
        forged.set("exact", other.at("exact"))
    };
    // One is on the curve, and the other has the right normal. Both are in the box.
    with("0.5000000000000000000001", "0.4999999999999999999999").rejected("6.2", critical);
    with("0.5000000000000000000001", "0.5000000000000000000001").rejected("6.2", critical);
    // The other pole is near in absolute terms, and not relative to the centre.
    let mut poles =
        Forgery::contacts("1e9-3e18*x+2e27*x^2", &[1], &[&["5e-10"], &["1e-9"]]).exactly();
    let other = poles.at("points/1/exact").clone();
    poles.set("points/0/exact", other).set("points/0/radius", "1/1000").rejected("6.2", outside);
}

#[test]
fn the_contacts_are_distinct_points_of_one_factor() {
    let same = "two points may be the same";
    let route = Forgery::of("cover").at("route").clone();
    Forgery::of("multiple")
        .set("route", route)
        .rejected("6.3", "this route takes one active factor");
    Forgery::of("cover").set("points", json!([])).rejected("6.3", "no point is listed");
    Forgery::of("cover").pad("points", 2).rejected("6.3", same);
    Forgery::of("poles").pad("points", 2).set("ties", json!([{"power": 1}])).rejected("6.3", same);
    Forgery::of("poles").pad("points", 1_025).past_limit("contact points", 1_025);
}

#[test]
fn a_conjugate_may_be_listed_and_needs_no_tie() {
    let disc = |re: &str, im: &str| json!({"re": re, "im": im, "radius": "1/1000"});
    let term =
        |im: &str| json!({"base": disc("0", im), "power": "0", "coefficient": disc("1/2", "0")});
    let both = Forgery::contacts("1+x^2", &[1], &[&["0,1"], &["0,-1"]]).set("error_power", "-1");
    let verdict = both.set("terms", [term("-1"), term("1")]).accepted();
    assert_eq!(verdict["points"].as_array().unwrap().len(), 2);
    assert_eq!([0, 1].map(|i| verdict["waves"][i]["with_conjugate"] == false), [true; 2]);
}

#[test]
fn each_coordinate_has_one_tie() {
    let merged = || Forgery::of("cover-merged");
    merged().drop_last("ties").rejected("6.4", "a tie is missing");
    merged().pad("ties", 3).rejected("6.4", "a tie is left over");
    for power in [0, 1, 3] {
        merged()
            .set("ties/1/power", power)
            .rejected("6.4", "two coordinates have different powers");
    }
    merged().set("ties/1/power", 10_002).past_limit("exponent", 10_002);
}

#[test]
fn a_tie_records_a_polynomial_of_both_numbers_and_its_bounds() {
    let (graeffe, mignotte) = (|| Forgery::of("tie-graeffe"), || Forgery::of("tie-mignotte"));
    for polynomial in [&[][..], &[-1, 1], &[5, -6, 5]] {
        let forged = graeffe().set("ties/0/graeffe/polynomial", integers(polynomial));
        forged.rejected("6.4", "a coordinate is not a root of its tie");
    }
    graeffe().pad("ties/0/graeffe/polynomial", 130).past_limit("degree of a tie", 129);
    // ‖A‖ = 6, ‖B‖ = 7 and e = 3; then ‖A‖ = 9 and e = 4.
    let forged = graeffe().set("ties/0/graeffe/graeffe", 163);
    forged.rejected("6.4", "the Graeffe bound is 164 bits, not 163");
    let forged = graeffe().set("ties/0/graeffe/mignotte", 20);
    forged.rejected("6.4", "the Mignotte bound is 19 bits, not 20");
    let forged = mignotte().set("ties/0/mignotte/mignotte", 0);
    forged.rejected("6.4", "the Mignotte bound is 1125 bits, not 0");
    graeffe().set("precision", 160).rejected("6.4", "two moduli fail the Graeffe bound");
    mignotte().set("precision", 1_120).rejected("6.4", "two moduli fail the Mignotte bound");
    let forged = graeffe().edit("points", |points| points.reverse());
    forged.rejected("6.4", "the Graeffe test needs a real first point");
}

#[test]
fn no_tie_joins_two_moduli_that_differ() {
    let tied = |factor: &str, second: &str, tie: Value| {
        Forgery::contacts(factor, &[1], &[&["1"], &[second]]).exactly().set("ties", [tie])
    };
    let (real, mignotte) = (integers([2, -3, 1]), "two moduli fail the Mignotte bound");
    let tie = json!({"graeffe": {"polynomial": real, "graeffe": 36, "mignotte": 8}});
    tied("2-3*x+x^2", "2", tie).rejected("6.4", mignotte);
    let tie = json!({"mignotte": {"polynomial": real, "mignotte": 45}});
    tied("2-3*x+x^2", "2", tie).rejected("6.4", mignotte);
    let cubic = integers([-2, 4, -3, 1]);
    let tie = json!({"graeffe": {"polynomial": cubic, "graeffe": 104, "mignotte": 13}});
    tied("2-4*x+3*x^2-x^3", "1,1", tie).rejected("6.4", "two moduli fail the Graeffe bound");
    let long = integers([[-1].as_slice(), &[0; 127], &[1]].concat());
    let tie = json!({"mignotte": {"polynomial": long, "mignotte": 8_510_991}});
    tied("1-x^2", "-1", tie).past_limit("bits of a separation bound", 8_510_991);
}

/// At x = 2^110000 the last term overflows MPFR's exponents, and must not pass for a small one.
#[test]
fn a_term_that_overflows_is_not_lost() {
    let pole = rug::Integer::from(1) << 110_000_u32;
    let factor = format!("1-1/{pole}*x-x^10000");
    let disc = |re: String, radius: String| json!({"re": re, "im": "0", "radius": radius});
    let (base, one) = (format!("1/{pole}"), "1".to_string());
    let term = json!({"base": disc(base.clone(), base), "power": "0", "coefficient": disc(one.clone(), one)});
    let forged = Forgery::triangle(&[&factor], &[1], &[&pole.to_string()]).set("terms", [term]);
    assert!(forged.set("error_power", "-1").outcome().is_err());
}

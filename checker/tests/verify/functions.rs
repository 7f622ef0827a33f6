//! SPEC 3.4, 4 and 5: forgeries of the statement, its other forms, and the coordinates.

use crate::forgery::{Forgery, terms};
use rug::Integer;
use serde_json::{Value, json};

fn binomial() -> Forgery {
    Forgery::of("binomial")
}

#[test]
fn terms_are_ordered_and_well_formed() {
    let (order, malformed) = ("not in increasing order", "a polynomial has a malformed term");
    binomial().edit("levels/0", |terms| terms.swap(1, 2)).rejected("3.4", order);
    binomial().pad("levels/0", 4).rejected("3.4", order);
    binomial().set("fraction/numerator/0/0", [0]).rejected("3.4", malformed);
    binomial().set("scale/0/0", [0, 0, 0]).rejected("3.4", malformed);
    binomial().edit("common", |terms| terms.push(json!([[1, 0], "0"]))).rejected("3.4", malformed);
    binomial().set("common/0/0", [0, 10_001]).past_limit("exponent", 10_001);
}

#[test]
fn names_cannot_pass_for_other_text() {
    binomial().set("variables", json!([])).rejected("4.1", "there is no variable");
    for name in ["x", "", "2", "_y", "y)", "y z", "y\n", "у", "yé", "y+1"] {
        binomial().set("variables/1", name).rejected("4.1", "bad or repeated name");
    }
    let longest = format!("{:_<64}", "Y2");
    assert_eq!(binomial().set("variables/1", &longest).accepted()["variables"][1], longest);
    binomial().set("variables/1", longest + "0").past_limit("length of a name", 65);
    binomial().pad("variables", 65).past_limit("variables", 65);
}

#[test]
fn the_direction_is_positive_and_fits() {
    for direction in [json!([1]), json!([1, 1, 1]), json!([1, 0])] {
        binomial().set("direction", direction).rejected("4.1", "the direction is not one positive");
    }
    binomial().set("direction/1", 10_001).past_limit("direction", 10_001);
}

#[test]
fn the_function_is_one_expression() {
    let with = |function: Value| binomial().set("function", function);
    let (x, zero) = (json!({"variable": 0}), json!({"integer": "0"}));
    with(json!([])).rejected("4.2", "the function is not one expression");
    binomial().edit("function", |ops| ops.push(x.clone())).rejected("4.2", "not one expression");
    with(json!([x, "add"])).rejected("4.2", "an operand is missing");
    with(json!(["negate"])).rejected("4.2", "an operand is missing");
    with(json!([{"variable": 2}])).rejected("4.2", "there is no variable number 2");
    with(json!([{"integer": "-1"}])).rejected("4.2", "a literal is negative");
    with(json!([x, zero, "divide"])).rejected("4.2", "the function divides by zero");
    with(json!([x, x, "subtract", {"power": -1}])).rejected("4.2", "the function divides by zero");
}

#[test]
fn the_work_of_an_expression_is_bounded() {
    let with = |function: Value| binomial().set("function", function);
    let x = json!({"variable": 0});
    with(json!([x])).pad("function", 1_001).past_limit("nesting", 1_001);
    with(json!([x, {"power": -10_001}])).past_limit("exponent", 10_001);
    with(json!([x, {"power": i32::MIN}])).past_limit("exponent", 1 << 31);
    with(json!([x, {"power": 10_000}, x, "multiply"])).past_limit("degree", 10_001);
    // 2^−k has the size 1 + (⌊k/8⌋ + 10)/128: its bytes, and four for each of its two exponents.
    let small = format!("1/{}", Integer::from(1) << (8 * (128 * 1_800 - 10)));
    let wide = binomial().set("levels/0", json!([[[0, 0], small]])).set("multiplicity", 2);
    let reason = wide.outcome().unwrap_err().reason;
    assert!(reason.starts_with("work to expand the function: 32454"), "{reason}");
}

#[test]
fn a_factor_uses_each_of_its_levels() {
    let unused = "a level of a factor is not used";
    binomial().set("multiplicity", 0).rejected("4.3", "a factor has multiplicity 0");
    binomial().set("levels", json!([])).rejected("4.3", "a factor has no level");
    binomial().levels(0, &["1-2*x", "1-x-y"]).rejected("4.3", unused);
    binomial().levels(0, &["1-2*x", "1-x", "1-y*v"]).rejected("4.3", unused);
    binomial().set("multiplicity", 10_001).past_limit("exponent", 10_001);
    binomial().pad("factors", 65).past_limit("factors", 65);
    binomial()
        .pad("levels", 129)
        .rejected("2.3", "levels of a factor: 129 is past the limit of 128");
}

#[test]
fn the_fraction_is_the_function() {
    let differs = "the fraction is not the function";
    binomial().function("1", &["x-y"], &[1, 1]).rejected("4.4", "the denominator is 0 at 0");
    let zero = binomial().set("scale", json!([])).set("common", json!([]));
    zero.set("function/0/integer", "7").rejected("4.4", "the fraction is scaled by zero");
    binomial().set("function/0/integer", "7").rejected("4.4", differs);
    binomial().set("function/3", "add").rejected("4.4", differs);
    binomial().set("multiplicity", 2).rejected("4.4", differs);
    binomial().set("common", terms("1+x", 2, 0)).rejected("4.4", differs);
    Forgery::of("reduction").set("reductions", json!([])).rejected("4.4", differs);
    Forgery::of("reduction").set("reductions/0/fraction/scale/0/1", "2").rejected("4.4", differs);
}

#[test]
fn a_reduction_is_to_a_face_that_holds_the_direction() {
    let with = |face: &[i32]| Forgery::of("reduction").set("face", face);
    with(&[-1, 1, 0]).rejected("4.5", "a form has the wrong length");
    with(&[1, -1]).rejected("4.5", "the form is negative on a term of the denominator");
    with(&[0, 1]).rejected("4.5", "the form of a reduction is not zero on the direction");
    let beyond = with(&[-1, 1]).set("direction", [2, 1]);
    beyond.rejected("4.5", "the form of a reduction is not zero on the direction");
    // The depth is that of x², which is two steps of the form below the face.
    with(&[-5_000, 5_000]).past_limit("exponent", 10_001);
}

#[test]
fn an_unreachable_direction_is_parted_from_the_support() {
    let with = |form: &[i32]| Forgery::of("unreachable").set("unreachable", form);
    with(&[-2]).rejected("4.6", "a form has the wrong length");
    with(&[-3, 1]).rejected("4.6", "the form is negative on a term of the denominator");
    for (form, direction) in [([0, 0], [2, 1]), ([-2, 1], [1, 2]), ([-2, 1], [1, 3])] {
        let reachable = with(&form).set("direction", direction);
        reachable.rejected("4.6", "the form is not negative on the direction");
    }
    let extreme = with(&[i32::MIN / 2, i32::MAX / 2 + 1]).set("direction", [10_000, 9_999]);
    assert_eq!(extreme.accepted()["error"]["base"], "0");
}

#[test]
fn the_precision_and_the_number_of_active_factors_are_in_range() {
    binomial().set("precision", 95).rejected("5.1", "the precision is below 96 bits");
    assert_eq!(binomial().set("precision", 96).accepted()["terms"][0]["base"]["re"], "4");
    binomial().set("precision", (1 << 20) + 1).past_limit("precision", (1 << 20) + 1);
    binomial().set("precision", 1_000_000_000).past_limit("precision", 1_000_000_000);
    binomial().set("bystanders", ["triangle"]).rejected("5.1", "0 factors are active");
    binomial().set("bystanders", ["triangle"; 2]).rejected("5.1", "0 factors are active");
    Forgery::of("turns-third").set("bystanders", json!([])).rejected("5.1", "2 factors are active");
    binomial().set("basis", json!([])).rejected("5.1", "1 factors are active");
}

#[test]
fn the_basis_spans_the_exponents_and_the_direction() {
    let (shape, lattice) = ("the basis has the wrong shape", "a term is outside the lattice");
    binomial().pad("basis", 3).rejected("5.1", shape);
    binomial().set("basis/1", [0, 1, 0]).rejected("5.1", shape);
    binomial().set("basis/1", [2, 0]).rejected("5.1", "the basis is not linearly independent");
    binomial().set("basis/1", [0, 2]).rejected("5.2", lattice);
    binomial().set("basis", [[1, 1]]).rejected("5.2", lattice);
    let slanted = Forgery::of("lattice").set("direction", [1, 1, 2]);
    slanted.rejected("5.2", "the direction is outside the span of the basis");
    binomial().set("basis/1", [-10_001, 2]).past_limit("exponent", 10_001);
    let square = binomial().function("1", &["1-x-y^2"], &[1, 1]);
    square.set("basis/1", [10_000, 1]).past_limit("exponent", 20_000);
}

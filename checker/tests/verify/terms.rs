//! SPEC 10 and 11: forgeries of the answer and of its exact forms.

use crate::forgery::{Forgery, integers, number};
use serde_json::json;

const WRONG: &str = "is wrong or missing";

fn binomial() -> Forgery {
    Forgery::of("binomial")
}

#[test]
fn no_digit_is_printed_that_the_precision_does_not_support() {
    binomial().set("digits", 0).rejected("10.1", "no digit is asked for");
    binomial().set("digits", 10_001).past_limit("digits", 10_001);
    binomial().set("digits", 70).rejected("3.5", "the precision is too low for 70 digits");
    // 1/√π, to 40 digits.
    let long = binomial().set("digits", 40).accepted();
    assert_eq!(long["terms"][0]["coefficient"]["re"], "0.5641895835477562869480794515607725858441");
    // Without a field, a coefficient that vanishes is not known to.
    let vanishing = Forgery::of("numeric").function("x-2*y", &["1-x-y"], &[2, 1]);
    vanishing.rejected("3.5", "a number to print may be zero");
}

#[test]
fn the_error_term_is_a_whole_number_of_orders_down() {
    for power in ["-1/2", "1/2", "-2", "-7/4"] {
        let forged = binomial().set("error_power", power);
        forged.rejected("10.1", "the power of the error term is impossible");
    }
    binomial()
        .set("error_power", "-5/2")
        .rejected("10.5", "a term in k^(-3/2) is wrong or missing");
    binomial().set("error_power", "-203/2").past_limit("orders", 101);
    // With 40 orders and two variables the size is C(119, 2)·C(43, 2), for each point.
    let size = 7_021 * 903;
    let repeated = Forgery::of("multiple-repeated").set("error_power", "-37");
    repeated.clone().past_limit("work on the expansion", size);
    repeated.set("period", 3).past_limit("work on the expansion", 3 * size);
    let twice = Forgery::triangle(&["3-x^2-y-z"], &[2, 1, 1], &["1"; 3]).set("order", 2);
    let twice = twice.set("turns", [[0, 0, 0], [1, 0, 0]]).set("error_power", "-41");
    twice.past_limit("work on the expansion", 2 * size);
}

#[test]
fn no_bystander_vanishes_at_a_contributing_point() {
    let edge = Forgery::of("bystander-touching").function("1", &["1-x-y", "1-2*x"], &[1, 1]);
    edge.rejected("10.2", "a factor that is not active vanishes at a contributing point");
}

#[test]
fn the_period_fits_the_direction() {
    for period in [0, 1, 2, 4] {
        let forged = Forgery::of("period").set("period", period);
        forged.rejected("10.3", "the period does not fit the direction");
    }
    binomial().set("period", 1_025).past_limit("period", 1_025);
    // A multiple of the period gives the same terms.
    let longer = Forgery::of("delannoy").set("period", 3).set("forms", json!([])).accepted();
    let shortest = Forgery::of("delannoy").accepted();
    assert_eq!((&longer["period"], &longer["terms"]), (&json!(3), &shortest["terms"]));
}

#[test]
fn points_join_a_wave_by_the_ratio_of_their_roots() {
    let merged = || Forgery::of("cover-merged");
    merged().drop_last("ratios").rejected("10.3", "a ratio is missing");
    merged().pad("ratios", 2).rejected("10.3", "a ratio is left over");
    for denominator in ["-1", "2"] {
        let forged = merged().set("ratios/0/denominator", denominator);
        forged.rejected("10.3", "the ratio of two square roots is wrong");
    }
}

#[test]
fn two_waves_never_share_a_base() {
    let reason = "two waves may have the same base";
    let mirrored = Forgery::contacts("1+x^2", &[1], &[&["0,1"]]).exactly();
    mirrored.set("error_power", "-1").set("period", 2).rejected("10.3", reason);
    let numeric = Forgery::triangle(&["1-27*x^3"], &[1], &["1/3"]).set("error_power", "-1");
    numeric.set("order", 3).set("turns", [[0], [1], [2]]).set("period", 3).rejected("10.3", reason);
}

#[test]
fn a_tiny_coefficient_does_not_pass_for_zero() {
    let with = |numerator: &str| {
        let forged =
            Forgery::of("levels").function(numerator, &["1-x^2"], &[1]).set("basis", [[2]]);
        let route = Forgery::triangle(&["1-x"], &[1], &["1"]).exactly();
        let [route, field] = ["route", "field"].map(|name| route.clone().at(name).clone());
        let one = json!({"re": "1", "im": "0", "radius": "1/1000"});
        let forged = forged.set("route", route).set("field", field).set("forms", json!([]));
        let forged = forged.set("terms", json!([{"base": one, "power": "0", "coefficient": one}]));
        forged.set("error_power", "-1").set("period", 2)
    };
    assert_eq!(with("1+x").accepted()["terms"].as_array().unwrap().len(), 1);
    let nearly = format!("1+x+{}*x", number("1e-90"));
    with(&nearly).rejected("10.4", "it is not decided whether a term vanishes");
}

#[test]
fn the_claimed_terms_are_those_that_are_there() {
    for (path, value) in [
        ("terms/0/power", "-3/2"),
        ("terms/0/base/re", "-4"),
        ("terms/0/base/im", "1/1000000000000"),
        ("terms/0/base/radius", "-1"),
        ("terms/0/coefficient/re", "5641895835477563/10000000000000000"),
        ("terms/0/coefficient/radius", "0"),
    ] {
        binomial().set(path, value).rejected("10.5", WRONG);
    }
    binomial().drop_last("terms").rejected("10.5", WRONG);
    Forgery::of("poles").drop_last("terms").rejected("10.5", WRONG);
    Forgery::of("period").edit("terms", |terms| terms.swap(1, 2)).rejected("10.5", WRONG);
    binomial().pad("terms", 2).rejected("10.5", "a term is claimed that is not there");
    binomial().function("2", &["1-x-y"], &[1, 1]).rejected("10.5", WRONG);
}

#[test]
fn a_form_describes_one_number_that_is_there() {
    let reason = "an exact form describes no number, or one twice";
    binomial().set("forms/0/wave", 1).rejected("11.1", reason);
    binomial().set("forms/1/constant", [0, 1]).rejected("11.1", reason);
    binomial().set("forms/1/constant", [1, 0]).rejected("11.1", reason);
    binomial().pad("forms", 3).rejected("11.1", reason);
    Forgery::of("vanishing").set("forms/1/constant", [0, 0]).rejected("11.1", reason);
}

#[test]
fn a_form_has_its_number_as_a_simple_root() {
    // The constant of the binomials is 1, and its square is in the field.
    let with = |outer: &[i32], factor: &[i32]| {
        let forged = binomial().set("forms/1/power_polynomial", integers(outer));
        forged.set("forms/1/factor", integers(factor))
    };
    let stranger = "the factor of an exact form does not vanish at its number";
    with(&[-4, 1], &[-2, 1]).rejected("11.2", "a polynomial does not vanish at its number");
    with(&[-1, 1], &[]).rejected("11.2", "the factor of an exact form is zero");
    for factor in [&[1, 1][..], &[1], &[-1_000_000_001, 1_000_000_000]] {
        with(&[-1, 1], factor).rejected("11.2", stranger);
    }
    with(&[], &[-1, 1]).rejected("11.2", stranger);
    with(&[1; 258], &[-1, 1]).past_limit("degree of an exact form", 514);
    let double = integers([16, -8, 1]);
    let double = binomial().set("forms/0/power_polynomial", &double).set("forms/0/factor", double);
    double.set("precision", 256).rejected("11.2", "a number is not isolated");
    // With no field, nothing is exactly zero.
    let form = binomial().at("forms/0").clone();
    let numeric = Forgery::of("numeric").set("forms", [form]);
    let numeric = numeric.set("power_polynomial", integers([-27, 4]));
    numeric.rejected("11.2", "a polynomial does not vanish at its number");
}

#[test]
fn the_disc_of_a_form_shrinks_until_it_holds_one_root() {
    // (X − 4)(10^18·X − 4·10^18 − 1)
    let large = 10_i128.pow(18);
    let close = integers([16 * large + 4, -8 * large - 1, large]);
    let forged = binomial().set("forms/0/power_polynomial", &close).set("forms/0/factor", close);
    assert_eq!(forged.accepted()["waves"][0]["base"]["exact"]["disc"], json!(["4", "0", "1e-31"]));
}

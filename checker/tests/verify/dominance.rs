//! SPEC 7 to 9: forgeries of each proof that the points dominate.

use crate::forgery::{Forgery, read_terms};
use crate::newton::{Complex, times};
use serde_json::{Value, json};
use std::f64::consts::TAU;

const GAP: &str = "the cover has a gap";

/// 1/((1 − x − y)·factor), at the point of the first factor.
fn beside(factor: &str, evidence: Value) -> Forgery {
    Forgery::triangle(&["1-x-y", factor], &[1, 1], &["1/2", "1/2"]).set("bystanders", [evidence])
}

#[test]
fn the_point_of_a_triangle_is_positive_with_the_direction_in_its_cone() {
    let reason = "the point of the triangle inequality is not positive";
    Forgery::triangle(&["1-x^2"], &[1], &["-1"]).rejected("7.1", reason);
    let sixth = "0.5,0.866025403784438646763723170753";
    Forgery::triangle(&["1-x^6"], &[1], &[sixth]).rejected("7.1", reason);
    // This zero of the factor is not one of its minorant.
    Forgery::triangle(&["2+x-x^2"], &[1], &["2"]).rejected("6.1", "Krawczyk");
    for direction in [[4, 1], [1, 4]] {
        let outside = Forgery::of("multiple").set("direction", direction);
        outside.rejected("7.2", "the direction is not inside the cone of the active factors");
    }
}

#[test]
fn each_geometric_series_converges() {
    let reason = "a geometric series may diverge on the torus";
    let beyond = Forgery::triangle(&["1-9/2*x+4*x^2-x^3"], &[1], &["2"]);
    beyond.levels(0, &["1-x", "1-x*u^2-1/2*x*u^3"]).rejected("7.3", reason);
    beside("1-4*x-y", json!("triangle")).levels(1, &["1-4*x", "1-y*u"]).rejected("7.3", reason);
}

#[test]
fn the_turns_are_all_those_that_align_the_terms() {
    let with = |turns: Value| Forgery::of("turns-third").set("turns", turns);
    let (order, aligned) = ("not in increasing order", "does not make every term of one sign");
    with(json!([[0], [2], [1]])).rejected("7.4", order);
    with(json!([[0], [1], [1]])).rejected("7.4", order);
    with(json!([[0], [1], [3]])).rejected("7.4", "a turn is malformed");
    with(json!([[0], [1], [1, 0]])).rejected("7.4", "a turn is malformed");
    with(json!([[0], [1]])).rejected("7.4", "2 turns are listed, of 3");
    with(json!([])).set("order", 0).rejected("7.4", "0 turns are listed, of 3");
    with(json!([[0], [1], [2]])).set("order", 6).rejected("7.4", aligned);
    let turned = || Forgery::of("numeric-turned");
    turned().set("turns", [[1, 0]]).rejected("7.4", aligned);
    turned().set("order", 3).rejected("7.4", aligned);
    turned().set("order", 10_002).past_limit("order of a root of unity", 10_002);
    turned().pad("turns", 1_025).past_limit("contact points", 1_025);
}

#[test]
fn the_number_of_turns_is_the_gcd_of_the_minors() {
    for (factor, direction, index) in [
        ("2-x^2*y-y^3", [2, 4], 6),
        ("3-x^4*y-x^6*y^3-y^4", [10, 8], 2),
        ("3-x^6*y^2-x^10*y^8-x^4*y^20", [20, 30], 28),
    ] {
        let one = Forgery::triangle(&[factor], &direction, &["1", "1"]);
        one.rejected("7.4", &format!("1 turns are listed, of {index}"));
    }
}

#[test]
fn a_bystander_touches_transversely_or_is_clear() {
    let marked = |name: &str, evidence: &str| Forgery::of(name).set("bystanders", [evidence]);
    marked("tie-power", "touching").rejected("7.5", "touches the torus off the triangle route");
    marked("bystander-triangle", "touching").rejected("7.5", "a factor does not touch");
    beside("1+3*x", json!("touching")).exactly().rejected("7.5", "a factor does not touch");
    let tangent = beside("1+x+y", json!("touching")).exactly();
    tangent.rejected("7.5", "the factors that touch are not transverse");
    for name in ["bystander-touching", "bystander-cover"] {
        marked(name, "triangle").rejected("7.6", "a factor may vanish in the polydisc");
    }
    beside("-1-x", json!("triangle")).rejected("7.6", "a factor may vanish in the polydisc");
}

#[test]
fn the_root_of_unity_is_the_first() {
    let third = || Forgery::of("turns-third");
    third().set("unity", Value::Null).rejected("7.7", "the root of unity is missing");
    // Over P′ = 2u + 1 these are 1, the conjugate u², and 1.01·u.
    for (numerator, below) in [(["1", "2"], "1"), (["1", "-1"], "1"), (["-202", "-101"], "100")] {
        let forged = third().set("unity", json!({"numerator": numerator, "denominator": below}));
        forged.rejected("7.7", "the root of unity is wrong");
    }
}

/// Moves a forgery to the route `segment`, with the list of critical points of another function.
fn on_segment(mut forged: Forgery) -> Forgery {
    let proof = Forgery::of("segment").at("segment/1").clone();
    let contacts = forged.at("cover/0").clone();
    forged.set("route", json!({"segment": [contacts, proof]}))
}

#[test]
fn a_segment_ends_at_a_positive_point_of_the_only_factor() {
    let positive = "the first point is not positive";
    on_segment(Forgery::of("tie-power")).rejected("8.1", "the segment route takes one factor");
    on_segment(Forgery::of("poles")).rejected("8.1", positive);
    on_segment(Forgery::contacts("1-x+y", &[1, 1], &[&["1/2", "-1/2"]])).rejected("8.1", positive);
}

#[test]
fn a_segment_has_no_zero_before_its_end() {
    let with = |cuts: &[&str]| Forgery::of("segment-cuts").set("cuts", cuts);
    for cuts in [["0", "3/4"], ["1/2", "1/2"], ["1/2", "1/4"], ["-1/2", "1/2"]] {
        with(&cuts).rejected("8.2", "the cuts of the segment do not increase from 0 to 1");
    }
    with(&["1/2", "3/4", "1"]).rejected("8.2", "do not increase from 0 to 1");
    with(&[]).rejected("8.2", "a sign on the segment fails");
    for factor in ["1-101*x+100*x^2", "1-3*x+2*x^2", "99-199*x+100*x^2"] {
        let far = on_segment(Forgery::contacts(factor, &[1], &[&["1"]]));
        far.set("cuts", ["1/3", "2/3"]).rejected("8.2", "a sign on the segment fails");
    }
    let long = |factor: &str| on_segment(Forgery::contacts(factor, &[1], &[&["1"]]));
    long("1-x^1000").set("cuts", ["1/2"; 4]).past_limit("work on the segment", 5 * 1_001 * 1_001);
    long("1-x^1001").past_limit("degree along a ray", 1_001);
}

#[test]
fn a_segment_lists_every_critical_point_of_its_torus() {
    let short = Forgery::of("segment-graeffe").drop_last("points").set("ties", json!([]));
    let short = short.edit("terms", |terms| terms.truncate(1)).set("forms", json!([]));
    short.rejected("8.3", "3 critical points may be on the torus, and 1 are listed");
    // The list of critical points is for another function, or another direction.
    for (factor, centre) in [("1-x-y", ["1/2", "1/2"]), ("3-x-y-x*y", ["1", "1"])] {
        let borrowed = on_segment(Forgery::contacts(factor, &[1, 1], &[&centre]));
        assert!(borrowed.outcome().unwrap_err().clause.starts_with('S'));
    }
}

fn cover(boxes: Value, tree: &[u16], ray: &[u16]) -> Value {
    json!({"boxes": boxes, "tree": tree, "ray": ray})
}

#[test]
fn a_cover_has_a_box_for_each_point() {
    let (with, shape) = (|| Forgery::of("cover"), "the cover has the wrong shape");
    with().set("boxes", json!([])).rejected("9.1", shape);
    with().pad("boxes", 2).rejected("9.1", shape);
    with().drop_last("ray").rejected("9.1", shape);
    with().drop_last("half_widths").rejected("9.1", "a local box has the wrong shape");
    with().set("half_widths", [1_u64 << 63; 2]).rejected("9.1", "a local box is too large");
    with().set("bend", "-1").rejected("9.1", "a local box is too large");
    let proof = with().at("cover/1").clone();
    let near = |x: &str| {
        let forged = Forgery::contacts("1-x-y", &[1, 1], &[&[x, "1/2"]]).set("cover/1", &proof);
        forged.set("points/0/radius", "1/1000000").set("tree", json!([]))
    };
    near("0.5000000000000000001").rejected("9.1", "a contact point is too coarse");
    near("0.500000000000000000001").rejected("9.2", GAP);
    let nine = Forgery::contacts("9-x-y-z-a-b-c-d-f-g", &[1; 9], &[&["1"; 9]]);
    nine.set("cover/1", proof).past_limit("variables of a cover", 9);
}

/// Check 9.1 as SPEC.md has it, in doubles and two variables, for a direction with r_1 = 1.
fn box_passes(factor: &str, point: [Complex; 2], bend: f64, widths: [f64; 2]) -> bool {
    let term = |(m, a): (Vec<u32>, rug::Rational)| {
        let factors = (0..2).flat_map(|j| vec![point[j]; m[j] as usize]);
        ([m[0], m[1]], factors.fold((a.to_f64(), 0.0), times))
    };
    let terms: Vec<([u32; 2], Complex)> = read_terms(factor, 2, 0).into_iter().map(term).collect();
    let slopes = terms.iter().map(|(m, c)| times(*c, (m[0].into(), 0.0)));
    let (re, im) = slopes.fold((0.0, 0.0), |sum, c| (sum.0 + c.0, sum.1 + c.1));
    let scale = (-re / (re * re + im * im), im / (re * re + im * im));
    let mut bent = std::collections::BTreeMap::<[u32; 2], Complex>::new();
    let mut add = |m: [u32; 2], c: Complex| {
        let sum = bent.entry(m).or_default();
        *sum = (sum.0 + c.0, sum.1 + c.1);
    };
    for (m, a) in &terms {
        add(*m, times(*a, scale));
        for (n, b) in &terms {
            add(
                [m[0] + n[0], m[1] + n[1]],
                [*a, *b, scale, scale].into_iter().fold((-bend, 0.0), times),
            );
        }
    }
    let entry = |i: usize, j: usize| -> f64 {
        let part = |(m, (re, im)): (&[u32; 2], &Complex)| {
            let reach = f64::from(m[0]) * widths[0] + f64::from(m[1]) * widths[1];
            let weight = -re - im.abs() * reach / 3.0 - re.hypot(*im) * reach * reach / 12.0;
            weight * f64::from(m[i] * m[j])
        };
        bent.iter().map(part).sum()
    };
    entry(0, 0) > 0.0 && entry(0, 0) * entry(1, 1) > entry(0, 1).powi(2)
}

#[test]
fn a_local_box_passes_exactly_when_the_specified_form_is_definite() {
    for (factor, (re, im)) in [("1-x-y", (0.5, 0.0)), ("4-2*x-2*y+x^2+y^2", (1.0, 1.0))] {
        let (mut low, mut high) = (0.0, 2.0);
        for _ in 0..40 {
            let middle = (low + high) / 2.0;
            let passes = box_passes(factor, [(re, im); 2], 2.0, [middle, middle / 3.0]);
            *if passes { &mut low } else { &mut high } = middle;
        }
        let coordinate = format!("{re},{im}");
        let with = |width: f64| {
            let halves = [width, width / 3.0].map(|w| (w / TAU * 2_f64.powi(64)) as u64);
            let proof = cover(json!([{"bend": "2", "half_widths": halves}]), &[], &[0, 0]);
            Forgery::contacts(factor, &[1, 1], &[&[&coordinate; 2].map(String::as_str)])
                .set("cover/1", proof)
        };
        with(low * 0.999_999).rejected("9.2", GAP);
        with(low * 1.000_001).rejected("9.1", "a local box is too large");
    }
}

#[test]
fn the_tree_is_whole() {
    let with = |tree: &[u16]| Forgery::of("cover").set("tree", tree);
    Forgery::of("cover").drop_last("tree").rejected("9.2", GAP);
    Forgery::of("cover").pad("tree", 20).rejected("9.2", "the tree has nodes left over");
    with(&[0; 62]).rejected("9.2", GAP);
    with(&[1; 63]).rejected("9.2", GAP);
    for tree in [&[0; 63][..], &[1; 64], &[2], &[63], &[65], &[(1 << 15) - 1]] {
        with(tree).rejected("9.2", "a split is impossible");
    }
    with(&[64]).rejected("9.2", "a cell is not inside a local box");
    // The first angle is inside the box, and the second is not.
    with(&[0, 0, 64]).rejected("9.2", "a cell is not inside a local box");
}

#[test]
fn a_cell_lies_in_its_box_with_four_units_to_spare() {
    let with = |factor: &str, pole: &str, half: u64, tree: &[u16]| {
        let proof = cover(json!([{"bend": "1", "half_widths": [half]}]), tree, &[0]);
        Forgery::contacts(factor, &[1], &[&[pole]]).set("cover/1", proof)
    };
    // The first sixteenth of a turn, which starts at the pole.
    let tree = [0, 0, 0, 64];
    with("1-x", "1", (1 << 60) + 4, &tree).rejected("9.2", GAP);
    with("1-x", "1", (1 << 60) + 3, &tree).rejected("9.2", "a cell is not inside a local box");
    with("1+x", "-1", (1 << 60) + 4, &tree).rejected("9.2", "a cell is not inside a local box");
    // The same cell ends at the conjugate of this pole.
    let pole = "0.923879532511286756128183189397,-0.382683432365089771728459984030";
    with("1-x^16", pole, 1 << 56, &tree).rejected("9.2", "a cell is not inside a local box");
}

#[test]
fn each_leaf_of_a_cover_is_checked() {
    let reason = "the factor may vanish on a cell of the cover";
    let mut valid = Forgery::of("cover");
    let tree: Vec<u16> = serde_json::from_value(valid.at("tree").clone()).unwrap();
    for (i, &code) in tree.iter().enumerate().filter(|(_, code)| **code >= 64) {
        // The opposite direction; or, where the cell holds the zero, any.
        let forged = if code == 64 { 1 << 15 } else { code ^ (1 << 14) };
        valid.clone().set(&format!("tree/{i}"), forged).rejected("9.3", reason);
    }
    Forgery::of("bystander-cover").set("tree", [1 << 15]).rejected("9.3", reason);
}

#[test]
fn a_torus_without_zeros_may_still_be_past_one() {
    // On the torus 1 − 8x is 1 − 4e^(iθ), which is near to the direction θ + π.
    let leaf = |eighth: u16| (1 << 15) + (1 << 14) + (2 * eighth + 1) * (1 << 11);
    let tree = [0, 0, leaf(0), leaf(1), 0, leaf(2), leaf(3)];
    let forged = beside("1-8*x", json!({"cover": cover(json!([]), &tree, &[999, 0])}));
    forged.rejected("9.4", "the ray meets a zero");
    // This ray ends at the contact point.
    Forgery::of("cover").set("ray", [0, 0]).rejected("9.4", "the ray meets a zero");
}

#[test]
fn without_a_cover_every_pole_of_one_variable_is_listed() {
    let missing = "a pole is missing, or lies nearer to 0";
    Forgery::of("cover").set("cover/1", Value::Null).rejected("9.5", "the cover is missing");
    let inverted = Forgery::contacts("1-2*x", &[1], &[&["2"]]).set("basis", [[-1]]);
    inverted.rejected("9.5", "the cover is missing");
    Forgery::contacts("2-3*x+x^2", &[1], &[&["2"]]).rejected("9.5", missing);
    Forgery::contacts("1-x^2", &[1], &[&["1"]]).rejected("9.5", missing);
    Forgery::of("tie-power").drop_last("points").set("ties", json!([])).rejected("9.5", missing);
}

#[test]
fn the_work_of_each_step_is_bounded() {
    // Each operation counts once for every 512 bits, or part of them.
    let past = |forged: Forgery, words: usize, step: &str, operations: usize| {
        let forged = forged.set("precision", 512 * words - 1);
        forged.past_limit(&format!("work on {step}"), words * operations);
    };
    // Five terms in two variables, and a system of size three.
    let point = 5 * 2 + 27;
    past(beside("2-x", json!("triangle")).pad("turns", 1_000), 200, "the points", 1_000 * point);
    let listed = Forgery::contacts("4-x-y-x^2-y^2", &[1, 1], &[&["1", "1"]]);
    past(listed.pad("points", 1_000), 5, "the points", 1_000 * (1_000 + point));
    past(Forgery::contacts("1-x^999", &[1], &[&["1"]]), 6, "a ray", 1_000 * 1_000);
}

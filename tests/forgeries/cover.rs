//! Covers of the torus, and the ties that put points on one torus.

use super::draft::{CORNERS, CORNERS_COEFFICIENT, FOUR_CORNERS};
use super::draft::{contacts, corners, draft, element, polynomial};
use super::{check, list, rejected, saddle};
use serde_json::{Value, json};
use std::f64::consts::TAU;

const NEAR: u16 = 64;
const LEAF: u16 = 1 << 15;
/// In turns. A search gives up on a cell of this half-width, and calls it a leaf.
const SMALLEST: f64 = 1.0 / 2048.0;

/// A search by a bound on the slope, with local boxes of half-width 2^-`shift` turns.
struct Search<'a> {
    terms: Vec<(Vec<u32>, f64)>,
    contacts: &'a [&'a [&'a str]],
    shift: i32,
    tree: Vec<u16>,
}

impl Search<'_> {
    fn cell(&mut self, centre: &[f64], half: &[f64]) {
        let holds = |point: &&[&str]| {
            point.iter().zip(centre).zip(half).all(|((w, centre), half)| {
                let offset = centre - if w.starts_with('-') { 0.5 } else { 0.0 };
                (offset - offset.round()).abs() + half < 0.5_f64.powi(self.shift)
            })
        };
        let radians = |m: &[u32], turns: &[f64]| {
            m.iter().zip(turns).map(|(&e, x)| TAU * f64::from(e) * x).sum::<f64>()
        };
        let [re, im]: [f64; 2] = [f64::cos, f64::sin]
            .map(|part| self.terms.iter().map(|(m, a)| a * part(radians(m, centre))).sum());
        let drift: f64 = self.terms.iter().map(|(m, a)| a.abs() * radians(m, half)).sum();
        let j = usize::from(half[0] < half[half.len() - 1]);
        if self.contacts.iter().any(holds) {
            self.tree.push(NEAR);
        } else if re.hypot(im) > 2.0 * drift || half[j] <= SMALLEST {
            let angle = (im.atan2(re) / TAU).rem_euclid(1.0) * f64::from(LEAF);
            self.tree.push(LEAF | angle as u16);
        } else {
            self.tree.push(j as u16);
            for side in [-0.5, 0.5] {
                let (mut centre, mut half) = (centre.to_vec(), half.to_vec());
                centre[j] += side * half[j];
                half[j] /= 2.0;
                self.cell(&centre, &half);
            }
        }
    }
}

/// A cover that is right wherever the factor has no zero but the given real points.
pub fn cover(factor: &str, radii: &[f64], contacts: &[&[&str]], shift: i32) -> Value {
    let d = radii.len();
    let size = |m: &[u32]| radii.iter().zip(m).map(|(r, &e)| r.powi(e as i32)).product::<f64>();
    let terms = polynomial(d, factor).into_iter().map(|(m, a)| (m.clone(), a.to_f64() * size(&m)));
    let mut search = Search { terms: terms.collect(), contacts, shift, tree: Vec::new() };
    search.cell(&[0.25, 0.0][..d], &[0.25, 0.5][..d]);
    let local = |_| json!({"bend": "0", "half_widths": vec![1_u64 << (64 - shift); d]});
    let (boxes, ray): (Value, _) = (contacts.iter().map(local).collect(), &[5000, 20000][..d]);
    json!({"boxes": boxes, "tree": search.tree, "ray": ray})
}

/// The first `count` corners, with a cover that is searched around the first `avoided`.
fn covered_corners(count: usize, avoided: usize, shift: i32) -> Value {
    let mut proof = cover(FOUR_CORNERS, &[0.5, 0.5], &CORNERS[..avoided], shift);
    list(&mut proof["boxes"]).truncate(count);
    corners(json!({"cover": [contacts(&CORNERS[..count]), proof]}), count)
}

fn tree(certificate: &mut Value) -> &mut Vec<Value> {
    list(&mut saddle(certificate)["route"]["cover"][1]["tree"])
}

#[test]
fn an_honest_draft_is_verified() {
    check(&covered_corners(4, 4, 3)).exits(0).says(CORNERS_COEFFICIENT);
}

#[test]
fn a_contact_point_is_dropped() {
    rejected(&covered_corners(3, 3, 3), "9.3");
    rejected(&covered_corners(3, 4, 3), "9.2");
}

/// The cover stops where it would first meet the dropped point.
#[test]
fn the_cover_has_a_gap() {
    let (mut forged, mut whole) = (covered_corners(3, 3, 3), covered_corners(4, 4, 3));
    let shared = tree(&mut forged).iter().zip(tree(&mut whole)).take_while(|(a, b)| *a == &**b);
    let length = shared.count();
    for length in [length, 0] {
        tree(&mut forged).truncate(length);
        check(&forged).exits(1).says("the cover has a gap (SPEC 9.2)");
    }
}

#[test]
fn a_local_box_swallows_a_dropped_point() {
    for bend in ["0", "1/16", "-1", "1000000"] {
        let mut forged = covered_corners(3, 3, 3);
        *tree(&mut forged) = vec![json!(NEAR)];
        saddle(&mut forged)["route"]["cover"][1]["boxes"][0] =
            json!({"bend": bend, "half_widths": [u64::MAX, u64::MAX]});
        rejected(&forged, "9.1");
    }
}

#[test]
fn the_cover_is_left_out_in_two_variables() {
    rejected(&corners(json!({"cover": [contacts(&CORNERS[..3]), null]}), 3), "9.5");
}

/// (1 − x − y)(1 − 8x) vanishes on the torus of (1/2, 1/2) only at that point, which is critical
/// with a positive Hessian. But the true growth rate is 64/7, from (1/8, 7/8).
#[test]
fn the_torus_is_in_another_component_of_the_amoebas_complement() {
    let factor = "1 -9*x -y +8*x^2 +8*x*y";
    let proof = cover(factor, &[0.5, 0.5], &CORNERS[..1], 5);
    let mut forged =
        draft(&[factor], &[1, 1], json!({"cover": [contacts(&CORNERS[..1]), proof]}), &["4"]);
    rejected(&forged, "9.4");
    // A ray in these coordinates would run the other way, if it were not weighted by degree.
    saddle(&mut forged)["basis"] = json!([[-1, 0], [0, -1]]);
    saddle(&mut forged)["route"]["cover"][0] = contacts(&[&["2", "2"]]);
    let reflect = |code: &mut Value| {
        let leaf = code.as_u64().and_then(|code| (code as u16).checked_sub(LEAF));
        leaf.into_iter().for_each(|angle| *code = json!(LEAF | angle.wrapping_neg()));
    };
    tree(&mut forged).iter_mut().for_each(reflect);
    rejected(&forged, "9.4");
}

fn poles(factors: &[&str], points: &[&[&str]], bases: &[&str]) -> Value {
    draft(factors, &[1], json!({"cover": [contacts(points), null]}), bases)
}

#[test]
fn a_pole_is_dropped_in_one_variable() {
    check(&poles(&["1 -4*x^2"], &[&["1/2"], &["-1/2"]], &["2", "-2"])).exits(0);
    rejected(&poles(&["1 -4*x^2"], &[&["1/2"]], &["2"]), "9.5");
}

/// (1 − x)(1 − 2x).
#[test]
fn a_decoy_positive_point_hides_a_nearer_pole() {
    rejected(&poles(&["1 -3*x +2*x^2"], &[&["1"]], &["1"]), "9.5");
}

#[test]
fn a_contact_point_is_listed_twice() {
    let twice = [CORNERS[0]; 2];
    let route = json!({"cover": [contacts(&twice), cover("1 -x -y", &[0.5, 0.5], &twice, 3)]});
    let mut forged = draft(&["1 -x -y"], &[1, 1], route, &["4"]);
    saddle(&mut forged)["answer"]["ratios"] = json!([element("1")]);
    // The second is the conjugate of the first, and so needs no tie.
    saddle(&mut forged)["route"]["cover"][0]["ties"] = json!([]);
    rejected(&forged, "6.3");
}

#[test]
fn a_factor_is_said_to_touch_where_nothing_checks_it() {
    let mut forged = poles(&["1 -x", "1 -2*x"], &[&["1"]], &["1"]);
    saddle(&mut forged)["bystanders"] = json!(["touching"]);
    rejected(&forged, "7.5");
}

/// With double poles at 1 and 1000/1001, the error after one order is 1.001^k, and not O(1).
#[test]
fn moduli_that_nearly_agree_are_tied() {
    let both = ["1000", "-2001", "1001"];
    let ties = [
        json!({"power": 2}),
        json!({"power": 0}),
        // The bounds of SPEC 6.4 for this polynomial, and bounds that the moduli do meet.
        json!({"mignotte": {"polynomial": both, "mignotte": 153}}),
        json!({"mignotte": {"polynomial": both, "mignotte": 8}}),
        json!({"graeffe": {"polynomial": both, "graeffe": 162, "mignotte": 26}}),
        json!({"graeffe": {"polynomial": both, "graeffe": 0, "mignotte": 8}}),
        // Polynomials whose bounds are small enough.
        json!({"mignotte": {"polynomial": ["-1", "1"], "mignotte": 2}}),
        json!({"mignotte": {"polynomial": [], "mignotte": 0}}),
    ];
    for tie in ties {
        let factor = "1000 -2001*x +1001*x^2";
        let mut forged = poles(&[factor; 2], &[&["1"], &["1000/1001"]], &["1", "1001/1000"]);
        saddle(&mut forged)["route"]["cover"][0]["ties"] = json!([tie]);
        rejected(&forged, "6.4");
    }
}

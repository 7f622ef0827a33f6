//! Polynomial systems in x and y, whose listed solutions are rational.

use super::draft::{disc, terms};
use super::{check, rejected};
use serde_json::{Value, json};

/// The coefficients of the product of u − root.
fn vanishing(roots: impl IntoIterator<Item = i64>) -> Vec<i64> {
    roots.into_iter().fold(vec![1], |product, root| {
        let (lower, higher) = ([&product[..], &[0]].concat(), [&[0], &product[..]].concat());
        higher.iter().zip(lower).map(|(a, b)| a - root * b).collect()
    })
}

fn integers(values: &[i64]) -> Value {
    values.iter().map(i64::to_string).collect()
}

/// The Kronecker representation of `points` over `denominator`, by Lagrange's formula.
/// The form must take them to distinct integers.
pub fn solutions(points: &[&[i64]], denominator: i64, form: &[i64], completeness: Value) -> Value {
    let u = |point: &[i64]| point.iter().zip(form).map(|(z, c)| z * c).sum::<i64>() / denominator;
    let roots: Vec<i64> = points.iter().map(|point| u(point)).collect();
    let coordinate = |j: usize| {
        let mut numerator = vec![0; points.len()];
        for point in points {
            let others = vanishing(roots.iter().copied().filter(|&root| root != u(point)));
            numerator.iter_mut().zip(others).for_each(|(sum, c)| *sum += point[j] * c);
        }
        integers(&numerator)
    };
    let isolated = |root: &i64| json!({"disc": disc(&root.to_string(), "1/4"), "precision": 128});
    json!({
        "form": integers(form),
        "polynomial": integers(&vanishing(roots.clone())),
        "numerators": (0..form.len()).map(coordinate).collect::<Value>(),
        "denominator": denominator.to_string(),
        "roots": roots.iter().map(isolated).collect::<Value>(),
        "completeness": completeness,
    })
}

pub fn bezout(equations: &[u32], weights: &[u32]) -> Value {
    json!({"bezout": {"equations": equations, "weights": weights}})
}

pub fn derivation(steps: Value) -> Value {
    json!({"derivation": {"order": [], "steps": steps}})
}

/// Claims that the points, at which x + 10y takes distinct values, are all the solutions.
fn system(equations: &[&str], points: &[&[i64]], completeness: Value) -> Value {
    let test = |j: usize| {
        let sign = |z: &&[i64]| ["negative", "zero", "positive"][(z[j].signum() + 1) as usize];
        let factors = [true, false].map(|zero| {
            let chosen = points.iter().filter(|z| (z[j] == 0) == zero);
            integers(&vanishing(chosen.map(|z| z[0] + 10 * z[1])))
        });
        let factors = points.iter().any(|z| z[j] == 0).then_some(factors);
        json!({"factors": factors, "signs": points.iter().map(sign).collect::<Value>()})
    };
    json!({"system": {
        "statement": {
            "variables": ["x", "y"],
            "equations": equations.iter().map(|f| terms(2, f)).collect::<Value>(),
            "inequation": terms(2, "1"),
            "queries": [],
        },
        "digits": 15,
        "complex": true,
        "solutions": solutions(points, 1, &[1, 10], completeness),
        "shared": [null, null],
        "tests": [test(0), test(1)],
    }})
}

const SQUARE: [&str; 2] = ["x^2 -x", "y^2 -y"];
const VERTICES: [&[i64]; 4] = [&[0, 0], &[1, 0], &[0, 1], &[1, 1]];

fn first_two() -> Value {
    bezout(&[0, 1], &[1, 1])
}

fn square() -> Value {
    system(&SQUARE, &VERTICES, first_two())
}

#[test]
fn an_honest_draft_is_verified() {
    check(&square()).exits(0).says("4 distinct, 4 real");
    check(&system(&SQUARE, &VERTICES, derivation(json!([])))).exits(0);
}

#[test]
fn a_solution_is_left_out() {
    rejected(&system(&SQUARE, &VERTICES[..3], first_two()), "S5");
    rejected(&system(&SQUARE, &VERTICES[..3], bezout(&[0, 1], &[0, 0])), "S5");
    rejected(&system(&SQUARE, &VERTICES[..2], bezout(&[0], &[1, 1])), "S5");
    rejected(&system(&SQUARE, &VERTICES[..3], derivation(json!([]))), "S8");
}

#[test]
fn a_system_is_said_to_have_no_solution() {
    rejected(&system(&SQUARE, &[], derivation(json!([]))), "S8");
    rejected(&system(&[], &[], derivation(json!([]))), "S8");
    rejected(&system(&["", ""], &[], first_two()), "S5");
}

/// Each system vanishes on the line x = 0, and four of its points match Bézout's bound.
#[test]
fn points_of_a_curve_fill_the_bound() {
    let points: [&[i64]; 4] = [&[1, 1], &[0, 0], &[0, 1], &[0, 2]];
    rejected(&system(&["x^2 -x", "x*y -x"], &points, first_two()), "S6");
    rejected(&system(&["x^2 -x"], &points, bezout(&[0, 0], &[1, 1])), "S6");
}

/// Each concludes y = 0 from y² − y = 0, and so loses the solutions with y = 1.
#[test]
fn a_derivation_takes_a_false_step() {
    for rule in [json!({"root": terms(2, "y")}), json!({"cancel": terms(2, "y")})] {
        let step = json!({"combination": [[1, terms(2, "1")]], "rule": rule});
        rejected(&system(&SQUARE, &VERTICES[..2], derivation(json!([step]))), "S7");
    }
}

#[test]
fn a_point_that_is_no_solution_fills_the_bound() {
    let points = [VERTICES[0], VERTICES[1], VERTICES[2], &[2, 1]];
    rejected(&system(&SQUARE, &points, first_two()), "S10");
}

/// At x = 2^31 the last equation has the value of the first prime that the checker uses.
#[test]
fn a_point_is_a_solution_only_modulo_a_prime() {
    let equations = ["x -2147483648", "y", "x^2 -77309411327"];
    let mut forged = system(&equations, &[&[1 << 31, 0]], first_two());
    forged["system"]["solutions"]["form"] = json!(["1", "0"]);
    check(&forged).exits(1).says("vanishes only modulo primes (SPEC S10)");
}

/// Both roots of P stand for the solution (1, 0), and (−1, 0) is lost.
#[test]
fn one_solution_is_counted_twice() {
    let mut forged = system(&["x^2 -1", "y"], &[&[1, 0], &[2, 0]], first_two());
    forged["system"]["solutions"]["numerators"][0] = json!(["-3", "2"]);
    rejected(&forged, "S2");
}

#[test]
fn one_root_has_two_discs() {
    let mut forged = system(&["x^2 -3*x +2", "y"], &[&[1, 0], &[2, 0]], first_two());
    let roots = &mut forged["system"]["solutions"]["roots"];
    roots[1] = roots[0].clone();
    rejected(&forged, "S3");
}

/// One disc above the axis stands for two roots, and so would hide both real solutions.
#[test]
fn real_solutions_are_passed_off_as_a_complex_pair() {
    for (radius, clause) in [("100", "S3"), ("1/2", "S4")] {
        let mut forged = system(&["x^2 -3*x +2", "y"], &[&[1, 0], &[2, 0]], first_two());
        let disc = json!({"re": "3/2", "im": "1", "radius": radius});
        forged["system"]["solutions"]["roots"] = json!([{"disc": disc, "precision": 128}]);
        forged["system"]["complex"] = json!(false);
        forged["system"]["tests"] = vec![json!({"factors": null, "signs": []}); 2].into();
        rejected(&forged, clause);
    }
}

#[test]
fn an_excluded_point_is_listed() {
    let mut forged = system(&["x -1", "y"], &[&[1, 0]], first_two());
    forged["system"]["statement"]["inequation"] = terms(2, "x -1");
    rejected(&forged, "S9");
}

#[test]
fn a_sign_is_wrong() {
    for (solution, sign) in [(0, "positive"), (1, "negative"), (1, "zero"), (1, "non_zero")] {
        let mut forged = square();
        forged["system"]["tests"][0]["signs"][solution] = json!(sign);
        rejected(&forged, "S13");
    }
}

/// x is said to vanish at the second solution, u = 1, with a factor of P to match.
#[test]
fn a_zero_is_backed_by_a_false_gcd() {
    let mut forged = square();
    forged["system"]["tests"][0]["signs"][1] = json!("zero");
    forged["system"]["tests"][0]["factors"] =
        json!([integers(&vanishing([0, 1, 10])), integers(&vanishing([11]))]);
    rejected(&forged, "S12");
}

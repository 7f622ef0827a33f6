//! Certificates of asymptotics written from nothing, in the variables x and y.

use super::saddle;
use rug::Rational;
use serde_json::{Value, json};
use std::collections::BTreeMap;

/// Reads terms such as "1 -x +2/3*x*y^2", in the first variables of x, y.
pub fn polynomial(variables: usize, text: &str) -> BTreeMap<Vec<u32>, Rational> {
    let term = |term: &str| {
        let mut coefficient = Rational::from(if term.starts_with('-') { -1 } else { 1 });
        let mut exponents = vec![0; variables];
        for factor in term.trim_start_matches(['+', '-']).split('*') {
            let (base, power) = factor.split_once('^').unwrap_or((factor, "1"));
            match "xy".find(base) {
                Some(j) => exponents[j] = power.parse().unwrap(),
                None => coefficient *= base.parse::<Rational>().unwrap(),
            }
        }
        (exponents, coefficient)
    };
    text.split_whitespace().map(term).collect()
}

pub fn terms(variables: usize, text: &str) -> Value {
    polynomial(variables, text).iter().map(|(m, a)| json!([m, a.to_string()])).collect()
}

fn postfix(variables: usize, text: &str) -> Vec<Value> {
    let mut ops = Vec::new();
    for (i, (m, a)) in polynomial(variables, text).iter().enumerate() {
        ops.push(json!({"integer": a.numer().as_abs().to_string()}));
        if !a.is_integer() {
            ops.extend([json!({"integer": a.denom().to_string()}), json!("divide")]);
        }
        for (j, e) in m.iter().enumerate().filter(|(_, e)| **e > 0) {
            ops.extend([json!({"variable": j}), json!({"power": e}), json!("multiply")]);
        }
        ops.extend((*a < 0).then(|| json!("negate")));
        ops.extend((i > 0).then(|| json!("add")));
    }
    ops
}

pub fn fraction(variables: usize, numerator: &str, factors: &[&str]) -> Value {
    let factor =
        |same: &[&str]| json!({"levels": [terms(variables, same[0])], "multiplicity": same.len()});
    json!({
        "numerator": terms(variables, numerator),
        "factors": factors.chunk_by(|a, b| a == b).map(factor).collect::<Value>(),
        "scale": terms(variables, "1"),
        "common": terms(variables, "1"),
    })
}

/// Claims that the diagonal of `numerator` over the factors ends in zeros.
pub fn unreachable(numerator: &str, factors: &[&str], direction: &[u32], form: &[i32]) -> Value {
    let n = direction.len();
    let mut function = postfix(n, numerator);
    for factor in factors {
        function.extend(postfix(n, factor).into_iter().chain([json!("divide")]));
    }
    let variables = &["x", "y"][..n];
    json!({"asymptotics": {
        "statement": {"variables": variables, "function": function, "direction": direction},
        "reductions": [],
        "fraction": fraction(n, numerator, factors),
        "argument": {"unreachable": form},
    }})
}

/// Claims one order of the diagonal of 1 over the factors, with a term for each of `bases`.
/// The claimed discs hold any coefficient: the checker prints the one that it computes.
pub fn draft(factors: &[&str], direction: &[u32], route: Value, bases: &[&str]) -> Value {
    let n = direction.len();
    let distinct = factors.chunk_by(|a, b| a == b).count();
    let power = Rational::from((2 * (factors.len() - distinct) as i64 - (n as i64 - 1), 2));
    let basis = if n == 1 { json!([[1]]) } else { json!([[1, 0], [0, 1]]) };
    let mut certificate = unreachable("1", factors, direction, &[]);
    certificate["asymptotics"]["argument"] = json!({"saddle": {
        "precision": 256,
        "basis": basis,
        "field": {"polynomial": ["0", "1"], "root": disc("0", "1")},
        "route": route,
        "bystanders": vec!["triangle"; distinct - 1],
        "answer": {"digits": 15, "period": 1, "ratios": [], "forms": []},
    }});
    claim(&mut certificate, bases, power);
    certificate
}

pub fn claim(certificate: &mut Value, bases: &[&str], power: Rational) {
    let term = |base: &&str| {
        let (base, coefficient) = (disc(base, "1/1000000"), disc("0", "1000000"));
        json!({"base": base, "power": power.to_string(), "coefficient": coefficient})
    };
    let answer = &mut saddle(certificate)["answer"];
    answer["terms"] = bases.iter().map(term).collect();
    answer["error_power"] = json!((power - 1u32).to_string());
}

pub fn disc(centre: &str, radius: &str) -> Value {
    json!({"re": centre, "im": "0", "radius": radius})
}

/// A rational number, in the field of the polynomial u.
pub fn element(value: &str) -> Value {
    let (numerator, denominator) = value.split_once('/').unwrap_or((value, "1"));
    json!({"numerator": [numerator], "denominator": denominator})
}

pub fn point(coordinates: &[&str]) -> Value {
    json!({
        "centre": coordinates.iter().map(|&w| [w, "0"]).collect::<Vec<_>>(),
        "radius": "1/1000000000000",
        "exact": coordinates.iter().map(|w| element(w)).collect::<Value>(),
    })
}

/// The triangle route, with turns that are signs: 0 for plus and 1 for minus.
pub fn triangle(radii: &[&str], turns: &[&[u32]]) -> Value {
    json!({"triangle": {"point": point(radii), "order": 2, "turns": turns, "unity": element("-1")}})
}

/// Leaves only enclosures in a certificate of the triangle route.
pub fn without_field(certificate: &mut Value) {
    saddle(certificate)["field"] = json!(null);
    let proof = &mut saddle(certificate)["route"]["triangle"];
    (proof["unity"], proof["point"]["exact"]) = (json!(null), json!([]));
}

/// Real points, tied by the squares of their coordinates.
pub fn contacts(points: &[&[&str]]) -> Value {
    let ties = vec![json!({"power": 2}); points[1..].concat().len()];
    json!({"points": points.iter().map(|w| point(w)).collect::<Value>(), "ties": ties})
}

/// Its diagonal is C(k, k/2)·2^k for even k, and 0 for odd k.
pub const FOUR_CORNERS: &str = "1 -2*x^2 -2*y^2";
pub const CORNERS: [&[&str]; 4] =
    [&["1/2", "1/2"], &["1/2", "-1/2"], &["-1/2", "1/2"], &["-1/2", "-1/2"]];
/// √(2/π)/2, by Stirling's formula: the coefficient of both 4^k/√k and (−4)^k/√k.
pub const CORNERS_COEFFICIENT: &str = "0.398942280401433";

/// Claims the sum of the contributions of the first `count` corners, at least two.
pub fn corners(route: Value, count: usize) -> Value {
    let mut certificate = draft(&[FOUR_CORNERS], &[1, 1], route, &["4", "-4"]);
    saddle(&mut certificate)["answer"]["ratios"] = vec![element("1"); count - 2].into();
    certificate
}

//! Edits a certificate in the form that `acsv show` prints, and seals it again.

use acsv_check::{Certificate, Rejection, Verdict, decode, encode, verify};
use rug::{Integer, Rational, ops::Pow};
use serde_json::{Value, json};
use std::collections::{BTreeMap, VecDeque};
use std::path::PathBuf;

pub fn folder() -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests", "fixtures"].iter().collect()
}

pub fn stored(name: &str) -> Vec<u8> {
    std::fs::read(folder().join(format!("{name}.cert"))).unwrap()
}

#[track_caller]
pub fn assert_rejected(file: &[u8], clause: &str, reason: &str) {
    match verify(file) {
        Ok(verdict) => panic!("expected \"{reason}\", but this was accepted: {verdict}"),
        Err(found) => {
            let matches = found.clause == clause && found.reason.contains(reason);
            assert!(matches, "expected \"{reason}\" (SPEC {clause}), but found: {found}");
        }
    }
}

/// A fraction, or a decimal with an optional exponent.
pub fn number(text: &str) -> Rational {
    let (figures, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let places = figures.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32);
    let scale = Rational::from(10).pow(exponent.parse::<i32>().unwrap() - places);
    figures.replace('.', "").parse::<Rational>().unwrap() * scale
}

/// The first variables of a forged function, and the reciprocals of its levels.
const NAMES: &str = "xyzabcdfg";
const LEVELS: &str = "uv";

/// Reads terms such as `1-1/2*x*y^2`, in `n` variables and the reciprocals of some levels.
pub fn read_terms(text: &str, n: usize, levels: usize) -> BTreeMap<Vec<u32>, Rational> {
    let mut terms = BTreeMap::new();
    let names = [&NAMES[..n], &LEVELS[..levels]].concat();
    for term in text.replace('-', "+-1*").split('+').filter(|term| !term.is_empty()) {
        let (mut exponents, mut coefficient) = (vec![0; n + levels], Rational::from(1));
        for factor in term.split('*') {
            let (base, power) = factor.split_once('^').unwrap_or((factor, "1"));
            match names.find(base) {
                Some(j) => exponents[j] += power.parse::<u32>().unwrap(),
                None => coefficient *= number(base),
            }
        }
        *terms.entry(exponents).or_default() += coefficient;
    }
    terms
}

pub fn terms(text: &str, n: usize, levels: usize) -> Value {
    read_terms(text, n, levels).into_iter().map(|(m, a)| json!([m, a.to_string()])).collect()
}

pub fn integers<T: ToString>(values: impl IntoIterator<Item = T>) -> Value {
    values.into_iter().map(|value| value.to_string()).collect()
}

/// The operations that push a polynomial.
fn postfix(text: &str, n: usize) -> Vec<Value> {
    let literal = |value: &Integer| json!({"integer": value.as_abs().to_string()});
    let mut ops = vec![literal(&Integer::new())];
    for (m, a) in read_terms(text, n, 0) {
        ops.extend([literal(a.numer()), literal(a.denom()), json!("divide")]);
        for (j, e) in m.iter().enumerate().filter(|(_, e)| **e > 0) {
            ops.extend([json!({"variable": j}), json!({"power": e}), json!("multiply")]);
        }
        ops.push(json!(if a < 0 { "subtract" } else { "add" }));
    }
    ops
}

/// A point with no exact coordinates. Each coordinate is `re` or `re,im`.
fn point(coordinates: &[&str]) -> Value {
    let pair = |text: &&str| {
        let (re, im) = text.split_once(',').unwrap_or((text, "0"));
        integers([re, im].map(number))
    };
    let centre: Value = coordinates.iter().map(pair).collect();
    json!({"centre": centre, "radius": number("1e-20").to_string(), "exact": []})
}

/// p + q·i as an element of the field of u² + 1, whose derivative is 2u.
fn gaussian(p: Rational, q: Rational) -> Value {
    let below = p.denom().clone().lcm(q.denom());
    let numerator = integers([q * -2, p * 2].map(|part: Rational| part * &below));
    json!({"numerator": numerator, "denominator": below.to_string()})
}

#[derive(Clone)]
pub struct Forgery(pub Value);

impl Forgery {
    pub fn of(name: &str) -> Self {
        Self(serde_json::to_value(decode(&stored(name)).unwrap()).unwrap())
    }

    /// A triangle proof for 1 over the factors, with no field, at one positive point.
    /// Its answer is that of another function.
    pub fn triangle(factors: &[&str], direction: &[u32], centre: &[&str]) -> Self {
        let n = direction.len();
        let unit = |i: usize| (0..n).map(|j| i32::from(i == j)).collect::<Vec<i32>>();
        let forged = Self::of("numeric").function("1", factors, direction);
        let forged = forged.set("basis", (0..n).map(unit).collect::<Value>());
        forged.set("point", point(centre)).set("turns", json!([vec![0; n]]))
    }

    /// Likewise on the route `cover`, with these points, and neither ties nor a cover.
    pub fn contacts(factor: &str, direction: &[u32], points: &[&[&str]]) -> Self {
        let listed: Value = points.iter().map(|coordinates| point(coordinates)).collect();
        let route = json!({"cover": [{"points": listed, "ties": []}, null]});
        Self::triangle(&[factor], direction, points[0]).set("route", route)
    }

    /// Replaces the statement, and the fraction to match.
    pub fn function(self, numerator: &str, factors: &[&str], direction: &[u32]) -> Self {
        let n = direction.len();
        let mut function = postfix(numerator, n);
        for factor in factors {
            function.extend(postfix(factor, n));
            function.extend([json!({"power": -1}), json!("multiply")]);
        }
        let variables: Vec<char> = NAMES.chars().take(n).collect();
        let factor = |text: &&str| json!({"levels": [terms(text, n, 0)], "multiplicity": 1});
        let fraction = json!({
            "numerator": terms(numerator, n, 0),
            "factors": factors.iter().map(factor).collect::<Value>(),
            "scale": terms("1", n, 0),
            "common": terms("1", n, 0),
        });
        let statement =
            json!({"variables": variables, "function": function, "direction": direction});
        self.set("statement", statement).set("fraction", fraction)
    }

    /// Writes a factor by its levels.
    pub fn levels(mut self, factor: usize, levels: &[&str]) -> Self {
        let n = self.at("direction").as_array().unwrap().len();
        let levels: Value = levels.iter().enumerate().map(|(l, text)| terms(text, n, l)).collect();
        self.set(&format!("factors/{factor}/levels"), levels)
    }

    /// Adds the field ℚ(i), and makes each centre the exact point.
    pub fn exactly(mut self) -> Self {
        let root = json!({"re": "0", "im": "1", "radius": "1/1000"});
        *self.at("field") = json!({"polynomial": ["1", "0", "1"], "root": root});
        let points = if self.at("route").get("triangle").is_some() {
            *self.at("unity") = gaussian(1.into(), 0.into());
            std::slice::from_mut(self.at("point"))
        } else {
            self.at("points").as_array_mut().unwrap()
        };
        for point in points {
            let part = |pair: &Value, i: usize| number(pair[i].as_str().unwrap());
            let centre = point["centre"].as_array().unwrap().iter();
            point["exact"] = centre.map(|z| gaussian(part(z, 0), part(z, 1))).collect();
        }
        self
    }

    /// The first part of a path names a field at any depth: the shallowest one of that name.
    pub fn at(&mut self, path: &str) -> &mut Value {
        let (name, rest) = path.split_at(path.find('/').unwrap_or(path.len()));
        let mut queue = VecDeque::from([&mut self.0]);
        while let Some(node) = queue.pop_front() {
            if node.get(name).is_some() {
                return node[name].pointer_mut(rest).unwrap_or_else(|| panic!("no {path}"));
            }
            match node {
                Value::Object(fields) => queue.extend(fields.values_mut()),
                Value::Array(items) => queue.extend(items),
                _ => {}
            }
        }
        panic!("no field is named {name}");
    }

    pub fn set(mut self, path: &str, value: impl serde::Serialize) -> Self {
        *self.at(path) = json!(value);
        self
    }

    pub fn edit(mut self, path: &str, change: impl FnOnce(&mut Vec<Value>)) -> Self {
        change(self.at(path).as_array_mut().unwrap());
        self
    }

    pub fn drop_last(self, path: &str) -> Self {
        self.edit(path, |items| items.truncate(items.len() - 1))
    }

    /// Repeats the last item until the list has this length.
    pub fn pad(self, path: &str, length: usize) -> Self {
        self.edit(path, |items| items.resize(length, items[items.len() - 1].clone()))
    }

    pub fn certificate(&self) -> Certificate {
        serde::Deserialize::deserialize(&self.0).unwrap()
    }

    pub fn outcome(&self) -> Result<Verdict, Rejection> {
        verify(&encode(&self.certificate()))
    }

    #[track_caller]
    pub fn accepted(&self) -> Value {
        json!(self.outcome().unwrap())
    }

    #[track_caller]
    pub fn rejected(&self, clause: &str, reason: &str) {
        assert_rejected(&encode(&self.certificate()), clause, reason);
    }

    #[track_caller]
    pub fn past_limit(&self, what: &str, size: usize) {
        self.rejected("2.3", &format!("{what}: {size} is past the limit of"));
    }
}

//! The fixtures against exact coefficients, and seeded changes to their fields and their bytes.

use crate::bytes::{seal, unsealed};
use crate::fixtures::{diagonals, recorded};
use crate::forgery::{Forgery, number, stored};
use crate::newton::assert_solves;
use crate::oracle::{discrepancy, list, real};
use acsv_check::{Certificate, certificate::Statement, decode, encode, verify};
use rug::{Integer, Rational};
use serde_json::{Value, json};

/// The fit converges to about this, with the terms that the oracle has.
const TOLERANCE: f64 = 1e-5;

/// A linear congruential generator, with the constants of Knuth's MMIX.
struct Random(u64);

impl Random {
    fn below(&mut self, count: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % count
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }
}

fn statement(certificate: &Certificate) -> &Statement {
    let Certificate::Asymptotics(asymptotics) = certificate else { panic!("a system") };
    &asymptotics.statement
}

fn misfit(certificate: &Certificate, verdict: &Value) -> f64 {
    discrepancy(statement(certificate), verdict)
}

#[test]
fn each_recorded_verdict_fits_the_exact_coefficients() {
    for (name, verdict) in diagonals() {
        let misfit = misfit(&decode(&stored(&name)).unwrap(), &verdict);
        assert!(misfit < TOLERANCE, "{name}: {misfit}");
    }
}

#[test]
fn each_recorded_system_has_the_solutions_that_a_search_finds() {
    for (name, verdict) in recorded() {
        if let Certificate::System(system) = decode(&stored(&name)).unwrap() {
            assert_solves(&system, &verdict);
        }
    }
}

#[test]
fn the_oracle_notices_a_false_verdict() {
    let delannoy = Forgery::of("delannoy");
    for (path, value) in [("terms/1/coefficient/re", "-0.0673"), ("error/power", "-7/2")] {
        let false_verdict = Forgery(delannoy.accepted()).set(path, value).0;
        assert!(misfit(&delannoy.certificate(), &false_verdict) > TOLERANCE, "{path}");
    }
}

/// Whether two outputs are the same, but for the number of digits.
fn agree(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(a, b)| agree(a, b))
        }
        (Value::Object(fields), _) if fields.contains_key("radius") => {
            let allowed = (real(&new["radius"]) + real(&old["radius"])) * 0.51;
            let gap = |part: &str| {
                number(new[part].as_str().unwrap()) - number(old[part].as_str().unwrap())
            };
            ["re", "im"].iter().all(|part| gap(part).abs() <= allowed)
        }
        (Value::Object(fields), _) => fields.iter().all(|(key, value)| agree(value, &old[key])),
        _ => new == old,
    }
}

/// A changed certificate is rejected, or states something true. Returns whether it is accepted.
fn assert_sound(file: &[u8], valid: &Certificate, original: &Value) -> bool {
    let Ok(verdict) = verify(file) else { return false };
    let (found, certificate) = (json!(verdict), decode(file).unwrap());
    if let Certificate::System(system) = &certificate {
        let keys = ["statement", "queries", "degree", "real_solutions", "solutions"];
        if keys.iter().any(|key| found[key] != original[key]) {
            assert_solves(system, &found);
        }
        return true;
    }
    // The names of the variables do not matter.
    let sequence =
        |certificate| (&statement(certificate).function, &statement(certificate).direction);
    let growth = |verdict: &Value| real(&verdict["error"]["base"]);
    let unit =
        list(&found["waves"]).first().map_or(0.0, |wave| 10.0 * real(&wave["base"]["radius"]));
    let unchanged = sequence(&certificate) == sequence(valid)
        && found["status"] == original["status"]
        && agree(&found["terms"], &original["terms"])
        && (growth(&found) - growth(original)).abs() <= unit + 1e-13 * growth(original)
        && found["error"]["power"] == original["error"]["power"];
    assert!(unchanged || misfit(&certificate, &found) < TOLERANCE, "false: {verdict}");
    true
}

/// The JSON pointer of every part of a value, but for most of the items of a long list.
fn pointers(value: &Value, path: String, all: &mut Vec<String>) {
    match value {
        Value::Object(fields) => {
            fields.iter().for_each(|(key, field)| pointers(field, format!("{path}/{key}"), all));
        }
        Value::Array(items) => {
            let some = items.iter().enumerate().step_by(items.len() / 12 + 1);
            some.for_each(|(i, item)| pointers(item, format!("{path}/{i}"), all));
        }
        _ => {}
    }
    all.push(path);
}

const CHOICES: [&[&str]; 3] = [
    &["add", "subtract", "multiply", "divide", "negate"],
    &["triangle", "touching"],
    &["zero", "positive", "negative", "non_zero"],
];

fn change(value: &mut Value, random: &mut Random) {
    match value {
        Value::Bool(flag) => *flag = !*flag,
        Value::Number(old) => {
            let old = old.as_i64().unwrap_or(i64::MAX / 2).clamp(i64::MIN / 4, i64::MAX / 4);
            *value =
                random.pick(&[old + 1, old - 1, 0, 2 * old, old / 2, -old, u32::MAX.into()]).into();
        }
        Value::String(text) => match text.parse::<Rational>() {
            Ok(old) => {
                let nearly = Rational::from((1, Integer::from(1) << random.below(200))) + 1;
                let factor: Rational =
                    random.pick(&[0.into(), (-1).into(), 2.into(), 1.into(), nearly]);
                let step: i32 = if factor == 1 { random.pick(&[-1, 1]) } else { 0 };
                *text = (old * factor + step).to_string();
            }
            Err(_) => {
                let choices = CHOICES.iter().find(|choices| choices.contains(&text.as_str()));
                *text = random.pick(choices.unwrap_or(&["x", "t", ""].as_slice())).to_string();
            }
        },
        Value::Array(items) if !items.is_empty() => {
            let (i, j) = (random.below(items.len()), random.below(items.len()));
            match random.below(5) {
                0 => items.clear(),
                1 => drop(items.remove(i)),
                2 => items.insert(j, items[i].clone()),
                3 => items[j] = items[i].clone(),
                _ => items.swap(i, j),
            }
        }
        _ => *value = Value::Null,
    }
}

#[test]
fn a_changed_certificate_is_rejected_or_true() {
    let fixtures = recorded();
    let shown: Vec<Value> = fixtures.iter().map(|(name, _)| Forgery::of(name).0).collect();
    let (mut random, mut tried, mut accepted) = (Random(1), 0, 0);
    for ((name, verdict), valid) in fixtures.iter().zip(&shown) {
        let original = decode(&stored(name)).unwrap();
        let mut paths = Vec::new();
        pointers(valid, String::new(), &mut paths);
        paths.pop();
        for _ in 0..250 {
            let mut changed = valid.clone();
            for _ in 0..random.pick(&[1, 1, 1, 2]) {
                let path = random.pick(&paths);
                let Some(part) = changed.pointer_mut(&path) else { continue };
                // One change in five takes the same part of another certificate.
                match shown[random.below(shown.len())].pointer(&path) {
                    Some(other) if random.below(5) == 0 => *part = other.clone(),
                    _ => change(part, &mut random),
                }
            }
            if changed != *valid
                && let Ok(certificate) = serde_json::from_value(changed)
            {
                tried += 1;
                accepted += usize::from(assert_sound(&encode(&certificate), &original, verdict));
            }
        }
    }
    println!("{tried} changed certificates, of which {accepted} were accepted");
    assert!(tried > 100 * fixtures.len() && accepted > 5 * fixtures.len(), "{tried}, {accepted}");
}

#[test]
fn a_damaged_file_is_rejected() {
    let mut random = Random(2);
    for (name, _) in recorded() {
        let (file, body) = (stored(&name), unsealed(&name));
        for length in 0..body.len() {
            assert_eq!(verify(&file[..length + 32]).unwrap_err().clause, "2.1");
            assert!(verify(&seal(&body[..length])).is_err(), "{name} cut to {length}");
        }
        for _ in 0..100 {
            let extra: Vec<u8> = (0..=random.below(40)).map(|_| random.below(256) as u8).collect();
            assert_eq!(verify(&[&file[..], &extra].concat()).unwrap_err().clause, "2.1");
            assert_eq!(verify(&seal(&[&body[..], &extra].concat())).unwrap_err().clause, "2.2");
            let mut flipped = file.clone();
            flipped[random.below(file.len())] ^= 1 << random.below(8);
            assert_eq!(verify(&flipped).unwrap_err().clause, "2.1");
        }
    }
}

/// A resealed file may be valid: the last bits of a radius, for one, do not matter.
#[test]
fn a_flipped_bit_under_a_new_seal_is_rejected_or_true() {
    let (mut random, mut tried, mut accepted) = (Random(3), 0, 0);
    for (name, verdict) in recorded() {
        let (body, original) = (unsealed(&name), decode(&stored(&name)).unwrap());
        for _ in 0..100 {
            let mut flipped = body.clone();
            flipped[random.below(body.len())] ^= 1 << random.below(8);
            tried += 1;
            accepted += usize::from(assert_sound(&seal(&flipped), &original, &verdict));
        }
    }
    println!("{tried} flipped bits, of which {accepted} were accepted");
    assert!(accepted > 0 && accepted < tried / 2, "{tried}, {accepted}");
}

//! The limits that take millions of items to pass.

use crate::forgery::{Forgery, assert_rejected};
use crate::wide::{copies, many_variables, step};
use acsv_check::certificate::{Argument, Asymptotics, Op, Route};
use acsv_check::{Certificate, encode};
use serde_json::{Value, json};

fn changed(name: &str, change: impl FnOnce(&mut Asymptotics)) -> Vec<u8> {
    let mut certificate = Forgery::of(name).certificate();
    let Certificate::Asymptotics(asymptotics) = &mut certificate else { panic!("a system") };
    change(asymptotics);
    encode(&certificate)
}

#[test]
fn operations_and_nodes() {
    let file = changed("binomial", |c| c.statement.function.resize(1_000_001, Op::Negate));
    assert_rejected(&file, "2.3", "operations: 1000001 is past the limit");
    let file = changed("cover", |certificate| {
        let Argument::Saddle(saddle) = &mut certificate.argument else { panic!("no saddle") };
        let Route::Cover(_, Some(cover)) = &mut saddle.route else { panic!("no cover") };
        cover.tree.resize(12_000_001, 0);
    });
    assert_rejected(&file, "2.3", "nodes of a cover: 12000001 is past the limit");
}

#[test]
fn derivations() {
    copies(1_024, 16_385).past_limit("words in the derivation", 16_385 * 1_024);
    let powers = |j: usize, count: u32| -> Value {
        let exponents = |e: u32| (0..64).map(|i| if i == j { e } else { 0 }).collect::<Vec<u32>>();
        (0..count).map(|e| json!([exponents(e), "1"])).collect()
    };
    let wide =
        many_variables().set("equations/0", powers(0, 513)).set("steps", [step(powers(1, 512))]);
    wide.past_limit("words in a combination", 513 * 512 * 64);
}

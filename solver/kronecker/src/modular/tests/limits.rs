//! Limits, and malformed input.

use super::algebra::{integers, system};
use crate::{Error, Limit, Options, System, represent};

fn refusal(system: &System, options: Options) -> Error {
    represent(system, &options).unwrap_err()
}

#[test]
fn each_limit_is_named() {
    let cubics = system("xyz", &["x^3 - y - 1", "y^3 - z - 2", "z^3 - x - 3"], None);
    let default = Options::default;
    assert_eq!(represent(&cubics, &Options { max_degree: 27, ..default() }).unwrap().degree(), 27);
    for (options, limit) in [
        (Options { max_degree: 26, ..default() }, Limit::Solutions(26)),
        (Options { work_limit: 1000, ..default() }, Limit::Work),
        (Options { memory_limit: 1000, ..default() }, Limit::Memory),
    ] {
        assert_eq!(refusal(&cubics, options), Error::TooLarge(limit));
    }
    let steep = system("xy", &["x^4000000000*y^4000000000 - 1", "y - 1"], None);
    assert_eq!(refusal(&steep, default()), Error::TooLarge(Limit::Degree(65_535)));
}

#[test]
fn the_work_limit_falls_at_the_same_place_for_any_number_of_threads() {
    let system = system("xy", &["x^12 - 3^40*x*y - 2", "y^12 - x^2*y - 5^30*x - 3"], None);
    let succeeds = |work_limit, threads| {
        represent(&system, &Options { work_limit, threads, ..Options::default() }).is_ok()
    };
    let (mut too_little, mut enough) = (0, 1 << 30);
    while enough - too_little > enough / 64 {
        let middle = (too_little + enough) / 2;
        *(if succeeds(middle, 1) { &mut enough } else { &mut too_little }) = middle;
    }
    assert!(succeeds(enough, 3) && !succeeds(too_little, 3));
}

#[test]
fn malformed_input_is_refused() {
    let line = system("x", &["x - 1"], None);
    let is_invalid = |system, options| matches!(refusal(system, options), Error::Invalid(_));
    let ragged = System { variables: 2, ..line.clone() };
    assert!(is_invalid(&ragged, Options::default()));
    assert!(is_invalid(&line, Options { forms: vec![integers(&[1, 2])], ..Options::default() }));
    for prime in [0, 1, 2, 9, (1 << 61) - 1] {
        assert!(is_invalid(&line, Options { primes: vec![prime], ..Options::default() }));
    }
}

//! The parts that a certificate cannot steer freely: rays, radicals and text.

use super::radicals::radicals;
use super::ray::{avoids_ball, avoids_unit_disc, deflate};
use super::{coordinates::Model, expand::Budget, fraction::Factor};
use super::{statement::Function, verdict::Value};
use crate::arithmetic::tests::{Random, ball};
use crate::arithmetic::{ball::Ball, polynomial::Poly, ring::Ring};
use crate::certificate::{Int, Op, Statement};
use rug::{Float, Integer, Rational};

/// Some roots, on a grid so that some lie exactly on a circle, and a polynomial that has them.
fn with_roots(random: &mut Random) -> (Vec<(f64, f64)>, Vec<Ball>) {
    let count = random.between(0, 4);
    let mut part = || f64::from(random.between(-6, 6)) / 4.0;
    let roots: Vec<(f64, f64)> = (0..count).map(|_| (part(), part())).collect();
    let mut coefficients = vec![ball(2.0, -1.0, 0.0)];
    for &(re, im) in &roots {
        coefficients.insert(0, ball(0.0, 0.0, 0.0));
        for i in 1..coefficients.len() {
            let step = coefficients[i].times(&ball(re, im, 0.0));
            coefficients[i - 1] = coefficients[i - 1].minus(&step);
        }
    }
    (roots, coefficients)
}

#[test]
fn the_schur_cohn_test_finds_every_root_in_the_closed_disc() {
    let mut random = Random(1);
    for _ in 0..80 {
        let (roots, coefficients) = with_roots(&mut random);
        let outside = roots.iter().all(|(re, im)| re.hypot(*im) > 1.0);
        assert_eq!(avoids_unit_disc(coefficients) == Ok(true), outside, "{roots:?}");
    }
    assert_eq!(avoids_unit_disc(vec![ball(1.0, 0.0, 1.0)]), Ok(false));
    assert_eq!(avoids_unit_disc(Vec::new()), Ok(false));
}

#[test]
fn a_ball_that_holds_a_root_is_not_avoided() {
    let mut random = Random(2);
    for _ in 0..30 {
        let (roots, mut coefficients) = with_roots(&mut random);
        let Some(&(re, im)) = roots.first() else { continue };
        assert!(!avoids_ball(coefficients.clone(), &ball(re + 0.125, im, 0.125)));
        assert!(avoids_ball(coefficients.clone(), &ball(re + 0.125, im, 0.015625)));
        assert!(deflate(&mut coefficients, &ball(re, im, 0.0)).is_zero());
        assert_eq!(coefficients.len(), roots.len());
    }
}

#[test]
fn radicals_are_written_in_lowest_terms() {
    let (two, three) = (2_f64.sqrt(), 3_f64.sqrt());
    let cases: [(&[i64], f64, f64, &str); 13] = [
        (&[-2018, 0, 1], 44.922, 0.0, "sqrt(2018)"),
        (&[3, 6], -0.5, 0.0, "-1/2"),
        (&[1, -34, 1], 17.0 + 12.0 * two, 0.0, "17 + 12*sqrt(2)"),
        (&[-1, -1, 1], -0.618, 0.0, "(1 - sqrt(5))/2"),
        (&[1, 1, -1], -0.618, 0.0, "(1 - sqrt(5))/2"),
        (&[-1, 0, 3], -1.0 / three, 0.0, "-sqrt(3)/3"),
        (&[1, 1, 1], -0.5, -three / 2.0, "(-1 - sqrt(-3))/2"),
        (&[4, 0, 1], 0.0, 2.0, "2*sqrt(-1)"),
        (&[1009 * 1009, 0, 1], 0.0, -1009.0, "-1009*sqrt(-1)"),
        (&[-3 * 1009 * 1009, 0, 4], 1009.0 * three / 2.0, 0.0, "1009*sqrt(3)/2"),
        (&[-1, 0, -768, 0, 512], 1.22527, 0.0, "sqrt(48 + 34*sqrt(2))/8"),
        (&[-2, 0, 0, 0, 1], 0.0, -two.sqrt(), "-sqrt(-sqrt(2))"),
        (&[-81, 0, -18, 0, 1], 4.66132, 0.0, "3*sqrt(1 + sqrt(2))"),
    ];
    for (polynomial, re, im, text) in cases {
        let polynomial: Vec<Integer> = polynomial.iter().map(|&c| c.into()).collect();
        assert_eq!(radicals(&polynomial, &ball(re, im, 1e-3)).unwrap(), text);
    }
}

/// The value of a formula of integers, + - * /, parentheses and sqrt.
fn evaluate(text: &str) -> Ball {
    let mut depth = 0;
    let mut outer = |&(_, c): &(usize, char)| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    };
    let signs: Vec<(usize, char)> = text.char_indices().filter(&mut outer).collect();
    let last = |set: &str| signs.iter().rev().find(|(_, c)| set.contains(*c));
    if let Some(&(i, sign)) = last("+-").or(last("*/")) {
        let (left, right) = (evaluate(text[..i].trim()), evaluate(text[i + 1..].trim()));
        return match sign {
            '+' => left.plus(&right),
            '-' => left.minus(&right),
            '*' => left.times(&right),
            _ => left.over(&right).unwrap(),
        };
    }
    match text.strip_suffix(')').and_then(|text| text.split_once('(')) {
        Some(("sqrt", inside)) => {
            let inside = evaluate(inside);
            // Adding 0 clears a negative zero, which is on the other side of the branch cut.
            let im = inside.im.clone() + Float::new(128);
            Ball { im, ..inside }.root(2).unwrap()
        }
        Some((_, inside)) => evaluate(inside),
        None => ball(if text.is_empty() { 0.0 } else { text.parse().unwrap() }, 0.0, 0.0),
    }
}

#[test]
fn radicals_have_the_value_of_their_root() {
    let mut random = Random(3);
    for _ in 0..60 {
        let [a, b, c] = [random.between(1, 12), random.between(-12, 12), random.between(-12, 12)];
        let discriminant = b * b - 4 * a * c;
        if Integer::from(discriminant).is_perfect_square() {
            continue;
        }
        let sign = ["+", "-"][random.between(0, 1) as usize];
        let square = format!("(({}) {sign} sqrt({discriminant}))/{}", -b, 2 * a);
        let quartic = format!("{}sqrt({square})", ["", "-"][random.between(0, 1) as usize]);
        for (polynomial, root) in [(vec![c, b, a], square), (vec![c, 0, b, 0, a], quartic)] {
            let polynomial: Vec<Integer> = polynomial.into_iter().map(Integer::from).collect();
            let text = radicals(&polynomial, &evaluate(&root)).unwrap();
            assert!(evaluate(&text).minus(&evaluate(&root)).upper() < 1e-20, "{text}, {root}");
        }
    }
}

#[test]
fn no_radicals_are_written_for_other_shapes_or_undecided_signs() {
    let written = |polynomial: &[i32], near: Ball| {
        radicals(&polynomial.iter().map(|&c| c.into()).collect::<Vec<Integer>>(), &near)
    };
    assert_eq!(written(&[-2, 0, 0, 1], ball(1.26, 0.0, 0.01)), None);
    assert_eq!(written(&[-1, -1, 0, 0, 1], ball(1.22, 0.0, 0.01)), None);
    assert_eq!(written(&[-1, 0, 0, -1, 1], ball(1.38, 0.0, 0.01)), None);
    assert_eq!(written(&[-2, 0, 1], ball(1.0, 0.0, 1.0)), None);
    // The square is not real, so only the real part can tell which root is the principal one.
    assert_eq!(written(&[250_001, 0, 1_000, 0, 1], ball(0.0, 22.36, 0.03)), None);
}

#[test]
fn a_polar_form_needs_its_argument_to_as_many_digits() {
    let polar = |im: f64, radius: f64| Value::new(&ball(400.0, im, radius), 3).map(|v| v.polar);
    assert_eq!(polar(-300.0, 1e-7), Ok(Some(["500".into(), "-0.644".into()])));
    assert_eq!(polar(0.4, 1e-7), Ok(None));
    // The argument 0.00500 has the unit 10^-5, and is known to radius/200.
    assert!(polar(2.0, 1.9e-9).is_ok() && polar(2.0, 2.1e-9).is_err());
}

/// Reads a postfix expression in x and y, where ~ negates and ^e is a power.
fn read(postfix: &str) -> (Function, String) {
    let op = |token: &str| match token {
        "x" | "y" => Op::Variable(u32::from(token == "y")),
        "+" => Op::Add,
        "-" => Op::Subtract,
        "*" => Op::Multiply,
        "/" => Op::Divide,
        "~" => Op::Negate,
        _ => match token.strip_prefix('^') {
            Some(exponent) => Op::Power(exponent.parse().unwrap()),
            None => Op::Integer(Int(token.parse().unwrap())),
        },
    };
    let (variables, function) =
        (vec!["x".into(), "y".into()], postfix.split(' ').map(op).collect());
    let statement = Statement { variables, function, direction: vec![1, 1] };
    super::statement::verify(&statement, &mut Budget::new(2)).unwrap()
}

#[test]
fn an_expression_has_its_text_and_the_specified_fraction() {
    // The numerator and the denominator are given at x = 2, y = 5.
    for (postfix, text, numerator, denominator) in [
        ("x y 1 - -", "x - (y - 1)", "-2", "1"),
        ("x y - 1 +", "x - y + 1", "-2", "1"),
        ("x y + y *", "(x + y)*y", "35", "1"),
        ("1 x y * /", "1/(x*y)", "1", "10"),
        ("1 x / y *", "1/x*y", "5", "2"),
        ("x y ^2 /", "x/y^2", "2", "25"),
        ("x y + ~", "-(x + y)", "-7", "1"),
        ("x y * ~ ~", "-(-x*y)", "10", "1"),
        ("x y ~ *", "x*(-y)", "-10", "1"),
        ("x y ~ -", "x - (-y)", "7", "1"),
        ("x ~ ^2", "(-x)^2", "4", "1"),
        ("x ^2 ~", "-x^2", "-4", "1"),
        ("x ^2 ^-3", "(x^2)^(-3)", "1", "64"),
        ("x y / ^5", "(x/y)^5", "32", "3125"),
        ("0 ^0", "0^0", "1", "1"),
        ("x 3 /", "x/3", "2/3", "1"),
        ("3 y / ^-1", "(3/y)^(-1)", "5/3", "1"),
        ("3 y 1 + / ^-1", "(3/(y + 1))^(-1)", "6", "3"),
        ("3 x + ^-1", "(3 + x)^(-1)", "1", "5"),
        ("1 y / x y / +", "1/y + x/y", "3", "5"),
        ("1 x / 1 y / -", "1/x - 1/y", "3", "10"),
    ] {
        let (function, found) = read(postfix);
        let value = |part: Poly| part.evaluate(&[2, 5].map(Rational::from)).unwrap().to_string();
        let values = [function.numerator, function.denominator].map(value);
        assert_eq!([&found, &values[0], &values[1]], [text, numerator, denominator]);
    }
}

/// The model of 1/factor along the main diagonal, for a factor in postfix form.
pub fn model(factor: &str) -> Model {
    let polynomial = read(factor).0.numerator;
    Model {
        dimension: 2,
        direction: vec![1.into(); 2],
        weights: vec![1; 2],
        numerator: Vec::new(),
        active: vec![Factor { levels: Vec::new(), polynomial, multiplicity: 1 }],
        bystanders: Vec::new(),
        precision: 128,
        field: None,
    }
}

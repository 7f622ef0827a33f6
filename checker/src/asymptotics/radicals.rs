//! SPEC 11.3: a root of a linear, quadratic or biquadratic polynomial, written in radicals.

use crate::arithmetic::{ball::Ball, ring::Ring};
use rug::{Integer, Rational};

/// The simple root in `ball` of a polynomial, if the degree allows. `sqrt` is the principal root.
pub fn radicals(polynomial: &[Integer], ball: &Ball) -> Option<String> {
    match polynomial {
        [b, a] => Some(Rational::from((-b.clone(), a)).to_string()),
        [c, b, a] => {
            let (p, q, radicand) = surd([c, b, a], ball)?;
            let below = p.denom().clone().lcm(q.denom());
            let above = sum(&p.scaled(&below), &q.scaled(&below), &radicand);
            Some(match (below == 1, p == 0) {
                (true, _) => above,
                (false, true) => format!("{above}/{below}"),
                (false, false) => format!("({above})/{below}"),
            })
        }
        [c, zero, b, nought, a] if *zero == 0 && *nought == 0 => {
            let (p, q, radicand) = surd([c, b, a], &ball.times(ball))?;
            let sign = principal_sign(ball, radicand > 0)?;
            // The square of `outside` is taken out of the root, and leaves integers inside.
            let below = p.denom().clone().lcm(q.denom());
            let common = p.numer().clone().gcd(q.numer()) * &below;
            let outside = Rational::from((square_part(common).0 * sign, below));
            let [p, q] = [p, q].map(|x| x / outside.clone().square());
            let root = multiple(&outside.numer().into(), &sum(&p, &q, &radicand));
            Some(if outside.is_integer() { root } else { format!("{root}/{}", outside.denom()) })
        }
        _ => None,
    }
}

/// (p, q, D), where p + q·√D is the root of a·X² + b·X + c in the ball.
fn surd([c, b, a]: [&Integer; 3], ball: &Ball) -> Option<(Rational, Rational, Integer)> {
    let twice = Integer::from(a * 2);
    let sign = principal_sign(&ball.scaled(&twice).plus(&ball.constant(&b.into())), true)?;
    let (outside, radicand) = square_part(b.clone().square() - Integer::from(a * c) * 4);
    Some(((-b.clone(), &twice).into(), (outside * sign, twice).into(), radicand))
}

/// 1 if the number is the principal root of its square, −1 if it is the other.
fn principal_sign(ball: &Ball, square_is_real: bool) -> Option<i32> {
    let on_axis = Some(&ball.im).filter(|_| square_is_real);
    let part = [&ball.re].into_iter().chain(on_axis).find(|part| *part.as_abs() > ball.radius)?;
    Some(if part.is_sign_positive() { 1 } else { -1 })
}

/// (f, D) with `number` = f²·D, where f holds the squares that are cheap to find.
fn square_part(mut number: Integer) -> (Integer, Integer) {
    let (mut outside, mut inside) = (Integer::from(1), Integer::from(1));
    for divisor in (2..1000).map(Integer::from) {
        let count = number.remove_factor_mut(&divisor);
        (0..count / 2).for_each(|_| outside *= &divisor);
        (0..count % 2).for_each(|_| inside *= &divisor);
    }
    match number.as_abs().is_perfect_square() {
        true => (outside * number.clone().abs().sqrt(), inside * number.signum()),
        false => (outside, inside * number),
    }
}

/// factor·sqrt(inside), for an integer factor.
fn multiple(factor: &Rational, inside: &str) -> String {
    match factor.to_string().as_str() {
        "1" => format!("sqrt({inside})"),
        "-1" => format!("-sqrt({inside})"),
        factor => format!("{factor}*sqrt({inside})"),
    }
}

/// p + q·sqrt(D), for integers p and q.
fn sum(p: &Rational, q: &Rational, radicand: &Integer) -> String {
    let root = multiple(q, &radicand.to_string());
    match root.strip_prefix('-') {
        _ if *p == 0 => root,
        Some(positive) => format!("{p} - {positive}"),
        None => format!("{p} + {root}"),
    }
}

//! An algebraic number as each computer algebra system names it.

use super::expression::Expression;
use super::notation::Notation;
use acsv_check::diagonal::Exact;
use rug::Rational;
use rug::ops::Pow;

/// The most characters in a decimal that a double still holds with room to spare.
const SHORT_DECIMAL: usize = 14;

pub fn write(exact: &Exact, notation: Notation) -> String {
    let polynomial = |variable: &str| {
        let variable = Expression::Variable(variable.to_owned());
        notation.write(&Expression::polynomial(&exact.polynomial, &variable))
    };
    let [re, im, _] = &exact.disc;
    // The disc holds just one root, so that root is also the nearest to the centre.
    let centre = notation.write(&complex(re, im));
    match (notation, &exact.interval) {
        (Notation::Sage, _) => sage(exact),
        (Notation::Maple, Some([low, high])) => {
            format!("RootOf({}, {low} .. {high})", polynomial("_Z"))
        }
        (Notation::Maple, None) => format!("RootOf({}, {centre})", polynomial("_Z")),
        (Notation::Mathematica, _) => {
            let (degree, digits) = (exact.polynomial.len() - 1, 20 + re.len().max(im.len()));
            let roots = format!("Table[Root[{} &, j], {{j, {degree}}}]", polynomial("#"));
            format!("First[MinimalBy[{roots}, Abs[N[#, {digits}] - ({centre})] &]]")
        }
        _ => format!("({centre})"),
    }
}

/// re + im·i, from decimals.
pub fn complex(re: &str, im: &str) -> Expression {
    let imaginary = Expression::product([Expression::read(im), Expression::ImaginaryUnit]);
    Expression::sum(
        [Expression::read(re)].into_iter().chain((im != "0").then_some(imaginary)).collect(),
    )
}

fn sage(exact: &Exact) -> String {
    let [re, im, radius] = &exact.disc;
    let length = re.len().max(im.len());
    let [reals, complexes] = match length <= SHORT_DECIMAL {
        true => ["RIF".to_owned(), "CIF".to_owned()],
        false => {
            ["Real", "Complex"].map(|kind| format!("{kind}IntervalField({})", 4 * length + 64))
        }
    };
    let polynomial = format!("QQ['x']([{}])", exact.polynomial.join(", "));
    if let Some([low, high]) = &exact.interval {
        return format!("SR(AA.polynomial_root({polynomial}, {reals}('{low}', '{high}')))");
    }
    // Each part of the root is within 0.51 radii of the centre; this square lies inside the disc.
    let reach = rational(radius) * Rational::from((3, 5));
    let side =
        |part: &str| format!("{reals}({}, {})", rational(part) - &reach, rational(part) + &reach);
    format!("SR(QQbar.polynomial_root({polynomial}, {complexes}({}, {})))", side(re), side(im))
}

/// The value of a decimal that the checker printed.
pub fn rational(decimal: &str) -> Rational {
    let (mantissa, exponent) = decimal.split_once('e').unwrap_or((decimal, "0"));
    let places = mantissa.split_once('.').map_or(0, |(_, places)| places.len() as i32);
    let digits: Rational = mantissa.replace('.', "").parse().unwrap_or_default();
    digits * Rational::from(10).pow(exponent.parse::<i32>().unwrap_or_default() - places)
}

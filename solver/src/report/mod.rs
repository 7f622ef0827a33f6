//! What a report says: the theorem, the points, the evidence, the convergence, how to check again.

mod document;
pub mod html;
pub mod latex;
mod plot;

use crate::output::expression::Expression;
use crate::output::formula::{self, Numbers};
use crate::output::notation::Notation::Plain;
use crate::output::{self, ExactForm, counted, estimate, index_name, roots};
use acsv_check::diagonal::{Diagonal, Expansion};
use acsv_check::{Proved, Verdict};
use document::{Block, Document, Inline, paragraph, text};
use plot::Plot;
use rug::{Float, Rational};

/// A formula longer than this, in plain text, would run off the page.
const TYPESET_LENGTH: usize = 110;
const PINNED_LENGTH: usize = 400;
const POINTS_SHOWN: usize = 8;
const TABLE_ROWS: usize = 4;
const TABLE_DIGITS: usize = 16;

/// `coefficients` starts with A_0; `file` is the name of the certificate.
pub fn compose<'a>(
    verdict: &'a Verdict,
    coefficients: &[Rational],
    file: &str,
    title: Option<&str>,
) -> Document<'a> {
    let (default_title, mut blocks) = match &verdict.result {
        Proved::Diagonal(diagonal) => {
            let sections = [
                theorem(verdict, diagonal),
                points(diagonal),
                evidence(verdict, route(diagonal.proof)),
                convergence(diagonal, coefficients),
            ];
            ("Certified asymptotics of a diagonal", sections.into_iter().flatten().collect())
        }
        _ => {
            let mut blocks = vec![Block::Heading("Theorem"), Block::Code(verdict.to_string())];
            blocks.extend(evidence(verdict, ""));
            ("Certified solutions of a polynomial system", blocks)
        }
    };
    blocks.extend(checking(verdict, file));
    Document { title: title.unwrap_or(default_title).to_owned(), blocks }
}

fn theorem<'a>(verdict: &Verdict, diagonal: &'a Diagonal) -> Vec<Block<'a>> {
    let k = index_name(diagonal);
    let monomial = output::monomial(&diagonal.variables, &diagonal.direction, k);
    let assumed: String =
        verdict.assumptions.iter().map(|a| format!("Assume that {a}. ")).collect();
    let mut blocks = vec![
        Block::Heading("Theorem"),
        Block::Paragraph(vec![
            text("Let "),
            Inline::Coefficient(k),
            text(" be the coefficient of "),
            Inline::Math(monomial),
            text(" in the power series of"),
        ]),
        match diagonal.function.len() <= TYPESET_LENGTH {
            true => Block::Display(Expression::read(&diagonal.function)),
            false => Block::Code(diagonal.function.clone()),
        },
        Block::Paragraph(vec![
            text(assumed + "Then, as "),
            Inline::Math(Expression::read(k)),
            text(" tends to infinity,"),
        ]),
    ];
    let mut values = formula::values(&diagonal.expansion);
    if values.any(|value| value.polar.is_none() && formula::radicals(value).is_some()) {
        blocks.extend([Block::Expansion(diagonal, Numbers::Radicals), paragraph("In decimals,")]);
    }
    blocks.push(Block::Expansion(diagonal, Numbers::Decimal));
    let mut forms = output::exact_forms(diagonal);
    // The formula above shows a rational number as it is.
    forms.retain(|form| form.degree() > 1);
    if !diagonal.expansion.waves.is_empty() {
        let digits = counted(diagonal.expansion.digits as usize, "significant digit");
        let exactly = if forms.is_empty() { "" } else { " Exactly:" };
        blocks.push(paragraph(format!("Decimals are rounded to {digits}.{exactly}")));
    }
    blocks.extend(forms.iter().flat_map(exact_form));
    blocks
}

fn exact_form<'a>(form: &ExactForm) -> [Block<'a>; 2] {
    let number = |decimal: &str| Inline::Math(Expression::read(decimal));
    let mut words = vec![text(format!("{}{} is ", form.role[..1].to_uppercase(), &form.role[1..]))];
    if !form.divisor.is("1") {
        let quotient = Expression::read("X").over(form.divisor.clone());
        words.extend([Inline::Math(quotient), text(", with "), number("X"), text(" ")]);
    }
    let [re, im, radius] = &form.exact.disc;
    words.extend(match &form.exact.interval {
        Some([low, high]) => [text("the root between "), number(low), text(" and "), number(high)],
        None => {
            let centre = Inline::Math(roots::complex(re, im));
            [text("the root within "), number(radius), text(" of "), centre]
        }
    });
    words.push(text(" of"));
    let polynomial = form.polynomial();
    let plain = Plain.write(&polynomial);
    let fits = plain.len() <= TYPESET_LENGTH;
    [Block::Paragraph(words), if fits { Block::Display(polynomial) } else { Block::Code(plain) }]
}

fn points<'a>(diagonal: &Diagonal) -> Vec<Block<'a>> {
    let points = &diagonal.expansion.points;
    if points.is_empty() {
        return Vec::new();
    }
    let monomial = |exponents: &Vec<i32>| {
        let power = |(name, exponent): (&String, &i32)| {
            Expression::Variable(name.clone()).power(Expression::read(&exponent.to_string()))
        };
        Expression::product(diagonal.variables.iter().zip(exponents).map(power))
    };
    let mut items: Vec<Vec<Inline>> = Vec::new();
    for point in points.iter().take(POINTS_SHOWN) {
        let coordinates = diagonal.coordinates.iter().zip(point).flat_map(|(exponents, value)| {
            let value = Inline::Math(roots::complex(&value.re, &value.im));
            [text(", "), Inline::Math(monomial(exponents)), text("\u{a0}=\u{a0}"), value]
        });
        items.push(coordinates.skip(1).collect());
    }
    if points.len() > POINTS_SHOWN {
        items.push(vec![text(format!("and {} more", points.len() - POINTS_SHOWN))]);
    }
    let merged = match output::has_plain_coordinates(diagonal) {
        true => "",
        false => " Points that these monomials cannot tell apart count as one.",
    };
    let count = counted(points.len(), "point");
    let words = format!("The terms come from {count} where the denominator vanishes.{merged}");
    vec![Block::Heading("The contributing points"), paragraph(words), Block::List(items)]
}

fn route(proof: &str) -> &'static str {
    match proof {
        "triangle" => {
            "The triangle inequality shows that the denominator has no zero inside the polydisc \
             through these points, and its cases of equality give every zero on the boundary torus. "
        }
        "cover" => {
            "Interval arithmetic over a cover of the torus through these points shows that the \
             denominator has no other zero on it. A ray without zeros then shows that this torus \
             bounds the domain of convergence. "
        }
        "segment" => {
            "The denominator has no zero on the segment from the origin to the positive point, \
             which under the assumption makes that point minimal. A list of critical points, \
             proved complete, gives the others on its torus. "
        }
        _ => "A linear form parts the diagonal from the exponents that occur in the series. ",
    }
}

fn evidence<'a>(verdict: &Verdict, route: &str) -> Vec<Block<'a>> {
    let claim = |(clause, claim): &(&str, &str)| vec![text(format!("{claim} ({clause})"))];
    vec![
        Block::Heading("The evidence"),
        paragraph(format!(
            "{route}The program acsv-check, which shares no arithmetic with the solver, has \
             verified these claims. The numbers refer to its specification, SPEC.md."
        )),
        Block::List(verdict.claims.iter().map(claim).collect()),
    ]
}

fn convergence<'a>(diagonal: &Diagonal, coefficients: &[Rational]) -> Vec<Block<'a>> {
    let (expansion, k) = (&diagonal.expansion, index_name(diagonal));
    if expansion.waves.is_empty() {
        return Vec::new();
    }
    let (scale, reference, y_label): (fn(&Expansion, usize) -> Float, f64, &str) =
        match expansion.terms.is_empty() {
            false => (estimate::estimate, 1.0, "exact coefficient / estimate"),
            true => (estimate::error_scale, 0.0, "exact coefficient / error term"),
        };
    let ratio =
        |(index, exact): (usize, &Rational)| (index, (exact / scale(expansion, index)).to_f64());
    let ratios = coefficients.iter().enumerate().skip(1).map(ratio);
    let ratios: Vec<(usize, f64)> = ratios.filter(|(_, ratio)| ratio.is_finite()).collect();
    let heading = Block::Heading("Comparison with exact coefficients");
    let Some(&(last, _)) = ratios.last() else {
        return vec![heading, paragraph("Too few exact coefficients are within reach for a plot.")];
    };
    let plot = Plot::new(&ratios, reference, k, y_label);
    let mut words = "This comparison is an illustration, and no part of the proof.".to_owned();
    if ratios.len() < last {
        words += " Indices at which the estimate is zero are left out.";
    }
    if plot.hidden > 0 {
        words += &format!(" The frame leaves out {}.", counted(plot.hidden, "outlying value"));
    }
    let mut rows = vec![vec![
        Inline::Math(Expression::read(k)),
        Inline::Coefficient(k),
        text("estimate"),
        text("relative error"),
    ]];
    let step = ratios.len().div_ceil(TABLE_ROWS);
    for &(index, _) in ratios.iter().rev().step_by(step).rev() {
        let row = estimate::Row::new(index, &coefficients[index], Some(expansion));
        let exact = Some(row.exact).filter(|digits| digits.len() <= TABLE_DIGITS);
        let exact =
            exact.unwrap_or_else(|| estimate::rounded(&Float::with_val(64, &coefficients[index])));
        let cells = [Some(index.to_string()), Some(exact), row.estimate, row.relative_error];
        let cell =
            |cell: Option<String>| cell.map_or(text(""), |n| Inline::Math(Expression::read(&n)));
        rows.push(cells.into_iter().map(cell).collect());
    }
    vec![heading, paragraph(words), Block::Plot(plot), Block::Table(rows)]
}

fn checking<'a>(verdict: &Verdict, file: &str) -> Vec<Block<'a>> {
    let is_plain = file.starts_with(char::is_alphanumeric)
        && file.chars().all(|c| c.is_alphanumeric() || "-_.+".contains(c));
    let mut command = match is_plain {
        true => format!("acsv-check --verbose {file}"),
        false => format!("acsv-check --verbose './{}'", file.replace('\'', r"'\''")),
    };
    if !verdict.assumptions.is_empty() {
        command += " --allow-assumptions";
    }
    if verdict.statement.len() <= PINNED_LENGTH {
        command += &format!(" \\\n  --statement '{}'", verdict.statement);
    }
    vec![
        Block::Heading("Checking it again"),
        paragraph("The certificate has the SHA-256 digest"),
        Block::Code(verdict.sha256.clone()),
        paragraph("and this command verifies it:"),
        Block::Code(command),
    ]
}

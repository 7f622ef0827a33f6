//! The verified expansion as a person writes it: one formula for each residue class of k, and a
//! cosine for a conjugate pair.

use super::expression::{Expression, Function};
use super::notation::Notation;
use super::{list, roots};
use acsv_check::diagonal::{Constant, Expansion, Value, Wave};

/// About what fits across a page, in characters of plain text.
const LINE_LENGTH: usize = 85;

/// How numbers are given. Those that have no such form fall back on decimals.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Numbers {
    Decimal,
    /// Real numbers in radicals.
    Radicals,
    /// Every exact form, so with complex numbers in place of cosines.
    Exact,
}

pub struct Formula {
    pub period: usize,
    /// The classes that have a term. On the others only the error term is known.
    pub classes: Vec<Class>,
    /// O(...), or 0 for a sequence that ends in zeros.
    pub error: Expression,
}

/// Residue classes that share their terms.
pub struct Class {
    pub residues: Vec<usize>,
    pub terms: Vec<Expression>,
}

/// For which k a right-hand side holds.
#[derive(Clone, Copy)]
pub enum Condition<'a> {
    Always,
    Large,
    /// With their modulus.
    Residues(&'a [usize], usize),
    Otherwise,
}

pub struct Line<'a> {
    pub starts_side: bool,
    pub text: String,
    /// `Always`, except on the last line of a side.
    pub condition: Condition<'a>,
}

impl Condition<'_> {
    pub fn in_words(self, k: &str) -> Option<String> {
        match self {
            Self::Always => None,
            Self::Large => Some(format!("for all large {k}")),
            Self::Residues(residues, period) => {
                Some(format!("for {k} = {} (mod {period})", list(residues)))
            }
            Self::Otherwise => Some(format!("for all other {k}")),
        }
    }
}

impl Formula {
    /// `index` is the name of k.
    pub fn new(expansion: &Expansion, numbers: Numbers, index: &str) -> Self {
        let builder = Builder { expansion, numbers, k: Expression::Variable(index.to_owned()) };
        let period = expansion.period as usize;
        let mut classes: Vec<(String, Class)> = Vec::new();
        for residue in 0..period {
            let terms = builder.terms(residue);
            let key = format!("{terms:?}");
            match classes.iter_mut().find(|(known, _)| *known == key) {
                Some((_, class)) => class.residues.push(residue),
                None if terms.is_empty() => {}
                None => classes.push((key, Class { residues: vec![residue], terms })),
            }
        }
        let classes = classes.into_iter().map(|(_, class)| class).collect();
        Self { period, classes, error: builder.error() }
    }

    /// The terms, if the same ones hold for every k.
    pub fn uniform_terms(&self) -> Option<&[Expression]> {
        match self.classes.as_slice() {
            [] => Some(&[]),
            [class] if class.residues.len() == self.period => Some(&class.terms),
            _ => None,
        }
    }

    /// The right-hand sides, each with the error term at its end.
    pub fn sides(&self) -> Vec<(Condition<'_>, Vec<Expression>)> {
        let with_error = |terms: &[Expression]| [terms, std::slice::from_ref(&self.error)].concat();
        if let Some(terms) = self.uniform_terms() {
            let condition = if self.error.is("0") { Condition::Large } else { Condition::Always };
            return vec![(condition, with_error(terms))];
        }
        let covered: usize = self.classes.iter().map(|class| class.residues.len()).sum();
        let sides = self.classes.iter().map(|class| {
            (Condition::Residues(&class.residues, self.period), with_error(&class.terms))
        });
        sides
            .chain((covered < self.period).then(|| (Condition::Otherwise, with_error(&[]))))
            .collect()
    }

    /// The sides, broken into the lines of a typeset display.
    pub fn lines(&self, notation: Notation) -> Vec<Line<'_>> {
        let mut lines: Vec<Line> = Vec::new();
        for (condition, terms) in self.sides() {
            let mut line = Line {
                starts_side: true,
                text: notation.write(&terms[0]),
                condition: Condition::Always,
            };
            let mut used = Notation::Plain.write(&terms[0]).len();
            for term in &terms[1..] {
                let length = Notation::Plain.addend(term).len();
                used += length;
                if used > LINE_LENGTH {
                    let next = Line { starts_side: false, text: String::new(), ..line };
                    lines.push(std::mem::replace(&mut line, next));
                    used = length;
                }
                line.text += &notation.addend(term);
            }
            lines.push(Line { condition, ..line });
        }
        lines
    }
}

/// Every base and constant that the formula uses.
pub fn values(expansion: &Expansion) -> impl Iterator<Item = &Value> {
    let waves = expansion.waves.iter().filter(|wave| !wave.constants.is_empty());
    waves.flat_map(|wave| [&wave.base].into_iter().chain(wave.constants.iter().map(|c| &c.value)))
}

pub fn radicals(value: &Value) -> Option<&str> {
    value.exact.as_ref()?.radicals.as_deref()
}

/// What an exact constant is divided by.
pub fn power_of_pi(expansion: &Expansion) -> Expression {
    match expansion.pi_power.trim_start_matches('-') {
        "1/2" => Expression::Pi.inside(Function::SquareRoot),
        exponent => Expression::Pi.power(Expression::read(exponent)),
    }
}

struct Builder<'a> {
    expansion: &'a Expansion,
    numbers: Numbers,
    k: Expression,
}

impl Builder<'_> {
    /// The largest power of k comes first.
    fn terms(&self, residue: usize) -> Vec<Expression> {
        let mut found: Vec<(&Wave, &Constant)> = Vec::new();
        for wave in &self.expansion.waves {
            let constants = wave.constants.iter().filter(|constant| constant.residue == residue);
            found.extend(constants.map(|constant| (wave, constant)));
        }
        found.sort_by_cached_key(|(_, constant)| {
            std::cmp::Reverse(constant.power.parse::<rug::Rational>().ok())
        });
        found.into_iter().map(|(wave, constant)| self.term(wave, constant)).collect()
    }

    fn term(&self, wave: &Wave, constant: &Constant) -> Expression {
        let (base, value) = (&wave.base, &constant.value);
        let twice = Expression::read(if wave.with_conjugate { "2" } else { "1" });
        let polynomial = self.k.clone().power(Expression::read(&constant.power));
        let is_real = !wave.with_conjugate && base.polar.is_none() && value.polar.is_none();
        let is_exact = self.numbers == Numbers::Exact && base.exact.is_some();
        if is_real || is_exact {
            let factors = [self.constant(value), self.number(base).power(self.k.clone())];
            if !wave.with_conjugate {
                return Expression::term(factors.into_iter().chain([polynomial]));
            }
            let real_part = Expression::term(factors).inside(Function::RealPart);
            return Expression::term([twice, real_part, polynomial]);
        }
        // The sequence is real, so each wave may be replaced by its real part.
        let growth = self.modulus(base).power(self.k.clone());
        let (amplitude, phase) = match &value.polar {
            Some([modulus, phase]) => (Expression::read(modulus), phase.as_str()),
            None => (self.constant(value), "0"),
        };
        Expression::term([twice, amplitude, growth, polynomial, self.cosine(base, phase)])
    }

    fn cosine(&self, base: &Value, phase: &str) -> Expression {
        let frequency = match &base.polar {
            Some([_, argument]) => Expression::read(argument),
            None if base.re.starts_with('-') => Expression::Pi,
            None => Expression::read("0"),
        };
        let angle = vec![Expression::product([frequency, self.k.clone()]), Expression::read(phase)];
        Expression::sum(angle).inside(Function::Cosine)
    }

    fn error(&self) -> Expression {
        let error = &self.expansion.error;
        let Some(wave) = self.expansion.waves.first() else { return Expression::read("0") };
        let growth = self.modulus(&wave.base).power(self.k.clone());
        let polynomial = self.k.clone().power(Expression::read(&error.power));
        Expression::term([growth, polynomial]).inside(Function::BigO)
    }

    fn exact(&self, value: &Value) -> Option<Expression> {
        match (self.numbers, radicals(value)) {
            (Numbers::Decimal, _) => None,
            (_, Some(radicals)) => Some(Expression::read(radicals)),
            (Numbers::Radicals, None) => None,
            (Numbers::Exact, None) => value.exact.clone().map(Expression::Root),
        }
    }

    fn number(&self, value: &Value) -> Expression {
        self.exact(value).unwrap_or_else(|| roots::complex(&value.re, &value.im))
    }

    fn constant(&self, value: &Value) -> Expression {
        let exact = self.exact(value).map(|exact| exact.over(power_of_pi(self.expansion)));
        exact.unwrap_or_else(|| roots::complex(&value.re, &value.im))
    }

    fn modulus(&self, value: &Value) -> Expression {
        let is_real = value.exact.as_ref().is_some_and(|exact| exact.interval.is_some());
        match (&value.polar, radicals(value).and(self.exact(value))) {
            (Some([modulus, _]), _) => Expression::read(modulus),
            (None, Some(exact)) if is_real && value.re.starts_with('-') => exact.negated(),
            (None, Some(exact)) if is_real => exact,
            (None, _) => Expression::read(value.re.trim_start_matches('-')),
        }
    }
}

//! A formula as a tree, so that it is built once and written in every notation.

use acsv_check::diagonal::Exact;

#[derive(Clone, Debug)]
pub enum Expression {
    /// A decimal with no sign.
    Number(String),
    Variable(String),
    Pi,
    ImaginaryUnit,
    /// An algebraic number that has no form in radicals.
    Root(Exact),
    Negative(Box<Self>),
    Sum(Vec<Self>),
    Product(Vec<Self>),
    /// A product whose factors are set apart: constant, growth, power of k.
    Term(Vec<Self>),
    Quotient(Box<Self>, Box<Self>),
    Power(Box<Self>, Box<Self>),
    Apply(Function, Box<Self>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    SquareRoot,
    Cosine,
    RealPart,
    BigO,
}

use Expression::{Apply, Negative, Number, Power, Product, Quotient, Sum, Term, Variable};

impl Expression {
    /// Reads what the checker prints: a number, radicals or a function. The depth of the tree is
    /// at most the length of the text, which the caller bounds if a user chose it.
    pub fn read(text: &str) -> Self {
        Reader { rest: text }.sum()
    }

    /// From coefficients, the constant one first.
    pub fn polynomial(coefficients: &[String], variable: &Self) -> Self {
        let terms = coefficients.iter().enumerate().rev().filter(|(_, value)| *value != "0");
        let term = |(degree, value): (usize, &String)| {
            let power = variable.clone().power(Number(degree.to_string()));
            Self::product([Self::read(value), power])
        };
        Self::sum(terms.map(term).collect())
    }

    pub fn is(&self, number: &str) -> bool {
        matches!(self, Number(text) if text == number)
    }

    pub fn negated(self) -> Self {
        match self {
            Negative(positive) => *positive,
            other => Negative(Box::new(other)),
        }
    }

    pub fn sum(mut terms: Vec<Self>) -> Self {
        terms.retain(|term| !term.is("0"));
        match terms.len() {
            0 => Number("0".to_owned()),
            1 => terms.remove(0),
            _ => Sum(terms),
        }
    }

    pub fn product(factors: impl IntoIterator<Item = Self>) -> Self {
        Self::multiply(factors, Product)
    }

    pub fn term(factors: impl IntoIterator<Item = Self>) -> Self {
        Self::multiply(factors, Term)
    }

    /// Drops the factors 1, and moves the signs to the front.
    fn multiply(factors: impl IntoIterator<Item = Self>, build: fn(Vec<Self>) -> Self) -> Self {
        let (mut kept, mut is_negative) = (Vec::new(), false);
        for mut factor in factors {
            if let Negative(positive) = factor {
                (factor, is_negative) = (*positive, !is_negative);
            }
            kept.extend((!factor.is("1")).then_some(factor));
        }
        let product = match kept.len() {
            0 => Number("1".to_owned()),
            1 => kept.remove(0),
            _ => build(kept),
        };
        if is_negative { product.negated() } else { product }
    }

    pub fn over(self, divisor: Self) -> Self {
        match self {
            _ if divisor.is("1") => self,
            Negative(positive) => positive.over(divisor).negated(),
            Quotient(above, below) => Quotient(above, Box::new(Self::product([*below, divisor]))),
            _ => Quotient(Box::new(self), Box::new(divisor)),
        }
    }

    pub fn power(self, exponent: Self) -> Self {
        match exponent {
            _ if exponent.is("0") || self.is("1") => Number("1".to_owned()),
            _ if exponent.is("1") => self,
            _ => Power(Box::new(self), Box::new(exponent)),
        }
    }

    pub fn inside(self, function: Function) -> Self {
        Apply(function, Box::new(self))
    }
}

/// The checker's text is well formed, so there are no errors to report.
struct Reader<'a> {
    rest: &'a str,
}

impl Reader<'_> {
    fn accept(&mut self, text: &str) -> bool {
        let rest = self.rest.trim_start().strip_prefix(text);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn sum(&mut self) -> Expression {
        let mut terms: Vec<Expression> = Vec::new();
        loop {
            if self.accept("-") {
                terms.push(self.product().negated());
            } else if self.accept("+") || terms.is_empty() {
                terms.push(self.product());
            } else {
                return Expression::sum(terms);
            }
        }
    }

    fn product(&mut self) -> Expression {
        let mut value = self.power();
        loop {
            if self.accept("*") {
                value = Expression::product([value, self.power()]);
            } else if self.accept("/") {
                value = value.over(self.power());
            } else {
                return value;
            }
        }
    }

    fn power(&mut self) -> Expression {
        let base = self.atom();
        if self.accept("^") { base.power(self.atom()) } else { base }
    }

    fn atom(&mut self) -> Expression {
        if self.accept("(") {
            let inner = self.sum();
            self.accept(")");
            return inner;
        }
        self.rest = self.rest.trim_start();
        let is_number = self.rest.starts_with(|c: char| c.is_ascii_digit());
        let mut previous = ' ';
        let length = self.rest.find(|c: char| {
            let signs_exponent = is_number && c == '-' && previous == 'e';
            previous = c;
            !(c.is_ascii_alphanumeric() || c == '_' || c == '.' || signs_exponent)
        });
        let (word, rest) = self.rest.split_at(length.unwrap_or(self.rest.len()));
        self.rest = rest;
        match word {
            "sqrt" if rest.starts_with('(') => square_root(self.atom()),
            _ if is_number => Number(word.to_owned()),
            _ => Variable(word.to_owned()),
        }
    }
}

/// Takes i out of the root of a negative integer.
fn square_root(radicand: Expression) -> Expression {
    match radicand {
        Negative(size) if matches!(*size, Number(_)) => {
            Expression::product([Expression::ImaginaryUnit, square_root(*size)])
        }
        one if one.is("1") => one,
        _ => radicand.inside(Function::SquareRoot),
    }
}

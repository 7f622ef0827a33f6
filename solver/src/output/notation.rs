//! Writes an expression for a reader, a typesetter or a computer algebra system.

use super::expression::{Expression, Function};
use super::roots;
use crate::input::greek_letter;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Plain,
    Sage,
    Maple,
    Mathematica,
    Latex,
    MathMl,
}

/// How tightly the outermost operation of an expression binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

use Notation::{Latex, Maple, MathMl, Mathematica, Plain, Sage};

impl Notation {
    /// In MathML the result is a single element.
    pub fn write(self, expression: &Expression) -> String {
        match expression {
            Expression::Number(text) => self.number(text),
            Expression::Variable(name) => self.variable(name),
            Expression::Pi => self.pick(["pi", "pi", "Pi", "Pi", r"\pi", "<mi>π</mi>"]),
            Expression::ImaginaryUnit => self.pick(["i", "I", "I", "I", "i", "<mi>i</mi>"]),
            Expression::Root(exact) => roots::write(exact, self),
            Expression::Negative(positive) => {
                self.row(self.operator("-") + &self.operand(positive, Binding::Product))
            }
            Expression::Sum(terms) => {
                let rest: String = terms[1..].iter().map(|term| self.addend(term)).collect();
                self.row(self.write(&terms[0]) + &rest)
            }
            Expression::Product(factors) => self.product(factors, false),
            Expression::Term(factors) => self.product(factors, true),
            Expression::Quotient(above, below) => self.quotient(above, below),
            Expression::Power(base, exponent) => self.power(base, exponent),
            Expression::Apply(function, argument) => self.apply(*function, &self.write(argument)),
        }
    }

    /// A term with the sign that joins it to a sum.
    pub fn addend(self, term: &Expression) -> String {
        let (sign, size) = match term {
            Expression::Negative(positive) => (" - ", &**positive),
            positive => (" + ", positive),
        };
        self.operator(sign) + &self.operand(size, Binding::Product)
    }

    /// One of six spellings, in the order of the notations.
    fn pick(self, spellings: [&str; 6]) -> String {
        spellings[self as usize].to_owned()
    }

    fn is_typeset(self) -> bool {
        matches!(self, Latex | MathMl)
    }

    fn row(self, text: String) -> String {
        if self == MathMl { format!("<mrow>{text}</mrow>") } else { text }
    }

    fn operator(self, sign: &str) -> String {
        match self {
            MathMl => format!("<mo>{}</mo>", sign.trim().replace('-', "−")),
            _ => sign.to_owned(),
        }
    }

    fn group(self, text: &str) -> String {
        match self {
            Latex if text.contains(r"\frac") || text.contains('^') => {
                format!(r"\left({text}\right)")
            }
            _ => self.row(self.operator("(") + text + &self.operator(")")),
        }
    }

    fn operand(self, expression: &Expression, needed: Binding) -> String {
        let binding = match expression {
            Expression::Sum(_) | Expression::Negative(_) => Binding::Sum,
            Expression::Product(_) | Expression::Term(_) | Expression::Quotient(..) => {
                Binding::Product
            }
            Expression::Number(text) if text.contains('e') => Binding::Product,
            Expression::Power(..) => Binding::Power,
            _ => Binding::Atom,
        };
        let text = self.write(expression);
        if binding < needed { self.group(&text) } else { text }
    }

    fn number(self, text: &str) -> String {
        match (text.split_once('e'), self) {
            (Some((mantissa, exponent)), Mathematica | Latex | MathMl) => {
                self.write(&Expression::read(&format!("{mantissa}*10^({exponent})")))
            }
            (_, MathMl) => format!("<mn>{text}</mn>"),
            _ => text.to_owned(),
        }
    }

    /// Names hold only letters, digits and `_`. Typeset, `x1` and `x_1` both get a subscript.
    fn variable(self, name: &str) -> String {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let index = &name[stem.len()..];
        let stem = stem.strip_suffix('_').filter(|_| !index.is_empty()).unwrap_or(stem);
        let symbol = match (self, greek_letter(stem)) {
            (Latex, Some(letter)) if has_latex_command(letter) => format!(r"\{stem}"),
            (Latex, _) if stem.len() > 1 => format!(r"\mathit{{{}}}", stem.replace('_', r"\_")),
            (Latex, _) => stem.to_owned(),
            (MathMl, Some(letter)) => format!("<mi>{letter}</mi>"),
            (MathMl, None) => format!("<mi>{stem}</mi>"),
            _ => return name.to_owned(),
        };
        match self {
            _ if index.is_empty() => symbol,
            Latex => format!("{symbol}_{{{index}}}"),
            _ => format!("<msub>{symbol}<mn>{index}</mn></msub>"),
        }
    }

    fn product(self, factors: &[Expression], apart: bool) -> String {
        let mut text = self.operand(&factors[0], Binding::Product);
        for factor in &factors[1..] {
            let needs_dot = apart || starts_with_number(factor);
            text += &match self {
                Latex if needs_dot => r" \cdot ".to_owned(),
                Latex => " ".to_owned(),
                MathMl if needs_dot => self.operator("·"),
                MathMl => String::new(),
                _ if apart => " * ".to_owned(),
                _ => "*".to_owned(),
            };
            text += &self.operand(factor, Binding::Product);
        }
        self.row(text)
    }

    fn quotient(self, above: &Expression, below: &Expression) -> String {
        match self {
            Latex => format!(r"\frac{{{}}}{{{}}}", self.write(above), self.write(below)),
            MathMl => format!("<mfrac>{}{}</mfrac>", self.write(above), self.write(below)),
            _ => self.slashed(above, below),
        }
    }

    fn slashed(self, above: &Expression, below: &Expression) -> String {
        let slash = if self == MathMl { r#"<mo lspace="0" rspace="0">/</mo>"# } else { "/" };
        self.operand(above, Binding::Product) + slash + &self.operand(below, Binding::Power)
    }

    fn power(self, base: &Expression, exponent: &Expression) -> String {
        let base = self.operand(base, Binding::Atom);
        if !self.is_typeset() {
            return format!("{base}^{}", self.operand(exponent, Binding::Atom));
        }
        let (sign, size) = match exponent {
            Expression::Negative(size) => (self.operator("-"), &**size),
            size => (String::new(), size),
        };
        // A stacked fraction is too small to read in an exponent.
        let exponent = match size {
            Expression::Quotient(above, below) => self.row(sign + &self.slashed(above, below)),
            _ => self.write(exponent),
        };
        match self {
            Latex => format!("{base}^{{{exponent}}}"),
            _ => format!("<msup>{base}{exponent}</msup>"),
        }
    }

    fn apply(self, function: Function, argument: &str) -> String {
        let name = self.pick(match function {
            Function::SquareRoot => ["sqrt", "sqrt", "sqrt", "Sqrt", r"\sqrt", ""],
            Function::Cosine => ["cos", "cos", "cos", "Cos", r"\cos", "<mi>cos</mi>"],
            Function::RealPart => ["Re", "real_part", "Re", "Re", r"\Re", "<mi>Re</mi>"],
            Function::BigO => ["O", "O", "O", "O", "O", "<mi>O</mi>"],
        });
        match self {
            Latex if function == Function::SquareRoot => format!("{name}{{{argument}}}"),
            MathMl if function == Function::SquareRoot => format!("<msqrt>{argument}</msqrt>"),
            Mathematica => format!("{name}[{argument}]"),
            Plain | Sage | Maple | Latex | MathMl => self.row(name + &self.group(argument)),
        }
    }
}

/// LaTeX has no command for the Greek letters that look like Latin ones.
pub fn has_latex_command(letter: char) -> bool {
    !"ΑΒΕΖΗΙΚΜΝΟΡΤΧο".contains(letter)
}

fn starts_with_number(expression: &Expression) -> bool {
    match expression {
        Expression::Number(_) | Expression::Quotient(..) => true,
        Expression::Power(first, _) => starts_with_number(first),
        Expression::Product(factors) => starts_with_number(&factors[0]),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_notation_brackets_what_it_must() {
        let expression =
            Expression::read("-(1 - x1)^(-2)*3/(2*(alpha + u_)) - (1.5e-7)^k*sqrt(-2)");
        let written = |notation: Notation| notation.write(&expression);
        assert_eq!(written(Sage), "-(1 - x1)^(-2)*3/(2*(alpha + u_)) - (1.5e-7)^k*I*sqrt(2)");
        assert!(written(Mathematica).ends_with(" - (1.5*10^(-7))^k*I*Sqrt[2]"));
        assert!(
            written(Latex)
                .starts_with(r"-\frac{(1 - x_{1})^{-2} \cdot 3}{2 (\alpha + \mathit{u\_})}")
        );
    }
}

//! A report, before it is written as LaTeX or HTML. Text is always escaped by the writers.

use super::plot::Plot;
use crate::output::expression::Expression;
use crate::output::formula::Numbers;
use acsv_check::diagonal::Diagonal;

pub struct Document<'a> {
    pub title: String,
    pub blocks: Vec<Block<'a>>,
}

pub enum Block<'a> {
    Heading(&'static str),
    Paragraph(Vec<Inline>),
    List(Vec<Vec<Inline>>),
    Display(Expression),
    /// The asymptotic formula.
    Expansion(&'a Diagonal, Numbers),
    Code(String),
    /// The first row holds the headings.
    Table(Vec<Vec<Inline>>),
    Plot(Plot),
}

pub enum Inline {
    Text(String),
    Math(Expression),
    /// A_k, given the name of k.
    Coefficient(&'static str),
}

pub fn text(words: impl Into<String>) -> Inline {
    Inline::Text(words.into())
}

pub fn paragraph<'a>(words: impl Into<String>) -> Block<'a> {
    Block::Paragraph(vec![text(words)])
}

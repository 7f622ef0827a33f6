//! From the text of a polynomial system to expressions. docs/systems.md describes what is read.

use super::lexer::{self, Kind, Token};
use super::source::Source;
use super::{TEXT_BYTES, frame, names, parser, variable_list, vet_names, within};
use crate::failure::Failure;
use acsv_check::certificate::Op;
use std::collections::BTreeMap;

/// The conditions of a system, in the order of the text.
pub struct Conditions {
    pub variables: Vec<String>,
    pub conditions: Vec<Condition>,
}

/// An expression that is zero at each solution, or at none.
pub struct Condition {
    pub expression: Vec<Op>,
    pub is_equation: bool,
    /// Where it starts, counted from 1.
    pub line: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Separator {
    Equal,
    Unequal,
    End,
}

/// Reads msolve's format, or one condition a line. `declared` fixes the variables and their order.
pub fn read(text: &str, declared: Option<Vec<String>>) -> Result<Conditions, Failure> {
    within("bytes in the system", text.len(), TEXT_BYTES)?;
    let mut source = Source::new(text);
    frame::blank_comments(&mut source)?;
    let header = blank_header(&mut source)?;
    let separators = mark_separators(&mut source, header.is_none());
    let declared = declared.or(header);
    let mut found = lexer::tokenize(&source, declared.as_deref())?;
    vet_names(&source, &found, declared.as_deref())?;
    let variables = declared.unwrap_or_else(|| {
        let mut sorted = found.names.clone();
        sorted.sort_by(|left, right| names::compare(left, right));
        sorted
    });
    let place = |name: &String| variables.iter().take_while(|other| *other != name).count() as u32;
    let places: Vec<u32> = found.names.iter().map(place).collect();
    for token in &mut found.tokens {
        match &mut token.kind {
            Kind::Variable(index) => *index = places[*index as usize],
            Kind::Close(_) if separators.contains_key(&token.start) => token.kind = Kind::End,
            _ => {}
        }
    }
    let conditions = conditions(&source, &found.tokens, &separators)?;
    Ok(Conditions { variables, conditions })
}

/// The names in the text of `--variables`.
pub fn declared(list: &str) -> Result<Vec<String>, Failure> {
    variable_list(list).map_err(|failure| failure.within("--variables"))
}

/// Hides msolve's two first lines, the variables and the characteristic, and returns the variables.
fn blank_header(source: &mut Source) -> Result<Option<Vec<String>>, Failure> {
    let line_at = |from: usize| {
        let start = source.skip(from, char::is_whitespace);
        let end = source.skip(start, |c| c != '\n');
        (source.text(start, end), end)
    };
    let (first, middle) = line_at(0);
    let (second, end) = line_at(middle);
    let characteristic = second.trim().trim_end_matches(',');
    let is_name_list = first.chars().all(|c| c.is_alphanumeric() || "_, []".contains(c));
    let is_number =
        !characteristic.is_empty() && characteristic.chars().all(|c| c.is_ascii_digit());
    if !is_name_list || !is_number {
        return Ok(None);
    }
    let variables = variable_list(&first).map_err(|failure| failure.within("the variables"))?;
    if characteristic.chars().any(|digit| digit != '0') {
        return Err(Failure::refused(
            "only characteristic 0 is supported, and the file has another",
        ));
    }
    source.blank(0, end);
    Ok(Some(variables))
}

/// Turns each separator into a closing bracket, which the lexer joins to nothing else.
fn mark_separators(source: &mut Source, by_line: bool) -> BTreeMap<usize, Separator> {
    let (mut separators, mut depth, mut last) = (BTreeMap::new(), 0, ' ');
    for position in 0..source.plain.len() {
        let beside = [position.wrapping_sub(1), position + 1].map(|at| source.at(at));
        let found = match source.at(position) {
            _ if source.has(position, "!=") || source.has(position, "<>") => {
                Some((Separator::Unequal, 2))
            }
            '≠' => Some((Separator::Unequal, 1)),
            '=' => Some((Separator::Equal, if beside[1] == '=' { 2 } else { 1 })),
            // This may be a decimal comma, which the lexer explains.
            ',' if by_line && beside.iter().all(char::is_ascii_digit) => None,
            ',' | ';' => Some((Separator::End, 1)),
            '\n' if by_line && depth == 0 && !"+-*/^=".contains(last) => Some((Separator::End, 1)),
            _ => None,
        };
        match source.at(position) {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            _ => {}
        }
        if !source.at(position).is_whitespace() {
            last = source.at(position);
        }
        if let Some((separator, length)) = found {
            source.blank(position, position + length);
            source.plain[position] = ')';
            separators.insert(position, separator);
        }
    }
    separators
}

fn conditions(
    source: &Source,
    tokens: &[Token],
    separators: &BTreeMap<usize, Separator>,
) -> Result<Vec<Condition>, Failure> {
    let line_ends = source.line_ends();
    let mut conditions = Vec::new();
    // A left side, and the sign after it.
    let mut pending: Option<Condition> = None;
    for side in tokens.split_inclusive(|token| token.kind == Kind::End) {
        let end = side[side.len() - 1].start;
        let separator = separators.get(&end).copied().unwrap_or(Separator::End);
        if side.len() == 1 && pending.is_none() && separator == Separator::End {
            continue;
        }
        let expression = parser::parse(source, side)?;
        let line = 1 + line_ends.partition_point(|&at| at < side[0].start);
        match (pending.take(), separator) {
            (None, Separator::End) => {
                conditions.push(Condition { expression, is_equation: true, line })
            }
            (None, sign) => {
                pending =
                    Some(Condition { expression, is_equation: sign == Separator::Equal, line });
            }
            (Some(mut left), Separator::End) => {
                left.expression.extend(expression.into_iter().chain([Op::Subtract]));
                conditions.push(left);
            }
            (Some(_), _) => return Err(source.error(end, "write one equation at a time")),
        }
    }
    Ok(conditions)
}

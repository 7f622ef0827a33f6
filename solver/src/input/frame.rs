//! Blanks what surrounds a pasted formula: comments, LaTeX layout, `F(x,y) =`, a final `;`.

use super::source::Source;
use crate::failure::Failure;

/// LaTeX commands that change only how a formula looks.
const LAYOUT: &[&str] = &[
    "left",
    "right",
    "big",
    "bigl",
    "bigr",
    "Big",
    "Bigl",
    "Bigr",
    "bigg",
    "biggl",
    "biggr",
    "Bigg",
    "Biggl",
    "Biggr",
    "quad",
    "qquad",
    "displaystyle",
    "textstyle",
    "nonumber",
    "notag",
];
/// LaTeX commands that are dropped together with their argument.
const MARKUP: &[&str] = &["begin", "end", "label", "tag"];
/// The words with which the OEIS introduces a function.
const LEAD_IN: &[&str] =
    &["main", "diagonal", "of", "the", "rational", "generating", "function", "expansion"];

/// Leaves only the formula in `source`. Returns the text of the argument list of its definition,
/// such as `x,y` for `F(x,y) = ...`.
pub fn strip(source: &mut Source) -> Result<Option<String>, Failure> {
    blank_comments(source)?;
    blank_latex(source);
    blank_ends(source);
    blank_lead_in(source);
    blank_head(source)
}

pub fn blank_comments(source: &mut Source) -> Result<(), Failure> {
    let (mut position, mut starts_line) = (0, true);
    while position < source.plain.len() {
        let character = source.at(position);
        let here = |text: &str| source.has(position, text);
        let closing = match character {
            '(' if here("(*") => Some("*)"),
            '/' if here("/*") => Some("*/"),
            _ => None,
        };
        // Elsewhere % and // are operators in some language, and dropping them would misread it.
        let is_fence = || {
            here("```")
                && matches!(source.at(source.skip(position + 3, char::is_alphabetic)), '\n' | '\0')
        };
        let whole_line =
            starts_line && (here("%") || here("//") || is_fence() || declares(source, position));
        if let Some(closing) = closing {
            let end = (position + 2..source.plain.len()).find(|&end| source.has(end, closing));
            let end = end.ok_or_else(|| source.error(position, "this comment is never closed"))?;
            source.blank(position, end + 2);
        } else if whole_line || here("#") {
            source.blank(position, source.skip(position, |c| c != '\n'));
        }
        starts_line = character == '\n' || (starts_line && character == ' ');
        position += 1;
    }
    Ok(())
}

/// Whether the line at `start` does nothing but declare variables, as Sage needs.
fn declares(source: &Source, start: usize) -> bool {
    source.at(start) != ' ' && {
        let line = source.text(start, source.skip(start, |c| c != '\n' && c != '#'));
        ["var(", "symbols(", ".<"].iter().any(|sign| line.contains(sign))
            && !line.contains(['/', '^', '*'])
    }
}

fn blank_latex(source: &mut Source) {
    let mut position = 0;
    while position < source.plain.len() {
        let end = match source.at(position) {
            '$' | '&' => Some(position + 1),
            '\\' => end_of_layout(source, position + 1),
            _ => None,
        };
        source.blank(position, end.unwrap_or(position));
        position = end.unwrap_or(position + 1);
    }
}

/// Where the command after a backslash ends, if it is only layout.
fn end_of_layout(source: &Source, start: usize) -> Option<usize> {
    let letters = |from: usize| source.skip(from, |c| c.is_ascii_alphabetic());
    let end = letters(start);
    let command = source.text(start, end);
    match source.at(start) {
        // Mathematica's \[Alpha].
        '[' if source.at(letters(start + 1)) == ']' => None,
        '[' | ']' | '(' | ')' | ',' | ';' | ':' | '!' | ' ' | '\n' | '\\' | '{' | '}' => {
            Some(start + usize::from(!matches!(source.at(start), '{' | '}')))
        }
        _ if LAYOUT.contains(&command.as_str()) => Some(end),
        _ if MARKUP.contains(&command.as_str()) && source.at(end) == '{' => {
            let close = source.skip(end + 1, |c| c != '}' && c != '{');
            (source.at(close) == '}').then_some(close + 1)
        }
        _ => None,
    }
}

/// Quotes around the whole text, a prompt before it and punctuation after it.
fn blank_ends(source: &mut Source) {
    let first = source.skip(0, char::is_whitespace);
    let last = |source: &Source| source.plain.iter().rposition(|c| !c.is_whitespace());
    if let Some(last) = last(source).filter(|&last| last > first)
        && matches!(source.at(first), '"' | '\'' | '`')
        && source.at(first) == source.at(last)
    {
        source.blank(first, first + 1);
        source.blank(last, last + 1);
    }
    source.blank(first, source.skip(first, |c| c == '>'));
    // Three dots are an ellipsis, which must not vanish.
    if let Some(last) = last(source)
        && matches!(source.at(last), '.' | ',' | ';' | ':')
        && source.at(last.wrapping_sub(1)) != '.'
    {
        source.blank(last, last + 1);
    }
}

fn blank_lead_in(source: &mut Source) {
    let (mut blanked, mut end) = (0, 0);
    loop {
        let start = source.skip(end, char::is_whitespace);
        let word_end = source.skip(start, char::is_alphanumeric);
        let word = source.text(start, word_end).to_lowercase();
        // A lone word may be a variable, but "of" or "function" and a space open a sentence.
        if !LEAD_IN.contains(&word.as_str()) || !source.at(word_end).is_whitespace() {
            return;
        }
        end = word_end;
        if word == "of" || word == "function" {
            source.blank(blanked, end);
            blanked = end;
        }
    }
}

/// Blanks everything up to the last `=`, `:` or arrow, provided that it only names the function.
fn blank_head(source: &mut Source) -> Result<Option<String>, Failure> {
    let marker = |position: usize| match source.at(position) {
        '=' | ':' | '→' | '↦' => Some((position, position + 1)),
        '-' if source.has(position, "->") => Some((position, position + 2)),
        _ => None,
    };
    let Some((start, end)) = (0..source.plain.len()).rev().find_map(marker) else {
        return Ok(None);
    };
    let head = source.text(0, start);
    let head = head.trim().trim_end_matches(':').trim_end();
    let defines_twice = head.split_once('=').is_some_and(|(_, rest)| rest.contains(['\n', ';']));
    let computes = head.contains(['+', '-', '*', '/', '^', '<', '>', '!'])
        || head.contains("frac")
        || head.starts_with(|c: char| c.is_ascii_digit());
    if defines_twice || computes {
        let advice = "expected one function, not an equation or several definitions: \
                      give the formula alone, with every part written out";
        return Err(source.error(start, advice));
    }
    source.blank(0, end);
    let arguments = head.strip_suffix([')', ']']).and_then(|open| open.rsplit_once(['(', '[']));
    Ok(arguments.map(|(_, list)| match head.ends_with(']') {
        // Mathematica's patterns: F[x_, y_].
        true => list.replace('_', ""),
        false => list.to_owned(),
    }))
}

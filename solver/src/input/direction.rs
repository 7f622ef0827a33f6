//! `--direction`: positive numbers, by name or in the order of the variables.

use super::{split_list, variable_name};
use crate::failure::Failure;
use acsv_check::limits;
use rug::{Integer, Rational};

pub struct Direction {
    pub entries: Vec<u32>,
    pub by_name: bool,
    /// What the given numbers were multiplied by to make them integers.
    pub scale: Integer,
}

pub fn parse(text: &str, variables: &[String]) -> Result<Direction, Failure> {
    let by_name = text.contains('=');
    let text = text.replace(':', ",");
    let items = split_list(&text);
    let numbers: Vec<Rational> = match by_name {
        true => named(&items, variables)?,
        false => items.iter().map(|item| positive(item)).collect::<Result<_, _>>()?,
    };
    if numbers.len() != variables.len() {
        return Err(Failure::input(format!(
            "expected one entry for each of the variables {}, but found {}",
            variables.join(", "),
            numbers.len()
        )));
    }
    let scale = numbers.iter().fold(Integer::from(1), |lcm, number| lcm.lcm(number.denom()));
    let entry = |number: Rational| {
        let size = (number * &scale).numer().to_u32();
        size.filter(|&size| size as usize <= limits::DEGREE).ok_or_else(|| {
            Failure::refused(format!("an integer entry is past the limit of {}", limits::DEGREE))
        })
    };
    let entries = numbers.into_iter().map(entry).collect::<Result<_, _>>()?;
    Ok(Direction { entries, by_name, scale })
}

fn named(items: &[String], variables: &[String]) -> Result<Vec<Rational>, Failure> {
    let mut numbers: Vec<Option<Rational>> = vec![None; variables.len()];
    for item in items {
        let (name, number) = item.split_once('=').ok_or_else(|| {
            Failure::input(format!("'{item}' has no name: name every entry, or none"))
        })?;
        let name = variable_name(name)?;
        let index = variables.iter().position(|known| *known == name).ok_or_else(|| {
            Failure::input(format!("{name} is not among the variables {}", variables.join(", ")))
        })?;
        if numbers[index].replace(positive(number)?).is_some() {
            return Err(Failure::input(format!("{name} is given twice")));
        }
    }
    let given = |(number, name): (Option<Rational>, &String)| {
        number.ok_or_else(|| Failure::input(format!("{name} is missing: name every variable")))
    };
    numbers.into_iter().zip(variables).map(given).collect()
}

/// An integer, a fraction or a decimal.
fn positive(text: &str) -> Result<Rational, Failure> {
    let fraction = match text.split_once('.') {
        Some((whole, places)) if !text.contains('/') => {
            format!("{whole}{places}/1{}", "0".repeat(places.len()))
        }
        _ => text.to_owned(),
    };
    let is_plain = fraction.bytes().all(|c| c.is_ascii_digit() || c == b'/');
    let number = fraction.parse::<Rational>().ok().filter(|number| is_plain && *number > 0);
    number.ok_or_else(|| {
        Failure::input(format!("'{text}' is not a positive number such as 2, 1/3 or 0.5"))
    })
}

//! Rational numbers with a common denominator, from their images modulo many primes.

use acsv_flint::residues::reconstruct_denominator;
use rug::Integer;

use super::budget::Budget;
use super::remainders::{Image, Remainders};
use crate::Error;

/// A number is believed if it leaves this many bits of the modulus unused. A wrong one is as good
/// as random, and does so with probability 2^−48.
const MARGIN: u32 = 49;

/// A positive multiple of the numbers that is a list of integers, if the modulus is large enough.
/// The indices in `scouts` are tried first: they should reveal the denominator, or else the lack.
pub(super) fn reconstruct(
    images: &[Image],
    scouts: &[usize],
    budget: &Budget,
) -> Result<Option<Vec<Integer>>, Error> {
    let cost_of_number = 250 * images.len() as u64 * u64::from(images.len().ilog2() + 1);
    budget.spend(30 * cost_of_number)?;
    let mut remainders = Remainders::new(images);
    let room = remainders.modulus().significant_bits().saturating_sub(MARGIN + 1);
    let mut numbers: Vec<Integer> = Vec::new();
    for index in scouts.iter().copied().chain(0..images[0].values.len()) {
        budget.spend(cost_of_number)?;
        let mut number = remainders.number(index);
        if number.significant_bits() > room {
            let Some(factor) = denominator(&number, remainders.modulus(), room) else {
                return Ok(None);
            };
            remainders.scale(&factor);
            numbers.iter_mut().for_each(|earlier| *earlier *= &factor);
            number = remainders.number(index);
        }
        numbers.push(number);
    }
    Ok(Some(numbers.split_off(scouts.len())))
}

/// The denominator of a fraction of `room` bits in all. Small denominators come first: they are
/// quick to rule out, and are all that is missing once most of the common one is known.
fn denominator(number: &Integer, modulus: &Integer, room: u32) -> Option<Integer> {
    let small = std::iter::successors(Some(16u32), |bits| bits.checked_mul(4));
    let mut sizes = small.take_while(|&bits| bits < room / 3).chain([room / 2]);
    sizes.find_map(|bits| reconstruct_denominator(number, modulus, room - bits, bits))
}

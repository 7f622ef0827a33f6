//! Rational numbers with a common denominator, from their images modulo many primes.

use acsv_flint::fmpz_mat;
use acsv_flint::residues::reconstruct_denominator;
use rug::Integer;

use super::budget::Budget;
use super::remainders::{Image, Remainders};
use crate::Error;

/// A number is believed if it leaves this many bits of the modulus unused. A wrong one is as good
/// as random, and is believed with probability 2^−48.
const MARGIN: u32 = 50;
/// The number of coefficients that lattice reduction is given.
const LATTICE_SAMPLES: usize = 5;

/// A positive multiple of the coefficients of P and the Q_j that is a list of integers, if the
/// modulus is large enough. `batch_work` is what a larger modulus would cost.
pub(super) fn reconstruct(
    images: &[Image],
    solutions: usize,
    batch_work: u64,
    budget: &Budget,
) -> Result<Option<Vec<Integer>>, Error> {
    let batches = images.len() as u64;
    let number_work = 250 * batches * u64::from(batches.ilog2() + 1);
    budget.spend(30 * number_work)?;
    let mut remainders = Remainders::new(images);
    let room = remainders.modulus().significant_bits().saturating_sub(MARGIN);
    let lattice_work = 5_000 * batches * (batches + 100);
    if solutions >= LATTICE_SAMPLES && 2 * lattice_work < batch_work {
        budget.spend(lattice_work)?;
        scale_by_lattice(&mut remainders, images[0].random_prime(), solutions, room);
    }
    // The sum of the roots has the smallest numerator, and so reveals the denominator soonest.
    // Middle coefficients have the largest, and so are the quickest to show a lack of bits.
    let length = images[0].values.len();
    let scouts = [solutions - 1].into_iter().chain((solutions / 2..length).step_by(solutions));
    let mut numbers: Vec<Integer> = Vec::new();
    for index in scouts.chain(0..length) {
        budget.spend(number_work)?;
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
    Ok(Some(numbers.split_off(numbers.len() - length)))
}

/// Clears the common denominator of some of P's upper coefficients, if the lattice reveals it.
/// One prime is kept out of the lattice, so that a meaningless denominator fails with it.
fn scale_by_lattice(remainders: &mut Remainders<'_>, kept_out: u64, solutions: usize, room: u32) {
    let sample = |j: usize| remainders.number(solutions - 1 - j * solutions.div_ceil(32));
    let samples: Vec<Integer> = (0..LATTICE_SAMPLES).map(sample).collect();
    let modulus = remainders.modulus();
    let factor = common_denominator(&samples, &Integer::from(modulus / kept_out));
    let fits = |sample: Integer| {
        (sample * &factor).div_rem_round(modulus.clone()).1.significant_bits() <= room - MARGIN
    };
    if factor != 0 && samples.into_iter().all(fits) {
        remainders.scale(&factor);
    }
}

/// A d for which d and every d·x are small modulo `modulus`. For k fractions of h bits with a
/// common denominator, h·(1 + 1/k) bits of modulus reveal it, where one fraction alone needs 2h.
fn common_denominator(numbers: &[Integer], modulus: &Integer) -> Integer {
    let mut rows = vec![vec![Integer::new(); numbers.len() + 1]; numbers.len() + 1];
    rows[0][0] = Integer::from(1);
    for (j, number) in (1..).zip(numbers) {
        (rows[0][j], rows[j][j]) = (Integer::from(number % modulus), modulus.clone());
    }
    fmpz_mat::reduce(&rows)[0][0].clone().abs()
}

/// The denominator of a fraction of `room` bits in all. Small denominators come first: they are
/// quick to rule out, and are all that is missing once most of the common one is known.
fn denominator(number: &Integer, modulus: &Integer, room: u32) -> Option<Integer> {
    let small = std::iter::successors(Some(16u32), |bits| bits.checked_mul(4));
    let mut sizes = small.take_while(|&bits| bits < room / 3).chain([room / 2]);
    sizes.find_map(|bits| reconstruct_denominator(number, modulus, room - bits, bits))
}

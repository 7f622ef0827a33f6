//! From points modulo primes to the representation over the integers.

use acsv_flint::lanes::{LANES, Lanes};
use rug::Integer;

use super::budget::{Budget, worthwhile_threads};
use super::field::{Field, Primes};
use super::plan::Plan;
use super::points::Points;
use super::reconstruction::reconstruct;
use super::remainders::Image;
use crate::{Coordinate, Error, Options, Progress, Representation, parallel};

/// The work of finding a batch of primes.
const SEARCH_WORK: u64 = 30_000;

/// The coefficients of P, then of each Q_j padded to deg P.
pub(super) fn image(field: &Field, points: Points) -> Image {
    let count = points.count();
    let mut values = points.eliminant;
    for numerator in points.numerators {
        let end = values.len() + count;
        values.extend(numerator);
        values.resize(end, Lanes::ZERO);
    }
    Image::new(**field, &field.live_lanes(), values)
}

pub(super) struct Lifting<'a> {
    pub plan: &'a Plan,
    pub form: Vec<Integer>,
    pub solutions: usize,
    pub options: &'a Options,
    pub budget: &'a Budget,
}

impl Lifting<'_> {
    /// Adds batches of primes until the coefficients can be read off. Batches are computed side by
    /// side but taken one at a time, so that the number of threads changes nothing.
    pub fn run(self, first: Image, mut primes: Primes) -> Result<Representation, Error> {
        let (solutions, length) = (self.solutions, first.values.len());
        let (mut bits, mut images) = (first.bits(), vec![first]);
        let (mut ready, mut batch_work) = (Vec::new().into_iter(), self.budget.spent() / 4);
        let mut next_attempt = 1;
        loop {
            if let Some(progress) = &self.options.progress {
                progress(Progress::Lifting { solutions, bits });
            }
            if images.len() >= next_attempt {
                if let Some(coefficients) =
                    reconstruct(&images, solutions, batch_work, self.budget)?
                {
                    return Ok(normalise(self.form, coefficients, solutions));
                }
                next_attempt = images.len() + 1 + images.len() / 16;
            }
            if ready.len() == 0 {
                let threads = worthwhile_threads(self.options.threads, batch_work);
                ready = self.next_images(&mut primes, threads.min(images.len() + 1)).into_iter();
            }
            let (image, work) = ready.next().ok_or(Error::Unlucky)??;
            if image.values.len() != length {
                return Err(Error::Unlucky);
            }
            self.budget.spend(SEARCH_WORK + work)?;
            self.budget.hold::<Lanes>(length.saturating_mul(images.len() + 1))?;
            (batch_work, bits) = (work, bits + image.bits());
            images.push(image);
        }
    }

    /// The images modulo the next batches, each with the work that it took.
    fn next_images(&self, primes: &mut Primes, count: usize) -> Vec<Result<(Image, u64), Error>> {
        let batches: Vec<[u64; LANES]> = (0..count).map(|_| primes.batch()).collect();
        let (plan, options, remaining) = (self.plan, self.options, self.budget.remaining());
        parallel::map(count, &batches, |&batch| {
            let (field, budget) = (Field::new(batch), Budget::new(remaining, options.memory_limit));
            let points = plan.follow(&field, &budget)?;
            Ok((image(&field, points), budget.spent()))
        })
    }
}

/// Removes the contents from a common multiple of P and the Q_j.
fn normalise(form: Vec<Integer>, coefficients: Vec<Integer>, solutions: usize) -> Representation {
    let mut coefficients = coefficients.into_iter();
    let mut eliminant: Vec<Integer> = coefficients.by_ref().take(solutions + 1).collect();
    let content = remove_content(&mut eliminant, Integer::new());
    let coordinate = |_| {
        let mut numerator: Vec<Integer> = coefficients.by_ref().take(solutions).collect();
        while numerator.last().is_some_and(Integer::is_zero) {
            numerator.pop();
        }
        let common = remove_content(&mut numerator, content.clone());
        Coordinate { numerator, denominator: content.clone().div_exact(&common) }
    };
    Representation { coordinates: form.iter().map(coordinate).collect(), form, eliminant }
}

/// Divides the coefficients by their greatest common divisor with `divisor`, and returns that.
fn remove_content(coefficients: &mut [Integer], mut divisor: Integer) -> Integer {
    for coefficient in coefficients.iter().rev() {
        if divisor == 1 {
            return divisor;
        }
        divisor.gcd_mut(coefficient);
    }
    coefficients.iter_mut().for_each(|coefficient| coefficient.div_exact_mut(&divisor));
    divisor
}

//! Finding a derivation: Buchberger's algorithm over the integers, with its steps recorded.
//!
//! It stops as soon as the leading monomials leave few enough monomials undivided, and keeps only
//! the steps that lead there. Multiple solutions are removed by adding nilpotent elements.

use super::reduction::{
    Combination, Division, Monomial, Order, Terms, divide, make_primitive, product,
};
use crate::{Error, Limit, Options, Polynomial, Representation, System};
use acsv_check::certificate;
use acsv_check::system::{self, Derivation};
use rug::Integer;
use std::collections::{BTreeMap, BTreeSet};

/// The most work on one derivation, about a minute's, whatever the options allow.
const MOST_WORK: u64 = 1 << 37;
/// The most words in the steps that are held, which is several times what a file may keep.
const MOST_WORDS: usize = 1 << 25;

pub fn derive(
    system: &System,
    representation: &Representation,
    options: &Options,
) -> Result<Derivation, Error> {
    let inequation = system.inequation.as_ref().map(Polynomial::primitive);
    let inequation = inequation.filter(|g| g.terms.is_empty() || g.degree(|_| 1) > 0);
    // Most inequations exclude nothing, and cost a variable.
    let mut search = Search::new(system, None, representation.degree(), options);
    if search.complete()? {
        return Ok(search.finish(false));
    }
    if let Some(inequation) = &inequation {
        search = Search::new(system, Some(inequation), representation.degree(), options);
    }
    let mut vanishing = vanishing_polynomials(representation, &search.order).into_iter();
    while !search.complete()? {
        // If these are all in the ideal, it has no further solution.
        search.add_nilpotent(&vanishing.next().ok_or(Error::Unlucky)?, representation)?;
    }
    Ok(search.finish(inequation.is_some()))
}

/// P and each d_j·P′·z_j − Q_j, as coefficients of the powers of u.
fn vanishing_polynomials(representation: &Representation, order: &Order) -> Vec<Vec<Terms>> {
    let Representation { eliminant, coordinates, .. } = representation;
    let linear = |j: usize, parts: [Integer; 2]| {
        order.terms(&Polynomial::in_variable(coordinates.len(), j, &parts))
    };
    let mut all = vec![eliminant.iter().map(|a| linear(0, [a.clone(), 0.into()])).collect()];
    for (j, z) in coordinates.iter().enumerate() {
        let coefficient = |k: usize| {
            let constant = -z.numerator.get(k - 1).cloned().unwrap_or_default();
            linear(j, [constant, Integer::from(&eliminant[k] * &z.denominator) * k])
        };
        all.push((1..eliminant.len()).map(coefficient).collect());
    }
    all
}

struct Step {
    combination: Combination,
    is_root: bool,
}

/// A member of the basis. Its tail is reduced again as the basis grows.
struct Member {
    head: Monomial,
    sugar: u32,
    /// The first and the latest known polynomial with this head.
    first: usize,
    latest: usize,
    /// False once another head divides this one.
    minimal: bool,
}

struct Search {
    order: Order,
    solutions: usize,
    /// The equations, then the result of each step.
    known: Vec<Terms>,
    steps: Vec<Step>,
    basis: Vec<Member>,
    /// Sugar, least common multiple, and two members. An equation not yet used is paired with nothing.
    pairs: BTreeSet<(u32, Monomial, usize, Option<usize>)>,
    work_left: u64,
    words: usize,
}

impl Search {
    fn new(
        system: &System,
        inverse: Option<&Polynomial>,
        solutions: usize,
        options: &Options,
    ) -> Self {
        let mut eliminated: Vec<bool> =
            (0..system.variables).map(|j| system.is_defined(j)).collect();
        let mut equations: Vec<Polynomial> =
            system.equations.iter().map(Polynomial::primitive).collect();
        if let Some(inequation) = inverse {
            eliminated.push(false);
            let times_y = inequation.terms.iter().map(|(m, a)| ([m, &[1][..]].concat(), a.clone()));
            let terms = times_y.chain([(vec![0; eliminated.len()], (-1).into())]).collect();
            equations.push(Polynomial { terms });
        }
        let order = Order::new(&eliminated);
        let known: Vec<Terms> = equations.iter().map(|f| order.terms(f)).collect();
        let unused = known.iter().enumerate().filter_map(|(index, terms)| {
            // Definitions come first, whatever their degree.
            let head = terms.last()?.0.clone();
            let defines = head.exponents().iter().zip(&eliminated).any(|(&e, &flag)| flag && e > 0);
            Some((if defines { 0 } else { head.degree() }, head, index, None))
        });
        let (pairs, work_left) = (unused.collect(), options.work_limit.min(MOST_WORK));
        let (steps, basis) = (Vec::new(), Vec::new());
        Self { order, solutions, known, steps, basis, pairs, work_left, words: 0 }
    }

    /// Works until the count is low enough, or until the basis is a Gröbner basis.
    fn complete(&mut self) -> Result<bool, Error> {
        while self.undivided(self.solutions).is_none() {
            loop {
                let Some((sugar, lcm, first, second)) = self.pairs.pop_first() else {
                    return Ok(false);
                };
                let index = second.map_or(first, |_| self.basis[first].latest);
                let partner = second.map(|member| self.basis[member].latest);
                if let Some(result) = self.reduce_multiple(index, &lcm, partner)? {
                    self.insert(result, sugar)?;
                    break;
                }
            }
        }
        Ok(true)
    }

    /// The number of monomials that no head divides, if it is at most `most`.
    fn undivided(&self, most: usize) -> Option<usize> {
        let variables = self.order.rows.len();
        let (mut pending, mut count) = (vec![(vec![0; variables], 0)], 0);
        while let Some((exponents, first)) = pending.pop() {
            if self.divisor(&self.order.monomial(&exponents)).is_none() {
                count = Some(count + 1).filter(|&count| count <= most)?;
                for j in first..variables {
                    let mut next = exponents.clone();
                    next[j] += 1;
                    pending.push((next, j));
                }
            }
        }
        Some(count)
    }

    fn divisor(&self, monomial: &Monomial) -> Option<usize> {
        let mut members = self.basis.iter();
        members.find(|member| member.minimal && member.head.divides(monomial)).map(|m| m.latest)
    }

    /// Divides by the basis, except that the monomial in `special` goes to the divisor named there.
    fn divide(
        &mut self,
        dividend: BTreeMap<Monomial, Integer>,
        special: Option<(&Monomial, Option<usize>)>,
    ) -> Result<Division, Error> {
        let division = divide(dividend, &self.known, |monomial| match special {
            Some((head, divisor)) if head == monomial => divisor,
            _ => self.divisor(monomial),
        });
        let left = self.work_left.checked_sub(division.work);
        self.work_left = left.ok_or(Error::TooLarge(Limit::Proof))?;
        Ok(division)
    }

    /// Reduces the multiple of a known polynomial that has the given head, first by `partner`.
    fn reduce_multiple(
        &mut self,
        index: usize,
        head: &Monomial,
        partner: Option<usize>,
    ) -> Result<Option<usize>, Error> {
        let shift = head.over(&self.known[index][self.known[index].len() - 1].0);
        let multiple =
            self.known[index].iter().map(|(m, a)| (m.times(&shift), a.clone())).collect();
        let division = self.divide(multiple, partner.map(|partner| (head, Some(partner))))?;
        self.record_division(index, shift, division)
    }

    /// Records the remainder of `shift` times a known polynomial, unless it is zero or no news.
    fn record_division(
        &mut self,
        index: usize,
        shift: Monomial,
        division: Division,
    ) -> Result<Option<usize>, Error> {
        let Division { scale, mut combination, mut remainder, .. } = division;
        if remainder.is_empty() || combination.is_empty() {
            return Ok((!remainder.is_empty()).then_some(index));
        }
        *combination.entry(index).or_default().entry(shift).or_default() += scale;
        make_primitive(&mut remainder);
        self.record(remainder, Step { combination, is_root: false }).map(Some)
    }

    fn record(&mut self, result: Terms, step: Step) -> Result<usize, Error> {
        let multipliers = step.combination.values().flat_map(BTreeMap::values);
        let numbers = multipliers.chain(result.iter().map(|(_, a)| a));
        self.words += numbers.map(|a| a.significant_digits::<u64>() + 8).sum::<usize>();
        if self.words > MOST_WORDS {
            return Err(Error::TooLarge(Limit::Proof));
        }
        self.known.push(result);
        self.steps.push(step);
        Ok(self.known.len() - 1)
    }

    /// Adds a reduced polynomial to the basis, with the pairs that Gebauer and Möller keep.
    fn insert(&mut self, index: usize, sugar: u32) -> Result<(), Error> {
        let head = self.known[index][self.known[index].len() - 1].0.clone();
        let degrees = self.known[index].iter().map(|(m, _)| m.degree());
        let sugar = degrees.fold(sugar, u32::max);
        let lcms: Vec<Monomial> =
            self.basis.iter().map(|m| self.order.lcm(&m.head, &head)).collect();
        self.pairs.retain(|(_, lcm, first, second)| {
            second.is_none_or(|i| !head.divides(lcm) || lcms[*first] == *lcm || lcms[i] == *lcm)
        });
        let minimal: Vec<usize> =
            (0..self.basis.len()).filter(|&i| self.basis[i].minimal).collect();
        let coprime = |i: usize| lcms[i] == self.basis[i].head.times(&head);
        for &i in minimal.iter().filter(|&&i| !coprime(i)) {
            let beats = |&k: &usize| {
                k != i && lcms[k].divides(&lcms[i]) && (lcms[k] != lcms[i] || coprime(k) || k < i)
            };
            if !minimal.iter().any(beats) {
                let excess =
                    (sugar - head.degree()).max(self.basis[i].sugar - self.basis[i].head.degree());
                self.pairs.insert((
                    lcms[i].degree() + excess,
                    lcms[i].clone(),
                    self.basis.len(),
                    Some(i),
                ));
            }
        }
        self.basis.iter_mut().for_each(|member| member.minimal &= !head.divides(&member.head));
        let member =
            Member { head: head.clone(), sugar, first: index, latest: index, minimal: true };
        self.basis.push(member);
        // Reduced tails share their denominators, which keeps later multipliers small.
        let mut stale: Vec<usize> =
            minimal.into_iter().filter(|&i| self.basis[i].minimal).collect();
        stale.sort_by(|&a, &b| self.basis[a].head.cmp(&self.basis[b].head));
        for i in stale {
            let (own, latest) = (self.basis[i].head.clone(), self.basis[i].latest);
            if self.known[latest].iter().any(|(m, _)| head.divides(m)) {
                let dividend = self.known[latest].iter().cloned().collect();
                let division = self.divide(dividend, Some((&own, None)))?;
                let result = self.record_division(latest, own.over(&own), division)?;
                self.basis[i].latest = result.unwrap_or(latest);
            }
        }
        Ok(())
    }

    /// Adds the remainder q of Σ coefficients[k]·u^k. It vanishes at every solution, so the remainders
    /// of q², q⁴, … reach zero, and each is a square root of a combination with the next.
    fn add_nilpotent(
        &mut self,
        coefficients: &[Terms],
        points: &Representation,
    ) -> Result<(), Error> {
        let most = acsv_check::system::limits::SOLUTIONS * 4;
        let count = self.undivided(most).ok_or(Error::Unlucky)?;
        let n = points.form.len();
        let parts = (0..n)
            .flat_map(|j| Polynomial::in_variable(n, j, &[0.into(), points.form[j].clone()]).terms);
        let form = self.order.terms(&Polynomial { terms: parts.collect() });
        // The value so far is `element`/`denominator`.
        let (mut element, mut denominator) = (Terms::new(), Integer::from(1));
        for coefficient in coefficients.iter().rev() {
            let mut sum = product(&element, &form);
            for (m, a) in coefficient {
                *sum.entry(m.clone()).or_default() += a * &denominator;
            }
            let division = self.divide(sum, None)?;
            (element, denominator) = (division.remainder, denominator * division.scale);
            let common = element.iter().fold(denominator.clone(), |gcd, (_, a)| gcd.gcd(a));
            element.iter_mut().for_each(|(_, a)| a.div_exact_mut(&common));
            denominator.div_exact_mut(&common);
        }
        let mut chain: Vec<(Terms, Integer, Combination)> = Vec::new();
        while !element.is_empty() {
            if 1 << chain.len() >= 2 * count {
                return Err(Error::Unlucky);
            }
            let content = make_primitive(&mut element);
            let division = self.divide(product(&element, &element), None)?;
            chain.push((element, content, division.combination));
            element = division.remainder;
        }
        let mut next: Option<(usize, Integer)> = None;
        for (root, content, mut combination) in chain.into_iter().rev() {
            if let Some((index, multiplier)) = next {
                let one = self.order.monomial(&vec![0; self.order.rows.len()]);
                combination.insert(index, BTreeMap::from([(one, -multiplier)]));
            }
            next = Some((self.record(root, Step { combination, is_root: true })?, content));
        }
        next.map_or(Ok(()), |(index, _)| self.insert(index, 0))
    }

    /// The steps that the minimal heads depend on.
    fn finish(self, inverse: bool) -> Derivation {
        let equations = self.known.len() - self.steps.len();
        let mut needed = vec![false; self.known.len()];
        needed[..equations].fill(true);
        self.basis.iter().filter(|member| member.minimal).for_each(|m| needed[m.first] = true);
        for (k, step) in self.steps.iter().enumerate().rev() {
            if needed[equations + k] {
                step.combination.keys().for_each(|&index| needed[index] = true);
            }
        }
        let kept: Vec<usize> = (0..needed.len()).filter(|&index| needed[index]).collect();
        let step = |&index: &usize| {
            let Step { combination, is_root } = &self.steps[index - equations];
            let parts = combination.iter().map(|(used, multiplier)| {
                (kept.partition_point(|k| k < used) as u32, written(multiplier))
            });
            system::Step {
                combination: parts.filter(|(_, multiplier)| !multiplier.is_empty()).collect(),
                root: is_root.then(|| written(self.known[index].iter().map(|(m, a)| (m, a)))),
            }
        };
        let steps = kept[equations..].iter().map(step).collect();
        Derivation { inverse, order: self.order.rows, steps }
    }
}

fn written<'a>(terms: impl IntoIterator<Item = (&'a Monomial, &'a Integer)>) -> certificate::Terms {
    let terms = terms.into_iter().map(|(m, a)| (m.exponents().to_vec(), a.clone()));
    Polynomial { terms: terms.collect() }.record()
}

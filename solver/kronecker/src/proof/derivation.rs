//! Finding a derivation: Buchberger's algorithm over the integers, with its steps recorded.
//!
//! It stops as soon as the leading monomials leave few enough monomials undivided, and keeps only
//! the steps that lead there. If that never happens, the relations among the true solutions are
//! derived from the complete basis, by square roots and by cancelling the inequation.

use super::reduction::{
    Combination, Division, Monomial, Order, Terms, divide, make_primitive, product,
};
use super::relations::relations;
use crate::{Error, Limit, Options, Polynomial, Representation, System};
use acsv_check::certificate;
use acsv_check::system::{self, Derivation, Rule};
use rug::Integer;
use std::collections::{BTreeMap, BTreeSet};

/// The most work on one derivation, some tens of seconds', whatever the options allow.
const MOST_WORK: u64 = 1 << 35;
/// The most words in the steps that are held, which is several times what a file may keep.
const MOST_WORDS: usize = 1 << 25;

/// No multiplicity is as high as 2^this.
const MOST_SQUARES: usize = 16;

pub fn derive(
    system: &System,
    representation: &Representation,
    options: &Options,
) -> Result<Derivation, Error> {
    // Neither way of choosing pairs is always the better, so they take turns with growing budgets.
    let most = options.work_limit.min(MOST_WORK);
    for budget in [12, 8, 4, 0].map(|shift| most.min(MOST_WORK >> shift)) {
        for by_sugar in [false, true] {
            match Search::new(system, by_sugar, budget).run(system, representation) {
                Err(Error::TooLarge(Limit::Work)) => {}
                outcome => return outcome,
            }
        }
    }
    Err(Error::TooLarge(Limit::Proof))
}

struct Step {
    combination: Combination,
    rule: Option<fn(certificate::Terms) -> Rule>,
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
    by_sugar: bool,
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
    fn new(system: &System, by_sugar: bool, work_left: u64) -> Self {
        let eliminated: Vec<bool> = (0..system.variables).map(|j| system.is_defined(j)).collect();
        let order = Order::new(&eliminated);
        let known: Vec<Terms> =
            system.equations.iter().map(|f| order.terms(&f.primitive())).collect();
        let unused = known.iter().enumerate().filter_map(|(index, terms)| {
            // Definitions come first, whatever their degree.
            let head = terms.last()?.0.clone();
            let defines = head.exponents().iter().zip(&eliminated).any(|(&e, &flag)| flag && e > 0);
            Some((if defines { 0 } else { head.degree() }, head, index, None))
        });
        let pairs = unused.collect();
        let (steps, basis) = (Vec::new(), Vec::new());
        Self { order, by_sugar, known, steps, basis, pairs, work_left, words: 0 }
    }

    fn run(mut self, system: &System, points: &Representation) -> Result<Derivation, Error> {
        if !self.complete(points.degree())? {
            // The basis is complete, but counts multiple solutions or those that are excluded.
            let inequation = system.inequation.as_ref().map(|g| self.order.terms(&g.primitive()));
            let mut derived = Vec::new();
            for relation in relations(points, &self.order)? {
                if self.divisor(&relation[relation.len() - 1].0).is_none() {
                    derived.push(self.derive_relation(relation, inequation.as_ref())?);
                }
            }
            derived.into_iter().for_each(|index| self.adopt(index, 0));
        }
        Ok(self.finish())
    }

    /// Works until the count is low enough, or until the basis is a Gröbner basis.
    fn complete(&mut self, solutions: usize) -> Result<bool, Error> {
        while self.leaves_more_than(solutions) {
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

    /// Whether more than `most` monomials are divisible by no head.
    fn leaves_more_than(&self, most: usize) -> bool {
        let variables = self.order.rows.len();
        let (mut pending, mut count) = (vec![(vec![0; variables], 0)], 0);
        while let Some((exponents, first)) = pending.pop().filter(|_| count <= most) {
            if self.divisor(&self.order.monomial(&exponents)).is_none() {
                count += 1;
                for j in first..variables {
                    let mut next = exponents.clone();
                    next[j] += 1;
                    pending.push((next, j));
                }
            }
        }
        count > most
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
        self.work_left = left.ok_or(Error::TooLarge(Limit::Work))?;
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
        self.record(remainder, Step { combination, rule: None }).map(Some)
    }

    fn record(&mut self, result: Terms, step: Step) -> Result<usize, Error> {
        let multipliers = step.combination.values().flat_map(BTreeMap::values);
        let numbers = multipliers.chain(result.iter().map(|(_, a)| a));
        self.words += numbers.map(|a| a.significant_digits::<u64>() + 8).sum::<usize>();
        if self.words > MOST_WORDS {
            return Err(Error::TooLarge(Limit::Work));
        }
        self.known.push(result);
        self.steps.push(step);
        Ok(self.known.len() - 1)
    }

    fn adopt(&mut self, index: usize, sugar: u32) {
        let head = self.known[index][self.known[index].len() - 1].0.clone();
        self.basis.iter_mut().for_each(|member| member.minimal &= !head.divides(&member.head));
        self.basis.push(Member { head, sugar, first: index, latest: index, minimal: true });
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
                    lcms[i].degree() + if self.by_sugar { excess } else { 0 },
                    lcms[i].clone(),
                    self.basis.len(),
                    Some(i),
                ));
            }
        }
        self.adopt(index, sugar);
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

    /// Derives a polynomial t that vanishes at every solution. With the inequation g, some power of
    /// t·g is in the ideal, so the remainders of its repeated squares reach zero.
    fn derive_relation(
        &mut self,
        relation: Terms,
        inequation: Option<&Terms>,
    ) -> Result<usize, Error> {
        let mut chain: Vec<(Terms, Integer, Step)> = Vec::new();
        let mut element = relation;
        while !element.is_empty() {
            if chain.len() > MOST_SQUARES {
                return Err(Error::Unlucky);
            }
            let content = make_primitive(&mut element);
            let cancelled = inequation.filter(|_| chain.is_empty());
            let division = self.divide(product(&element, cancelled.unwrap_or(&element)), None)?;
            let rule = Some(if cancelled.is_some() { Rule::Cancel } else { Rule::Root });
            chain.push((element, content, Step { combination: division.combination, rule }));
            element = division.remainder;
        }
        // Backwards, each product is a combination of the basis and the element after it.
        let one = self.order.monomial(&vec![0; self.order.rows.len()]);
        let mut later: Option<(usize, Integer)> = None;
        for (element, content, mut step) in chain.into_iter().rev() {
            let part =
                |(index, content): (usize, Integer)| (index, [(one.clone(), -content)].into());
            step.combination.extend(later.map(part));
            later = Some((self.record(element, step)?, content));
        }
        later.map(|(index, _)| index).ok_or(Error::Unlucky)
    }

    /// The steps that the minimal heads depend on.
    fn finish(self) -> Derivation {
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
            let Step { combination, rule } = &self.steps[index - equations];
            let parts = combination.iter().map(|(used, multiplier)| {
                (kept.partition_point(|k| k < used) as u32, written(multiplier))
            });
            let result = self.known[index].iter().map(|(m, a)| (m, a));
            system::Step {
                combination: parts.filter(|(_, multiplier)| !multiplier.is_empty()).collect(),
                rule: rule.map_or(Rule::Combination, |rule| rule(written(result))),
            }
        };
        let steps = kept[equations..].iter().map(step).collect();
        Derivation { order: self.order.rows, steps }
    }
}

fn written<'a>(terms: impl IntoIterator<Item = (&'a Monomial, &'a Integer)>) -> certificate::Terms {
    let terms = terms.into_iter().map(|(m, a)| (m.exponents().to_vec(), a.clone()));
    Polynomial { terms: terms.collect() }.record()
}

//! The critical pairs of a growing basis, thinned by the criteria of Gebauer and Möller.

use super::budget::Budget;
use super::monomials::{Monomial, Monomials};
use crate::Error;

#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub lcm: Monomial,
    /// Each polynomial's index and leading monomial.
    pub members: [(usize, Monomial); 2],
}

#[derive(Default)]
pub(super) struct Pairs {
    waiting: Vec<Pair>,
    /// The polynomials whose leading monomial no other divides, with that monomial.
    minimal: Vec<(usize, Monomial)>,
}

impl Pairs {
    pub fn minimal(&self) -> &[(usize, Monomial)] {
        &self.minimal
    }

    pub fn least_degree(&self, monomials: &Monomials) -> Option<u32> {
        self.waiting.iter().map(|pair| monomials.degree(pair.lcm)).min()
    }

    pub fn take(&mut self, degree: u32, monomials: &Monomials) -> Vec<Pair> {
        self.waiting.extract_if(.., |pair| monomials.degree(pair.lcm) == degree).collect()
    }

    /// Adds a polynomial whose leading monomial is a multiple of no earlier one.
    pub fn insert(
        &mut self,
        index: usize,
        leading: Monomial,
        monomials: &mut Monomials,
        budget: &Budget,
    ) -> Result<(), Error> {
        let per_lcm = 40 + 4 * monomials.variables();
        budget.spend((3 * self.waiting.len() + per_lcm * self.minimal.len()) as u64)?;
        self.waiting.retain(|pair| {
            !monomials.divides(leading, pair.lcm)
                || pair.members.iter().any(|member| monomials.has_lcm(member.1, leading, pair.lcm))
        });
        let mut candidates = Vec::with_capacity(self.minimal.len());
        for &other in &self.minimal {
            let lcm = monomials.lcm(leading, other.1)?;
            let degree = monomials.degree(lcm);
            let overlaps = degree < monomials.degree(leading) + monomials.degree(other.1);
            candidates.push((degree, overlaps, Pair { lcm, members: [other, (index, leading)] }));
        }
        // A coprime pair comes first among its equals, and so removes them before it is dropped.
        candidates.sort_by_key(|&(degree, overlaps, _)| (degree, overlaps));
        let mut kept: Vec<Monomial> = Vec::new();
        for (_, overlaps, pair) in candidates {
            if !kept.iter().any(|&lcm| monomials.divides(lcm, pair.lcm)) {
                kept.push(pair.lcm);
                self.waiting.extend(overlaps.then_some(pair));
            }
        }
        self.minimal.retain(|other| !monomials.divides(leading, other.1));
        self.minimal.push((index, leading));
        budget.hold::<Pair>(self.waiting.len())?;
        budget.hold::<u8>(monomials.bytes())
    }
}

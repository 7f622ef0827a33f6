//! Polynomials modulo a prime, by their values on a grid of roots of unity.

use super::*;

/// A prime k·2^32 + 1 between 2^61 and 2^62. The residue a is held as a·2^64, after Montgomery.
#[derive(Clone, Copy)]
pub struct Prime(pub u64);

/// The roots of u^length − c, for a length that is a power of 2.
pub struct Grid {
    prime: Prime,
    /// A binary heap whose leaves are the points. Two children are the square roots of their parent.
    tree: Vec<u64>,
}

/// A function on a grid.
#[derive(Clone)]
pub struct Values(Prime, Vec<u64>);

impl Prime {
    /// By Proth's theorem, p is prime if 3^((p−1)/2) = −1. Then 3^k has order 2^32.
    pub fn all() -> impl Iterator<Item = Self> {
        let candidates = (1 << 29..1 << 30).rev().map(|k: u64| Self((k << 32) + 1));
        candidates.filter(|p| p.power(p.residue(&3.into()), p.0 / 2) == p.residue(&(-1).into()))
    }

    pub fn residue(self, value: &Integer) -> u64 {
        let rest = Integer::from(value % self.0).to_i128_wrapping();
        (rest << 64).rem_euclid(self.0.into()) as u64
    }

    pub fn subtract(self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b).min(a.wrapping_sub(b).wrapping_add(self.0))
    }

    /// a·b/2^64. The inverse of p modulo 2^64 is 2 − p.
    pub fn multiply(self, a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        let multiple = (product as u64).wrapping_mul(2_u64.wrapping_sub(self.0));
        let correction = u128::from(multiple) * u128::from(self.0);
        self.subtract((product >> 64) as u64, (correction >> 64) as u64)
    }

    /// For a positive exponent.
    pub fn power(self, base: u64, exponent: u64) -> u64 {
        (0..exponent.ilog2()).rev().fold(base, |result, bit| {
            let square = self.multiply(result, result);
            if (exponent >> bit) & 1 == 1 { self.multiply(square, base) } else { square }
        })
    }
}

impl Grid {
    /// The points have order 2^32, so no polynomial of lower degree has reason to vanish at one.
    pub fn new(prime: Prime, length: usize) -> Self {
        let root = prime.power(prime.residue(&3.into()), prime.0 >> 32);
        let mut tree = vec![root; 2 * length];
        for level in 0..length.ilog2() {
            let (turn, start) = (prime.power(root, 1 << (31 - level)), length + (1 << level));
            (0..1 << level).for_each(|i| tree[start + i] = prime.multiply(tree[length + i], turn));
        }
        (1..length).rev().for_each(|i| tree[i] = prime.multiply(tree[2 * i], tree[2 * i]));
        Self { prime, tree }
    }

    pub fn points(&self) -> Values {
        Values(self.prime, self.tree[self.tree.len() / 2..].to_vec())
    }

    /// The values of a polynomial with integer coefficients, of degree below the length.
    pub fn evaluate(&self, polynomial: &Univariate) -> Values {
        let (p, length) = (self.prime, self.tree.len() / 2);
        let mut data: Vec<u64> = polynomial.coefficients.iter().map(|c| p.residue(c)).collect();
        data.resize(length, 0);
        // The remainder by u^(2h) − t² splits into those by u^h − t and u^h + t.
        for level in (0..length.ilog2()).rev() {
            let split = |a, product| (p.subtract(a, p.0 - product), p.subtract(a, product));
            sweep(&mut data, 1 << level, &self.tree, |a, b, t| split(a, p.multiply(b, t)));
        }
        Values(p, data)
    }

    /// The coefficients of the polynomial with these values, times the length.
    pub fn interpolate(&self, Values(p, mut data): Values) -> Result<Vec<u64>> {
        let inverses = Values(p, self.tree.clone()).inverse()?.1;
        for level in 0..data.len().ilog2() {
            let join = |a, b, t| (p.subtract(a, p.0 - b), p.multiply(p.subtract(a, b), t));
            sweep(&mut data, 1 << level, &inverses, join);
        }
        Ok(data)
    }
}

/// Combines the two halves of each block, with the entry of `tree` for its left half.
fn sweep(data: &mut [u64], half: usize, tree: &[u64], step: impl Fn(u64, u64, u64) -> (u64, u64)) {
    let entries = tree[data.len() / half..].iter().step_by(2);
    for (block, &t) in data.chunks_mut(2 * half).zip(entries) {
        let (low, high) = block.split_at_mut(half);
        low.iter_mut().zip(high).for_each(|(a, b)| (*a, *b) = step(*a, *b, t));
    }
}

impl Ring for Values {
    fn constant(&self, value: &Rational) -> Self {
        assert!(value.is_integer(), "denominators are cleared before substitution");
        Self(self.0, vec![self.0.residue(value.numer()); self.1.len()])
    }

    fn plus(&self, Self(p, other): &Self) -> Self {
        let add = |(&a, &b): (_, &u64)| p.subtract(a, p.0.wrapping_sub(b));
        Self(*p, self.1.iter().zip(other).map(add).collect())
    }

    fn times(&self, Self(p, other): &Self) -> Self {
        Self(*p, self.1.iter().zip(other).map(|(&a, &b)| p.multiply(a, b)).collect())
    }

    /// Inverts the product of all the values, and unwinds it.
    fn inverse(&self) -> Result<Self> {
        let (Self(p, mut data), mut product) = (self.clone(), self.0.residue(Integer::ONE));
        data.iter_mut().for_each(|a| (*a, product) = (product, p.multiply(product, *a)));
        ensure!("3.1", product != 0, "division by zero modulo a prime");
        let mut rest = p.power(product, p.0 - 2);
        for (a, &value) in data.iter_mut().zip(&self.1).rev() {
            (*a, rest) = (p.multiply(*a, rest), p.multiply(rest, value));
        }
        Ok(Self(p, data))
    }

    fn is_zero(&self) -> bool {
        self.1.iter().all(|&a| a == 0)
    }
}

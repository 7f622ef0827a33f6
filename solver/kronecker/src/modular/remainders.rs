//! Chinese remaindering of many numbers over the same batches of primes.

use acsv_flint::lanes::{LANES, Lanes, Moduli};
use acsv_flint::residues::residue;
use rug::Integer;

/// A list of numbers modulo the primes of a batch that stayed lucky.
pub(super) struct Image {
    moduli: Moduli,
    pub values: Vec<Lanes>,
    modulus: Integer,
    /// Each live lane, and the product of the other live primes.
    cofactors: Vec<(usize, Integer)>,
}

impl Image {
    pub fn new(moduli: Moduli, live_lanes: &[usize], values: Vec<Lanes>) -> Self {
        let prime = |lane: usize| moduli.primes()[lane];
        let modulus = live_lanes.iter().fold(Integer::from(1), |all, &lane| all * prime(lane));
        let cofactor = |&lane: &usize| (lane, Integer::from(&modulus / prime(lane)));
        Self { moduli, values, cofactors: live_lanes.iter().map(cofactor).collect(), modulus }
    }

    /// A prime of the batch that the caller did not choose.
    pub fn random_prime(&self) -> u64 {
        self.moduli.primes()[LANES - 1]
    }

    pub fn bits(&self) -> u64 {
        self.modulus.significant_bits().into()
    }
}

/// A product tree. With M the whole modulus, a number x is Σ (x·w_p mod p)·M/p modulo M, where the
/// weight w_p inverts M/p modulo p.
pub(super) struct Remainders<'a> {
    modulus: Integer,
    node: Node<'a>,
}

enum Node<'a> {
    /// The weights are plain residues, so multiplying by them leaves Montgomery form.
    Leaf(&'a Image, Lanes),
    Fork(Box<[Remainders<'a>; 2]>),
}

impl<'a> Remainders<'a> {
    /// There is at least one image.
    pub fn new(images: &'a [Image]) -> Self {
        let mut tree = Self::unweighted(images);
        tree.weigh(&Integer::from(1));
        tree
    }

    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// The number at `index`, between −M/2 and M/2.
    pub fn number(&self, index: usize) -> Integer {
        self.sum(index).div_rem_round(self.modulus.clone()).1
    }

    /// Multiplies every number by `factor`.
    pub fn scale(&mut self, factor: &Integer) {
        let factor = Integer::from(factor % &self.modulus);
        match &mut self.node {
            Node::Leaf(image, weights) => {
                *weights = image.moduli.mul(weights, &element(&image.moduli, &factor));
            }
            Node::Fork(halves) => halves.iter_mut().for_each(|half| half.scale(&factor)),
        }
    }

    fn unweighted(images: &'a [Image]) -> Self {
        if let [image] = images {
            return Self { modulus: image.modulus.clone(), node: Node::Leaf(image, Lanes::ZERO) };
        }
        let (left, right) = images.split_at(images.len() / 2);
        let halves = [Self::unweighted(left), Self::unweighted(right)];
        let modulus = Integer::from(&halves[0].modulus * &halves[1].modulus);
        Self { modulus, node: Node::Fork(Box::new(halves)) }
    }

    /// `outside` is the product of the primes of the other subtrees, modulo this one's.
    fn weigh(&mut self, outside: &Integer) {
        match &mut self.node {
            Node::Leaf(Image { moduli, cofactors, .. }, weights) => {
                let mut inside = [0; LANES];
                for (lane, cofactor) in cofactors {
                    inside[*lane] = residue(cofactor, moduli.primes()[*lane]);
                }
                let others = moduli.mul(&moduli.element(inside), &element(moduli, outside));
                *weights = Lanes(moduli.residues(&moduli.inverse(&others)));
            }
            Node::Fork(halves) => {
                let [left, right] = &mut **halves;
                left.weigh(&(Integer::from(outside * &right.modulus) % &left.modulus));
                right.weigh(&(Integer::from(outside * &left.modulus) % &right.modulus));
            }
        }
    }

    fn sum(&self, index: usize) -> Integer {
        let mut sum = Integer::with_capacity(self.modulus.significant_bits() as usize + 192);
        match &self.node {
            Node::Leaf(image, weights) => {
                let digits = image.moduli.mul(&image.values[index], weights);
                for (lane, cofactor) in &image.cofactors {
                    sum += cofactor * digits.0[*lane];
                }
            }
            Node::Fork(halves) => {
                sum += &halves[0].sum(index) * &halves[1].modulus;
                sum += &halves[1].sum(index) * &halves[0].modulus;
            }
        }
        sum
    }
}

fn element(moduli: &Moduli, integer: &Integer) -> Lanes {
    moduli.element(moduli.primes().map(|prime| residue(integer, prime)))
}

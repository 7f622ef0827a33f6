//! Arithmetic modulo eight primes at once, one in each lane of a vector.
//!
//! FLINT has no counterpart. It lives here because choosing vector instructions at run time needs
//! unsafe code. Every processor gives the same results.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod ifma;
mod kernels;
mod portable;
#[cfg(test)]
mod tests;

use kernels::Unit;

/// The number of primes in a batch.
pub const LANES: usize = 8;
/// Every prime is below 2 to this power.
pub const PRIME_BITS: u32 = 50;
/// The most rows that [`Moduli::eliminate`] takes at once.
pub const MAX_WIDTH: usize = 8;

/// The vector multiplier works on digits of this many bits.
const DIGIT_BITS: u32 = 52;
const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

/// One residue for each prime, in Montgomery form: x is held as x·2^104 mod p.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub struct Lanes(pub [u64; LANES]);

impl Lanes {
    /// Zero in every lane.
    pub const ZERO: Self = Self([0; LANES]);
}

/// An entry of a sparse matrix whose values are kept in a separate list.
#[derive(Clone, Copy, Debug, Default)]
pub struct Entry {
    /// Its place in its row or column.
    pub place: u32,
    /// The index of its value.
    pub value: u32,
}

/// Eight odd primes, which need not differ.
#[derive(Clone, Copy, Debug)]
pub struct Moduli {
    primes: Lanes,
    /// −1/p modulo 2^52.
    negated_inverses: Lanes,
    one: Lanes,
    /// 2^208 mod p, which takes a residue into Montgomery form.
    radix_squared: Lanes,
    instructions: Instructions,
}

#[derive(Clone, Copy, Debug)]
enum Instructions {
    #[cfg(target_arch = "x86_64")]
    Ifma,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    Portable,
}

impl Instructions {
    /// Those that this processor has, the fastest first.
    fn available() -> Vec<Self> {
        let all = [
            #[cfg(target_arch = "x86_64")]
            (
                Self::Ifma,
                is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512ifma"),
            ),
            #[cfg(target_arch = "x86_64")]
            (Self::Avx2, is_x86_feature_detected!("avx2")),
            (Self::Portable, true),
        ];
        all.into_iter().filter_map(|(set, is_present)| is_present.then_some(set)).collect()
    }
}

/// Evaluates `$body` with `$unit` bound to the best arithmetic unit that the processor has.
macro_rules! dispatch {
    ($moduli:expr, |$unit:ident| $body:expr) => {{
        match $moduli.instructions {
            // SAFETY: `Instructions::available` lists only what the processor reports.
            #[cfg(target_arch = "x86_64")]
            Instructions::Ifma => unsafe {
                ifma::run(
                    $moduli,
                    #[inline(always)]
                    |$unit| $body,
                )
            },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => unsafe {
                avx2::run(
                    $moduli,
                    #[inline(always)]
                    |$unit| $body,
                )
            },
            Instructions::Portable => {
                let $unit = portable::Portable($moduli);
                $body
            }
        }
    }};
}

impl Moduli {
    /// Prepares the arithmetic. Panics unless each prime is odd and below 2^50.
    pub fn new(primes: [u64; LANES]) -> Self {
        assert!(primes.iter().all(|prime| prime % 2 == 1 && prime >> PRIME_BITS == 0));
        let remainder = |value: u128, prime: u64| (value % u128::from(prime)) as u64;
        let one = primes.map(|prime| remainder(1 << (2 * DIGIT_BITS), prime));
        let square = |lane: usize| remainder(u128::from(one[lane]).pow(2), primes[lane]);
        Self {
            primes: Lanes(primes),
            negated_inverses: Lanes(primes.map(negated_inverse)),
            one: Lanes(one),
            radix_squared: Lanes(std::array::from_fn(square)),
            instructions: Instructions::available()[0],
        }
    }

    /// The prime of one lane, copied into every lane.
    pub fn splat(&self, lane: usize) -> Self {
        let splat = |lanes: Lanes| Lanes([lanes.0[lane]; LANES]);
        Self {
            primes: splat(self.primes),
            negated_inverses: splat(self.negated_inverses),
            one: splat(self.one),
            radix_squared: splat(self.radix_squared),
            instructions: self.instructions,
        }
    }

    /// The primes.
    pub fn primes(&self) -> &[u64; LANES] {
        &self.primes.0
    }

    /// One in every lane.
    pub fn one(&self) -> Lanes {
        self.one
    }

    /// The element with these residues, each below its prime.
    pub fn element(&self, residues: [u64; LANES]) -> Lanes {
        self.mul(&Lanes(residues), &self.radix_squared)
    }

    /// The residues of an element.
    pub fn residues(&self, element: &Lanes) -> [u64; LANES] {
        self.mul(element, &Lanes([1; LANES])).0
    }

    /// a + b.
    pub fn add(&self, a: &Lanes, b: &Lanes) -> Lanes {
        dispatch!(self, |unit| unit.add(a, b))
    }

    /// a − b.
    pub fn sub(&self, a: &Lanes, b: &Lanes) -> Lanes {
        dispatch!(self, |unit| unit.sub(a, b))
    }

    /// −a.
    pub fn neg(&self, a: &Lanes) -> Lanes {
        self.sub(&Lanes::ZERO, a)
    }

    /// a·b.
    pub fn mul(&self, a: &Lanes, b: &Lanes) -> Lanes {
        dispatch!(self, |unit| unit.mul(a, b))
    }

    /// 1/a, and zero in the lanes where a is zero.
    pub fn inverse(&self, a: &Lanes) -> Lanes {
        dispatch!(self, |unit| kernels::inverse(unit, self, a))
    }

    /// Σ a_i·b_i, over the length of the shorter list.
    pub fn dot(&self, a: &[Lanes], b: &[Lanes]) -> Lanes {
        dispatch!(self, |unit| kernels::dot(unit, a, b))
    }

    /// Multiplies every element of `row` by `factor`.
    pub fn scale(&self, row: &mut [Lanes], factor: &Lanes) {
        dispatch!(self, |unit| kernels::scale(unit, row, factor))
    }

    /// Subtracts `factor`·`other` from `row`, over the length of the shorter.
    pub fn sub_multiple(&self, row: &mut [Lanes], factor: &Lanes, other: &[Lanes]) {
        dispatch!(self, |unit| kernels::sub_multiple(unit, row, factor, other))
    }

    /// Subtracts Σ factor·other from `row`. No other row is shorter than it.
    pub fn sub_combination(&self, row: &mut [Lanes], terms: &[(Lanes, &[Lanes])]) {
        dispatch!(self, |unit| kernels::sub_combination(unit, row, terms))
    }

    /// Solves a sparse unit triangular system for `width` rows at once.
    ///
    /// The rows are interleaved: column c is `x[c·width..][..width]`. For each c in turn, and each
    /// of `entries[starts[c]..starts[c + 1]]`, column c loses `values[value]` times column `place`.
    pub fn eliminate(
        &self,
        x: &mut [Lanes],
        width: usize,
        starts: &[u32],
        entries: &[Entry],
        values: &[Lanes],
    ) {
        dispatch!(self, |unit| match width {
            1 => kernels::eliminate::<_, 1>(unit, x, starts, entries, values),
            2 => kernels::eliminate::<_, 2>(unit, x, starts, entries, values),
            3 => kernels::eliminate::<_, 3>(unit, x, starts, entries, values),
            4 => kernels::eliminate::<_, 4>(unit, x, starts, entries, values),
            5 => kernels::eliminate::<_, 5>(unit, x, starts, entries, values),
            6 => kernels::eliminate::<_, 6>(unit, x, starts, entries, values),
            7 => kernels::eliminate::<_, 7>(unit, x, starts, entries, values),
            MAX_WIDTH => kernels::eliminate::<_, MAX_WIDTH>(unit, x, starts, entries, values),
            _ => panic!("the width is not between 1 and {MAX_WIDTH}"),
        })
    }

    /// Σ a_i·b_i, where each b_i stands for every lane. With [`Moduli::splat`] this multiplies
    /// eight rows of a matrix by a vector, modulo one prime.
    pub fn dot_broadcast(&self, a: &[Lanes], b: &[u64]) -> Lanes {
        dispatch!(self, |unit| kernels::dot(unit, a, b))
    }
}

/// Newton's iteration: an odd number is its own inverse to 3 bits, and each step doubles that.
fn negated_inverse(odd: u64) -> u64 {
    let step = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x)));
    (0..5).fold(odd, step).wrapping_neg() & DIGIT_MASK
}

//! The inner loops, written once for every arithmetic unit.
//!
//! All of it is inlined into the caller, so that it is compiled with the caller's instructions.

use super::{Entry, LANES, Lanes, Moduli, PRIME_BITS};

/// The most products that one unreduced sum can hold.
const MAX_TERMS: usize = 2048;
const PREFETCH_DISTANCE: usize = 24;

/// Montgomery arithmetic with delayed reduction.
pub(super) trait Unit: Copy {
    /// An unreduced sum of at most `MAX_TERMS` products.
    type Sum: Copy;
    /// How many sums, of at most 4, to spread a dot product over, to hide the latency of adding.
    const CHAINS: usize = 1;

    fn empty_sum(self) -> Self::Sum;
    fn add_product(self, sum: &mut Self::Sum, a: &Lanes, b: &Lanes);
    fn merge(self, a: Self::Sum, b: Self::Sum) -> Self::Sum;
    /// The sum over 2^104, below the prime.
    fn reduce(self, sum: Self::Sum) -> Lanes;
    fn add(self, a: &Lanes, b: &Lanes) -> Lanes;
    fn sub(self, a: &Lanes, b: &Lanes) -> Lanes;

    #[inline(always)]
    fn mul(self, a: &Lanes, b: &Lanes) -> Lanes {
        let mut sum = self.empty_sum();
        self.add_product(&mut sum, a, b);
        self.reduce(sum)
    }
}

/// A value for each lane, or one value for all.
pub(super) trait Operand: Copy {
    fn lanes(self) -> Lanes;
}

impl Operand for Lanes {
    #[inline(always)]
    fn lanes(self) -> Lanes {
        self
    }
}

impl Operand for u64 {
    #[inline(always)]
    fn lanes(self) -> Lanes {
        Lanes([self; LANES])
    }
}

/// a^(p − 2), from the low bit up, so that the squares need not wait for the products.
#[inline(always)]
pub(super) fn inverse<U: Unit>(unit: U, moduli: &Moduli, a: &Lanes) -> Lanes {
    let (mut result, mut square) = (moduli.one, *a);
    for bit in 0..PRIME_BITS {
        let mut factor = square;
        for lane in 0..LANES {
            let is_set = (moduli.primes.0[lane].wrapping_sub(2) >> bit) & 1 == 1;
            factor.0[lane] = if is_set { square.0[lane] } else { moduli.one.0[lane] };
        }
        result = unit.mul(&result, &factor);
        square = unit.mul(&square, &square);
    }
    result
}

#[inline(always)]
pub(super) fn dot<U: Unit, B: Operand>(unit: U, a: &[Lanes], b: &[B]) -> Lanes {
    let length = a.len().min(b.len());
    let mut total = Lanes::ZERO;
    for (a, b) in a[..length].chunks(MAX_TERMS).zip(b[..length].chunks(MAX_TERMS)) {
        let mut sums = [unit.empty_sum(); 4];
        let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
        for (a, b) in a_blocks.iter().zip(b_blocks) {
            for i in 0..4 {
                unit.add_product(&mut sums[i % U::CHAINS], &a[i], &b[i].lanes());
            }
        }
        let mut sum = unit.merge(unit.merge(sums[0], sums[1]), unit.merge(sums[2], sums[3]));
        for (a, b) in a_rest.iter().zip(b_rest) {
            unit.add_product(&mut sum, a, &b.lanes());
        }
        total = unit.add(&total, &unit.reduce(sum));
    }
    total
}

#[inline(always)]
pub(super) fn scale<U: Unit>(unit: U, row: &mut [Lanes], factor: &Lanes) {
    for element in row {
        *element = unit.mul(element, factor);
    }
}

#[inline(always)]
pub(super) fn sub_multiple<U: Unit>(unit: U, row: &mut [Lanes], factor: &Lanes, other: &[Lanes]) {
    for (element, other) in row.iter_mut().zip(other) {
        *element = unit.sub(element, &unit.mul(factor, other));
    }
}

#[inline(always)]
pub(super) fn sub_combination<U: Unit>(unit: U, row: &mut [Lanes], terms: &[(Lanes, &[Lanes])]) {
    const BLOCK: usize = 8;
    // Few rows at a time, so that the prefetcher can follow each.
    for terms in terms.chunks(16) {
        let (blocks, rest) = row.as_chunks_mut::<BLOCK>();
        let rest_start = blocks.len() * BLOCK;
        for (index, block) in blocks.iter_mut().enumerate() {
            sub_block(unit, block, index * BLOCK, terms);
        }
        for (index, element) in rest.iter_mut().enumerate() {
            sub_block(unit, std::array::from_mut(element), rest_start + index, terms);
        }
    }
}

#[inline(always)]
fn sub_block<U: Unit, const N: usize>(
    unit: U,
    block: &mut [Lanes; N],
    start: usize,
    terms: &[(Lanes, &[Lanes])],
) {
    let mut sums = [unit.empty_sum(); N];
    for (factor, other) in terms {
        let other = &other[start..][..N];
        for i in 0..N {
            unit.add_product(&mut sums[i], factor, &other[i]);
        }
    }
    for i in 0..N {
        block[i] = unit.sub(&block[i], &unit.reduce(sums[i]));
    }
}

#[inline(always)]
pub(super) fn eliminate<U: Unit, const WIDTH: usize>(
    unit: U,
    x: &mut [Lanes],
    starts: &[u32],
    entries: &[Entry],
    values: &[Lanes],
) {
    let (x, _) = x.as_chunks_mut::<WIDTH>();
    for (column, range) in starts.windows(2).enumerate() {
        // The values are scattered over more memory than the nearest caches hold.
        let mut ahead = entries[entries.len().min(range[0] as usize + PREFETCH_DISTANCE)..].iter();
        for entries in entries[range[0] as usize..range[1] as usize].chunks(MAX_TERMS) {
            let mut sums = [unit.empty_sum(); WIDTH];
            for entry in entries {
                if let Some(later) = ahead.next() {
                    prefetch(values.as_ptr().wrapping_add(later.value as usize));
                }
                let (value, factors) = (&values[entry.value as usize], &x[entry.place as usize]);
                for i in 0..WIDTH {
                    unit.add_product(&mut sums[i], value, &factors[i]);
                }
            }
            let column = &mut x[column];
            for i in 0..WIDTH {
                column[i] = unit.sub(&column[i], &unit.reduce(sums[i]));
            }
        }
    }
}

/// A hint that an element will soon be read.
#[inline(always)]
fn prefetch(_address: *const Lanes) {
    // SAFETY: every x86-64 processor has the instruction, and it never faults.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(_address.cast());
    }
}

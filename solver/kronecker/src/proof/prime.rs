//! Arithmetic modulo a prime below 2^32. Polynomials are lists of residues, constant term first.

pub fn power(base: u64, exponent: u64, p: u64) -> u64 {
    let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
    bits.fold(1, |x, bit| x * x % p * if (exponent >> bit) & 1 == 1 { base } else { 1 } % p)
}

/// Subtracts a multiple of `other` from the first entries of `vector`.
pub fn subtract_multiple(vector: &mut [u64], factor: u64, other: &[u64], p: u64) {
    if factor != 0 {
        vector.iter_mut().zip(other).for_each(|(a, b)| *a = (*a + (p - factor) * b) % p);
    }
}

pub fn scale(vector: &mut [u64], factor: u64, p: u64) {
    vector.iter_mut().for_each(|a| *a = *a * factor % p);
}

/// The product modulo a monic polynomial, with as many entries as its degree.
pub fn product(left: &[u64], right: &[u64], modulus: &[u64], p: u64) -> Vec<u64> {
    let degree = modulus.len() - 1;
    let mut result = vec![0; (left.len() + right.len()).max(degree)];
    for (k, &a) in left.iter().enumerate() {
        subtract_multiple(&mut result[k..], (p - a) % p, right, p);
    }
    for k in (degree..result.len()).rev() {
        let top = result[k];
        subtract_multiple(&mut result[k - degree..], top, modulus, p);
    }
    result.truncate(degree);
    result
}

/// The inverse modulo a polynomial of higher degree, by Euclid's algorithm.
pub fn inverse(value: &[u64], modulus: &[u64], p: u64) -> Option<Vec<u64>> {
    // In both pairs, the first is the second times `value`.
    let mut old = (modulus.to_vec(), vec![0; modulus.len()]);
    let mut new = (value.to_vec(), old.1.clone());
    new.1[0] = 1;
    loop {
        while new.0.pop_if(|last| *last == 0).is_some() {}
        let unit = power(*new.0.last()?, p - 2, p);
        scale(&mut new.0, unit, p);
        scale(&mut new.1, unit, p);
        if new.0.len() == 1 {
            return Some(new.1);
        }
        for shift in (0..=old.0.len() - new.0.len()).rev() {
            let top = old.0[shift + new.0.len() - 1];
            subtract_multiple(&mut old.0[shift..], top, &new.0, p);
            subtract_multiple(&mut old.1[shift..], top, &new.1, p);
        }
        (old, new) = (new, old);
    }
}

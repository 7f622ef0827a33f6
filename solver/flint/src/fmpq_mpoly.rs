//! Greatest common divisors and factors of polynomials in several variables.

use crate::fmpq::Fmpq;
use flint3_sys as ffi;
use rug::Rational;
use std::mem::MaybeUninit;

/// (exponents, coefficient) for each term.
pub type Terms = Vec<(Vec<u64>, Rational)>;

struct Context {
    raw: ffi::fmpq_mpoly_ctx_struct,
    variables: usize,
}

struct Polynomial<'a> {
    raw: ffi::fmpq_mpoly_struct,
    context: &'a Context,
}

/// (common factor, a over it, b over it), unless FLINT gives up.
///
/// # Panics
/// If a term does not have one exponent for each variable.
pub fn cancel(variables: usize, a: &Terms, b: &Terms) -> Option<[Terms; 3]> {
    let context = Context::new(variables);
    let (a, b) = (context.polynomial(a), context.polynomial(b));
    let mut results = [(); 3].map(|()| context.polynomial(&Vec::new()));
    let [gcd, rest_a, rest_b] = results.each_mut().map(|result| &raw mut result.raw);
    // SAFETY: all operands are initialised and distinct, in one context.
    let done =
        unsafe { ffi::fmpq_mpoly_gcd_cofactors(gcd, rest_a, rest_b, &a.raw, &b.raw, &context.raw) };
    (done != 0).then(|| results.map(|result| context.terms(&result.raw)))
}

/// The irreducible factors with their multiplicities, unless FLINT gives up.
///
/// # Panics
/// If a term does not have one exponent for each variable.
pub fn factor(variables: usize, terms: &Terms) -> Option<Vec<(Terms, u32)>> {
    let context = Context::new(variables);
    let polynomial = context.polynomial(terms);
    let mut raw = MaybeUninit::uninit();
    // SAFETY: the list is initialised before use, read within its length, and cleared once.
    unsafe {
        ffi::fmpq_mpoly_factor_init(raw.as_mut_ptr(), &context.raw);
        let list = raw.assume_init_mut();
        let done = ffi::fmpq_mpoly_factor(list, &polynomial.raw, &context.raw) != 0;
        let read = |k: usize| {
            (context.terms(&*list.poly.add(k)), ffi::fmpz_get_ui(list.exp.add(k)) as u32)
        };
        let factors = done.then(|| (0..list.num as usize).map(read).collect());
        ffi::fmpq_mpoly_factor_clear(list, &context.raw);
        factors
    }
}

impl Context {
    fn new(variables: usize) -> Self {
        let mut raw = MaybeUninit::zeroed();
        // SAFETY: the context is initialised by the call.
        let raw = unsafe {
            ffi::fmpq_mpoly_ctx_init(raw.as_mut_ptr(), variables as i64, ffi::ordering_t_ORD_LEX);
            raw.assume_init()
        };
        Self { raw, variables }
    }

    fn polynomial(&self, terms: &Terms) -> Polynomial<'_> {
        assert!(terms.iter().all(|(m, _)| m.len() == self.variables), "a term does not fit");
        let mut raw = MaybeUninit::uninit();
        // SAFETY: the polynomial is initialised first, and each term has all its exponents.
        let raw = unsafe {
            let to = raw.as_mut_ptr();
            ffi::fmpq_mpoly_init(to, &self.raw);
            for (m, value) in terms {
                ffi::fmpq_mpoly_push_term_fmpq_ui(
                    to,
                    Fmpq::new(value).raw(),
                    m.as_ptr(),
                    &self.raw,
                );
            }
            ffi::fmpq_mpoly_sort_terms(to, &self.raw);
            ffi::fmpq_mpoly_combine_like_terms(to, &self.raw);
            raw.assume_init()
        };
        Polynomial { raw, context: self }
    }

    fn terms(&self, raw: &ffi::fmpq_mpoly_struct) -> Terms {
        // SAFETY: k is below the length, and there is room for each exponent.
        let term = |k: i64| unsafe {
            let mut exponents = vec![0; self.variables];
            ffi::fmpq_mpoly_get_term_exp_ui(exponents.as_mut_ptr(), raw, k, &self.raw);
            (exponents, Fmpq::read(|to| ffi::fmpq_mpoly_get_term_coeff_fmpq(to, raw, k, &self.raw)))
        };
        (0..raw.zpoly[0].length).map(term).collect()
    }
}

impl Drop for Polynomial<'_> {
    fn drop(&mut self) {
        // SAFETY: the polynomial is initialised and not used again.
        unsafe { ffi::fmpq_mpoly_clear(&mut self.raw, &self.context.raw) }
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        // SAFETY: the context is initialised and outlives its polynomials.
        unsafe { ffi::fmpq_mpoly_ctx_clear(&mut self.raw) }
    }
}

#[cfg(test)]
mod tests {
    use super::{Terms, cancel, factor};

    fn terms(list: &[(u64, u64, i32)]) -> Terms {
        list.iter().map(|&(i, j, c)| (vec![i, j], c.into())).collect()
    }

    #[test]
    fn a_difference_of_squares_shares_a_factor_with_a_square() {
        let difference = terms(&[(2, 0, 1), (0, 2, -1)]);
        let square = terms(&[(2, 0, 3), (1, 1, 6), (0, 2, 3)]);
        let sum = terms(&[(1, 0, 1), (0, 1, 1)]);
        let rests = [terms(&[(1, 0, 1), (0, 1, -1)]), terms(&[(1, 0, 3), (0, 1, 3)])];
        assert_eq!(
            cancel(2, &difference, &square).unwrap(),
            [&[sum.clone()][..], &rests].concat()[..]
        );
        assert_eq!(factor(2, &square).unwrap(), [(sum, 2)]);
    }
}

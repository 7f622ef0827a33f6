//! Polynomial systems with integer coefficients.

use rug::Integer;

/// A sparse polynomial with integer coefficients.
///
/// Each term is a list of exponents, one for each variable, and a coefficient. The order of the
/// terms is free; repeated monomials add up, and zero coefficients are ignored.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Polynomial {
    /// The terms.
    pub terms: Vec<(Vec<u32>, Integer)>,
}

/// The points of ℂⁿ where every equation vanishes and the inequation does not.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct System {
    /// The number of variables, n.
    pub variables: usize,
    /// Polynomials that vanish at each solution.
    pub equations: Vec<Polynomial>,
    /// A polynomial that vanishes at no solution.
    pub inequation: Option<Polynomial>,
}

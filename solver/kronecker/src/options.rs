//! What a caller can choose about the search for a representation.

use std::sync::Arc;

use rug::Integer;

/// Choices and limits. Neither `threads` nor `progress` changes the result.
#[derive(Clone)]
pub struct Options {
    /// Seeds the primes and the random linear forms.
    pub seed: u64,
    /// Linear forms to try first, in order. One that does not separate the solutions is passed
    /// over. Then come single variables from the last to the first, small forms, and random ones.
    pub forms: Vec<Vec<Integer>>,
    /// Primes to try first, in order, each odd and below 2^50. An unlucky one is passed over.
    pub primes: Vec<u64>,
    /// The most solutions allowed, counted with multiplicity.
    pub max_degree: usize,
    /// The most work allowed. A unit is roughly a nanosecond, but it is counted, not timed.
    pub work_limit: u64,
    /// The most bytes that any one matrix or table may take.
    pub memory_limit: u64,
    /// The most threads to use. Small systems use one.
    pub threads: usize,
    /// Told of each step of long work.
    pub progress: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            seed: 0,
            forms: Vec::new(),
            primes: Vec::new(),
            max_degree: 20_000,
            work_limit: 1 << 40,
            memory_limit: 1 << 31,
            threads: 1,
            progress: None,
        }
    }
}

/// A step of the search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// The Gröbner basis modulo the first prime has reached a degree.
    Basis {
        /// The degree of the critical pairs in hand.
        degree: u32,
    },
    /// The representation is being lifted to the integers.
    Lifting {
        /// The number of solutions.
        solutions: usize,
        /// The size of the modulus so far.
        bits: u64,
    },
}

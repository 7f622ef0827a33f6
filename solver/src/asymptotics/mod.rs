//! The search for a proof of the asymptotics of a diagonal.
//!
//! function → reductions → dominance (triangle, cover or segment) → exact points → terms → checker.
//! Nothing here is trusted: every result is what the checker makes of the certificate.

mod algebra;
mod assemble;
mod claims;
mod cover;
mod critical;
mod exact;
mod frame;
pub(crate) mod function;
mod laplace;
mod listing;
pub mod points;
mod reduce;
mod refusal;
mod segment;
mod system;
mod triangle;
mod waves;

use crate::{Failure, progress};
use acsv_check::certificate::{self, Argument, Asymptotics, Bystander, Cover, Segment, Statement};
use acsv_check::{Certificate, Verdict, limits};
use function::{Factor, Fraction};
use refusal::Cause;
use std::cell::OnceCell;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proof {
    /// The cheapest route that needs no assumption.
    Auto,
    Triangle,
    Cover,
    Segment,
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub terms: u32,
    pub digits: u32,
    pub proof: Proof,
    pub numeric: bool,
}

/// A certificate file, and what the checker has made of it.
pub struct Solved {
    pub bytes: Vec<u8>,
    pub verdict: Verdict,
    /// What the user should know about the choices that were made.
    pub notes: Vec<String>,
}

/// A function in lowest terms, with its direction inside the cone of its denominator.
struct Problem<'a> {
    statement: &'a Statement,
    function: &'a Fraction,
    direction: Vec<i32>,
    /// Numbers that agree to this many bits are taken to be equal, until the checker objects.
    bits: u32,
    irreducible: OnceCell<Result<Vec<Factor>, Failure>>,
}

/// Which points contribute, and why no other does.
struct Dominance {
    /// In the original variables. The last ones are the bystanders.
    factors: Vec<Factor>,
    bystanders: Vec<Bystander>,
    frame: frame::Frame,
    period: u32,
    /// The listed points; on the triangle route, the positive point.
    seeds: Vec<critical::Critical>,
    evidence: Evidence,
    /// The first seed, if it came from a Kronecker representation.
    solved: Option<system::Solved>,
}

enum Evidence {
    Triangle { order: u32, turns: Vec<Vec<u32>> },
    Cover(Option<Cover>),
    Segment(Segment),
}

impl Problem<'_> {
    fn irreducible(&self) -> Result<&[Factor], Failure> {
        let Fraction { variables, denominator, .. } = self.function;
        let factors =
            self.irreducible.get_or_init(|| function::irreducible(*variables, denominator));
        factors.as_deref().map_err(Failure::clone)
    }

    fn dominance(&self, options: &Options) -> Result<Dominance, Failure> {
        let first = match options.proof {
            Proof::Segment => return segment::search(self),
            Proof::Triangle => return Ok(triangle::search(self)??),
            Proof::Cover => return Ok(cover::search(self, options.numeric)??),
            Proof::Auto => triangle::search(self)?,
        };
        let cause = match first {
            Ok(found) => return Ok(found),
            Err(cause) => cause,
        };
        let cause = match (cause, cover::search(self, options.numeric)?) {
            (_, Ok(found)) => return Ok(found),
            (Cause::NoTriangleForm | Cause::NoneMinimal | Cause::OtherZeros, Err(cause))
            | (cause, _) => cause,
        };
        let size_alone = matches!(cause, Cause::CoverTooLarge | Cause::OtherZeros);
        if size_alone && !segment::negatives_persist(self.function) {
            let hint = "if the coefficients are known to be non-negative, try --proof segment";
            return Err(Failure::refused(format!("{cause}; {hint}")));
        }
        Err(cause.into())
    }
}

/// The function in lowest terms, as (G, H) with H(0) ≠ 0.
pub fn fraction(
    statement: &Statement,
) -> Result<(certificate::Terms, certificate::Terms), Failure> {
    let lowest = Fraction::of(statement)?.cancelled()?;
    Ok((lowest.numerator.record(), lowest.denominator.record()))
}

/// Finds the asymptotics, and has the checker verify them.
pub fn solve(statement: &Statement, options: &Options) -> Result<Solved, Failure> {
    refusal::within("the number of terms", options.terms as usize, limits::ORDERS)?;
    refusal::within("the number of digits", options.digits as usize, limits::DIGITS)?;
    statement
        .direction
        .iter()
        .try_for_each(|&r| refusal::within("the direction", r as usize, limits::DEGREE))?;
    let direction: Vec<i32> = statement.direction.iter().map(|&r| r as i32).collect();
    let raw = Fraction::of(statement)?;
    if options.proof == Proof::Segment && segment::negatives_persist(&raw.cancelled()?) {
        return Err(Cause::NegativeCoefficients.into());
    }
    let reduced = reduce::reduce(raw, &direction)?;
    let function = &reduced.lowest;
    let check = |fraction: &certificate::Fraction, argument: Argument, notes: &[String]| {
        progress::report(|| "checking the certificate".into());
        let (statement, reductions, fraction) =
            (statement.clone(), reduced.steps.clone(), fraction.clone());
        let certificate = Asymptotics { statement, reductions, fraction, argument };
        let bytes = acsv_check::encode(&Certificate::Asymptotics(Box::new(certificate)));
        acsv_check::verify(&bytes).map(|verdict| Solved { bytes, verdict, notes: notes.to_vec() })
    };
    if let Some(form) = &reduced.unreachable {
        let fraction =
            function.record(&reduced.raw, &[Factor::plain(function.denominator.clone(), 1)])?;
        let note = "there is no critical point: A_k is 0 for every large k".to_string();
        return check(&fraction, Argument::Unreachable(form.clone()), &[note])
            .map_err(Failure::rejected);
    }
    let height = function.denominator.height().max(function.numerator.primitive().height());
    let mut problem = Problem {
        statement,
        function,
        direction,
        bits: 128 + 3 * height,
        irreducible: OnceCell::new(),
    };
    let mut last = None;
    // A rejection means that the precision was too low: first the checker's, then the search's.
    for _ in 0..2 {
        refusal::within("the precision in bits", problem.bits as usize, limits::PRECISION / 8)?;
        let dominance = problem.dominance(options)?;
        let rewritten =
            function.over(function::product(function.variables, &dominance.factors)?)?;
        let fraction = rewritten.record(&reduced.raw, &dominance.factors)?;
        let draft = assemble::Draft::new(&dominance, &rewritten.numerator, options, problem.bits)?;
        for precision in
            [1, 2, 6].map(|times| (times * draft.precision).min(limits::PRECISION as u32))
        {
            match check(
                &fraction,
                Argument::Saddle(Box::new(draft.saddle(precision))),
                &draft.notes,
            ) {
                Ok(solved) => return Ok(solved),
                Err(rejection) if rejection.clause == limits::CLAUSE => {
                    return Err(Failure::rejected(rejection));
                }
                Err(rejection) => last = Some(rejection),
            }
        }
        problem.bits *= 8;
    }
    Err(last.map_or(Failure::fault("no certificate was made"), Failure::rejected))
}

//! Linear forms to try, the simplest first: small coefficients keep the answer small.

use rug::Integer;

use super::random::Random;

/// The caller's forms, each variable from the last, (1, 2, …, n), and then ever larger random
/// forms, the last of which separate any set of points that fits in memory.
pub(super) fn candidates(
    preferred: &[Vec<Integer>],
    variables: usize,
    mut random: Random,
) -> impl Iterator<Item = Vec<Integer>> {
    let singles = (0..variables)
        .rev()
        .map(move |chosen| (0..variables).map(|j| Integer::from(j == chosen)).collect());
    let counting = (1..=variables).map(Integer::from).collect();
    let bounds = std::iter::successors(Some(2u64), |bound| Some(bound + bound / 2));
    let randoms = bounds.take(100).map(move |bound| {
        (0..variables).map(|_| Integer::from(random.below(2 * bound + 1)) - bound).collect()
    });
    preferred.iter().cloned().chain(singles).chain([counting]).chain(randoms)
}

/// A form that is generic with overwhelming probability.
pub(super) fn generic(variables: usize, random: &mut Random) -> Vec<Integer> {
    (0..variables).map(|_| Integer::from(random.word())).collect()
}

/// The variable that a form consists of, if it is one.
pub(super) fn as_variable(form: &[Integer]) -> Option<usize> {
    let mut used = form.iter().enumerate().filter(|(_, coefficient)| **coefficient != 0);
    match (used.next(), used.next()) {
        (Some((variable, coefficient)), None) if *coefficient == 1 => Some(variable),
        _ => None,
    }
}

//! From a representation to numbers and certificates.

use crate::numeric::{Complex, Points, Question, shared_values};
use crate::{Error, Limit, Options, Polynomial, Representation, System, proof};
use acsv_check::certificate::{Coefficients, Element, Int};
use acsv_check::system::{Solutions, SystemCertificate, SystemStatement, limits::SOLUTIONS};
use rug::Integer;

/// What a certificate is to say about the solutions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request {
    /// The names of the variables.
    pub variables: Vec<String>,
    /// Further polynomials, whose sign is decided at each listed solution.
    pub queries: Vec<Polynomial>,
    /// Correct decimal digits of each coordinate.
    pub digits: u32,
    /// Lists every solution, not only the real ones.
    pub complex: bool,
}

/// Every complex solution, with about `bits` correct bits in each coordinate. Nothing is proved.
///
/// The real solutions come first, with imaginary parts that are exactly zero. Each of the others is
/// followed by its conjugate. A coordinate is zero only if it is exactly zero.
pub fn approximate(representation: &Representation, bits: u32) -> Result<Vec<Vec<Complex>>, Error> {
    Points::isolate(representation, 1).approximations(bits)
}

/// The proof that `representation` gives each solution of `system` exactly once.
///
/// The checker's enclosure of each coordinate of each complex solution has a radius below 2^-`bits`
/// times its modulus, or below 2^-`bits` if it is zero. It lists them as [`approximate`] does. The
/// proof holds for any system whose equations, in the same order, are multiples of these.
pub fn certify(
    system: &System,
    representation: &Representation,
    bits: u32,
    options: &Options,
) -> Result<Solutions, Error> {
    let (mut solutions, mut points) = begin(system, representation, options)?;
    points.approximations(bits)?;
    solutions.roots = points.discs();
    Ok(solutions)
}

/// A certificate for `acsv_check`: every solution, with the signs, zeros and equal coordinates of
/// the listed ones. It is a proof only once the checker has accepted it.
pub fn certificate(
    system: &System,
    representation: &Representation,
    request: &Request,
    options: &Options,
) -> Result<SystemCertificate, Error> {
    let Request { variables, queries, digits, complex } = request;
    let n = system.variables;
    let misfit = queries.iter().flat_map(|query| &query.terms).any(|(m, _)| m.len() != n);
    if variables.len() != n || misfit {
        return Err(Error::Invalid("the request does not fit the system's variables".into()));
    }
    let (mut solutions, mut points) = begin(system, representation, options)?;
    // The checker wants six digits to spare.
    let bits = digits.saturating_add(8).saturating_mul(10) / 3;
    let mut questions: Vec<Question> = (0..n).map(|j| Question::variable(n, j, bits)).collect();
    questions.extend(queries.iter().map(|query| Question::new(query.clone(), 0)));
    for (i, j) in (0..n).flat_map(|j| (0..j).map(move |i| (i, j))) {
        let term = |j, sign: i32| Polynomial::in_variable(n, j, &[0.into(), sign.into()]).terms;
        questions.push(Question::new(Polynomial { terms: [term(i, 1), term(j, -1)].concat() }, 0));
    }
    let answers = points.answer(&questions, *complex)?;
    let mut tests: Vec<_> =
        questions.iter().zip(answers).map(|(q, signs)| q.record(signs)).collect();
    let mut shared = Vec::new();
    for j in 0..n {
        let (values, test) = shared_values(&mut points, j, &tests[j].signs, *complex)?;
        shared.push(values.as_deref().map(coefficients));
        tests.push(test);
    }
    solutions.roots = points.discs();
    let one = Polynomial { terms: vec![(vec![0; n], 1.into())] };
    let statement = SystemStatement {
        variables: variables.clone(),
        equations: system.equations.iter().map(Polynomial::record).collect(),
        inequation: system.inequation.as_ref().unwrap_or(&one).record(),
        queries: queries.iter().map(Polynomial::record).collect(),
    };
    Ok(SystemCertificate {
        statement,
        digits: *digits,
        complex: *complex,
        solutions,
        shared,
        tests,
    })
}

/// The proof without its discs, and the isolated roots.
fn begin<'a>(
    system: &System,
    representation: &'a Representation,
    options: &Options,
) -> Result<(Solutions, Points<'a>), Error> {
    let Representation { form, eliminant, coordinates } = representation;
    let mut terms = system.equations.iter().chain(&system.inequation).flat_map(|f| &f.terms);
    let sizes = [form.len(), coordinates.len()];
    let fits = sizes == [system.variables; 2] && terms.all(|(m, _)| m.len() == system.variables);
    if !fits || system.variables == 0 || eliminant.last().is_none_or(Integer::is_zero) {
        return Err(Error::Invalid("the representation does not fit the system".into()));
    }
    if representation.degree() > SOLUTIONS {
        return Err(Error::TooLarge(Limit::Solutions(SOLUTIONS)));
    }
    let element = |z: &crate::Coordinate| Element {
        numerator: coefficients(&z.numerator),
        denominator: Int(z.denominator.clone()),
    };
    let solutions = Solutions {
        form: coefficients(form),
        polynomial: coefficients(eliminant),
        coordinates: coordinates.iter().map(element).collect(),
        roots: Vec::new(),
        probe: Int(proof::probe(eliminant, options.seed)),
        completeness: proof::completeness(system, representation, options)?,
    };
    Ok((solutions, Points::isolate(representation, options.threads)))
}

fn coefficients(integers: &[Integer]) -> Coefficients {
    integers.iter().cloned().map(Int).collect()
}

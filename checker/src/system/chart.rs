//! Where a polynomial vanishes on a Kronecker representation, decided modulo primes.

use super::*;

/// P, and the coordinates as fractions of polynomials in u. All have integer coefficients.
pub struct Chart {
    pub polynomial: Univariate,
    pub numerators: Vec<Univariate>,
    /// A multiple of P′.
    pub denominator: Univariate,
    /// A variable that equals u at every root, and so needs no denominator.
    own: Option<usize>,
}

/// An expression on the chart, times `power` denominators, is a polynomial of at most `degree`.
struct Shape {
    /// The variables that are put in as fractions. The others are u, or do not occur.
    fractions: Vec<usize>,
    power: usize,
    degree: usize,
    /// The length of a grid that determines the polynomial.
    length: usize,
}

/// A polynomial function of the coordinates.
type Expression<'a> = &'a dyn Fn(&[Values]) -> Result<Values>;

/// The bits in the sum of the sizes of a polynomial's integer coefficients.
pub fn bits(polynomial: &Univariate) -> usize {
    polynomial.length().significant_digits::<bool>()
}

/// The highest weighted degree of a term, and 0 for the zero polynomial.
pub fn degree(polynomial: &Poly, weight: impl Fn(usize) -> usize) -> usize {
    let of = |m: &Exponents| m.iter().enumerate().map(|(j, &e)| weight(j) * e as usize).sum();
    polynomial.terms.keys().map(of).max().unwrap_or(0)
}

/// The multiple with coprime integer coefficients whose last term is positive.
pub fn primitive(polynomial: &Poly) -> Result<Poly> {
    let (mut common, mut multiple) = (Integer::new(), Integer::from(1));
    for a in polynomial.terms.values() {
        common.gcd_mut(a.numer());
        multiple = multiple.lcm(a.denom()) * a.numer().cmp0() as i32;
        let size = multiple.significant_digits::<bool>() * polynomial.terms.len();
        within("bits in a polynomial", size, limits::POLYNOMIAL_BITS)?;
    }
    Ok(polynomial.map(|_, a| (a.numer().clone().div_exact(&common) * &multiple / a.denom()).into()))
}

impl Chart {
    /// Checks S1 and S2: the representation is well formed, and distinct roots give distinct points.
    pub fn read(variables: usize, proof: &Solutions) -> Result<Self> {
        let Solutions { form, denominator: Int(scale), .. } = proof;
        let polynomial = Univariate::read(&proof.polynomial);
        within("solutions", polynomial.degree(), limits::SOLUTIONS)?;
        within("bits in the denominator", scale.significant_bits() as usize, PRECISION)?;
        let fits = [form.len(), proof.numerators.len()] == [variables; 2];
        let reduced = proof.numerators.iter().all(|q| q.len() <= polynomial.degree());
        ensure!("S1", fits && reduced, "the coordinates do not fit the variables and P");
        ensure!("S1", !polynomial.is_zero() && *scale > 0, "P or the denominator is zero");
        let numerators: Vec<_> = proof.numerators.iter().map(|q| Univariate::read(q)).collect();
        let denominator = polynomial.derivative().times(&Univariate::from_rational(&scale.into()));
        let mut excess = denominator.times(&Univariate::new(vec![0.into(), 1.into()], (-1).into()));
        for (q, c) in numerators.iter().zip(form) {
            excess = excess.plus(&q.times(&Univariate::from_rational(&(&c.0).into())));
        }
        ensure!("S2", excess.divide(&polynomial).1.is_zero(), "the linear form is not u");
        let single = proof.form.iter().filter(|c| c.0 != 0).count() == 1;
        let own = proof.form.iter().position(|c| single && c.0 == 1);
        Ok(Self { polynomial, numerators, denominator, own })
    }

    /// Checks that a factor of P divides the numerator N of a polynomial with integer coefficients.
    ///
    /// Modulo each prime, N = W·factor. If the integers with W's residues are small against the
    /// product M of the primes, the two sides are too small to differ.
    pub fn vanishes(&self, clause: &'static str, f: &Poly, factor: &Univariate) -> Result<()> {
        let sum: Integer = f.terms.values().map(|a| a.numer().clone().abs()).sum();
        // Mignotte's bound on W costs a bit for each degree.
        let size = |shape: &Shape| sum.significant_digits::<bool>() + shape.power * self.height();
        let count = |shape: &Shape| (size(shape) + shape.degree + 4).div_ceil(61);
        let (shape, places) = (self.shape(&[f], count)?, bits(factor) + 128);
        within("primes", count(&shape), limits::PRIMES)?;
        let primes: Vec<Prime> = self.primes().take(count(&shape)).collect();
        let product = primes.iter().fold(Integer::from(1), |product, p| product * p.0);
        // The fractional parts of W/M, to `places` binary places.
        let mut parts = vec![Integer::new(); (shape.degree + 1).saturating_sub(factor.degree())];
        for p in primes {
            let grid = Grid::new(p, shape.length);
            let numerator = self.sample(&grid, &shape, &|point| f.evaluate(point))?;
            let quotient = grid.interpolate(numerator.over(&grid.evaluate(factor))?)?;
            let exact = quotient[parts.len()..].iter().all(|&c| c == 0);
            ensure!(clause, exact, "a polynomial does not vanish where it is claimed to");
            let others = p.residue(&(Integer::from(&product / p.0) * shape.length));
            let scale = p.multiply(p.power(others, p.0 - 2), 1);
            let unit = (Integer::from(1) << places) / p.0;
            parts.iter_mut().zip(quotient).for_each(|(x, c)| *x += &unit * p.multiply(c, scale));
        }
        let small = |x: Integer| x.keep_signed_bits(places as u32).significant_bits() <= 126;
        ensure!(clause, parts.into_iter().all(small), "a polynomial vanishes only modulo primes");
        Ok(())
    }

    /// Whether an expression is zero at no root of P. It has integer coefficients, and degrees no
    /// higher than the product of `bounds`.
    pub fn never_vanishes(&self, bounds: &[&Poly], value: Expression) -> Result<bool> {
        let shape = self.shape(bounds, |_| 4 * bounds.len())?;
        Ok(self.primes().take(4).any(|p| {
            let grid = Grid::new(p, shape.length);
            let numerator = self.sample(&grid, &shape, value).and_then(|v| grid.interpolate(v));
            let modulus = self.polynomial.coefficients.iter().map(|c| p.residue(c)).collect();
            numerator.is_ok_and(|numerator| coprime(p, numerator, modulus))
        }))
    }

    /// The primes modulo which P and the denominator keep their degrees.
    fn primes(&self) -> impl Iterator<Item = Prime> {
        let leading = &self.denominator.coefficients[self.denominator.degree()];
        Prime::all().filter(|p| p.residue(leading) != 0)
    }

    fn height(&self) -> usize {
        self.numerators.iter().map(bits).fold(bits(&self.denominator), usize::max)
    }

    /// The shape of a product, if so many `rounds` of evaluating its factors are within the limits.
    fn shape(&self, factors: &[&Poly], rounds: impl Fn(&Shape) -> usize) -> Result<Shape> {
        let (n, points) = (self.numerators.len(), self.polynomial.degree());
        let sum = |skip| factors.iter().map(|f| degree(f, |j| (Some(j) != skip).into())).sum();
        let (power, total): (usize, usize) = (sum(self.own), sum(None));
        let own = self.own.filter(|_| power < total);
        let occurs = |j: usize| factors.iter().flat_map(|f| f.terms.keys()).any(|m| m[j] > 0);
        let fractions = (0..n).filter(|&j| Some(j) != own && occurs(j)).collect();
        let degree = power * (points - 1) + own.map_or(0, |_| total);
        let length = (degree.max(points) + 1).next_power_of_two();
        within("residues", length * (n + 8) * factors.len(), limits::RESIDUES)?;
        let shape = Shape { fractions, power, degree, length };
        let terms: usize = factors.iter().map(|f| f.terms.len() + n).sum();
        let work = rounds(&shape).saturating_mul(length * (terms + 64 + self.height() / 16));
        let paid = limits::PRODUCTS_PER_BIT * n * points * self.height();
        within("modular products", work, limits::PRODUCTS.min(limits::FREE_PRODUCTS + paid))?;
        Ok(shape)
    }

    /// The numerator of an expression, on a grid.
    fn sample(&self, grid: &Grid, shape: &Shape, value: Expression) -> Result<Values> {
        let denominator = grid.evaluate(&self.denominator);
        let scale = denominator.inverse()?;
        let mut point = vec![grid.points(); self.numerators.len()];
        for &j in &shape.fractions {
            point[j] = grid.evaluate(&self.numerators[j]).times(&scale);
        }
        Ok(value(&point)?.times(&denominator.power(shape.power as i32)?))
    }
}

/// Euclid's algorithm modulo a prime. The second polynomial has no zero last.
fn coprime(p: Prime, mut a: Vec<u64>, mut b: Vec<u64>) -> bool {
    while let Some((&leading, rest)) = b.split_last() {
        let inverse = p.power(leading, p.0 - 2);
        while a.len() > rest.len() {
            let q = p.multiply(a.pop().unwrap_or(0), inverse);
            let aligned = a.iter_mut().rev().zip(rest.iter().rev());
            aligned.for_each(|(x, &y)| *x = p.subtract(*x, p.multiply(q, y)));
        }
        while a.pop_if(|last| *last == 0).is_some() {}
        (a, b) = (b, a);
    }
    a.len() == 1
}

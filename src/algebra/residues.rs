//! Dense polynomials modulo a prime.

use super::{Prime, Random};

/// Coefficients, the constant first and the last not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Residues(Vec<u32>);

/// The outcome of a division.
pub struct ResidueDivision {
    pub quotient: Residues,
    pub remainder: Residues,
}

/// The product of all irreducible factors of one degree.
struct EqualDegree {
    product: Residues,
    degree: usize,
}

impl Residues {
    /// The coefficients must be below the prime that they are used with.
    pub fn new(mut coefficients: Vec<u32>) -> Self {
        while coefficients.last() == Some(&0) {
            coefficients.pop();
        }
        Residues(coefficients)
    }

    pub fn one() -> Self {
        Residues(vec![1])
    }

    /// The unknown itself.
    pub fn unknown() -> Self {
        Residues(vec![0, 1])
    }

    pub fn coefficients(&self) -> &[u32] {
        &self.0
    }

    pub fn leading(&self) -> u32 {
        self.0.last().copied().unwrap_or(0)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree; 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn at(&self, value: u32, prime: Prime) -> u32 {
        self.0.iter().rfold(0, |sum, &c| prime.add(prime.mul(sum, value), c))
    }

    pub fn derivative(&self, prime: Prime) -> Self {
        let terms = self.0.iter().zip(0..).skip(1);
        Residues::new(terms.map(|(&c, power)| prime.mul(c, power)).collect())
    }

    pub fn scaled(&self, factor: u32, prime: Prime) -> Self {
        Residues::new(self.0.iter().map(|&c| prime.mul(c, factor)).collect())
    }

    /// Divides by the leading coefficient; zero stays zero.
    pub fn monic(&self, prime: Prime) -> Self {
        self.scaled(prime.inverse(self.leading()), prime)
    }

    pub fn sub(&self, other: &Self, prime: Prime) -> Self {
        let mut difference = self.0.clone();
        difference.resize(difference.len().max(other.0.len()), 0);
        prime.add_multiple(&mut difference, prime.neg(1), &other.0);
        Residues::new(difference)
    }

    pub fn mul(&self, other: &Self, prime: Prime) -> Self {
        let mut product = vec![0; self.0.len() + other.degree()];
        for (power, &c) in self.0.iter().enumerate() {
            prime.add_multiple(&mut product[power..], c, &other.0);
        }
        Residues::new(product)
    }

    /// Leaves the remainder in the first `deg divisor` places and the quotient after them.
    fn divide_in_place(&mut self, divisor: &Self, prime: Prime) {
        assert!(!divisor.is_zero(), "division by the zero polynomial");
        let (degree, inverse) = (divisor.degree(), prime.inverse(divisor.leading()));
        for top in (degree..self.0.len()).rev() {
            self.0[top] = prime.mul(self.0[top], inverse);
            let factor = prime.neg(self.0[top]);
            prime.add_multiple(&mut self.0[top - degree..top], factor, &divisor.0);
        }
    }

    /// Divides by a nonzero polynomial.
    pub fn divide(&self, divisor: &Self, prime: Prime) -> ResidueDivision {
        let mut rest = self.clone();
        rest.divide_in_place(divisor, prime);
        let quotient = Residues(rest.0.split_off(divisor.degree().min(rest.0.len())));
        ResidueDivision { quotient, remainder: Residues::new(rest.0) }
    }

    /// The remainder by a nonzero polynomial.
    pub fn modulo(mut self, divisor: &Self, prime: Prime) -> Self {
        self.divide_in_place(divisor, prime);
        self.0.truncate(divisor.degree());
        Residues::new(self.0)
    }

    /// The monic greatest common divisor.
    pub fn gcd(&self, other: &Self, prime: Prime) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        while b.degree() > 0 {
            (b, a) = (a.modulo(&b, prime), b);
        }
        if b.is_zero() { a.monic(prime) } else { Residues::one() }
    }

    /// The inverse modulo a polynomial of positive degree; `None` unless they are coprime.
    pub fn inverse_modulo(&self, modulus: &Self, prime: Prime) -> Option<Self> {
        let (mut a, mut b) = (modulus.clone(), self.clone().modulo(modulus, prime));
        let (mut of_a, mut of_b) = (Residues::default(), Residues::one());
        while !b.is_zero() {
            let ResidueDivision { quotient, remainder } = a.divide(&b, prime);
            (of_b, of_a) = (of_a.sub(&quotient.mul(&of_b, prime), prime), of_b);
            (a, b) = (b, remainder);
        }
        (a.degree() == 0).then(|| of_a.scaled(prime.inverse(a.leading()), prime))
    }

    pub fn pow_modulo(&self, exponent: u32, modulus: &Self, prime: Prime) -> Self {
        let product = |a: &Self, b: &Self| a.mul(b, prime).modulo(modulus, prime);
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(Residues::one(), |power, bit| {
            let square = product(&power, &power);
            if exponent >> bit & 1 == 1 { product(self, &square) } else { square }
        })
    }

    pub fn is_squarefree(&self, prime: Prime) -> bool {
        self.gcd(&self.derivative(prime), prime) == Residues::one()
    }

    pub fn is_irreducible(&self, prime: Prime) -> bool {
        self.is_squarefree(prime) && self.factor_degrees(prime).len() == 1
    }

    /// The distinct roots, increasing; none for the zero polynomial.
    pub fn roots(&self, prime: Prime) -> Vec<u32> {
        let monic = self.monic(prime);
        let mut roots = match monic.0[..] {
            [] | [_] => Vec::new(),
            [constant, _] => vec![prime.neg(constant)],
            [constant, linear, _] => {
                let centre = prime.neg(prime.mul(linear, prime.get().div_ceil(2)));
                let radius = square_root(prime.sub(prime.mul(centre, centre), constant), prime);
                radius.map_or(Vec::new(), |r| vec![prime.add(centre, r), prime.sub(centre, r)])
            }
            _ => {
                let power = Residues::unknown().pow_modulo(prime.get(), &monic, prime);
                let product = monic.gcd(&power.sub(&Residues::unknown(), prime), prime);
                let factors = EqualDegree { product, degree: 1 }.factors(prime);
                factors.iter().map(|factor| prime.neg(factor.0[0])).collect()
            }
        };
        roots.sort_unstable();
        roots.dedup();
        roots
    }

    /// The degrees of the irreducible factors of a squarefree polynomial, increasing.
    pub fn factor_degrees(&self, prime: Prime) -> Vec<usize> {
        let degrees = |part: EqualDegree| vec![part.degree; part.product.degree() / part.degree];
        self.by_degree(prime).into_iter().flat_map(degrees).collect()
    }

    /// The monic irreducible factors of a squarefree polynomial, by increasing degree.
    pub fn factors(&self, prime: Prime) -> Vec<Residues> {
        self.by_degree(prime).into_iter().flat_map(|part| part.factors(prime)).collect()
    }

    fn by_degree(&self, prime: Prime) -> Vec<EqualDegree> {
        let (mut rest, mut power, mut parts) = (self.monic(prime), Residues::unknown(), Vec::new());
        let mut degree = 1;
        while 2 * degree <= rest.degree() {
            power = power.pow_modulo(prime.get(), &rest, prime);
            let product = rest.gcd(&power.sub(&Residues::unknown(), prime), prime);
            if product.degree() > 0 {
                rest = rest.divide(&product, prime).quotient;
                parts.push(EqualDegree { product, degree });
            }
            degree += 1;
        }
        if rest.degree() > 0 {
            parts.push(EqualDegree { degree: rest.degree(), product: rest });
        }
        parts
    }
}

impl EqualDegree {
    /// Cantor and Zassenhaus: the norm of a random element is a square modulo half the factors.
    fn factors(self, prime: Prime) -> Vec<Residues> {
        let (mut pending, mut factors) = (vec![self.product], Vec::new());
        let mut random = Random::new(0);
        while let Some(product) = pending.pop() {
            if product.degree() <= self.degree {
                factors.extend((product.degree() > 0).then_some(product));
                continue;
            }
            let coefficients = (0..2 * self.degree).map(|_| random.below(prime.get()));
            let element = Residues::new(coefficients.collect());
            let norm = (1..self.degree).fold(element.clone(), |norm, _| {
                let conjugate = norm.pow_modulo(prime.get(), &product, prime);
                conjugate.mul(&element, prime).modulo(&product, prime)
            });
            let sign = norm.pow_modulo(prime.get() / 2, &product, prime);
            let squares = product.gcd(&sign.sub(&Residues::one(), prime), prime);
            pending.extend([product.divide(&squares, prime).quotient, squares]);
        }
        factors.sort();
        factors
    }
}

/// Tonelli and Shanks.
fn square_root(value: u32, prime: Prime) -> Option<u32> {
    let is_square = |x: u32| prime.pow(x, u64::from(prime.get() / 2)) <= 1;
    if value == 0 || !is_square(value) {
        return (value == 0).then_some(0);
    }
    let mut twos = (prime.get() - 1).trailing_zeros();
    let odd = u64::from(prime.get() >> twos);
    let (mut root, mut error) = (prime.pow(value, odd.div_ceil(2)), prime.pow(value, odd));
    let mut generator = prime.pow((2..).find(|&x| !is_square(x))?, odd);
    // `root² = value·error`; `generator` has order `2^twos`, and `error` a lower one.
    while error != 1 {
        let square = prime.mul(generator, generator);
        if prime.pow(error, 1 << (twos - 2)) != 1 {
            (root, error) = (prime.mul(root, generator), prime.mul(error, square));
        }
        (generator, twos) = (square, twos - 1);
    }
    Some(root)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sample(random: &mut Random, prime: Prime) -> Residues {
        let degree = random.below(9);
        Residues::new((0..degree).map(|_| random.below(prime.get())).chain([1]).collect())
    }

    #[test]
    fn roots_are_those_found_by_trying_every_residue() {
        let mut random = Random::new(1);
        for prime in Prime::from(3).take(60) {
            for _ in 0..30 {
                let f = sample(&mut random, prime);
                let all: Vec<u32> = (0..prime.get()).filter(|&x| f.at(x, prime) == 0).collect();
                assert_eq!(f.roots(prime), all);
            }
        }
    }

    #[test]
    fn factors_are_irreducible_and_multiply_back() {
        let mut random = Random::new(2);
        for prime in Prime::from(3).take(5).chain(Prime::large().take(5)) {
            let samples = (0..40).map(|_| sample(&mut random, prime));
            for f in samples.filter(|f| f.is_squarefree(prime)) {
                let factors = f.factors(prime);
                assert!(factors.iter().all(|factor| factor.is_irreducible(prime)));
                assert_eq!(factors.iter().fold(Residues::one(), |a, b| a.mul(b, prime)), f);
                let linear = factors.iter().filter(|factor| factor.degree() == 1).count();
                assert_eq!(f.roots(prime).len(), linear);
            }
        }
    }
}

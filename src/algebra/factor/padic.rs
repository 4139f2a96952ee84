//! Dense integer polynomials, and their factors modulo a power of a prime.

use crate::algebra::{Poly, Prime, Residues, Univariate};
use dashu_int::ops::{DivRem, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// Integer coefficients, the constant first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Integers(pub Vec<IBig>);

impl Integers {
    /// The multiple of a rational polynomial whose coefficients are coprime integers.
    pub fn primitive(f: &Univariate) -> Self {
        let scale = RBig::ONE / Poly::content(f.coefficients());
        let integer = |c: &Poly| {
            c.scaled(&scale).terms().first().map_or(IBig::ZERO, |term| term.coefficient.clone())
        };
        Integers(f.coefficients().iter().map(integer).collect())
    }

    /// The monic rational multiple.
    pub fn monic(&self) -> Univariate {
        let scale = RBig::ONE / RBig::from(self.leading().clone());
        Univariate::new(self.0.iter().map(|c| Poly::rational(&scale * c)).collect())
    }

    fn of_residues(f: &Residues) -> Self {
        Integers(f.coefficients().iter().map(|&c| c.into()).collect())
    }

    pub fn residues(&self, prime: Prime) -> Residues {
        Residues::new(self.0.iter().map(|c| prime.residue(c)).collect())
    }

    pub fn degree(&self) -> usize {
        self.0.len() - 1
    }

    pub fn leading(&self) -> &IBig {
        &self.0[self.degree()]
    }

    /// The sum of the coefficients' absolute values.
    pub fn length(&self) -> UBig {
        self.0.iter().map(|c| c.unsigned_abs()).sum()
    }

    /// The coefficients reduced into `[0, modulus)`.
    pub(super) fn modulo(self, modulus: &IBig) -> Self {
        Integers(self.0.into_iter().map(|c| c.rem_euclid(modulus).into()).collect())
    }

    /// The coefficients reduced into `(−modulus/2, modulus/2]`.
    pub fn balanced(&self, modulus: &IBig) -> Self {
        Integers(self.0.iter().map(|c| balanced(c, modulus)).collect())
    }

    pub(super) fn mul(&self, other: &Self) -> Self {
        let mut product = vec![IBig::ZERO; (self.0.len() + other.0.len()).saturating_sub(1)];
        for (power, a) in self.0.iter().enumerate() {
            product[power..].iter_mut().zip(&other.0).for_each(|(sum, b)| *sum += a * b);
        }
        Integers(product)
    }

    pub(super) fn derivative(&self) -> Self {
        Integers(self.0.iter().enumerate().skip(1).map(|(power, c)| c * power).collect())
    }

    /// The primitive factor that some monic modular factors make, if they make one at all.
    pub(super) fn candidate_factor<'a>(
        &self,
        modular: impl Iterator<Item = &'a Integers>,
        modulus: &IBig,
    ) -> Self {
        let leading = Integers(vec![self.leading().clone()]);
        let product =
            modular.fold(leading, |product, factor| product.mul(factor).balanced(modulus));
        Integers::primitive(&product.monic())
    }

    fn plus_multiple(mut self, factor: &IBig, other: &Self) -> Self {
        self.0.resize(self.0.len().max(other.0.len()), IBig::ZERO);
        self.0.iter_mut().zip(&other.0).for_each(|(sum, c)| *sum += factor * c);
        self
    }

    /// Leaves the remainder by a monic polynomial, and returns the quotient.
    pub(super) fn divide_modulo(&mut self, divisor: &Self, modulus: &IBig) -> Self {
        let degree = divisor.degree();
        for top in (degree..self.0.len()).rev() {
            let (lower, upper) = self.0.split_at_mut(top);
            upper[0] %= modulus;
            lower[top - degree..].iter_mut().zip(&divisor.0).for_each(|(c, d)| *c -= &upper[0] * d);
        }
        let quotient = Integers(self.0.split_off(degree.min(self.0.len())));
        self.0.iter_mut().for_each(|c| *c %= modulus);
        quotient
    }

    fn remainder(mut self, divisor: &Self, modulus: &IBig) -> Self {
        self.divide_modulo(divisor, modulus);
        self
    }

    /// The quotient over the integers, if there is one.
    pub(super) fn exact_quotient(&self, divisor: &Self) -> Option<Self> {
        let (mut rest, degree) = (self.0.clone(), divisor.degree());
        for top in (degree..rest.len()).rev() {
            let (digit, left) = (&rest[top]).div_rem(divisor.leading());
            left.is_zero().then_some(())?;
            rest[top - degree..top].iter_mut().zip(&divisor.0).for_each(|(c, d)| *c -= &digit * d);
            rest[top] = digit;
        }
        let quotient = Integers(rest.split_off(degree));
        rest.iter().all(IBig::is_zero).then_some(quotient)
    }
}

/// The representative in `(−modulus/2, modulus/2]`.
pub(super) fn balanced(value: &IBig, modulus: &IBig) -> IBig {
    let residue = IBig::from(value.rem_euclid(modulus));
    if &residue << 1 > *modulus { residue - modulus } else { residue }
}

/// Lifts the distinct monic factors of `f` modulo a prime, which does not divide its leading
/// coefficient, to monic factors modulo `prime^exponent`.
pub fn lift_factors(
    f: &Integers,
    factors: &[Residues],
    prime: Prime,
    exponent: usize,
) -> Vec<Integers> {
    let modulus = IBig::from(prime.get()).pow(exponent);
    let mut inverse = IBig::from(prime.inverse(prime.residue(f.leading())));
    for _ in 0..exponent.next_power_of_two().ilog2() {
        inverse = &inverse * (2 - &inverse * f.leading()) % &modulus;
    }
    lift_monic(f.mul(&Integers(vec![inverse])).modulo(&modulus), factors, prime, exponent)
}

fn lift_monic(f: Integers, factors: &[Residues], prime: Prime, exponent: usize) -> Vec<Integers> {
    if factors.len() == 1 {
        return vec![f];
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    let product = |half: &[Residues]| half.iter().fold(Residues::one(), |a, b| a.mul(b, prime));
    let inverse = product(right).inverse_modulo(&product(left), prime);
    let mut inverse = Integers::of_residues(&inverse.expect("the factors are distinct"));
    let mut g = Integers::of_residues(&product(left));
    let power = |exponent: usize| IBig::from(prime.get()).pow(exponent);
    // Newton's iteration on `g`, where `f = g·h + r`, and on the inverse of `h` modulo `g`.
    for halvings in (0..exponent.next_power_of_two().ilog2()).rev() {
        let known = power(exponent.div_ceil(2 << halvings));
        let modulus = power(exponent.div_ceil(1 << halvings));
        let mut r = f.clone().modulo(&modulus);
        let h = r.divide_modulo(&g, &modulus).remainder(&g, &known);
        let error = h.mul(&inverse).remainder(&g, &known);
        let correction = Integers(vec![2.into()]).plus_multiple(&IBig::NEG_ONE, &error);
        inverse = inverse.mul(&correction).remainder(&g, &known);
        let r = Integers(r.0.into_iter().map(|c| c / &known).collect());
        let step = r.mul(&inverse).remainder(&g, &known);
        g = g.plus_multiple(&known, &step).modulo(&modulus);
    }
    let modulus = power(exponent);
    let h = { f }.divide_modulo(&g, &modulus).modulo(&modulus);
    [lift_monic(g, left, prime, exponent), lift_monic(h, right, prime, exponent)].concat()
}

//! Polynomials in the variables and the generators, as integers over one denominator.

use crate::budget::{self, Budget, Ticket, at_most, words};
use crate::error::Result;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use std::collections::BTreeMap;

/// Lists of exponents never end in 0. The derived order is a monomial order, by degree first.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Monomial {
    /// The sum of `powers`.
    pub degree: u32,
    pub powers: Vec<u32>,
    pub generators: Vec<u32>,
}

impl Monomial {
    pub fn new(powers: &[u32], generators: &[u32]) -> Monomial {
        let trimmed = |list: &[u32]| {
            let length = list.iter().rposition(|&exponent| exponent > 0).map_or(0, |last| last + 1);
            list[..length].to_vec()
        };
        let degree = powers.iter().sum();
        Monomial { degree, powers: trimmed(powers), generators: trimmed(generators) }
    }

    pub fn of_variable(index: usize, exponent: u32) -> Monomial {
        Monomial::new(&[vec![0; index], vec![exponent]].concat(), &[])
    }

    pub fn of_generator(index: usize, exponent: u32) -> Monomial {
        Monomial::new(&[], &[vec![0; index], vec![exponent]].concat())
    }

    pub fn power(&self, variable: usize) -> u32 {
        self.powers.get(variable).copied().unwrap_or(0)
    }

    pub fn generator(&self, index: usize) -> u32 {
        self.generators.get(index).copied().unwrap_or(0)
    }

    pub fn divides(&self, other: &Monomial) -> bool {
        self.powers.iter().enumerate().all(|(k, &e)| e <= other.power(k))
            && self.generators.iter().enumerate().all(|(k, &e)| e <= other.generator(k))
    }

    /// The quotient by a monomial that divides this one.
    pub fn over(&self, divisor: &Monomial) -> Monomial {
        let powers = self.powers.iter().enumerate().map(|(k, e)| e - divisor.power(k));
        let generators = self.generators.iter().enumerate().map(|(k, e)| e - divisor.generator(k));
        Monomial::new(&powers.collect::<Vec<_>>(), &generators.collect::<Vec<_>>())
    }

    /// Becomes `a·b`, in the memory that it has. An exponent that saturates is declined when its
    /// generator is reduced.
    fn set_product(&mut self, a: &Monomial, b: &Monomial) {
        self.degree = a.degree + b.degree;
        self.powers.clear();
        let variables = 0..a.powers.len().max(b.powers.len());
        self.powers.extend(variables.map(|k| a.power(k) + b.power(k)));
        self.generators.clear();
        let generators = 0..a.generators.len().max(b.generators.len());
        self.generators.extend(generators.map(|k| a.generator(k).saturating_add(b.generator(k))));
    }

    /// The memory that a term takes, less its coefficient's digits.
    pub fn words(&self) -> u64 {
        24 + (self.powers.len() + self.generators.len()) as u64
    }
}

/// What a [`super::Ring`] reads or returns is in lowest terms, so equal values compare equal.
#[derive(Clone)]
pub struct Poly {
    pub terms: BTreeMap<Monomial, BigInt>,
    /// Positive.
    pub denominator: BigInt,
    /// Counts towards the budget while the polynomial lives, and is no part of its value.
    ticket: Option<Ticket>,
}

impl PartialEq for Poly {
    fn eq(&self, other: &Poly) -> bool {
        self.terms == other.terms && self.denominator == other.denominator
    }
}

impl Poly {
    pub fn new(terms: impl Into<BTreeMap<Monomial, BigInt>>, denominator: BigInt) -> Poly {
        Poly { terms: terms.into(), denominator, ticket: None }
    }

    pub fn zero() -> Poly {
        Poly::new(BTreeMap::new(), BigInt::one())
    }

    pub fn integer(value: impl Into<BigInt>) -> Poly {
        let mut poly = Poly::zero();
        poly.terms.insert(Monomial::default(), value.into());
        poly.terms.retain(|_, coefficient| !coefficient.is_zero());
        poly
    }

    pub fn monomial(monomial: Monomial) -> Poly {
        Poly::new([(monomial, BigInt::one())], BigInt::one())
    }

    pub fn variable(index: usize) -> Poly {
        Poly::monomial(Monomial::of_variable(index, 1))
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn is_one(&self) -> bool {
        *self == Poly::integer(1)
    }

    /// Whether this is a rational other than 0.
    pub fn is_nonzero_rational(&self) -> bool {
        self.terms.keys().eq([&Monomial::default()])
    }

    /// The inverse of a rational other than 0.
    pub fn reciprocal(&self) -> Poly {
        let numerator = &self.terms[&Monomial::default()];
        Poly {
            denominator: numerator.abs(),
            ..Poly::integer(&self.denominator * numerator.signum())
        }
    }

    /// Whether every term has at least this total degree.
    pub fn has_order(&self, order: u64) -> bool {
        self.terms.keys().next().is_none_or(|lowest| u64::from(lowest.degree) >= order)
    }

    /// Whether the imaginary unit, generator 0, does not occur.
    pub fn is_real(&self) -> bool {
        self.terms.keys().all(|monomial| monomial.generator(0) == 0)
    }

    /// The variables that occur, with repeats.
    pub fn variables(&self) -> impl Iterator<Item = usize> {
        self.terms
            .keys()
            .flat_map(|m| (0..m.powers.len()).filter(|&variable| m.power(variable) > 0))
    }

    /// Adds the terms of `a·b` up to a total degree. Generators' exponents are simply added.
    pub fn add_product(&mut self, a: &Poly, b: &Poly, degree: u32, budget: &Budget) -> Result<()> {
        budget.work(10)?;
        let (Some(first), Some(second)) = (a.terms.keys().next(), b.terms.keys().next()) else {
            return Ok(());
        };
        if first.degree + second.degree > degree {
            return Ok(());
        }
        let scale =
            self.share_denominator(multiply(&a.denominator, &b.denominator, budget)?, budget)?;
        let (mut product, mut term) = (Monomial::default(), BigInt::zero());
        for (left, coefficient) in a.terms.iter().take_while(|(left, _)| left.degree <= degree) {
            let factor = multiply(coefficient, &scale, budget)?;
            for (right, coefficient) in &b.terms {
                if left.degree + right.degree > degree {
                    break;
                }
                product.set_product(left, right);
                at_most(product.degree.into(), budget::DEGREE, "a degree")?;
                budget.work(4 * product.words() + words(&factor) * words(coefficient))?;
                // In place, a small factor needs no new memory.
                term.clone_from(coefficient);
                term *= &factor;
                if let Some(sum) = self.terms.get_mut(&product) {
                    budget.work(words(sum))?;
                    budget.store(words(&term).saturating_sub(words(sum)))?;
                    *sum += &term;
                } else {
                    budget.store(product.words() + words(&term))?;
                    self.terms.insert(product.clone(), term.clone());
                }
            }
        }
        Ok(())
    }

    /// Raises the denominator to a multiple of `other`, and returns their quotient.
    fn share_denominator(&mut self, other: BigInt, budget: &Budget) -> Result<BigInt> {
        if self.denominator == other {
            return Ok(BigInt::one());
        }
        let common = gcd(&self.denominator, &other, budget)?;
        let (scale, missing) = (&self.denominator / &common, other / common);
        if !missing.is_one() {
            for integer in self.terms.values_mut().chain([&mut self.denominator]) {
                budget.store(words(&missing))?;
                *integer = multiply(integer, &missing, budget)?;
            }
        }
        Ok(scale)
    }

    /// Drops the zero terms and cancels the common factor.
    pub fn lowest_terms(mut self, budget: &Budget) -> Result<Poly> {
        budget.work(10 * self.terms.len() as u64)?;
        self.ticket = (!self.terms.is_empty()).then(|| budget.ticket());
        self.terms.retain(|_, coefficient| !coefficient.is_zero());
        let mut common = self.denominator.clone();
        for coefficient in self.terms.values().rev() {
            if common.is_one() {
                return Ok(self);
            }
            common = gcd(coefficient, &common, budget)?;
        }
        for integer in self.terms.values_mut().chain([&mut self.denominator]) {
            budget.division(integer, &common)?;
            *integer /= &common;
        }
        Ok(self)
    }

    /// Removes the multiples of `lead`, and returns them divided by `divisor`, which divides `lead`.
    pub fn take(&mut self, lead: &Monomial, divisor: &Monomial, budget: &Budget) -> Result<Poly> {
        budget.work(lead.words() * (1 + self.terms.len() as u64) + words(&self.denominator))?;
        let taken = self.terms.extract_if(.., |monomial, _| lead.divides(monomial));
        let terms = taken.map(|(monomial, coefficient)| (monomial.over(divisor), coefficient));
        Ok(Poly::new(BTreeMap::from_iter(terms), self.denominator.clone()))
    }
}

pub fn multiply(a: &BigInt, b: &BigInt, budget: &Budget) -> Result<BigInt> {
    budget.work(30 + words(a) * words(b))?;
    Ok(a * b)
}

/// Euclid's algorithm, which is quick on the nearly equal denominators of a series.
fn gcd(a: &BigInt, b: &BigInt, budget: &Budget) -> Result<BigInt> {
    let (mut a, mut b) = (a.abs(), b.abs());
    while !b.is_zero() {
        budget.division(&a, &b)?;
        let rest = a % &b;
        (a, b) = (b, rest);
    }
    Ok(a)
}

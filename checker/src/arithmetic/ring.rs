//! Polynomials, or power series up to a degree, over a tower of monic relations.
//!
//! Each relation has positive degree, so the tower `R` is not the zero ring and maps to `C`. An
//! identity in `R` survives that map, and an invertible element goes to a nonzero number. The
//! reduced monomials are a basis of `R`, so equal elements have one form.

use super::{Monomial, Poly, Univariate};
use crate::budget::{self, Budget, at_most, words};
use crate::error::{Result, require};
use num_bigint::BigInt;
use std::collections::BTreeMap;
use std::rc::Rc;

/// The rule `lead → tail`, where every monomial of `tail` is below `lead`.
pub struct Rule {
    lead: Monomial,
    tail: Poly,
}

/// One level of the tower.
struct Level {
    relation: Univariate,
    rule: Rule,
}

/// A tower, and the total degree above which terms are dropped.
#[derive(Clone)]
pub struct Ring<'a> {
    levels: Vec<Rc<Level>>,
    /// Every product is reduced by these.
    rules: Rc<[Rule]>,
    pub degree: u32,
    pub budget: &'a Budget,
}

impl<'a> Ring<'a> {
    /// Polynomials over the rationals.
    pub fn rational(budget: &'a Budget) -> Ring<'a> {
        Ring { levels: Vec::new(), rules: Rc::new([]), degree: u32::MAX, budget }
    }

    /// Power series up to a degree, over the same tower.
    pub fn truncated(&self, degree: u32) -> Ring<'a> {
        Ring { degree, ..self.clone() }
    }

    /// The first levels of the tower.
    pub fn below(&self, levels: usize) -> Ring<'a> {
        Ring { levels: self.levels[..levels].to_vec(), ..self.clone() }
    }

    /// Polynomials modulo some rules, over the same tower.
    pub fn modulo(&self, rules: Vec<Rule>) -> Ring<'a> {
        Ring { rules: rules.into(), ..self.clone() }
    }

    /// Adjoins a root of a relation whose coefficients are constants of this ring.
    pub fn extended(&self, relation: &[Poly]) -> Result<Ring<'a>> {
        require!(relation.len() > 1, "a relation has no positive degree");
        let degree = relation.len() - 1;
        require!(relation[degree].is_one(), "a relation is not monic");
        at_most(relation.len() as u64, budget::LENGTH, "a list's length")?;
        at_most(self.levels.len() as u64 + 1, budget::LENGTH, "the number of generators")?;
        let power = |k: usize| Monomial::of_generator(self.levels.len(), k as u32);
        let mut tail = Poly::zero();
        for (k, coefficient) in relation[..degree].iter().enumerate() {
            tail.add_product(&self.neg(coefficient)?, &Poly::monomial(power(k)), 0, self.budget)?;
        }
        let level = Level { relation: relation.to_vec(), rule: Rule { lead: power(degree), tail } };
        let mut ring = self.clone();
        ring.levels.push(Rc::new(level));
        Ok(ring)
    }

    pub fn generators(&self) -> usize {
        self.levels.len()
    }

    pub fn relation(&self, generator: usize) -> &[Poly] {
        &self.levels[generator].relation
    }

    /// The generator adjoined last.
    pub fn top(&self) -> Result<Poly> {
        self.reduce(Poly::monomial(Monomial::of_generator(self.levels.len() - 1, 1)))
    }

    /// The sum of the products of the pairs.
    pub fn dot<'p>(&self, pairs: impl IntoIterator<Item = [&'p Poly; 2]>) -> Result<Poly> {
        self.budget.store(12)?;
        let mut sum = Poly::zero();
        for [a, b] in pairs {
            let [short, long] = if a.terms.len() < b.terms.len() { [a, b] } else { [b, a] };
            sum.add_product(short, long, self.degree, self.budget)?;
        }
        self.remainder(self.reduce(sum)?)
    }

    pub fn mul(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        self.dot([[a, b]])
    }

    /// `a·b + c`.
    pub fn mul_add(&self, a: &Poly, b: &Poly, c: &Poly) -> Result<Poly> {
        self.dot([[a, b], [c, &Poly::integer(1)]])
    }

    pub fn add(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        self.mul_add(a, &Poly::integer(1), b)
    }

    pub fn sub(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        self.mul_add(b, &Poly::integer(-1), a)
    }

    pub fn neg(&self, a: &Poly) -> Result<Poly> {
        self.mul(a, &Poly::integer(-1))
    }

    /// Lowers each generator's exponents, from the last generator and its highest power down.
    fn reduce(&self, mut poly: Poly) -> Result<Poly> {
        let used = poly.terms.keys().map(|monomial| monomial.generators.len()).max().unwrap_or(0);
        for (index, level) in self.levels[..used].iter().enumerate().rev() {
            let Rule { lead, tail } = &level.rule;
            self.budget.work(10 * poly.terms.len() as u64)?;
            let highest = poly.terms.keys().map(|m| m.generator(index)).max().unwrap_or(0);
            at_most(highest.into(), budget::DEGREE, "a generator's exponent")?;
            for exponent in (lead.generator(index)..=highest).rev() {
                let taken =
                    poly.take(&Monomial::of_generator(index, exponent), lead, self.budget)?;
                poly.add_product(&taken, tail, u32::MAX, self.budget)?;
            }
        }
        poly.lowest_terms(self.budget)
    }

    /// The rule that a polynomial gives when it is set to zero.
    pub fn rule(&self, poly: &Poly) -> Result<Rule> {
        let lead = poly.terms.keys().next_back().map_or(&[][..], |monomial| &monomial.powers);
        require!(self.coefficient(poly, lead)?.is_one(), "the leading coefficient is not 1");
        let lead = Monomial::new(lead, &[]);
        Ok(Rule { tail: self.sub(&Poly::monomial(lead.clone()), poly)?, lead })
    }

    /// What is left when no rule applies any more.
    pub fn remainder(&self, mut poly: Poly) -> Result<Poly> {
        let mut changed = !poly.is_zero();
        while std::mem::take(&mut changed) {
            for Rule { lead, tail } in self.rules.iter() {
                let taken = poly.take(lead, lead, self.budget)?;
                if !taken.is_zero() {
                    poly.add_product(&taken, tail, u32::MAX, self.budget)?;
                    poly = self.reduce(poly)?;
                    changed = true;
                }
            }
        }
        Ok(poly)
    }

    /// Keeps the terms that `change` maps to a monomial. It must map no two to the same one.
    pub fn select(
        &self,
        poly: &Poly,
        change: impl Fn(&Monomial) -> Option<Monomial>,
    ) -> Result<Poly> {
        self.budget.store(12 + words(&poly.denominator))?;
        let mut terms = BTreeMap::new();
        for (monomial, coefficient) in &poly.terms {
            self.budget.work(monomial.words())?;
            if let Some(image) = change(monomial) {
                self.budget.store(image.words() + words(coefficient))?;
                terms.insert(image, coefficient.clone());
            }
        }
        Poly::new(terms, poly.denominator.clone()).lowest_terms(self.budget)
    }

    /// The constant that multiplies a monomial in the variables. For `[]`, the value at the point.
    pub fn coefficient(&self, poly: &Poly, powers: &[u32]) -> Result<Poly> {
        self.select(poly, |m| (m.powers == powers).then(|| Monomial::new(&[], &m.generators)))
    }

    /// The coefficients of the powers of one variable.
    pub fn coefficients_in(&self, poly: &Poly, variable: usize) -> Result<Univariate> {
        let length = poly.terms.keys().map(|monomial| monomial.power(variable) + 1).max();
        let coefficient = |exponent: u32| {
            let power = Monomial::of_variable(variable, exponent);
            self.select(poly, |m| (m.power(variable) == exponent).then(|| m.over(&power)))
        };
        (0..length.unwrap_or(0)).map(coefficient).collect()
    }

    /// The image under `i ↦ −i`, with every other generator and every variable fixed.
    pub fn conjugate(&self, poly: &Poly) -> Result<Poly> {
        let mut image = self.select(poly, |monomial| Some(monomial.clone()))?;
        for (_, coefficient) in image.terms.iter_mut().filter(|(m, _)| m.generator(0) == 1) {
            *coefficient = -std::mem::take(coefficient);
        }
        Ok(image)
    }

    /// Replaces each variable by its image, in polynomials that have no other variables.
    pub fn substitute(&self, polys: &[Poly], images: &[Poly]) -> Result<Vec<Poly>> {
        let mut known: BTreeMap<&[u32], Poly> = BTreeMap::new();
        let mut results = Vec::new();
        for poly in polys {
            let mut sum = Poly::zero();
            for (monomial, coefficient) in &poly.terms {
                if !known.contains_key(&monomial.powers[..]) {
                    known.insert(&monomial.powers, self.power_product(images, &monomial.powers)?);
                }
                let term = (Monomial::new(&[], &monomial.generators), coefficient.clone());
                let number = Poly::new([term], BigInt::from(1));
                sum.add_product(&number, &known[&monomial.powers[..]], self.degree, self.budget)?;
            }
            sum.denominator *= &poly.denominator;
            results.push(self.reduce(sum)?);
        }
        Ok(results)
    }

    fn power_product(&self, bases: &[Poly], exponents: &[u32]) -> Result<Poly> {
        let mut product = Poly::integer(1);
        for (k, &exponent) in exponents.iter().enumerate() {
            for _ in 0..exponent {
                product = self.mul(&product, &bases[k])?;
            }
        }
        Ok(product)
    }
}

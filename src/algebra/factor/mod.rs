//! Factoring polynomials with constant coefficients over a tower of number fields.

mod integers;
mod norm;
mod padic;
mod place;
mod radicals;
#[cfg(test)]
mod tests;

pub use padic::{Integers, lift_factors};
pub use place::Place;

use super::{Field, Univariate};
use dashu_int::UBig;

/// A factor of a polynomial, and how often it divides it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factor {
    pub polynomial: Univariate,
    pub multiplicity: usize,
}

impl Field {
    /// The monic irreducible factors of a polynomial with constant coefficients, by increasing
    /// degree and then in the order of [`Univariate`]. A constant has none.
    pub fn factor(&self, polynomial: &Univariate) -> Vec<Factor> {
        if polynomial.degree() == 0 {
            return Vec::new();
        }
        let mut factors = Vec::new();
        for part in self.squarefree_parts(polynomial.monic(self)) {
            let multiplicity = part.multiplicity;
            let irreducible = self.factor_squarefree(&part.polynomial).into_iter();
            factors.extend(irreducible.map(|polynomial| Factor { polynomial, multiplicity }));
        }
        factors.sort_by_cached_key(|f| (f.polynomial.degree(), f.polynomial.clone()));
        factors
    }

    /// Yun's decomposition of a monic polynomial.
    fn squarefree_parts(&self, f: Univariate) -> Vec<Factor> {
        if f.degree() == 1 || (f.degree() > 2 && is_plainly_squarefree(self, &f)) {
            return vec![Factor { polynomial: f, multiplicity: 1 }];
        }
        let over = |a: &Univariate, b: &Univariate| a.divide(b, self.ring()).quotient;
        let (mut slope, mut rest) = (f.derivative(), f);
        let (mut parts, mut multiplicity) = (Vec::new(), 0);
        while rest.degree() > 0 {
            let polynomial = rest.gcd(&slope, self);
            rest = over(&rest, &polynomial);
            slope = &over(&slope, &polynomial) - &rest.derivative();
            if multiplicity > 0 && polynomial.degree() > 0 {
                parts.push(Factor { polynomial, multiplicity });
            }
            multiplicity += 1;
        }
        parts
    }

    /// The irreducible factors of a monic squarefree polynomial. The work grows with the field, so
    /// the field grows in steps: the coefficients, the other generators, and last the square roots
    /// of rationals, of which there may be dozens.
    fn factor_squarefree(&self, f: &Univariate) -> Vec<Univariate> {
        if f.degree() == 1 {
            return vec![f.clone()];
        }
        let small = self.subfield_of(f.coefficients());
        let factors = factor_over(&small, f);
        if factors.len() > 1 {
            return factors.iter().flat_map(|factor| self.factor_irreducible(factor)).collect();
        }
        self.factor_irreducible(f)
    }

    /// The factors of a polynomial that is irreducible over the subfield of its coefficients.
    fn factor_irreducible(&self, f: &Univariate) -> Vec<Univariate> {
        if f.degree() == 1 {
            return vec![f.clone()];
        }
        let others = proper_generators(self).filter(|&g| radicals::radicand(self, g).is_none());
        let others: Vec<_> = others.map(|g| self.generator(g)).collect();
        let small = self.subfield_of(f.coefficients());
        let middle = self.subfield_of(f.coefficients().iter().chain(&others));
        let mut added = proper_generators(&middle).filter(|&g| small.relation(g).degree() == 1);
        // An extension whose degree is prime to that of `f` cannot split it.
        let shares = |g: usize| {
            let degree = self.relation(g).degree();
            (2..=degree).any(|k| degree.is_multiple_of(k) && f.degree().is_multiple_of(k))
        };
        let factors = if added.any(shares) { factor_over(&middle, f) } else { vec![f.clone()] };
        factors.iter().flat_map(|factor| radicals::factor(self, &middle, factor)).collect()
    }
}

/// The irreducible factors of a monic squarefree polynomial, at a cost that grows with the field.
fn factor_over(field: &Field, f: &Univariate) -> Vec<Univariate> {
    match proper_generators(field).next_back() {
        _ if f.degree() == 1 => vec![f.clone()],
        None => integers::factor(f),
        Some(_) if is_plainly_irreducible(field, f) => vec![f.clone()],
        Some(top) => norm::factor(field, top, f),
    }
}

/// The generators whose relations have degree 2 or more.
fn proper_generators(field: &Field) -> impl DoubleEndedIterator<Item = usize> {
    (0..field.generators()).filter(|&g| field.relation(g).degree() > 1)
}

/// Whether a few reductions prove a monic polynomial squarefree.
fn is_plainly_squarefree(field: &Field, f: &Univariate) -> bool {
    let field = field.subfield_of(f.coefficients());
    // A prime above the square of the degree seldom makes two roots meet.
    let start = f.degree().pow(2).clamp(1 << 8, 1 << 24) as u32;
    let mut images = Place::all(&field, start).filter_map(|place| {
        place.reduce_univariate(&field, f).map(|image| image.is_squarefree(place.prime))
    });
    images.by_ref().take(3).any(|squarefree| squarefree)
}

/// Whether a few reductions leave no degree that a factor of a monic squarefree polynomial can have.
fn is_plainly_irreducible(field: &Field, f: &Univariate) -> bool {
    let patterns = Place::all(field, 30).filter_map(|place| {
        let image = place.reduce_univariate(field, f)?;
        image.is_squarefree(place.prime).then(|| image.factor_degrees(place.prime))
    });
    let mut possible = FactorDegrees::any(f.degree());
    patterns.take(8).any(|pattern| {
        possible.restrict(&pattern);
        possible.is_trivial()
    })
}

/// The degrees that a factor may have, as bits.
struct FactorDegrees(UBig);

impl FactorDegrees {
    fn any(degree: usize) -> Self {
        FactorDegrees(UBig::ones(degree + 1))
    }

    /// Keeps the sums of some of the degrees of the factors modulo a prime.
    fn restrict(&mut self, pattern: &[usize]) {
        self.0 &= pattern.iter().fold(UBig::ONE, |sums, &degree| (&sums << degree) | sums);
    }

    fn allows(&self, degree: usize) -> bool {
        dashu_int::ops::BitTest::bit(&self.0, degree)
    }

    /// Whether only 0 and the whole degree are left.
    fn is_trivial(&self) -> bool {
        self.0.count_ones() <= 2
    }
}

//! From the certificate's polynomials to a ring's. Every polynomial comes in through here, with the
//! number of variables that its place allows.

use super::{Matrix, Monomial, Poly, Ring, Univariate};
use crate::budget::{self, at_most, words};
use crate::error::{Result, Within, require};
use crate::format::{self, Coefficient, Polynomial, Term};
use num_traits::Signed;

/// The total degree of a monomial of the certificate.
pub fn degree(powers: &[u32]) -> Result<u32> {
    let degree: u64 = powers.iter().map(|&exponent| u64::from(exponent)).sum();
    at_most(degree, budget::DEGREE, "a degree")?;
    Ok(degree as u32)
}

impl Ring<'_> {
    pub fn read(
        &self,
        Polynomial(denominator, terms): &Polynomial,
        variables: usize,
    ) -> Result<Poly> {
        require!(denominator.0.is_positive(), "a denominator is not positive");
        at_most(words(&denominator.0), budget::INTEGER_WORDS, "an integer's size in words")?;
        self.budget.store(12)?;
        let mut poly = Poly::new([], denominator.0.clone());
        for Term(coefficient, powers, generators) in terms {
            at_most(words(&coefficient.0), budget::INTEGER_WORDS, "an integer's size in words")?;
            require!(powers.len() <= variables, "a term has more than {variables} variables");
            require!(degree(powers)? <= self.degree, "a term lies above degree {}", self.degree);
            require!(generators.len() <= self.generators(), "a term has an unknown generator");
            for (k, &exponent) in generators.iter().enumerate() {
                let degree = self.relation(k).len() - 1;
                require!((exponent as usize) < degree, "a power of generator {k} is not reduced");
            }
            let monomial = Monomial::new(powers, generators);
            let trimmed = monomial.powers == *powers && monomial.generators == *generators;
            require!(trimmed, "a list of exponents ends in 0");
            let increasing = poly.terms.keys().next_back().is_none_or(|last| *last < monomial);
            require!(increasing, "terms are out of order");
            self.budget.store(monomial.words())?;
            poly.terms.insert(monomial, coefficient.0.clone());
        }
        let poly = poly.lowest_terms(self.budget)?;
        let unchanged = poly.terms.len() == terms.len() && poly.denominator == denominator.0;
        require!(unchanged, "a polynomial is not in lowest terms");
        Ok(poly)
    }

    /// A list of a length that the caller knows.
    pub fn read_list(
        &self,
        list: &[Polynomial],
        length: usize,
        variables: usize,
    ) -> Result<Vec<Poly>> {
        require!(list.len() == length, "a list has {} entries, not {length}", list.len());
        at_most(length as u64, budget::LENGTH, "a list's length")?;
        list.iter().map(|poly| self.read(poly, variables)).collect()
    }

    pub fn read_univariate(&self, list: &[Polynomial], variables: usize) -> Result<Univariate> {
        let list = self.read_list(list, list.len(), variables)?;
        require!(!list.last().is_some_and(Poly::is_zero), "a leading coefficient is 0");
        Ok(list)
    }

    /// A matrix of a shape that the caller knows.
    pub fn read_matrix(
        &self,
        matrix: &format::Matrix,
        [rows, columns]: [usize; 2],
        variables: usize,
    ) -> Result<Matrix> {
        require!(matrix.len() == rows, "a matrix has {} rows, not {rows}", matrix.len());
        let row = |i: usize| {
            self.read_list(&matrix[i], columns, variables).within(format!("row {}", i + 1))
        };
        (0..rows).map(row).collect()
    }

    /// Requires that a constant has the given inverse. This is the only test for "nonzero".
    pub fn invertible(&self, number: &Poly, inverse: &Polynomial, what: &str) -> Result<()> {
        let product = self.mul(number, &self.read(inverse, 0)?)?;
        require!(product.is_one(), "{what} is not shown to be invertible");
        Ok(())
    }

    /// Requires that a polynomial has an invertible coefficient where the certificate points.
    pub fn has_term(&self, poly: &Poly, term: &Coefficient, what: &str) -> Result<()> {
        self.invertible(&self.coefficient(poly, &term.powers)?, &term.inverse, what)
    }
}

//! The local ring `O` of the variety at the point: it is smooth, and what is zero in it.
//!
//! **Smooth.** The `c` chosen equations have an invertible `c×c` Jacobian minor, so by the implicit
//! function theorem they cut out a smooth germ, whose local ring `O` has the completion
//! `Ô = C[[free coordinates]]`. Every other equation is zero in `O`, so that germ is `X`.
//!
//! **Zero.** A divisor is zero in `O`, since a unit times it is a combination of the chosen
//! equations and earlier divisors. So is whatever the divisors reduce to 0.
//!
//! **Jets.** If `ψ(0) = 0` and the equations vanish on `ψ` up to degree `J`, Newton's method
//! corrects the dependent coordinates in degrees above `J` only, to a true formal map into `X`.
//! Nothing above degree `J` may be read off a jet.

use crate::arithmetic::{Matrix, Poly, Ring, Univariate};
use crate::error::{Result, Within, require};
use crate::format::{Divisor, Jet, Polynomial, Smoothness};
use crate::statement::{Problem, Subject, gradient, require_unit};
use std::borrow::Cow;
use std::cell::OnceCell;

/// A problem at a point that has been shown to be smooth.
pub struct Local<'a> {
    pub problem: Problem<'a>,
    /// The coordinates that the equations determine.
    pub dependent: Vec<usize>,
    /// Polynomials modulo the divisors. Its products are equal in `O` to the true ones, and shorter.
    pub quotient: Ring<'a>,
    characteristic: OnceCell<Univariate>,
}

impl<'a> Local<'a> {
    pub fn new(problem: Problem<'a>, witness: &Smoothness) -> Result<Local<'a>> {
        let Smoothness { rows, columns, inverse, divisors } = witness;
        let Problem { ring, equations, coordinates, .. } = &problem;
        require!(rows.len() == columns.len(), "the minor is not square");
        require!(rows.is_sorted_by(|a, b| a < b), "the minor's rows do not increase");
        require!(rows.iter().all(|&row| row < equations.len()), "a row is no equation");
        require!(columns.iter().all(|column| column < coordinates), "a column is no coordinate");
        let minor = rows.iter().map(|&row| gradient(ring, &equations[row], columns));
        let minor = ring.determinant(&minor.collect::<Result<_>>()?)?;
        ring.invertible(&minor, inverse, "the Jacobian minor")?;

        let mut zeros: Vec<_> = rows.iter().map(|&row| Cow::Borrowed(&equations[row])).collect();
        let mut rules = Vec::new();
        for (k, divisor) in divisors.iter().enumerate() {
            let place = format!("divisor {}", k + 1);
            let zero = combination(&problem, divisor, &zeros).within(&place)?;
            rules.push(ring.rule(&zero).within(&place)?);
            zeros.push(Cow::Owned(zero));
        }
        let quotient = ring.modulo(rules);
        let local = Local {
            problem,
            dependent: columns.clone(),
            quotient,
            characteristic: OnceCell::new(),
        };
        for (k, equation) in local.problem.equations.iter().enumerate() {
            let copy = local.ring().select(equation, |monomial| Some(monomial.clone()))?;
            require!(local.is_zero(copy)?, "equation {} does not reduce to 0", k + 1);
        }
        Ok(local)
    }

    pub fn ring(&self) -> &Ring<'a> {
        &self.problem.ring
    }

    /// Reads a polynomial in the coordinates.
    pub fn read(&self, poly: &Polynomial) -> Result<Poly> {
        self.ring().read(poly, self.problem.coordinates)
    }

    /// Reads a polynomial in one unknown over the coordinates.
    pub fn read_univariate(&self, list: &[Polynomial]) -> Result<Univariate> {
        self.ring().read_univariate(list, self.problem.coordinates)
    }

    /// Whether the divisors show that a polynomial over `O` is zero.
    pub fn is_zero(&self, poly: Poly) -> Result<bool> {
        Ok(self.quotient.remainder(poly)?.is_zero())
    }

    /// Requires that every entry is zero in `O`.
    pub fn require_zero(&self, matrix: Matrix, otherwise: &str) -> Result<()> {
        for (i, row) in matrix.into_iter().enumerate() {
            for (j, entry) in row.into_iter().enumerate() {
                require!(self.is_zero(entry)?, "{otherwise} at entry ({}, {})", i + 1, j + 1);
            }
        }
        Ok(())
    }

    /// Whether `lc(g)·f = lc(f)·g` over `O`, with the same degree. Neither is an empty list.
    pub fn proportional(&self, f: &[Poly], g: &[Poly]) -> Result<bool> {
        let (ring, top) = (self.ring(), f.len() - 1);
        let mut equal = f.len() == g.len();
        for k in 0..top {
            equal = equal
                && self.is_zero(ring.dot([[&g[top], &f[k]], [&ring.neg(&f[top])?, &g[k]]])?)?;
        }
        Ok(equal)
    }

    /// `f`: the polynomial, or the characteristic polynomial of `A`.
    pub fn polynomial(&self) -> Result<&[Poly]> {
        match (&self.problem.subject, self.characteristic.get()) {
            (Subject::Polynomial(f), _) | (_, Some(f)) => Ok(f),
            (Subject::Matrix { entries, .. }, None) => {
                let chi = self.quotient.characteristic(entries)?;
                Ok(self.characteristic.get_or_init(|| chi))
            }
        }
    }

    /// Checks a jet in some variables, and returns the image of each coordinate.
    pub fn jet(&self, jet: &Jet, variables: usize) -> Result<Vec<Poly>> {
        let ring = self.ring().truncated(jet.degree);
        let images = ring.read_list(&jet.coordinates, self.problem.coordinates, variables)?;
        require!(
            images.iter().all(|image| image.has_order(1)),
            "the jet does not start at the point"
        );
        let residues = ring.substitute(&self.problem.equations, &images)?;
        require!(
            residues.iter().all(Poly::is_zero),
            "the jet leaves the variety by degree {}",
            jet.degree
        );
        Ok(images)
    }
}

/// The divisor, if a unit times it is a combination of what is already known to be zero.
fn combination(problem: &Problem, divisor: &Divisor, zeros: &[Cow<Poly>]) -> Result<Poly> {
    let Problem { ring, coordinates, .. } = problem;
    let polynomial = ring.read(&divisor.polynomial, *coordinates)?;
    let unit = ring.read(&divisor.unit, *coordinates)?;
    require_unit(ring, &unit, "the multiplier")?;
    let cofactors = ring.read_list(&divisor.cofactors, zeros.len(), *coordinates)?;
    let sum = ring.dot((0..zeros.len()).map(|k| [&cofactors[k], &zeros[k]]))?;
    require!(ring.mul(&unit, &polynomial)? == sum, "it is not the stated combination");
    Ok(polynomial)
}

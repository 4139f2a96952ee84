//! Matrices. Their shapes were checked when they were read.

use super::{Poly, Ring, Univariate};
use crate::error::{Result, require};

/// The rows.
pub type Matrix = Vec<Vec<Poly>>;

impl Ring<'_> {
    /// The matrix with the given entries.
    pub fn square(&self, n: usize, entry: impl Fn(usize, usize) -> Result<Poly>) -> Result<Matrix> {
        self.budget.store(8 * (n * n) as u64)?;
        (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect()
    }

    /// Entry `(i, j)` of `a·b`.
    pub fn product_entry(&self, a: &Matrix, b: &Matrix, i: usize, j: usize) -> Result<Poly> {
        self.dot((0..b.len()).map(|k| [&a[i][k], &b[k][j]]))
    }

    /// Entry `(i, j)` of `a·b − b·a`.
    pub fn commutator_entry(&self, a: &Matrix, b: &Matrix, i: usize, j: usize) -> Result<Poly> {
        self.sub(&self.product_entry(a, b, i, j)?, &self.product_entry(b, a, i, j)?)
    }

    /// Requires `a·v = value·v`.
    pub fn require_eigenvector(
        &self,
        a: &Matrix,
        value: &Poly,
        v: &[&Poly],
        otherwise: &str,
    ) -> Result<()> {
        let opposite = self.neg(value)?;
        for (i, row) in a.iter().enumerate() {
            let image = (0..a.len()).map(|k| [&row[k], v[k]]);
            let difference = self.dot(image.chain([[&opposite, v[i]]]))?;
            require!(difference.is_zero(), "{otherwise} in row {}", i + 1);
        }
        Ok(())
    }

    /// `f(a)`, by Horner's rule.
    pub fn evaluate_at_matrix(&self, f: &[Poly], a: &Matrix) -> Result<Matrix> {
        let mut sum = self.square(a.len(), |_, _| Ok(Poly::zero()))?;
        for coefficient in f.iter().rev() {
            sum = self.square(a.len(), |i, j| self.product_entry(&sum, a, i, j))?;
            for (i, row) in sum.iter_mut().enumerate() {
                row[i] = self.add(&row[i], coefficient)?;
            }
        }
        Ok(sum)
    }

    /// `det(t − a)`, by Berkowitz's method, which divides by nothing.
    ///
    /// Let `B` be the leading `k×k` block, and `r`, `c` and `x` the row, column and corner that
    /// border it. The bordered block has the polynomial `χ_B·(t − x − Σ r·B^j·c / t^(j+1))`, and
    /// the terms with `j ≥ k` reach only negative powers of `t`.
    pub fn characteristic(&self, a: &Matrix) -> Result<Univariate> {
        let mut chi = vec![Poly::integer(1)];
        for k in 0..a.len() {
            let mut series = vec![Poly::integer(1), self.neg(&a[k][k])?];
            let mut column: Vec<Poly> =
                (0..k).map(|i| self.neg(&a[i][k])).collect::<Result<_>>()?;
            for j in 0..k {
                let times_column = |i: usize| self.dot((0..k).map(|l| [&a[i][l], &column[l]]));
                series.push(times_column(k)?);
                if j + 1 < k {
                    column = (0..k).map(times_column).collect::<Result<_>>()?;
                }
            }
            // Both lists have the highest power of t first.
            let coefficient =
                |i: usize| self.dot((0..=i.min(k)).map(|j| [&chi[j], &series[i - j]]));
            chi = (0..k + 2).map(coefficient).collect::<Result<_>>()?;
        }
        chi.reverse();
        Ok(chi)
    }

    pub fn determinant(&self, a: &Matrix) -> Result<Poly> {
        let constant = self.characteristic(a)?.remove(0);
        if a.len().is_multiple_of(2) { Ok(constant) } else { self.neg(&constant) }
    }
}

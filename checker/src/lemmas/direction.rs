//! **Lemma.** If `P_k(A(γ_k(s))) = s^(c_k)·(Z_k + O(s))` along two curves in `X` through the point,
//! and `Z_1·Z_2 ≠ Z_2·Z_1`, then `A` is not diagonalizable over `Ô`.
//!
//! **Proof.** If `A = U·D·U⁻¹`, then `U⁻¹·P_k(A)·U` is diagonal along `γ_k`. Its term in `s^(c_k)` is
//! `U(0)⁻¹·Z_k·U(0)`. So both `Z_k` are diagonal in one basis, and they commute.

use crate::arithmetic::{Matrix, Monomial, degree};
use crate::error::{Result, Within, require};
use crate::format::{DirectionObstruction, Limit};
use crate::local::Local;

pub fn check(local: &Local, witness: &DirectionObstruction) -> Result<()> {
    let first = limit(local, &witness.first).within("first curve")?;
    let second = limit(local, &witness.second).within("second curve")?;
    let (row, column) = (witness.row, witness.column);
    require!(row < first.len() && column < first.len(), "the entry lies outside the matrix");
    let entry = local.ring().commutator_entry(&first, &second, row, column)?;
    local.ring().invertible(&entry, &witness.inverse, "the entry of Z₁·Z₂ − Z₂·Z₁")
}

/// Returns `Z`.
fn limit(local: &Local, witness: &Limit) -> Result<Matrix> {
    let c = degree(&[witness.order])?;
    require!(c <= witness.curve.degree, "the jet does not reach degree {c}");
    let curve = local.jet(&witness.curve, 1)?;
    let ring = local.ring().truncated(c);
    let p = ring.read_univariate(&witness.polynomial, 1)?;
    let value = ring.evaluate_at_matrix(&p, &local.problem.matrix_along(&ring, &curve)?)?;
    let powers = Monomial::of_variable(0, c).powers;
    ring.square(value.len(), |i, j| {
        let entry = &value[i][j];
        require!(
            entry.has_order(c.into()),
            "P(A) has a term below s^{c} at entry ({}, {})",
            i + 1,
            j + 1
        );
        ring.coefficient(entry, &powers)
    })
}

//! **Lemma.** Let `V(s, z)` have `j` columns, `j` rows that are the identity, and a forbidden term
//! of degree `ω`; write `ν` for the lowest total degree. Then `A` is not diagonalizable over `Ô` if
//!
//! 1. `ν(A·V − λ·V) ≥ g + ω`, and
//! 2. on `z = 0`, `χ(λ + s^g·T) = s^c·(G(T) + O(s))` with `G` of degree exactly `j`.
//!
//! **Proof.** Suppose `A = U·diag(λ_i)·U⁻¹`. By 2, exactly `j` of the `λ_i` agree with `λ` to order
//! `g` on that line, so the others have `ν(λ_i − λ) < g`. By 1, the rows of `U⁻¹·V` for those others
//! have `ν > ω`. So up to degree `ω`, `V` is `j` columns of `U` times some matrix. The identity rows
//! show that it is the inverse of a block of `U`, and then `V` has no forbidden term of degree `ω`.

use super::chart::{self, Plane};
use crate::arithmetic::{Monomial, Poly, degree};
use crate::error::{Result, require};
use crate::format::EigenvectorObstruction;
use crate::local::Local;

pub fn check(local: &Local, witness: &EigenvectorObstruction) -> Result<()> {
    let (omega, c) = (degree(&witness.forbidden.powers)?, degree(&witness.leading.powers)?);
    let (n, j, g) = (local.problem.matrix()?.len(), witness.pivots.len(), degree(&[witness.gap])?);
    require!(g > 0, "the gap is 0");
    let reach = g + omega - 1;
    let Plane { ring, images } = chart::check(local, &witness.chart, reach.max(c).into())?;

    let ring = ring.truncated(reach);
    let lambda = ring.read(&witness.value, 2)?;
    let v = ring.read_matrix(&witness.vectors, [n, j], 2)?;
    require!(witness.row < n && witness.column < j, "the entry lies outside V");
    chart::require_forbidden(
        &ring,
        &witness.chart,
        &v[witness.row][witness.column],
        &witness.forbidden,
    )?;
    let a = local.problem.matrix_along(&ring, &images)?;
    for (k, &pivot) in witness.pivots.iter().enumerate() {
        let identity = pivot < n && (0..j).all(|l| v[pivot][l] == Poly::integer(u8::from(k == l)));
        require!(identity, "the pivot rows of V are not the identity");
        let column: Vec<&Poly> = v.iter().map(|row| &row[k]).collect();
        ring.require_eigenvector(&a, &lambda, &column, "A·V − λ·V has a term below degree g + ω")?;
    }

    let (ring, line) = (ring.truncated(c), [Poly::variable(0), Poly::zero()]);
    let lambda = ring.substitute(&[lambda], &line)?.remove(0);
    let mut chi = local.problem.polynomial_along(&ring, &ring.substitute(&images, &line)?)?;
    for k in 0..=n {
        let scale = Poly::monomial(Monomial::of_variable(0, g * k as u32));
        let coefficient = ring.mul(&ring.deflate(&mut chi, &lambda)?, &scale)?;
        require!(coefficient.has_order(c.into()), "χ(λ + s^g·T) has a term below s^{c}");
        require!(k <= j || coefficient.is_zero(), "G has a degree above {j}");
        if k == j {
            ring.has_term(&coefficient, &witness.leading, "the leading coefficient of G")?;
        }
    }
    Ok(())
}

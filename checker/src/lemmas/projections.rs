//! **Lemma.** Let `W` be Hermitian over `O`, with at least `d` distinct eigenvalues at the point.
//! Then `A` is unitarily diagonalizable over `Ô` if either
//!
//! - (lean) `d = n` and `A·W = W·A`, or
//! - (full) `μ(A) = 0` with `deg μ = d`, and `u·p(A) = q·W` with `u` a unit and `q ≠ 0`.
//!
//! **Proof.** In the full form `Frac(O)[W]` lies in `Frac(O)[A]`; the first has dimension at least
//! `d` and the second at most `d`, so they are equal. In both forms, then, `W` has exactly `d`
//! eigenvalues, distinct at the point, and `A` is a scalar on each eigenspace. By Hensel's lemma
//! the eigenvalues lie in `Ô`, and so do the spectral projections, whose denominators are their
//! differences. These are Hermitian because `W` is, and Gram–Schmidt on their images gives `U`.
//!
//! If also `h(W) = 0` with `deg h = d`, then `h` is the minimal polynomial of `W` and is `g` at the
//! point: `W` is a generator `w` with its integrality relation and its Jacobian minor.

use super::jacobian;
use crate::arithmetic::{Matrix, Poly, Univariate};
use crate::error::{Result, Within, require};
use crate::format::{FullForm, Projections};
use crate::local::Local;
use crate::statement::{require_unit, unit_degree};
use std::borrow::Cow;

/// A matrix with a gap at the point, whose eigenvectors are eigenvectors of `A`.
pub struct Gapped<'l> {
    pub w: Cow<'l, Matrix>,
    /// Its roots are the distinct eigenvalues of `W` at the point.
    pub g: Univariate,
}

pub fn check<'l>(local: &'l Local, witness: &Projections) -> Result<Gapped<'l>> {
    let (ring, a) = (local.ring(), local.problem.matrix()?);
    let n = a.len();
    local.problem.require_real()?;
    let w = match &witness.matrix {
        Some(w) => Cow::Owned(ring.read_matrix(w, [n, n], local.problem.coordinates).within("W")?),
        None => Cow::Borrowed(a),
    };
    let skew = ring.square(n, |i, j| ring.sub(&w[i][j], &ring.conjugate(&w[j][i])?))?;
    local.require_zero(skew, "W is not Hermitian")?;

    let g = ring.read_univariate(&witness.spectrum, 0)?;
    jacobian::check(ring, &g, &witness.jacobian_inverse)?;
    let at_point = ring.square(n, |i, j| ring.coefficient(&w[i][j], &[]))?;
    let rest = ring.pseudo_remainder(ring.characteristic(&at_point)?, &g)?;
    require!(rest.iter().all(Poly::is_zero), "a root of g is no eigenvalue of W at the point");

    let d = g.len() - 1;
    if let Some(full) = &witness.full {
        check_full(local, full, &w, d)?;
    } else {
        require!(d == n, "W is shown to have {d} distinct eigenvalues at the point, not {n}");
        if *w != *a {
            let commutator = ring.square(n, |i, j| ring.commutator_entry(a, &w, i, j))?;
            local.require_zero(commutator, "A·W ≠ W·A")?;
        }
    }
    Ok(Gapped { w, g })
}

fn check_full(local: &Local, witness: &FullForm, w: &Matrix, d: usize) -> Result<()> {
    let (ring, a) = (local.ring(), local.problem.matrix()?);
    let mu = local.read_univariate(&witness.minimal)?;
    require!(unit_degree(ring, &mu, "μ")? == d, "μ and g differ in degree");
    local.require_zero(ring.evaluate_at_matrix(&mu, a)?, "μ(A) ≠ 0")?;

    let u = local.read(&witness.unit)?;
    require_unit(ring, &u, "u")?;
    let q = local.read(&witness.denominator)?;
    let curve = local.jet(&witness.curve, 1)?;
    let along =
        ring.truncated(witness.curve.degree).substitute(std::slice::from_ref(&q), &curve)?;
    ring.has_term(&along[0], &witness.nonzero, "q along the curve")?;

    let p_of_a = ring.evaluate_at_matrix(&local.read_univariate(&witness.numerator)?, a)?;
    let minus_q = ring.neg(&q)?;
    let difference =
        ring.square(a.len(), |i, j| ring.dot([[&u, &p_of_a[i][j]], [&minus_q, &w[i][j]]]))?;
    local.require_zero(difference, "u·p(A) ≠ q·W")?;

    if let Some(relation) = &witness.relation {
        let h = local.read_univariate(relation)?;
        require!(unit_degree(ring, &h, "h")? == d, "h and g differ in degree");
        if w != a || h != mu {
            local.require_zero(ring.evaluate_at_matrix(&h, w)?, "h(W) ≠ 0")?;
        }
    }
    Ok(())
}

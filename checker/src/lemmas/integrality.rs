//! **Lemma.** Let `f` and `h` have degree `d` and a unit in front, let `h` have simple roots at the
//! point, and let `q` be invertible there modulo `h`. Let `N(t)` be the determinant of
//! multiplication by `q(w)·t − p(w)` on `O[w]/h`. If `lc(f)·N = lc(N)·f`, then the roots of `f` lie
//! in `Ô`: they are the `p(w_j)/q(w_j)`, where the `w_j` are the roots of `h`.
//!
//! **Proof.** The `w_j` lie in `Ô` by the Jacobian lemma, and each `q(w_j)` is a unit. So
//! `N = Π (q(w_j)·t − p(w_j))` has a unit in front and those roots, and `f` is a unit times `N`.
//! Pseudo-division scales the columns by powers of the unit `lc(h)`, which changes none of this.

use super::{factors, jacobian};
use crate::arithmetic::{Poly, Univariate};
use crate::error::{Result, Within, require};
use crate::format::Integrality;
use crate::local::Local;
use crate::statement::unit_degree;

/// The roots of one factor: `p(w)/q(w)` where `h(w) = 0`.
pub struct Roots {
    pub h: Univariate,
    /// `h` at the point, made monic.
    pub g: Univariate,
    pub p: Univariate,
    pub q: Univariate,
}

pub fn check(local: &Local, witnesses: &[Integrality]) -> Result<Vec<Roots>> {
    let factors: Vec<_> = witnesses.iter().map(|witness| &witness.factor).collect();
    let factors = factors::check(local, local.ring(), &factors)?;
    let check_one = |k: usize| {
        check_factor(local, &factors[k], &witnesses[k]).within(format!("factor {}", k + 1))
    };
    (0..witnesses.len()).map(check_one).collect()
}

fn check_factor(local: &Local, f: &[Poly], witness: &Integrality) -> Result<Roots> {
    let ring = local.ring();
    let h = local.read_univariate(&witness.relation)?;
    let p = local.read_univariate(&witness.numerator)?;
    let q = local.read_univariate(&witness.denominator)?;
    let d = unit_degree(ring, &h, "h")?;
    require!(p.len() <= d + 1 && q.len() <= d + 1, "p or q has a higher degree than h");

    let at_point = ring.at_point(&h)?;
    let g = ring.scale(&at_point, &at_point[d].reciprocal())?;
    let fibre = jacobian::check(ring, &g, &witness.jacobian_inverse)?;
    let q_at_point = fibre.evaluate(&ring.at_point(&q)?, &fibre.top()?)?;
    fibre.invertible(&q_at_point, &witness.denominator_inverse, "q at the point")?;

    // The unknown t is the variable after the coordinates.
    let (t, zero) = (local.problem.coordinates, Poly::zero());
    let element = (0..=d).map(|k| {
        ring.mul_add(
            q.get(k).unwrap_or(&zero),
            &Poly::variable(t),
            &ring.neg(p.get(k).unwrap_or(&zero))?,
        )
    });
    let mut columns = vec![ring.pseudo_remainder(element.collect::<Result<_>>()?, &h)?];
    for k in 1..d {
        let times_w = [&[Poly::zero()], &columns[k - 1][..]].concat();
        columns.push(ring.pseudo_remainder(times_w, &h)?);
    }
    let norm = ring.coefficients_in(&local.quotient.determinant(&columns)?, t)?;
    require!(local.proportional(f, &norm)?, "it is not the characteristic polynomial of p(w)/q(w)");
    Ok(Roots { h, g, p, q })
}

//! **Lemma.** If `F = Π f_k^(e_k)` with every `e_k ≥ 1` and a unit in front of every `f_k`, and
//! `lc(F)·f = lc(f)·F`, then the roots of `f` are those of the `f_k`, with those multiplicities.
//!
//! **Proof.** `f` is `F` times the unit `lc(f)/lc(F)`.

use crate::arithmetic::{Poly, Ring, Univariate};
use crate::error::{Result, require};
use crate::format::Factor;
use crate::local::Local;
use crate::statement::unit_degree;

/// Returns the `f_k`, whose coefficients must lie in `ring`.
pub fn check(local: &Local, ring: &Ring, factors: &[&Factor]) -> Result<Vec<Univariate>> {
    let f = local.polynomial()?;
    let mut product = vec![Poly::integer(1)];
    let mut polynomials = Vec::new();
    for factor in factors {
        let polynomial = ring.read_univariate(&factor.polynomial, local.problem.coordinates)?;
        unit_degree(ring, &polynomial, "a factor")?;
        require!(factor.multiplicity > 0, "a factor has multiplicity 0");
        for _ in 0..factor.multiplicity {
            product = ring.convolve(&product, &polynomial)?;
            require!(
                product.len() <= f.len(),
                "the factors' degrees add up to more than that of f"
            );
        }
        polynomials.push(polynomial);
    }
    require!(local.proportional(f, &product)?, "the product of the factors is not f");
    Ok(polynomials)
}

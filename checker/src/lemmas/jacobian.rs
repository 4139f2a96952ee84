//! **Lemma.** If `g` is monic of degree `d` and `g′(θ)` is invertible in `K[θ]/g`, then `g` has `d`
//! distinct roots. If `g` is `h` at the point, up to a constant, then `h` has `d` roots in `Ô`, one
//! over each root of `g`.
//!
//! **Proof.** `θ` may be mapped to any root, so `g′` vanishes at none. The rest is Hensel's lemma.

use crate::arithmetic::{Poly, Ring};
use crate::error::{Result, Within};
use crate::format::Polynomial;

/// Returns `K[θ]/g`.
pub fn check<'a>(ring: &Ring<'a>, g: &[Poly], inverse: &Polynomial) -> Result<Ring<'a>> {
    let fibre = ring.extended(g).within("jacobian")?;
    let minor = fibre.evaluate(&fibre.derivative(g)?, &fibre.top()?)?;
    fibre.invertible(&minor, inverse, "the derivative at the point").within("jacobian")?;
    Ok(fibre)
}

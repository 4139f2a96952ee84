//! Factoring over the rationals: factor modulo a prime, lift, and recombine (Zassenhaus).

use super::padic::{Integers, balanced, lift_factors};
use super::{FactorDegrees, knapsack};
use crate::algebra::{Prime, Univariate};
use dashu_int::IBig;
use dashu_int::ops::{BitTest, SquareRoot, UnsignedAbs};

/// Among more modular factors than this, only single ones and pairs are tried one by one.
const MAX_SEARCHED: usize = 12;

/// The irreducible factors of a monic squarefree rational polynomial of degree 2 or more.
pub(super) fn factor(monic: &Univariate) -> Vec<Univariate> {
    let f = Integers::primitive(monic);
    let factors = match &f.0[..] {
        [c, b, a] => quadratic(a, b, c),
        [c, rest @ ..] if c.is_zero() => {
            return [vec![Univariate::unknown()], factor(&Integers(rest.to_vec()).monic())]
                .concat();
        }
        _ => zassenhaus(f),
    };
    factors.iter().map(Integers::monic).collect()
}

fn quadratic(a: &IBig, b: &IBig, c: &IBig) -> Vec<Integers> {
    let discriminant = b * b - 4 * a * c;
    let root = IBig::from(UnsignedAbs::unsigned_abs(&discriminant).sqrt());
    if &root * &root == discriminant {
        vec![Integers(vec![b - &root, 2 * a]), Integers(vec![b + &root, 2 * a])]
    } else {
        vec![Integers(vec![c.clone(), b.clone(), a.clone()])]
    }
}

fn zassenhaus(f: Integers) -> Vec<Integers> {
    let mut possible = FactorDegrees::any(f.degree());
    let suits = |&prime: &Prime| {
        let image = f.residues(prime);
        image.degree() == f.degree() && image.is_squarefree(prime)
    };
    let (mut best, mut fewest) = (None, usize::MAX);
    for (tried, prime) in Prime::from(f.degree() as u32).filter(suits).take(6).enumerate() {
        let pattern = f.residues(prime).factor_degrees(prime);
        possible.restrict(&pattern);
        if possible.is_trivial() {
            return vec![f];
        }
        if pattern.len() < fewest {
            (best, fewest) = (Some(prime), pattern.len());
        }
        if f.degree() <= 2 * tried + 4 {
            break;
        }
    }
    let prime = best.expect("only finitely many primes divide the discriminant");
    // Mignotte: `lc(f)/lc(g)·g` has coefficients below `2^deg f·‖f‖₁` for every factor `g`.
    let bits = f.degree() + f.length().bit_len() + 1;
    let exponent = bits.div_ceil(prime.get().ilog2() as usize);
    let modular = f.residues(prime).factors(prime);
    let lifted = lift_factors(&f, &modular, prime, exponent);
    let modulus = IBig::from(prime.get()).pow(exponent);
    Recombination { rest: f, lifted, modulus, possible }.run(prime)
}

/// What is still to be factored, and its monic factors modulo `modulus`.
struct Recombination {
    rest: Integers,
    lifted: Vec<Integers>,
    modulus: IBig,
    possible: FactorDegrees,
}

impl Recombination {
    fn run(mut self, prime: Prime) -> Vec<Integers> {
        let (mut factors, mut size) = (Vec::new(), 1);
        while 2 * size <= self.lifted.len() {
            if size > 2 && self.lifted.len() > MAX_SEARCHED {
                let modular: Vec<_> = self.lifted.iter().map(|g| g.residues(prime)).collect();
                return [factors, knapsack::factor(&self.rest, &modular, prime)].concat();
            }
            let leading = self.rest.leading().clone();
            match self.search(&mut Vec::new(), size, &leading) {
                Some(factor) => factors.push(factor),
                None => size += 1,
            }
        }
        factors.push(self.rest);
        factors
    }

    /// Completes `chosen` to `size` modular factors that make a true one, and divides it out.
    /// `constant` is the product of the leading coefficient and the chosen constant terms.
    fn search(
        &mut self,
        chosen: &mut Vec<usize>,
        size: usize,
        constant: &IBig,
    ) -> Option<Integers> {
        if chosen.len() == size {
            let degree = chosen.iter().map(|&k| self.lifted[k].degree()).sum();
            let likely = self.possible.allows(degree)
                && !constant.is_zero()
                && (self.rest.leading() * &self.rest.0[0] % constant).is_zero();
            return if likely { self.divide_out(chosen) } else { None };
        }
        for next in chosen.last().map_or(0, |last| last + 1)..self.lifted.len() {
            chosen.push(next);
            let constant = balanced(&(constant * &self.lifted[next].0[0]), &self.modulus);
            if let Some(factor) = self.search(chosen, size, &constant) {
                return Some(factor);
            }
            chosen.pop();
        }
        None
    }

    /// Divides out the product of some modular factors, listed increasing, if it is a true factor.
    fn divide_out(&mut self, chosen: &[usize]) -> Option<Integers> {
        let factor =
            self.rest.candidate_factor(chosen.iter().map(|&k| &self.lifted[k]), &self.modulus);
        self.rest = self.rest.exact_quotient(&factor)?;
        for &k in chosen.iter().rev() {
            self.lifted.remove(k);
        }
        Some(factor)
    }
}

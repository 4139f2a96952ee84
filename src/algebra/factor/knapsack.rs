//! Finding which modular factors belong together by lattice reduction (van Hoeij).
//!
//! For a true factor `g` of `f`, the polynomial `f·g′/g` has small integer coefficients, and it is
//! the sum of the same polynomials for the modular factors of `g`. So the set of those factors is
//! a short vector in a lattice with one column for each coefficient.

use super::lattice::Lattice;
use super::padic::{Integers, lift_factors};
use crate::algebra::{Prime, Residues};
use dashu_int::IBig;
use dashu_int::ops::BitTest;

/// How many bits of a coefficient make one column. Few enough for floats to reduce the lattice.
const COLUMN_BITS: usize = 26;

/// The irreducible factors of a primitive squarefree polynomial, from those modulo a prime.
pub(super) fn factor(f: &Integers, modular: &[Residues], prime: Prime) -> Vec<Integers> {
    let count = modular.len();
    // The choice of factors is weighted to match the rounding error in a column.
    let weight = count as i64;
    let unit = |i: usize| (0..count).map(|j| if i == j { weight } else { 0 }).collect();
    let mut lattice = Lattice { rows: (0..count).map(unit).collect() };
    // Mahler's bound on the coefficients of `f·g′/g`.
    let mut bits = f.degree() + f.degree().bit_len() + f.length().bit_len();
    loop {
        bits += 2 * COLUMN_BITS;
        let exponent = bits.div_ceil(prime.get().ilog2() as usize) + 1;
        let modulus = IBig::from(prime.get()).pow(exponent);
        let lifted = lift_factors(f, modular, prime, exponent);
        let derivative = |g: &Integers| {
            f.clone().divide_modulo(g, &modulus).mul(&g.derivative()).modulo(&modulus)
        };
        let derivatives: Vec<Integers> = lifted.iter().map(derivative).collect();
        let mut tried = Vec::new();
        // The highest coefficients first, since the middle ones of a norm often say the same.
        for power in (0..f.degree() - 1).rev() {
            let leading_bits = |d: &Integers| (&d.0[power] << COLUMN_BITS) / &modulus;
            let column =
                derivatives.iter().map(|d| i64::try_from(leading_bits(d)).expect("it is short"));
            add_column(&mut lattice, &column.collect::<Vec<_>>(), weight);
            let groups = groups(&lattice, count);
            if groups.len() <= lattice.rows.len() && groups != tried {
                if let Some(factors) = true_factors(f, &groups, &lifted, &modulus) {
                    return factors;
                }
                tried = groups;
            }
        }
    }
}

/// Asks that the chosen entries of `column` sum to about 0 modulo `2^COLUMN_BITS`.
fn add_column(lattice: &mut Lattice, column: &[i64], weight: i64) {
    let modulus = 1 << COLUMN_BITS;
    let entry = |row: &Vec<i64>| {
        let sum: i64 = row.iter().zip(column).map(|(times, entry)| times / weight * entry).sum();
        (sum + modulus / 2).rem_euclid(modulus) - modulus / 2
    };
    let entries: Vec<i64> = lattice.rows.iter().map(entry).collect();
    if entries.iter().all(|entry| entry.abs() <= 4 * weight) {
        // Nothing new: the column would only lengthen the true vectors.
        return;
    }
    let width = lattice.rows[0].len();
    lattice.rows.iter_mut().zip(entries).for_each(|(row, entry)| row.push(entry));
    lattice.rows.insert(0, [vec![0; width], vec![modulus]].concat());
    // No entry of a true vector exceeds `weight + 1`.
    lattice.reduce(((width as i64 + 1) * (weight + 1) * (weight + 1)) as f64);
}

/// The modular factors that no row tells apart. Each true factor is a union of such groups.
fn groups(lattice: &Lattice, count: usize) -> Vec<Vec<usize>> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for k in 0..count {
        match groups.iter_mut().find(|group| lattice.rows.iter().all(|row| row[group[0]] == row[k]))
        {
            Some(group) => group.push(k),
            None => groups.push(vec![k]),
        }
    }
    groups
}

fn true_factors(
    f: &Integers,
    groups: &[Vec<usize>],
    lifted: &[Integers],
    modulus: &IBig,
) -> Option<Vec<Integers>> {
    let factor = |group: &Vec<usize>| {
        let factor = f.candidate_factor(group.iter().map(|&k| &lifted[k]), modulus);
        f.exact_quotient(&factor).map(|_| factor)
    };
    groups.iter().map(factor).collect()
}

//! Exact arithmetic: numbers, polynomials, series and matrices. It shares nothing with the checker's.

mod factor;
mod field;
mod gcd;
mod matrix;
mod monomial;
mod norm;
mod poly;
mod prime;
mod random;
pub mod real;
mod residues;
mod ring;
mod univariate;
pub mod wire;

pub use factor::{Factor, Integers, Place, lift_factors};
pub use field::Field;
pub use matrix::{Matrix, PARALLEL_WORK};
pub use monomial::{MAX_DEGREE, Monomial, binomial, count_monomials};
pub use poly::{Basis, Number, Poly, Term};
pub use prime::Prime;
pub use random::Random;
pub use residues::Residues;
pub use ring::{Ring, Substitution};
pub use univariate::Univariate;

//! One file for each lemma: its statement and proof, then its check.

mod chart;
pub mod direction;
pub mod eigenvector;
mod factors;
mod fibre;
pub mod integrality;
mod irreducible;
mod jacobian;
pub mod primes;
pub mod projections;
pub mod root;
pub mod series;

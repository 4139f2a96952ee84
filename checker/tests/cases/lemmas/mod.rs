//! The cases of each file of `src/lemmas/`.

pub mod chart;
pub mod direction;
pub mod eigenvector;
pub mod factors;
pub mod fibre;
pub mod integrality;
pub mod irreducible;
pub mod jacobian;
pub mod primes;
pub mod projections;
pub mod root;
pub mod series;

//! Exact arithmetic over a tower of numbers. Every step is paid for from the budget.

mod matrix;
mod poly;
mod read;
mod ring;
mod univariate;

pub use matrix::Matrix;
pub use poly::{Monomial, Poly, multiply};
pub use read::degree;
pub use ring::Ring;
pub use univariate::Univariate;

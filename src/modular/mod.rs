//! Working modulo primes, and coming back. Results from here are guesses: the checker proves them.

mod accumulator;
mod elimination;
mod embedding;
mod laurent;
mod quotient;
mod reconstruct;
mod span;

pub use elimination::Elimination;
pub use embedding::{Embedding, Sampler};
pub use laurent::Laurent;
pub use quotient::{Quotient, SeriesPolynomial};
pub use span::Span;

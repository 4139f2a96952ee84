//! The independent checker for Rellich certificates.

mod encoding;
#[allow(unused)]
mod error;
pub mod format;

pub use error::Error;

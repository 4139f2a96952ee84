//! Rellich.
#![allow(dead_code, unused_imports)]

mod algebra;
mod error;
mod input;

pub use error::{Error, ErrorKind};
pub use input::Problem;

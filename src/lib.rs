//! Rellich.
#![allow(dead_code, unused_imports)]

mod algebra;
mod error;

pub use error::{Error, ErrorKind};

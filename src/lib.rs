//! Rellich.
#![allow(dead_code, unused_imports)]

mod algebra;
mod certificate;
mod error;
mod input;
mod options;
mod solve;

pub use certificate::Certificate;
pub use error::{Error, ErrorKind};
pub use input::Problem;
pub use options::{Detail, Options, Question};
pub use solve::solve;

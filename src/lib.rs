//! Rellich.
#![allow(dead_code, unused_imports)]

mod algebra;
mod certificate;
mod cli;
mod error;
mod input;
mod options;
mod report;
mod solve;

pub use certificate::Certificate;
#[doc(hidden)]
pub use cli::run_command_line;
pub use error::{Error, ErrorKind};
pub use input::Problem;
pub use options::{Detail, Options, Question};
pub use report::Format;
pub use solve::solve;

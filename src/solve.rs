//! From a problem to a checked certificate.

use crate::error::{Error, ErrorKind, Result};
use crate::{Certificate, Options, Problem, Question};

/// Decides a question, and returns the certificate once the checker has accepted it.
pub fn solve(_problem: &Problem, _question: Question, _options: &Options) -> Result<Certificate> {
    Err(Error::new(ErrorKind::Internal, "no witness can be found yet"))
}

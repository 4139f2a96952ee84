//! Why a certificate proves nothing.

use std::fmt::{self, Display};

/// A certificate was not accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// It is malformed, or a condition fails. The text names the witness, condition and place.
    Invalid(String),
    /// Checking it would pass the budget. It may or may not be valid.
    Limit(String),
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (Error::Invalid(reason) | Error::Limit(reason)) = self;
        out.write_str(reason)
    }
}

impl std::error::Error for Error {}

/// Rejects the certificate, for the formatted reason, unless the condition holds.
macro_rules! require {
    ($condition:expr, $($reason:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::error::Error::Invalid(format!($($reason)+)));
        }
    };
}
pub(crate) use require;

/// Names the part of the certificate in which an error arose.
pub(crate) trait Within<T> {
    fn within(self, part: impl Display) -> Result<T>;
}

impl<T> Within<T> for Result<T> {
    fn within(self, part: impl Display) -> Result<T> {
        self.map_err(|error| match error {
            Error::Invalid(reason) => Error::Invalid(format!("{part}: {reason}")),
            Error::Limit(reason) => Error::Limit(format!("{part}: {reason}")),
        })
    }
}

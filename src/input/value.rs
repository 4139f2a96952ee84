//! What a formula stands for: a scalar or a matrix.

use super::exact::{Grid, Quotient};
use super::stop::{Result, Span, refuse};

pub enum Value {
    Scalar(Quotient),
    Matrix(Grid),
}

impl Value {
    pub fn map(self, mut change: impl FnMut(Quotient) -> Result<Quotient>) -> Result<Value> {
        Ok(match self {
            Value::Scalar(scalar) => Value::Scalar(change(scalar)?),
            Value::Matrix(grid) => Value::Matrix(grid.map(change)?),
        })
    }

    pub fn into_scalar(self, span: Span) -> Result<Quotient> {
        match self {
            Value::Scalar(scalar) => Ok(scalar),
            Value::Matrix(_) => Err(refuse("expected a scalar, found a matrix").at(span)),
        }
    }

    pub fn into_matrix(self, span: Span) -> Result<Grid> {
        match self {
            Value::Matrix(grid) => Ok(grid),
            Value::Scalar(_) => Err(refuse("expected a matrix, found a scalar")
                .help("write a matrix as [[a, b], [c, d]], and an identity as eye(2) or sigma_0")
                .at(span)),
        }
    }

    /// A scalar as a matrix with one entry.
    pub fn into_block(self) -> Grid {
        match self {
            Value::Scalar(scalar) => scalar.into(),
            Value::Matrix(grid) => grid,
        }
    }
}

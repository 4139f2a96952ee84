//! A problem as it was written.

use super::{Key, Name, Names, Notation};
use crate::input::stop::Span;
use dashu_ratio::RBig;
use std::collections::BTreeSet;

#[derive(Debug)]
pub struct Expr {
    pub node: Node,
    pub span: Span,
}

#[derive(Debug)]
pub enum Node {
    Integer(u64),
    Rational(Box<RBig>),
    Imaginary,
    Pi,
    Name(Name),
    Negative(Box<Expr>),
    Sum(Vec<Expr>),
    Product(Vec<Factor>),
    Call(Function, Vec<Expr>),
    /// `[a, b]` in a list of lists, or `{a, b}`.
    List(Vec<Expr>),
    /// Rows of entries or of blocks.
    Rows(Vec<Vec<Expr>>),
    /// Maple's `(row, column) = value`.
    Entry(Box<[Expr; 3]>),
}

#[derive(Debug)]
pub struct Factor {
    /// What joins it to the factors before it; `Times` for the first.
    pub operator: Operator,
    pub expr: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Times,
    Over,
    MatrixTimes,
    EntryTimes,
    EntryOver,
    Tensor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Power,
    EntryPower,
    Sqrt,
    Cbrt,
    /// The radicand, then the index.
    Root,
    Exp,
    Cos,
    Sin,
    Tan,
    Cot,
    Sec,
    Csc,
    Rational,
    Complex,
    Conjugate,
    Re,
    Im,
    Transpose,
    Dagger,
    /// MATLAB's `'`.
    Quote,
    Kron,
    Diag,
    BlockDiag,
    Eye,
    Zeros,
    Pauli,
    Matrix,
    /// A wrapper such as `sym` or `MatrixForm`.
    Same,
}

/// A name, and a place where it stands.
#[derive(Clone, Copy, Debug)]
pub struct Mention {
    pub name: Name,
    pub span: Span,
}

#[derive(Debug)]
pub struct Formula {
    pub expr: Expr,
    /// The first mention of each name in it.
    pub mentions: Vec<Mention>,
    /// How many definitions come before it.
    pub position: usize,
}

/// `name = formula`.
#[derive(Debug)]
pub struct Binding {
    pub target: Mention,
    pub formula: Formula,
}

#[derive(Debug)]
pub struct Document {
    pub names: Names,
    pub notation: Notation,
    pub variables: Option<Vec<Mention>>,
    /// What `symbols`, `syms` or a ring declares. Other names may be parameters too.
    pub symbols: Vec<Name>,
    pub unknown: Option<Mention>,
    pub definitions: Vec<Binding>,
    pub point: Vec<Binding>,
    pub substitutions: Vec<Binding>,
    pub equations: Vec<Formula>,
    pub subject: Formula,
    /// `Matrix` or `Polynomial`, if the subject has a key.
    pub key: Option<Key>,
    pub warnings: BTreeSet<String>,
}

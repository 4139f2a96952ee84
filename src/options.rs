//! What to ask, and how much of the answer to build.

use std::sync::Arc;

/// The two questions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// Is the normal matrix unitarily diagonalizable by power series?
    Diagonalize,
    /// Are the polynomial's roots, or the matrix's eigenvalues, power series?
    Split,
}

/// Which witnesses a certificate gets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// Every witness for a small problem; for a large one, what the verdict and the series need.
    #[default]
    BySize,
    /// What the verdict needs, and series only if an order is given.
    Lean,
    /// Every witness, whatever the size.
    Full,
}

/// Is told each stage of the work, in a few words, as it begins.
pub(crate) type Observer = Arc<dyn Fn(&str) + Send + Sync>;

/// How to solve a problem.
#[derive(Clone, Default)]
pub struct Options {
    pub(crate) detail: Detail,
    pub(crate) order: Option<u32>,
    pub(crate) observer: Option<Observer>,
    /// Use only the last, complete method for each witness.
    pub(crate) without_shortcuts: bool,
}

impl Options {
    /// Sets which witnesses the certificate gets.
    pub fn detail(self, detail: Detail) -> Options {
        Options { detail, ..self }
    }

    /// Asks for series to this total degree on a yes. The default is 2.
    pub fn order(self, order: u32) -> Options {
        Options { order: Some(order), ..self }
    }

    pub(crate) fn announce(&self, stage: &str) {
        if let Some(observer) = &self.observer {
            observer(stage);
        }
    }
}

//! The three ways of writing mathematics: for a terminal, for SymPy and for LaTeX.

use std::fmt::Display;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Plain,
    Sympy,
    Latex,
}

const GREEK: &str = "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa \
    lambda mu nu xi rho sigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi \
    Sigma Upsilon Phi Psi Omega hbar ell";

impl Notation {
    /// A parameter's name, which the checker has restricted to ASCII letters, digits and `_`.
    pub fn name(self, name: &str) -> String {
        match self {
            Notation::Plain => name.into(),
            Notation::Sympy if is_free_in_sympy(name) => name.into(),
            Notation::Sympy => format!("Symbol('{name}')"),
            Notation::Latex => latex_name(name),
        }
    }

    pub fn power(self, base: &str, exponent: impl Display) -> String {
        match (self, exponent.to_string()) {
            (_, exponent) if exponent == "1" => base.into(),
            (Notation::Plain, exponent) => format!("{base}^{exponent}"),
            (Notation::Sympy, exponent) => format!("{base}**{exponent}"),
            (Notation::Latex, exponent) => format!("{base}^{{{exponent}}}"),
        }
    }

    pub fn times(self) -> &'static str {
        if self == Notation::Latex { " " } else { "*" }
    }

    pub fn sqrt(self, radicand: impl Display) -> String {
        match self {
            Notation::Latex => format!("\\sqrt{{{radicand}}}"),
            _ => format!("sqrt({radicand})"),
        }
    }

    /// The positive `index`-th root of a positive integer.
    pub fn radical(self, radicand: impl Display, index: usize) -> String {
        match self {
            Notation::Plain => format!("({radicand}^(1/{index}))"),
            Notation::Sympy => format!("root({radicand}, {index})"),
            Notation::Latex => format!("(\\sqrt[{index}]{{{radicand}}})"),
        }
    }

    pub fn function(self, name: &str, argument: &str) -> String {
        let escape = if self == Notation::Latex { "\\" } else { "" };
        format!("{escape}{name}({argument})")
    }

    pub fn pi(self) -> &'static str {
        if self == Notation::Latex { "\\pi" } else { "pi" }
    }
}

/// Whether `sympify` is sure to read a name as a symbol. It knows hundreds of words and gains more
/// with each release, so only shapes that it has none of are trusted.
fn is_free_in_sympy(name: &str) -> bool {
    let digits = name[1..].strip_prefix('_').unwrap_or(&name[1..]);
    name.starts_with(|c: char| c.is_ascii_lowercase()) && digits.bytes().all(|b| b.is_ascii_digit())
}

/// No two names are set alike: only an underscore makes a subscript.
fn latex_name(name: &str) -> String {
    let word = |word: &str| match word {
        _ if GREEK.split(' ').any(|letter| letter == word) => format!("\\{word}"),
        _ if word.len() == 1 || word.bytes().all(|b| b.is_ascii_digit()) => word.into(),
        _ => format!("\\mathit{{{}}}", word.replace('_', "\\_")),
    };
    match name.split_once('_') {
        Some((stem, index)) if !index.is_empty() => format!("{}_{{{}}}", word(stem), word(index)),
        _ => word(name),
    }
}

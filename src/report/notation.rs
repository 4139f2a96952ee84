//! The three ways of writing mathematics: for a terminal, for SymPy and for LaTeX.

use dashu_int::UBig;
use std::fmt::Display;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Plain,
    Sympy,
    Latex,
}

/// The most characters that LaTeX is given with no place to break a line.
pub const UNBROKEN: usize = 32;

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

    pub fn integer(self, value: &UBig) -> String {
        let digits = value.to_string();
        match self {
            // Python refuses to read a longer decimal integer.
            Notation::Sympy if digits.len() > 4000 => format!("{value:#x}"),
            Notation::Latex if digits.len() > UNBROKEN => {
                let runs =
                    (0..digits.len()).step_by(8).map(|k| &digits[k..digits.len().min(k + 8)]);
                runs.collect::<Vec<_>>().join("\\allowbreak\n")
            }
            _ => digits,
        }
    }

    pub fn times(self) -> &'static str {
        if self == Notation::Latex { "\\," } else { "*" }
    }

    pub fn sqrt(self, radicand: impl Display) -> String {
        match self {
            // A line cannot break under a root sign.
            Notation::Latex if width(&radicand.to_string()) > UNBROKEN => {
                format!("(({radicand})^{{1/2}})")
            }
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

/// A name less its index: `x` for `x1` and `x_1`.
pub fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| c == '_' || c.is_ascii_digit())
}

fn is_greek(word: &str) -> bool {
    GREEK.split(' ').any(|letter| letter == word)
}

/// Whether `sympify` is sure to read a name as a symbol. It knows hundreds of words and gains more
/// with each release, so only a few common shapes are trusted.
fn is_free_in_sympy(name: &str) -> bool {
    match stem(name).as_bytes() {
        [letter] => !b"CEINOQS".contains(letter),
        [b'k', _] | [_, b'_', _] => true,
        b"beta" | b"gamma" | b"zeta" | b"lambda" | b"Lambda" => false,
        _ => is_greek(stem(name)),
    }
}

/// Final digits, whatever follows an underscore, or the axis in `kx` become a subscript.
fn latex_name(name: &str) -> String {
    let word = |word: &str| match word {
        _ if is_greek(word) => format!("\\{word}"),
        _ if word.len() == 1 || word.bytes().all(|b| b.is_ascii_digit()) => word.into(),
        _ => verbatim_name(word),
    };
    let is_axis = |letter: &u8| b"xyz".contains(letter);
    let cut = match name.as_bytes() {
        [letter, axis] if is_axis(axis) && !is_axis(letter) => 1,
        _ => stem(name).len(),
    };
    match name.split_once('_').unwrap_or(name.split_at(cut)) {
        (_, "") => word(name),
        (stem, index) => format!("{}_{{{}}}", word(stem), word(index)),
    }
}

/// A name in LaTeX, letter for letter.
pub fn verbatim_name(name: &str) -> String {
    format!("\\mathit{{{}}}", name.replace('_', "\\_"))
}

/// About how many characters wide a formula in LaTeX is set.
pub fn width(latex: &str) -> usize {
    let (mut width, mut in_command) = (0, false);
    for c in latex.replace("\\,", " ").chars() {
        let continues = in_command && c.is_ascii_alphabetic();
        in_command = continues || c == '\\';
        width += match c {
            '{' | '}' | '^' | '_' | ' ' | '\n' => 0,
            '+' | '-' => 2,
            _ => usize::from(!continues),
        };
    }
    width + latex.matches("\\,").count() / 3
}

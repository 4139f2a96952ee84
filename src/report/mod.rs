//! A checked certificate as text, JSON or LaTeX.
//!
//! `notation`, `printer` and `names` turn polynomials into text, and `complex` and `decimals` give
//! their numerical values. `ideals`, `spectral` and `sheets` derive from the witnesses what a reader
//! wants to see. `setting`, `yes`, `no`, `series` and `steps` put that in words on a `page`, once for
//! both `text` and `latex`.

mod complex;
mod decimals;
mod ideals;
mod json;
mod latex;
mod names;
mod no;
mod notation;
mod page;
mod printer;
mod request;
mod series;
mod setting;
mod sheets;
mod spectral;
mod steps;
mod text;
mod view;
mod yes;

use crate::algebra::{Field, Poly, Substitution};
use crate::certificate::Certificate;
use names::Names;
use notation::Notation;
use rellich_check::format::Statement;
pub use request::Format;
pub(crate) use request::Request;
use view::View;

impl Certificate {
    /// What the certificate proves, with its reason or its series.
    pub fn report(&self, format: Format) -> String {
        self.render(&Request { format, ..Request::default() })
    }

    pub(crate) fn render(&self, request: &Request) -> String {
        let (checked, budget) = (&self.checked, self.budget);
        let report =
            match request.format {
                Format::Text => View::new(checked, Notation::Plain)
                    .map(|view| text::write(&view, request, budget)),
                Format::Json => View::new(checked, Notation::Sympy)
                    .map(|view| json::write(&view, request, budget)),
                Format::Latex => View::new(checked, Notation::Latex)
                    .map(|view| latex::write(&view, request, budget)),
            };
        report.unwrap_or_else(|| self.in_the_checkers_words(request.format))
    }

    /// The report on a certificate whose numbers are too many for the solver's arithmetic.
    fn in_the_checkers_words(&self, format: Format) -> String {
        let (checked, answer) = (&self.checked, if self.verdict() { "Yes" } else { "No" });
        match format {
            Format::Text => format!("{answer}.\n\n{checked}\n"),
            Format::Json => format!("{}\n", json::claims(checked)),
            Format::Latex => format!(
                "{}\n\\begin{{verbatim}}\n{checked}\n\\end{{verbatim}}\n{}\n",
                latex::OPENING,
                latex::CLOSING
            ),
        }
    }
}

/// A polynomial in the offsets from the point, written in the user's own names.
pub(crate) fn describe(statement: &Statement, field: &Field, poly_in_offsets: &Poly) -> String {
    let point = view::point(statement, field);
    let offsets: Vec<_> = point.iter().enumerate().map(|(k, at)| &Poly::variable(k) - at).collect();
    let poly = field.write(&Substitution::new(field.ring(), &offsets).apply(poly_in_offsets));
    Names::new(statement, Notation::Plain).coordinates.text(&poly)
}

//! A checked certificate as text, JSON or LaTeX.

mod names;
mod notation;
mod printer;

use crate::Certificate;
use crate::algebra::{Field, Poly, Substitution};
use names::Names;
use notation::Notation;
use rellich_check::format::{Question, Statement};

/// The forms that a report can take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For a reader, with the answer in the first line.
    #[default]
    Text,
    /// One object, whose expressions SymPy reads.
    Json,
}

impl Certificate {
    /// What the certificate proves.
    pub fn report(&self, format: Format) -> String {
        let checked = &self.checked;
        if format == Format::Text {
            return format!("{}\n{checked}\n", if self.verdict() { "Yes" } else { "No" });
        }
        let split = checked.certificate().question == Question::Split;
        let mut json = serde_json::json!({
            "question": if split { "split" } else { "diagonalize" },
            "verdict": self.verdict(),
            "eigenvalues_are_series": checked.eigenvalues_are_series(),
            "statement_sha256": self.digest(),
            "witnesses": checked.witnesses(),
        });
        if let Some(degree) = checked.splitting_field_degree() {
            json["splitting_field_degree"] = degree.into();
        }
        format!("{json}\n")
    }
}

/// A polynomial in the offsets from the point, written in the user's own names.
pub(crate) fn describe(statement: &Statement, field: &Field, poly_in_offsets: &Poly) -> String {
    let mut point: Vec<_> = statement.parameters.iter().map(|p| field.read(&p.at)).collect();
    point.extend(statement.angles.iter().flat_map(|_| [Poly::one(), Poly::ZERO]));
    point.extend(statement.radicands.iter().map(|_| Poly::one()));
    let offsets: Vec<_> = point.iter().enumerate().map(|(k, at)| &Poly::variable(k) - at).collect();
    let poly = field.write(&Substitution::new(field.ring(), &offsets).apply(poly_in_offsets));
    Names::new(statement, Notation::Plain).coordinates.text(&poly)
}

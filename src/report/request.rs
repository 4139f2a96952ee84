//! What a report is asked to hold besides what the certificate proves.

/// The forms that a report can take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For a reader, with the answer in the first line.
    #[default]
    Text,
    /// One object on one line, whose expressions SymPy reads.
    Json,
    /// A document with a proposition and its proof.
    Latex,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Request<'a> {
    pub format: Format,
    /// Whether to go through the steps of the paper's algorithms.
    pub steps: bool,
    /// What may have been misread in the problem's text.
    pub warnings: &'a [String],
    /// What was substituted in the problem's text to give the statement.
    pub substitutions: &'a [String],
    /// What the problem's text calls the unknown.
    pub unknown: Option<&'a str>,
}

//! Prose, formulas and matrices, laid out for a terminal or for LaTeX.
//!
//! Prose and labels are written once for both. Mathematics stands between `$`, commands between
//! backquotes, and `@y` or `@y_1` is one of the report's own letters. No parameter's name can hold
//! any of these marks.

use super::names::Names;
use super::notation::{Notation, width};
use super::printer::Sum;

/// The columns of a terminal's line.
const COLUMNS: usize = 100;
/// The characters that fit in a displayed matrix's row in LaTeX.
const LATEX_COLUMNS: usize = 54;
/// A witness with more characters than this is left in the certificate.
const READABLE: usize = 12_000;

/// What stands for a symbol of the prose on a terminal and in LaTeX.
const SYMBOLS: [(char, &str, &str); 10] = [
    ('·', "*", "\\,"),
    ('≈', "≈", "\\approx "),
    ('≠', "≠", "\\neq "),
    ('≤', "≤", "\\leq "),
    ('⟨', "<", "\\langle "),
    ('⟩', ">", "\\rangle "),
    ('…', "...", "\\dots "),
    ('𝔫', "n", "\\mathbf{n}"),
    ('ℚ', "Q", "\\mathbf{Q}"),
    ('–', "-", "--"),
];

pub struct Page<'a> {
    names: &'a Names<'a>,
    out: String,
    /// Whether LaTeX is inside a run of formulas.
    in_formulas: bool,
}

impl<'a> Page<'a> {
    pub fn new(names: &'a Names<'a>) -> Page<'a> {
        Page { names, out: String::new(), in_formulas: false }
    }

    pub fn is_latex(&self) -> bool {
        self.names.notation == Notation::Latex
    }

    pub fn finish(mut self) -> String {
        self.end_formulas();
        self.out
    }

    /// A line, exactly as given.
    pub fn raw(&mut self, line: &str) {
        self.end_formulas();
        self.out.extend([line, "\n"]);
    }

    /// Begins a paragraph.
    pub fn gap(&mut self) {
        self.raw("");
    }

    pub fn heading(&mut self, title: &str) {
        let title = self.expand(title).replace('$', if self.is_latex() { "$" } else { "" });
        self.gap();
        self.raw(&if self.is_latex() { format!("\\paragraph{{{title}.}}") } else { title + "." });
    }

    pub fn say(&mut self, prose: &str) {
        let (prose, latex) = (self.expand(prose), self.is_latex());
        let (mut words, mut enclosed) = (vec![String::new()], false);
        for c in prose.chars() {
            enclosed ^= c == '$' || c == '`';
            let word = words.last_mut().expect("there is a word");
            match c {
                ' ' if !enclosed => words.push(String::new()),
                '$' if !latex => {}
                '`' if latex => word.push_str(if enclosed { "\\verb|" } else { "|" }),
                _ => word.push(c),
            }
        }
        let mut line = String::new();
        for word in words.iter().filter(|word| !word.is_empty()) {
            if !line.is_empty() && line.chars().count() + word.chars().count() >= COLUMNS {
                self.raw(&std::mem::take(&mut line));
            }
            line.extend([if line.is_empty() { "" } else { " " }, word]);
        }
        self.raw(&line);
    }

    /// A few words among formulas.
    pub fn remark(&mut self, prose: &str) {
        let prose = self.expand(prose);
        if self.is_latex() {
            self.begin_formulas();
            self.out.extend([&prose, "\\par\n"]);
        } else {
            self.raw(&format!("  {}", prose.replace('$', "")));
        }
    }

    /// A formula on a line of its own, after a label such as `@W =`.
    pub fn formula(&mut self, label: &str, sum: &Sum) {
        let label = self.expand(label);
        if !self.is_latex() {
            self.out.extend(["  ", &label, if label.is_empty() { "" } else { " " }]);
            self.out.extend(sum.pieces().chain(["\n".into()]));
            return;
        }
        self.begin_formulas();
        // Inline mathematics breaks at its signs, and TeX holds only so much of one paragraph.
        self.out += &format!("\\hangindent=2em ${label} ");
        for (k, piece) in sum.pieces().enumerate() {
            self.out += match k {
                0 => "",
                _ if k % 400 == 0 => "$\\par\n\\hangindent=2em \\hspace*{2em}${}",
                _ if k % 4 == 0 => "\n",
                _ => "",
            };
            self.out += &piece;
        }
        self.out += "$\\par\n";
    }

    /// A formula that is left out if nobody could read it.
    pub fn witness(&mut self, label: &str, sum: &Sum) {
        if sum.size() <= READABLE { self.formula(label, sum) } else { self.omitted(label) }
    }

    /// Says that what a label stands for is not printed.
    pub fn omitted(&mut self, label: &str) {
        let note = "(too long to print)";
        let note = if self.is_latex() { format!("\\text{{{note}}}") } else { note.into() };
        self.formula(label, &Sum::of(note));
    }

    /// A matrix that is left out if nobody could read it.
    pub fn witness_matrix(&mut self, name: &str, rows: &[Vec<Sum>]) {
        match rows.iter().flatten().map(Sum::size).sum::<usize>() <= READABLE {
            true => self.matrix(name, rows),
            false => self.omitted(&format!("{name} =")),
        }
    }

    pub fn matrix(&mut self, name: &str, rows: &[Vec<Sum>]) {
        self.grid(name, "=", rows);
    }

    pub fn approximate_matrix(&mut self, name: &str, rows: &[Vec<Sum>]) {
        self.grid(name, "≈", rows);
    }

    /// A matrix as a grid if that fits the page, and else by its nonzero entries.
    fn grid(&mut self, name: &str, relation: &str, rows: &[Vec<Sum>]) {
        let (name, relation, latex) = (self.expand(name), self.expand(relation), self.is_latex());
        let cells: Vec<Vec<_>> =
            rows.iter().map(|row| row.iter().map(Sum::text).collect()).collect();
        let measure = |cell: &String| if latex { width(cell) } else { cell.len() };
        let widest = |j: usize| cells.iter().map(|row| measure(&row[j])).max().unwrap_or(0);
        let widths: Vec<_> = (0..cells[0].len()).map(widest).collect();
        let total = measure(&name) + widths.iter().map(|width| width + 2).sum::<usize>();
        if latex && total <= LATEX_COLUMNS && widths.len() <= 10 && cells.len() <= 20 {
            let body =
                cells.iter().map(|row| row.join(" & ")).collect::<Vec<_>>().join(" \\\\[2pt]\n");
            self.begin_formulas();
            self.out +=
                &format!("${name} {relation} \\begin{{pmatrix}}\n{body}\n\\end{{pmatrix}}$\\par\n");
        } else if !latex && total + 7 <= COLUMNS {
            for (i, row) in cells.iter().enumerate() {
                let padded = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}"));
                let lead =
                    if i == 0 { format!("{name} {relation}") } else { " ".repeat(name.len() + 2) };
                self.raw(&format!("  {lead} [{}]", padded.collect::<Vec<_>>().join("  ")));
            }
        } else {
            self.entries(&name, &relation, rows);
        }
    }

    fn entries(&mut self, name: &str, relation: &str, rows: &[Vec<Sum>]) {
        for (row, i) in rows.iter().zip(1..) {
            for (entry, j) in row.iter().zip(1..).filter(|(entry, _)| !entry.0.is_empty()) {
                let place = if row.len() == 1 { format!("{i}") } else { format!("{i}, {j}") };
                self.formula(&format!("{name}[{place}] {relation}"), entry);
            }
        }
        if rows.iter().flatten().any(|entry| entry.0.is_empty()) {
            self.remark("and 0 elsewhere");
        }
    }

    fn begin_formulas(&mut self) {
        if !std::mem::replace(&mut self.in_formulas, true) {
            self.out += "\\begin{quote}\\raggedright\\lineskiplimit=2pt\\lineskip=2pt\n";
        }
    }

    fn end_formulas(&mut self) {
        if std::mem::take(&mut self.in_formulas) {
            self.out += "\\end{quote}\n";
        }
    }

    /// Replaces the report's letters and symbols, and on a terminal the braces of exponents.
    fn expand(&self, text: &str) -> String {
        let (mut out, mut rest, latex) = (String::new(), text, self.is_latex());
        let word =
            |text: &str| text.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(text.len());
        while let Some(c) = rest.chars().next() {
            rest = &rest[c.len_utf8()..];
            if c == '@' {
                let (letter, after) = rest.split_at(word(rest));
                let indexed = after.strip_prefix('_').map(|after| after.split_at(word(after)));
                let (index, after) = indexed.unwrap_or(("", after));
                out += &self.names.indexed(letter, index);
                rest = after;
            } else if let Some((_, plain, tex)) = SYMBOLS.iter().find(|symbol| symbol.0 == c) {
                out += if latex { tex } else { plain };
            } else if latex || !matches!(c, '{' | '}') {
                out.push(c);
            }
        }
        out
    }
}

/// `1 root` or `2 roots`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Formulas in a sentence, with commas between them.
pub fn listed(formulas: impl IntoIterator<Item = String>) -> String {
    formulas.into_iter().map(|formula| format!("${formula}$")).collect::<Vec<_>>().join(", ")
}

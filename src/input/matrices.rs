//! Matrices written out, or built by `kron`, `diag` and their like.

use super::evaluate::Evaluator;
use super::exact::{Grid, Quotient};
use super::functions::wrong_count;
use super::limits::ROWS;
use super::stop::{Result, ambiguous, refuse};
use super::syntax::{Expr, Function, Node};
use super::value::Value;

/// The items of `[a, b]` or `{a, b}`.
fn items(expr: &Expr) -> Option<&[Expr]> {
    match &expr.node {
        Node::List(items) => Some(items),
        Node::Rows(rows) if rows.len() == 1 => Some(&rows[0]),
        _ => None,
    }
}

impl Evaluator<'_> {
    /// A list of rows.
    pub fn listed(&mut self, rows: &[Expr]) -> Result<Grid> {
        let mut lists = Vec::new();
        for row in rows {
            let Node::List(list) = &row.node else {
                let stop = refuse("expected a row in brackets of its own");
                return Err(stop
                    .help("write a matrix as [[a, b], [c, d]], and a decimal with a point")
                    .at(row.span));
            };
            lists.push(list.as_slice());
        }
        self.blocks(lists.into_iter())
    }

    /// Rows of scalars, or of matrices that fit together.
    pub fn blocks<'e>(&mut self, rows: impl Iterator<Item = &'e [Expr]>) -> Result<Grid> {
        let mut whole = Grid { rows: 0, columns: 0, entries: Vec::new() };
        for (row, number) in rows.zip(1..) {
            let (Some(first), Some(last)) = (row.first(), row.last()) else {
                return Err(refuse(format!("row {number} is empty")));
            };
            let mut lines: Vec<Vec<Quotient>> = Vec::new();
            for expr in row {
                let value = self.value(expr)?;
                let height = if let Value::Matrix(block) = &value { block.rows } else { 1 };
                if !lines.is_empty() && lines.len() != height {
                    let cause = format!("the blocks of row {number} differ in height");
                    let help = "a zero block is zeros(2); a parameter sigma_x needs `variables:`";
                    return Err(refuse(cause).help(help).at(expr.span));
                }
                lines.resize_with(height, Vec::new);
                match value {
                    Value::Scalar(entry) => lines[0].push(entry),
                    Value::Matrix(Grid { columns, entries, .. }) => {
                        self.coordinates.numbers.charge(entries.len())?;
                        entries.into_iter().zip(0..).for_each(|(e, k)| lines[k / columns].push(e));
                    }
                }
                ROWS.check(lines[0].len())?;
            }
            let (length, before) = (lines[0].len(), whole.columns);
            if number > 1 && length != before {
                let cause =
                    format!("row {number} has length {length}, but row 1 has length {before}");
                let help = "look for a missing comma; in MATLAB's brackets a space ends an entry";
                return Err(refuse(cause).help(help).at(first.span.to(last.span)));
            }
            (whole.rows, whole.columns) = (whole.rows + lines.len(), length);
            ROWS.check(whole.rows)?;
            whole.entries.extend(lines.into_iter().flatten());
        }
        if whole.rows == 0 { Err(refuse("the matrix is empty")) } else { Ok(whole) }
    }

    fn matrix(&mut self, expr: &Expr) -> Result<Grid> {
        self.value(expr)?.into_matrix(expr.span)
    }

    pub fn constructed(&mut self, function: Function, arguments: &[Expr]) -> Result<Grid> {
        match (function, arguments) {
            (Function::Kron, [first, rest @ ..]) if !rest.is_empty() => {
                rest.iter().try_fold(self.matrix(first)?, |product, factor| {
                    let factor = self.matrix(factor)?;
                    self.coordinates.kronecker(&product, &factor)
                })
            }
            (Function::Diag, [only]) => self.diagonal(only),
            (Function::Diag, [first, _]) if items(first).is_some_and(is_flat) => {
                Err(ambiguous("diag of a list and one more argument", "write the matrix out"))
            }
            (Function::Diag | Function::BlockDiag, _) => self.direct_sum(arguments),
            (Function::Eye | Function::Zeros, [rows] | [rows, _]) => {
                let (rows, columns) =
                    (self.count(rows)?, self.count(&arguments[arguments.len() - 1])?);
                match function {
                    Function::Eye => self.coordinates.identity(rows, columns),
                    _ => self.coordinates.grid(rows, columns, |_, _| Ok(Quotient::ZERO)),
                }
            }
            (Function::Pauli, [index]) => match self.count(index)? {
                index @ 0..=3 => self.coordinates.pauli(index),
                _ => Err(refuse("a Pauli matrix has the index 0, 1, 2 or 3")),
            },
            (Function::Matrix, [only]) => {
                let (grid, notation) = (self.matrix(only)?, self.scope.document.notation);
                match &only.node {
                    Node::Rows(_) if notation.numpy && grid.rows == 1 => {
                        Err(ambiguous("an array with one axis", "write [[a, b]] or [[a], [b]]"))
                    }
                    // A flat list is a column to SymPy, and a row to Maple.
                    Node::Rows(rows) if grid.rows == 1 && is_flat(&rows[0]) && !notation.maple => {
                        self.coordinates.transpose(&grid)
                    }
                    _ => Ok(grid),
                }
            }
            (Function::Matrix, [rows, entries] | [rows, _, entries]) => {
                let (rows, columns) =
                    (self.count(rows)?, self.count(&arguments[arguments.len() - 2])?);
                self.sized(rows, columns, entries)
            }
            _ => Err(wrong_count()),
        }
    }

    fn direct_sum(&mut self, blocks: &[Expr]) -> Result<Grid> {
        ROWS.check(blocks.len())?;
        let blocks = blocks.iter().map(|block| self.value(block).map(Value::into_block));
        let blocks = blocks.collect::<Result<_>>()?;
        self.coordinates.direct_sum(blocks)
    }

    /// `diag` with one argument: a list, a vector or a scalar.
    fn diagonal(&mut self, argument: &Expr) -> Result<Grid> {
        if let Some(items) = items(argument).filter(|items| is_flat(items)) {
            return self.direct_sum(items);
        }
        let grid = self.value(argument)?.into_block();
        if grid.rows.min(grid.columns) > 1 {
            let help = "give the entries on one line, as in diag(a, b, c)";
            return Err(ambiguous("diag of one matrix", help));
        }
        self.coordinates.direct_sum(grid.entries.into_iter().map(Grid::from).collect())
    }

    /// `Matrix(2, 2, entries)`, with the entries in rows, in one list or by position.
    fn sized(&mut self, rows: usize, columns: usize, entries: &Expr) -> Result<Grid> {
        let mut grid = self.coordinates.grid(rows, columns, |_, _| Ok(Quotient::ZERO))?;
        let is_entry = |item: &Expr| matches!(item.node, Node::Entry(_));
        match &entries.node {
            Node::List(items) if items.iter().all(is_entry) => {
                let mut is_given = vec![false; rows * columns];
                for item in items {
                    let Node::Entry(parts) = &item.node else { continue };
                    let (row, column) = (self.count(&parts[0])?, self.count(&parts[1])?);
                    let is_inside = (1..=rows).contains(&row) && (1..=columns).contains(&column);
                    let index = is_inside.then(|| (row - 1) * columns + column - 1);
                    let Some(index) = index.filter(|&index| !is_given[index]) else {
                        let stop = refuse("this entry is outside the matrix, or given twice");
                        return Err(stop.at(item.span));
                    };
                    (is_given[index], grid.entries[index]) = (true, self.scalar(&parts[2])?);
                }
            }
            _ => {
                let given = self.matrix(entries)?;
                if matches!(entries.node, Node::List(_)) || given.entries.len() != rows * columns {
                    grid.check_alike(&given)?;
                }
                grid.entries = given.entries;
            }
        }
        Ok(grid)
    }
}

fn is_flat(items: &[Expr]) -> bool {
    items.iter().all(|item| !matches!(item.node, Node::List(_) | Node::Rows(_)))
}

//! Matrices of quotients.

use super::{Coordinates, Quotient};
use crate::algebra::Poly;
use crate::input::limits::ROWS;
use crate::input::stop::{Result, refuse};
use std::ops::Index;

/// Never empty.
#[derive(Clone)]
pub struct Grid {
    pub rows: usize,
    pub columns: usize,
    /// Row after row.
    pub entries: Vec<Quotient>,
}

impl Index<(usize, usize)> for Grid {
    type Output = Quotient;

    fn index(&self, (row, column): (usize, usize)) -> &Quotient {
        &self.entries[row * self.columns + column]
    }
}

impl From<Quotient> for Grid {
    fn from(entry: Quotient) -> Grid {
        Grid { rows: 1, columns: 1, entries: vec![entry] }
    }
}

impl Grid {
    pub fn shape(&self) -> String {
        format!("{}x{}", self.rows, self.columns)
    }

    pub fn map(self, change: impl FnMut(Quotient) -> Result<Quotient>) -> Result<Grid> {
        Ok(Grid { entries: self.entries.into_iter().map(change).collect::<Result<_>>()?, ..self })
    }

    /// Refuses two matrices that cannot be combined entry by entry.
    pub fn check_alike(&self, other: &Grid) -> Result<()> {
        if (self.rows, self.columns) == (other.rows, other.columns) {
            return Ok(());
        }
        Err(refuse(format!("the sizes {} and {} differ", self.shape(), other.shape())))
    }
}

impl Coordinates {
    pub fn grid(
        &self,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> Result<Quotient>,
    ) -> Result<Grid> {
        ROWS.check(rows.max(columns))?;
        if rows.min(columns) == 0 {
            return Err(refuse("the matrix is empty"));
        }
        self.numbers.charge(16 * rows * columns)?;
        let entries = (0..rows * columns).map(|k| entry(k / columns, k % columns));
        Ok(Grid { rows, columns, entries: entries.collect::<Result<_>>()? })
    }

    pub fn identity(&self, rows: usize, columns: usize) -> Result<Grid> {
        self.grid(rows, columns, |i, j| Ok(Poly::integer(u8::from(i == j)).into()))
    }

    /// The identity for 0, then `σx`, `σy` and `σz`.
    pub fn pauli(&self, index: usize) -> Result<Grid> {
        let (one, i) = (Poly::one(), self.numbers.field.generator(0));
        self.grid(2, 2, |row, column| {
            Ok(Quotient::from(match (index, row, column) {
                (0 | 3, 0, 0) | (0, 1, 1) | (1, 0, 1) | (1, 1, 0) => one.clone(),
                (2, 0, 1) => -&i,
                (2, 1, 0) => i.clone(),
                (3, 1, 1) => -&one,
                _ => Poly::ZERO,
            }))
        })
    }

    pub fn transpose(&self, grid: &Grid) -> Result<Grid> {
        self.grid(grid.columns, grid.rows, |i, j| self.copy(&grid[(j, i)]))
    }

    pub fn matrix_product(&self, a: &Grid, b: &Grid) -> Result<Grid> {
        if a.columns != b.rows {
            let (a, b) = (a.shape(), b.shape());
            return Err(refuse(format!("a {a} matrix cannot be multiplied by a {b} matrix")));
        }
        self.numbers.charge(a.rows * a.columns * b.columns / 8)?;
        self.grid(a.rows, b.columns, |i, j| {
            let pairs = (0..a.columns).map(|k| (&a[(i, k)], &b[(k, j)]));
            self.dot(&pairs.filter(|(a, b)| !a.is_zero() && !b.is_zero()).collect::<Vec<_>>())
        })
    }

    pub fn matrix_power(&self, base: &Grid, exponent: u32) -> Result<Grid> {
        let identity = self.identity(base.rows, base.rows)?;
        (0..u32::BITS - exponent.leading_zeros()).rev().try_fold(identity, |power, bit| {
            let square = self.matrix_product(&power, &power)?;
            if exponent >> bit & 1 == 1 { self.matrix_product(&square, base) } else { Ok(square) }
        })
    }

    pub fn kronecker(&self, a: &Grid, b: &Grid) -> Result<Grid> {
        self.grid(a.rows * b.rows, a.columns * b.columns, |i, j| {
            self.times(&a[(i / b.rows, j / b.columns)], &b[(i % b.rows, j % b.columns)])
        })
    }

    pub fn direct_sum(&self, blocks: Vec<Grid>) -> Result<Grid> {
        let rows = blocks.iter().map(|block| block.rows).sum();
        let columns = blocks.iter().map(|block| block.columns).sum();
        let mut sum = self.grid(rows, columns, |_, _| Ok(Quotient::ZERO))?;
        let mut corner = 0;
        for block in blocks {
            for (k, entry) in block.entries.into_iter().enumerate() {
                sum.entries[corner + k / block.columns * columns + k % block.columns] = entry;
            }
            corner += block.rows * columns + block.columns;
        }
        Ok(sum)
    }
}

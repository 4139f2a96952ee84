//! A largest invertible minor of a Jacobian matrix at the origin.

use crate::algebra::{Field, Matrix, Monomial, Poly};

/// Equations, and as many variables that they determine.
pub struct Minor {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
    pub inverse: Matrix,
}

impl Minor {
    /// Takes the earliest equations, and the variables that come first in `preference`.
    pub fn of(equations: &[Poly], preference: &[usize], field: &Field) -> Minor {
        let partial =
            |row: usize, variable: usize| equations[row].coefficient(&Monomial::power(variable, 1));
        let jacobian =
            Matrix::from_fn(equations.len(), preference.len(), |i, j| partial(i, preference[j]));
        let rows = jacobian.transpose().echelon(field).pivots;
        let mut columns: Vec<usize> =
            jacobian.echelon(field).pivots.iter().map(|&j| preference[j]).collect();
        // A square root may depend on a cosine, but not the other way round.
        columns.sort_unstable();
        let minor = Matrix::from_fn(rows.len(), rows.len(), |i, j| partial(rows[i], columns[j]));
        let inverse = minor
            .inverse(field)
            .expect("independent rows and columns of full rank meet in a minor");
        Minor { rows, columns, inverse }
    }

    /// One step of Newton's method with this minor, given the chosen equations' values.
    pub fn correct(&self, images: &mut [Poly], residues: &[Poly], field: &Field) {
        for (&column, step) in self.columns.iter().zip(self.inverse.apply(residues, field.ring())) {
            images[column] = &images[column] - &step;
        }
    }
}

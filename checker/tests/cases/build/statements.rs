//! Certificates with a statement and no witness yet.

use super::*;

/// Do the roots of a polynomial in `t` split, with this many parameters near 0?
pub fn polynomial(parameters: usize, f: &str) -> Certificate {
    bare(Question::Split, parameters, Subject::Polynomial(univariate(f)))
}

/// Is the matrix diagonalizable, with this many parameters near 0?
pub fn matrix(parameters: usize, entries: &str) -> Certificate {
    fraction(parameters, entries, "1")
}

pub fn fraction(parameters: usize, entries: &str, denominator: &str) -> Certificate {
    let subject = Subject::Matrix { entries: rows(entries), denominator: poly(denominator) };
    bare(Question::Diagonalize, parameters, subject)
}

/// The paper's first example. Its eigenvalues are `x + y ± √(2x² + 2y²)`.
pub fn rellich(parameters: usize) -> Certificate {
    matrix(parameters, "2*x, x + y; x + y, 2*y")
}

pub fn parameter(name: &str) -> Parameter {
    Parameter { name: name.into(), at: poly("0"), times_pi: false }
}

pub fn bare(question: Question, parameters: usize, subject: Subject) -> Certificate {
    Certificate {
        version: VERSION,
        question,
        statement: Statement {
            numbers: vec![],
            parameters: ["x", "y", "u"][..parameters].iter().map(|name| parameter(name)).collect(),
            angles: vec![],
            radicands: vec![],
            equations: vec![],
            subject,
        },
        smoothness: Smoothness {
            rows: vec![],
            columns: vec![],
            inverse: poly("1"),
            divisors: vec![],
        },
        primes: None,
        integrality: None,
        projections: None,
        series: None,
        root_obstruction: None,
        direction_obstruction: None,
        eigenvector_obstruction: None,
    }
}

pub fn divisor(polynomial: &str, unit: &str, cofactors: &str) -> Divisor {
    Divisor { polynomial: poly(polynomial), unit: poly(unit), cofactors: list(cofactors) }
}

/// Adds to a statement.
pub trait Setting {
    fn split(self) -> Self;
    fn number(self, polynomial: &str, lower: &str, upper: &str) -> Self;
    /// The number `A = 1`, as a root of `t² − 1`, so that `A − 1` is zero and does not look it.
    fn disguised_one(self) -> Self;
    fn names(self, names: &[&str]) -> Self;
    /// Moves the first parameter.
    fn at(self, value: &str) -> Self;
    /// Chooses the first equations, given here in offsets, and takes them as the divisors too.
    fn smooth(self, equations: &str, columns: &[usize], inverse: &str) -> Self;
    /// Equations with leading coefficient 1, at the origin.
    fn on(self, equations: &str, columns: &[usize], inverse: &str) -> Self;
    /// With one parameter, makes `y` and `u` the cosine and the sine.
    fn angle(self, form: &str) -> Self;
    /// With one parameter, makes `y` the square root of `1 + x`.
    fn square_root(self) -> Self;
}

impl Setting for Certificate {
    fn split(self) -> Self {
        Certificate { question: Question::Split, ..self }
    }

    fn number(self, polynomial: &str, lower: &str, upper: &str) -> Self {
        let (polynomial, lower, upper) = (univariate(polynomial), poly(lower), poly(upper));
        self.with(|c| c.statement.numbers.push(RealNumber { polynomial, lower, upper }))
    }

    fn disguised_one(self) -> Self {
        self.number("t^2 - 1", "0", "2")
    }

    fn names(self, names: &[&str]) -> Self {
        self.with(|c| c.statement.parameters = names.iter().map(|name| parameter(name)).collect())
    }

    fn at(self, value: &str) -> Self {
        self.with(|c| c.statement.parameters[0].at = poly(value))
    }

    fn smooth(self, equations: &str, columns: &[usize], inverse: &str) -> Self {
        let divisor = |(k, polynomial)| {
            let cofactors = vec![poly("0"); columns.len() + k].with(|list| list[k] = poly("1"));
            Divisor { polynomial, unit: poly("1"), cofactors }
        };
        let smoothness = Smoothness {
            rows: (0..columns.len()).collect(),
            columns: columns.to_vec(),
            inverse: poly(inverse),
            divisors: list(equations).into_iter().enumerate().map(divisor).collect(),
        };
        Certificate { smoothness, ..self }
    }

    fn on(self, equations: &str, columns: &[usize], inverse: &str) -> Self {
        self.smooth(equations, columns, inverse).with(|c| c.statement.equations = list(equations))
    }

    fn angle(self, form: &str) -> Self {
        self.smooth("y^2 + 2*y + u^2", &[1], "1/2").with(|c| c.statement.angles = list(form))
    }

    fn square_root(self) -> Self {
        self.smooth("y^2 + 2*y - x", &[1], "1/2").with(|c| c.statement.radicands = list("1 + x"))
    }
}

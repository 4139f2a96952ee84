//! What a statement means, and that it means something.
//!
//! The statement gives a variety `X` with a real point `o`. Its coordinates are the parameters,
//! the cosine and sine of each angle, and the square roots. The angles are independent and their
//! parameters occur nowhere else, so the map from the parameters to the coordinates that do occur
//! is a submersion. Power series in the parameters then exist exactly when they do on `X`.
//!
//! Everything is rewritten here in the offsets from `o`, which so becomes the origin.

use crate::arithmetic::{Matrix, Monomial, Poly, Ring, Univariate};
use crate::budget::{self, Budget, at_most};
use crate::error::{Result, Within, require};
use crate::format::{self, Polynomial, RealNumber};
use num_traits::Signed;
use std::collections::BTreeSet;

/// The matrix or the polynomial, in offsets.
pub enum Subject {
    Matrix { entries: Matrix, denominator: Poly },
    Polynomial(Univariate),
}

/// A statement, in offsets.
pub struct Problem<'a> {
    /// Polynomials over `K`.
    pub ring: Ring<'a>,
    pub parameters: usize,
    pub coordinates: usize,
    pub angles: Vec<Poly>,
    /// Those of the circles, those of the square roots, then the statement's own.
    pub equations: Vec<Poly>,
    pub subject: Subject,
}

impl<'a> Problem<'a> {
    pub fn read(statement: &format::Statement, budget: &'a Budget) -> Result<Problem<'a>> {
        let ring = numbers(&statement.numbers, budget).within("numbers")?;
        let parameters = statement.parameters.len();
        let coordinates = parameters + 2 * statement.angles.len() + statement.radicands.len();
        at_most(coordinates as u64, budget::LENGTH, "the number of coordinates")?;
        let angles = ring.read_list(&statement.angles, statement.angles.len(), parameters)?;
        let in_angles = independent(&ring, &angles).within("angles")?;
        let mut shift = Shift { ring: &ring, images: Vec::new(), barred: in_angles };
        shift.add_parameters(&statement.parameters).within("parameters")?;

        let mut equations = Vec::new();
        for _ in &angles {
            let [cosine, sine] = [shift.add(&Poly::integer(1))?, shift.add(&Poly::zero())?];
            let square = ring.dot([[&cosine, &cosine], [&sine, &sine]])?;
            equations.push(ring.sub(&square, &Poly::integer(1))?);
        }
        for radicand in &statement.radicands {
            let radicand = shift.read(std::slice::from_ref(radicand)).within("radicand")?.remove(0);
            require!(radicand.is_real(), "a radicand is not real");
            let root = shift.add(&Poly::integer(1))?;
            equations.push(ring.sub(&ring.mul(&root, &root)?, &radicand)?);
        }
        equations.extend(shift.read(&statement.equations).within("equations")?);
        for (k, equation) in equations.iter().enumerate() {
            require!(equation.has_order(1), "equation {} does not hold at the point", k + 1);
        }
        let subject = shift.read_subject(&statement.subject)?;
        Ok(Problem { ring, parameters, coordinates, angles, equations, subject })
    }

    /// `A`, for a witness that speaks of a matrix.
    pub fn matrix(&self) -> Result<&Matrix> {
        match &self.subject {
            Subject::Matrix { entries, .. } => Ok(entries),
            Subject::Polynomial(_) => {
                Err(crate::Error::Invalid("the statement has no matrix".into()))
            }
        }
    }

    /// `A` in other variables.
    pub fn matrix_along(&self, ring: &Ring, images: &[Poly]) -> Result<Matrix> {
        self.matrix()?.iter().map(|row| ring.substitute(row, images)).collect()
    }

    /// `f` in other variables.
    pub fn polynomial_along(&self, ring: &Ring, images: &[Poly]) -> Result<Univariate> {
        match &self.subject {
            Subject::Matrix { .. } => ring.characteristic(&self.matrix_along(ring, images)?),
            Subject::Polynomial(f) => ring.substitute(f, images),
        }
    }

    /// Requires that conjugation acts on the local ring, so that "unitary" has a meaning.
    pub fn require_real(&self) -> Result<()> {
        require!(self.equations.iter().all(Poly::is_real), "an equation is not real");
        Ok(())
    }
}

/// Requires a unit: a polynomial whose value at the point is a nonzero rational.
pub fn require_unit(ring: &Ring, poly: &Poly, what: &str) -> Result<()> {
    require!(ring.coefficient(poly, &[])?.is_nonzero_rational(), "{what} is not a unit");
    Ok(())
}

/// Requires a positive degree and a unit in front, and returns the degree.
pub fn unit_degree(ring: &Ring, f: &[Poly], what: &str) -> Result<usize> {
    require!(f.len() > 1, "{what} has no positive degree");
    require_unit(ring, &f[f.len() - 1], &format!("the leading coefficient of {what}"))?;
    Ok(f.len() - 1)
}

/// `K`. Each number has a real value, since its polynomial changes sign.
fn numbers<'a>(numbers: &[RealNumber], budget: &'a Budget) -> Result<Ring<'a>> {
    let rational = Ring::rational(budget);
    let is_negative = |number: Poly| number.terms.values().any(Signed::is_negative);
    let mut ring = rational.extended(&[1, 0, 1].map(Poly::integer))?;
    for number in numbers {
        let relation = rational.read_univariate(&number.polynomial, 0)?;
        let [lower, upper] = [rational.read(&number.lower, 0)?, rational.read(&number.upper, 0)?];
        require!(is_negative(rational.sub(&lower, &upper)?), "an interval is empty");
        let ends = [rational.evaluate(&relation, &lower)?, rational.evaluate(&relation, &upper)?];
        require!(
            is_negative(rational.mul(&ends[0], &ends[1])?),
            "a polynomial does not change sign"
        );
        ring = ring.extended(&relation)?;
    }
    Ok(ring)
}

/// Requires independent real linear forms, and returns their parameters.
///
/// Real forms are independent when their Gram determinant is not zero. The statement holds no
/// inverse, so we take the determinant's norm down the tower, which is a rational.
fn independent(ring: &Ring, angles: &[Poly]) -> Result<BTreeSet<usize>> {
    for angle in angles {
        let linear = angle.terms.keys().all(|monomial| monomial.degree == 1);
        require!(linear && angle.is_real(), "an angle is not a real linear form");
    }
    let used: BTreeSet<usize> = angles.iter().flat_map(Poly::variables).collect();
    let forms =
        angles.iter().map(|angle| gradient(ring, angle, &used)).collect::<Result<Vec<_>>>()?;
    let inner =
        |i: usize, j: usize| ring.dot((0..used.len()).map(|k| [&forms[i][k], &forms[j][k]]));
    let mut norm = ring.determinant(&ring.square(angles.len(), inner)?)?;
    for generator in (0..ring.generators()).rev() {
        if norm.terms.keys().any(|monomial| monomial.generator(generator) > 0) {
            let power = |k: usize| Monomial::of_generator(generator, k as u32);
            let entry = |i: usize, j: usize| {
                let product = ring.mul(&norm, &Poly::monomial(power(i)))?;
                ring.select(&product, |m| {
                    (m.generator(generator) as usize == j).then(|| m.over(&power(j)))
                })
            };
            norm = ring.determinant(&ring.square(ring.relation(generator).len() - 1, entry)?)?;
        }
    }
    require!(!norm.is_zero(), "they are not independent");
    Ok(used)
}

/// Some partial derivatives at the point.
pub fn gradient<'v>(
    ring: &Ring,
    poly: &Poly,
    variables: impl IntoIterator<Item = &'v usize>,
) -> Result<Vec<Poly>> {
    variables
        .into_iter()
        .map(|&v| ring.coefficient(poly, &Monomial::of_variable(v, 1).powers))
        .collect()
}

/// Reads polynomials in the coordinates so far, and rewrites them in offsets.
struct Shift<'r, 'a> {
    ring: &'r Ring<'a>,
    /// Each coordinate: its value at the point plus its offset.
    images: Vec<Poly>,
    /// The parameters that may occur in angles only.
    barred: BTreeSet<usize>,
}

impl Shift<'_, '_> {
    fn add(&mut self, value: &Poly) -> Result<Poly> {
        let image = self.ring.add(value, &Poly::variable(self.images.len()))?;
        self.images.push(image.clone());
        Ok(image)
    }

    /// No name can be read as another, as a number or as an operator in the printed statement.
    fn add_parameters(&mut self, parameters: &[format::Parameter]) -> Result<()> {
        let mut taken = BTreeSet::from(["sqrt", "cos", "sin", "pi"]);
        for (k, parameter) in parameters.iter().enumerate() {
            let name = parameter.name.as_str();
            at_most(name.len() as u64, budget::NAME_BYTES, "a name's length")?;
            let plain = name.starts_with(|first: char| first.is_ascii_alphabetic())
                && name.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_');
            require!(plain, "name {} is not a letter followed by letters, digits and _", k + 1);
            require!(taken.insert(name), "the name {name} is taken");
            let value = self.ring.read(&parameter.at, 0)?;
            require!(value.is_real(), "the value of {name} is not real");
            if parameter.times_pi {
                self.barred.insert(k);
            }
            self.add(&value)?;
        }
        Ok(())
    }

    fn read(&self, list: &[Polynomial]) -> Result<Vec<Poly>> {
        let polys = self.ring.read_list(list, list.len(), self.images.len())?;
        let free = polys.iter().flat_map(Poly::variables).all(|v| !self.barred.contains(&v));
        require!(free, "a parameter that belongs in angles occurs outside them");
        self.ring.substitute(&polys, &self.images)
    }

    fn read_subject(&self, subject: &format::Subject) -> Result<Subject> {
        match subject {
            format::Subject::Polynomial(f) => {
                let f = self.read(f).within("polynomial")?;
                unit_degree(self.ring, &f, "the polynomial")?;
                Ok(Subject::Polynomial(f))
            }
            format::Subject::Matrix { entries, denominator } => {
                require!(!entries.is_empty(), "the matrix is empty");
                require!(
                    entries.iter().all(|row| row.len() == entries.len()),
                    "the matrix is not square"
                );
                let entries = entries
                    .iter()
                    .map(|row| self.read(row))
                    .collect::<Result<_>>()
                    .within("matrix")?;
                let denominator = self.read(std::slice::from_ref(denominator))?.remove(0);
                require_unit(self.ring, &denominator, "the denominator")?;
                Ok(Subject::Matrix { entries, denominator })
            }
        }
    }
}

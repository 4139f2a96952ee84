//! The witnesses that the cases of several lemmas use.

use super::*;

/// A witness, which knows its place in a certificate.
pub trait Witness {
    fn put(self, certificate: &mut Certificate);
}

macro_rules! witnesses {
    ($($kind:ty => $field:ident,)*) => {$(
        impl Witness for $kind {
            fn put(self, certificate: &mut Certificate) {
                certificate.$field = Some(self);
            }
        }
    )*};
}

witnesses! {
    Primes => primes,
    Vec<Integrality> => integrality,
    Projections => projections,
    Series => series,
    RootObstruction => root_obstruction,
    DirectionObstruction => direction_obstruction,
    EigenvectorObstruction => eigenvector_obstruction,
}

impl Witness for Integrality {
    fn put(self, certificate: &mut Certificate) {
        certificate.integrality.get_or_insert_default().push(self);
    }
}

/// Adds a witness to a certificate.
pub trait By {
    fn by(self, witness: impl Witness) -> Self;
}

impl By for Certificate {
    fn by(self, witness: impl Witness) -> Self {
        self.with(|certificate| witness.put(certificate))
    }
}

pub fn jet(degree: u32, coordinates: &str) -> Jet {
    Jet { degree, coordinates: list(coordinates) }
}

/// Points at a monomial, such as `s*z^2`.
pub fn at(monomial: &str, inverse: &str) -> Coefficient {
    Coefficient { powers: poly(monomial).1.remove(0).1, inverse: poly(inverse) }
}

pub fn factor(polynomial: &str, multiplicity: u32) -> Factor {
    Factor { polynomial: univariate(polynomial), multiplicity }
}

/// The roots of `f` are `p` at the roots of `h`. The inverse is that of `g′`.
pub fn roots(f: &str, h: &str, p: &str, inverse: &str) -> Integrality {
    Integrality {
        factor: factor(f, 1),
        relation: univariate(h),
        numerator: univariate(p),
        denominator: univariate("1"),
        denominator_inverse: poly("1"),
        jacobian_inverse: poly(inverse),
    }
}

/// A factor of degree 1.
pub fn root(value: &str) -> Integrality {
    roots(&format!("t - ({value})"), "t", value, "1")
}

pub fn double_root(value: &str) -> Integrality {
    root(value).with(|w| w.factor.multiplicity = 2)
}

/// The lean form. With no text for `W`, it is `A`. The inverse is that of `g′`.
pub fn gap(w: &str, g: &str, inverse: &str) -> Projections {
    let matrix = (!w.is_empty()).then(|| rows(w));
    Projections { matrix, spectrum: univariate(g), jacobian_inverse: poly(inverse), full: None }
}

/// The full form `p(A) = q·W`, where the monomial `q` is itself along the curve.
pub fn full(lean: Projections, minimal: &str, p: &str, q: &str, curve: Jet) -> Projections {
    let full = FullForm {
        minimal: univariate(minimal),
        unit: poly("1"),
        numerator: univariate(p),
        denominator: poly(q),
        curve,
        nonzero: at(q, "1"),
        relation: None,
    };
    Projections { full: Some(full), ..lean }
}

/// A plane in `x` and `y`, with `x = s^e` and `y = s^e·z`.
pub fn chart(plane: Jet, ramification: u32) -> Chart {
    Chart { plane, ramification, tower: vec![] }
}

pub fn branching(
    chart: Chart,
    root: &str,
    forbidden: Coefficient,
    derivative: Coefficient,
) -> RootObstruction {
    RootObstruction { chart, root: poly(root), forbidden, multiplicity: 1, derivative }
}

/// The obstruction for a polynomial that is `t² − x` on a plane that is good to degree 1.
pub fn square_root_on(plane: &str) -> RootObstruction {
    branching(chart(jet(1, plane), 2), "s", at("s", "1"), at("s", "1/2"))
}

pub fn limit(curve: Jet, order: u32) -> Limit {
    Limit { curve, polynomial: univariate("t"), order }
}

/// The inverse is that of the commutator's entry in the first row and the second column.
pub fn directions(first: Limit, second: Limit, inverse: &str) -> DirectionObstruction {
    DirectionObstruction { first, second, row: 0, column: 1, inverse: poly(inverse) }
}

/// A matrix whose eigenvalues are series and whose eigenvectors are not.
pub fn outer_product() -> Certificate {
    matrix(2, "x^2, x*y; x*y, y^2")
}

pub fn outer_directions() -> DirectionObstruction {
    directions(limit(jet(2, "s, 0"), 2), limit(jet(2, "s, s"), 2), "1")
}

/// Series in the first parameters.
pub fn series(order: u32, variables: usize, chart: &str, branches: Vec<Vec<Branch>>) -> Series {
    Series { order, free: (0..variables).collect(), chart: jet(order.max(1), chart), branches }
}

pub fn branch(theta: &str, w: &str, value: &str) -> Branch {
    Branch { theta: univariate(theta), w: poly(w), value: poly(value), vectors: vec![] }
}

/// The series of the one factor [`root`], in one variable.
pub fn value(order: u32, chart: &str, value: &str) -> Series {
    series(order, 1, chart, vec![vec![branch("t", "0", value)]])
}

/// A level whose leading coefficient is 1 in the fibre.
pub fn level(relation: &str) -> Level {
    Level { relation: poly(relation), inverse: poly("1") }
}

/// The triangular set of a squarefree `f`, whose roots are the variables after the coordinates.
pub fn primes(f: &str, relations: &str, point: &str) -> Primes {
    Primes {
        factors: vec![factor(f, 1)],
        coordinates: vec![],
        roots: relations.split_terminator(',').map(level).collect(),
        point: list(point),
        base: None,
        places: vec![],
    }
}

/// Adds the proof that a fibre is a field.
pub trait Fibre {
    fn place(self, prime: u32, residues: &[u32]) -> Self;
    /// `G` is the product of the factors modulo `prime^exponent`. It covers two generators.
    fn base(self, element: &str, g: &str, power: [u32; 2], factors: &str) -> Self;
}

impl Fibre for Primes {
    fn place(self, prime: u32, residues: &[u32]) -> Self {
        self.with(|w| w.places.push(Place { prime, residues: residues.to_vec() }))
    }

    fn base(self, element: &str, g: &str, [prime, exponent]: [u32; 2], factors: &str) -> Self {
        let (element, minimal) = (poly(element), integers(g));
        let factors = factors.split_terminator(',').map(integers).collect();
        let base = PrimitiveElement { levels: 2, element, minimal, prime, exponent, factors };
        Primes { base: Some(base), ..self }
    }
}

/// `t² − x`, whose splitting field has degree 2.
pub fn irreducible() -> Certificate {
    polynomial(1, "t^2 - x").by(square_root_on("x"))
}

pub fn irreducible_at(point: &str) -> Primes {
    primes("t^2 - x", "y^2 - x, u + y", point)
}

/// `t² − x²`, whose splitting field has degree 1.
pub fn reducible() -> Certificate {
    polynomial(1, "t^2 - x^2").by(root("x")).by(root("-x"))
}

/// Claims degree 2 for [`reducible`].
pub fn reducible_at(point: &str) -> Primes {
    primes("t^2 - x^2", "y^2 - x^2, u + y", point)
}

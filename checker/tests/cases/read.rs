//! Polynomials, lists and matrices that break the format.

use crate::build::*;

/// A valid certificate, with another polynomial for the root `s`.
fn with_root(root: Polynomial) -> Certificate {
    polynomial(1, "t^2 - x").by(RootObstruction { root, ..square_root_on("x") })
}

pub fn cases() -> Vec<Case> {
    let s = || term(1, &[1], &[]);
    let not_positive = "root-obstruction: a denominator is not positive";
    let ends_in_zero = "root-obstruction: a list of exponents ends in 0";
    let out_of_order = "root-obstruction: terms are out of order";
    let not_lowest = "root-obstruction: a polynomial is not in lowest terms";
    let diagonal = || matrix(1, "x, 0; 0, -x");
    vec![
        case("zero-denominator", with_root(raw(0, [s()]))).malformed(not_positive),
        case("negative-denominator", with_root(raw(-1, [s()]))).malformed(not_positive),
        case("padded-powers", with_root(raw(1, [term(1, &[1, 0], &[])]))).malformed(ends_in_zero),
        case("padded-generators", with_root(raw(1, [term(1, &[1], &[0])]))).malformed(ends_in_zero),
        case("falling-terms", with_root(raw(1, [term(1, &[2], &[]), s()]))).malformed(out_of_order),
        case("repeated-term", with_root(raw(1, [s(), s()]))).malformed(out_of_order),
        case("zero-term", with_root(raw(1, [s(), term(0, &[2], &[])]))).malformed(not_lowest),
        case("common-factor", with_root(raw(2, [term(2, &[1], &[])]))).malformed(not_lowest),
        case("zero-over-two", with_root(raw(2, []))).malformed(not_lowest),
        case("above-the-degree", with_root(poly("s + s^3")))
            .malformed("root-obstruction: a term lies above degree 2"),
        case("unknown-generator", with_root(poly("s + A*s^2")))
            .malformed("root-obstruction: a term has an unknown generator"),
        // Variable 1 would be the unknown t of the norm.
        case(
            "extra-variable",
            polynomial(1, "t^2 - x").by(roots("t^2 - x", "t", "y - y^2 + x", "1")),
        )
        .forges(
            "the roots ±√x are not series",
            "integrality: factor 1: a term has more than 1 variables",
        ),
        // Conjugation would leave i³ alone.
        case(
            "unreduced-power",
            matrix(0, "2, -i; -i, -2").by(gap("2, i^3; i^3, -2", "t^2 - 3", "A/6")),
        )
        .forges(
            "the matrix is not normal",
            "projections: W: row 1: a power of generator 0 is not reduced",
        ),
        case(
            "leading-zero",
            polynomial(1, "t - x").by(root("x").with(|w| w.numerator.push(poly("0")))),
        )
        .malformed("integrality: factor 1: a leading coefficient is 0"),
        case("few-rows", diagonal().by(gap("1, 0", "t^2 - 1", "A/2")))
            .malformed("projections: W: a matrix has 1 rows, not 2"),
        case("many-rows", diagonal().by(gap("1, 0; 0, -1; 0, 0", "t^2 - 1", "A/2")))
            .malformed("projections: W: a matrix has 3 rows, not 2"),
        case("short-row", diagonal().by(gap("1, 0; 0", "t^2 - 1", "A/2")))
            .malformed("projections: W: row 2: a list has 1 entries, not 2"),
        case("long-row", diagonal().by(gap("1, 0, 0; 0, -1", "t^2 - 1", "A/2")))
            .malformed("projections: W: row 1: a list has 3 entries, not 2"),
    ]
}

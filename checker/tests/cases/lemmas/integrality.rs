use crate::build::*;

const NOT_SERIES: &str = "the roots ±√x are not series";

fn over(witness: Integrality, q: &str, inverse: &str) -> Integrality {
    Integrality { denominator: univariate(q), denominator_inverse: poly(inverse), ..witness }
}

pub fn cases() -> Vec<Case> {
    let (f, inverted) = ("t^2 - x^2*(1 + y)", "(1 + x)*t^2 - 1");
    let not_characteristic =
        "integrality: factor 1: it is not the characteristic polynomial of p(w)/q(w)";
    let too_high = "integrality: factor 1: p or q has a higher degree than h";
    let square_root = |h, p, inverse| polynomial(1, "t^2 - x").by(roots("t^2 - x", h, p, inverse));
    // The norm would lose the terms of too high a degree, and the series would not.
    let linear = |p, q, inverse, value| {
        polynomial(1, "t - x").by(over(roots("t - x", "t - 1", p, "1"), q, inverse)).by(series(
            1,
            1,
            "x",
            vec![vec![branch("t - 1", "1", value)]],
        ))
    };
    vec![
        case("scaled", polynomial(2, f).by(roots(f, "t^2 - 1 - y", "x*t", "A/2"))).proves("yes"),
        case(
            "inverted",
            polynomial(1, inverted).by(over(roots(inverted, "t^2 - 1 - x", "1", "A/2"), "t", "A")),
        )
        .proves("yes"),
        case(
            "h-not-monic",
            polynomial(1, inverted).by(roots(
                inverted,
                "2 - (2 + 2*x)*t^2",
                "(1 + x)*t^2 + t - 1",
                "A/2",
            )),
        )
        .proves("yes"),
        case("q-of-full-degree", linear("x", "t", "1", "x")).proves("yes"),
        case("constant-w", square_root("t^2 - 1", "t", "A/2"))
            .forges(NOT_SERIES, not_characteristic),
        case("h-of-lower-degree", square_root("t", "0", "1"))
            .forges(NOT_SERIES, not_characteristic),
        case("h-constant", square_root("1", "0", "1"))
            .malformed("integrality: factor 1: h has no positive degree"),
        case(
            "h-without-unit",
            polynomial(1, "t^2 - x").by(over(roots("t^2 - x", "x*t^2 - 1", "1", "1"), "t", "1")),
        )
        .forges(NOT_SERIES, "integrality: factor 1: the leading coefficient of h is not a unit"),
        case(
            "q-zero",
            polynomial(2, "t^2 - x").on("y", &[1], "1").by(over(
                roots("t^2 - x", "t^2 - 1", "0", "A/2"),
                "y",
                "1",
            )),
        )
        .forges(NOT_SERIES, "integrality: factor 1: q at the point is not shown to be invertible"),
        case("p-too-long", linear("t^2 + x", "1", "1", "1 + x"))
            .forges("1 + x is no root", too_high),
        case("q-too-long", linear("x", "t^2 + 1", "1/2", "x/2")).forges("x/2 is no root", too_high),
    ]
}

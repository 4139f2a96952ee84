use crate::build::*;

pub const DEGREE_1: &str = "the splitting field has degree 1";

/// `t³ − x`, whose splitting field has degree 6.
pub fn cubic() -> Certificate {
    let obstruction = branching(chart(jet(1, "x"), 3), "s", at("s", "1"), at("s^2", "1/3"));
    let witness = primes("t^3 - x", "y^3 - x, u^2 + u*y + y^2, v + u + y", "2");
    polynomial(1, "t^3 - x").by(obstruction).by(witness.place(7, &[0]).place(5, &[0, 3]))
}

/// `t² − i·x`.
pub fn imaginary() -> Certificate {
    let obstruction = branching(chart(jet(1, "x"), 2), "A*s", at("s", "-i*A"), at("s", "-i*A/2"));
    polynomial(1, "t^2 - i*x")
        .by(obstruction.with(|w| w.chart.tower = vec![univariate("t^2 - i")]))
        .by(primes("t^2 - i*x", "y^2 - i*x, u + y", "1").place(3, &[]).place(5, &[2]))
}

/// `t² − 1 − x`, with its root `y` as a coordinate.
pub fn beside_its_root() -> Certificate {
    let witness = primes("t^2 - 1 - x", "u - 1 - y, v + 1 + y", "1").place(3, &[0]);
    let witness = witness.with(|w| w.coordinates = vec![level("y^2 + 2*y - x")]);
    polynomial(1, "t^2 - 1 - x").square_root().by(root("1 + y")).by(root("-1 - y")).by(witness)
}

pub fn cases() -> Vec<Case> {
    [of_roots(), of_coordinates()].into_iter().flatten().collect()
}

fn of_roots() -> Vec<Case> {
    let square_root = |relations| primes("t^2 - x", relations, "2").place(3, &[0]);
    let scaled = |inverse| {
        let witness = square_root("x*y^2 - x^2, u + y");
        irreducible().by(witness.with(|w| w.roots[0].inverse = poly(inverse)))
    };
    let square = || polynomial(1, "(t - x)^2").by(double_root("x"));
    let imaginary_roots = polynomial(1, "t^2 + x^2").by(root("i*x")).by(root("-i*x"));
    let consecutive = polynomial(1, "t^2 + t").by(root("0")).by(root("-1")).by(primes(
        "t^2 + t",
        "y^2 + x, u + y + 1",
        "1",
    )
    .place(3, &[0]));
    let count = "primes: there is not one relation for each root of μ";
    let no_inverse = primes("t^2 - x^2", "(x - 1)*(y^2 - x^2), u + y", "1").place(3, &[0]);
    vec![
        case("cubic", cubic()).proves("no"),
        case("imaginary", imaginary()).proves("no"),
        case("leading-coefficient", scaled("1/2")).proves("no"),
        case("split", reducible().by(primes("t^2 - x^2", "y - x, u + x", "1"))).proves("yes"),
        case(
            "square",
            square().by(primes("t - x", "y - x", "0").with(|w| w.factors[0].multiplicity = 2)),
        )
        .proves("yes"),
        case("mu-not-squarefree", square().by(primes("(t - x)^2", "y - x, u - x", "0")))
            .forges("μ is t − x", "primes: y_2 is an earlier root in the fibre"),
        case("mu-of-another-polynomial", reducible().by(irreducible_at("2").place(3, &[0])))
            .forges(DEGREE_1, "primes: the product of the factors is not f"),
        case("no-root", reducible().by(primes("t^2 - x^2", "y^2 - x, u + y", "2").place(3, &[0])))
            .forges(DEGREE_1, "primes: the Vieta relations fail at y_1"),
        case("no-second-root", irreducible().by(square_root("y^2 - x, u^2 - 3").place(7, &[0, 3])))
            .forges("the splitting field has degree 2", "primes: the Vieta relations fail at y_2"),
        // The remainder is y_1 − x.
        case("root-taken-for-a-parameter", consecutive)
            .forges(DEGREE_1, "primes: the Vieta relations fail at y_1"),
        case("no-relations", irreducible().by(primes("t^2 - x", "", "2")))
            .forges("the splitting field has degree 2", count),
        case("foreign-number", imaginary_roots.by(primes("t^2 + x^2", "y - i*x, u + i*x", "1")))
            .forges(
                "the splitting field has degree 2 over Q(x)",
                "primes: a power of generator 0 is not reduced",
            ),
        case("wrong-inverse", scaled("1")).malformed("primes: T_1: a relation is not monic"),
        case("leading-coefficient-vanishes", reducible().by(no_inverse))
            .forges(DEGREE_1, "primes: T_1: a relation is not monic"),
        case("relation-without-its-root", irreducible().by(square_root("1, u + y")))
            .malformed("primes: T_1: a relation has no positive degree"),
        case("later-root", irreducible().by(square_root("y + u, u^2 - x")))
            .malformed("primes: a term has more than 2 variables"),
        case("point-too-short", irreducible().by(irreducible_at("")))
            .malformed("primes: a list has 0 entries, not 1"),
        case("point-not-rational", irreducible().by(irreducible_at("i")))
            .malformed("primes: a term has an unknown generator"),
    ]
}

fn of_coordinates() -> Vec<Case> {
    // t² − y, where y = u = x². Each forgery makes y a non-square in the fibre.
    let on_curve = |coordinates: &str, witness: Primes| {
        let coordinates = coordinates.split_terminator(',').map(level).collect();
        polynomial(3, "t^2 - y")
            .on("x^2 - y, y - u", &[1, 2], "1")
            .by(root("x"))
            .by(root("-x"))
            .by(Primes { coordinates, ..witness })
    };
    let quadratic = || primes("t^2 - y", "v^2 - y, w + v", "1");
    vec![
        case("square-root", beside_its_root()).proves("yes"),
        case("curve", on_curve("y - x^2, u - y", primes("t^2 - y", "v - x, w + x", "1")))
            .proves("yes"),
        case("coordinate-invented", on_curve("y - 2*x^2, u - y", quadratic().place(3, &[0, 2, 2])))
            .forges(DEGREE_1, "primes: the relation of dependent coordinate 1 is not zero"),
        case(
            "later-coordinate",
            on_curve("y - 2*x^2 + u, u - x^2", quadratic().place(3, &[0, 2, 1])),
        )
        .forges(DEGREE_1, "primes: the relation of dependent coordinate 1 has a later one"),
        case(
            "coordinates-left-out",
            on_curve("", primes("t^2 - y", "v^2 - 2*x^2 + y, w + v", "1").place(3, &[0])),
        )
        .forges(DEGREE_1, "primes: there is not one relation for each dependent coordinate"),
    ]
}

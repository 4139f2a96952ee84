use crate::build::*;

pub fn rellich_obstruction() -> RootObstruction {
    let plane = Chart { tower: vec![univariate("t^2 - 2")], ..chart(jet(4, "x, y"), 1) };
    branching(plane, "s*(1 + z) + A*s*(1 + z^2/2)", at("s*z^2", "A"), at("s", "A/4"))
}

pub fn cases() -> Vec<Case> {
    let truth = "the roots are ±x";
    let false_root = |change: fn(&mut RootObstruction)| {
        polynomial(1, "t^2 - x^2").by(square_root_on("x").with(change))
    };
    let ramified = rellich_obstruction().with(|w| {
        (w.chart.ramification, w.root) = (2, poly("s^2*(1 + z) + A*s^2*(1 + z^2/2)"));
        (w.forbidden, w.derivative) = (at("s^2*z^2", "A"), at("s^2", "A/4"));
    });
    let triple = branching(chart(jet(3, "x"), 2), "s", at("s", "1"), at("s^3", "1/8"));
    vec![
        case("square-root", irreducible()).proves("no"),
        case("rellich", rellich(2).by(rellich_obstruction())).proves("no"),
        case("rellich-ramified", rellich(2).by(ramified)).proves("no"),
        case("triple", polynomial(1, "(t^2 - x)^3").by(triple.with(|w| w.multiplicity = 3)))
            .proves("no"),
        case("multiplicity-0", false_root(|w| w.multiplicity = 0))
            .forges(truth, "root-obstruction: the multiplicity is 0"),
        case("residue-at-the-bound", false_root(|_| ()))
            .forges(truth, "root-obstruction: f(λ) has a term of degree 2 or less"),
        case("derivative-overstated", false_root(|w| w.derivative = at("1", "1"))).forges(
            truth,
            "root-obstruction: the term of the derivative is not shown to be invertible",
        ),
        // c + ω would do for a first derivative, but the second needs c + 2ω.
        case(
            "multiplicity-forgotten",
            false_root(|w| (w.multiplicity, w.derivative) = (2, at("1", "1"))),
        )
        .forges(truth, "root-obstruction: f(λ) has a term of degree 2 or less"),
    ]
}

use crate::build::*;

pub fn cases() -> Vec<Case> {
    let changed =
        |change: fn(&mut DirectionObstruction)| outer_product().by(outer_directions().with(change));
    let outside = "direction-obstruction: the entry lies outside the matrix";
    let lines = |orders: [u32; 2], inverse| {
        directions(limit(jet(1, "s, 0"), orders[0]), limit(jet(1, "0, s"), orders[1]), inverse)
    };
    let shifted = lines([1, 1], "1/2").with(|w| w.second.polynomial = univariate("t - 1 - s"));
    let beyond = directions(limit(jet(3, "s, s^2"), 3), limit(jet(1, "s, 0"), 2), "-1");
    vec![
        case("outer-product", changed(|_| ())).proves("no"),
        case(
            "shifted",
            matrix(2, "1 + x + y, y; y, 1 - x + y")
                .by(shifted.with(|w| w.first.polynomial = univariate("t - 1"))),
        )
        .proves("no"),
        case("limits-commute", matrix(2, "x, 0; 0, y").by(lines([1, 1], "1"))).forges(
            "the matrix is diagonal",
            "direction-obstruction: the entry of Z₁·Z₂ − Z₂·Z₁ is not shown to be invertible",
        ),
        case("not-the-lowest-term", matrix(2, "1, y; y, -1").by(lines([0, 1], "1/2"))).forges(
            "the matrix is Hermitian with a gap",
            "direction-obstruction: second curve: P(A) has a term below s^1 at entry (1, 1)",
        ),
        case(
            "jet-read-too-far",
            matrix(2, "x^3, y - x^2; y - x^2, 0").on("x^2 - y", &[1], "-1").by(beyond),
        )
        .forges(
            "the matrix is diagonal on the variety",
            "direction-obstruction: second curve: the jet does not reach degree 2",
        ),
        case("row-outside", changed(|w| w.row = 2)).malformed(outside),
        case("column-outside", changed(|w| w.column = 2)).malformed(outside),
        case("no-matrix", polynomial(2, "t").by(outer_directions()))
            .malformed("direction-obstruction: first curve: the statement has no matrix"),
    ]
}

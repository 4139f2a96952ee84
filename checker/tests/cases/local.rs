//! The smooth point, the test for zero, and jets.

use crate::build::*;

const NOT_SERIES: &str = "the roots ±√x are not series";
const ON_THE_PARABOLA: &str = "x = y² on the variety, so the roots are ±y";

/// `t² − x` on the parabola `x = y²`.
fn parabola() -> Certificate {
    polynomial(2, "t^2 - x").on("y^2 - x", &[0], "-1")
}

fn valid() -> Certificate {
    parabola().by(root("y")).by(root("-y"))
}

pub fn cases() -> Vec<Case> {
    [minors(), divisors(), jets()].into_iter().flatten().collect()
}

fn minors() -> Vec<Case> {
    let thick = || polynomial(2, "t^2 - x").on("(y^2 - x)^2", &[0], "1").by(square_root_on("x, 0"));
    let line = || polynomial(3, "t - y").on("x, y - u", &[0, 1], "1").by(root("u"));
    let swapped = line().with(|c| {
        (c.smoothness.rows, c.smoothness.inverse) = (vec![1, 0], poly("-1"));
        c.smoothness.divisors = vec![divisor("x", "1", "0, 1"), divisor("y - u", "1", "1, 0, 0")];
    });
    let unordered = "smoothness: the minor's rows do not increase";
    vec![
        case("parabola", valid()).proves("yes"),
        case("two-equations", line()).proves("yes"),
        case("singular-point", thick()).forges(
            ON_THE_PARABOLA,
            "smoothness: the Jacobian minor is not shown to be invertible",
        ),
        case("equation-left-out", thick().smooth("", &[], "1"))
            .forges(ON_THE_PARABOLA, "smoothness: equation 1 does not reduce to 0"),
        case("minor-not-square", valid().with(|c| c.smoothness.columns.push(1)))
            .malformed("smoothness: the minor is not square"),
        case("rows-swapped", swapped).malformed(unordered),
        case("row-twice", line().with(|c| c.smoothness.rows = vec![0, 0])).malformed(unordered),
        case("row-outside", valid().with(|c| c.smoothness.rows = vec![1]))
            .malformed("smoothness: a row is no equation"),
        case("column-outside", valid().with(|c| c.smoothness.columns = vec![2]))
            .malformed("smoothness: a column is no coordinate"),
    ]
}

fn divisors() -> Vec<Case> {
    // On the line y = 0, with a second divisor that is to make t² − x a square.
    let square = |second| {
        let line = polynomial(2, "t^2 - x").on("y", &[1], "1").by(double_root("0"));
        line.with(|c| c.smoothness.divisors.push(second))
    };
    let component = polynomial(2, "t^2 - y")
        .on("y + x*y", &[1], "1")
        .with(|c| c.smoothness.divisors.push(divisor("y", "1 + x", "0, 1")));
    let no_unit = "smoothness: divisor 2: the multiplier is not a unit";
    let not_monic = "smoothness: divisor 2: the leading coefficient is not 1";
    let extra = |second| valid().with(|c| c.smoothness.divisors.push(second));
    vec![
        case("other-component", component.by(double_root("0"))).proves("yes"),
        case("divisor-invented", square(divisor("x", "1", "0, 0")))
            .forges(NOT_SERIES, "smoothness: divisor 2: it is not the stated combination"),
        case("multiplier-zero", square(divisor("x", "0", "0, 0"))).forges(NOT_SERIES, no_unit),
        case("multiplier-vanishes", square(divisor("x", "y", "x, 0"))).forges(NOT_SERIES, no_unit),
        case("divisor-from-itself", square(divisor("x", "1", "0, 0, 1")))
            .forges(NOT_SERIES, "smoothness: divisor 2: a list has 3 entries, not 2"),
        case("divisor-not-monic", extra(divisor("2*y^2 - 2*x", "1", "2, 0"))).malformed(not_monic),
        case("divisor-zero", extra(divisor("0", "1", "0, 0"))).malformed(not_monic),
    ]
}

fn jets() -> Vec<Case> {
    vec![
        case("jet-from-elsewhere", polynomial(1, "t^2 - 1 - x").by(square_root_on("x - 1")))
            .forges(
                "√(1 + x) is a series",
                "root-obstruction: chart: the jet does not start at the point",
            ),
        case("jet-off-the-variety", parabola().by(square_root_on("x, 0"))).forges(
            ON_THE_PARABOLA,
            "root-obstruction: chart: the jet leaves the variety by degree 1",
        ),
        case("jet-too-short", parabola().by(square_root_on("x")))
            .malformed("root-obstruction: chart: a list has 1 entries, not 2"),
    ]
}

use crate::build::*;

pub fn cases() -> Vec<Case> {
    let itself = |f, inverse| polynomial(1, f).by(roots(f, f, "t", inverse));
    let singular = "integrality: factor 1: jacobian: the derivative at the point is not shown to be invertible";
    vec![
        case("cubic", itself("t^3 - t - x", "3*A^2/2 - 1")).proves("yes"),
        case("double-root", itself("t^2 - x", "1"))
            .forges("the roots ±√x are not series", singular),
        // The derivative is not zero modulo g, only a zero divisor.
        case("one-double-root", itself("(t^2 - x)*(t - 1)", "1"))
            .forges("the roots ±√x are not series", singular),
        case("zero-ring", matrix(1, "1").by(gap("", "1", "0")))
            .malformed("projections: jacobian: a relation has no positive degree"),
    ]
}

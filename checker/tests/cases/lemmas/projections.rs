use crate::build::*;

const RELLICH: &str = "Rellich's matrix is not diagonalizable";
const NOT_NORMAL: &str = "the matrix is not normal";
const CHI: &str = "t^2 - 2*(x + y)*t - (x - y)^2";

fn signs() -> Projections {
    gap("1, 0; 0, -1", "t^2 - 1", "A/2")
}

fn identity() -> Projections {
    gap("1, 0; 0, 1", "t - 1", "1")
}

fn changed(witness: Projections, change: impl FnOnce(&mut FullForm)) -> Projections {
    witness.with(|w| change(w.full.as_mut().unwrap()))
}

/// `x·diag(1, 1, −1)`, in the full form with a relation `h`.
pub fn repeated(h: &str) -> Certificate {
    let lean = gap("1, 0, 0; 0, 1, 0; 0, 0, -1", "t^2 - 1", "A/2");
    let witness = full(lean, "t^2 - x^2", "t", "x", jet(1, "s"));
    matrix(1, "x, 0, 0; 0, x, 0; 0, 0, -x")
        .by(changed(witness, |form| form.relation = Some(univariate(h))))
}

pub fn cases() -> Vec<Case> {
    [lean_form(), full_form(), relations()].into_iter().flatten().collect()
}

fn lean_form() -> Vec<Case> {
    let blown_up = gap("2*x, x + 1; x + 1, 2", "t^2 - 2*t - 1", "(A - 1)/4");
    let singular =
        "projections: jacobian: the derivative at the point is not shown to be invertible";
    let skew = "projections: W is not Hermitian at entry (1, 2)";
    vec![
        case("blown-up", matrix(2, "2*x*y, x*y + y; x*y + y, 2*y").by(blown_up)).proves("yes"),
        case("complex", matrix(1, "1, i*x; -i*x, -1").by(gap("", "t^2 - 1", "A/2"))).proves("yes"),
        case("normal", matrix(1, "i*x, 0; 0, 1").by(signs())).proves("yes"),
        case("triangular", matrix(0, "1, 1; 0, -1").by(gap("", "t^2 - 1", "A/2")))
            .forges(NOT_NORMAL, skew),
        case("symmetric", matrix(0, "2, i; i, -2").by(gap("", "t^2 - 3", "A/6")))
            .forges(NOT_NORMAL, skew),
        case("no-gap", rellich(2).by(gap("", "t^2", "1"))).forges(RELLICH, singular),
        // g(W) = 0 shows only that W has at most these eigenvalues.
        case("invented-eigenvalue", rellich(2).by(gap("1, 0; 0, 1", "t^2 - 1", "A/2")))
            .forges(RELLICH, "projections: a root of g is no eigenvalue of W at the point"),
        case("few-eigenvalues", rellich(2).by(identity())).forges(
            RELLICH,
            "projections: W is shown to have 1 distinct eigenvalues at the point, not 2",
        ),
        case("not-commuting", rellich(2).by(signs()))
            .forges(RELLICH, "projections: A·W ≠ W·A at entry (1, 2)"),
        case("no-matrix", polynomial(1, "t^2 - x").by(signs()))
            .malformed("projections: the statement has no matrix"),
    ]
}

fn full_form() -> Vec<Case> {
    let scalar = |mu, curve| full(identity(), mu, "1", "1", jet(0, curve));
    let no_q = "projections: q along the curve is not shown to be invertible";
    let q_zero =
        changed(full(signs(), CHI, "0", "1", jet(0, "0, 0")), |form| form.denominator = poly("0"));
    // q is the equation of the variety, and s² along the line of x.
    let q_on_variety = |degree| {
        let witness = full(signs(), CHI, "0", "x^2", jet(degree, "s, 0, 0"));
        let witness = changed(witness, |form| form.denominator = poly("x^2 - u"));
        rellich(3).on("x^2 - u", &[2], "-1").by(witness)
    };
    let scaled = |unit: &str, q| {
        let witness = full(signs(), "t^2 - 1", "t", "x", jet(1, "s"));
        let witness =
            changed(witness, |form| (form.unit, form.denominator) = (poly(unit), poly(q)));
        matrix(1, "1, 0; 0, -1").by(witness)
    };
    vec![
        case("unit", scaled("1 + x", "1 + x")).proves("yes"),
        case("mu-too-long", rellich(2).by(scalar(CHI, "0, 0")))
            .forges(RELLICH, "projections: μ and g differ in degree"),
        case("mu-not-annihilating", rellich(2).by(scalar("t", "0, 0")))
            .forges(RELLICH, "projections: μ(A) ≠ 0 at entry (1, 1)"),
        case("mu-zero", rellich(3).on("u", &[2], "1").by(scalar("u*t", "0, 0, 0")))
            .forges(RELLICH, "projections: the leading coefficient of μ is not a unit"),
        case("q-zero", rellich(2).by(q_zero)).forges(RELLICH, no_q),
        case("q-read-too-far", q_on_variety(1)).forges(RELLICH, no_q),
        case("q-off-the-variety", q_on_variety(2))
            .forges(RELLICH, "projections: the jet leaves the variety by degree 2"),
        case("w-unrelated", rellich(2).by(full(signs(), CHI, "0", "1", jet(0, "0, 0"))))
            .forges(RELLICH, "projections: u·p(A) ≠ q·W at entry (1, 1)"),
        case("u-vanishes", scaled("x", "x"))
            .implied("W lies in Frac(O)[A] whatever u is", "projections: u is not a unit"),
    ]
}

fn relations() -> Vec<Case> {
    let itself = |h| {
        let witness = full(gap("", "t^2 - 1", "A/2"), "t^2 - 1 - x^2", "t", "1", jet(0, "0"));
        matrix(1, "1, x; x, -1").by(changed(witness, |form| form.relation = Some(univariate(h))))
    };
    let (truth, reason) =
        ("h is not the minimal polynomial of W", "projections: h(W) ≠ 0 at entry (1, 1)");
    vec![
        case("repeated", repeated("t^2 - 1")).proves("yes"),
        case("h-is-mu", itself("t^2 - 1 - x^2")).proves("yes"),
        case("h-of-another-matrix", repeated("t^2 - x^2")).forges(truth, reason),
        case("h-at-the-point-only", itself("t^2 - 1")).forges(truth, reason),
        case("h-too-long", repeated("t^3 - t"))
            .forges(truth, "projections: h and g differ in degree"),
        case("h-without-unit", repeated("x*t^2 - x")).forges(
            "h is no integrality relation",
            "projections: the leading coefficient of h is not a unit",
        ),
    ]
}

use super::primes::DEGREE_1;
use crate::build::*;

/// `t − x` beside a number, so that the fibre is `K₀`.
pub fn over_number(
    relation: &str,
    lower: &str,
    upper: &str,
    prove: impl Fn(Primes) -> Primes,
) -> Certificate {
    let witness = prove(primes("t - x", "y - x", "0"));
    polynomial(1, "t - x").number(relation, lower, upper).by(root("x")).by(witness)
}

pub fn cases() -> Vec<Case> {
    let reducible_there = "primes: fibre: place 1: the relation is reducible there";
    let not_a_field = "the number's polynomial is not prime";
    // t² − 2x² splits over Q(A), and t² − 2 is irreducible modulo 3.
    let over = |number, value: &str, first: u32, residue: u32| {
        let witness = primes("t^2 - 2*x^2", "y^2 - 2*x^2, u + y", "1");
        polynomial(1, "t^2 - 2*x^2")
            .number(number, "0", "5")
            .by(root(value))
            .by(root(&format!("-{value}")))
            .by(witness.place(first, &[0]).place(3, &[0, residue]))
    };
    let base = || irreducible_at("2").base("A", "t^2 - 2", [3, 3], "t^2 - 2");
    let levels = |levels| base().with(|w| w.base.as_mut().unwrap().levels = levels);
    let count = "primes: fibre: there is not one place for each level above the base";
    let at_place = |prime, residues| irreducible().by(irreducible_at("2").place(prime, residues));
    vec![
        case("place", at_place(3, &[0])).proves("no"),
        case("large-place", at_place(4_294_967_291, &[0])).proves("no"),
        case("place-with-fractions", irreducible().by(irreducible_at("1/2").place(5, &[0])))
            .proves("no"),
        case("quartic", over_number("t^4 - 2", "1", "2", |w| w.place(5, &[0]))).proves("yes"),
        case("base", irreducible().by(base())).proves("no"),
        case("base-of-every-level", irreducible().by(levels(3))).proves("no"),
        case("no-places", reducible().by(reducible_at("1"))).forges(DEGREE_1, count),
        case("spare-place", irreducible().by(base().place(3, &[0]))).malformed(count),
        case("reducible", reducible().by(reducible_at("1").place(3, &[0])))
            .forges(DEGREE_1, reducible_there),
        case("reducible-modulo-7", reducible().by(reducible_at("2").place(7, &[0])))
            .forges(DEGREE_1, reducible_there),
        case(
            "reducible-without-roots",
            over_number("(t^2 - 2)*(t^2 - 3)", "1", "3/2", |w| w.place(5, &[0])),
        )
        .forges(not_a_field, reducible_there),
        // t² − 4 is coprime to t³⁵ − t modulo 35.
        case("composite-modulus", reducible().by(reducible_at("2").place(35, &[0])))
            .forges(DEGREE_1, "primes: fibre: place 1: 35 is not prime"),
        case("square-modulus", at_place(9, &[0]))
            .malformed("primes: fibre: place 1: 9 is not prime"),
        case("modulus-1", at_place(1, &[0])).malformed("primes: fibre: place 1: 1 is not prime"),
        case("modulus-0", at_place(0, &[0])).malformed("primes: fibre: place 1: 0 is not prime"),
        case("prime-in-a-denominator", reducible().by(reducible_at("2/3").place(3, &[0])))
            .forges(DEGREE_1, "primes: fibre: place 1: the prime divides a denominator"),
        case("residue-no-root", over("t^2 - 2", "A*x", 3, 1)).forges(
            DEGREE_1,
            "primes: fibre: place 2: the residue of generator 1 is no root of its relation",
        ),
        case("residue-multiple-root", over("t^2 - 18", "A*x/3", 5, 0)).forges(
            DEGREE_1,
            "primes: fibre: place 2: the residue of generator 1 is a multiple root",
        ),
        case(
            "residues-left-out",
            over("t^2 - 2", "A*x", 3, 1).with(|c| {
                c.primes.as_mut().unwrap().places[1].residues.pop();
            }),
        )
        .forges(
            DEGREE_1,
            "primes: fibre: place 2: there is not one residue for each lower generator",
        ),
        case(
            "element-of-a-subfield",
            reducible().by(reducible_at("1").base("1", "t - 1", [3, 3], "t - 1")),
        )
        .forges(DEGREE_1, "primes: fibre: G has not the degree of the base"),
        case(
            "element-no-root",
            reducible().by(reducible_at("1").base("A", "t^2 - 2", [3, 3], "t^2 - 2")),
        )
        .forges(DEGREE_1, "primes: fibre: the element is no root of G"),
        case("base-too-high", irreducible().by(levels(4)))
            .malformed("primes: fibre: the base has more levels than the fibre"),
    ]
}

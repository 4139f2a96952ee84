//! The limits that no budget raises, each with the last value that it allows where that is cheap.

use crate::build::*;
use num_bigint::BigInt;
use rellich_check::{Error, FILE_BYTES, check};

/// `x^exponent`, which would take long to read from text.
pub fn power(exponent: u32) -> Polynomial {
    raw(1, [term(1, &[exponent], &[])])
}

/// `t + constant`, with no witness.
pub fn linear(parameters: usize, constant: Polynomial) -> Certificate {
    bare(Question::Split, parameters, Subject::Polynomial(vec![constant, poly("1")]))
}

pub fn with_parameters(count: usize, certificate: Certificate) -> Certificate {
    let parameters = (0..count).map(|k| parameter(&format!("x{k}"))).collect();
    certificate.with(|c| c.statement.parameters = parameters)
}

pub fn cases() -> Vec<Case> {
    let obstruction = |change: fn(&mut RootObstruction)| {
        polynomial(1, "t^2 - x").by(square_root_on("x").with(change))
    };
    let tower = |levels| {
        let witness = square_root_on("x").with(|w| w.chart.tower = vec![univariate("t"); levels]);
        polynomial(1, "t^2 - x").by(witness)
    };
    let product = polynomial(1, "t").by(root("0").with(|w| {
        w.factor = Factor { polynomial: vec![power(40_000), poly("1")], multiplicity: 2 };
    }));
    let eigenvector = crate::lemmas::eigenvector::outer_eigenvector;
    let base = |change: fn(&mut PrimitiveElement)| {
        let witness = irreducible_at("2").base("A", "t^2 - 2", [3, 3], "t^2 - 2");
        irreducible().by(witness.with(|w| change(w.base.as_mut().unwrap())))
    };
    let witness = primes("t", "y", "0").base("A", "t^1024 - 2", [3, 3], "");
    let tall_base = polynomial(1, "t")
        .number("t^32 - 2", "1", "2")
        .number("t^32 - 3", "1", "2")
        .by(root("0"))
        .by(witness.with(|w| w.base.as_mut().unwrap().levels = 3));
    let radicands = irreducible().with(|c| c.statement.radicands = vec![poly("1"); 1024]);
    vec![
        case("most-parameters", with_parameters(1024, polynomial(1, "t").by(root("0")))).proves("yes"),
        case("parameters", with_parameters(1025, irreducible()))
            .declined("statement: the number of coordinates is 1025, above the limit of 1024"),
        case("nested-roots", radicands)
            .declined("statement: the number of coordinates is 1025, above the limit of 1024"),
        case("name", irreducible().names(&[&"x".repeat(65)]))
            .declined("statement: parameters: a name's length is 65, above the limit of 64"),
        case("exponent", linear(1, power(65_536)))
            .declined("statement: polynomial: a degree is 65536, above the limit of 65535"),
        case("exponents-that-wrap", linear(2, raw(1, [term(1, &[u32::MAX, 1], &[])])))
            .declined("statement: polynomial: a degree is 4294967296, above the limit of 65535"),
        case("degree-of-a-product", product)
            .declined("integrality: a degree is 80000, above the limit of 65535"),
        case("degree-in-t", polynomial(1, "t^1024"))
            .declined("statement: polynomial: a list's length is 1025, above the limit of 1024"),
        case("tallest-tower", tower(1023)).proves("no"),
        case("tower", tower(1024)).declined(
            "root-obstruction: tower: the number of generators is 1025, above the limit of 1024",
        ),
        case("degree-of-a-level", irreducible().by(primes("t^2 - x", "y^1024 - x, u + y", "2")))
            .declined("primes: T_1: a list's length is 1025, above the limit of 1024"),
        case("ramification", obstruction(|w| w.chart.ramification = u32::MAX))
            .declined("root-obstruction: a degree is 4294967295, above the limit of 65535"),
        case("multiplicity", obstruction(|w| w.multiplicity = u32::MAX))
            .declined("root-obstruction: a degree is 4294967296, above the limit of 65535"),
        case("order", outer_product().by(outer_directions().with(|w| w.first.order = u32::MAX)))
            .declined(
                "direction-obstruction: first curve: a degree is 4294967295, above the limit of 65535",
            ),
        case("gap", outer_product().by(eigenvector().with(|w| w.gap = u32::MAX)))
            .declined("eigenvector-obstruction: a degree is 4294967295, above the limit of 65535"),
        case("precision", base(|w| w.exponent = u32::MAX))
            .declined("primes: fibre: G: the exponent of p is 4294967295, above the limit of 16384"),
        case("number-of-factors", base(|w| w.factors = vec![integers("t"); 1025]))
            .declined("primes: fibre: G: a list's length is 1025, above the limit of 1024"),
        case("degree-of-a-base", tall_base)
            .declined("primes: fibre: G: a list's length is 1025, above the limit of 1024"),
        case("degree-of-a-factor", base(|w| w.factors = vec![integers("t^1024")]))
            .declined("primes: fibre: G: a list's length is 1025, above the limit of 1024"),
    ]
}

#[test]
fn an_integer_has_at_most_two_to_the_20_bits() {
    let outcome = |poly| check(&linear(1, poly).encode(), 1).unwrap_err();
    let large = |bits: u32| BigInt::from(1) << (bits - 1);
    let reason =
        "statement: polynomial: an integer's size in words is 16385, above the limit of 16384";
    let declined = Error::Limit(reason.into());
    assert_eq!(outcome(raw(1, [term(large((1 << 20) + 1), &[], &[])])), declined);
    assert_eq!(outcome(raw(large((1 << 20) + 1), [term(1, &[], &[])])), declined);
    let read = Error::Invalid("no witness answers the question".into());
    assert_eq!(outcome(raw(1, [term(large(1 << 20), &[], &[])])), read);
}

#[test]
fn the_budget_raises_the_size_of_a_file() {
    assert_eq!(FILE_BYTES, 8 * 1024 * 1024);
    let declined = |length: u64, budget| {
        matches!(check(&vec![0; length as usize], budget), Err(Error::Limit(_)))
    };
    assert!(!declined(FILE_BYTES, 1) && declined(FILE_BYTES + 1, 1));
    assert!(!declined(3 * FILE_BYTES, 3) && declined(3 * FILE_BYTES + 1, 3));
}

use super::fibre::over_number;
use super::primes::DEGREE_1;
use crate::build::*;

/// `K₀` by a biquadratic number `t⁴ − a·t² + b` that has four roots modulo `p^k`.
fn biquadratic([a, b]: [i64; 2], [p, k]: [u32; 2]) -> Certificate {
    let (g, modulus) = (format!("t^4 - {a}*t^2 + {b}"), i64::from(p.pow(k)));
    let roots = (0..modulus).filter(|t| (t.pow(4) - a * t * t + b) % modulus == 0);
    let factors: String = roots.map(|root| format!("t - {root},")).collect();
    over_number(&g, "3", "4", |witness| witness.base("A", &g, [p, k], &factors))
}

/// `K₀` by a number whose polynomial has a rational root, which is the first of its factors.
fn with_a_root(g: &str, power: [u32; 2], factors: &str) -> Certificate {
    over_number(g, "-1/2", "1", |witness| witness.base("A", g, power, factors))
}

pub fn cases() -> Vec<Case> {
    let two =
        |g, power, factors| irreducible().by(irreducible_at("2").base("A", g, power, factors));
    let one =
        |power, factors| reducible().by(reducible_at("1").base("A", "t^2 - 1", power, factors));
    // The bound on t² + t + 2 is exactly 2⁵.
    let tight = |power, factors| {
        irreducible().by(irreducible_at("-7").base("(A - 1)/2", "t^2 + t + 2", power, factors))
    };
    let low = "primes: fibre: G: p^k is not above the bound on a factor's coefficients";
    let not_product = "primes: fibre: G: it is not the product of the factors modulo p^k";
    let not_monic = "primes: fibre: G: a polynomial is not monic of positive degree";
    let g = "t*((t + 1)^3 - 2)";
    let shifted =
        over_number(g, "1/8", "1", |w| w.base("A", g, [31, 2], "t, t - 267, t - 282, t - 409"));
    let quadratic = "primes: fibre: G: it has a factor of degree 2";
    let not_prime = "the number's polynomial is not prime";
    let linear = "primes: fibre: G: it has a factor of degree 1";
    vec![
        case("splits-modulo-p", two("t^2 - 2", [7, 2], "t - 10, t + 10")).proves("no"),
        case("above-the-bound", tight([2, 6], "t - 37, t + 38")).proves("no"),
        case("splits-modulo-every-p", biquadratic([10, 1], [23, 2])).proves("yes"),
        case("at-the-bound", tight([2, 5], "t - 5, t + 6")).implied("the bound is not sharp", low),
        case(
            "low-precision",
            reducible().by(reducible_at("10").base("A", "t^2 - 100", [7, 1], "t - 3, t + 3")),
        )
        .forges(DEGREE_1, low),
        case("other-factors", one([3, 3], "t^2 + 1")).forges(DEGREE_1, not_product),
        case("no-factors", one([3, 3], "")).forges(DEGREE_1, not_product),
        case("equal-factors", one([2, 5], "t - 15, t + 15"))
            .forges(DEGREE_1, "primes: fibre: G: two factors are equal modulo p"),
        case("reducible-factor", one([3, 3], "t^2 - 1"))
            .forges(DEGREE_1, "primes: fibre: G: a factor is reducible modulo p"),
        case(
            "composite-modulus",
            reducible().by(reducible_at("2").base("A", "t^2 - 4", [35, 2], "t^2 - 4")),
        )
        .forges(DEGREE_1, "primes: fibre: G: 35 is not prime"),
        case("true-factor", one([3, 3], "t - 1, t + 1")).forges(DEGREE_1, linear),
        case("true-factor-unreduced", one([3, 3], "t + 28, t + 26")).forges(DEGREE_1, linear),
        case(
            "factor-t",
            reducible().by(reducible_at("1").base("A + 1", "t^2 - 2*t", [3, 3], "t - 2, t")),
        )
        .forges(DEGREE_1, linear),
        case("product-of-two", biquadratic([13, 22], [7, 4])).forges(not_prime, quadratic),
        case("positive-trace", with_a_root("t^3 + 2*t^2 + 2*t", [5, 4], "t, t + 183, t - 181"))
            .forges(not_prime, quadratic),
        case("negative-trace", with_a_root("t^3 - 2*t^2 + 2*t", [5, 4], "t, t + 181, t - 183"))
            .forges(not_prime, quadratic),
        // The cube roots of 2 add up to the modulus.
        case("trace-wraps", with_a_root("t^4 - 2*t", [31, 2], "t, t - 268, t - 283, t - 410"))
            .forges(not_prime, "primes: fibre: G: it has a factor of degree 3"),
        case("unequal-degrees", with_a_root("t^4 - 2*t", [5, 4], "t, t - 303, t^2 + 303*t + 559"))
            .forges(not_prime, "primes: fibre: G: it has a factor of degree 3"),
        case("trace-nearly-wraps", shifted)
            .forges(not_prime, "primes: fibre: G: it has a factor of degree 3"),
        case("factor-not-monic", one([3, 3], "14*t - 14, 2*t + 2")).forges(DEGREE_1, not_monic),
        case("factor-constant", two("t^2 - 2", [3, 3], "t^2 - 2, 1")).malformed(not_monic),
        case("g-not-monic", two("2*t^2 - 4", [3, 4], "t^2 - 2")).malformed(not_monic),
    ]
}

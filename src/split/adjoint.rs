//! A generator of low degree, by linear algebra.
//!
//! Every integral element is `P(t)/h′(t)` for a polynomial `P`, and so is its product with the
//! derivative `∂t = −∂h/h′`. Where the roots meet only transversally and in pairs, these two linear
//! conditions describe the normalization exactly. Elsewhere they let in elements with poles, which
//! are multiplied by their polar divisor until they have none.

use super::generator::{self, Along, Generator, Step};
use crate::algebra::{Monomial, Poly, Residues, Univariate};
use crate::local::{
    Condition, Denominator, Direction, Germ, Interpolation, Local, Probe, Start, Unknown,
    polynomial_kernel,
};
use crate::modular::Quotient;

/// `start` has a monic relation.
pub fn generator(
    local: &Local,
    f: &Univariate,
    start: &Generator,
    unknowns: usize,
) -> Option<Generator> {
    let (h, ring) = (&start.relation, local.ring());
    let steps = |numerator: &Univariate| {
        start.steps_and(Step { numerator: numerator.clone(), denominator: h.derivative() })
    };
    let mut best = h.derivative().raised(1);
    let mut count = values_at_point(local, f, &steps(&best))?;
    let without_pole = |numerator: Univariate| {
        if values_at_point(local, f, &steps(&numerator)).is_some() {
            return Some(numerator);
        }
        let relation =
            Generator::recognize(local, f, steps(&numerator), unknowns, Denominator::Any)?.relation;
        let (poles, most) = (
            local.field.radical(relation.leading(), local.coordinates),
            relation.leading().order()?,
        );
        let multiples =
            std::iter::successors(Some(numerator), |last| Some(last.scaled(&poles, ring)));
        multiples
            .skip(1)
            .take(most as usize)
            .find(|multiple| values_at_point(local, f, &steps(multiple)).is_some())
    };
    for numerator in numerators(local, h, unknowns)?.into_iter().filter_map(without_pole) {
        for weight in [0, 1, -1, 2, 5] {
            let candidate = &numerator + &best.scaled(&Poly::integer(weight), ring);
            let Some(found) = values_at_point(local, f, &steps(&candidate)) else { break };
            if found == h.degree() {
                match Generator::recognize(
                    local,
                    f,
                    steps(&candidate),
                    unknowns,
                    Denominator::Unit,
                )? {
                    generator if generator.is_separable(local) => return Some(generator),
                    // It has a pole that one curve does not show.
                    _ => break,
                }
            }
            if found > count && weight != 0 {
                (best, count) = (candidate, found);
                break;
            }
        }
    }
    None
}

/// How many values an element has at the point along a generic curve; `None` if it has a pole.
fn values_at_point(local: &Local, f: &Univariate, steps: &[Step]) -> Option<usize> {
    let probe = generator::probe(local, Start::Point, f, steps);
    let embedding = probe.sampler.embedding();
    let h = probe.run(&embedding, 4, |germ| {
        let Along { algebra, element } = Along::new(germ, f, steps)?;
        let h = algebra.characteristic(&element).0;
        h.iter().all(|coefficient| coefficient.end() > 0).then_some(h)
    })?;
    let at_point = Residues::new(
        h.iter().map(|c| (c.order() >= 0).then(|| c.digit(0))).collect::<Option<_>>()?,
    );
    Some(
        at_point.degree()
            - at_point.gcd(&at_point.derivative(embedding.prime()), embedding.prime()).degree(),
    )
}

/// The degrees that the coefficients of `P` may have, when `t` counts as its growth at infinity.
struct Weights {
    /// The weight of `t`, in units of `1/SCALE`.
    root: usize,
    d: usize,
}

impl Weights {
    const SCALE: usize = 60;

    fn of(h: &Univariate) -> Weights {
        let d = h.degree();
        let growth =
            |k: usize| (h.coefficient(k).degree() as usize * Weights::SCALE).div_ceil(d - k);
        Weights { root: (0..d).map(growth).max().unwrap_or(0), d }
    }

    /// For the coefficient of `t^k`, in an element of this weight.
    fn degree(&self, k: usize, weight: usize) -> u32 {
        (((self.d - 1 - k) * self.root + weight) / Weights::SCALE) as u32
    }
}

/// The solutions `P` that are no multiples of lower ones, lowest first.
fn numerators(local: &Local, h: &Univariate, most: usize) -> Option<Vec<Univariate>> {
    let (weights, d) = (Weights::of(h), h.degree());
    let list = |weight: usize| {
        let part = |k: usize| {
            Some(
                local
                    .monomials(weights.degree(k, weight), most)?
                    .into_iter()
                    .map(move |monomial| Unknown { component: k, monomial }),
            )
        };
        Some(
            (0..d).map(part).collect::<Option<Vec<_>>>()?.into_iter().flatten().collect::<Vec<_>>(),
        )
        .filter(|list| list.len() <= most)
    };
    let weight = (1..=most / d)
        .map(|k| k * Weights::SCALE)
        .take_while(|&weight| list(weight).is_some())
        .last()?;
    let mut unknowns = list(weight)?;
    unknowns.sort_by_key(|u| {
        (u.monomial.degree() as usize * Weights::SCALE + u.component * weights.root, u.component)
    });

    let field = local.vector_field(&Direction::random(local.free.len(), 50, &mut local.random(6)));
    let derived = h.map(|coefficient| local.derive(coefficient, &field));
    let raised = weight
        + (weights.root + field.iter().map(Poly::degree).max()? as usize * Weights::SCALE)
            .saturating_sub(Weights::SCALE);
    let targets: Vec<Vec<Monomial>> = (0..d)
        .map(|k| local.monomials(weights.degree(k, raised), 2 * most))
        .collect::<Option<_>>()?;

    let probe = Probe::new(local, Start::Anywhere, h.coefficients());
    let end = targets[0].len() + unknowns.len().div_ceil(2) + probe.margin();
    let solutions = |germ: &mut Germ| {
        let algebra = Quotient { modulus: germ.polynomial(h) };
        let (slope, root) = (
            algebra.divide(&germ.polynomial(&derived), &algebra.modulus.derivative())?,
            algebra.root(),
        );
        let columns: Vec<_> = algebra.multiples(&slope, &root).take(d).collect();
        let condition = |k: usize| Condition {
            form: columns.iter().map(|column| column.0[k].clone()).collect(),
            monomials: &targets[k],
        };
        polynomial_kernel(germ, &unknowns, &(0..d).map(condition).collect::<Vec<_>>(), end)
    };
    let numbers = probe
        .sampler
        .reconstruct(|embedding| Some(lowest(&unknowns, probe.run(embedding, end, solutions)?)))?;
    let polynomial = |solution: &[Poly]| {
        let coefficient = |k: usize| {
            let own = unknowns.iter().zip(solution).filter(|(unknown, _)| unknown.component == k);
            let (monomials, numbers): (Vec<_>, Vec<_>) =
                own.map(|(u, c)| (u.monomial.clone(), c.clone())).unzip();
            Interpolation::assemble(&monomials, &numbers)
        };
        Univariate::new((0..d).map(coefficient).collect())
    };
    Some(numbers.chunks(unknowns.len()).map(polynomial).collect())
}

/// The solutions whose last unknown is no multiple of an earlier solution's, each at full length.
fn lowest(unknowns: &[Unknown], solutions: Vec<Vec<u32>>) -> Vec<u32> {
    let (mut leads, mut kept): (Vec<&Unknown>, Vec<u32>) = (Vec::new(), Vec::new());
    for mut solution in solutions {
        let last = &unknowns[solution.len() - 1];
        if !leads
            .iter()
            .any(|lead| lead.component == last.component && lead.monomial.divides(&last.monomial))
        {
            leads.push(last);
            solution.resize(unknowns.len(), 0);
            kept.extend(solution);
        }
    }
    kept
}

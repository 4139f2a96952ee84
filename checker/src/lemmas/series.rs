//! **Lemma.** The branches are the true roots, or eigenvalues and eigenvectors, up to degree `k`.
//!
//! **Proof.** The chart is a jet of the variety in the parameters, as its cosines and sines are the
//! true ones. It is the identity on as many parameters as that variety has dimensions, so these
//! are local coordinates and the chart is the true parametrization up to degree `k`.
//!
//! The `theta` multiply to `g`, so each root `θ` of `g` belongs to exactly one branch.
//!
//! *Roots.* `θ` is a simple root of `h` at the point, so `h(w) = 0` and `w(0) = θ` determine `w` up
//! to degree `k`, and with it `p(w)/q(w)`.
//!
//! *Eigenvectors.* `θ` is real, as `W` is Hermitian, so conjugation fixes it. `W − w` is invertible
//! on the other eigenspaces of `W`, so `v` agrees up to degree `k` with its projection on the one
//! over `θ`, a true eigenvector, and `v(0) ≠ 0` makes `w` and `λ` its eigenvalues. Gram–Schmidt
//! changes these vectors above degree `k` only, and there are `n` of them.

use super::integrality::Roots;
use super::projections::Gapped;
use crate::arithmetic::{Matrix, Monomial, Poly, Ring};
use crate::error::{Result, Within, require};
use crate::format::{Branch, Eigenvector, Series};
use crate::local::Local;
use crate::statement::Subject;

/// The series ring and the coordinates in it.
struct Expansion<'a> {
    ring: Ring<'a>,
    variables: usize,
    chart: Vec<Poly>,
    /// `den`, or 1 for a polynomial.
    denominator: Poly,
}

/// A branch, over `K[θ]`.
struct Sheet<'a, 'w> {
    ring: Ring<'a>,
    w: Poly,
    /// `den·λ`.
    root: Poly,
    vectors: &'w [Eigenvector],
}

pub fn check_roots(local: &Local, series: &Series, factors: &[Roots]) -> Result<()> {
    let expansion = Expansion::new(local, series)?;
    require!(
        series.branches.len() == factors.len(),
        "there is not one list of branches for each factor"
    );
    for (k, roots) in factors.iter().enumerate() {
        let along = |f: &[Poly]| expansion.ring.substitute(f, &expansion.chart);
        let (h, p, q) = (along(&roots.h)?, along(&roots.p)?, along(&roots.q)?);
        let check = |Sheet { ring, w, root, vectors }: Sheet| {
            require!(vectors.is_empty(), "a root has vectors");
            require!(ring.evaluate(&h, &w)?.is_zero(), "h(w) ≠ 0");
            let product = ring.mul(&ring.evaluate(&q, &w)?, &root)?;
            require!(product == ring.evaluate(&p, &w)?, "the value is not p(w)/q(w)");
            Ok(())
        };
        expansion
            .each_branch(&series.branches[k], &roots.g, check)
            .within(format!("factor {}", k + 1))?;
    }
    Ok(())
}

pub fn check_eigenvectors(local: &Local, series: &Series, gapped: &Gapped) -> Result<()> {
    let expansion = Expansion::new(local, series)?;
    require!(series.branches.len() == 1, "there is not exactly one list of branches");
    let Expansion { ring, chart, variables, .. } = &expansion;
    let a = local.problem.matrix_along(ring, chart)?;
    let w: Matrix =
        gapped.w.iter().map(|row| ring.substitute(row, chart)).collect::<Result<_>>()?;
    let same = a == w;
    expansion.each_branch(&series.branches[0], &gapped.g, |sheet| {
        require!(!sheet.vectors.is_empty(), "it has no vector");
        let mut earlier = Vec::new();
        for vector in sheet.vectors {
            let v = sheet.ring.read_list(&vector.entries, a.len(), *variables)?;
            let column: Vec<&Poly> = v.iter().collect();
            sheet.ring.require_eigenvector(&w, &sheet.w, &column, "W·v ≠ w·v")?;
            if !same || sheet.w != sheet.root {
                sheet.ring.require_eigenvector(&a, &sheet.root, &column, "A·v ≠ den·λ·v")?;
            }
            check_orthogonal(&sheet.ring, vector, &v, &earlier)?;
            earlier.push(v);
        }
        Ok(())
    })?;
    let count = |branch: &Branch| (branch.theta.len() - 1) * branch.vectors.len();
    let count: usize = series.branches[0].iter().map(count).sum();
    require!(count == a.len(), "the branches hold {count} vectors, not {}", a.len());
    Ok(())
}

fn check_orthogonal(
    ring: &Ring,
    vector: &Eigenvector,
    v: &[Poly],
    earlier: &[Vec<Poly>],
) -> Result<()> {
    let conjugate: Vec<Poly> =
        v.iter().map(|entry| ring.conjugate(entry)).collect::<Result<_>>()?;
    let inner = |other: &[Poly]| ring.dot((0..v.len()).map(|k| [&other[k], &conjugate[k]]));
    for other in earlier {
        require!(inner(other)?.is_zero(), "two vectors are not orthogonal");
    }
    let norm = ring.read(&vector.norm, 0)?;
    require!(inner(v)? == norm, "⟨v, v⟩ is not the stated norm");
    ring.invertible(&norm, &vector.inverse, "a norm")
}

impl<'a> Expansion<'a> {
    fn new(local: &Local<'a>, series: &Series) -> Result<Expansion<'a>> {
        let (problem, variables) = (&local.problem, series.free.len());
        let fixed = local.dependent.len() + problem.angles.len();
        require!(
            variables + fixed == problem.coordinates,
            "the variables are not as many as the dimension"
        );
        require!(series.free.is_sorted(), "the variables are out of order");
        require!(series.chart.degree == series.order.max(1), "the chart's degree is not the order");
        let chart = local.jet(&series.chart, variables).within("chart")?;
        for (k, &parameter) in series.free.iter().enumerate() {
            let kept = parameter < problem.parameters && chart[parameter] == Poly::variable(k);
            require!(kept, "the chart does not send variable {} to its parameter", k + 1);
        }
        let ring = local.ring().truncated(series.chart.degree);
        for (k, angle) in ring.substitute(&problem.angles, &chart)?.iter().enumerate() {
            let first = problem.parameters + 2 * k;
            check_circle(&ring, angle, &chart[first], &chart[first + 1])?;
        }
        let ring = ring.truncated(series.order);
        let denominator = match &problem.subject {
            Subject::Matrix { denominator, .. } => {
                ring.substitute(std::slice::from_ref(denominator), &chart)?.remove(0)
            }
            Subject::Polynomial(_) => Poly::integer(1),
        };
        Ok(Expansion { ring, variables, chart, denominator })
    }

    /// Requires that the branches share out the roots of `g`, and that each passes a check.
    fn each_branch(
        &self,
        branches: &[Branch],
        g: &[Poly],
        check: impl Fn(Sheet) -> Result<()>,
    ) -> Result<()> {
        let mut product = vec![Poly::integer(1)];
        for (k, branch) in branches.iter().enumerate() {
            let place = format!("branch {}", k + 1);
            let sheet = self.read_branch(branch).within(&place)?;
            product = self.ring.convolve(&product, sheet.ring.relation(self.ring.generators()))?;
            check(sheet).within(&place)?;
        }
        require!(product == g, "the branches' polynomials do not multiply to g");
        Ok(())
    }

    fn read_branch<'w>(&self, branch: &'w Branch) -> Result<Sheet<'a, 'w>> {
        let ring = self.ring.extended(&self.ring.read_univariate(&branch.theta, 0)?)?;
        let w = ring.read(&branch.w, self.variables)?;
        require!(ring.coefficient(&w, &[])? == ring.top()?, "w is not θ at the point");
        let root = ring.mul(&self.denominator, &ring.read(&branch.value, self.variables)?)?;
        Ok(Sheet { ring, w, root, vectors: &branch.vectors })
    }
}

/// Requires `1 + cosine + i·sine = exp(i·angle)`. On the circle, that determines both offsets.
fn check_circle(ring: &Ring, angle: &Poly, cosine: &Poly, sine: &Poly) -> Result<()> {
    let i = Poly::monomial(Monomial::of_generator(0, 1));
    let (step, mut term) = (ring.mul(&i, angle)?, Poly::integer(1));
    let mut rest = ring.mul_add(&i, sine, cosine)?;
    for k in 1..=ring.degree {
        term = ring.mul(&ring.mul(&term, &step)?, &Poly::integer(k).reciprocal())?;
        rest = ring.sub(&rest, &term)?;
    }
    require!(rest.is_zero(), "the chart has not the true cosine and sine of an angle");
    Ok(())
}

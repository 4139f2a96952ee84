//! The roots of `f` on planes through the point, as series in `s` and `z`.
//!
//! The free coordinates are `s·(line + z·slope)`. If the line is generic, the discriminant is a power
//! of `s` times a unit, and each root on the line lifts in `z` (Abhyankar–Jung).

use super::line::{self, Branch};
use crate::algebra::{Monomial, Poly, Random, Substitution, Univariate};
use crate::local::{Direction, Local};
use crate::race::MAX_DEPTH;
use rellich_check::format;

/// Up to this depth, expansions are cheap enough to try on many planes.
const SHALLOW: u32 = 6;

#[derive(Clone)]
struct Plane {
    line: Direction,
    slope: Direction,
}

/// One root on one plane, up to a total degree.
pub struct Expansion<'a> {
    plane: &'a Plane,
    pub branch: &'a Branch,
    pub root: Poly,
    pub depth: u32,
}

/// The coordinates in `s` and `z`, and the chart as the certificate has it.
pub struct Chart {
    pub images: Vec<Poly>,
    pub written: format::Chart,
}

impl Plane {
    fn images(&self, local: &Local, e: u32, degree: u32) -> (Vec<Poly>, format::Jet) {
        let jet = local.jet(&[&self.line, &self.slope], degree / e);
        let blown_up =
            |m: &Monomial| Some(Monomial::from_exponents(&[e * m.degree(), m.exponent(1)]));
        let images =
            jet.coordinates.iter().map(|c| c.map_monomials(blown_up).truncated(degree)).collect();
        (images, jet.write(&local.field))
    }

    fn polynomial(&self, local: &Local, e: u32, degree: u32) -> Univariate {
        let ring = local.field.ring().truncated(degree);
        local.subject.along(&self.images(local, e, degree).0, ring).polynomial(ring)
    }

    fn only_line(&self) -> Plane {
        Plane { line: self.line.clone(), slope: Direction(vec![0; self.line.0.len()]) }
    }
}

impl Expansion<'_> {
    /// The lowest term of a series on this plane that no element of `Ô` has.
    pub fn forbidden<'p>(&self, series: &'p Poly) -> Option<&'p Monomial> {
        let e = self.branch.ramification;
        let forbidden = |m: &&Monomial| m.exponent(0) % e != 0 || m.exponent(1) > m.exponent(0) / e;
        series.terms().iter().map(|term| &term.monomial).find(forbidden)
    }

    /// The chart, good up to a total degree.
    pub fn chart(&self, local: &Local, degree: u32) -> Chart {
        let Branch { field, ramification, .. } = self.branch;
        let (images, plane) = self.plane.images(local, *ramification, degree);
        let tower = (local.field.generators()..field.generators())
            .map(|k| field.write_univariate(field.relation(k)));
        Chart {
            images,
            written: format::Chart { plane, ramification: *ramification, tower: tower.collect() },
        }
    }

    /// `f(root + T)` on the line `z = 0`, far enough to count the roots within `s^depth` of it.
    pub fn taylor_on_line(&self, local: &Local, root: &Poly, depth: u32) -> Univariate {
        let Branch { field, ramification: e, contact, multiplicity, .. } = self.branch;
        let degree = e * contact + *multiplicity as u32 * depth;
        let ring = field.ring().truncated(degree);
        let on_line = Substitution::new(ring, &[Poly::variable(0), Poly::ZERO]).apply(root);
        self.plane.only_line().polynomial(local, *e, degree).shifted(&on_line, ring)
    }
}

/// Expands the roots deeper and deeper, on simple planes first and on a random one last.
pub struct Planes<'a> {
    local: &'a Local,
    depth: u32,
    work: u64,
    random: Random,
}

impl<'a> Planes<'a> {
    pub fn new(local: &'a Local) -> Planes<'a> {
        Planes { local, depth: 3, work: 0, random: local.random(8) }
    }

    /// The work so far, or `None` when there is no deeper to go.
    pub fn work(&self) -> Option<u64> {
        let reach = self.local.subject.size() as u32 * (self.depth + 1);
        (!self.local.free.is_empty()
            && self.depth <= MAX_DEPTH
            && reach <= crate::algebra::MAX_DEGREE / 4)
            .then_some(self.work)
    }

    /// Offers each expansion at the next depth to `accept`, until it takes one.
    pub fn deepen<T>(&mut self, accept: impl Fn(&Expansion) -> Option<T>) -> Option<T> {
        let found = self.search(&accept);
        self.depth += self.depth.div_ceil(2);
        found
    }

    fn search<T>(&mut self, accept: &impl Fn(&Expansion) -> Option<T>) -> Option<T> {
        let dimension = self.local.free.len();
        let simple = Direction::simple(dimension);
        let [line, slope] =
            [(); 2].map(|()| Direction::random(dimension, 2 * self.depth, &mut self.random));
        let generic = Plane { line, slope };
        let reference = (dimension > 1).then(|| self.branches(&generic));

        // In two dimensions every generic line gives the same plane; in more, a few are worth trying.
        let mut lifts = if dimension > 2 && self.depth <= SHALLOW { 6 } else { 1 };
        for line in &simple {
            let alone = Plane { line: line.clone(), slope: line.clone() }.only_line();
            let branches = self.branches(&alone);
            if dimension == 1 || branches[0].ramification > 1 {
                if let Some(found) = self.offer_line(&alone, &branches[0], accept) {
                    return Some(found);
                }
            } else if reference
                .as_ref()
                .is_some_and(|reference| profile(reference) == profile(&branches))
            {
                for slope in
                    simple.iter().filter(|&slope| slope != line).take(lifts.min(dimension - 1))
                {
                    lifts -= 1;
                    if let Some(found) = self.offer_plane(
                        &Plane { line: line.clone(), slope: slope.clone() },
                        &branches,
                        accept,
                    ) {
                        return Some(found);
                    }
                }
            }
            if lifts == 0 {
                break;
            }
        }
        let reference = reference?;
        if reference[0].ramification > 1 {
            return self.offer_line(&generic.only_line(), &reference[0], accept);
        }
        if dimension > 2 || lifts > 0 {
            self.offer_plane(&generic, &reference, accept)
        } else {
            None
        }
    }

    fn branches(&mut self, plane: &Plane) -> Vec<Branch> {
        let n = self.local.subject.size();
        let f = plane.only_line().polynomial(self.local, 1, n as u32 * (self.depth + 1));
        let branches = line::branches(&self.local.field, &f, self.depth);
        let terms = |poly: &Poly| poly.terms().len() as u64 + 1;
        let (roots, coefficients): (u64, u64) = (
            branches.iter().map(|b| terms(&b.root)).sum(),
            f.coefficients().iter().map(terms).sum(),
        );
        self.work += 300 * n as u64 * roots * coefficients + 20_000;
        branches
    }

    fn offer_line<T>(
        &self,
        plane: &Plane,
        branch: &Branch,
        accept: &impl Fn(&Expansion) -> Option<T>,
    ) -> Option<T> {
        accept(&Expansion { plane, branch, root: branch.root.clone(), depth: self.depth })
    }

    fn offer_plane<T>(
        &mut self,
        plane: &Plane,
        branches: &[Branch],
        accept: &impl Fn(&Expansion) -> Option<T>,
    ) -> Option<T> {
        let depth = self.depth;
        let f = plane.polynomial(
            self.local,
            1,
            branches.iter().map(|branch| branch.contact).max()? + depth,
        );
        // A root that meets no other is a power series already, and so is its eigenvector.
        let simple = |branch: &&Branch| branch.contact == 0 && branch.multiplicity == 1;
        branches.iter().filter(|branch| !simple(branch)).find_map(|branch| {
            let root = lift(&f, branch, depth)?;
            let terms = root.terms().len() as u64;
            self.work += (20 + 2 * u64::from(depth)) * f.degree() as u64 * terms * terms
                + 100 * u64::from(depth).pow(2);
            accept(&Expansion { plane, branch, root, depth })
        })
    }
}

/// The number of clusters and the order of the discriminant, which tell a generic line.
fn profile(branches: &[Branch]) -> [usize; 3] {
    let sum =
        |part: fn(&Branch) -> usize| branches.iter().map(|b| b.field.degree() * part(b)).sum();
    [sum(|_| 1), sum(|b| b.multiplicity * b.contact as usize), sum(|b| b.ramification as usize)]
}

/// Lifts a root from `z = 0`, one power of `z` at a time; `None` if a pole in `s` appears.
///
/// A cluster of `j` roots is followed as the simple root of `f^(j−1)` that lies among them.
fn lift(f: &Univariate, branch: &Branch, depth: u32) -> Option<Poly> {
    let f = (1..branch.multiplicity).fold(f.clone(), |f, _| f.derivative());
    let (ring, reach) = (branch.field.ring(), depth + branch.contact);
    let divisor = Monomial::power(0, branch.contact);
    let by_z: Vec<Vec<Poly>> = f.coefficients().iter().map(|c| c.coefficients_in(1)).collect();
    let on_line = Univariate::new(by_z.iter().map(|c| c[0].clone()).collect());
    let slope =
        on_line.derivative().at(&branch.root, ring.truncated(reach)).over_monomial(&divisor);
    let inverse = -&ring.truncated(depth).inverse(Some(&slope).filter(|slope| slope.is_unit())?);

    // horner[k][j] is the coefficient of z^j in f_k + λ·(f_(k+1) + λ·(…)).
    let (mut root, mut horner) = (vec![branch.root.clone()], vec![Vec::new(); by_z.len()]);
    let advance = |root: &[Poly], horner: &mut [Vec<Poly>], j: usize| {
        let ring = ring.truncated(reach - j as u32);
        for k in (0..by_z.len()).rev() {
            let above = horner.get(k + 1).map_or(&[][..], |list| &list[..]);
            let product = ring.dot(root.iter().zip(above.iter().rev()));
            let value = &product + &ring.reduce(by_z[k].get(j).unwrap_or(&Poly::ZERO));
            horner[k].truncate(j);
            horner[k].push(value);
        }
    };
    advance(&root, &mut horner, 0);
    for j in 1..=depth as usize {
        advance(&root, &mut horner, j);
        let residue = &horner[0][j];
        residue.order().is_none_or(|order| order >= branch.contact).then_some(())?;
        root.push(ring.truncated(depth - j as u32).mul(&residue.over_monomial(&divisor), &inverse));
        if !root[j].is_zero() {
            advance(&root, &mut horner, j);
        }
    }
    Some(Univariate::new(root).in_variable(1))
}

//! The roots of a polynomial over `K[[s]]`, term by term (Newton–Puiseux).

use crate::algebra::{Field, Monomial, Poly, Substitution, Univariate};

/// Conjugate clusters of roots that agree up to the depth; or a root as far as the term that sets it
/// apart from the others, or its first fractional power.
#[derive(Clone)]
pub struct Branch {
    pub field: Field,
    /// `e`: the root is in `s^(1/e)`, which `root` writes as `s`.
    pub ramification: u32,
    pub root: Poly,
    /// How many roots are in one cluster.
    pub multiplicity: usize,
    /// The sum of the orders of their differences from all the other roots.
    pub contact: u32,
}

impl Branch {
    /// The degree up to which `f` must be known to find the terms of this cluster up to `depth`.
    pub fn reach(&self, depth: u32) -> u32 {
        self.contact + self.multiplicity as u32 * depth
    }

    /// Adds the term `θ·s^exponent`, for a root `θ` of an irreducible polynomial. Returns the term.
    fn extend(&mut self, factor: &Univariate, exponent: u32) -> Poly {
        let theta = if factor.degree() == 1 {
            -factor.coefficient(0)
        } else {
            self.field = self.field.extended(factor);
            self.field.top()
        };
        let term = theta.times_monomial(&Monomial::power(0, exponent));
        self.root = &self.root + &term;
        term
    }
}

/// The branches of `f`, which is known up to degree `deg f·(depth + 1)`, those over the smallest
/// fields first. If there is a ramified one, it is the only one returned.
pub fn branches(field: &Field, f: &Univariate, depth: u32) -> Vec<Branch> {
    let all = Branch {
        field: field.clone(),
        ramification: 1,
        root: Poly::ZERO,
        multiplicity: f.degree(),
        contact: 0,
    };
    let (mut open, mut done) = (vec![(all, f.clone())], Vec::new());
    while let Some((mut cluster, shifted)) = open.pop() {
        while let Some(edge) = Edge::ending_at(&shifted, cluster.multiplicity, depth) {
            let factors = cluster.field.factor(&edge.polynomial);
            if edge.run > 1 {
                let stretch = [Poly::monomial(Monomial::power(0, edge.run))];
                cluster.root =
                    Substitution::new(cluster.field.ring(), &stretch).apply(&cluster.root);
                cluster.ramification = edge.run;
                cluster.extend(&factors[0].polynomial, edge.rise);
                return vec![cluster];
            }
            let height = edge.order + cluster.multiplicity as u32 * edge.rise;
            for factor in factors.iter().rev() {
                let contact = height - factor.multiplicity as u32 * edge.rise;
                let mut part =
                    Branch { multiplicity: factor.multiplicity, contact, ..cluster.clone() };
                let term = part.extend(&factor.polynomial, edge.rise);
                if part.multiplicity == 1 {
                    done.push(part);
                    continue;
                }
                let shifted =
                    shifted.shifted(&term, part.field.ring().truncated(part.reach(depth + 1)));
                open.push((part, shifted));
            }
            cluster.multiplicity -= edge.polynomial.degree();
            cluster.contact = height - cluster.multiplicity as u32 * edge.rise;
        }
        if cluster.multiplicity > 0 {
            done.push(cluster);
        }
    }
    done.sort_by_key(|branch| (branch.field.degree(), branch.root.clone()));
    done
}

/// An edge of the Newton polygon. Its roots have the order `rise/run`, in lowest terms.
struct Edge {
    rise: u32,
    run: u32,
    /// The order of the coefficient at its right end.
    order: u32,
    /// Its roots are those roots' first coefficients.
    polynomial: Univariate,
}

impl Edge {
    /// The edge to the left of the coefficient of `T^right`, unless its slope passes `depth`.
    fn ending_at(f: &Univariate, right: usize, depth: u32) -> Option<Edge> {
        let order = f.coefficient(right).order()?;
        let slope = |k: usize| Some([f.coefficient(k).order()? - order, (right - k) as u32]);
        let flatter = |a: &[u32; 2], b: &[u32; 2]| (a[0] * b[1]).cmp(&(b[0] * a[1]));
        // Of equal slopes the first is taken, which is the left end.
        let [height, width] =
            (0..right).filter_map(slope).min_by(flatter).filter(|[h, w]| *h <= depth * w)?;
        let run = (1..=width).find(|run| (height * run).is_multiple_of(width))?;
        let rise = height * run / width;
        let coefficient = |back: u32| {
            let on_edge = Monomial::power(0, order + back * rise / run);
            if back.is_multiple_of(run) {
                f.coefficient(right - back as usize).coefficient(&on_edge)
            } else {
                Poly::ZERO
            }
        };
        Some(Edge {
            rise,
            run,
            order,
            polynomial: Univariate::new((0..=width).rev().map(coefficient).collect()),
        })
    }
}

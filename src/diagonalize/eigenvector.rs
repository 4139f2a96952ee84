//! The eigenvector obstruction, the complete no: expand an eigenspace on a plane until a forbidden
//! term appears.

use crate::algebra::{Matrix, Monomial, Poly, Ring, Substitution};
use crate::lift::{Expansion, Planes};
use crate::local::Local;
use crate::race::Deepening;
use rellich_check::format;

pub struct Search<'a> {
    local: &'a Local,
    planes: Planes<'a>,
}

impl<'a> Search<'a> {
    pub fn new(local: &'a Local) -> Search<'a> {
        Search { local, planes: Planes::new(local) }
    }
}

impl Deepening for Search<'_> {
    type Witness = format::EigenvectorObstruction;

    fn step(&mut self) -> Option<format::EigenvectorObstruction> {
        let local = self.local;
        self.planes.deepen(|expansion| witness(local, expansion))
    }

    /// In one variable every normal matrix is diagonalizable (Rellich). The elimination costs about `n`
    /// times as much as the eigenvalue.
    fn work(&self) -> Option<u64> {
        self.planes
            .work()
            .filter(|_| self.local.free.len() > 1)
            .map(|work| work * self.local.subject.size() as u64)
    }
}

/// An eigenspace, with the identity in some rows.
struct Kernel {
    vectors: Matrix,
    pivots: Vec<usize>,
    /// The highest order to which another eigenvalue agrees with this one.
    contact: u32,
}

/// The kernel, of known dimension, of a matrix that is known up to the degree of `depth`.
///
/// On a generic plane the matrix is equivalent to a diagonal one with entries `s^k·unit`, so each
/// pivot divides all that is left; otherwise there is no answer.
fn kernel(mut matrix: Matrix, dimension: usize, ring: Ring, depth: u32) -> Option<Kernel> {
    let n = matrix.rows();
    let (mut rows, mut columns): (Vec<usize>, Vec<usize>) = ((0..n).collect(), (0..n).collect());
    let (mut contact, mut solved) = (0, Vec::new());
    while columns.len() > dimension {
        let block: Vec<[usize; 2]> =
            rows.iter().flat_map(|&i| columns.iter().map(move |&j| [i, j])).collect();
        let power = block
            .iter()
            .flat_map(|&[i, j]| matrix[i][j].terms())
            .map(|term| term.monomial.exponent(0))
            .min()?;
        contact += power;
        let ring = ring.truncated(depth.checked_sub(contact)?);
        block.iter().for_each(|&[i, j]| {
            matrix[i][j] = matrix[i][j].over_monomial(&Monomial::power(0, power))
        });
        let units = block.iter().filter(|&&[i, j]| matrix[i][j].is_unit());
        let &[row, column] = units.min_by_key(|&&[i, j]| matrix[i][j].terms().len())?;
        rows.retain(|&i| i != row);
        columns.retain(|&j| j != column);
        let inverse = -&ring.inverse(&matrix[row][column]);
        let mut combination = vec![Poly::ZERO; n];
        for &j in &columns {
            combination[j] = ring.mul(&matrix[row][j], &inverse);
            for &i in rows.iter().filter(|_| columns.len() > dimension) {
                matrix[i][j] = &matrix[i][j] + &ring.mul(&matrix[i][column], &combination[j]);
            }
        }
        solved.push((column, combination, ring));
    }
    let mut vectors =
        Matrix::from_fn(n, dimension, |i, k| Poly::integer(u8::from(columns[k] == i)));
    for (row, combination, ring) in solved.iter().rev() {
        for k in 0..dimension {
            vectors[*row][k] = ring.dot(combination.iter().zip(vectors.column(k)));
        }
    }
    Some(Kernel { vectors, pivots: columns, contact })
}

fn witness(local: &Local, expansion: &Expansion) -> Option<format::EigenvectorObstruction> {
    let (field, depth, j) =
        (&expansion.branch.field, expansion.depth, expansion.branch.multiplicity);
    // A cluster that meets no other root has a projection over Ô.
    (expansion.branch.contact > 0 && expansion.branch.ramification == 1).then_some(())?;
    let (ring, chart) = (field.ring().truncated(depth), expansion.chart(local, depth));
    let mut substitution = Substitution::new(ring, &chart.images);
    let shifted =
        local.matrix()?.map(|entry| substitution.apply(entry)).plus_scalar(&-&expansion.root);
    let Kernel { vectors, pivots, contact } = kernel(shifted.clone(), j, ring, depth)?;

    let places = vectors
        .entries()
        .iter()
        .enumerate()
        .filter_map(|(k, entry)| Some((expansion.forbidden(entry)?, k)));
    let (forbidden, place) = places.min().filter(|(term, _)| term.degree() + contact <= depth)?;
    let (gap, reach) = (contact + 1, contact + forbidden.degree());
    let ring = ring.truncated(reach);
    let (value, short) = (ring.reduce(&expansion.root), vectors.map(|entry| ring.reduce(entry)));
    shifted.mul(&short, ring).is_zero().then_some(())?;

    let leading = expansion
        .taylor_on_line(local, &value, gap)
        .coefficient(j)
        .times_monomial(&Monomial::power(0, gap * j as u32));
    let c = leading.order()?;
    Some(format::EigenvectorObstruction {
        chart: expansion.chart(local, reach.max(c)).written,
        value: field.write(&value),
        vectors: field.write_matrix(&short),
        pivots,
        row: place / j,
        column: place % j,
        forbidden: field.write_coefficient(&vectors.entries()[place], forbidden),
        gap,
        leading: field.write_coefficient(&leading, &Monomial::power(0, c)),
    })
}

//! Lattice reduction (Lenstra, Lenstra and Lovász) for bases with small entries.

/// Independent integer rows. Floats only choose the row operations, which are exact.
pub(super) struct Lattice {
    pub rows: Vec<Vec<i64>>,
}

/// The Gram–Schmidt process on the rows.
struct Orthogonal {
    /// The coefficients of each row on the orthogonal parts of the earlier ones.
    mu: Vec<Vec<f64>>,
    /// The squared length of each row's orthogonal part.
    lengths: Vec<f64>,
}

/// Rounding errors grow with each exchange, so the floats are recomputed after this many.
const EXCHANGES: usize = 400;

impl Lattice {
    /// Reduces the basis, and drops the last rows if no vector of squared length at most `bound`
    /// can use them.
    pub fn reduce(&mut self, bound: f64) {
        loop {
            let mut orthogonal = Orthogonal::of(&self.rows);
            if self.exchange(&mut orthogonal) == 0 {
                // The factor is far above the rounding error on a reduced basis.
                let last = orthogonal.lengths.iter().rposition(|&length| length <= 1.5 * bound);
                return self.rows.truncate(last.map_or(0, |last| last + 1));
            }
        }
    }

    /// Works towards a reduced basis, and returns how many exchanges it made.
    fn exchange(&mut self, orthogonal: &mut Orthogonal) -> usize {
        let (mut k, mut exchanges) = (1, 0);
        while k < self.rows.len() && exchanges < EXCHANGES {
            for j in (0..k).rev() {
                if orthogonal.mu[k][j].abs() > 0.51 {
                    let times = orthogonal.mu[k][j].round();
                    let (earlier, later) = self.rows.split_at_mut(k);
                    later[0].iter_mut().zip(&earlier[j]).for_each(|(a, b)| *a -= times as i64 * b);
                    let (earlier, later) = orthogonal.mu.split_at_mut(k);
                    subtract(&mut later[0], times, &earlier[j]);
                    later[0][j] -= times;
                }
            }
            let mu = orthogonal.mu[k][k - 1];
            if orthogonal.lengths[k] >= (0.9 - mu * mu) * orthogonal.lengths[k - 1] {
                k += 1;
            } else {
                self.rows.swap(k - 1, k);
                orthogonal.swap(k);
                (k, exchanges) = (k.max(2) - 1, exchanges + 1);
            }
        }
        exchanges
    }
}

impl Orthogonal {
    fn of(rows: &[Vec<i64>]) -> Self {
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let (mut parts, mut mu, mut lengths) = (Vec::<Vec<f64>>::new(), Vec::new(), Vec::new());
        for row in rows {
            let mut part: Vec<f64> = row.iter().map(|&entry| entry as f64).collect();
            let project = |(earlier, length): (&Vec<f64>, &f64)| {
                let coefficient = dot(&part, earlier) / length;
                subtract(&mut part, coefficient, earlier);
                coefficient
            };
            mu.push(parts.iter().zip(&lengths).map(project).collect());
            lengths.push(dot(&part, &part));
            parts.push(part);
        }
        Orthogonal { mu, lengths }
    }

    /// Follows the exchange of rows `k − 1` and `k`.
    fn swap(&mut self, k: usize) {
        let old = self.mu[k].pop().expect("row k has k coefficients");
        let length = self.lengths[k] + old * old * self.lengths[k - 1];
        let new = old * self.lengths[k - 1] / length;
        self.lengths[k] *= self.lengths[k - 1] / length;
        self.lengths[k - 1] = length;
        self.mu.swap(k - 1, k);
        self.mu[k].push(new);
        for row in &mut self.mu[k + 1..] {
            let along = row[k - 1] - old * row[k];
            (row[k - 1], row[k]) = (row[k] + new * along, along);
        }
    }
}

fn subtract(target: &mut [f64], times: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(a, b)| *a -= times * b);
}

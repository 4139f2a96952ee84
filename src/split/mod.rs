//! The paper's Algorithm 1: are the roots of a polynomial power series?

mod adjoint;
mod derivatives;
pub mod factors;
mod generator;
mod newton;
mod obstruction;
mod primes;

pub use generator::Roots;
pub use primes::primes;

use crate::algebra::Factor;
use crate::error::Result;
use crate::lift::Planes;
use crate::local::Local;
use crate::options::Options;
use crate::race::{Answer, Deepening, race};
use derivatives::Derivatives;
use generator::Generator;
use rellich_check::format;

/// The roots of each factor, or a root that is no power series.
pub fn decide(
    local: &Local,
    options: &Options,
) -> Result<Answer<Vec<Roots>, format::RootObstruction>> {
    options.announce("expanding the roots");
    let mut obstruction = Planes::new(local);
    if !factors::is_simple_at_point(local) {
        local.require_small_field()?;
        // Most roots that are not series show it at once, and then `f` is never needed in full.
        if let Some(witness) = obstruction.work().and_then(|_| obstruction.step()) {
            return Ok(Answer::No(witness));
        }
    }
    options.announce("factoring");
    let mut searches = Vec::new();
    for part in factors::squarefree(local)? {
        let split = !options.without_shortcuts && !generator::is_separable(local, &part.polynomial);
        let parts = if split { factors::irreducible(local, part) } else { vec![part] };
        searches.extend(parts.into_iter().map(|factor| Search::new(local, factor, options)));
    }
    options.announce("normalizing");
    let yes = |unknowns: usize| {
        searches.iter_mut().try_for_each(|search| search.attempt(unknowns))?;
        searches.iter_mut().map(|search| search.found.take()).collect()
    };
    race(yes, &mut obstruction)
}

/// The search for one factor's generator `w`, cheapest method first.
struct Search<'a> {
    local: &'a Local,
    factor: Factor,
    shortcuts: bool,
    /// The root, shifted and scaled as far as that goes.
    start: Generator,
    derivatives: Derivatives,
    /// A generator whose relation is simple at the point.
    separable: Option<Generator>,
    found: Option<Roots>,
}

impl<'a> Search<'a> {
    fn new(local: &'a Local, factor: Factor, options: &Options) -> Search<'a> {
        let shortcuts = !options.without_shortcuts;
        let mut start = Generator::root(&factor.polynomial);
        if shortcuts && !start.is_separable(local) {
            start = newton::scale(local, start);
        }
        let separable = if shortcuts { newton::separate_clusters(local, &start) } else { None };
        let derivatives = Derivatives::new(local, start.clone());
        Search { local, factor, shortcuts, start, derivatives, separable, found: None }
    }

    fn attempt(&mut self, unknowns: usize) -> Option<()> {
        let (local, f) = (self.local, &self.factor.polynomial);
        if self.separable.is_none() && self.shortcuts {
            self.separable = adjoint::generator(local, f, &self.start, unknowns);
        }
        // The derivatives give large witnesses, so they wait while a small one may yet turn up.
        if self.separable.is_none() {
            self.separable = self.derivatives.generator(
                local,
                f,
                if self.shortcuts { unknowns / 4 } else { unknowns },
            );
        }
        if self.found.is_none() {
            self.found = Some(self.separable.as_ref()?.roots(local, &self.factor, unknowns)?);
        }
        Some(())
    }
}

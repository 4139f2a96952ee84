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
use crate::local::{Local, Model, Subject};
use crate::options::Options;
use crate::race::{Answer, Deepening, FIRST_UNKNOWNS, race};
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
    let simple = factors::is_simple_at_point(local);
    if !simple {
        local.require_small_field()?;
        // Most roots that are not series show it at once, and then `f` is never needed in full.
        if let Some(witness) = obstruction.work().and_then(|_| obstruction.step()) {
            return Ok(Answer::No(witness));
        }
    }
    options.announce("factoring");
    // The roots are looked for in affine space, if the variety is one in disguise.
    let shortcuts = !options.without_shortcuts;
    let model = (shortcuts && !simple && !local.is_affine())
        .then(|| Model::of(local, &Subject::Polynomial(local.polynomial().clone())))
        .flatten();
    let home = model.as_ref().map_or(local, |model| &model.affine);
    let mut searches = Vec::new();
    for part in factors::squarefree(home)? {
        let split = shortcuts && !generator::is_separable(home, &part.polynomial);
        let parts = if split { factors::irreducible(home, part) } else { vec![part] };
        searches.extend(parts.into_iter().map(|factor| Search::new(home, factor, shortcuts)));
    }
    options.announce("normalizing");
    let yes = |unknowns: usize| {
        let missing =
            searches.iter_mut().map(|search| search.attempt(unknowns)).filter(Option::is_none);
        (missing.count() == 0).then_some(())?;
        let found = searches.iter_mut().map(|search| search.found.take());
        match &model {
            Some(model) => found.map(|roots| Some(roots?.brought_back(model))).collect(),
            None => found.collect(),
        }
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
    fn new(local: &'a Local, factor: Factor, shortcuts: bool) -> Search<'a> {
        let mut start = Generator::root(&factor.polynomial);
        if shortcuts && !start.is_separable(local) {
            start = newton::scale(local, start);
        }
        let separable = start.is_separable(local).then(|| start.clone());
        let derivatives = Derivatives::new(local, start.clone());
        Search { local, factor, shortcuts, start, derivatives, separable, found: None }
    }

    fn attempt(&mut self, unknowns: usize) -> Option<()> {
        let (local, f) = (self.local, &self.factor.polynomial);
        // Dividing out clusters is tried once, on the turn that is about as long as it takes.
        let terms: usize = self.start.relation.coefficients().iter().map(|c| c.terms().len()).sum();
        if self.separable.is_none()
            && self.shortcuts
            && unknowns == terms.next_power_of_two().max(FIRST_UNKNOWNS)
        {
            self.separable = newton::separate_clusters(local, &self.start);
        }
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

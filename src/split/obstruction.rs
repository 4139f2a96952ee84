//! The root obstruction: expand the roots on a plane until a forbidden term appears.

use crate::algebra::{Monomial, Poly};
use crate::lift::{Expansion, Planes};
use crate::local::Local;
use crate::race::Deepening;
use rellich_check::format;

pub struct Obstruction<'a> {
    local: &'a Local,
    planes: Planes<'a>,
}

impl<'a> Obstruction<'a> {
    pub fn new(local: &'a Local) -> Obstruction<'a> {
        Obstruction { local, planes: Planes::new(local) }
    }
}

impl Deepening for Obstruction<'_> {
    type Witness = format::RootObstruction;

    fn step(&mut self) -> Option<format::RootObstruction> {
        let local = self.local;
        self.planes.deepen(|expansion| witness(local, expansion))
    }

    fn work(&self) -> Option<u64> {
        self.planes.work()
    }
}

fn witness(local: &Local, expansion: &Expansion) -> Option<format::RootObstruction> {
    let field = &expansion.branch.field;
    let forbidden = expansion.forbidden(&expansion.root)?;
    let omega = forbidden.degree();
    let root = expansion.root.truncated(omega);

    // The roots that agree with λ up to degree ω give the lowest bound. They can be counted on z = 0.
    let taylor = expansion.taylor_on_line(local, &root, omega);
    let bound = |j: usize| Some(taylor.coefficient(j).order()? + j as u32 * omega);
    let (bound, j) = (1..=taylor.degree()).filter_map(|j| Some((bound(j)?, j))).min()?;
    let chart = expansion.chart(local, bound);
    let ring = field.ring().truncated(bound);
    local
        .subject
        .along(&chart.images, ring)
        .polynomial(ring)
        .at(&root, ring)
        .is_zero()
        .then_some(())?;

    let derivative: &Poly = taylor.coefficient(j);
    Some(format::RootObstruction {
        chart: chart.written,
        root: field.write(&root),
        forbidden: field.write_coefficient(&root, forbidden),
        multiplicity: j as u32,
        derivative: field.write_coefficient(derivative, &Monomial::power(0, derivative.order()?)),
    })
}

//! Maps from a number field onto the residues modulo a prime.

use crate::algebra::{Basis, Field, Monomial, Number, Poly, Prime, Residues, Term};
use dashu_int::UBig;

/// One map: a residue for each generator.
#[derive(Clone)]
pub struct Embedding<'a> {
    pub prime: Prime,
    field: &'a Field,
    pub(super) residues: Vec<u32>,
}

impl<'a> Embedding<'a> {
    /// Each term's monomial and residue. A prime that divides the denominator gives zeros: it is as
    /// unlucky, and as rare, as one that divides a numerator.
    pub fn terms<'p>(&self, poly: &'p Poly) -> impl Iterator<Item = (&'p Monomial, u32)> {
        let scale = self.prime.reciprocal(poly.denominator()).unwrap_or(0);
        poly.terms()
            .iter()
            .map(move |term| (&term.monomial, self.prime.mul(scale, self.term(term))))
    }

    fn term(&self, term: &Term) -> u32 {
        let mut product = self.prime.residue(&term.coefficient);
        for (k, &residue) in
            self.residues.iter().enumerate().take_while(|_| term.basis != Basis::ONE)
        {
            product = self
                .prime
                .mul(product, self.prime.pow(residue, self.field.exponent(term.basis, k).into()));
        }
        product
    }

    pub fn number(&self, number: &Number) -> u32 {
        self.terms(number).fold(0, |sum, (_, residue)| self.prime.add(sum, residue))
    }

    /// The polynomial with each coefficient's residue as an integer.
    pub fn image(&self, poly: &Poly) -> Poly {
        let term = |(monomial, residue): (&Monomial, u32)| Term {
            monomial: monomial.clone(),
            basis: Basis::ONE,
            coefficient: residue.into(),
        };
        Poly::from_terms(self.terms(poly).map(term).collect(), UBig::ONE)
    }

    pub fn same_as(&self, other: &Embedding) -> bool {
        self.prime == other.prime && self.residues == other.residues
    }

    /// The ways to extend this map by the next generator.
    fn extensions(&self) -> Vec<Embedding<'a>> {
        let relation = self.field.relation(self.residues.len()).coefficients();
        let image = Residues::new(relation.iter().map(|c| self.number(c)).collect());
        let roots = match *image.coefficients() {
            [constant, _] => vec![self.prime.neg(constant)],
            // Euler's criterion turns most primes down without a search for roots.
            [c, 0, _] if self.prime.pow(self.prime.neg(c), (self.prime.get() / 2).into()) != 1 => {
                Vec::new()
            }
            _ => image.roots(self.prime),
        };
        let extend = |root| Embedding { residues: [&self.residues[..], &[root]].concat(), ..*self };
        roots.into_iter().map(extend).collect()
    }
}

/// A field and a place to start looking for primes.
pub struct Sampler {
    pub(super) field: Field,
    start: u32,
}

impl Sampler {
    /// Finding a prime takes about as many tries as the field's degree, so this is the limit on it.
    pub const MAX_DEGREE: usize = 1 << 20;

    pub fn new(field: Field, seed: u64) -> Sampler {
        // With 28 bits, hundreds of products add up before one reduction.
        Sampler { field, start: (1 << 27) + (seed % (1 << 26)) as u32 }
    }

    /// One map for each prime that has one.
    fn first_maps(&self) -> impl Iterator<Item = Embedding<'_>> {
        Prime::from(self.start).filter_map(|prime| {
            let start = Embedding { prime, field: &self.field, residues: Vec::new() };
            (0..self.field.generators())
                .try_fold(start, |map, _| map.extensions().into_iter().next())
        })
    }

    pub fn embedding(&self) -> Embedding<'_> {
        self.first_maps().next().expect("the field's degree passed the limit for finding primes")
    }

    /// All the maps, for each prime that splits the field completely. Maps that agree on the first
    /// generators are adjacent.
    pub(super) fn split_primes(&self) -> impl Iterator<Item = Vec<Embedding<'_>>> {
        self.first_maps().filter_map(|first| {
            let start = vec![Embedding { residues: Vec::new(), ..first }];
            let maps = (0..self.field.generators())
                .fold(start, |maps, _| maps.iter().flat_map(Embedding::extensions).collect());
            (maps.len() == self.field.degree()).then_some(maps)
        })
    }
}

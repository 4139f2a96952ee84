//! From the variables of the values to the statement's coordinates.

use super::arithmetic::variables;
use super::coordinates::{Coordinates, transcendental_pi};
use super::subspace::{Labelled, Subspace};
use crate::algebra::{Monomial, Poly, Term};
use crate::input::limits::DEGREE;
use crate::input::stop::{Result, Span, refuse};
use std::collections::{BTreeMap, BTreeSet};

/// What some values really depend on.
pub struct Support {
    /// The variables that occur in them, or in their radicands.
    pub variables: BTreeSet<usize>,
    /// The parameters in their angles, each with the place of one such angle.
    pub in_angles: BTreeMap<usize, Span>,
    /// The Hermite basis of their angles.
    basis: Vec<Poly>,
}

pub struct Rewriting<'a> {
    coordinates: &'a Coordinates,
    /// The coordinate of each parameter and root.
    numbering: BTreeMap<usize, usize>,
    /// The basis of the angles, each labelled by the coordinate of its cosine.
    lattice: Subspace,
    /// The cosine plus `i` times the sine of the angles met so far, by their frequencies.
    known: BTreeMap<Vec<i64>, Poly>,
    pub angles: Vec<Poly>,
    pub radicands: Vec<Poly>,
}

impl Coordinates {
    fn form(&self, frequencies: &[i64]) -> Result<Poly> {
        let multiples: Vec<_> = frequencies.iter().map(|&f| Poly::integer(f)).collect();
        let forms = self.angles.iter().map(|angle| &angle.form);
        self.numbers.dot(&multiples.iter().zip(forms).collect::<Vec<_>>())
    }

    pub fn support<'a>(&'a self, mut polys: Vec<&'a Poly>) -> Result<Support> {
        let mut used = variables(polys.iter().copied());
        for root in self.roots.iter().rev() {
            if used.contains(&root.variable) {
                used.extend(variables([&root.radicand]));
                polys.push(&root.radicand);
            }
        }
        if used.contains(&self.pi()) {
            return Err(transcendental_pi());
        }
        let mut support = Support { variables: used, in_angles: BTreeMap::new(), basis: vec![] };
        let Some(last) = self.angles.last() else { return Ok(support) };
        let terms = polys.iter().flat_map(|poly| poly.terms());
        let frequencies: BTreeSet<_> = terms.map(|t| self.frequencies(&t.monomial)).collect();
        let forms = frequencies.iter().map(|f| self.form(f)).collect::<Result<Vec<_>>>()?;
        support.basis = self.numbers.hermite_basis(forms)?;
        let parameters: Vec<_> = variables(&support.basis).into_iter().collect();
        for &parameter in &parameters {
            let angle = self.angles.iter().find(|angle| angle.form.degree_in(parameter) > 0);
            support.in_angles.insert(parameter, angle.unwrap_or(last).span);
        }
        if !self.are_independent(&support.basis, &parameters)? {
            let help = "their ratio is irrational, as in cos(x) beside cos(sqrt(2)*x): give one \
                        of them a parameter of its own";
            let stop = refuse("the angles are related, but not algebraically").help(help);
            return Err(stop.at(last.span));
        }
        Ok(support)
    }

    /// Whether linear forms are independent over the reals.
    fn are_independent(&self, forms: &[Poly], parameters: &[usize]) -> Result<bool> {
        let mut rows = forms.to_vec();
        for monomial in parameters.iter().map(|&parameter| Monomial::power(parameter, 1)) {
            let Some(index) = rows.iter().position(|row| !row.coefficient(&monomial).is_zero())
            else {
                continue;
            };
            let pivot = rows.swap_remove(index);
            let pivot = -&self.numbers.divide(&pivot, &pivot.coefficient(&monomial))?;
            for row in &mut rows {
                let less = self.numbers.mul(&pivot, &row.coefficient(&monomial))?;
                *row = self.numbers.sum(&[row, &less])?;
            }
        }
        Ok(rows.is_empty())
    }
}

impl<'a> Rewriting<'a> {
    /// `parameters` are the variables that stay, increasing.
    pub fn new(
        coordinates: &'a Coordinates,
        support: &Support,
        parameters: &[usize],
    ) -> Result<Rewriting<'a>> {
        let numbers = &coordinates.numbers;
        let numbering = parameters.iter().copied().zip(0..).collect();
        let (lattice, known, angles, radicands) = Default::default();
        let mut rewriting = Rewriting { coordinates, numbering, lattice, known, angles, radicands };
        let mut next = parameters.len();
        for form in &support.basis {
            let (value, label) = (form.clone(), Poly::variable(next));
            rewriting.lattice.insert(Labelled { value, label }, numbers)?;
            rewriting.angles.push(rewriting.renumbered(form));
            next += 2;
        }
        let roots = coordinates.roots.iter();
        let mut waiting: Vec<_> =
            roots.filter(|r| support.variables.contains(&r.variable)).collect();
        while !waiting.is_empty() {
            let mut ready = BTreeMap::new();
            for root in &waiting {
                if waiting.iter().all(|other| root.radicand.degree_in(other.variable) == 0) {
                    let radicand = rewriting.apply(root.radicand.clone())?;
                    ready.insert(numbers.sort_key(&radicand), (root.variable, radicand));
                }
            }
            for (variable, radicand) in ready.into_values() {
                rewriting.numbering.insert(variable, next + rewriting.radicands.len());
                rewriting.radicands.push(radicand);
            }
            waiting.retain(|root| !rewriting.numbering.contains_key(&root.variable));
        }
        Ok(rewriting)
    }

    /// Renumbers the parameters and the roots, and drops the exponentials.
    fn renumbered(&self, poly: &Poly) -> Poly {
        poly.map_monomials(|monomial| {
            let factors =
                monomial.factors().filter_map(|(v, e)| Some((self.numbering.get(&v)?, e)));
            Some(factors.fold(Monomial::one(), |image, (&v, e)| image.with_exponent(v, e)))
        })
    }

    pub fn apply(&mut self, poly: Poly) -> Result<Poly> {
        let coordinates = self.coordinates;
        if coordinates.angles.is_empty() {
            let is_same = self.numbering.iter().all(|(old, new)| old == new);
            return Ok(if is_same { poly } else { self.renumbered(&poly) });
        }
        let mut groups: BTreeMap<_, Vec<Term>> = BTreeMap::new();
        for term in poly.terms() {
            groups.entry(coordinates.frequencies(&term.monomial)).or_default().push(term.clone());
        }
        let mut parts = Vec::new();
        for (frequencies, terms) in groups {
            if !self.known.contains_key(&frequencies) {
                self.known.insert(frequencies.clone(), self.exponential(&frequencies)?);
            }
            let part = Poly::from_terms(terms, poly.denominator().clone());
            parts.push((self.renumbered(&part), frequencies));
        }
        let pairs = parts.iter().map(|(part, frequencies)| (part, &self.known[frequencies]));
        coordinates.numbers.dot(&pairs.collect::<Vec<_>>())
    }

    /// An exponential in cosines and sines, with no square of a cosine.
    fn exponential(&self, frequencies: &[i64]) -> Result<Poly> {
        let numbers = &self.coordinates.numbers;
        let label = self.lattice.express(&self.coordinates.form(frequencies)?, numbers)?;
        let mut product = Poly::one();
        for (cosine, multiple) in label.expect("the basis spans the angles").coefficients() {
            let multiple = multiple.as_rational().expect("a label is rational");
            let multiple = i32::try_from(multiple.numerator()).unwrap_or(i32::MAX);
            DEGREE.check(multiple.unsigned_abs() as usize)?;
            let unit = numbers.field.generator(0).scaled(&multiple.signum().into());
            let step = numbers.mul(&unit, &Poly::variable(cosine.exponents().len()))?;
            // With z = cos + i·sin we have z − 1/z = 2i·sin, so z^(n+1) = z^(n−1) + 2i·sin·z^n.
            let (mut before, mut power) = (Poly::one(), &Poly::monomial(cosine.clone()) + &step);
            let (step, one) = (step.scaled(&2.into()), Poly::one());
            for _ in 1..multiple.unsigned_abs() {
                (power, before) = (numbers.dot(&[(&before, &one), (&step, &power)])?, power);
            }
            product = numbers.mul(&product, &power)?;
        }
        Ok(product)
    }
}

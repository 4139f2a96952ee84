//! The variables of the values, and the relations between them.
//!
//! The parameters come first, then `π`, then whatever turns up: for each angle `a` the exponentials
//! `exp(ia)` and `exp(−ia)`, and for each radicand its square root.

use super::arithmetic::variables;
use super::numbers::Numbers;
use super::subspace::{Labelled, Subspace};
use crate::algebra::{Monomial, Number, Poly};
use crate::input::limits::{ANGLES, DEGREE, RADICANDS};
use crate::input::stop::{Result, Span, Stop, refuse};
use dashu_ratio::RBig;

pub struct Angle {
    /// A real linear form in the parameters' offsets.
    pub form: Poly,
    /// That of `exp(i·form)`. The next variable is its inverse.
    pub variable: usize,
    pub span: Span,
}

pub struct Root {
    /// Real, and 1 at the point.
    pub radicand: Poly,
    pub variable: usize,
}

pub struct Coordinates {
    pub numbers: Numbers,
    /// The value of each parameter at the point, then `π` itself.
    pub point: Vec<Poly>,
    pub angles: Vec<Angle>,
    pub roots: Vec<Root>,
    /// The angles' forms, labelled by their indices.
    forms: Subspace,
    /// Into how many parts each independent form must be cut, in the order they turn up.
    divisions: Vec<usize>,
}

impl Coordinates {
    pub fn new(parameters: usize) -> Coordinates {
        Coordinates::with(parameters, Numbers::new(Vec::new(), 0), Vec::new())
    }

    fn with(parameters: usize, mut numbers: Numbers, divisions: Vec<usize>) -> Coordinates {
        numbers.width = parameters + 1;
        let mut point = vec![Poly::ZERO; parameters];
        point.push(Poly::variable(parameters));
        let (angles, roots, forms) = Default::default();
        Coordinates { numbers, point, angles, roots, forms, divisions }
    }

    /// A fresh start after [`Stop::Again`], with what was learnt and the work that was spent.
    pub fn again(self) -> Coordinates {
        let parameters = self.pi();
        let numbers = Numbers::new(self.numbers.primes, self.numbers.work.get());
        Coordinates::with(parameters, numbers, self.divisions)
    }

    /// The variable that stands for `π`.
    pub fn pi(&self) -> usize {
        self.point.len() - 1
    }

    /// The first of so many new variables.
    fn new_variables(&mut self, count: usize) -> usize {
        self.numbers.width += count;
        self.numbers.width - count
    }

    /// The value at the point, which must be algebraic.
    pub fn value(&self, poly: &Poly) -> Result<Number> {
        let value = self.numbers.substitute(poly, &self.point)?;
        if value.is_constant() { Ok(value) } else { Err(transcendental_pi()) }
    }

    /// The exponent of each angle's exponential.
    pub fn frequencies(&self, monomial: &Monomial) -> Vec<i64> {
        let exponent = |variable| i64::from(monomial.exponent(variable));
        self.angles.iter().map(|a| exponent(a.variable) - exponent(a.variable + 1)).collect()
    }

    /// Gives every term the frequencies `change(angle, frequency)`.
    pub fn retuned(&self, poly: &Poly, change: impl Fn(usize, i64) -> i64) -> Result<Poly> {
        self.numbers.charge(poly.terms().len() * (4 + self.angles.len()))?;
        let mut highest = 0;
        let image = poly.map_monomials(|monomial| {
            let mut image = monomial.clone();
            for (index, frequency) in self.frequencies(monomial).into_iter().enumerate() {
                let (variable, new) = (self.angles[index].variable, change(index, frequency));
                image = image.with_exponent(variable, new.max(0) as u32);
                image = image.with_exponent(variable + 1, (-new).max(0) as u32);
                highest = highest.max(image.degree() as usize);
                DEGREE.check(highest).ok()?;
            }
            Some(image)
        });
        DEGREE.check(highest).map(|()| image)
    }

    /// The product with the exponential of these frequencies, or with `sign` −1 its inverse.
    pub fn shifted(&self, poly: &Poly, frequencies: &[i64], sign: i64) -> Result<Poly> {
        self.retuned(poly, |angle, frequency| frequency + sign * frequencies[angle])
    }

    /// The least frequency of each angle, or with `i64::max` the greatest.
    pub fn extreme_frequencies(&self, poly: &Poly, pick: fn(i64, i64) -> i64) -> Vec<i64> {
        let all = poly.terms().iter().map(|term| self.frequencies(&term.monomial));
        let both =
            |a: Vec<i64>, b: Vec<i64>| a.into_iter().zip(b).map(|(a, b)| pick(a, b)).collect();
        all.reduce(both).unwrap_or_else(|| vec![0; self.angles.len()])
    }

    pub fn conjugate(&self, poly: &Poly) -> Result<Poly> {
        self.retuned(&poly.conjugate(), |_, frequency| -frequency)
    }

    /// The normal form: no square of a root, and no exponential beside its inverse.
    pub fn reduce(&self, mut poly: Poly) -> Result<Poly> {
        for Root { radicand, variable } in self.roots.iter().rev() {
            self.numbers.charge(poly.terms().len())?;
            if poly.degree_in(*variable) < 2 {
                continue;
            }
            let coefficients = poly.coefficients_in(*variable);
            poly = Poly::ZERO;
            for pair in coefficients.chunks(2).rev() {
                let odd = pair.get(1).unwrap_or(&Poly::ZERO).clone();
                let odd = odd.times_monomial(&Monomial::power(*variable, 1));
                poly = self.numbers.sum(&[&self.numbers.mul(&poly, radicand)?, &pair[0], &odd])?;
            }
        }
        if self.angles.is_empty() { Ok(poly) } else { self.retuned(&poly, |_, same| same) }
    }

    pub fn mul(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        self.reduce(self.numbers.mul(a, b)?)
    }

    /// The square root of a real polynomial that is 1 at the point.
    pub fn root(&mut self, radicand: Poly) -> Result<Poly> {
        if radicand.is_one() {
            return Ok(radicand);
        }
        if let Some(root) = self.roots.iter().find(|root| root.radicand == radicand) {
            return Ok(Poly::variable(root.variable));
        }
        let variable = self.new_variables(1);
        self.roots.push(Root { radicand, variable });
        RADICANDS.check(self.roots.len()).map(|()| Poly::variable(variable))
    }

    /// `exp(i·angle)` for a real polynomial.
    pub fn exponential(&mut self, angle: &Poly, span: Span) -> Result<Poly> {
        let (pi, used) = (self.pi(), variables([angle]));
        if angle.degree() > 1 || used.last() > Some(&pi) {
            return Err(not_linear().help(match used.contains(&pi) {
                true => "take the whole angle as the parameter: k in place of pi*x",
                false => "take the whole angle as one parameter, or give constants their values",
            }));
        }
        let value = self.numbers.substitute(angle, &self.point)?;
        let multiple = value.over_monomial(&Monomial::power(pi, 1)).as_rational();
        let Some(multiple) = multiple.filter(|_| !value.is_unit()) else {
            return Err(refuse("at the point this angle is not a rational multiple of pi")
                .help("its cosine and sine must be algebraic: choose a point such as 2*pi/3"));
        };
        let phase = self.numbers.root_of_unity(&multiple)?;
        let is_parameter = |m: &Monomial| m.degree() == 1 && m.exponent(pi) == 0;
        let form = angle.map_monomials(|m| is_parameter(m).then(|| m.clone()));
        let frequencies = self.frequencies_of(&form, span)?;
        self.shifted(&phase, &frequencies, 1)
    }

    fn frequencies_of(&mut self, form: &Poly, span: Span) -> Result<Vec<i64>> {
        let Some(label) = self.forms.express(form, &self.numbers)? else {
            let index = self.angles.len();
            ANGLES.check(index + 1)?;
            self.divisions.resize(self.divisions.len().max(index + 1), 1);
            let value = form.scaled(&(RBig::ONE / RBig::from(self.divisions[index])));
            let variable = self.new_variables(2);
            self.angles.push(Angle { form: value.clone(), variable, span });
            self.forms.insert(Labelled { value, label: Poly::variable(index) }, &self.numbers)?;
            return self.frequencies_of(form, span);
        };
        let mut frequencies = Vec::new();
        for index in 0..self.angles.len() {
            let value = label.coefficient(&Monomial::power(index, 1));
            if !value.denominator().is_one() {
                let parts = usize::try_from(value.denominator()).unwrap_or(usize::MAX);
                return Err(self.divide_angle(index, parts));
            }
            let value = value.as_rational().expect("a label is rational");
            let frequency = i64::try_from(value.numerator()).unwrap_or(i64::MAX);
            DEGREE.check(frequency.unsigned_abs().try_into().unwrap_or(usize::MAX))?;
            frequencies.push(frequency);
        }
        Ok(frequencies)
    }

    /// Notes that a fraction of an angle is needed.
    pub fn divide_angle(&mut self, index: usize, parts: usize) -> Stop {
        self.divisions[index] = self.divisions[index].saturating_mul(parts);
        DEGREE.check(self.divisions[index]).err().unwrap_or(Stop::Again)
    }
}

pub fn not_linear() -> Stop {
    refuse("an angle must be a linear form in the parameters, with algebraic coefficients")
}

pub fn transcendental_pi() -> Stop {
    refuse("pi is not algebraic, so it may stand only in an angle")
        .help("absorb it in a parameter, or write a decimal")
}

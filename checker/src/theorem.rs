//! Prints the theorem that a checked certificate proves.
//!
//! What we name ourselves has a bracket or a prime in it, which no parameter's name can have. So the
//! imaginary unit is `sqrt(-1)`, and `I` is only ever a parameter.

use crate::claims::{Checked, is_real};
use crate::format::{Polynomial, Question, RealNumber, Series, Statement, Subject, Term};
use num_bigint::BigInt;
use num_traits::{One, Signed};
use std::fmt::{Display, Formatter, Result};

/// A longer expression gets a name, so that nested ones cannot swell the output.
const INLINE: usize = 60;

/// What the variables and the generators are called.
struct Names {
    variables: Vec<String>,
    generators: Vec<String>,
}

/// A polynomial, with its highest terms first. The denominator comes once, as in the file: printing
/// is not paid for from the budget, so it must stay in proportion to the file.
struct Shown<'a>(&'a Polynomial, &'a Names);

impl Display for Shown<'_> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let Shown(Polynomial(denominator, terms), names) = self;
        if terms.is_empty() {
            return write!(out, "0");
        }
        let bracketed = terms.len() > 1 && !denominator.0.is_one();
        write!(out, "{}", if bracketed { "(" } else { "" })?;
        for (k, Term(coefficient, powers, generators)) in terms.iter().rev().enumerate() {
            let mut factors =
                [named(generators, &names.generators), named(powers, &names.variables)].concat();
            let size = coefficient.0.abs();
            if factors.is_empty() || !size.is_one() {
                factors.insert(0, size.to_string());
            }
            let sign = match (k, coefficient.0.is_negative()) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            };
            write!(out, "{sign}{}", factors.join("*"))?;
        }
        write!(out, "{}", if bracketed { ")" } else { "" })?;
        if denominator.0.is_one() { Ok(()) } else { write!(out, "/{}", denominator.0) }
    }
}

fn named(exponents: &[u32], names: &[String]) -> Vec<String> {
    let power = |(k, &exponent): (usize, &u32)| match exponent {
        0 => None,
        1 => Some(names[k].clone()),
        _ => Some(format!("{}^{exponent}", names[k])),
    };
    exponents.iter().enumerate().filter_map(power).collect()
}

impl Names {
    /// Prints the definitions and the point, and returns the names that they bring in.
    fn introduce(
        statement: &Statement,
        out: &mut Formatter,
    ) -> std::result::Result<Names, std::fmt::Error> {
        let mut names = Names { variables: Vec::new(), generators: vec!["sqrt(-1)".into()] };
        for (k, number) in statement.numbers.iter().enumerate() {
            let name = square_root(number).unwrap_or(format!("number[{}]", k + 1));
            if square_root(number).is_none() {
                let (lower, upper) = (Shown(&number.lower, &names), Shown(&number.upper, &names));
                write!(out, "  Let {name} be a root between {lower} and {upper} of ")?;
                names.write_univariate(&number.polynomial, out)?;
                writeln!(out, ".")?;
            }
            names.generators.push(name);
        }
        let mut offsets = Names { variables: Vec::new(), generators: names.generators.clone() };
        // The real points of a variety that is not real may be too few to tell anything.
        let kind = if statement.equations.iter().all(is_real) { "real" } else { "complex" };
        for parameter in &statement.parameters {
            let (name, pi) = (&parameter.name, if parameter.times_pi { "*pi" } else { "" });
            let value = names.enclose(&parameter.at, &format!("point[{name}]"), out)?;
            if parameter.at.1.is_empty() {
                writeln!(out, "  Let {name} be {kind}, near 0.")?;
                offsets.variables.push(name.clone());
            } else {
                writeln!(out, "  Let {name} be {kind}, near ({value}){pi}.")?;
                offsets.variables.push(format!("({name} - ({value}){pi})"));
            }
            names.variables.push(name.clone());
        }
        for (k, angle) in statement.angles.iter().enumerate() {
            let angle = offsets.enclose(angle, &format!("angle[{}]", k + 1), out)?;
            names.variables.extend([format!("cos({angle})"), format!("sin({angle})")]);
        }
        for (k, radicand) in statement.radicands.iter().enumerate() {
            let radicand = names.enclose(radicand, &format!("radicand[{}]", k + 1), out)?;
            names.variables.push(format!("sqrt({radicand})"));
        }
        Ok(names)
    }

    /// A short polynomial's text; a long one is defined under a name, which is returned.
    fn enclose(
        &self,
        poly: &Polynomial,
        name: &str,
        out: &mut Formatter,
    ) -> std::result::Result<String, std::fmt::Error> {
        let text = (poly.1.len() <= INLINE).then(|| Shown(poly, self).to_string());
        match text.filter(|text| text.len() <= INLINE) {
            Some(text) => Ok(text),
            None => writeln!(out, "  Let {name} = {}.", Shown(poly, self)).map(|()| name.into()),
        }
    }

    fn write_univariate(&self, f: &[Polynomial], out: &mut Formatter) -> Result {
        let unknown = if self.variables.iter().any(|name| name == "t") { "t'" } else { "t" };
        for (k, coefficient) in f.iter().enumerate().rev().filter(|(_, c)| !c.1.is_empty()) {
            let plus = if k + 1 == f.len() { "" } else { " + " };
            write!(out, "{plus}({})*{unknown}^{k}", Shown(coefficient, self))?;
        }
        write!(out, " in {unknown}")
    }
}

/// The name of a number that is the positive square root of a small integer.
fn square_root(number: &RealNumber) -> Option<String> {
    let [Polynomial(denominator, constant), linear, _] = &number.polynomial[..] else {
        return None;
    };
    let square: BigInt = -&constant.first()?.0.0;
    let positive = number.lower.1.iter().all(|term| term.0.0.is_positive());
    let plain = denominator.0.is_one() && linear.1.is_empty() && square.bits() < 64;
    (positive && plain).then(|| format!("sqrt({square})"))
}

impl Display for Checked {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let certificate = self.certificate();
        let statement = &certificate.statement;
        writeln!(out, "Theorem.")?;
        let names = Names::introduce(statement, out)?;
        for equation in &statement.equations {
            writeln!(out, "  Let {} = 0.", Shown(equation, &names))?;
        }
        let roots = match &statement.subject {
            Subject::Polynomial(f) => {
                write!(out, "  Take the polynomial ")?;
                names.write_univariate(f, out)?;
                writeln!(out, ".")?;
                "roots"
            }
            Subject::Matrix { entries, denominator } => {
                writeln!(out, "  Take the matrix with the rows")?;
                for row in entries {
                    for (k, entry) in row.iter().enumerate() {
                        let before = if k == 0 { "    [" } else { ", " };
                        write!(out, "{before}{}", Shown(entry, &names))?;
                    }
                    writeln!(out, "]")?;
                }
                let one = [Term(denominator.0.clone(), Vec::new(), Vec::new())];
                if denominator.1 != one {
                    writeln!(out, "  divided by {}.", Shown(denominator, &names))?;
                }
                "eigenvalues"
            }
        };
        if certificate.question == Question::Diagonalize {
            let not = if self.verdict() { "" } else { "not " };
            writeln!(out, "  It is {not}unitarily diagonalizable by power series at that point.")?;
        }
        if let Some(series) = self.eigenvalues_are_series() {
            let not = if series { "" } else { "not " };
            writeln!(out, "  Its {roots} are {not}all power series at that point.")?;
        }
        if let Some(Series { order, .. }) = &certificate.series {
            writeln!(out, "  The series in the certificate are right to total degree {order}.")?;
        }
        if let Some(degree) = self.splitting_field_degree() {
            let numbers = &names.generators[usize::from(!statement.has_imaginary_unit())..];
            // A square root or an angle enlarges the field even if nothing above shows it.
            let all = [numbers, &names.variables].concat().join(", ");
            let field = if all.is_empty() { "Q".into() } else { format!("Q({all})") };
            writeln!(out, "  Over {field}, its splitting field has degree {degree}.")?;
        }
        writeln!(out, "Witnesses: {}", self.witnesses().join(", "))?;
        write!(out, "Statement SHA-256: {}", statement.digest())
    }
}

//! Text to [`Problem`]: the clean notation over the rationals, `I` and square roots.

use crate::algebra::{Field, Poly, Substitution, Univariate};
use crate::error::{Error, Result};
use dashu_int::UBig;
use rellich_check::format::{Parameter, RealNumber, Statement, Subject};

/// A matrix or a polynomial at a point of a variety.
#[derive(Clone, Debug)]
pub struct Problem {
    /// The canonical statement.
    pub(crate) statement: Statement,
    /// What may have been misread, one sentence each.
    pub(crate) warnings: Vec<String>,
    /// The substitutions that were applied, each as `x = x*y`.
    pub(crate) substitutions: Vec<String>,
    /// The name of a polynomial's unknown, or a name that is free for the eigenvalue.
    pub(crate) unknown: String,
}

impl Problem {
    /// Reads the text of a problem file.
    pub fn parse(text: impl AsRef<[u8]>) -> Result<Problem> {
        let text = String::from_utf8_lossy(text.as_ref());
        let mut tokens: Vec<String> = Vec::new();
        for line in text.lines() {
            let mut last = ' ';
            for c in line.chars().take_while(|&c| c != '#') {
                let word = |c: char| c.is_ascii_alphanumeric() || c == '_';
                match tokens.last_mut() {
                    Some(token) if word(c) && word(last) => token.push(c),
                    _ if c.is_whitespace() => {}
                    _ => tokens.push(c.into()),
                }
                last = c;
            }
        }
        tokens.extend([String::new(), String::new()]);
        let polynomial = tokens.iter().any(|t| t == "polynomial");
        let is_name = |t: &str| t.starts_with(char::is_alphabetic) && t != "I" && t != "sqrt";
        let pairs = tokens.windows(2).filter(|w| is_name(&w[0]) && w[1] != ":");
        let mut names: Vec<_> = pairs.map(|w| w[0].clone()).collect();
        names.sort_by_key(|n| (polynomial && n == "t", n.len(), n.clone()));
        names.dedup();
        let count = names.len() - usize::from(polynomial);
        names[..count].sort();
        let field = Field::gaussian();
        let mut reader = Reader { tokens, at: 0, names, primes: Vec::new(), field };
        reader.statement(count)?;
        let mut primes = std::mem::take(&mut reader.primes);
        primes.sort();
        (reader.at, reader.field) = (0, Field::gaussian());
        primes.into_iter().for_each(|p| drop(reader.root(p)));
        let statement = reader.statement(count)?;
        let (warnings, substitutions) = Default::default();
        Ok(Problem { statement, warnings, substitutions, unknown: "t".into() })
    }

    /// The SHA-256 of the canonical statement, in lower-case hexadecimal.
    pub fn digest(&self) -> String {
        self.statement.digest()
    }
}

struct Reader {
    tokens: Vec<String>,
    at: usize,
    names: Vec<String>,
    primes: Vec<u64>,
    field: Field,
}

#[derive(Clone)]
struct Quotient(Poly, Poly);

impl Reader {
    fn eat(&mut self, token: &str) -> bool {
        let found = self.tokens[self.at] == token;
        self.at += usize::from(found);
        found
    }

    fn unexpected(&self) -> Error {
        Error::input(format!("cannot read {:?} here", self.tokens[self.at]))
    }

    fn expect(&mut self, token: &str) -> Result<()> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected()) }
    }

    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn bracketed<T>(&mut self, item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        self.expect("[")?;
        let items = self.list(item)?;
        self.expect("]").map(|()| items)
    }

    fn root(&mut self, prime: u64) -> Poly {
        if !self.primes.contains(&prime) {
            self.primes.push(prime);
            let relation = vec![-&Poly::integer(prime), Poly::ZERO, Poly::one()];
            self.field = self.field.extended(&Univariate::new(relation));
        }
        self.field.generator(1 + self.primes.iter().take_while(|&&p| p != prime).count())
    }

    fn times(&self, a: &Quotient, b: &Quotient) -> Quotient {
        let (top, bottom) = (self.field.ring().mul(&a.0, &b.0), self.field.ring().mul(&a.1, &b.1));
        match bottom.is_constant() {
            true => Quotient(self.field.divide(&top, &bottom), Poly::one()),
            false => Quotient(top, bottom),
        }
    }

    fn sum(&mut self) -> Result<Quotient> {
        let mut a = self.product()?;
        while self.eat("+") || self.tokens[self.at] == "-" {
            let (b, ring) = (self.product()?, self.field.ring());
            a = match a.1 == b.1 {
                true => Quotient(&a.0 + &b.0, a.1),
                false => Quotient(ring.dot([(&a.0, &b.1), (&a.1, &b.0)]), ring.mul(&a.1, &b.1)),
            };
        }
        Ok(a)
    }

    fn product(&mut self) -> Result<Quotient> {
        let mut a = self.power()?;
        loop {
            let divides = self.eat("/");
            if !divides && !self.eat("*") {
                return Ok(a);
            }
            let b = self.power()?;
            if divides && b.0.is_zero() {
                return Err(Error::input("a denominator is zero"));
            }
            a = self.times(&a, &if divides { Quotient(b.1, b.0) } else { b });
        }
    }

    fn integer(&mut self) -> Result<u32> {
        let value = self.tokens[self.at].parse().map_err(|_| self.unexpected())?;
        self.at += 1;
        Ok(value)
    }

    fn power(&mut self) -> Result<Quotient> {
        if self.eat("-") {
            return self.power().map(|a| Quotient(-&a.0, a.1));
        }
        let a = self.atom()?;
        match if self.eat("^") { self.integer()? } else { 1 } {
            1001.. => Err(Error::limit("an exponent is past the limit of 1000")),
            n => Ok(Quotient(self.field.ring().pow(&a.0, n), self.field.ring().pow(&a.1, n))),
        }
    }

    fn atom(&mut self) -> Result<Quotient> {
        if self.eat("(") {
            let inner = self.sum()?;
            return self.expect(")").map(|()| inner);
        }
        let token = self.tokens[self.at].clone();
        let value = if self.eat("sqrt") {
            self.expect("(")?;
            let (mut rest, mut root) = (u64::from(self.integer()?), Poly::one());
            for prime in 2..=rest {
                while rest % prime == 0 {
                    let square = rest % (prime * prime) == 0;
                    let factor = if square { Poly::integer(prime) } else { self.root(prime) };
                    root = self.field.ring().mul(&root, &factor);
                    rest /= if square { prime * prime } else { prime };
                }
            }
            self.expect(")")?;
            root
        } else {
            let value = match self.names.iter().position(|name| *name == token) {
                Some(index) => Poly::variable(index),
                None if token == "I" => self.field.generator(0),
                None => Poly::integer(token.parse::<UBig>().map_err(|_| self.unexpected())?),
            };
            self.at += 1;
            value
        };
        if self.tokens[self.at] == "(" {
            return Err(Error::input(format!("the function {token} is not supported")));
        }
        Ok(Quotient(value, Poly::one()))
    }

    fn statement(&mut self, count: usize) -> Result<Statement> {
        let (mut point, mut equations) = (vec![Poly::ZERO; count], Vec::new());
        let (mut rows, mut polynomial) = (Vec::new(), None);
        while !self.eat("") {
            let key = self.tokens[self.at].clone();
            self.at += 1;
            self.expect(":")?;
            let equation = |r: &mut Self| {
                let left = r.sum()?.0;
                Ok([left, if r.eat("=") { r.sum()?.0 } else { Poly::ZERO }])
            };
            match key.as_str() {
                "variables" => drop(self.list(Self::atom)?),
                "variety" => equations.extend(self.list(equation)?.iter().map(|[a, b]| a - b)),
                "at" => {
                    for [name, value] in self.list(equation)? {
                        let index = (0..count).find(|&v| Poly::variable(v) == name);
                        point[index.ok_or(self.unexpected())?] = value;
                    }
                }
                "matrix" => rows = self.bracketed(|r| r.bracketed(Self::sum))?,
                "polynomial" => polynomial = Some(self.sum()?.0),
                _ => return Err(Error::input(format!("the key {key} is not supported"))),
            }
        }
        let (field, ring) = (&self.field, self.field.ring());
        let scale = |unit: &Poly| match Substitution::new(ring, &point).apply(unit) {
            value if value.is_zero() => Err(Error::input("a denominator vanishes at the point")),
            value => Ok(field.inverse(&value)),
        };
        let subject = if let Some(polynomial) = polynomial {
            let f = Univariate::new(polynomial.coefficients_in(count));
            Subject::Polynomial(field.write_univariate(&f.scaled(&scale(f.leading())?, ring)))
        } else if rows.is_empty() || rows.iter().any(|row| row.len() != rows.len()) {
            return Err(Error::input("a square matrix with rows of one length is needed"));
        } else {
            let mut all: Vec<_> = rows.iter().flatten().map(|q| q.1.clone()).collect();
            all.sort();
            all.dedup();
            let mut common = ring.product(&all);
            if !common.is_real() {
                common = ring.mul(&common, &common.conjugate());
            }
            let common = ring.mul(&common, &scale(&common)?);
            let entry = |q: &Quotient| {
                field.write(&ring.mul(&q.0, &ring.exact_quotient(&common, &q.1).expect("a factor")))
            };
            let entries = rows.iter().map(|row| row.iter().map(entry).collect()).collect();
            Subject::Matrix { entries, denominator: field.write(&common) }
        };
        let number = |(k, &p): (usize, &u64)| RealNumber {
            polynomial: field.write_univariate(field.relation(k + 1)),
            lower: field.write(&Poly::integer(p.isqrt())),
            upper: field.write(&Poly::integer(p.isqrt() + 1)),
        };
        let parameter = |(name, at): (&String, &Poly)| Parameter {
            name: name.clone(),
            at: field.write(at),
            times_pi: false,
        };
        Ok(Statement {
            numbers: self.primes.iter().enumerate().map(number).collect(),
            parameters: self.names.iter().zip(&point).map(parameter).collect(),
            angles: Vec::new(),
            radicands: Vec::new(),
            equations: field.write_all(&equations),
            subject,
        })
    }
}

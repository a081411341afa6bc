//! Polynomials, written anew from their terms so that no other text can pass into code.

use super::Error;
use jacert_schema::grammar::{self, GENERATOR};
use rug::Rational;
use std::collections::BTreeMap;

/// Variables with their positive exponents.
pub type Monomial = Vec<(&'static str, u16)>;

/// A sum of terms, in the order in which they are printed.
#[derive(Clone, Default)]
pub struct Terms(pub Vec<(Rational, Monomial)>);

/// How a language writes the parts of a term.
pub struct Notation {
    pub number: fn(&Rational) -> String,
    pub power: fn(&str, u16) -> String,
    pub times: &'static str,
}

pub const PLAIN: Notation = Notation {
    number: Rational::to_string,
    power: |name, exponent| if exponent == 1 { name.into() } else { format!("{name}^{exponent}") },
    times: "*",
};

pub fn number(text: &str) -> Result<Rational, Error> {
    text.parse().map_err(Error::new)
}

pub fn numbers(texts: &[String]) -> Result<Vec<Rational>, Error> {
    texts.iter().map(|text| number(text)).collect()
}

impl Terms {
    /// A certificate's polynomial in `a` and these variables. Like terms are added up, and zeros left
    /// out, so that the degrees are the true ones.
    pub fn read(text: &str, variables: &[&'static str]) -> Result<Self, Error> {
        let mut terms: Vec<(Rational, Monomial)> = Vec::new();
        let mut positions = BTreeMap::new();
        for term in grammar::terms(text, variables) {
            let mut term = term.map_err(Error::new)?;
            term.powers.sort_by_key(|power| power.coordinate);
            let mut monomial = Monomial::new();
            if term.generator_exponent > 0 {
                monomial.push((GENERATOR, term.generator_exponent));
            }
            monomial.extend(term.powers.iter().map(|p| (variables[p.coordinate], p.exponent)));
            let position = *positions.entry(monomial.clone()).or_insert(terms.len());
            if position == terms.len() {
                terms.push((Rational::new(), monomial));
            }
            let size = number(term.digits)?;
            terms[position].0 += if term.negative { -size } else { size };
        }
        terms.retain(|(c, _)| !c.is_zero());
        Ok(Self(terms))
    }

    /// A theorem's polynomial over Z. It differs from a certificate's by the spaces around its signs.
    pub fn stated(text: &str, variables: &[&'static str]) -> Result<Self, Error> {
        Self::read(&text.replace(' ', ""), variables)
    }

    /// The polynomial with these ascending coefficients.
    pub fn dense(variable: &'static str, coefficients: &[Rational]) -> Self {
        let term = |(c, exponent): (&Rational, u16)| {
            (c.clone(), if exponent == 0 { vec![] } else { vec![(variable, exponent)] })
        };
        let terms = coefficients.iter().zip(0..=u16::MAX).filter(|(c, _)| !c.is_zero());
        let mut terms: Vec<_> = terms.map(term).collect();
        terms.reverse();
        Self(terms)
    }

    pub fn degree_in(&self, variable: &str) -> u16 {
        self.0.iter().map(|(_, monomial)| exponent(monomial, variable)).max().unwrap_or(0)
    }

    pub fn renamed(mut self, old: &str, new: &'static str) -> Self {
        let powers = self.0.iter_mut().flat_map(|(_, monomial)| monomial);
        powers.filter(|(name, _)| *name == old).for_each(|(name, _)| *name = new);
        self
    }

    pub fn written(&self, notation: &Notation) -> String {
        let mut text = String::new();
        for (c, monomial) in self.0.iter().filter(|(c, _)| !c.is_zero()) {
            text += match (text.is_empty(), c.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            let size = c.clone().abs();
            let number = (size != 1 || monomial.is_empty()).then(|| (notation.number)(&size));
            let powers = monomial.iter().map(|&(name, exponent)| (notation.power)(name, exponent));
            text += &number.into_iter().chain(powers).collect::<Vec<_>>().join(notation.times);
        }
        if text.is_empty() { "0".into() } else { text }
    }

    pub fn plain(&self) -> String {
        self.written(&PLAIN)
    }

    /// With the powers of `a` collected. Interpreters parse a sum recursively, and fail on a long one.
    pub fn collected(&self) -> String {
        if self.degree_in("a") == 0 {
            return self.plain();
        }
        let mut coefficients: BTreeMap<Monomial, Self> = BTreeMap::new();
        for (c, monomial) in &self.0 {
            let (a, rest) = monomial.iter().partition(|(name, _)| *name == "a");
            coefficients.entry(rest).or_default().0.push((c.clone(), a));
        }
        let product = |(monomial, c): (Monomial, Self)| match monomial.is_empty() {
            true => c.plain(),
            false => format!("({})*{}", c.plain(), Self(vec![(1.into(), monomial)]).plain()),
        };
        coefficients.into_iter().map(product).collect::<Vec<_>>().join(" + ")
    }
}

pub fn exponent(monomial: &Monomial, variable: &str) -> u16 {
    monomial.iter().find(|(name, _)| *name == variable).map_or(0, |&(_, exponent)| exponent)
}

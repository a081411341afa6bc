//! The forms and fields of a certificate, as the explanation writes them.
//!
//! A certificate may repeat a term, or have terms that cancel. So each polynomial is collected and written
//! anew. This is outside the budget of a check, so it uses none of the arithmetic that spends from it.

use crate::syntax::{show_polynomial, show_power, show_sum};
use jacert_schema::grammar::{self, GENERATOR};
use jacert_schema::{Coordinates, Curve, NumberField};
use rug::Rational;
use std::collections::BTreeMap;

/// The characters, spaces aside, of the longest polynomial that is quoted.
const LONGEST_POLYNOMIAL: usize = 160;
/// The coordinates of all kinds of curves.
const COORDINATES: [&str; 9] = ["x", "y", "z", "w", "x1", "x2", "x3", "x4", "x5"];

/// How the coordinates of a proof's forms relate to those of the equation.
pub enum Notation {
    Canonical,
    /// The forms' ordinate has this weight, and is the equation's y plus a polynomial in x, if there is a shift.
    Hyperelliptic {
        weight: u32,
        shift: Option<String>,
    },
}

impl Notation {
    pub fn of(curve: &Curve, genus: u32) -> Self {
        let Curve::Hyperelliptic { h, .. } = curve else { return Self::Canonical };
        // The rule `curve` moves the terms of h above the degree g + 1 into y.
        let weight = genus + 1;
        let mut shift = Vec::new();
        for (exponent, coefficient) in (0..).zip(h) {
            shift.push(if exponent > weight { number(coefficient) / 2 } else { Rational::new() });
        }
        let is_shifted = shift.iter().any(|coefficient| !coefficient.is_zero());
        Self::Hyperelliptic { weight, shift: is_shifted.then(|| show_polynomial("x", &shift)) }
    }

    /// A form. Its ordinate is called Y if it is not the equation's y.
    pub fn form(&self, text: &str) -> String {
        let form = shown(&collected(text));
        match self {
            Self::Hyperelliptic { shift: Some(_), .. } => form.replace('y', "Y"),
            _ => form,
        }
    }

    /// The sentence that defines the coordinates of forms, unless they are those of the equations.
    pub fn coordinates(&self) -> String {
        let Self::Hyperelliptic { weight, shift } = self else { return String::new() };
        let (ordinate, substitution) = match shift {
            Some(shift) => ("Y", format!(" and Y = y + {shift}").replace("+ -", "- ")),
            None => ("y", String::new()),
        };
        format!(
            "In a form, x and z have weight 1 and {ordinate} has weight {weight}. On the curve's \
             equation, put z = 1{substitution}."
        )
    }

    /// The basis on which tangent matrices are written.
    pub fn differentials(&self) -> &'static str {
        match self {
            Self::Canonical => "(x, y, z)·(x·dy − y·dx)/(∂F/∂z)",
            Self::Hyperelliptic { .. } => "(1, x, …)·dx/(∂F/∂y)",
        }
    }
}

pub fn field(field: Option<&NumberField>) -> String {
    let terms = field.map_or(Vec::new(), |field| collected(&field.polynomial));
    // A polynomial of degree 1 gives Q, and then no form can mention its root.
    let is_q = terms.iter().all(|term| term.monomial.is_empty() || term.monomial == GENERATOR);
    if is_q { "Q".into() } else { format!("Q[a]/({})", shown(&terms)) }
}

/// An element of a number field, as a polynomial in `a` with its highest term first.
pub fn element(coordinates: &Coordinates) -> String {
    let coefficients: Vec<Rational> = coordinates.iter().map(|text| number(text)).collect();
    abridged(show_polynomial(GENERATOR, &coefficients))
}

/// A collected polynomial with spaces around its signs, or the number of its terms if it is too long to read.
pub fn abridged(polynomial: String) -> String {
    let spaces = polynomial.matches(' ').count();
    match 1 + spaces / 2 {
        _ if polynomial.len() - spaces <= LONGEST_POLYNOMIAL => polynomial,
        1 => "<1 term>".into(),
        terms => format!("<{terms} terms>"),
    }
}

struct Term {
    coefficient: Rational,
    monomial: String,
}

fn shown(terms: &[Term]) -> String {
    abridged(show_sum(terms.iter().map(|term| (&term.coefficient, term.monomial.clone()))))
}

/// The non-zero terms of a polynomial, each where the text first has its monomial.
fn collected(text: &str) -> Vec<Term> {
    let mut terms = Vec::new();
    let mut positions = BTreeMap::new();
    for written in grammar::terms(text, &COORDINATES) {
        let written = written.expect("a rule has read the polynomial");
        let monomial = monomial(&written);
        let position = *positions.entry(monomial.clone()).or_insert(terms.len());
        if position == terms.len() {
            terms.push(Term { coefficient: Rational::new(), monomial });
        }
        let size = number(written.digits);
        terms[position].coefficient += if written.negative { -size } else { size };
    }
    terms.retain(|term| !term.coefficient.is_zero());
    terms
}

/// The powers of a term, in one fixed order.
fn monomial(term: &grammar::Term) -> String {
    let mut powers = term.powers.clone();
    powers.sort_by_key(|power| power.coordinate);
    let mut factors = vec![show_power(GENERATOR, term.generator_exponent.into())];
    for power in powers {
        factors.push(show_power(COORDINATES[power.coordinate], power.exponent.into()));
    }
    factors.retain(|factor| !factor.is_empty());
    factors.join("*")
}

fn number(text: &str) -> Rational {
    text.parse().expect("a rule has read the number")
}

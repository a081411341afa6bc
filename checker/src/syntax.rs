//! Polynomials as text: forms from the terms of the schema's grammar, and equations for the verdict.

use crate::algebra::form::{Form, Monomial};
use crate::algebra::ring::{Rationals, Ring};
use crate::algebra::univariate::{Poly, Q_T};
use crate::limits::{self, Admit, Limit};
use crate::rejection::{Checked, Needed, Rule, require};
use crate::work::spend;
use jacert_schema::grammar;
use rug::{Integer, Rational};

/// A coordinate of a weighted projective space.
#[derive(Clone, Copy)]
pub struct Coordinate {
    pub name: &'static str,
    pub weight: u32,
}

/// A form whose coefficients are polynomials in `a` with integer coefficients.
pub type IntegralForm = Form<Poly<Rationals>>;

/// A fraction in its one canonical spelling.
pub fn rational(text: &str) -> Option<Rational> {
    spend(100 + text.len() * text.len().isqrt());
    text.parse::<Rational>().ok().filter(|value| value.to_string() == text)
}

/// At most this many fractions, of which the last is not zero.
pub fn fractions(list: &[String], most: usize) -> Checked<Poly<Rationals>> {
    require!(list.len() <= most, Format, "there may be {most} coordinates at most");
    require!(list.last().is_none_or(|c| c != "0"), Format, "the coordinates end in a zero");
    let values: Option<Poly<Rationals>> = list.iter().map(|c| rational(c)).collect();
    values.needed(Rule::Format, "a coordinate is not a fraction in lowest terms")
}

/// Reads a form whose degree is within the limit, and in which `a` has exponents below the field's degree.
pub fn form(
    text: &str,
    coordinates: &[Coordinate],
    limit: &Limit,
    field_degree: u32,
) -> Checked<IntegralForm> {
    let names: Vec<&str> = coordinates.iter().map(|coordinate| coordinate.name).collect();
    // The first term fixes the degree.
    let mut sum: Option<IntegralForm> = None;
    for term in grammar::terms(text, &names) {
        let term = term.map_err(|error| Rule::Format.broken(error.to_string()))?;
        let mut monomial = Monomial::default();
        let mut degree = 0;
        for power in &term.powers {
            let weight = coordinates[power.coordinate].weight;
            monomial[power.coordinate] = u32::from(power.exponent);
            degree += weight * u32::from(power.exponent);
        }
        let a_exponent = usize::from(term.generator_exponent);
        limit.admit(degree)?;
        limits::FIELD_DEGREE.admit(a_exponent)?;
        let is_reduced = a_exponent < field_degree as usize;
        require!(is_reduced, Format, "the exponent of a must be below {field_degree}");
        let sum = sum.get_or_insert(Form::zero(degree));
        require!(sum.degree == degree, Format, "a form is not homogeneous");

        let size: Integer = term.digits.parse().expect("the grammar gives only digits");
        let c = Rational::from(if term.negative { -size } else { size });
        let coefficient = sum.terms.entry(monomial).or_default();
        spend(200 + 60 * a_exponent.saturating_sub(coefficient.len()));
        coefficient.resize_with(coefficient.len().max(a_exponent + 1), Rational::new);
        Rationals.add_product(&mut coefficient[a_exponent], &c, Rational::ONE);
    }
    // Terms may have cancelled, so the zeros are dropped.
    let form = sum.and_then(|sum| sum.map(&Q_T, |c| Some(Q_T.trim(c.clone()))));
    form.needed(Rule::Format, "a polynomial is empty")
}

/// Reads an element of a number field: a polynomial in `a`, of degree below the field's.
pub fn element(text: &str, field_degree: u32) -> Checked<Poly<Rationals>> {
    // It is a form in no coordinates, which has one term unless it is zero.
    let form = form(text, &[], &limits::form_degree(0), field_degree)?;
    Ok(form.terms.into_values().next().unwrap_or_default())
}

/// Reads a polynomial in `a`, of positive degree.
pub fn polynomial(text: &str) -> Checked<Poly<Rationals>> {
    let polynomial = element(text, u32::MAX)?;
    require!(polynomial.len() > 1, Field, "a polynomial is constant");
    Ok(polynomial)
}

/// `x^2`, `x` or nothing.
pub fn show_power(name: &str, exponent: usize) -> String {
    match exponent {
        0 => String::new(),
        1 => name.into(),
        _ => format!("{name}^{exponent}"),
    }
}

/// A polynomial in one variable, with its highest term first.
pub fn show_polynomial(name: &str, a: &[Rational]) -> String {
    show_sum(a.iter().enumerate().rev().map(|(i, c)| (c, show_power(name, i))))
}

/// The sum of the given multiples of monomials, such as `x^2 - 3/4*x + 1`.
pub fn show_sum<'a>(terms: impl Iterator<Item = (&'a Rational, String)>) -> String {
    let mut text = String::new();
    for (c, monomial) in terms.filter(|(c, _)| !c.is_zero()) {
        text += match (text.is_empty(), c.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        let size = c.clone().abs();
        if monomial.is_empty() {
            text += &size.to_string();
        } else if size == 1 {
            text += &monomial;
        } else {
            text += &format!("{size}*{monomial}");
        }
    }
    if text.is_empty() { "0".into() } else { text }
}

//! Polynomials as text: forms from the terms of the schema's grammar, and equations for the verdict.

use crate::algebra::form::{Form, Monomial};
use crate::algebra::ring::{Rationals, Ring};
use crate::algebra::univariate::{Poly, Polynomials};
use crate::limits::{self, Admit, Limit};
use crate::rejection::{Checked, Needed, Rule, require};
use crate::work::spend;
use jacert_schema::grammar;
use rug::{Integer, Rational};

/// The name and weight of a coordinate.
pub type Coordinate = (&'static str, u32);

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

/// A form within the limit, in which `a` has degree below `a_limit`.
pub fn form(
    text: &str,
    coordinates: &[Coordinate],
    limit: &Limit,
    a_limit: u32,
) -> Checked<IntegralForm> {
    let names: Vec<&str> = coordinates.iter().map(|&(name, _)| name).collect();
    let mut form: Option<IntegralForm> = None;
    for term in grammar::terms(text, &names) {
        let term = term.map_err(|error| Rule::Format.broken(error.to_string()))?;
        let mut monomial = Monomial::default();
        let mut degree = 0;
        for power in &term.powers {
            let (_, weight) = coordinates[power.coordinate];
            monomial[power.coordinate] = u32::from(power.exponent);
            degree += weight * u32::from(power.exponent);
        }
        let a_power = usize::from(term.generator_exponent);
        limit.admit(degree)?;
        limits::FIELD_DEGREE.admit(a_power)?;
        require!(a_power < a_limit as usize, Format, "the exponent of a must be below {a_limit}");
        let form = form.get_or_insert(Form::zero(degree));
        require!(form.degree == degree, Format, "a form is not homogeneous");

        let size: Integer = term.digits.parse().expect("the grammar gives only digits");
        let c = Rational::from(if term.negative { -size } else { size });
        let coefficient = form.terms.entry(monomial).or_default();
        spend(200 + 60 * a_power.saturating_sub(coefficient.len()));
        coefficient.resize_with(coefficient.len().max(a_power + 1), Rational::new);
        Rationals.add_product(&mut coefficient[a_power], &c, Rational::ONE);
    }
    let ring = Polynomials(Rationals);
    let form = form.and_then(|form| form.map(&ring, |c| Some(ring.trim(c.clone()))));
    form.needed(Rule::Format, "a polynomial is empty")
}

/// A polynomial in `a`, of degree below the limit.
pub fn element(text: &str, a_limit: u32) -> Checked<Poly<Rationals>> {
    Ok(form(text, &[], &limits::form_degree(0), a_limit)?
        .terms
        .pop_first()
        .map(|(_, m)| m)
        .unwrap_or_default())
}

/// A polynomial in `a`, of positive degree.
pub fn polynomial(text: &str) -> Checked<Poly<Rationals>> {
    let m = element(text, u32::MAX)?;
    require!(m.len() > 1, Field, "a polynomial is constant");
    Ok(m)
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
        text += &match (size == 1, monomial.is_empty()) {
            (_, true) => size.to_string(),
            (true, false) => monomial,
            (false, false) => format!("{size}*{monomial}"),
        };
    }
    if text.is_empty() { "0".into() } else { text }
}

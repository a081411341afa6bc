//! Plane quartics and canonical curves of genus 4 and 5, from the user's variables to the schema's.

use super::fault::Model;
use super::limits::{COEFFICIENT, INTERSECTION, Limit, Limits, NUMBER};
use super::polynomial::Polynomial;
use super::reading::{self, Embedding};
use super::system::System;
use crate::algebra::ring::Rationals;
use crate::curves::form::{Form, Monomial};
use crate::curves::groebner;
use jacert_schema::Curve;
use jacert_schema::grammar::canonical_shape;
use rug::{Integer, Rational};

/// The highest degree of a redundant generator: the degree of a canonical curve of genus 5.
const MAX_GENERATOR_DEGREE: u32 = 8;

/// Variables go in alphabetical order with numbers by value, except that x, y, z, w come first in
/// that order when x is among them.
pub(super) fn ordered(system: &System) -> Vec<usize> {
    let mut variables = system.variables();
    let name = |v: usize| system.names[v].to_lowercase();
    let has_x = variables.iter().any(|&v| name(v) == "x");
    variables.sort_by_key(|&v| {
        let customary = ["x", "y", "z", "w"].iter().position(|n| has_x && *n == name(v));
        let (digits, letters): (String, String) = name(v).chars().partition(char::is_ascii_digit);
        let digits = digits.trim_start_matches('0').to_owned();
        (customary.unwrap_or(usize::MAX), letters, digits.len(), digits, system.names[v].clone())
    });
    variables
}

/// The polynomial in these coordinates. A coordinate with no variable makes it homogeneous.
fn form(polynomial: &Polynomial, coordinates: &[Option<usize>]) -> Form<Rational> {
    let degree = polynomial.degree();
    let term = |(m, c): (&super::polynomial::Monomial, &Rational)| {
        let mut exponents = Monomial::default();
        for (exponent, variable) in exponents.iter_mut().zip(coordinates) {
            *exponent = variable.map_or(degree - m.iter().sum::<u32>(), |v| m[v]);
        }
        (exponents, c.clone())
    };
    Form { degree, terms: polynomial.terms().map(term).collect() }
}

/// Bounds the coefficients that the form has once they are coprime integers.
fn admit(f: &Form<Rational>, limit: Limit, limits: Limits) -> Result<(), String> {
    let mut denominator = Integer::from(1);
    for (_, c) in &f.terms {
        denominator.lcm_mut(c.denom());
        limits.admit(NUMBER, denominator.significant_bits())?;
    }
    f.normalised().terms.iter().try_for_each(|(_, c)| limits.admit(limit, c[0].significant_bits()))
}

/// The places of the first generators that are not redundant, lowest degree first. It stops at the first that
/// departs from the wanted degrees, so that no other Gröbner basis is computed.
fn minimal(forms: &[Form<Rational>], wanted: &[u32]) -> Vec<usize> {
    let mut forms: Vec<_> = forms.iter().enumerate().collect();
    forms.sort_by_key(|(_, f)| f.degree);
    let (mut places, mut kept, mut basis) = (Vec::new(), Vec::new(), Vec::new());
    let mut forms = forms.into_iter().peekable();
    while let Some((place, f)) = forms.next() {
        if groebner::remainder(&Rationals, f, &basis).is_some() {
            let fits = wanted.get(kept.len()) == Some(&f.degree);
            places.push(place);
            kept.push(f.clone());
            if !fits || forms.peek().is_none() {
                break;
            }
            basis = groebner::basis(&Rationals, &kept);
        }
    }
    places
}

/// None if the system does not look like a canonical curve.
pub(super) fn classify(system: &System) -> Option<Result<Model, String>> {
    let variables = ordered(system);
    let mut coordinates: Vec<Option<usize>> = variables.iter().copied().map(Some).collect();
    let polynomials: Vec<&Polynomial> =
        system.polynomials.iter().filter(|p| p.terms().next().is_some()).collect();
    if let ([quartic], 2) = (&polynomials[..], variables.len()) {
        // The new coordinate is z, unless the equation is in z and one of x and y.
        let names: Vec<String> =
            variables.iter().map(|&v| system.names[v].to_lowercase()).collect();
        let position = [["y", "z"], ["x", "z"]].iter().position(|pair| names == pair);
        coordinates.insert(position.unwrap_or(2), None);
        if quartic.is_homogeneous() && quartic.degree() == 4 {
            return Some(Err("the quartic is reducible: it is a union of lines".into()));
        }
    } else if !polynomials.iter().all(|p| p.is_homogeneous()) {
        return None;
    }
    let (names, degrees) = canonical_shape(coordinates.len().checked_sub(2)?)?;
    if polynomials.iter().any(|p| p.degree() > MAX_GENERATOR_DEGREE) {
        return None;
    }
    let forms: Vec<_> = polynomials.iter().map(|p| form(p, &coordinates)).collect();
    let limit = if forms.len() == 1 { COEFFICIENT } else { INTERSECTION };
    if let Err(cause) = forms.iter().try_for_each(|f| admit(f, limit, system.limits())) {
        return Some(Err(cause));
    }
    let places = minimal(&forms, degrees);
    let found: Vec<u32> = places.iter().map(|&place| forms[place].degree).collect();
    if found == [2, 2, 2, 3] {
        let cause = "three quadrics and further cubics look like a trigonal curve of genus 5, \
            and those are not handled";
        return Some(Err(cause.into()));
    }
    (found == degrees).then_some(())?;
    let equations = places.iter().map(|&place| forms[place].normalised().text(names)).collect();
    let kept: Vec<_> = places.iter().map(|&place| polynomials[place]).collect();
    let is_scaled = !kept.iter().all(|p| is_primitive(p));
    let embedding = Embedding { kept, names, coordinates: &coordinates, is_scaled };
    Some(Ok(Model::new(Curve::Canonical { equations }, reading::canonical(system, &embedding))))
}

fn is_primitive(polynomial: &Polynomial) -> bool {
    let content = polynomial.terms().fold(Integer::new(), |gcd, (_, c)| gcd.gcd(c.numer()));
    polynomial.is_integral() && content == 1
}

//! Canonical curves of genus 3, 4 and 5: a plane quartic, a quadric and a cubic, or three quadrics.

use super::sections::Sections;
use super::{Kind, Model, constant};
use crate::algebra::form::{Form, Monomial, ONE, groebner};
use crate::algebra::integers::is_primitive;
use crate::algebra::ring::{Fp, Rationals, Ring};
use crate::limits;
use crate::rejection::{Checked, Needed, Rule, each, require};
use crate::syntax::{self, Coordinate, show_power, show_sum};
use jacert_schema::grammar::canonical_shape;
use rug::Rational;

/// The degree in which the test of smoothness looks at the ideal of the minors.
const SMOOTHNESS_DEGREE: u32 = 8;

/// Reads the equations, for the rule `curve`.
pub fn model(texts: &[String]) -> Checked<Model> {
    let (names, degrees) = canonical_shape(texts.len())
        .needed(Rule::Curve, "there must be one, two or three equations")?;
    let coordinates: Vec<Coordinate> =
        names.iter().map(|&name| Coordinate { name, weight: 1 }).collect();
    let equations = each("canonical.equations", texts, |i, text| {
        let form = syntax::form(text, &coordinates, &limits::form_degree(3), 1)?;
        require!(form.degree == degrees[i], Curve, "the degree must be {}", degrees[i]);
        // Over Q, each coefficient is a constant polynomial in `a`.
        let equation = form.map(&Rationals, |c| c.first().cloned()).unwrap_or(Form::zero(0));
        let is_canonical = is_canonical_spelling(text, &equation, names);
        require!(is_canonical, Curve, "the equation is not written canonically");
        Ok(equation)
    })?;
    let genus = names.len() as u32;
    Ok(Model {
        genus,
        degree: 2 * genus - 2,
        coordinates,
        relations: groebner(&Rationals, &equations).iter().map(constant).collect(),
        text: equations.iter().map(|equation| format!("{} = 0", show(equation, names))).collect(),
        equations,
        kind: Kind::Canonical,
    })
}

/// Of all the ways to write an equation and its multiples, one is allowed, so that it has one digest.
fn is_canonical_spelling(text: &str, equation: &Form<Rational>, names: &[&str]) -> bool {
    is_primitive(equation.terms.values())
        && !text.starts_with('-')
        && show(equation, names).replace(' ', "") == text
}

/// A form, with its terms in lexicographic order.
fn show(form: &Form<Rational>, names: &[&str]) -> String {
    show_sum(form.terms.iter().rev().map(|(monomial, c)| (c, show_monomial(monomial, names))))
}

fn show_monomial(monomial: &Monomial, names: &[&str]) -> String {
    let mut powers = Vec::new();
    for (name, &exponent) in names.iter().zip(monomial) {
        if exponent > 0 {
            powers.push(show_power(name, exponent as usize));
        }
    }
    powers.join("*")
}

/// Whether the maximal minors of the Jacobian matrix generate all forms of degree 8. If so they have no
/// common zero on the curve, which is therefore smooth.
pub fn is_smooth(fp: Fp, equations: &[Form<u64>], sections: &Sections) -> bool {
    let ideal = sections.ideal(&jacobian_minors(fp, equations), SMOOTHNESS_DEGREE);
    ideal.dimension() == sections.dimension(SMOOTHNESS_DEGREE)
}

/// The maximal minors of the Jacobian matrix that are not zero. They are the coefficients of the wedge
/// product of the equations' differentials.
fn jacobian_minors(fp: Fp, equations: &[Form<u64>]) -> Vec<Form<u64>> {
    let coordinates = equations.len() + 2;
    // The coefficient of dx_i ∧ dx_j ∧ …, for i < j < …, is at the index 2^i + 2^j + ….
    let mut wedge = vec![Form::zero(0); 1 << coordinates];
    wedge[0] = Form::scalar(1);
    for equation in equations {
        let mut next = vec![Form::zero(wedge[0].degree + equation.degree - 1); 1 << coordinates];
        for (set, coefficient) in wedge.iter().enumerate() {
            for i in 0..coordinates {
                let with_i = set | (1 << i);
                if with_i == set {
                    continue;
                }
                // To reach its place, dx_i passes the later coordinates of the set.
                let passed = (set >> i).count_ones();
                let sign = fp.integer(if passed % 2 == 0 { 1 } else { -1 });
                let product = equation.derivative(&fp, i, 1).mul(&fp, coefficient);
                next[with_i].add_multiple(&fp, &sign, &ONE, &product);
            }
        }
        wedge = next;
    }
    wedge.retain(|minor| !minor.terms.is_empty());
    wedge
}

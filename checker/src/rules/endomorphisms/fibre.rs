//! The g points to which a correspondence takes a point near P₀.

use super::base_point::BasePoint;
use super::correspondence::{Correspondence, first_exponents, second_exponents};
use super::neighbourhood::{Family, FamilyElement, Series, SeriesRing, read_series};
use crate::algebra::form::value;
use crate::algebra::ring::Ring;
use crate::algebra::univariate::{Polynomials, Quotient};
use crate::curves::Model;
use crate::rejection::{Checked, Needed, Rule, require};
use crate::syntax::IntegralForm;
use jacert_schema as schema;
use std::collections::BTreeMap;

/// A divisor D on C × C with its part above Spec S, which has passed the rule `fibre`.
pub struct Fibre {
    divisor: Correspondence,
    family: Family,
}

/// Rule `fibre`: the roots of μ(t), with the last coordinate w, are g points of C that move with s. If A₁
/// and A₂ vanish on them, they are the part of D above Spec S, because that has degree g too.
pub fn fibre(
    model: &Model,
    base: &BasePoint,
    divisor: Correspondence,
    given: &[Vec<schema::Series>; 3],
) -> Checked<Fibre> {
    let genus = model.genus() as usize;
    let series_ring = base.series_ring();
    for coefficients in given {
        require!(coefficients.len() == genus, Format, "each part must have {genus} coefficients");
    }
    let [mu, w, inverse] = given;
    let polynomials = Polynomials(series_ring.clone());
    let w = polynomials.trim(read_coefficients(series_ring, w)?);
    let inverse = polynomials.trim(read_coefficients(series_ring, inverse)?);
    // μ is monic, and its leading coefficient is not listed.
    let ring = Quotient::monic(series_ring.clone(), read_coefficients(series_ring, mu)?);

    // The points are on C.
    let family = Family::new(model, ring, base.coordinates(), w, &inverse)
        .needed(Rule::Fibre, "the fibre does not satisfy its two equations")?;

    // They are on D.
    for form in divisor.forms() {
        let vanishes = family.ring().is_zero(&evaluate(form, base, &family));
        require!(vanishes, Fibre, "a form does not vanish on the fibre");
    }
    Ok(Fibre { divisor, family })
}

impl Fibre {
    /// The g points, as one point over S[t]/(μ).
    pub fn family(&self) -> &Family {
        &self.family
    }

    pub fn into_divisor(self) -> Correspondence {
        self.divisor
    }
}

fn read_coefficients(ring: &SeriesRing, given: &[schema::Series]) -> Checked<Vec<Series>> {
    given.iter().map(|series| read_series(ring, series)).collect()
}

/// The value of a form on C × C, with the first point at s and the second in the family.
fn evaluate(form: &IntegralForm, base: &BasePoint, second_point: &Family) -> FamilyElement {
    // Products in S[t]/(μ) cost far more than those in S. So the first point goes in first, and leaves a
    // form in the second point with coefficients in S. Each monomial is evaluated only once.
    let series_ring = base.series_ring();
    let mut values_at_first_point: BTreeMap<&[u32], Series> = BTreeMap::new();
    let mut form_in_second_point: BTreeMap<&[u32], Series> = BTreeMap::new();
    for (monomial, coefficient) in &form.terms {
        let exponents = first_exponents(monomial);
        let at_first_point = values_at_first_point
            .entry(exponents)
            .or_insert_with(|| value(series_ring, exponents, base.branch()));
        let sum = form_in_second_point.entry(second_exponents(monomial)).or_default();
        let constant_series = vec![coefficient.clone()];
        series_ring.add_product(sum, at_first_point, &constant_series);
    }

    let ring = second_point.ring();
    let mut sum = FamilyElement::new();
    for (exponents, coefficient) in &form_in_second_point {
        let at_second_point = value(ring, exponents, second_point.coordinates());
        sum = ring.add(sum, &ring.base.scale(&at_second_point, coefficient));
    }
    sum
}

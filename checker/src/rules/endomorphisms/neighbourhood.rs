//! Points of C that are described by a parameter t, counted from the base point P₀.
//!
//! Three rings are built on each other: the number field L, the truncated power series
//! S = L[s]/(s^(g+1)), and S[t]/(μ) for a monic polynomial μ. A point over the last one is a family, with
//! the parameter s, of divisors of degree deg μ.

use super::matrices::FieldElement;
use crate::algebra::form::value;
use crate::algebra::ring::{Rationals, Ring};
use crate::algebra::univariate::{Poly, Polynomials, Quotient};
use crate::curves::Model;
use crate::curves::sections::monomials;
use crate::rejection::{Checked, require};
use crate::syntax;
use jacert_schema as schema;

/// The ring S, and an element of it.
pub type SeriesRing = Quotient<Quotient<Rationals>>;
pub type Series = Vec<FieldElement>;

/// A ring S[t]/(μ), and an element of it.
pub type FamilyRing = Quotient<SeriesRing>;
pub type FamilyElement = Poly<SeriesRing>;

/// The degree of F in w is 2 for a hyperelliptic curve, and at most 4 for a quartic.
const GREATEST_DEGREE_IN_W: usize = 4;

/// The coordinates x, y, z of a point, in the model's order u, v, w.
pub fn in_model_order<T: Clone>(model: &Model, [x, y, z]: [&T; 3]) -> [T; 3] {
    std::array::from_fn(|i| match model.coordinates()[i].name {
        "x" => x.clone(),
        "y" => y.clone(),
        _ => z.clone(),
    })
}

/// Reads an element of S.
pub fn read_series(ring: &SeriesRing, given: &schema::Series) -> Checked<Series> {
    let Polynomials(field) = &ring.base;
    let field_degree = field.modulus().len() - 1;
    let terms = ring.modulus().len() - 1;
    require!(given.len() == terms, Format, "a series must have {terms} terms");
    let mut series = Vec::new();
    for coefficient in given {
        series.push(syntax::fractions(coefficient, field_degree)?);
    }
    Ok(ring.base.trim(series))
}

/// A point of C over S[t]/(μ), at which ∂_wF is a unit.
pub struct Family {
    ring: FamilyRing,
    coordinates: [FamilyElement; 3],
    differentials: Vec<FamilyElement>,
}

impl Family {
    /// The point with the parameter t and the last coordinate w, if F = 0 and ∂_wF·I = 1 there. The
    /// argument `inverse` is I.
    pub fn new(
        model: &Model,
        ring: FamilyRing,
        base_point: &[FieldElement; 3],
        w: FamilyElement,
        inverse: &FamilyElement,
    ) -> Option<Self> {
        let [base_u, base_v, _] = base_point;
        let mut u = constant(&ring, base_u);
        let mut v = constant(&ring, base_v);
        // The coordinate that stays constant must not be zero, so that it defines a chart.
        if base_u.is_empty() {
            u = ring.add(ring.generator(), &u);
        } else {
            v = ring.add(ring.generator(), &v);
        }
        let coordinates = [u, v, w];
        let [.., w] = &coordinates;

        let polynomials = Polynomials(ring.clone());
        let equation = equation_in_w(model, &ring, &coordinates[..2]);
        if !ring.is_zero(&polynomials.evaluate(&equation, w)) {
            return None;
        }
        let derivative = polynomials.evaluate(&polynomials.derivative(&equation), w);
        if ring.mul(&derivative, inverse) != ring.integer(1) {
            return None;
        }

        let mut differentials = Vec::new();
        for numerator in monomials(model.coordinates(), model.canonical_degree()) {
            differentials.push(ring.mul(&value(&ring, &numerator, &coordinates), inverse));
        }
        Some(Self { ring, coordinates, differentials })
    }

    pub fn ring(&self) -> &FamilyRing {
        &self.ring
    }

    /// u, v and w.
    pub fn coordinates(&self) -> &[FamilyElement; 3] {
        &self.coordinates
    }

    /// The ν_i·I. Up to a constant that they share, the differential ω_i is ν_i·I·dt.
    pub fn differentials(&self) -> &[FamilyElement] {
        &self.differentials
    }
}

/// An element of L, as one of S[t]/(μ).
fn constant(ring: &FamilyRing, element: &FieldElement) -> FamilyElement {
    let Polynomials(series_ring) = &ring.base;
    let series = series_ring.base.trim(vec![element.clone()]);
    ring.base.trim(vec![series])
}

/// The coefficients of F as a polynomial in w, at given values of u and v.
fn equation_in_w(
    model: &Model,
    ring: &FamilyRing,
    u_and_v: &[FamilyElement],
) -> Vec<FamilyElement> {
    let mut equation = vec![FamilyElement::new(); GREATEST_DEGREE_IN_W + 1];
    for (exponents, coefficient) in &model.equations()[0].terms {
        let exponent_of_w = exponents[2] as usize;
        let coefficient = constant(ring, &vec![coefficient.clone()]);
        let monomial = value(ring, &exponents[..2], u_and_v);
        ring.add_product(&mut equation[exponent_of_w], &coefficient, &monomial);
    }
    equation
}

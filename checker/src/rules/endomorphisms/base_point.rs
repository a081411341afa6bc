//! The point P₀ near which all the correspondences are examined.

use super::correspondence::Place;
use super::matrices::FieldElement;
use super::neighbourhood::{Family, Series, SeriesRing, in_model_order, read_series};
use crate::algebra::ring::{Rationals, Ring, determinant};
use crate::algebra::univariate::{Polynomials, Q_T, Quotient, coefficient, padded};
use crate::curves::{GoodPrime, Model, good_prime};
use crate::rejection::{Checked, Locate, Needed, Rule, each, require};
use crate::rules::number_field::NumberField;
use crate::syntax;
use jacert_schema as schema;
use rug::Rational;

/// A point P₀ over L that has passed the rule `base-point`.
pub struct BasePoint<'a> {
    field: &'a NumberField,
    embedding: Embedding,
    coordinates: [FieldElement; 3],
    /// The curve and P₀, reduced at the place of L with this root.
    reduced_curve: GoodPrime<'a>,
    root: u32,
    reduced_coordinates: [u64; 3],
    series_ring: SeriesRing,
    branch: [Series; 3],
    differentials: Vec<Series>,
}

/// A map from polynomials in the generator of K to L.
struct Embedding {
    target: Quotient<Rationals>,
    image_of_generator: FieldElement,
}

impl Embedding {
    fn image(&self, polynomial: &[Rational]) -> FieldElement {
        let constants: Vec<FieldElement> =
            polynomial.iter().map(|coefficient| Q_T.trim(vec![coefficient.clone()])).collect();
        Polynomials(self.target.clone()).evaluate(&constants, &self.image_of_generator)
    }
}

/// Rule `base-point`: K embeds in L, the given series describe C near P₀ in a local parameter s, and no
/// holomorphic differential but zero vanishes on gP₀.
pub fn base_point<'a>(
    model: &'a Model,
    field_of_matrices: &NumberField,
    field: &'a NumberField,
    given: &schema::Correspondences,
) -> Checked<BasePoint<'a>> {
    let genus = model.genus() as usize;
    let arithmetic = field.arithmetic();

    // K embeds in L.
    let image_of_generator =
        syntax::fractions(&given.embedding, field.degree() as usize).at("embedding")?;
    let embedding = Embedding { target: arithmetic.clone(), image_of_generator };
    let is_root = arithmetic.is_zero(&embedding.image(field_of_matrices.polynomial()));
    require!(is_root, BasePoint, "`embedding` is no root of the claim's polynomial");

    // P₀, and its reduction, above which the rule `correspondence` counts points.
    let listed = each("point", &given.point, |_, text| syntax::element(text, field.degree()))?;
    let coordinates = in_model_order(model, [&listed[0], &listed[1], &listed[2]]);
    let reduced_curve = good_prime(model, given.prime).at("prime")?;
    let reduction = field.reduction(reduced_curve.fp(), given.root).at("root")?;
    let reduced_coordinates = coordinates.each_ref().map(reduction);

    // The branch is on the curve and starts at P₀, where ∂_wF ≠ 0. So s is a local parameter.
    let series_ring = Quotient::monic(arithmetic.clone(), vec![FieldElement::new(); genus + 1]);
    let family = branch(model, &series_ring, &coordinates, &given.branch).at("branch")?;
    let branch = family.coordinates().each_ref().map(|element| coefficient(element, 0));
    let differentials: Vec<Series> =
        family.differentials().iter().map(|element| coefficient(element, 0)).collect();

    // The f_i are independent modulo s^g.
    let first_terms: Vec<Vec<FieldElement>> =
        differentials.iter().map(|series| padded(series, genus)).collect();
    if arithmetic.is_zero(&determinant(&arithmetic, &first_terms)) {
        return Err(Rule::BasePoint.broken("it is a Weierstrass point")).at("branch");
    }
    Ok(BasePoint {
        field,
        embedding,
        coordinates,
        reduced_curve,
        root: given.root,
        reduced_coordinates,
        series_ring,
        branch,
        differentials,
    })
}

/// The point of C with t = s, if the given series for w and I describe one that starts at P₀.
fn branch(
    model: &Model,
    series_ring: &SeriesRing,
    base_point: &[FieldElement; 3],
    [w, inverse]: &[schema::Series; 2],
) -> Checked<Family> {
    let w = read_series(series_ring, w)?;
    let inverse = read_series(series_ring, inverse)?;
    let [.., base_w] = base_point;
    require!(coefficient(&w, 0) == *base_w, BasePoint, "the branch does not start at the point");

    // S[t]/(t − s) is S itself: each of its elements is a constant polynomial.
    let minus_s = series_ring.neg(&series_ring.generator());
    let ring = Quotient::monic(series_ring.clone(), vec![minus_s]);
    let w = ring.base.trim(vec![w]);
    let inverse = ring.base.trim(vec![inverse]);
    Family::new(model, ring, base_point, w, &inverse)
        .needed(Rule::BasePoint, "the branch does not satisfy its two equations")
}

impl BasePoint<'_> {
    /// The field L.
    pub fn field(&self) -> &NumberField {
        self.field
    }

    /// The image in L of an element of K.
    pub fn embed(&self, element: &[Rational]) -> FieldElement {
        self.embedding.image(element)
    }

    /// The coordinates u, v, w of P₀.
    pub fn coordinates(&self) -> &[FieldElement; 3] {
        &self.coordinates
    }

    /// The place of L at which P₀ is reduced.
    pub fn place(&self) -> Place<'_> {
        Place { field: self.field, curve: &self.reduced_curve, root: self.root }
    }

    pub fn reduced_coordinates(&self) -> &[u64; 3] {
        &self.reduced_coordinates
    }

    /// The ring S.
    pub fn series_ring(&self) -> &SeriesRing {
        &self.series_ring
    }

    /// The coordinates u, v, w of the point of C with the parameter s.
    pub fn branch(&self) -> &[Series; 3] {
        &self.branch
    }

    /// The series f_i. Up to a constant that they share, the differential ω_i is f_i·ds.
    pub fn differentials(&self) -> &[Series] {
        &self.differentials
    }
}

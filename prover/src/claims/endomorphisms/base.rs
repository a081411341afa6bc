//! The base point of the correspondences, over a field that holds the field of definition.

use super::formal::is_ordinary;
use crate::algebra::poly::Polys;
use crate::algebra::ring::{Rationals, Ring};
use crate::algebra::word::Zn;
use crate::control::{Controller, DENOMINATOR, Needed, Searched, Stop, ensure, lucky};
use crate::curves::Curve;
use crate::curves::point::BasePoint;
use crate::number_field::compositum::{CommonRoot, sums};
use crate::number_field::{Element, NumberField, embed, embed_all, reduce_field};
use rug::{Integer, Rational};

/// From this norm on, a branch point is worth a larger field.
const COSTLY_NORM: u32 = 16;
const NO_POINT: Stop = Stop::Unlucky("no suitable point of the curve was found over a small field");

pub struct Base {
    /// Its coordinates are integer polynomials in the generator.
    pub point: BasePoint,
    /// The generator of the field of definition, in the point's field.
    pub embedding: Element,
    /// A point at which correspondences are balanced, over the same field.
    pub anchor: Option<Vec<Element>>,
}

/// Of some points, the one that enlarges a field least, if by no more than a factor. Returns it over the
/// larger field, with the generator of the smaller.
fn adjoin(
    field: &NumberField,
    points: Vec<BasePoint>,
    factor: usize,
    control: &Controller,
) -> Searched<(BasePoint, Element)> {
    let polys = Polys(Rationals);
    let composita = points.into_iter().filter_map(|point| {
        let (c, factors) = sums(field.polynomial(), point.field.polynomial())?;
        Some((point, c, factors.into_iter().next()?))
    });
    let (point, c, polynomial) =
        composita.min_by_key(|(_, _, polynomial)| polynomial.len()).ok_or(NO_POINT)?;
    ensure((polynomial.len() - 1) / field.degree() <= factor, NO_POINT)?;

    // The new generator is a + c·b, for the generators a of the given field and b of the point's.
    let own = point.field.polynomial();
    let (common, a, b) = if polynomial.len() == field.polynomial().len() {
        let a = field.over(&Rationals).generator();
        let b = CommonRoot { own, other: &polynomial, offset: &a, c }.find(field, control)?;
        (field.clone(), a, polys.trim(b))
    } else {
        let (common, sum) = reduce_field(&polynomial);
        let b = CommonRoot { own, other: field.polynomial(), offset: &sum, c: -c }
            .find(&common, control)?;
        (common, polys.add_scaled(sum, &(-c).into(), &b), polys.trim(b))
    };
    let coordinates = embed_all(&common.over(&Rationals), &point.coordinates, &b)
        .or_bug("a fraction is not in a number field")?;
    Ok((BasePoint { field: common, coordinates }, a))
}

impl Base {
    /// For correspondences up to this norm.
    pub fn new<C: Curve>(
        curve: &C,
        field: &NumberField,
        norm: u32,
        control: &Controller,
    ) -> Searched<Self> {
        let (model, polys) = (curve.model(), Polys(Rationals));
        let suits = |point: &BasePoint| {
            let ring = point.field.over(&Zn::large_field());
            point.specialise(&ring).is_some_and(|point| is_ordinary(&ring, model, &point))
        };
        let points = curve.base_points(&suits);
        let is_rational = |point: &BasePoint| point.field.degree() == 1;
        let anchors = match model.is_canonical() {
            true if points.iter().any(is_rational) => Vec::new(),
            true => curve.base_points(&|_| true).into_iter().filter(is_rational).collect(),
            // Small norms have small coefficients anyway.
            false if norm <= 2 * model.genus => Vec::new(),
            false => curve.branch_points(),
        };
        let anchor = lucky(adjoin(
            field,
            anchors,
            if norm < COSTLY_NORM { 1 } else { usize::MAX },
            control,
        ))?;
        let middle = anchor.as_ref().map_or(field, |(anchor, _)| &anchor.field);
        let (mut point, mut embedding) = adjoin(middle, points, usize::MAX, control)?;
        let (ring, generator) = (point.field.over(&Rationals), embedding.clone());
        let anchor = anchor.and_then(|(anchor, a)| {
            embedding = embed(&ring, &a, &generator)?;
            embed_all(&ring, &anchor.coordinates, &generator)
        });

        let denominator = Rational::from(
            point.coordinates.iter().flatten().fold(Integer::from(1), |d, c| d.lcm(c.denom())),
        );
        let integral = |(c, &weight): (Element, &u32)| {
            polys.scaled(c, &Rationals.pow(&denominator, weight.into()))
        };
        point.coordinates =
            point.coordinates.into_iter().zip(&model.weights).map(integral).collect();
        Ok(Self { point, embedding, anchor })
    }
}

/// Some numbers at a place.
pub fn at(numbers: &[Element], fp: Zn, root: u64) -> Searched<Vec<u64>> {
    embed_all(&fp, numbers, &root).ok_or(DENOMINATOR)
}

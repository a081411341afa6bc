//! Points of a canonical curve over Q, or failing that over small fields.

use super::points::Chart;
use super::section::parametrise;
use crate::algebra::finite_field::Fq;
use crate::algebra::group::Cyclics;
use crate::algebra::ring::{Rationals, Ring};
use crate::algebra::word::Zn;
use crate::curves::Model;
use crate::curves::form::Monomials;
use crate::curves::graded::{Graded, Section};
use crate::curves::point::BasePoint;
use crate::flint::factor_polynomial;
use crate::number_field::{NumberField, evaluate_at, reduce_field};
use rug::{Integer, Rational};
use std::rc::Rc;

/// The number of hyperplanes whose sections are factored.
const HYPERPLANES: usize = 49;
/// The number of fields that are kept.
const FIELDS: usize = 12;

pub fn search(model: &Rc<Model>, suits: &dyn Fn(&BasePoint) -> bool) -> Vec<BasePoint> {
    let rational = |point: Vec<i64>| BasePoint {
        field: NumberField::rationals(),
        coordinates: point.into_iter().map(|c| vec![c.into()]).collect(),
    };
    let mut points = [17, 101].into_iter().flat_map(|p| rational_points(model, p)).map(rational);
    points
        .find(|point| suits(point))
        .map_or_else(|| on_hyperplanes(model, suits), |point| vec![point])
}

/// The points of height below p/2, the smallest first. Each is a multiple of its reduction.
fn rational_points(model: &Model, p: u64) -> impl Iterator<Item = Vec<i64>> {
    let (fq, large) = (Fq::get(p, 1), Zn::large_field());
    let points = (0..model.names.len()).flat_map(|first| Chart::new(model, &fq, first).all());
    let points: Vec<Vec<u64>> =
        points.map(|point| point.into_iter().map(|c| fq.trace(c)).collect()).collect();
    let balanced = |c: u64| ((c + p / 2) % p) as i64 - (p / 2) as i64;
    let multiples = (1..=p / 2).flat_map(|k| {
        points.iter().map(move |point| point.iter().map(|c| balanced(k * c)).collect())
    });
    let mut candidates: Vec<Vec<i64>> = multiples.collect();
    candidates.sort_by_cached_key(|point| point.iter().map(|c| c * c).sum::<i64>());
    fn satisfies<R: Ring>(ring: &R, model: &Model, point: &[i64]) -> bool {
        let mut values = Monomials::at(ring, point.iter().map(|&c| ring.small(c)).collect());
        model.equations.iter().all(|f| ring.is_zero(&f.evaluate(ring, &mut values)))
    }
    candidates
        .into_iter()
        .filter(move |point| satisfies(&large, model, point) && satisfies(&Rationals, model, point))
}

/// The points of lowest degree on hyperplanes with small coefficients.
fn on_hyperplanes(model: &Rc<Model>, suits: &dyn Fn(&BasePoint) -> bool) -> Vec<BasePoint> {
    let Some(graded) = Graded::new(&Rationals, model) else { return Vec::new() };
    let linear = |coefficients: &[i64]| Section {
        degree: 1,
        vector: coefficients.iter().map(|&c| c.into()).collect(),
    };
    let cube = Cyclics(vec![5; model.names.len()])
        .elements()
        .map(|v| v.into_iter().map(|c| c as i64 - 2).collect());
    let primitive =
        |v: &Vec<i64>| v.iter().find(|&&c| c != 0) > Some(&0) && v.iter().any(|c| c.abs() == 1);
    let mut hyperplanes: Vec<Vec<i64>> = cube.filter(primitive).collect();
    hyperplanes.sort_by_key(|v| v.iter().map(|c| c * c).sum::<i64>());
    let [unit, parameter] =
        [[1, 3, 7, -5, 11], [2, -1, 0, 4, 9]].map(|v| linear(&v[..model.names.len()]));

    let mut found: Vec<(Vec<Integer>, Vec<Vec<Rational>>)> = Vec::new();
    for hyperplane in hyperplanes.iter().take(HYPERPLANES) {
        let Some((u, coordinates)) = parametrise(&graded, &linear(hyperplane), [&unit, &parameter])
        else {
            continue;
        };
        found.extend(
            factor_polynomial(&Rationals::clear_denominators(&u))
                .into_iter()
                .map(|(factor, _)| (factor, coordinates.clone())),
        );
    }
    found.sort_by_key(|(factor, _)| {
        (factor.len(), factor.iter().map(Integer::significant_bits).sum::<u32>())
    });
    let mut points: Vec<BasePoint> = Vec::new();
    for (tried, (factor, coordinates)) in found.iter().enumerate() {
        if tried >= 3 * FIELDS && !points.is_empty() {
            break;
        }
        let (field, root) = reduce_field(factor);
        if points.len() < FIELDS && points.iter().all(|point| point.field != field) {
            points.extend(
                evaluate_at(&field, &root, coordinates)
                    .map(|coordinates| BasePoint { field, coordinates })
                    .filter(|point| suits(point)),
            );
        }
    }
    points
}

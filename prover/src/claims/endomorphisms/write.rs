//! The correspondences as a certificate has them, with a place at which they all reduce well.

use super::base::{Base, at};
use super::correspondence::Correspondence;
use crate::algebra::ring::Rationals;
use crate::algebra::word::Zn;
use crate::control::{Needed, Searched, Stop};
use crate::curves::graded::Graded;
use crate::curves::witness::{coordinates, polynomial_text};
use crate::curves::{Curve, Model, good_primes};
use crate::flint::simple_roots;
use crate::number_field::Element;
use jacert_schema as schema;
use jacert_schema::limits;

/// The coordinates of a point in the order x, y, z.
pub fn by_name<T: Clone>(model: &Model, point: &[T]) -> [T; 3] {
    let mut order = [0, 1, 2];
    order.sort_by_key(|&i| model.names[i]);
    order.map(|i| point[i].clone())
}

pub fn correspondences<C: Curve>(
    curve: &C,
    base: &Base,
    divisors: &[Correspondence],
) -> Searched<schema::Correspondences> {
    let (model, field) = (curve.model(), &base.point.field);
    let (prime, root) = good_primes(curve)
        .find_map(|p| {
            let (roots, graded) =
                (simple_roots(field.polynomial(), p), Graded::new(&Zn::new(p), model)?);
            let suits = |&root: &u64| {
                let reduces =
                    |point: Vec<u64>| divisors.iter().all(|d| d.reduces(&graded, root, &point));
                at(&base.point.coordinates, graded.ring, root).is_ok_and(reduces)
            };
            Some((p as u32, roots.into_iter().find(suits)? as u32))
        })
        .ok_or(Stop::at(limits::PRIME))?;
    let names: Vec<String> = [1, 2]
        .iter()
        .flat_map(|factor| model.names.iter().map(move |name| format!("{name}{factor}")))
        .collect();
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    let text = |c: Element| {
        if c.is_empty() { "0".into() } else { polynomial_text(&Rationals::clear_denominators(&c)) }
    };
    let g = model.genus as usize;
    let series = |divisor: &Correspondence, i: usize| {
        divisor.series[i * (g + 1)..][..=g].iter().map(|c| coordinates(c)).collect()
    };
    let divisor = |divisor: &Correspondence| schema::Correspondence {
        forms: divisor.forms.each_ref().map(|f| f.text(&names)),
        fibre: [0, 1, 2].map(|part| (0..g).map(|i| series(divisor, 2 + part * g + i)).collect()),
    };
    let first = divisors.first().or_bug("there is no correspondence to write")?;
    Ok(schema::Correspondences {
        field: field.witness(),
        embedding: coordinates(&base.embedding),
        point: by_name(model, &base.point.coordinates).map(text),
        branch: [series(first, 0), series(first, 1)],
        prime,
        root,
        divisors: divisors.iter().map(divisor).collect(),
    })
}

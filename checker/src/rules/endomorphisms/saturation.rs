//! From the algebra to the ring: no element of the order is divisible by a prime in End(J).

use super::algebra::Algebra;
use super::correspondence::Correspondences;
use crate::algebra::integers::{is_prime, prime_factors};
use crate::algebra::lattice::{Vector, determinant, kernel};
use crate::curves::good_prime;
use crate::rejection::{Checked, Locate, Needed, Rule, each, require};
use crate::rules::reduction::{basis, basis_point};
use jacert_schema as schema;
use rug::Integer;
use rug::ops::Pow;

/// Rule `action`: the coordinates are those of the images of points of order ell.
fn action(correspondences: &Correspondences, given: &schema::Action) -> Checked<()> {
    let (curve, ell) = (good_prime(correspondences.model, given.prime).at("prime")?, given.ell);
    let points = each("basis", &given.basis, |_, point| basis_point(&curve, point))?;
    require!(
        is_prime(ell) && points.iter().all(|&(_, order)| order == u64::from(ell)),
        Action,
        "the basis points must have the prime order {ell}"
    );
    basis(&curve, &points).at("basis")?;
    each("tests", &given.tests, |_, test| {
        let fibres = each("points", &test.points, |_, point| {
            correspondences.images(&curve, given.root, point)
        })?;
        let shaped = test.images.len() == fibres[0].len()
            && test
                .images
                .iter()
                .all(|image| image.len() == points.len() && image.iter().all(|&c| c < ell));
        require!(
            shaped && test.multiple.0 > 0,
            Format,
            "the multiple must be positive, and each basis element have coordinates below {ell}"
        );
        each("images", &test.images, |i, coordinates| {
            let mut rest =
                curve.mul(&curve.difference(&fibres[0][i], &fibres[1][i]), test.multiple.0);
            for ((point, _), &c) in points.iter().zip(coordinates).filter(|(_, c)| **c > 0) {
                rest = curve.add(&rest, &curve.mul(point, (ell - c).into()));
            }
            require!(curve.is_zero(&rest), Action, "the image has other coordinates");
            Ok(())
        })
    })?;
    Ok(())
}

/// Rule `saturation`: at each prime of the index, traces and images tell the elements of O/ell·O apart.
pub fn saturation(
    algebra: &Algebra,
    index: u64,
    correspondences: Option<&Correspondences>,
    actions: &[schema::Action],
) -> Checked<()> {
    each("actions", actions, |_, given| {
        action(correspondences.needed(Rule::Format, "there is no correspondence")?, given)
    })?;
    for ell in prime_factors(index)? {
        let mut rows: Vec<Vector> = algebra.trace_form.clone();
        for test in actions
            .iter()
            .filter(|action| ell == u64::from(action.ell))
            .flat_map(|action| &action.tests)
        {
            rows.iter_mut()
                .zip(&test.images)
                .for_each(|(row, image)| row.extend(image.iter().map(|&c| c.into())));
        }
        let faithful =
            determinant(&kernel(&rows, ell)) == Integer::from(ell).pow(rows.len() as u32);
        require!(faithful, Saturation, "the ring may be larger at {ell}");
    }
    Ok(())
}

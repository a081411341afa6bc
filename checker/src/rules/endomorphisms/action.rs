//! How the endomorphisms b_i act on some points of order ℓ modulo a prime.

use super::correspondence::Place;
use super::lower_bound::LowerBound;
use super::neighbourhood::in_model_order;
use crate::algebra::integers::is_prime;
use crate::algebra::ring::Ring;
use crate::curves::jacobian::Vanishing;
use crate::curves::{Model, good_prime};
use crate::rejection::{Checked, Locate, Needed, Rule, each, require};
use crate::rules::basis::{PointWithOrder, basis, basis_point};
use jacert_schema as schema;

/// A witness that has passed the rule `action`.
pub struct Action<'a> {
    witness: &'a schema::Action,
}

/// Rule `action`: for each test point Y = n·[P − P′] of J(F_p), the stated coordinates are those of the
/// b_iY on independent points Y_j of order ℓ. As b₀ is the identity, Y is itself killed by ℓ.
/// Endomorphisms commute with reduction, so p may be ℓ.
pub fn action<'a>(
    model: &Model,
    lower_bound: &LowerBound,
    given: &'a schema::Action,
) -> Checked<Action<'a>> {
    let ell = given.ell;
    let curve = good_prime(model, given.prime).at("prime")?;
    let place = Place { field: lower_bound.field(), curve: &curve, root: given.root };

    // The Y_j are independent points of order ℓ, so coordinates on them are unique.
    let points = each("basis", &given.basis, |_, point| basis_point(&curve, point))?;
    require!(
        is_prime(ell) && points.iter().all(|point| point.order == u64::from(ell)),
        Action,
        "the basis points must have the prime order {ell}"
    );
    basis(&curve, &points).at("basis")?;

    each("tests", &given.tests, |_, test| {
        let divisors = each("points", &test.points, |_, point| images(&place, lower_bound, point))?;
        let (images_of_first, images_of_second) = (&divisors[0], &divisors[1]);
        require!(
            is_well_formed(test, images_of_first.len(), points.len(), ell),
            Format,
            "the multiple must be positive, and each basis element have coordinates below {ell}"
        );
        each("images", &test.images, |i, coordinates| {
            // b_iY, less the stated combination of the Y_j, is zero.
            let difference = curve.difference(&images_of_first[i], &images_of_second[i]);
            let mut rest = curve.mul(&difference, test.multiple.0);
            for (PointWithOrder { point, .. }, &coordinate) in points.iter().zip(coordinates) {
                if coordinate > 0 {
                    let minus_coordinate = u64::from(ell - coordinate);
                    rest = curve.add(&rest, &curve.mul(point, minus_coordinate));
                }
            }
            require!(curve.is_zero(&rest), Action, "the image has other coordinates");
            Ok(())
        })
    })?;
    Ok(Action { witness: given })
}

impl Action<'_> {
    /// The prime ℓ.
    pub fn ell(&self) -> u64 {
        self.witness.ell.into()
    }

    /// The coordinates modulo ℓ of b_iY, for one test point Y after another.
    pub fn coordinates_of_images(&self, i: usize) -> impl Iterator<Item = u32> {
        self.witness.tests.iter().flat_map(move |test| &test.images[i]).copied()
    }
}

/// The divisors to which b₀, b₁, … take a point P of C(F_p): first P itself, and then each D(P).
fn images(place: &Place, lower_bound: &LowerBound, given: &[u32; 3]) -> Checked<Vec<Vanishing>> {
    let curve = place.curve;
    let coordinates = in_model_order(curve.model(), given.each_ref());
    let point = coordinates.map(|coordinate| curve.fp().integer(coordinate.into()));
    let itself = curve.divisor_of(&point).needed(Rule::Action, "the point is not on the curve")?;
    let mut images = vec![itself];
    for endomorphism in lower_bound.endomorphisms() {
        // The common zeros contain the reduction of D(P). If there are only g, they are equal to it.
        let image = endomorphism.divisor().above(place, &point)?;
        let degree = image.zeros();
        require!(degree == curve.model().genus(), Action, "a fibre has {degree} points");
        images.push(image);
    }
    Ok(images)
}

/// Whether a test has a positive multiple, and for each b_i one coordinate below ℓ on each Y_j.
fn is_well_formed(test: &schema::ActionTest, rank: usize, basis_points: usize, ell: u32) -> bool {
    test.multiple.0 > 0
        && test.images.len() == rank
        && test.images.iter().all(|image| image.len() == basis_points)
        && test.images.iter().flatten().all(|&coordinate| coordinate < ell)
}

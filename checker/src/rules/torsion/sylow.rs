//! The ℓ-part of one J(F_p), as a product of cyclic groups in which known points have coordinates.

use crate::algebra::integers::{ell_part, is_prime};
use crate::curves::GoodPrime;
use crate::curves::jacobian::Point;
use crate::limits::{self, Admit};
use crate::rejection::{Checked, Needed, Rule, require};
use crate::rules::basis::PointWithOrder;
use crate::rules::reduction::Reduction;
use crate::work::spend;
use jacert_schema as schema;

/// An element of a product of cyclic groups.
pub type Coordinates = Vec<u64>;

/// The ℓ-part G of J(F_p), with a basis that has passed the rule `sylow`.
pub struct Sylow<'a> {
    curve: &'a GoodPrime<'a>,
    basis: Vec<&'a Point>,
    /// The orders of the basis.
    orders: Vec<u64>,
}

/// Rule `sylow`: the points of ℓ-power order in a reduction's basis generate the whole ℓ-part of J(F_p).
///
/// They are independent, so it is enough that their orders multiply to the ℓ-part of #J(F_p).
pub fn sylow<'a>(reductions: &'a [Reduction<'a>], given: &schema::Exclusion) -> Checked<Sylow<'a>> {
    let (ell, p) = (u64::from(given.ell), u64::from(given.prime));
    require!(is_prime(given.ell), Sylow, "{ell} is not a prime");
    spend(10 * reductions.len());
    let reduction = reductions.iter().find(|reduction| reduction.curve().fp().p() == p);
    let reduction = reduction.needed(Rule::Sylow, format_args!("no reduction is at {p}"))?;

    let mut basis = Vec::new();
    let mut orders = Vec::new();
    for PointWithOrder { point, order } in reduction.basis() {
        if order % ell == 0 {
            basis.push(point);
            orders.push(*order);
        }
    }
    let size = ell_part(reduction.order(), ell);
    limits::SYLOW.admit(size.max(ell))?;
    let generates = orders.iter().product::<u64>() == size;
    require!(generates, Sylow, "the basis does not generate the {ell}-part modulo {p}");
    Ok(Sylow { curve: reduction.curve(), basis, orders })
}

impl Sylow<'_> {
    /// Rule `image`: the stated combination of the basis is the point. Returns its coordinates.
    pub fn image(&self, point: &Point, given: &schema::Image) -> Checked<Coordinates> {
        let coordinates: Coordinates = given.coordinates.iter().map(|&c| c.into()).collect();
        let is_element = coordinates.len() == self.orders.len()
            && coordinates.iter().zip(&self.orders).all(|(c, order)| c < order);
        require!(is_element, Image, "not an element of the group");

        let mut difference = self.curve.neg(point);
        for (&c, generator) in coordinates.iter().zip(&self.basis) {
            if c > 0 {
                difference = self.curve.add(&difference, &self.curve.mul(generator, c));
            }
        }
        require!(self.curve.is_zero(&difference), Image, "the point has other coordinates");
        Ok(coordinates)
    }

    pub fn curve(&self) -> &GoodPrime<'_> {
        self.curve
    }

    pub fn zero(&self) -> Coordinates {
        vec![0; self.orders.len()]
    }

    pub fn elements(&self) -> impl Iterator<Item = Coordinates> {
        elements(&self.orders)
    }

    /// x + c·y.
    pub fn add_multiple(&self, x: &[u64], c: u64, y: &[u64]) -> Coordinates {
        spend(400);
        self.orders.iter().enumerate().map(|(i, order)| (x[i] + c * y[i]) % order).collect()
    }
}

/// All elements of the product of cyclic groups of these orders.
pub fn elements(orders: &[u64]) -> impl Iterator<Item = Coordinates> {
    (0..orders.iter().product()).map(move |mut index: u64| {
        spend(400);
        // The coordinates are the digits of the index, with the orders as bases.
        let mut coordinates = Vec::with_capacity(orders.len());
        for order in orders {
            coordinates.push(index % order);
            index /= order;
        }
        coordinates
    })
}

//! Subgroups of J(F_p), by independent generators.

use crate::algebra::integers::{self, prime_factors};
use crate::curves::GoodPrime;
use crate::curves::jacobian::Point;
use crate::limits::{self, Admit};
use crate::rejection::{Checked, require};
use crate::rules::number_field::NumberField;
use jacert_schema as schema;
use std::collections::BTreeSet;

/// A point of J(F_p), and the order above 1 that the certificate states for it. The rule `basis` verifies it.
pub struct PointWithOrder {
    pub point: Point,
    pub order: u64,
}

/// Reads a point of J(F_p) whose stated order is a power of a prime.
pub fn basis_point(curve: &GoodPrime, given: &schema::BasisPoint) -> Checked<PointWithOrder> {
    let order = given.order.0;
    require!(prime_factors(order)?.len() == 1, Basis, "{order} is no prime power");
    let pair = curve.model().pair(&given.divisor, 1)?;
    let divisor = NumberField::rationals().place(curve, 0, &pair)?;
    let (zeros, delta) = (divisor.zeros(), curve.model().degree());
    require!(zeros % delta == 0, Basis, "the degree {zeros} is no multiple of {delta}");
    Ok(PointWithOrder { point: curve.class(&divisor), order })
}

/// Rule `basis`: the points have their stated orders N_i, and generate ⊕ Z/N_i. Returns the order of that group.
///
/// If the map from ⊕ Z/N_i had a kernel, the kernel would have an element of some prime order ℓ. So it is
/// enough that for each ℓ the points (N_i/ℓ)·P_i are killed by ℓ, and are independent over F_ℓ.
pub fn basis(curve: &GoodPrime, points: &[PointWithOrder]) -> Checked<u64> {
    let orders: Vec<u64> = points.iter().map(|point| point.order).collect();
    let group_order = integers::product(&orders)?;
    let mut primes = BTreeSet::new();
    for &order in &orders {
        primes.extend(prime_factors(order)?);
    }
    for ell in primes {
        let mut multiples = Vec::new();
        for PointWithOrder { point, order } in points {
            if order % ell == 0 {
                multiples.push(curve.mul(point, order / ell));
            }
        }
        independent_of_order(curve, ell, &multiples)?;
    }
    Ok(group_order)
}

/// Verifies that some points, at least one, have the prime order ℓ and are independent over F_ℓ.
fn independent_of_order(curve: &GoodPrime, ell: u64, points: &[Point]) -> Checked<()> {
    limits::COMBINATIONS.admit(ell.saturating_pow(points.len() as u32 - 1))?;
    // The non-zero combinations of the points so far.
    let mut span: Vec<Point> = Vec::new();
    for (i, point) in points.iter().enumerate() {
        let is_killed = curve.sum_is_zero(&curve.mul(point, ell - 1), point);
        require!(is_killed, Basis, "a point's order does not divide the stated one");
        let is_dependent =
            curve.is_zero(point) || span.iter().any(|earlier| curve.sum_is_zero(point, earlier));
        require!(!is_dependent, Basis, "the points have a relation modulo {ell}");
        // The last span would be the largest by far, and nothing is compared with it.
        if i + 1 < points.len() {
            extend_span(curve, ell, &mut span, point);
        }
    }
    Ok(())
}

/// Given the non-zero points of a subgroup, adds its cosets by 1, 2, …, ℓ − 1 times a point.
fn extend_span(curve: &GoodPrime, ell: u64, span: &mut Vec<Point>, point: &Point) {
    let mut coset: Vec<Point> = span.iter().map(|other| curve.add(point, other)).collect();
    coset.push(point.clone());
    for _ in 2..ell {
        let next_coset = coset.iter().map(|other| curve.add(point, other)).collect();
        span.extend(coset);
        coset = next_coset;
    }
    span.extend(coset);
}

//! The order and the subgroups of J(F_p).

use crate::algebra::integers::{self, prime_factors};
use crate::curves::jacobian::Point;
use crate::curves::{GoodPrime, Model, good_prime};
use crate::limits::{self, Admit};
use crate::rejection::{Checked, Locate, each, require};
use crate::rules::number_field::NumberField;
use crate::work::spend;
use jacert_schema as schema;
use rug::Integer;
use rug::ops::{DivRounding, Pow};
use std::collections::BTreeSet;

/// A group J(F_p) of verified order, with independent points of prime-power order.
pub struct Reduction<'a> {
    pub curve: GoodPrime<'a>,
    pub order: u64,
    pub basis: Vec<(Point, u64)>,
}

pub fn reduction<'a>(model: &'a Model, given: &schema::Reduction) -> Checked<Reduction<'a>> {
    let curve = good_prime(model, given.prime).at("prime")?;
    let points = each("basis", &given.basis, |_, point| basis_point(&curve, point))?;
    let subgroup = basis(&curve, &points).at("basis")?;
    group_order(&curve, given.order.0, given.counted, subgroup).at("order")?;
    Ok(Reduction { curve, order: given.order.0, basis: points })
}

pub fn basis_point(curve: &GoodPrime, given: &schema::BasisPoint) -> Checked<(Point, u64)> {
    let order = given.order.0;
    require!(prime_factors(order)?.len() == 1, Basis, "{order} is no prime power");
    let divisor =
        NumberField::rationals().place(curve, 0, &curve.model.pair(&given.divisor, 1)?)?;
    let (zeros, degree) = (divisor.zeros(), curve.model.degree);
    require!(zeros % degree == 0, Basis, "the degree {zeros} is no multiple of {degree}");
    Ok((curve.class(&divisor), order))
}

/// Rule `basis`: points with orders n_i > 1 generate ⊕ Z/n_i. Returns the order of that group.
pub fn basis(curve: &GoodPrime, points: &[(Point, u64)]) -> Checked<u64> {
    let orders: Vec<u64> = points.iter().map(|&(_, n)| n).collect();
    let size = integers::product(&orders)?;
    let mut primes = BTreeSet::new();
    for &n in &orders {
        primes.extend(prime_factors(n)?);
    }
    for ell in primes {
        let divisible = points.iter().filter(|(_, n)| n % ell == 0);
        let socle: Vec<Point> = divisible.map(|(point, n)| curve.mul(point, n / ell)).collect();
        limits::COMBINATIONS.admit(ell.saturating_pow(socle.len() as u32 - 1))?;
        // The non-zero combinations of the points before s.
        let mut span: Vec<Point> = Vec::new();
        for (i, s) in socle.iter().enumerate() {
            let killed = curve.sum_is_zero(&curve.mul(s, ell - 1), s);
            require!(killed, Basis, "a point's order does not divide the stated one");
            let new = !curve.is_zero(s) && !span.iter().any(|t| curve.sum_is_zero(s, t));
            require!(new, Basis, "the points have a relation modulo {ell}");
            if i + 1 < socle.len() {
                let mut coset: Vec<Point> = span.iter().map(|t| curve.add(s, t)).collect();
                coset.push(s.clone());
                for _ in 2..ell {
                    let next = coset.iter().map(|t| curve.add(s, t)).collect();
                    span.extend(std::mem::replace(&mut coset, next));
                }
                span.extend(coset);
            }
        }
    }
    Ok(size)
}

/// The integers from the first to the second.
type Interval = [Integer; 2];

/// Rule `group-order`: the order is the only multiple of the subgroup's order in the interval that
/// the point counts leave.
fn group_order(curve: &GoodPrime, order: u64, counted: u32, subgroup: u64) -> Checked<()> {
    let g = curve.model.genus;
    require!((1..=g).contains(&counted), GroupOrder, "`counted` must be from 1 to the genus");
    let p_to = |i: u32| Integer::from(curve.fp.p()).pow(i);
    let mut t: Vec<Interval> = Vec::new();
    let mut a: Vec<Interval> = vec![[1.into(), 1.into()]];
    for j in 1..=g {
        t.push(if j <= counted {
            let exact: Integer = curve.count(j)? - p_to(j) - 1;
            [exact.clone(), exact]
        } else {
            let bound = (p_to(j) * (4 * g * g)).sqrt();
            [-bound.clone(), bound]
        });
        let [mut low, mut high] = Interval::default();
        spend(t.len().pow(3));
        for (t, a) in t.iter().zip(a.iter().rev()) {
            let mut corners = [0, 1, 2, 3].map(|i| Integer::from(&t[i / 2] * &a[i % 2]));
            corners.sort();
            low += &corners[0];
            high += &corners[3];
        }
        a.push([low.div_ceil(j), high.div_floor(j)]);
    }
    let weight = |j: u32| if j == g { Integer::from(1) } else { p_to(g - j) + 1 };
    let [low, high] =
        [0, 1].map(|end| (0..).zip(&a).map(|(j, a)| weight(j) * &a[end]).sum::<Integer>());
    let first = low.clone().max(1.into()).div_ceil(subgroup) * subgroup;
    let last = high.clone().div_floor(subgroup) * subgroup;
    let only = first == order && last == order;
    require!(
        only,
        GroupOrder,
        "{order} is not the only multiple of {subgroup} from {low} to {high}"
    );
    Ok(())
}

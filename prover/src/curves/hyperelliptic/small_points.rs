//! Points of a hyperelliptic curve and of its Jacobian that can be read off the equation.

use super::{Hyperelliptic, homogenise};
use crate::algebra::poly::Polys;
use crate::algebra::ring::{Rationals, Ring};
use crate::curves::form::IntegralForm;
use crate::curves::point::{AlgebraicPoint, BasePoint};
use crate::flint::factor_polynomial;
use crate::number_field::{NumberField, embed, reduce_field};
use rug::{Integer, Rational};

/// Rational points are sought up to this height of x.
const HEIGHT: i32 = 24;
/// Failing those, quadratic points are taken above the lowest few values of x.
const QUADRATIC_POINTS: usize = 12;

/// The points (x : z) of the projective line up to a height, the lowest first.
fn abscissas(height: i32) -> impl Iterator<Item = (Integer, Integer)> {
    let ring = |n: i32| (0..=n).flat_map(move |i| [(n, i), (-n, i), (i, n), (-i, n)]);
    let reduced = |&(x, z): &(i32, i32)| (z > 0 || x == 1) && Integer::from(x).gcd(&z.into()) == 1;
    (1..=height).flat_map(ring).filter(reduced).map(|(x, z)| (x.into(), z.into()))
}

/// The value of a polynomial as a binary form of the given degree.
fn value(a: &[Rational], degree: u32, x: &Integer, z: &Integer) -> Rational {
    let (mut value, mut power) = (Rational::new(), Integer::from(1));
    for i in (0..=degree as usize).rev() {
        value *= x;
        if let Some(c) = a.get(i) {
            value += Rational::from(c * &power);
        }
        power *= z;
    }
    value
}

/// The irreducible factors of the binary form F, each with its degree.
fn factors(curve: &Hyperelliptic) -> Vec<(Vec<Integer>, u32)> {
    let at_infinity = curve.branch.len().is_multiple_of(2).then(|| (vec![Integer::from(1)], 1));
    let finite = factor_polynomial(&Rationals::clear_denominators(&curve.branch)).into_iter();
    at_infinity.into_iter().chain(finite.map(|(u, _)| (u.clone(), u.len() as u32 - 1))).collect()
}

pub fn base_points(curve: &Hyperelliptic, suits: &dyn Fn(&BasePoint) -> bool) -> Vec<BasePoint> {
    let weight = curve.weight();
    // The point at which 2y + h has the given value.
    let point = |field: NumberField, mut root: Vec<Rational>, x: Integer, z: Integer| {
        root[0] -= value(&curve.h, weight, &x, &z);
        let y = root.into_iter().map(|c| c / 2).collect();
        BasePoint { field, coordinates: vec![vec![z.into()], vec![x.into()], y] }
    };
    let linear = factors(curve).into_iter().filter(|&(_, degree)| degree == 1);
    let weierstrass = linear.map(|(u, _)| (-u[0].clone(), u.get(1).cloned().unwrap_or_default()));
    for (x, z) in abscissas(HEIGHT).chain(weierstrass) {
        let (numerator, denominator) = value(&curve.branch, 2 * weight, &x, &z).into_numer_denom();
        if numerator.is_perfect_square() && denominator.is_perfect_square() {
            let root = Rational::from((numerator.sqrt(), denominator.sqrt()));
            let found = point(NumberField::rationals(), vec![root], x, z);
            if suits(&found) {
                return vec![found];
            }
        }
    }
    let quadratic = abscissas(HEIGHT).map(|(x, z)| {
        let (numerator, denominator) = value(&curve.branch, 2 * weight, &x, &z).into_numer_denom();
        let (field, root) = reduce_field(&[-numerator, Integer::new(), denominator]);
        point(field, root, x, z)
    });
    let mut points: Vec<BasePoint> =
        quadratic.filter(|point| suits(point)).take(QUADRATIC_POINTS).collect();
    points.sort_by_key(|point| point.field.polynomial()[0].clone().abs());
    points.dedup_by(|a, b| a.field == b.field);
    points
}

pub fn branch_points(curve: &Hyperelliptic) -> Vec<BasePoint> {
    let (polys, half) = (Polys(Rationals), Rational::from((-1, 2)));
    let point = |(u, _): (Vec<Integer>, u32)| {
        let (field, x) = reduce_field(&u);
        let ring = field.over(&Rationals);
        let (z, x, h) = match u.len() {
            1 => (
                Vec::new(),
                polys.one(),
                polys.constant(curve.h.get(curve.weight() as usize).cloned().unwrap_or_default()),
            ),
            _ => {
                (polys.one(), x.clone(), embed(&ring, &curve.h, &polys.trim(x)).unwrap_or_default())
            }
        };
        BasePoint { field, coordinates: vec![z, x, polys.scaled(h, &half)] }
    };
    factors(curve).into_iter().map(point).collect()
}

/// The sums of Weierstrass points that the rational factors of F give. Factors of odd degree go in
/// pairs, and the only relation among all the sums is that their total is zero.
pub fn two_torsion(curve: &Hyperelliptic) -> Vec<AlgebraicPoint> {
    let ring = Polys(Rationals);
    let (odd, mut even): (Vec<_>, Vec<_>) = factors(curve)
        .into_iter()
        .map(|(u, degree)| (ring.integers(&u), degree))
        .partition(|(_, d)| d % 2 == 1);
    even.extend(odd.iter().skip(1).map(|(u, degree)| (ring.mul(u, &odd[0].0), degree + odd[0].1)));
    even.sort_by_key(|&(_, degree)| degree);
    even.pop();
    let weight = curve.weight();
    let form = |parts: &[&[Rational]], degree: u32| -> IntegralForm {
        homogenise(parts, weight, degree).map(|c| vec![c.clone()]).primitive()
    };
    let point = |(u, zeros): (Vec<Rational>, u32)| AlgebraicPoint {
        field: NumberField::rationals(),
        pair: [form(&[&u], zeros), form(&[&curve.h, &ring.small(2)], weight)],
        zeros,
    };
    even.into_iter().map(point).collect()
}

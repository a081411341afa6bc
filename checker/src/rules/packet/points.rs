//! The listed points: they are in the packet, and have the stated orders.

use super::moved;
use crate::algebra::integers::is_primitive;
use crate::algebra::ring::{Rationals, Ring};
use crate::algebra::univariate::{Poly, Polynomials, Quotient, coefficient};
use crate::curves::{Model, good_prime};
use crate::limits::{self, Admit};
use crate::rejection::{Checked, Locate, Rule, each, require};
use crate::rules::number_field::{NumberField, field};
use crate::rules::reduction::basis;
use crate::syntax;
use jacert_schema as schema;
use rug::Rational;

type K = Quotient<Rationals>;

/// Rule `orbits`, for one of them. Verifies it, and returns its polynomial, which is 1 for infinity.
pub fn point(
    model: &Model,
    branch: &[Rational],
    claim: &schema::PacketOrbit,
    given: &schema::PacketPoint,
) -> Checked<Vec<Rational>> {
    let (field, finite) = (field(given.field.as_ref()).at("field")?, given.field.is_some());
    let (m, ring, degree) = (field.polynomial(), field.arithmetic(), 2 * model.genus as usize + 2);
    let name =
        if finite { syntax::show_polynomial("a", m).replace(' ', "") } else { "infinity".into() };
    require!(claim.x == name, Orbits, "the orbit's `x` must be {name}");

    require!(
        is_primitive(m.iter()) && m[m.len() - 1] > 0,
        Orbits,
        "the polynomial must be primitive, with a positive leading coefficient"
    );

    let f: Poly<K> = branch.iter().map(|c| ring.base.trim(vec![c.clone()])).collect();
    let chart = if finite { moved(&ring, &f, degree, &ring.generator()) } else { f };
    unit(&ring, &chart, degree, &given.unit)?;
    order(model, &field, finite, claim.order, given)?;
    Ok(if finite { m.to_vec() } else { vec![1.into()] })
}

/// Rule `unit`: Pell's equation has a solution in the chart that puts the two points at infinity.
fn unit(
    field: &K,
    chart: &Poly<K>,
    degree: usize,
    given: &[Vec<schema::Coordinates>; 2],
) -> Checked<()> {
    let (ring, leading) = (Polynomials(field.clone()), coefficient(chart, degree));
    require!(!leading.is_empty(), Unit, "the point is a Weierstrass point");
    let squares = each("unit", given, |_, list| {
        limits::UNIT_LENGTH.admit(list.len())?;
        let f = ring.trim(
            list.iter()
                .map(|c| syntax::fractions(c, field.modulus().len() - 1))
                .collect::<Checked<_>>()?,
        );
        Ok(ring.mul(&f, &f))
    })?;
    let norm =
        ring.add(ring.scale(&squares[0], &leading), &ring.neg(&ring.mul(chart, &squares[1])));
    require!(
        norm.len() == 1 && !squares[1].is_empty(),
        Unit,
        "the function is constant, or its norm is no non-zero constant"
    );
    Ok(())
}

/// Rule `order`: the two points' difference has that order modulo a prime.
fn order(
    model: &Model,
    field: &NumberField,
    finite: bool,
    order: u32,
    given: &schema::PacketPoint,
) -> Checked<()> {
    let curve = good_prime(model, given.prime).at("prime")?;
    let a = field.reduction(curve.fp, given.root).at("root")?(&vec![0.into(), 1.into()]);
    let [first, second] = given.ordinates.map(|y| curve.fp.integer(y.into()));
    let divisors =
        [first, second].map(|y| curve.divisor_of(&if finite { [1, a, y] } else { [0, 1, y] }));
    let ([Some(p), Some(q)], true) = (divisors, first != second && order > 1) else {
        return Err(Rule::Order
            .broken("the ordinates must give two points of the curve, and the order be above 1"));
    };
    basis(&curve, &[(curve.difference(&p, &q), order.into())]).at("ordinates").map(drop)
}

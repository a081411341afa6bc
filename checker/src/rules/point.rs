//! Whether a torsion point over a number field is rational.
//!
//! The places above p embed the field in Q_p, and so give conjugates of the point in J(Q_p). Reduction is
//! injective on torsion (T2), so two conjugates are equal just when their reductions are.

use crate::curves::jacobian::Point;
use crate::curves::{GoodPrime, Model, good_prime};
use crate::rejection::{Checked, Locate, each, require};
use crate::rules::chain::{TorsionPoint, torsion_point};
use jacert_schema as schema;
use std::collections::BTreeSet;

/// A torsion point that has passed the rule `rational`.
pub struct RationalPoint(TorsionPoint);

/// A torsion point that has passed the rule `irrational`.
pub struct IrrationalPoint(TorsionPoint);

/// Rule `rational`: the point is torsion, and its reductions agree at all places above a totally split prime.
///
/// These places give all the conjugates of the point, so it has no conjugate but itself.
pub fn rational(model: &Model, given: &schema::TorsionPoint) -> Checked<RationalPoint> {
    let curve = good_prime(model, given.prime).at("prime")?;
    let point = torsion_point(&curve, given)?;

    let degree = point.field().degree() as usize;
    let distinct_roots: BTreeSet<&u32> = given.roots.iter().collect();
    let has_each_root_once = given.roots.len() == degree && distinct_roots.len() == degree;
    require!(has_each_root_once, Rational, "the roots must be all {degree} of the field's");

    if degree > 1 {
        let conjugates = each("roots", &given.roots, |_, &root| point.reduce(&curve, root))?;
        for conjugate in &conjugates[1..] {
            let agree = curve.equal(conjugate, &conjugates[0]);
            require!(agree, Rational, "two conjugates of the point differ");
        }
    }
    Ok(RationalPoint(point))
}

/// Rule `irrational`: the point is torsion, and its reductions differ at two places.
///
/// So two of its conjugates differ, and none of them is rational.
pub fn irrational(model: &Model, given: &schema::TorsionPoint) -> Checked<IrrationalPoint> {
    let curve = good_prime(model, given.prime).at("prime")?;
    let point = torsion_point(&curve, given)?;

    require!(given.roots.len() == 2, Irrational, "there must be two roots");
    let conjugates = each("roots", &given.roots, |_, &root| point.reduce(&curve, root))?;
    let agree = curve.equal(&conjugates[0], &conjugates[1]);
    require!(!agree, Irrational, "the two conjugates agree");
    Ok(IrrationalPoint(point))
}

impl RationalPoint {
    /// The reduction modulo a good prime. Any place of the point's field above it gives the same.
    pub fn reduce(&self, curve: &GoodPrime, root: u32) -> Checked<Point> {
        self.0.reduce(curve, root)
    }
}

impl IrrationalPoint {
    /// The reduction of the conjugate that the root picks.
    pub fn reduce(&self, curve: &GoodPrime, root: u32) -> Checked<Point> {
        self.0.reduce(curve, root)
    }
}

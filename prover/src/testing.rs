//! Parts of the searches, for tests against other implementations and for forgeries. This is no part of
//! the public interface.

use crate::algebra::group::Group;
use crate::claims::checkpoints::Checkpoints;
use crate::claims::packet;
use crate::curves::kinds::{Task, with_curve};
use crate::curves::{Curve, Jacobian};
use crate::{Controller, Error};
use fastrand::Rng;
use jacert_schema::{self as schema, Divisor};

struct Count(u64, u32);

impl Task for Count {
    type Output = Option<u64>;
    fn run<C: Curve>(self, curve: &C) -> Option<u64> {
        curve.is_good(self.0).then(|| curve.count(self.0, self.1))
    }
}

/// The number of points over the field of p^degree elements, if p is good.
pub fn count(curve: &schema::Curve, p: u64, degree: u32) -> Result<Option<u64>, Error> {
    with_curve(curve, Count(p, degree)).map_err(Error::BadCurve)
}

struct Combinations<'a>(u64, u64, &'a [Vec<i64>]);

impl Task for Combinations<'_> {
    type Output = Option<Vec<Option<Divisor>>>;
    fn run<C: Curve>(self, curve: &C) -> Self::Output {
        let Self(p, seed, rows) = self;
        let jacobian = curve.is_good(p).then(|| curve.jacobian(p))??;
        let mut rng = Rng::with_seed(seed);
        let points: Vec<_> =
            (0..rows.iter().map(Vec::len).max()?).map(|_| jacobian.random(&mut rng)).collect();
        let combination = |row: &Vec<i64>| {
            let term = |(a, &c): (_, &i64)| {
                jacobian
                    .mul(&if c < 0 { jacobian.neg(a) } else { Clone::clone(a) }, c.unsigned_abs())
            };
            let sum = points
                .iter()
                .zip(row)
                .map(term)
                .fold(jacobian.zero(), |sum, a| jacobian.add(&sum, &a));
            if sum == jacobian.zero() {
                return Some(None);
            }
            Some(Some(jacobian.export(&sum).ok()?.map(|f| f.lift().text(&curve.model().names))))
        };
        rows.iter().map(combination).collect()
    }
}

/// Combinations of random points of J(F_p), one for each row of coefficients. Zero is `None`, and so is
/// the whole list if the prover has no group law at p.
pub fn combinations(
    curve: &schema::Curve,
    p: u64,
    seed: u64,
    rows: &[Vec<i64>],
) -> Result<Option<Vec<Option<Divisor>>>, Error> {
    with_curve(curve, Combinations(p, seed, rows)).map_err(Error::BadCurve)
}

struct Packet(u64);

impl Task for Packet {
    type Output = Option<(schema::PacketClaim, schema::PacketProof)>;
    fn run<C: Curve>(self, curve: &C) -> Self::Output {
        let proved =
            packet::prove(curve, self.0, &Controller::new(), Checkpoints::new(None)).ok()?;
        Some((proved.claim, proved.proof))
    }
}

/// The packet, with a sieve at this prime or a later one.
pub fn packet_from(
    curve: &schema::Curve,
    least: u64,
) -> Option<(schema::PacketClaim, schema::PacketProof)> {
    with_curve(curve, Packet(least)).ok()?
}

struct Lift(u64, u64);

impl Task for Lift {
    type Output = Option<schema::Chart>;
    fn run<C: Curve>(self, curve: &C) -> Self::Output {
        Some(
            packet::kedlaya::Chart::new(
                self.0,
                curve.model().genus as usize,
                curve.branch()?,
                self.1,
            )
            .ok()?
            .witness,
        )
    }
}

/// The action of Frobenius in a chart, whether or not a sieve can use it.
pub fn chart(curve: &schema::Curve, p: u64, pole: u64) -> Option<schema::Chart> {
    with_curve(curve, Lift(p, pole)).ok()?
}

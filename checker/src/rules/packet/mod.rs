//! The claim about the torsion packet: units show that points are in it, and Frobenius that no others are.
//!
//! The packet of y² = F(x) is the set of points P for which P − ιP is torsion, where ι changes the sign of y.
//! `docs/rules-packets.md` proves the rules, with the letters that are used here.
//!
//! Take a good prime p > 2g. Let O be the integers of the maximal unramified extension of Q_p, and σ its
//! Frobenius automorphism. A *residue class* is the set of points with one reduction modulo p. By theorems of
//! Coleman and Katz (T15 of `docs/trusted.md`) the packet lies in C(O), with at most one point in each class.
//! So a class that holds a Weierstrass point or a listed one is *explained*, and it remains to show that the
//! others hold no point of the packet.
//!
//! The p-adic integrals of the holomorphic forms vanish at such a point. That gives equations for its x and for
//! the d with σx = x^p + pd. Modulo p they leave finitely many classes, and modulo p² they must fail in each
//! that is not explained. The files follow that order:
//!
//! - `orbits` and `points`: the listed points are distinct, are in the packet, and have their orders.
//! - `lift`: the action of Frobenius on differentials, in one `chart`.
//! - `first_digit` and `second_digit`: each gives a `system` that a point of the packet solves.
//! - `elimination`, `residues` and `pole`: only the classes of known points can hold solutions.

mod chart;
mod elimination;
mod first_digit;
mod lift;
mod orbits;
mod points;
mod pole;
mod residues;
mod result;
mod second_digit;
mod system;

pub use result::{Packet, PacketOrbit};

use crate::curves::Model;
use crate::rejection::{Checked, Locate, Needed, Rule};
use chart::ExplainedClasses;
use elimination::elimination;
use first_digit::first_digit;
use jacert_schema as schema;
use lift::{curve_at_prime, lift};
use orbits::{Orbit, orbits};
use pole::pole;
use residues::residues;
use rug::Rational;

/// A packet claim that has passed its rules.
struct VerifiedPacket {
    genus: u32,
    orbits: Vec<Orbit>,
    complete: bool,
}

impl VerifiedPacket {
    /// The points that are no Weierstrass points.
    fn orbits(&self) -> &[Orbit] {
        &self.orbits
    }

    /// Whether the packet has no points but these and the Weierstrass points.
    fn is_complete(&self) -> bool {
        self.complete
    }

    /// The 2g + 2 Weierstrass points, and two points above each x-coordinate of an orbit.
    fn size(&self) -> u32 {
        let x_coordinates: usize = self.orbits.iter().map(Orbit::degree).sum();
        2 * self.genus + 2 + 2 * x_coordinates as u32
    }
}

/// Verifies a packet claim.
pub fn packet(
    model: &Model,
    claim: &schema::PacketClaim,
    proof: &schema::PacketProof,
) -> Checked<Packet> {
    // The branch polynomial is the F of y² = F(x).
    let branch = model
        .branch()
        .needed(Rule::Orbits, "the curve is not hyperelliptic")
        .at("statement.packet")?;
    let orbits = orbits(model, branch, claim, proof).at("proof.packet")?;
    if let Some(given) = &proof.sieve {
        sieve(model, branch, &orbits, given).at("proof.packet.sieve")?;
    }
    let verified = VerifiedPacket { genus: model.genus(), orbits, complete: proof.sieve.is_some() };
    Ok(Packet::new(&verified))
}

/// Completeness: each residue class modulo p is explained, or holds no point of the packet.
fn sieve(
    model: &Model,
    branch: &[Rational],
    orbits: &[Orbit],
    given: &schema::Sieve,
) -> Checked<()> {
    let curve = curve_at_prime(model, branch, given.prime)?;
    let frobenius = lift(&curve, &given.chart).at("chart")?;
    let equations = first_digit(frobenius).at("chart")?;
    let candidates = elimination(&equations).at("chart")?;
    let explained = ExplainedClasses::new(curve.fp(), orbits, given.chart.pole);
    residues(&equations, &candidates, &explained, &given.classes)?;
    pole(&curve, &explained, given)
}

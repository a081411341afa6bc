//! The argument of `docs/rules-packets.md`.

use super::Argument;
use crate::Packet;
use jacert_schema::PacketProof;

pub fn packet(argument: &mut Argument, claim: &Packet, proof: &PacketProof) {
    argument.heading("the packet");
    argument.step(
        "Let ι be the hyperelliptic involution. A point P is in the packet when P − ιP is torsion. So the \
         Weierstrass points are.",
    );
    if !proof.points.is_empty() {
        argument.step(
            "For each P below, a solution of Pell's equation is a function with no zero or pole but P and ιP. So P − ιP \
             is torsion, and has the same order as modulo a good prime.",
        );
    }
    let infinity = claim.infinity.map(|order| ("At infinity".into(), order));
    let affine =
        claim.orbits.iter().map(|orbit| (format!("With {} = 0", orbit.polynomial), orbit.order));
    for ((points, order), given) in infinity.into_iter().chain(affine).zip(&proof.points) {
        argument.detail(format!("{points}: order {order}, modulo {}.", given.prime));
    }
    let Some(sieve) = &proof.sieve else {
        return argument.step(format!("So the packet has at least {} points. ∎", claim.size));
    };
    let p = sieve.prime;
    argument.step(format!(
        "The prime {p} is good, and above twice the genus. By Coleman's theorem the packet is unramified there, so each \
         residue class holds at most one of its points."
    ));
    argument.step(format!(
        "The {p}-adic integrals of holomorphic forms vanish from ιP to P. With the action of Frobenius modulo {p}^5, \
         this gives equations for P modulo {p} and {p}^2. They have no solution in a class that holds none of the \
         points above. So the packet has {} points. ∎",
        claim.size
    ));
}

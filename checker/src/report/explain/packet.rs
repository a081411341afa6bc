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
        listed_points(argument, claim, proof);
    }
    match &proof.sieve {
        Some(sieve) => completeness(argument, claim, sieve.prime),
        None => argument.step(format!("So the packet has at least {} points. ∎", claim.size)),
    }
}

/// The rules `unit` and `order`.
fn listed_points(argument: &mut Argument, claim: &Packet, proof: &PacketProof) {
    argument.step(
        "For each P below, a solution of Pell's equation gives a non-constant function with no zero or pole \
         but P and ιP. So P − ιP is torsion, and has the same order as modulo a good prime.",
    );
    // The proof lists its points as the claim does, with infinity first.
    let mut orders = Vec::new();
    if let Some(order) = claim.infinity {
        orders.push(format!("At infinity: order {order}"));
    }
    for orbit in &claim.orbits {
        orders.push(format!("With {} = 0: order {}", orbit.polynomial, orbit.order));
    }
    for (order, given) in orders.iter().zip(&proof.points) {
        argument.detail(format!("{order}, modulo {}.", given.prime));
    }
}

/// The rules from `lift` to `pole`, at the sieve's prime.
fn completeness(argument: &mut Argument, claim: &Packet, p: u32) {
    argument.step(format!(
        "The prime {p} is good, and above twice the genus. By Coleman's theorem the packet is unramified there. \
         Reduction is injective on unramified torsion, so each residue class holds at most one of its points."
    ));
    argument.step(format!(
        "The Galois group and ι preserve the packet. So if P is in it, and its x-coordinate modulo {p} has \
         degree n, then the n-th power of the Frobenius automorphism takes P to P or ιP. Hence that \
         x-coordinate is defined over the unramified extension of Q_{p} of degree n."
    ));
    // The identity of the rule `lift` holds modulo p⁵, but proves only three digits.
    argument.step(format!(
        "The {p}-adic integrals of holomorphic forms vanish from ιP to P. With the action of Frobenius on \
         differentials modulo {p}^3, this gives equations modulo {p} and {p}^2 for P and its conjugates. In a \
         class that holds none of the points above, they have no solution whose x-coordinate is defined over \
         that extension. So the packet has {} points. ∎",
        claim.size
    ));
}

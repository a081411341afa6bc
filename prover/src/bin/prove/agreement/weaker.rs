//! The partial claims that a proof still supports when some of its witnesses are left out.

use super::screen;
use jacert_prover::{Claim, Controller, Options, search};
use jacert_schema::{Certificate, Curve, Natural, TorsionProof};
use rug::Integer;
use std::time::Duration;

/// The next weaker claim, for a certificate that has no other. It is partial. The weakest has no successor.
pub fn weaker(alone: &Certificate, claim: Claim) -> Option<Certificate> {
    let mut next = alone.clone();
    loop {
        match claim {
            Claim::Torsion => torsion(&mut next),
            Claim::TwoTorsion => two_torsion(&mut next),
            Claim::Endomorphisms => endomorphisms(&mut next),
            Claim::Packet => packet(&mut next),
            _ => None,
        }?;
        if next.statement.is_partial() {
            return Some(next);
        }
    }
}

fn torsion(certificate: &mut Certificate) -> Option<()> {
    let claim = certificate.statement.torsion.as_mut()?;
    let proof = certificate.proof.torsion.as_mut()?;
    claim.order_divides = Some(Natural(subgroup(proof)?));
    let lost = claim.invariants.len().saturating_sub(proof.generators.len());
    claim.invariants.drain(..lost);
    Some(())
}

/// The thetas go first.
fn two_torsion(certificate: &mut Certificate) -> Option<()> {
    let genus = screen::genus(&certificate.statement.curve)?;
    let claim = certificate.statement.two_torsion.as_mut()?;
    let proof = certificate.proof.two_torsion.as_mut()?;
    claim.theta_orbits = None;
    if proof.thetas.take().is_none() {
        let most = subgroup(&mut proof.rational)?.trailing_zeros().min(2 * genus);
        claim.rational_rank = proof.rational.generators.len() as u32;
        claim.rank_at_most = (most > claim.rational_rank).then_some(most);
    }
    Some(())
}

/// Leaves out the exclusions, or else the generator of least order. Returns the gcd of the reductions' orders.
fn subgroup(proof: &mut TorsionProof) -> Option<u64> {
    if !proof.exclusions.is_empty() {
        proof.exclusions.clear();
        proof.irrational.clear();
    } else if proof.generators.len() > 1 {
        proof.generators.remove(0);
        let roots = &mut proof.independence.as_mut()?.roots;
        roots.drain(..roots.len().min(1));
    } else {
        proof.generators.pop()?;
        proof.independence = None;
    }
    let orders = proof.reductions.iter().map(|reduction| Integer::from(reduction.order.0));
    orders.reduce(|common, order| common.gcd(&order))?.to_u64()
}

/// The proof of completeness goes first, and then one matrix after another.
fn endomorphisms(certificate: &mut Certificate) -> Option<()> {
    let claim = certificate.statement.endomorphisms.as_mut()?;
    let proof = certificate.proof.endomorphisms.as_mut()?;
    if proof.completeness.take().is_some() {
        let bare = bare_bound(&certificate.statement.curve)?;
        claim.elliptic.clear();
        claim.rank_at_most = Some(bare.statement.endomorphisms?.rank_at_most?);
        proof.frobenius = bare.proof.endomorphisms?.frobenius;
        return Some(());
    }
    claim.basis.pop()?;
    proof.correspondences.as_mut()?.divisors.pop();
    if claim.basis.is_empty() {
        claim.field = "a".into();
        (proof.field, proof.correspondences) = (None, None);
    }
    Some(())
}

/// With no time at all, the search bounds the rank at one prime.
fn bare_bound(curve: &Curve) -> Option<Certificate> {
    let mut options = Options::default();
    options.claims = vec![Claim::Endomorphisms];
    options.timeout = Some(Duration::ZERO);
    search(curve, &options, &Controller::new()).ok()?.certificate
}

/// The sieve goes first, and then one orbit after another from the highest degree.
fn packet(certificate: &mut Certificate) -> Option<()> {
    let claim = certificate.statement.packet.as_mut()?;
    let proof = certificate.proof.packet.as_mut()?;
    claim.partial = true;
    if proof.sieve.take().is_none() {
        claim.orbits.pop()?;
        proof.points.pop();
    }
    Some(())
}

//! The claim about the points of order 2.

mod theta;

use super::Proved;
use super::checkpoints::Checkpoints;
use crate::claims::torsion::{self, Goal};
use crate::control::{Controller, Searched, Stop};
use crate::curves::Curve;
use jacert_schema::{TorsionClaim, TorsionProof, TwoTorsionClaim, TwoTorsionProof};

pub fn prove<C: Curve>(
    curve: &C,
    control: &Controller,
    checkpoints: Checkpoints<TwoTorsionClaim, TwoTorsionProof>,
) -> Searched<Proved<TwoTorsionClaim, TwoTorsionProof>> {
    let genus = curve.model().genus;
    let save = |group: TorsionClaim, rational: TorsionProof| {
        checkpoints.save(ranks(&group, genus), TwoTorsionProof { rational, thetas: None });
    };
    let of_group = Checkpoints::new(checkpoints.are_kept().then_some(&save as &dyn Fn(_, _)));
    let Proved { claim: group, proof: rational, stop } =
        torsion::prove(curve, Goal::TwoTorsion, control, of_group)?;
    let mut claim = ranks(&group, genus);
    // Bounds on the order of the group may still fix its rank.
    let mut stop = stop.filter(|_| claim.rank_at_most.is_some());
    let mut proof = TwoTorsionProof { rational, thetas: None };
    if curve.model().is_canonical() {
        checkpoints.save(claim.clone(), proof.clone());
        match theta::prove(curve, control) {
            Ok(found) => (claim.theta_orbits, proof.thetas) = Some(found).unzip(),
            Err(later) => stop = Some(stop.map_or(later, |stop: Stop| stop.or(later))),
        }
    }
    Ok(Proved { claim, proof, stop })
}

/// What a claim about the group J(Q)[2] says of its rank.
fn ranks(group: &TorsionClaim, genus: u32) -> TwoTorsionClaim {
    let rational_rank = group.invariants.len() as u32;
    let most = group.order_divides.map(|n| n.0.trailing_zeros().min(2 * genus));
    let rank_at_most = most.filter(|&most| most > rational_rank);
    TwoTorsionClaim { rational_rank, rank_at_most, theta_orbits: None }
}

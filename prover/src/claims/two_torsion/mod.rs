//! The claim about the points of order 2.

mod theta;

use super::Proved;
use crate::claims::torsion::{self, Goal};
use crate::control::{Controller, Searched, Stop};
use crate::curves::Curve;
use jacert_schema::{TwoTorsionClaim, TwoTorsionProof};

pub fn prove<C: Curve>(
    curve: &C,
    control: &Controller,
) -> Searched<Proved<TwoTorsionClaim, TwoTorsionProof>> {
    let Proved { claim: group, proof: rational, stop } =
        torsion::prove(curve, Goal::TwoTorsion, control)?;
    let found = curve.model().is_canonical().then(|| theta::prove(curve, control)).transpose();
    let theta_stop = found.as_ref().err().copied();
    let (theta_orbits, thetas) = found.unwrap_or_default().unzip();
    let rational_rank = group.invariants.len() as u32;
    let most = group.order_divides.map(|n| n.0.trailing_zeros().min(2 * curve.model().genus));
    let claim = TwoTorsionClaim {
        rational_rank,
        rank_at_most: most.filter(|&most| most > rational_rank),
        theta_orbits,
    };
    // Bounds on the order of the group may still fix its rank.
    let rank_stop = stop.filter(|_| claim.rank_at_most.is_some());
    let stop = rank_stop.into_iter().chain(theta_stop).reduce(Stop::or);
    Ok(Proved { claim, proof: TwoTorsionProof { rational, thetas }, stop })
}

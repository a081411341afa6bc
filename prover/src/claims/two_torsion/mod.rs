//! The claim about the points of order 2.

mod theta;

use super::Proved;
use crate::claims::torsion::{self, Goal};
use crate::control::{Controller, Searched};
use crate::curves::Curve;
use jacert_schema::{TwoTorsionClaim, TwoTorsionProof};

pub fn prove<C: Curve>(
    curve: &C,
    control: &Controller,
) -> Searched<Proved<TwoTorsionClaim, TwoTorsionProof>> {
    let Proved { claim: group, proof: rational, .. } =
        torsion::prove(curve, Goal::TwoTorsion, control)?;
    let (theta_orbits, thetas) =
        curve.model().is_canonical().then(|| theta::prove(curve, control)).flatten().unzip();
    let rational_rank = group.invariants.len() as u32;
    let most = group.order_divides.map(|n| n.0.trailing_zeros().min(2 * curve.model().genus));
    let claim = TwoTorsionClaim {
        rational_rank,
        rank_at_most: most.filter(|&most| most > rational_rank),
        theta_orbits,
    };
    let lacks_thetas = curve.model().is_canonical() && thetas.is_none();
    let stop = (claim.rank_at_most.is_some() || lacks_thetas).then(|| control.reason());
    Ok(Proved { claim, proof: TwoTorsionProof { rational, thetas }, stop })
}

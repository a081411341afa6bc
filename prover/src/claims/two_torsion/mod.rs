//! The claim about the points of order 2.

use crate::deadline::Deadline;
use crate::geometry::curve::Curve;
use crate::theta;
use crate::torsion::{self, Goal};
use jacert_schema::{TwoTorsionClaim, TwoTorsionProof};

pub fn prove<C: Curve>(
    curve: &C,
    deadline: Deadline,
) -> Result<(TwoTorsionClaim, TwoTorsionProof), String> {
    let (group, rational) = torsion::prove(curve, Goal::TwoTorsion, deadline)?;
    let (theta_orbits, thetas) =
        curve.model().is_canonical().then(|| theta::prove(curve, deadline)).flatten().unzip();
    let rational_rank = group.invariants.len() as u32;
    let most = group.order_divides.map(|n| n.0.trailing_zeros().min(2 * curve.model().genus));
    let claim = TwoTorsionClaim {
        rational_rank,
        rank_at_most: most.filter(|&most| most > rational_rank),
        theta_orbits,
    };
    Ok((claim, TwoTorsionProof { rational, thetas }))
}

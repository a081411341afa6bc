//! The claim about J[2]: its rational points, and on a canonical curve the odd theta characteristics.

mod theta;

use crate::TwoTorsion;
use crate::curves::Model;
use crate::rejection::{Checked, Locate, Needed, Rule, require};
use crate::rules::paired;
use crate::rules::torsion::{RuleOut, subgroup};
use jacert_schema as schema;

/// Verifies a two-torsion claim.
pub fn two_torsion(
    curve: &schema::Curve,
    model: &Model,
    claim: &schema::TwoTorsionClaim,
    proof: &schema::TwoTorsionProof,
) -> Checked<TwoTorsion> {
    if let Some(most) = claim.rank_at_most {
        let is_in_range = claim.rational_rank < most && most <= 2 * model.genus();
        require!(is_in_range, Format, "`rank_at_most` must be above the rank, and at most 2g");
    }
    let rank_at_most = claim.rank_at_most.unwrap_or(claim.rational_rank);
    rank(model, claim.rational_rank, rank_at_most, &proof.rational)
        .at("proof.two_torsion.rational")?;
    if let Some((sizes, thetas)) = paired(&claim.theta_orbits, &proof.thetas)? {
        theta::theta_count(model, sizes, thetas).at("proof.two_torsion.thetas")?;
    }
    Ok(TwoTorsion {
        rational_rank: claim.rational_rank,
        rank_at_most,
        theta_orbits: claim.theta_orbits.clone(),
        partial: claim.is_partial(curve),
    })
}

/// Rule `rank`: the dimension of J(Q)[2] is from `least` to `most`.
///
/// Independent rational points of order 2 bound it from below, and exclusions or the reductions' orders from
/// above.
fn rank(model: &Model, least: u32, most: u32, proof: &schema::TorsionProof) -> Checked<()> {
    require!(proof.generators.len() == least as usize, Rank, "there must be {least} generators");
    let orders = vec![2; proof.generators.len()];
    let upper = subgroup(model, &orders, proof, RuleOut::PointsOfOrderEll)?;

    let common_order = upper.common_order().needed(Rule::Rank, "there is no reduction")?;
    let bound = if upper.settled_primes().contains(&2) {
        // No rational point of order 2 is missing.
        least
    } else {
        // J(Q)[2] embeds in each J(F_p), and J[2] has dimension 2g.
        let factors_of_two = common_order.trailing_zeros();
        factors_of_two.min(2 * model.genus())
    };
    require!(bound <= most, Rank, "the proof shows only that the rank is at most {bound}");
    Ok(())
}

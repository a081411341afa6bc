//! The claim about J[2]: its rational points, and on a canonical curve the odd theta characteristics.

mod theta;

use crate::curves::Model;
use crate::rejection::{Checked, Locate, Needed, Rule, require};
use crate::rules::torsion::subgroup;
use jacert_schema as schema;

/// What is proved about the points of order 2.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TwoTorsion {
    /// The dimension of `J(Q)[2]` is from this number to the next.
    pub rational_rank: u32,
    pub rank_at_most: u32,
    /// The sizes of the Galois orbits of odd theta characteristics.
    pub theta_orbits: Option<Vec<u32>>,
    /// Whether the dimension is only bounded, or a canonical curve lacks its theta characteristics.
    pub partial: bool,
}

pub fn two_torsion(
    curve: &schema::Curve,
    model: &Model,
    claim: &schema::TwoTorsionClaim,
    proof: &schema::TwoTorsionProof,
) -> Checked<TwoTorsion> {
    let rank_at_most = claim.rank_at_most.unwrap_or(claim.rational_rank);
    let bounds = |&most: &u32| claim.rational_rank < most && most <= 2 * model.genus;
    require!(
        claim.rank_at_most.iter().all(bounds),
        Format,
        "`rank_at_most` must be above the rank, and at most 2g"
    );
    rank(model, claim.rational_rank, rank_at_most, &proof.rational)
        .at("proof.two_torsion.rational")?;
    if let Some((sizes, thetas)) = super::paired(&claim.theta_orbits, &proof.thetas)? {
        theta::theta_count(model, sizes, thetas).at("proof.two_torsion.thetas")?;
    }
    Ok(TwoTorsion {
        rational_rank: claim.rational_rank,
        rank_at_most,
        theta_orbits: claim.theta_orbits.clone(),
        partial: claim.is_partial(curve),
    })
}

/// Rule `rank`: the generators bound it from below, and exclusions or the reductions' orders from above.
fn rank(model: &Model, least: u32, most: u32, proof: &schema::TorsionProof) -> Checked<()> {
    require!(proof.generators.len() == least as usize, Rank, "there must be {least} generators");
    let is_zero = |class: &[u64]| class.iter().all(|&c| c == 0);
    let (common, settled) = subgroup(model, &vec![2; proof.generators.len()], proof, is_zero)?;
    let common = common.needed(Rule::Rank, "there is no reduction")?;
    let bound =
        if settled.contains(&2) { least } else { common.trailing_zeros().min(2 * model.genus) };
    require!(bound <= most, Rank, "the proof shows only that the rank is at most {bound}");
    Ok(())
}

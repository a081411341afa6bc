//! One search for each claim, written once for all the kinds of curve that it covers.

pub mod checkpoints;
pub mod endomorphisms;
pub mod packet;
pub mod torsion;
pub mod two_torsion;

use crate::control::Stop;

/// What a search has proved, which may be only bounds.
pub struct Proved<Claim, Proof> {
    pub claim: Claim,
    pub proof: Proof,
    /// Why the claim is partial, if it is.
    pub stop: Option<Stop>,
}

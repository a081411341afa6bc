//! The claim about End, the ring of all endomorphisms of J over Q̄.
//!
//! The statement lists matrices over a number field K. With the identity they span a lattice O over Z,
//! and an algebra B over Q. The proof has three steps:
//!
//! 1. O lies in End, because each matrix is that of a divisor on C × C (`lower_bound`).
//! 2. B is all of E = End ⊗ Q, because Frobenius leaves no room for more (`frobenius`, `centre`).
//! 3. O is all of End, because no element of O can be divided further (`saturation`).
//!
//! `docs/rules-endomorphisms.md` proves the rules, and comments here use its letters.

mod action;
mod base_point;
mod centre;
mod correspondence;
mod definition_field;
mod elliptic;
mod factors;
mod fibre;
mod frobenius;
mod invariants;
mod lower_bound;
mod matrices;
mod neighbourhood;
mod quaternions;
pub mod result;
mod saturation;
mod tangent;

use crate::curves::Model;
use crate::rejection::{Checked, Locate, Needed, Rule, each, require};
use crate::syntax::show_polynomial;
use action::action;
use centre::centre;
use definition_field::definition_field;
use elliptic::elliptic;
use factors::factors;
use frobenius::{Frobenius, frobenius, rank_bound};
use invariants::invariants;
use jacert_schema as schema;
use lower_bound::{LowerBound, lower_bound};
use matrices::{Matrices, independent_matrices, ring};
use result::Endomorphisms;
use saturation::saturation;

const STATEMENT: &str = "statement.endomorphisms";
const PROOF: &str = "proof.endomorphisms";
const COMPLETENESS: &str = "proof.endomorphisms.completeness";

/// Verifies a complete or a partial claim.
pub fn endomorphisms(
    model: &Model,
    claim: &schema::EndomorphismsClaim,
    proof: &schema::EndomorphismsProof,
) -> Checked<Endomorphisms> {
    let field = crate::rules::number_field::field(proof.field.as_ref()).at("field").at(PROOF)?;
    let matrices = independent_matrices(model, field, claim).at(STATEMENT)?;
    require!(
        claim.basis.is_empty() == proof.correspondences.is_none(),
        Format,
        "matrices and correspondences must come together"
    );
    // The identity alone needs no witness.
    let witnesses = match &proof.correspondences {
        Some(given) => Some(lower_bound(model, &matrices, given).at("correspondences").at(PROOF)?),
        None => None,
    };
    let powers =
        each("frobenius", &proof.frobenius, |_, given| frobenius(model, given)).at(PROOF)?;

    match (claim.rank_at_most, &proof.completeness) {
        (Some(rank_at_most), None) if claim.elliptic.is_empty() => {
            rank_bound(&powers, rank_at_most).at("frobenius").at(PROOF)?;
            Ok(Endomorphisms::Bounds {
                rank_at_least: matrices.rank() as u32,
                rank_at_most,
                frobenius: minimal_polynomials(&powers),
            })
        }
        (None, Some(given)) => {
            complete_claim(model, claim, &matrices, witnesses.as_ref(), &powers, given)
        }
        _ => {
            let reason = "there must be either `completeness`, or `rank_at_most` and no `elliptic`";
            Err(Rule::Format.broken(reason)).at(PROOF)
        }
    }
}

/// Given that O lies in End, shows that they are equal, and finds what follows.
fn complete_claim(
    model: &Model,
    claim: &schema::EndomorphismsClaim,
    matrices: &Matrices,
    witnesses: Option<&LowerBound>,
    powers: &[Frobenius],
    given: &schema::Completeness,
) -> Checked<Endomorphisms> {
    let ring = ring(matrices).at("basis").at(STATEMENT)?;
    definition_field(matrices).at("field").at(STATEMENT)?;

    // B = E.
    let geometric_algebra =
        factors(&ring, ring.whole_basis(), &given.geometric, "geometric").at(COMPLETENESS)?;
    centre(&geometric_algebra, powers, given.splitting_prime)
        .at("splitting_prime")
        .at(COMPLETENESS)?;
    let rational_algebra =
        factors(&ring, ring.rational_basis(), &given.rational, "rational").at(COMPLETENESS)?;

    // O = End.
    let geometric = invariants(&geometric_algebra).at("geometric").at(COMPLETENESS)?;
    let actions = each("actions", &given.actions, |_, given| {
        let witnesses = witnesses.needed(Rule::Format, "there is no correspondence")?;
        action(model, witnesses, given)
    })
    .at(COMPLETENESS)?;
    saturation(&geometric_algebra, geometric.index, &actions).at(COMPLETENESS)?;

    // What follows over Q.
    let elliptic =
        elliptic(model, &rational_algebra, &claim.elliptic, &given.maps).at(COMPLETENESS)?;
    let rational = invariants(&rational_algebra).at("rational").at(COMPLETENESS)?;
    Ok(Endomorphisms::Rings {
        field: matrices.field().name("a"),
        field_degree: matrices.field().degree(),
        geometric,
        rational,
        elliptic,
        frobenius: minimal_polynomials(powers),
    })
}

fn minimal_polynomials(powers: &[Frobenius]) -> Vec<String> {
    powers.iter().map(|power| show_polynomial("t", power.minimal_polynomial())).collect()
}

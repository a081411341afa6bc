//! The claim about End(J): correspondences from below, Frobenius from above, and saturation between.
//!
//! `docs/rules-endomorphisms.md` has the rules.

mod algebra;
mod correspondence;
mod elliptic;
mod frobenius;
mod matrices;
mod saturation;
mod tangent;

use crate::Endomorphisms;
use crate::algebra::lattice::unit;
use crate::curves::Model;
use crate::rejection::{Checked, Locate, each, require};
use crate::syntax::show_polynomial;
use algebra::Algebra;
use correspondence::Correspondences;
use frobenius::Frobenius;
use jacert_schema as schema;
use matrices::Matrices;

const PROOF: &str = "proof.endomorphisms";

pub fn endomorphisms(
    model: &Model,
    claim: &schema::EndomorphismsClaim,
    proof: &schema::EndomorphismsProof,
) -> Checked<Endomorphisms> {
    let matrices = Matrices::read(model, claim, proof)?;
    require!(
        claim.basis.is_empty() == proof.correspondences.is_none(),
        Format,
        "matrices and correspondences must come together"
    );
    let given = proof.correspondences.as_ref();
    let correspondences = given
        .map(|given| Correspondences::new(model, &matrices, given))
        .transpose()
        .at("correspondences")
        .at(PROOF)?;
    let frobenius =
        each("frobenius", &proof.frobenius, |_, given| frobenius::frobenius(model, given))
            .at(PROOF)?;
    match (claim.rank_at_most, &proof.completeness) {
        (Some(most), None) if claim.elliptic.is_empty() => {
            frobenius::rank_bound(&frobenius, most).at("frobenius").at(PROOF)?;
            Ok(Endomorphisms::Bounds {
                rank_at_least: matrices.rank() as u32,
                rank_at_most: most,
                frobenius: frobenius.iter().map(Frobenius::text).collect(),
            })
        }
        (None, Some(given)) => {
            complete(model, &claim.elliptic, &matrices, correspondences.as_ref(), &frobenius, given)
        }
        _ => Err(crate::Rule::Format
            .broken("there must be either `completeness`, or `rank_at_most` and no `elliptic`"))
        .at(PROOF),
    }
}

fn complete(
    model: &Model,
    elliptic: &[schema::EllipticFactor],
    matrices: &Matrices,
    correspondences: Option<&Correspondences>,
    frobenius: &[Frobenius],
    given: &schema::Completeness,
) -> Checked<Endomorphisms> {
    let place = format!("{PROOF}.completeness");
    let order = matrices.ring().at("statement.endomorphisms.basis")?;
    matrices.definition_field().at("statement.endomorphisms.field")?;
    let whole = (0..order.rank()).map(|i| unit(order.rank(), i)).collect();
    let geometric =
        Algebra::new(matrices, &order, whole, &given.geometric, "geometric").at(&place)?;
    frobenius::centre(&geometric, frobenius, given.splitting_prime)
        .at("splitting_prime")
        .at(&place)?;
    let rational = Algebra::new(matrices, &order, matrices.rational(), &given.rational, "rational")
        .at(&place)?;
    let ring = geometric.report().at("geometric").at(&place)?;
    saturation::saturation(&geometric, ring.index, correspondences, &given.actions).at(&place)?;
    Ok(Endomorphisms::Rings {
        field: show_polynomial("a", matrices.field.polynomial()),
        field_degree: matrices.field.degree(),
        elliptic: elliptic::factors(model, matrices, &rational, elliptic, &given.maps)
            .at(&place)?,
        frobenius: frobenius.iter().map(Frobenius::text).collect(),
        geometric: ring,
        rational: rational.report().at("rational").at(&place)?,
    })
}

//! The rules, which decide whether a certificate is valid. Each claim has a folder, and the files
//! beside those hold the rules that several claims use.

pub mod basis;
mod chain;
pub mod endomorphisms;
pub mod format;
pub mod number_field;
pub mod packet;
pub mod point;
pub mod reduction;
pub mod torsion;
pub mod two_torsion;

use crate::rejection::{Checked, Locate, require};
use crate::{Theorem, curves};
use jacert_schema::{Certificate, FORMAT, Proof};

/// A claim with its proof, if there is either. Neither may come without the other.
fn paired<'a, C, P>(claim: &'a Option<C>, proof: &'a Option<P>) -> Checked<Option<(&'a C, &'a P)>> {
    require!(claim.is_some() == proof.is_some(), Format, "claims and proofs must correspond");
    Ok(claim.as_ref().zip(proof.as_ref()))
}

/// Verifies every claim of a certificate. The claims share the curve, and nothing else.
pub fn verify(certificate: &Certificate) -> Checked<Theorem> {
    let Certificate { format, label, statement, proof, .. } = certificate;
    require!(*format == FORMAT, Format, "this checker reads format {FORMAT}, not {format}");
    let model = curves::curve(&statement.curve).at("statement.curve")?;
    let torsion = paired(&statement.torsion, &proof.torsion)?;
    let two_torsion = paired(&statement.two_torsion, &proof.two_torsion)?;
    let endomorphisms = paired(&statement.endomorphisms, &proof.endomorphisms)?;
    let packet = paired(&statement.packet, &proof.packet)?;
    require!(*proof != Proof::default(), Format, "there must be a claim");

    let mut theorem = Theorem {
        label: label.clone(),
        curve: model.text().to_vec(),
        genus: model.genus(),
        sha256: statement.digest(),
        torsion: None,
        two_torsion: None,
        endomorphisms: None,
        packet: None,
        partial: statement.is_partial(),
    };
    if let Some((claim, proof)) = torsion {
        theorem.torsion = Some(torsion::torsion(&model, claim, proof)?);
    }
    if let Some((claim, proof)) = two_torsion {
        theorem.two_torsion =
            Some(two_torsion::two_torsion(&statement.curve, &model, claim, proof)?);
    }
    if let Some((claim, proof)) = endomorphisms {
        theorem.endomorphisms = Some(endomorphisms::endomorphisms(&model, claim, proof)?);
    }
    if let Some((claim, proof)) = packet {
        theorem.packet = Some(packet::packet(&model, claim, proof)?);
    }
    Ok(theorem)
}

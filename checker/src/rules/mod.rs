//! The rules, which decide whether a certificate is valid. Each claim has a folder, and the files
//! beside those hold the rules that several claims use.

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

/// A claim with its proof, if there is either.
fn paired<'a, C, P>(claim: &'a Option<C>, proof: &'a Option<P>) -> Checked<Option<(&'a C, &'a P)>> {
    require!(claim.is_some() == proof.is_some(), Format, "claims and proofs must correspond");
    Ok(claim.as_ref().zip(proof.as_ref()))
}

pub fn verify(certificate: &Certificate) -> Checked<Theorem> {
    let Certificate { format, label, statement, proof, .. } = certificate;
    require!(*format == FORMAT, Format, "this checker reads format {FORMAT}, not {format}");
    let model = curves::curve(&statement.curve).at("statement.curve")?;
    let torsion = paired(&statement.torsion, &proof.torsion)?;
    let two_torsion = paired(&statement.two_torsion, &proof.two_torsion)?;
    let endomorphisms = paired(&statement.endomorphisms, &proof.endomorphisms)?;
    let packet = paired(&statement.packet, &proof.packet)?;
    require!(*proof != Proof::default(), Format, "there must be a claim");
    Ok(Theorem {
        torsion: torsion
            .map(|(claim, proof)| torsion::torsion(&model, claim, proof))
            .transpose()?,
        two_torsion: two_torsion
            .map(|(claim, proof)| two_torsion::two_torsion(&statement.curve, &model, claim, proof))
            .transpose()?,
        endomorphisms: endomorphisms
            .map(|(claim, proof)| endomorphisms::endomorphisms(&model, claim, proof))
            .transpose()?,
        packet: packet.map(|(claim, proof)| packet::packet(&model, claim, proof)).transpose()?,
        partial: statement.is_partial(),
        label: label.clone(),
        curve: model.text,
        genus: model.genus,
        sha256: statement.digest(),
    })
}

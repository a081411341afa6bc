//! Keeps `prove` from writing what `check` refuses.
//!
//! Checking costs about as much as proving. So without `--check`, the checker sees only the certificates that
//! the `screen` has doubts about. A claim that it refuses gives way to a `weaker` one, and the others stay.

mod screen;
#[cfg(test)]
mod tests;
mod verdict;
mod weaker;

use crate::answer::{Reason, Results, to_json};
use jacert_checker::Rejection;
use jacert_prover::Claim;
use jacert_schema::{Certificate, Proof, Statement};
use screen::BUDGET;
use serde::{Deserialize, Serialize};
use std::iter::successors;
use weaker::weaker;

/// What the screen prices at this many steps is checked in about a second.
const QUICK: f64 = BUDGET / 8.0;

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Agreement {
    /// Whether every certificate goes through the checker.
    pub always: bool,
    /// What the checker's limits are multiplied by.
    pub factor: u8,
}

impl Agreement {
    /// As much of the results as `check` accepts, with the reason for what is left out.
    pub fn reach(self, mut results: Results, compact: bool) -> Results {
        if results.certificate.as_ref().is_some_and(|c| self.needs_checker(c, compact)) {
            self.satisfy_checker(&mut results, compact);
        }
        results
    }

    /// The verdict on a certificate that an earlier run has written.
    pub fn vouch(self, certificate: &Certificate, compact: bool) -> Result<(), Rejection> {
        if self.needs_checker(certificate, compact) {
            self.verify(certificate, compact)
        } else {
            Ok(())
        }
    }

    fn needs_checker(self, certificate: &Certificate, compact: bool) -> bool {
        self.always || estimate(certificate, compact) > BUDGET
    }

    /// A checkpoint is seldom written, and so is not worth a long check. This weakens the latest claim until it
    /// needs none, or is a bare bound. If it is written after all, the cause is that the work was cut off.
    ///
    /// None if the earlier claims take long to check. The checkpoint that has just those is then the better one.
    pub fn lightened(self, results: &Results, compact: bool) -> Option<Results> {
        let most = if self.always { QUICK } else { BUDGET };
        let is_heavy = |certificate: &Certificate| estimate(certificate, compact) > most;
        let (certificate, mut results) = (results.certificate.as_ref()?, results.clone());
        if !is_heavy(certificate) {
            return Some(results);
        }
        let latest = *Claim::ALL.iter().rfind(|claim| claim.is_in(&certificate.statement))?;
        let mut earlier = certificate.clone();
        copy(latest, &without_claims(certificate), &mut earlier);
        if earlier.proof != Proof::default() && is_heavy(&earlier) {
            return None;
        }
        while let Some(certificate) = results.certificate.as_ref().filter(|c| is_heavy(c))
            && let Some(weaker) = weaker(&alone(certificate, latest), latest)
        {
            replace(&mut results, latest, Some(weaker), Reason::Unfinished);
        }
        Some(results)
    }

    /// Weakens the claims that the checker refuses, until it accepts what is left.
    fn satisfy_checker(self, results: &mut Results, compact: bool) {
        let mut blamed = Vec::new();
        while let Some(certificate) = &results.certificate
            && let Err(rejection) = self.verify(certificate, compact)
            && let Some((claim, alone, rejection)) = self.blame(certificate, rejection, compact)
        {
            // The first refusal is the one that stands between the user and the whole claim.
            if !blamed.contains(&claim) {
                blamed.push(claim);
                results.reasons.retain(|(other, _)| *other != claim);
            }
            let reason = Reason::Given(verdict::reason(&rejection, self.factor));
            replace(results, claim, fallback(&alone, claim, compact), reason);
        }
    }

    /// The claim at fault, with its own certificate and rejection. A rejection need not have a place, and the
    /// claims share their budgets. So the cheaper ones are checked alone, and if they pass it is the dearest.
    fn blame(
        self,
        certificate: &Certificate,
        rejection: Rejection,
        compact: bool,
    ) -> Option<(Claim, Certificate, Rejection)> {
        let mut claims = by_cost(certificate, compact);
        let dearest = claims.pop();
        for (claim, alone) in claims {
            if let Err(rejection) = self.verify(&alone, compact) {
                return Some((claim, alone, rejection));
            }
        }
        dearest.map(|(claim, alone)| (claim, alone, rejection))
    }

    fn verify(self, certificate: &Certificate, compact: bool) -> Result<(), Rejection> {
        verdict::verify(to_json(certificate, compact).trim_end(), self.factor)
    }
}

/// The screen's steps, or infinity if it has a doubt.
fn estimate(certificate: &Certificate, compact: bool) -> f64 {
    screen::steps(certificate, to_json(certificate, compact).len()).unwrap_or(f64::INFINITY)
}

/// The strongest of the weaker claims that takes little longer to check than the weakest.
fn fallback(alone: &Certificate, claim: Claim, compact: bool) -> Option<Certificate> {
    // They are made twice, since each may be large.
    let weaker_ones = || successors(weaker(alone, claim), |last| weaker(last, claim));
    let least = estimate(&weaker_ones().last()?, compact);
    weaker_ones().find(|candidate| estimate(candidate, compact) <= least + QUICK)
}

/// Each claim with a certificate of its own, from the cheapest to check to the dearest.
fn by_cost(certificate: &Certificate, compact: bool) -> Vec<(Claim, Certificate)> {
    let mut claims = Vec::new();
    for &claim in Claim::ALL.iter().filter(|claim| claim.is_in(&certificate.statement)) {
        claims.push((claim, alone(certificate, claim)));
    }
    claims.sort_by_cached_key(|(_, alone)| estimate(alone, compact) as u64);
    claims
}

/// Takes a claim from another certificate, or leaves it out. A reason that it already has stays.
fn replace(results: &mut Results, claim: Claim, source: Option<Certificate>, reason: Reason) {
    if let Some(certificate) = &mut results.certificate {
        copy(claim, &source.unwrap_or_else(|| without_claims(certificate)), certificate);
    }
    results.certificate.take_if(|certificate| certificate.proof == Proof::default());
    if results.reasons.iter().all(|(other, _)| *other != claim) {
        results.reasons.push((claim, reason));
    }
}

fn alone(certificate: &Certificate, claim: Claim) -> Certificate {
    let mut alone = without_claims(certificate);
    copy(claim, certificate, &mut alone);
    alone
}

fn without_claims(certificate: &Certificate) -> Certificate {
    Certificate::new(Statement::about(certificate.statement.curve.clone()), Proof::default())
}

/// Copies a claim and its proof, or their absence.
fn copy(claim: Claim, from: &Certificate, to: &mut Certificate) {
    match claim {
        Claim::Torsion => {
            to.statement.torsion.clone_from(&from.statement.torsion);
            to.proof.torsion.clone_from(&from.proof.torsion);
        }
        Claim::TwoTorsion => {
            to.statement.two_torsion.clone_from(&from.statement.two_torsion);
            to.proof.two_torsion.clone_from(&from.proof.two_torsion);
        }
        Claim::Endomorphisms => {
            to.statement.endomorphisms.clone_from(&from.statement.endomorphisms);
            to.proof.endomorphisms.clone_from(&from.proof.endomorphisms);
        }
        Claim::Packet => {
            to.statement.packet.clone_from(&from.statement.packet);
            to.proof.packet.clone_from(&from.proof.packet);
        }
        _ => unreachable!("each claim has its keys in a certificate"),
    }
}

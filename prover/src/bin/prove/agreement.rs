//! Keeps `prove` from writing what `check` refuses.

use crate::answer::{Reason, Results, to_json};
use jacert_checker::{Limits, Verified};
use jacert_prover::Claim;
use serde::{Deserialize, Serialize};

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
        let Some(certificate) = results.certificate.as_ref().filter(|_| self.always) else {
            return results;
        };
        let limits = Limits::times(self.factor).unwrap_or_default();
        if let Err(rejection) = Verified::from_json(&to_json(certificate, compact), limits) {
            for &claim in Claim::ALL.iter().filter(|claim| claim.is_in(&certificate.statement)) {
                results.reasons.retain(|(other, _)| *other != claim);
                results
                    .reasons
                    .push((claim, Reason::Given(format!("`check` refuses it: {rejection}"))));
            }
            results.certificate = None;
        }
        results
    }
}

//! A certificate together with the theorem that it proves.

use crate::rules::{self, format::format};
use crate::{Limits, Rejection, Theorem, report, work};
use jacert_schema::Certificate;

/// A certificate that has passed every rule. Nothing but a check can build one, so whatever is said from
/// it has been verified.
#[derive(Clone, Debug)]
pub struct Verified {
    certificate: Certificate,
    theorem: Theorem,
}

impl Verified {
    /// Verifies the certificate in a JSON text.
    pub fn from_json(text: &str, limits: Limits) -> Result<Self, Rejection> {
        work::metered(limits, || {
            let certificate = format(text)?;
            let theorem = rules::verify(&certificate)?;
            Ok(Self { certificate, theorem })
        })
    }

    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }

    pub fn theorem(&self) -> &Theorem {
        &self.theorem
    }

    pub fn into_theorem(self) -> Theorem {
        self.theorem
    }

    /// The proof in words, as `check --explain` prints it.
    pub fn explanation(&self) -> String {
        report::explain::explain(&self.certificate, &self.theorem)
    }
}

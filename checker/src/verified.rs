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
    /// Verifies the certificate in a JSON text. The verdict depends on the text and the limits alone.
    pub fn from_json(text: &str, limits: Limits) -> Result<Self, Rejection> {
        work::metered(limits, || Self::verify(format(text)?))
    }

    /// The same, under a limit of the caller's own, such as one on memory or time.
    ///
    /// `watch` is called on this thread after every 2²³ steps of work, which is about 10 ms. If it returns
    /// an error, the certificate is rejected under [`Rule::Limit`](crate::Rule::Limit) with that reason.
    /// It cannot make a certificate valid.
    pub fn from_json_watched(
        text: &str,
        limits: Limits,
        watch: impl FnMut() -> Result<(), String> + 'static,
    ) -> Result<Self, Rejection> {
        work::watched(limits, Some(Box::new(watch)), || Self::verify(format(text)?))
    }

    /// Verifies a certificate.
    pub fn new(certificate: Certificate, limits: Limits) -> Result<Self, Rejection> {
        work::metered(limits, || Self::verify(certificate))
    }

    fn verify(certificate: Certificate) -> Result<Self, Rejection> {
        let theorem = rules::verify(&certificate)?;
        Ok(Self { certificate, theorem })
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

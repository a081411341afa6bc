//! The work on one curve, wherever it runs: the search, and the checker's say on what that found.

use crate::agreement::Agreement;
use crate::panics;
use crate::wording::{self, Part};
use jacert_prover::{Claim, Controller, Findings, Options, Stop, search_with_checkpoints};
use jacert_schema::{Certificate, Curve};
use serde::{Deserialize, Serialize};
use std::time::{Duration, Instant};

/// What is found in this time is quick to check too.
const QUICK_SEARCH: Duration = Duration::from_millis(10);

/// What is the same for every curve of a run.
#[derive(Clone, Serialize, Deserialize)]
pub struct Setup {
    /// By their names on the command line.
    pub claims: Vec<String>,
    pub timeout: Option<Duration>,
    /// Whether a certificate takes one line.
    pub compact: bool,
    pub agreement: Agreement,
    /// Whether anyone follows the stages.
    pub traced: bool,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Question {
    pub curve: Curve,
    pub label: Option<String>,
}

/// Why a claim is not whole.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Reason {
    /// The cause, and what to try.
    Given(String),
    /// The search was still at work.
    Unfinished,
}

/// What is proved about a curve.
#[derive(Clone, Debug)]
pub struct Results {
    pub certificate: Option<Certificate>,
    /// One for each claim that is partial, or is not in the certificate.
    pub reasons: Vec<(Claim, Reason)>,
}

impl Results {
    fn new(mut findings: Findings, question: &Question) -> Self {
        if let Some(certificate) = &mut findings.certificate {
            certificate.label.clone_from(&question.label);
        }
        let reasons = findings.shortfalls.iter().map(|shortfall| match shortfall.stop {
            Stop::Cancelled => (shortfall.claim, Reason::Unfinished),
            _ => (shortfall.claim, Reason::Given(shortfall.to_string())),
        });
        Self { reasons: reasons.collect(), certificate: findings.certificate }
    }

    fn has_only_finished_claims(&self) -> bool {
        let is_stated =
            |claim: Claim| self.certificate.as_ref().is_some_and(|c| claim.is_in(&c.statement));
        !self
            .reasons
            .iter()
            .any(|(claim, reason)| *reason == Reason::Unfinished && is_stated(*claim))
    }
}

/// Results as text, which is quick to pass on and small to keep.
#[derive(Serialize, Deserialize)]
pub struct Written {
    /// JSON, with its final newline.
    pub certificate: Option<String>,
    pub parts: Vec<Part>,
}

/// How the work on a curve ended.
#[derive(Serialize, Deserialize)]
pub enum Answer {
    Finished(Written),
    BadCurve(String),
    /// It was cut off for this reason, so only its last checkpoint counts.
    Interrupted(String),
}

impl Setup {
    /// Gives `keep` a checkpoint now and then.
    pub fn answer(
        &self,
        question: &Question,
        control: &Controller,
        keep: &dyn Fn(Written),
    ) -> Answer {
        let (options, start) = (self.options(), Instant::now());
        let reach = |results: Results| self.write(self.agreement.reach(results, self.compact));
        let lightened = |results: &Results| self.agreement.lightened(results, self.compact);
        // Finished claims are worth a long check, during which a lighter checkpoint stands in for them.
        let settle = |results: Results| {
            if start.elapsed() > QUICK_SEARCH
                && let Some(lighter) = lightened(&results)
                && lighter.certificate != results.certificate
            {
                keep(reach(lighter));
            }
            reach(results)
        };
        let checkpoint = |findings: Findings| {
            let results = Results::new(findings, question);
            if results.has_only_finished_claims() {
                keep(settle(results));
            } else if let Some(lighter) = lightened(&results) {
                keep(reach(lighter));
            }
        };
        let search = || {
            let findings = search_with_checkpoints(&question.curve, &options, control, &checkpoint);
            findings.map(|findings| settle(Results::new(findings, question)))
        };
        match panics::catch(search) {
            Ok(Ok(written)) => Answer::Finished(written),
            Ok(Err(error)) => Answer::BadCurve(error.to_string()),
            Err(panic) => Answer::Interrupted(format!(
                "a bug in prove, which {panic}; please report this curve"
            )),
        }
    }

    /// The results of a search that has proved nothing yet.
    pub fn nothing(&self) -> Written {
        let reasons = self.options().claims.into_iter().map(|claim| (claim, Reason::Unfinished));
        self.write(Results { certificate: None, reasons: reasons.collect() })
    }

    fn options(&self) -> Options {
        let mut options = Options::default();
        let is_asked = |claim: &Claim| self.claims.iter().any(|name| name == claim.name());
        options.claims = Claim::ALL.iter().copied().filter(is_asked).collect();
        options.timeout = self.timeout;
        options
    }

    fn write(&self, results: Results) -> Written {
        let certificate = results.certificate.as_ref().map(|c| to_json(c, self.compact));
        Written { certificate, parts: wording::parts(&results) }
    }
}

/// With its final newline.
pub fn to_json(certificate: &Certificate, compact: bool) -> String {
    let json = if compact {
        serde_json::to_string(certificate)
    } else {
        serde_json::to_string_pretty(certificate)
    };
    json.expect("a certificate has no map with other keys than text") + "\n"
}

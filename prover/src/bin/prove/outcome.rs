//! Proves one entry.

use crate::journal::Gap;
use crate::panics;
use crate::progress::Progress;
use crate::shard::{Place, Task};
use crate::wording;
use jacert_prover::input::Entry;
use jacert_prover::{Controller, Error, Findings, Options};
use jacert_schema::{Certificate, Curve};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Proved,
    Partial,
    Undecided,
    BadInput,
}

/// All that is written for one entry. It is text already, which is smaller to keep while it waits.
pub struct Outcome {
    pub place: Place,
    pub status: Status,
    /// JSON, with its final newline.
    pub certificate: Option<String>,
    pub message: String,
}

impl Outcome {
    /// Its record in the journal, for when it has no certificate.
    pub fn gap(&self) -> Gap {
        Gap { place: self.place, status: self.status, message: self.message.clone() }
    }
}

/// What is the same for every entry of a run.
#[derive(Clone)]
pub struct Prover {
    pub options: Options,
    /// The input's name in messages.
    pub input: String,
    /// Whether a certificate takes one line.
    pub compact: bool,
    pub progress: Progress,
}

impl Prover {
    pub fn attempt(&self, task: Task) -> Outcome {
        let Self { input: file, compact, .. } = self;
        let Task { place, entry: Entry { line, label, curve, .. } } = task;
        let failed = |status, fault_line, cause: String| Outcome {
            place,
            status,
            certificate: None,
            message: match &label {
                Some(label) => format!("{file}:{fault_line}: {cause} (curve {label})"),
                None => format!("{file}:{fault_line}: {cause}"),
            },
        };
        let undecided = |cause| failed(Status::Undecided, line, format!("undecided: {cause}"));
        let curve = match curve {
            Ok(curve) => curve,
            Err(error) => return failed(Status::BadInput, error.line, error.cause),
        };
        let name = label.clone().unwrap_or_else(|| format!("line {line}"));
        let Findings { certificate, shortfalls, .. } = match self.search(&curve, place.index, &name)
        {
            Ok(Ok(findings)) => findings,
            Ok(Err(error)) => return failed(Status::BadInput, line, error.to_string()),
            Err(panic) => return undecided(format!("a bug in prove, which {panic}")),
        };
        let results = wording::results(certificate.as_ref().map(|c| &c.statement), &shortfalls);
        let Some(mut certificate) = certificate else {
            return failed(Status::Undecided, line, results);
        };
        certificate.label.clone_from(&label);
        let json = match to_json(&certificate, *compact) {
            Ok(json) => json,
            Err(error) => return undecided(error.to_string()),
        };
        let status = if shortfalls.is_empty() { Status::Proved } else { Status::Partial };
        Outcome { place, status, certificate: Some(json), message: format!("{name}: {results}") }
    }

    /// The outer error is the message of a panic.
    fn search(
        &self,
        curve: &Curve,
        index: u64,
        name: &str,
    ) -> Result<Result<Findings, Error>, String> {
        let search =
            |control| panics::catch(|| jacert_prover::search(curve, &self.options, &control));
        if !self.progress.is_shown() {
            return search(Controller::new());
        }
        self.progress.begin(index, name);
        let progress = self.progress.clone();
        let found = search(Controller::new().with_trace(move |event| progress.show(index, event)));
        self.progress.end(index);
        found
    }
}

pub fn to_json(certificate: &Certificate, compact: bool) -> serde_json::Result<String> {
    let json = if compact {
        serde_json::to_string(certificate)?
    } else {
        serde_json::to_string_pretty(certificate)?
    };
    Ok(json + "\n")
}

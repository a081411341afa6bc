//! What is written for one entry of the input.

use crate::agreement::Agreement;
use crate::answer::{Answer, Setup, Written};
use crate::failure::Failure;
use crate::job::Job;
use crate::journal::Gap;
use crate::pipeline::Ticket;
use crate::progress::Progress;
use crate::shard::{Place, Task};
use crate::wording;
use jacert_prover::Options;
use jacert_prover::input::InputError;
use serde::{Deserialize, Serialize};
use std::time::Duration;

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
    pub agreement: Agreement,
    /// Whether the searches run in this process, with no workers.
    pub in_process: bool,
    /// Whether a message ends with the time that its curve took.
    pub times: bool,
    pub progress: Progress,
}

impl Prover {
    pub fn setup(&self) -> Setup {
        Setup {
            claims: self.options.claims.iter().map(|claim| claim.name().into()).collect(),
            timeout: self.options.timeout,
            compact: self.compact,
            agreement: self.agreement,
            traced: self.progress.is_shown(),
        }
    }

    /// Proves one entry, outside the run's jobs.
    pub fn attempt(&self, task: Task) -> Result<Outcome, Failure> {
        let (order, outcome) = Ticket::new(task);
        Job::new(self.clone()).work(vec![order], &|_| {})?;
        Ok(outcome.recv().expect("a job fulfils its first order"))
    }

    /// For an entry that holds no curve.
    pub fn unreadable(&self, task: &Task, error: &InputError) -> Outcome {
        let message = self.complaint(task, error.line, &error.cause);
        self.completed(task, Status::BadInput, None, message, Duration::ZERO)
    }

    /// The checkpoint is the last one that the search handed over.
    pub fn outcome(
        &self,
        task: &Task,
        answer: Answer,
        checkpoint: Option<Written>,
        time: Duration,
    ) -> Outcome {
        let line = task.entry.line;
        let (written, interruption) = match answer {
            Answer::Finished(written) => (written, String::new()),
            Answer::Interrupted(cause) => {
                (checkpoint.unwrap_or_else(|| self.setup().nothing()), cause)
            }
            Answer::BadCurve(cause) => {
                let message = self.complaint(task, line, &cause);
                return self.completed(task, Status::BadInput, None, message, time);
            }
        };
        let results = wording::line(&written.parts, &interruption);
        let (status, message) = match written.certificate {
            None => (Status::Undecided, self.complaint(task, line, &results)),
            Some(_) => {
                let is_whole = written.parts.iter().all(|part| part.reason.is_none());
                let status = if is_whole { Status::Proved } else { Status::Partial };
                (status, format!("{}: {results}", name(task)))
            }
        };
        self.completed(task, status, written.certificate, message, time)
    }

    fn complaint(&self, task: &Task, line: usize, cause: &str) -> String {
        match &task.entry.label {
            Some(label) => format!("{}:{line}: {cause} (curve {label})", self.input),
            None => format!("{}:{line}: {cause}", self.input),
        }
    }

    /// With what follows every message: the curve as it was read, and its time.
    fn completed(
        &self,
        task: &Task,
        status: Status,
        certificate: Option<String>,
        mut message: String,
        time: Duration,
    ) -> Outcome {
        if let Some(reading) = task.entry.reading() {
            message += &format!("; read as {reading}");
        }
        if self.times {
            message += &format!(" [{:.6} s]", time.as_secs_f64());
        }
        Outcome { place: task.place, status, certificate, message }
    }
}

/// What a curve is called in messages.
pub fn name(task: &Task) -> String {
    task.entry.label.clone().unwrap_or_else(|| format!("line {}", task.entry.line))
}

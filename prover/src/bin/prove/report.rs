//! Writes results and the summary to standard error.

use crate::failure::Failure;
use crate::outcome::{Outcome, Status};
use crate::progress::Progress;
use jacert_prover::export::is_unsafe;
use serde::{Deserialize, Serialize};
use std::io::{self, Write};
use std::time::Instant;
use std::{fmt, iter};

/// How many curves have each status.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Tally([u64; 4]);

impl Tally {
    pub fn add(&mut self, status: Status) {
        self.0[status as usize] += 1;
    }

    pub fn total(self) -> u64 {
        self.0.into_iter().fold(0, u64::saturating_add)
    }

    /// The total, in words.
    pub fn curves(self) -> String {
        format!("{} curve{}", self.total(), if self.total() == 1 { "" } else { "s" })
    }

    fn exit_code(self) -> u8 {
        let [proved, _, _, bad] = self.0;
        if bad > 0 { 2 } else { u8::from(proved < self.total()) }
    }
}

impl iter::Sum for Tally {
    fn sum<I: Iterator<Item = Self>>(tallies: I) -> Self {
        let add = |a: Self, b: Self| Self(std::array::from_fn(|i| a.0[i].saturating_add(b.0[i])));
        tallies.fold(Self::default(), add)
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [proved, partial, undecided, bad] = self.0;
        write!(f, "{proved} proved, {partial} partial, {undecided} undecided, {bad} with bad input")
    }
}

pub struct Report {
    progress: Progress,
    tally: Tally,
    /// How many of the curves an earlier run has done.
    kept: u64,
    start: Instant,
}

impl Report {
    pub fn new(progress: Progress, kept: Tally) -> Self {
        Self { progress, tally: kept, kept: kept.total(), start: Instant::now() }
    }

    /// Gives the result once `write` has stored it, which may be on the bar's terminal.
    pub fn record(
        &mut self,
        outcome: &Outcome,
        write: impl FnOnce() -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        self.tally.add(outcome.status);
        let done = self.tally.total();
        self.progress.advance(outcome.place.line, done, done == self.kept + 1);
        self.progress.above_bar(|| write().inspect(|()| say(&outcome.message)))
    }

    pub fn tally(&self) -> Tally {
        self.tally
    }

    /// Gives the reader's closing note, sums up, and returns the exit code.
    pub fn finish(self, note: Option<String>) -> u8 {
        self.progress.clear();
        note.iter().for_each(|note| say(note));
        let Self { tally, kept, .. } = self;
        let (curves, seconds) = (tally.curves(), self.start.elapsed().as_secs_f64());
        if kept > 0 {
            let new = tally.total() - kept;
            say(&format!("{curves}, {kept} earlier and {new} in {seconds:.1} s: {tally}"));
        } else if tally.total() != 1 {
            say(&format!("{curves} in {seconds:.1} s: {tally}"));
        }
        tally.exit_code()
    }
}

/// Workers may still hold the bar when a run ends early.
impl Drop for Report {
    fn drop(&mut self) {
        self.progress.clear();
    }
}

/// Writes one line to standard error. If that fails, the certificates are still worth having.
pub fn say(message: &str) {
    let _ = io::stderr().write_all((escape(message) + "\n").as_bytes());
}

pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len() + 1);
    for c in text.chars() {
        if is_unsafe(c) {
            escaped.extend(c.escape_default());
        } else {
            escaped.push(c);
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_label_stays_on_its_line() {
        let escaped = super::escape("X₀(28)\n\u{1b}[2J\u{202e}");
        assert_eq!(escaped, r"X₀(28)\n\u{1b}[2J\u{202e}");
    }
}

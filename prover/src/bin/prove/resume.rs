//! Finds how far an earlier run got, by walking through its output beside the input.
//!
//! The certificates are the record of progress. The journal only saves attempting again the entries
//! that got none, so it may be ahead of the output, behind it, or lost.

use crate::failure::{Failure, refuse};
use crate::journal::{self, Gap, Journal, Record, Settings};
use crate::outcome::{Prover, Status};
use crate::report::Tally;
use crate::shard::{Task, Tasks};
use jacert_prover::input::Entry;
use jacert_prover::{Claim, Controller};
use jacert_schema::{Certificate, Statement};
use sha2::{Digest, Sha256};
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::time::Duration;

/// The part of the output that stays.
#[derive(Default)]
pub struct Kept {
    pub tally: Tally,
    pub bytes: u64,
    /// Whether the write stopped just before the last certificate's newline.
    pub lacks_newline: bool,
    /// Of the bytes, with that newline.
    pub digest: Sha256,
}

/// Takes the tasks that are done, and notes in the journal those with no certificate. It refuses an
/// output that this run would not have written.
pub fn replay(
    path: &Path,
    file: &File,
    settings: &Settings,
    tasks: &mut Tasks<impl Iterator<Item = Entry>>,
    prover: &Prover,
    journal: &mut Journal,
) -> Result<Kept, Failure> {
    if file.metadata().map_err(Failure::reading(path))?.len() == 0 {
        return Ok(Kept::default());
    }
    let cannot = format!("cannot resume {}", path.display());
    let mut records = journal::read(path)?;
    let journaled = match records.next() {
        Some(Record::Run(earlier)) if earlier != *settings => {
            let (earlier, now) = (earlier.flags(), settings.flags());
            refuse!("{cannot}: it was written with `{earlier}`, and this run has `{now}`");
        }
        first => first.is_some(),
    };
    let mut gaps = journal::gaps(records).peekable();
    let source = BufReader::new(file);
    let mut output = Earlier { path, source, journaled, count: 0, kept: Kept::default() };
    let mut next = output.next(settings, prover)?;
    while let Some(task) = tasks.next() {
        while gaps.next_if(|gap| gap.place.index < task.place.index).is_some() {}
        let gap = match (gaps.next_if(|gap| gap.place == task.place), &next) {
            (Some(gap), _) => gap,
            (None, None) => {
                tasks.put_back(task);
                break;
            }
            (None, Some(certificate)) if is_about(certificate, &task.entry) => {
                let statement = &certificate.statement;
                let whole = claims(statement) == settings.claims && !statement.is_partial();
                output.kept.tally.add(if whole { Status::Proved } else { Status::Partial });
                next = output.next(settings, prover)?;
                continue;
            }
            (None, Some(_)) => {
                let (count, input, line) = (output.count, &prover.input, task.place.line);
                let Some(gap) = as_gap(task, prover) else {
                    refuse!(
                        "{cannot}: its certificate {count} is not for the curve and label at \
                         {input}:{line}, so it comes from another input or shard"
                    );
                };
                gap
            }
        };
        output.kept.tally.add(gap.status);
        journal.write(&Record::Gap(gap))?;
    }
    if next.is_some() {
        let (count, input) = (output.count, &prover.input);
        refuse!(
            "{cannot}: {input} has no curve left for its certificate {count}, \
             so it comes from another input or shard"
        );
    }
    Ok(output.kept)
}

fn is_about(certificate: &Certificate, entry: &Entry) -> bool {
    certificate.label == entry.label && entry.curve.as_ref() == Ok(&certificate.statement.curve)
}

/// None if the task gets a certificate.
fn as_gap(task: Task, prover: &Prover) -> Option<Gap> {
    // Nearly every curve gets a partial one in no time, which spares a long search before a refusal.
    let mut hasty = prover.clone();
    hasty.options.timeout = Some(Duration::ZERO);
    let copy = Task { place: task.place, entry: task.entry.clone() };
    if hasty.attempt(copy).certificate.is_some() {
        return None;
    }
    let outcome = prover.attempt(task);
    outcome.certificate.is_none().then(|| outcome.gap())
}

/// The output of an earlier run.
struct Earlier<'a> {
    path: &'a Path,
    source: BufReader<&'a File>,
    journaled: bool,
    /// How many certificates are read.
    count: u64,
    kept: Kept,
}

impl Earlier<'_> {
    /// The next certificate, unless the file ends before that does.
    fn next(&mut self, run: &Settings, prover: &Prover) -> Result<Option<Certificate>, Failure> {
        let mut text = Vec::new();
        let mut read_line = |text: &mut Vec<u8>| {
            self.source.read_until(b'\n', text).map_err(Failure::reading(self.path))
        };
        read_line(&mut text)?;
        let indented = text == b"{\n";
        while indented && !text.ends_with(b"\n}\n") && read_line(&mut text)? > 0 {}
        let ended = text.ends_with(if indented { b"\n}\n" } else { b"\n" });

        let (name, number) = (self.path.display(), self.count + 1);
        let certificate: Certificate = match serde_json::from_slice(&text) {
            Ok(certificate) => certificate,
            Err(_) if !ended && self.is_torn(&text, indented) => return Ok(None),
            Err(_) => refuse!("cannot resume {name}: its line {number} is not a certificate"),
        };
        let claims = claims(&certificate.statement);
        if claims != run.claims && !self.lacks_only_undecided(&certificate.statement, prover) {
            let (earlier, now) = (claims.join(" and "), run.claims.join(" and "));
            refuse!("cannot resume {name}: its certificate {number} claims {earlier}, not {now}");
        }
        if indented == prover.compact {
            let kind = if indented { "a single curve" } else { "a table or a shard" };
            refuse!("cannot resume {name}: it comes from another input, which was {kind}");
        }
        self.count = number;
        self.kept.bytes += text.len() as u64;
        self.kept.lacks_newline = !ended;
        self.kept.digest.update(text);
        self.kept.digest.update(if ended { "" } else { "\n" });
        Ok(Some(certificate))
    }

    /// Whether this run could have written the statement's claims, with the others undecided.
    fn lacks_only_undecided(&self, statement: &Statement, prover: &Prover) -> bool {
        let asked = &prover.options.claims;
        if Claim::ALL.iter().any(|claim| claim.is_in(statement) && !asked.contains(claim)) {
            return false;
        }
        if self.journaled {
            return true;
        }
        // Nothing says what the earlier run was asked. A claim that gets a bound in no time was not.
        let mut hasty = prover.options.clone();
        hasty.claims.retain(|claim| !claim.is_in(statement));
        hasty.timeout = Some(Duration::ZERO);
        let found = jacert_prover::search(&statement.curve, &hasty, &Controller::new());
        found.is_ok_and(|findings| findings.certificate.is_none())
    }

    /// Whether the end of the file is what a broken write leaves, and not a file of the user's.
    fn is_torn(&self, text: &[u8], indented: bool) -> bool {
        let start: &[u8] = if indented { b"{\n  \"format\":" } else { b"{\"format\":" };
        self.journaled || self.count > 0 || text.starts_with(start) || start.starts_with(text)
    }
}

/// Their names on the command line, in the order of `--help`.
fn claims(statement: &Statement) -> Vec<&'static str> {
    Claim::ALL.iter().filter(|claim| claim.is_in(statement)).map(|claim| claim.name()).collect()
}

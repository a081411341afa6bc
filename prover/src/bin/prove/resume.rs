//! Finds what an earlier run has left to do, by walking through its output beside the input.
//!
//! The certificates are the record of progress: each must be for a curve of the input, in order. An
//! entry between them with no certificate is a *hole*, which is proved unless the journal knows its
//! outcome. The journal only saves work, so it may be ahead of the output, behind it, or lost.
//! Nothing is proved or changed here, so a refusal is quick and harmless.

use crate::answer::to_json;
use crate::earlier::{Earlier, Kept, is_whole};
use crate::failure::{Failure, refuse};
use crate::journal::{self, Gap, Record, Settings, Waiting};
use crate::mending::Mending;
use crate::outcome::{Prover, Status, name};
use crate::report::{Tally, say};
use crate::shard::{Task, Tasks};
use jacert_prover::input::Entry;
use jacert_schema::Certificate;
use std::collections::HashMap;
use std::fs::File;
use std::path::Path;

/// How many holes may lie between two certificates, beyond one for each record of the journal. It bounds the
/// time and memory that it takes to refuse the output of another input.
const MOST_HOLES: usize = 1 << 16;

/// What an earlier run has done.
#[derive(Default)]
pub struct Replay {
    pub kept: Kept,
    pub tally: Tally,
    pub mending: Mending,
}

/// Takes the tasks that are done, and leaves the holes as the first of the rest.
pub fn replay(
    path: &Path,
    file: &File,
    settings: &Settings,
    tasks: &mut Tasks<impl Iterator<Item = Entry>>,
    prover: &Prover,
) -> Result<Replay, Failure> {
    if file.metadata().map_err(Failure::reading(path))?.len() == 0 {
        return Ok(Replay::default());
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
    let mut notes = Notes::of(records);
    let most_holes = MOST_HOLES + notes.count;
    let mut output = Earlier::new(path, file, prover, journaled);
    let (mut tally, mut mending) = (Tally::default(), Mending::default());
    // The holes, of which the first `enclosed` have something that is done after them.
    let (mut holes, mut enclosed) = (Vec::new(), 0);
    // How many holes come before the latest certificate that has found its curve.
    let mut passed = 0;
    let mut first_done = None;

    let mut next = output.next()?;
    while next.is_some() || (output.count > 0 && notes.count > 0) {
        let Some(task) = tasks.next() else { break };
        let (place, offset) = (task.place, output.offset);
        if let Some(certificate) = next.take_if(|next| is_about(next, &task.entry)) {
            tally.add(status(&certificate, &task, prover));
            if !prover.compact && !output.indented {
                // A table has shrunk to a single curve.
                mending.replace_all(place, to_json(&certificate, prover.compact));
            }
            passed = holes.len();
            first_done.get_or_insert(task);
            next = output.next()?;
        } else if let Some(certificate) = notes.take_certificate(&task) {
            tally.add(status(&certificate, &task, prover));
            mending.insert(offset, Waiting { place, json: to_json(&certificate, prover.compact) });
        } else if let Some(gap) = notes.take_gap(&task, prover) {
            tally.add(gap.status);
            mending.gaps.push(gap);
        } else {
            holes.push((task, offset));
            if holes.len() - passed > most_holes {
                break;
            }
            continue;
        }
        enclosed = holes.len();
    }
    if let Some(certificate) = next {
        let (count, input) = (output.count, &prover.input);
        let label = certificate.label.map_or(String::new(), |label| format!(" ({label})"));
        let stray = match holes.get(passed) {
            Some((task, _)) => format!(
                "its certificate {count}{label} is not for the curve and label at {input}:{} or any later",
                task.place.line
            ),
            None => format!("{input} has no curve left for its certificate {count}{label}"),
        };
        let hint = match settings.shard {
            Some(_) => "; with shards, no curve or bad line may be added or deleted in the middle",
            None => "",
        };
        refuse!("{cannot}: {stray}, so it comes from another input or shard{hint}");
    }
    mending.holes = holes[..enclosed].iter().map(|&(_, offset)| offset).collect();
    tasks.put_back(holes.into_iter().map(|(task, _)| task));
    Ok(Replay { kept: output.finish(first_done)?, tally, mending })
}

fn is_about(certificate: &Certificate, entry: &Entry) -> bool {
    certificate.label == entry.label && entry.curve.as_ref() == Ok(&certificate.statement.curve)
}

/// The earlier run may have had other limits, or no `--check`.
fn status(certificate: &Certificate, task: &Task, prover: &Prover) -> Status {
    if let Err(rejection) = prover.agreement.vouch(certificate, prover.compact) {
        say(&format!(
            "{}: undecided: `check` refuses the certificate that is kept, under {rejection}; \
             remove it from the output, and resume to prove it again",
            name(task)
        ));
        return Status::Undecided;
    }
    if is_whole(&certificate.statement, prover) { Status::Proved } else { Status::Partial }
}

/// The outcomes in the journal, by their entries' fingerprints, since mending a table moves its lines.
/// Each is used once.
#[derive(Default)]
struct Notes {
    gaps: HashMap<u32, Vec<Gap>>,
    certificates: HashMap<u32, Vec<Certificate>>,
    count: usize,
}

impl Notes {
    fn of(records: impl Iterator<Item = Record>) -> Self {
        let mut notes = Self::default();
        for record in records {
            match record {
                Record::Gap(gap) => notes.gaps.entry(gap.place.fingerprint).or_default().push(gap),
                Record::Waiting(Waiting { place, json }) => {
                    let Ok(certificate) = serde_json::from_str(&json) else { continue };
                    notes.certificates.entry(place.fingerprint).or_default().push(certificate);
                }
                Record::Run(_) | Record::End(_) => continue,
            }
            notes.count += 1;
        }
        notes.gaps.values_mut().for_each(|gaps| gaps.reverse());
        notes
    }

    fn take_certificate(&mut self, task: &Task) -> Option<Certificate> {
        let alike = self.certificates.get_mut(&task.place.fingerprint)?;
        let certificate = alike.pop_if(|certificate| is_about(certificate, &task.entry))?;
        self.count -= 1;
        Some(certificate)
    }

    /// The gap as it is at the task's place. An entry that is no curve needs no note.
    fn take_gap(&mut self, task: &Task, prover: &Prover) -> Option<Gap> {
        let place = task.place;
        let noted = self.gaps.get_mut(&place.fingerprint).and_then(Vec::pop);
        self.count -= usize::from(noted.is_some());
        if let Err(error) = &task.entry.curve {
            return Some(prover.unreadable(task, error).gap());
        }
        let gap = noted?;
        let [old, new] = [gap.place.line, place.line].map(|line| format!(":{line}: "));
        Some(Gap { place, status: gap.status, message: gap.message.replacen(&old, &new, 1) })
    }
}

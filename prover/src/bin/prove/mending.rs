//! Puts certificates into the middle of an output.
//!
//! They wait in the journal until the last hole is proved. Then a copy of the output that has them
//! takes its name, and only after that does the journal drop them. So a kill loses none.

use crate::failure::Failure;
use crate::journal::{self, Gap, Journal, Record, Settings, Waiting};
use crate::outcome::Outcome;
use crate::shard::Place;
use sha2::{Digest, Sha256};
use std::collections::VecDeque;
use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Seek, Write};
use std::path::Path;

/// An offset is that of the byte of the output before which a certificate belongs.
#[derive(Default)]
pub struct Mending {
    /// The offsets of the holes that are still to be proved, which are the next tasks.
    pub holes: VecDeque<u64>,
    pub gaps: Vec<Gap>,
    /// With their offsets.
    waiting: Vec<(u64, Waiting)>,
    /// Whether those that wait are all that the output is to hold.
    replaces_all: bool,
}

impl Mending {
    pub fn insert(&mut self, offset: u64, certificate: Waiting) {
        self.waiting.push((offset, certificate));
    }

    pub fn replace_all(&mut self, place: Place, json: String) {
        self.insert(0, Waiting { place, json });
        self.replaces_all = true;
    }

    /// Keeps the outcome of the next hole.
    pub fn fill(&mut self, outcome: &Outcome, journal: &mut Journal) -> Result<(), Failure> {
        match (self.holes.pop_front(), outcome.certificate.clone()) {
            (Some(offset), Some(json)) => {
                let certificate = Waiting { place: outcome.place, json };
                self.insert(offset, certificate.clone());
                journal.write(&Record::Waiting(certificate))
            }
            _ => {
                self.gaps.push(outcome.gap());
                journal.write(&Record::Gap(outcome.gap()))
            }
        }
    }

    /// Replaces the output's journal by one with the gaps in order, and the certificates that wait.
    pub fn journal(&mut self, output: &Path, settings: &Settings) -> Result<Journal, Failure> {
        let mut journal = Journal::draft(output, settings)?;
        self.gaps.sort_by_key(|gap| gap.place.index);
        for gap in &self.gaps {
            journal.write(&Record::Gap(gap.clone()))?;
        }
        for (_, certificate) in &self.waiting {
            journal.write(&Record::Waiting(certificate.clone()))?;
        }
        if !self.waiting.is_empty() {
            journal.sync()?;
        }
        journal.install()?;
        Ok(journal)
    }

    /// Replaces the output, its open file and its digest, if any certificate waits.
    pub fn splice(&mut self, path: &Path, file: &mut File, digest: &mut Sha256) -> io::Result<()> {
        if self.waiting.is_empty() {
            return Ok(());
        }
        // If the output is a link, it stays one.
        let path = fs::canonicalize(path)?;
        let draft = journal::with_suffix(&path, ".journal.output");
        let replaced = self.copy(file, &draft).and_then(|copy| {
            fs::rename(&draft, &path)?;
            Ok(copy)
        });
        (*file, *digest) = replaced.inspect_err(|_| drop(fs::remove_file(&draft)))?;
        // The new name should reach the disk before the new journal does. Not every system can do this.
        let _ = path.parent().map(|folder| File::open(folder)?.sync_all());
        self.waiting.clear();
        Ok(())
    }

    fn copy(&mut self, mut old: &File, draft: &Path) -> io::Result<(File, Sha256)> {
        // A killed run may have left one.
        let _ = fs::remove_file(draft);
        let mut new = File::options().read(true).append(true).create_new(true).open(draft)?;
        // The lock comes with the file, so the output is never without one. Some file systems have
        // neither locks nor permissions.
        let _ = new.try_lock();
        let _ = new.set_permissions(old.metadata()?.permissions());

        self.waiting.sort_by_key(|(_, certificate)| certificate.place.index);
        let (mut writer, mut copied) = (BufWriter::new(&new), 0);
        old.rewind()?;
        for (offset, certificate) in &self.waiting {
            copied += io::copy(&mut old.take(offset - copied), &mut writer)?;
            writer.write_all(certificate.json.as_bytes())?;
        }
        if !self.replaces_all {
            io::copy(&mut old, &mut writer)?;
        }
        writer.into_inner()?.sync_all()?;

        let mut digest = Sha256::new();
        new.rewind()?;
        io::copy(&mut new, &mut digest)?;
        Ok((new, digest))
    }
}

//! Reads the certificates that an earlier run wrote.

use crate::failure::{Failure, refuse};
use crate::outcome::Prover;
use crate::shard::Task;
use jacert_prover::Claim;
use jacert_schema::{Certificate, Statement};
use sha2::{Digest, Sha256};
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::time::Duration;

/// The part of the output that stays.
#[derive(Default)]
pub struct Kept {
    pub bytes: u64,
    /// Whether the write stopped just before the last certificate's newline.
    pub lacks_newline: bool,
    /// Of the bytes, with that newline.
    pub digest: Sha256,
}

/// The output of an earlier run.
pub struct Earlier<'a> {
    path: &'a Path,
    source: BufReader<&'a File>,
    prover: &'a Prover,
    journaled: bool,
    /// The claims that this run asks for, and that no certificate has had yet.
    unseen: Vec<Claim>,
    /// How many certificates are read.
    pub count: u64,
    /// The offset of the latest certificate, or of the end if none was left.
    pub offset: u64,
    pub indented: bool,
    kept: Kept,
}

impl<'a> Earlier<'a> {
    pub fn new(path: &'a Path, file: &'a File, prover: &'a Prover, journaled: bool) -> Self {
        Self {
            path,
            source: BufReader::new(file),
            prover,
            journaled,
            unseen: prover.options.claims.clone(),
            count: 0,
            offset: 0,
            indented: false,
            kept: Kept::default(),
        }
    }

    /// The next certificate, unless the file ends before that does.
    pub fn next(&mut self) -> Result<Option<Certificate>, Failure> {
        self.offset = self.kept.bytes + u64::from(self.kept.lacks_newline);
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
            Err(_) => refuse!(
                "cannot resume {name}: its line {number} is not a certificate; \
                 if it is a damaged one, delete it, and its curve is proved again"
            ),
        };
        let (statement, asked) = (&certificate.statement, &self.prover.options.claims);
        if Claim::ALL.iter().any(|claim| claim.is_in(statement) && !asked.contains(claim)) {
            let (earlier, now) = (names(|c| c.is_in(statement)), names(|c| asked.contains(c)));
            refuse!("cannot resume {name}: its certificate {number} claims {earlier}, not {now}");
        }
        if indented && self.prover.compact {
            refuse!("cannot resume {name}: it comes from another input, which was a single curve");
        }
        self.unseen.retain(|claim| !claim.is_in(statement));
        self.count = number;
        self.indented = indented;
        self.kept.bytes += text.len() as u64;
        self.kept.lacks_newline = !ended;
        self.kept.digest.update(text);
        self.kept.digest.update(if ended { "" } else { "\n" });
        Ok(Some(certificate))
    }

    /// Any certificate may lack a claim, since a search can stop or crash. With no journal, a claim
    /// that all of them lack, and that gets a bound in no time, is taken not to have been asked for.
    pub fn finish(self, first_done: Option<Task>) -> Result<Kept, Failure> {
        let Some(task) = first_done.filter(|_| !self.journaled && !self.unseen.is_empty()) else {
            return Ok(self.kept);
        };
        let mut hasty = self.prover.clone();
        hasty.options.claims.clone_from(&self.unseen);
        hasty.options.timeout = Some(Duration::ZERO);
        if hasty.attempt(task)?.certificate.is_some() {
            let (name, unseen) = (self.path.display(), names(|c| self.unseen.contains(c)));
            refuse!("cannot resume {name}: it has no journal, and no certificate claims {unseen}");
        }
        Ok(self.kept)
    }

    /// Whether the end of the file is what a broken write leaves, and not a file of the user's.
    fn is_torn(&self, text: &[u8], indented: bool) -> bool {
        let start: &[u8] = if indented { b"{\n  \"format\":" } else { b"{\"format\":" };
        self.journaled || self.count > 0 || text.starts_with(start) || start.starts_with(text)
    }
}

/// Whether the statement settles every claim that the run asks for.
pub fn is_whole(statement: &Statement, prover: &Prover) -> bool {
    !statement.is_partial() && prover.options.claims.iter().all(|claim| claim.is_in(statement))
}

/// The names of some claims on the command line, in the order of `--help`.
fn names(is_meant: impl Fn(&Claim) -> bool) -> String {
    let claims = Claim::ALL.iter().filter(|claim| is_meant(claim));
    claims.map(|claim| claim.name()).collect::<Vec<_>>().join(" and ")
}

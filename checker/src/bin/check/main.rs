//! The command `check`: reads certificates, and prints the theorems that they prove.

#![forbid(unsafe_code)]

mod arguments;
mod batches;
mod files;
mod print;
mod summary;

use arguments::Arguments;
use batches::Checked;
use clap::{CommandFactory, Parser};
use serde::Deserialize;
use serde_json::value::RawValue;
use std::collections::BTreeSet;
use std::io::{self, BufWriter, StdoutLock, Write};
use std::path::Path;
use std::process::ExitCode;
use std::thread;
use summary::Summary;

const FAILED: u8 = 1;
const UNREADABLE: u8 = 2;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let mut run = Run {
        arguments: &arguments,
        out: BufWriter::new(io::stdout().lock()),
        summary: Summary::default(),
        awaited: arguments.expect.iter().collect(),
        status: 0,
    };
    match run.all() {
        Ok(()) => run.status.into(),
        // The reader has gone, and the remaining certificates are not verified.
        Err(e) if e.kind() == io::ErrorKind::BrokenPipe => UNREADABLE.into(),
        Err(e) => {
            print::complain(&format!("cannot write the verdicts: {e}"));
            UNREADABLE.into()
        }
    }
}

/// What can be told of a JSON value that may be no valid certificate.
#[derive(Default, Deserialize)]
struct Outline<'a> {
    #[serde(borrow)]
    label: Option<&'a RawValue>,
    statement: Option<&'a RawValue>,
    proof: Option<&'a RawValue>,
}

impl<'a> Outline<'a> {
    /// An object with a repeated key has no outline, but may be meant as a certificate.
    fn of(value: &'a RawValue) -> Self {
        let is_object = value.get().starts_with('{');
        let unclear = Self { statement: is_object.then_some(value), ..Self::default() };
        serde_json::from_str(value.get()).ok().filter(|_| is_object).unwrap_or(unclear)
    }

    fn is_certificate(&self) -> bool {
        self.statement.is_some() || self.proof.is_some()
    }
}

/// Its methods fail only when the output cannot be written.
struct Run<'a> {
    arguments: &'a Arguments,
    out: BufWriter<StdoutLock<'static>>,
    summary: Summary,
    /// The expected digests that are not proved yet.
    awaited: BTreeSet<&'a String>,
    status: u8,
}

impl Run<'_> {
    fn all(&mut self) -> io::Result<()> {
        if let Some(shell) = self.arguments.completions {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "check", &mut script);
            self.out.write_all(&script)?;
        }
        for path in &self.arguments.files {
            let in_folder = path.is_dir() && path != Path::new("-");
            let files = if in_folder { files::below(path) } else { Ok(vec![path.clone()]) };
            let mut answered = files.is_err();
            for file in files.map_err(|e| self.unreadable(path, e)).unwrap_or_default() {
                answered |= self.file(&file, in_folder)?;
            }
            if !answered {
                self.unreadable(path, "it holds no certificate");
            }
        }
        if self.arguments.summary || (self.summary.total() > 1 && !self.arguments.json) {
            write!(self.out, "{}", self.summary)?;
        }
        self.out.flush()?;
        for digest in &self.awaited {
            print::complain(&format!("the expected statement {digest} is not proved"));
            self.status = self.status.max(FAILED);
        }
        Ok(())
    }

    fn unreadable(&mut self, path: &Path, cause: impl std::fmt::Display) {
        print::complain(&format!("{}: {cause}", path.display()));
        self.status = UNREADABLE;
    }

    /// Returns whether the file held a certificate, or has had its own complaint. In a folder, other JSON
    /// values are passed over, since curves often lie beside their certificates.
    fn file(&mut self, path: &Path, in_folder: bool) -> io::Result<bool> {
        let Ok(input) = files::open(path).map_err(|e| self.unreadable(path, e)) else {
            return Ok(true);
        };
        let Arguments { jobs, limits, explain, .. } = *self.arguments;
        let jobs = jobs.or(thread::available_parallelism().ok()).map_or(1, usize::from);
        let (mut count, mut found) = (0, false);
        let end = batches::read(input, limits, |mut batch| {
            batch.retain(|value| !in_folder || Outline::of(value).is_certificate());
            for (value, verdict) in
                batch.iter().zip(batches::check_all(&batch, jobs, limits, explain))
            {
                count += 1;
                found = found || Outline::of(value).is_certificate();
                self.record(&format!("{}, certificate {count}", path.display()), value, &verdict)?;
            }
            self.out.flush()
        })?;
        let broken = end.map_err(|e| {
            self.unreadable(path, format!("cannot read certificate {}: {e}", count + 1))
        });
        Ok(found || broken.is_err())
    }

    fn record(&mut self, place: &str, value: &RawValue, checked: &Checked) -> io::Result<()> {
        let Checked { verdict, explanation } = checked;
        self.summary.add(verdict);
        let passed =
            verdict.as_ref().ok().filter(|t| self.arguments.allow_partial || !t.is_partial());
        match passed {
            Some(theorem) => drop(self.awaited.remove(&theorem.sha256)),
            None => self.status = self.status.max(FAILED),
        }
        let label: Option<String> = match verdict {
            Ok(theorem) => theorem.label.clone(),
            Err(_) => {
                Outline::of(value).label.and_then(|text| serde_json::from_str(text.get()).ok())
            }
        };
        if self.arguments.json {
            return print::json(&mut self.out, label.as_deref(), verdict);
        } else if !self.arguments.summary || passed.is_none() {
            print::words(&mut self.out, place, label.as_deref(), verdict)?;
        }
        if let Some(explanation) = explanation {
            write!(self.out, "{explanation}")?;
        }
        Ok(())
    }
}

//! The command `check`: reads certificates, and prints the theorems that they prove.

#![forbid(unsafe_code)]

mod arguments;
mod print;
mod summary;

use arguments::Arguments;
use clap::{CommandFactory, Parser};
use jacert_checker::commands::{Checking, Recipient};
use jacert_checker::{Rejection, Theorem, Verified};
use std::collections::BTreeSet;
use std::io::{self, BufWriter, StdoutLock, Write};
use std::path::Path;
use std::process::ExitCode;
use summary::Summary;

const FAILED: u8 = 1;
const UNREADABLE: u8 = 2;

type Verdict = Result<Theorem, Rejection>;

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

/// The resident size of this process, where the system says so as Linux does.
fn megabytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let (_, rest) = status.split_once("VmRSS:")?;
    Some(rest.split_whitespace().next()?.parse::<u64>().ok()? / 1024)
}

/// A theorem, with its proof in words if that was asked for.
struct Proved {
    explanation: Option<String>,
    theorem: Theorem,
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
        let Arguments { limits, jobs, explain, .. } = *self.arguments;
        let checking = Checking::new(limits, jobs, megabytes);
        let keep = |verified: Verified| Proved {
            explanation: explain.then(|| verified.explanation()),
            theorem: verified.into_theorem(),
        };
        for path in &self.arguments.files {
            checking.path(path, &keep, self)?;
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
}

impl Recipient<Proved> for Run<'_> {
    fn unreadable(&mut self, path: &Path, cause: &str) {
        print::complain(&format!("{}: {cause}", path.display()));
        self.status = UNREADABLE;
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    fn verdict(
        &mut self,
        file: &Path,
        number: u64,
        label: Option<&str>,
        verdict: Result<Proved, Rejection>,
    ) -> io::Result<()> {
        let (verdict, explanation) = match verdict {
            Ok(Proved { theorem, explanation }) => (Ok(theorem), explanation),
            Err(rejection) => (Err(rejection), None),
        };
        self.summary.add(&verdict);
        let passed =
            verdict.as_ref().ok().filter(|t| self.arguments.allow_partial || !t.is_partial());
        match passed {
            Some(theorem) => drop(self.awaited.remove(&theorem.sha256)),
            None => self.status = self.status.max(FAILED),
        }
        if self.arguments.json {
            return print::json(&mut self.out, label, &verdict);
        } else if !self.arguments.summary || passed.is_none() {
            let place = format!("{}, certificate {number}", file.display());
            print::words(&mut self.out, &place, label, &verdict)?;
        }
        if let Some(explanation) = explanation {
            write!(self.out, "{explanation}")?;
        }
        Ok(())
    }
}

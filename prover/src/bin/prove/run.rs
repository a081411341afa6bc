//! Proves the curves of an input, or of one shard of it.

use crate::agreement::Agreement;
use crate::args::Args;
use crate::failure::Failure;
use crate::job::Job;
use crate::outcome::Prover;
use crate::output::Output;
use crate::pipeline;
use crate::progress::Progress;
use crate::report::Report;
use crate::shard::Tasks;
use jacert_prover::input::{Entry, Reader};
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::thread;

/// Gives the exit code.
pub fn run(args: &Args) -> Result<u8, Failure> {
    let name = args.input_name();
    let source = open(args).map_err(|error| Failure::Read(name.clone(), error))?;
    let destination = Output::reserve(args)?;
    let mut reader = Reader::within(source, args.limits());
    // The layout of the first certificate depends on whether a second curve follows.
    let head: Vec<_> = reader.by_ref().take(2).collect();
    let several = head.len() > 1;
    let compact = several || args.shard.is_some();
    let mut prover = Prover {
        options: args.options(),
        input: name,
        compact,
        agreement: Agreement { always: args.check, factor: args.factor },
        in_process: args.in_process,
        times: args.times,
        progress: Progress::default(),
    };

    let mut tasks = Tasks::new(Entries { head: head.into_iter(), reader }, args.shard);
    let (mut output, kept) = destination.start(&args.settings(), &mut tasks, &prover)?;
    prover.progress = Progress::new(args.path().filter(|_| several), args.verbose);
    let mut report = Report::new(prover.progress.clone(), kept);
    let cores = || thread::available_parallelism().map_or(1, usize::from);
    let jobs = if several { args.jobs.map_or_else(cores, usize::from) } else { 1 };
    let new_job = || {
        let mut job = Job::new(prover.clone());
        move |orders, give_back: &dyn Fn(_)| job.work(orders, give_back)
    };
    let sink = |outcome| report.record(&outcome, || output.write(&outcome));
    let tasks = pipeline::map_in_order(tasks, jobs, new_job, sink)?;
    let note = tasks.entries().reader.note().map(|note| format!("{}: {note}", prover.input));
    output.finish(tasks.input(), report.tally())?;
    Ok(report.finish(note))
}

/// The entries that were read ahead, and then the others.
struct Entries {
    head: std::vec::IntoIter<Entry>,
    reader: Reader<Box<dyn BufRead + Send>>,
}

impl Iterator for Entries {
    type Item = Entry;

    fn next(&mut self) -> Option<Entry> {
        self.head.next().or_else(|| self.reader.next())
    }
}

pub fn open(args: &Args) -> io::Result<Box<dyn BufRead + Send>> {
    if let Some(text) = args.text() {
        return Ok(Box::new(io::Cursor::new(text)));
    }
    let Some(path) = args.path() else {
        return Ok(Box::new(BufReader::new(io::stdin())));
    };
    if path.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    Ok(Box::new(BufReader::new(File::open(path)?)))
}

//! `prove`: reads curves, and writes a certificate for each.

mod agreement;
mod answer;
mod args;
mod child;
mod earlier;
mod export;
mod failure;
mod job;
mod journal;
mod list;
mod memory;
mod mending;
mod merge;
mod outcome;
mod output;
mod panics;
mod pipeline;
mod progress;
mod report;
mod resume;
mod run;
mod shard;
mod wording;
mod worker;

use args::{Args, Command};
use clap::{CommandFactory, Parser};
use clap_complete::Shell;
use failure::Failure;
use std::io::{self, Write};
use std::process::ExitCode;

/// The searches make many small polynomials and integers. This serves GMP and FLINT too.
#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// What a shell reports for a program that a closed pipe has ended.
const CLOSED_PIPE: u8 = 141;

fn main() -> ExitCode {
    if std::env::args_os().skip(1).eq([worker::ARGUMENT]) {
        return worker::serve().map_or(2, |()| 0).into();
    }
    let args = Args::parse();
    let result = match (&args.command, args.completions) {
        (Some(Command::Merge { shards }), _) => merge::merge(shards).map(|()| 0),
        (Some(Command::Export(export)), _) => export.run(),
        (None, Some(shell)) => print_completions(shell).map(|()| 0),
        (None, None) if args.list => list::list(&args),
        (None, None) => run::run(&args),
    };
    ExitCode::from(match result {
        Ok(code) => code,
        Err(failure) if failure.is_closed_pipe() => CLOSED_PIPE,
        Err(failure) => {
            report::say(&format!("prove: {failure}"));
            2
        }
    })
}

fn print_completions(shell: Shell) -> Result<(), Failure> {
    // The generator panics if its writer fails.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Args::command(), "prove", &mut script);
    io::stdout().write_all(&script).map_err(Failure::Print)
}

//! Times jacert beside its peers, and prints the tables of `docs/results.md`. `scripts/bench` runs it.

mod deadlines;
mod digits;
mod measure;
mod peers;
mod process;
mod tables;

use clap::Parser;
use std::path::PathBuf;
use std::process::ExitCode;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

#[derive(Parser)]
#[command(about = "Times jacert beside PARI and SageMath")]
struct Args {
    /// The folder of the tables
    data: PathBuf,

    /// Take only every Nth curve of each run
    #[arg(long, value_name = "N", default_value = "1", value_parser = clap::value_parser!(u16).range(1..))]
    every: u16,

    /// Run only the parts whose names contain this; may be repeated
    #[arg(long, value_name = "TEXT")]
    only: Vec<String>,
}

impl Args {
    fn wants(&self, name: &str) -> bool {
        self.only.is_empty() || self.only.iter().any(|part| name.contains(part))
    }
}

fn run(args: &Args) -> Outcome<()> {
    tables::run(args)?;
    if args.wants("sage") {
        peers::sage(args)?;
    }
    if args.wants("cores") {
        tables::cores(args)?;
    }
    if args.wants("digits") {
        digits::run()?;
    }
    if args.wants("deadlines") {
        deadlines::run(args)?;
    }
    Ok(())
}

fn main() -> ExitCode {
    run(&Args::parse()).inspect_err(|error| eprintln!("bench: {error}")).map_or(2, |()| 0).into()
}

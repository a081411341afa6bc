//! The command line.

use crate::export::Export;
use crate::journal::Settings;
use crate::shard::Shard;
use clap::{Parser, Subcommand, ValueEnum, ValueHint, value_parser};
use clap_complete::Shell;
use jacert_prover::input::Limits;
use jacert_prover::{Claim, Options};
use std::path::{Path, PathBuf};
use std::time::Duration;

const DETAILS: &str = r#"Input, one curve or many:
  y^2 + (x^3+x+1)*y = x^5 + x^4                    one equation a line
  {"label": "X1(13)", "equation": "y^2 + (x^3+x+1)*y = x^5 + x^4"}
  {"f": [0, 0, 0, 0, 1, 1], "h": [1, 1, 0, 1]}     y^2 + h*y = f, ascending coefficients
  {"equation": "x^3*y + y^3*z + z^3*x"}            a plane quartic
  {"equations": ["x*w - y*z", "x^3 + ..."]}        genus 4 in P^3, or genus 5 in P^4
  169:[x^5+x^4,x^3+x+1]                            label:[f,h]
Also JSON arrays, CSV and the LMFDB's downloads: see docs/input.md.

Certificates go to standard output in input order, one a line when there are many.
Results, progress and errors go to standard error.

Exit status: 0 all proved, 1 some partial or undecided, 2 bad input or usage.

Examples:
  Prove one curve's torsion, and verify it:
    prove -e 'y^2 = x^5 + 1' | check -
  Put two claims in one certificate:
    prove --claim torsion --claim endomorphisms curve.json > certificate.json
  Run a table; after an interruption, the same command continues:
    prove --timeout 60 --output table.jsonl --resume table.txt
  Split a table in two, and join the halves:
    prove --shard 1/2 --output 1.jsonl table.txt
    prove --shard 2/2 --output 2.jsonl table.txt
    prove merge 1.jsonl 2.jsonl > table.jsonl
  State the theorem in LaTeX:
    prove export certificate.json > theorem.tex
  Complete flags in this Bash session:
    source <(prove --completions bash)"#;

const MERGE_DETAILS: &str = "\
The result goes to standard output, and has the bytes of a single run.

Exit status: 0 merged, 2 a shard is missing, unfinished, changed or from another run.

Example:
  prove merge shards/*.jsonl > table.jsonl";

/// Computes the torsion and the endomorphisms of Jacobians, and writes certificates for `check` to verify
#[derive(Parser)]
#[command(name = "prove", version, after_help = DETAILS, disable_help_subcommand = true)]
#[command(long_version = concat!(env!("CARGO_PKG_VERSION"), env!("JACERT_TUNING_NOTE")))]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
pub struct Args {
    #[command(subcommand)]
    pub command: Option<Command>,

    /// What to prove; may be repeated
    #[arg(long = "claim", value_name = "CLAIM", default_value = "torsion")]
    claims: Vec<ClaimName>,

    /// How many curves to work on at once [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=4096))]
    #[arg(allow_negative_numbers = true)]
    pub jobs: Option<u16>,

    /// Time for each curve, after which what is proved so far is written as a partial claim
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    #[arg(allow_negative_numbers = true)]
    timeout: Option<Duration>,

    /// Multiply the limits on the input, and those of `check` that a certificate must meet, by this factor, from 1 to 128
    #[arg(long = "limits", value_name = "FACTOR", default_value = "1", value_parser = factor)]
    #[arg(allow_negative_numbers = true)]
    pub factor: u8,

    /// Verify each certificate as `check` does, before writing it
    #[arg(long)]
    pub check: bool,

    /// Start no worker processes: a search may then pass its timeout, and a crash ends the run
    #[arg(long)]
    pub in_process: bool,

    /// Write the certificates to this file, and notes on the run to FILE.journal
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,

    /// Continue the output file if it exists, keeping the curves that are done
    #[arg(long, requires = "output")]
    pub resume: bool,

    /// Prove only the curves number I, I + N, I + 2N and so on, where I is from 1 to N
    #[arg(long, value_name = "I/N", allow_hyphen_values = true)]
    pub shard: Option<Shard>,

    /// Show the line, the label and the equation of each curve, and prove nothing
    #[arg(long, conflicts_with_all = ["output", "shard"])]
    pub list: bool,

    /// Put the seconds that a curve took after its result
    #[arg(long)]
    pub times: bool,

    /// Show each stage of the search, and the bounds so far
    #[arg(short, long)]
    pub verbose: bool,

    /// Print a shell's completion script
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub completions: Option<Shell>,

    /// A curve, in place of FILE; may be repeated, and each is one line of the input
    #[arg(short = 'e', long = "equation", value_name = "EQUATION", allow_hyphen_values = true)]
    #[arg(conflicts_with = "file")]
    equations: Vec<String>,

    /// The curves, or - for standard input
    #[arg(required_unless_present_any = ["equations", "completions"])]
    #[arg(value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Join the outputs of all the shards of a table
    #[command(after_help = MERGE_DETAILS)]
    Merge {
        /// What --output named for each shard, in any order
        #[arg(required = true, value_name = "SHARD", value_hint = ValueHint::FilePath)]
        shards: Vec<PathBuf>,
    },
    /// Turn certificates into LaTeX theorems, a CSV table, or code for Sage, GP or Magma
    Export(Export),
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum ClaimName {
    /// The torsion subgroup of J(Q)
    Torsion,
    /// The rational points of order 2, and all odd theta characteristics of a non-hyperelliptic curve
    TwoTorsion,
    /// The endomorphism rings of J, over Q and over its closure
    Endomorphisms,
    /// The points of a hyperelliptic curve that differ from a Weierstrass point by torsion
    Packet,
}

impl From<ClaimName> for Claim {
    fn from(name: ClaimName) -> Self {
        match name {
            ClaimName::Torsion => Self::Torsion,
            ClaimName::TwoTorsion => Self::TwoTorsion,
            ClaimName::Endomorphisms => Self::Endomorphisms,
            ClaimName::Packet => Self::Packet,
        }
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        // Thirty years stand in for anything longer, which could overflow a deadline.
        Ok(seconds) if seconds >= 0.0 => Ok(Duration::from_secs_f64(seconds.abs().min(1e9))),
        _ => Err("expected a number of seconds, 0 or more, such as 60 or 0.5"),
    }
}

fn factor(text: &str) -> Result<u8, &'static str> {
    let factor = text.parse().ok().filter(|&factor| Limits::times(factor).is_some());
    factor.ok_or("expected a whole number from 1 to 128")
}

impl Args {
    pub fn limits(&self) -> Limits {
        Limits::times(self.factor).unwrap_or_default()
    }

    /// The input file, unless the curves are on standard input or on the command line.
    pub fn path(&self) -> Option<&Path> {
        self.file.as_deref().filter(|file| file.as_os_str() != "-")
    }

    /// The input, if it is on the command line.
    pub fn text(&self) -> Option<String> {
        self.file.is_none().then(|| self.equations.join("\n"))
    }

    pub fn input_name(&self) -> String {
        let unnamed = if self.file.is_some() { "<stdin>" } else { "-e" };
        self.path().map_or(unnamed.into(), |path| path.display().to_string())
    }

    /// Each claim once and in a fixed order, so that the order of the flags changes no byte.
    fn claims(&self) -> impl Iterator<Item = ClaimName> {
        ClaimName::value_variants().iter().copied().filter(|name| self.claims.contains(name))
    }

    pub fn settings(&self) -> Settings {
        let values = self.claims().filter_map(|name| name.to_possible_value());
        Settings { claims: values.map(|v| v.get_name().into()).collect(), shard: self.shard }
    }

    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.claims = self.claims().map(Claim::from).collect();
        options.timeout = self.timeout;
        options
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(flags: &str) -> Result<Args, clap::Error> {
        Args::try_parse_from(format!("prove {flags} -").split_whitespace())
    }

    #[test]
    fn flags_become_options() {
        let args = parse("--claim torsion --claim torsion --timeout 0.25").unwrap();
        assert!(args.options().claims == [Claim::Torsion]);
        assert_eq!(args.options().timeout, Some(Duration::from_millis(250)));
        assert!(parse("").unwrap().options().claims == [Claim::Torsion]);
        assert!(parse("--timeout 1e300").is_ok());
    }

    #[test]
    fn a_file_may_be_named_like_a_command() {
        for line in ["prove ./merge", "prove -- merge", "prove --jobs 1 merge", "prove merged"] {
            let args = Args::try_parse_from(line.split(' ')).unwrap();
            assert_eq!(args.path().and_then(Path::to_str), line.split(' ').next_back());
        }
    }

    #[test]
    fn bad_values_are_usage_errors() {
        for flags in [
            "--jobs 0",
            "--timeout -1",
            "--timeout NaN",
            "--claim rank",
            "--limits 0",
            "--limits 129",
            "-e y^2=x^5+1",
            "--resume",
            "--shard 0/4",
            "--shard 5/4",
            "--shard 0/0",
            "--shard -1/4",
            "--shard 3",
            "--completions bash",
        ] {
            assert_eq!(parse(flags).err().map(|e| e.exit_code()), Some(2));
        }
    }
}

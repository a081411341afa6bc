//! The command line.

use clap::Parser;
use clap_complete::Shell;
use jacert_checker::Limits;
use jacert_checker::commands::limits;
use std::num::NonZeroUsize;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  check certificate.json                      print the theorem that it proves
  check --explain certificate.json            and the argument
  check --expect DIGEST certificates/         fail unless that statement is proved
  check --summary table.jsonl.gz              count the curves by result
  check --json table.jsonl > verdicts.jsonl   one line for each certificate

Exit status: 0 if all are valid and complete, 1 if one is rejected or partial or an expected
statement is not proved, 2 if a file cannot be read or holds no certificate.";

/// Verifies certificates about Jacobians of curves, and prints the theorems that they prove.
#[derive(Parser)]
#[command(name = "check", version, after_help = EXAMPLES)]
pub struct Arguments {
    /// Print one line of JSON for each certificate
    #[arg(long, group = "style")]
    pub json: bool,
    /// Follow each theorem with its proof in words
    #[arg(long, group = "style")]
    pub explain: bool,
    /// Print only the certificates that fail, and the counts by result
    #[arg(long, group = "style")]
    pub summary: bool,
    /// Fail unless the statement with this SHA-256 digest is proved; may be repeated
    #[arg(long, value_name = "DIGEST", value_parser = digest)]
    pub expect: Vec<String>,
    /// Exit with 0 also when a valid certificate proves only bounds
    #[arg(long)]
    pub allow_partial: bool,
    /// Check this many certificates at once [default: one for each core]
    #[arg(long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    /// Multiply the limits on size, work and memory by this factor, from 1 to 128
    #[arg(long, value_name = "FACTOR", default_value = "1", value_parser = limits)]
    pub limits: Limits,
    /// Print the completion script for a shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub completions: Option<Shell>,
    /// Files of certificates, plain or gzipped, or folders of them; - is standard input
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
}

/// A shortened digest is refused, since another statement could be made to match it.
fn digest(text: &str) -> Result<String, &'static str> {
    let text = text.trim().to_ascii_lowercase();
    let digits =
        text.strip_prefix("sha256").map_or(&*text, |rest| rest.trim_start_matches([':', ' ']));
    let whole = digits.len() == 64 && digits.bytes().all(|b| b.is_ascii_hexdigit());
    whole.then(|| digits.into()).ok_or("expected all 64 hexadecimal digits of a digest")
}

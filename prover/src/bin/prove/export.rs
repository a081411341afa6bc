//! `prove export`: verifies certificates as `check` does, and writes the valid ones as LaTeX, CSV or code.

use crate::failure::{Failure, refuse};
use crate::memory::megabytes;
use crate::report::say;
use clap::{ValueEnum, ValueHint};
use jacert_checker::commands::{Checking, Recipient, limits};
use jacert_checker::{Limits, Rejection, Verified};
use jacert_prover::export::{self, Format, Options};
use std::io::{self, BufWriter, StdoutLock, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

const DETAILS: &str = "\
Each certificate is verified as by `check`, and left out if it is rejected. The result goes to
standard output.

Exit status: 0 all exported, partial ones included, 2 a certificate is rejected or a file cannot be read.

Examples:
  prove export --generators certificate.json > theorem.tex
  prove export --format csv certificates/ table.jsonl.gz > table.csv
  prove export --format sage certificate.json > curve.sage";

#[derive(clap::Args)]
#[command(after_help = DETAILS)]
pub struct Export {
    /// What to write
    #[arg(long, value_name = "FORMAT", default_value = "latex")]
    format: FormatName,

    /// Make the LaTeX a whole document
    #[arg(long)]
    standalone: bool,

    /// List the generators of the torsion and of the two-torsion in the LaTeX
    #[arg(long)]
    generators: bool,

    /// Verify this many certificates at once [default: one for each core]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,

    /// Multiply the checker's limits on size, work and memory by this factor, from 1 to 128
    #[arg(long, value_name = "FACTOR", default_value = "1", value_parser = limits)]
    limits: Limits,

    /// Files of certificates, plain or gzipped, or folders of them; - is standard input
    #[arg(required = true, value_name = "FILE", value_hint = ValueHint::AnyPath)]
    files: Vec<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    /// A theorem for each certificate, with its digest
    Latex,
    /// A row for each certificate
    Csv,
    /// Code that rebuilds the curves and their points in SageMath
    Sage,
    /// The same for PARI/GP
    Gp,
    /// The same for Magma, which is untested
    Magma,
}

impl Export {
    /// Returns the exit code. A bad certificate or file stops no other.
    pub fn run(&self) -> Result<u8, Failure> {
        let options = self.options()?;
        let checking = Checking::new(self.limits, self.jobs, megabytes);
        let mut document = Document {
            output: BufWriter::new(io::stdout().lock()),
            opening: Some(export::opening(&options)),
            code: 0,
        };
        let item = |verified: Verified| export::item(&verified, &options);
        for path in &self.files {
            checking.path(path, &item, &mut document).map_err(Failure::Print)?;
        }
        if document.opening.is_none() {
            write!(document.output, "{}", export::closing(&options)).map_err(Failure::Print)?;
        }
        document.flush().map_err(Failure::Print)?;
        Ok(document.code)
    }

    fn options(&self) -> Result<Options, Failure> {
        let mut options = Options::new(match self.format {
            FormatName::Latex => Format::Latex,
            FormatName::Csv => Format::Csv,
            FormatName::Sage => Format::Sage,
            FormatName::Gp => Format::Gp,
            FormatName::Magma => Format::Magma,
        });
        for (flag, given) in [("--standalone", self.standalone), ("--generators", self.generators)]
        {
            if given && options.format != Format::Latex {
                refuse!("{flag} is for --format latex");
            }
        }
        options.standalone = self.standalone;
        options.generators = self.generators;
        Ok(options)
    }
}

struct Document {
    output: BufWriter<StdoutLock<'static>>,
    /// It waits for the first item, so that nothing is written if there is none.
    opening: Option<String>,
    code: u8,
}

type Item = Result<String, export::Error>;

impl Document {
    fn complain(&mut self, path: &Path, cause: &str) {
        let name = if path == Path::new("-") { Path::new("<stdin>") } else { path };
        say(&format!("prove: {}: {cause}", name.display()));
        self.code = 2;
    }
}

impl Recipient<Item> for Document {
    fn verdict(
        &mut self,
        file: &Path,
        number: u64,
        label: Option<&str>,
        verdict: Result<Item, Rejection>,
    ) -> io::Result<()> {
        let cause = match verdict {
            Ok(Ok(text)) => {
                return write!(self.output, "{}{text}", self.opening.take().unwrap_or_default());
            }
            Ok(Err(error)) => error.to_string(),
            Err(rejection) => format!("it is rejected by {rejection}"),
        };
        let label = label.map_or(String::new(), |label| format!(", labelled {label:?}"));
        self.complain(file, &format!("cannot export certificate {number}{label}: {cause}"));
        Ok(())
    }

    fn unreadable(&mut self, path: &Path, cause: &str) {
        self.complain(path, cause);
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}

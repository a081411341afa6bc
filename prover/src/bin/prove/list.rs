//! `prove --list`: shows what an input holds, and proves nothing.

use crate::args::Args;
use crate::failure::Failure;
use crate::run;
use jacert_prover::input::{Entry, Reader};
use jacert_prover::{Controller, Options};
use std::io::{self, Write};

/// Gives the exit code.
pub fn list(args: &Args) -> Result<u8, Failure> {
    let source = run::open(args).map_err(|error| Failure::Read(args.input_name(), error))?;
    let mut entries = Reader::within(source, args.limits());
    let (mut output, mut code) = (io::stdout().lock(), 0);
    for entry in entries.by_ref() {
        let (line, words) = match describe(&entry) {
            Ok(equations) => (entry.line, equations),
            Err((line, cause)) => {
                code = 2;
                (line, format!("error: {cause}"))
            }
        };
        // A label may hold anything, and an entry takes one line.
        let label = entry.label.map(|label| label.replace(char::is_control, " ") + ": ");
        writeln!(output, "line {line}: {}{words}", label.unwrap_or_default())
            .map_err(Failure::Print)?;
    }
    if let Some(note) = entries.note() {
        writeln!(output, "note: {note}").map_err(Failure::Print)?;
    }
    Ok(code)
}

/// The equations as read, or the line and the cause of a fault.
fn describe(entry: &Entry) -> Result<String, (usize, String)> {
    let curve = entry.curve.as_ref().map_err(|error| (error.line, error.cause.clone()))?;
    let equations = entry.equations().unwrap_or_default();
    // With no claim, a search only tests that the curve is smooth and of a genus that is handled.
    let mut options = Options::default();
    options.claims.clear();
    match jacert_prover::search(curve, &options, &Controller::new()) {
        Ok(_) => Ok(equations),
        Err(error) => Err((entry.line, format!("{error} (read as {equations})"))),
    }
}

//! Verdicts as JSON and in words. Text from a certificate is escaped, so that it cannot pass for a line of them.

use crate::Verdict;
use jacert_checker::{Rejection, Theorem};
use serde_json::{Value, json};
use std::io::{self, Write};

pub fn json(out: &mut impl Write, label: Option<&str>, verdict: &Verdict) -> io::Result<()> {
    write!(out, "{{\"ok\": {}, \"label\": {}", verdict.is_ok(), ascii(&json!(label)))?;
    let error = |e: &Rejection| vec![("error", json!(e.to_string()))];
    for (key, value) in verdict.as_ref().map_or_else(error, Theorem::entries) {
        write!(out, ", \"{key}\": {}", ascii(&value))?;
    }
    writeln!(out, "}}")
}

/// JSON with escapes for all but printable ASCII, since some readers break lines at other characters.
fn ascii(value: &Value) -> String {
    let mut text = String::new();
    for unit in value.to_string().encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte @ b' '..=b'~') => text.push(byte.into()),
            _ => text += &format!("\\u{unit:04x}"),
        }
    }
    text
}

pub fn words(
    out: &mut impl Write,
    place: &str,
    label: Option<&str>,
    verdict: &Verdict,
) -> io::Result<()> {
    let name =
        printable(place) + &label.map_or(String::new(), |label| format!(", labelled {label:?}"));
    match verdict {
        Ok(theorem) if theorem.is_partial() => writeln!(out, "PARTIAL: {name}\n{theorem}"),
        Ok(theorem) => writeln!(out, "VERIFIED: {name}\n{theorem}"),
        Err(e) => writeln!(out, "REJECTED: {name}\n  {}", printable(&e.to_string())),
    }
}

/// A message on standard error.
pub fn complain(message: &str) {
    let _ = writeln!(io::stderr(), "check: {}", printable(message));
}

/// The text with escapes for line breaks and other characters that do not print.
fn printable(text: &str) -> String {
    let escape =
        |c: char| if c.is_ascii_graphic() { c.into() } else { c.escape_debug().to_string() };
    text.chars().map(escape).collect()
}

//! Reads curves, however they are typed or saved. `docs/input.md` lists the forms.
//!
//! `decode` turns bytes into text, at which `window` looks one entry at a time. `reader` tells the
//! forms apart: an object of `json`, an item of a `list`, a row of a `table`, or a statement of a
//! `script`. Each comes down to a `phrase`, whose equations `parse` expands, and `classify` says
//! which curve they define. `reading` puts that curve in words.
//!
//! In a script, `calls` finds the `constructors`, and `effects` the names that a statement which is
//! passed over may change. The `queue` holds a curve that is only `named` until the script's end.

mod blanks;
mod blocks;
mod brackets;
mod calls;
pub(crate) mod canonical;
mod classify;
mod code;
mod columns;
mod constructors;
mod decode;
mod effects;
mod fault;
mod json;
mod limits;
mod list;
mod named;
mod names;
mod note;
mod parse;
mod phrase;
mod polynomial;
mod queue;
mod reader;
mod reading;
mod rings;
mod rows;
mod scope;
mod script;
mod statements;
mod system;
mod table;
#[cfg(test)]
mod tests;
mod tokens;
mod window;

use jacert_schema::Curve;
pub use limits::Limits;
pub use reader::Reader;

/// One curve of the input, or what stands in its place.
#[derive(Clone, Debug, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// The line on which it starts, from 1.
    pub line: usize,
    pub label: Option<String>,
    /// The curve in canonical form. Its smoothness and genus have not been looked at.
    pub curve: Result<Curve, InputError>,
    reading: Option<String>,
}

impl Entry {
    /// The equations as they were read, in the user's variables and in words for the user. It is
    /// there whenever the curve differs from the text by more than expanding.
    pub fn reading(&self) -> Option<&str> {
        self.reading.as_deref()
    }

    /// The reading, or else the curve's equations expanded. None if the entry holds no curve.
    pub fn equations(&self) -> Option<String> {
        let expanded = || match self.curve.as_ref().ok()? {
            Curve::Canonical { equations } => {
                let spaced = |form: &String| form.replace('+', " + ").replace('-', " - ") + " = 0";
                let signed = |text: String| {
                    text.strip_prefix(" - ").map_or(text.clone(), |rest| format!("-{rest}"))
                };
                Some(equations.iter().map(spaced).map(signed).collect::<Vec<_>>().join(", "))
            }
            curve => Some(reading::hyperelliptic(curve, "x", "y")),
        };
        self.reading.clone().or_else(expanded)
    }
}

/// Two spellings of one curve give equal entries.
impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        (self.line, &self.label, &self.curve) == (other.line, &other.label, &other.curve)
    }
}

/// Why an entry holds no curve. It displays as its cause, so the caller can put file and line first.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
#[non_exhaustive]
pub struct InputError {
    /// The line of the fault, which need not be the entry's line.
    pub line: usize,
    pub cause: String,
}

impl InputError {
    fn new(line: usize, cause: impl Into<String>) -> Self {
        let cause = cause.into();
        Self { line, cause }
    }
}

impl From<InputError> for Entry {
    fn from(error: InputError) -> Self {
        Self { line: error.line, label: None, curve: Err(error), reading: None }
    }
}

//! Reading a certificate from its JSON text.

use crate::limits::{self, Admit};
use crate::rejection::{Checked, Rejection, Rule, require};
use jacert_schema::Certificate;

/// Rule `format`: the text is the JSON of a certificate, and has no other reading.
pub fn format(text: &str) -> Checked<Certificate> {
    limits::BYTES.admit(text.len())?;
    let certificate: Certificate = serde_json::from_str(text).map_err(unreadable)?;
    // The reader would also take a list for an object, which other readers might take otherwise.
    let understood = serde_json::to_string(&certificate).map_err(unreadable)?;
    require!(objects(text) == objects(&understood), Format, "a list stands for an object");
    Ok(certificate)
}

fn unreadable(error: serde_json::Error) -> Rejection {
    Rule::Format.broken(error.to_string())
}

/// The number of objects in valid JSON: its opening braces outside strings.
fn objects(text: &str) -> usize {
    let unescaped = text.replace("\\\\", "").replace("\\\"", "");
    unescaped.split('"').step_by(2).map(|outside| outside.matches('{').count()).sum()
}

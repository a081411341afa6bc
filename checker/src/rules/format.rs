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
    let same_objects = count_objects(text) == count_objects(&understood);
    require!(same_objects, Format, "a list stands for an object");
    Ok(certificate)
}

fn unreadable(error: serde_json::Error) -> Rejection {
    Rule::Format.broken(error.to_string())
}

/// The number of objects in valid JSON: its opening braces outside strings.
fn count_objects(text: &str) -> usize {
    // Without the escaped backslashes and quotes, every quote opens or closes a string.
    let unescaped = text.replace(r"\\", "").replace(r#"\""#, "");
    let outside_strings = unescaped.split('"').step_by(2);
    outside_strings.map(|piece| piece.matches('{').count()).sum()
}

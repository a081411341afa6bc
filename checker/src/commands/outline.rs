//! What can be told of a JSON value that may be no valid certificate.

use serde::Deserialize;
use serde_json::value::RawValue;

#[derive(Default, Deserialize)]
pub struct Outline<'a> {
    #[serde(borrow)]
    label: Option<&'a RawValue>,
    statement: Option<&'a RawValue>,
    proof: Option<&'a RawValue>,
}

impl<'a> Outline<'a> {
    /// An object with a repeated key has no outline, but may be meant as a certificate.
    pub fn of(value: &'a RawValue) -> Self {
        let is_object = value.get().starts_with('{');
        let unclear = Self { statement: is_object.then_some(value), ..Self::default() };
        serde_json::from_str(value.get()).ok().filter(|_| is_object).unwrap_or(unclear)
    }

    pub fn is_certificate(&self) -> bool {
        self.statement.is_some() || self.proof.is_some()
    }

    pub fn label(&self) -> Option<String> {
        serde_json::from_str(self.label?.get()).ok()
    }
}

//! What a piece of text turns out to hold, before it has a place in the file.

use jacert_schema::Curve;

pub struct Found {
    pub label: Option<String>,
    pub curve: Result<Model, Fault>,
}

/// A curve, and how it was read.
pub struct Model {
    pub curve: Curve,
    pub reading: Option<String>,
    /// Whether it is a list of two that was taken for [f,h], and whether the two are rows of one length.
    pub is_pair: bool,
    pub is_matrix: bool,
}

impl Model {
    pub fn new(curve: Curve, reading: Option<String>) -> Self {
        Self { curve, reading, is_pair: false, is_matrix: false }
    }
}

const DEPENDS: &str = "` depends on ";

impl Found {
    pub fn fault(fault: impl Into<Fault>) -> Self {
        Self { label: None, curve: Err(fault.into()) }
    }

    /// A label from outside the text outranks one within it.
    pub fn named(self, label: Option<String>) -> Self {
        Self { label: label.or(self.label), ..self }
    }
}

#[derive(Debug)]
pub struct Fault {
    /// A byte of the text, unless the fault is in the whole.
    pub offset: Option<usize>,
    pub cause: String,
}

impl Fault {
    pub fn at(offset: usize, cause: impl Into<String>) -> Self {
        Self { offset: Some(offset), cause: cause.into() }
    }

    /// The use of a name that has no known value.
    pub fn blamed(offset: usize, name: &str, blame: &str) -> Self {
        Self::at(offset, format!("`{}{DEPENDS}{blame}", excerpt(name)))
    }

    /// What to blame for the names that a line with this fault binds: the first line that went wrong.
    pub fn blame(&self, line: usize) -> String {
        match self.cause.split_once(DEPENDS) {
            Some((_, earlier)) => earlier.into(),
            None => format!("line {line}, which was passed over: {}", self.cause),
        }
    }

    /// Words the place, for a text that was taken out of its quotes or its cell.
    pub fn within(self, text: &str, name: &str) -> Self {
        let Some(offset) = self.offset else { return self };
        format!("column {} of {name}: {}", text[..offset].chars().count() + 1, self.cause).into()
    }
}

impl<T: Into<String>> From<T> for Fault {
    fn from(cause: T) -> Self {
        Self { offset: None, cause: cause.into() }
    }
}

/// The start of a user's text, short enough to quote in a message.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

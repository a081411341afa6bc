//! Cuts a stream into JSON values, and goes on after one that is damaged.
//!
//! An *opening* is a `{` that starts a line, or that a key of a certificate follows. When a value
//! cannot be read, that is reported, and reading goes on at the first opening after its first byte.
//! So nothing inside a value is ever handed over, unless the value has been reported.

use super::text::Text;
use crate::Limits;
use serde_json::value::RawValue;
use std::io::{self, Read};

/// Only a certificate as a whole has these keys.
const KEYS: [&str; 4] = ["\"format\"", "\"label\"", "\"statement\"", "\"proof\""];
/// The most blanks between an opening and its key.
const INDENT: usize = 64;
/// Joining files leaves their byte-order marks in the middle.
const BLANKS: [&str; 5] = ["\n", " ", "\r", "\t", "\u{feff}"];

/// Text that was passed over.
pub struct Damage {
    pub first_line: usize,
    pub last_line: usize,
    pub cause: String,
}

pub struct Values<R> {
    text: Text<R>,
    most_bytes: usize,
    /// How many of the next bytes a damaged value ran through. There a value must end before the next
    /// opening, or each of many openings could run through them all again.
    suspect: usize,
}

impl<R: Read> Iterator for Values<R> {
    type Item = Result<Box<RawValue>, Damage>;

    fn next(&mut self) -> Option<Self::Item> {
        while let Some(blank) = BLANKS.iter().find(|blank| self.text.has(0, blank)) {
            self.advance(blank.len());
        }
        let mut ahead = Ahead { values: self, offset: 0, ran_out: false };
        let parsed = serde_json::Deserializer::from_reader(&mut ahead).into_iter().next();
        let Ahead { offset, ran_out, .. } = ahead;
        let value: Box<RawValue> = match parsed {
            Some(Ok(value)) => value,
            Some(Err(error)) => return Some(Err(self.pass_over(&error, offset, ran_out))),
            None => {
                let (cause, line) = (self.text.failure.take()?.to_string(), self.text.line);
                return Some(Err(Damage { first_line: line, last_line: line, cause }));
            }
        };
        self.advance(value.get().len());
        Some(Ok(value))
    }
}

impl<R: Read> Values<R> {
    pub fn new(input: R, limits: Limits) -> Self {
        // A certificate that is only just too long is left to the rule on its size.
        let most_bytes = usize::try_from(limits.bytes() + (1 << 16)).unwrap_or(usize::MAX);
        Self { text: Text::new(input), most_bytes, suspect: 0 }
    }

    fn advance(&mut self, count: usize) {
        self.text.advance(count);
        self.suspect = self.suspect.saturating_sub(count);
    }

    /// The offset is at least 1.
    fn is_opening(&mut self, offset: usize) -> bool {
        let text = &mut self.text;
        if text.byte(offset) != Some(b'{') {
            return false;
        }
        let mut key = offset + 1;
        while key <= offset + INDENT && text.byte(key).is_some_and(|b| b.is_ascii_whitespace()) {
            key += 1;
        }
        text.has(offset - 1, "\n") || KEYS.iter().any(|name| text.has(key, name))
    }

    /// Goes on to the next opening, from a value whose error showed after `length` bytes.
    fn pass_over(&mut self, error: &serde_json::Error, length: usize, ran_out: bool) -> Damage {
        let failure = if ran_out { self.text.failure.take() } else { None };
        self.suspect = self.suspect.max(length);
        let first_line = self.text.line;
        let mut last_line = first_line;
        while let Some(byte) = self.text.byte(0) {
            if !byte.is_ascii_whitespace() {
                last_line = self.text.line;
            }
            let is_last = self.is_opening(1);
            self.advance(1);
            if is_last {
                break;
            }
        }
        // The parser counts lines from the start of the value.
        let line = first_line + error.line().saturating_sub(1);
        let cause = if let Some(failure) = failure {
            failure.to_string()
        } else if length == self.most_bytes {
            "it is too long; `check --limits` raises the limit".into()
        } else if error.is_eof() || line > last_line {
            "it is cut short".into()
        } else {
            let words = error.to_string();
            let fault = words.split(" at line ").next().unwrap_or_default();
            format!("it is cut short or garbled at line {line}: {fault}")
        };
        Damage { first_line, last_line, cause }
    }
}

/// Shows the parser the bytes that the next value may take, and leaves them in the text.
struct Ahead<'a, R> {
    values: &'a mut Values<R>,
    offset: usize,
    /// Whether the parser came to the end of the input.
    ran_out: bool,
}

impl<R: Read> Read for Ahead<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Self { values, offset, ran_out } = self;
        let is_suspect = (1..values.suspect).contains(offset);
        if *offset == values.most_bytes || (is_suspect && values.is_opening(*offset)) {
            return Ok(0);
        }
        let Some(byte) = values.text.byte(*offset) else {
            *ran_out = true;
            return Ok(0);
        };
        let Some(first) = buffer.first_mut() else { return Ok(0) };
        *first = byte;
        *offset += 1;
        Ok(1)
    }
}

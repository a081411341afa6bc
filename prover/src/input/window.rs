//! The text from the start of the current entry on, which is read only as far as it is looked at.

use super::blanks;
use super::decode::{Decoder, NOT_TEXT, UNDECODED};
use super::fault::{Fault, Found};
use super::limits::{LENGTH, Limits};
use super::note::Lines;
use super::{Entry, InputError};
use std::io::BufRead;
use std::ops::Range;

/// Offsets count bytes from the window's start.
pub struct Window<R> {
    decoder: Decoder<R>,
    buffer: String,
    start: usize,
    /// Offsets that are known to hold no line's end.
    unbroken: Range<usize>,
    pub limits: Limits,
    pub line: usize,
    /// How many characters of the line come before the start.
    pub indent: usize,
    /// Why the input ends early.
    pub failure: Option<String>,
    /// The comments that may have been meant as rows.
    pub comments: Lines,
    /// The comments that may be code, each with its line, until they are taken.
    pub doubtful: Vec<(usize, String)>,
}

impl<R: BufRead> Window<R> {
    pub fn new(source: R, limits: Limits) -> Self {
        let (decoder, buffer) = (Decoder::new(source), String::new());
        Self {
            decoder,
            buffer,
            start: 0,
            unbroken: 0..0,
            limits,
            line: 1,
            indent: 0,
            failure: None,
            comments: Lines::default(),
            doubtful: Vec::new(),
        }
    }

    /// What has been read so far.
    pub fn text(&self) -> &str {
        &self.buffer[self.start..]
    }

    #[cold]
    fn extend(&mut self) -> bool {
        if self.start > self.buffer.len() / 2 {
            self.buffer.drain(..std::mem::take(&mut self.start));
        }
        self.decoder.append(&mut self.buffer).unwrap_or_else(|error| {
            self.failure = Some(format!("cannot read the input: {error}"));
            // What is left of the last line must not pass for a curve.
            if !self.text().is_empty() && !self.text().ends_with('\n') {
                self.buffer.push(UNDECODED);
            }
            true
        })
    }

    #[inline]
    pub fn byte(&mut self, at: usize) -> Option<u8> {
        while self.start + at >= self.buffer.len() {
            self.extend().then_some(())?;
        }
        Some(self.buffer.as_bytes()[self.start + at])
    }

    /// The first offset from this one on whose byte is not in the set. The search ends at the limit.
    pub fn past(&mut self, mut at: usize, set: &[u8]) -> usize {
        while self.fits(at) && self.byte(at).is_some_and(|byte| set.contains(&byte)) {
            at += 1;
        }
        at
    }

    pub fn fits(&self, offset: usize) -> bool {
        offset as u64 <= self.limits.most(LENGTH)
    }

    /// The offset of the next line break, or of the input's end.
    pub fn line_end(&mut self, from: usize) -> Result<usize, String> {
        if !self.unbroken.contains(&from) {
            self.unbroken = from..from;
        }
        loop {
            let rest = &self.text()[self.unbroken.end..];
            let (found, length) = (rest.find('\n'), rest.len());
            self.unbroken.end += found.unwrap_or(length);
            self.limits.admit(LENGTH, self.unbroken.end)?;
            if found.is_some() || !self.extend() {
                return Ok(self.unbroken.end);
            }
        }
    }

    /// Enough of the line from an offset on to tell what starts there.
    pub fn head(&mut self, from: usize) -> &str {
        const ENOUGH: usize = 120;
        loop {
            let rest = &self.text()[from..];
            let boundary = (ENOUGH..rest.len()).find(|&at| rest.is_char_boundary(at));
            let end = rest[..boundary.unwrap_or(rest.len())].find('\n').or(boundary);
            let length = rest.len();
            if end.is_some() || !self.extend() {
                return &self.text()[from..][..end.unwrap_or(length)];
            }
        }
    }

    /// The line at an offset, and how many of its characters come before it.
    fn place(&self, offset: usize) -> (usize, usize) {
        let before = &self.text()[..offset];
        match before.rsplit_once('\n') {
            Some((above, last)) => {
                (self.line + 1 + above.matches('\n').count(), last.chars().count())
            }
            None => (self.line, self.indent + before.chars().count()),
        }
    }

    pub fn advance(&mut self, bytes: usize) {
        (self.line, self.indent) = self.place(bytes);
        self.start += bytes;
        let Range { start, end } = self.unbroken;
        self.unbroken = start.saturating_sub(bytes)..end.saturating_sub(bytes);
    }

    /// Drops characters up to the first that passes the test, and returns that one.
    pub fn skip_to(&mut self, mut test: impl FnMut(char) -> bool) -> Option<char> {
        loop {
            self.byte(0)?;
            let found = self.text().char_indices().find(|&(_, c)| test(c));
            self.advance(found.map_or(self.text().len(), |(at, _)| at));
            if let Some((_, c)) = found {
                return Some(c);
            }
        }
    }

    pub fn skip_line(&mut self) {
        if self.skip_to(|c| c == '\n').is_some() {
            self.advance(1);
        }
    }

    /// Drops white space and comments, and returns the character after them.
    pub fn skip_blanks(&mut self) -> Result<Option<char>, InputError> {
        loop {
            match self.skip_to(|c| !blanks::is_space(c)) {
                Some('/') if self.head(0).starts_with("/*") => {
                    let (line, mut previous) = (self.line, ' ');
                    self.advance(2);
                    self.skip_to(|c| std::mem::replace(&mut previous, c) == '*' && c == '/')
                        .ok_or_else(|| InputError::new(line, "the comment `/*` is not closed"))?;
                    self.advance(1);
                }
                Some('#' | '%' | '/' | '\\' | '`') if blanks::is_comment(self.head(0)) => {
                    if blanks::may_be_row(self.head(0)) {
                        self.comments.add(self.line);
                    } else if blanks::may_be_code(self.head(0))
                        && let Ok(end) = self.line_end(0)
                    {
                        self.doubtful.push((self.line, self.text()[1..end].to_owned()));
                    }
                    self.skip_line()
                }
                Some('\\') if self.head(0).trim_end() == "\\" => self.advance(1),
                first => return Ok(first),
            }
        }
    }

    /// The entry that starts here, with the place of its fault in the file.
    pub fn entry(&self, Found { mut label, mut curve }: Found) -> Entry {
        if label.take_if(|label| label.contains(UNDECODED)).is_some() {
            curve = Err(NOT_TEXT.into());
        }
        let locate = |Fault { offset, cause }| match offset.map(|offset| self.place(offset)) {
            Some((line, indent)) => {
                InputError::new(line, format!("column {}: {cause}", indent + 1))
            }
            None => InputError::new(self.line, cause),
        };
        let reading = curve.as_mut().ok().and_then(|model| model.reading.take());
        let curve = curve.map(|model| model.curve).map_err(locate);
        Entry { line: self.line, label, curve, reading }
    }

    pub fn error(&self, fault: impl Into<Fault>) -> Entry {
        self.entry(Found::fault(fault))
    }
}

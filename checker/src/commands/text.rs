//! The part of a stream that is not dealt with yet. It is read only as far as it is looked at.

use std::io::{self, Read};

const CHUNK: u64 = 1 << 13;

pub struct Text<R> {
    input: R,
    ended: bool,
    /// The bytes before `start` are dealt with.
    buffer: Vec<u8>,
    start: usize,
    /// The line of the first byte, from 1.
    pub line: usize,
    /// Why the input ended early.
    pub failure: Option<io::Error>,
}

impl<R: Read> Text<R> {
    pub fn new(input: R) -> Self {
        Self { input, ended: false, buffer: Vec::new(), start: 0, line: 1, failure: None }
    }

    pub fn byte(&mut self, offset: usize) -> Option<u8> {
        while self.start + offset >= self.buffer.len() && !self.ended {
            self.read_more();
        }
        self.buffer.get(self.start + offset).copied()
    }

    pub fn has(&mut self, offset: usize, word: &str) -> bool {
        word.bytes().zip(offset..).all(|(byte, i)| self.byte(i) == Some(byte))
    }

    /// Drops bytes that have been looked at.
    pub fn advance(&mut self, count: usize) {
        let dropped = &self.buffer[self.start..self.start + count];
        self.line += dropped.iter().filter(|&&byte| byte == b'\n').count();
        self.start += count;
    }

    fn read_more(&mut self) {
        // Moving no more bytes than are dropped keeps the time linear.
        if 2 * self.start >= self.buffer.len() {
            self.buffer.drain(..self.start);
            self.start = 0;
        }
        let read = self.input.by_ref().take(CHUNK).read_to_end(&mut self.buffer);
        self.ended = !read.as_ref().is_ok_and(|&count| count as u64 == CHUNK);
        self.failure = read.err();
    }
}

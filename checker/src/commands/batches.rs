//! Cuts a stream into certificates, a batch at a time, so that memory stays flat.

use crate::Limits;
use serde_json::value::RawValue;
use std::cell::Cell;
use std::io::{self, BufReader, Read};

/// A batch has at most this many certificates, and about so many bytes.
const BATCH: usize = 1024;
const BATCH_BYTES: usize = 1 << 24;

/// A reader that fails once it has used up an allowance of bytes.
struct Rationed<'a, R>(R, &'a Cell<u64>);

impl<R: Read> Read for Rationed<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        let too_long = || io::Error::other("it is too long; `check --limits` raises the limit");
        self.1.set(self.1.get().checked_sub(count as u64).ok_or_else(too_long)?);
        Ok(count)
    }
}

/// Hands over each batch of JSON values. The outer error is the taker's, and the inner one ends the stream early.
pub fn read(
    input: impl Read,
    limits: Limits,
    mut take: impl FnMut(Vec<Box<RawValue>>) -> io::Result<()>,
) -> io::Result<serde_json::Result<()>> {
    // The margin is for what the buffer reads ahead.
    let most = limits.bytes() + (1 << 16);
    let allowance = Cell::new(most);
    let input = BufReader::new(Rationed(input, &allowance));
    let (mut batch, mut bytes) = (Vec::new(), 0);
    for value in serde_json::Deserializer::from_reader(input).into_iter::<Box<RawValue>>() {
        let value = match value {
            Ok(value) => value,
            Err(e) => return take(batch).map(|()| Err(e)),
        };
        allowance.set(most);
        bytes += value.get().len();
        batch.push(value);
        if batch.len() == BATCH || bytes >= BATCH_BYTES {
            take(std::mem::take(&mut batch))?;
            bytes = 0;
        }
    }
    take(batch).map(Ok)
}

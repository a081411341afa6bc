//! Fuzzes the curve reader. `scripts/fuzz` runs it.

#![no_main]

use jacert_prover::input::{Entry, Reader};
use libfuzzer_sys::fuzz_target;
use std::io::{self, BufReader, Read};

/// A pipe that delivers a few bytes at a time.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (&mut self.0).take(7).read(buffer)
    }
}

fuzz_target!(|data: &[u8]| {
    let mut reader = Reader::new(data);
    let entries: Vec<Entry> = reader.by_ref().collect();
    assert!(reader.note().is_none_or(|note| note.len() < 2000));
    assert!(!entries.is_empty() && entries.is_sorted_by_key(|entry| entry.line));
    for entry in &entries {
        assert_eq!(entry.equations().is_some(), entry.curve.is_ok());
        match &entry.curve {
            // Written out again it may pass a limit, but it must not be another curve.
            Ok(curve) => {
                let tagged = serde_json::json!(curve);
                let text = tagged.get("hyperelliptic").unwrap_or(&tagged["canonical"]).to_string();
                assert!(Reader::new(text.as_bytes()).flat_map(|e| e.curve).all(|c| c == *curve));
            }
            Err(error) => assert!((1..1000).contains(&error.cause.len()), "{error:?}"),
        }
    }
    // A corrupt gzip stream loses its last read, whose length depends on the pipe.
    if !data.starts_with(&[0x1f, 0x8b]) {
        assert_eq!(Reader::new(BufReader::new(Trickle(data))).collect::<Vec<_>>(), entries);
    }
});

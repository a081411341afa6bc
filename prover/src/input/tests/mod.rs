mod canonical;
mod damage;
mod equations;
mod files;
mod limits;
mod meaning;
mod pasted;
mod scripts;
mod streams;
mod tables;

use super::{Entry, Reader};
use jacert_schema::Curve;

fn read(bytes: impl AsRef<[u8]>) -> Vec<Entry> {
    Reader::new(bytes.as_ref()).collect()
}

/// The line of each entry, and whether it holds a curve.
fn outline(bytes: impl AsRef<[u8]>) -> Vec<(usize, bool)> {
    read(bytes).iter().map(|entry| (entry.line, entry.curve.is_ok())).collect()
}

/// The curve of a text with one entry, or the cause of its error.
fn only(text: &str) -> Result<Curve, String> {
    let [entry] = <[Entry; 1]>::try_from(read(text)).expect(text);
    entry.curve.map_err(|error| error.cause)
}

fn labels(text: &str) -> Vec<String> {
    read(text).into_iter().map(|entry| entry.label.unwrap_or_default()).collect()
}

fn note(text: &str) -> Option<String> {
    let mut reader = Reader::new(text.as_bytes());
    reader.by_ref().for_each(drop);
    reader.note()
}

fn curve(f: &str, h: &str) -> Result<Curve, String> {
    let list = |text: &str| text.split_whitespace().map(String::from).collect();
    let (f, h) = (list(f), list(h));
    Ok(Curve::Hyperelliptic { f, h })
}

fn x1_13() -> Result<Curve, String> {
    curve("0 0 0 0 1 1", "1 1 0 1")
}

#[track_caller]
fn assert_refused(result: Result<Curve, String>, reason: &str) {
    let cause = result.expect_err(reason);
    assert!(cause.contains(reason), "{cause:?} lacks {reason:?}");
}

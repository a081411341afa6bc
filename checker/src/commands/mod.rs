//! What `check` and `prove export` share: the way from a path to the verdicts on its certificates.
//!
//! It is no part of the public interface, and nothing here can make a certificate valid.

mod files;
mod outline;
mod text;
mod threads;
mod values;

pub use crate::work::ADVICE;

use crate::{Limits, Rejection, Verified};
use outline::Outline;
use serde_json::value::RawValue;
use std::io::{self, Read};
use std::num::NonZeroUsize;
use std::path::Path;
use std::thread;
use values::{Damage, Values};

/// A batch has at most this many certificates, and about so many bytes, so that memory stays flat.
const BATCH: usize = 1024;
const BATCH_BYTES: usize = 1 << 24;

/// Takes what is found, in the order of the input. It fails only when its output cannot be written.
pub trait Recipient<T> {
    /// The verdict on the certificate with this number in its file, from 1.
    fn verdict(
        &mut self,
        file: &Path,
        number: u64,
        label: Option<&str>,
        verdict: Result<T, Rejection>,
    ) -> io::Result<()>;

    /// A file or folder of which some part cannot be read, or that holds no certificate.
    fn unreadable(&mut self, path: &Path, cause: &str);

    /// The next verdict may take a while.
    fn flush(&mut self) -> io::Result<()>;
}

/// How a command checks its certificates.
pub struct Checking {
    limits: Limits,
    jobs: usize,
    megabytes: fn() -> Option<u64>,
}

/// Reads the value of `--limits`.
pub fn limits(text: &str) -> Result<Limits, &'static str> {
    text.parse().ok().and_then(Limits::times).ok_or("expected a whole number from 1 to 128")
}

impl Checking {
    /// By default there is a job for each core. The command owns the process, so it is the one to
    /// measure the `megabytes` in use.
    pub fn new(limits: Limits, jobs: Option<NonZeroUsize>, megabytes: fn() -> Option<u64>) -> Self {
        let jobs = jobs.or(thread::available_parallelism().ok()).map_or(1, usize::from);
        Self { limits, jobs, megabytes }
    }

    /// Checks a file, a folder, or standard input for `-`. Of a valid certificate, only what `keep`
    /// returns waits for the recipient.
    pub fn path<T: Send + Sync>(
        &self,
        path: &Path,
        keep: &(impl Fn(Verified) -> T + Sync),
        recipient: &mut impl Recipient<T>,
    ) -> io::Result<()> {
        let in_folder = path.is_dir() && path != Path::new("-");
        let files = if in_folder { files::below(path) } else { Ok(vec![path.to_owned()]) };
        let files = match files {
            Ok(files) => files,
            Err(error) => {
                recipient.unreadable(path, &error.to_string());
                return Ok(());
            }
        };
        let mut answered = false;
        for file in files {
            answered |= self.file(&file, in_folder, keep, recipient)?;
        }
        if !answered {
            recipient.unreadable(path, "it holds no certificate");
        }
        Ok(())
    }

    /// Returns whether the file held a certificate, or has had its own complaint. In a folder, other JSON
    /// values are passed over, since curves often lie beside their certificates.
    fn file<T: Send + Sync>(
        &self,
        path: &Path,
        in_folder: bool,
        keep: &(impl Fn(Verified) -> T + Sync),
        recipient: &mut impl Recipient<T>,
    ) -> io::Result<bool> {
        let input = match files::open(path) {
            Ok(input) => input,
            Err(error) => {
                recipient.unreadable(path, &error.to_string());
                return Ok(true);
            }
        };
        let keep_with_label =
            |verified: Verified| (verified.theorem().label.clone(), keep(verified));
        let (mut count, mut found, mut has_list) = (0, false, false);
        let mut values = Values::new(input, self.limits);
        loop {
            let (mut batch, damage) = next_batch(&mut values);
            if batch.is_empty() && damage.is_none() {
                break;
            }
            batch.retain(|value| !in_folder || Outline::of(value).is_certificate());
            for (value, verdict) in batch.iter().zip(self.check_all(&batch, &keep_with_label)) {
                count += 1;
                has_list |= value.get().starts_with('[');
                found = found || Outline::of(value).is_certificate();
                let (label, verdict) = match verdict {
                    Ok((label, kept)) => (label, Ok(kept)),
                    Err(rejection) => (Outline::of(value).label(), Err(rejection)),
                };
                recipient.verdict(path, count, label.as_deref(), verdict)?;
            }
            recipient.flush()?;
            if let Some(Damage { first_line, last_line, cause }) = damage {
                count += 1;
                found = true;
                let lines = if first_line == last_line {
                    format!("line {first_line}")
                } else {
                    format!("lines {first_line} to {last_line}")
                };
                recipient.unreadable(
                    path,
                    &format!("{lines}: cannot read certificate {count}: {cause}"),
                );
            }
        }
        if has_list && !found {
            recipient
                .unreadable(path, "it holds no certificate, but a list: `jq -c '.[]'` unpacks it");
        }
        Ok(found || has_list)
    }
}

/// The next values, and the damage that follows them, if any does.
fn next_batch(values: &mut Values<impl Read>) -> (Vec<Box<RawValue>>, Option<Damage>) {
    let (mut batch, mut bytes) = (Vec::new(), 0);
    while batch.len() < BATCH && bytes < BATCH_BYTES {
        match values.next() {
            Some(Ok(value)) => {
                bytes += value.get().len();
                batch.push(value);
            }
            Some(Err(damage)) => return (batch, Some(damage)),
            None => break,
        }
    }
    (batch, None)
}

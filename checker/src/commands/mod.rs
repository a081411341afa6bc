//! What `check` and `prove export` share: the way from a path to the verdicts on its certificates.
//!
//! It is no part of the public interface, and nothing here can make a certificate valid.

mod batches;
mod files;
mod outline;
mod threads;

use crate::{Limits, Rejection, Verified};
use outline::Outline;
use std::io;
use std::num::NonZeroUsize;
use std::path::Path;
use std::thread;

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

    /// A file or folder that cannot be read to its end, or holds no certificate.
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
        let (mut count, mut found) = (0, false);
        let end = batches::read(input, self.limits, |mut batch| {
            batch.retain(|value| !in_folder || Outline::of(value).is_certificate());
            for (value, verdict) in batch.iter().zip(self.check_all(&batch, &keep_with_label)) {
                count += 1;
                found = found || Outline::of(value).is_certificate();
                let (label, verdict) = match verdict {
                    Ok((label, kept)) => (label, Ok(kept)),
                    Err(rejection) => (Outline::of(value).label(), Err(rejection)),
                };
                recipient.verdict(path, count, label.as_deref(), verdict)?;
            }
            recipient.flush()
        })?;
        if let Err(error) = &end {
            recipient.unreadable(path, &format!("cannot read certificate {}: {error}", count + 1));
        }
        Ok(found || end.is_err())
    }
}

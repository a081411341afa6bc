//! What ends a command early.

use std::io;
use std::path::Path;

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("cannot read {0}: {1}")]
    Read(String, io::Error),
    #[error("cannot write to standard output, so the output is incomplete: {0}")]
    Print(io::Error),
    #[error("cannot write {0}: {1}")]
    Write(String, io::Error),
    #[error("cannot run the threads: {0}")]
    Threads(String),
    #[error("cannot start a worker process: {0}; --in-process needs none")]
    Worker(io::Error),
    /// The files are not what the command needs. The text is the whole message.
    #[error("{0}")]
    Refused(String),
}

impl Failure {
    pub fn reading(path: &Path) -> impl Fn(io::Error) -> Self {
        move |error| Self::Read(path.display().to_string(), error)
    }

    pub fn writing(path: &Path) -> impl Fn(io::Error) -> Self {
        move |error| Self::Write(path.display().to_string(), error)
    }

    pub fn is_closed_pipe(&self) -> bool {
        matches!(self, Self::Print(e) | Self::Write(_, e) if e.kind() == io::ErrorKind::BrokenPipe)
    }
}

/// Returns a refusal, with a message as for `format!`.
macro_rules! refuse {
    ($($message:tt)*) => {
        return Err($crate::failure::Failure::Refused(format!($($message)*)))
    };
}
pub(crate) use refuse;

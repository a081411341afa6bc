//! Where the certificates go: a stream, or a locked file with a journal.

use crate::args::Args;
use crate::failure::{Failure, refuse};
use crate::journal::{End, Journal, Record, Settings};
use crate::mending::Mending;
use crate::outcome::{Outcome, Prover};
use crate::report::{Tally, say};
use crate::resume::{self, Replay};
use crate::shard::{Input, Tasks};
use jacert_prover::input::Entry;
use same_file::Handle;
use sha2::{Digest, Sha256};
use std::fs::{File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::Duration;

/// An output that is ours, and is not changed yet.
pub enum Reserved {
    Stream(Output),
    File(PathBuf, File),
}

pub enum Output {
    Standard,
    /// A pipe or a device.
    Special(PathBuf, File),
    File(Box<Journaled>),
}

/// An ordinary file.
pub struct Journaled {
    path: PathBuf,
    file: File,
    digest: Sha256,
    settings: Settings,
    journal: Journal,
    mending: Mending,
}

impl Journaled {
    fn write(&mut self, outcome: &Outcome) -> Result<(), Failure> {
        if !self.mending.holes.is_empty() {
            self.mending.fill(outcome, &mut self.journal)?;
            return self.mend_if_ready();
        }
        let Some(json) = &outcome.certificate else {
            return self.journal.write(&Record::Gap(outcome.gap()));
        };
        self.digest.update(json);
        self.file.write_all(json.as_bytes()).map_err(Failure::writing(&self.path))
    }

    fn mend_if_ready(&mut self) -> Result<(), Failure> {
        let Self { path, file, digest, settings, journal, mending } = self;
        if mending.holes.is_empty() {
            mending.splice(path, file, digest).map_err(Failure::writing(path))?;
            *journal = std::mem::take(mending).journal(path, settings)?;
        }
        Ok(())
    }
}

impl Output {
    pub fn reserve(args: &Args) -> Result<Reserved, Failure> {
        let path = args.output.as_deref().filter(|path| path.as_os_str() != "-");
        if let Some(path) = path.filter(|path| path.is_dir()) {
            return Err(Failure::writing(path)(io::ErrorKind::IsADirectory.into()));
        }
        match path {
            Some(path) if path.is_file() || !path.exists() => {
                Ok(Reserved::File(path.into(), reserve_file(path, args)?))
            }
            _ if args.resume => refuse!("--resume needs --output to be an ordinary file"),
            Some(path) => {
                let file = File::options().write(true).open(path);
                let file = file.map_err(Failure::writing(path))?;
                Ok(Reserved::Stream(Self::Special(path.into(), file)))
            }
            None => Ok(Reserved::Stream(Self::Standard)),
        }
    }

    /// Nothing is buffered, so that a kill loses nothing that was reported as proved.
    pub fn write(&mut self, outcome: &Outcome) -> Result<(), Failure> {
        match (self, outcome.certificate.as_ref().map(String::as_bytes)) {
            (Self::Standard, Some(json)) => {
                let mut output = io::stdout().lock();
                output.write_all(json).and_then(|()| output.flush()).map_err(Failure::Print)
            }
            (Self::Special(path, file), Some(json)) => {
                file.write_all(json).map_err(Failure::writing(path))
            }
            (Self::File(file), _) => file.write(outcome).map_err(resumable),
            (_, None) => Ok(()),
        }
    }

    /// Marks a file as finished, once it is on the disk.
    pub fn finish(self, input: Input, tally: Tally) -> Result<(), Failure> {
        let Self::File(output) = self else {
            return Ok(());
        };
        let Journaled { path, file, mut journal, digest, .. } = *output;
        let end = End { input, output_sha256: format!("{:x}", digest.finalize()), tally };
        (file.sync_data().map_err(Failure::writing(&path)))
            .and_then(|()| journal.write(&Record::End(end)))
            .and_then(|()| journal.sync())
            .map_err(resumable)
    }
}

fn resumable(failure: Failure) -> Failure {
    Failure::Refused(format!("{failure}; the output is incomplete, and --resume continues it"))
}

fn reserve_file(path: &Path, args: &Args) -> Result<File, Failure> {
    let name = path.display();
    if is_input(path, args) {
        refuse!("the output {name} is also the input");
    }
    let file = File::options().read(true).append(true).create(true).open(path);
    let file = file.map_err(Failure::writing(path))?;
    match lock(&file) {
        // The run that had the lock may have put a mended copy in the file's place.
        Ok(()) if is_replaced(&file, path) => return reserve_file(path, args),
        Ok(()) => {}
        Err(TryLockError::WouldBlock) => refuse!("another run is writing {name}"),
        // Some cluster file systems have no locks.
        Err(TryLockError::Error(error)) => {
            say(&format!("prove: cannot lock {name}, so let no other run write it: {error}"));
        }
    }
    if !args.resume && file.metadata().map_err(Failure::reading(path))?.len() > 0 {
        refuse!("{name} exists: add --resume to continue it, or remove it to start again");
    }
    Ok(file)
}

/// Waits for two seconds, since a run that was just killed holds its lock until it is gone.
fn lock(file: &File) -> Result<(), TryLockError> {
    for _ in 0..40 {
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => thread::sleep(Duration::from_millis(50)),
            result => return result,
        }
    }
    file.try_lock()
}

fn is_replaced(file: &File, path: &Path) -> bool {
    let handles = (file.try_clone().and_then(Handle::from_file), Handle::from_path(path));
    matches!(handles, (Ok(open), Ok(named)) if open != named)
}

fn is_input(output: &Path, args: &Args) -> bool {
    let input = match args.path() {
        Some(path) if path.is_file() => Handle::from_path(path),
        None if args.text().is_none() => Handle::stdin(),
        _ => return false,
    };
    matches!((input, Handle::from_path(output)), (Ok(input), Ok(output)) if input == output)
}

impl Reserved {
    /// Takes the tasks that an earlier run has done, and gives their tally.
    pub fn start(
        self,
        settings: &Settings,
        tasks: &mut Tasks<impl Iterator<Item = Entry>>,
        prover: &Prover,
    ) -> Result<(Output, Tally), Failure> {
        let (path, mut file) = match self {
            Self::Stream(output) => return Ok((output, Tally::default())),
            Self::File(path, file) => (path, file),
        };
        let Replay { kept, tally, mut mending } =
            resume::replay(&path, &file, settings, tasks, prover)?;
        let journal = mending.journal(&path, settings)?;
        let ending: &[u8] = if kept.lacks_newline { b"\n" } else { b"" };
        (file.set_len(kept.bytes).and_then(|()| file.write_all(ending)))
            .map_err(Failure::writing(&path))?;
        if tally.total() > 0 {
            // They count towards the exit code, so their causes are given again.
            mending.gaps.iter().for_each(|gap| say(&gap.message));
            let missing = match mending.holes.len() {
                0 => String::new(),
                count => format!(", with {count} to do in between"),
            };
            say(&format!("{}: resuming after {}{missing}", path.display(), tally.curves()));
        }
        let (digest, settings) = (kept.digest, settings.clone());
        let mut output = Journaled { path, file, digest, settings, journal, mending };
        output.mend_if_ready().map_err(resumable)?;
        Ok((Output::File(Box::new(output)), tally))
    }
}

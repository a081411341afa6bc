//! The file beside an output, with what its certificates cannot tell: the run's settings, the
//! entries that got no certificate, and whether the run came to its end. It has one record a line.

use crate::failure::{Failure, refuse};
use crate::outcome::Status;
use crate::report::Tally;
use crate::shard::{Input, Place, Shard};
use serde::{Deserialize, Serialize};
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};

/// How every journal begins.
const START: &[u8] = br#"{"run":"#;

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Record {
    Run(Settings),
    Gap(Gap),
    Waiting(Waiting),
    End(End),
}

/// The flags that decide which certificates an output holds.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Settings {
    pub claims: Vec<String>,
    pub shard: Option<Shard>,
}

impl Settings {
    pub fn flags(&self) -> String {
        let claims = self.claims.iter().map(|claim| format!("--claim {claim}"));
        let shard = self.shard.map(|shard| format!("--shard {shard}"));
        claims.chain(shard).collect::<Vec<_>>().join(" ")
    }
}

/// An entry with no certificate.
#[derive(Clone, Serialize, Deserialize)]
pub struct Gap {
    pub place: Place,
    pub status: Status,
    pub message: String,
}

/// A certificate that belongs in the middle of the output, and is not there yet.
#[derive(Clone, Serialize, Deserialize)]
pub struct Waiting {
    pub place: Place,
    pub json: String,
}

#[derive(Serialize, Deserialize)]
pub struct End {
    pub input: Input,
    pub output_sha256: String,
    pub tally: Tally,
}

pub fn path(output: &Path) -> PathBuf {
    with_suffix(output, ".journal")
}

pub fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}

/// The records of an output's journal, up to the first that is torn. A missing journal has none.
pub fn read(output: &Path) -> Result<impl Iterator<Item = Record> + use<>, Failure> {
    let lines = open(&path(output))?.into_iter().flat_map(|file| BufReader::new(file).lines());
    Ok(lines.map_while(|line| serde_json::from_str(&line.ok()?).ok()).fuse())
}

fn open(path: &Path) -> Result<Option<File>, Failure> {
    match File::open(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        other => other.map(Some).map_err(Failure::reading(path)),
    }
}

/// Refuses a file of the user's that has a journal's name.
fn require_replaceable(path: &Path) -> Result<(), Failure> {
    let mut start = Vec::new();
    if let Some(file) = open(path)? {
        file.take(START.len() as u64).read_to_end(&mut start).map_err(Failure::reading(path))?;
    }
    // A power cut can leave zeros in place of what was written.
    if !START.starts_with(&start) && start.iter().any(|&byte| byte != 0) {
        refuse!("{} is in the way of the output's journal: move it", path.display());
    }
    Ok(())
}

pub struct Journal {
    file: File,
    path: PathBuf,
    /// Its name until it replaces the old journal.
    draft: Option<PathBuf>,
}

impl Journal {
    /// A new journal, which leaves no trace unless it is installed.
    pub fn draft(output: &Path, settings: &Settings) -> Result<Self, Failure> {
        let path = path(output);
        let draft = with_suffix(&path, ".new");
        require_replaceable(&path)?;
        require_replaceable(&draft)?;
        let file = File::create(&draft).map_err(Failure::writing(&path))?;
        let mut journal = Self { file, path, draft: Some(draft) };
        journal.write(&Record::Run(settings.clone()))?;
        Ok(journal)
    }

    pub fn install(&mut self) -> Result<(), Failure> {
        let rename = |draft| fs::rename(draft, &self.path).map_err(Failure::writing(&self.path));
        self.draft.take().map_or(Ok(()), rename)
    }

    pub fn write(&mut self, record: &Record) -> Result<(), Failure> {
        let line = serde_json::to_string(record).map_err(io::Error::from);
        line.and_then(|line| self.file.write_all((line + "\n").as_bytes()))
            .map_err(Failure::writing(&self.path))
    }

    pub fn sync(&self) -> Result<(), Failure> {
        self.file.sync_data().map_err(Failure::writing(&self.path))
    }
}

impl Drop for Journal {
    fn drop(&mut self) {
        // A draft that stays is harmless: the next run replaces it.
        let _ = self.draft.as_ref().map(fs::remove_file);
    }
}

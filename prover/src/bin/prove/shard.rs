//! Deals the entries of an input to its shards in turn, which spreads a stretch of hard curves.

use jacert_prover::input::Entry;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use std::collections::VecDeque;
use std::fmt;
use std::str::FromStr;

/// Shard `number` of `count`, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Shard {
    pub number: u64,
    pub count: u64,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.split_once('/').map(|(number, count)| (number.parse(), count.parse())) {
            Some((Ok(number), Ok(count))) if (1..=count).contains(&number) => {
                Ok(Self { number, count })
            }
            _ => Err("expected I/N with I from 1 to N, such as 1/8"),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.count)
    }
}

impl TryFrom<String> for Shard {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse()
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        shard.to_string()
    }
}

/// Which entry of the whole input is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    /// From 0. Bad entries count.
    pub index: u64,
    pub line: usize,
    /// Tells the entry from others, wherever it moves.
    pub fingerprint: u32,
}

pub struct Task {
    pub place: Place,
    pub entry: Entry,
}

/// What the shards of one input have in common.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Input {
    pub entries: u64,
    /// Of the labels and the curves, however they were spelled.
    pub sha256: String,
}

/// The entries of one shard, or of the whole input.
pub struct Tasks<I> {
    entries: I,
    shard: Option<Shard>,
    read: u64,
    digest: Sha256,
    returned: VecDeque<Task>,
}

impl<I> Tasks<I> {
    pub fn new(entries: I, shard: Option<Shard>) -> Self {
        Self { entries, shard, read: 0, digest: Sha256::new(), returned: VecDeque::new() }
    }

    /// Makes tasks that were taken the next ones again.
    pub fn put_back(&mut self, tasks: impl Iterator<Item = Task>) {
        self.returned.extend(tasks);
    }

    pub fn entries(&self) -> &I {
        &self.entries
    }

    /// Describes all that was read, the other shards' entries included.
    pub fn input(self) -> Input {
        Input { entries: self.read, sha256: format!("{:x}", self.digest.finalize()) }
    }
}

impl<I: Iterator<Item = Entry>> Iterator for Tasks<I> {
    type Item = Task;

    fn next(&mut self) -> Option<Task> {
        if let Some(task) = self.returned.pop_front() {
            return Some(task);
        }
        self.entries.find_map(|entry| {
            let content = (&entry.label, entry.curve.as_ref().map_err(|error| &error.cause));
            let digest = Sha256::digest(serde_json::to_vec(&content).unwrap_or_default());
            self.digest.update(digest);
            let fingerprint = u32::from_be_bytes(std::array::from_fn(|i| digest[i]));
            let place = Place { index: self.read, line: entry.line, fingerprint };
            self.read += 1;
            let ours = |shard: Shard| place.index % shard.count + 1 == shard.number;
            self.shard.is_none_or(ours).then_some(Task { place, entry })
        })
    }
}

//! `prove merge`: joins the outputs of all shards into what a single run writes.

use crate::answer::to_json;
use crate::failure::{Failure, refuse};
use crate::journal::{self, End, Record};
use crate::report::{Tally, say};
use crate::shard::Shard;
use sha2::{Digest, Sha256};
use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

/// The output of a shard that has finished.
struct Part<'a> {
    path: &'a Path,
    shard: Shard,
    claims: Vec<String>,
    end: End,
    /// The indices of its entries with no certificate.
    gaps: VecDeque<u64>,
    lines: BufReader<Reopening<'a>>,
}

/// Writes nothing unless every shard is there, finished and unchanged.
pub fn merge(paths: &[PathBuf]) -> Result<(), Failure> {
    let mut parts = paths.iter().map(|path| Part::open(path)).collect::<Result<Vec<_>, _>>()?;
    parts.sort_by_key(|part| part.shard.number);
    require_one_run(&parts)?;
    let entries = parts.first().map_or(0, |part| part.end.input.entries);
    let mut output = BufWriter::new(io::stdout().lock());
    for (index, turn) in (0..entries).zip((0..parts.len()).cycle()) {
        let part = &mut parts[turn];
        if let Some(json) = part.take(index, entries > 1).map_err(Failure::reading(part.path))? {
            output.write_all(json.as_bytes()).map_err(Failure::Print)?;
        }
    }
    output.flush().map_err(Failure::Print)?;
    let tally: Tally = parts.iter().map(|part| part.end.tally).sum();
    say(&format!("merged {}: {tally}", tally.curves()));
    Ok(())
}

/// The parts are sorted.
fn require_one_run(parts: &[Part]) -> Result<(), Failure> {
    for (one, other) in parts.iter().zip(parts.iter().skip(1)) {
        let cause = if one.shard.count != other.shard.count {
            format!("are the shards {} and {}", one.shard, other.shard)
        } else if one.end.input != other.end.input {
            "come from different inputs; after a change to the table, resume every shard".into()
        } else if one.claims != other.claims {
            "have different claims".into()
        } else if one.shard == other.shard {
            format!("are both shard {}", one.shard)
        } else {
            continue;
        };
        refuse!("cannot merge: {} and {} {cause}", one.path.display(), other.path.display());
    }
    let count = parts.first().map_or(0, |part| part.shard.count);
    let absent = |number: &u64| parts.binary_search_by_key(number, |p| p.shard.number).is_err();
    let missing: Vec<_> = (1..=count).filter(absent).take(20).map(|i| i.to_string()).collect();
    let list = missing.join(", ");
    match count.saturating_sub(parts.len() as u64) {
        0 => Ok(()),
        1 => refuse!("cannot merge: shard {list} of {count} is missing"),
        2..=20 => refuse!("cannot merge: shards {list} of {count} are missing"),
        all => refuse!("cannot merge: shards {list} and {} more of {count} are missing", all - 20),
    }
}

impl<'a> Part<'a> {
    fn open(path: &'a Path) -> Result<Self, Failure> {
        let cannot = format!("cannot merge: {}", path.display());
        let mut digest = Sha256::new();
        (File::open(path).and_then(|mut file| io::copy(&mut file, &mut digest)))
            .map_err(Failure::reading(path))?;
        let mut records = journal::read(path)?;
        let Some(Record::Run(settings)) = records.next() else {
            let journal = journal::path(path);
            refuse!("{cannot} has no journal {}, which --output writes", journal.display());
        };
        let Some(shard) = settings.shard else {
            refuse!("{cannot} was written without --shard");
        };
        let mut gaps = VecDeque::new();
        let end = loop {
            match records.next() {
                Some(Record::Gap(gap)) => gaps.push_back(gap.place.index),
                Some(Record::End(end)) => break end,
                _ => refuse!("{cannot}, shard {shard}, is unfinished: continue it with --resume"),
            }
        };
        if format!("{:x}", digest.finalize()) != end.output_sha256 {
            refuse!("{cannot}, shard {shard}, was cut short or changed after it was written");
        }
        let lines = BufReader::with_capacity(1 << 15, Reopening { path, position: 0 });
        Ok(Self { path, shard, claims: settings.claims, end, gaps, lines })
    }

    /// The certificate of the shard's next entry, which has this index.
    fn take(&mut self, index: u64, compact: bool) -> io::Result<Option<String>> {
        if self.gaps.front() == Some(&index) {
            self.gaps.pop_front();
            return Ok(None);
        }
        let mut line = String::new();
        if self.lines.read_line(&mut line)? == 0 {
            return Err(io::Error::other("it has fewer certificates than its journal says"));
        }
        Ok(Some(if compact { line } else { to_json(&serde_json::from_str(&line)?, false) }))
    }
}

/// A file that is open only during a read, since there can be more shards than file descriptors.
struct Reopening<'a> {
    path: &'a Path,
    position: u64,
}

impl Read for Reopening<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut file = File::open(self.path)?;
        file.seek(SeekFrom::Start(self.position))?;
        let count = file.read(buffer)?;
        self.position += count as u64;
        Ok(count)
    }
}

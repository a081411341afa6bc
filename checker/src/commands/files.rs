//! Finds files, and turns their bytes into UTF-8.

use flate2::bufread::MultiGzDecoder;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::{Path, PathBuf};

/// The JSON files below a folder, by name. Hidden entries and links to folders are left out.
pub fn below(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let (mut files, mut folders) = (Vec::new(), vec![folder.to_owned()]);
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let name = entry.file_name().to_string_lossy().to_lowercase();
            let is_json = |end: &&str| name.trim_end_matches(".gz").ends_with(end);
            if name.starts_with('.') {
                continue;
            } else if entry.file_type()?.is_dir() {
                folders.push(entry.path());
            } else if [".json", ".jsonl", ".ndjson"].iter().any(is_json) {
                files.push(entry.path());
            }
        }
    }
    files.sort();
    Ok(files)
}

/// The text of a file or of standard input, which may be gzipped, and may be in UTF-16 as PowerShell saves it.
pub fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    let mut input: Box<dyn Read> =
        if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut start = head(&mut input)?;
    if start.starts_with(&[0x1f, 0x8b]) {
        input = Box::new(MultiGzDecoder::new(BufReader::new(Cursor::new(start).chain(input))));
        start = head(&mut input)?;
    }
    // Without a mark, it takes two characters to tell UTF-16 from the zeros that a power cut leaves.
    let unit: Option<Join> = match start[..] {
        [0xff, 0xfe, ..] | [1..=255, 0, 1..=255, 0] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=255, 0, 1..=255] => Some(u16::from_be_bytes),
        _ => None,
    };
    let text = Cursor::new(start).chain(input);
    Ok(match unit {
        Some(join) => {
            Box::new(Utf16 { input: BufReader::new(text), join, decoded: Cursor::default() })
        }
        None => Box::new(text),
    })
}

fn head(input: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    input.take(4).read_to_end(&mut head)?;
    Ok(head)
}

type Join = fn([u8; 2]) -> u16;

/// Decodes one character at a time.
struct Utf16<R> {
    input: R,
    join: Join,
    decoded: Cursor<Vec<u8>>,
}

impl<R: BufRead> Read for Utf16<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.decoded.fill_buf()?.is_empty() && !self.input.fill_buf()?.is_empty() {
            let units = std::iter::from_fn(|| {
                let mut pair = [0; 2];
                self.input.read_exact(&mut pair).ok().map(|()| (self.join)(pair))
            });
            self.decoded = Cursor::new(match char::decode_utf16(units).next() {
                Some(Ok(character)) => character.to_string().into_bytes(),
                // No UTF-8 has this byte, so half a character spoils its certificate and no other.
                Some(Err(_)) => vec![0xff],
                None => return Err(io::Error::other("it is not UTF-16")),
            });
        }
        self.decoded.read(buffer)
    }
}

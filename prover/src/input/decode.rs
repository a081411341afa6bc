//! Turns bytes into text. Nothing else knows of compression, encodings or line endings.

use flate2::bufread::GzDecoder;
use std::io::{self, BufRead, Chain, Cursor, Read};

/// Stands in the text for bytes that are not in its encoding.
pub const UNDECODED: char = char::REPLACEMENT_CHARACTER;
pub const NOT_TEXT: &str = "this is not UTF-8 or UTF-16 text: save the file as UTF-8";

enum Source<R> {
    Plain(R),
    /// The first bytes were read to tell that it is compressed.
    Gzip(Box<GzDecoder<Chain<Cursor<Vec<u8>>, R>>>),
    Ended,
}

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

pub struct Decoder<R> {
    source: Source<R>,
    /// Bytes that were read and are not decoded.
    bytes: Vec<u8>,
    encoding: Option<Encoding>,
    after_return: bool,
}

impl<R: BufRead> Decoder<R> {
    pub fn new(source: R) -> Self {
        let source = Source::Plain(source);
        Self { source, bytes: Vec::new(), encoding: None, after_return: false }
    }

    /// Appends some text, in which LF ends every line. It is false at the end of the input, and
    /// after a failure.
    pub fn append(&mut self, text: &mut String) -> io::Result<bool> {
        if matches!(self.source, Source::Ended) && self.bytes.is_empty() {
            return Ok(false);
        }
        let encoding = match self.encoding {
            Some(encoding) => self.read().map(|()| encoding),
            None => self.detect(),
        };
        let encoding = encoding.inspect_err(|_| {
            self.source = Source::Ended;
            self.bytes.clear();
        })?;
        let decoded = self.decode(encoding);
        let after_return = self.after_return;
        if !decoded.is_empty() {
            self.after_return = decoded.ends_with('\r');
        }
        let decoded = decoded.strip_prefix('\n').filter(|_| after_return).unwrap_or(&decoded);
        // Joining files leaves their byte-order marks in the middle.
        if decoded.contains('\r') || decoded.contains('\u{feff}') {
            *text += &decoded.replace("\r\n", "\n").replace('\r', "\n").replace('\u{feff}', "");
        } else {
            *text += decoded;
        }
        Ok(true)
    }

    fn read(&mut self) -> io::Result<()> {
        let mut chunk = [0; 8192];
        let result = match &mut self.source {
            Source::Plain(source) => source.read(&mut chunk),
            Source::Gzip(source) => source.read(&mut chunk),
            Source::Ended => Ok(0),
        };
        match result {
            Ok(0) => self.next_member()?,
            Ok(count) => self.bytes.extend(&chunk[..count]),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }

    /// Ends the input, unless another gzip stream follows. Tapes and some servers pad with zeros.
    fn next_member(&mut self) -> io::Result<()> {
        let Source::Gzip(source) = std::mem::replace(&mut self.source, Source::Ended) else {
            return Ok(());
        };
        let mut rest = source.into_inner();
        loop {
            let bytes = rest.fill_buf()?;
            match bytes.iter().take_while(|&&byte| byte == 0).count() {
                0 if bytes.is_empty() => return Ok(()),
                0 => break,
                zeros => rest.consume(zeros),
            }
        }
        self.source = Source::Gzip(Box::new(GzDecoder::new(rest)));
        Ok(())
    }

    fn detect(&mut self) -> io::Result<Encoding> {
        while self.bytes.len() < 4 && !matches!(self.source, Source::Ended) {
            self.read()?;
        }
        let refuse = |cause| Err(io::Error::other(cause));
        let encoding = match self.bytes[..] {
            [0x1f, 0x8b, ..] => {
                let Source::Plain(rest) = std::mem::replace(&mut self.source, Source::Ended) else {
                    return refuse("it is compressed twice, or cut short");
                };
                let head = Cursor::new(std::mem::take(&mut self.bytes));
                self.source = Source::Gzip(Box::new(GzDecoder::new(head.chain(rest))));
                return self.detect();
            }
            [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
                return refuse("it is an archive or a workbook: unpack it, or save it as CSV");
            }
            [0xfd, b'7', b'z', b'X', ..] | [b'B', b'Z', b'h', ..] | [0x28, 0xb5, 0x2f, ..] => {
                return refuse("it is compressed, and not with gzip: unpack it");
            }
            [b'%', b'P', b'D', b'F', ..] => return refuse("it is a PDF: copy the equations out"),
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
                return refuse("it is UTF-32: use UTF-8");
            }
            // Text has no NUL, so one beside the first letter shows UTF-16 even without its mark.
            [0xff, 0xfe, ..] | [1..0x80, 0, ..] => Encoding::Utf16(u16::from_le_bytes),
            [0xfe, 0xff, ..] | [0, 1..0x80, ..] => Encoding::Utf16(u16::from_be_bytes),
            _ => Encoding::Utf8,
        };
        self.encoding = Some(encoding);
        Ok(encoding)
    }

    /// Takes the bytes, but for a character of which the rest may yet come.
    fn decode(&mut self, encoding: Encoding) -> String {
        let (bytes, ended) = (&self.bytes, matches!(self.source, Source::Ended));
        let mut end = bytes.len();
        let text = match encoding {
            Encoding::Utf8 => {
                let last = bytes[end.saturating_sub(3)..].utf8_chunks().last();
                end -= last.filter(|_| !ended).map_or(0, |chunk| match chunk.invalid() {
                    start @ [0xc0..=0xff, ..] => start.len(),
                    _ => 0,
                });
                String::from_utf8_lossy(&bytes[..end]).into_owned()
            }
            Encoding::Utf16(join) => {
                let mut units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(join).collect();
                if !ended {
                    units.pop_if(|unit| (0xd800..0xdc00).contains(unit));
                    end = 2 * units.len();
                } else if end % 2 == 1 {
                    units.push(UNDECODED as u16);
                }
                String::from_utf16_lossy(&units)
            }
        };
        self.bytes.drain(..end);
        text
    }
}

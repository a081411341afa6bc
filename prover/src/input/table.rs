//! CSV and TSV with a header.

use super::columns::{Columns, MAX_CELLS};
use super::fault::Fault;
use super::phrase::has_mathematics;
use super::window::Window;
use super::{Entry, blanks};
use csv_core::{ReadFieldResult, ReaderBuilder};
use std::borrow::Cow;
use std::io::BufRead;

/// How many lines may stand above the header, and how many one row may span.
const MAX_TITLE: usize = 8;
const MAX_ROW: usize = 64;

pub struct Table {
    splitter: Splitter,
    columns: Columns,
}

struct Splitter {
    separator: char,
    reader: csv_core::Reader,
}

impl Splitter {
    fn new(separator: u8) -> Self {
        Self {
            separator: separator.into(),
            reader: ReaderBuilder::new().delimiter(separator).build(),
        }
    }

    /// The error is the offset of a quote that does not close at the end of a cell.
    fn cells<'a>(&mut self, row: &'a str) -> Result<Vec<Cow<'a, str>>, usize> {
        let (mut cells, mut rest) = (Vec::new(), Some(row));
        while let Some(text) =
            rest.map(|text| text.trim_start_matches(' ')).filter(|_| cells.len() < MAX_CELLS)
        {
            let (cell, length) = if text.starts_with('"') {
                self.quoted(text).ok_or(row.len() - text.len())?
            } else {
                let length = self.bare(text);
                (text[..length].into(), length)
            };
            cells.push(cell);
            rest = text[length..].strip_prefix(self.separator);
        }
        Ok(cells)
    }

    /// The length of a cell without quotes. A list in it may hold separators.
    fn bare(&self, text: &str) -> usize {
        let (is_list, mut depth) = (text.starts_with('['), 0);
        let ends = |c| {
            depth += i32::from(c == '[') - i32::from(c == ']');
            c == self.separator && (c != ',' || !is_list || depth <= 0)
        };
        text.find(ends).unwrap_or(text.len())
    }

    fn quoted<'a>(&mut self, text: &str) -> Option<(Cow<'a, str>, usize)> {
        let (mut cell, mut length, mut chunk) = (Vec::new(), 0, [0; 256]);
        self.reader.reset();
        loop {
            let (result, read, written) =
                self.reader.read_field(&text.as_bytes()[length..], &mut chunk);
            cell.extend(&chunk[..written]);
            length += read;
            match result {
                ReadFieldResult::OutputFull => {}
                ReadFieldResult::Field { record_end: true } if read > 0 => return None,
                ReadFieldResult::Field { .. } => break length -= usize::from(read > 0),
                _ => break,
            }
        }
        // The library forgives stray quotes, by which one row could swallow the next.
        let (cell, raw) = (String::from_utf8(cell).ok()?, text[..length].trim_end());
        let is_sound =
            raw.ends_with('"') && raw.matches('"').count() == 2 + 2 * cell.matches('"').count();
        is_sound.then(|| (cell.into(), length))
    }
}

impl Table {
    fn with_header(line: &str) -> Option<Self> {
        let table = |separator: u8| {
            let mut splitter = Splitter::new(separator);
            let columns = Columns::named(&splitter.cells(line).ok()?)?;
            Some(Self { splitter, columns })
        };
        let separators = b",;|\t".iter().filter(|&&s| s == b',' || line.contains(char::from(s)));
        separators.copied().filter_map(table).max_by_key(|table| table.columns.count())
    }

    /// Passes over a header at the start of the input, with any title above it. A table of one
    /// column is left to be read as any other list of curves.
    pub fn start<R: BufRead>(window: &mut Window<R>) -> Option<Self> {
        let (mut at, mut titles, mut found) = (0, 0, None);
        while titles < MAX_TITLE && window.byte(at).is_some() {
            let head = window.head(at).trim_start();
            let is_column = matches!(head.as_bytes(), [b'#', b',' | b';' | b'\t', ..]);
            let is_blank = head.is_empty() || (blanks::is_comment(head) && !is_column);
            let is_title =
                !has_mathematics(head) || head.trim_start_matches('"').starts_with("sep=");
            if head.starts_with(['{', '[']) || head.starts_with("/*") {
                break;
            }
            let Ok(end) = window.line_end(at) else { break };
            let next = end + usize::from(window.byte(end).is_some());
            if is_blank && at == 0 {
                if blanks::may_be_row(window.head(0)) {
                    window.comments.add(window.line);
                }
                window.advance(next);
                continue;
            } else if !is_blank {
                match Self::with_header(&window.text()[at..end]) {
                    Some(table) => found = Some((table, next)),
                    None if !is_title
                        || found.as_ref().is_some_and(|(t, _)| t.columns.count() > 1) =>
                    {
                        break;
                    }
                    None => {}
                }
                titles += 1;
            }
            at = next;
        }
        let (table, end) = found?;
        window.advance(end);
        (table.columns.count() > 1).then_some(table)
    }

    /// The entry of the row that starts here, unless it is blank, a comment or a header.
    pub fn row<R: BufRead>(&mut self, window: &mut Window<R>) -> Option<Entry> {
        let entry = self.read(window).unwrap_or_else(|fault| Some(window.error(fault)));
        window.skip_line();
        entry
    }

    /// Leaves the window on the row's last line.
    fn read<R: BufRead>(&mut self, window: &mut Window<R>) -> Result<Option<Entry>, Fault> {
        let end = self.row_end(window)?;
        let row = &window.text()[..end];
        let cells = self.splitter.cells(row);
        // A first cell such as `#1`, `%a` or `#N/A` is no comment, unless a blank follows its mark.
        if blanks::is_comment(row.trim_start()) {
            let rest = row.trim_start().trim_start_matches(['#', '%', '/', '\\']);
            let fits = cells.as_ref().is_ok_and(|cells| cells.len() == self.columns.count());
            let is_row = fits && (has_mathematics(rest) || rest.starts_with(char::is_uppercase));
            if !is_row || rest.starts_with(' ') || self.columns.starts_with_curve() {
                if is_row && has_mathematics(rest) {
                    window.comments.add(window.line);
                }
                return Ok(None);
            }
        }
        let cells =
            cells.map_err(|at| Fault::at(at, "the quote does not close at the end of a cell"))?;
        if cells
            .iter()
            .all(|cell| cell.chars().all(|c| blanks::is_space(c) || c == '-' || c == ':'))
        {
            return Ok(None);
        }
        let found = self.columns.read(&cells, window.limits);
        if found.curve.is_err()
            && let Some(table) = Self::with_header(row).filter(|table| table.columns.count() > 1)
        {
            *self = table;
            return Ok(None);
        }
        let entry = window.entry(found);
        window.advance(end);
        Ok(Some(entry))
    }

    /// A cell in quotes may span lines, if the row then has as many cells as the header.
    fn row_end<R: BufRead>(&mut self, window: &mut Window<R>) -> Result<usize, String> {
        let first = window.line_end(0)?;
        let (mut start, mut end, mut quotes) = (0, first, 0);
        for _ in 0..MAX_ROW {
            quotes += window.text()[start..end].matches('"').count();
            if quotes % 2 == 0 {
                let fits = |cells: Vec<_>| cells.len() == self.columns.count();
                let is_whole =
                    end == first || self.splitter.cells(&window.text()[..end]).is_ok_and(fits);
                return Ok(if is_whole { end } else { first });
            }
            let Some(next) = window.byte(end).and_then(|_| window.line_end(end + 1).ok()) else {
                break;
            };
            (start, end) = (end, next);
        }
        Ok(first)
    }
}

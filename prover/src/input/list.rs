//! Streams a list of curves: a JSON array, or the `labels`, `columns` and `data` of an LMFDB download.

use super::columns::{self, Columns, MAX_CELLS, NO_EQUATION};
use super::fault::{Fault, Found, excerpt};
use super::limits::{LENGTH, Limits};
use super::phrase::{self, unquote};
use super::scope::Scope;
use super::tokens::{Kind, token_at};
use super::window::Window;
use super::{Entry, InputError, brackets, constructors, json};
use std::borrow::Cow;
use std::io::BufRead;

const SPACE: &[u8] = b" \t\n\\";

/// What the lists before `data` have said of it.
#[derive(Default)]
pub struct Legend {
    /// The last comes first.
    labels: Option<Vec<String>>,
    /// `Some(None)` if no column holds the curve.
    columns: Option<Option<Columns>>,
}

enum Content {
    Curves(Legend),
    Labels(Vec<String>),
    Columns(Vec<String>),
    /// After a fault in the whole list.
    Nothing,
}

pub struct List {
    line: usize,
    content: Content,
    /// How the items open, as the first shows.
    opening: Option<String>,
    /// The bytes that the labels or columns take.
    held: usize,
    /// The length of what follows the list in the JSON object around it.
    tail: Option<usize>,
    pub is_open: bool,
}

/// The length of `[`, `[*` or `{[`.
fn opener(text: &str) -> Option<usize> {
    ["[*", "{[", "["].iter().find(|opener| text.starts_with(**opener)).map(|opener| opener.len())
}

/// A closing bracket with a comma after it does not end the list.
fn is_stray(text: &str) -> bool {
    text.starts_with("],") || text.starts_with("*],")
}

/// Whether the members from an offset on are curves, and not the parts of one.
fn holds_curves<R: BufRead>(window: &mut Window<R>, from: usize) -> bool {
    let mut at = window.past(from, SPACE);
    while matches!(window.head(at).as_bytes(), [b'#', ..] | [b'/', b'/', ..]) {
        let Ok(end) = window.line_end(at) else { return false };
        at = window.past(end, SPACE);
    }
    match window.byte(at) {
        Some(b'{' | b'"' | b'\'' | b']') => true,
        Some(b'[') => {
            let end = window.past(at + 1, b"0123456789+-/*.,\"' \t\n\\");
            let (next, numbers) = (window.byte(end), &window.text()[at..end]);
            // The first list of [[f],[h]] holds only numbers, and may be cut short at its line's end.
            match next {
                Some(b']') | None => false,
                Some(b'[') => !numbers.contains(',') || !numbers.ends_with('\n'),
                _ => !numbers.contains(',') || numbers.contains(['"', '\'']),
            }
        }
        _ => constructors::is_constructor(token_at(window.head(at), 0).text),
    }
}

/// The curve of one item, where no names of columns are known.
pub fn item(text: &str, scope: &mut Scope, limits: Limits) -> Found {
    if text.starts_with('{') {
        return json::read(text, limits);
    } else if text.starts_with(['"', '\'']) {
        return phrase::read_alone(&unquote(text), limits);
    }
    let is_row = text.starts_with('[') && text.contains(['"', '\'']);
    let row = is_row.then(|| columns::unnamed(&columns::members(text), limits));
    row.flatten().unwrap_or_else(|| phrase::read(text, 0, scope, limits))
}

impl List {
    fn new(line: usize, content: Content, tail: Option<usize>) -> Self {
        Self { line, content, opening: None, held: 0, tail, is_open: true }
    }

    /// Enters a list of curves that starts here, or a list of a download. Any other is a statement.
    pub fn open<R: BufRead>(
        window: &mut Window<R>,
        legend: &mut Legend,
        scope: &mut Scope,
    ) -> Option<Self> {
        let head = window.head(0);
        let name = token_at(head, 0);
        let (name, start) = match name.kind {
            Kind::Word => {
                let sign = token_at(head, name.end());
                matches!(sign.kind, Kind::Assign | Kind::Equals).then_some(())?;
                let (name, end) = (name.text.to_owned(), sign.end());
                (name, window.past(end, SPACE))
            }
            _ => (String::new(), 0),
        };
        let inner = start + opener(window.head(start))?;
        let first = window.past(inner, SPACE);
        let holds_strings = matches!(window.byte(first), Some(b'"' | b'\''));
        let is_json = window.head(first).starts_with("{\"");
        let content = match &name[..] {
            "labels" if holds_strings => Content::Labels(Vec::new()),
            "columns" if holds_strings => Content::Columns(Vec::new()),
            "data" if legend.columns.is_some() || legend.labels.is_some() => {
                Content::Curves(std::mem::take(legend))
            }
            "" | "data" | "curves"
                if (!scope.is_script || is_json) && holds_curves(window, inner) =>
            {
                Content::Curves(Legend::default())
            }
            _ => return None,
        };
        let line = window.line;
        if !name.is_empty() {
            scope.spoil(&name, line, &format!("line {line}, a table, which is not kept"));
        }
        let list = Self::new(window.line, content, None);
        window.advance(inner);
        Some(list)
    }

    /// Enters the list that a JSON object of some length holds in a range.
    pub fn within<R: BufRead>(
        window: &mut Window<R>,
        range: std::ops::Range<usize>,
        length: usize,
    ) -> Self {
        window.advance(range.start + 1);
        Self::new(window.line, Content::Curves(Legend::default()), Some(length - range.end))
    }

    /// Reads one item, or the end of the list.
    pub fn step<R: BufRead>(
        &mut self,
        window: &mut Window<R>,
        legend: &mut Legend,
        scope: &mut Scope,
    ) -> Option<Entry> {
        if let Content::Curves(Legend { columns: Some(None), .. }) = self.content {
            self.content = Content::Nothing;
            return Some(
                window.error(format!("{NO_EQUATION}: download the curves with that column shown")),
            );
        }
        let first = match window.skip_blanks() {
            Ok(Some(first)) => first,
            Ok(None) => {
                self.is_open = false;
                let cause = format!(
                    "the list from line {} is not closed: the file may be cut short",
                    self.line
                );
                return Some(window.error(cause));
            }
            Err(error) => return Some(error.into()),
        };
        if first == ',' {
            window.advance(1);
            return None;
        }
        let head = window.head(0);
        if let Some(rest) = head.strip_prefix("*]").or(head.strip_prefix(']')) {
            let length =
                head.len() - rest.len() + self.tail.unwrap_or(usize::from(rest.starts_with('}')));
            if !is_stray(head) || self.tail.is_some() {
                window.byte(length - 1);
                window.advance(length.min(window.text().len()));
                return self.close(window.line, legend);
            }
        }
        let own = brackets::opening(window);
        let opening = self.opening.get_or_insert_with(|| own.clone()).clone();
        let stop =
            if first == '{' { brackets::object(window) } else { brackets::item(window, &own) };
        let fault = match stop {
            Ok(stop) if stop.closed && self.ends_item(window, stop.end) => {
                let found = self.read(&window.text()[..stop.end], scope, window.limits);
                let entry = found.map(|found| window.entry(found));
                window.advance(stop.end);
                return entry;
            }
            Ok(stop) if first == '{' => json::fault(&window.text()[..stop.end], stop.closed),
            Ok(_) => {
                format!("the brackets or quotes of `{}` do not match", excerpt(window.head(0)))
                    .into()
            }
            Err(cause) => Fault::from(cause),
        };
        let entry = window.error(fault);
        self.is_open = brackets::skip_item(window, &opening);
        // Items may have been lost, and then the labels no longer match.
        match &mut self.content {
            Content::Curves(legend) => legend.labels = None,
            content => *content = Content::Nothing,
        }
        Some(entry)
    }

    /// Whether what follows an offset may follow an item.
    fn ends_item<R: BufRead>(&self, window: &mut Window<R>, end: usize) -> bool {
        let next = window.past(end, b" \t");
        let is_stray = self.tail.is_none() && is_stray(window.head(next));
        !is_stray && window.byte(next).is_none_or(|byte| b",]*\n\\#/".contains(&byte))
    }

    fn read(&mut self, text: &str, scope: &mut Scope, limits: Limits) -> Option<Found> {
        match &mut self.content {
            Content::Nothing => None,
            Content::Labels(names) | Content::Columns(names) => {
                names.push(unquote(text).into_owned());
                self.held += text.len() + 8;
                let refusal = limits.admit(LENGTH, self.held).err()?;
                self.content = Content::Nothing;
                Some(Found::fault(refusal))
            }
            Content::Curves(Legend { labels, columns }) => {
                let found = match columns {
                    Some(Some(columns)) if text.starts_with('[') => {
                        columns.read(&columns::members(text), limits)
                    }
                    _ => item(text, scope, limits),
                };
                match labels.as_mut().map(Vec::pop) {
                    Some(None) => {
                        self.held += 1;
                        Some(found)
                    }
                    label => Some(found.named(label.flatten())),
                }
            }
        }
    }

    fn close(&mut self, line: usize, legend: &mut Legend) -> Option<Entry> {
        self.is_open = false;
        match std::mem::replace(&mut self.content, Content::Nothing) {
            Content::Labels(mut labels) => {
                labels.reverse();
                legend.labels = Some(labels);
            }
            Content::Columns(names) => {
                let names: Vec<_> = names.into_iter().take(MAX_CELLS).map(Cow::from).collect();
                legend.columns = Some(Columns::named(&names));
            }
            Content::Curves(Legend { labels: Some(left), .. }) if left.len() + self.held > 0 => {
                let cause = "`labels` and `data` differ in length, so the labels may be wrong";
                return Some(InputError::new(line, cause).into());
            }
            _ => {}
        }
        None
    }
}

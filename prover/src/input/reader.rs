//! Tells what form the next entry has, and hands it to the reader of that form.

use super::fault::Found;
use super::list::{Legend, List};
use super::scope::Scope;
use super::script::Statement;
use super::table::Table;
use super::tokens::{Kind, token_at};
use super::window::Window;
use super::{
    Entry, InputError, Limits, blanks, blocks, brackets, columns, json, phrase, statements,
};
use std::io::BufRead;

/// The entries of a stream, in order. A bad entry does not hide the later ones, and a stream with
/// no entry yields one error.
///
/// ```
/// use jacert_prover::input::Reader;
///
/// let text = "X1(13): y² + (x³ + x + 1)y = x⁵ + x⁴";
/// let entry = Reader::new(text.as_bytes()).next().unwrap();
/// assert_eq!(entry.label.as_deref(), Some("X1(13)"));
/// assert!(entry.curve.is_ok());
/// ```
pub struct Reader<R> {
    window: Window<R>,
    mode: Mode,
    scope: Scope,
    legend: Legend,
    /// The line of the last statement, on which another may follow.
    line: usize,
    is_empty: bool,
}

enum Mode {
    Start,
    Text,
    Table(Box<Table>),
    List(List),
    End,
}

impl<R: BufRead> Reader<R> {
    pub fn new(source: R) -> Self {
        Self::within(source, Limits::default())
    }

    /// A reader with raised limits.
    pub fn within(source: R, limits: Limits) -> Self {
        let (scope, legend) = Default::default();
        Self {
            window: Window::new(source, limits),
            mode: Mode::Start,
            scope,
            legend,
            line: 0,
            is_empty: true,
        }
    }

    /// What was passed over, in one line for the user. It is complete once the entries are spent.
    pub fn note(&self) -> Option<String> {
        None
    }

    /// Uses some of the input, or changes the mode.
    fn step(&mut self) -> Option<Entry> {
        let window = &mut self.window;
        match &mut self.mode {
            Mode::Start => {
                self.mode =
                    Table::start(window).map_or(Mode::Text, |table| Mode::Table(table.into()))
            }
            Mode::Table(table) if window.byte(0).is_some() => return table.row(window),
            Mode::List(list) if list.is_open => {
                return list.step(window, &mut self.legend, &mut self.scope);
            }
            Mode::Table(_) | Mode::List(_) => self.mode = Mode::Text,
            Mode::Text | Mode::End => match window.skip_blanks() {
                Ok(None) => self.mode = Mode::End,
                Ok(Some('{')) if is_object(window) => return self.object(),
                Ok(Some(_)) => return self.text(),
                Err(error) => return Some(error.into()),
            },
        }
        None
    }

    fn object(&mut self) -> Option<Entry> {
        let window = &mut self.window;
        let (fault, passed) = match brackets::object(window) {
            Ok(stop) if stop.closed => match after_object(window, stop.end) {
                Some(next) => {
                    let text = &window.text()[..stop.end];
                    let found = json::read(text, window.limits);
                    if let Some(range) = json::inner_list(text, &found) {
                        self.mode = Mode::List(List::within(window, range, next));
                        return None;
                    }
                    let entry = window.entry(found);
                    window.advance(next);
                    return Some(entry);
                }
                None => (json::fault(&window.text()[..stop.end], true), stop.end),
            },
            Ok(stop) => (json::fault(&window.text()[..stop.end], false), 0),
            Err(cause) => (cause.into(), 0),
        };
        let entry = window.error(fault);
        window.advance(passed);
        brackets::skip_object(window);
        Some(entry)
    }

    fn text(&mut self) -> Option<Entry> {
        let window = &mut self.window;
        let prompt = blanks::prompt(window.head(0));
        if prompt > 0 {
            window.advance(prompt);
            return None;
        }
        if let Some(list) = List::open(window, &mut self.legend) {
            self.mode = Mode::List(list);
            return None;
        }
        if std::mem::replace(&mut self.line, window.line) < window.line
            && let Ok(end) = window.line_end(0)
            && let Some(found) = row(window.text()[..end].trim_end(), window.limits)
        {
            let entry = window.entry(found);
            window.advance(end);
            return Some(entry);
        }
        if let Some((block, is_function)) = blocks::start(window) {
            let line = window.line;
            let cause = match blocks::skip(window, block) {
                Ok(()) if is_function => return None,
                Ok(()) => "loops and conditions are not run: list the curves".into(),
                Err(fault) => fault.cause,
            };
            self.scope.distrust(line);
            return Some(InputError::new(line, cause).into());
        }
        self.statement()
    }

    fn statement(&mut self) -> Option<Entry> {
        let (window, scope) = (&mut self.window, &mut self.scope);
        let extent = match statements::extent(window, scope) {
            Ok(extent) => extent,
            Err(cause) => {
                let entry = window.error(cause);
                window.skip_line();
                return Some(entry);
            }
        };
        let (text, line, limits) = (&window.text()[..extent.end], window.line, window.limits);
        let found = match extent.doubt {
            Some(doubt) => {
                scope.distrust(line);
                Some(Found::fault(doubt))
            }
            None if is_punctuation(text) => None,
            None => Statement { text, line, scope, limits }.read(),
        };
        let entry = found.map(|found| window.entry(found));
        window.advance(extent.next);
        entry
    }

    /// The faults that show only later, at the line that the reading has reached.
    fn late_error(&mut self) -> Option<Entry> {
        let (at_end, line) = (matches!(self.mode, Mode::End), self.window.line);
        let error = self.scope.take_unused(at_end).or_else(|| {
            let failure = self.window.failure.take_if(|_| at_end);
            let empty = || InputError::new(1, "the input is empty: it holds no curve");
            failure
                .map(|cause| InputError::new(line, cause))
                .or((at_end && self.is_empty).then(empty))
        })?;
        Some(Entry { line, ..error.into() })
    }
}

impl<R: BufRead> Iterator for Reader<R> {
    type Item = Entry;

    fn next(&mut self) -> Option<Entry> {
        loop {
            let at_end = matches!(self.mode, Mode::End);
            let Some(mut entry) = self.late_error().or_else(|| self.step()) else {
                if at_end {
                    return None;
                }
                continue;
            };
            // An entry that the input's failure cut short has that failure for its cause.
            if let Err(error) = &mut entry.curve
                && self.window.text().is_empty()
                && let Some(failure) = self.window.failure.take()
            {
                error.cause = failure;
            }
            self.is_empty = false;
            return Some(entry);
        }
    }
}

/// Whether a brace opens an object, and not a group of LaTeX or a list of GP.
fn is_object<R: BufRead>(window: &mut Window<R>) -> bool {
    if window.byte(1) == Some(b'"') {
        return true;
    }
    let head = window.head(0);
    let first = token_at(head, 1);
    match first.kind {
        Kind::Word => token_at(head, first.end()).kind == Kind::Colon,
        _ => !matches!(first.kind, Kind::Open | Kind::Number | Kind::Fraction | Kind::Minus),
    }
}

/// The offset after the comma or semicolon that may follow an object. None if anything but another
/// object or a comment comes next on its line.
fn after_object<R: BufRead>(window: &mut Window<R>, end: usize) -> Option<usize> {
    let next = window.past(end, b" \t,;");
    let rest = window.head(next).trim_start();
    (rest.is_empty() || rest.starts_with('{') || blanks::is_comment(rest)).then_some(next)
}

fn is_punctuation(text: &str) -> bool {
    let first = token_at(text, 0);
    let is_mark = matches!(first.kind, Kind::Stop | Kind::Comma);
    if is_mark { token_at(text, first.end()) } else { first }.kind == Kind::End
}

/// A line of Sutherland's tables, `label:[f,h]`, or one whose cells are parted by tabs.
fn row(line: &str, limits: Limits) -> Option<Found> {
    if line.ends_with(']')
        && let Some((label, list)) = line.rsplit_once(":[")
        && !(label.contains(['=', '"', ';', '$'])
            || [" #", "//", "/*"].iter().any(|mark| label.contains(mark)))
    {
        let curve = phrase::curve(line, line.len() - list.len() - 1, &mut Scope::default(), limits);
        let label = Some(label.trim_end()).filter(|label| !label.is_empty());
        return Some(Found { label: label.map(String::from), curve });
    }
    line.contains('\t').then_some(())?;
    let cells = line.split('\t').map(str::trim).filter(|cell| !cell.is_empty());
    let cells = cells.take_while(|cell| !blanks::is_comment(cell)).take(columns::MAX_CELLS);
    let cells: Vec<_> = cells.map(phrase::unquote).collect();
    let is_download = cells.len() > 2 && line.starts_with('"');
    (cells.len() > 1).then(|| columns::unnamed(&cells, limits))?.or_else(|| {
        is_download.then(|| Found::fault("no cell holds [[f],[h]]: add the column of equations"))
    })
}

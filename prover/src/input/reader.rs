//! Tells what form the next entry has, and hands it to the reader of that form.

use super::blocks::Block;
use super::effects::Effects;
use super::fault::Found;
use super::list::{Legend, List};
use super::queue::{Queue, Standing};
use super::rows::Numbering;
use super::scope::Scope;
use super::script::{Finding, Statement};
use super::table::Table;
use super::tokens::{Kind, token_at};
use super::window::Window;
use super::{Entry, InputError, Limits, blanks, blocks, brackets, json, rows, statements};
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
    numbering: Numbering,
    queue: Queue,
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
        let (scope, legend, numbering, queue) = Default::default();
        Self {
            window: Window::new(source, limits),
            mode: Mode::Start,
            scope,
            legend,
            line: 0,
            numbering,
            queue,
        }
    }

    /// What was passed over, in one line for the user. It is complete once the entries are spent.
    pub fn note(&self) -> Option<String> {
        self.scope.note.words(&self.window.comments)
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
            Mode::End => {}
            Mode::Text => match window.skip_blanks() {
                Ok(None) => self.finish(),
                Ok(Some('{')) if is_object(window, self.scope.is_script) => return self.object(),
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
        for (line, text) in window.doubtful.drain(..) {
            Effects::of(&text, &self.scope).apply_to_definitions(line, &mut self.scope);
        }
        let prefix = prefix(window.head(0));
        if prefix > 0 {
            window.advance(prefix);
            return None;
        }
        if let Some(list) = List::open(window, &mut self.legend, &mut self.scope) {
            self.mode = Mode::List(list);
            return None;
        }
        if std::mem::replace(&mut self.line, window.line) < window.line
            && let Ok(end) = window.line_end(0)
            && let Some(curves) = rows::read(window.text()[..end].trim_end(), window.limits)
        {
            let finding = |found| Finding { offset: 0, found, standing: Standing::Sure };
            self.take(curves.into_iter().map(finding).collect(), end);
            return None;
        }
        let read = match blocks::start(window, self.scope.is_magma()) {
            Some(block) => self.block(&block),
            None => self.statement(),
        };
        let entry = self.window.error(read.err()?);
        self.window.skip_line();
        Some(entry)
    }

    /// Queues what was found in the text up to an offset, and goes on from there.
    fn take(&mut self, findings: Vec<Finding>, end: usize) {
        let (mut at, mut entries) = (0, Vec::new());
        for Finding { offset, found, standing } in findings {
            self.window.advance(offset - std::mem::replace(&mut at, offset));
            entries.push((self.window.entry(found), standing));
        }
        self.window.advance(end - at);
        for (entry, standing) in entries {
            self.push(entry, standing);
        }
    }

    fn push(&mut self, mut entry: Entry, mut standing: Standing) {
        // An entry that the input's failure cut short has that failure for its cause.
        if let Err(error) = &mut entry.curve
            && self.window.text().is_empty()
            && let Some(failure) = self.window.failure.take()
        {
            (error.cause, standing) = (failure, Standing::Sure);
        }
        self.queue.push(entry, standing);
    }

    fn block(&mut self, block: &Block) -> Result<(), String> {
        let (window, scope) = (&mut self.window, &mut self.scope);
        let Some(end) = blocks::end(window, block.layout)? else {
            let found = Found::fault("the function or loop has no end");
            let end = window.text().len();
            self.take(vec![Finding { offset: 0, found, standing: Standing::Sure }], end);
            return Ok(());
        };
        let (text, line, limits) = (&window.text()[..end], window.line, window.limits);
        let findings = Statement { text, line, scope, limits }.block(block);
        self.take(findings, end);
        Ok(())
    }

    fn statement(&mut self) -> Result<(), String> {
        let (window, scope) = (&mut self.window, &mut self.scope);
        let extent = statements::extent(window, scope)?;
        let starts_with_digit = window.text().starts_with(|c: char| c.is_ascii_digit());
        let number_below = starts_with_digit.then(|| number_at(window, extent.next)).flatten();
        let (text, line, limits) = (&window.text()[..extent.end], window.line, window.limits);
        let number = match extent.doubt {
            Some(doubt) => {
                Effects::of(text, scope).apply(line, &doubt.blame(line), scope);
                Err(doubt)
            }
            None => self.numbering.read(text, number_below),
        };
        let findings = match number {
            Err(fault) => {
                vec![Finding { offset: 0, found: Found::fault(fault), standing: Standing::Sure }]
            }
            Ok(_) if is_punctuation(text) => Vec::new(),
            Ok(None) => Statement { text, line, scope, limits }.read(),
            Ok(Some((number, length))) => {
                let mut findings = Statement { text: &text[length..], line, scope, limits }.read();
                for finding in &mut findings {
                    finding.offset += length;
                    finding.found.label.get_or_insert_with(|| number.clone());
                }
                findings
            }
        };
        self.take(findings, extent.next);
        Ok(())
    }

    /// Settles what only the end of the input shows.
    fn finish(&mut self) {
        self.mode = Mode::End;
        self.scope.close();
        let has_entries = self.queue.settle(&mut self.scope);
        let line = self.window.line;
        let error = match (self.window.failure.take(), self.note()) {
            (Some(cause), _) => InputError::new(line, cause),
            _ if has_entries => return,
            (None, None) if !self.scope.is_script && self.scope.is_empty() => {
                InputError::new(1, "the input is empty: it holds no curve")
            }
            (None, _) => InputError::new(1, NO_CURVE),
        };
        self.queue.push(Entry { line, ..error.into() }, Standing::Sure);
    }
}

const NO_CURVE: &str = "the input holds no curve: write an equation such as y^2 = f, \
    or call HyperellipticCurve or Curve outside any function";

impl<R: BufRead> Iterator for Reader<R> {
    type Item = Entry;

    fn next(&mut self) -> Option<Entry> {
        loop {
            let entry = self.queue.pop(&mut self.scope, false);
            if entry.is_some() || matches!(self.mode, Mode::End) {
                return entry;
            } else if let Some(entry) = self.step() {
                self.push(entry, Standing::Sure);
            }
        }
    }
}

/// The length of what stands before a statement and changes nothing: a prompt, or a request for timing.
fn prefix(line: &str) -> usize {
    let is_main = line.starts_with("if __name__") && line.trim_end().ends_with(':');
    match line.strip_prefix("time ") {
        Some(rest) if rest.starts_with(char::is_alphabetic) && rest.contains(['(', '=']) => {
            "time ".len()
        }
        _ if is_main => line.len(),
        _ => blanks::prompt(line),
    }
}

/// Whether a brace opens an object, and not a group of LaTeX or a list of GP.
fn is_object<R: BufRead>(window: &mut Window<R>, is_script: bool) -> bool {
    let next = window.past(1, b" \t\n");
    if window.byte(next) == Some(b'"') || is_script {
        return window.byte(next) == Some(b'"');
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

/// The number that starts the text from an offset on, or as much of it as a row's number may have.
fn number_at<R: BufRead>(window: &mut Window<R>, offset: usize) -> Option<u64> {
    let start = window.past(offset, b" \t\n");
    let digits = (start..start + 18).map_while(|at| window.byte(at).filter(u8::is_ascii_digit));
    digits.map(|digit| u64::from(digit - b'0')).reduce(|number, digit| 10 * number + digit)
}

fn is_punctuation(text: &str) -> bool {
    let first = token_at(text, 0);
    let is_mark = matches!(first.kind, Kind::Stop | Kind::Comma);
    if is_mark { token_at(text, first.end()) } else { first }.kind == Kind::End
}

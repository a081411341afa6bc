//! Shows the searches at work: every stage with `--verbose`, and on a terminal a bar, with the stage and
//! the bounds of a curve that takes long.

use crate::report::{escape, say};
use crate::worker::Note;
use indicatif::{ProgressBar, ProgressFinish, ProgressState, ProgressStyle};
use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal};
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// A curve is shown below the bar once it has taken this long.
const LONG: Duration = Duration::from_secs(1);

/// A curve that is being proved.
struct Running {
    name: String,
    start: Instant,
    stage: String,
    bounds: String,
}

/// The running curves, by their position in the input.
#[derive(Clone, Default)]
struct Board(Arc<Mutex<BTreeMap<u64, Running>>>);

impl Board {
    fn lock(&self) -> MutexGuard<'_, BTreeMap<u64, Running>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The lines about the earliest curve, which holds up the output, if it has taken long.
    fn lines(&self) -> String {
        let running = self.lock();
        let Some(curve) = running.values().next().filter(|curve| curve.start.elapsed() >= LONG)
        else {
            return String::new();
        };
        let seconds = curve.start.elapsed().as_secs();
        let mut lines = format!("{}, {seconds} s: {}", curve.name, curve.stage);
        if !curve.bounds.is_empty() {
            lines += &format!("\n  so far, {}", curve.bounds);
        }
        lines
    }
}

/// Clones share one bar. The default shows nothing.
#[derive(Clone, Default)]
pub struct Progress {
    verbose: bool,
    bar: Option<ProgressBar>,
    board: Board,
}

impl Progress {
    /// The bar goes over the lines of the file, if there is one, and is otherwise a spinner.
    pub fn new(file: Option<&Path>, verbose: bool) -> Self {
        let board = Board::default();
        let bar = io::stderr().is_terminal().then(|| bar(file, board.clone()));
        Self { verbose, bar, board }
    }

    /// Whether anything is done with a search's events.
    pub fn is_shown(&self) -> bool {
        self.verbose || self.bar.is_some()
    }

    /// Takes an event of the search for the curve at this position in the input.
    pub fn show(&self, index: u64, name: &str, note: Note) {
        if self.verbose {
            let (seconds, opening) =
                (note.time.as_secs_f64(), if note.is_bounds { "so far, " } else { "" });
            self.above_bar(|| say(&format!("{name}, {seconds:.3} s: {opening}{}", note.words)));
        }
        let mut running = self.board.lock();
        let curve = running.entry(index).or_insert_with(|| Running {
            name: escape(name),
            start: Instant::now().checked_sub(note.time).unwrap_or_else(Instant::now),
            stage: String::new(),
            bounds: String::new(),
        });
        *if note.is_bounds { &mut curve.bounds } else { &mut curve.stage } = note.words;
    }

    pub fn end(&self, index: u64) {
        self.board.lock().remove(&index);
    }

    /// Notes that the input is done up to this line, and whether that is this run's first result.
    pub fn advance(&self, line: usize, done: u64, is_first: bool) {
        let Some(bar) = &self.bar else { return };
        bar.set_position(line as u64);
        if is_first {
            // The lines that were skipped say nothing about the pace.
            bar.reset_eta();
        }
        bar.set_message(format!("{done} done"));
    }

    /// Runs something that may write to the bar's terminal.
    pub fn above_bar<T>(&self, write: impl FnOnce() -> T) -> T {
        match &self.bar {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }

    pub fn clear(&self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}

fn bar(file: Option<&Path>, board: Board) -> ProgressBar {
    let (bar, template) = match file.and_then(count_lines) {
        Some(lines) => (
            ProgressBar::new(lines),
            "{wide_bar} {msg}, {elapsed} spent, about {eta} left\n{curve}",
        ),
        None => (ProgressBar::new_spinner(), "{spinner} {msg}, {elapsed}\n{curve}"),
    };
    if let Ok(style) = ProgressStyle::with_template(template) {
        let curve = move |_: &ProgressState, out: &mut dyn std::fmt::Write| {
            let _ = out.write_str(&board.lines());
        };
        bar.set_style(style.with_key("curve", curve));
    }
    let bar = bar.with_message("0 done");
    bar.enable_steady_tick(Duration::from_millis(200));
    bar.with_finish(ProgressFinish::AndClear)
}

fn count_lines(path: &Path) -> Option<u64> {
    // Reading a pipe for a second time would take curves away from the reader.
    let file = path.is_file().then(|| File::open(path).ok())??;
    let mut file = BufReader::new(file);
    let mut lines = 0;
    while file.skip_until(b'\n').ok()? > 0 {
        lines += 1;
    }
    (lines > 1).then_some(lines)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_earliest_curve_is_shown_once_it_has_taken_long() {
        let progress = Progress::default();
        let note = |is_bounds, words: &str| Note { is_bounds, words: words.into(), time: LONG };
        progress.show(4, "later", note(false, "lifting at 4"));
        progress.show(3, "X\n1", note(false, "lifting at 3"));
        progress.show(3, "X\n1", note(true, "the order divides 8"));
        let lines = progress.board.lines();
        assert!(lines.starts_with(r"X\n1, "), "{lines}");
        assert!(lines.ends_with("s: lifting at 3\n  so far, the order divides 8"), "{lines}");
        progress.end(3);
        assert!(progress.board.lines().ends_with("s: lifting at 4"));
    }
}

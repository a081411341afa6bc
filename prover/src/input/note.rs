//! The closing note, which says what the reader passed over.

use super::fault::excerpt;
use super::scope::Definition;

/// How many lines or names are spelt out.
const SHOWN: usize = 6;

/// A number of lines, and the first few.
#[derive(Default)]
pub struct Lines {
    count: usize,
    first: Vec<usize>,
}

impl Lines {
    pub fn add(&mut self, line: usize) {
        self.count += 1;
        if !self.first.contains(&line) {
            self.first.push(line);
            self.first.sort();
            self.first.truncate(SHOWN + 1);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    fn words(&self, one: &str, several: &str) -> Option<String> {
        let lines = listed(self.first.iter().map(usize::to_string));
        let place = if self.first.len() == 1 { "line" } else { "lines" };
        let what = if self.count == 1 { one } else { several };
        (self.count > 0).then(|| format!("passed over {} {what} ({place} {lines})", self.count))
    }
}

#[derive(Default)]
pub struct Note {
    pub statements: Lines,
    /// The lines and names of the first few definitions that went into no curve.
    unused_curves: Vec<(usize, String)>,
    unused_others: Vec<(usize, String)>,
}

impl Note {
    /// Takes leave of a definition. A polynomial that went into no curve may have been meant as one.
    pub fn retire(&mut self, name: &str, line: usize, definition: &Definition) {
        let is_curve = definition.is_curve;
        if !definition.is_used && (is_curve || definition.value.total(|p| p.degree().into()) > 0) {
            let unused = if is_curve { &mut self.unused_curves } else { &mut self.unused_others };
            unused.push((line, excerpt(name)));
            unused.sort();
            unused.truncate(SHOWN + 1);
        }
    }

    /// Forgets the definitions that were given as curves after all.
    pub fn forget_curves(&mut self) {
        self.unused_curves.clear();
    }

    /// The comments are those that may have been meant as rows, with a label such as `#1`.
    pub fn words(&self, comments: &Lines) -> Option<String> {
        let mut unused: Vec<_> = self.unused_curves.iter().chain(&self.unused_others).collect();
        unused.sort();
        let names = listed(unused.iter().map(|(line, name)| format!("`{name}` (line {line})")));
        let parts = [
            self.statements.words("statement", "statements"),
            comments.words("comment that holds a curve", "comments that hold a curve"),
            (!unused.is_empty()).then(|| format!("no curve uses {names}")),
        ];
        let parts: Vec<_> = parts.into_iter().flatten().collect();
        (!parts.is_empty()).then(|| parts.join("; "))
    }
}

fn listed(mut items: impl Iterator<Item = String>) -> String {
    let mut shown: Vec<_> = items.by_ref().take(SHOWN).collect();
    shown.extend(items.next().map(|_| "…".into()));
    shown.join(", ")
}

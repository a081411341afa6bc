//! Holds back the entries of which only the rest of a script can tell whether they are meant.

use super::Entry;
use super::scope::{Fate, Scope};
use std::collections::{HashMap, VecDeque};

/// How many entries may wait. Beyond this the oldest is settled by the script so far.
const MAX_HELD: usize = 4096;

#[derive(Clone, PartialEq, Eq)]
pub enum Standing {
    Sure,
    /// It is what the definition with this line and name gives.
    Defined(usize, String),
    /// It is an expression that is kept under no name, which counts if the script has no constructor.
    Bare,
    /// It is a fault in a list of curves, and a statement to pass over in a script.
    Unread,
    /// A constructor has made it of the definition with this line and name.
    Confirms(usize, String),
}

#[derive(Default)]
pub struct Queue {
    entries: VecDeque<(Entry, Standing)>,
    /// How many entries have left, whether given or dropped.
    gone: usize,
    has_given: bool,
    /// The line of each name's last definition, and the number of the entry that it gave.
    defined: HashMap<String, (usize, usize)>,
}

impl Queue {
    pub fn push(&mut self, entry: Entry, standing: Standing) {
        match &standing {
            Standing::Defined(line, name) if entry.label.as_ref() == Some(name) => {
                self.defined.insert(name.clone(), (*line, self.gone + self.entries.len()));
            }
            // The curve keeps the place and the name of its definition, and is given once.
            Standing::Confirms(line, name) => {
                let number = self.defined.get(name).filter(|(at, _)| at == line).map(|(_, n)| n);
                match number.map(|n| n.checked_sub(self.gone).and_then(|n| self.entries.get_mut(n)))
                {
                    Some(Some((held, standing))) if held.curve == entry.curve => {
                        *standing = Standing::Sure;
                    }
                    Some(None) if entry.curve.is_ok() => {}
                    _ => self.entries.push_back((entry, Standing::Sure)),
                }
                return;
            }
            _ => {}
        }
        self.entries.push_back((entry, standing));
    }

    /// The next entry that need not wait, as none does at the end of the input.
    pub fn pop(&mut self, scope: &mut Scope, is_at_end: bool) -> Option<Entry> {
        while let Some((_, standing)) = self.entries.front() {
            if *standing != Standing::Sure && !is_at_end && self.entries.len() <= MAX_HELD {
                return None;
            }
            let (entry, standing) = self.entries.pop_front()?;
            self.gone += 1;
            if self.is_meant(&entry, standing, scope) {
                self.has_given = true;
                return Some(entry);
            }
        }
        scope.fates.clear();
        None
    }

    fn is_meant(&mut self, entry: &Entry, standing: Standing, scope: &mut Scope) -> bool {
        let is_meant = match standing {
            Standing::Defined(line, name) => {
                while scope.fates.first_key_value().is_some_and(|((at, _), _)| *at < line) {
                    scope.fates.pop_first();
                }
                let is_meant = match scope.fate(line, &name) {
                    Fate::Unused => scope.keeps_unused(),
                    Fate::Used => !scope.has_constructor,
                    Fate::Changed => false,
                };
                if !is_meant && self.defined.get(&name).is_some_and(|(at, _)| *at == line) {
                    self.defined.remove(&name);
                }
                return is_meant;
            }
            Standing::Bare => !scope.has_constructor,
            Standing::Unread => !scope.is_script,
            Standing::Sure | Standing::Confirms(..) => true,
        };
        if !is_meant {
            scope.note.statements.add(entry.line);
        }
        is_meant
    }

    /// Keeps or drops all that was held, at the end of the input. False if it gave no entry at all.
    pub fn settle(&mut self, scope: &mut Scope) -> bool {
        let kept = std::iter::from_fn(|| self.pop(scope, true));
        self.entries = kept.map(|entry| (entry, Standing::Sure)).collect();
        if scope.keeps_unused() {
            scope.note.forget_curves();
        }
        self.has_given
    }
}

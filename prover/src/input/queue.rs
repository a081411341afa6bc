//! Holds back the entries of which only the rest of a script can tell whether they are meant.

use super::Entry;
use super::scope::Scope;
use std::collections::{HashMap, VecDeque};

#[derive(Clone, PartialEq, Eq)]
pub enum Standing {
    Sure,
    /// It is what the definition of this name gives, which counts if the script has no constructor.
    /// The name is empty where no definition is kept.
    Defined(String),
    /// It is a fault in a list of curves, and a statement to pass over in a script.
    Unread,
    /// A constructor has made it of the definition with this line and name.
    Confirms(usize, String),
}

#[derive(Default)]
pub struct Queue {
    entries: VecDeque<(Entry, Standing)>,
    /// How many entries have left.
    gone: usize,
    /// The number of the entry that each definition gave.
    defined: HashMap<(usize, String), usize>,
}

impl Queue {
    pub fn push(&mut self, entry: Entry, standing: Standing) {
        match &standing {
            Standing::Defined(name) if entry.label.as_ref() == Some(name) => {
                self.defined.insert((entry.line, name.clone()), self.gone + self.entries.len());
            }
            // The curve keeps the place and the name of its definition, and is given once.
            Standing::Confirms(line, name) => {
                let number = self.defined.get(&(*line, name.clone()));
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

    pub fn pop(&mut self) -> Option<Entry> {
        self.entries.front().filter(|(_, standing)| *standing == Standing::Sure)?;
        self.gone += 1;
        self.entries.pop_front().map(|(entry, _)| entry)
    }

    /// Keeps or drops what was held, at the end of the input.
    pub fn settle(&mut self, scope: &mut Scope) {
        self.entries.retain_mut(|(entry, standing)| {
            match std::mem::replace(standing, Standing::Sure) {
                Standing::Defined(name) => {
                    let is_bare = name.is_empty();
                    let is_kept =
                        !scope.has_constructor && !scope.changed.contains(&(entry.line, name));
                    if is_bare && !is_kept {
                        scope.note.statements.add(entry.line);
                    }
                    is_kept
                }
                Standing::Unread if scope.is_script => {
                    scope.note.statements.add(entry.line);
                    false
                }
                _ => true,
            }
        });
        if !scope.has_constructor {
            scope.note.forget_curves();
        }
    }

    pub fn is_unused(&self) -> bool {
        self.gone == 0 && self.entries.is_empty()
    }
}

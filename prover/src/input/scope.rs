//! What a script has said so far: the names it has bound, and what was passed over.

use super::note::Note;
use super::polynomial::Polynomial;
use jacert_schema::Curve;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

/// How many small terms all the definitions may hold together.
const CAPACITY: u64 = 1 << 20;

pub enum Meaning {
    /// A declared variable, which is one name whatever its letters. It has its place in its ring.
    Variable(usize),
    Ring(Ring),
    Defined(Definition),
    Curve(Curve),
    /// The name must not be used. The text names the line that is to blame, and says why.
    Unknown(String),
}

/// Q, Z, or a polynomial ring or a space over them.
#[derive(Clone, Default)]
pub struct Ring {
    pub variables: Vec<String>,
    pub space: Option<Space>,
    /// How many variables its coefficients have.
    pub below: usize,
}

#[derive(Clone, Copy)]
pub struct Space {
    pub is_affine: bool,
    /// How many it has, if the declaration names them.
    pub coordinates: Option<usize>,
}

pub enum Value {
    Polynomial(Polynomial),
    List(Vec<Value>),
}

impl Value {
    /// The sum of a measure over all the polynomials.
    pub fn total(&self, measure: fn(&Polynomial) -> u64) -> u64 {
        match self {
            Self::Polynomial(polynomial) => measure(polynomial),
            Self::List(members) => members.iter().map(|member| member.total(measure)).sum(),
        }
    }

    pub fn size(&self) -> u64 {
        self.total(|polynomial| polynomial.size().max(1))
    }
}

pub struct Definition {
    /// The x of `f(x) = …`.
    pub parameters: Vec<String>,
    pub names: Vec<String>,
    pub value: Value,
    /// Whether it is a curve's equations by itself.
    pub is_curve: bool,
    pub is_used: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fate {
    Unused,
    /// It went into another polynomial or a curve.
    Used,
    /// A statement that was passed over may have changed it.
    Changed,
}

pub struct Binding {
    pub line: usize,
    pub meaning: Meaning,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    Magma,
    Sage,
}

#[derive(Default)]
pub struct Scope {
    bindings: HashMap<String, Binding>,
    /// The lines and names of those that are definitions, and their size.
    defined: BTreeSet<(usize, String)>,
    size: u64,
    /// Names that any statement may change: a function's global ones.
    pub globals: HashSet<String>,
    /// Names that share a list, which the next statement may change through any of them.
    pub shared: HashSet<String>,
    /// Whether a statement has been code beyond doubt. Until then the text is a list of curves.
    pub is_script: bool,
    pub language: Option<Language>,
    pub has_constructor: bool,
    pub has_failed_constructor: bool,
    pub has_variables: bool,
    /// What became of the definitions of curves that are bound no more, by line and name.
    pub fates: BTreeMap<(usize, String), Fate>,
    pub note: Note,
}

impl Scope {
    pub fn is_magma(&self) -> bool {
        self.language == Some(Language::Magma)
    }

    /// Whether a definition that is a curve, and goes into no other, is meant as one. Beside a
    /// constructor it is, only if no statement that was not read can have had a use for it.
    pub fn keeps_unused(&self) -> bool {
        !self.has_constructor || (self.note.statements.is_empty() && !self.has_failed_constructor)
    }

    pub fn is_empty(&self) -> bool {
        self.bindings.is_empty()
    }

    pub fn get(&mut self, name: &str) -> Option<&mut Binding> {
        self.bindings.get_mut(name)
    }

    pub fn meaning(&self, name: &str) -> Option<&Meaning> {
        self.bindings.get(name).map(|binding| &binding.meaning)
    }

    pub fn is_list(&self, name: &str) -> bool {
        matches!(
            self.meaning(name),
            Some(Meaning::Defined(Definition { value: Value::List(_), .. }))
        )
    }

    /// The spelling under which a name is bound: `x1` may have been bound as `x_1`.
    pub fn spelling(&self, name: &str) -> Option<String> {
        if self.is_empty() {
            return None;
        }
        let (stem, index) =
            name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
        [name.to_owned(), format!("{stem}_{index}")].into_iter().find(|n| self.meaning(n).is_some())
    }

    /// The place of a declared variable in its ring. `P<[x]>` declares x1, x2 and so on.
    pub fn place(&self, name: &str) -> Option<usize> {
        let stem = || name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
        match self.meaning(&self.spelling(name).unwrap_or_else(stem)) {
            Some(Meaning::Variable(place)) => Some(*place),
            _ => None,
        }
    }

    pub fn bind(&mut self, name: &str, line: usize, meaning: Meaning) {
        if let Meaning::Defined(definition) = &meaning {
            self.size += definition.value.size();
        }
        let is_definition = matches!(meaning, Meaning::Defined(_));
        self.has_variables |= matches!(meaning, Meaning::Variable(_));
        let old = self.swap(name, Some(Binding { line, meaning }));
        if let Some(Binding { line, meaning: Meaning::Defined(definition) }) = old {
            self.size -= definition.value.size();
            self.defined.remove(&(line, name.into()));
            self.note.retire(name, line, &definition);
            if definition.is_curve && definition.is_used {
                self.fates.entry((line, name.into())).or_insert(Fate::Used);
            }
        }
        self.defined.extend(is_definition.then(|| (line, name.into())));
        if self.size > CAPACITY {
            let mut names = self.definitions();
            names.truncate(names.len() / 2);
            for (line, name) in names {
                let blame = format!("line {line}, which is too far back to be remembered");
                self.bind(&name, line, Meaning::Unknown(blame));
            }
        }
    }

    /// Sets a binding and gives the old one, for a name that is hidden for a moment.
    pub fn swap(&mut self, name: &str, binding: Option<Binding>) -> Option<Binding> {
        match binding {
            Some(binding) => self.bindings.insert(name.into(), binding),
            None => self.bindings.remove(name),
        }
    }

    /// Marks a name that a statement may have bound or changed.
    pub fn spoil(&mut self, name: &str, line: usize, blame: &str) {
        if let Some(Binding { line, meaning: Meaning::Defined(old) }) = self.bindings.get(name)
            && old.is_curve
        {
            self.fates.insert((*line, name.into()), Fate::Changed);
        }
        self.bind(name, line, Meaning::Unknown(blame.into()));
    }

    /// What has become of the definition of a curve so far.
    pub fn fate(&self, line: usize, name: &str) -> Fate {
        match (self.fates.get(&(line, name.into())), self.bindings.get(name)) {
            (Some(fate), _) => *fate,
            (_, Some(Binding { line: at, meaning: Meaning::Defined(d) }))
                if *at == line && d.is_used =>
            {
                Fate::Used
            }
            _ => Fate::Unused,
        }
    }

    /// The lines and names of the definitions, oldest first.
    pub fn definitions(&self) -> Vec<(usize, String)> {
        self.defined.iter().cloned().collect()
    }

    /// Ends the script, so that the note knows which definitions stayed unused.
    pub fn close(&mut self) {
        for (line, name) in self.definitions() {
            self.bind(&name, line, Meaning::Unknown(String::new()));
        }
    }
}

//! Says what one statement gives. Nothing is run. An equation or a constructor gives a curve, a
//! declaration or a definition binds a name, and any other statement is passed over.

use super::blocks::{Block, Layout};
use super::code::{self, Head};
use super::effects::{self, Effects};
use super::fault::{Fault, Found, excerpt};
use super::limits::{Limits, TERMS};
use super::parse::parse;
use super::queue::Standing;
use super::scope::{Definition, Language, Meaning, Scope, Value};
use super::system::System;
use super::tokens::{Kind, Token, code_tokens, token_at, tokens};
use super::{calls, classify, columns, constructors, named, names, phrase, rings};

pub struct Statement<'a> {
    pub text: &'a str,
    pub line: usize,
    pub scope: &'a mut Scope,
    pub limits: Limits,
}

/// An entry of a statement. The offset of its fault counts from its own.
pub struct Finding {
    pub offset: usize,
    pub found: Found,
    pub standing: Standing,
}

fn one(found: Found, standing: Standing) -> Vec<Finding> {
    vec![Finding { offset: 0, found, standing }]
}

fn unread(findings: Vec<Finding>) -> Vec<Finding> {
    findings.into_iter().map(|f| Finding { standing: Standing::Unread, ..f }).collect()
}

/// The left side of `f := …` or `f(x) = …`.
struct Target {
    name: String,
    parameters: Vec<String>,
}

impl Statement<'_> {
    pub fn read(&mut self) -> Vec<Finding> {
        let (text, line) = (self.text, self.line);
        let head = code::head(text);
        self.scope.is_script |= !matches!(head, Head::Other) && code::is_code(text);
        match head {
            Head::Assignment(sign) => {
                if sign.kind == Kind::Assign {
                    self.scope.language = Some(Language::Magma);
                }
                self.assignment(sign)
            }
            Head::Command if text.starts_with("var(") => {
                rings::declare(text, "", 0, line, self.scope);
                Vec::new()
            }
            // Such as `clear`, or the heading `from the paper`.
            Head::Command if !self.scope.is_script && !text.contains('(') => unread(self.phrase()),
            Head::Command => self.run(None),
            Head::Other => self.phrase(),
        }
    }

    /// A function, a loop or a condition.
    pub fn block(&mut self, block: &Block) -> Vec<Finding> {
        let (text, line) = (self.text, self.line);
        self.scope.is_script = true;
        if let Layout::Ended(_) = block.layout {
            self.scope.language = Some(Language::Magma);
        }
        if let Some(name) = &block.function {
            effects::note_globals(text, block.layout == Layout::Braced, self.scope);
            self.scope.spoil(name, line, &format!("line {line}, a function, which is not run"));
            // The LMFDB's downloads end with these.
            if !["create_record", "make_data"].contains(&&name[..]) {
                self.scope.note.statements.add(line);
            }
            return Vec::new();
        }
        let effects = Effects::of(text, self.scope);
        let blame =
            format!("line {line}, a loop or a condition, which is not run: list the curves");
        effects.apply(line, &blame, self.scope);
        self.scope.note.statements.add(line);
        self.constructors(&effects).into_iter().map(Finding::from).collect()
    }

    fn constructors(&mut self, effects: &Effects) -> Vec<calls::Call> {
        let calls = effects
            .inside(self.line, self.scope, |scope| calls::find(self.text, scope, self.limits));
        self.scope.has_constructor |= !calls.is_empty();
        self.scope.has_failed_constructor |= calls.iter().any(|call| call.found.curve.is_err());
        calls
    }

    /// Gives the curves that a statement constructs, and passes over the rest of it.
    fn run(&mut self, name: Option<&str>) -> Vec<Finding> {
        let (line, mut effects) = (self.line, Effects::of(self.text, self.scope));
        let mut calls = self.constructors(&effects);
        let mut meaning = None;
        match (&mut calls[..], name) {
            ([], _) => self.scope.note.statements.add(line),
            ([call], _) if call.is_kept => {
                effects.bound = effects::assigned(self.text);
                meaning = call.found.curve.as_ref().ok().map(|m| Meaning::Curve(m.curve.clone()));
                call.found.label = name.map(String::from);
                if let Err(Fault { offset: Some(offset), .. }) = &mut call.found.curve {
                    *offset += call.offset;
                }
                call.offset = 0;
            }
            _ => {}
        }
        if let (Some(name), Some(meaning)) = (name, meaning) {
            self.scope.bind(name, line, meaning);
        } else {
            effects.apply(line, &format!("line {line}, which was passed over"), self.scope);
        }
        calls.into_iter().map(Finding::from).collect()
    }

    /// A statement that is no assignment and no call.
    fn phrase(&mut self) -> Vec<Finding> {
        let mut found = phrase::read(self.text, 0, self.scope, self.limits);
        let first = token_at(self.text, 0);
        let is_name = || code_tokens(self.text, 0).nth(1).is_none();
        if !self.scope.is_script {
            if found.curve.is_err() && is_name() && self.scope.meaning(first.text).is_some() {
                return Vec::new();
            } else if found.curve.is_err() && columns::is_header(self.text) {
                found = Found::fault(
                    "a table's header must come first, and have a column named `equation` or `eqn`",
                );
            } else if found.label.is_none() && found.curve.is_ok() && self.has_bullet(first) {
                let sign = if first.kind == Kind::Plus { "plus" } else { "minus" };
                let cause = format!(
                    "this may be a {sign} or a list's bullet: remove it, or the blank after it"
                );
                found = Found::fault(Fault::at(0, cause));
            }
            if found.curve.is_err() && !self.scope.is_empty() {
                Effects::of(self.text, self.scope).apply_to_definitions(self.line, self.scope);
            }
            return one(found, Standing::Sure);
        }
        // `==` may also ask a question.
        let is_equation =
            code::is_equation(self.text) && (found.curve.is_ok() || !self.text.contains("=="));
        let is_literal = |token: Token| {
            token.kind != Kind::Quoted
                && token.text != "eq"
                && !token.opens('[')
                && matches!(self.scope.meaning(token.text), None | Some(Meaning::Variable(_)))
        };
        let is_row = found.label.is_some()
            || self.text.starts_with("[[")
            || found.curve.as_ref().is_ok_and(named::is_plain_pair)
            || code_tokens(self.text, 0).all(is_literal);
        match found.curve {
            _ if is_equation => one(found, Standing::Sure),
            Ok(_) if is_row => one(found, Standing::Sure),
            Ok(_) if !is_name() && !code::has_call(self.text) => one(found, Standing::Bare),
            _ => self.run(None),
        }
    }

    fn has_bullet(&self, first: Token) -> bool {
        let is_mark = matches!(first.text, "-" | "–" | "—")
            || (first.text == "+" && self.text.contains("\n+ "));
        is_mark && first.offset == 0 && self.text[first.end()..].starts_with(char::is_whitespace)
    }

    fn assignment(&mut self, sign: Token) -> Vec<Finding> {
        let (text, line, left) = (self.text, self.line, &self.text[..sign.offset]);
        let constructs = code_tokens(text, sign.end())
            .any(|t| constructors::is_constructor(t.text) && t.kind == Kind::Word);
        if constructs {
            // Magma names the coordinates too in `C<x,y,z> := Curve(…)`.
            let name = left.split_once('<').map_or(left, |(name, _)| name).trim();
            return self.run(Some(name).filter(|name| !name.contains([',', '[', '`', ' ', '.'])));
        }
        match rings::declare(text, left, sign.end(), line, self.scope) {
            Some(true) => return Vec::new(),
            Some(false) => {
                self.scope.note.statements.add(line);
                return Vec::new();
            }
            None => {}
        }
        // On its own, the left side of `f //= 2` would seem to end in a comment.
        let changes = left.contains(',') || left.ends_with(['+', '-', '*', '/', '^', '%']);
        match self.target(left).filter(|target| !changes || target.parameters.len() > 1) {
            Some(target) => self.define(target, sign),
            None if self.scope.is_script => self.run(None),
            None => {
                let findings = self.phrase();
                if !changes || findings.iter().all(|finding| finding.found.curve.is_ok()) {
                    return findings;
                }
                let blame = format!("line {line}, which was passed over");
                Effects::of(text, self.scope).apply(line, &blame, self.scope);
                unread(findings)
            }
        }
    }

    fn target(&mut self, left: &str) -> Option<Target> {
        let target = parse(left, 0, &mut System::new(self.limits), self.scope, |parser| {
            let word = parser.take_identifier();
            (word.kind == Kind::Word).then_some(()).ok_or("no name")?;
            let mut name = names::plain(word.text).into_owned();
            if !parser.token.text.starts_with('[') {
                name = name.trim_end_matches('_').into();
                name.extend(parser.take(Kind::Index).map(|index| index.digits()));
            }
            let parameters =
                if parser.token.opens('(') { parser.arguments() } else { Some(Vec::new()) };
            Ok(Target { name, parameters: parameters.ok_or("no parameters")? })
        });
        target.ok()
    }

    fn define(&mut self, Target { name, parameters }: Target, sign: Token) -> Vec<Finding> {
        let (text, line, right) = (self.text, self.line, token_at(self.text, sign.end()));
        let may_be_equation =
            !(self.scope.is_script || right.kind == Kind::Quoted || right.opens('['));
        let (plain, lower) = (names::variable(&name), name.to_lowercase());
        let is_coordinate = names::is_customary(&plain)
            || (names::is_customary(&lower) && names::may_be_power(&name));
        if may_be_equation && is_coordinate {
            let findings = self.phrase();
            if code_tokens(text, sign.end()).any(|token| token.kind == Kind::Word) {
                return findings;
            }
            // With a number on the right it is no curve, and may be meant to give the name a value.
            let blame = format!("line {line}, which may be an equation or a definition");
            self.scope.spoil(&name, line, &blame);
            return unread(findings);
        }
        let mut system = System::new(self.limits);
        let value = parse(text, sign.end(), &mut system, self.scope, |parser| parser.value());
        // With its name on both sides, as in `u = u^5 + v^2`, it is an equation. So is `ab = cd, …`.
        let occurs = |name: &&str| system.names.iter().any(|known| known == name);
        let factors = names::factors(&name);
        let recurs = occurs(&&plain[..]) || factors.as_ref().is_some_and(|f| f.iter().all(occurs));
        let starts_system = factors.is_some()
            && sign.kind == Kind::Equals
            && value.is_err()
            && !(right.opens('[') || code::has_call(text))
            && tokens(text, 0).any(|token| token.kind == Kind::Comma);
        if (may_be_equation && recurs) || starts_system {
            return self.phrase();
        }
        // In Sage two names then share one list, and a change to either changes both.
        if !self.scope.is_magma() && matches!(value, Ok(Value::List(_))) {
            let shared = code_tokens(text, sign.end()).filter(|t| self.scope.is_list(t.text));
            let shared: Vec<_> = shared.map(|token| token.text.to_owned()).collect();
            self.scope.shared.extend(shared.first().map(|_| name.clone()));
            self.scope.shared.extend(shared);
        }
        let value = value.and_then(|value| self.admit(value, &mut system));
        let mut findings = match &value {
            Ok(Value::Polynomial(_)) => {
                let curve = classify::equations(&system);
                one(Found { label: Some(name.clone()), curve }, Standing::Unread)
            }
            _ => named::curves(&name, text, right.offset, self.scope, self.limits),
        };
        // A modular curve's download gives the coordinates of its maps such names.
        let is_curve = findings.iter().any(|f| f.found.curve.is_ok()) && !name.starts_with("map_");
        if is_curve {
            let is_equation = code_tokens(text, sign.end()).any(|token| token.text == "=");
            let standing = match value {
                Ok(_) => Standing::Defined(line, name.clone()),
                Err(_) if is_equation => Standing::Sure,
                Err(_) => Standing::Bare,
            };
            findings.iter_mut().for_each(|finding| finding.standing = standing.clone());
        } else if value.is_ok() || self.scope.is_script {
            findings.clear();
        }
        match value {
            Ok(value) => {
                let names = system.names;
                let definition = Definition { parameters, names, value, is_curve, is_used: false };
                self.scope.bind(&name, line, Meaning::Defined(definition));
            }
            Err(fault) => {
                if !parameters.is_empty() {
                    effects::note_globals(&text[sign.end()..], true, self.scope);
                }
                let effects = Effects::of(text, self.scope);
                if findings.is_empty() {
                    effects.apply(line, &fault.blame(line), self.scope);
                } else {
                    effects.apply_to_definitions(line, self.scope);
                }
                self.scope.spoil(&name, line, &fault.blame(line));
                // The LMFDB's downloads declare a record.
                if findings.is_empty() && right.text != "recformat" {
                    self.scope.note.statements.add(line);
                }
            }
        }
        findings
    }

    /// Refuses a value that is too large to keep, has an undefined name, or has lost its powers. A polynomial is left in
    /// the system.
    fn admit(&self, value: Value, system: &mut System) -> Result<Value, Fault> {
        self.limits.admit(TERMS, value.size())?;
        let is_word = |name: &str| !names::may_be_product(name) && self.scope.place(name).is_none();
        if let Some(name) = system.names.iter().find(|name| self.scope.is_script && is_word(name)) {
            return Err(format!("`{}` is not defined", excerpt(name)).into());
        }
        if let Value::Polynomial(polynomial) = &value {
            system.polynomials.push(polynomial.clone());
            system.is_built = true;
            if polynomial.degree() < 2 && system.variables().len() < 4 && !self.scope.is_script {
                system.lost_power().map_or(Ok(()), Err)?;
            }
        }
        Ok(value)
    }
}

impl From<calls::Call> for Finding {
    fn from(calls::Call { offset, found, definition, .. }: calls::Call) -> Self {
        let standing =
            definition.map_or(Standing::Sure, |(line, name)| Standing::Confirms(line, name));
        Self { offset, found, standing }
    }
}

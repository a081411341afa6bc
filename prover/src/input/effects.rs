//! Which names a statement may bind or change. It is not run, so this errs on the side of more.

use super::code::OPERATORS;
use super::scope::{Binding, Meaning, Scope};
use super::tokens::{Kind, Token, code_tokens};

/// They run other code, which may assign anything.
const LOADERS: [&str; 11] = [
    r"\r", "run", "load", "iload", "attach", "restore", "read", "eval", "exec", "execfile",
    "runfile",
];
/// They bind the names that follow them on their line.
const BINDERS: [&str; 7] = ["import", "as", "del", "delete", "global", "read", "readi"];
/// Python's, which change their list.
const LIST_METHODS: [&str; 7] = ["append", "extend", "insert", "pop", "remove", "reverse", "sort"];
/// GP's, between whose brackets statements stand.
const CONTROLS: [&str; 7] = ["for", "forprime", "forstep", "foreach", "while", "until", "if"];

#[derive(Default)]
pub struct Effects<'a> {
    pub bound: Vec<&'a str>,
    /// Names that have another meaning inside the statement alone.
    locals: Vec<&'a str>,
    loads: bool,
}

impl<'a> Effects<'a> {
    pub fn of(text: &'a str, scope: &Scope) -> Self {
        let mut effects = Self { bound: assigned(text), ..Self::default() };
        let first = code_tokens(text, 0).next().map_or("", |token| token.text);
        // Outside Magma a list is changed through any name or call that gets hold of it.
        let only_shows = ["print", "len", "show"].contains(&first);
        let may_change = |token: Token| {
            let has_method = text[token.end()..].starts_with('.');
            !scope.is_magma() && scope.is_list(token.text) && (has_method || !only_shows)
        };
        // The names since the last sign, which an `in` or a function's `|` or `:` may bind.
        let mut recent = Vec::new();
        let (mut depth, mut opener, mut binds, mut previous) = (0, "", false, None::<Token>);
        for token in code_tokens(text, 0) {
            let gap = &text[previous.map_or(0, |p| p.end())..token.offset];
            let before = previous.replace(token).map_or("", |p| p.text);
            binds &= token.kind != Kind::Semicolon && (depth > 0 || !gap.contains('\n'));
            effects.loads |= (before != "." && LOADERS.contains(&token.text))
                || token.text == "inject_variables"
                || (binds && token.kind == Kind::Times);
            match (token.kind, token.text) {
                (Kind::Open, _) => depth += 1,
                (Kind::Close, _) => {
                    depth -= 1;
                    if opener == "exists" {
                        effects.bound.append(&mut recent);
                        opener = "";
                    }
                }
                // Magma's `exists(a){…}` assigns its witness.
                (_, "exists" | "forall") if text[token.end()..].trim_start().starts_with('(') => {
                    (opener, recent) = ("exists", Vec::new());
                }
                (_, "for" | "func" | "lambda") => (opener, recent) = (token.text, Vec::new()),
                // Python's loops leave their variables behind, and Magma's do not.
                (_, "in") if opener == "for" && depth == 0 && !scope.is_magma() => {
                    effects.bound.append(&mut recent);
                    opener = "";
                }
                (_, "in") => effects.locals.append(&mut recent),
                (_, "=") if opener == "lambda" => effects.locals.append(&mut recent),
                (_, "|" | ":")
                    if ["func", "lambda"].contains(&opener)
                        || text[token.end()..].starts_with("->") =>
                {
                    effects.locals.append(&mut recent);
                    opener = "";
                }
                (Kind::Assign, _) if !scope.is_magma() => effects.bound.extend(recent.pop()),
                (Kind::Assign, _) => effects.locals.extend(recent.pop()),
                (Kind::Word, word) if BINDERS.contains(&word) && before != "." => binds = true,
                (Kind::Word, word) => {
                    if binds || gap.contains('~') || may_change(token) {
                        effects.bound.push(word);
                    } else if before == "where" {
                        effects.locals.push(word);
                    }
                    recent.push(word);
                }
                (Kind::Comma, _) | (_, "<" | ">") | (Kind::Minus, _) => {}
                _ => recent.clear(),
            }
        }
        effects
    }

    /// Makes each name unknown, so that a curve which uses it is refused with this blame.
    pub fn apply(&self, line: usize, blame: &str, scope: &mut Scope) {
        for name in &self.bound {
            scope.spoil(name, line, blame);
        }
        let mut others: Vec<_> = scope.globals.iter().cloned().collect();
        others.extend(std::mem::take(&mut scope.shared));
        others.retain(|name| matches!(scope.meaning(name), Some(Meaning::Defined(_))));
        if self.loads {
            others = scope.definitions().into_iter().map(|(_, name)| name).collect();
        }
        for name in others {
            scope.bind(&name, line, Meaning::Unknown(format!("line {line}, which may change it")));
        }
    }

    /// For a text that may be no code at all, which then must not spoil the variables of later equations.
    pub fn apply_to_definitions(mut self, line: usize, scope: &mut Scope) {
        self.bound.retain(|name| matches!(scope.meaning(name), Some(Meaning::Defined(_))));
        self.apply(line, &format!("line {line}, which was passed over"), scope);
    }

    /// Does some work while the local names are unknown.
    pub fn inside<T>(
        &self,
        line: usize,
        scope: &mut Scope,
        work: impl FnOnce(&mut Scope) -> T,
    ) -> T {
        let hide = |name: &&str| {
            let blame =
                format!("line {line}, a loop or a function, which is not run: list the curves");
            scope.swap(name, Some(Binding { line, meaning: Meaning::Unknown(blame) }))
        };
        let hidden: Vec<_> = self.locals.iter().map(hide).collect();
        let result = work(scope);
        for (name, binding) in self.locals.iter().zip(hidden).rev() {
            scope.swap(name, binding);
        }
        result
    }
}

/// The names left of each `:=` and `=`. Inside brackets these signs only name a function's options.
pub fn assigned(text: &str) -> Vec<&str> {
    let mut tokens = code_tokens(text, 0).peekable();
    let is_gp = tokens.peek().is_some_and(|first| {
        first.text == "{"
            || (CONTROLS.contains(&first.text) && text[first.end()..].starts_with('('))
    });
    let (mut bound, mut targets) = (Vec::new(), Vec::new());
    // A bracket after a name holds an index or arguments, and any other may hold targets.
    let (mut depth, mut is_tuple, mut follows_name, mut end) = (0, false, false, 0);
    while let Some(token) = tokens.next() {
        let is_sign = |token: &Token| token.kind == Kind::Assign || token.text == "=";
        let is_compound = tokens.peek().is_some_and(is_sign)
            && (token.kind != Kind::Word || OPERATORS.contains(&token.text));
        let starts_line =
            text[std::mem::replace(&mut end, token.end())..token.offset].contains('\n');
        match token.kind {
            Kind::Open if is_gp && !token.text.starts_with('[') => targets.clear(),
            Kind::Open => {
                if depth == 0 {
                    is_tuple = !follows_name || starts_line;
                }
                depth += 1;
            }
            Kind::Close => depth = (depth - 1).max(0),
            Kind::Word if depth > 0 && is_tuple => targets.push(token.text),
            _ if depth > 0 => {}
            _ if is_sign(&token) => bound.append(&mut targets),
            // GP's `n++`.
            Kind::Plus | Kind::Minus
                if ["++", "--"].iter().any(|s| text[token.offset..].starts_with(s)) =>
            {
                bound.append(&mut targets);
            }
            _ if is_compound => {}
            Kind::Word => {
                if follows_name {
                    targets.clear();
                }
                targets.push(token.text);
            }
            Kind::Comma | Kind::Index | Kind::Stop => {}
            // Python's `f: Type = …`.
            Kind::Colon if targets.len() == 1 && text[..token.offset].trim() == targets[0] => {}
            _ if ["<", ">", "`", "/"].contains(&token.text) => {}
            _ => targets.clear(),
        }
        follows_name = matches!(token.kind, Kind::Word | Kind::Close | Kind::Index);
    }
    bound
}

/// Notes the names that a function may change for its caller: a list, Python's `global`, and any in GP.
pub fn note_globals(text: &str, is_gp: bool, scope: &mut Scope) {
    for line in text.lines() {
        let tokens: Vec<_> = code_tokens(line, 0).collect();
        for (at, token) in tokens.iter().enumerate().filter(|(_, t)| t.kind == Kind::Word) {
            let mut next = tokens[at..].iter().take(3).map(|next| next.text);
            let is_changed = next.any(|t| LIST_METHODS.contains(&t) || (is_gp && t == "="));
            let is_shared = is_changed || scope.is_list(token.text);
            if tokens[0].text == "global" || (is_shared && !scope.is_magma()) {
                scope.globals.insert(token.text.to_owned());
            }
        }
    }
}

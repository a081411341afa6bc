//! Finds the constructors in a statement, whatever stands around them.

use super::constructors::is_constructor;
use super::fault::{Found, excerpt};
use super::limits::Limits;
use super::phrase;
use super::scope::{Meaning, Scope};
use super::tokens::{Kind, Token, code_tokens};

/// Functions that give another model of the same curve.
const MODELS: [&str; 7] = [
    "SimplifiedModel",
    "IntegralModel",
    "MinimalWeierstrassModel",
    "ReducedModel",
    "ReducedMinimalWeierstrassModel",
    "ProjectiveClosure",
    "projective_closure",
];
const BASE_CHANGES: [&str; 6] =
    ["ChangeRing", "BaseChange", "BaseExtend", "Reduction", "change_ring", "base_extend"];

pub struct Call {
    /// Where it starts. The offset of its fault counts from here.
    pub offset: usize,
    pub found: Found,
    /// Whether the functions around it, if any, keep the curve.
    pub is_kept: bool,
    /// The line and name of the definition that holds all its equations, if that is a curve by itself.
    pub definition: Option<(usize, String)>,
}

pub fn find(text: &str, scope: &mut Scope, limits: Limits) -> Vec<Call> {
    let (mut calls, mut around, mut previous) = (Vec::new(), Vec::new(), "");
    let mut next = code_tokens(text, 0).next();
    while let Some(token) = next {
        let mut end = token.end();
        let is_call = text[end..].trim_start().starts_with('(') && ![".", "`"].contains(&previous);
        match token.kind {
            Kind::Open => around.push(previous),
            Kind::Close => drop(around.pop()),
            Kind::Word if is_call && is_constructor(token.text) => {
                let close = closing(text, end);
                if let Some(call) = read(text, token, close, &around, scope, limits) {
                    calls.push(call);
                    end = close;
                }
            }
            _ => {}
        }
        (previous, next) = (token.text, code_tokens(text, end).next());
    }
    calls
}

/// The end of the bracket that opens next.
fn closing(text: &str, from: usize) -> usize {
    let mut depth = 0;
    let close = code_tokens(text, from).find(|token| {
        depth += i32::from(token.kind == Kind::Open) - i32::from(token.kind == Kind::Close);
        depth == 0
    });
    close.map_or(text.len(), |token| token.end())
}

/// The names in a chain such as `.a().b(K)` from an offset on.
fn methods(text: &str, mut from: usize) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let mut after = code_tokens(text, from).take(8).skip_while(|t| t.kind == Kind::Close);
        let method = after.next().filter(|stop| stop.kind == Kind::Stop).and(after.next())?;
        from = closing(text, method.end());
        Some(method.text)
    })
}

/// None if the call fails, and may well be meant to give something else than a new curve.
fn read(
    text: &str,
    name: Token,
    end: usize,
    around: &[&str],
    scope: &mut Scope,
    limits: Limits,
) -> Option<Call> {
    // Deeper than this, a call that is passed over would be read again for each call around it.
    const MAX_AROUND: usize = 16;
    let call = &text[name.offset..end];
    let is_space = |token: &Token| match scope.meaning(token.text) {
        Some(meaning) => matches!(meaning, Meaning::Ring(_)),
        None => token.kind == Kind::Word,
    };
    let is_mark = |token: &Token| matches!(token.kind, Kind::Open | Kind::Close | Kind::Comma);
    let arguments: Vec<_> = code_tokens(call, name.text.len())
        .filter(|t| !is_mark(t) && !is_space(t))
        .take(2)
        .collect();
    let only = if let [only] = arguments[..] { Some(only.text) } else { None };
    let mut curve = phrase::curve(call, 0, scope, limits);
    let is_question = matches!(only.and_then(|n| scope.meaning(n)), Some(Meaning::Curve(_)))
        || (name.text == "Curve" && scope.is_magma() && !call.contains(','));
    let is_optional = scope.is_script && ["Scheme", "QuadraticTwist"].contains(&name.text);
    if curve.is_err() && (is_question || is_optional) && around.len() < MAX_AROUND {
        return None;
    }
    let mut functions = around.iter().copied().rev().take(MAX_AROUND).collect::<Vec<_>>();
    functions.extend(methods(text, end).take(MAX_AROUND));
    let changes =
        |name: &&&str| BASE_CHANGES.contains(name) || name.to_lowercase().contains("twist");
    if let Some(function) = functions.iter().find(changes) {
        let function = excerpt(function);
        let cause = format!("`{function}` gives another curve, or one over another field than Q");
        curve = curve.and(Err(cause.into()));
    } else if let Ok(model) = &mut curve
        && let Some(function) = functions.iter().find(|name| MODELS.contains(name))
        && let Some(reading) = &mut model.reading
    {
        *reading += &format!("; this is the model before `{function}`");
    }
    let definition = only.and_then(|name| match scope.get(name)? {
        binding if matches!(&binding.meaning, Meaning::Defined(d) if d.is_curve) => {
            Some((binding.line, name.to_owned()))
        }
        _ => None,
    });
    let is_kept = functions.iter().all(|name| MODELS.contains(name));
    Some(Call { offset: name.offset, found: Found { label: None, curve }, is_kept, definition })
}

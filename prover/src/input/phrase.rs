//! Reads the text of one curve: equations, a list, a constructor's call or a printed description,
//! with or without a label before it.

use super::constructors::{self, COEFFICIENTS};
use super::fault::{Fault, Found, Model, excerpt};
use super::limits::Limits;
use super::parse::{Parser, parse};
use super::scope::{Scope, Value};
use super::system::System;
use super::tokens::{Kind, SUPERSCRIPTS, Token, token_at, tokens};
use super::{classify, rings};
use std::borrow::Cow;

/// Whether a text has any of the signs that tell a curve from prose.
pub fn has_mathematics(text: &str) -> bool {
    text.contains(|c| "^ˆ=*[".contains(c) || SUPERSCRIPTS.contains(c)) || text.contains("Curve(")
}

/// A string without its quotes and escapes.
pub fn unquote(text: &str) -> Cow<'_, str> {
    let token = token_at(text, 0);
    if token.kind != Kind::Quoted || token.text.len() < text.len() {
        return text.into();
    }
    let decoded = text.contains('\\').then(|| serde_json::from_str::<String>(text).ok()).flatten();
    decoded.map_or(text[1..text.len() - 1].into(), Cow::from)
}

/// The curve in a string or a cell, which knows of no definitions.
pub fn read_alone(text: &str, limits: Limits) -> Found {
    let Found { label, curve } = read(text, 0, &mut Scope::default(), limits);
    Found { label, curve: curve.map_err(|fault| fault.within(text, "the equation")) }
}

/// The curve from an offset to the end of the text.
pub fn read(text: &str, from: usize, scope: &mut Scope, limits: Limits) -> Found {
    let (text, from) = without_quotes(text, from);
    // A constructor's options follow a colon too.
    let mut is_outside = true;
    let is_colon = |token: &Token| {
        is_outside &=
            !(constructors::is_constructor(token.text) && text[token.end()..].starts_with('('));
        is_outside && token.kind == Kind::Colon
    };
    let may_have_label = text.contains([':', '∶']) || text.contains(r"\colon");
    let colon = may_have_label.then(|| tokens(text, from).filter(is_colon).last()).flatten();
    let label = colon.and_then(|colon| label(&text[from..colon.offset]));
    let mut curve = curve(text, colon.map_or(from, |colon| colon.end()), scope, limits);
    if label.as_deref().is_some_and(rings::names_other_field) {
        curve = curve.and(Err(format!("the label names a field, and {}", rings::ONLY_Q).into()));
    }
    Found { label, curve }
}

/// What stands before a colon, without the layout of LaTeX around it.
fn label(text: &str) -> Option<String> {
    let start = token_at(text, 0).offset;
    let end = tokens(text, start).last()?.end();
    let label = text[start..end].replace('$', "");
    Some(unquote(&label).into_owned())
}

/// The curve from an offset on, where no label stands.
pub fn curve(text: &str, from: usize, scope: &mut Scope, limits: Limits) -> Result<Model, Fault> {
    let (text, from) = without_quotes(text, from);
    let (text, first) = without_description(text, from)?;
    let mut system = System::new(limits);
    let is_row = text[..from].ends_with(':');
    let curve = parse(text, first.offset, &mut system, scope, |parser| polynomials(parser, is_row));
    let curve = curve.and_then(|model| model.map_or_else(|| classify::equations(&system), Ok));
    curve.map_err(|fault| match text[first.offset..].trim() {
        prose if fault.offset.is_none() && !has_mathematics(prose) => {
            format!("expected a curve such as y^2 = x^5 + 1, and found `{}`", excerpt(prose)).into()
        }
        _ => fault,
    })
}

/// Narrows a text that is one string to what the string holds.
fn without_quotes(text: &str, from: usize) -> (&str, usize) {
    let first = token_at(text, from);
    if first.kind == Kind::Quoted && tokens(text, first.end()).all(|t| t.kind == Kind::Comma) {
        return (&text[..first.end() - 1], first.offset + 1);
    }
    (text, from)
}

/// Cuts the words from `Hyperelliptic Curve defined by … over Rational Field` and its like.
fn without_description(text: &str, from: usize) -> Result<(&str, Token<'_>), Fault> {
    let (mut first, mut end) = (token_at(text, from), text.len());
    if !text.contains("over") && !text.contains("defined") {
        return Ok((text, first));
    }
    let mut is_description = true;
    for token in tokens(text, from) {
        is_description &= token.kind == Kind::Word;
        if token.text == "by" && is_description {
            (first, is_description) = (token_at(text, token.end()), false);
        } else if token.text == "over" {
            let rest = tokens(text, token.end()).take_while(|next| next.text != "defined");
            let words: Vec<_> =
                rest.filter(|t| t.kind != Kind::Stop).take(3).map(|t| t.text).collect();
            if !matches!(
                words[..],
                ["Rational", "Field"] | ["Integer", "Ring"] | ["Q" | "QQ" | "ℚ"]
            ) {
                return Err(Fault::at(token.offset, rings::ONLY_Q));
            } else if !is_description {
                end = token.offset;
                break;
            }
        }
    }
    Ok((&text[..end], first))
}

/// The curve of a constructor or of [f,h]. Otherwise it is None, and the system holds equations.
fn polynomials(parser: &mut Parser, is_row: bool) -> Result<Option<Model>, Fault> {
    let first = parser.token;
    if let Some(model) = constructors::call(parser) {
        // No curve is divided, so this starts a comment.
        while model.is_ok() && parser.token.text == "//" {
            parser.skip_until(|_| false);
        }
        return model.map(Some);
    } else if first.opens('[') {
        return list(parser, is_row);
    }
    let braced = first.text == r"\{";
    if braced { parser.bracketed(equations) } else { equations(parser) }?;
    Ok(None)
}

/// Equations with commas between them.
fn equations(parser: &mut Parser) -> Result<(), Fault> {
    parser.equation()?;
    while !parser.is_at_end()
        && let Some(comma) = parser.take(Kind::Comma)
    {
        parser.take(Kind::Comma);
        parser.equation()?;
        if parser.system.polynomials.iter().rev().take(2).any(|p| p.degree() == 0) {
            let cause = "this comma may part equations, columns or digits: \
                write numbers without commas, [f,h] in brackets, and a table with its header";
            return Err(Fault::at(comma.offset, cause));
        }
    }
    Ok(())
}

/// `[[f],[h]]`, `[f,h]`, or equations in brackets. After a label's colon a list of two is [f,h].
fn list(parser: &mut Parser, is_row: bool) -> Result<Option<Model>, Fault> {
    let (open, mut lengths) = (parser.token, Vec::new());
    let Value::List(members) = parser.value()? else { return Err(COEFFICIENTS.into()) };
    for member in members {
        if let Value::List(coefficients) = &member {
            lengths.push(coefficients.len());
        }
        let polynomial = parser.polynomial_of(member, open, true)?;
        parser.system.polynomials.push(polynomial);
    }
    parser.look_up_variables();
    let (system, has_lists) = (&parser.system, !lengths.is_empty());
    let refuse = |cause: &str| Err(Fault::at(open.offset, cause));
    match (&system.polynomials[..], system.variables().len()) {
        ([_, ..], 0) if !has_lists => refuse(COEFFICIENTS),
        ([f, h], 1)
            if !is_row
                && !has_lists
                && (5..=h.degree() + 1).contains(&f.degree())
                && h.degree() > 4 =>
        {
            refuse(
                "this may be [f,h] or two curves: write HyperellipticCurve(f, h), or each equation",
            )
        }
        ([f, h], count)
            if count < 2 || (count == 2 && (f.is_univariate() || h.is_univariate())) =>
        {
            let is_matrix = matches!(lengths[..], [a, b] if a == b);
            Ok(Some(Model { is_pair: true, is_matrix, ..classify::pair(system)? }))
        }
        (all, 0..=1) if all.len() > 2 || has_lists => {
            refuse(&format!("expected [f,h], and found a list of length {}", all.len()))
        }
        _ => Ok(None),
    }
}

/// The curve y² + h·y = f, where each is a polynomial or a list of ascending coefficients.
pub fn pair(f: &str, h: &str, limits: Limits) -> Result<Model, Fault> {
    let mut system = System::new(limits);
    for (text, name) in [(f, "f"), (if h.trim().is_empty() { "0" } else { h }, "h")] {
        let polynomial = parse(text, 0, &mut system, &mut Scope::default(), |parser| {
            if parser.token.opens('[') { parser.coefficients("x", false) } else { parser.sum() }
        });
        system.polynomials.push(polynomial.map_err(|fault| fault.within(text, name))?);
    }
    classify::pair(&system).map_err(|fault| fault.cause.into())
}

/// The curve that some equations cut out together.
pub fn intersection(texts: &[String], limits: Limits) -> Result<Model, Fault> {
    let mut system = System::new(limits);
    for (index, text) in texts.iter().enumerate() {
        let read = parse(text, 0, &mut system, &mut Scope::default(), |parser| parser.equation());
        // A fault that was seen late may lie in an earlier text.
        read.map_err(|fault| match fault.offset {
            Some(at) if !text.is_char_boundary(at) => fault.cause.into(),
            _ => fault.within(text, &format!("equation {}", index + 1)),
        })?;
    }
    classify::equations(&system).map_err(|fault| fault.cause.into())
}

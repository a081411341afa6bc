//! Reads one JSON object.

use super::fault::{Fault, Found, Model, excerpt};
use super::limits::Limits;
use super::{classify, columns, phrase};
use jacert_schema::CurveInput;
use rug::{Integer, Rational};
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::error::Category;
use serde_json::value::RawValue;
use std::collections::BTreeMap;
use std::ops::Range;

/// Values stay as text, since serde_json would round a long integer to a float.
type Input<'a> = CurveInput<&'a RawValue>;

const NO_CURVE: &str = r#"no curve: the object has no key "equation", "f", "equations" or "eqn""#;

pub fn read(text: &str, limits: Limits) -> Found {
    if text[1..].trim_start().starts_with('\'') {
        return columns::dictionary(text, limits);
    }
    let input: Input = match serde_json::from_str(text) {
        Ok(input) => input,
        Err(error) => {
            return listed(text, limits).unwrap_or_else(|| Found::fault(locate(&error, text)));
        }
    };
    let found = field(text).and_then(|()| misspelt_h(text, &input));
    let found = found.map_or_else(Found::fault, |()| curve(&input, limits));
    match input.label.map(label).transpose() {
        Ok(label) => found.named(label),
        Err(cause) => Found::fault(cause),
    }
}

/// Refuses an object with a key that puts the curve over another field than Q.
fn field(text: &str) -> Result<(), String> {
    if !["ield", "IELD", "ring", "Ring", "haracteristic"].iter().any(|part| text.contains(part)) {
        return Ok(());
    }
    let keys: BTreeMap<String, &RawValue> =
        serde_json::from_str(text).map_err(|e| e.to_string())?;
    let mut fields = keys.iter().filter(|(key, _)| columns::names_field(key));
    fields.try_for_each(|(_, field)| columns::check_field(&phrase::unquote(field.get())))
}

/// Refuses an object whose h would be taken for zero, as it has another key.
fn misspelt_h(text: &str, input: &Input) -> Result<(), String> {
    if input.f.is_none() || input.h.is_some() {
        return Ok(());
    }
    let keys: BTreeMap<String, IgnoredAny> =
        serde_json::from_str(text).map_err(|e| e.to_string())?;
    let is_h = |key: &&String| {
        let words = key.to_lowercase();
        *key != "h"
            && words.split(|c: char| !c.is_alphanumeric()).any(|word| ["h", "hx"].contains(&word))
    };
    match keys.keys().find(is_h) {
        Some(key) => {
            Err(format!("the key {:?} may be meant as h: rename it, or add \"h\"", excerpt(key)))
        }
        None => Ok(()),
    }
}

/// A model in the LMFDB's table of modular curves, whose `equation` is a list.
fn listed(text: &str, limits: Limits) -> Option<Found> {
    #[derive(Deserialize)]
    struct Row {
        equation: Vec<String>,
        label: Option<String>,
        modcurve: Option<String>,
        #[serde(alias = "h", alias = "eqn", alias = "equations")]
        f: Option<IgnoredAny>,
    }
    let row = serde_json::from_str::<Row>(text).ok().filter(|row| row.f.is_none())?;
    let curve = field(text).map_err(Fault::from);
    let curve = curve.and_then(|()| phrase::intersection(&row.equation, limits));
    Some(Found { label: row.label.or(row.modcurve), curve })
}

/// Where an object that is no curve holds a list of them, as an answer of the LMFDB's API does.
pub fn inner_list(text: &str, found: &Found) -> Option<Range<usize>> {
    #[derive(Deserialize)]
    struct Wrapper<'a> {
        #[serde(borrow, alias = "curves")]
        data: &'a RawValue,
        tables: Option<Vec<String>>,
    }
    found.curve.as_ref().err().filter(|fault| fault.cause == NO_CURVE)?;
    let Wrapper { mut data, tables } = serde_json::from_str(text).ok()?;
    // The data behind a curve's page has a list of rows for each table.
    if let Some(tables) = tables {
        let holds_curves = |name: &String| name.ends_with("_curves") || name.ends_with("_models");
        let lists: Vec<&RawValue> = serde_json::from_str(data.get()).ok()?;
        data = lists.get(tables.iter().position(holds_curves)?)?;
    }
    let (list, start) = (data.get(), data.get().as_ptr().addr() - text.as_ptr().addr());
    list.starts_with('[').then(|| start..start + list.len())
}

/// What is wrong with an object whose brackets do not close, or close before its end.
pub fn fault(text: &str, closed: bool) -> Fault {
    // A stray brace may have cut off part of the curve, so the object is not to be trusted.
    if closed {
        return Fault::at(text.len(), "broken JSON: the line goes on after the closing bracket");
    }
    match serde_json::from_str::<Input>(text) {
        // The later lines may be curves of their own, so the fault is laid to the first.
        Err(error) if !text.contains("\n{") => locate(&error, text),
        _ => UNCLOSED.into(),
    }
}

const UNCLOSED: &str = "broken JSON: the object is not closed";

fn locate(error: &serde_json::Error, text: &str) -> Fault {
    let above = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let byte = above.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let offset = (0..=byte.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
    let message = error.to_string();
    let message = message.rsplit_once(" at line ").map_or("", |(m, _)| m);
    match error.classify() {
        Category::Eof => UNCLOSED.into(),
        Category::Data => Fault::at(offset, format!("not a curve: {}", shorten(message))),
        _ => Fault::at(offset, format!("broken JSON: {message}")),
    }
}

/// serde quotes a misplaced string in full.
fn shorten(message: &str) -> String {
    match message.rsplit_once(", expected ") {
        Some((found, "a sequence")) => format!("{}, expected a list", excerpt(found)),
        _ => message.to_owned(),
    }
}

fn label(value: &RawValue) -> Result<String, String> {
    let text = value.get();
    if text.starts_with(|c: char| c == '-' || c.is_ascii_digit()) {
        return Ok(text.to_owned());
    }
    serde_json::from_str(text)
        .map_err(|_| format!("the label {} is not a string or a number", excerpt(text)))
}

fn curve(input: &Input, limits: Limits) -> Found {
    const CONFLICT: &str =
        r#"conflicting keys: give one of "equation", "f" with "h", "equations", "eqn""#;
    let unlabelled = |curve| Found { label: None, curve };
    let eqn = input.eqn.map(|eqn| {
        let text = phrase::unquote(eqn.get());
        let found = phrase::read_alone(&text, limits);
        // JSON has more ways than an equation to write a number, such as 1.0.
        let lists =
            found.curve.is_err().then(|| serde_json::from_str::<[&RawValue; 2]>(&text).ok());
        let curve = lists.flatten().and_then(|[f, h]| pair(f.get(), h.get(), limits).ok());
        curve.map_or(found, |curve| unlabelled(Ok(curve)))
    });
    let found = match (&input.equation, input.equations.as_deref(), input.f, input.h) {
        (Some(text), None, None, None) | (None, Some([text]), None, None) => {
            phrase::read_alone(text, limits)
        }
        (None, Some(texts), None, None) => unlabelled(phrase::intersection(texts, limits)),
        (None, None, Some(f), h) => {
            unlabelled(pair(f.get(), h.map_or("[]", RawValue::get), limits))
        }
        (None, None, None, None) => return eqn.unwrap_or_else(|| Found::fault(NO_CURVE)),
        (None, None, None, Some(_)) => Found::fault(r#"the object has "h" but no "f""#),
        _ => Found::fault(CONFLICT),
    };
    match (&found.curve, eqn.map(|eqn| eqn.curve)) {
        (Ok(curve), Some(Ok(other))) if curve.curve != other.curve => Found::fault(CONFLICT),
        _ => found,
    }
}

fn pair(f: &str, h: &str, limits: Limits) -> Result<Model, Fault> {
    if f.starts_with('[') && h.starts_with('[') {
        let (f, h) = (coefficients("f", f, limits)?, coefficients("h", h, limits)?);
        return Ok(classify::from_coefficients(f, h, "x", limits)?);
    }
    let text =
        |name, json: &str| match json.starts_with('[').then(|| coefficients(name, json, limits)) {
            Some(Ok(list)) => {
                format!("[{}]", Vec::from_iter(list.iter().map(Rational::to_string)).join(","))
            }
            _ => phrase::unquote(json).into_owned(),
        };
    phrase::pair(&text("f", f), &text("h", h), limits)
}

fn coefficients(name: &str, list: &str, limits: Limits) -> Result<Vec<Rational>, String> {
    limits.admit(super::limits::DEGREE, list.bytes().filter(|&byte| byte == b',').count())?;
    let values: Vec<&RawValue> = serde_json::from_str(list).map_err(|error| error.to_string())?;
    let read = |(degree, value): (usize, &&RawValue)| {
        limits.admit_digits(value.get())?;
        coefficient(value.get()).ok_or_else(|| {
            format!(
                "the coefficient of x^{degree} in {name} is {}: \
                 write an integer in full, or a fraction as a string such as \"409/4\"",
                excerpt(value.get())
            )
        })
    };
    values.iter().enumerate().map(read).collect()
}

fn coefficient(json: &str) -> Option<Rational> {
    if !json.starts_with('"') {
        // Data frames write 3 as 3.0. Such a float is the integer meant only below 2^53.
        return match json.strip_suffix(".0") {
            Some(whole) => integer(whole).filter(|n| n.significant_bits() <= 53),
            None => integer(json),
        }
        .map(Rational::from);
    }
    let text: String = serde_json::from_str(json).ok()?;
    let (numerator, denominator) = text.split_once('/').unwrap_or((&text, "1"));
    let denominator = integer(denominator).filter(|d| *d > 0)?;
    Some(Rational::from((integer(numerator)?, denominator)))
}

/// Stricter than rug, which would read "1 2" and "1_2" as twelve.
fn integer(text: &str) -> Option<Integer> {
    let text = text.trim();
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    let plain = digits.bytes().all(|byte| byte.is_ascii_digit());
    plain.then(|| text.parse().ok())?
}

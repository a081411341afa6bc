//! Finds the curve and its label in a row: of CSV, of an LMFDB download, or of a Python dictionary.

use super::fault::{Found, excerpt};
use super::limits::Limits;
use super::phrase::{self, unquote};
use super::rings;
use super::tokens::{Kind, tokens};
use std::borrow::Cow;
use std::ops::Range;

pub const NO_EQUATION: &str = "no column is named `equation` or `eqn`";
/// No table of curves is wider.
pub const MAX_CELLS: usize = 1 << 14;

pub struct Columns {
    count: usize,
    label: Option<usize>,
    curve: Source,
    /// The columns that name the curve's field.
    fields: Vec<usize>,
}

enum Source {
    Equation(usize),
    Pair(usize, Option<usize>),
    /// Why the header gives no one curve.
    Unclear(String),
}

/// A name in lower case, without the link that the LMFDB wraps around it.
fn plain(name: &str) -> String {
    let linked = name.strip_prefix("=HYPERLINK(").and_then(|link| link.rsplit('"').nth(1));
    let name = linked.unwrap_or(name).trim().to_lowercase().replace(['_', '\u{a0}'], " ");
    name.strip_suffix("(x)").unwrap_or(&name).to_owned()
}

/// Whether a key or a column of this name gives the field of a curve.
pub fn names_field(name: &str) -> bool {
    let name = name.to_lowercase().replace(['_', ' ', '-'], "");
    let name = name.strip_suffix("label").or(name.strip_suffix("poly")).unwrap_or(&name);
    [
        "field",
        "basefield",
        "numberfield",
        "groundfield",
        "fieldofdefinition",
        "basering",
        "characteristic",
    ]
    .contains(&name)
}

/// Refuses a field that is not plainly Q.
pub fn check_field(field: &str) -> Result<(), String> {
    let cause = || format!("the field is given as `{}`, and {}", excerpt(field), rings::ONLY_Q);
    rings::says_rationals(field).then_some(()).ok_or_else(cause)
}

/// Whether a line names a column of labels.
pub fn is_header(line: &str) -> bool {
    let mut names = line.split([',', '\t']).map(|name| name.trim_matches([' ', '"', ')']));
    names.any(|name| name.eq_ignore_ascii_case("label"))
}

impl Columns {
    /// None if no name is that of a curve.
    pub fn named(names: &[Cow<str>]) -> Option<Self> {
        let names: Vec<String> = names.iter().map(|name| plain(name)).collect();
        let all = |test: &dyn Fn(&str) -> bool| -> Vec<usize> {
            (0..names.len()).filter(|&i| test(&names[i])).collect()
        };
        let called = |name: &str| all(&|other| other == name);
        let one = |found: Vec<usize>| match found[..] {
            [] => None,
            [only] => Some(Source::Equation(only)),
            [a, b, ..] => Some(Source::Unclear(format!(
                "columns {} and {}, `{}` and `{}`, may each hold the curve: rename one",
                a + 1,
                b + 1,
                excerpt(&names[a]),
                excerpt(&names[b])
            ))),
        };
        let label =
            ["label", "lmfdb label", "name", "id"].iter().find_map(|n| called(n).first().copied());
        let width = names.iter().filter(|name| !name.is_empty()).count();
        let pair = || match (&called("f")[..], &called("h")[..]) {
            (&[f], &[h]) => Some(Source::Pair(f, Some(h))),
            // Any other column might be h by another name.
            (&[f], []) if width == 2 && label.is_some() => Some(Source::Pair(f, None)),
            _ => None,
        };
        let is_loose = |name: &str| width > 1 && name.len() < 30 && name.ends_with(" equation");
        let curve = one(all(&|name| ["equation", "eqn", "equations"].contains(&name)))
            .or_else(pair)
            .or_else(|| one(all(&is_loose)))
            .or_else(|| one(called("model")))
            .or_else(|| one(called("curve")))?;
        let spare =
            called("curve").into_iter().find(|&i| !matches!(curve, Source::Equation(e) if e == i));
        Some(Self { count: names.len(), label: label.or(spare), curve, fields: all(&names_field) })
    }

    /// Whether the first column holds the curve, or part of it.
    pub fn starts_with_curve(&self) -> bool {
        matches!(self.curve, Source::Equation(0) | Source::Pair(0, _) | Source::Pair(_, Some(0)))
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn read(&self, cells: &[Cow<str>], limits: Limits) -> Found {
        let cell = |index: usize| cells.get(index).map(|cell| cell.trim());
        let label = self.label.and_then(cell).filter(|label| !label.is_empty()).map(String::from);
        let filled =
            cells.iter().rposition(|cell| !cell.trim().is_empty()).map_or(0, |last| last + 1);
        let misfit = || {
            let (found, wanted) = (cells.len(), self.count);
            Found::fault(format!(
                "the row has {found} cells and the header {wanted}: put quotes around a cell that holds the separator"
            ))
        };
        let field = self.fields.iter().flat_map(|&index| cell(index)).try_for_each(check_field);
        let found = match self.curve {
            _ if filled > self.count => misfit(),
            _ if field.is_err() => Found::fault(field.err().unwrap_or_default()),
            Source::Unclear(ref cause) => Found::fault(cause),
            Source::Equation(index) => match cell(index) {
                Some("") => Found::fault("the cell for the equation is empty"),
                Some(text) => phrase::read_alone(text, limits),
                None => misfit(),
            },
            Source::Pair(f, h) => match (cell(f), h.map_or(Some(""), cell)) {
                (Some(f), Some(h)) => Found { label: None, curve: phrase::pair(f, h, limits) },
                _ => misfit(),
            },
        };
        found.named(label)
    }
}

/// Where the members of the bracket at an offset stand. Colons may part them too.
pub fn spans(text: &str, from: usize, by_colons: bool) -> Vec<Range<usize>> {
    let (mut spans, mut depth, mut span) = (Vec::new(), 0, None::<Range<usize>>);
    for token in tokens(text, from) {
        depth -= i32::from(token.kind == Kind::Close);
        let parts = token.kind == Kind::Comma || (by_colons && token.kind == Kind::Colon);
        if depth == 0 || (depth == 1 && parts) {
            spans.extend(span.take());
        } else {
            span = Some(span.map_or(token.offset, |span| span.start)..token.end());
        }
        depth += i32::from(token.kind == Kind::Open);
    }
    spans
}

/// The members of a text in brackets, without their quotes. A dictionary gives keys and values in turn.
pub fn members(text: &str) -> Vec<Cow<'_, str>> {
    spans(text, 0, true).into_iter().take(MAX_CELLS).map(|span| unquote(&text[span])).collect()
}

/// A row as Python prints it: `{'label': …, 'eqn': …}`.
pub fn dictionary(text: &str, limits: Limits) -> Found {
    let members = members(text);
    let (pairs, odd) = members.as_chunks();
    let (keys, values): (Vec<_>, Vec<_>) = pairs.iter().cloned().map(|[k, v]| (k, v)).unzip();
    match Columns::named(&keys) {
        Some(columns) if odd.is_empty() => columns.read(&values, limits),
        _ => Found::fault(
            "expected keys with values, and among them 'equation', 'eqn', or 'f' with 'h'",
        ),
    }
}

/// Whether a cell has the shape of `[[f],[h]]`.
pub fn is_pair(cell: &str) -> bool {
    let is_numeric = |c: char| c.is_ascii_digit() || "[]*,-/ \n".contains(c);
    cell.chars().all(is_numeric) && cell.matches('[').count() == 3 && {
        let members = members(cell);
        members.len() == 2 && members.iter().all(|member| member.starts_with('['))
    }
}

/// A row with no names for its columns: one with a cell `[[f],[h]]`, or a label and a curve.
/// None if it is neither.
pub fn unnamed(cells: &[Cow<str>], limits: Limits) -> Option<Found> {
    let first = cells.first()?.trim();
    let is_label = !phrase::has_mathematics(first) && !first.contains(['+', '$', '\\']);
    let pairs: Vec<_> = cells.iter().map(|cell| cell.trim()).filter(|cell| is_pair(cell)).collect();
    let curve = match (&pairs[..], cells) {
        ([pair], _) => pair,
        ([_, _, ..], _) => {
            return Some(Found::fault("several cells may hold the curve: name the columns"));
        }
        (_, [_, curve]) if is_label && !first.ends_with(['-', '(', ':']) && is_curve(curve) => {
            curve.trim()
        }
        _ => return None,
    };
    Some(phrase::read_alone(curve, limits).named(is_label.then(|| first.to_owned())))
}

/// Whether a cell is more than the end of an equation that starts in the cell before.
fn is_curve(cell: &str) -> bool {
    phrase::has_mathematics(cell) && !cell.trim_start().starts_with(['+', '*', '^', '=', ':'])
}

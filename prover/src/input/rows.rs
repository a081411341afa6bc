//! Lines of a table that has no header, and the numbers that stand before the lines of a list.

use super::fault::{Fault, Found};
use super::limits::Limits;
use super::scope::Scope;
use super::tokens::{Kind, Token, token_at, tokens};
use super::{blanks, columns, phrase};

/// The curves of a line whose cells are parted by colons, tabs or `|`. None if it is no such line.
pub fn read(line: &str, limits: Limits) -> Option<Vec<Found>> {
    if let Some((label, _)) = line.split_once(":[")
        && !(label.contains(['=', '"', ';', '$'])
            || [" #", "//", "/*"].iter().any(|mark| label.contains(mark)))
        && let Some(found) = colons(line, label.len(), limits)
    {
        return Some(found);
    }
    let separator = ['\t', '|'].into_iter().find(|&separator| line.contains(separator))?;
    let cells = line.split(separator).map(str::trim).filter(|cell| !cell.is_empty());
    // A first cell such as `#1` has been taken for a comment already.
    let cells = cells.take_while(|cell| !blanks::is_comment(cell)).take(columns::MAX_CELLS);
    let cells: Vec<_> = cells.map(phrase::unquote).collect();
    if separator == '|' && !cells.iter().any(|cell| columns::is_pair(cell)) {
        return None;
    }
    let is_download = cells.len() > 2 && line.starts_with('"');
    let found = (cells.len() > 1).then(|| columns::unnamed(&cells, limits))?.or_else(|| {
        is_download.then(|| Found::fault("no cell holds [[f],[h]]: add the column of equations"))
    });
    Some(vec![found?])
}

/// A line of Sutherland's tables, such as `label:[f,h]`, whose first list follows a colon at an offset.
fn colons(line: &str, first: usize, limits: Limits) -> Option<Vec<Found>> {
    let read = |colon: usize, from: usize, end: usize| {
        let curve = phrase::curve(&line[..end], from, &mut Scope::default(), limits);
        let label = Some(line[..colon].trim_end()).filter(|label| !label.is_empty());
        Found { label: label.map(String::from), curve }
    };
    if !line[first + 1..].contains(':') && !line[first + 1..].starts_with("[[[") {
        return line.ends_with(']').then(|| vec![read(first, first + 1, line.len())]);
    }
    let (mut formulas, mut pairs, mut start) = (Vec::new(), Vec::new(), first + 1);
    for cell in line[first + 1..].split(':').take(columns::MAX_CELLS) {
        let (from, end) = (start, start + cell.len());
        start = end + 1;
        if cell.starts_with('[') && cell.contains('^') {
            formulas.push((from, end));
        } else if columns::is_pair(cell) {
            pairs.push((from, end));
        } else if cell.starts_with("[[[") && end == line.len() && formulas.is_empty() {
            // An isogeny class ends with the list of its curves.
            let spans = columns::spans(line, from, false);
            if spans.iter().all(|span| columns::is_pair(&line[span.clone()])) {
                return Some(spans.iter().map(|span| read(first, span.start, span.end)).collect());
            }
        }
    }
    Some(vec![match if formulas.is_empty() { &pairs[..] } else { &formulas[..] } {
        [] => return None,
        &[(from, end)] => read(from - 1, from, end),
        _ => Found::fault("several cells may hold the curve: keep one"),
    }])
}

/// Whether a text writes a product as `3*x` or `3x`.
fn has_close_product(text: &str) -> bool {
    let is_close = |pair: &[u8]| pair[0].is_ascii_digit() && pair[1].is_ascii_alphabetic();
    text.contains('*') || text.as_bytes().windows(2).any(is_close)
}

/// The numbers before the lines of a list, as in `2 y^2 = x^5 + 1`.
#[derive(Default)]
pub struct Numbering {
    last: Option<u64>,
    /// Whether a line has had a number that was no coefficient.
    is_known: bool,
    /// The number that started the last statement, whatever it was.
    above: Option<u64>,
}

impl Numbering {
    /// The row number that starts a statement, and its length. It fails if that may be a coefficient.
    pub fn read(
        &mut self,
        text: &str,
        below: Option<u64>,
    ) -> Result<Option<(String, usize)>, Fault> {
        let digits = text.bytes().take_while(u8::is_ascii_digit).count();
        let (number, rest) = text.split_at(digits);
        let above = std::mem::replace(&mut self.above, number.parse().ok());
        let Some(value) = self.above else { return Ok(None) };
        let is_alone = above.is_none() && below.is_none();
        let counts_up = |pair: [Option<u64>; 2]| {
            pair[0].zip(pair[1]).is_some_and(|(a, b)| b.checked_sub(a) == Some(1))
        };
        let is_in_run = counts_up([above, Some(value)]) || counts_up([Some(value), below]);
        if rest.starts_with(". ") || rest.starts_with(") ") {
            return Ok(Some((number.into(), digits + 1)));
        }
        let next = token_at(text, digits);
        let is_signed = next.kind == Kind::Minus && !text[next.end()..].starts_with(' ');
        let is_factor = matches!(next.kind, Kind::Word | Kind::Open | Kind::Fraction);
        let has_label = || tokens(text, 0).any(|token| token.kind == Kind::Colon);
        if next.offset == digits || next.gap.latex || !(is_factor || is_signed) || has_label() {
            return Ok(None);
        }
        let follows = self.last.map_or(value <= 1, |last| last.checked_add(1) == Some(value));
        // Some programs write a blank after every coefficient.
        let is_spaced = |token: &Token| {
            let next = token_at(text, token.end());
            token.kind == Kind::Number
                && next.kind == Kind::Word
                && next.offset > token.end()
                && !text[..token.offset].ends_with('^')
        };
        let is_style = is_factor && tokens(text, digits).any(|token| is_spaced(&token));
        // A row's number has neighbours. One with more digits may be a level or a conductor.
        let is_style = is_style
            || (is_alone
                && is_factor
                && digits == 1
                && value > 1
                && !self.is_known
                && !has_close_product(text));
        let is_number = next.opens('[') || (follows && !is_style && (is_factor || self.is_known));
        self.last = Some(value).filter(|_| follows || self.is_known);
        if is_number {
            self.is_known = true;
            return Ok(Some((number.into(), digits)));
        } else if is_style && (value == 1 || !(follows || self.is_known || is_in_run)) {
            return Ok(None);
        }
        let cause = format!(
            "this may be a coefficient or the row's number: write `{value}*` or `{value}:`"
        );
        Err(Fault::at(0, cause))
    }
}

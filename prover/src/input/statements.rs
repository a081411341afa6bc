//! Finds where a statement ends: at a semicolon, or with its line unless it is wrapped.

use super::blanks;
use super::code::{self, Head, OPERATORS};
use super::fault::Fault;
use super::parse::parse;
use super::phrase;
use super::scope::Scope;
use super::system::System;
use super::tokens::{Kind, token_at, tokens};
use super::window::Window;
use std::io::BufRead;
use std::ops::Range;

pub struct Extent {
    /// The end of the text, and of the semicolon after it if there is one.
    pub end: usize,
    pub next: usize,
    /// Why it is not clear that these lines are one statement.
    pub doubt: Option<Fault>,
}

/// What the tokens so far show.
struct Scan<'a, R> {
    window: &'a mut Window<R>,
    scope: &'a mut Scope,
    /// Whether the statement is code, and whether it is Magma's, which only a semicolon ends.
    is_code: bool,
    is_magma: bool,
    depth: usize,
    last: Kind,
    /// The last token is a word of `… Curve over Rational Field defined by` that another must follow.
    in_description: bool,
    has_power: bool,
    has_equals: bool,
    /// It has a power before its `=`, so it is no definition.
    is_equation: bool,
    /// Whether it starts with a quadric or a cubic, once that has mattered.
    is_system: Option<bool>,
    doubt: Option<Fault>,
}

pub fn extent<R: BufRead>(window: &mut Window<R>, scope: &mut Scope) -> Result<Extent, String> {
    let mut line = 0..window.line_end(0)?;
    let (depth, in_description, has_power, has_equals, is_equation, is_system, doubt) =
        Default::default();
    let (last, text) = (Kind::End, &window.text()[line.clone()]);
    let (is_code, is_magma) = match code::head(text) {
        Head::Assignment(sign) => {
            let opens = text[sign.end()..].trim_start().starts_with(['[', '{']);
            (scope.is_script || opens || code::is_code(text), sign.kind == Kind::Assign)
        }
        Head::Command => (scope.is_script || code::is_code(text), scope.is_magma()),
        Head::Other => (scope.is_script && !text.contains(['^', '²']), scope.is_magma()),
    };
    let mut scan = Scan {
        window,
        scope,
        is_code,
        is_magma,
        depth,
        last,
        in_description,
        has_power,
        has_equals,
        is_equation,
        is_system,
        doubt,
    };
    loop {
        if let Some(end) = scan.line(&mut line) {
            return Ok(Extent { end, next: end + 1, doubt: scan.doubt });
        }
        let next = (scan.last != Kind::End).then(|| scan.next_line(line.end)).flatten();
        match next {
            Some(next)
                if scan.code_joins(&line, &next).unwrap_or_else(|| scan.joins(&line, &next)) =>
            {
                line = next
            }
            _ => return Ok(Extent { end: line.end, next: line.end, doubt: scan.doubt }),
        }
    }
}

impl<R: BufRead> Scan<'_, R> {
    /// Takes in a line, which a comment may lengthen, up to the offset of a semicolon.
    fn line(&mut self, line: &mut Range<usize>) -> Option<usize> {
        let mut at = line.start;
        loop {
            let token = token_at(&self.window.text()[..line.end], at);
            let (kind, offset) = (token.kind, token.offset);
            at = token.end();
            match kind {
                Kind::End => return None,
                // GP has them in its loops and matrices.
                Kind::Semicolon if self.is_code && !self.is_magma && self.depth > 0 => {}
                Kind::Semicolon => return Some(offset),
                Kind::Open => self.depth += 1,
                Kind::Close => self.depth = self.depth.saturating_sub(1),
                Kind::Power | Kind::Superscript => self.has_power = true,
                Kind::Equals | Kind::Assign if !self.has_equals => {
                    (self.has_equals, self.is_equation) = (true, self.has_power);
                }
                _ => {}
            }
            // A string of Magma may span lines.
            if self.is_magma && self.is_code && token.text == "\"" {
                if let Some(end) = self.comment_end(line.end, "\"") {
                    at = line.end
                        + self.window.text()[line.end..end].find('"').map_or(0, |quote| quote + 1);
                    (line.end, self.last) = (end, Kind::Quoted);
                }
                continue;
            }
            self.in_description = matches!(token.text, "over" | "Rational" | "defined" | "by");
            if let Some(closer) = token.closer()
                && let Some(end) = self.comment_end(line.end, closer)
            {
                (line.end, at) = (end, offset);
            } else {
                // A rule such as `-----` is no operator that waits for its operand.
                let is_sign = |kind| matches!(kind, Kind::Plus | Kind::Minus);
                let is_rule = is_sign(kind)
                    && (is_sign(self.last) || matches!(self.last, Kind::End | Kind::Other));
                self.last = if is_rule { Kind::Other } else { kind };
            }
        }
    }

    /// The end of the line on which an open comment or string closes. Another that opens first spoils it.
    fn comment_end(&mut self, mut end: usize, closer: &str) -> Option<usize> {
        loop {
            self.window.byte(end)?;
            let start = end + 1;
            end = self.window.line_end(start).ok()?;
            match &self.window.text()[start..end] {
                line if line.contains(closer) => return Some(end),
                line if closer == "*/" && line.contains("/*") => return None,
                _ => {}
            }
        }
    }

    /// The next line that has a token, from the break before it on.
    fn next_line(&mut self, mut end: usize) -> Option<Range<usize>> {
        loop {
            self.window.byte(end)?;
            let start = end;
            end = self.window.line_end(start + 1).ok()?;
            if token_at(&self.window.text()[..end], start).kind != Kind::End {
                return Some(start..end);
            }
        }
    }

    /// Whether a line is a curve when read on its own.
    fn stands_alone(&mut self, line: &Range<usize>) -> bool {
        let text = &self.window.text()[line.clone()];
        phrase::read(text, 0, self.scope, self.window.limits).curve.is_ok()
    }

    fn starts_system(&mut self, end: usize) -> bool {
        *self.is_system.get_or_insert_with(|| {
            let text = &self.window.text()[..end];
            let before = tokens(text, 0).filter(|t| t.kind == Kind::Colon || t.text == "by").last();
            let mut system = System::new(self.window.limits);
            // Only the first equation matters, so what follows it may be refused.
            let _ = parse(text, before.map_or(0, |t| t.end()), &mut system, self.scope, |p| {
                p.equation()
            });
            system
                .polynomials
                .first()
                .is_some_and(|p| p.is_homogeneous() && matches!(p.degree(), 2 | 3))
        })
    }

    /// Whether code goes on in the next line. None if it does so as an equation would.
    fn code_joins(&mut self, line: &Range<usize>, next: &Range<usize>) -> Option<bool> {
        use Kind::*;
        self.is_code.then_some(())?;
        let text = &self.window.text()[..next.end];
        let first = token_at(text, next.start);
        if self.depth > 0 {
            // A bracket that is never closed must not swallow the script.
            let below = &text[next.start + 1..];
            let restarts = first.offset == next.start + 1
                && first.kind == Word
                && matches!(code::head(below), Head::Assignment(_));
            return Some(!restarts || matches!(self.last, Comma | Colon | Open));
        } else if !self.is_magma {
            let is_continued = text[line.clone()].trim_end().ends_with('\\');
            return (!self.has_equals && !is_continued).then_some(false);
        }
        let last = tokens(&text[..line.end], line.start).last().map_or("", |token| token.text);
        let is_operator = |kind, text| {
            matches!(kind, Plus | Minus | Times | Over | Quotient | Power | Assign | Comma | Bang)
                || OPERATORS.contains(&text)
                || ["<", "|"].contains(&text)
        };
        (is_operator(self.last, last) || is_operator(first.kind, first.text) || first.text == ">")
            .then_some(true)
    }

    fn joins(&mut self, line: &Range<usize>, next: &Range<usize>) -> bool {
        use Kind::*;
        let text = &self.window.text()[..next.end];
        let (above, below) = (text[line.clone()].trim_end(), &text[next.start + 1..]);
        let below = &below[blanks::prompt(below)..];
        let first = token_at(text, next.start);
        let second = token_at(text, first.end());
        let is_adjacent = line.end == next.start;
        let margin = &text[next.start + 1..first.offset];
        let is_deeper = margin.contains('&')
            || (margin.chars().count() > self.window.indent && !margin.contains(['$', '\\']));
        let is_deeper = is_deeper && is_adjacent;
        let has_equals = tokens(below, 0).any(|token| matches!(token.kind, Equals | Assign));
        let starts_factor = matches!(second.kind, Number | Word | Open | Fraction);
        let (kind, offset, is_spaced) = (first.kind, first.offset, second.offset > first.end());
        let starts_term = starts_factor || second.kind == Minus;
        let is_list = first.opens('[');
        if below.trim_start().starts_with("{\"") || below.contains(":[") {
            return false;
        } else if is_adjacent
            && above.ends_with('\\')
            && !above.ends_with(r"\\")
            && is_outside_comment(above)
        {
            return true;
        }
        let is_closed =
            self.last == Stop || ["$", r"\]", r"\)"].iter().any(|end| above.ends_with(end));
        let goes_on = matches!(first.text, "over" | "defined" | "Field");
        let is_member = self.last == Comma && (self.depth > 0 || self.starts_system(line.end));
        let dangles = matches!(
            self.last,
            Plus | Minus | Times | Over | Quotient | Power | Equals | Assign | Colon | Open
        );
        if self.has_equals && has_equals && !(is_member || dangles && is_deeper) {
            return false;
        } else if is_member || dangles || self.in_description {
            // After a line that is cut short, the next curve is not to be lost with it.
            let may_be_cut = self.depth > 0
                || self.is_equation
                || (is_list && !matches!(self.last, Equals | Assign | Colon));
            return is_deeper || !may_be_cut || !self.stands_alone(next);
        }
        match kind {
            _ if goes_on => true,
            Close | Comma if self.depth > 0 => true,
            Minus if self.depth > 0 => is_spaced || is_deeper || !self.stands_alone(next),
            _ if is_closed => false,
            Plus | Times | Over | Power | Equals => starts_term,
            Minus if !starts_factor => false,
            Open if is_list || self.last != Close || self.text_ends_list(line) => false,
            Minus | Open if is_deeper || !self.stands_alone(next) => true,
            Minus if is_spaced && is_adjacent => {
                let cause = "this line may go on from the one above or be a new curve: \
                    indent it, or end the one above with `;`";
                self.doubt.get_or_insert(Fault::at(offset, cause));
                true
            }
            _ => false,
        }
    }

    fn text_ends_list(&self, line: &Range<usize>) -> bool {
        self.window.text()[line.clone()].trim_end().ends_with(']')
    }
}

/// Whether the backslash that ends a line is outside any comment.
fn is_outside_comment(line: &str) -> bool {
    let end = tokens(line, 0).last().map_or(0, |token| token.end());
    line[end..].trim() == "\\"
}

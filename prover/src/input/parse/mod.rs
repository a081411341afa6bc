//! Expands equations into polynomials over Q.
//!
//! ```text
//! equation = sum ["=" sum] | sum "=" sum {"=" sum} "=" "0"
//! sum      = product {("+" | "-") product}
//! product  = factor {["*" | "/" | "//"] factor}
//! factor   = {"+" | "-"} atom ["^" atom | superscript]
//! atom     = number | name | "(" sum ")" | "\frac" atom atom | ring "!" list | ring "(" list ")"
//! list     = "[" [sum {"," sum}] "]"
//! ```

mod arithmetic;
mod atoms;
mod values;

use super::decode::{NOT_TEXT, UNDECODED};
use super::fault::{Fault, excerpt};
use super::limits::NESTING;
use super::names::is_lmfdb_label;
use super::polynomial::Polynomial;
use super::rings::ONLY_Q;
use super::scope::Scope;
use super::system::System;
use super::tokens::{Kind, Token, token_at};
use std::thread;

/// Stack for one level of brackets, with a wide margin.
const STACK_PER_LEVEL: usize = 16 << 10;

type Parsed<T = Polynomial> = Result<T, Fault>;

pub struct Parser<'a> {
    pub system: &'a mut System,
    pub scope: &'a mut Scope,
    text: &'a str,
    /// The first token that is not used yet.
    pub token: Token<'a>,
    /// The kind of the one before it.
    previous: Kind,
    depth: usize,
    /// Whether the text is LaTeX, once that has mattered.
    is_latex: Option<bool>,
}

/// Reads the text from an offset to its end by a rule. Punctuation may close it.
pub fn parse<T: Send>(
    text: &str,
    from: usize,
    system: &mut System,
    scope: &mut Scope,
    rule: impl FnOnce(&mut Parser) -> Parsed<T> + Send,
) -> Parsed<T> {
    system.budget.allow_for(text);
    let levels = text.bytes().filter(|byte| matches!(byte, b'(' | b'[' | b'{' | b'!')).count();
    let levels = levels.min(system.limits().most(NESTING) as usize);
    let work = move || {
        let (token, previous) = (token_at(text, from), Kind::End);
        let mut parser = Parser { system, scope, text, token, previous, depth: 0, is_latex: None };
        let value = rule(&mut parser)?;
        parser.look_up_variables();
        if parser.is_at_end() {
            Ok(value)
        } else {
            Err(parser.unexpected("an operator or the end"))
        }
    };
    // The default nesting fits on any thread's stack. Deeper nesting gets a thread of its own.
    if levels as u64 <= NESTING.1 {
        return work();
    }
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(levels * STACK_PER_LEVEL);
        let refuse = |error| format!("no memory for the nesting: {error}");
        let thread = builder.spawn_scoped(scope, work).map_err(refuse)?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

impl<'a> Parser<'a> {
    pub fn next(&mut self) -> Token<'a> {
        let token = self.token;
        (self.previous, self.token) = (token.kind, self.after(token));
        token
    }

    pub fn after(&self, token: Token) -> Token<'a> {
        token_at(self.text, token.end())
    }

    /// Uses the next token if it is of this kind.
    pub fn take(&mut self, kind: Kind) -> Option<Token<'a>> {
        (self.token.kind == kind).then(|| self.next())
    }

    /// Uses only the first bytes of the next token.
    fn take_part(&mut self, length: usize) -> Token<'a> {
        self.token.text = &self.token.text[..length];
        self.next()
    }

    /// Passes over all up to such a token outside brackets, the bracket that closes next, or the end.
    pub fn skip_until(&mut self, is_last: fn(Token) -> bool) {
        let mut depth = 0;
        let stops = |token: Token| token.kind == Kind::Close || is_last(token);
        while self.token.kind != Kind::End && (depth > 0 || !stops(self.token)) {
            let kind = self.next().kind;
            depth += i32::from(kind == Kind::Open) - i32::from(kind == Kind::Close);
        }
    }

    pub fn is_at_end(&self) -> bool {
        let last = match self.token.kind {
            Kind::Stop | Kind::Comma | Kind::Semicolon => self.after(self.token),
            _ => self.token,
        };
        last.kind == Kind::End
    }

    pub fn unexpected(&self, wanted: &str) -> Fault {
        let Token { kind, offset, text, .. } = self.token;
        let is_decimal =
            || self.previous == Kind::Number || self.after(self.token).kind == Kind::Number;
        let is_outside = |c: char| !c.is_ascii_alphanumeric() && c != '.';
        let start = self.text[..offset].trim_end_matches(|c| !is_outside(c)).len();
        let word = self.text[start..].split(is_outside).next().unwrap_or_default();
        let cause = match (kind, text.chars().next().unwrap_or_default()) {
            (Kind::End, _) => format!("expected {wanted}, and found the end"),
            (Kind::Stop, _) if is_lmfdb_label(word) => format!(
                "`{}` is a label of the LMFDB, and the curve's equation is needed: \
                 write `label: equation`, or give the LMFDB's download",
                excerpt(word)
            ),
            (Kind::Stop, _) if is_decimal() => {
                "a decimal point: write a fraction such as 5/2".into()
            }
            (Kind::OpenComment, '/') => "the comment `/*` is not closed".into(),
            (Kind::OpenComment, _) => "the string is not closed".into(),
            (Kind::Other, c) if c == '√' || text == r"\sqrt" => {
                format!("a square root: {ONLY_Q}")
            }
            (Kind::Other, UNDECODED) => NOT_TEXT.into(),
            (Kind::Other, c) if c.is_ascii_graphic() => format!("unexpected `{}`", excerpt(text)),
            (Kind::Other, c) => format!("unexpected {c:?} (U+{:04X})", u32::from(c)),
            _ => format!("expected {wanted}, and found `{}`", excerpt(text)),
        };
        Fault::at(offset, cause)
    }

    /// Reads by a rule, one level deeper.
    pub fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.depth += 1;
        self.system.limits().admit(NESTING, self.depth).map_err(at(self.token))?;
        let value = rule(self);
        self.depth -= 1;
        value
    }

    /// Reads by a rule between the next token, which opens a bracket, and its match.
    pub fn bracketed<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let bracket = self.next().bracket();
        let value = self.nested(rule)?;
        if self.token.kind == Kind::Close && self.token.bracket() == bracket {
            self.next();
            return Ok(value);
        }
        Err(self.unexpected(match bracket {
            '(' => "`)`",
            '[' => "`]`",
            _ => "`}`",
        }))
    }

    /// Reads each member of a list in brackets by a rule. A member may be in quotes.
    pub fn list(&mut self, mut rule: impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        self.bracketed(|parser| {
            while parser.token.kind != Kind::Close {
                parser.unquoted(&mut rule)?;
                if parser.take(Kind::Comma).is_none() {
                    break;
                }
            }
            Ok(())
        })
    }

    fn unquoted(&mut self, rule: &mut impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        let (text, quoted) = (self.text, self.token);
        if quoted.kind != Kind::Quoted {
            return rule(self);
        }
        self.text = &text[..quoted.end() - 1];
        self.token = token_at(self.text, quoted.offset + 1);
        rule(self)?;
        if self.token.kind != Kind::End {
            return Err(self.unexpected("an operator or the closing quote"));
        }
        (self.text, self.token) = (text, quoted);
        self.next();
        Ok(())
    }
}

/// Lays a cause to a token.
fn at(token: Token) -> impl Fn(String) -> Fault + use<> {
    let offset = token.offset;
    move |cause| Fault::at(offset, cause)
}

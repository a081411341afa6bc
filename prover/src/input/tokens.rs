//! Splits text into numbers, words and signs, however these are spelt.

use super::blanks::{self, Gap};
use super::names;

pub const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Number,
    Word,
    /// `_1`, `_{1}`, `₁` or `[1]`.
    Index,
    Superscript,
    Plus,
    Minus,
    Times,
    Over,
    /// `//` in Sage, and `div` in Magma.
    Quotient,
    Power,
    /// `\frac`.
    Fraction,
    Open,
    Close,
    Equals,
    /// `:=`.
    Assign,
    Colon,
    Comma,
    Semicolon,
    Stop,
    /// Magma's coercion `!`.
    Bang,
    /// A string, with its quotes.
    Quoted,
    /// `/*` or `"""`, and all the text after it.
    OpenComment,
    Other,
    End,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub offset: usize,
    pub text: &'a str,
    pub gap: Gap,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.offset + self.text.len()
    }

    /// The opening bracket of its pair, for a bracket.
    pub fn bracket(&self) -> char {
        match self.text {
            "(" | ")" => '(',
            "[" | "]" | "[*" | "*]" => '[',
            _ => '{',
        }
    }

    pub fn opens(&self, bracket: char) -> bool {
        self.kind == Kind::Open && self.bracket() == bracket
    }

    /// The mark that would close a comment or a string that is open.
    pub fn closer(&self) -> Option<&'static str> {
        let marks = [("/*", "*/"), ("\"\"\"", "\"\"\""), ("'''", "'''")];
        let marks = marks.into_iter().filter(|_| self.kind == Kind::OpenComment);
        marks.into_iter().find(|(open, _)| self.text.starts_with(open)).map(|(_, close)| close)
    }

    /// The digits of a number, an index or a superscript.
    pub fn digits(&self) -> String {
        let digit = |c: char| {
            let position = |row: &str| row.chars().position(|d| d == c).map(|d| d as u32);
            let value = c.to_digit(10).or_else(|| position(SUPERSCRIPTS));
            char::from_digit(value.or_else(|| position(SUBSCRIPTS))?, 10)
        };
        self.text.chars().filter_map(digit).collect()
    }
}

/// The tokens from a byte of the text on, without the end.
pub fn tokens(text: &str, from: usize) -> impl Iterator<Item = Token<'_>> {
    let first = token_at(text, from);
    std::iter::successors(Some(first), |token| Some(token_at(text, token.end())))
        .take_while(|token| token.kind != Kind::End)
}

/// The tokens of code, in which a name such as `f_1_old` is one word.
pub fn code_tokens(text: &str, from: usize) -> impl Iterator<Item = Token<'_>> {
    let at = move |from| identifier(text, token_at(text, from));
    std::iter::successors(Some(at(from)), move |token| Some(at(token.end())))
        .take_while(|token| token.kind != Kind::End)
}

/// Lengthens a token to the name that starts with it, if one does.
pub fn identifier<'a>(text: &'a str, token: Token<'a>) -> Token<'a> {
    let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let rest = &text[token.offset.min(text.len())..];
    if !token.text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        || token.kind == Kind::Index
    {
        return token;
    }
    let name = &rest[..rest.bytes().take_while(is_part).count()];
    // LaTeX's `x_{1}` has an index.
    let name = if rest[name.len()..].starts_with('{') { name.trim_end_matches('_') } else { name };
    if name.len() > token.text.len() || name == "_" {
        Token { kind: Kind::Word, text: name, ..token }
    } else {
        token
    }
}

/// Whether a text ends in the letter that Python puts before a string, as in `f'…'`.
fn is_prefix(before: &str) -> bool {
    matches!(before.as_bytes(), [.., b'(' | b'=' | b',', b'f' | b'r' | b'u'])
}

/// The first token at or after a byte of the text.
pub fn token_at(text: &str, from: usize) -> Token<'_> {
    let (offset, gap) = blanks::skip(text, from);
    let (before, rest) = text.split_at(offset);
    let Some(first) = rest.chars().next() else {
        return Token { kind: Kind::End, offset, text: "", gap };
    };
    let single = |kind| (kind, first.len_utf8());
    let run = |row: &str| rest.len() - rest.trim_start_matches(|c| row.contains(c)).len();
    let after_letter = || before.ends_with(|c: char| c.is_ascii_alphabetic());
    let (kind, length) = match (first, rest.as_bytes().get(1)) {
        ('0'..='9', _) => (Kind::Number, number(rest)),
        ('a'..='z' | 'A'..='Z', _) => word(rest),
        ('*', Some(b'*')) => (Kind::Power, 2),
        ('*', Some(b']')) => (Kind::Close, 2),
        ('[', Some(b'*')) => (Kind::Open, 2),
        ('=', Some(b'=')) => (Kind::Equals, 2),
        (':', Some(b'=')) => (Kind::Assign, 2),
        ('/', Some(b'*')) => (Kind::OpenComment, rest.len()),
        ('/', Some(b'/')) => (Kind::Quotient, 2),
        ('+' | '＋', _) => single(Kind::Plus),
        ('-' | '−' | '\u{2010}'..='\u{2014}' | '﹣' | '－', _) => single(Kind::Minus),
        ('*' | '·' | '×' | '⋅' | '∗' | '∙', _) => single(Kind::Times),
        ('/' | '∕' | '⁄' | '÷', _) => single(Kind::Over),
        ('^' | 'ˆ' | '＾', _) => single(Kind::Power),
        ('[', _) if after_letter() && enclosed(rest, "[", "]") > 0 => {
            (Kind::Index, enclosed(rest, "[", "]"))
        }
        ('(' | '[' | '{', _) => single(Kind::Open),
        (')' | ']' | '}', _) => single(Kind::Close),
        ('=' | '＝', _) => single(Kind::Equals),
        ('≔', _) => single(Kind::Assign),
        (':' | '∶', _) => single(Kind::Colon),
        (',', _) => single(Kind::Comma),
        (';', _) => single(Kind::Semicolon),
        ('.', _) => single(Kind::Stop),
        ('!', _) => single(Kind::Bang),
        ('$', _) => (Kind::Word, 2 + digits(&rest[2..])),
        ('_', _) => match enclosed(rest, "_", "").max(enclosed(rest, "_{", "}")) {
            0 => single(Kind::Other),
            length => (Kind::Index, length),
        },
        ('\\', _) => command(rest),
        ('\'', _) if before.ends_with(char::is_alphanumeric) && !is_prefix(before) => {
            single(Kind::Other)
        }
        _ if rest.starts_with("\"\"\"") || rest.starts_with("'''") => {
            match rest[3..].find(&rest[..3]) {
                Some(end) => (Kind::Quoted, end + 6),
                None => (Kind::OpenComment, rest.len()),
            }
        }
        ('"' | '\'', _) => quoted(rest).map_or(single(Kind::Other), |end| (Kind::Quoted, end)),
        _ if SUPERSCRIPTS.contains(first) => (Kind::Superscript, run(SUPERSCRIPTS)),
        _ if SUBSCRIPTS.contains(first) => (Kind::Index, run(SUBSCRIPTS)),
        _ if names::letter(first).is_some() => single(Kind::Word),
        _ => single(Kind::Other),
    };
    Token { kind, offset, text: &rest[..length], gap }
}

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// Magma breaks a long number with a backslash at the end of the line.
fn number(text: &str) -> usize {
    let mut end = digits(text);
    while let Some(next) = text[end..].strip_prefix("\\\n").map(|t| t.trim_start_matches(' '))
        && digits(next) > 0
    {
        end = text.len() - next.len() + digits(next);
    }
    end
}

fn word(text: &str) -> (Kind, usize) {
    let bytes = text.as_bytes();
    let goes_on = |&at: &usize| match bytes[at] {
        b'_' => bytes.get(at + 1).is_some_and(u8::is_ascii_alphabetic),
        byte => byte.is_ascii_alphanumeric(),
    };
    match &text[..(0..bytes.len()).take_while(goes_on).count()] {
        "and" => (Kind::Comma, 3),
        "div" => (Kind::Quotient, 3),
        "eq" => (Kind::Equals, 2),
        word => (Kind::Word, word.len()),
    }
}

/// The length of digits between two marks, with the marks, or 0.
fn enclosed(text: &str, open: &str, close: &str) -> usize {
    let inner = text.strip_prefix(open).unwrap_or_default();
    let is_whole = digits(inner) > 0 && inner[digits(inner)..].starts_with(close);
    if is_whole { open.len() + digits(inner) + close.len() } else { 0 }
}

fn command(text: &str) -> (Kind, usize) {
    let name = &text[1..][..text[1..].bytes().take_while(u8::is_ascii_alphabetic).count()];
    let kind = match name {
        "" if text.starts_with(r"\{") => return (Kind::Open, 2),
        "" if text.starts_with(r"\}") => return (Kind::Close, 2),
        "" => return (Kind::Other, text.chars().take(2).map(char::len_utf8).sum()),
        "cdot" | "times" | "ast" => Kind::Times,
        "frac" | "dfrac" | "tfrac" => Kind::Fraction,
        "colon" => Kind::Colon,
        "coloneqq" => Kind::Assign,
        _ if names::is_greek(name) => Kind::Word,
        _ => Kind::Other,
    };
    (kind, 1 + name.len())
}

/// The length of a string that closes on its line.
fn quoted(text: &str) -> Option<usize> {
    let (quote, mut escaped) = (text.as_bytes()[0], false);
    let closes = |byte| {
        let was_escaped = std::mem::replace(&mut escaped, false);
        escaped = byte == b'\\' && !was_escaped;
        byte == quote && !was_escaped
    };
    Some(text.bytes().skip(1).take_while(|&byte| byte != b'\n').position(closes)? + 2)
}

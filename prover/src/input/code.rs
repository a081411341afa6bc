//! Tells a statement of Magma, Sage or GP from an equation, by how it starts.

use super::constructors::is_constructor;
use super::names;
use super::tokens::{Kind, Token, code_tokens};

const KEYWORDS: [&str; 26] = [
    "load", "iload", "attach", "import", "from", "print", "printf", "vprint", "vprintf", "fprintf",
    "assert", "delete", "del", "clear", "quit", "exit", "return", "forward", "declare", "freeze",
    "error", "read", "readi", "restore", "save", "pass",
];

/// Words that stand between two operands.
pub const OPERATORS: [&str; 17] = [
    "cat", "join", "meet", "diff", "div", "mod", "and", "or", "eq", "ne", "lt", "gt", "le", "ge",
    "where", "select", "else",
];

pub enum Head<'a> {
    /// With its `:=` or `=`. In a list of curves, `y = x^5` has this shape too.
    Assignment(Token<'a>),
    /// A call, or a statement that starts with a keyword.
    Command,
    Other,
}

pub fn head(text: &str) -> Head<'_> {
    let mut tokens = code_tokens(text, 0).take(200).peekable();
    let Some(first) = tokens.peek().copied() else { return Head::Other };
    if first.text.starts_with("\"\"\"") || first.text.starts_with("'''") {
        return Head::Command;
    }
    let (mut depth, mut previous) = (0, None::<Token>);
    let (mut is_target, mut is_call) = (true, first.kind == Kind::Word);
    while let Some(token) = tokens.next() {
        let next = tokens.peek().map_or("", |next| next.text);
        let follows_name = previous.is_some_and(|p| matches!(p.kind, Kind::Word | Kind::Close));
        match token.kind {
            Kind::Open => depth += 1,
            Kind::Close => depth -= 1,
            _ if depth > 0 => is_target &= token.kind != Kind::Power,
            Kind::Colon if first.text != "import" => return Head::Other,
            _ if previous.is_some() && KEYWORDS.contains(&first.text) => break,
            Kind::Assign => return Head::Assignment(token),
            Kind::Equals if token.text == "=" && is_target => return Head::Assignment(token),
            Kind::Semicolon => break,
            Kind::Word if !follows_name => {}
            Kind::Index | Kind::Stop if previous.is_some() => {}
            Kind::Comma => {}
            Kind::Other if ["<", ">", "`"].contains(&token.text) => {}
            // Such as the `+` of `f += 1`.
            _ if next == "="
                && token.kind != Kind::Number
                && text[token.end()..].starts_with('=') =>
            {
                is_target &= !matches!(token.kind, Kind::Word | Kind::Superscript);
            }
            _ => (is_target, is_call) = (false, false),
        }
        if !is_target && !text.contains(":=") && !KEYWORDS.contains(&first.text) {
            return Head::Other;
        }
        previous = Some(token);
    }
    let is_command = KEYWORDS.contains(&first.text) || (is_call && has_call(text));
    if is_command { Head::Command } else { Head::Other }
}

/// Whether a text has a power left of `=` or `==`. No language assigns to a power.
pub fn is_equation(text: &str) -> bool {
    let mut has_power = false;
    let sign = code_tokens(text, 0).find(|token| {
        has_power |= matches!(token.kind, Kind::Power | Kind::Superscript);
        token.kind == Kind::Equals
    });
    has_power && sign.is_some_and(|sign| sign.text != "eq") && !has_call(text)
}

/// Whether a text calls a function or a method that no equation has.
pub fn has_call(text: &str) -> bool {
    let mut previous = Kind::End;
    code_tokens(text, 0).any(|token| {
        let is_method = std::mem::replace(&mut previous, token.kind) == Kind::Stop;
        token.kind == Kind::Word
            && text[token.end()..].starts_with('(')
            && (is_method || !names::may_be_product(token.text))
    })
}

/// Whether a statement shows that its file is a script. A list of curves may hold constructors.
pub fn is_code(text: &str) -> bool {
    let starts_curve =
        |from| code_tokens(text, from).next().is_some_and(|t| is_constructor(t.text));
    match head(text) {
        Head::Assignment(sign) if sign.kind == Kind::Assign => true,
        Head::Assignment(sign) => {
            let is_coordinate = names::is_customary(text[..sign.offset].trim());
            !is_coordinate && has_call(&text[sign.end()..]) && !starts_curve(sign.end())
        }
        Head::Command => {
            (text.contains(['(', '"', '\'']) || text.contains("import ")) && !starts_curve(0)
        }
        Head::Other => false,
    }
}

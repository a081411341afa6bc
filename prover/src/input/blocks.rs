//! Finds the end of a function, a loop or a condition.

use super::tokens::{Kind, code_tokens};
use super::window::Window;
use std::io::BufRead;

/// How many lines a block's first statement may take before it shows its language.
const MAX_HEAD: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// Up to `end function` and its like, in Magma, GAP and Julia.
    Ended(&'static str),
    /// The deeper lines that follow, in Sage.
    Indented,
    /// Up to a line with `}`, in GP.
    Braced,
}

pub struct Block {
    pub layout: Layout,
    /// The name of a function, which does nothing until it is called.
    pub function: Option<String>,
}

/// The block that starts here.
pub fn start<R: BufRead>(window: &mut Window<R>, is_magma: bool) -> Option<Block> {
    let head = window.head(0);
    let first: Vec<_> = code_tokens(head, 0).take(3).collect();
    let (keyword, name) = match first[..] {
        [name, sign, word] if sign.kind == Kind::Assign => match word.text {
            "function" | "procedure" => (word.text, name.text),
            _ => return None,
        },
        [word, colon] if colon.kind == Kind::Colon => (word.text, ""),
        [word] => (word.text, ""),
        [word, next, ..] if word.kind == Kind::Word && !matches!(next.text, "=" | ":") => {
            (word.text, next.text)
        }
        _ => return None,
    };
    let among = |words: &[&'static str]| words.iter().copied().find(|word| *word == keyword);
    let (function, is_python) = (Some(name.to_owned()), head.trim_end().ends_with(':'));
    let control = |layout| Some(Block { layout, function: None });
    if let Some(word) = among(&["function", "procedure", "intrinsic"]) {
        return Some(Block { layout: Layout::Ended(word), function });
    } else if let Some(word) = among(&["def", "class"]) {
        return (word == "def" || is_python)
            .then_some(Block { layout: Layout::Indented, function });
    } else if let Some(word) = among(&["try", "case", "repeat"]).filter(|_| is_magma) {
        return control(Layout::Ended(word));
    } else if let Some(word) = among(&["for", "while", "if"]) {
        return control(layout(window, word, is_magma)?);
    } else if among(&["else", "elif", "try", "except", "finally", "with"]).is_some() {
        return is_python.then(|| control(Layout::Indented))?;
    }
    let (is_open, next) = (head.trim_end().ends_with(") ="), head.len() + 1);
    let function = Some(keyword.to_owned());
    let is_gp = is_open && window.byte(next - 1) == Some(b'\n') && window.head(next).trim() == "{";
    is_gp.then_some(Block { layout: Layout::Braced, function })
}

/// The layout of a loop or a condition. None for prose, and for GP's, which is one call.
fn layout<R: BufRead>(
    window: &mut Window<R>,
    word: &'static str,
    is_magma: bool,
) -> Option<Layout> {
    let (mut start, mut depth) = (0, 0);
    for _ in 0..MAX_HEAD {
        let end = window.line_end(start).ok()?;
        let mut has_colon = false;
        for token in code_tokens(&window.text()[..end], start) {
            depth += i32::from(token.kind == Kind::Open) - i32::from(token.kind == Kind::Close);
            has_colon |= depth == 0 && token.kind == Kind::Colon;
            if matches!(token.text, "do" | "then") {
                return Some(Layout::Ended(word));
            }
        }
        if has_colon && !is_magma {
            return Some(Layout::Indented);
        } else if (depth <= 0 && !is_magma) || window.byte(end).is_none() {
            break;
        }
        start = end + 1;
    }
    is_magma.then_some(Layout::Ended(word))
}

/// The length of the block that starts here. None if it has no end.
pub fn end<R: BufRead>(window: &mut Window<R>, layout: Layout) -> Result<Option<usize>, String> {
    let (margin, mut start, mut inner) = (window.indent, 0, 0);
    // The mark that closes a comment or a string of several lines.
    let mut closer: Option<&str> = None;
    while window.byte(start).is_some() {
        let end = window.line_end(start)?;
        let line = &window.text()[start..end];
        let is_deeper = line.len() - line.trim_start().len() > margin;
        let from = match closer {
            Some(mark) => line.find(mark).map(|at| at + mark.len()),
            None => Some(0),
        };
        let mut tokens = code_tokens(line, from.unwrap_or(line.len())).peekable();
        let is_outer = start > 0 && !is_deeper && closer.is_none() && tokens.peek().is_some();
        match layout {
            Layout::Indented if is_outer && inner <= 0 => return Ok(Some(start - 1)),
            Layout::Braced if is_outer && line.trim_start().starts_with('}') => {
                return Ok(Some(end));
            }
            Layout::Ended(_)
                if is_outer && matches!(line.trim(), "end" | "end;" | "od;" | "fi;") =>
            {
                return Ok(Some(end));
            }
            _ => {}
        }
        closer = closer.filter(|_| from.is_none());
        let mut previous = "";
        for token in tokens {
            closer = closer.or(token.closer());
            inner += match layout {
                Layout::Ended("repeat") if token.text == "until" => -1,
                Layout::Ended(word) if token.text == word && previous == "end" => -1,
                Layout::Ended(word) => {
                    i32::from(token.text == word && !line[token.end()..].starts_with('<'))
                }
                _ => i32::from(token.kind == Kind::Open) - i32::from(token.kind == Kind::Close),
            };
            if inner == 0
                && matches!(layout, Layout::Ended(_))
                && ["end", "until"].contains(&previous)
            {
                return Ok(Some(if previous == "end" { start + token.end() } else { end }));
            }
            previous = token.text;
        }
        if window.byte(end).is_none() {
            start = end;
            break;
        }
        start = end + 1;
    }
    Ok((layout == Layout::Indented).then_some(start))
}

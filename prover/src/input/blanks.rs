//! What stands between tokens: white space, comments, prompts, and the layout of LaTeX.

/// The kinds of blank before a token.
#[derive(Clone, Copy, Default)]
pub struct Gap {
    pub latex: bool,
    /// It may part two columns or two formulas, so no product reaches across it.
    pub wide: bool,
}

pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' | '\u{1a}')
}

fn letters(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_alphabetic).count()
}

/// Whether one of the first two words has several letters.
fn is_prose(text: &str) -> bool {
    letters(text) > 1 || (letters(text) == 1 && letters(trim_start(&text[1..])) > 1)
}

fn trim_start(text: &str) -> &str {
    text.trim_start_matches([' ', '\t'])
}

/// The length of the prompt of Magma, Sage, GP or Python at the start of a line.
pub fn prompt(line: &str) -> usize {
    let digits = |c: char| c.is_ascii_digit();
    let rest = match line.as_bytes().first() {
        Some(b'%') => line[1..].trim_start_matches(digits).strip_prefix(" = "),
        Some(b'(') => {
            line[1..].trim_start_matches(|c| digits(c) || c == ':').strip_prefix(") gp >")
        }
        _ => [">>>", ">", "sage:", "....:", "? ", "gp >", "julia>"]
            .iter()
            .find_map(|prompt| line.strip_prefix(prompt)),
    };
    rest.map_or(0, |rest| line.len() - rest.len())
}

/// Whether a line that starts so is a comment.
pub fn is_comment(line: &str) -> bool {
    let Some(rest) = line.strip_prefix(r"\\").map(trim_start) else {
        return line.starts_with('#')
            || line.starts_with("//")
            || is_fence(line)
            || (line.starts_with('%') && prompt(line) == 0);
    };
    // GP's comment is also LaTeX's line break, after which an equation goes on.
    let term = rest.strip_prefix(['+', '-']).map(trim_start);
    let goes_on = term.is_some_and(|t| t.starts_with(char::is_alphanumeric) && letters(t) < 2);
    !(goes_on || rest.starts_with('&') || rest.starts_with(r"\q"))
}

/// Whether a line opens or closes a block of code in Markdown.
fn is_fence(line: &str) -> bool {
    line.strip_prefix("```").is_some_and(|rest| {
        rest[letters(rest)..].chars().find(|&c| c == '\n' || !is_space(c)).is_none_or(|c| c == '\n')
    })
}

/// Whether a comment is a curve with a label such as `#1`, if it is read without its mark.
pub fn may_be_row(line: &str) -> bool {
    let label = line.strip_prefix(['#', '%']).and_then(|rest| rest.split_once([':', '\t']));
    label.is_some_and(|(label, curve)| {
        !label.is_empty()
            && !label.contains([' ', '/', '\\'])
            && (curve.contains('^') || curve.starts_with("[["))
    })
}

/// Whether a comment may be code that binds a name: Sage's `%time f = …`, or Magma's `#S; f := …`.
pub fn may_be_code(line: &str) -> bool {
    let is_magic =
        ["%time ", "%run", "%load ", "%attach "].iter().any(|magic| line.starts_with(magic));
    let is_count = line.starts_with('#') && line[1..].starts_with(char::is_alphabetic);
    is_magic || (is_count && line.split_once(';').is_some_and(|(_, rest)| rest.contains(":=")))
}

/// Enough of a line to tell what it holds.
fn start_of(text: &str) -> &str {
    let end = (200..text.len()).find(|&at| text.is_char_boundary(at));
    let text = &text[..end.unwrap_or(text.len())];
    text.split_once('\n').map_or(text, |(line, _)| line)
}

/// Whether two words stand side by side, as they do in no expression of Python.
fn is_sentence(line: &str) -> bool {
    let is_keyword = |word: &str| ["if", "else", "for", "in", "and", "or", "not"].contains(&word);
    let words: Vec<_> =
        line.split(['#', '"', '\'']).next().unwrap_or(line).split_whitespace().collect();
    words.windows(2).any(|pair| {
        pair[0].ends_with(char::is_alphanumeric)
            && pair[1].starts_with(char::is_alphanumeric)
            && !pair.iter().any(|word| is_keyword(word))
    })
}

/// Whether a statement starts as one of Python does, with `name =`.
fn is_assignment(before: &str) -> bool {
    let rest =
        start_of(before).trim_start_matches(|c: char| c.is_alphanumeric() || "_ ,".contains(c));
    rest.starts_with('=') && !before.starts_with(['=', 'y', 'Y'])
}

/// Whether a `//` or a `%` between two texts may be the operator of Sage.
fn may_divide(before: &str, after: &str) -> bool {
    let (earlier, line) = (before.trim_end(), start_of(after).trim());
    let follows_operand = earlier.ends_with(|c: char| c.is_alphanumeric() || ")]\"'".contains(c));
    if !follows_operand || start_of(before).contains(":=") || is_sentence(line) {
        return false;
    } else if is_assignment(before)
        || (start_of(before).contains('(')
            && line.contains(')')
            && start_of(before).contains("Curve("))
    {
        return after.starts_with('=')
            || line.starts_with(|c: char| c.is_alphanumeric() || "(-".contains(c));
    }
    let has_word = line.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 2);
    (after.starts_with('=') && !after.starts_with("=="))
        || (line.starts_with(|c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '(')
            && !(has_word || line.contains(['.', ':', '=']) || earlier.ends_with([']', '"', '\''])))
}

/// Whether a `#` between two texts is Magma's number of members, as in `x^5 + #S;`.
fn is_count(before: &str, after: &str) -> bool {
    const KEYWORDS: [&str; 16] = [
        "if", "elif", "while", "until", "assert", "print", "return", "to", "eq", "ne", "lt", "gt",
        "le", "ge", "and", "or",
    ];
    let (earlier, line) = (before.trim_end_matches([' ', '\t']), start_of(after));
    let last_word = earlier.rsplit(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    let wants_operand =
        earlier.ends_with(|c| "+-*/^=([{<,.|".contains(c)) || KEYWORDS.contains(&last_word);
    let is_magma = start_of(before).contains(":=")
        || [";", " then", " do"].iter().any(|mark| line.contains(mark));
    wants_operand
        && is_magma
        && line.trim_start().starts_with(|c: char| c.is_alphabetic() || "([{".contains(c))
        && !(line.starts_with(' ') && is_sentence(line) && !line.contains([';']))
}

/// Whether a comment starts in the middle of a line, where its mark may be an operator.
fn is_trailing_comment(before: &str, rest: &str) -> bool {
    if let Some(after) = rest.strip_prefix("//") {
        return !may_divide(before, after);
    } else if let Some(after) = rest.strip_prefix('%') {
        let text = trim_start(after);
        let is_comment = is_prose(text) || text.is_empty() || text.starts_with(['\n', '%']);
        return is_comment && !may_divide(before, after);
    } else if let Some(after) = rest.strip_prefix(r"\\").map(trim_start) {
        let sign = after.chars().find(|c| "^=&+\\\n".contains(*c));
        return is_prose(after) && sign.is_none_or(|c| c == '\n');
    }
    rest.strip_prefix('#').is_some_and(|after| !is_count(before, after))
}

/// The length of a LaTeX command that only lays the formula out, and whether it is wide.
fn layout(rest: &str) -> Option<(usize, bool)> {
    let length = 1 + letters(&rest[1..]);
    match &rest[1..length] {
        "" => match rest[1..].chars().next() {
            Some(',' | ';' | ':' | '!' | ' ' | '\n') => Some((2, false)),
            Some('\\' | '[' | ']' | '(' | ')') => Some((2, true)),
            None => Some((1, false)),
            _ => None,
        },
        "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "bigg" | "biggl"
        | "biggr" | "Bigg" | "Biggl" | "Biggr" | "displaystyle" | "textstyle" | "mathit"
        | "mathrm" => Some((length, false)),
        "quad" | "qquad" | "nonumber" | "notag" | "item" => Some((length, true)),
        "begin" | "end" | "label" | "tag" if rest[length..].starts_with('{') => {
            Some((rest.bytes().take(100).position(|byte| byte == b'}')? + 1, true))
        }
        _ => None,
    }
}

/// The offset of the first character from this one on that is no blank.
#[inline]
pub fn skip(text: &str, mut at: usize) -> (usize, Gap) {
    let mut gap = Gap::default();
    loop {
        match text.as_bytes().get(at) {
            Some(b' ') => at += 1,
            Some(b'0'..=b'9' | b'a'..=b'z' | b'*' | b'+' | b'-' | b'^') | None => return (at, gap),
            _ => match blank(text, at, &mut gap) {
                Some(length) => at += length,
                None => return (at, gap),
            },
        }
    }
}

fn blank(text: &str, at: usize, gap: &mut Gap) -> Option<usize> {
    let (before, rest) = text.split_at(at);
    let earlier = || before.trim_end_matches([' ', '\t']);
    let starts_line = || earlier().is_empty() || earlier().ends_with('\n');
    let is_comment = || {
        if starts_line() {
            // In brackets, Python lets a line start with an operator.
            let divides = rest.strip_prefix("//").or(rest.strip_prefix('%')).is_some_and(|after| {
                is_assignment(before)
                    && start_of(before).matches('(').count() > start_of(before).matches(')').count()
                    && may_divide(before, after)
            });
            is_comment(rest) && !divides
        } else {
            is_trailing_comment(before, rest)
        }
    };
    let (length, latex, wide) = match rest.chars().next()? {
        '\n' => (1 + prompt(&rest[1..]), false, true),
        c if is_space(c) => (c.len_utf8(), false, c == '\t'),
        '/' if rest.starts_with("/*") => (rest[2..].find("*/")? + 4, false, true),
        '#' | '%' | '/' | '\\' if is_comment() => {
            (rest.find('\n').unwrap_or(rest.len()), false, true)
        }
        '\\' => layout(rest).map(|(length, wide)| (length, !rest.starts_with("\\\n"), wide))?,
        '$' if !is_generator(rest) => (1, true, true),
        '~' => (1, true, false),
        '{' if rest.starts_with("{}") => (2, true, false),
        // Anywhere else it may part the cells of a table.
        '&' if starts_line()
            || earlier().ends_with(['=', ':', '\\', '&'])
            || ["=", ":", r"\colon"]
                .iter()
                .any(|next| trim_start(&rest[1..]).starts_with(next)) =>
        {
            (1, true, true)
        }
        _ => return None,
    };
    gap.latex |= latex;
    gap.wide |= wide;
    Some(length)
}

/// Magma prints a variable that has no name as `$.1`.
fn is_generator(text: &str) -> bool {
    matches!(text.as_bytes(), [b'$', b'.', b'1'..=b'9', ..])
}

//! Which words are one variable, and which are products such as `xyz`.

use std::borrow::Cow;

const GREEK: [&str; 24] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi",
    "psi", "omega",
];

pub fn is_greek(word: &str) -> bool {
    GREEK.iter().any(|name| name.eq_ignore_ascii_case(word))
}

/// The letter that a character beyond ASCII stands for. A PDF sets variables in alphabets of their
/// own, such as 𝑥.
pub fn letter(c: char) -> Option<char> {
    match c {
        '𝐀'..='𝚣' => {
            let index = ((c as u32 - '𝐀' as u32) % 52) as u8;
            Some(char::from(if index < 26 { b'A' + index } else { b'a' + index - 26 }))
        }
        'ℎ' => Some('h'),
        'α'..='ω' => Some(c),
        _ => None,
    }
}

/// The one spelling of a word.
pub fn plain(word: &str) -> Cow<'_, str> {
    match word.chars().next().and_then(letter) {
        Some(letter) => letter.to_string().into(),
        None => word.trim_start_matches('\\').into(),
    }
}

/// The factors of a word, each a letter with its digits. A word is one name if it is Greek, repeats
/// a factor as `xx` does, or has more factors than a quartic's term.
pub fn factors(word: &str) -> Option<Vec<&str>> {
    if word.len() < 2 || !word.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return None;
    }
    let mut factors = Vec::new();
    let mut rest = word;
    while !rest.is_empty() {
        let factor;
        (factor, rest) =
            rest.split_at(1 + rest.bytes().skip(1).take_while(u8::is_ascii_digit).count());
        if factors.len() == 4 || factors.contains(&factor) {
            return None;
        }
        factors.push(factor);
    }
    (factors.len() > 1 && !is_greek(word)).then_some(factors)
}

/// Whether a word may be a power that has lost its layout, as `x5` from a PDF has.
pub fn may_be_power(word: &str) -> bool {
    matches!(word.as_bytes(), [_, b'2'..=b'9'] | [_, b'1'..=b'9', b'0'..=b'9'])
}

/// Whether a word has only the customary coordinates, as `y`, `xy` and `y2` have.
pub fn is_customary(word: &str) -> bool {
    word.bytes().all(|byte| b"xyzw".contains(&byte) || byte.is_ascii_digit())
}

/// Whether a word before a bracket may be a factor, as in `xy(x + 1)`, and not a function.
pub fn may_be_product(word: &str) -> bool {
    word.bytes().filter(u8::is_ascii_alphabetic).count() < 3
        || is_customary(&word.replace('_', ""))
        || is_greek(word.trim_start_matches('\\'))
}

/// The name of a variable in equations, where `x_1` is `x1`.
pub fn variable(name: &str) -> String {
    match name.rsplit_once('_') {
        Some((stem, index)) if index.parse::<u32>().is_ok() => format!("{stem}{index}"),
        _ => name.to_owned(),
    }
}

fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_ascii_digit())
}

/// Whether a name more likely stands for a number, such as i or ζ, than for a variable among these.
pub fn is_number(name: &str, all: &[String]) -> bool {
    let is_greek =
        |name: &str| is_greek(stem(name)) || name.starts_with(|c| ('α'..='ω').contains(&c));
    match stem(name) {
        "i" | "I" => name.len() == 1 && !all.iter().any(|other| other.eq_ignore_ascii_case("j")),
        "zeta" | "omega" | "pi" | "rho" | "ζ" | "ω" | "π" | "ρ" => {
            !all.iter().any(|other| other != name && is_greek(other))
        }
        _ => false,
    }
}

/// Whether two names look like the two coordinates of a line, as x, z and s, t and x0, x1 do.
pub fn are_partners(a: &str, b: &str) -> bool {
    if (a, b) == ("X", "T") || (a, b) == ("T", "X") {
        return true;
    }
    let [a, b] = [a, b].map(|name| stem(name).to_lowercase());
    match (a.as_bytes(), b.as_bytes()) {
        _ if is_customary(&a) && is_customary(&b) => true,
        ([a], [b]) if a.max(b) < &b'x' => a.abs_diff(*b) <= 2,
        _ => a == b || (is_greek(&a) && is_greek(&b)),
    }
}

/// Whether a text has the shape of a label in the LMFDB, such as `169.a.169.1` or `11.12.1.a.1`.
pub fn is_lmfdb_label(text: &str) -> bool {
    let parts: Vec<_> = text.split('.').take(12).collect();
    let is_part = |part: &&str| {
        !part.is_empty() && part.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'-')
    };
    let has_class =
        parts.len() > 2 || parts.get(1).is_some_and(|part| part.starts_with(char::is_alphabetic));
    has_class && parts[0].parse::<u64>().is_ok() && parts.iter().all(is_part)
}

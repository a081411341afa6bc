//! Numbers, polynomials, lists of formulas and plain text in LaTeX.

use crate::export::terms::Notation;
use rug::Rational;

/// The most digits that stay together on a line.
const DIGITS: usize = 20;
/// TeX's buffer holds one line of its input, so a line ends at the first space after so many bytes.
const LINE: usize = 1000;

pub const LATEX: Notation = Notation { number: fraction, power, times: "" };

pub fn integer(n: &impl ToString) -> String {
    let digits = n.to_string();
    let pieces = digits.as_bytes().chunks(DIGITS).map(String::from_utf8_lossy);
    pieces.collect::<Vec<_>>().join("\\allowbreak ")
}

fn fraction(c: &Rational) -> String {
    let (top, bottom) = (integer(c.numer()), integer(c.denom()));
    match (c.is_integer(), top.len().max(bottom.len()) <= DIGITS) {
        (true, _) => top,
        (false, true) => format!("\\tfrac{{{top}}}{{{bottom}}}"),
        (false, false) => format!("({top}/\\allowbreak {bottom})"),
    }
}

fn power(name: &str, exponent: u16) -> String {
    let (letter, index) = name.split_at(1);
    let index = if index.is_empty() { String::new() } else { format!("_{index}") };
    if exponent == 1 {
        format!("{letter}{index}")
    } else {
        format!("{letter}{index}^{{{exponent}}}")
    }
}

/// Centred lines, which break where a displayed formula could not, but not before "0" in "= 0".
pub fn display(formulas: &[String]) -> String {
    let lines: Vec<String> = formulas.iter().map(|formula| folded(formula)).collect();
    format!(
        "\\begin{{center}}\\relpenalty=10000\n${}$.\n\\end{{center}}\n",
        lines.join("$,\\par\\smallskip\n$")
    )
}

fn folded(formula: &str) -> String {
    let (mut text, mut start) = (String::new(), 0);
    for word in formula.split_inclusive(' ') {
        if text.len() - start > LINE {
            text.push('\n');
            start = text.len();
        }
        text += word;
    }
    text
}

/// Whether LaTeX's default fonts have the character.
pub fn is_printable(c: char) -> bool {
    c.is_ascii() || (('À'..='ÿ').contains(&c) && !"ÐÞðþ×÷".contains(c))
}

/// Printable text in typewriter type. Only letters and digits reach TeX as themselves.
pub fn verbatim(text: &str) -> String {
    let symbol = |c: char| match c {
        ' ' => "\\ ".into(),
        _ if c.is_alphanumeric() => c.to_string(),
        // The empty group prevents ligatures.
        _ => format!("\\symbol{{{}}}{{}}\\allowbreak ", u32::from(c)),
    };
    format!("\\texttt{{{}}}", text.chars().map(symbol).collect::<String>())
}

pub fn between(least: u32, most: u32) -> String {
    format!("at least ${least}$ and at most ${most}$")
}

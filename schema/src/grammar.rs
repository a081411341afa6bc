//! The grammar of a certificate's polynomials, such as `3*a^2*x*z-y`. `docs/format.md` states it.
//!
//! A polynomial is a sum of terms. A term is a product of an integer, which comes first or not at all,
//! and of powers of distinct variables. The variables are the curve's coordinates and [`GENERATOR`].
//! Integers stay strings of digits here, since each side has its own arithmetic.
//!
//! ```
//! use jacert_schema::grammar::{Power, terms};
//!
//! let second = terms("x-3*a*y^2", &["x", "y"]).nth(1).unwrap().unwrap();
//! assert_eq!((second.negative, second.digits, second.generator_exponent), (true, "3", 1));
//! assert!(matches!(second.powers[..], [Power { coordinate: 1, exponent: 2, .. }]));
//! assert!(terms("x*x", &["x", "y"]).all(|term| term.is_err()));
//! ```

use std::fmt::{self, Write};

/// The name of a number field's generator.
pub const GENERATOR: &str = "a";

/// One term of a polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Term<'a> {
    pub negative: bool,
    /// The absolute value of the coefficient: one decimal digit or more.
    pub digits: &'a str,
    /// The exponent of [`GENERATOR`], which is 0 if that is absent.
    pub generator_exponent: u16,
    /// The coordinates that occur, each once, in the order of the text.
    pub powers: Vec<Power>,
}

/// A positive power of a coordinate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Power {
    /// The coordinate's position in the list of names.
    pub coordinate: usize,
    pub exponent: u16,
}

/// A term that is not in the grammar. It displays as a message, with the start of the term.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnreadableTerm(String);

impl fmt::Display for UnreadableTerm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot read the term {:?}", self.0)
    }
}

impl std::error::Error for UnreadableTerm {}

/// The terms of a polynomial in the generator and in coordinates with these names. There is at least
/// one. They are read one at a time, so that the caller can stop at a limit.
pub fn terms<'a>(
    text: &'a str,
    names: &'a [&str],
) -> impl Iterator<Item = Result<Term<'a>, UnreadableTerm>> {
    let mut unread = Some(text);
    std::iter::from_fn(move || {
        let (written, rest) = split_first_term(unread?);
        unread = rest;
        Some(term(written, names).ok_or_else(|| UnreadableTerm(written.chars().take(40).collect())))
    })
}

/// A term keeps its minus sign, and a plus sign only separates.
fn split_first_term(text: &str) -> (&str, Option<&str>) {
    for (position, byte) in text.bytes().enumerate() {
        if byte == b'+' {
            // The term after a plus sign has no sign of its own, so in "+-" an empty one follows.
            let rest = &text[position + 1..];
            return (&text[..position], Some(if rest.starts_with('-') { "" } else { rest }));
        }
        if byte == b'-' && position > 0 {
            return (&text[..position], Some(&text[position..]));
        }
    }
    (text, None)
}

fn term<'a>(text: &'a str, names: &[&str]) -> Option<Term<'a>> {
    let negative = text.starts_with('-');
    let unsigned = if negative { &text[1..] } else { text };
    let mut term = Term { negative, digits: "1", generator_exponent: 0, powers: Vec::new() };
    for (position, factor) in unsigned.split('*').enumerate() {
        if position == 0 && is_number(factor) {
            term.digits = factor;
            continue;
        }
        let (name, exponent) = match factor.split_once('^') {
            Some((name, digits)) => (name, exponent(digits)?),
            None => (factor, 1),
        };
        if name == GENERATOR && term.generator_exponent == 0 {
            term.generator_exponent = exponent;
            continue;
        }
        let coordinate = names.iter().position(|known| *known == name)?;
        if term.powers.iter().any(|power| power.coordinate == coordinate) {
            return None;
        }
        term.powers.push(Power { coordinate, exponent });
    }
    Some(term)
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A number from 1 to 65,535.
fn exponent(text: &str) -> Option<u16> {
    text.parse().ok().filter(|&exponent| exponent > 0 && is_number(text))
}

/// Appends a term to a polynomial's text. A coefficient of 1, an exponent of 1 and a variable whose
/// exponent is 0 are left out.
pub fn write_term<'a>(
    text: &mut String,
    negative: bool,
    digits: &str,
    powers: impl IntoIterator<Item = (&'a str, u32)>,
) {
    if negative {
        text.push('-');
    } else if !text.is_empty() {
        text.push('+');
    }
    let mut powers = powers.into_iter().filter(|&(_, exponent)| exponent > 0).peekable();
    let mut separator = "";
    if digits != "1" || powers.peek().is_none() {
        text.push_str(digits);
        separator = "*";
    }
    for (name, exponent) in powers {
        // Writing to a string cannot fail.
        let _ = match exponent {
            1 => write!(text, "{separator}{name}"),
            _ => write!(text, "{separator}{name}^{exponent}"),
        };
        separator = "*";
    }
}

/// The names of a canonical curve's coordinates, and the degrees of its equations, if it may have that
/// many equations.
pub fn canonical_shape(equations: usize) -> Option<(&'static [&'static str], &'static [u32])> {
    match equations {
        1 => Some((&["x", "y", "z"], &[4])),
        2 => Some((&["x", "y", "z", "w"], &[2, 3])),
        3 => Some((&["x1", "x2", "x3", "x4", "x5"], &[2, 2, 2])),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const NAMES: [&str; 2] = ["x", "y"];

    fn rewritten(text: &str) -> Result<String, UnreadableTerm> {
        let mut written = String::new();
        for term in terms(text, &NAMES) {
            let Term { negative, digits, generator_exponent, powers } = term?;
            let powers = powers.iter().map(|p| (NAMES[p.coordinate], u32::from(p.exponent)));
            let generator = [(GENERATOR, u32::from(generator_exponent))];
            write_term(&mut written, negative, digits, generator.into_iter().chain(powers));
        }
        Ok(written)
    }

    #[test]
    fn what_is_written_reads_back() {
        for text in ["0", "1", "-1", "x", "-x+y", "3*a^2*x*y^65535-a-10", "y*x-2*x^2"] {
            assert_eq!(rewritten(text).as_deref(), Ok(text));
        }
        assert_eq!(rewritten("1*x^1*a^02").as_deref(), Ok("a^2*x"));
    }

    #[test]
    fn all_else_is_refused() {
        for text in [
            "", "-", "+x", "x+", "x+-y", "x--y", "x-+y", "x*2", "2*3", "x*x", "a*a", "x^0", "x^",
            "x^65536", "x^+1", "x^-1", "x^2^2", "2^2", "z", "x y", " x", "1/2", "(x)", "x*", "é",
        ] {
            assert!(rewritten(text).is_err(), "{text:?} is read");
        }
    }
}

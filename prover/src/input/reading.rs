//! Puts a curve in words as it was read, for the user to compare with what was meant.

use super::polynomial::Polynomial;
use super::system::System;
use jacert_schema::Curve;
use std::cmp::Reverse;
use std::fmt::Write;

/// Appends a term, whose coefficient is not zero.
fn term<'a>(text: &mut String, coefficient: &str, powers: impl Iterator<Item = (&'a str, u32)>) {
    let size = coefficient.trim_start_matches('-');
    *text += match (text.is_empty(), size.len() < coefficient.len()) {
        (true, false) => "",
        (true, true) => "-",
        (false, false) => " + ",
        (false, true) => " - ",
    };
    let mut powers = powers.filter(|&(_, exponent)| exponent > 0).peekable();
    let mut sign = "";
    if size != "1" || powers.peek().is_none() {
        *text += size;
        sign = "*";
    }
    for (name, exponent) in powers {
        text.extend([std::mem::replace(&mut sign, "*"), name]);
        if exponent > 1 {
            // Writing to a string cannot fail.
            let _ = write!(text, "^{exponent}");
        }
    }
}

fn univariate(coefficients: &[String], x: &str) -> String {
    let mut text = String::new();
    for (degree, c) in coefficients.iter().enumerate().rev().filter(|(_, c)| *c != "0") {
        term(&mut text, c, [(x, degree as u32)].into_iter());
    }
    if text.is_empty() { "0".into() } else { text }
}

/// The equation of a hyperelliptic curve, in variables of these names.
pub fn hyperelliptic(curve: &Curve, x: &str, y: &str) -> String {
    let Curve::Hyperelliptic { f, h } = curve else { return String::new() };
    let f = univariate(f, x);
    let equation = match &univariate(h, x)[..] {
        "0" => format!("{y}^2 = {f}"),
        "1" => format!("{y}^2 + {y} = {f}"),
        h if h.contains([' ', '-']) => format!("{y}^2 + ({h})*{y} = {f}"),
        h => format!("{y}^2 + {h}*{y} = {f}"),
    };
    match (x, y) {
        ("x", "y") => equation,
        _ => format!("{equation}; the certificate's (x, y) is ({x}, {y})"),
    }
}

/// How a system became a canonical curve.
pub struct Embedding<'a> {
    /// The equations that are not redundant.
    pub kept: Vec<&'a Polynomial>,
    /// The certificate's coordinates, and the variable of each. One may have none.
    pub names: &'a [&'a str],
    pub coordinates: &'a [Option<usize>],
    pub is_scaled: bool,
}

/// None if the certificate's equations are those of the text, expanded.
pub fn canonical(system: &System, embedding: &Embedding) -> Option<String> {
    let Embedding { kept, names, coordinates, is_scaled } = embedding;
    let name = |variable: usize| &system.names[variable][..];
    let sorted: Vec<usize> = coordinates.iter().flatten().copied().collect();
    let mut declared = sorted.clone();
    if sorted.iter().all(|&v| system.places[v].is_some()) {
        declared.sort_by_key(|&v| system.places[v]);
    }
    let images: Vec<_> = coordinates.iter().map(|v| v.map_or("1", name)).collect();
    let mut remarks = Vec::new();
    if declared != sorted {
        let declared: Vec<_> = declared.iter().map(|&v| name(v)).collect();
        remarks.push(format!("the variables are declared as ({})", declared.join(", ")));
    }
    if images != *names {
        let (names, images) = (names.join(" : "), images.join(" : "));
        remarks.push(format!("the certificate's ({names}) is ({images})"));
    } else if declared != sorted {
        remarks.push(format!("the certificate has them in the order ({})", names.join(" : ")));
    }
    match system.polynomials.len() - kept.len() {
        0 => {}
        1 => remarks.push("1 redundant equation is dropped".into()),
        count => remarks.push(format!("{count} redundant equations are dropped")),
    }
    if *is_scaled {
        remarks.push("the certificate scales to coprime integer coefficients".into());
    }
    if remarks.is_empty() && !system.is_built {
        return None;
    }
    let equation = |polynomial: &&Polynomial| {
        let mut terms: Vec<_> = polynomial.terms().collect();
        terms.sort_by_cached_key(|(m, _)| Reverse(Vec::from_iter(declared.iter().map(|&v| m[v]))));
        let mut text = String::new();
        for (m, c) in terms {
            term(&mut text, &c.to_string(), declared.iter().map(|&v| (name(v), m[v])));
        }
        text + " = 0"
    };
    remarks.insert(0, kept.iter().map(equation).collect::<Vec<_>>().join(", "));
    Some(remarks.join("; "))
}

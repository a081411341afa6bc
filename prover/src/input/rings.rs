//! Declarations of rings, spaces and variables. What matters most is whether they are over Q.

use super::fault::{Fault, excerpt};
use super::names;
use super::parse::Parser;
use super::scope::{Language, Meaning, Ring, Scope, Space};
use super::tokens::{Kind, Token, code_tokens};

pub const ONLY_Q: &str = "only curves over Q are handled";

const BASES: [&str; 6] = ["Rationals", "RationalField", "QQ", "Integers", "IntegerRing", "ZZ"];
/// Q with a precision for numerical work, which is its argument.
const WITH_PRECISION: &str = "RationalsExtra";
const BUILDERS: [&str; 8] = [
    "PolynomialRing",
    "polynomial_ring",
    "ProjectiveSpace",
    "WeightedProjectiveSpace",
    "AffineSpace",
    "Proj",
    "Spec",
    "CoordinateRing",
];
/// Functions whose values are variables.
const GENERATORS: [&str; 7] = ["polygen", "polygens", "var", "gen", "gens", "objgen", "objgens"];
const OTHER_RINGS: [&str; 16] = [
    "GF",
    "FiniteField",
    "GaloisField",
    "Zmod",
    "NumberField",
    "QuadraticField",
    "CyclotomicField",
    "SplittingField",
    "FunctionField",
    "RationalFunctionField",
    "Qp",
    "pAdicField",
    "RealField",
    "ComplexField",
    "AlgebraicClosure",
    "QQbar",
];

/// Whether a word names or builds a ring without being defined.
pub fn is_known(word: &str) -> bool {
    word.len() > 1
        && (word == WITH_PRECISION
            || [&BASES[..], &BUILDERS, &OTHER_RINGS].iter().any(|list| list.contains(&word)))
}

pub fn is_ring(word: &str, scope: &Scope) -> bool {
    let is_undefined_ring = || word == "Q" || is_known(word);
    scope.meaning(word).map_or_else(is_undefined_ring, |m| matches!(m, Meaning::Ring(_)))
}

/// Whether the value of a key or a column plainly says Q. So does an empty one.
pub fn says_rationals(text: &str) -> bool {
    let letters: String = text.chars().filter(|c| !" \"'$\\{}()".contains(*c)).collect();
    let names = ["", "null", "q", "qq", "ℚ", "mathbbq", "mathbfq", "rationals", "rationalfield"];
    names.contains(&&letters.to_lowercase()[..]) || ["1.1.1.1", "0"].contains(&&letters[..])
}

/// Whether a label ends as `C/F_7`, `C/GF(7)` and `C/Q(i)` do.
pub fn names_other_field(label: &str) -> bool {
    let Some((_, field)) = label.rsplit_once('/') else { return false };
    let field =
        field.replace(r"\mathbb", "").replace(r"\mathbf", "").replace(['\\', '{', '}', ' '], "");
    ["F_", "GF(", "Q(", "Q_", "ℚ(", "𝔽"].iter().any(|start| field.starts_with(start))
}

/// Refuses an expression that may be over another ring than Q, such as `Integers(7)` or `QQ[I]`.
fn check_base(expression: &[Token], variables: &[String], scope: &Scope) -> Result<(), Fault> {
    let text = |at: usize| expression.get(at).map_or("", |token| token.text);
    let mut in_precision = false;
    for (at, token) in expression.iter().enumerate() {
        in_precision = (in_precision && token.text != ")") || token.text == WITH_PRECISION;
        let is_fine = match (token.kind, scope.meaning(token.text)) {
            _ if in_precision => true,
            (Kind::Word, _) if ["=", ":="].contains(&text(at + 1)) => true,
            (Kind::Word, _) if variables.iter().any(|name| name == token.text) && at > 0 => true,
            (Kind::Word, Some(Meaning::Unknown(blame))) => {
                return Err(Fault::blamed(token.offset, token.text, blame));
            }
            (Kind::Word, Some(Meaning::Defined(_))) => at > 0 && text(at - 1) == ",",
            (Kind::Word, Some(meaning)) => !matches!(meaning, Meaning::Curve(_)),
            (Kind::Word, None) if BASES.contains(&token.text) => {
                text(at + 1) != "(" || text(at + 2) == ")"
            }
            (Kind::Word, None) => {
                ["Q", "x", "true", "false", "True", "False"].contains(&token.text)
                    || BUILDERS.contains(&token.text)
                    || GENERATORS.contains(&token.text)
            }
            (kind, _) => !matches!(kind, Kind::Over | Kind::Quotient | Kind::Other | Kind::Bang),
        };
        if !is_fine {
            let cause = format!("`{}` is not known to give Q, and {ONLY_Q}", excerpt(token.text));
            return Err(Fault::at(token.offset, cause));
        }
    }
    Ok(())
}

/// The ring that an expression builds or names, with the variables that stand left of it.
fn ring(expression: &[Token], variables: &[String], scope: &Scope) -> Ring {
    let first = expression.first().map_or("", |token| token.text);
    let named = expression.iter().find_map(|token| match scope.meaning(token.text) {
        Some(Meaning::Ring(ring)) => Some(ring.clone()),
        _ => None,
    });
    let keeps_names = expression.len() == 1 || ["Proj", "Spec", "CoordinateRing"].contains(&first);
    let is_above = first == "PolynomialRing"
        || expression.get(1).is_some_and(|token| token.opens('['))
        || (first.ends_with("Space") && expression.iter().any(|token| token.kind == Kind::Comma));
    let below = named.as_ref().filter(|_| is_above).map_or(0, |r| r.below + r.variables.len());
    let mut ring = named.filter(|_| keeps_names && variables.is_empty()).unwrap_or_else(|| Ring {
        variables: variables.iter().map(|name| names::variable(name)).collect(),
        space: None,
        below,
    });
    let is_affine = ["AffineSpace", "Spec"].contains(&first);
    if is_affine || first.contains("Proj") {
        let coordinates = Some(ring.variables.len()).filter(|&count| count > 1);
        ring.space = Some(Space { is_affine, coordinates });
    } else if expression.len() > 1 {
        ring.space = None;
    }
    ring
}

/// The names in the strings of an expression, but not in an option such as `order='lex'`.
fn quoted_names(expression: &[Token]) -> Vec<String> {
    let options = expression.iter().position(|t| ["order", "implementation"].contains(&t.text));
    let tokens = expression[..options.unwrap_or(expression.len())].iter();
    let strings = tokens.filter(|token| token.kind == Kind::Quoted);
    strings.flat_map(|token| words(token.text)).collect()
}

fn words(text: &str) -> Vec<String> {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    words.filter(|word| !word.is_empty()).take(64).map(String::from).collect()
}

/// Binds the names of a statement such as `R<x> := PolynomialRing(Rationals())`, given its left side
/// and the offset of its right. None if it declares nothing, and false if the ring is not over Q.
pub fn declare(
    text: &str,
    left: &str,
    right: usize,
    line: usize,
    scope: &mut Scope,
) -> Option<bool> {
    let expression: Vec<Token> = code_tokens(text, right).take(400).collect();
    let part = |at: usize| expression.get(at).map_or("", |token| token.text);
    let has_angles = left.trim_end().ends_with('>');
    let gives_variables = GENERATORS.contains(&part(0))
        || (part(1) == "." && (part(2).parse::<u8>().is_ok() && expression.len() == 3))
        || expression.windows(2).any(|pair| pair[0].text == "." && pair[1].text.starts_with("gen"));
    let starts_ring = is_ring(part(0), scope) || GENERATORS.contains(&part(0));
    let is_element = expression.iter().any(|token| token.kind == Kind::Bang)
        || expression
            .windows(2)
            .any(|pair| matches!((pair[0].text, pair[1].text), (")" | "]", "(")))
        || (part(1) == "("
            && (scope.meaning(part(0)).is_some() || ["QQ", "ZZ"].contains(&part(0))))
        || (part(1) == "." && !gives_variables)
        || (expression.len() > 1 && !["(", "[", "."].contains(&part(1)));
    if !(has_angles || starts_ring && !is_element) {
        return None;
    }
    scope.is_script = true;
    if left.contains(".<") || expression.iter().any(|t| ["QQ", "ZZ"].contains(&t.text)) {
        let is_magma = text[..right].ends_with(":=");
        scope.language = Some(if is_magma { Language::Magma } else { Language::Sage });
    }
    let mut variables = words(left);
    let name = (!gives_variables && !variables.is_empty()).then(|| variables.remove(0));
    if variables.is_empty() && !scope.is_magma() {
        variables = quoted_names(&expression);
        // A string names a variable, but only `var` binds it in place of an older value.
        let is_taken = |name: &String| {
            matches!(scope.meaning(name), Some(Meaning::Defined(_) | Meaning::Unknown(_)))
        };
        variables.retain(|name| part(0) == "var" || !is_taken(name));
    }
    let ring = ring(&expression, &variables, scope);
    let mut fault = check_base(&expression, &variables, scope).err();
    // Q[x][y] is a way to write plane curves. With more variables, those below are parameters.
    if ring.below > 0 && ring.below + variables.len() > 2 && !gives_variables {
        fault = fault.or(Some(format!("the coefficients have parameters, and {ONLY_Q}").into()));
    }
    let blame = fault.map(|fault| fault.blame(line));
    let meaning = |meaning| blame.clone().map_or(meaning, Meaning::Unknown);
    if let Some(name) = name {
        scope.bind(&name, line, meaning(Meaning::Ring(ring)));
    }
    let first_place = if gives_variables { part(2).parse().unwrap_or(0) } else { 0 };
    for (place, name) in (first_place..).zip(&variables) {
        scope.bind(name, line, meaning(Meaning::Variable(place)));
    }
    Some(blame.is_none())
}

/// Reads a ring inside an expression, such as `R`, `QQ['x']` or `ProjectiveSpace(Rationals(), 2)`.
pub fn inline(parser: &mut Parser) -> Result<Ring, Fault> {
    let (mut expression, mut depth) = (vec![parser.take_identifier()], 0);
    let first = expression[0].text;
    let is_function = parser.scope.meaning(first).is_none() && !["QQ", "ZZ"].contains(&first);
    if parser.token.opens(if is_function { '(' } else { '[' }) {
        while expression.len() == 1 || (depth > 0 && expression.len() < 200) {
            let token = parser.take_identifier();
            depth += i32::from(token.kind == Kind::Open) - i32::from(token.kind == Kind::Close);
            expression.push(token);
        }
    }
    check_base(&expression, &[], parser.scope)?;
    let variables = if parser.scope.is_magma() { Vec::new() } else { quoted_names(&expression) };
    Ok(ring(&expression, &variables, parser.scope))
}

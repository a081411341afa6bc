//! The curves that a name is defined as, where no constructor says that they are curves.

use super::fault::{Found, Model};
use super::limits::Limits;
use super::queue::Standing;
use super::scope::Scope;
use super::script::Finding;
use super::tokens::{Kind, token_at, tokens};
use super::{columns, list, phrase};
use jacert_schema::Curve;

/// What stands from an offset to the end of a definition, read as one curve or as a list of them.
pub fn curves(
    name: &str,
    text: &str,
    from: usize,
    scope: &mut Scope,
    limits: Limits,
) -> Vec<Finding> {
    let finding = |offset, found| Finding { offset, found, standing: Standing::Unread };
    let mut findings = Vec::new();
    if is_table(text, from) {
        for span in columns::spans(text, from, false) {
            findings.push(finding(span.start, list::item(&text[span], scope, limits)));
        }
    } else {
        findings.push(finding(0, phrase::read(text, from, scope, limits).named(Some(name.into()))));
    }
    // The name, or one pair that can be nothing else, shows what all the pairs are.
    let is_plain = |found: &Found| found.curve.as_ref().is_ok_and(is_plain_pair);
    if !says_curve(name) && !findings.iter().any(|finding| is_plain(&finding.found)) {
        for Finding { found, .. } in &mut findings {
            if found.curve.as_ref().is_ok_and(|model| model.is_pair) {
                found.curve = Err("this list of two need not be [f,h]: \
                    write HyperellipticCurve(f, h), or name it `curve`"
                    .into());
            }
        }
    }
    findings
}

/// Whether a list holds curves, and not the parts of one. It must be all that follows.
fn is_table(text: &str, from: usize) -> bool {
    let open = token_at(text, from);
    let first = token_at(text, open.end());
    let mut inner = tokens(text, first.end()).take_while(|token| token.kind != Kind::Close);
    let mut depth = 0;
    let mut after = tokens(text, from).skip_while(|token| {
        depth += i32::from(token.kind == Kind::Open) - i32::from(token.kind == Kind::Close);
        depth > 0
    });
    open.opens('[')
        && (first.kind == Kind::Quoted
            || first.opens('{')
            || (first.opens('[') && inner.any(|t| matches!(t.kind, Kind::Word | Kind::Open))))
        && after.nth(1).is_none()
        && !tokens(text, from).any(|token| token.text == "in")
}

fn says_curve(name: &str) -> bool {
    let name = name.to_lowercase();
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    ["c", "x", "fh", "data"].contains(&stem)
        || ["curve", "crv", "eqn", "equation", "model"].iter().any(|word| name.contains(word))
}

/// Whether f has degree 5 or more, and h at most about half of it, as no matrix has.
pub fn is_plain_pair(model: &Model) -> bool {
    let Curve::Hyperelliptic { f, h } = &model.curve else { return false };
    model.is_pair && f.len() > 5 && 2 * h.len() <= f.len() + 2 && !model.is_matrix
}

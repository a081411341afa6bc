//! Why a certificate is not valid.

use crate::work::caught;
use std::fmt;

/// The rules of `docs/rules.md`, `docs/rules-endomorphisms.md` and `docs/rules-packets.md`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    Format,
    Limit,
    Fault,
    Curve,
    GoodPrime,
    Basis,
    GroupOrder,
    Field,
    Place,
    ChainIdentity,
    ChainDegree,
    ChainEnd,
    Rational,
    Irrational,
    Invariants,
    Sylow,
    Image,
    Exclusion,
    Bound,
    Rank,
    Theta,
    ThetaCount,
    BasePoint,
    Correspondence,
    Fibre,
    Tangent,
    Ring,
    Factors,
    Quaternions,
    Frobenius,
    RankBound,
    Centre,
    Action,
    Saturation,
    DefinitionField,
    Elliptic,
    MapDegree,
    Orbits,
    Unit,
    Order,
    Lift,
    Elimination,
    Residues,
    Pole,
}

/// The rule's name in the docs: `GoodPrime` is `good-prime`.
impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (i, c) in format!("{self:?}").char_indices() {
            let dash = if i > 0 && c.is_uppercase() { "-" } else { "" };
            write!(f, "{dash}{}", c.to_lowercase())?;
        }
        Ok(())
    }
}

/// A broken rule, and the place in the JSON that breaks it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("rule `{rule}` at {}: {reason}", if .place.is_empty() { "the top level" } else { .place })]
#[non_exhaustive]
pub struct Rejection {
    pub rule: Rule,
    /// A path such as `.proof.torsion.generators[0]`.
    pub place: String,
    pub reason: String,
}

pub(crate) type Checked<T> = Result<T, Rejection>;

impl Rule {
    pub(crate) fn broken(self, reason: impl Into<String>) -> Rejection {
        Rejection { rule: self, place: String::new(), reason: reason.into() }
    }
}

/// Rule `fault`: the checker does not panic. If it does, this is the verdict.
pub(crate) fn fault() -> Rejection {
    Rule::Fault.broken("the checker failed: please report this certificate")
}

/// Rejects the certificate under a rule if a value is missing.
pub(crate) trait Needed<T> {
    fn needed(self, rule: Rule, reason: impl fmt::Display) -> Checked<T>;
}

impl<T> Needed<T> for Option<T> {
    fn needed(self, rule: Rule, reason: impl fmt::Display) -> Checked<T> {
        self.ok_or_else(|| rule.broken(reason.to_string()))
    }
}

/// Rejects the certificate under a rule unless the condition holds.
macro_rules! require {
    ($condition:expr, $rule:ident, $($reason:tt)+) => {
        if !$condition {
            return Err($crate::rejection::Rule::$rule.broken(format!($($reason)+)));
        }
    };
}
pub(crate) use require;

/// Records where in the JSON a rejection arose, from the inside out.
pub(crate) trait Locate {
    fn at(self, key: impl fmt::Display) -> Self;
}

impl<T> Locate for Checked<T> {
    fn at(self, key: impl fmt::Display) -> Self {
        self.map_err(|e| Rejection { place: format!(".{key}{}", e.place), ..e })
    }
}

/// Checks each entry of the list under a key, given its position. A rejection is located at the entry, also
/// if it is the budget that runs out there.
pub(crate) fn each<'a, T, U>(
    key: &str,
    list: &'a [T],
    mut check: impl FnMut(usize, &'a T) -> Checked<U>,
) -> Checked<Vec<U>> {
    let mut results = Vec::new();
    for (i, entry) in list.iter().enumerate() {
        results.push(caught(|| check(i, entry)).at(format_args!("{key}[{i}]"))?);
    }
    Ok(results)
}

//! What is proved about J(Q)_tors, in words and as JSON.

use crate::Torsion;
use serde_json::{Value, json};
use std::fmt;

/// The product of cyclic groups of these orders, such as `Z/2 × Z/10`. The trivial group is `0`.
pub fn group(orders: &[u64]) -> String {
    let factors: Vec<String> = orders.iter().map(|order| format!("Z/{order}")).collect();
    if factors.is_empty() { "0".into() } else { factors.join(" × ") }
}

impl Torsion {
    /// The group with these invariant factors, such as `Z/2 × Z/10`, or `0` if it is trivial.
    pub fn group(&self) -> String {
        group(&self.invariants)
    }

    /// The key and value of `check --json`.
    pub(super) fn entry(&self) -> (&'static str, Value) {
        match self.order_divides {
            None => ("torsion", json!(self.invariants)),
            Some(n) => ("torsion_bounds", json!({"subgroup": self.invariants, "order_divides": n})),
        }
    }

    pub(super) fn describe(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let group = self.group();
        match self.order_divides {
            None => writeln!(f, "  J(Q)_tors ≅ {group}"),
            Some(n) => writeln!(f, "  J(Q)_tors contains {group}, and its order divides {n}"),
        }
    }
}

//! What is proved about the points of order 2, in words and as JSON.

use super::torsion::group;
use crate::TwoTorsion;
use serde_json::{Value, json};
use std::fmt;

impl TwoTorsion {
    /// The group of dimension `rational_rank`, such as `Z/2 × Z/2`, or `0` if it is trivial.
    pub fn group(&self) -> String {
        group(&vec![2; self.rational_rank as usize])
    }

    /// The key and value of `check --json`.
    pub(super) fn entry(&self) -> (&'static str, Value) {
        let key = if self.partial { "two_torsion_bounds" } else { "two_torsion" };
        let mut value = if self.partial {
            json!({"rank_at_least": self.rational_rank, "rank_at_most": self.rank_at_most})
        } else {
            json!({"rational_rank": self.rational_rank})
        };
        if let Some(sizes) = &self.theta_orbits {
            value["theta_orbits"] = json!(sizes);
        }
        (key, value)
    }

    pub(super) fn describe(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (least, most) = (self.rational_rank, self.rank_at_most);
        if least == most {
            writeln!(f, "  J(Q)[2] ≅ {}", self.group())?;
        } else {
            writeln!(f, "  J(Q)[2] has rank from {least} to {most}")?;
        }
        if let Some(sizes) = &self.theta_orbits {
            let count: u32 = sizes.iter().sum();
            writeln!(
                f,
                "  The {count} odd theta characteristics form Galois orbits of sizes {sizes:?}"
            )?;
        } else if self.partial && least == most {
            // Nothing else in these lines would show why the claim is partial.
            writeln!(f, "  The odd theta characteristics are not determined")?;
        }
        Ok(())
    }
}

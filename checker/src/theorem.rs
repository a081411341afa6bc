//! A verified statement, in words and as JSON.

use crate::{Endomorphisms, Packet, Torsion, TwoTorsion};
use serde_json::{Value, json};
use std::fmt;

/// What a valid certificate proves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Theorem {
    /// The certificate's label: untrusted text, and no part of the theorem.
    pub label: Option<String>,
    /// The curve's equations.
    pub curve: Vec<String>,
    pub genus: u32,
    /// The SHA-256 digest of the statement, in hexadecimal.
    pub sha256: String,
    pub torsion: Option<Torsion>,
    pub two_torsion: Option<TwoTorsion>,
    pub endomorphisms: Option<Endomorphisms>,
    pub packet: Option<Packet>,
    pub(crate) partial: bool,
}

impl Theorem {
    /// Whether some claim gives only bounds.
    pub fn is_partial(&self) -> bool {
        self.partial
    }

    /// The keys and values of `check --json` that follow `ok` and `label`.
    pub fn entries(&self) -> Vec<(&'static str, Value)> {
        let mut entries = vec![
            ("curve", json!(self.curve)),
            ("genus", json!(self.genus)),
            ("sha256", json!(self.sha256)),
        ];
        entries.extend(self.torsion.as_ref().map(|t| match t.order_divides {
            None => ("torsion", json!(t.invariants)),
            Some(n) => ("torsion_bounds", json!({"subgroup": t.invariants, "order_divides": n})),
        }));
        entries.extend(self.two_torsion.as_ref().map(|t| {
            let (key, mut value) = match t.partial {
                false => ("two_torsion", json!({"rational_rank": t.rational_rank})),
                true => (
                    "two_torsion_bounds",
                    json!({"rank_at_least": t.rational_rank, "rank_at_most": t.rank_at_most}),
                ),
            };
            if let Some(orbits) = &t.theta_orbits {
                value["theta_orbits"] = json!(orbits);
            }
            (key, value)
        }));
        entries.extend(self.endomorphisms.as_ref().map(Endomorphisms::entry));
        entries.extend(self.packet.as_ref().map(Packet::entry));
        entries
    }
}

pub fn group(invariants: &[u64]) -> String {
    let factors: Vec<String> = invariants.iter().map(|n| format!("Z/{n}")).collect();
    if factors.is_empty() { "0".into() } else { factors.join(" × ") }
}

impl fmt::Display for Theorem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "  Let J be the Jacobian of the curve of genus {} over Q", self.genus)?;
        for equation in &self.curve {
            writeln!(f, "    {equation}")?;
        }
        if let Some(torsion) = &self.torsion {
            let group = group(&torsion.invariants);
            match torsion.order_divides {
                None => writeln!(f, "  J(Q)_tors ≅ {group}")?,
                Some(n) => writeln!(f, "  J(Q)_tors contains {group}, and its order divides {n}")?,
            }
        }
        if let Some(TwoTorsion { rational_rank, rank_at_most, theta_orbits, partial }) =
            &self.two_torsion
        {
            if rational_rank == rank_at_most {
                writeln!(f, "  J(Q)[2] ≅ {}", group(&vec![2; *rational_rank as usize]))?;
            } else {
                writeln!(f, "  J(Q)[2] has rank from {rational_rank} to {rank_at_most}")?;
            }
            if let Some(sizes) = theta_orbits {
                let count: u32 = sizes.iter().sum();
                writeln!(
                    f,
                    "  The {count} odd theta characteristics form Galois orbits of sizes {sizes:?}"
                )?;
            } else if *partial && rational_rank == rank_at_most {
                writeln!(f, "  The odd theta characteristics are not determined")?;
            }
        }
        self.endomorphisms.iter().try_for_each(|endomorphisms| endomorphisms.fmt(f))?;
        self.packet.iter().try_for_each(|packet| packet.fmt(f))?;
        write!(f, "  sha256 {}", self.sha256)
    }
}

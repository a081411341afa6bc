//! A theorem in words and as JSON: the curve, then each claim, then the digest.

use crate::Theorem;
use serde_json::{Value, json};
use std::fmt;

impl Theorem {
    /// The keys and values of `check --json` that follow `ok` and `label`.
    pub fn entries(&self) -> Vec<(&'static str, Value)> {
        let mut entries = vec![
            ("curve", json!(self.curve)),
            ("genus", json!(self.genus)),
            ("sha256", json!(self.sha256)),
        ];
        if let Some(torsion) = &self.torsion {
            entries.push(torsion.entry());
        }
        if let Some(two_torsion) = &self.two_torsion {
            entries.push(two_torsion.entry());
        }
        if let Some(endomorphisms) = &self.endomorphisms {
            entries.push(endomorphisms.entry());
        }
        if let Some(packet) = &self.packet {
            entries.push(packet.entry());
        }
        entries
    }
}

impl fmt::Display for Theorem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "  Let J be the Jacobian of the curve of genus {} over Q", self.genus)?;
        for equation in &self.curve {
            writeln!(f, "    {equation}")?;
        }
        if let Some(torsion) = &self.torsion {
            torsion.describe(f)?;
        }
        if let Some(two_torsion) = &self.two_torsion {
            two_torsion.describe(f)?;
        }
        if let Some(endomorphisms) = &self.endomorphisms {
            endomorphisms.fmt(f)?;
        }
        if let Some(packet) = &self.packet {
            packet.fmt(f)?;
        }
        write!(f, "  sha256 {}", self.sha256)
    }
}

//! The counts of a table, by verdict and by result.

use crate::Verdict;
use jacert_checker::{Endomorphisms, Theorem};
use std::collections::BTreeMap;
use std::fmt;

#[derive(Default)]
pub struct Summary {
    verified: u64,
    partial: u64,
    rejected: u64,
    /// For each claim, how often each result is proved. The number puts the results in order.
    results: [BTreeMap<(u64, String), u64>; 4],
}

/// What a theorem says for each claim, unless that is absent or partial.
fn results(theorem: &Theorem) -> [Option<(u64, String)>; 4] {
    let torsion = theorem
        .torsion
        .as_ref()
        .filter(|t| t.order_divides.is_none())
        .map(|t| (t.invariants.iter().product(), format!("J(Q)_tors ≅ {}", t.group())));
    let two_torsion = theorem
        .two_torsion
        .as_ref()
        .filter(|t| t.rational_rank == t.rank_at_most)
        .map(|t| (t.rational_rank.into(), format!("J(Q)[2] ≅ {}", t.group())));
    let ring = match &theorem.endomorphisms {
        Some(Endomorphisms::Rings { geometric, .. }) => {
            let name =
                geometric.surface_type().map_or(String::new(), |name| format!(", of type {name}"));
            Some((
                geometric.rank.into(),
                format!("Over Q̄, End(J) ⊗ R ≅ {}{name}", geometric.real().join(" × ")),
            ))
        }
        _ => None,
    };
    let packet = theorem.packet.as_ref().filter(|packet| !packet.partial);
    [
        torsion,
        two_torsion,
        ring,
        packet.map(|p| (p.size.into(), format!("The packet has {} points", p.size))),
    ]
}

impl Summary {
    pub fn add(&mut self, verdict: &Verdict) {
        let Ok(theorem) = verdict else { return self.rejected += 1 };
        *if theorem.is_partial() { &mut self.partial } else { &mut self.verified } += 1;
        for (counts, result) in self.results.iter_mut().zip(results(theorem)) {
            result.into_iter().for_each(|result| *counts.entry(result).or_default() += 1);
        }
    }

    pub fn total(&self) -> u64 {
        self.verified + self.partial + self.rejected
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { verified, partial, rejected, results } = self;
        writeln!(f, "SUMMARY: {verified} verified, {partial} partial, {rejected} rejected")?;
        let width = self.total().to_string().len();
        results
            .iter()
            .flatten()
            .try_for_each(|((_, result), count)| writeln!(f, "  {count:width$}  {result}"))
    }
}

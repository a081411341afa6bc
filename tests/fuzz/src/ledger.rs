//! Notices when the checker fails, or accepts two statements about a curve that cannot both be true.

use jacert_checker::{Endomorphisms, Rule, Theorem, testing};
use std::collections::BTreeMap;

/// For each curve and quantity, the tightest bounds accepted so far.
#[derive(Default)]
pub struct Ledger(BTreeMap<(Vec<String>, String), [u64; 2]>);

impl Ledger {
    /// Checks a text on a budget, and returns the rule that rejects it. Panics on a fault or a contradiction.
    pub fn check(&mut self, text: &str, steps: u64) -> Option<Rule> {
        let theorem = match testing::check_in_steps(text, steps) {
            Ok(theorem) => theorem,
            Err(rejection) => {
                assert_ne!(rejection.rule, Rule::Fault, "{rejection}\n{text}");
                return Some(rejection.rule);
            }
        };
        assert!(theorem.to_string().ends_with(&theorem.sha256) && theorem.entries().len() > 3);
        for (quantity, [low, high]) in bounds(&theorem) {
            let key = (theorem.curve.clone(), quantity.clone());
            let known = self.0.entry(key).or_insert([low, high]);
            *known = [known[0].max(low), known[1].min(high)];
            assert!(known[0] <= known[1], "{quantity} contradicts an earlier theorem:\n{text}");
        }
        None
    }
}

/// The numbers that a theorem pins down, each between two bounds.
fn bounds(theorem: &Theorem) -> Vec<(String, [u64; 2])> {
    let mut bounds = Vec::new();
    let mut note = |quantity: &str, range: [u64; 2]| bounds.push((quantity.into(), range));
    if let Some(torsion) = &theorem.torsion {
        let order = torsion.invariants.iter().product();
        note("the order of the torsion", [order, torsion.order_divides.unwrap_or(order)]);
        if torsion.order_divides.is_none() {
            note("its exponent", [torsion.invariants.last().copied().unwrap_or(1); 2]);
        }
    }
    if let Some(two) = &theorem.two_torsion {
        note("the rank of the two-torsion", [two.rational_rank, two.rank_at_most].map(u64::from));
        two.theta_orbits.iter().for_each(|sizes| note("the orbits", [sizes.len() as u64; 2]));
    }
    match &theorem.endomorphisms {
        Some(Endomorphisms::Bounds { rank_at_least, rank_at_most, .. }) => {
            note("the rank of the ring", [*rank_at_least, *rank_at_most].map(u64::from));
        }
        Some(Endomorphisms::Rings { field_degree, geometric, rational, .. }) => {
            note("the rank of the ring", [geometric.rank.into(); 2]);
            note("its index", [geometric.index; 2]);
            note("its rank over Q", [rational.rank.into(); 2]);
            note("the degree of its field", [(*field_degree).into(); 2]);
        }
        _ => {}
    }
    if let Some(packet) = &theorem.packet {
        let size = packet.size.into();
        note("the size of the packet", [size, if packet.partial { u64::MAX } else { size }]);
        packet.infinity.iter().for_each(|&order| note("the order at infinity", [order.into(); 2]));
        packet.orbits.iter().for_each(|orbit| note(&orbit.polynomial, [orbit.order.into(); 2]));
    }
    bounds
}

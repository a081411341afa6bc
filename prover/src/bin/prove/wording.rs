//! Puts what a search has found in one line.

use crate::answer::{Reason, Results};
use jacert_prover::Claim;
use jacert_schema::{
    Curve, EndomorphismsClaim, PacketClaim, Statement, TorsionClaim, TwoTorsionClaim,
};
use serde::{Deserialize, Serialize};

/// What is said of one claim.
#[derive(Serialize, Deserialize)]
pub struct Part {
    words: String,
    /// Absent if the claim is whole.
    pub reason: Option<Reason>,
}

pub fn parts(results: &Results) -> Vec<Part> {
    let mut parts = Vec::new();
    for &claim in Claim::ALL {
        let result = results.certificate.as_ref().and_then(|c| result(&c.statement, claim));
        let reason = results.reasons.iter().find(|(other, _)| *other == claim);
        let words = match (result, reason) {
            (Some(result), None) => result,
            (Some(result), Some(_)) => format!("partial: {result}"),
            (None, Some(_)) => format!("undecided: {}", claim.name()),
            (None, None) => continue,
        };
        parts.push(Part { words, reason: reason.map(|(_, reason)| reason.clone()) });
    }
    parts
}

/// Each claim's result. One that falls short is followed by the reason, and by what to try.
pub fn line(parts: &[Part], interruption: &str) -> String {
    let with_reason = |Part { words, reason }: &Part| match reason {
        None => words.clone(),
        Some(Reason::Given(reason)) => format!("{words} ({reason})"),
        Some(Reason::Unfinished) => format!("{words} ({interruption})"),
    };
    parts.iter().map(with_reason).collect::<Vec<String>>().join("; ")
}

fn result(statement: &Statement, claim: Claim) -> Option<String> {
    match claim {
        Claim::Torsion => statement.torsion.as_ref().map(torsion),
        Claim::TwoTorsion => {
            statement.two_torsion.as_ref().map(|claim| two_torsion(claim, &statement.curve))
        }
        Claim::Endomorphisms => statement.endomorphisms.as_ref().map(endomorphisms),
        Claim::Packet => statement.packet.as_ref().map(packet),
        _ => None,
    }
}

fn torsion(claim: &TorsionClaim) -> String {
    let factors = claim.invariants.iter().map(|n| format!("Z/{}", n.0));
    let group = factors.reduce(|left, right| format!("{left} × {right}"));
    let Some(bound) = claim.order_divides else {
        return format!("J(Q)_tors ≅ {}", group.as_deref().unwrap_or("0"));
    };
    let lower = group.map_or(String::new(), |group| format!("contains {group} and "));
    format!("J(Q)_tors {lower}has order dividing {}", bound.0)
}

fn two_torsion(claim: &TwoTorsionClaim, curve: &Curve) -> String {
    let most = claim.rank_at_most.map_or(String::new(), |most| format!(" to {most}"));
    let thetas = match &claim.theta_orbits {
        Some(sizes) => {
            format!(", and the odd theta characteristics form orbits of sizes {sizes:?}")
        }
        None if matches!(curve, Curve::Canonical { .. }) => {
            ", and the odd theta characteristics were not found".into()
        }
        None => String::new(),
    };
    format!("J(Q)[2] has rank {}{most}{thetas}", claim.rational_rank)
}

fn endomorphisms(claim: &EndomorphismsClaim) -> String {
    let rank = claim.basis.len() + 1;
    match (claim.rank_at_most, claim.field.as_str()) {
        (Some(most), _) => format!("over Q̄, End(J) has rank {rank} to {most}"),
        _ if rank == 1 => "over Q̄, End(J) = Z".into(),
        (_, "a") => format!("End(J) has rank {rank}, over Q and over Q̄"),
        (_, field) => format!("over Q̄, End(J) has rank {rank}, and is defined over Q[a]/({field})"),
    }
}

fn packet(claim: &PacketClaim) -> String {
    let verb = if claim.partial { "contains" } else { "consists of" };
    let mut text = format!("the packet {verb} the Weierstrass points");
    let orbits: Vec<String> = claim.orbits.iter().map(|orbit| orbit.x.replace('a', "x")).collect();
    if !orbits.is_empty() {
        text += &format!(", and those above {}", orbits.join(", "));
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;
    use jacert_schema::Natural;

    #[test]
    fn groups_and_bounds_are_worded() {
        let word = |invariants: &[u64], bound: Option<u64>| {
            torsion(&TorsionClaim {
                invariants: invariants.iter().copied().map(Natural).collect(),
                order_divides: bound.map(Natural),
            })
        };
        assert_eq!(word(&[], None), "J(Q)_tors ≅ 0");
        assert_eq!(word(&[2, 6], None), "J(Q)_tors ≅ Z/2 × Z/6");
        assert_eq!(word(&[2], Some(8)), "J(Q)_tors contains Z/2 and has order dividing 8");
    }
}

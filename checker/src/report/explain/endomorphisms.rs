//! The argument of `docs/rules-endomorphisms.md`.

use super::{Argument, field, list, shown};
use crate::Endomorphisms;
use jacert_schema::{Coordinates, EndomorphismsProof, Statement};

pub fn endomorphisms(
    argument: &mut Argument,
    claim: &Endomorphisms,
    proof: &EndomorphismsProof,
    statement: &Statement,
) {
    argument.heading("the endomorphisms");
    let basis = statement.endomorphisms.as_ref().map_or(&[][..], |claim| &claim.basis);
    match &proof.correspondences {
        Some(given) => {
            argument.step(format!(
                "Each matrix below is the action on differentials of a divisor on C × C, and so of an endomorphism. The \
                 matrices are over {}, and the divisors over {}. With the identity they span a lattice O of rank {}.",
                field(proof.field.as_ref()),
                field(given.field.as_ref()),
                basis.len() + 1
            ));
            basis.iter().for_each(|rows| argument.detail(matrix(rows)));
        }
        None => argument.step("Let O = Z, which lies in End(J)."),
    }
    argument.step(
        "Point counts give the eigenvalues of the powers of Frobenius below. No quotient of two distinct ones is a \
         root of unity, so each power commutes with all endomorphisms over Q̄.",
    );
    for (given, radical) in proof.frobenius.iter().zip(claim.frobenius()) {
        let radical = shown(&radical.replace(' ', ""));
        argument.detail(format!(
            "Modulo {}, the power {} has the minimal polynomial {radical}.",
            given.prime, given.power
        ));
    }
    match (claim, &proof.completeness) {
        (Endomorphisms::Rings { geometric, rational, field_degree, elliptic, .. }, Some(given)) => {
            argument.step(format!(
                "O is a ring, and each of the two generates a maximal torus in the centraliser of O ⊗ Q, which therefore \
                 holds the centre of End(J) ⊗ Q. Modulo {} the first polynomial splits, and the second has as many \
                 factors as the centre of O ⊗ Q has dimensions, namely {}. So End(J) ⊗ Q = O ⊗ Q.",
                given.splitting_prime,
                geometric.factors.iter().map(|factor| factor.centre_degree).sum::<u32>()
            ));
            let actions = given.actions.iter().map(|action| format!("points of order {} modulo {}", action.ell, action.prime));
            argument.step(match (geometric.index, list(actions).as_str()) {
                (1, _) => "O is a maximal order, so End(J) = O.".into(),
                (index, actions) => format!(
                    "O has index {index} in a maximal order. For each prime ℓ of that index, the traces{}{actions} show \
                     that no element of O outside ℓO is divisible by ℓ in End(J). So End(J) = O.",
                    if actions.is_empty() { "" } else { " and the action on " }
                ),
            });
            for (factor, map) in elliptic.iter().zip(&given.maps) {
                let ([x, y, z], curve) = (map.forms.each_ref().map(|form| shown(form)), &factor.equation);
                argument.step(format!(
                    "The forms ({x} : {y} : {z}) map the curve onto {curve}, with degree {} as modulo {}.",
                    factor.degree, map.prime
                ));
            }
            argument.step(format!(
                "The entries of O generate a field of degree {field_degree}. The endomorphisms over Q are those \
                 with rational entries, and have rank {}. ∎",
                rational.rank
            ));
        }
        (Endomorphisms::Bounds { rank_at_least, rank_at_most, .. }, _) => argument.step(format!(
            "One of them has a centraliser of dimension at most {rank_at_most}. So End(J) has rank from \
             {rank_at_least} to {rank_at_most}. ∎"
        )),
        _ => {}
    }
}

fn matrix(rows: &[Vec<Coordinates>]) -> String {
    let term = |(i, c): (usize, &String)| match i {
        0 => c.clone(),
        1 => format!("{c}*a"),
        _ => format!("{c}*a^{i}"),
    };
    let entry = |entry: &Coordinates| {
        let terms = entry.iter().enumerate().rev().filter(|(_, c)| *c != "0").map(term);
        let sum = format!("+{}", terms.collect::<Vec<String>>().join("+")).replace("+-", "-");
        let sum = sum.replace("+1*", "+").replace("-1*", "-");
        if entry.is_empty() { "0".into() } else { shown(sum.trim_start_matches('+')) }
    };
    let row = |row: &Vec<Coordinates>| row.iter().map(entry).collect::<Vec<String>>().join(", ");
    format!("[{}]", rows.iter().map(row).collect::<Vec<String>>().join("; "))
}

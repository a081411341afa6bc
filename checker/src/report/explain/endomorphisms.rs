//! The argument of `docs/rules-endomorphisms.md`.

use super::{Argument, field, list, shown};
use crate::{EllipticFactor, EndomorphismRing, Endomorphisms};
use jacert_schema::{Action, Coordinates, EllipticMap, EndomorphismsProof, Statement};

pub fn endomorphisms(
    argument: &mut Argument,
    claim: &Endomorphisms,
    proof: &EndomorphismsProof,
    statement: &Statement,
) {
    argument.heading("the endomorphisms");
    lower_bound(argument, proof, statement);
    frobenius(argument, claim, proof);
    match claim {
        Endomorphisms::Bounds { rank_at_least, rank_at_most, .. } => argument.step(format!(
            "One of them has a centraliser of dimension at most {rank_at_most}. So End(J) has rank \
             from {rank_at_least} to {rank_at_most}. ∎"
        )),
        Endomorphisms::Rings { geometric, rational, field_degree, elliptic, .. } => {
            let Some(given) = &proof.completeness else { return };
            centre(argument, geometric, given.splitting_prime);
            saturation(argument, geometric.index, &given.actions);
            for (factor, map) in elliptic.iter().zip(&given.maps) {
                elliptic_map(argument, factor, map);
            }
            argument.step(format!(
                "The entries of O generate a field of degree {field_degree}. The endomorphisms \
                 over Q are those with rational entries, and have rank {}. ∎",
                rational.rank
            ));
        }
    }
}

fn lower_bound(argument: &mut Argument, proof: &EndomorphismsProof, statement: &Statement) {
    let (Some(claim), Some(given)) = (&statement.endomorphisms, &proof.correspondences) else {
        argument.step("Let O = Z, which lies in End(J).");
        return;
    };
    let field_of_matrices = field(proof.field.as_ref());
    let field_of_divisors = field(given.field.as_ref());
    let rank = claim.basis.len() + 1;
    argument.step(format!(
        "Each matrix below is the action on differentials of a divisor on C × C, and so of an \
         endomorphism. The matrices are over {field_of_matrices}, and the divisors over \
         {field_of_divisors}. With the identity they span a lattice O of rank {rank}."
    ));
    for rows in &claim.basis {
        argument.detail(matrix(rows));
    }
}

fn frobenius(argument: &mut Argument, claim: &Endomorphisms, proof: &EndomorphismsProof) {
    argument.step(
        "Point counts give the eigenvalues of the powers of Frobenius below. No quotient of two \
         distinct ones is a root of unity, so each power commutes with all endomorphisms over Q̄.",
    );
    for (given, polynomial) in proof.frobenius.iter().zip(claim.frobenius()) {
        let polynomial = shown(&polynomial.replace(' ', ""));
        argument.detail(format!(
            "Modulo {}, the power {} has the minimal polynomial {polynomial}.",
            given.prime, given.power
        ));
    }
}

fn centre(argument: &mut Argument, ring: &EndomorphismRing, splitting_prime: u32) {
    let dimension: u32 = ring.factors.iter().map(|factor| factor.centre_degree).sum();
    argument.step(format!(
        "O is a ring, and each of the two generates a maximal torus in the centraliser of O ⊗ Q, \
         which therefore holds the centre of End(J) ⊗ Q. Modulo {splitting_prime} the first \
         polynomial splits, and the second has as many factors as the centre of O ⊗ Q has \
         dimensions, namely {dimension}. So End(J) ⊗ Q = O ⊗ Q."
    ));
}

fn saturation(argument: &mut Argument, index: u64, actions: &[Action]) {
    if index == 1 {
        argument.step("O is a maximal order, so End(J) = O.");
        return;
    }
    let mut points = Vec::new();
    for action in actions {
        points.push(format!("points of order {} modulo {}", action.ell, action.prime));
    }
    let evidence = if points.is_empty() {
        "the traces".into()
    } else {
        format!("the traces and the action on {}", list(points))
    };
    argument.step(format!(
        "O has index {index} in a maximal order. For each prime ℓ of that index, {evidence} show \
         that no element of O outside ℓO is divisible by ℓ in End(J). So End(J) = O."
    ));
}

fn elliptic_map(argument: &mut Argument, factor: &EllipticFactor, map: &EllipticMap) {
    let forms = map.forms.each_ref().map(|form| shown(form)).join(" : ");
    argument.step(format!(
        "The forms ({forms}) map the curve onto {}, with degree {} as modulo {}.",
        factor.equation, factor.degree, map.prime
    ));
}

/// A matrix over K, such as `[0, a; 1, 0]`.
fn matrix(rows: &[Vec<Coordinates>]) -> String {
    let mut shown_rows = Vec::new();
    for row in rows {
        let entries: Vec<String> = row.iter().map(entry).collect();
        shown_rows.push(entries.join(", "));
    }
    format!("[{}]", shown_rows.join("; "))
}

/// An element of K, as a polynomial in `a` with its highest term first.
fn entry(coordinates: &Coordinates) -> String {
    if coordinates.is_empty() {
        return "0".into();
    }
    let mut sum = String::new();
    for (exponent, coefficient) in coordinates.iter().enumerate().rev() {
        if coefficient == "0" {
            continue;
        }
        sum += &match exponent {
            0 => format!("+{coefficient}"),
            1 => format!("+{coefficient}*a"),
            _ => format!("+{coefficient}*a^{exponent}"),
        };
    }
    let sum = sum.replace("+-", "-").replace("+1*", "+").replace("-1*", "-");
    shown(sum.trim_start_matches('+'))
}

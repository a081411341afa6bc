//! The argument of `docs/rules-endomorphisms.md`.

use super::notation::{Notation, abridged, element, field};
use super::{Argument, list};
use crate::{EllipticFactor, EndomorphismRing, Endomorphisms};
use jacert_schema::{Action, Coordinates, EllipticMap, EndomorphismsProof, Statement};
use std::collections::BTreeSet;

pub fn endomorphisms(
    argument: &mut Argument,
    claim: &Endomorphisms,
    proof: &EndomorphismsProof,
    statement: &Statement,
    notation: &Notation,
) {
    argument.heading("the endomorphisms");
    lower_bound(argument, proof, statement, notation);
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
                elliptic_map(argument, factor, map, notation);
            }
            argument.step(format!(
                "The entries of O generate a field of degree {field_degree}. The endomorphisms \
                 over Q are those with rational entries, and have rank {}. ∎",
                rational.rank
            ));
        }
    }
}

fn lower_bound(
    argument: &mut Argument,
    proof: &EndomorphismsProof,
    statement: &Statement,
    notation: &Notation,
) {
    let (Some(claim), Some(given)) = (&statement.endomorphisms, &proof.correspondences) else {
        argument.step("Let O = Z, which lies in the ring End(J) of endomorphisms over Q̄.");
        return;
    };
    let field_of_matrices = field(proof.field.as_ref());
    let field_of_divisors = field(given.field.as_ref());
    let rank = claim.basis.len() + 1;
    argument.step(format!(
        "Each matrix below is the action of a divisor on C × C, and so of an endomorphism. Its rows are \
         the pull-backs of the differentials {}, where F = 0 is the equation of the curve C. The matrices \
         are over {field_of_matrices}, and the divisors over {field_of_divisors}. With the identity they \
         span a lattice O of rank {rank} in the ring End(J) of endomorphisms over Q̄.",
        notation.differentials()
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
        let polynomial = abridged(polynomial.clone());
        argument.detail(format!(
            "Modulo {}, the power {} has the minimal polynomial {polynomial}.",
            given.prime, given.power
        ));
    }
}

fn centre(argument: &mut Argument, ring: &EndomorphismRing, splitting_prime: u32) {
    let dimension: u32 = ring.factors.iter().map(|factor| factor.centre_degree).sum();
    argument.step(format!(
        "O is a ring, and each of the two powers generates a maximal torus in the centraliser of O ⊗ Q. \
         So each torus holds the centre of End(J) ⊗ Q. Modulo {splitting_prime} both polynomials are \
         square-free, the first splits, and the second has as many factors as the centre of O ⊗ Q has \
         dimensions, namely {dimension}. So End(J) ⊗ Q = O ⊗ Q."
    ));
}

fn saturation(argument: &mut Argument, index: u64, actions: &[Action]) {
    if index == 1 {
        argument.step("O is a maximal order, so End(J) = O.");
        return;
    }
    let mut points = BTreeSet::new();
    for action in actions {
        // The rule `saturation` looks only at the primes of the index, and a point that is zero tells it nothing.
        let mut coordinates = action.tests.iter().flat_map(|test| test.images.iter().flatten());
        if index.is_multiple_of(action.ell.into()) && coordinates.any(|&coordinate| coordinate > 0)
        {
            points.insert((action.ell, action.prime));
        }
    }
    let evidence = if points.is_empty() {
        "the traces".into()
    } else {
        let points = points.iter().map(|(ell, p)| format!("points of order {ell} modulo {p}"));
        format!("the traces and the action on {}", list(points))
    };
    argument.step(format!(
        "O has index {index} in a maximal order. For each prime ℓ of that index, {evidence} show \
         that no element of O outside ℓO is divisible by ℓ in End(J). So End(J) = O."
    ));
}

fn elliptic_map(
    argument: &mut Argument,
    factor: &EllipticFactor,
    map: &EllipticMap,
    notation: &Notation,
) {
    let forms = map.forms.each_ref().map(|form| notation.form(form)).join(" : ");
    argument.step(format!(
        "The forms ({forms}) map the curve onto {}, with degree {} as modulo {}. The image's x and y are \
         the first two over the third. {}",
        factor.equation,
        factor.degree,
        map.prime,
        notation.coordinates()
    ));
}

/// A matrix over K, such as `[0, a; 1, 0]`.
fn matrix(rows: &[Vec<Coordinates>]) -> String {
    let mut shown_rows = Vec::new();
    for row in rows {
        let entries: Vec<String> = row.iter().map(element).collect();
        shown_rows.push(entries.join(", "));
    }
    format!("[{}]", shown_rows.join("; "))
}

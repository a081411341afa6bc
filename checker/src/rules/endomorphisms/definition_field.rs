//! The least field over which all the endomorphisms are defined.

use super::matrices::Matrices;
use crate::algebra::linear::Subspace;
use crate::algebra::ring::{Fp, Ring};
use crate::algebra::univariate::{Quotient, padded};
use crate::rejection::{Checked, Rule};
use crate::rules::number_field::modulo;
use std::ops::Range;

/// Where a prime is looked for. If the entries generate K, all but finitely many primes show it.
const CANDIDATES: Range<u32> = 10_000..11_000;

/// Rule `definition-field`: the entries of the matrices generate K, already modulo some prime. Products
/// that are independent modulo a prime are independent over Q.
pub fn definition_field(matrices: &Matrices) -> Checked<()> {
    for candidate in CANDIDATES {
        let Ok(prime_field) = Fp::new(candidate, Rule::DefinitionField) else { continue };
        let Some(entries) = reduced_entries(matrices, prime_field) else { continue };
        let degree = matrices.field().degree() as usize;
        let polynomial = modulo(prime_field, matrices.field().polynomial());
        if polynomial.len() != degree + 1 {
            continue;
        }
        if dimension_of_subring(prime_field, &polynomial, &entries) == degree {
            return Ok(());
        }
    }
    Err(Rule::DefinitionField.broken("the entries are not shown to generate the field"))
}

/// The entries of all the matrices modulo a prime, unless it divides a denominator.
fn reduced_entries(matrices: &Matrices, prime_field: Fp) -> Option<Vec<Vec<u64>>> {
    let mut entries = Vec::new();
    for entry in matrices.all_entries() {
        let mut residues = Vec::new();
        for coordinate in entry {
            residues.push(prime_field.residue(coordinate)?);
        }
        entries.push(residues);
    }
    Some(entries)
}

/// The dimension of the ring that some elements generate modulo a polynomial: the least subspace that
/// holds 1, and is closed under multiplication by each of them.
fn dimension_of_subring(prime_field: Fp, polynomial: &[u64], generators: &[Vec<u64>]) -> usize {
    let degree = polynomial.len() - 1;
    let ring = Quotient::new(prime_field, polynomial);
    let mut span = Subspace::span(prime_field, [padded(&[1], degree)]);
    // The basis grows at its end, so each of its elements is multiplied once.
    let mut multiplied = 0;
    while multiplied < span.dimension() {
        let element = span.basis()[multiplied].clone();
        for generator in generators {
            span.insert(padded(&ring.mul(&element, generator), degree));
        }
        multiplied += 1;
    }
    span.dimension()
}

//! What the simple factors say about J and its ring: "The index" and "What follows" in the docs.

use super::factors::{Algebra, Factor};
use super::result::{EndomorphismRing, SimpleFactor};
use crate::algebra::lattice::determinant;
use crate::algebra::order::field_discriminant;
use crate::rejection::{Checked, Needed, Rule};
use crate::rules::number_field::NumberField;
use rug::ops::Pow;

/// The invariants of a subring of O whose algebra is that of all endomorphisms over Q̄, or over Q. So the
/// rule `centre` must have passed: the lemma on division algebras is used throughout, and it speaks only
/// of those two.
pub fn invariants(algebra: &Algebra) -> Checked<EndomorphismRing> {
    let discriminant = determinant(algebra.trace_form());
    let mut square_of_index = discriminant.clone();
    let mut factors = Vec::new();
    for factor in algebra.factors() {
        let quaternion_discriminant = match factor.quaternions() {
            Some(quaternions) => quaternions.discriminant(discriminant.numer())?,
            None => 1,
        };
        // A maximal order of the factor has the discriminant |Δ_i|^(m_i²)·N_i² (T14).
        let centre_discriminant = field_discriminant(&factor.centre().arithmetic())?;
        square_of_index /= centre_discriminant.pow(factor.matrix_size().pow(2));
        square_of_index /= quaternion_discriminant;
        square_of_index /= quaternion_discriminant;
        factors.push(simple_factor(factor, quaternion_discriminant));
    }
    factors.sort();
    let index = square_of_index.numer().clone().sqrt();
    Ok(EndomorphismRing {
        rank: algebra.trace_form().len() as u32,
        discriminant: discriminant.to_string(),
        index: index.to_u64().needed(Rule::Limit, "the index passes 2^64")?,
        factors,
    })
}

/// The simple variety of which e_iJ is a power, up to isogeny.
fn simple_factor(factor: &Factor, quaternion_discriminant: u64) -> SimpleFactor {
    // By the lemma on division algebras, the factor is a division algebra of quaternions, or else
    // all the matrices of size m_i over its centre.
    let multiplicity = if quaternion_discriminant > 1 { 1 } else { factor.matrix_size() };
    SimpleFactor {
        dimension: factor.dimension() / multiplicity,
        multiplicity,
        centre_degree: factor.centre().degree(),
        centre: factor.centre().name("t"),
        real_centre: is_totally_real(factor.centre()),
        quaternion_discriminant,
    }
}

/// By the lemma on division algebras, a centre is totally real of degree at most 3, or else CM, and so
/// of even degree. Only degree 2 leaves a doubt, and the discriminant of the monic polynomial settles it.
fn is_totally_real(centre: &NumberField) -> bool {
    match centre.polynomial() {
        [constant, linear, _] => linear.clone().square() > constant.clone() * 4,
        _ => centre.degree() % 2 == 1,
    }
}

//! The first step: each matrix of the statement is the tangent matrix of an endomorphism.

use super::base_point::base_point;
use super::correspondence::correspondence;
use super::fibre::fibre;
use super::matrices::Matrices;
use super::tangent::{Endomorphism, tangent};
use crate::curves::Model;
use crate::rejection::{Checked, Locate, each, require};
use crate::rules::number_field::{NumberField, field};
use jacert_schema as schema;

/// The proof that O lies in End.
pub struct LowerBound {
    field: NumberField,
    endomorphisms: Vec<Endomorphism>,
}

/// Takes the divisor of each matrix through the rules `correspondence`, `fibre` and `tangent`.
pub fn lower_bound(
    model: &Model,
    matrices: &Matrices,
    given: &schema::Correspondences,
) -> Checked<LowerBound> {
    let field = field(given.field.as_ref()).at("field")?;
    let base = base_point(model, matrices.field(), &field, given)?;
    require!(
        given.divisors.len() + 1 == matrices.rank(),
        Format,
        "each matrix must have one divisor"
    );
    let endomorphisms = each("divisors", &given.divisors, |i, given| {
        let divisor = correspondence(model, &base, &given.forms).at("forms")?;
        let fibre = fibre(model, &base, divisor, &given.fibre).at("fibre")?;
        // The matrix b₀ is the identity, which has no divisor.
        tangent(&base, fibre, &matrices.matrix(i + 1))
    })?;
    Ok(LowerBound { field, endomorphisms })
}

impl LowerBound {
    /// The field L of the divisors.
    pub fn field(&self) -> &NumberField {
        &self.field
    }

    /// The endomorphisms whose matrices are b₁, b₂, and so on.
    pub fn endomorphisms(&self) -> &[Endomorphism] {
        &self.endomorphisms
    }
}

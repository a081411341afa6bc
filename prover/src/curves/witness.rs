//! Fields and their elements as a certificate has them.

use super::form::IntegralForm;
use crate::number_field::NumberField;
use jacert_schema as schema;
use rug::{Integer, Rational};

/// A polynomial in a.
pub fn polynomial_text(polynomial: &[Integer]) -> String {
    IntegralForm::constant(polynomial).text(&[])
}

impl NumberField {
    /// The field as a certificate has it, where Q is left out.
    pub fn witness(&self) -> Option<schema::NumberField> {
        (self.degree() > 1).then(|| self.explicit_witness())
    }

    /// The same, also for a linear polynomial.
    pub fn explicit_witness(&self) -> schema::NumberField {
        let proof = self.irreducibility();
        schema::NumberField {
            polynomial: polynomial_text(self.polynomial()),
            prime: proof.prime,
            exponent: proof.exponent,
            factors: proof.factors.iter().map(|factor| polynomial_text(factor)).collect(),
        }
    }
}

/// Fractions as a certificate has them.
pub fn coordinates(values: &[Rational]) -> schema::Coordinates {
    let length = values.iter().rposition(|c| !c.is_zero()).map_or(0, |i| i + 1);
    values[..length].iter().map(Rational::to_string).collect()
}

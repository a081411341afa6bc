//! The factors of dimension 4 with the centre Q. Only these can fail to be matrices over a field.

use super::factors::read_element;
use crate::algebra::integers::integer_prime_factors;
use crate::algebra::lattice::{Basis, Vector, is_zero};
use crate::algebra::order::Order;
use crate::rejection::{Checked, Needed, Rule, each, require};
use jacert_schema as schema;
use rug::{Integer, Rational};

/// The algebra (σ, τ) over Q, which has passed the rule `quaternions`.
pub struct QuaternionAlgebra {
    sigma: Rational,
    tau: Rational,
}

/// Rule `quaternions`: a factor with c_i = 1 and m_i = 2 has two elements that anticommute, and whose
/// squares are non-zero rationals σ and τ. They generate the algebra (σ, τ), which fills the factor.
pub fn quaternions(
    order: &Order,
    idempotent: &Vector,
    is_quaternion_algebra: bool,
    given: Option<&[schema::Coordinates; 2]>,
) -> Checked<Option<QuaternionAlgebra>> {
    require!(
        given.is_some() == is_quaternion_algebra,
        Quaternions,
        "just the quaternion algebras over Q must have `quaternions`"
    );
    let Some(given) = given else { return Ok(None) };

    // Multiplying by e_i puts the two elements in the factor.
    let elements = each("quaternions", given, |_, given| {
        Ok(order.mul(idempotent, &read_element(order, given)?))
    })?;
    let anticommute = is_zero(&order.anticommutator(&elements[0], &elements[1]));
    require!(anticommute, Quaternions, "the two elements do not anticommute");

    let squares = each("quaternions", &elements, |_, element| {
        nonzero_ratio(&order.mul(element, element), idempotent)
            .needed(Rule::Quaternions, "the square is no non-zero rational")
    })?;
    Ok(Some(QuaternionAlgebra { sigma: squares[0].clone(), tau: squares[1].clone() }))
}

/// The rational that multiplies the idempotent into the element, if there is one and it is not zero.
fn nonzero_ratio(element: &[Rational], idempotent: &Vector) -> Option<Rational> {
    let line = Basis::new(vec![idempotent.clone()])?;
    let ratio = line.coordinates(element)?.pop()?;
    (!ratio.is_zero()).then_some(ratio)
}

impl QuaternionAlgebra {
    /// N_i, the product of the primes at which the algebra ramifies, from a multiple of it. The algebra
    /// must be indefinite, as each factor of the endomorphisms over Q or Q̄ is, by the lemma on division
    /// algebras.
    pub fn discriminant(&self, multiple: &Integer) -> Checked<u64> {
        let mut ramified = Vec::new();
        for ell in integer_prime_factors(multiple)? {
            if ell != 2 && self.ramifies_at_odd_prime(&Integer::from(ell)) {
                ramified.push(ell);
            }
        }
        // An even number of places ramify (T14), and the real place is not among them.
        if ramified.len() % 2 == 1 {
            ramified.push(2);
        }
        Ok(ramified.iter().product())
    }

    /// Whether the Hilbert symbol is −1. For σ = σ₀ℓ^j and τ = τ₀ℓ^k, it is the quadratic character of
    /// (−1)^(jk)·σ₀^k·τ₀^j.
    fn ramifies_at_odd_prime(&self, ell: &Integer) -> bool {
        let (sigma_unit, sigma_valuation) = integer_up_to_squares(&self.sigma).remove_factor(ell);
        let (tau_unit, tau_valuation) = integer_up_to_squares(&self.tau).remove_factor(ell);
        let product = match (sigma_valuation % 2, tau_valuation % 2) {
            (0, 0) => Integer::from(1),
            (0, _) => sigma_unit,
            (_, 0) => tau_unit,
            (_, _) => -(sigma_unit * tau_unit),
        };
        product.legendre(ell) < 0
    }
}

/// A fraction times the square of its denominator.
fn integer_up_to_squares(fraction: &Rational) -> Integer {
    Integer::from(fraction.numer() * fraction.denom())
}

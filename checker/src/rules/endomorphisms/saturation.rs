//! The third step: O is the whole ring End, and not only of finite index in it.

use super::action::Action;
use super::factors::Algebra;
use crate::algebra::integers::prime_factors;
use crate::algebra::lattice::{determinant, kernel_modulo};
use crate::rejection::{Checked, require};
use rug::ops::Pow;
use rug::{Integer, Rational};

/// Rule `saturation`: O = End. Otherwise some β of O, not in ℓO, has β/ℓ in End, for a prime ℓ of the
/// index of O in a maximal order. Such a β kills all points of order ℓ, and ℓ divides the reduced traces
/// of all βb_i. The rule asks that only the elements of ℓO do both.
pub fn saturation(algebra: &Algebra, index: u64, actions: &[Action]) -> Checked<()> {
    for ell in prime_factors(index)? {
        // Row i has the values at b_i of the linear forms that would vanish at β modulo ℓ.
        let mut rows = algebra.trace_form().to_vec();
        for action in actions.iter().filter(|action| action.ell() == ell) {
            for (i, row) in rows.iter_mut().enumerate() {
                row.extend(action.coordinates_of_images(i).map(Rational::from));
            }
        }
        // Their common zeros contain ℓO, and are no more if they have its index ℓ^r.
        let common_zeros = kernel_modulo(&rows, ell);
        let index_of_multiples = Integer::from(ell).pow(rows.len() as u32);
        require!(
            determinant(&common_zeros) == index_of_multiples,
            Saturation,
            "the ring may be larger at {ell}"
        );
    }
    Ok(())
}

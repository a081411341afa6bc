//! The group law, the point counts, long sums and products, and a smaller budget, for tests. This is no part of
//! the public interface, and `check` does not use it.

use crate::algebra::linear::combine;
use crate::algebra::residues::Long;
use crate::algebra::ring::{Fp, Ring};
use crate::curves::{curve, good_prime};
use crate::rules::number_field::NumberField;
use crate::work::{STEPS, metered, spend};
use crate::{Limits, Rejection, Rule, Theorem};
use jacert_schema::{Curve, Divisor};

/// Whether the points of some divisors modulo p, of which there is at least one, add up to zero.
pub fn sum_is_zero(equations: &Curve, p: u32, divisors: &[Divisor]) -> Result<bool, Rejection> {
    metered(Limits::default(), || {
        let model = curve(equations)?;
        let curve = good_prime(&model, p)?;
        let mut sum = None;
        for divisor in divisors {
            let pair = model.pair(divisor, 1)?;
            let point = curve.class(&NumberField::rationals().place(&curve, 0, &pair)?);
            sum = Some(match sum {
                Some(sum) => curve.add(&sum, &point),
                None => point,
            });
        }
        Ok(sum.is_some_and(|sum| curve.is_zero(&sum)))
    })
}

/// The number of points of a curve over the extension of F_p of this degree.
pub fn count(equations: &Curve, p: u32, degree: u32) -> Result<u64, Rejection> {
    metered(Limits::default(), || good_prime(&curve(equations)?, p)?.count(degree))
}

/// A sum of squares modulo p, by the linear algebra's sums, which are reduced only when they must be.
pub fn sum_of_squares(p: u32, residues: &[u64]) -> Result<u64, Rejection> {
    let vectors: Vec<Vec<u64>> = residues.iter().map(|&c| vec![c]).collect();
    metered(Limits::default(), || Ok(combine(Fp::new(p, Rule::GoodPrime)?, residues, &vectors)[0]))
}

/// A product of polynomials modulo n < 2¹².
pub fn long_product(n: u64, a: &[u64], b: &[u64]) -> Result<Vec<u64>, Rejection> {
    let ring = Long::polynomials(n);
    metered(Limits::default(), || Ok(ring.mul(&ring.element(a), &ring.element(b))))
}

/// Checks a certificate on a budget of fewer steps than the default.
pub fn check_in_steps(text: &str, steps: u64) -> Result<Theorem, Rejection> {
    metered(Limits::default(), || {
        spend((STEPS - steps) as usize);
        crate::rules::verify(&crate::rules::format::format(text)?)
    })
}

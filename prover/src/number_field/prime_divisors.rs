//! The primes of an integer, as far as little effort finds them.

use crate::flint::factor_smooth;
use rug::{Integer, integer::IsPrime};

/// Pollard's rho takes this many steps, enough for most primes below 10⁸, and fewer on large numbers.
const RHO_STEPS: u32 = 1 << 15;

/// Ascending divisors of n ≥ 1 that between them hold all its primes. None is a perfect power, and
/// each is prime unless it was too hard to split.
pub fn prime_divisors(n: Integer) -> Vec<Integer> {
    let mut divisors = Vec::new();
    let mut pending = factor_smooth(&n);
    while let Some(n) = pending.pop() {
        if n.to_u64().is_some() {
            divisors.push(n);
        } else if let Some(factor) = rho(&n) {
            pending.extend(factor_smooth(&n.remove_factor(&factor).0));
            pending.extend(factor_smooth(&factor));
        } else {
            divisors.push(n);
        }
    }
    divisors.sort();
    divisors.dedup();
    divisors
}

/// A proper factor, by Pollard's rho with Brent's cycle search.
///
/// Another walk, such as FLINT's, finds other primes near the limit. That can change the polynomial by
/// which a statement names a field, and so its digest.
fn rho(n: &Integer) -> Option<Integer> {
    let bits = n.significant_bits();
    if bits <= 1024 && n.is_probably_prime(1) != IsPrime::No {
        return None;
    }
    let (mut x, mut saved, mut product) = (Integer::from(2), Integer::from(2), Integer::from(1));
    for step in 1..=RHO_STEPS / bits.div_ceil(512) {
        x = (x.square() + 1) % n;
        product = product * Integer::from(&x - &saved) % n;
        if step.is_power_of_two() {
            saved.clone_from(&x);
        }
        if step % 32 == 0 {
            let factor = Integer::from(product.gcd_ref(n));
            if factor != 1 {
                return (factor != *n).then_some(factor);
            }
        }
    }
    None
}

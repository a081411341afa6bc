//! Primes and factors of machine words, by trial division.

use crate::limits::{self, Admit};
use crate::rejection::{Checked, Needed, Rule};
use crate::work::{arithmetic, spend};
use rug::{Integer, Rational};

pub fn is_prime(n: u32) -> bool {
    spend(4 * n.isqrt() as usize);
    n >= 2 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d))
}

/// The distinct prime factors of n. The list is empty for 0 and 1.
pub fn prime_factors(mut n: u64) -> Checked<Vec<u64>> {
    let mut primes = Vec::new();
    let mut d = 2;
    while d <= n / d {
        limits::TRIAL_DIVISOR.admit(d)?;
        spend(8);
        if n.is_multiple_of(d) {
            primes.push(d);
            n /= ell_part(n, d);
        }
        d += 1;
    }
    if n > 1 {
        primes.push(n);
    }
    Ok(primes)
}

/// The distinct prime factors of a discriminant, which must fit in a word.
pub fn integer_prime_factors(n: &Integer) -> Checked<Vec<u64>> {
    prime_factors(n.to_u64().needed(Rule::Limit, "a discriminant passes 2^64")?)
}

/// Whether some integers have the gcd 1.
pub fn is_primitive<'a>(integers: impl Iterator<Item = &'a Rational>) -> bool {
    let mut gcd = Integer::new();
    for c in integers {
        arithmetic(c, c);
        gcd.gcd_mut(c.numer());
        if gcd == 1 {
            return true;
        }
    }
    false
}

/// The largest power of ell > 1 that divides n > 0.
pub fn ell_part(n: u64, ell: u64) -> u64 {
    if n.is_multiple_of(ell) { ell * ell_part(n / ell, ell) } else { 1 }
}

pub fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// The product, unless it passes a word.
pub fn product(numbers: &[u64]) -> Checked<u64> {
    let product = numbers.iter().try_fold(1_u64, |a, &b| a.checked_mul(b));
    product.needed(Rule::Limit, "a group's order passes 2^64")
}

//! Bounds on what a certificate can ask of the checker. `docs/limits.md` lists them.
//!
//! The checker enforces them, and the prover reads them here so as to stay within them.

/// A quantity of a certificate, and its default bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limit {
    /// The quantity, in words that fit before "is too large".
    pub quantity: &'static str,
    pub most: u64,
}

const fn limit(quantity: &'static str, most: u64) -> Limit {
    Limit { quantity, most }
}

/// The greatest factor by which a user may raise the limits. It keeps primes, and the sizes of finite
/// fields, below 2³¹.
pub const MOST_FACTOR: u8 = 128;

pub const BYTES: Limit = limit("the size in bytes", 1 << 25);
pub const PRIME: Limit = limit("the prime", 1 << 24);
pub const GENUS: Limit = limit("the genus", 40);
pub const COEFFICIENTS: Limit = limit("the number of coefficients", 160);
pub const FIELD_DEGREE: Limit = limit("the exponent of a", 1024);
pub const FACTORS: Limit = limit("the number of subsets of the factors", 1 << 20);
pub const MODULUS: Limit = limit("the number of bits in the modulus", 1 << 24);
pub const SUMMANDS: Limit = limit("the number of divisors in a sum", 4);
pub const COUNTED_FIELD: Limit = limit("the size of the field to count over", 1 << 24);
pub const COMBINATIONS: Limit = limit("the number of combinations to try", 1 << 16);
pub const SYLOW: Limit = limit("ell or its part of the group", 1 << 20);
pub const TRIAL_DIVISOR: Limit = limit("the trial divisor", 1 << 26);
pub const CORRESPONDENCE_DEGREE: Limit = limit("the degree of a form on C × C", 256);
pub const MAP_DEGREE: Limit = limit("the degree of a map's form", 64);
pub const FROBENIUS_POWER: Limit = limit("the power of Frobenius", 120);
pub const CLASS_DEGREE: Limit = limit("the degree of a class", 256);
pub const UNIT_LENGTH: Limit = limit("the number of the unit's coefficients", 1025);

/// This belongs to the checker's arithmetic, and cannot be raised.
pub const SIEVE_PRIME: Limit = limit("the prime of a packet's sieve", 61);
/// Nor can this.
pub const SIEVE_GENUS: Limit = limit("the genus of a packet's sieve", 6);

/// The greatest prime within [`PRIME`]. The checker works modulo it where a rule needs a prime that the
/// certificate does not name.
pub const LARGEST_PRIME: u32 = 16_777_213;

/// The bound for a curve whose group law works with forms of degree n.
pub const fn form_degree(n: u32) -> Limit {
    limit("the degree of a form", 4 * n as u64)
}

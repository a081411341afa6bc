//! Finite fields by tables of logarithms, for counting points.

use super::integers::prime_factors;
use super::ring::{Field, Fp, Ring};
use super::univariate::Quotient;
use crate::limits::{self, Admit};
use crate::rejection::{Checked, Rule};
use crate::work::spend;

/// The field of q elements, with a generator t of its units. The element t^i is written i + 1, for
/// 0 ≤ i < q − 1, and zero is written 0. So a product is a sum of exponents, and a sum takes one look-up.
pub struct Fq {
    p: u64,
    /// q − 1.
    units: u32,
    /// The element whose coordinates on 1, t, t², … are the digits of the index in base p.
    by_digits: Vec<u32>,
    /// 1 + t^i at the index i: Zech's logarithms.
    plus_one: Vec<u32>,
}

impl Fq {
    /// The extension of F_p of this degree.
    pub fn new(fp: Fp, degree: u32) -> Checked<Self> {
        let p = fp.p();
        let q = p.saturating_pow(degree);
        limits::COUNTED_FIELD.admit(q)?;
        spend((q as usize).saturating_mul(40 + 4 * degree as usize));
        let ring = primitive_quotient(fp, degree)?;

        // Walk through 1, t, t², …, with the coordinates of the current power in `digits`.
        let mut by_digits = vec![0; q as usize];
        let mut plus_one_indices = Vec::new();
        let mut digits = vec![0; degree as usize];
        digits[0] = 1;
        for element in 1..q as u32 {
            let index = digits.iter().rev().fold(0, |index, digit| index * p + digit);
            by_digits[index as usize] = element;
            // Adding 1 changes the lowest digit alone.
            plus_one_indices.push((index - digits[0] + (digits[0] + 1) % p) as u32);
            // Multiply by t, and subtract the multiple of the monic modulus that cancels the top digit.
            digits.rotate_right(1);
            let minus_top = p - std::mem::take(&mut digits[0]);
            for (digit, coefficient) in digits.iter_mut().zip(ring.modulus()) {
                *digit = (*digit + minus_top * coefficient) % p;
            }
        }
        let plus_one = plus_one_indices.iter().map(|&index| by_digits[index as usize]).collect();
        Ok(Self { p, units: q as u32 - 1, by_digits, plus_one })
    }

    /// q.
    pub fn size(&self) -> u32 {
        self.units + 1
    }

    /// The image of an element of F_p.
    pub fn embed(&self, a: u64) -> u32 {
        self.by_digits[a as usize]
    }

    /// The number of square roots: a unit has two if its logarithm is even.
    pub fn square_roots(&self, a: u32) -> i64 {
        if a == 0 { 1 } else { 2 * i64::from(a % 2) }
    }

    /// The sum over the field of a function that is constant on conjugates over F_p. It is evaluated once
    /// for each set of conjugates.
    pub fn sum(&self, function: impl Fn(u32) -> i64) -> i64 {
        let mut seen = vec![false; self.units as usize];
        let mut sum = function(0);
        for logarithm in 0..self.units {
            // Frobenius multiplies the logarithm by p.
            let mut conjugate = u64::from(logarithm);
            let mut new_conjugates = 0;
            while !seen[conjugate as usize] {
                seen[conjugate as usize] = true;
                conjugate = conjugate * self.p % u64::from(self.units);
                new_conjugates += 1;
            }
            if new_conjugates > 0 {
                sum += new_conjugates * function(logarithm + 1);
            }
        }
        sum
    }
}

/// A quotient of F_p[t] with q elements in which t has order q − 1. It has q − 1 units, so it is a field.
fn primitive_quotient(fp: Fp, degree: u32) -> Checked<Quotient<Fp>> {
    let p = fp.p();
    let units = p.pow(degree) - 1;
    let primes = prime_factors(units)?;
    for candidate in 1..=units {
        // The modulus is monic, and its other coefficients are the candidate's digits in base p.
        let digits = (0..degree).map(|i| candidate / p.pow(i) % p).collect();
        let ring = Quotient::monic(fp, digits);
        let order_divides = |n: u64| ring.pow(&ring.generator(), n) == [1];
        if order_divides(units) && !primes.iter().any(|ell| order_divides(units / ell)) {
            return Ok(ring);
        }
    }
    Err(Rule::GroupOrder.broken("the field has no generator"))
}

impl Ring for &Fq {
    type Element = u32;

    fn integer(&self, n: i64) -> u32 {
        self.embed(n.rem_euclid(self.p as i64).unsigned_abs())
    }

    /// a + b = a·(1 + b/a).
    #[inline]
    fn add(&self, a: u32, &b: &u32) -> u32 {
        let (low, high) = (a.min(b), a.max(b));
        if low == 0 { high } else { self.mul(&low, &self.plus_one[(high - low) as usize]) }
    }

    /// t^i·t^j = t^(i + j), and t^(q − 1) = 1.
    #[inline]
    fn mul(&self, &a: &u32, &b: &u32) -> u32 {
        if a == 0 || b == 0 {
            return 0;
        }
        let product = a + b - 1;
        // This is an `if`, with a hint to the compiler that it goes either way by chance.
        product - std::hint::select_unpredictable(product > self.units, self.units, 0)
    }

    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }
}

impl Field for &Fq {
    fn inverse(&self, a: &u32) -> u32 {
        if *a == 1 { 1 } else { self.units + 2 - a }
    }
}

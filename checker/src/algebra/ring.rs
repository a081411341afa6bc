//! Commutative rings, and the two prime fields.

use super::integers::is_prime;
use crate::limits::{self, Admit};
use crate::rejection::{Checked, Rule};
use crate::work::{arithmetic, spend};
use rug::{Integer, Rational};

/// A commutative ring whose elements have one representation each. The default value is zero.
pub trait Ring {
    type Element: Clone + Default + PartialEq;
    fn integer(&self, n: i64) -> Self::Element;
    fn add(&self, a: Self::Element, b: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn is_zero(&self, a: &Self::Element) -> bool;

    fn neg(&self, a: &Self::Element) -> Self::Element {
        self.mul(a, &self.integer(-1))
    }

    /// A common denominator of some elements, in a ring where clearing it makes products cheaper.
    fn denominator(&self, _: &[Self::Element]) -> Option<Denominator<Self::Element>> {
        None
    }

    /// Adds a·b to the sum.
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        *sum = self.add(self.mul(a, b), sum);
    }

    fn pow(&self, a: &Self::Element, n: u64) -> Self::Element {
        spend(8);
        match n {
            0 => self.integer(1),
            1 => a.clone(),
            _ if n % 2 == 1 => self.mul(a, &self.pow(a, n - 1)),
            _ => self.pow(&self.mul(a, a), n / 2),
        }
    }

    /// 1, a, a², …
    fn powers(&self, a: Self::Element) -> impl Iterator<Item = Self::Element> {
        std::iter::successors(Some(self.integer(1)), move |power| Some(self.mul(power, &a)))
    }
}

/// A unit that clears some denominators.
pub struct Denominator<E> {
    pub value: E,
    pub inverse: E,
}

/// The determinant of a small matrix, by expansion along its first column. It needs no division, so it
/// serves any ring.
pub fn determinant<R: Ring>(ring: &R, rows: &[Vec<R::Element>]) -> R::Element {
    if rows.is_empty() {
        return ring.integer(1);
    }
    // The alternating sum t₀ − t₁ + t₂ − … is t₀ − (t₁ − (t₂ − …)).
    let last = rows.len() - 1;
    let mut sum = entry_times_minor(ring, rows, last);
    for i in (0..last).rev() {
        sum = ring.add(entry_times_minor(ring, rows, i), &ring.neg(&sum));
    }
    sum
}

/// The first entry of row i, times the minor without that row and the first column.
fn entry_times_minor<R: Ring>(ring: &R, rows: &[Vec<R::Element>], i: usize) -> R::Element {
    if ring.is_zero(&rows[i][0]) {
        return Default::default();
    }
    let other_rows = rows[..i].iter().chain(&rows[i + 1..]);
    let minor: Vec<Vec<R::Element>> = other_rows.map(|row| row[1..].to_vec()).collect();
    ring.mul(&rows[i][0], &determinant(ring, &minor))
}

pub trait Field: Ring {
    /// The inverse of a non-zero element.
    fn inverse(&self, a: &Self::Element) -> Self::Element;
}

#[derive(Clone, Copy)]
pub struct Rationals;

impl Ring for Rationals {
    type Element = Rational;
    fn integer(&self, n: i64) -> Rational {
        n.into()
    }
    fn add(&self, a: Rational, b: &Rational) -> Rational {
        arithmetic(&a, b);
        a + b
    }
    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        arithmetic(a, b);
        (a * b).into()
    }
    fn add_product(&self, sum: &mut Rational, a: &Rational, b: &Rational) {
        // Integers need no gcd, and GMP adds their product in place.
        if sum.is_integer() && a.is_integer() && b.is_integer() {
            arithmetic(a, b);
            spend(sum.numer().as_limbs().len());
            sum.mutate_numer_denom(|sum, _| *sum += a.numer() * b.numer());
        } else {
            *sum = self.add(self.mul(a, b), sum);
        }
    }
    fn denominator(&self, list: &[Rational]) -> Option<Denominator<Rational>> {
        let mut lcm = Rational::from(1);
        for c in list {
            arithmetic(&lcm, c);
            if !lcm.numer().is_divisible(c.denom()) {
                lcm = Integer::from(lcm.numer().lcm_ref(c.denom())).into();
            }
        }
        Some(Denominator { value: lcm.clone(), inverse: lcm.recip() })
    }
    fn is_zero(&self, a: &Rational) -> bool {
        a.is_zero()
    }
}

impl Field for Rationals {
    fn inverse(&self, a: &Rational) -> Rational {
        a.clone().recip()
    }
}

/// The field of p elements, for an odd prime p below 2³¹. Elements run from 0 to p − 1.
#[derive(Clone, Copy)]
pub struct Fp(u32);

impl Fp {
    /// The field of the largest prime below 2²⁴.
    pub const LARGEST: Self = Self(limits::LARGEST_PRIME);

    /// Rejects anything but an odd prime, under the given rule.
    pub fn new(p: u32, rule: Rule) -> Checked<Self> {
        limits::PRIME.admit(p)?;
        if p == 2 || !is_prime(p) {
            return Err(rule.broken(format!("{p} is not an odd prime")));
        }
        Ok(Self(p))
    }

    pub fn p(self) -> u64 {
        self.0.into()
    }

    pub fn reduce(self, n: &Integer) -> u64 {
        spend(20 + 2 * n.as_limbs().len());
        n.mod_u(self.0).into()
    }

    /// The residue of a fraction, if it is p-integral.
    pub fn residue(self, a: &Rational) -> Option<u64> {
        let denominator = self.reduce(a.denom());
        if denominator == 0 {
            return None;
        }
        Some(self.mul(&self.reduce(a.numer()), &self.inverse(&denominator)))
    }
}

impl Ring for Fp {
    type Element = u64;
    fn integer(&self, n: i64) -> u64 {
        n.rem_euclid(self.0.into()).unsigned_abs()
    }
    fn add(&self, a: u64, b: &u64) -> u64 {
        (a + b) % self.p()
    }
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        a * b % self.p()
    }
    fn add_product(&self, sum: &mut u64, a: &u64, b: &u64) {
        *sum = (*sum + a * b) % self.p();
    }
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }
}

impl Field for Fp {
    /// By Fermat's little theorem.
    fn inverse(&self, a: &u64) -> u64 {
        if *a == 1 { 1 } else { self.pow(a, self.p() - 2) }
    }
}

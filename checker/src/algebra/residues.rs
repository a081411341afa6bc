//! Integers modulo a power of a small prime, and long polynomials over them.

use super::ring::Ring;
use super::univariate::{Polynomials, padded};
use crate::work::spend;
use rug::integer::Order;
use rug::{Integer, Rational};

/// A polynomial over Z/n, by its ascending coefficients.
pub type Polynomial = Vec<u64>;

/// Z/n, for n below 2³⁰. Elements run from 0 to n − 1.
#[derive(Clone, Copy)]
pub struct Residues {
    modulus: u64,
}

impl Residues {
    pub fn modulo(modulus: u64) -> Self {
        Self { modulus }
    }

    /// The residue of a natural number.
    pub fn reduce(self, number: u64) -> u64 {
        number % self.modulus
    }

    /// The residue of a fraction, if its denominator is a unit.
    pub fn fraction(self, fraction: &Rational) -> Option<u64> {
        let modulus = Integer::from(self.modulus);
        let inverse = fraction.denom().clone().invert(&modulus).ok()?;
        (inverse * fraction.numer()).modulo(&modulus).to_u64()
    }

    /// The inverse of a residue, if it is a unit.
    pub fn inverse(self, residue: u64) -> Option<u64> {
        Integer::from(residue).invert(&self.modulus.into()).ok()?.to_u64()
    }

    /// 1/2, for n odd.
    pub fn half(self) -> u64 {
        self.modulus.div_ceil(2)
    }

    /// The image of a polynomial with natural coefficients.
    pub fn polynomial(self, coefficients: &[u64]) -> Polynomial {
        Polynomials(self).trim(coefficients.iter().map(|&c| self.reduce(c)).collect())
    }

    /// A product of polynomials, for n below 2¹², by Kronecker's substitution: the values at a large
    /// power of 2 are multiplied as integers, and the coefficients are the digits of the result.
    fn long_product(self, left: &[u64], right: &[u64]) -> Polynomial {
        let shorter = left.len().min(right.len());
        let length = left.len() + right.len();
        spend(200 + length * shorter.isqrt().min(100));

        // Over Z, a coefficient of the product is a sum of at most `shorter` products. A digit
        // must hold that, so that nothing carries into the next one.
        let largest = left.iter().chain(right).fold(1, |largest, &c| c.max(largest));
        let bound = largest * largest * shorter.max(1) as u64;
        let digits = Digits { bits: bound.ilog2() as usize + 1 };

        let product = if left == right {
            digits.pack(left).square()
        } else {
            digits.pack(left) * digits.pack(right)
        };
        Polynomials(self).trim(digits.unpack(&product, length, self))
    }
}

impl Ring for Residues {
    type Element = u64;

    fn integer(&self, n: i64) -> u64 {
        n.rem_euclid(self.modulus as i64).unsigned_abs()
    }

    fn add(&self, a: u64, b: &u64) -> u64 {
        (a + b) % self.modulus
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        a * b % self.modulus
    }

    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }
}

/// Writes integers in base 2^bits. A digit has under 64 bits, so it lies within two adjacent words.
#[derive(Clone, Copy)]
struct Digits {
    bits: usize,
}

impl Digits {
    /// Room for so many digits, and for the word after the last one.
    fn zero_words(self, count: usize) -> Vec<u64> {
        vec![0; count * self.bits / 64 + 2]
    }

    /// The integer with these digits, lowest first.
    fn pack(self, digits: &[u64]) -> Integer {
        let mut words = self.zero_words(digits.len());
        for (position, &digit) in digits.iter().enumerate() {
            let first_bit = position * self.bits;
            let word = first_bit / 64;
            let two_words = u128::from(digit) << (first_bit % 64);
            words[word] += two_words as u64;
            words[word + 1] += (two_words >> 64) as u64;
        }
        Integer::from_digits(&words, Order::Lsf)
    }

    /// The residues of the digits of an integer that has at most `count` of them, lowest first.
    fn unpack(self, integer: &Integer, count: usize, residues: Residues) -> Vec<u64> {
        let mut words = self.zero_words(count);
        integer.write_digits(&mut words, Order::Lsf);
        let mut digits = vec![0; count];
        for (position, digit) in digits.iter_mut().enumerate() {
            let first_bit = position * self.bits;
            let word = first_bit / 64;
            let two_words = (u128::from(words[word + 1]) << 64) + u128::from(words[word]);
            let from_first_bit = (two_words >> (first_bit % 64)) as u64;
            *digit = residues.reduce(from_first_bit % (1 << self.bits));
        }
        digits
    }
}

/// (Z/n)[t] for n below 2¹², or its quotient by a monic polynomial, with a multiplication that is
/// fast for long polynomials.
#[derive(Clone)]
pub struct Long {
    residues: Residues,
    modulus: Option<Modulus>,
}

/// A monic polynomial of degree k > 0, prepared for Barrett's reduction.
#[derive(Clone)]
struct Modulus {
    monic: Polynomial,
    /// The quotient of t^(2k) by it.
    reciprocal: Polynomial,
}

impl Long {
    /// (Z/n)[t].
    pub fn polynomials(n: u64) -> Self {
        Self { residues: Residues::modulo(n), modulus: None }
    }

    /// (Z/n)[t] modulo a monic polynomial of positive degree.
    pub fn modulo(n: u64, monic: &[u64]) -> Self {
        // The reciprocal, reversed, is the inverse of the reversed modulus as a power series.
        let polynomials = Self::polynomials(n);
        let reversed: Polynomial = monic.iter().rev().copied().collect();
        let mut reciprocal = vec![1];
        while reciprocal.len() < monic.len() {
            let precision = monic.len().min(2 * reciprocal.len());
            let refined = polynomials.refine_inverse(&reversed[..precision].to_vec(), &reciprocal);
            reciprocal = padded(&refined, precision);
        }
        reciprocal.reverse();
        Self { modulus: Some(Modulus { monic: monic.to_vec(), reciprocal }), ..polynomials }
    }

    /// The same polynomials with no modulus, for the operations that raise no degree.
    fn schoolbook(&self) -> Polynomials<Residues> {
        Polynomials(self.residues)
    }

    /// The image of a polynomial with natural coefficients.
    pub fn element(&self, coefficients: &[u64]) -> Polynomial {
        let polynomial = self.residues.polynomial(coefficients);
        match &self.modulus {
            Some(modulus) => self.schoolbook().rem_monic(polynomial, &modulus.monic),
            None => polynomial,
        }
    }

    pub fn subtract(&self, a: Polynomial, b: &Polynomial) -> Polynomial {
        self.add(a, &self.neg(b))
    }

    pub fn scale(&self, a: &[u64], scalar: u64) -> Polynomial {
        self.schoolbook().scale(a, &scalar)
    }

    /// a/2, for n odd.
    pub fn halve(&self, a: &[u64]) -> Polynomial {
        self.scale(a, self.residues.half())
    }

    /// A matrix over Z/n, given by its rows, times a vector over this ring.
    pub fn matrix_times(&self, matrix: &[Vec<u64>], vector: &[Polynomial]) -> Vec<Polynomial> {
        let mut image = Vec::new();
        for row in matrix {
            let mut sum = Vec::new();
            for (&scalar, entry) in row.iter().zip(vector) {
                sum = self.add(sum, &self.scale(entry, scalar));
            }
            image.push(sum);
        }
        image
    }

    /// Newton's step for the inverse of a. It squares the error 1 − a·inverse.
    pub fn refine_inverse(&self, a: &Polynomial, inverse: &Polynomial) -> Polynomial {
        let correction = self.subtract(self.integer(2), &self.mul(a, inverse));
        self.mul(inverse, &correction)
    }

    /// Prepares to evaluate polynomials over Z/n at an element. The number of their coefficients,
    /// all told, affects only the speed.
    pub fn evaluation_at(&self, element: &Polynomial, coefficients: usize) -> Evaluation<'_> {
        let block_length = coefficients.isqrt() + 1;
        let mut low_powers = Vec::new();
        let mut power = self.integer(1);
        for _ in 0..block_length {
            let next = self.mul(&power, element);
            low_powers.push(power);
            power = next;
        }
        Evaluation { ring: self, low_powers, block_power: power }
    }

    /// The value of one polynomial over Z/n at an element.
    pub fn evaluate(&self, polynomial: &[u64], element: &Polynomial) -> Polynomial {
        self.evaluation_at(element, polynomial.len()).of(polynomial)
    }
}

impl Ring for Long {
    type Element = Polynomial;

    fn integer(&self, n: i64) -> Polynomial {
        self.schoolbook().integer(n)
    }

    fn add(&self, a: Polynomial, b: &Polynomial) -> Polynomial {
        self.schoolbook().add(a, b)
    }

    fn neg(&self, a: &Polynomial) -> Polynomial {
        self.scale(a, self.residues.integer(-1))
    }

    fn mul(&self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        let product = self.residues.long_product(a, b);
        let Some(Modulus { monic, reciprocal }) = &self.modulus else {
            return product;
        };
        let degree = monic.len() - 1;
        if product.len() <= degree {
            return product;
        }
        // Barrett's estimate of the quotient. Polynomials have no carries, so it is exact.
        let scaled_quotient = self.residues.long_product(&product[degree..], reciprocal);
        let quotient = scaled_quotient.get(degree..).unwrap_or_default();
        self.subtract(product, &self.residues.long_product(quotient, monic))
    }

    fn is_zero(&self, a: &Polynomial) -> bool {
        a.is_empty()
    }
}

/// The first powers of an element. With them, Horner's rule takes one product in the ring for a whole
/// block of coefficients.
pub struct Evaluation<'a> {
    ring: &'a Long,
    /// One power for each coefficient of a block, from the zeroth.
    low_powers: Vec<Polynomial>,
    /// The power after those.
    block_power: Polynomial,
}

impl Evaluation<'_> {
    /// The value of a polynomial, whose coefficients are below 2¹².
    pub fn of(&self, polynomial: &[u64]) -> Polynomial {
        let mut value = Vec::new();
        for block in polynomial.chunks(self.low_powers.len()).rev() {
            let mut sum = self.ring.mul(&value, &self.block_power);
            // Each product is below 2²⁴, so one reduction at the end of the block is enough.
            for (coefficient, power) in block.iter().zip(&self.low_powers) {
                spend(power.len());
                sum.resize(sum.len().max(power.len()), 0);
                for (total, entry) in sum.iter_mut().zip(power) {
                    *total += coefficient * entry;
                }
            }
            value = self.ring.residues.polynomial(&sum);
        }
        value
    }
}

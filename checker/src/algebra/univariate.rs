//! Polynomials in one variable, and their quotient rings.

use super::linear::Subspace;
use super::ring::{Field, Fp, Rationals, Ring};
use crate::work::spend;

/// Coefficients ascend, and the last is not zero.
pub type Poly<F> = Vec<<F as Ring>::Element>;

/// The coefficient of t^i.
pub fn coefficient<E: Clone + Default>(a: &[E], i: usize) -> E {
    a.get(i).cloned().unwrap_or_default()
}

/// The first few coefficients, zeros included.
pub fn padded<E: Clone + Default>(a: &[E], length: usize) -> Vec<E> {
    spend(10 * length);
    (0..length).map(|i| coefficient(a, i)).collect()
}

/// The ring F[t].
#[derive(Clone, Copy)]
pub struct Polynomials<F>(pub F);

/// The ring Q[t].
pub const Q_T: Polynomials<Rationals> = Polynomials(Rationals);

impl<F: Ring> Polynomials<F> {
    /// The polynomial with these coefficients, of which the last may be zero.
    pub fn trim(&self, mut a: Poly<F>) -> Poly<F> {
        spend(12 + 3 * a.len());
        while a.last().is_some_and(|c| self.0.is_zero(c)) {
            a.pop();
        }
        a
    }

    pub fn derivative(&self, a: &[F::Element]) -> Poly<F> {
        let terms = a.iter().zip(0..).skip(1);
        self.trim(terms.map(|(c, i)| self.0.mul(c, &self.0.integer(i))).collect())
    }

    /// The value at t, by Horner's rule.
    pub fn evaluate(&self, a: &[F::Element], t: &F::Element) -> F::Element {
        spend(4 * a.len());
        let mut value = F::Element::default();
        for c in a.iter().rev() {
            value = self.0.add(self.0.mul(&value, t), c);
        }
        value
    }

    pub fn scale(&self, a: &[F::Element], c: &F::Element) -> Poly<F> {
        self.trim(a.iter().map(|a| self.0.mul(a, c)).collect())
    }

    /// Division by a monic polynomial. It leaves the remainder, followed by the quotient.
    fn divide(&self, a: &mut [F::Element], monic: &[F::Element]) {
        let degree = monic.len() - 1;
        for i in (degree..a.len()).rev() {
            if !self.0.is_zero(&a[i]) {
                let c = self.0.neg(&a[i]);
                self.add_multiple(&mut a[i - degree..i], &c, &monic[..degree]);
            }
        }
    }

    /// Adds c·b to the first coefficients of a sum.
    #[inline]
    fn add_multiple(&self, sum: &mut [F::Element], c: &F::Element, b: &[F::Element]) {
        spend(3 * b.len());
        for (entry, b_j) in sum.iter_mut().zip(b) {
            self.0.add_product(entry, c, b_j);
        }
    }

    pub fn rem_monic(&self, mut a: Poly<F>, monic: &[F::Element]) -> Poly<F> {
        self.divide(&mut a, monic);
        a.truncate(monic.len() - 1);
        self.trim(a)
    }

    /// The quotient on division by a monic polynomial.
    pub fn quotient(&self, mut a: Poly<F>, monic: &[F::Element]) -> Poly<F> {
        self.divide(&mut a, monic);
        a.split_off(a.len().min(monic.len() - 1))
    }
}

impl<F: Field> Polynomials<F> {
    /// The monic multiple of a ≠ 0.
    pub fn monic(&self, a: &[F::Element]) -> Poly<F> {
        self.scale(a, &self.0.inverse(&a[a.len() - 1]))
    }

    /// The remainder of a on division by b ≠ 0.
    pub fn rem(&self, a: Poly<F>, b: &[F::Element]) -> Poly<F> {
        if a.len() < b.len() { self.trim(a) } else { self.rem_monic(a, &self.monic(b)) }
    }

    /// A greatest common divisor.
    pub fn gcd(&self, mut a: Poly<F>, mut b: Poly<F>) -> Poly<F> {
        while !b.is_empty() {
            let remainder = self.rem(a, &b);
            (a, b) = (b, remainder);
        }
        a
    }

    /// The inverse of a modulo m ≠ 0, by Euclid's algorithm.
    pub fn inverse_modulo(&self, a: &Poly<F>, m: &[F::Element]) -> Option<Poly<F>> {
        /// Modulo m, the remainder is the cofactor times a.
        struct Row<P> {
            remainder: P,
            cofactor: P,
        }
        let mut previous = Row { remainder: m.to_vec(), cofactor: Vec::new() };
        let mut current = Row { remainder: self.rem(a.clone(), m), cofactor: self.integer(1) };
        // The remainders reach zero only if a and m have a common factor.
        while let Some(leading) = current.remainder.last() {
            let scale = self.0.inverse(leading);
            current.remainder = self.scale(&current.remainder, &scale);
            current.cofactor = self.scale(&current.cofactor, &scale);
            if current.remainder.len() == 1 {
                return Some(current.cofactor);
            }
            let factor = self.neg(&self.quotient(previous.remainder.clone(), &current.remainder));
            let next = Row {
                remainder: self.add(self.mul(&factor, &current.remainder), &previous.remainder),
                cofactor: self.add(self.mul(&factor, &current.cofactor), &previous.cofactor),
            };
            previous = current;
            current = next;
        }
        None
    }

    /// a/b for b ≠ 0, if that is exact.
    pub fn exact_quotient(&self, a: &[F::Element], b: &[F::Element]) -> Option<Poly<F>> {
        let mut remainder = a.to_vec();
        self.divide(&mut remainder, &self.monic(b));
        let quotient = remainder.split_off(remainder.len().min(b.len() - 1));
        if !self.trim(remainder).is_empty() {
            return None;
        }
        Some(self.scale(&quotient, &self.0.inverse(&b[b.len() - 1])))
    }

    pub fn is_square_free(&self, a: &[F::Element]) -> bool {
        self.gcd(a.to_vec(), self.derivative(a)).len() == 1
    }
}

impl<F: Ring> Ring for Polynomials<F> {
    type Element = Poly<F>;

    fn integer(&self, n: i64) -> Poly<F> {
        self.trim(vec![self.0.integer(n)])
    }

    fn add(&self, mut a: Poly<F>, b: &Poly<F>) -> Poly<F> {
        a.resize_with(a.len().max(b.len()), Default::default);
        for (a, b) in a.iter_mut().zip(b) {
            *a = self.0.add(b.clone(), a);
        }
        self.trim(a)
    }

    fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        let mut product = Vec::with_capacity(a.len() + b.len());
        self.add_product(&mut product, a, b);
        product
    }

    fn add_product(&self, sum: &mut Poly<F>, a: &Poly<F>, b: &Poly<F>) {
        sum.resize_with(sum.len().max(a.len() + b.len()), Default::default);
        for (i, a_i) in a.iter().enumerate() {
            if !self.0.is_zero(a_i) {
                self.add_multiple(&mut sum[i..], a_i, b);
            }
        }
        *sum = self.trim(std::mem::take(sum));
    }

    fn is_zero(&self, a: &Poly<F>) -> bool {
        a.is_empty()
    }
}

/// The ring F[t]/(modulus), for a monic modulus.
#[derive(Clone)]
pub struct Quotient<F: Ring> {
    pub base: Polynomials<F>,
    modulus: Poly<F>,
}

impl<F: Field> Quotient<F> {
    /// Over a field, any non-zero modulus will do.
    pub fn new(field: F, modulus: &[F::Element]) -> Self {
        let base = Polynomials(field);
        Self { modulus: base.monic(modulus), base }
    }
}

impl Quotient<Fp> {
    /// The dimension of the span of the first elements, as many as the ring's own dimension.
    pub fn rank(&self, elements: impl Iterator<Item = Poly<Fp>>) -> usize {
        let n = self.modulus.len() - 1;
        Subspace::span(self.base.0, elements.take(n).map(|a| padded(&a, n))).dimension()
    }

    /// The number of irreducible factors of the modulus, if it is square-free. By Berlekamp, it is the
    /// dimension of what the p-th power fixes.
    pub fn count_factors(&self) -> Option<usize> {
        let t = self.generator();
        let frobenius = self.pow(&t, self.base.0.p());
        // The rank of x ↦ x^p − x, from its values at 1, t, t², …
        let images_and_powers = self.powers(frobenius).zip(self.powers(t));
        let rank =
            self.rank(images_and_powers.map(|(image, power)| self.add(self.neg(&power), &image)));
        let degree = self.modulus.len() - 1;
        self.base.is_square_free(&self.modulus).then_some(degree - rank)
    }
}

impl<F: Ring> Quotient<F> {
    /// The modulus has these coefficients, and then a 1.
    pub fn monic(base: F, lower: Poly<F>) -> Self {
        Self { modulus: [lower, vec![base.integer(1)]].concat(), base: Polynomials(base) }
    }

    pub fn modulus(&self) -> &[F::Element] {
        &self.modulus
    }

    /// The class of t.
    pub fn generator(&self) -> Poly<F> {
        self.base.rem_monic(vec![Default::default(), self.base.0.integer(1)], &self.modulus)
    }
}

impl<F: Ring> Ring for Quotient<F> {
    type Element = Poly<F>;
    fn integer(&self, n: i64) -> Poly<F> {
        self.base.integer(n)
    }
    fn add(&self, a: Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.base.add(a, b)
    }
    fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        let ring = &self.base;
        let (Some(of_a), Some(of_b)) = (ring.0.denominator(a), ring.0.denominator(b)) else {
            return ring.rem_monic(ring.mul(a, b), &self.modulus);
        };
        // With the denominators cleared, the many products of coefficients need no gcd.
        let cleared = ring.mul(&ring.scale(a, &of_a.value), &ring.scale(b, &of_b.value));
        let remainder = ring.rem_monic(cleared, &self.modulus);
        ring.scale(&remainder, &ring.0.mul(&of_a.inverse, &of_b.inverse))
    }
    fn is_zero(&self, a: &Poly<F>) -> bool {
        a.is_empty()
    }
}

//! (Z/n)[t] and its quotients, for polynomials so long that fast products pay.

use super::fourier;
use super::poly::{Polys, linear_operations};
use super::ring::Ring;
use super::word::Zn;
use crate::flint::WordPolynomials;
use std::cell::OnceCell;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Long {
    pub polys: Polys<Zn>,
    modulus: Option<Rc<Modulus>>,
}

#[derive(Debug)]
struct Modulus {
    monic: Vec<u64>,
    /// The quotient of t^(2d) by it, where d is its degree. With that, a remainder takes two products.
    reciprocal: OnceCell<Vec<u64>>,
}

impl Long {
    /// Modulo n, and a monic polynomial of positive degree if one is given.
    pub fn new(n: u64, monic: Option<&[u64]>) -> Self {
        let modulus =
            |monic: &[u64]| Modulus { monic: monic.to_vec(), reciprocal: OnceCell::new() };
        Self { polys: Polys(Zn::new(n)), modulus: monic.map(modulus).map(Rc::new) }
    }

    pub fn flint(&self) -> WordPolynomials {
        WordPolynomials(self.polys.0.modulus())
    }

    /// The image of a polynomial with natural coefficients.
    pub fn reduce(&self, a: &[u64]) -> Vec<u64> {
        match &self.modulus {
            Some(modulus) => self.flint().div_rem(a, &modulus.monic).1,
            None => self.polys.trim(a.iter().map(|c| c % self.flint().0).collect()),
        }
    }

    /// The product in (Z/n)[t].
    fn product(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let n = self.polys.0.modulus();
        if fourier::suits(n, [a.len(), b.len()]) {
            self.polys.trim(fourier::product(n, a, b))
        } else {
            self.flint().mul(a, b)
        }
    }

    /// The remainder of a product, by Barrett's method if the quotient is long.
    fn remainder(&self, mut a: Vec<u64>, Modulus { monic, reciprocal }: &Modulus) -> Vec<u64> {
        let degree = monic.len() - 1;
        let Some(length) = a.len().checked_sub(degree).filter(|&length| length > 0) else {
            return a;
        };
        if length > degree || !fourier::suits(self.polys.0.modulus(), [length, degree]) {
            return self.flint().div_rem(&a, monic).1;
        }
        let reciprocal = reciprocal.get_or_init(|| {
            let mut power = vec![0; 2 * degree];
            power.push(1);
            self.flint().div_rem(&power, monic).0
        });
        // The leading terms of a quotient depend on as many leading terms of each polynomial.
        let leading = self.product(&a[degree..], &reciprocal[degree + 1 - length..]);
        let multiple = self.product(&leading[length - 1..], monic);
        a.truncate(degree);
        a.iter_mut().zip(&multiple).for_each(|(c, d)| *c = self.polys.0.sub(c, d));
        self.polys.trim(a)
    }

    /// The value of a polynomial, with baby steps and giant steps.
    pub fn evaluate(&self, f: &[u64], x: &Vec<u64>) -> Vec<u64> {
        let powers = std::iter::successors(Some(self.one()), |power| Some(self.mul(power, x)));
        let mut powers: Vec<Vec<u64>> = powers.take(f.len().isqrt() + 2).collect();
        let giant = powers.pop().unwrap_or_default();
        let step = |value: Vec<u64>, block: &[u64]| {
            block.iter().zip(&powers).fold(self.mul(&value, &giant), |sum, (c, power)| {
                self.polys.add_scaled(sum, &(c % self.flint().0), power)
            })
        };
        f.chunks(powers.len()).rev().fold(Vec::new(), step)
    }
}

impl Ring for Long {
    type El = Vec<u64>;

    linear_operations!();

    fn mul(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        let product = self.product(a, b);
        match &self.modulus {
            Some(modulus) => self.remainder(product, modulus),
            None => product,
        }
    }
    /// Modulo a prime only.
    fn inv(&self, a: &Vec<u64>) -> Option<Vec<u64>> {
        self.flint().inverse(a, &self.modulus.as_ref()?.monic)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use fastrand::Rng;

    #[test]
    fn products_in_a_quotient_agree_with_flint() {
        let mut rng = Rng::with_seed(1);
        for (n, degree) in [(7, 1), (7, 49), (49, 300), (3721, 1000), (1 << 40, 100)] {
            let mut random =
                |length: usize| (0..length).map(|_| rng.u64(1..n)).collect::<Vec<u64>>();
            let monic = [random(degree), vec![1]].concat();
            let ring = Long::new(n, Some(&monic));
            for length in [0, 1, degree / 2, degree, degree + 1, 3 * degree] {
                let (a, b) = (random(length), random(degree));
                let expected = ring.flint().div_rem(&ring.flint().mul(&a, &b), &monic).1;
                assert_eq!(ring.mul(&a, &b), expected);
            }
        }
    }
}

//! Long polynomials modulo a machine word, as slices of ascending residues.

use super::initialised;
use super::integer::is_prime;
use super::modular::LocalFactors;
use flint3_sys as ffi;

/// An owned `nmod_poly`.
struct Polynomial(ffi::nmod_poly_struct);

impl Polynomial {
    fn new(coefficients: &[u64], n: u64) -> Self {
        assert!(n > 1);
        let length = coefficients.iter().rposition(|c| c % n != 0).map_or(0, |last| last + 1);
        // SAFETY: the modulus is not zero, and there is room for `length` coefficients. Each is reduced, and
        // the last is not zero.
        unsafe {
            let mut this = Self(initialised(|f| ffi::nmod_poly_init2(f, n, length as ffi::slong)));
            for (i, &c) in coefficients[..length].iter().enumerate() {
                *this.0.coeffs.add(i) = if c < n { c } else { c % n };
            }
            this.0.length = length as ffi::slong;
            this
        }
    }

    fn coefficients(&self) -> Vec<u64> {
        // SAFETY: the first `length` coefficients are valid.
        (0..self.0.length as usize).map(|i| unsafe { *self.0.coeffs.add(i) }).collect()
    }
}

impl Drop for Polynomial {
    fn drop(&mut self) {
        // SAFETY: the field is a valid polynomial, and is not used again.
        unsafe { ffi::nmod_poly_clear(&mut self.0) }
    }
}

/// Polynomials over Z/n.
#[derive(Clone, Copy, Debug)]
pub struct WordPolynomials(pub u64);

impl WordPolynomials {
    pub fn mul(self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let [mut product, a, b] = [&[], a, b].map(|f| Polynomial::new(f, self.0));
        // SAFETY: the three are valid, with one modulus.
        unsafe { ffi::nmod_poly_mul(&mut product.0, &a.0, &b.0) };
        product.coefficients()
    }

    /// The quotient and the remainder on division by a monic polynomial.
    pub fn div_rem(self, a: &[u64], monic: &[u64]) -> (Vec<u64>, Vec<u64>) {
        assert_eq!(monic.last(), Some(&1));
        let [mut quotient, mut remainder, a, b] =
            [&[], &[], a, monic].map(|f| Polynomial::new(f, self.0));
        // SAFETY: the four are valid, and the divisor's leading coefficient is a unit.
        unsafe { ffi::nmod_poly_divrem(&mut quotient.0, &mut remainder.0, &a.0, &b.0) };
        (quotient.coefficients(), remainder.coefficients())
    }

    /// The monic gcd, modulo a prime.
    pub fn gcd(self, a: &[u64], b: &[u64]) -> Vec<u64> {
        assert!(is_prime(self.0));
        let [mut gcd, a, b] = [&[], a, b].map(|f| Polynomial::new(f, self.0));
        // SAFETY: the three are valid, and the modulus is prime.
        unsafe { ffi::nmod_poly_gcd(&mut gcd.0, &a.0, &b.0) };
        gcd.coefficients()
    }

    /// The inverse of a unit modulo a prime and a monic polynomial of positive degree.
    pub fn inverse(self, a: &[u64], monic: &[u64]) -> Option<Vec<u64>> {
        assert!(is_prime(self.0) && monic.len() > 1);
        let [mut inverse, a, m] =
            [&[], &self.div_rem(a, monic).1[..], monic].map(|f| Polynomial::new(f, self.0));
        // SAFETY: the three are valid, the modulus is prime, and a is reduced and not zero.
        (a.0.length > 0 && unsafe { ffi::nmod_poly_invmod(&mut inverse.0, &a.0, &m.0) } != 0)
            .then(|| inverse.coefficients())
    }

    /// The distinct monic irreducible factors modulo a prime, sorted. Empty for a constant.
    pub fn factors(self, a: &[u64]) -> Vec<Vec<u64>> {
        assert!(is_prime(self.0));
        let (a, mut factors) = (Polynomial::new(a, self.0), LocalFactors::new());
        if a.0.length > 1 {
            // SAFETY: the modulus is prime, and the polynomial is not constant.
            unsafe { ffi::nmod_poly_factor(&mut factors.0, &a.0) };
        }
        let mut list: Vec<Vec<u64>> = factors.iter().map(|(f, _)| f.to_vec()).collect();
        list.sort_by(|f, g| (f.len(), f).cmp(&(g.len(), g)));
        list
    }
}

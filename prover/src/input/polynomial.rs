//! Sparse polynomials over Q, whose arithmetic is metered so that a short text can't buy much work.

use super::limits::{DEGREE, Limits, NUMBER, WORK};
use rug::Rational;
use std::collections::BTreeMap;

pub const MAX_VARIABLES: usize = 8;

/// The exponent of each variable.
pub type Monomial = [u32; MAX_VARIABLES];

/// The work that is left, in operations on small coefficients.
pub struct Budget {
    pub limits: Limits,
    left: u64,
}

impl Budget {
    pub fn new(limits: Limits) -> Self {
        Self { limits, left: limits.most(WORK) }
    }

    /// A text that is long because it is already expanded pays for itself.
    pub fn allow_for(&mut self, text: &str) {
        self.left += text.len() as u64 * self.limits.factor();
    }

    fn charge(&mut self, coefficient: &Rational) -> Result<(), String> {
        self.limits.admit(NUMBER, bits(coefficient))?;
        // The square pays for the gcd that keeps a fraction in lowest terms.
        let size = bits(coefficient) / 256;
        let left = self.left.checked_sub(1 + size + size * size / 16);
        self.left = left.ok_or_else(|| self.limits.refusal(WORK))?;
        Ok(())
    }
}

/// The bits of the numerator and the denominator together.
pub fn bits(number: &Rational) -> u64 {
    u64::from(number.numer().significant_bits()) + u64::from(number.denom().significant_bits()) - 1
}

/// No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Polynomial(BTreeMap<Monomial, Rational>);

impl Polynomial {
    pub fn constant(value: Rational) -> Self {
        let term = (value != 0).then(|| (Monomial::default(), value));
        Self(term.into_iter().collect())
    }

    pub fn variable(index: usize) -> Self {
        let monomial = std::array::from_fn(|i| u32::from(i == index));
        Self(BTreeMap::from([(monomial, Rational::from(1))]))
    }

    /// The polynomial in one variable with these ascending coefficients.
    pub fn dense(variable: usize, coefficients: Vec<Rational>) -> Self {
        let monomial = |degree| std::array::from_fn(|i| if i == variable { degree } else { 0 });
        Self((0..).map(monomial).zip(coefficients).filter(|(_, c)| *c != 0).collect())
    }

    /// A copy in which each variable has the index that a list gives it.
    pub fn renamed(&self, indices: &[usize], budget: &mut Budget) -> Result<Self, String> {
        let mut copy = Self::default();
        for (old, coefficient) in self.terms() {
            let mut new = Monomial::default();
            indices.iter().zip(old).for_each(|(&index, exponent)| new[index] += exponent);
            copy.add_term(new, coefficient.clone(), budget)?;
        }
        Ok(copy)
    }

    /// The number of terms, where a long coefficient counts for several.
    pub fn size(&self) -> u64 {
        self.0.values().map(|c| 1 + bits(c) / 256).sum()
    }

    pub fn terms(&self) -> impl Iterator<Item = (&Monomial, &Rational)> {
        self.0.iter()
    }

    fn degrees(&self) -> impl Iterator<Item = u32> {
        self.0.keys().map(|monomial| monomial.iter().sum())
    }

    /// The total degree, taken as 0 for the zero polynomial.
    pub fn degree(&self) -> u32 {
        self.degrees().max().unwrap_or(0)
    }

    pub fn degree_in(&self, variable: usize) -> u32 {
        self.0.keys().map(|m| m[variable]).max().unwrap_or(0)
    }

    pub fn is_homogeneous(&self) -> bool {
        self.degrees().min() == self.degrees().max()
    }

    pub fn is_univariate(&self) -> bool {
        (0..MAX_VARIABLES).filter(|&v| self.degree_in(v) > 0).count() <= 1
    }

    pub fn to_constant(&self) -> Option<Rational> {
        (self.degree() == 0).then(|| self.0.values().next().cloned().unwrap_or_default())
    }

    pub fn inverse(&self) -> Result<Self, String> {
        match self.to_constant() {
            Some(divisor) if divisor == 0 => Err("division by zero".into()),
            Some(divisor) => Ok(Self::constant(divisor.recip())),
            None => Err("division by a polynomial: clear the denominators".into()),
        }
    }

    /// The quotient, if the division leaves no remainder.
    pub fn exact_quotient(
        mut self,
        divisor: &Self,
        budget: &mut Budget,
    ) -> Result<Option<Self>, String> {
        let (lead, unit) = divisor.0.last_key_value().ok_or("division by zero")?;
        let mut quotient = Self::default();
        while let Some((top, coefficient)) = self.0.last_key_value() {
            if top.iter().zip(lead).any(|(a, b)| a < b) {
                return Ok(None);
            }
            let monomial = std::array::from_fn(|i| top[i] - lead[i]);
            let term = Self(BTreeMap::from([(monomial, Rational::from(coefficient / unit))]));
            self = self.plus(term.times(divisor, budget)?.negated(), budget)?;
            quotient = quotient.plus(term, budget)?;
        }
        Ok(Some(quotient))
    }

    pub fn is_integral(&self) -> bool {
        self.0.values().all(Rational::is_integer)
    }

    pub fn negated(mut self) -> Self {
        self.0.values_mut().for_each(rug::ops::NegAssign::neg_assign);
        self
    }

    fn add_term(
        &mut self,
        at: Monomial,
        term: Rational,
        budget: &mut Budget,
    ) -> Result<(), String> {
        budget.charge(&term)?;
        match self.0.remove(&at) {
            Some(old) => {
                budget.charge(&old)?;
                let sum = old + term;
                self.0.extend((sum != 0).then_some((at, sum)));
            }
            None => self.0.extend([(at, term)]),
        }
        Ok(())
    }

    pub fn plus(mut self, other: Self, budget: &mut Budget) -> Result<Self, String> {
        for (monomial, coefficient) in other.0 {
            self.add_term(monomial, coefficient, budget)?;
        }
        Ok(self)
    }

    pub fn times(&self, other: &Self, budget: &mut Budget) -> Result<Self, String> {
        budget.limits.admit(DEGREE, self.degree() + other.degree())?;
        let mut product = Self::default();
        for (m, a) in self.terms() {
            for (n, b) in other.terms() {
                let monomial = std::array::from_fn(|i| m[i] + n[i]);
                product.add_term(monomial, Rational::from(a * b), budget)?;
            }
        }
        Ok(product)
    }

    pub fn power(&self, exponent: u32, budget: &mut Budget) -> Result<Self, String> {
        let scaled = |size: u64| size.saturating_mul(exponent.into());
        budget.limits.admit(DEGREE, scaled(self.degree().into()))?;
        self.0.values().try_for_each(|c| budget.limits.admit(NUMBER, scaled(bits(c) - 1)))?;
        let Some(top) = exponent.checked_ilog2() else {
            return Ok(Self::constant(1.into()));
        };
        let mut power = self.clone();
        for bit in (0..top).rev() {
            power = power.times(&power, budget)?;
            if exponent >> bit & 1 == 1 {
                power = power.times(self, budget)?;
            }
        }
        Ok(power)
    }
}

//! The lattice of polynomials that vanish at a p-adic number. It gives the number's minimal
//! polynomial, and the expression of other numbers in it.

use super::feeding::{Fed, feed};
use super::padic::{Padic, balanced, evaluate};
use super::rational::usable_bits;
use crate::control::{Needed, Searched, Stop};
use crate::flint::{Matrix, factor_polynomial};
use rug::Integer;

pub const IMPRECISE: Stop = Stop::Unlucky("the p-adic precision was too low to recognise a number");

/// The integer polynomials g with a given number of coefficients and g(α) = 0 modulo `modulus`.
pub struct Relations {
    modulus: Integer,
    /// LLL-reduced, of determinant ±modulus.
    basis: Matrix,
}

/// The congruence numerators(α) = denominator·t, for some residue t.
pub struct Expression {
    pub numerators: Vec<Integer>,
    pub denominator: Integer,
}

/// The lattice before its reduction.
fn triangular(alpha: &Padic, length: usize) -> Matrix {
    let modulus = alpha.modulus();
    let mut basis = Matrix::identity(length);
    basis.set(0, 0, &modulus);
    let mut power = Integer::from(-1);
    for i in 1..length {
        power = balanced(power * &alpha.value, &modulus);
        basis.set(i, 0, &power);
    }
    basis
}

/// The irreducible polynomial of α, if it has at most this degree and is too short to be there by chance.
pub fn minimal_polynomial(alpha: &Padic, degree: usize) -> Option<Vec<Integer>> {
    let multiple = match feed(alpha, degree + 1) {
        Ok(Fed::Relation(relation)) => relation,
        fed => {
            let relations = Relations::finish(alpha, degree + 1, fed);
            Some(relations.basis.row(0))
                .filter(|row| relations.is_significant(row, Integer::ONE))?
        }
    };
    let modulus = alpha.modulus();
    factor_polynomial(&multiple)
        .into_iter()
        .map(|(factor, _)| factor)
        .find(|factor| evaluate(factor, &alpha.value, &modulus).is_zero())
}

impl Relations {
    pub fn new(alpha: &Padic, length: usize) -> Self {
        Self::finish(alpha, length, feed(alpha, length))
    }

    fn finish(alpha: &Padic, length: usize, fed: Searched<Fed>) -> Self {
        let basis = if let Ok(Fed::Basis(basis)) = fed { basis } else { triangular(alpha, length) };
        Self { modulus: alpha.modulus(), basis: basis.lll() }
    }

    /// Whether the polynomials of at most this size, over denominators of at most this size, are
    /// too few to meet a given residue by chance.
    fn is_significant(&self, numerators: &[Integer], denominator: &Integer) -> bool {
        let largest = numerators.iter().map(|c| c.clone().abs()).max().unwrap_or_default();
        let side: Integer = 2 * largest + 1;
        let count = numerators.iter().fold(denominator.clone().abs(), |count, _| count * &side);
        count.significant_bits() <= usable_bits(&self.modulus)
    }

    /// Writes each residue as a small polynomial in α over a small denominator.
    pub fn express(&self, residues: &[Integer]) -> Searched<Vec<Expression>> {
        let n = self.basis.rows();
        let mut constant = Matrix::zero(1, n);
        constant.set(0, 0, &self.modulus);
        let coordinates =
            self.basis.solve(&constant).or_bug("the basis of a lattice is singular")?.0.row(0);
        // Babai's rounding: the constant t has the coordinates t·coordinates/modulus, and their
        // fractional parts give a small polynomial with the value t.
        let round = |t: Integer| {
            let fractions = Matrix::from_fn(1, n, |_, j| {
                balanced(Integer::from(&t * &coordinates[j]), &self.modulus)
            });
            (&fractions * &self.basis).divide(&self.modulus).row(0)
        };

        let mut common = Integer::from(1);
        let mut expressions = Vec::new();
        for t in residues {
            let numerators = round(Integer::from(t * &common));
            let expression = if self.is_significant(&numerators, Integer::ONE) {
                Expression { numerators, denominator: common.clone() }
            } else {
                let found = self.find_denominator(&round(t.clone())).ok_or(IMPRECISE)?;
                // Keep the earlier denominators too, unless they would swamp this value.
                common.lcm_mut(&found.denominator);
                if !self.is_significant(&round(Integer::from(t * &common)), Integer::ONE) {
                    common.clone_from(&found.denominator);
                }
                found
            };
            expressions.push(expression);
        }
        Ok(expressions)
    }

    /// Kannan's embedding: a short vector (g, e·weight) has g = e·target modulo the lattice. The
    /// weight starts near the size of the basis and falls, so a small e is found after little work.
    fn find_denominator(&self, target: &[Integer]) -> Option<Expression> {
        let n = self.basis.rows();
        let top = self.basis.bits();
        let mut weight = Integer::from(1) << top;
        let mut lattice = Matrix::from_fn(n + 1, n + 1, |i, j| match (i < n, j < n) {
            (true, true) => self.basis.get(i, j),
            (true, false) => Integer::new(),
            (false, true) => target[j].clone(),
            (false, false) => weight.clone(),
        });
        let mut drop = 32;
        loop {
            let lighter = Integer::from(1) << top.saturating_sub(drop);
            for i in 0..=n {
                lattice.set(i, n, &(lattice.get(i, n) / &weight * &lighter));
            }
            (lattice, weight) = (lattice.lll(), lighter);
            let found = (0..=n)
                .map(|i| {
                    let mut numerators = lattice.row(i);
                    let denominator = numerators.swap_remove(n) / &weight;
                    Expression { numerators, denominator }
                })
                .filter(|x| !x.denominator.is_zero())
                .find(|x| self.is_significant(&x.numerators, &x.denominator));
            if found.is_some() || weight == 1 {
                return found;
            }
            drop *= 2;
        }
    }
}

//! Rings that are lattices, by their multiplication tables.

use super::integers::integer_prime_factors;
use super::lattice::{
    Basis, Vector, combine, determinant, kernel_modulo, scale, unit, unit_vectors,
};
use super::ring::{Rationals, Ring};
use super::univariate::{Quotient, padded};
use crate::rejection::{Checked, Needed, Rule};
use rug::Rational;

/// An order. Elements of its algebra over Q are written by their coordinates on its basis.
pub struct Order {
    basis: Basis,
    /// `products[i][j]` is the i-th element of the basis times the j-th.
    products: Vec<Vec<Vector>>,
}

impl Order {
    /// The span of some vectors, if they are independent and it is closed under a multiplication.
    pub fn new(vectors: Vec<Vector>, mul: impl Fn(&Vector, &Vector) -> Vector) -> Option<Self> {
        let basis = Basis::new(vectors)?;
        let mut products = Vec::new();
        for left in basis.vectors() {
            let mut row = Vec::new();
            for right in basis.vectors() {
                let product = basis.coordinates(&mul(left, right))?;
                if !product.iter().all(Rational::is_integer) {
                    return None;
                }
                row.push(product);
            }
            products.push(row);
        }
        Some(Self { basis, products })
    }

    /// The basis, in the coordinates of the ring where the order was found.
    pub fn basis(&self) -> &Basis {
        &self.basis
    }

    pub fn rank(&self) -> usize {
        self.products.len()
    }

    /// The basis, in the order's own coordinates.
    pub fn generators(&self) -> Vec<Vector> {
        unit_vectors(self.rank())
    }

    pub fn mul(&self, left: &[Rational], right: &[Rational]) -> Vector {
        let generators_times_right: Vec<Vector> =
            self.products.iter().map(|row| combine(right, row)).collect();
        combine(left, &generators_times_right)
    }

    /// ab − ba.
    pub fn commutator(&self, a: &[Rational], b: &[Rational]) -> Vector {
        combine(&[1.into(), (-1).into()], &[self.mul(a, b), self.mul(b, a)])
    }

    /// ab + ba.
    pub fn anticommutator(&self, a: &[Rational], b: &[Rational]) -> Vector {
        combine(&[1.into(), 1.into()], &[self.mul(a, b), self.mul(b, a)])
    }

    /// The trace of multiplication by an element.
    pub fn regular_trace(&self, element: &[Rational]) -> Rational {
        let mut trace = Rational::new();
        for (coordinate, row) in element.iter().zip(&self.products) {
            for (j, product) in row.iter().enumerate() {
                trace += Rational::from(coordinate * &product[j]);
            }
        }
        trace
    }

    /// The matrix of the regular traces of weight·a·b, for a and b in the basis and a central weight.
    pub fn trace_form(&self, weight: &[Rational]) -> Vec<Vector> {
        // The weighted trace is linear, so this column of its values on the basis determines it.
        let mut traces = Vec::new();
        for generator in self.generators() {
            traces.push(vec![self.regular_trace(&self.mul(weight, &generator))]);
        }
        let mut form = Vec::new();
        for row in &self.products {
            form.push(row.iter().flat_map(|product| combine(product, &traces)).collect());
        }
        form
    }

    /// A positive power of an element of the order, modulo ℓ.
    fn power_modulo(&self, element: &Vector, exponent: u64, ell: u64) -> Vector {
        if exponent == 1 {
            return element.clone();
        }
        let half = self.power_modulo(element, exponent / 2, ell);
        let mut power = self.mul(&half, &half);
        if exponent % 2 == 1 {
            power = self.mul(&power, element);
        }
        power.iter().map(|coordinate| (coordinate.numer().clone() % ell).into()).collect()
    }

    /// For a commutative order, the ideal of the elements that are nilpotent modulo ℓ.
    fn radical(&self, ell: u64) -> Option<Basis> {
        // A power of ℓ is a linear map modulo ℓ. Once it reaches the rank, it kills all nilpotents.
        let mut exponent = ell;
        while exponent < self.rank() as u64 {
            exponent = exponent.checked_mul(ell)?;
        }
        let mut powers = Vec::new();
        for generator in self.generators() {
            powers.push(self.power_modulo(&generator, exponent, ell));
        }
        Basis::new(kernel_modulo(&powers, ell))
    }

    /// For an order of a number field, the ring of the elements that multiply the radical of ℓ into
    /// itself. It is larger than the order, unless that is maximal at ℓ (T13).
    fn multipliers_of_radical(&self, ell: u64) -> Option<Self> {
        let radical = self.radical(ell)?;
        // For each generator, its matrix on the radical, as one long row.
        let mut actions = Vec::new();
        for generator in self.generators() {
            let mut action = Vec::new();
            for element in radical.vectors() {
                action.extend(radical.coordinates(&self.mul(&generator, element))?);
            }
            actions.push(action);
        }
        // As ℓ is in the radical, each multiplier is 1/ℓ times an element whose matrix is 0 modulo ℓ.
        let mut multipliers = Vec::new();
        for element in kernel_modulo(&actions, ell) {
            multipliers.push(scale(&Rational::from((1, ell)), &element));
        }
        Self::new(multipliers, |left, right| self.mul(left, right))
    }
}

/// The absolute value of the discriminant of a number field with a monic integer polynomial. It starts
/// from the order of the polynomial, and enlarges that at each prime until it is maximal.
pub fn field_discriminant(field: &Quotient<Rationals>) -> Checked<Rational> {
    const NO_ORDER: &str = "the centre's polynomial is not monic";
    let degree = field.modulus().len() - 1;
    let mul = |left: &Vector, right: &Vector| padded(&field.mul(left, right), degree);
    let mut order = Order::new(unit_vectors(degree), mul).needed(Rule::Factors, NO_ORDER)?;
    let one = unit(degree, 0);
    let mut discriminant = determinant(&order.trace_form(&one));
    for ell in integer_prime_factors(discriminant.numer())? {
        loop {
            order = order.multipliers_of_radical(ell).needed(Rule::Factors, NO_ORDER)?;
            // The new basis is written on the old one.
            let reciprocal_of_index = determinant(order.basis.vectors());
            if reciprocal_of_index == 1 {
                break;
            }
            discriminant *= reciprocal_of_index.square();
        }
    }
    Ok(discriminant)
}

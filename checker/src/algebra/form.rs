//! Homogeneous polynomials in a curve's coordinates.

use super::ring::{Field, Ring};
use crate::work::spend;
use std::collections::{BTreeMap, VecDeque};

/// The exponents of the coordinates. Unused ones are zero. On C × C, the second factor has the last three.
pub type Monomial = [u32; 6];

/// The monomial 1.
pub const ONE: Monomial = [0; 6];

/// a·b.
#[inline]
pub fn times(a: &Monomial, b: &Monomial) -> Monomial {
    std::array::from_fn(|i| a[i] + b[i])
}

/// a/b, if b divides a.
fn exact_quotient(a: &Monomial, b: &Monomial) -> Option<Monomial> {
    let divides = a.iter().zip(b).all(|(in_a, in_b)| in_a >= in_b);
    divides.then(|| std::array::from_fn(|i| a[i] - b[i]))
}

/// lcm(a, b)/a.
fn cofactor_in_lcm(a: &Monomial, b: &Monomial) -> Monomial {
    std::array::from_fn(|i| b[i].saturating_sub(a[i]))
}

/// The power of one coordinate.
pub fn power(coordinate: usize, exponent: u32) -> Monomial {
    std::array::from_fn(|i| if i == coordinate { exponent } else { 0 })
}

/// The value at a point of the monomial with the first few of these exponents.
pub fn value<R: Ring>(ring: &R, exponents: &[u32], point: &[R::Element]) -> R::Element {
    let mut product = ring.integer(1);
    for (coordinate, &exponent) in point.iter().zip(exponents) {
        product = ring.mul(&product, &ring.pow(coordinate, exponent.into()));
    }
    product
}

/// A form, by its non-zero terms. The first term leads: this is the reverse lexicographic order.
#[derive(Clone, PartialEq)]
pub struct Form<E> {
    pub degree: u32,
    pub terms: BTreeMap<Monomial, E>,
}

impl<E: Clone + Default + PartialEq> Form<E> {
    pub fn zero(degree: u32) -> Self {
        Self { degree, terms: BTreeMap::new() }
    }

    /// A constant, which is not zero.
    pub fn scalar(c: E) -> Self {
        Self { degree: 0, terms: [(ONE, c)].into() }
    }

    /// The form with each coefficient replaced, if each has an image.
    pub fn map<R: Ring>(
        &self,
        ring: &R,
        image: impl Fn(&E) -> Option<R::Element>,
    ) -> Option<Form<R::Element>> {
        spend(60 * self.terms.len());
        let terms = self.terms.iter().map(|(m, c)| Some((*m, image(c)?)));
        let mut terms: BTreeMap<Monomial, R::Element> = terms.collect::<Option<_>>()?;
        terms.retain(|_, c| !ring.is_zero(c));
        Some(Form { degree: self.degree, terms })
    }

    /// Adds c·monomial·other, which has this form's degree.
    pub fn add_multiple(
        &mut self,
        ring: &impl Ring<Element = E>,
        c: &E,
        monomial: &Monomial,
        other: &Self,
    ) {
        spend(60 * other.terms.len());
        for (m, b) in &other.terms {
            let m = times(m, monomial);
            let sum = self.terms.entry(m).or_default();
            ring.add_product(sum, c, b);
            if ring.is_zero(sum) {
                self.terms.remove(&m);
            }
        }
    }

    pub fn mul(&self, ring: &impl Ring<Element = E>, other: &Self) -> Self {
        let mut product = Self::zero(self.degree + other.degree);
        for (m, c) in &self.terms {
            product.add_multiple(ring, c, m, other);
        }
        product
    }

    /// The partial derivative by a coordinate of this weight.
    pub fn derivative(
        &self,
        ring: &impl Ring<Element = E>,
        coordinate: usize,
        weight: u32,
    ) -> Self {
        let mut derivative = Self::zero(self.degree.saturating_sub(weight));
        for (monomial, c) in &self.terms {
            let Some(lowered) = exact_quotient(monomial, &power(coordinate, 1)) else { continue };
            let c = ring.mul(c, &ring.integer(monomial[coordinate].into()));
            if !ring.is_zero(&c) {
                derivative.terms.insert(lowered, c);
            }
        }
        derivative
    }

    /// The value at a point.
    pub fn evaluate(&self, ring: &impl Ring<Element = E>, point: &[E]) -> E {
        let mut sum = E::default();
        for (monomial, c) in &self.terms {
            sum = ring.add(ring.mul(c, &value(ring, monomial, point)), &sum);
        }
        sum
    }

    /// The multiple whose leading coefficient is 1.
    fn monic(mut self, field: &impl Field<Element = E>) -> Self {
        if let Some(leading) = self.terms.values().next() {
            let scale = field.inverse(leading);
            for c in self.terms.values_mut() {
                *c = field.mul(c, &scale);
            }
        }
        self
    }

    /// The remainder on division by monic forms.
    pub fn rem(mut self, ring: &impl Ring<Element = E>, relations: &[Self]) -> Self {
        let mut remainder = Self::zero(self.degree);
        while let Some((m, c)) = self.terms.first_key_value() {
            if let Some(Reducer { relation, cofactor }) = reducer(relations, m) {
                let c = ring.neg(c);
                self.add_multiple(ring, &c, &cofactor, relation);
            } else {
                remainder.terms.extend(self.terms.pop_first());
            }
        }
        remainder
    }
}

impl<E> Form<E> {
    fn leading_monomial(&self) -> Option<&Monomial> {
        self.terms.keys().next()
    }
}

/// A relation whose leading monomial, times the cofactor, is a given monomial.
pub struct Reducer<'a, E> {
    pub relation: &'a Form<E>,
    pub cofactor: Monomial,
}

/// The first relation whose leading monomial divides this one.
pub fn reducer<'a, E>(relations: &'a [Form<E>], monomial: &Monomial) -> Option<Reducer<'a, E>> {
    for relation in relations {
        let Some(leading) = relation.leading_monomial() else { continue };
        if let Some(cofactor) = exact_quotient(monomial, leading) {
            return Some(Reducer { relation, cofactor });
        }
    }
    None
}

/// A monic Gröbner basis of the ideal of some forms, by Buchberger's algorithm. With several forms,
/// all coordinates must have weight 1.
pub fn groebner<F: Field>(field: &F, forms: &[Form<F::Element>]) -> Vec<Form<F::Element>> {
    let mut basis: Vec<Form<F::Element>> = Vec::new();
    let mut pending: VecDeque<Form<F::Element>> = forms.iter().cloned().collect();
    while let Some(f) = pending.pop_front() {
        let f = f.rem(field, &basis).monic(field);
        let Some(f_leading) = f.leading_monomial() else { continue };
        for g in &basis {
            let g_leading = g.leading_monomial().expect("no form of the basis is zero");
            let f_cofactor = cofactor_in_lcm(f_leading, g_leading);
            let g_cofactor = cofactor_in_lcm(g_leading, f_leading);
            let mut s_polynomial = Form::zero(f.degree + f_cofactor.iter().sum::<u32>());
            s_polynomial.add_multiple(field, &field.integer(1), &f_cofactor, &f);
            s_polynomial.add_multiple(field, &field.integer(-1), &g_cofactor, g);
            pending.push_back(s_polynomial);
        }
        basis.push(f);
    }
    basis
}

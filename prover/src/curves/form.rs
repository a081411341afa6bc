//! Homogeneous polynomials in a curve's coordinates.

use crate::algebra::ring::Ring;
use jacert_schema::grammar::{GENERATOR, write_term};
use rug::{Integer, Rational};

/// The exponents of the coordinates. Unused ones are zero. On C × C, the second factor has the last three.
pub type Monomial = [u32; 6];

pub fn times(a: &Monomial, b: &Monomial) -> Monomial {
    std::array::from_fn(|i| a[i] + b[i])
}

/// a/b, if b divides a.
pub fn over(a: &Monomial, b: &Monomial) -> Option<Monomial> {
    a.iter().zip(b).all(|(a, b)| a >= b).then(|| std::array::from_fn(|i| a[i] - b[i]))
}

pub fn power(coordinate: usize, exponent: u32) -> Monomial {
    let mut monomial = Monomial::default();
    monomial[coordinate] = exponent;
    monomial
}

/// The monomials of a degree, with the leading one last.
pub fn monomials(weights: &[u32], degree: u32) -> Vec<Monomial> {
    let mut list = Vec::new();
    push_monomials(weights, 0, degree, &mut Monomial::default(), &mut list);
    list
}

fn push_monomials(
    weights: &[u32],
    at: usize,
    left: u32,
    m: &mut Monomial,
    list: &mut Vec<Monomial>,
) {
    let most = left / weights[at];
    if at + 1 < weights.len() {
        for e in (0..=most).rev() {
            m[at] = e;
            push_monomials(weights, at + 1, left - e * weights[at], m, list);
        }
    } else if most * weights[at] == left {
        m[at] = most;
        list.push(*m);
    }
}

/// A sum of terms with distinct monomials. The least array of exponents leads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Form<E> {
    pub degree: u32,
    pub terms: Vec<(Monomial, E)>,
}

/// A form whose coefficients are integer polynomials in the generator a of a number field.
pub type IntegralForm = Form<Vec<Integer>>;

impl<E> Form<E> {
    pub fn map<T>(&self, mut image: impl FnMut(&E) -> T) -> Form<T> {
        Form {
            degree: self.degree,
            terms: self.terms.iter().map(|(m, c)| (*m, image(c))).collect(),
        }
    }

    pub fn try_map<T>(&self, mut image: impl FnMut(&E) -> Option<T>) -> Option<Form<T>> {
        let terms = self.terms.iter().map(|(m, c)| Some((*m, image(c)?)));
        Some(Form { degree: self.degree, terms: terms.collect::<Option<_>>()? })
    }
}

impl Form<u64> {
    /// The form over Z with these residues as coefficients.
    pub fn lift(&self) -> IntegralForm {
        self.map(|&c| vec![Integer::from(c)])
    }
}

impl Form<Integer> {
    /// The partial derivative with respect to a coordinate of the given weight.
    pub fn derivative(&self, coordinate: usize, weight: u32) -> Self {
        let lower = |(m, c): &(Monomial, Integer)| {
            Some((over(m, &power(coordinate, 1))?, c.clone() * m[coordinate]))
        };
        Self { degree: self.degree - weight, terms: self.terms.iter().filter_map(lower).collect() }
    }

    pub fn evaluate<R: Ring>(&self, ring: &R, point: &mut Monomials<R>) -> R::El {
        let mut sum = R::El::default();
        self.terms.iter().for_each(|(m, c)| ring.add_term(&mut sum, c, point.value(m)));
        sum
    }
}

/// The values of monomials at a point, each computed once.
#[derive(Clone, Debug)]
pub struct Monomials<R: Ring> {
    ring: R,
    coordinates: Vec<R::El>,
    known: Vec<(Monomial, R::El)>,
}

impl<R: Ring> Monomials<R> {
    pub fn at(ring: &R, coordinates: Vec<R::El>) -> Self {
        Self { ring: ring.clone(), coordinates, known: vec![(Monomial::default(), ring.one())] }
    }

    pub fn value(&mut self, m: &Monomial) -> &R::El {
        let mut m = *m;
        if self.coordinates[0] == self.known[0].1 {
            m[0] = 0;
        }
        let position = self.position(m);
        &self.known[position].1
    }

    fn position(&mut self, m: Monomial) -> usize {
        self.known.iter().position(|(known, _)| *known == m).unwrap_or_else(|| {
            let i = m.iter().position(|&e| e > 0).unwrap_or(0);
            let mut lower = m;
            lower[i] -= 1;
            let lower = self.position(lower);
            self.known.push((m, self.ring.mul(&self.known[lower].1, &self.coordinates[i])));
            self.known.len() - 1
        })
    }
}

impl Form<Rational> {
    /// The multiple that a statement has: with coprime integer coefficients, and the first positive.
    pub fn normalised(&self) -> IntegralForm {
        let negative = self.terms.iter().max().is_some_and(|(_, c)| c.is_negative());
        self.map(|c| vec![if negative { -c.clone() } else { c.clone() }]).primitive()
    }
}

impl Form<Vec<Rational>> {
    /// The rational multiple whose integer coefficients have no common factor.
    pub fn primitive(&self) -> IntegralForm {
        let (mut content, mut denominator) = (Integer::new(), Integer::from(1));
        for c in self.terms.iter().flat_map(|(_, c)| c) {
            content.gcd_mut(c.numer());
            denominator.lcm_mut(c.denom());
        }
        let scale = |c: &Rational| Integer::from(&denominator / c.denom()) * c.numer() / &content;
        let terms = self.terms.iter().filter_map(|(m, c)| {
            let length = c.iter().rposition(|c| !c.is_zero())? + 1;
            Some((*m, c[..length].iter().map(scale).collect()))
        });
        Form { degree: self.degree, terms: terms.collect() }
    }
}

impl IntegralForm {
    /// A polynomial in a alone.
    pub fn constant(polynomial: &[Integer]) -> Self {
        Self { degree: 0, terms: vec![(Monomial::default(), polynomial.to_vec())] }
    }

    /// The form in the syntax of certificates, with its variables in alphabetical order, but w last.
    pub fn text(&self, names: &[&str]) -> String {
        let mut order: Vec<usize> = (0..names.len()).collect();
        order.sort_by_key(|&i| (names[i] == "w", names[i]));
        let mut terms: Vec<&(Monomial, Vec<Integer>)> = self.terms.iter().collect();
        // A hyperelliptic curve's first coordinate is z, and its forms read best with z last.
        terms.sort_by_key(|(m, _)| m.map(|e| if order.first() == Some(&0) { !e } else { e }));
        let mut text = String::new();
        for (m, coefficient) in terms {
            for (i, c) in coefficient.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
                let powers = [(GENERATOR, i as u32)]
                    .into_iter()
                    .chain(order.iter().map(|&j| (names[j], m[j])));
                write_term(&mut text, c.is_negative(), &c.as_abs().to_string(), powers);
            }
        }
        text
    }
}

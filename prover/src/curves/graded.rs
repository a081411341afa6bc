//! The forms on a curve, as one free module for each degree.

use super::Model;
use super::form::{self, Form, Monomial};
use crate::algebra::linear::{Echelon, Vector};
use crate::algebra::ring::Ring;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

/// A form modulo the equations, by its coordinates on the standard monomials.
#[derive(Clone, Debug)]
pub struct Section<R: Ring> {
    pub degree: u32,
    pub vector: Vector<R>,
}

/// The graded ring of a curve over a ring of coefficients.
pub struct Graded<R: Ring> {
    pub ring: R,
    pub model: Rc<Model>,
    relations: Vec<Form<R::El>>,
    pieces: RefCell<BTreeMap<u32, Rc<Piece<R>>>>,
    /// For two degrees, the positions of the products of their standard monomials.
    products: RefCell<BTreeMap<(u32, u32), Positions>>,
}

type Positions = Rc<[usize]>;

/// The forms of one degree.
struct Piece<R: Ring> {
    /// All monomials, with the leading one last.
    monomials: Vec<Monomial>,
    values: Vec<Value<R>>,
    standard: Vec<Monomial>,
}

/// A monomial in terms of the standard ones.
enum Value<R: Ring> {
    Standard(usize),
    Sum(Vector<R>),
}

impl<R: Ring> Piece<R> {
    fn position(&self, m: &Monomial) -> usize {
        self.monomials.partition_point(|other| other > m)
    }

    fn add_term(&self, ring: &R, sum: &mut [R::El], position: usize, c: &R::El) {
        match &self.values[position] {
            _ if ring.is_zero(c) => {}
            Value::Standard(i) => sum[*i] = ring.add(&sum[*i], c),
            Value::Sum(v) => ring.add_multiple(sum, c, v),
        }
    }
}

impl<R: Ring> Graded<R> {
    /// None if a denominator of the model's relations is no unit.
    pub fn new(ring: &R, model: &Rc<Model>) -> Option<Self> {
        let relations = model.relations.iter().map(|f| f.try_map(|c| ring.rational(c)));
        Some(Self::with_relations(ring, model, relations.collect::<Option<_>>()?))
    }

    pub fn with_relations(ring: &R, model: &Rc<Model>, relations: Vec<Form<R::El>>) -> Self {
        let (pieces, products) = Default::default();
        Self { ring: ring.clone(), model: model.clone(), relations, pieces, products }
    }

    fn piece(&self, degree: u32) -> Rc<Piece<R>> {
        let mut pieces = self.pieces.borrow_mut();
        pieces.entry(degree).or_insert_with(|| Rc::new(self.tabulate(degree))).clone()
    }

    fn tabulate(&self, degree: u32) -> Piece<R> {
        let monomials = form::monomials(&self.model.weights, degree);
        let mut piece = Piece { monomials, values: Vec::new(), standard: Vec::new() };
        for m in piece.monomials.clone() {
            let reducer =
                self.relations.iter().find_map(|r| Some((r, form::over(&m, &r.terms[0].0)?)));
            let value = if let Some((relation, cofactor)) = reducer {
                let mut sum = vec![R::El::default(); piece.standard.len()];
                for (t, c) in &relation.terms[1..] {
                    let position = piece.position(&form::times(t, &cofactor));
                    piece.add_term(&self.ring, &mut sum, position, &self.ring.neg(c));
                }
                Value::Sum(sum)
            } else {
                piece.standard.push(m);
                Value::Standard(piece.standard.len() - 1)
            };
            piece.values.push(value);
        }
        piece
    }

    pub fn dimension(&self, degree: u32) -> usize {
        self.piece(degree).standard.len()
    }

    /// The standard monomials: a basis of the forms of this degree.
    pub fn standard(&self, degree: u32) -> Vec<Monomial> {
        self.piece(degree).standard.clone()
    }

    pub fn section(&self, f: &Form<R::El>) -> Section<R> {
        let piece = self.piece(f.degree);
        let mut vector = vec![R::El::default(); piece.standard.len()];
        f.terms
            .iter()
            .for_each(|(m, c)| piece.add_term(&self.ring, &mut vector, piece.position(m), c));
        Section { degree: f.degree, vector }
    }

    /// A power of a coordinate of weight 1.
    pub fn coordinate_power(&self, coordinate: usize, degree: u32) -> Section<R> {
        self.section(&Form {
            degree,
            terms: vec![(form::power(coordinate, degree), self.ring.one())],
        })
    }

    /// The form with a term, possibly zero, for each standard monomial.
    pub fn form(&self, s: &Section<R>) -> Form<R::El> {
        let terms = self.standard(s.degree).into_iter().zip(s.vector.iter().cloned());
        Form { degree: s.degree, terms: terms.collect() }
    }

    /// The products of s with the standard monomials of a degree.
    pub fn multiples(&self, s: &Section<R>, degree: u32) -> Vec<Vector<R>> {
        let target = self.piece(s.degree + degree);
        let tabulate = || {
            let (left, right) = (self.piece(s.degree), self.piece(degree));
            let pairs =
                right.standard.iter().flat_map(|b| left.standard.iter().map(move |a| (a, b)));
            pairs.map(|(a, b)| target.position(&form::times(a, b))).collect()
        };
        let positions =
            self.products.borrow_mut().entry((s.degree, degree)).or_insert_with(tabulate).clone();
        let product = |positions: &[usize]| {
            let mut sum = vec![R::El::default(); target.standard.len()];
            positions
                .iter()
                .zip(&s.vector)
                .for_each(|(&i, c)| target.add_term(&self.ring, &mut sum, i, c));
            sum
        };
        positions.chunks(s.vector.len()).map(product).collect()
    }

    /// The sum of the coefficients times the vectors, of which there is at least one.
    pub fn combine(&self, coefficients: &[R::El], vectors: &[Vector<R>]) -> Vector<R> {
        let mut sum = vec![R::El::default(); vectors[0].len()];
        for (c, v) in coefficients.iter().zip(vectors).filter(|(c, _)| !self.ring.is_zero(c)) {
            self.ring.add_lazily(&mut sum, c, v);
        }
        self.ring.settle(&mut sum);
        sum
    }

    pub fn mul(&self, a: &Section<R>, b: &Section<R>) -> Section<R> {
        Section {
            degree: a.degree + b.degree,
            vector: self.combine(&b.vector, &self.multiples(a, b.degree)),
        }
    }

    /// The part of this degree of the ideal of some sections. It is known to have at least the given
    /// codimension, which lets the elimination stop early.
    pub fn ideal(&self, generators: &[Section<R>], degree: u32, codimension: usize) -> Echelon<R> {
        let width = self.dimension(degree);
        let mut ideal = Echelon::new(&self.ring, width);
        let low = generators.iter().filter(|s| s.degree <= degree);
        ideal.extend_to(
            width.saturating_sub(codimension),
            low.flat_map(|s| self.multiples(s, degree - s.degree)),
        );
        ideal
    }
}

//! The ring R of forms on a curve over F_p, as one vector space for each degree.

use crate::algebra::form::{self, Form, Monomial};
use crate::algebra::linear::{Subspace, Vector, accumulate};
use crate::algebra::ring::Fp;
use crate::syntax::Coordinate;
use crate::work::spend;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

pub struct Sections<'a> {
    fp: Fp,
    coordinates: &'a [Coordinate],
    /// A monic Gröbner basis of the equations.
    relations: Vec<Form<u64>>,
    pieces: RefCell<BTreeMap<u32, Rc<Piece>>>,
}

/// The forms of one degree.
struct Piece {
    /// The monomials that no relation reduces.
    basis: Vec<Monomial>,
    /// The non-zero coordinates of every monomial on that basis.
    remainders: BTreeMap<Monomial, Vec<(usize, u64)>>,
}

impl Piece {
    /// The coordinates of a sum of terms.
    fn vector(&self, fp: Fp, terms: impl Iterator<Item = (Monomial, u64)>) -> Vector {
        let mut sum = vec![0; self.basis.len()];
        for (m, c) in terms {
            let remainder = &self.remainders[&m];
            spend(40 + remainder.len());
            remainder.iter().for_each(|&(i, r)| accumulate(fp, &mut sum[i], c * r));
        }
        spend(40 + 4 * sum.len());
        sum.iter_mut().for_each(|c| *c %= fp.p());
        sum
    }
}

/// The monomials of a degree, with the leading one last.
pub fn monomials(coordinates: &[Coordinate], degree: u32) -> Vec<Monomial> {
    let mut partial = vec![(Monomial::default(), degree)];
    for (i, &(_, weight)) in coordinates.iter().enumerate() {
        let extend = |(m, left): (Monomial, u32)| {
            // The last coordinate takes all that is left.
            let least = if i + 1 == coordinates.len() { left / weight } else { 0 };
            let exponents = (least..=left / weight).rev();
            exponents.map(move |e| (form::times(&m, &form::power(i, e)), left - e * weight))
        };
        partial = partial.into_iter().flat_map(extend).inspect(|_| spend(20)).collect();
    }
    partial.into_iter().filter(|&(_, left)| left == 0).map(|(m, _)| m).collect()
}

impl<'a> Sections<'a> {
    pub fn new(fp: Fp, coordinates: &'a [Coordinate], relations: Vec<Form<u64>>) -> Self {
        Self { fp, coordinates, relations, pieces: RefCell::default() }
    }

    fn piece(&self, degree: u32) -> Rc<Piece> {
        let mut pieces = self.pieces.borrow_mut();
        pieces.entry(degree).or_insert_with(|| Rc::new(self.tabulate(degree))).clone()
    }

    fn tabulate(&self, degree: u32) -> Piece {
        let mut piece = Piece { basis: Vec::new(), remainders: BTreeMap::new() };
        for m in monomials(self.coordinates, degree) {
            let remainder = if let Some((relation, cofactor)) = form::reducer(&self.relations, &m) {
                // m equals a sum of lesser monomials, whose remainders are known by now.
                let tail = relation.terms.iter().skip(1);
                let terms = tail.map(|(t, c)| (form::times(t, &cofactor), self.fp.p() - c));
                let sum = piece.vector(self.fp, terms);
                sum.into_iter().enumerate().filter(|&(_, c)| c != 0).collect()
            } else {
                piece.basis.push(m);
                vec![(piece.basis.len() - 1, 1)]
            };
            spend(200);
            piece.remainders.insert(m, remainder);
        }
        piece
    }

    pub fn dimension(&self, degree: u32) -> usize {
        self.piece(degree).basis.len()
    }

    /// All forms of a degree.
    pub fn all(&self, degree: u32) -> Subspace {
        let n = self.dimension(degree);
        Subspace::span(self.fp, (0..n).map(|i| (0..n).map(|j| u64::from(i == j)).collect()))
    }

    /// The form with these coordinates.
    pub fn form(&self, degree: u32, v: &[u64]) -> Form<u64> {
        let piece = self.piece(degree);
        let terms = piece.basis.iter().copied().zip(v.iter().copied());
        Form { degree, terms: terms.filter(|&(_, c)| c != 0).collect() }
    }

    /// The products of f with the basis of a degree: the matrix of multiplication by f.
    pub fn multiples(&self, f: &Form<u64>, degree: u32) -> Vec<Vector> {
        let target = self.piece(f.degree + degree);
        let product = |m: &Monomial| {
            target.vector(self.fp, f.terms.iter().map(|(t, &c)| (form::times(t, m), c)))
        };
        self.piece(degree).basis.iter().map(product).collect()
    }

    /// The part of this degree of the ideal of some forms, none of which has a greater degree.
    pub fn ideal(&self, forms: &[Form<u64>], degree: u32) -> Subspace {
        Subspace::span(self.fp, forms.iter().flat_map(|f| self.multiples(f, degree - f.degree)))
    }

    pub fn is_zero(&self, f: &Form<u64>) -> bool {
        self.ideal(std::slice::from_ref(f), f.degree).dimension() == 0
    }

    /// The powers of the coordinates of weight 1. They have no common zero on the curve.
    pub fn powers(&self, degree: u32) -> impl Iterator<Item = Form<u64>> {
        let linear = (0..self.coordinates.len()).filter(|&i| self.coordinates[i].1 == 1);
        linear.map(move |i| Form { degree, terms: [(form::power(i, degree), 1)].into() })
    }
}

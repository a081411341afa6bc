//! The ring R of forms on a curve over F_p, as one vector space for each degree.

use crate::algebra::form::{self, Form, Monomial, Reducer};
use crate::algebra::linear::{Subspace, Vector, accumulate, reduce_entries};
use crate::algebra::ring::Fp;
use crate::syntax::Coordinate;
use crate::work::spend;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

/// The part R_m of degree m is H⁰(mH), by T1. A form of degree m is a vector on a basis of monomials.
pub struct Sections<'a> {
    fp: Fp,
    coordinates: &'a [Coordinate],
    /// A monic Gröbner basis of the equations.
    relations: Vec<Form<u64>>,
    /// The R_m that have been needed so far.
    pieces: RefCell<BTreeMap<u32, Rc<Piece>>>,
}

/// The forms of one degree.
struct Piece {
    /// The monomials that no relation reduces.
    basis: Vec<Monomial>,
    /// The non-zero coordinates of every monomial on that basis.
    remainders: BTreeMap<Monomial, Vec<Entry>>,
}

/// A non-zero entry of a vector.
struct Entry {
    index: usize,
    value: u64,
}

impl Piece {
    /// The coordinates of a sum of monomials with coefficients.
    fn vector(&self, fp: Fp, terms: impl Iterator<Item = (Monomial, u64)>) -> Vector {
        let mut sum = vec![0; self.basis.len()];
        for (monomial, c) in terms {
            let remainder = &self.remainders[&monomial];
            spend(40 + remainder.len());
            for entry in remainder {
                accumulate(fp, &mut sum[entry.index], c * entry.value);
            }
        }
        spend(40 + 4 * sum.len());
        reduce_entries(fp, &mut sum);
        sum
    }
}

/// The monomials of a degree, with the leading one last.
pub fn monomials(coordinates: &[Coordinate], degree: u32) -> Vec<Monomial> {
    /// A monomial in the first few coordinates, and the degree that is left for the others.
    struct Start {
        monomial: Monomial,
        degree_left: u32,
    }
    let mut starts = vec![Start { monomial: form::ONE, degree_left: degree }];
    for (i, &Coordinate { weight, .. }) in coordinates.iter().enumerate() {
        let mut longer = Vec::with_capacity(starts.len());
        for Start { mut monomial, degree_left } in starts {
            let greatest = degree_left / weight;
            // The last coordinate takes all that is left.
            let least = if i + 1 == coordinates.len() { greatest } else { 0 };
            for exponent in (least..=greatest).rev() {
                spend(20);
                monomial[i] = exponent;
                longer.push(Start { monomial, degree_left: degree_left - exponent * weight });
            }
        }
        starts = longer;
    }
    starts.retain(|start| start.degree_left == 0);
    starts.into_iter().map(|start| start.monomial).collect()
}

impl<'a> Sections<'a> {
    pub fn new(fp: Fp, coordinates: &'a [Coordinate], relations: Vec<Form<u64>>) -> Self {
        Self { fp, coordinates, relations, pieces: RefCell::default() }
    }

    fn piece(&self, degree: u32) -> Rc<Piece> {
        let mut pieces = self.pieces.borrow_mut();
        pieces.entry(degree).or_insert_with(|| Rc::new(self.tabulate(degree))).clone()
    }

    /// Finds the remainders of all monomials of a degree, from the least monomial up.
    fn tabulate(&self, degree: u32) -> Piece {
        let mut piece = Piece { basis: Vec::new(), remainders: BTreeMap::new() };
        for monomial in monomials(self.coordinates, degree) {
            let mut remainder = Vec::new();
            if let Some(Reducer { relation, cofactor }) = form::reducer(&self.relations, &monomial)
            {
                // The relation makes it a sum of lesser monomials, whose remainders are known by now.
                let tail = relation.terms.iter().skip(1);
                let terms =
                    tail.map(|(lesser, c)| (form::times(lesser, &cofactor), self.fp.p() - c));
                for (index, value) in piece.vector(self.fp, terms).into_iter().enumerate() {
                    if value != 0 {
                        remainder.push(Entry { index, value });
                    }
                }
            } else {
                remainder.push(Entry { index: piece.basis.len(), value: 1 });
                piece.basis.push(monomial);
            }
            spend(200);
            piece.remainders.insert(monomial, remainder);
        }
        piece
    }

    pub fn dimension(&self, degree: u32) -> usize {
        self.piece(degree).basis.len()
    }

    /// All forms of a degree.
    pub fn all(&self, degree: u32) -> Subspace {
        let dimension = self.dimension(degree);
        let mut space = Subspace::zero(self.fp);
        for i in 0..dimension {
            let mut unit = vec![0; dimension];
            unit[i] = 1;
            space.insert(unit);
        }
        space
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
        let source = self.piece(degree);
        let mut products = Vec::with_capacity(source.basis.len());
        for monomial in &source.basis {
            let terms = f.terms.iter().map(|(of_f, &c)| (form::times(of_f, monomial), c));
            products.push(target.vector(self.fp, terms));
        }
        products
    }

    /// The part of this degree of the ideal of some forms, none of which has a greater degree.
    pub fn ideal(&self, forms: &[Form<u64>], degree: u32) -> Subspace {
        Subspace::span(self.fp, forms.iter().flat_map(|f| self.multiples(f, degree - f.degree)))
    }

    /// Whether a form vanishes on the whole curve.
    pub fn is_zero(&self, f: &Form<u64>) -> bool {
        self.ideal(std::slice::from_ref(f), f.degree).dimension() == 0
    }

    /// The powers of the coordinates of weight 1. They have no common zero on the curve.
    pub fn powers(&self, degree: u32) -> impl Iterator<Item = Form<u64>> {
        let linear = (0..self.coordinates.len()).filter(|&i| self.coordinates[i].weight == 1);
        linear.map(move |i| Form { degree, terms: [(form::power(i, degree), 1)].into() })
    }
}

//! Canonical curves of genus 3, 4 and 5: a plane quartic, a quadric and a cubic, or three quadrics.

mod base_points;
mod counting;
mod expansions;
mod ideals;
mod jacobian;
mod points;
mod roots;
mod section;
mod triangle;

use crate::algebra::finite_field::Fq;
use crate::algebra::ring::{Rationals, Ring};
use crate::algebra::word::Zn;
use crate::flint::{is_irreducible, primes_above};
use crate::geometry::curve::{Curve, Model};
use crate::geometry::form::Form;
use crate::geometry::graded::{Graded, Section};
use crate::geometry::groebner;
use crate::geometry::point::{AlgebraicPoint, BasePoint};
use jacobian::CanonicalJacobian;
use rug::{Integer, Rational};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

/// A curve is taken for singular if it is so modulo this many large primes.
const WITNESSES: usize = 4;

pub struct Canonical {
    model: Rc<Model>,
    /// Whether each prime tried so far is good.
    good: RefCell<BTreeMap<u64, bool>>,
}

/// The coordinates' names and the equations' degrees, by the number of equations.
pub fn shape(equations: usize) -> Option<(&'static [&'static str], &'static [u32])> {
    match equations {
        1 => Some((&["x", "y", "z"], &[4])),
        2 => Some((&["x", "y", "z", "w"], &[2, 3])),
        3 => Some((&["x1", "x2", "x3", "x4", "x5"], &[2, 2, 2])),
        _ => None,
    }
}

/// The minors of a matrix of sections that take all its rows.
fn minors<R: Ring>(graded: &Graded<R>, rows: &[Vec<Section<R>>]) -> Vec<Section<R>> {
    let ring = &graded.ring;
    // By the set of their columns, as a number in base 2.
    let mut minors = BTreeMap::from([(0_u32, Section { degree: 0, vector: vec![ring.one()] })]);
    for row in rows {
        let mut larger: BTreeMap<u32, Section<R>> = BTreeMap::new();
        for (&set, minor) in &minors {
            for (j, entry) in row.iter().enumerate().filter(|(j, _)| set >> j & 1 == 0) {
                let Section { degree, vector } = graded.mul(minor, entry);
                let zero = || Section { degree, vector: vec![R::El::default(); vector.len()] };
                let sign = ring.small(1 - 2 * i64::from((set >> j).count_ones() % 2));
                ring.add_multiple(
                    &mut larger.entry(set | 1 << j).or_insert_with(zero).vector,
                    &sign,
                    &vector,
                );
            }
        }
        minors = larger;
    }
    minors.into_values().collect()
}

/// The checker's test: the minors of the Jacobian matrix generate all forms of degree 8.
fn is_smooth(model: &Rc<Model>, p: u64) -> bool {
    let fp = Zn::new(p);
    // The Gröbner basis over Q need not reduce at a good prime.
    let reduced =
        || model.equations.iter().map(|f| f.map(|c| fp.integer(c))).collect::<Vec<Form<u64>>>();
    let graded = Graded::new(&fp, model)
        .unwrap_or_else(|| Graded::with_relations(&fp, model, groebner::basis(&fp, &reduced())));
    let section = |f: &Form<Integer>| graded.section(&f.map(|c| fp.integer(c)));
    let rows: Vec<Vec<Section<Zn>>> =
        model.gradients.iter().map(|row| row.iter().map(section).collect()).collect();
    graded.ideal(&minors(&graded, &rows), 8, 0).nullity() == 0
}

impl Canonical {
    /// The equations must have the degrees of `shape`. The error says why they give no smooth curve.
    pub fn new(names: &[&'static str], equations: Vec<Form<Integer>>) -> Result<Self, String> {
        let rational: Vec<Form<Rational>> =
            equations.iter().map(|f| f.map(|c| Rationals.integer(c))).collect();
        let coordinates: Vec<(&str, u32)> = names.iter().map(|&name| (name, 1)).collect();
        let model =
            Rc::new(Model::new(&coordinates, equations, groebner::basis(&Rationals, &rational)));
        let curve = Self { model, good: RefCell::default() };
        let large = primes_above(1 << 61).take(WITNESSES);
        if [3, 5, 7].into_iter().any(|p| curve.is_good(p))
            || large.into_iter().any(|p| is_smooth(&curve.model, p))
        {
            return Ok(curve);
        }
        Err(curve.defect().into())
    }

    fn defect(&self) -> &'static str {
        let model = &self.model;
        let dimension = |degree: u32| model.standard_monomials(degree).len() as u32;
        match &model.equations[..] {
            [quartic] if !is_irreducible(&quartic.terms) => "the quartic is reducible",
            [_] => "the quartic is singular",
            // The Hilbert function of a cubic scroll in P⁴.
            [_, _, _] if [2, 3, 4].map(dimension) == [12, 22, 35] => {
                "the quadrics cut out a surface of degree 3, as those of a trigonal curve of genus 5 do, and trigonal curves are not handled"
            }
            _ if dimension(8) != 8 * model.degree + 1 - model.genus => {
                "the equations do not cut out a curve"
            }
            _ => "the intersection is singular or reducible",
        }
    }
}

impl Curve for Canonical {
    type Jacobian = CanonicalJacobian;

    fn model(&self) -> &Rc<Model> {
        &self.model
    }

    fn is_good(&self, p: u64) -> bool {
        *self.good.borrow_mut().entry(p).or_insert_with(|| is_smooth(&self.model, p))
    }

    fn count(&self, p: u64, degree: u32) -> u64 {
        counting::count(&self.model, &Fq::get(p, degree))
    }

    fn counting_cost(&self, q: u64) -> u64 {
        q / 8
    }

    fn jacobian(&self, p: u64) -> Option<CanonicalJacobian> {
        CanonicalJacobian::new(&self.model, p)
    }

    fn base_points(&self, suits: &dyn Fn(&BasePoint) -> bool) -> Vec<BasePoint> {
        base_points::search(&self.model, suits)
    }

    fn evident_two_torsion(&self) -> Vec<AlgebraicPoint> {
        Vec::new()
    }
}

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
use crate::curves::form::{Form, Monomial};
use crate::curves::graded::{Graded, Section};
use crate::curves::groebner;
use crate::curves::point::{AlgebraicPoint, BasePoint};
use crate::curves::{Curve, Model};
use crate::flint::{is_irreducible, primes_above};
use jacert_schema::grammar;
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

/// The form of a statement's equation, which has just one spelling.
fn equation(text: &str, names: &[&str], degree: u32) -> Option<Form<Integer>> {
    let mut terms: BTreeMap<Monomial, Rational> = BTreeMap::new();
    for term in grammar::terms(text, names) {
        let term = term.ok()?;
        let mut monomial = Monomial::default();
        for power in term.powers {
            monomial[power.coordinate] = power.exponent.into();
        }
        if monomial.iter().sum::<u32>() != degree {
            return None;
        }
        let size: Integer = term.digits.parse().ok()?;
        terms.insert(monomial, Rational::from(if term.negative { -size } else { size }));
    }
    terms.retain(|_, c| !c.is_zero());
    let form = Form { degree, terms: terms.into_iter().collect() }.normalised();
    (form.text(names) == text).then(|| form.map(|c| c[0].clone()))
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
    /// The curve of a statement's equations. The error says why they give no smooth curve.
    pub fn read(texts: &[String]) -> Result<Self, String> {
        let (names, degrees) = grammar::canonical_shape(texts.len())
            .ok_or("there must be one, two or three equations")?;
        let forms = texts.iter().zip(degrees).map(|(text, &degree)| equation(text, names, degree));
        let equations: Vec<Form<Integer>> = forms
            .collect::<Option<_>>()
            .ok_or("the equations are not in the canonical form of a statement")?;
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

//! A curve in general coordinates (1, t, y₁, …, y_{g−3}, z), with approximate coefficients.

use crate::algebra::complex::Approximate;
use crate::algebra::linear::Vector;
use crate::algebra::ring::Ring;
use crate::control::{Searched, Stop, ensure};
use crate::curves::Model;
use crate::curves::form::{self, Form, Monomial};
use fastrand::Rng;
use rug::Integer;
use std::collections::BTreeMap;
use std::rc::Rc;

/// General coordinates: the curve's own are this multiple of an orthogonal matrix times them.
pub struct Frame {
    pub matrix: Vec<Vec<Integer>>,
    /// The curve's equations in the general coordinates.
    pub equations: Vec<Form<Integer>>,
}

impl Frame {
    pub fn random(model: &Model, rng: &mut Rng) -> Self {
        let n = model.names.len();
        let mut matrix: Vec<Vec<Integer>> =
            (0..n).map(|i| (0..n).map(|j| Integer::from(i == j)).collect()).collect();
        for _ in 0..n {
            // A reflection in a random vector.
            let v: Vec<Integer> = (0..n).map(|_| (2 * rng.i32(-50..50) + 1).into()).collect();
            let norm: Integer = v.iter().map(Integer::square_ref).sum();
            for row in &mut matrix {
                let along: Integer = Integer::from(Integer::dot(row.iter().zip(&v))) * 2;
                row.iter_mut().zip(&v).for_each(|(a, v)| *a = &*a * norm.clone() - &along * v);
            }
        }
        Self { equations: model.equations.iter().map(|f| substitute(f, &matrix)).collect(), matrix }
    }
}

fn substitute(f: &Form<Integer>, matrix: &[Vec<Integer>]) -> Form<Integer> {
    let mut sum: BTreeMap<Monomial, Integer> = BTreeMap::new();
    for (m, c) in &f.terms {
        let mut terms = vec![(Monomial::default(), c.clone())];
        for row in matrix.iter().zip(m).flat_map(|(row, &e)| std::iter::repeat_n(row, e as usize)) {
            let spread = |(m, c): (Monomial, Integer)| {
                row.iter()
                    .enumerate()
                    .map(move |(j, a)| (form::times(&m, &form::power(j, 1)), c.clone() * a))
            };
            terms = terms.into_iter().flat_map(spread).collect();
        }
        terms.into_iter().for_each(|(m, c)| *sum.entry(m).or_default() += c);
    }
    Form { degree: f.degree, terms: sum.into_iter().collect() }
}

/// An equation, by its second derivatives. Euler's formula gives the rest.
#[derive(Clone)]
pub struct Equation<R: Ring> {
    pub degree: u32,
    /// The monomials whose degree is less by 2.
    pub monomials: Rc<[Monomial]>,
    /// The coefficients of each entry of the Hessian matrix, row by row.
    pub hessian: Vector<R>,
    /// The reciprocals of the degree and of one less.
    pub reciprocals: [R::El; 2],
}

#[derive(Clone)]
pub struct System<R: Ring> {
    pub ring: R,
    pub equations: Vec<Equation<R>>,
}

/// The step of Newton's method for some unknowns.
pub type Step<R> = fn(&System<R>, &[<R as Ring>::El]) -> Option<Vector<R>>;

impl<R: Approximate> System<R> {
    /// Each equation is scaled to have coefficients of about 1.
    pub fn new(ring: &R, equations: &[Form<Integer>]) -> Self {
        let genus = equations.len() + 2;
        let equation = |f: &Form<Integer>| {
            let shift = f.terms.iter().map(|(_, c)| c.significant_bits()).max().unwrap_or(0);
            let monomials: Rc<[Monomial]> = form::monomials(&vec![1; genus], f.degree - 2).into();
            let entry = |position: usize| {
                let derivative = f.derivative(position / genus, 1).derivative(position % genus, 1);
                let terms: BTreeMap<Monomial, Integer> = derivative.terms.into_iter().collect();
                monomials
                    .iter()
                    .map(move |m| terms.get(m).map(|c| ring.dyadic(c, shift)).unwrap_or_default())
            };
            let hessian = (0..genus * genus).flat_map(entry).collect();
            let reciprocals = [f.degree, f.degree - 1]
                .map(|n| ring.inv(&ring.small(n.into())).unwrap_or_default());
            Equation { degree: f.degree, monomials, hessian, reciprocals }
        };
        Self { ring: ring.clone(), equations: equations.iter().map(equation).collect() }
    }

    pub fn genus(&self) -> usize {
        self.equations.len() + 2
    }

    /// A multiple of this system plus 2^s·e^(i·angle) times another, which tends to the two at the ends.
    pub fn towards(&self, other: &Self, s: f64, angle: f64) -> Self {
        let [mine, theirs] = [s, -s].map(|s| 1.0 / (1.0 + s.exp2()));
        let weight = |size: f64, turn: f64| self.ring.float(size * turn.cos(), size * turn.sin());
        let weights = [weight(mine, -angle * theirs), weight(theirs, angle * mine)];
        let mut sum = self.clone();
        for (f, g) in sum.equations.iter_mut().zip(&other.equations) {
            self.ring.scale(&mut f.hessian, &weights[0]);
            self.ring.add_multiple(&mut f.hessian, &weights[1], &g.hessian);
        }
        sum
    }

    /// The relative size of a change to x, as a power of 2.
    pub fn relative(&self, change: &[R::El], x: &[R::El]) -> f64 {
        let sizes = change
            .iter()
            .zip(x)
            .map(|(d, x)| self.ring.size(d) - self.ring.size(x).clamp(0.0, f64::MAX));
        sizes.fold(f64::NEG_INFINITY, f64::max)
    }

    /// Takes a step of Newton's method, and returns its relative size.
    pub fn newton(&self, step: Step<R>, x: &mut [R::El]) -> Option<f64> {
        let step = step(self, x)?;
        x.iter_mut().zip(&step).for_each(|(x, d)| *x = self.ring.add(x, d));
        Some(self.relative(&step, x))
    }

    /// Takes steps until x is right to about the full precision.
    pub fn polish(&self, step: Step<R>, x: &mut [R::El]) -> Searched<()> {
        let enough = -f64::from(self.ring.bits()) / 2.0;
        let converges = (0..10).any(|_| self.newton(step, x).is_some_and(|size| size < enough));
        ensure(converges, Stop::Unlucky("Newton's method did not converge to a tangent hyperplane"))
    }
}

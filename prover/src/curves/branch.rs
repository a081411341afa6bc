//! The curve near a smooth point, as power series in a local parameter.

use crate::algebra::linear::{Echelon, Vector, transpose};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::Ring;
use crate::algebra::series::Series;
use crate::curves::Model;
use crate::curves::form::{Monomial, Monomials};

pub struct Branch<'a, R: Ring> {
    ring: &'a R,
    model: &'a Model,
    point: Vector<R>,
    coordinates: Vec<Poly<R>>,
    terms: usize,
}

impl<'a, R: Ring> Branch<'a, R> {
    pub fn new(ring: &'a R, model: &'a Model, point: Vector<R>) -> Self {
        let coordinates = point.iter().map(|c| Polys(ring.clone()).constant(c.clone())).collect();
        Self { ring, model, point, coordinates, terms: 1 }
    }

    /// The ring of series with this many terms, and the branch as a point over it.
    fn series(&self, terms: usize) -> (Series<R>, Monomials<Series<R>>) {
        let series = Series::new(self.ring, terms);
        let point = Monomials::at(&series, self.coordinates.clone());
        (series, point)
    }

    /// Adds conditions on the forms of a degree until one form is left: the one that vanishes most here.
    pub fn single_out(&mut self, degree: u32, monomials: &[Monomial], conditions: &mut Echelon<R>) {
        let orders = 0..=(degree * self.model.degree) as usize;
        conditions.extend_to(
            monomials.len() - 1,
            orders.map_while(|order| self.condition(monomials, order)),
        );
    }

    /// The condition for a combination of the monomials to have no term of this order.
    pub fn condition(&mut self, monomials: &[Monomial], order: usize) -> Option<Vector<R>> {
        while self.terms <= order {
            self.extend()?;
        }
        let mut point = self.series(order + 1).1;
        let values: Vec<Poly<R>> = monomials.iter().map(|m| point.value(m).clone()).collect();
        transpose(&values, order + 1).last()
    }

    /// Whether a tangent vector to the cone does more than rescale the point.
    fn moves(&self, v: &[R::El]) -> bool {
        let ring = self.ring;
        let term = |i: usize, j: usize| {
            ring.mul(&v[i], &ring.mul(&self.point[j], &ring.small(self.model.weights[j].into())))
        };
        (0..self.point.len())
            .any(|i| (0..i).any(|j| ring.inv(&ring.sub(&term(i, j), &term(j, i))).is_some()))
    }

    /// Finds the next term of each coordinate.
    fn extend(&mut self) -> Option<()> {
        let (ring, order) = (self.ring, self.terms);
        let (series, mut branch) = self.series(order + 1);
        let mut point = Monomials::at(ring, self.point.clone());
        let rows = self.model.equations.iter().zip(&self.model.gradients).map(|(f, gradient)| {
            let error = f.evaluate(&series, &mut branch).get(order).cloned().unwrap_or_default();
            gradient.iter().map(|d| d.evaluate(ring, &mut point)).chain([error]).collect()
        });
        let mut solutions = Echelon::span(ring, self.point.len() + 1, rows).kernel();
        let term = if order == 1 {
            solutions.into_iter().find(|v| self.moves(v))
        } else {
            solutions.pop()
        }?;
        let polys = &series.polys;
        let power = polys.pow(&polys.variable(), order as u64);
        for (coordinate, c) in self.coordinates.iter_mut().zip(&term) {
            *coordinate = polys.add_scaled(std::mem::take(coordinate), c, &power);
        }
        self.terms += 1;
        Some(())
    }
}

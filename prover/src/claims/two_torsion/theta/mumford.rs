//! Equations for a hyperplane to meet the curve in twice a divisor D, which is in Mumford's form.
//!
//! The unknowns are the monic polynomial u(t) of D, the hyperplane z = h₀ + h₁t + h₂y₁ + …, and the y_j as
//! polynomials modulo u². The curve's equations must vanish modulo u². This square system is regular
//! also where points of D coincide, but it is too ill-conditioned for hardware floats.

use super::system::System;
use super::tangency;
use crate::algebra::complex::{Approximate, solve_square};
use crate::algebra::linear::{Vector, transpose};
use crate::algebra::poly::{Poly, Polys, Quotient};
use crate::algebra::ring::Ring;
use crate::curves::form::Monomials;

/// The unknowns: the lower coefficients of u, then the h_i, then the coefficients of the y_j.
pub struct Unknowns<'a, E> {
    pub u: &'a [E],
    pub h: &'a [E],
    y: &'a [E],
}

impl<'a, E: Clone> Unknowns<'a, E> {
    pub fn new(genus: usize, x: &'a [E]) -> Self {
        Self { u: &x[..genus - 1], h: &x[genus - 1..2 * (genus - 1)], y: &x[2 * (genus - 1)..] }
    }

    /// u, and all the general coordinates as polynomials in t.
    pub fn polynomials<R: Ring<El = E>>(&self, ring: &R) -> (Poly<R>, Vec<Poly<R>>) {
        let polys = Polys(ring.clone());
        let mut coordinates = vec![polys.one(), polys.variable()];
        coordinates.extend(self.y.chunks(2 * self.u.len()).map(<[E]>::to_vec));
        coordinates.push(polys.combination(self.h, &coordinates));
        ([self.u, &[ring.one()]].concat(), coordinates)
    }
}

/// The unknowns for a solution with distinct points of contact, by Hermite's interpolation.
pub fn from_points<R: Approximate>(system: &System<R>, x: &[R::El]) -> Option<Vector<R>> {
    let (ring, polys, genus) = (&system.ring, Polys(system.ring.clone()), system.genus());
    let (mut u, mut rows) = (polys.one(), Vec::new());
    for (point, tangent) in tangency::contacts(system, x)? {
        u = polys.mul(&u, &vec![ring.neg(&point[1]), ring.one()]);
        let powers: Vector<R> =
            (0..2 * (genus as u64 - 1)).map(|e| ring.pow(&point[1], e)).collect();
        let slopes = (0..powers.len())
            .map(|e| ring.mul(&ring.small(e as i64), &powers[e.saturating_sub(1)]));
        rows.push(slopes.chain(tangent[2..genus - 1].iter().cloned()).collect());
        rows.push([&powers, &point[2..genus - 1]].concat());
    }
    u.pop();
    Some([u, x[..genus - 1].to_vec(), solve_square(ring, rows)?.concat()].concat())
}

pub fn step<R: Approximate>(system: &System<R>, x: &[R::El]) -> Option<Vector<R>> {
    let (ring, polys, genus) = (&system.ring, Polys(system.ring.clone()), system.genus());
    let unknowns = Unknowns::new(genus, x);
    let (u, coordinates) = unknowns.polynomials(ring);
    let square = polys.mul(&u, &u);
    let (algebra, mut point) =
        (Quotient::new(ring, &square), Monomials::at(&polys, coordinates.clone()));
    let mut rows = Vec::new();
    for f in &system.equations {
        let values: Vec<Poly<R>> = f.monomials.iter().map(|m| point.value(m).clone()).collect();
        let products: Vec<Poly<R>> =
            coordinates.iter().flat_map(|c| values.iter().map(|v| polys.mul(c, v))).collect();
        let partial = |row: &[R::El]| {
            let sum = polys.combination(row, &products);
            polys.scaled(sum, &f.reciprocals[1])
        };
        let partials: Vec<Poly<R>> = f.hessian.chunks(products.len()).map(partial).collect();
        // The equation's value is q·u² + r.
        let (q, r) = polys.div_rem(
            polys.scaled(polys.dot(partials.iter().zip(&coordinates)), &f.reciprocals[0]),
            &square,
        );
        let partials: Vec<Poly<R>> = partials.into_iter().map(|f| algebra.reduce(f)).collect();
        let last = &partials[genus - 1];
        let mut columns = algebra.shifts(&polys.scaled(algebra.mul(&q, &u), &ring.small(-2)));
        columns.truncate(genus - 1);
        columns.extend(coordinates[..genus - 1].iter().map(|c| algebra.mul(c, last)));
        for (partial, h) in partials.iter().zip(unknowns.h).skip(2) {
            columns.extend(algebra.shifts(&polys.add_scaled(partial.clone(), h, last)));
        }
        columns.push(polys.neg(&r));
        rows.extend(transpose(&columns, algebra.degree()));
    }
    solve_square(ring, rows)?.pop()
}

//! The number of points of a canonical curve over F_q, from one fibre of a map to the line at a time.
//!
//! A fibre's points are roots of one polynomial. In genus 5 the curve that is walked through is that of the
//! singular quadrics of the net, whose discriminants give the count by Gauss's sums.

use super::roots::{linear_part, split};
use crate::algebra::finite_field::Fq;
use crate::algebra::linear::determinant;
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::Ring;
use crate::curves::Model;
use crate::curves::form::Monomial;

/// A polynomial in the coordinates that are not yet set.
type Terms = Vec<(Monomial, u32)>;

/// Equations, and further polynomials of which the first that does not vanish weighs a zero by its character.
struct System<'a> {
    fq: &'a Fq,
    equations: usize,
    coordinates: usize,
}

impl System<'_> {
    fn set(&self, forms: &[Terms], coordinate: usize, t: u32) -> Vec<Terms> {
        let fq = self.fq;
        let powers: Vec<u32> =
            std::iter::successors(Some(1), |power| Some(fq.mul(power, &t))).take(6).collect();
        let set = |f: &Terms| {
            f.iter().map(|&(m, c)| (m, fq.mul(&c, &powers[m[coordinate] as usize]))).collect()
        };
        forms.iter().map(set).collect()
    }

    fn polynomial<'t>(
        &self,
        terms: impl Iterator<Item = &'t (Monomial, u32)>,
        coordinate: usize,
    ) -> Vec<u32> {
        let mut f = vec![0; 6];
        terms.for_each(|(m, c)| {
            f[m[coordinate] as usize] = self.fq.add(&f[m[coordinate] as usize], c)
        });
        Polys(self.fq).trim(f)
    }

    /// A polynomial in the next coordinate that vanishes at all the zeros. It may be zero.
    fn eliminant(&self, equations: &[Terms], next: usize) -> Vec<u32> {
        let polys = Polys(self.fq);
        match (self.coordinates - next, equations) {
            (1, _) => {
                let monic =
                    equations.iter().filter_map(|f| polys.monic(self.polynomial(f.iter(), next)));
                monic.reduce(|a, b| polys.gcd(a, b)).unwrap_or_default()
            }
            (2, [_, _]) => {
                let by_last = |f: &Terms| {
                    (0..4)
                        .map(|e| self.polynomial(f.iter().filter(|(m, _)| m[next + 1] == e), next))
                        .collect()
                };
                let [f, g]: [Poly<Polys<&Fq>>; 2] =
                    [0, 1].map(|i| Polys(polys).trim(by_last(&equations[i])));
                let (Some(m), Some(n)) = (f.len().checked_sub(1), g.len().checked_sub(1)) else {
                    return Vec::new();
                };
                let shifted = |f: &[Vec<u32>], i: usize, count: usize| {
                    [&vec![Vec::new(); i], f, &vec![Vec::new(); count - 1 - i]].concat()
                };
                let rows: Vec<Vec<Vec<u32>>> = (0..n)
                    .map(|i| shifted(&f, i, n))
                    .chain((0..m).map(|i| shifted(&g, i, m)))
                    .collect();
                if rows.is_empty() { Vec::new() } else { determinant(&polys, &rows) }
            }
            _ => Vec::new(),
        }
    }

    /// The weighted number of zeros, once the coordinates before `next` are set.
    fn sum(&self, forms: &[Terms], next: usize) -> i64 {
        let (fq, (equations, further)) = (self.fq, forms.split_at(self.equations));
        if next == self.coordinates {
            let value = |f: &Terms| f.iter().fold(0, |sum, (_, c)| fq.add(&sum, c));
            let character = || {
                further
                    .iter()
                    .map(value)
                    .find(|&c| c != 0)
                    .map_or(0, |c| fq.square_roots(c) as i64 - 1)
            };
            return if equations.iter().any(|f| value(f) != 0) {
                0
            } else if further.is_empty() {
                1
            } else {
                character()
            };
        }
        let values = match Polys(fq)
            .monic(self.eliminant(equations, next))
            .map(|monic| linear_part(fq, monic))
        {
            Some(product) if next + 1 == self.coordinates && further.is_empty() => {
                return product.len() as i64 - 1;
            }
            Some(product) => split(fq, product),
            None => (0..fq.size()).collect(),
        };
        values.into_iter().map(|t| self.sum(&self.set(forms, next, t), next + 1)).sum()
    }

    fn projective(&self, forms: &[Terms]) -> i64 {
        let chart = |first: usize| {
            let restrict = |f: &Terms| {
                f.iter().filter(|(m, _)| m[..first].iter().all(|&e| e == 0)).copied().collect()
            };
            let forms: Vec<Terms> = forms.iter().map(restrict).collect();
            if first + 2 >= self.coordinates {
                return self.sum(&forms, first + 1);
            }
            self.fq
                .orbits()
                .iter()
                .map(|&(t, size)| {
                    i64::from(size) * self.sum(&self.set(&forms, first + 1, t), first + 2)
                })
                .sum()
        };
        (0..self.coordinates).map(chart).sum()
    }
}

pub fn count(model: &Model, fq: &Fq) -> u64 {
    if model.genus < 5 {
        let forms: Vec<Terms> =
            model.equations.iter().map(|f| f.map(|c| fq.integer(c)).terms).collect();
        return System { fq, equations: forms.len(), coordinates: model.names.len() }
            .projective(&forms) as u64;
    }
    // The net's matrix in the chart of its first coordinate, as polynomials in the second over those in the third.
    let (inner, outer) = (Polys(fq), Polys(Polys(fq)));
    let entry = |i: usize, j: usize| {
        let second = |e: usize| {
            model.gradients[e][i].derivative(j, 1).terms.first().map_or(0, |(_, c)| fq.integer(c))
        };
        outer.trim(vec![inner.trim(vec![second(0), second(2)]), inner.constant(second(1))])
    };
    let minor = |kept: Vec<usize>| -> Terms {
        let rows: Vec<Vec<Vec<Vec<u32>>>> =
            kept.iter().map(|&i| kept.iter().map(|&j| entry(i, j)).collect()).collect();
        let terms = (0..)
            .zip(determinant(&outer, &rows))
            .flat_map(|(a, f)| (0..).zip(f).map(move |(b, c)| (a, b, c)));
        terms.map(|(a, b, c)| ([kept.len() as u32 - a - b, a, b, 0, 0, 0], c)).collect()
    };
    let forms: Vec<Terms> =
        (0..6).rev().map(|omitted| minor((0..5).filter(|&i| i != omitted).collect())).collect();
    (i64::from(fq.size()) + 1 + System { fq, equations: 1, coordinates: 3 }.projective(&forms))
        as u64
}

//! The points of a canonical curve over a finite field, fibre by fibre.

use super::roots;
use crate::algebra::finite_field::Fq;
use crate::algebra::poly::Polys;
use crate::algebra::ring::Ring;
use crate::curves::Model;

/// The points whose first non-zero coordinate is 1 and stands at a given position.
pub struct Chart<'a> {
    fq: &'a Fq,
    /// One more than the largest degree.
    base: usize,
    equations: usize,
    /// At level i, the equations with the first i free coordinates set. They are interleaved, and
    /// indexed by the exponents of the other coordinates as digits, the next coordinate's highest.
    levels: Vec<Vec<u32>>,
    point: Vec<u32>,
}

impl<'a> Chart<'a> {
    pub fn new(model: &Model, fq: &'a Fq, first: usize) -> Self {
        let (count, equations) = (model.names.len(), model.equations.len());
        let base = model.equations.iter().map(|f| f.degree as usize).max().unwrap_or(0) + 1;
        let mut levels: Vec<Vec<u32>> = (0..count - first)
            .rev()
            .map(|free| vec![0; equations * base.pow(free as u32)])
            .collect();
        for (i, f) in model.equations.iter().enumerate() {
            for (m, c) in f.terms.iter().filter(|(m, _)| m[..first].iter().all(|&e| e == 0)) {
                let position =
                    m[first + 1..count].iter().fold(0, |position, &e| position * base + e as usize);
                levels[0][position * equations + i] = fq.integer(c);
            }
        }
        Self {
            fq,
            base,
            equations,
            levels,
            point: (0..=first).map(|i| u32::from(i == first)).collect(),
        }
    }

    fn set(&mut self, level: usize, t: u32) {
        let (upper, lower) = self.levels.split_at_mut(level + 1);
        let (fq, value) = (self.fq, &mut lower[0]);
        let mut rows = upper[level].chunks_exact(value.len()).rev();
        rows.next().into_iter().for_each(|top| value.copy_from_slice(top));
        for row in rows {
            value.iter_mut().zip(row).for_each(|(v, c)| *v = fq.add(&fq.mul(v, &t), c));
        }
    }

    /// The monic gcd of the equations in the last coordinate, or None if it is 1.
    fn common_factor(&self, level: usize) -> Option<Vec<u32>> {
        let fq = self.fq;
        let (mut a, mut b) = ([0; 5], [0; 5]);
        let length = |a: &[u32; 5]| a.iter().rposition(|&c| c != 0).map_or(0, |i| i + 1);
        for i in 0..self.equations {
            (0..self.base).for_each(|e| b[e] = self.levels[level][e * self.equations + i]);
            let (mut m, mut n) = (length(&a), length(&b));
            while n > 0 {
                if m < n {
                    (a, b, m, n) = (b, a, n, m);
                    continue;
                }
                let c = fq.neg(&fq.mul(&a[m - 1], &fq.inv(&b[n - 1])?));
                fq.add_multiple(&mut a[m - n..m], &c, &b);
                m = length(&a);
            }
            if m == 1 {
                return None;
            }
        }
        Some(Polys(fq).monic(a[..length(&a)].to_vec()).unwrap_or_default())
    }

    /// Visits each fibre of the last coordinate that may hold points: its other coordinates, and the
    /// polynomial whose roots they are.
    fn descend(&mut self, level: usize, visit: &mut impl FnMut(&[u32], Vec<u32>)) {
        if level + 2 == self.levels.len() {
            return self
                .common_factor(level)
                .into_iter()
                .for_each(|factor| visit(&self.point, factor));
        }
        (0..self.fq.size()).for_each(|t| self.descend_at(level, t, visit));
    }

    fn descend_at(&mut self, level: usize, t: u32, visit: &mut impl FnMut(&[u32], Vec<u32>)) {
        self.set(level, t);
        self.point.push(t);
        self.descend(level + 1, visit);
        self.point.pop();
    }

    /// The points at which the first free coordinate is t. There must be two free coordinates or more.
    pub fn above(&mut self, t: u32) -> Vec<Vec<u32>> {
        let (fq, mut points) = (self.fq, Vec::new());
        self.descend_at(0, t, &mut |others, factor| points.extend(with_roots(fq, others, factor)));
        points
    }

    pub fn all(mut self) -> Vec<Vec<u32>> {
        let (fq, mut points) = (self.fq, Vec::new());
        if self.levels.len() > 1 {
            self.descend(0, &mut |others, factor| points.extend(with_roots(fq, others, factor)));
        } else if self.levels[0].iter().all(|&c| c == 0) {
            points.push(self.point);
        }
        points
    }
}

fn with_roots(fq: &Fq, others: &[u32], factor: Vec<u32>) -> impl Iterator<Item = Vec<u32>> {
    roots::all(fq, factor).into_iter().map(move |t| [others, &[t]].concat())
}

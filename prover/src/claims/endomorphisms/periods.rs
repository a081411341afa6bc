//! The periods of a curve with one equation, as a cover of the line of its second coordinate.
//!
//! The sheets are followed along loops, and Gauss's rule integrates on each segment. No error is bounded:
//! the periods only suggest what is then proved exactly.

use super::homology;
use super::loops::loops;
use crate::algebra::complex::{Approximate, Complex, Fixed};
use crate::algebra::linear::{Vector, determinant};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::{Rationals, Ring};
use crate::control::{Controller, Needed, Searched, Stop};
use crate::curves::Model;
use crate::curves::form::{self, Monomial};
use crate::flint::{Matrix, complex_roots, factor_polynomial};
use std::f64::consts::PI;

const SHEETS: Stop = Stop::Unlucky("the precision was too low to keep the sheets apart");

pub struct Periods<R: Ring> {
    /// For each differential, its integrals over a basis of the homology.
    pub rows: Vec<Vector<R>>,
    pub intersections: Matrix,
}

/// The affine equation, by the powers of the last coordinate. A square is completed, which multiplies the
/// differentials by 1/2.
fn equation(model: &Model) -> Vec<Poly<Rationals>> {
    let (ring, mut f) = (Polys(Rationals), vec![Vec::new(); 5]);
    for (m, c) in &model.equations[0].terms {
        f[m[2] as usize] = ring.add_scaled(
            f[m[2] as usize].clone(),
            &c.into(),
            &ring.pow(&ring.variable(), m[1].into()),
        );
    }
    match &Polys(ring).trim(f)[..] {
        [c, b, a] => vec![
            ring.sub(&ring.scaled(ring.mul(a, c), &4.into()), &ring.mul(b, b)),
            Vec::new(),
            ring.one(),
        ],
        f => f.to_vec(),
    }
}

/// Where two sheets meet or one goes to infinity: the roots of the determinant of Bézout's matrix.
fn branch_points(f: &[Poly<Rationals>], bits: u32) -> Vec<Complex> {
    let (ring, n) = (Polys(Rationals), f.len() - 1);
    let slope = [Polys(ring).derivative(f), vec![Vec::new()]].concat();
    let entry = |i: usize, j: usize| {
        let term = |k: usize| {
            ring.sub(
                &ring.mul(&f[j + k + 1], &slope[i - k]),
                &ring.mul(&f[i - k], &slope[j + k + 1]),
            )
        };
        (0..=i.min(n - 1 - j)).fold(Vec::new(), |sum, k| ring.add(&sum, &term(k)))
    };
    let rows: Vec<Vec<Poly<Rationals>>> =
        (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect();
    let factors = factor_polynomial(&Rationals::clear_denominators(&determinant(&ring, &rows)));
    factors.iter().flat_map(|(factor, _)| complex_roots(factor, bits)).collect()
}

/// The nodes and weights of Gauss's rule on [0, 1].
///
/// FLINT's Legendre roots round otherwise, and the last bits of the periods decide which basis of the ring
/// a statement names, and so its digest. They are also slower at the precision of hardware floats.
fn gauss<R: Approximate>(ring: &R, n: usize) -> Option<Vec<[R::El; 2]>> {
    let ratios: Vector<R> =
        (1..n as i64).map(|k| ring.rational(&(k, k + 1).into())).collect::<Option<_>>()?;
    let half = ring.float(0.5, 0.0);
    let mut upper = Vec::new();
    for i in 0..n / 2 {
        let (mut x, mut weight) =
            (ring.float((PI * (i as f64 + 0.75) / (n as f64 + 0.5)).cos(), 0.0), ring.one());
        for _ in 0..ring.bits().ilog2() {
            let (mut before, mut value) = (ring.one(), x.clone());
            for ratio in &ratios {
                let product = ring.mul(&x, &value);
                before = ring.add(&product, &ring.mul(ratio, &ring.sub(&product, &before)));
                std::mem::swap(&mut before, &mut value);
            }
            // The derivative is n·(P_{n−1} − x·P_n)/(1 − x²).
            let inverse = ring
                .inv(&ring.mul(&ring.small(n as i64), &ring.sub(&before, &ring.mul(&x, &value))))?;
            let reciprocal = ring.mul(&ring.sub(&ring.one(), &ring.mul(&x, &x)), &inverse);
            (x, weight) =
                (ring.sub(&x, &ring.mul(&value, &reciprocal)), ring.mul(&reciprocal, &inverse));
        }
        upper.push([ring.mul(&ring.add(&ring.one(), &x), &half), weight]);
    }
    let lower = upper.iter().map(|[x, weight]| [ring.sub(&ring.one(), x), weight.clone()]);
    Some(lower.chain(upper.iter().rev().cloned()).collect())
}

/// The points above one point of the line.
#[derive(Clone)]
struct Fibre<R: Ring> {
    x: R::El,
    sheets: Vector<R>,
    /// The sheets' slopes, from the last move.
    slopes: Vector<R>,
}

struct Cover<R: Approximate> {
    ring: R,
    equation: Vec<Poly<R>>,
    numerators: Vec<Monomial>,
    rule: Vec<[R::El; 2]>,
}

impl<R: Approximate> Cover<R> {
    /// Weierstrass's iteration for all the sheets at once. Returns the reciprocals of the last derivative.
    fn settle(&self, Fibre { x, sheets, .. }: &mut Fibre<R>, steps: u32) -> Searched<Vector<R>> {
        let (ring, polys) = (&self.ring, Polys(self.ring.clone()));
        let f: Poly<R> = self.equation.iter().map(|c| polys.evaluate(c, x)).collect();
        let mut converged = false;
        for _ in 0..steps {
            let differences = |i: usize| {
                sheets[..i]
                    .iter()
                    .chain(&sheets[i + 1..])
                    .map(|y| ring.sub(&sheets[i], y))
                    .collect()
            };
            let differences: Vec<Vector<R>> = (0..sheets.len()).map(differences).collect();
            let reciprocal = |list: &Vector<R>| {
                ring.inv(
                    &list.iter().fold(f[sheets.len()].clone(), |product, d| ring.mul(&product, d)),
                )
            };
            let reciprocals: Vector<R> =
                differences.iter().map(reciprocal).collect::<Option<_>>().ok_or(SHEETS)?;
            if converged {
                return Ok(reciprocals);
            }
            converged = true;
            for ((y, reciprocal), differences) in
                sheets.iter_mut().zip(&reciprocals).zip(&differences)
            {
                let step = ring.mul(&polys.evaluate(&f, y), reciprocal);
                let nearest = differences
                    .iter()
                    .min_by(|a, b| ring.rough_size(a).total_cmp(&ring.rough_size(b)))
                    .or_bug("there is only one sheet")?;
                converged &= ring.size(&step) < ring.size(nearest) - f64::from(ring.bits()) / 2.0;
                *y = ring.sub(y, &step);
            }
        }
        Err(SHEETS)
    }

    fn start(&self, x: R::El) -> Searched<Fibre<R>> {
        let (ring, n) = (&self.ring, self.equation.len() - 1);
        let sizes: Vec<f64> =
            self.equation.iter().map(|c| ring.size(&Polys(ring.clone()).evaluate(c, &x))).collect();
        let radius =
            (0..n).map(|k| (sizes[k] - sizes[n]) / (n - k) as f64).fold(f64::MIN, f64::max).ceil()
                as i32;
        let scale =
            ring.dyadic(&(rug::Integer::from(1) << radius.max(0)), radius.min(0).unsigned_abs());
        let sheets = (0..n as u64)
            .map(|k| ring.mul(&scale, &ring.pow(&ring.float(0.4, 0.9), k + 1)))
            .collect();
        let mut fibre = Fibre { x, sheets, slopes: vec![R::El::default(); n] };
        self.settle(&mut fibre, 200 + ring.bits()).map(|_| fibre)
    }

    fn advance(&self, fibre: &mut Fibre<R>, x: R::El) -> Searched<Vector<R>> {
        let (ring, before) = (&self.ring, fibre.sheets.clone());
        let step = ring.sub(&x, &fibre.x);
        ring.add_multiple(&mut fibre.sheets, &step, &fibre.slopes);
        fibre.x = x;
        let (reciprocals, inverse) =
            (self.settle(fibre, 6 + ring.bits().ilog2())?, ring.inv(&step).ok_or(SHEETS)?);
        fibre.slopes = fibre
            .sheets
            .iter()
            .zip(&before)
            .map(|(y, before)| ring.mul(&ring.sub(y, before), &inverse))
            .collect();
        Ok(reciprocals)
    }

    /// Moves the fibre along a path, and returns the differentials' integrals on each sheet.
    fn integrate(&self, fibre: &mut Fibre<R>, path: &[R::El]) -> Searched<Vec<Vector<R>>> {
        let ring = &self.ring;
        let mut integrals = vec![vec![R::El::default(); self.numerators.len()]; fibre.sheets.len()];
        for ends in path.windows(2) {
            let length = ring.sub(&ends[1], &ends[0]);
            for [node, weight] in &self.rule {
                let reciprocals =
                    self.advance(fibre, ring.add(&ends[0], &ring.mul(node, &length)))?;
                let weight = ring.mul(weight, &length);
                let mut values: Vector<R> = self
                    .numerators
                    .iter()
                    .map(|m| ring.mul(&weight, &ring.pow(&fibre.x, m[1].into())))
                    .collect();
                for ((sums, y), reciprocal) in
                    integrals.iter_mut().zip(&fibre.sheets).zip(&reciprocals)
                {
                    values
                        .iter_mut()
                        .zip(&self.numerators)
                        .filter(|(_, m)| m[2] == 1)
                        .for_each(|(value, _)| *value = ring.mul(&weight, y));
                    ring.add_multiple(sums, reciprocal, &values);
                }
            }
        }
        self.advance(fibre, path.last().or_bug("a path is empty")?.clone()).map(|_| integrals)
    }
}

pub fn periods<R: Approximate>(
    ring: &R,
    model: &Model,
    control: &Controller,
) -> Searched<Periods<R>> {
    let (exact, plane) = (equation(model), Fixed(ring.bits() + 16));
    let convert = |path: &[Complex]| -> Vector<R> {
        path.iter()
            .map(|[re, im]| {
                ring.add(
                    &ring.dyadic(re, plane.0),
                    &ring.mul(&ring.float(0.0, 1.0), &ring.dyadic(im, plane.0)),
                )
            })
            .collect()
    };
    let cover = Cover {
        ring: ring.clone(),
        equation: exact
            .iter()
            .map(|f| f.iter().map(|c| ring.integer(c.numer())).collect())
            .collect(),
        numerators: form::monomials(&model.weights, model.canonical_degree()),
        // Each node gains 3.8 bits on these segments.
        rule: gauss(ring, 2 * (ring.bits() as usize * 10 / 76 + 1))
            .or_unlucky("the precision was too low for Gauss's rule")?,
    };
    let loops = loops(plane, &branch_points(&exact, plane.0))?;
    let base = loops.first().and_then(|first| convert(&first.ray[..1]).pop());
    let start = cover.start(base.or_bug("there is no loop")?)?;
    let (mut permutations, mut edges): (Vec<Vec<usize>>, Vec<Vector<R>>) = Default::default();
    for round in &loops {
        control.proceed()?;
        let mut fibre = start.clone();
        let ray = cover.integrate(&mut fibre, &convert(&round.ray))?;
        let before = fibre.sheets.clone();
        let square = cover.integrate(&mut fibre, &convert(&round.square))?;
        let distance = |y: &R::El, i: &usize| ring.rough_size(&ring.sub(y, &before[*i]));
        let nearest =
            |y: &R::El| (0..before.len()).min_by(|i, j| distance(y, i).total_cmp(&distance(y, j)));
        let permutation: Vec<usize> =
            fibre.sheets.iter().map(nearest).collect::<Option<_>>().or_bug("there is no sheet")?;
        for (i, mut edge) in square.into_iter().enumerate() {
            ring.add_multiple(&mut edge, &ring.one(), &ray[i]);
            ring.add_multiple(&mut edge, &ring.small(-1), &ray[permutation[i]]);
            edges.push(edge);
        }
        permutations.push(permutation);
    }
    let (cycles, intersections) = homology::basis(&permutations, model.genus as usize)?;
    let period = |cycle: &Vec<i64>, i: usize| {
        cycle.iter().zip(&edges).fold(R::El::default(), |sum, (&c, edge)| {
            ring.add(&sum, &ring.mul(&ring.small(c), &edge[i]))
        })
    };
    let rows = (0..model.genus as usize)
        .map(|i| cycles.iter().map(|cycle| period(cycle, i)).collect())
        .collect();
    Ok(Periods { rows, intersections })
}

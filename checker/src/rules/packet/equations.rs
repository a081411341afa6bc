//! The first two p-adic digits of the equations that a point of the packet satisfies.

use super::chart::Chart;
use crate::algebra::residues::Long;
use crate::algebra::ring::{Fp, Ring};
use crate::algebra::univariate::Polynomials;

pub type Element = Vec<u64>;

/// The equations u·d^p − v·d + c = 0, one in each row.
pub struct System {
    pub u: Vec<Element>,
    pub v: Vec<Element>,
    pub c: Vec<Element>,
}

impl System {
    /// Δ, N₁ and N₂ for two rows.
    pub fn minors(&self, ring: &Long, i: usize, j: usize) -> [Element; 3] {
        let minor = |(a, b): (&[Element], &[Element])| {
            ring.add(ring.mul(&a[i], &b[j]), &ring.neg(&ring.mul(&a[j], &b[i])))
        };
        [(&self.u[..], &self.v[..]), (&self.u, &self.c), (&self.v, &self.c)].map(minor)
    }

    pub fn modulo(&self, ring: &Long) -> Self {
        let [u, v, c] =
            [&self.u, &self.v, &self.c].map(|list| list.iter().map(|a| ring.element(a)).collect());
        Self { u, v, c }
    }

    /// The gcd of the ring's modulus with the eliminants of all pairs of rows.
    pub fn common_roots(&self, fp: Fp, ring: &Long, modulus: &[u64]) -> Element {
        let pairs = (0..self.u.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
        pairs.fold(modulus.to_vec(), |gcd, (i, j)| {
            Polynomials(fp).gcd(gcd, eliminant(ring, fp.p(), &self.minors(ring, i, j)))
        })
    }
}

/// N₁^p − N₂·Δ^(p−1).
pub fn eliminant(ring: &Long, p: u64, [delta, first, second]: &[Element; 3]) -> Element {
    ring.add(ring.pow(first, p), &ring.neg(&ring.mul(second, &ring.pow(delta, p - 1))))
}

fn apply(ring: &Long, matrix: &[Vec<u64>], vector: &[Element]) -> Vec<Element> {
    let row = |row: &Vec<u64>| {
        row.iter().zip(vector).fold(Vec::new(), |sum, (c, a)| ring.add(sum, &ring.base.scale(a, c)))
    };
    matrix.iter().map(row).collect()
}

/// The system (3) over F_p[x], and κ. None unless the divisions by powers of F are exact.
pub fn first_digit(chart: &Chart, fp: Fp) -> Option<(System, Element)> {
    let (p, g, ring) = (chart.p, chart.genus, Long::polynomials(chart.p));
    let f = ring.element(&chart.branch);
    let (denominator, kappa) = (ring.pow(&f, 3 * p - 1), ring.pow(&f, p * (p - 1) / 2));
    let e: Vec<Element> = chart
        .primitives
        .iter()
        .map(|r| Polynomials(fp).exact_quotient(&ring.element(r), &denominator))
        .collect::<Option<_>>()?;
    let alpha = apply(
        &ring,
        &chart.solver,
        &ring.evaluate(&chart.numerators[..g], &ring.pow(&vec![0, 1], p)),
    );
    let constant = apply(&ring, &chart.solver, &e[..g]);
    let moved = apply(&ring, &chart.lower, &constant);
    let c = (0..g).map(|i| {
        ring.add(
            ring.pow(&constant[i], p),
            &ring.neg(&ring.mul(&kappa, &ring.add(moved[i].clone(), &e[g + i]))),
        )
    });
    let u = alpha.iter().map(|a| ring.pow(a, p)).collect();
    let v = apply(&ring, &chart.lower, &alpha).iter().map(|a| ring.mul(&kappa, a)).collect();
    Some((System { u, v, c: c.collect() }, kappa))
}

/// A conjugate of a point, modulo p².
struct Conjugate {
    x: Element,
    /// With σx = x^p + pd.
    d: Element,
    /// F(x) and its inverse.
    value: Element,
    inverse: Element,
}

impl Conjugate {
    /// The next conjugate, with ε = 0. It depends only on the residues of x, d and the inverse.
    fn next(&self, chart: &Chart, ring: &Long) -> Self {
        let x = ring.add(ring.pow(&self.x, chart.p), &ring.base.scale(&self.d, &chart.p));
        let value = ring.evaluate(std::slice::from_ref(&chart.branch), &x).concat();
        Self {
            x,
            d: ring.pow(&self.d, chart.p),
            inverse: ring.refine(&value, &ring.pow(&self.inverse, chart.p)),
            value,
        }
    }

    /// ρ, J by equation (1), and the e_i + HJ + pd·τ_i of equation (2).
    fn terms(
        &self,
        next: &Self,
        chart: &Chart,
        ring: &Long,
    ) -> (Element, Vec<Element>, Vec<Element>) {
        let (p, g, half) = (chart.p, chart.genus, ring.base.0.half());
        let ratio = ring.add(ring.integer(1), &ring.mul(&next.value, &ring.pow(&self.inverse, p)));
        let rho = ring.base.scale(&ring.mul(&ring.pow(&self.value, p.div_ceil(2)), &ratio), &half);
        let (factor, step) =
            (ring.mul(&rho, &ring.pow(&self.inverse, 7 * p / 2)), ring.base.scale(&self.d, &p));
        let derivatives =
            chart.numerators.iter().chain([&chart.branch]).map(|n| ring.base.derivative(n));
        let values = ring.evaluate(
            &chart.numerators.iter().cloned().chain(derivatives).collect::<Vec<Element>>(),
            &next.x,
        );
        let logarithmic = ring.base.scale(&ring.mul(&values[4 * g], &next.inverse), &half);
        let term = |(i, r): (usize, &Element)| {
            let bend = ring.add(ring.mul(&values[i], &logarithmic), &ring.neg(&values[2 * g + i]));
            let tau = ring.add(ring.base.scale(&ring.mul(&step, &bend), &half), &values[i]);
            ring.add(ring.mul(&factor, r), &ring.mul(if i < g { &self.d } else { &step }, &tau))
        };
        let sums: Vec<Element> =
            ring.evaluate(&chart.primitives, &self.x).iter().enumerate().map(term).collect();
        let j = apply(ring, &chart.solver, &sums[..g]);
        let right = apply(ring, &chart.lower, &j)
            .into_iter()
            .zip(&sums[g..])
            .map(|(a, b)| ring.add(a, b))
            .collect();
        (rho, j, right)
    }
}

/// The system (4) modulo a square-free monic polynomial, for residues x and d that solve (3). Its u and v are
/// given. None if F(x) is no unit, or if they do not solve (3) after all.
pub fn second_digit(
    chart: &Chart,
    fp: Fp,
    modulus: &[u64],
    [x, d]: [Element; 2],
    [u, v]: [Vec<Element>; 2],
) -> Option<System> {
    let (p, small, ring) =
        (chart.p, Long::modulo(chart.p, modulus), Long::modulo(chart.p * chart.p, modulus));
    let value = small.evaluate(std::slice::from_ref(&chart.branch), &x).concat();
    let point =
        Conjugate { x, d, inverse: Polynomials(fp).inverse_modulo(&value, modulus)?, value };
    let first = point.next(chart, &ring);
    let second = first.next(chart, &ring);
    let ((_, _, right), (rho, j, _)) = (
        first.terms(&second, chart, &ring),
        second.terms(&second.next(chart, &ring), chart, &ring),
    );
    let kappa = ring.neg(&ring.mul(&rho, &second.inverse));
    let digit = |(j, right): (Element, &Element)| {
        ring.add(j, &ring.mul(&kappa, right))
            .iter()
            .map(|c| (c % p == 0).then_some(c / p))
            .collect()
    };
    Some(System { u, v, c: j.into_iter().zip(&right).map(digit).collect::<Option<_>>()? })
}

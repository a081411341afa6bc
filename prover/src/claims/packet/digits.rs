//! The equations (3) and (4) of `docs/rules-packets.md`, for the first two digits of a point of the packet.

use super::kedlaya::Chart;
use crate::algebra::long::Long;
use crate::algebra::ring::Ring;
use crate::control::{Needed, Searched, Stop};

pub const INEXACT: Stop = Stop::Unlucky("a division in the equations of the sieve is not exact");

pub type Element = Vec<u64>;
/// The u, v and c of one equation u·d^p − v·d + c = 0.
pub type Row = [Element; 3];

/// Δ, N₁ and N₂.
pub fn minors(ring: &Long, a: &Row, b: &Row) -> Row {
    [(0, 1), (0, 2), (1, 2)]
        .map(|(i, j)| ring.sub(&ring.mul(&a[i], &b[j]), &ring.mul(&b[i], &a[j])))
}

pub fn eliminant(ring: &Long, p: u64, [delta, first, second]: &Row) -> Element {
    ring.sub(&ring.pow(first, p), &ring.mul(second, &ring.pow(delta, p - 1)))
}

/// The roots of a monic polynomial at which every two rows have a solution.
pub fn solvable(p: u64, rows: &[Row], monic: &[u64]) -> Element {
    let ring = Long::new(p, Some(monic));
    let rows: Vec<Row> = rows.iter().map(|row| row.each_ref().map(|a| ring.reduce(a))).collect();
    let pairs = (0..rows.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
    pairs.fold(monic.to_vec(), |gcd, (i, j)| {
        ring.flint().gcd(&gcd, &eliminant(&ring, p, &minors(&ring, &rows[i], &rows[j])))
    })
}

fn combine(ring: &Long, columns: &[Vec<u64>], vector: &[Element]) -> Vec<Element> {
    let entry = |i: usize| {
        columns.iter().zip(vector).fold(Vec::new(), |sum, (column, a)| {
            ring.polys.add_scaled(sum, &(column[i] % ring.flint().0), a)
        })
    };
    (0..columns.len()).map(entry).collect()
}

/// A quotient modulo a prime, if it is exact.
pub fn exact_quotient(ring: &Long, a: &[u64], b: &[u64]) -> Option<Element> {
    let scale = ring.polys.0.inv(b.last()?)?;
    let (quotient, remainder) = ring.flint().div_rem(a, &ring.polys.scaled(b.to_vec(), &scale));
    remainder.is_empty().then(|| ring.polys.scaled(quotient, &scale))
}

impl Chart {
    pub fn kappa(&self) -> Element {
        Long::new(self.p, None).pow(&self.f, self.p * (self.p - 1) / 2)
    }

    /// The rows of (3), over F_p[x].
    pub fn first_digit(&self) -> Searched<Vec<Row>> {
        let (p, g, ring, kappa) = (self.p, self.genus, Long::new(self.p, None), self.kappa());
        let denominator = ring.pow(&self.f, 3 * p - 1);
        let e: Vec<Element> = self
            .primitives
            .iter()
            .map(|r| exact_quotient(&ring, r, &denominator))
            .collect::<Option<_>>()
            .ok_or(INEXACT)?;
        let alpha = combine(
            &ring,
            &self.solver,
            &self.numerators[..g].iter().map(|n| ring.pow(n, p)).collect::<Vec<Element>>(),
        );
        let constant = combine(&ring, &self.solver, &e[..g]);
        let [v, c] = [&alpha, &constant].map(|vector| combine(&ring, &self.lower, vector));
        let row = |i: usize| {
            [
                ring.pow(&alpha[i], p),
                ring.mul(&kappa, &v[i]),
                ring.sub(
                    &ring.pow(&constant[i], p),
                    &ring.mul(&kappa, &ring.add(&c[i], &e[g + i])),
                ),
            ]
        };
        Ok((0..g).map(row).collect())
    }

    /// G₀/p modulo a square-free monic polynomial, for residues x and d that solve (3).
    pub fn second_digit(
        &self,
        monic: &[u64],
        mut x: Element,
        mut d: Element,
    ) -> Searched<Vec<Element>> {
        let (p, g, field, ring) = (
            self.p,
            self.genus,
            Long::new(self.p, Some(monic)),
            Long::new(self.p * self.p, Some(monic)),
        );
        let (polys, half) =
            (ring.polys, ring.polys.0.inv(&2).or_bug("the prime of a sieve is even")?);
        let mut inverse = field
            .inv(&field.evaluate(&self.f, &x))
            .or_unlucky("a class of the sieve holds a Weierstrass point")?;
        // x, d, F and 1/F at σP, σ²P and σ³P.
        let conjugates = [0; 3].map(|_| {
            (x, d) = (polys.add_scaled(ring.pow(&x, p), &p, &d), ring.pow(&d, p));
            let (value, rough) = (ring.evaluate(&self.f, &x), ring.pow(&inverse, p));
            inverse = ring.mul(&rough, &ring.sub(&ring.small(2), &ring.mul(&value, &rough)));
            [x.clone(), d.clone(), value, inverse.clone()]
        });
        // ρ, and the e_i + d·τ_i or e_i + pd·τ_i for the first so many i.
        let terms = |k: usize, count: usize| {
            let ([x, d, value, inverse], [next, _, next_value, next_inverse]) =
                (&conjugates[k], &conjugates[k + 1]);
            let mean = polys
                .scaled(ring.add(&ring.one(), &ring.mul(next_value, &ring.pow(inverse, p))), &half);
            let rho = ring.mul(&ring.pow(value, p.div_ceil(2)), &mean);
            let (factor, step) =
                (ring.mul(&rho, &ring.pow(inverse, (7 * p - 1) / 2)), polys.scaled(d.clone(), &p));
            let logarithmic = polys.scaled(
                ring.mul(&ring.evaluate(&polys.derivative(&self.f), next), next_inverse),
                &half,
            );
            let term = |i: usize| {
                let [n, slope] =
                    [self.numerators[i].clone(), polys.derivative(&self.numerators[i])]
                        .map(|n| ring.evaluate(&n, next));
                let tau = polys.add_scaled(
                    n.clone(),
                    &half,
                    &ring.mul(&step, &ring.sub(&ring.mul(&n, &logarithmic), &slope)),
                );
                ring.add(
                    &ring.mul(&factor, &ring.evaluate(&self.primitives[i], x)),
                    &ring.mul(if i < g { d } else { &step }, &tau),
                )
            };
            let terms: Vec<Element> = (0..count).map(term).collect();
            (rho, terms)
        };
        let ((_, first), (rho, second)) = (terms(0, 2 * g), terms(1, g));
        let (kappa, moved) = (
            ring.mul(&rho, &conjugates[1][3]),
            combine(&ring, &self.lower, &combine(&ring, &self.solver, &first[..g])),
        );
        let digit = |(i, j): (usize, &Element)| {
            ring.sub(j, &ring.mul(&kappa, &ring.add(&first[g + i], &moved[i])))
                .iter()
                .map(|c| (c % p == 0).then_some(c / p).ok_or(INEXACT))
                .collect()
        };
        combine(&ring, &self.solver, &second).iter().enumerate().map(digit).collect()
    }
}

//! Systems of equations u·d^p − v·d + c = 0 in one unknown d, such as (3) and (4).
//!
//! Two rows give both d and d^p by Cramer's rule, and the one must be the p-th power of the other. The
//! *eliminant* of the rows says that with no denominator, so it vanishes where they have a solution (Lemma 6).

use crate::algebra::residues::{Long, Polynomial};
use crate::algebra::ring::{Fp, Ring};
use crate::algebra::univariate::Polynomials;

/// All the roots of a monic polynomial over F_p at once. An element of F_p[x] modulo the polynomial has
/// a value at each root, so one computation in that ring stands for one at every root.
pub struct Roots<'a> {
    pub fp: Fp,
    pub polynomial: &'a [u64],
    pub ring: Long,
}

impl<'a> Roots<'a> {
    /// For a monic polynomial of positive degree.
    pub fn of(fp: Fp, polynomial: &'a [u64]) -> Self {
        Self { fp, polynomial, ring: Long::modulo(fp.p(), polynomial) }
    }

    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }
}

/// The equation u·d^p − v·d + c = 0. Its coefficients are functions of x.
pub struct Row {
    pub u: Polynomial,
    pub v: Polynomial,
    pub c: Polynomial,
}

/// The minors of two rows. By Lemma 6, a solution of both has Δ·d = N₁ and Δ·d^p = N₂.
pub struct Minors {
    /// Δ.
    pub denominator: Polynomial,
    /// N₁.
    pub numerator_of_d: Polynomial,
    /// N₂.
    pub numerator_of_d_to_p: Polynomial,
}

impl Minors {
    pub fn of(ring: &Long, first: &Row, second: &Row) -> Self {
        Self {
            denominator: ring
                .subtract(ring.mul(&first.u, &second.v), &ring.mul(&second.u, &first.v)),
            numerator_of_d: ring
                .subtract(ring.mul(&first.u, &second.c), &ring.mul(&second.u, &first.c)),
            numerator_of_d_to_p: ring
                .subtract(ring.mul(&first.v, &second.c), &ring.mul(&second.v, &first.c)),
        }
    }

    /// N₁^p − N₂·Δ^(p−1). It vanishes where the two rows have a solution, as both terms are (Δ·d)^p.
    pub fn eliminant(&self, ring: &Long, p: u64) -> Polynomial {
        let from_d = ring.pow(&self.numerator_of_d, p);
        let from_d_to_p = ring.mul(&self.numerator_of_d_to_p, &ring.pow(&self.denominator, p - 1));
        ring.subtract(from_d, &from_d_to_p)
    }
}

/// One row for each differential with poles, so g ≥ 2 of them.
pub struct System {
    pub rows: Vec<Row>,
}

impl System {
    /// A system over F_p[x], with x confined to some roots.
    pub fn at(&self, roots: &Roots) -> Self {
        let mut rows = Vec::new();
        for row in &self.rows {
            rows.push(Row {
                u: roots.ring.element(&row.u),
                v: roots.ring.element(&row.v),
                c: roots.ring.element(&row.c),
            });
        }
        Self { rows }
    }

    /// For a system at some roots: the gcd of their polynomial with the eliminants of all pairs of rows.
    /// It keeps each root at which the system has a solution.
    pub fn gcd_of_eliminants(&self, roots: &Roots) -> Polynomial {
        let mut gcd = roots.polynomial.to_vec();
        for (index, second) in self.rows.iter().enumerate() {
            for first in &self.rows[..index] {
                let minors = Minors::of(&roots.ring, first, second);
                let eliminant = minors.eliminant(&roots.ring, roots.fp.p());
                gcd = Polynomials(roots.fp).gcd(gcd, eliminant);
            }
        }
        gcd
    }
}

/// The monic part of a non-zero polynomial that has no root in common with another non-zero one.
pub fn without_roots_of(fp: Fp, mut polynomial: Polynomial, other: &[u64]) -> Polynomial {
    let polynomials = Polynomials(fp);
    // A root may be repeated, so one division need not remove it.
    loop {
        let common = polynomials.monic(&polynomials.gcd(polynomial.clone(), other.to_vec()));
        if common.len() == 1 {
            return polynomials.monic(&polynomial);
        }
        polynomial = polynomials.quotient(polynomial, &common);
    }
}

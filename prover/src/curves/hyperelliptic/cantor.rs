//! Cantor's algorithm on Y² = F(X) over F_p, with two rational points ∞₊ and ∞₋ at infinity.

use crate::algebra::group::Group;
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::Ring;
use crate::algebra::word::Zn;

/// The class of div(u, v) + plus·∞₊ + minus·∞₋, where `minus` makes the degree zero. It is reduced,
/// and then unique, when plus ≥ −⌈g/2⌉ and minus ≥ −⌊g/2⌋.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Class {
    pub u: Poly<Zn>,
    pub v: Poly<Zn>,
    pub plus: i32,
}

impl Class {
    pub fn minus(&self) -> i32 {
        -degree(&self.u) - self.plus
    }
}

pub fn degree(a: &[u64]) -> i32 {
    a.len() as i32 - 1
}

pub struct Cantor {
    pub ring: Polys<Zn>,
    pub genus: i32,
    pub branch: Poly<Zn>,
    /// The polynomial part of Y at ∞₊.
    root: Poly<Zn>,
}

impl Cantor {
    /// F has degree 2g + 2, and its leading coefficient is the square of `top`.
    pub fn new(fp: Zn, branch: Poly<Zn>, top: u64) -> Option<Self> {
        let weight = branch.len() / 2;
        let half = fp.inv(&fp.add(&top, &top))?;
        let mut root = vec![0; weight + 1];
        root[weight] = top;
        for i in (0..weight).rev() {
            let known = fp.dot(root[i + 1..weight].iter().zip(root[i + 1..weight].iter().rev()));
            root[i] = fp.mul(&fp.sub(&branch[weight + i], &known), &half);
        }
        Some(Self { ring: Polys(fp), genus: weight as i32 - 1, branch, root })
    }

    /// The polynomial congruent to v modulo u that is closest to Y at ∞₊, or at ∞₋.
    pub fn closest(&self, a: &Class, plus: bool) -> Poly<Zn> {
        let ring = &self.ring;
        let root = if plus { self.root.clone() } else { ring.neg(&self.root) };
        ring.sub(&root, &ring.rem(ring.sub(&root, &a.v), &a.u))
    }

    /// The order of the pole at ∞₊ of Y − v, given the degree of its norm.
    pub fn pole(&self, v: &Poly<Zn>, norm_degree: i32) -> i32 {
        if *v == self.root {
            norm_degree - self.genus - 1
        } else {
            degree(&self.ring.sub(&self.root, v))
        }
    }

    pub fn norm(&self, v: &Poly<Zn>) -> Poly<Zn> {
        self.ring.sub(&self.branch, &self.ring.mul(v, v))
    }

    /// The reduced form of a class. Each step subtracts the divisor of a function Y − v.
    pub fn reduce(&self, mut a: Class) -> Class {
        let ring = &self.ring;
        loop {
            let (low_plus, low_minus) =
                (a.plus < -(self.genus + 1) / 2, a.minus() < -self.genus / 2);
            if !low_plus && !low_minus {
                return a;
            }
            let v = if degree(&a.u) > self.genus + 1 {
                std::mem::take(&mut a.v)
            } else {
                self.closest(&a, low_minus)
            };
            let norm = self.norm(&v);
            let pole = self.pole(&v, degree(&norm));
            let u = ring.monic(ring.quotient(norm, &a.u)).expect("F is not a square");
            a = Class { v: ring.rem(ring.neg(&v), &u), plus: a.plus + pole - degree(&u), u };
        }
    }
}

impl Group for Cantor {
    type El = Class;

    fn zero(&self) -> Class {
        Class { u: vec![1], v: Vec::new(), plus: 0 }
    }

    fn neg(&self, a: &Class) -> Class {
        self.reduce(Class { u: a.u.clone(), v: self.ring.neg(&a.v), plus: a.minus() })
    }

    fn add(&self, a: &Class, b: &Class) -> Class {
        let ring = &self.ring;
        // d = s·u_a + t·(v_a + v_b) modulo u_b is the part of the sum that consists of whole fibres.
        let (common, s) = ring.half_xgcd(&b.u, &a.u);
        let step = ring.mul(&s, &ring.sub(&b.v, &a.v));
        if common.len() == 1 {
            let v = ring.add(&a.v, &ring.mul(&a.u, &ring.rem(step, &b.u)));
            return self.reduce(Class { u: ring.mul(&a.u, &b.u), v, plus: a.plus + b.plus });
        }
        let sum = ring.add(&a.v, &b.v);
        let (d, t) = ring.half_xgcd(&common, &sum);
        let mut correction = ring.mul(&t, &ring.quotient(self.norm(&a.v), &a.u));
        if !step.is_empty() {
            let factor = ring.quotient(ring.sub(&d, &ring.mul(&t, &sum)), &common);
            correction = ring.add(&correction, &ring.mul(&step, &factor));
        }
        let [u_a, u_b] = [a, b].map(|class| ring.quotient(class.u.clone(), &d));
        let u = ring.mul(&u_a, &u_b);
        let v = ring.rem(ring.add(&a.v, &ring.mul(&u_a, &ring.rem(correction, &u_b))), &u);
        self.reduce(Class { u, v, plus: a.plus + b.plus + degree(&d) })
    }
}

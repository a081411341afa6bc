//! J(F_p) for any hyperelliptic model, through a change of coordinates that moves a pair of
//! rational points to infinity. One algorithm then serves odd and even degree alike.

use super::cantor::{Cantor, Class, degree};
use super::homogenise;
use crate::algebra::group::Group;
use crate::algebra::poly::{Poly, Polys, Quotient};
use crate::algebra::ring::Ring;
use crate::algebra::word::Zn;
use crate::control::{Searched, Stop, ensure};
use crate::curves::form::Form;
use crate::curves::{Jacobian, Mumford};
use fastrand::Rng;

/// The point O is ∞₊, and Y = 2y + h.
pub struct HyperellipticJacobian {
    cantor: Cantor,
    chart: Chart,
    h: Poly<Zn>,
    /// ⌊g/2⌋·(∞₊ − ∞₋), which turns [D − gO] into the reduced form with the divisor D.
    offset: Class,
}

/// The substitution (x, z) = (x₀X + Z, X) in binary forms, or none.
#[derive(Clone, Copy)]
struct Chart {
    fp: Zn,
    x0: Option<u64>,
}

impl Chart {
    /// a(t + c).
    fn shift(&self, a: &[u64], c: u64) -> Poly<Zn> {
        let mut a = a.to_vec();
        for done in 0..a.len() {
            for i in (done + 1..a.len()).rev() {
                a[i - 1] = self.fp.add(&a[i - 1], &self.fp.mul(&c, &a[i]));
            }
        }
        a
    }

    fn reverse(&self, mut a: Poly<Zn>, degree: i32) -> Poly<Zn> {
        a.resize(degree as usize + 1, 0);
        a.reverse();
        Polys(self.fp).trim(a)
    }

    fn forward(&self, a: &[u64], degree: i32) -> Poly<Zn> {
        self.x0.map_or_else(|| a.to_vec(), |x0| self.reverse(self.shift(a, x0), degree))
    }

    fn back(&self, a: &[u64], degree: i32) -> Poly<Zn> {
        self.x0.map_or_else(
            || a.to_vec(),
            |x0| self.shift(&self.reverse(a.to_vec(), degree), self.fp.neg(&x0)),
        )
    }
}

impl HyperellipticJacobian {
    /// None if all rational points of the curve are Weierstrass points.
    pub fn new(fp: Zn, genus: u32, h: Poly<Zn>, branch: &[u64]) -> Option<Self> {
        let top = 2 * genus as usize + 2;
        let split = |x0: Option<u64>| {
            let value = x0.map_or_else(
                || branch.get(top).copied().unwrap_or(0),
                |x| Polys(fp).evaluate(branch, &x),
            );
            Some((Chart { fp, x0 }, fp.sqrt(value).filter(|&root| root != 0)?))
        };
        let (chart, root) =
            [None].into_iter().chain((0..fp.modulus()).map(Some)).find_map(split)?;
        let cantor = Cantor::new(fp, chart.forward(branch, top as i32), root)?;
        let offset = Class { plus: cantor.genus / 2, ..cantor.zero() };
        Some(Self { cantor, chart, h, offset })
    }

    /// The point [D − dO], where D is cut out by the binary form u of degree d and by Y − v.
    fn class(&self, u: &[u64], d: i32, v: &[u64]) -> Option<Class> {
        let (ring, weight) = (&self.cantor.ring, self.cantor.genus + 1);
        let (u, v) = (ring.monic(self.chart.forward(u, d))?, self.chart.forward(v, weight));
        let (norm, at_infinity) = (self.cantor.norm(&v), d - degree(&u));
        if degree(&norm) + at_infinity > 2 * weight || !ring.rem(norm.clone(), &u).is_empty() {
            return None;
        }
        let at_plus = if self.cantor.pole(&v, degree(&norm)) < weight { at_infinity } else { 0 };
        Some(Class { v: ring.rem(v, &u), u, plus: at_plus - d })
    }

    /// The binary forms u and v, and the degree of u, for div(a.u, a.v) + n·∞₊, or − n·∞₋ if n < 0.
    fn forms(&self, a: &Class, n: i32) -> (Poly<Zn>, i32, Poly<Zn>) {
        let v = if n == 0 { a.v.clone() } else { self.cantor.closest(a, n > 0) };
        let d = degree(&a.u) + n.abs();
        (self.chart.back(&a.u, d), d, self.chart.back(&v, self.cantor.genus + 1))
    }

    /// The value of y where Y = v.
    fn y(&self, v: &Poly<Zn>) -> Poly<Zn> {
        let ring = &self.cantor.ring;
        ring.scaled(ring.sub(v, &self.h), &ring.0.modulus().div_ceil(2))
    }
}

impl Group for HyperellipticJacobian {
    type El = Class;

    fn zero(&self) -> Class {
        self.cantor.zero()
    }
    fn neg(&self, a: &Class) -> Class {
        self.cantor.neg(a)
    }
    fn add(&self, a: &Class, b: &Class) -> Class {
        self.cantor.add(a, b)
    }
}

impl Jacobian for HyperellipticJacobian {
    /// From the zeros of a random function Y − v, takes those over one extension field.
    fn random(&self, rng: &mut Rng) -> Class {
        let (ring, fp, genus) = (&self.cantor.ring, self.chart.fp, self.cantor.genus);
        let mut sum = self.zero();
        for _ in 0..3 {
            let v = ring.trim((0..genus + 2).map(|_| fp.random(rng)).collect());
            let Some(norm) = ring.monic(self.cantor.norm(&v)).filter(|norm| norm.len() > 1) else {
                continue;
            };
            let algebra = Quotient::new(&fp, &norm);
            let frobenius = (0..rng.i32(1..=genus))
                .fold(algebra.generator(), |t, _| algebra.pow(&t, fp.modulus()));
            let u = ring.gcd(norm, ring.sub(&frobenius, &ring.variable()));
            let plus = rng.i32(-1..=1) - degree(&u) / 2;
            sum = self.add(&sum, &self.cantor.reduce(Class { v: ring.rem(v, &u), u, plus }));
        }
        sum
    }

    fn import(&self, pair: &[Form<u64>; 2], zeros: u32) -> Option<Class> {
        let (ring, fp, weight) = (&self.cantor.ring, self.chart.fp, self.cantor.genus as u32 + 1);
        // Each form as a polynomial in x, and the coefficient of y.
        let parts = |f: &Form<u64>| {
            let (mut a, mut c) = (vec![0; f.degree as usize + 1], 0);
            f.terms.iter().for_each(|&(m, value)| {
                *(if m[2] == 0 { &mut a[m[1] as usize] } else { &mut c }) = value
            });
            (ring.trim(a), c)
        };
        let [first, second] = pair;
        if first.degree != zeros || zeros > weight || second.degree != weight {
            return None;
        }
        let (mut first, mut second) = (parts(first), parts(second));
        if second.1 == 0 {
            std::mem::swap(&mut first, &mut second);
        }
        let y = ring.scaled(second.0, &fp.neg(&fp.inv(&second.1)?));
        let u = ring.add_scaled(first.0, &first.1, &y);
        let class = self.class(&u, zeros as i32, &ring.add_scaled(self.h.clone(), &2, &y))?;
        Some(self.cantor.reduce(Class { plus: class.plus + zeros as i32 / 2, ..class }))
    }

    fn export(&self, a: &Class) -> Searched<[Form<u64>; 2]> {
        let (ring, weight) = (&self.cantor.ring, self.cantor.genus as u32 + 1);
        let (u, d, v) = self.forms(a, a.plus - a.minus());
        let line = homogenise(&[&ring.neg(&self.y(&v)), &[1]], weight, weight);
        ensure(d > 0, Stop::Bug("a divisor was asked for the zero of J"))?;
        Ok([homogenise(&[&u], weight, d as u32), line])
    }

    fn hyperplane(&self) -> Class {
        self.cantor.reduce(Class { plus: -1, ..self.zero() })
    }

    fn affine_point(&self, rng: &mut Rng) -> Option<(Mumford, Class)> {
        let (ring, fp) = (&self.cantor.ring, self.chart.fp);
        let x = fp.random(rng);
        let root = fp.sqrt(
            ring.evaluate(&self.chart.back(&self.cantor.branch, 2 * self.cantor.genus + 2), &x),
        )?;
        let (u, v) =
            (vec![fp.neg(&x), 1], ring.constant(if rng.bool() { root } else { fp.neg(&root) }));
        let class = self.cantor.reduce(self.class(&u, 1, &v)?);
        Some((Mumford { coordinates: vec![ring.rem(self.y(&v), &u)], u }, class))
    }

    fn mumford(&self, a: &Class) -> Option<Mumford> {
        let (ring, genus) = (&self.cantor.ring, self.cantor.genus);
        let a = self.add(a, &self.offset);
        let (u, _, v) = self.forms(&a, a.plus + (genus + 1) / 2 - a.minus() - genus / 2);
        let u = ring.monic(u).filter(|u| degree(u) == genus)?;
        Some(Mumford { coordinates: vec![ring.rem(self.y(&v), &u)], u })
    }
}

//! The group J(F_p) of any model, by linear algebra: "Arithmetic modulo p" in `docs/rules.md`.

use super::GoodPrime;
use crate::algebra::form::Form;
use crate::algebra::linear::{Subspace, Vector, combine};

/// W(m, D): all forms of degree m that vanish on an effective divisor D.
#[derive(Clone)]
pub struct Vanishing {
    m: u32,
    space: Subspace,
    /// The degree of D.
    zeros: u32,
}

impl Vanishing {
    pub fn zeros(&self) -> u32 {
        self.zeros
    }
}

/// The point [kH − E], held as W(n, E).
#[derive(Clone)]
pub struct Point(Vanishing);

impl GoodPrime<'_> {
    /// The divisor that two forms of positive degree cut out, unless one is zero (Lemma 1).
    pub fn cut(&self, pair: &[Form<u64>; 2]) -> Option<Vanishing> {
        if pair.iter().any(|f| self.sections.is_zero(f)) {
            return None;
        }
        // With this c, m is also large enough for `class`, since deg D ≤ aδ and b ≥ 1.
        let c = (2 * self.model.genus - 1).div_ceil(self.model.degree);
        let m = pair[0].degree + pair[1].degree + c;
        let space = self.sections.ideal(pair, m);
        let zeros = (self.sections.dimension(m) - space.dimension()) as u32;
        Some(Vanishing { m, space, zeros })
    }

    /// The least that the dimension of W(m, D) can be. It is exact if mδ − deg D ≥ 2g − 1.
    fn riemann_roch(&self, m: u32, zeros: u32) -> usize {
        (m * self.model.degree + 1).saturating_sub(zeros + self.model.genus) as usize
    }

    /// W(m, D), given as the forms s such that s·v is in the target for each multiplier v.
    fn quotient(
        &self,
        (m, zeros): (u32, u32),
        target: &Subspace,
        multipliers: impl Iterator<Item = Form<u64>>,
    ) -> Vanishing {
        let mut space = self.sections.all(m);
        for v in multipliers {
            if space.dimension() == self.riemann_roch(m, zeros) {
                break;
            }
            space = space.preimage(&self.sections.multiples(&v, m), target);
        }
        Vanishing { m, space, zeros }
    }

    /// The same divisor in a degree that is no greater (Lemma 2).
    fn lower(&self, w: &Vanishing, m: u32) -> Vanishing {
        if m == w.m {
            return w.clone();
        }
        self.quotient((m, w.zeros), &w.space, self.sections.powers(w.m - m))
    }

    /// The dimension of the holomorphic differentials that vanish on a divisor.
    pub fn differentials(&self, w: &Vanishing) -> usize {
        self.lower(w, self.model.canonical_degree()).space.dimension()
    }

    /// A point of the curve as a divisor, if the coordinates are those of one.
    pub fn divisor_of(&self, point: &[u64]) -> Option<Vanishing> {
        let on_curve = self.equations.iter().all(|f| f.evaluate(&self.fp, point) == 0);
        let (m, all) = (self.model.n(), self.sections.all(self.model.n()));
        let values: Vec<Vector> = all
            .basis()
            .iter()
            .map(|v| vec![self.sections.form(m, v).evaluate(&self.fp, point)])
            .collect();
        let space = all.preimage(&values, &Subspace::span(self.fp, []));
        (on_curve && space.dimension() < all.dimension()).then_some(Vanishing {
            m,
            space,
            zeros: 1,
        })
    }

    /// A basis of W, from both ends in turn: neighbours tend to share further zeros, which would
    /// put off the moment when a dimension is reached.
    fn forms(&self, w: &Vanishing) -> impl Iterator<Item = Form<u64>> {
        let basis = w.space.basis();
        let index = |i: usize| if i.is_multiple_of(2) { i / 2 } else { basis.len() - 1 - i / 2 };
        (0..basis.len()).map(move |i| self.sections.form(w.m, &basis[index(i)]))
    }

    /// W(m, E), where D + E is the divisor of a form of the given degree (Lemma 3).
    fn residual(&self, v: &Vanishing, degree: u32, m: u32) -> Vanishing {
        let f = self.sections.form(degree, &self.lower(v, degree).space.basis()[0]);
        let target = self.sections.ideal(&[f], m + v.m);
        self.quotient((m, degree * self.model.degree - v.zeros), &target, self.forms(v))
    }

    /// The point [D − jH], for a divisor D of degree jδ.
    pub fn class(&self, w: &Vanishing) -> Point {
        let (k, n, j) = (self.model.k(), self.model.n(), w.zeros / self.model.degree);
        Point(self.residual(&self.lower(w, j + n - k), j + k, n))
    }

    /// The point [A − B], for divisors of one degree that is at most g.
    pub fn difference(&self, a: &Vanishing, b: &Vanishing) -> Point {
        let (k, n) = (self.model.k(), self.model.n());
        self.sum(a, &self.residual(&self.lower(b, n), 2 * k, n + k))
    }

    pub fn neg(&self, a: &Point) -> Point {
        self.class(&a.0)
    }

    /// −(a + b).
    fn neg_sum(&self, a: &Point, b: &Point) -> Point {
        self.sum(&a.0, &b.0)
    }

    /// The class of the sum of two divisors (T4).
    fn sum(&self, a: &Vanishing, b: &Vanishing) -> Point {
        let (m, zeros) = (a.m + b.m, a.zeros + b.zeros);
        let mut space = Subspace::span(self.fp, []);
        for f in self.forms(a) {
            if space.dimension() == self.riemann_roch(m, zeros) {
                break;
            }
            let map = self.sections.multiples(&f, b.m);
            b.space.basis().iter().for_each(|s| space.insert(combine(self.fp, s, &map)));
        }
        self.class(&Vanishing { m, space, zeros })
    }

    pub fn add(&self, a: &Point, b: &Point) -> Point {
        self.neg(&self.neg_sum(a, b))
    }

    /// n·a, for n > 0.
    pub fn mul(&self, a: &Point, n: u64) -> Point {
        if n <= 1 {
            return a.clone();
        }
        let half = self.mul(a, n / 2);
        let even = self.add(&half, &half);
        if n % 2 == 1 { self.add(&even, a) } else { even }
    }

    pub fn is_zero(&self, a: &Point) -> bool {
        self.lower(&a.0, self.model.k()).space.dimension() > 0
    }

    pub fn sum_is_zero(&self, a: &Point, b: &Point) -> bool {
        self.is_zero(&self.neg_sum(a, b))
    }

    pub fn equal(&self, a: &Point, b: &Point) -> bool {
        self.sum_is_zero(a, &self.neg(b))
    }
}

//! The group J(F_p) of any model, by linear algebra: "Arithmetic modulo p" in `docs/rules.md`.
//!
//! A divisor is held as the space of all forms of some degree that vanish on it. Multiplying two spaces adds
//! their divisors, and dividing the multiples of one form by a space leaves the form's other zeros.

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
    /// The degree of D.
    pub fn zeros(&self) -> u32 {
        self.zeros
    }
}

/// The point [kH − E] of J(F_p), for an effective divisor E of degree kδ.
#[derive(Clone)]
pub struct Point {
    /// W(n, E).
    divisor: Vanishing,
}

/// Divisors.
impl GoodPrime<'_> {
    /// The divisor that two forms of positive degree cut out, unless one is zero (Lemma 1).
    pub fn cut(&self, pair: &[Form<u64>; 2]) -> Option<Vanishing> {
        let sections = self.sections();
        if pair.iter().any(|form| sections.is_zero(form)) {
            return None;
        }
        // With this c, m is also large enough for `class`.
        let c = (2 * self.model().genus - 1).div_ceil(self.model().degree);
        let m = pair[0].degree + pair[1].degree + c;
        let space = sections.ideal(pair, m);
        let codimension = sections.dimension(m) - space.dimension();
        Some(Vanishing { m, space, zeros: codimension as u32 })
    }

    /// A point of the curve as a divisor, if the coordinates are those of one.
    pub fn divisor_of(&self, point: &[u64]) -> Option<Vanishing> {
        let fp = self.fp();
        if self.equations().iter().any(|equation| equation.evaluate(&fp, point) != 0) {
            return None;
        }
        // W(n, P) is the kernel of evaluation at P.
        let m = self.model().n();
        let all = self.sections().all(m);
        let mut evaluation: Vec<Vector> = Vec::new();
        for vector in all.basis() {
            evaluation.push(vec![self.sections().form(m, vector).evaluate(&fp, point)]);
        }
        let space = all.preimage(&evaluation, &Subspace::zero(fp));
        // All forms vanish where all coordinates do, and that is no point.
        if space.dimension() == all.dimension() {
            return None;
        }
        Some(Vanishing { m, space, zeros: 1 })
    }

    /// The dimension of the holomorphic differentials that vanish on a divisor.
    pub fn differentials(&self, divisor: &Vanishing) -> usize {
        self.lower(divisor, self.model().canonical_degree()).space.dimension()
    }

    /// The least that the dimension of W(m, D) can be (T3). It is exact if mδ − deg D ≥ 2g − 1.
    fn riemann_roch(&self, m: u32, zeros: u32) -> usize {
        (m * self.model().degree + 1).saturating_sub(zeros + self.model().genus) as usize
    }

    /// The forms of degree m whose product with each multiplier is in the target. The caller knows that they
    /// are W(m, D), for a divisor D with this many zeros.
    fn quotient(
        &self,
        target: &Subspace,
        multipliers: impl Iterator<Item = Form<u64>>,
        m: u32,
        zeros: u32,
    ) -> Vanishing {
        let mut space = self.sections().all(m);
        for multiplier in multipliers {
            // The space contains W(m, D), so at this dimension it is W(m, D).
            if space.dimension() == self.riemann_roch(m, zeros) {
                break;
            }
            space = space.preimage(&self.sections().multiples(&multiplier, m), target);
        }
        Vanishing { m, space, zeros }
    }

    /// The same divisor, by forms of a degree that is no greater (Lemma 2).
    fn lower(&self, divisor: &Vanishing, m: u32) -> Vanishing {
        if m == divisor.m {
            return divisor.clone();
        }
        self.quotient(&divisor.space, self.sections().powers(divisor.m - m), m, divisor.zeros)
    }

    /// A basis of W(m, D), from both ends in turn: neighbours tend to share further zeros, which would
    /// put off the moment when a dimension is reached.
    fn basis_forms(&self, divisor: &Vanishing) -> impl Iterator<Item = Form<u64>> {
        let basis = divisor.space.basis();
        (0..basis.len()).map(move |i| {
            let index = if i.is_multiple_of(2) { i / 2 } else { basis.len() - 1 - i / 2 };
            self.sections().form(divisor.m, &basis[index])
        })
    }

    /// W(m, E), where D + E is the divisor of some form of the given degree (Lemma 3).
    fn residual(&self, divisor: &Vanishing, form_degree: u32, m: u32) -> Vanishing {
        let through_divisor = self.lower(divisor, form_degree);
        let form = self.sections().form(form_degree, &through_divisor.space.basis()[0]);
        let multiples_of_form = self.sections().ideal(&[form], m + divisor.m);
        let other_zeros = form_degree * self.model().degree - divisor.zeros;
        self.quotient(&multiples_of_form, self.basis_forms(divisor), m, other_zeros)
    }

    /// The sum of two divisors, whose space is the product of theirs (T4).
    fn divisor_sum(&self, a: &Vanishing, b: &Vanishing) -> Vanishing {
        let m = a.m + b.m;
        let zeros = a.zeros + b.zeros;
        let mut space = Subspace::zero(self.fp());
        for form in self.basis_forms(a) {
            // The space lies in the product, so at this dimension it is the product.
            if space.dimension() == self.riemann_roch(m, zeros) {
                break;
            }
            let times_form = self.sections().multiples(&form, b.m);
            for vector in b.space.basis() {
                space.insert(combine(self.fp(), vector, &times_form));
            }
        }
        Vanishing { m, space, zeros }
    }
}

/// The group law.
impl GoodPrime<'_> {
    /// The point [D − jH], for a divisor D of degree jδ.
    pub fn class(&self, divisor: &Vanishing) -> Point {
        let (k, n) = (self.model().k(), self.model().n());
        let j = divisor.zeros / self.model().degree;
        // In this degree the common zeros are still just D, as Lemma 3 needs.
        let lowered = self.lower(divisor, j + n - k);
        // If a form of degree j + k has the divisor D + E, then [D − jH] = [kH − E].
        Point { divisor: self.residual(&lowered, j + k, n) }
    }

    /// The point [A − B], for divisors of one degree that is at most g.
    pub fn difference(&self, a: &Vanishing, b: &Vanishing) -> Point {
        let (k, n) = (self.model().k(), self.model().n());
        // If a form of degree 2k has the divisor B + E, then [A − B] = [A + E − 2kH].
        let residual = self.residual(&self.lower(b, n), 2 * k, n + k);
        self.class(&self.divisor_sum(a, &residual))
    }

    /// −[kH − E] is the class of E.
    pub fn neg(&self, a: &Point) -> Point {
        self.class(&a.divisor)
    }

    /// −(a + b), which is the class of the sum of their divisors.
    fn neg_sum(&self, a: &Point, b: &Point) -> Point {
        self.class(&self.divisor_sum(&a.divisor, &b.divisor))
    }

    pub fn add(&self, a: &Point, b: &Point) -> Point {
        self.neg(&self.neg_sum(a, b))
    }

    /// A positive multiple of a point.
    pub fn mul(&self, a: &Point, multiple: u64) -> Point {
        if multiple <= 1 {
            return a.clone();
        }
        let half = self.mul(a, multiple / 2);
        let even = self.add(&half, &half);
        if multiple % 2 == 1 { self.add(&even, a) } else { even }
    }

    /// [kH − E] is zero exactly when E is the divisor of a form of degree k.
    pub fn is_zero(&self, a: &Point) -> bool {
        self.lower(&a.divisor, self.model().k()).space.dimension() > 0
    }

    pub fn sum_is_zero(&self, a: &Point, b: &Point) -> bool {
        self.is_zero(&self.neg_sum(a, b))
    }

    pub fn equal(&self, a: &Point, b: &Point) -> bool {
        self.sum_is_zero(a, &self.neg(b))
    }
}

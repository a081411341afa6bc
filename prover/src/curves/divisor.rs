//! Effective divisors by linear algebra, over any field or over Q_p.

use super::graded::{Graded, Section};
use crate::algebra::linear::{Echelon, Vector};
use crate::algebra::ring::Ring;
use crate::control::{Searched, Stop};
use fastrand::Rng;

/// The number of random pairs of forms that are tried in each degree.
const TRIES: u32 = 12;

/// A divisor of degree `zeros`, as the linear conditions that it imposes on the forms of a degree.
#[derive(Clone, Debug)]
pub struct Conditions<R: Ring> {
    pub degree: u32,
    pub zeros: u32,
    pub rows: Echelon<R>,
}

impl<R: Ring> Conditions<R> {
    /// A basis of the forms that vanish on the divisor.
    pub fn sections(&self) -> Vec<Section<R>> {
        self.rows
            .kernel()
            .into_iter()
            .map(|vector| Section { degree: self.degree, vector })
            .collect()
    }
}

/// A divisor of degree `zeros`, as the common zeros of two forms.
#[derive(Clone, Debug)]
pub struct Pair<R: Ring> {
    pub forms: [Section<R>; 2],
    pub zeros: u32,
}

impl<R: Ring> Graded<R> {
    /// The conditions on s for each s·v to satisfy the functionals that come with v. They are known to
    /// say that s vanishes on a divisor of degree `zeros`, which bounds their rank.
    fn divide<'a, F: AsRef<[Vector<R>]>>(
        &self,
        degree: u32,
        zeros: u32,
        multipliers: impl Iterator<Item = (&'a Section<R>, F)>,
    ) -> Conditions<R>
    where
        R: 'a,
    {
        let mut rows = Echelon::new(&self.ring, self.dimension(degree));
        let rank = self.dimension(degree).min(zeros as usize);
        for (v, functionals) in multipliers {
            let products = self.multiples(v, degree);
            let row =
                |f: &Vector<R>| products.iter().map(|s| self.ring.dot(f.iter().zip(s))).collect();
            rows.extend_to(rank, functionals.as_ref().iter().map(row));
            if rows.rank() == rank {
                break;
            }
        }
        Conditions { degree, zeros, rows }
    }

    /// From the conditions in one degree, those in a degree that is no greater.
    pub fn lower(
        &self,
        (from, functionals): (u32, &[Vector<R>]),
        zeros: u32,
        degree: u32,
    ) -> Conditions<R> {
        // The coordinates of weight 1 have no common zero.
        let linear = (0..self.model.weights.len()).filter(|&i| self.model.weights[i] == 1);
        let power = |i: usize| self.coordinate_power(i, from - degree);
        let powers: Vec<Section<R>> =
            linear.take(if from == degree { 1 } else { usize::MAX }).map(power).collect();
        self.divide(degree, zeros, powers.iter().map(|v| (v, functionals)))
    }

    /// The divisor E with div f = D + E, where D has degree `zeros` and is cut out by the generators.
    /// It is enough that they have no further common zero on E.
    pub fn residual(&self, f: &Section<R>, generators: &[Section<R>], zeros: u32) -> Conditions<R> {
        let zeros = f.degree * self.model.degree - zeros;
        let degree = self.model.cutting_degree(zeros);
        let mut known: Option<(u32, std::rc::Rc<[Vector<R>]>)> = None;
        let multipliers = generators.iter().map(|v| {
            known.take_if(|(d, _)| *d != v.degree);
            let divisible =
                || self.ideal(std::slice::from_ref(f), degree + v.degree, 0).kernel().into();
            (v, known.get_or_insert_with(|| (v.degree, divisible())).1.clone())
        });
        self.divide(degree, zeros, multipliers)
    }

    /// Whether two forms, which vanish on a divisor of this degree, cut it out.
    pub fn cuts(&self, Pair { forms, zeros }: &Pair<R>) -> bool {
        if forms.iter().any(|f| f.vector.iter().all(|c| self.ring.is_zero(c))) {
            return false;
        }
        let degree = self.model.pair_degree(forms[0].degree + forms[1].degree, *zeros);
        self.ideal(forms, degree, 0).nullity() == *zeros as usize
    }

    /// Two forms of low degree that cut out a non-zero divisor, from its conditions in the cutting
    /// degree. The choices are the same over every field.
    pub fn pair(&self, divisor: &Conditions<R>) -> Searched<Pair<R>> {
        let zeros = divisor.zeros;
        let mut rng = Rng::with_seed(0);
        let mut first: Option<Section<R>> = None;
        for degree in zeros.div_ceil(self.model.degree)..=divisor.degree {
            let basis = self.lower((divisor.degree, divisor.rows.rows()), zeros, degree).sections();
            let Some(lowest) = basis.first() else { continue };
            let first = first.get_or_insert_with(|| lowest.clone());
            if basis.len() == self.dimension(degree - first.degree) {
                continue;
            }
            let vectors: Vec<Vector<R>> = basis.iter().map(|s| s.vector.clone()).collect();
            let mut random = || {
                let coefficients: Vector<R> =
                    basis.iter().map(|_| self.ring.small(rng.i64(-2..=2))).collect();
                Section { degree, vector: self.combine(&coefficients, &vectors) }
            };
            let plain = basis.iter().rev().map(|second| [first.clone(), second.clone()]);
            let tries = match basis.len() {
                _ if degree == divisor.degree => 8 * TRIES,
                ..=2 => 0,
                _ => TRIES,
            };
            let mixed = (0..tries)
                .map(|i| [if 2 * i < TRIES { first.clone() } else { random() }, random()]);
            let mut pairs = plain.chain(mixed).map(|forms| Pair { forms, zeros });
            if let Some(pair) = pairs.find(|pair| self.cuts(pair)) {
                return Ok(pair);
            }
        }
        Err(Stop::Unlucky("no two of the forms that were tried cut out a divisor"))
    }
}

//! The choice, modulo p, of two addition chains whose divisors are all generic.

use super::SPECIAL;
use super::newton::{self, Node};
use crate::algebra::addition_chain::{Sum, addition_chain};
use crate::algebra::poly::Polys;
use crate::algebra::ring::Ring;
use crate::algebra::word::Zn;
use crate::control::{Needed, Searched, Stop, ensure};
use crate::curves::{Jacobian, Model, Mumford};
use fastrand::Rng;

/// The number of random choices that are tried.
const TRIES: u32 = 400;

/// The one form of this degree that vanishes on a sum of divisors vanishes on g more points.
pub struct Link {
    pub sum: Vec<(usize, u32)>,
    pub degree: u32,
    pub residual: usize,
}

/// The divisors are numbered. The first few are rational points that fill up the sums.
#[derive(Default)]
pub struct Plan {
    pub links: Vec<Link>,
    /// For each divisor, the multiple of D's motion by which it moves.
    pub multiples: Vec<i64>,
    /// The last divisors of the chains from B and from D.
    pub ends: [usize; 2],
    /// Divisors whose sum is equivalent to a multiple of H minus the point.
    pub negative: Vec<usize>,
}

struct Planner<'a, J: Jacobian> {
    model: &'a Model,
    jacobian: &'a J,
    fp: Zn,
    hyperplane: &'a J::El,
    plan: Plan,
    divisors: Vec<(Mumford, J::El)>,
}

/// The degree of the forms through this many divisors of degree g, and the number of points to add.
fn shape(model: &Model, divisors: u32) -> (u32, usize) {
    let zeros = (divisors + 1) * model.genus;
    (zeros.div_ceil(model.degree), (zeros.next_multiple_of(model.degree) - zeros) as usize)
}

impl<J: Jacobian> Planner<'_, J> {
    fn push(&mut self, class: J::El, multiple: i64) -> Searched<usize> {
        self.divisors.push((self.jacobian.mumford(&class).ok_or(SPECIAL)?, class));
        self.plan.multiples.push(multiple);
        Ok(self.divisors.len() - 1)
    }

    /// Whether two divisors share a point, which is the commonest failure.
    fn meet(&self, i: usize, j: usize) -> bool {
        let (a, b, ring) = (&self.divisors[i].0, &self.divisors[j].0, Polys(self.fp));
        let differences = a.coordinates.iter().zip(&b.coordinates).map(|(a, b)| ring.sub(a, b));
        differences.fold(ring.gcd(a.u.clone(), b.u.clone()), |d, a| ring.gcd(d, a)).len() > 1
    }

    fn link(&mut self, mut sum: Vec<(usize, u32)>) -> Searched<usize> {
        let (degree, fillers) = shape(self.model, sum.iter().map(|(_, m)| m).sum());
        sum.extend((0..fillers).map(|i| (i, 1)));
        let jacobian = self.jacobian;
        let total = jacobian.combination(sum.iter().map(|&(i, m)| (&self.divisors[i].1, m.into())));
        let class = jacobian.sub(&jacobian.mul(self.hyperplane, degree.into()), &total);
        let multiple: i64 = sum.iter().map(|&(i, m)| self.plan.multiples[i] * i64::from(m)).sum();
        let residual = self.push(class, -multiple)?;
        if sum.iter().any(|&(i, _)| self.meet(i, residual)) {
            return Err(SPECIAL);
        }
        self.plan.links.push(Link { sum, degree, residual });
        Ok(residual)
    }

    /// Runs the chain from a divisor, and returns the last one.
    fn chain(&mut self, start: usize, steps: &[Sum]) -> Searched<usize> {
        let mut numbers = vec![start];
        for step in steps {
            numbers.push(self.link(step.iter().map(|&(i, m)| (numbers[i as usize], m)).collect())?);
        }
        numbers.pop().or_bug("a chain is empty")
    }

    fn attempt(
        mut self,
        rng: &mut Rng,
        point: &J::El,
        steps: &[Sum],
    ) -> Searched<(Plan, Vec<Node<u64>>)> {
        let sizes = steps.iter().map(|step| step.iter().map(|(_, m)| m).sum()).chain([1]);
        for _ in 0..sizes.map(|size| shape(self.model, size).1).max().or_bug("a chain is empty")? {
            let is_new =
                |(new, _): &(Mumford, J::El)| self.divisors.iter().all(|(old, _)| old.u != new.u);
            let filler = (0..TRIES / 10)
                .filter_map(|_| self.jacobian.affine_point(rng))
                .find(is_new)
                .or_unlucky("the curve has too few points modulo the prime")?;
            self.divisors.push(filler);
            self.plan.multiples.push(0);
        }
        let random = self.jacobian.random(rng);
        let d = self.push(self.jacobian.add(&random, point), 1)?;
        let b = self.push(random, 0)?;
        self.plan.ends = [self.chain(b, steps)?, self.chain(d, steps)?];
        let opposite = self.link(vec![(d, 1)])?;
        self.plan.negative = (0..shape(self.model, 1).1).chain([opposite, b]).collect();
        if self.plan.negative.iter().any(|&i| i != b && self.meet(i, b)) {
            return Err(SPECIAL);
        }
        let node = |(Mumford { u, coordinates }, _): (Mumford, J::El)| Node { u, coordinates };
        let mut nodes: Vec<Node<u64>> = self.divisors.into_iter().map(node).collect();
        // One round with no gain in precision meets every division that later rounds will.
        newton::round(&self.fp, self.model, &self.plan, &mut nodes)?;
        Ok((self.plan, nodes))
    }
}

/// Whether F_p is large enough for a fair chance at a generic chain of this length.
fn is_promising(p: u64, order: u64) -> bool {
    p >= 7 + 3 * u64::from(order.ilog2()) && !order.is_multiple_of(p)
}

pub fn find<J: Jacobian>(
    model: &Model,
    jacobian: &J,
    p: u64,
    point: &J::El,
    order: u64,
) -> Searched<(Plan, Vec<Node<u64>>)> {
    ensure(
        is_promising(p, order),
        Stop::Unlucky("the prime is too small to lift a point at, or divides its order"),
    )?;
    let (steps, hyperplane, mut rng) =
        (addition_chain(order), jacobian.hyperplane(), Rng::with_seed(p));
    let found = (0..TRIES).find_map(|_| {
        let (plan, divisors) = Default::default();
        Planner { model, jacobian, fp: Zn::new(p), hyperplane: &hyperplane, plan, divisors }
            .attempt(&mut rng, point, &steps)
            .ok()
    });
    found.ok_or(SPECIAL)
}

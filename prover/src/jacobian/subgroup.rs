//! Subgroups of prime-power order: their bases, and discrete logarithms.

use crate::algebra::group::Group;
use std::cell::OnceCell;
use std::collections::HashMap;

/// A basis point.
#[derive(Clone)]
pub struct Generator<E> {
    pub point: E,
    pub order: u64,
    /// Its multiple of order ell.
    socle: E,
}

/// A group of ell-power order, by a basis.
pub struct Subgroup<G: Group> {
    ell: u64,
    basis: Vec<Generator<G::El>>,
    steps: OnceCell<Steps<G::El>>,
}

/// Baby steps and giant steps that cover the points of order ell. A point's coordinates are the
/// digits of a number in base ell, and the baby steps are the first numbers.
struct Steps<E> {
    babies: HashMap<E, u64>,
    /// The negatives of the giant steps, with their numbers.
    giants: Vec<(E, u64)>,
}

/// Each point of the list plus each of the first multiples of the step.
fn extend<G: Group>(
    group: &G,
    list: &mut Vec<(G::El, u64)>,
    (step, number): (&G::El, u64),
    count: u64,
) {
    for i in 0..list.len() * (count as usize - 1) {
        list.push((group.add(&list[i].0, step), list[i].1 + number));
    }
}

impl<G: Group> Subgroup<G> {
    pub fn trivial(ell: u64) -> Self {
        Self { ell, basis: Vec::new(), steps: OnceCell::new() }
    }

    /// The basis, by ascending order.
    pub fn basis(&self) -> &[Generator<G::El>] {
        &self.basis
    }

    pub fn orders(&self) -> Vec<u64> {
        self.basis.iter().map(|b| b.order).collect()
    }

    pub fn order(&self) -> u64 {
        self.basis.iter().map(|b| b.order).product()
    }

    pub fn point(&self, group: &G, coordinates: &[u64]) -> G::El {
        group.combination(self.basis.iter().map(|b| &b.point).zip(coordinates.iter().copied()))
    }

    fn steps(&self, group: &G) -> Steps<G::El> {
        let (mut babies, mut giants) = (vec![(group.zero(), 0)], vec![(group.zero(), 0)]);
        for (i, b) in self.basis.iter().enumerate() {
            let number = self.ell.pow(i as u32);
            // The baby steps take this many multiples of the point, and the giant steps the rest.
            let taken = match (2 * i + 1).cmp(&self.basis.len()) {
                std::cmp::Ordering::Less => self.ell,
                std::cmp::Ordering::Equal => self.ell.isqrt() + 1,
                std::cmp::Ordering::Greater => 1,
            };
            extend(group, &mut babies, (&b.socle, number), taken);
            if taken < self.ell {
                let step = group.neg(&group.mul(&b.socle, taken));
                extend(group, &mut giants, (&step, number * taken), self.ell.div_ceil(taken));
            }
        }
        Steps { babies: babies.into_iter().collect(), giants }
    }

    /// The coordinates of a point of order ell on the basis's points of order ell.
    fn socle_logarithm(&self, group: &G, x: &G::El) -> Option<Vec<u64>> {
        let steps = self.steps.get_or_init(|| self.steps(group));
        let baby = |(giant, number): &(G::El, u64)| {
            let found = if *number == 0 {
                steps.babies.get(x)
            } else {
                steps.babies.get(&group.add(x, giant))
            };
            Some((*number, *found?))
        };
        let (giant, baby) = steps.giants.iter().find_map(baby)?;
        let digit = |i: u32| {
            (giant / self.ell.pow(i) % self.ell + baby / self.ell.pow(i) % self.ell) % self.ell
        };
        Some((0..self.basis.len() as u32).map(digit).collect())
    }

    /// None for zero, and for a point whose order is no power of ell.
    fn generator(&self, group: &G, point: G::El) -> Option<Generator<G::El>> {
        let zero = group.zero();
        let (mut socle, mut order) = (point.clone(), self.ell);
        while socle != zero {
            let next = group.mul(&socle, self.ell);
            if next == zero {
                return Some(Generator { point, order, socle });
            }
            (socle, order) = (next, order.checked_mul(self.ell)?);
        }
        None
    }

    /// The coordinates of a point of the subgroup whose subtraction lowers the order of x, if the
    /// basis points in the socle's logarithm are large enough.
    fn approximation(&self, x: &Generator<G::El>, digits: &[u64]) -> Option<Vec<u64>> {
        let scale = |(&digit, b): (&u64, &Generator<G::El>)| {
            (digit == 0 || b.order >= x.order).then(|| digit * (b.order / x.order))
        };
        digits.iter().zip(&self.basis).map(scale).collect()
    }

    /// The coordinates of a point, if it is in the subgroup.
    pub fn logarithm(&self, group: &G, point: &G::El) -> Option<Vec<u64>> {
        let (mut rest, mut total) = (point.clone(), vec![0; self.basis.len()]);
        while rest != group.zero() {
            let x = self.generator(group, rest)?;
            let step = self.approximation(&x, &self.socle_logarithm(group, &x.socle)?)?;
            total
                .iter_mut()
                .zip(&step)
                .zip(&self.basis)
                .for_each(|((t, s), b)| *t = (*t + s) % b.order);
            rest = group.sub(&x.point, &self.point(group, &step));
        }
        Some(total)
    }

    /// Enlarges the subgroup by a point of ell-power order.
    pub fn insert(&mut self, group: &G, point: G::El) {
        let mut rest = point;
        while let Some(x) = self.generator(group, rest) {
            let digits =
                if self.basis.is_empty() { None } else { self.socle_logarithm(group, &x.socle) };
            if let Some(step) = digits.as_ref().and_then(|digits| self.approximation(&x, digits)) {
                rest = group.sub(&x.point, &self.point(group, &step));
                continue;
            }
            // x is independent, or else it can replace the smallest basis point that it involves.
            let replaced = digits.and_then(|digits| digits.iter().position(|&digit| digit != 0));
            rest = replaced.map_or_else(|| group.zero(), |i| self.basis.remove(i).point);
            let position = self.basis.partition_point(|b| b.order <= x.order);
            self.basis.insert(position, x);
            self.steps.take();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::group::Cyclics;

    #[test]
    fn recovers_planted_structures_and_logarithms() {
        let mut rng = fastrand::Rng::with_seed(3);
        for (ell, orders) in
            [(2, vec![2, 2, 8, 16, 16]), (3, vec![3, 27]), (7, vec![7, 7, 49]), (101, vec![10201])]
        {
            let group = Cyclics(orders.clone());
            let mut random = || -> Vec<u64> { orders.iter().map(|&n| rng.u64(..n)).collect() };
            let mut subgroup = Subgroup::trivial(ell);
            assert_eq!(subgroup.logarithm(&group, &vec![1; orders.len()]), None);
            for _ in 0..30 {
                let x = random();
                subgroup.insert(&group, x.clone());
                assert_eq!(subgroup.point(&group, &subgroup.logarithm(&group, &x).unwrap()), x);
            }
            assert_eq!(subgroup.orders(), orders);
        }
    }
}

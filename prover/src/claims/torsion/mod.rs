//! The search for J(Q)_tors, written once for all kinds of curve.
//!
//! The search goes in levels. Each level takes more primes, and lifts the points that they leave
//! unexplained to a higher precision. A lifted point that proves rational enlarges the known group T,
//! and one that proves irrational explains itself. The search ends when nothing is left open.

mod certificate;
mod conjugates;
mod discover;
mod effort;
mod view;

use super::Proved;
use crate::algebra::group::{gcd, part};
use crate::control::{Controller, Searched, Stop};
use crate::curves::Curve;
use crate::curves::point::{AlgebraicPoint, BasePoint};
use crate::flint::{factor_word, next_prime};
use crate::jacobian::exact;
use crate::jacobian::order::{Reduction, is_within_reach};
use discover::{Attempt, Outcome};
use effort::Effort;
use jacert_schema::{TorsionClaim, TorsionProof};
use std::cell::OnceCell;
use std::collections::{BTreeMap, HashMap};
use view::{Class, Coordinates, View};

/// The group that is sought.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    Torsion,
    TwoTorsion,
}

impl Goal {
    /// The part of the order of J(F_p) that bears on the goal.
    fn part(self, order: u64) -> u64 {
        if self == Self::TwoTorsion { part(order, 2) } else { order }
    }
}

/// A torsion point and its order.
#[derive(Clone)]
struct Known {
    point: AlgebraicPoint,
    order: u64,
}

struct Search<'a, C: Curve> {
    curve: &'a C,
    goal: Goal,
    control: &'a Controller,
    reductions: BTreeMap<u64, Reduction<C>>,
    /// The last prime that was tried, or None if no further one is within reach.
    last_prime: Option<u64>,
    /// Independent rational points. Their orders are powers of primes until the search merges them.
    generators: Vec<Known>,
    irrational: Vec<Known>,
    /// By ell and p; None where the prime is of no use with the present generators.
    views: BTreeMap<(u64, u64), Option<View>>,
    /// By ell, p and the point.
    attempts: HashMap<(u64, u64, Coordinates), Attempt>,
    bases: OnceCell<Vec<BasePoint>>,
}

/// The subgroup of the goal that is found by the deadline, a multiple of the goal's order unless that
/// is all of it, and the proof.
pub fn prove<C: Curve>(
    curve: &C,
    goal: Goal,
    control: &Controller,
) -> Searched<Proved<TorsionClaim, TorsionProof>> {
    let generators =
        curve.evident_two_torsion().into_iter().map(|point| Known { point, order: 2 }).collect();
    let (reductions, irrational, views, attempts, bases) = Default::default();
    let mut search = Search {
        curve,
        goal,
        control,
        reductions,
        last_prime: Some(2),
        generators,
        irrational,
        views,
        attempts,
        bases,
    };
    let effort = search.run(Effort::FIRST);
    // A merged generator may be of no use at a prime where one of its parts was, so the search may have
    // to go on. If it was complete, it can now find only irrational points.
    search.merge_generators();
    let effort = search.run(effort);
    let (claim, proof) = search.certificate(effort).map_err(Stop::Unlucky)?;
    let stop = claim.is_partial().then(|| control.reason());
    Ok(Proved { claim, proof, stop })
}

impl<C: Curve> Search<'_, C> {
    fn known_order(&self) -> u64 {
        self.generators.iter().map(|g| g.order).product()
    }

    fn bound(&self) -> u64 {
        self.reductions.values().fold(0, |bound, r| gcd(bound, self.goal.part(r.order)))
    }

    /// The primes at which the orders of the reductions leave room.
    fn room(&self) -> Vec<u64> {
        let room = self.bound() / self.known_order();
        if room == 0 {
            Vec::new()
        } else {
            factor_word(room).into_iter().map(|(ell, _)| ell).collect()
        }
    }

    fn base_points(&self) -> &[BasePoint] {
        self.bases.get_or_init(|| self.curve.base_points(&|_| true))
    }

    /// The base points for exact sums. On a hyperelliptic curve, sums stay small without one.
    fn anchors(&self) -> &[BasePoint] {
        if self.curve.model().is_canonical() { self.base_points() } else { &[] }
    }

    fn set_generators(&mut self, generators: Vec<Known>) {
        self.views.clear();
        self.generators = generators;
    }

    /// Adds reductions until there are enough, or until their orders leave no room.
    fn add_primes(&mut self, count: usize) {
        let mut tried = !self.reductions.is_empty();
        while self.reductions.len() < count && self.bound() != self.known_order() {
            // Even with no time at all, one good prime gives a partial claim.
            if self.control.has_stopped() && tried {
                return;
            }
            let Some(p) = self.last_prime.map(next_prime) else { return };
            self.last_prime = is_within_reach(self.curve.model().genus, p).then_some(p);
            if self.last_prime.is_some() && self.curve.is_good(p) {
                self.reductions.extend(Reduction::new(self.curve, p, self.control).map(|r| (p, r)));
                tried = true;
            }
        }
    }

    /// Works at one level of effort, and says whether T is then proved to be the whole group.
    fn level(&mut self, effort: Effort) -> bool {
        self.add_primes(effort.primes(self.curve.model().genus));
        let mut complete = !self.reductions.is_empty();
        for ell in self.room() {
            complete &= self.settle(ell, effort);
        }
        complete
    }

    /// Raises the effort until the proof is complete or time is up, and returns the last level.
    fn run(&mut self, mut effort: Effort) -> Effort {
        while !self.level(effort) && !self.control.has_stopped() && !self.reductions.is_empty() {
            let Some(next) = effort.next() else { break };
            effort = next;
        }
        effort
    }

    fn settle(&mut self, ell: u64, effort: Effort) -> bool {
        loop {
            if part(self.bound(), ell) == part(self.known_order(), ell) {
                return true;
            }
            let open = self.open_classes(ell, effort);
            if open.is_empty() {
                return true;
            }
            if !open.iter().any(|class| self.attack(ell, class, effort)) {
                return false;
            }
        }
    }

    /// The primes with their unexplained points above a class, the most promising first.
    ///
    /// Few points are best. But the degree of a lift depends on the conjugacy class of Frobenius, so the
    /// kinds of prime take turns. Where J is isogenous to a variety with a rational point, the points of
    /// small degree are fixed only if the eigenvalue 1 is repeated.
    fn targets(&self, ell: u64, class: &Class) -> Vec<(u64, Vec<Coordinates>)> {
        let mut views: Vec<(u64, &View)> = self.views_for(ell).collect();
        views.sort_by_cached_key(|(p, view)| (view.unexplained(class).count(), *p));
        let mut turns: HashMap<(&[u64], bool), usize> = HashMap::new();
        let mut targets: Vec<(usize, u64, Vec<Coordinates>)> = Vec::new();
        for (p, view) in views {
            let points: Vec<Coordinates> = view.unexplained(class).cloned().collect();
            let repeated = self.reductions[&p].repeats_eigenvalue(self.curve.model().genus, ell);
            let turn = turns.entry((&view.group.0, repeated)).or_default();
            *turn += if repeated { 1 } else { 2 };
            targets.push((points.len() * *turn, p, points));
        }
        targets.sort_by_key(|(cost, ..)| *cost);
        targets.into_iter().map(|(_, p, points)| (p, points)).collect()
    }

    /// Lifts unexplained points above an open class, and says whether that found a new point.
    fn attack(&mut self, ell: u64, class: &Class, effort: Effort) -> bool {
        let mut tried = 0;
        for (p, points) in self.targets(ell, class) {
            // A missing rational point shows at every prime, so the best prime looks at many points.
            // Another prime is of use only if all its points get explained.
            let mut lifted = false;
            for x in points.iter().take(if tried == 0 { effort.points() } else { 1 }) {
                match self.attempt(ell, p, x, effort.bits()) {
                    Outcome::Found => return true,
                    Outcome::Unrecognised => lifted = true,
                    Outcome::Unusable => {}
                }
            }
            tried += usize::from(lifted);
            if tried == effort.lifting_primes() {
                break;
            }
        }
        false
    }

    /// Replaces generators of prime-power order by one for each invariant factor.
    fn merge_generators(&mut self) {
        if self.generators.windows(2).all(|pair| pair[1].order % pair[0].order == 0) {
            return;
        }
        let mut parts: Vec<&Known> = self.generators.iter().collect();
        parts.sort_by_key(|g| std::cmp::Reverse(g.order));
        let mut factors: Vec<Vec<&Known>> = Vec::new();
        for g in parts {
            match factors
                .iter_mut()
                .find(|factor| factor.iter().all(|other| gcd(other.order, g.order) == 1))
            {
                Some(factor) => factor.push(g),
                None => factors.push(vec![g]),
            }
        }
        let merge = |factor: &Vec<&Known>| {
            let terms: Vec<(&AlgebraicPoint, u64)> = factor.iter().map(|g| (&g.point, 1)).collect();
            Some(Known {
                point: exact::sum(self.curve.model(), &terms, self.anchors())?,
                order: factor.iter().map(|g| g.order).product(),
            })
        };
        let merged = factors.iter().rev().filter_map(merge).collect();
        self.set_generators(merged);
    }
}

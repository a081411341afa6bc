//! The search for J(Q)_tors, written once for all kinds of curve.
//!
//! The search goes in levels. Each level takes more primes, and lifts the points that they leave
//! unexplained to a higher precision. A lifted point that proves rational enlarges the known group T,
//! and one that proves irrational explains itself. The search ends when nothing is left open.

mod certificate;
mod checkpoint;
mod conjugates;
mod discover;
mod effort;
mod trace;
mod view;

use super::Proved;
use super::checkpoints::Checkpoints;
use crate::algebra::group::{gcd, part};
use crate::control::{Controller, Searched, Stop, ensure, lucky};
use crate::curves::Curve;
use crate::curves::point::{AlgebraicPoint, BasePoint};
use crate::flint::{factor_word, next_prime};
use crate::jacobian::exact;
use crate::jacobian::order::{Reduction, is_within_reach};
use checkpoint::Saved;
use discover::{Attempt, Outcome};
use effort::Effort;
use jacert_schema::limits;
use jacert_schema::{TorsionClaim, TorsionProof};
use std::cell::OnceCell;
use std::collections::{BTreeMap, HashMap};
use trace::Told;
use view::{Class, Coordinates, View};

const NOTHING_TO_LIFT: Stop = Stop::Unlucky("no prime that was tried has a point to lift");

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
    /// The last prime that was tried, or why no further one is within reach.
    last_prime: Searched<u64>,
    /// Independent rational points. Their orders are powers of primes until the search merges them.
    generators: Vec<Known>,
    irrational: Vec<Known>,
    /// By ell and p; or why the prime is of no use with the present generators.
    views: BTreeMap<(u64, u64), Searched<View>>,
    /// By ell, p and the point.
    attempts: HashMap<(u64, u64, Coordinates), Attempt>,
    bases: OnceCell<Vec<BasePoint>>,
    told: Told,
    checkpoints: Checkpoints<'a, TorsionClaim, TorsionProof>,
    saved: Saved,
}

/// The subgroup of the goal that is found by the deadline, a multiple of the goal's order unless that
/// is all of it, and the proof.
pub fn prove<C: Curve>(
    curve: &C,
    goal: Goal,
    control: &Controller,
    checkpoints: Checkpoints<TorsionClaim, TorsionProof>,
) -> Searched<Proved<TorsionClaim, TorsionProof>> {
    let generators =
        curve.evident_two_torsion().into_iter().map(|point| Known { point, order: 2 }).collect();
    let (reductions, irrational, views, attempts, bases) = Default::default();
    let mut search = Search {
        curve,
        goal,
        control,
        reductions,
        last_prime: Ok(2),
        generators,
        irrational,
        views,
        attempts,
        bases,
        told: Told::default(),
        checkpoints,
        saved: Saved::new(control),
    };
    let (effort, _) = search.run(Effort::FIRST);
    // A merged generator may be of no use at a prime where one of its parts was, so the search may have
    // to go on. If it was complete, it can now find only irrational points.
    search.save_bound_if_slow();
    search.merge_generators();
    let (effort, ending) = search.run(effort);
    search.certificate(effort, ending)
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
        self.tell_bounds();
    }

    /// Adds reductions until there are enough, or until their orders leave no room.
    fn add_primes(&mut self, count: usize) -> Searched<()> {
        let mut tried = !self.reductions.is_empty();
        while self.reductions.len() < count && self.bound() != self.known_order() {
            // Even with no time at all, one good prime gives a partial claim.
            if tried {
                self.control.proceed()?;
            }
            let p = next_prime(self.last_prime?);
            if !is_within_reach(self.curve.model().genus, p) {
                self.last_prime = Err(Stop::at(limits::COUNTED_FIELD));
                continue;
            }
            self.last_prime = Ok(p);
            if self.curve.is_good(p) {
                self.tell_count(count);
                self.save_if_slow();
                let reduction = lucky(Reduction::new(self.curve, p, self.control))?;
                self.reductions.extend(reduction.map(|reduction| (p, reduction)));
                self.tell_bounds();
                tried = true;
            }
        }
        Ok(())
    }

    /// Works at one level of effort, and succeeds if T is then proved to be the whole group.
    fn level(&mut self, effort: Effort) -> Searched<()> {
        // Fewer primes may be enough, so a lack of them is only a possible reason.
        let primes = self.add_primes(effort.primes(self.curve.model().genus));
        if self.reductions.is_empty() {
            return primes;
        }
        let (mut reason, mut complete) = (primes.err(), true);
        for ell in self.room() {
            match self.settle(ell, effort) {
                Ok(()) => self.tell_settled(ell),
                Err(stop) => {
                    (reason, complete) =
                        (Some(reason.map_or(stop, |reason| reason.or(stop))), false)
                }
            }
        }
        reason.filter(|_| !complete).map_or(Ok(()), Err)
    }

    /// Raises the effort until the proof is complete or the search stops. Returns the last level, and how
    /// it ended.
    fn run(&mut self, mut effort: Effort) -> (Effort, Searched<()>) {
        while let Err(stop) = self.level(effort) {
            if self.reductions.is_empty() {
                return (effort, Err(stop));
            }
            let Some(next) = effort.next() else {
                return (effort, Err(Effort::EXHAUSTED.or(stop)));
            };
            if let Err(interruption) = self.control.proceed() {
                return (effort, Err(interruption));
            }
            effort = next;
        }
        (effort, Ok(()))
    }

    /// Finds points until T has the whole ell-part of the goal.
    fn settle(&mut self, ell: u64, effort: Effort) -> Searched<()> {
        while part(self.bound(), ell) != part(self.known_order(), ell) {
            self.save_if_slow();
            let open = self.open_classes(ell, effort);
            if open.is_empty() {
                break;
            }
            let too_large =
                self.reductions.values().all(|r| part(r.order, ell) > limits::SYLOW.most);
            ensure(!too_large, Stop::at(limits::SYLOW))?;
            self.control
                .first_lucky(&open, NOTHING_TO_LIFT, |class| self.attack(ell, class, effort))?;
        }
        Ok(())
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

    /// Lifts unexplained points above an open class, until that finds a new point.
    fn attack(&mut self, ell: u64, class: &Class, effort: Effort) -> Searched<()> {
        let (mut tried, mut reason) = (0, NOTHING_TO_LIFT);
        let imprecise =
            Stop::Limit { quantity: "the precision of a lift in bits", most: effort.bits().into() };
        for (p, points) in self.targets(ell, class) {
            // A missing rational point shows at every prime, so the best prime looks at many points.
            // Another prime is of use only if all its points get explained.
            let mut lifted = false;
            for x in points.iter().take(if tried == 0 { effort.points() } else { 1 }) {
                self.save();
                match self.attempt(ell, p, x, effort.bits()) {
                    Ok(Outcome::Found) => return Ok(()),
                    Ok(Outcome::Unrecognised) => (lifted, reason) = (true, reason.or(imprecise)),
                    Err(stop) if stop.is_interruption() => return Err(stop),
                    Err(stop) => reason = reason.or(stop),
                }
            }
            tried += usize::from(lifted);
            if tried == effort.lifting_primes() {
                break;
            }
        }
        Err(reason)
    }

    /// Replaces generators of prime-power order by one for each invariant factor.
    fn merge_generators(&mut self) {
        if let Some(merged) = self.merged_generators() {
            self.set_generators(merged);
        }
    }

    /// None if there is already one for each invariant factor.
    fn merged_generators(&self) -> Option<Vec<Known>> {
        if self.generators.windows(2).all(|pair| pair[1].order % pair[0].order == 0) {
            return None;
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
            Searched::Ok(Known {
                point: exact::sum(self.curve.model(), &terms, self.anchors())?,
                order: factor.iter().map(|g| g.order).product(),
            })
        };
        // A factor whose sum is not found is left out, and the search looks for its points again.
        Some(factors.iter().rev().flat_map(merge).collect())
    }
}

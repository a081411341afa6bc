//! What the search tells its trace. It takes thousands of small steps, so it tells only what is new.

use super::{Goal, Search};
use crate::algebra::group::part;
use crate::curves::Curve;
use std::fmt;

#[derive(Default)]
pub struct Told {
    /// The number of primes that was last aimed at.
    count: usize,
    /// The ell and the precision of the last lift.
    lift: (u64, u32),
    /// The order of T, and a multiple of the goal's.
    bounds: (u64, u64),
    /// The primes ell at which T is known to be all of the goal.
    settled: Vec<u64>,
}

impl<C: Curve> Search<'_, C> {
    pub(super) fn tell_stage(&self, words: fmt::Arguments) {
        let claim = if self.goal == Goal::Torsion { "torsion" } else { "two-torsion" };
        self.control.stage(format_args!("{claim}: {words}"));
    }

    pub(super) fn tell_count(&mut self, count: usize) {
        if std::mem::replace(&mut self.told.count, count) != count {
            self.tell_stage(format_args!("finding the order of J(F_p) at up to {count} primes"));
        }
    }

    pub(super) fn tell_lift(&mut self, ell: u64, p: u64, bits: u32) {
        if std::mem::replace(&mut self.told.lift, (ell, bits)) != (ell, bits) {
            self.tell_stage(format_args!(
                "lifting points of the {ell}-part to {bits} bits, first at p = {p}"
            ));
        }
    }

    pub(super) fn tell_settled(&mut self, ell: u64) {
        if self.control.is_traced() {
            self.told.settled.push(ell);
            self.tell_bounds();
        }
    }

    pub(super) fn tell_bounds(&mut self) {
        if self.control.is_traced() && !self.reductions.is_empty() {
            let lower = |n: u64, &ell: &u64| n / part(n, ell) * part(self.known_order(), ell);
            self.tell_bound(self.told.settled.iter().fold(self.bound(), lower));
        }
    }

    /// Tells the bounds, given a multiple of the goal's order.
    pub(super) fn tell_bound(&mut self, bound: u64) {
        let known = self.known_order();
        if std::mem::replace(&mut self.told.bounds, (known, bound)) == (known, bound) {
            return;
        }
        let group = if self.goal == Goal::Torsion { "J(Q)_tors" } else { "J(Q)[2]" };
        if known == bound {
            self.control.bounds(format_args!("{group} has order {known}"));
        } else {
            self.control
                .bounds(format_args!("{group} has order a multiple of {known} dividing {bound}"));
        }
    }
}

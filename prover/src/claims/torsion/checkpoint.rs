//! When the torsion search saves what it has.
//!
//! The bound from the orders of the reductions is cheap to write. Generators need their exact chains, which
//! can cost as much as finding them, so only a search that has run for a while tries to save those, and it
//! gives them a share of the time that it has spent.

use super::Search;
use crate::control::Controller;
use crate::curves::Curve;
use std::time::Duration;

/// Generators are first tried after this time, or after a twentieth of the timeout if that is less.
const PATIENCE: Duration = Duration::from_millis(500);
/// Their share grows from the least to the most as the deadline comes near.
const LEAST_SHARE: f64 = 1.0 / 40.0;
const MOST_SHARE: f64 = 1.0 / 4.0;

/// What the last checkpoint holds.
pub struct Saved {
    /// The order of its generators' group.
    order: u64,
    /// Its multiple of the goal's order, or 0 if there is no checkpoint.
    bound: u64,
    /// The time into the search from which generators may be saved again.
    due: Duration,
}

impl Saved {
    pub fn new(control: &Controller) -> Self {
        let due = control.time_left().map_or(PATIENCE, |left| PATIENCE.min(left / 20));
        Self { order: 1, bound: 0, due }
    }
}

impl<C: Curve> Search<'_, C> {
    /// Before a step that takes long only if the earlier ones did.
    pub(super) fn save_if_slow(&mut self) {
        if self.checkpoints.are_kept() && self.checkpoints.search_is_slow() {
            self.save();
        }
    }

    /// Before the proof is written, which needs the same chains as a checkpoint with generators.
    pub(super) fn save_bound_if_slow(&mut self) {
        if self.checkpoints.are_kept() && self.checkpoints.search_is_slow() {
            self.save_bound();
        }
    }

    pub(super) fn save(&mut self) {
        if self.checkpoints.are_kept() {
            self.save_bound();
            self.save_generators();
        }
    }

    /// The bound alone must not replace a checkpoint that has generators.
    fn save_bound(&mut self) {
        if self.saved.order == 1
            && self.saved.bound != self.bound()
            && let Ok((claim, proof)) = self.bounds(&[], self.control)
        {
            self.checkpoints.save(claim, proof);
            self.saved.bound = self.bound();
        }
    }

    fn save_generators(&mut self) {
        let start = self.checkpoints.elapsed();
        let state = (self.known_order(), self.bound());
        let is_news = state != (self.saved.order, self.saved.bound) && !self.reductions.is_empty();
        if !is_news || start < self.saved.due {
            return;
        }
        let left = self.control.time_left().unwrap_or(Duration::MAX);
        let spent = start.div_duration_f64(start.saturating_add(left).max(Duration::from_nanos(1)));
        let allowance = start.mul_f64(spent.clamp(LEAST_SHARE, MOST_SHARE)).min(left);
        let control = self.control.started(Some(allowance));
        let merged = self.merged_generators();
        match self.bounds(merged.as_deref().unwrap_or(&self.generators), &control) {
            Ok((claim, proof)) => {
                self.checkpoints.save(claim, proof);
                (self.saved.order, self.saved.bound) = state;
                self.saved.due = start + (self.checkpoints.elapsed() - start).div_f64(LEAST_SHARE);
            }
            // The next try has twice the allowance.
            Err(_) => self.saved.due = 2 * start,
        }
    }
}

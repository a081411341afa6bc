//! Partial claims that a search hands over on its way, so that they outlive it if it is killed.
//!
//! A single step can take long, in FLINT above all, and nothing can stop it from inside. So a search
//! saves what it has before such steps. Saving never changes what the search goes on to find.

use std::time::{Duration, Instant};

/// A search that has run for this long is slow: a cheap checkpoint no longer shows in its time.
const SLOW: Duration = Duration::from_millis(10);

pub struct Checkpoints<'a, Claim, Proof> {
    keeper: Option<&'a dyn Fn(Claim, Proof)>,
    start: Instant,
}

impl<'a, Claim, Proof> Checkpoints<'a, Claim, Proof> {
    /// With no keeper, nothing is saved.
    pub fn new(keeper: Option<&'a dyn Fn(Claim, Proof)>) -> Self {
        Self { keeper, start: Instant::now() }
    }

    pub fn are_kept(&self) -> bool {
        self.keeper.is_some()
    }

    pub fn elapsed(&self) -> Duration {
        self.start.elapsed()
    }

    pub fn search_is_slow(&self) -> bool {
        self.elapsed() >= SLOW
    }

    pub fn save(&self, claim: Claim, proof: Proof) {
        if let Some(keeper) = self.keeper {
            keeper(claim, proof);
        }
    }
}

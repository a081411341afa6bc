//! Checks a batch on several threads, which share the memory that the command allows.

use super::Checking;
use crate::work::ADVICE;
use crate::{Rejection, Verified};
use serde_json::value::RawValue;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::thread;

/// The memory for each certificate in progress, before `--limits`.
const MEGABYTES: u64 = 1024;

impl Checking {
    /// The verdicts in order, from threads that each take the next unchecked certificate.
    pub(super) fn check_all<T: Send + Sync>(
        &self,
        batch: &[Box<RawValue>],
        keep: &(impl Fn(Verified) -> T + Sync),
    ) -> Vec<Result<T, Rejection>> {
        let verdicts: Vec<OnceLock<_>> = batch.iter().map(|_| OnceLock::new()).collect();
        let next = AtomicUsize::new(0);
        let busy = Arc::new(AtomicU64::new(0));
        let work = || {
            let indices = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
            for i in indices.take_while(|&i| i < batch.len()) {
                busy.fetch_add(1, Relaxed);
                let watch = self.memory_watch(Arc::clone(&busy));
                let verdict = Verified::from_json_watched(batch[i].get(), self.limits, watch);
                verdicts[i].get_or_init(|| verdict.map(keep));
                busy.fetch_sub(1, Relaxed);
            }
        };
        thread::scope(|scope| {
            // Where the system refuses a thread, the others do its share.
            (1..self.jobs.min(batch.len()))
                .for_each(|_| drop(thread::Builder::new().spawn_scoped(scope, work)));
            work();
        });
        verdicts.into_iter().filter_map(OnceLock::into_inner).collect()
    }

    /// Checks one certificate, with no other beside it.
    pub fn alone(&self, text: &str) -> Result<Verified, Rejection> {
        Verified::from_json_watched(text, self.limits, self.memory_watch(Arc::new(1.into())))
    }

    /// Refuses once the command's measure has grown, since the first look, by more than the limit
    /// for each busy thread.
    fn memory_watch(&self, busy: Arc<AtomicU64>) -> impl FnMut() -> Result<(), String> + use<> {
        let (megabytes, most) = (self.megabytes, MEGABYTES * self.limits.factor());
        let mut first = None;
        move || {
            let Some(now) = megabytes() else { return Ok(()) };
            if now > *first.get_or_insert(now) + most * busy.load(Relaxed) {
                return Err(format!("the memory passes {most} MB; {ADVICE}"));
            }
            Ok(())
        }
    }
}

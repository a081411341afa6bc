//! Spreads a stream over several jobs, and hands the results back in order.

use crate::failure::Failure;
use crate::worker::STACK_BYTES;
use std::collections::VecDeque;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

/// How far the work may run ahead of the output. It bounds memory, and is wide enough that the
/// other cores stay busy on quick curves while one takes seconds.
const WINDOW: usize = 8192;

/// A job takes at most this many items at once.
const BATCH: usize = 32;

/// An item, and the way back for its result.
pub struct Ticket<T, U> {
    pub item: T,
    reply: SyncSender<U>,
}

impl<T, U> Ticket<T, U> {
    pub fn new(item: T) -> (Self, Receiver<U>) {
        let (reply, result) = mpsc::sync_channel(1);
        (Self { item, reply }, result)
    }

    pub fn fulfil(self, result: U) {
        // Sending fails only when the output has stopped, and then nobody wants the result.
        let _ = self.reply.send(result);
    }
}

/// The tickets that wait for a job, or None once no more work is wanted.
struct Queue<T> {
    waiting: Mutex<Option<VecDeque<T>>>,
    changed: Condvar,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<T> Queue<T> {
    fn push(&self, ticket: T) {
        if let Some(waiting) = lock(&self.waiting).as_mut() {
            waiting.push_back(ticket);
        }
        self.changed.notify_one();
    }

    /// They go to the front, since the output waits for them first.
    fn give_back(&self, tickets: Vec<T>) {
        if let Some(waiting) = lock(&self.waiting).as_mut() {
            tickets.into_iter().rev().for_each(|ticket| waiting.push_front(ticket));
        }
        self.changed.notify_all();
    }

    /// Waits for tickets, and takes the share of one of so many jobs.
    fn take(&self, jobs: usize) -> Option<Vec<T>> {
        let is_idle =
            |waiting: &mut Option<VecDeque<T>>| waiting.as_ref().is_some_and(VecDeque::is_empty);
        let mut guard = self
            .changed
            .wait_while(lock(&self.waiting), is_idle)
            .unwrap_or_else(PoisonError::into_inner);
        let waiting = guard.as_mut()?;
        let count = waiting.len().div_ceil(jobs).min(BATCH);
        Some(waiting.drain(..count).collect())
    }

    fn close(&self) {
        lock(&self.waiting).take();
        self.changed.notify_all();
    }
}

/// Gives `sink` each result as soon as all earlier ones are done. If `sink` fails this returns at
/// once, without waiting for slow work or for more input. The spent iterator is returned.
///
/// Each job is a function that `new_job` makes. It takes some tickets, and fulfils each or gives it back.
/// One that fails leaves the work to the others, and the failure of the last one ends the run.
pub fn map_in_order<I, U, Job>(
    mut items: I,
    jobs: usize,
    new_job: impl Fn() -> Job,
    mut sink: impl FnMut(U) -> Result<(), Failure>,
) -> Result<I, Failure>
where
    I: Iterator<Item: Send> + Send + 'static,
    U: Send + 'static,
    Job: FnMut(Vec<Ticket<I::Item, U>>, &dyn Fn(Vec<Ticket<I::Item, U>>)) -> Result<(), Failure>
        + Send
        + 'static,
{
    let queue =
        Arc::new(Queue { waiting: Mutex::new(Some(VecDeque::new())), changed: Condvar::new() });
    let (mut threads, left) = (Vec::new(), Arc::new(AtomicUsize::new(jobs)));
    let last_failure = Arc::new(Mutex::new(None));
    for _ in 0..jobs {
        let (queue, mut job) = (Arc::clone(&queue), new_job());
        let (left, last_failure) = (Arc::clone(&left), Arc::clone(&last_failure));
        let work = move || {
            while let Some(tickets) = queue.take(jobs) {
                let Err(failure) = job(tickets, &|tickets| queue.give_back(tickets)) else {
                    continue;
                };
                if left.fetch_sub(1, Ordering::Relaxed) == 1 {
                    *lock(&last_failure) = Some(failure);
                    queue.close();
                }
                return;
            }
        };
        threads.push(thread::Builder::new().stack_size(STACK_BYTES).spawn(work).map_err(failure)?);
    }
    // Each item has a channel for its result, and these channels line up in input order.
    let (line, results) = mpsc::sync_channel(WINDOW);
    let fed = Arc::clone(&queue);
    let feed = move || {
        for item in items.by_ref() {
            let (ticket, result) = Ticket::new(item);
            if line.send(result).is_err() {
                break;
            }
            fed.push(ticket);
        }
        items
    };
    let feeder = thread::Builder::new().spawn(feed).map_err(failure)?;
    let lost = |error| lock(&last_failure).take().unwrap_or_else(|| failure(error));
    let written = results.into_iter().try_for_each(|result| sink(result.recv().map_err(lost)?));
    queue.close();
    written?;
    for thread in threads {
        thread.join().map_err(|_| failure("a job stopped early"))?;
    }
    feeder.join().map_err(|_| failure("the reader stopped early"))
}

fn failure(cause: impl ToString) -> Failure {
    Failure::Threads(cause.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::time::Duration;

    type Tickets = Vec<Ticket<usize, usize>>;

    /// A job that gives back all but the first of its tickets.
    fn one_by_one(
        work: impl Fn(usize) -> usize + Send + Clone + 'static,
    ) -> impl FnMut(Tickets, &dyn Fn(Tickets)) -> Result<(), Failure> + Send + Clone + 'static {
        move |mut tickets, give_back| {
            give_back(tickets.split_off(1));
            let ticket = tickets.remove(0);
            let result = work(ticket.item);
            ticket.fulfil(result);
            Ok(())
        }
    }

    #[test]
    fn jobs_that_fail_leave_the_work_to_the_others() {
        let run = |healthy: usize| {
            let (made, mut results) = (AtomicUsize::new(0), Vec::new());
            let new_job = || {
                let is_healthy = made.fetch_add(1, Ordering::Relaxed) < healthy;
                move |tickets: Tickets, give_back: &dyn Fn(Tickets)| {
                    if is_healthy {
                        return one_by_one(|n| n)(tickets, give_back);
                    }
                    give_back(tickets);
                    Err(failure("no worker"))
                }
            };
            let sink = |n| {
                results.push(n);
                Ok(())
            };
            map_in_order(0..100, 4, new_job, sink).map(|_| results)
        };
        assert!(run(1).unwrap().into_iter().eq(0..100));
        assert!(run(0).unwrap_err().to_string().contains("no worker"));
    }

    #[test]
    fn a_slow_item_keeps_its_place_and_holds_up_no_work() {
        let (sender, receiver) = mpsc::channel();
        let receiver = Arc::new(Mutex::new(receiver));
        let job = one_by_one(move |n| match n {
            0 => (receiver.lock().unwrap())
                .recv_timeout(Duration::from_secs(60))
                .map_or(usize::MAX, |()| n),
            WINDOW => sender.send(()).map_or(usize::MAX, |()| n),
            _ => n,
        });
        let mut results = Vec::new();
        let sink = |n| {
            results.push(n);
            Ok(())
        };
        map_in_order(0..2 * WINDOW, 2, || job.clone(), sink).unwrap();
        assert!(results.into_iter().eq(0..2 * WINDOW));
    }

    #[test]
    fn a_failed_sink_ends_an_endless_stream() {
        assert!(map_in_order(0.., 1, || one_by_one(|n| n), |_| Err(failure("full"))).is_err());
    }
}

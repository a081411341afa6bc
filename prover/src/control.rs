//! The controller that every search carries, and the reasons for which a search stops.

use jacert_schema::limits::{self, Limit};
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Why a search ended without its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    #[error("the time ran out")]
    Time,
    #[error("the search was cancelled")]
    Cancelled,
    /// A choice of a prime, a point or a precision failed in this way, and another choice may not.
    #[error("an unlucky choice: {0}")]
    Unlucky(&'static str),
    /// This quantity would pass a bound of the search or of the checker.
    #[error("a limit: {quantity} would pass {most}")]
    Limit { quantity: &'static str, most: u64 },
    /// There is no method for this case.
    #[error("not supported: {0}")]
    Unsupported(&'static str),
    /// This cannot happen if the prover is right.
    #[error("a bug in prove: {0}")]
    Bug(&'static str),
}

impl Stop {
    /// What a user can try next.
    pub fn advice(self) -> &'static str {
        match self {
            Self::Time => "try a longer timeout",
            Self::Cancelled => "run it again",
            Self::Unlucky(_) => "try the curve in other coordinates, which changes the choices",
            Self::Limit { quantity, .. } if is_among(quantity, &SMALL_PRIMES) => {
                "more time will not help, but a model with good reduction at more small primes may"
            }
            Self::Limit { quantity, .. } if quantity != limits::SIEVE_GENUS.quantity => {
                "more time will not help, but a model with smaller coefficients may"
            }
            Self::Limit { .. } | Self::Unsupported(_) => {
                "neither more time nor another model will help"
            }
            Self::Bug(_) => "please report this curve",
        }
    }

    /// The stop at a limit of the checker.
    pub(crate) const fn at(limit: Limit) -> Self {
        Self::Limit { quantity: limit.quantity, most: limit.most }
    }

    /// Whether the controller has stopped the search, so that no other choice may be tried.
    pub(crate) fn is_interruption(self) -> bool {
        matches!(self, Self::Time | Self::Cancelled)
    }

    /// Of two reasons, the one that tells a user more. Of two that are alike, the later.
    pub(crate) fn or(self, later: Self) -> Self {
        let weight = |stop: Self| match stop {
            Self::Unlucky(_) => 0,
            Self::Limit { .. } => 1,
            Self::Unsupported(_) => 2,
            Self::Bug(_) => 3,
            Self::Time | Self::Cancelled => 4,
        };
        if weight(self) > weight(later) { self } else { later }
    }
}

/// The limits that leave only small primes to work at.
const SMALL_PRIMES: [Limit; 2] = [limits::COUNTED_FIELD, limits::SIEVE_PRIME];

fn is_among(quantity: &str, limits: &[Limit]) -> bool {
    limits.iter().any(|limit| limit.quantity == quantity)
}

/// The result of a search, or of a step of one.
pub(crate) type Searched<T> = Result<T, Stop>;

/// The commonest way in which a prime is unlucky.
pub(crate) const DENOMINATOR: Stop = Stop::Unlucky("the prime divides a denominator");

/// Says why a search stops when a value that it needs is missing.
pub(crate) trait Needed<T> {
    fn or_unlucky(self, cause: &'static str) -> Searched<T>;
    fn or_bug(self, cause: &'static str) -> Searched<T>;
}

impl<T> Needed<T> for Option<T> {
    fn or_unlucky(self, cause: &'static str) -> Searched<T> {
        self.ok_or(Stop::Unlucky(cause))
    }

    fn or_bug(self, cause: &'static str) -> Searched<T> {
        self.ok_or(Stop::Bug(cause))
    }
}

/// Stops unless the condition holds.
pub(crate) fn ensure(condition: bool, stop: Stop) -> Searched<()> {
    if condition { Ok(()) } else { Err(stop) }
}

/// The result, if any, of a step that the search can do without. Only an interruption stops the search.
pub(crate) fn lucky<T>(result: Searched<T>) -> Searched<Option<T>> {
    match result {
        Err(stop) if stop.is_interruption() => Err(stop),
        result => Ok(result.ok()),
    }
}

/// What a search tells its trace.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// It begins this stage.
    Stage(fmt::Arguments<'a>),
    /// This is what it knows so far of the claim in hand.
    Bounds(fmt::Arguments<'a>),
}

type Trace = dyn Fn(Event) + Send + Sync;

/// Carries a deadline, cancellation and a trace through a search. Clones share their cancellation, so
/// one can be kept to stop a search in another thread.
#[derive(Clone, Default)]
pub struct Controller {
    deadline: Option<Instant>,
    cancelled: Arc<AtomicBool>,
    trace: Option<Arc<Trace>>,
}

impl Controller {
    /// One with no deadline and no trace.
    pub fn new() -> Self {
        Self::default()
    }

    /// The same, with a function that is told of each event.
    pub fn with_trace(self, trace: impl Fn(Event) + Send + Sync + 'static) -> Self {
        Self { trace: Some(Arc::new(trace)), ..self }
    }

    /// Makes the search stop after its current step, with what it has proved by then.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// A clone whose time runs from now.
    pub(crate) fn started(&self, timeout: Option<Duration>) -> Self {
        let deadline = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        Self { deadline, ..self.clone() }
    }

    /// The time left until the deadline, if there is one.
    pub(crate) fn time_left(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// Fails once the search must stop.
    pub(crate) fn proceed(&self) -> Searched<()> {
        if self.cancelled.load(Ordering::Relaxed) {
            return Err(Stop::Cancelled);
        }
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Stop::Time);
        }
        Ok(())
    }

    /// Tries each choice in turn until one works, or until the search must stop.
    ///
    /// If all fail, the reason is that of the last, unless `exhausted` or a bug on the way tells more.
    pub(crate) fn first_lucky<Choice, T>(
        &self,
        choices: impl IntoIterator<Item = Choice>,
        exhausted: Stop,
        mut attempt: impl FnMut(Choice) -> Searched<T>,
    ) -> Searched<T> {
        let mut reason = exhausted;
        for choice in choices {
            self.proceed()?;
            match attempt(choice) {
                Ok(found) => return Ok(found),
                Err(stop) if stop.is_interruption() => return Err(stop),
                Err(_) if matches!(reason, Stop::Bug(_)) => {}
                Err(stop) => reason = exhausted.or(stop),
            }
        }
        Err(reason)
    }

    /// Whether anyone listens, so that it is worth working out what to tell.
    pub(crate) fn is_traced(&self) -> bool {
        self.trace.is_some()
    }

    pub(crate) fn stage(&self, words: fmt::Arguments) {
        self.tell(Event::Stage(words));
    }

    pub(crate) fn bounds(&self, words: fmt::Arguments) {
        self.tell(Event::Bounds(words));
    }

    fn tell(&self, event: Event) {
        if let Some(trace) = &self.trace {
            trace(event);
        }
    }
}

impl fmt::Debug for Controller {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Controller").field("state", &self.proceed()).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LIMIT: Stop = Stop::at(limits::PRIME);

    #[test]
    fn choices_are_tried_until_one_works_and_the_most_telling_failure_is_kept() {
        let [first, last] = ["first", "last"].map(Stop::Unlucky);
        let run = |exhausted: Stop, results: &[Searched<u8>]| {
            Controller::new().first_lucky(results, exhausted, |result| *result)
        };
        assert_eq!(run(LIMIT, &[Err(first), Err(LIMIT), Ok(1), Ok(2)]), Ok(1));
        assert_eq!(run(LIMIT, &[Err(Stop::Time), Ok(1)]), Err(Stop::Time));
        assert_eq!(run(DENOMINATOR, &[]), Err(DENOMINATOR));
        assert_eq!(run(DENOMINATOR, &[Err(first), Err(last)]), Err(last));
        assert_eq!(run(LIMIT, &[Err(first), Err(last)]), Err(LIMIT));
        assert_eq!(run(LIMIT, &[Err(Stop::Bug("bug")), Err(last)]), Err(Stop::Bug("bug")));
    }

    #[test]
    fn no_choice_is_tried_after_a_cancellation() {
        let (control, mut tried) = (Controller::new(), 0);
        let result: Searched<()> = control.first_lucky(0..5, LIMIT, |_| {
            tried += 1;
            control.cancel();
            Err(DENOMINATOR)
        });
        assert_eq!((result, tried), (Err(Stop::Cancelled), 1));
    }
}

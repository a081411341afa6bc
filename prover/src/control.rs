//! The controller that every search carries, and the reasons for which a search stops.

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
            Self::Unlucky(_) => "try the curve in other coordinates",
            Self::Limit { .. } => {
                "more time will not help, but a model with smaller coefficients or a rational point may"
            }
            Self::Unsupported(_) => "more time will not help",
            Self::Bug(_) => "please report this curve",
        }
    }
}

/// The result of a search, or of a step of one.
pub(crate) type Searched<T> = Result<T, Stop>;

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

    pub(crate) fn has_stopped(&self) -> bool {
        self.proceed().is_err()
    }

    /// Why a search gave up, for one that has not kept its reason.
    pub(crate) fn reason(&self) -> Stop {
        self.proceed().err().unwrap_or(Stop::Unlucky("every choice that was tried failed"))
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

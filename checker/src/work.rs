//! The budget of one certificate. Each inner loop pays in steps, of very roughly a nanosecond.
//!
//! Nothing here can make a certificate valid: a check that runs out, or panics, is unwound and rejects.

use crate::Limits;
use crate::rejection::{Checked, Rejection, Rule, fault};
use rug::Rational;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

pub const STEPS: u64 = 1 << 36;
/// The budget is looked at, and the watch is asked, after this many steps.
const INTERVAL: u64 = 1 << 23;
pub const ADVICE: &str = "`check --limits` raises the limit";

/// The caller's own reason to end a check, such as its memory or its time.
pub type Watch = Box<dyn FnMut() -> Result<(), String>>;

thread_local! {
    static FACTOR: Cell<u64> = const { Cell::new(1) };
    static SPENT: Cell<u64> = const { Cell::new(0) };
    static WATCH: Cell<Option<Watch>> = const { Cell::new(None) };
}

/// What the limits are multiplied by.
pub fn factor() -> u64 {
    FACTOR.get()
}

/// Runs the check of one certificate, on a fresh budget.
pub fn metered<T>(limits: Limits, check: impl FnOnce() -> Checked<T>) -> Checked<T> {
    watched(limits, None, check)
}

/// The same, where a watch may end it early.
pub fn watched<T>(
    limits: Limits,
    watch: Option<Watch>,
    check: impl FnOnce() -> Checked<T>,
) -> Checked<T> {
    FACTOR.set(limits.factor());
    SPENT.set(0);
    WATCH.set(watch);
    let verdict = caught(check);
    WATCH.set(None);
    verdict
}

/// Runs a part of a check, and turns an unwinding into its rejection.
pub fn caught<T>(check: impl FnOnce() -> Checked<T>) -> Checked<T> {
    catch_unwind(AssertUnwindSafe(check)).unwrap_or_else(|cause| {
        match cause.downcast::<Rejection>() {
            Ok(rejection) => Err(*rejection),
            Err(_) => Err(fault()),
        }
    })
}

#[inline]
pub fn spend(steps: usize) {
    let before = SPENT.get();
    SPENT.set(before.saturating_add(steps as u64));
    if SPENT.get() / INTERVAL != before / INTERVAL {
        look_at_budgets();
    }
}

/// Pays for one operation on two fractions. Those that are not integers need gcds.
pub fn arithmetic(a: &Rational, b: &Rational) {
    let words = |c: &Rational| c.numer().as_limbs().len() + c.denom().as_limbs().len();
    let (short, long) = (words(a).min(words(b)), words(a).max(words(b)));
    let price = if a.is_integer() && b.is_integer() { 1 } else { 8 };
    spend(price * (40 + long * short.min(4 << (short.ilog2() / 2))));
}

#[cold]
fn look_at_budgets() {
    let (factor, spent) = (FACTOR.get(), SPENT.get());
    if spent > STEPS * factor {
        refuse(format!("the work passes {} steps; {ADVICE}", STEPS * factor))
    }
    let Some(mut watch) = WATCH.take() else { return };
    let answer = watch();
    // A watch that runs a check of its own must not renew this one's budget, or change its limits.
    FACTOR.set(factor);
    SPENT.set(spent);
    WATCH.set(Some(watch));
    if let Err(reason) = answer {
        refuse(reason)
    }
}

fn refuse(reason: String) -> ! {
    resume_unwind(Box::new(Rule::Limit.broken(reason)))
}

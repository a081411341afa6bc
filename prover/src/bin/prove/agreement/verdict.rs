//! Runs the checker as `check` does, and puts its refusal in words.

use crate::memory::megabytes;
use jacert_checker::commands::{ADVICE, Checking};
use jacert_checker::{Limits, Rejection, Rule};
use std::num::NonZeroUsize;

pub fn verify(text: &str, factor: u8) -> Result<(), Rejection> {
    let limits = Limits::times(factor).unwrap_or_default();
    Checking::new(limits, Some(NonZeroUsize::MIN), megabytes).alone(text).map(drop)
}

/// The cause of a refusal under this factor, and what to try.
pub fn reason(rejection: &Rejection, factor: u8) -> String {
    if rejection.rule != Rule::Limit {
        return format!(
            "a bug in prove: `check` rejects its proof under {rejection}; please report this curve"
        );
    }
    let (cause, advice) = match rejection.reason.strip_suffix(&format!("; {ADVICE}")) {
        Some(cause) => (cause, advice(cause, factor.into())),
        None => (rejection.reason.as_str(), None),
    };
    let advice = advice.as_deref().unwrap_or("no value of `--limits` will help");
    format!("`check` refuses a stronger claim at a limit: {cause}; {advice}")
}

/// Absent if the greatest factor is too small. The check ends at the first limit, so others may need more.
fn advice(cause: &str, factor: u64) -> Option<String> {
    let greatest = u64::from(Limits::MOST);
    let least = match excess(cause) {
        Some((value, most)) => value.saturating_mul(factor).div_ceil(most),
        // A budget of work or memory does not show how much is needed.
        None => (2 * factor).min(greatest).max(factor + 1),
    };
    (least <= greatest).then(|| {
        format!("try `prove --limits {least}` with `check --limits {least}`, or a greater factor")
    })
}

/// The two numbers of "the prime is 7, above 5".
fn excess(cause: &str) -> Option<(u64, u64)> {
    let (quantity, most) = cause.rsplit_once(", above ")?;
    let (_, value) = quantity.rsplit_once(' ')?;
    Some((value.parse().ok()?, most.parse().ok().filter(|&most| most > 0)?))
}

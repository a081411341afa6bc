//! Runs the checker as `check` does, and puts its refusal in words.

use jacert_checker::{Limits, Rejection, Rule, Verified};

/// The memory that the commands allow a certificate, before `--limits`.
const MEGABYTES: u64 = 1024;
/// How the checker ends a refusal that a greater factor would lift.
const ADVICE: &str = "; `check --limits` raises the limit";

pub fn verify(text: &str, factor: u8) -> Result<(), Rejection> {
    let most = MEGABYTES * u64::from(factor);
    let mut first = None;
    let watch = move || match megabytes() {
        Some(now) if now > *first.get_or_insert(now) + most => {
            Err(format!("the memory passes {most} MB{ADVICE}"))
        }
        _ => Ok(()),
    };
    Verified::from_json_watched(text, Limits::times(factor).unwrap_or_default(), watch).map(drop)
}

/// The resident size of this process, where the system says so as Linux does.
fn megabytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let (_, rest) = status.split_once("VmRSS:")?;
    Some(rest.split_whitespace().next()?.parse::<u64>().ok()? / 1024)
}

/// The cause of a refusal under this factor, and what to try.
pub fn reason(rejection: &Rejection, factor: u8) -> String {
    if rejection.rule != Rule::Limit {
        return format!(
            "a bug in prove: `check` rejects its proof under {rejection}; please report this curve"
        );
    }
    let (cause, advice) = match rejection.reason.strip_suffix(ADVICE) {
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

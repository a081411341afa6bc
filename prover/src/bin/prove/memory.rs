//! What the checker's limit on memory is measured by.

/// The resident size of this process, where the system says so as Linux does.
pub fn megabytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let (_, rest) = status.split_once("VmRSS:")?;
    Some(rest.split_whitespace().next()?.parse::<u64>().ok()? / 1024)
}

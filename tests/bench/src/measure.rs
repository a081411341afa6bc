//! Proving and checking a list of curves, with the time for each.

use crate::{Args, Outcome, process};
use sha2::{Digest, Sha256};
use std::fs;

const TIMEOUT: &str = "120";

/// Seconds for each curve.
pub struct Times {
    pub mean: f64,
    pub each: Vec<f64>,
}

impl Times {
    pub fn of(each: Vec<f64>) -> Self {
        Self { mean: each.iter().sum::<f64>() / each.len() as f64, each }
    }

    /// The mean, the median, the 99th percentile and the worst, as cells of a table.
    pub fn cells(&self) -> String {
        let mut sorted = self.each.clone();
        sorted.sort_by(f64::total_cmp);
        let percentile = |n: usize| sorted[(sorted.len() * n).div_ceil(100) - 1];
        [self.mean, percentile(50), percentile(99), percentile(100)].map(duration).join(" | ")
    }
}

pub fn duration(seconds: f64) -> String {
    let (value, unit) = if seconds < 1.0 { (seconds * 1e3, "ms") } else { (seconds, "s") };
    let decimals = usize::from(value < 10.0) + usize::from(value < 1.0);
    format!("{value:.decimals$} {unit}")
}

pub struct Measured {
    pub certificates: String,
    pub prove: Times,
    pub check: Times,
    /// The curve that took `prove` the longest.
    pub slowest: String,
    pub proved: usize,
    /// The SHA-256 of the statements' digests, each on a line.
    pub digest: String,
}

/// Every Nth line of a table, from the first on.
pub fn sample(args: &Args, file: &str, every: usize) -> Outcome<String> {
    let path = args.data.join(file);
    let text = fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))?;
    Ok(text.split_inclusive('\n').step_by(every * usize::from(args.every)).collect())
}

pub fn measure(claim: &str, curves: &str) -> Outcome<Measured> {
    // A shard has one certificate a line, also if it has only one.
    let flags =
        ["--jobs", "1", "--shard", "1/1", "--times", "--timeout", TIMEOUT, "--claim", claim, "-"];
    let run = process::run(process::ours("prove")?.args(flags), curves)?;
    let timed = |line: &str| {
        let (result, seconds) = line.strip_suffix(" s]")?.rsplit_once(" [")?;
        Some((result.split(": ").next()?.to_owned(), seconds.parse::<f64>().ok()?))
    };
    let results: Vec<(String, f64)> = run.stderr.lines().filter_map(timed).collect();
    let slowest = results.iter().max_by(|a, b| a.1.total_cmp(&b.1)).ok_or("there is no curve")?;
    let each = results.iter().map(|(_, seconds)| *seconds).collect();
    let prove = Times { mean: run.cpu / results.len() as f64, each };

    let (mut each, mut proved, mut digest) = (Vec::new(), 0, Sha256::new());
    for line in run.stdout.lines() {
        let start = process::cpu(libc::RUSAGE_SELF);
        let theorem = jacert_checker::check_json(line)?;
        each.push(process::cpu(libc::RUSAGE_SELF) - start);
        proved += usize::from(!theorem.is_partial());
        digest.update(theorem.sha256 + "\n");
    }
    if each.is_empty() {
        return Err("no curve has a certificate".into());
    }
    let (check, digest) = (Times::of(each), format!("{:x}", digest.finalize()));
    Ok(Measured {
        certificates: run.stdout,
        prove,
        check,
        slowest: slowest.0.clone(),
        proved,
        digest,
    })
}

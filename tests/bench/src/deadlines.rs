//! How far `prove` passes its timeout on hard curves, from the start of its process to the end.

use crate::measure::sample;
use crate::{Args, Outcome, process};
use std::process::Stdio;
use std::time::Instant;

const TABLES: [&str; 3] =
    ["torsion-hard.jsonl", "endomorphisms-hard.jsonl", "endomorphisms-split.jsonl"];
const CLAIMS: [&str; 4] = ["torsion", "two-torsion", "endomorphisms", "packet"];
const TIMEOUTS: [f64; 3] = [1.0, 3.0, 10.0];

/// The runs of one claim at one timeout.
#[derive(Clone, Copy, Default)]
struct Tally {
    timed_out: usize,
    /// Those of them that wrote no certificate.
    undecided: usize,
    worst_overshoot: f64,
}

pub fn run(args: &Args) -> Outcome<()> {
    let curves = TABLES.iter().map(|table| sample(args, table, 1)).collect::<Outcome<String>>()?;
    println!(
        "\n| Claim | Timeout | Curves that reach it | With no certificate | Worst overshoot |"
    );
    println!("| --- | ---: | ---: | ---: | ---: |");
    for claim in CLAIMS {
        let mut tallies = [Tally::default(); TIMEOUTS.len()];
        for curve in curves.lines() {
            sweep(claim, curve, &mut tallies)?;
        }
        for (timeout, Tally { timed_out, undecided, worst_overshoot }) in
            TIMEOUTS.iter().zip(tallies)
        {
            println!(
                "| {claim} | {timeout} s | {timed_out} | {undecided} | {worst_overshoot:.2} s |"
            );
        }
    }
    Ok(())
}

/// A curve that ends before one timeout is not run with the longer ones. What it writes must be valid.
fn sweep(claim: &str, curve: &str, tallies: &mut [Tally]) -> Outcome<()> {
    for (timeout, tally) in TIMEOUTS.iter().zip(tallies) {
        let flags = ["--claim", claim, "--timeout", &timeout.to_string(), "-e", curve];
        let start = Instant::now();
        let output = process::ours("prove")?.args(flags).stderr(Stdio::null()).output()?;
        let overshoot = start.elapsed().as_secs_f64() - timeout;
        if !output.stdout.is_empty() {
            jacert_checker::check_json(str::from_utf8(&output.stdout)?)
                .map_err(|rejection| format!("{claim} at {timeout} s on {curve}: {rejection}"))?;
        }
        if overshoot < 0.0 {
            break;
        }
        tally.timed_out += 1;
        tally.undecided += usize::from(output.stdout.is_empty());
        tally.worst_overshoot = tally.worst_overshoot.max(overshoot);
    }
    Ok(())
}

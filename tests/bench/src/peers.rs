//! What users run today: a bound on the torsion in PARI, and a guess at the ring in SageMath.

use crate::measure::{Times, measure, sample};
use crate::tables::{GENUS_3, RINGS};
use crate::{Args, Outcome, process};
use jacert_schema::{Certificate, Curve};
use std::process::Command;

/// The curves of some certificates as a list of pairs of coefficient lists, which both peers read.
fn pairs(certificates: &str) -> Outcome<String> {
    let mut pairs = Vec::new();
    for line in certificates.lines() {
        let Curve::Hyperelliptic { f, h } =
            serde_json::from_str::<Certificate>(line)?.statement.curve
        else {
            return Err("a curve is not hyperelliptic".into());
        };
        pairs.push(format!("[[{}], [{}]]", f.join(", "), h.join(", ")));
    }
    Ok(format!("[{}]", pairs.join(", ")))
}

/// A peer prints its seconds for each curve on a line, or a word if it has no answer.
fn seconds(command: &mut Command, input: &str, curves: usize) -> Outcome<Vec<Option<f64>>> {
    let run = process::run(command, input)?;
    let times: Vec<Option<f64>> = run.stdout.lines().map(|line| line.parse().ok()).collect();
    if times.len() != curves || times.iter().all(Option::is_none) {
        return Err(format!("{:?} failed: {}", command.get_program(), run.stderr).into());
    }
    Ok(times)
}

pub fn pari(args: &Args) -> Outcome<Times> {
    let ours = measure("torsion", &sample(args, GENUS_3, 340)?)?;
    let script =
        format!("curves = {};\n{}", pairs(&ours.certificates)?, include_str!("../peers/bound.gp"));
    let times = seconds(
        Command::new("gp").args(["-q", "-f", "-s", "256M"]),
        &script,
        ours.check.each.len(),
    )?;
    Ok(Times::of(times.into_iter().flatten().collect()))
}

pub fn sage(args: &Args) -> Outcome<()> {
    let ours = measure("endomorphisms", &sample(args, RINGS, 50)?)?;
    let mut command = Command::new("sage");
    command.args(["-c", include_str!("../peers/guess.sage")]);
    let theirs = seconds(&mut command, &pairs(&ours.certificates)?, ours.prove.each.len())?;
    let answered = theirs.iter().zip(&ours.prove.each).filter_map(|(a, &b)| Some(((*a)?, b)));
    let (sage, prove): (Vec<f64>, Vec<f64>) = answered.unzip();
    println!(
        "\nSageMath guesses {} of {} rings. On those, as mean | median | 99% | worst:",
        sage.len(),
        theirs.len()
    );
    let [sage, prove] = [sage, prove].map(Times::of);
    println!("SageMath: {}\nprove: {}", sage.cells(), prove.cells());
    println!("prove takes 1/{:.1} of SageMath's mean", sage.mean / prove.mean);
    Ok(())
}

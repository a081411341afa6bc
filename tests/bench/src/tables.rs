//! The tables of curves, each with a claim.

use crate::measure::{duration, measure, sample};
use crate::{Args, Outcome, peers, process};

pub const GENUS_2: &str = "genus2-lmfdb.jsonl";
pub const GENUS_3: &str = "genus3-hyperelliptic.txt";
pub const RINGS: &str = "genus2-endomorphisms.jsonl";

/// The claim, the table, and the step from one curve to the next.
const RUNS: [(&str, &str, usize); 22] = [
    ("torsion", GENUS_2, 1),
    ("torsion", GENUS_3, 1),
    ("torsion", "genus2-large-torsion.jsonl", 1),
    ("torsion", "genus3-large-torsion.jsonl", 1),
    ("torsion", "hyperelliptic-nicholls.jsonl", 1),
    ("torsion", "quartics-random.jsonl", 1),
    ("torsion", "quartics-special.txt", 1),
    ("torsion", "quartics-modular.jsonl", 1),
    ("torsion", "published-quartics.jsonl", 1),
    ("torsion", "published-genus4-genus5.jsonl", 1),
    ("two-torsion", "quartics-random.jsonl", 25),
    ("two-torsion", "published-two-torsion.jsonl", 1),
    ("endomorphisms", GENUS_2, 10),
    ("endomorphisms", RINGS, 1),
    ("endomorphisms", GENUS_3, 10),
    ("endomorphisms", "quartics-random.jsonl", 10),
    ("endomorphisms", "genus3-endomorphisms.jsonl", 10),
    ("endomorphisms", "published-endomorphisms.jsonl", 1),
    ("endomorphisms", "published-endomorphisms-genus3.jsonl", 1),
    ("packet", "published-packets.jsonl", 1),
    ("packet", GENUS_2, 200),
    ("packet", GENUS_3, 1000),
];

pub fn run(args: &Args) -> Outcome<()> {
    let mut genus_3 = None;
    let runs = RUNS.into_iter().filter(|(claim, file, _)| args.wants(&format!("{claim}/{file}")));
    for (i, (claim, file, every)) in runs.enumerate() {
        if i == 0 {
            println!(
                "| Claim | Table | Proved | `prove`: mean | median | 99% | worst | on | `check`: mean | median | 99% | worst | Digest |\n{}|",
                "| --- ".repeat(13)
            );
        }
        let found = measure(claim, &sample(args, file, every)?)?;
        let step = every * usize::from(args.every);
        let name = if step == 1 { file.into() } else { format!("1 in {step} of {file}") };
        println!(
            "| {claim} | {name} | {} of {} | {} | {} | {} | `{}` |",
            found.proved,
            found.prove.each.len(),
            found.prove.cells(),
            found.slowest,
            found.check.cells(),
            found.digest
        );
        if claim == "torsion" && file == GENUS_3 {
            genus_3 = Some((name, [found.prove.mean, found.check.mean]));
        }
    }
    if let Some((name, means)) = genus_3 {
        let pari = peers::pari(args)?;
        println!("\nPARI's bound in genus 3, as mean | median | 99% | worst: {}", pari.cells());
        let [prove, check] = means.map(|mean| pari.mean / mean);
        println!("{name}: prove takes 1/{prove:.0} of that mean, and check 1/{check:.0}");
    }
    Ok(())
}

/// Time by the clock suffers from other users of the machine, so the best of this many runs counts.
const ROUNDS: usize = 5;

pub fn cores(args: &Args) -> Outcome<()> {
    let mut input = sample(args, GENUS_2, 4)?;
    println!();
    for name in ["prove", "check"] {
        let run =
            |jobs: &str| process::run(process::ours(name)?.args(["--jobs", jobs, "-"]), &input);
        let (mut best, mut output) = ([f64::INFINITY; 2], String::new());
        for jobs in [1, 2].repeat(ROUNDS) {
            let finished = run(&jobs.to_string())?;
            best[jobs - 1] = best[jobs - 1].min(finished.wall);
            output = finished.stdout;
        }
        let (alone, gain) = (duration(best[0]), best[0] / best[1]);
        println!("{name} takes {alone} with one job, and is {gain:.2} times as fast with two");
        input = output;
    }
    Ok(())
}

//! A search that is stuck, crashes or runs out of memory costs its own curve alone.

use crate::run::{Output, check, execute, program, prove};
use serde_json::json;
use std::io::{BufRead, BufReader, Read};
use std::process::{Child, ChildStderr, Command, Stdio};
use std::time::Duration;
use std::{fs, thread};

/// The least good prime is 61, and the sieve there is one step of many minutes.
const SLOW: &str = "slow: y^2 = x^5 + x^2 + 1922760350154212639070";
const QUICK: &str = "quick: y^2 = x^5 - x + 1";
const CLAIMS: [&str; 6] = ["--jobs", "1", "--claim", "torsion", "--claim", "packet"];

/// A run of the slow curve between two quick ones, which has reached the slow sieve.
struct Run {
    process: Child,
    stderr: BufReader<ChildStderr>,
}

impl Run {
    fn start(flags: &[&str]) -> Self {
        let mut process = Command::new(program("prove"))
            .args(CLAIMS)
            .args(flags)
            .args(["--verbose", "-e", QUICK, "-e", SLOW, "-e", QUICK])
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut stderr = BufReader::new(process.stderr.take().unwrap());
        let mut lines = stderr.by_ref().lines().map(Result::unwrap);
        assert!(lines.any(|line| line.starts_with("slow") && line.ends_with("sieve at p = 61")));
        Self { process, stderr }
    }

    fn worker(&self) -> String {
        let threads = fs::read_dir(format!("/proc/{}/task", self.process.id())).unwrap();
        let children = threads.flat_map(|t| fs::read_to_string(t.unwrap().path().join("children")));
        children.collect::<String>().trim().to_owned()
    }

    fn signal_worker(self, signal: &str) -> Output {
        let script = format!("kill -{signal} {}", self.worker());
        execute(Command::new("sh").args(["-c", &script]), "").exits(0);
        let Self { process, mut stderr } = self;
        let (output, mut messages) = (process.wait_with_output().unwrap(), String::new());
        stderr.read_to_string(&mut messages).unwrap();
        let stdout = String::from_utf8(output.stdout).unwrap();
        Output { status: output.status.code().unwrap(), stdout, stderr: messages }
    }
}

/// The slow curve keeps its finished claim and the bound of the other, and the quick ones are whole.
fn assert_only_the_slow_packet_is_partial(output: Output) {
    let output = output.exits(1).complains("2 proved, 1 partial");
    let verdicts = check(&["--json", "--allow-partial", "-"], &output.stdout).exits(0);
    assert_eq!(verdicts.column("torsion"), json!([[], [], []]));
    let lines = verdicts.lines();
    assert_eq!(lines[1]["packet_bounds"]["size_at_least"], 6);
    assert!(lines[0]["packet"].is_object() && lines[2]["packet"].is_object());
}

#[test]
fn a_search_that_never_looks_at_its_deadline_is_ended() {
    let output = Run::start(&["--timeout", "8"]).signal_worker("STOP");
    assert_only_the_slow_packet_is_partial(output.complains("the time ran out"));
}

#[test]
fn a_crash_costs_one_curve_what_it_had_not_proved() {
    for signal in ["ABRT", "KILL"] {
        let output = Run::start(&[]).signal_worker(signal);
        let output = output.complains("the search died").complains(&format!("SIG{signal}"));
        assert_only_the_slow_packet_is_partial(output);
    }
}

#[test]
fn a_lack_of_memory_costs_one_curve() {
    let script = "ulimit -d 150000; exec \"$@\"";
    let mut command = Command::new("sh");
    command.args(["-c", script, "sh"]).arg(program("prove")).args(CLAIMS);
    let output = execute(command.args(["-e", QUICK, "-e", SLOW, "-e", QUICK]), "");
    assert_only_the_slow_packet_is_partial(output.complains("the search died"));
}

#[test]
fn a_worker_ends_when_its_run_is_killed() {
    let mut run = Run::start(&[]);
    let status = format!("/proc/{}/status", run.worker());
    let is_alive = || fs::read_to_string(&status).is_ok_and(|text| !text.contains("zombie"));
    assert!(is_alive());
    run.process.kill().unwrap();
    run.process.wait().unwrap();
    // The sieve would take far longer than this.
    let has_ended = (0..3000).any(|_| {
        thread::sleep(Duration::from_millis(10));
        !is_alive()
    });
    assert!(has_ended);
}

#[test]
fn without_workers_the_output_is_the_same() {
    let table = format!("{QUICK}\ny^2 = x^3\ny^2 = x^5 + x\n");
    let [with, without] =
        [&["-"][..], &["--in-process", "-"]].map(|flags| prove(flags, &table).exits(2));
    assert_eq!(with.stdout, without.stdout);
    assert!(with.stderr.lines().take(3).eq(without.stderr.lines().take(3)));
}

//! `prove --output` and `--resume`.

use crate::run::{Output, execute, file, fresh, program, prove};
use std::fs::{self, File};
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

/// Repeated curves and labels, with entries that get no certificate first, in between and last.
pub const TABLE: &str = r#"not a curve
{"label": "a", "f": [1, 0, 0, 0, 0, 1]}
{"label": "a", "f": [1, 0, 0, 0, 0, 1]}
{"label": "a", "equation": "y^2 = x^6 + x^2"}
{"label": "a", "f": [1, -1, 0, 0, 0, 1]}

{"f": [1, -1, 0, 0, 0, 1]}
{"label": "two\nlines", "f": [0, 1, 0, 0, 0, 1]}
{"f": [1]}
"#;
pub const TALLY: &str = "5 proved, 0 partial, 0 undecided, 3 with bad input";
pub const CURVE: &str = r#"{"f": [1, 0, 0, 0, 0, 1]}"#;

pub fn resume(out: &str, flags: &[&str], input: &str) -> Output {
    prove(&[&["--output", out, "--resume", "-"], flags].concat(), input)
}

pub fn read(path: &str) -> String {
    fs::read_to_string(path).unwrap()
}

/// The output and its journal.
pub fn state(out: &str) -> [Option<String>; 2] {
    [out, &format!("{out}.journal")].map(|path| fs::read_to_string(path).ok())
}

/// The lengths at and around each end of a line, and a few at the start.
fn cuts(text: &str) -> impl Iterator<Item = usize> {
    let ends = text.match_indices('\n').flat_map(|(i, _)| [i - 1, i, i + 1]);
    [0, 1, 5].into_iter().chain(ends)
}

pub fn spawn(arguments: &[&str]) -> Child {
    let mut command = Command::new(program("prove"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

/// A run that has reported on some curves, and cannot end, since its input stays open.
pub fn under_way(out: &str, input: &str, reported: usize) -> Child {
    let mut child = spawn(&["--output", out, "--resume", "-"]);
    child.stdin.as_mut().unwrap().write_all(input.as_bytes()).unwrap();
    let messages = BufReader::new(child.stderr.as_mut().unwrap()).lines();
    assert_eq!(messages.take(reported).count(), reported);
    child
}

#[test]
fn a_file_gets_what_standard_output_would() {
    for (input, status) in [(TABLE, 2), (CURVE, 0)] {
        let out = fresh("resume-plain");
        assert_eq!(prove(&["--output", &out, "-"], input).exits(status).stdout, "");
        assert_eq!(read(&out), prove(&["-"], input).stdout);
        assert_eq!(read(&out), prove(&["--output", "-", "-"], input).stdout);
    }
}

#[test]
fn wherever_the_output_and_the_journal_end_the_result_is_the_same() {
    let out = fresh("resume-cuts");
    resume(&out, &[], TABLE).exits(2).complains(TALLY);
    let finished = state(&out);
    let [whole, journal] = finished.clone().map(Option::unwrap);
    for length in cuts(&whole) {
        for noted in [0, 3, journal.len() / 2, journal.len()] {
            fs::write(&out, &whole[..length]).unwrap();
            fs::write(format!("{out}.journal"), &journal[..noted]).unwrap();
            resume(&out, &[], TABLE).exits(2).complains(TALLY).complains("<stdin>:4: ");
            assert_eq!(state(&out), finished, "after {length} and {noted} bytes");
        }
    }
}

#[test]
fn a_single_indented_certificate_is_resumed_too() {
    let whole = prove(&["-"], CURVE).stdout;
    for length in [1, 2, 30, whole.len() - 2, whole.len() - 1, whole.len()] {
        let out = fresh("resume-single");
        fs::write(&out, &whole[..length]).unwrap();
        resume(&out, &[], CURVE).exits(0);
        assert_eq!(read(&out), whole, "after {length} bytes");
    }
}

#[test]
fn what_is_done_is_not_done_again_and_counts_in_the_exit_code() {
    let (out, two) = (fresh("resume-kept"), format!("{CURVE}\n{CURVE}\n"));
    resume(&out, &["--timeout", "0"], &two).exits(1);
    let partial = read(&out);
    let longer = resume(&out, &[], &(two + CURVE)).exits(1);
    longer.complains("3 curves, 2 earlier and 1 in").complains("1 proved, 2 partial");
    assert!(read(&out).starts_with(&partial) && read(&out).lines().count() == 3);
}

#[test]
fn an_undecided_curve_is_not_attempted_again() {
    let (out, table) = (fresh("resume-undecided"), format!("{CURVE}\n{{\"f\": [1]}}\n{CURVE}\n"));
    resume(&out, &[], &table).exits(2);
    let journal = format!("{out}.journal");
    fs::write(&journal, read(&journal).replace("bad_input", "undecided")).unwrap();
    resume(&out, &[], &table).exits(1).complains("2 proved, 0 partial, 1 undecided");
}

#[test]
fn kills_in_the_midst_of_writing_lose_and_repeat_nothing() {
    let line = |i: usize| format!("{}:[x^5+{}*x+1,0]\n", i % 7, i % 50);
    let (out, table) = (fresh("resume-kill"), (0..400).map(line).collect::<String>());
    for reported in [1, 30, 60] {
        let mut child = under_way(&out, &table, reported);
        child.kill().unwrap();
        assert!(!child.wait().unwrap().success());
    }
    resume(&out, &[], &table).exits(0).complains("resuming after").complains("400 proved");
    assert_eq!(read(&out), prove(&["-"], &table).stdout);
}

#[test]
#[cfg(unix)]
fn a_write_that_finds_no_room_is_reported_and_can_be_resumed() {
    let (out, whole) = (fresh("resume-full"), prove(&["-"], TABLE).stdout);
    // Beyond the limit on a file's size, a write fails as it does on a full disk.
    let script = r#"trap '' XFSZ; ulimit -f 2; exec "$0" --output "$1" -"#;
    let full =
        execute(Command::new("sh").args(["-c", script]).arg(program("prove")).arg(&out), TABLE);
    full.exits(2).complains("cannot write").complains("--resume continues it");
    assert!(whole.starts_with(&read(&out)) && !read(&out).ends_with('\n'));
    resume(&out, &[], TABLE).exits(2).complains(TALLY);
    assert_eq!(read(&out), whole);
}

#[test]
fn the_output_of_another_run_is_refused_and_left_alone() {
    let out = fresh("resume-other");
    resume(&out, &[], TABLE).exits(2);
    let shorter: String = TABLE.split_inclusive('\n').take(5).collect();
    for journal in [true, false] {
        if !journal {
            fs::remove_file(format!("{out}.journal")).unwrap();
        }
        // Only the journal tells that the curve on line 4 is singular.
        let changed = format!("<stdin>:{} or any later", if journal { 5 } else { 4 });
        let before = state(&out);
        for (flags, input, cause) in [
            (&["--claim", "two-torsion"][..], TABLE, "two-torsion"),
            (&["--shard", "1/2"], TABLE, "shard"),
            (&[], &TABLE.replace("-1", "-3"), &changed),
            (
                &[],
                &TABLE.replace("two", "more"),
                r"certificate 5 (two\nlines) is not for the curve",
            ),
            (&[], &shorter, "no curve left for its certificate 4"),
            (&[], CURVE, "another input"),
        ] {
            resume(&out, flags, input).exits(2).complains("cannot resume").complains(cause);
            assert_eq!(state(&out), before, "{cause}");
            assert!(!fs::exists(format!("{out}.journal.new")).unwrap());
        }
    }
}

#[test]
fn no_file_is_overwritten() {
    let out = fresh("resume-foreign");
    for notes in ["my notes", "my notes\n", CURVE, "{\n  \"f\": [1]\n}"] {
        fs::write(&out, notes).unwrap();
        prove(&["--output", &out, "-"], TABLE).exits(2).complains("add --resume");
        resume(&out, &[], TABLE).exits(2).complains("line 1 is not a certificate");
        assert_eq!(state(&out), [Some(notes.into()), None]);
    }
    fs::rename(&out, format!("{out}.journal")).unwrap();
    let [_, notes] = state(&out);
    resume(&out, &[], TABLE).exits(2).complains("in the way");
    assert_eq!(state(&out)[1], notes);
}

#[test]
fn a_removed_output_starts_again_whatever_its_journal_says() {
    let out = fresh("resume-removed");
    resume(&out, &["--shard", "1/2"], TABLE).exits(2);
    fs::remove_file(&out).unwrap();
    resume(&out, &[], TABLE).exits(2).complains(TALLY);
    assert_eq!(read(&out), prove(&["-"], TABLE).stdout);
}

#[test]
fn the_input_cannot_be_the_output_under_any_name() {
    let (link, input) = (fresh("resume-same"), file("resume-same/table", TABLE));
    fs::hard_link(&input, &link).unwrap();
    prove(&["--output", &link, "--resume", &input], "").exits(2).complains("is also the input");
    let mut command = Command::new(program("prove"));
    let piped = command.args(["--output", &link, "-"]).stdin(File::open(&input).unwrap()).output();
    assert!(String::from_utf8(piped.unwrap().stderr).unwrap().contains("is also the input"));
    assert_eq!(read(&input), TABLE);
}

#[test]
fn a_second_run_on_one_file_is_refused() {
    let out = fresh("resume-twice");
    let first = under_way(&out, TABLE, 1);
    resume(&out, &[], TABLE).exits(2).complains("another run is writing");
    assert_eq!(first.wait_with_output().unwrap().status.code(), Some(2));
    assert_eq!(read(&out), prove(&["-"], TABLE).stdout);
}

#[test]
fn only_a_file_can_be_resumed() {
    resume("-", &[], TABLE).exits(2).complains("an ordinary file");
    resume(env!("CARGO_TARGET_TMPDIR"), &[], TABLE).exits(2).complains("directory");
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child = spawn(&["-"]);
    // A process that another test is just starting may hold the pipe for a moment.
    drop(child.stdout.take());
    let mut input = child.stdin.take().unwrap();
    while writeln!(input, "{CURVE}").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(141));
    assert!(String::from_utf8(output.stderr).unwrap().lines().all(|line| line.contains("J(Q)")));
}

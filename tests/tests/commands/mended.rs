//! `--resume` after the table has been mended.

use crate::resume::{CURVE, read, resume, spawn, state, under_way};
use crate::run::{fresh, prove};
use std::fs;
use std::io::Write;

const UNREADABLE: &str = "not a curve\n";
const SINGULAR: &str = "s:[x^6+x^2,0]\n";

fn curve(i: usize) -> String {
    format!("c{i}:[x^5+{i},0]\n")
}

/// A digit is a curve, `u` is unreadable, `s` is singular, and a space is an empty line.
fn table(plan: &str) -> String {
    let line = |c: char| match c {
        'u' => UNREADABLE.into(),
        's' => SINGULAR.into(),
        ' ' => "\n".into(),
        _ => curve(c.to_digit(10).unwrap() as usize),
    };
    plan.chars().map(line).collect()
}

/// The output and the journal of a run that nothing has interrupted.
fn uninterrupted(folder: &str, plan: &str) -> [Option<String>; 2] {
    let out = fresh(folder);
    resume(&out, &[], &table(plan));
    state(&out)
}

#[test]
fn only_what_is_missing_is_proved_and_the_files_are_those_of_a_single_run() {
    for (before, after, new) in [
        ("1u3", "123", 1),
        ("1s3", "123", 1),
        ("u2s4u", "12345", 3),
        ("1u3s4u5", "1  23s4u56", 2),
        ("1u4s5", "1234s5", 2),
        ("1u3s4", "13s4", 0),
        ("1u3", "1s3", 0),
        ("u21", "121", 1),
        ("u1", "11", 1),
        ("1us", "12s", 1),
        ("u1", "1", 0),
    ] {
        let expected = uninterrupted("mended-expected", after);
        for journal in [true, false] {
            let out = fresh("mended");
            resume(&out, &[], &table(before)).exits(2);
            if !journal {
                fs::remove_file(format!("{out}.journal")).unwrap();
            }
            let status = if after.contains(['u', 's']) { 2 } else { 0 };
            let messages = resume(&out, &[], &table(after)).exits(status).stderr;
            assert_eq!(messages.matches("J(Q)").count(), new, "{before} to {after}: {messages}");
            assert_eq!(state(&out), expected, "{before} to {after}");
            assert!(!fs::exists(format!("{out}.journal.output")).unwrap());
        }
    }
}

#[test]
fn a_journal_of_the_first_release_is_understood() {
    let out = fresh("mended-released");
    fs::write(&out, prove(&["-"], &table("13")).stdout).unwrap();
    let journal = r#"{"run":{"claims":["torsion"],"shard":null}}
{"gap":{"place":{"index":1,"line":2,"fingerprint":1662252523},"status":"bad_input","message":"<stdin>:2: expected a curve such as y^2 = x^5 + 1, and found `not a curve`"}}
{"gap":{"place":{"index":2,"line":3,"fingerprint":2732711531},"status":"bad_input","message":"<stdin>:3: the curve is singular: 4f + h^2 has a repeated root (curve s)"}}
{"end":{"input":{"entries":4,"sha256":"092cff6085eb79d2525e17d02d728d6db78141bc7ae3f61122cb7a763592f462"},"output_sha256":"4067ec6eac139a2f988c14498037dd7d31bc5d168d62c4f38bafeb4b0b1bebc1","tally":[2,0,0,2]}}
"#;
    fs::write(format!("{out}.journal"), journal.replace("bad_input", "undecided")).unwrap();
    resume(&out, &[], &table("12 s3"))
        .exits(1)
        .complains("<stdin>:4: ")
        .complains("3 proved, 0 partial, 1 undecided");
    assert_eq!(read(&out), prove(&["-"], &table("123")).stdout);
}

#[test]
fn a_curve_that_had_no_certificate_by_chance_is_proved_if_no_journal_says_so() {
    let (out, whole) = (fresh("mended-chance"), prove(&["-"], &table("123")).stdout);
    fs::write(&out, prove(&["-"], &table("13")).stdout).unwrap();
    resume(&out, &[], &table("123")).exits(0).complains("2 earlier and 1 in");
    assert_eq!(read(&out), whole);
}

#[test]
fn a_certificate_may_lack_a_claim_that_another_has() {
    let (out, both) = (fresh("mended-claims"), ["--claim", "torsion", "--claim", "two-torsion"]);
    let lacking = prove(&["-"], &table("12")).stdout;
    fs::write(&out, &lacking).unwrap();
    resume(&out, &both, &table("1234")).exits(2).complains("no certificate claims two-torsion");
    let earlier = lacking + &prove(&[&both[..], &["-"]].concat(), &table("3u")).stdout;
    fs::write(&out, &earlier).unwrap();
    resume(&out, &both, &table("1234")).exits(1).complains("2 proved, 2 partial");
    assert!(read(&out).starts_with(&earlier));
}

#[test]
fn mended_shards_are_merged_once_all_are_resumed() {
    let out = fresh("mended-shards");
    let [one, two] = [1, 2].map(|number| format!("{out}-{number}"));
    resume(&one, &["--shard", "1/2"], &table("12u4s678")).exits(2);
    resume(&two, &["--shard", "2/2"], &table("12u4s678")).exits(0);
    resume(&two, &["--shard", "2/2"], &table("124s678")).exits(2).complains("added or deleted");
    let mended = table("12 34s678");
    resume(&one, &["--shard", "1/2"], &mended).exits(2).complains("3 earlier and 1 in");
    prove(&["merge", &one, &two], "").exits(2).complains("resume every shard");
    resume(&two, &["--shard", "2/2"], &mended).exits(0).complains("4 earlier and 0 in");
    assert_eq!(prove(&["merge", &one, &two], "").exits(0).stdout, prove(&["-"], &mended).stdout);
}

/// A folder in the way of the copy stops the run where a kill would cost most.
#[test]
fn a_stop_on_either_side_of_the_replacement_loses_nothing() {
    let (out, mended) = (fresh("mended-stop"), table("123s45"));
    let (copy, journal) = (format!("{out}.journal.output"), format!("{out}.journal"));
    let expected = uninterrupted("mended-stop-expected", "123s45");
    resume(&out, &[], &table("1u3su5")).exits(2);
    let before = read(&out);
    fs::create_dir(&copy).unwrap();
    resume(&out, &[], &mended).exits(2).complains("--resume continues it");
    assert_eq!(read(&out), before);
    fs::remove_dir(&copy).unwrap();

    let noted = read(&journal);
    let torn = &noted[..noted.len() - 9];
    let after = expected[0].as_ref().unwrap();
    for (output, noted, new) in [(&before, &*noted, 0), (&before, torn, 1), (after, &noted, 0)] {
        fs::write(&out, output).unwrap();
        fs::write(&journal, noted).unwrap();
        if *output == before {
            fs::write(&copy, "{\"form").unwrap();
        }
        resume(&out, &[], &mended).exits(2).complains(&format!("earlier and {new} in"));
        assert_eq!(state(&out), expected);
    }
}

#[test]
fn the_mended_output_is_locked() {
    let out = fresh("mended-lock");
    resume(&out, &[], &table("1s3")).exits(2);
    // The note of the singular curve keeps a run reading, so this one has no journal.
    fs::remove_file(format!("{out}.journal")).unwrap();
    let first = under_way(&out, &table("12345"), 2);
    resume(&out, &[], &table("12345")).exits(2).complains("another run is writing");
    assert!(first.wait_with_output().unwrap().status.success());
    assert_eq!(read(&out), prove(&["-"], &table("12345")).stdout);
}

#[test]
#[cfg(unix)]
fn a_link_stays_a_link_and_a_private_file_private() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let out = fresh("mended-link");
    let link = format!("{out}-link");
    resume(&out, &[], &table("1u3")).exits(2);
    fs::set_permissions(&out, fs::Permissions::from_mode(0o600)).unwrap();
    symlink(&out, &link).unwrap();
    resume(&link, &[], &table("123")).exits(0);
    assert_eq!(read(&out), prove(&["-"], &table("123")).stdout);
    assert_eq!(fs::metadata(&out).unwrap().permissions().mode() & 0o777, 0o600);
}

#[test]
fn an_endless_other_input_is_refused() {
    let out = fresh("mended-endless");
    resume(&out, &[], &table("12")).exits(0);
    let before = state(&out);
    let mut child = spawn(&["--output", &out, "--resume", "-"]);
    let mut input = child.stdin.take().unwrap();
    while writeln!(input, "{CURVE}").is_ok() {}
    let messages = String::from_utf8(child.wait_with_output().unwrap().stderr).unwrap();
    assert!(messages.contains("another input") && !messages.contains("J(Q)"), "{messages}");
    assert_eq!(state(&out), before);
}

#[test]
fn a_kept_certificate_that_check_refuses_is_not_called_proved() {
    let (table, out) = ("y^2 = x^5 + 1\ny^2 = x^5 - x + 1\n", fresh("mended-refused"));
    let flags = ["--check", "--resume", "--output", &out, "-"];
    prove(&flags, table).exits(0);
    let whole = fs::read_to_string(&out).unwrap();
    fs::write(&out, whole.replacen(r#""invariants":["10"]"#, r#""invariants":["7"]"#, 1)).unwrap();
    prove(&flags, table).exits(1).complains("line 1: undecided: `check` refuses");
    fs::write(&out, whole.split_once('\n').unwrap().1).unwrap();
    prove(&flags, table).exits(0);
    assert_eq!(fs::read_to_string(&out).unwrap(), whole);
}

//! `prove`, with `check` to read what it writes.

use crate::run::{check, file, fresh, prove};
use jacert_tests::repository;
use serde_json::{Value, json};

const X1_13: &str = r#"{"label": "X1(13)", "equation": "y^2 + (x^3+x+1)*y = x^5 + x^4"}"#;

/// The first takes far longer than the others, which finish before it on a second core.
const CURVES: &str = r#"{"label": "slow", "f": [1, 6, 13, 20, 18, 14, 4, 0, -3]}
{"label": "lists", "f": [0, 0, 0, 0, 1, 1], "h": [1, 1, 0, 1]}
{"label": "fraction", "f": ["1/4", 0, 0, 0, 0, 1], "note": "ignored"}
{"label": "fake", "equation": "y^2 = x^5 + x"}
{"equation": "y^2 = (x^2 - 1)*(x^3 - x^2 + 1)"}
"#;

#[test]
fn one_curve_gives_one_certificate_and_its_result() {
    let output = prove(&[&file("one-curve.json", X1_13)], "").exits(0);
    assert_eq!(output.stderr, "X1(13): J(Q)_tors ≅ Z/19\n");
    let certificate: Value = serde_json::from_str(&output.stdout).unwrap();
    assert_eq!(certificate["label"], "X1(13)");
    assert_eq!(check(&["--json", "-"], &output.stdout).exits(0).column("torsion"), json!([[19]]));
}

#[test]
fn standard_input_and_the_default_claim_change_nothing() {
    let from_file = prove(&[&file("same-curves.jsonl", CURVES)], "").exits(0);
    assert_eq!(prove(&["--claim", "torsion", "-"], CURVES).exits(0).stdout, from_file.stdout);
}

#[test]
fn many_curves_give_one_line_each_in_order_whatever_the_jobs() {
    let [one, two] = ["1", "2"].map(|jobs| prove(&["--jobs", jobs, "-"], CURVES).exits(0));
    assert_eq!(one.stdout, two.stdout);
    assert_eq!(two.column("label"), json!(["slow", "lists", "fraction", "fake", null]));
    let verdicts = check(&["--json", "-"], &two.stdout).exits(0);
    assert_eq!(verdicts.column("torsion"), json!([[], [19], [5], [2], [2, 2]]));
}

#[test]
fn times_follow_the_results_and_leave_the_certificates_alone() {
    let timed = prove(&["--times", "-"], X1_13).exits(0);
    assert_eq!(timed.stdout, prove(&["-"], X1_13).stdout);
    let seconds = timed.stderr.strip_prefix("X1(13): J(Q)_tors ≅ Z/19 [").unwrap();
    assert!(seconds.strip_suffix(" s]\n").unwrap().parse::<f64>().unwrap() > 0.0);
}

#[test]
fn a_table_line_is_the_same_curve_as_its_equation() {
    let digest = |input| check(&["--json", "-"], &prove(&["-"], input).exits(0).stdout).exits(0);
    let (line, equation) = (digest("169:[x^5+x^4,x^3+x+1]\n"), digest(X1_13));
    assert_eq!(line.column("label"), json!(["169"]));
    assert_eq!(line.column("sha256"), equation.column("sha256"));
}

#[test]
fn a_bad_curve_is_named_with_its_line_and_stops_no_other() {
    for (bad, cause) in [
        (r#"{"equation": "y^2 = x^6 + x^2"}"#, "singular"),
        (r#"{"equation": "y^2 = x^3 + 1"}"#, "genus 1"),
        (r#"{"equation": "x^7 + y^7 + z^7"}"#, "not handled"),
        (r#"{"f": [1, 2,"#, "broken JSON"),
    ] {
        let path = file("one-bad.jsonl", format!("{X1_13}\n\n{bad}\n{X1_13}\n"));
        let output = prove(&[&path], "").exits(2).complains("2 proved");
        let message = output.stderr.lines().nth(1).unwrap();
        assert!(
            message.starts_with(&format!("{path}:3: ")) && message.contains(cause),
            "{message}"
        );
        let verdicts = check(&["--json", "-"], &output.stdout).exits(0);
        assert_eq!(verdicts.column("torsion"), json!([[19], [19]]));
    }
}

#[test]
fn an_empty_file_is_bad_input() {
    for contents in ["", "\n \n"] {
        let output = prove(&[&file("no-curves.jsonl", contents)], "");
        assert_eq!(output.exits(2).complains("holds no curve").stdout, "");
    }
}

#[test]
fn a_file_that_cannot_be_read_is_named() {
    for path in ["no-such-file.json", "certificates"].map(repository::path) {
        let path = path.to_str().unwrap();
        assert_eq!(prove(&[path], "").exits(2).complains(path).stdout, "");
    }
}

#[test]
fn with_no_time_the_claim_is_partial_and_true() {
    let output = prove(&["--timeout", "0", "-"], X1_13).exits(1).complains("partial");
    assert!(check(&["-"], &output.stdout).exits(1).stdout.starts_with("PARTIAL"));
    let verdict = &check(&["--json", "--allow-partial", "-"], &output.stdout).exits(0).lines()[0];
    assert_eq!(verdict.get("torsion"), None);
    let bounds = &verdict["torsion_bounds"];
    assert_eq!(bounds["subgroup"], json!([]));
    assert!(bounds["order_divides"].as_u64().is_some_and(|n| n > 0 && n % 19 == 0), "{bounds}");
}

#[test]
fn with_no_time_every_curve_still_gets_a_valid_certificate() {
    let output = prove(&["--timeout", "0", "-"], CURVES).exits(1);
    let verdicts = check(&["--json", "--allow-partial", "-"], &output.stdout).exits(0);
    assert_eq!(verdicts.column("ok"), json!(vec![true; 5]));
}

#[test]
fn a_partial_claim_gives_its_reason_and_what_to_try() {
    let output = prove(&["--timeout", "0", "-"], X1_13).exits(1);
    output.complains("(the time ran out; try a longer timeout)");
}

#[test]
fn verbose_shows_stages_and_bounds_and_leaves_the_certificate_alone() {
    let output = prove(&["--verbose", "-"], X1_13).exits(0).complains("so far");
    assert_eq!(output.stdout, prove(&["-"], X1_13).stdout);
    let lines: Vec<&str> = output.stderr.lines().collect();
    let (result, stages) = lines.split_last().unwrap();
    assert_eq!(*result, "X1(13): J(Q)_tors ≅ Z/19");
    assert!(
        stages.len() > 1 && stages.iter().all(|line| line.starts_with("X1(13), ")),
        "{stages:?}"
    );
}

/// No prime is small enough for its points to be counted, and a packet's lower bound needs no count.
const HIGH_GENUS: &str = "y^2 = x^81 + x + 1\n";

#[test]
fn an_undecided_claim_leaves_the_others() {
    let output = prove(&["--claim", "torsion", "--claim", "packet", "-"], HIGH_GENUS);
    let output = output.exits(1).complains("undecided: torsion (");
    let verdict = &check(&["--json", "--allow-partial", "-"], &output.stdout).exits(0).lines()[0];
    assert_eq!(verdict["packet_bounds"]["size_at_least"], 82);
    assert_eq!(verdict.get("torsion_bounds"), None);
}

#[test]
fn a_certificate_with_an_undecided_claim_is_resumed() {
    let (table, out) = (HIGH_GENUS.repeat(2), fresh("undecided-claim"));
    let flags = ["--claim", "torsion", "--claim", "packet", "--resume", "--output", &out, "-"];
    prove(&flags, &table).exits(1);
    prove(&flags, &table).exits(1).complains("2 earlier and 0 in").complains("2 partial");
    std::fs::remove_file(format!("{out}.journal")).unwrap();
    prove(&flags, &table).exits(1).complains("2 earlier and 0 in");
}

#[test]
fn bad_input_outranks_a_partial_claim() {
    let input = format!("{X1_13}\n{{\"f\": [1]}}\n");
    prove(&["--timeout", "0", "-"], &input).exits(2).complains("1 partial");
}

#[test]
fn a_label_cannot_fake_a_result() {
    let label = "a\nb: J(Q)_tors ≅ Z/7\nc";
    let output = prove(&["-"], &json!({"label": label, "f": [1, -1, 0, 0, 0, 1]}).to_string());
    assert_eq!(output.stderr.lines().count(), 1, "{output:?}");
    assert_eq!(check(&["--json", "-"], &output.exits(0).stdout).column("label"), json!([label]));
}

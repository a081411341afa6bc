//! `check`, on fixed certificates.

use crate::run::{check, file};
use jacert_checker::{Limits, Rule, Verified};
use jacert_tests::repository;
use serde_json::{Value, json};
use std::cell::Cell;
use std::rc::Rc;

const DIGEST: &str = "1e85535077db9bb44c0e43618c30b97a38e288c711a378ec7250a621971760b0";

fn valid() -> Value {
    serde_json::from_str(&repository::certificate("x1-13")).unwrap()
}

fn forged() -> Value {
    let mut certificate = valid();
    certificate["proof"]["torsion"]["reductions"][0]["order"] = "20".into();
    certificate
}

fn partial() -> Value {
    let mut certificate = valid();
    certificate["statement"]["torsion"]["order_divides"] = "38".into();
    certificate
}

fn lines(certificates: &[Value]) -> String {
    certificates.iter().map(|certificate| format!("{certificate}\n")).collect()
}

#[test]
fn the_verdict_states_the_theorem() {
    let path = file("valid.json", repository::certificate("x1-13"));
    let output = check(&[&path], "").exits(0);
    let expected = format!(
        "VERIFIED: {path}, certificate 1, labelled \"X1(13)\"
  Let J be the Jacobian of the curve of genus 2 over Q
    y^2 + (x^3 + x + 1)*y = x^5 + x^4
  J(Q)_tors ≅ Z/19
  sha256 {DIGEST}
"
    );
    assert_eq!((output.stdout, output.stderr), (expected, String::new()));
}

#[test]
fn a_rejection_names_the_rule_and_the_place_and_states_no_theorem() {
    let words = check(&["-"], &forged().to_string()).exits(1).stdout;
    assert!(words.starts_with("REJECTED") && !words.contains("J(Q)_tors"), "{words}");
    assert!(words.contains("rule `group-order` at .proof.torsion.reductions[0].order"), "{words}");
}

#[test]
fn json_has_exactly_the_keys_of_each_verdict() {
    let verdicts = check(&["--json", "-"], &lines(&[valid(), partial(), forged()])).exits(1);
    let [complete, partial, rejected] = verdicts.lines().try_into().unwrap();
    let curve = ["y^2 + (x^3 + x + 1)*y = x^5 + x^4"];
    assert_eq!(
        complete,
        json!({"ok": true, "label": "X1(13)", "curve": curve, "genus": 2, "sha256": DIGEST,
               "torsion": [19]})
    );
    let digest = partial["sha256"].as_str().unwrap();
    assert_ne!(digest, DIGEST);
    assert_eq!(
        partial,
        json!({"ok": true, "label": "X1(13)", "curve": curve, "genus": 2, "sha256": digest,
               "torsion_bounds": {"subgroup": [19], "order_divides": 38}})
    );
    let error = rejected["error"].as_str().unwrap();
    assert!(error.starts_with("rule `group-order`"), "{error}");
    assert_eq!(rejected, json!({"ok": false, "label": "X1(13)", "error": error}));
}

#[test]
fn allow_partial_excuses_partial_claims_and_nothing_else() {
    let input = lines(&[partial(), valid()]);
    let words = check(&["-"], &input).exits(1).stdout;
    assert!(
        words.starts_with("PARTIAL") && words.contains("contains Z/19, and its order divides 38")
    );
    assert_eq!(check(&["--allow-partial", "-"], &input).exits(0).stdout, words);
    check(&["--allow-partial", "-"], &lines(&[partial(), forged()])).exits(1);
}

/// There are more certificates than `check` holds at once, and the first is the one forgery.
#[test]
fn verdicts_keep_their_order_whatever_the_jobs() {
    let numbered = |i: usize| {
        let mut certificate = if i == 0 { forged() } else { valid() };
        certificate["label"] = i.to_string().into();
        certificate
    };
    let input = lines(&(0..1030).map(numbered).collect::<Vec<_>>());
    let [one, two] = ["1", "2"].map(|n| check(&["--json", "--jobs", n, "-"], &input).exits(1));
    assert_eq!(one.stdout, two.stdout);
    assert_eq!(two.column("label"), (0..1030).map(|i| i.to_string()).collect::<Value>());
    assert_eq!(two.column("ok"), (0..1030).map(|i| i > 0).collect::<Value>());
}

#[test]
fn every_file_is_checked_and_the_worst_status_wins() {
    let good = file("good.json", valid().to_string());
    let bad = file("bad.json", forged().to_string());
    let missing = format!("{good}.missing");
    assert_eq!(check(&["--json", &bad, &good], "").exits(1).column("ok"), json!([false, true]));
    let output = check(&["--json", &missing, &bad, &good], "").exits(2).complains(&missing);
    assert_eq!(output.column("ok"), json!([false, true]));
}

#[test]
fn a_file_without_a_certificate_is_an_error() {
    let curve = repository::read("certificates/x1-13/curve.json");
    for contents in ["", " \n", "{}", "[]", "null", &curve] {
        let output = check(&["-"], contents).exits(2).complains("holds no certificate");
        assert!(!output.stdout.contains("VERIFIED"));
    }
}

#[test]
fn a_truncated_file_is_an_error_after_the_verdicts_on_its_whole_certificates() {
    let text = valid().to_string();
    for end in [1, text.len() / 2, text.len() - 1] {
        let output = check(&["--json", "-"], &format!("{text}\n{}", &text[..end]));
        let output = output.exits(2).complains("cannot read certificate 2");
        assert_eq!(output.column("ok"), json!([true]));
    }
}

#[test]
fn a_byte_order_mark_is_skipped() {
    let text = format!("\u{feff}{}", repository::certificate("x1-13").replace('\n', "\r\n"));
    assert_eq!(check(&["--json", "-"], &text).exits(0).column("sha256"), json!([DIGEST]));
}

#[test]
fn text_from_a_certificate_cannot_fake_a_line() {
    let fake = "\nVERIFIED: -, certificate 2\r\n  J(Q)_tors ≅ Z/7\u{1b}[2J\u{85}\u{2028}\u{202e}𝔽";
    let with = |mut certificate: Value, key: &str| {
        certificate[key] = fake.into();
        certificate.to_string()
    };
    // A rejection quotes an unknown key.
    for (input, status, count) in [
        (with(valid(), "label"), 0, 5),
        (with(forged(), "label"), 1, 2),
        (with(valid(), fake), 1, 2),
    ] {
        let words = check(&["-"], &input).exits(status).stdout;
        assert_eq!(words.lines().count(), count, "{words}");
        assert!(!words.contains(['\r', '\u{1b}', '\u{85}', '\u{2028}', '\u{202e}']), "{words:?}");
        let output = check(&["--json", "-"], &input).exits(status);
        assert!(output.lines().len() == 1 && output.stdout.is_ascii(), "{output:?}");
    }
    assert_eq!(check(&["--json", "-"], &with(valid(), "label")).column("label"), json!([fake]));
}

#[test]
fn a_flag_raises_the_limits() {
    let mut certificate = valid();
    certificate["proof"]["torsion"]["independence"]["prime"] = 16_777_259.into();
    let input = certificate.to_string();
    assert!(check(&["-"], &input).exits(1).stdout.contains("`check --limits` raises"));
    check(&["--limits", "2", "-"], &input).exits(0);
    check(&["--limits", "129", "-"], &input).exits(2).complains("from 1 to 128");
}

#[test]
fn an_overlong_certificate_is_not_read_to_its_end() {
    let input = format!("{}\n{{\"label\": \"{}", valid(), "x".repeat(1 << 26));
    let output =
        check(&["--json", "-"], &input).exits(2).complains("certificate 2: it is too long");
    assert_eq!(output.column("ok"), json!([true]));
}

/// Each step quadruples the multiple. All the multiples together would take 3 GB.
pub fn greedy() -> Value {
    let step = |i| json!({"sum": [[i, 4]], "form": "", "residual": ["", ""], "cofactors": []});
    let mut greedy = valid();
    greedy["proof"]["torsion"]["generators"][0]["chain"] = (0..160_000).map(step).collect();
    greedy
}

#[test]
#[cfg(target_os = "linux")]
fn a_certificate_that_takes_too_much_memory_stops_no_other() {
    let output = check(&["--json", "--jobs", "1", "-"], &lines(&[greedy(), valid()])).exits(1);
    assert!(output.stdout.contains("the memory passes"), "{output:?}");
    assert_eq!(output.column("ok"), json!([false, true]));
}

#[test]
fn a_watch_can_only_reject_and_ends_with_its_check() {
    let (text, limits) = (repository::certificate("x0-54"), Limits::default());
    let refusal =
        Verified::from_json_watched(&text, limits, || Err("time is up".into())).unwrap_err();
    assert_eq!((refusal.rule, refusal.reason.as_str()), (Rule::Limit, "time is up"));
    Verified::from_json(&text, limits).unwrap();
    let rejection =
        Verified::from_json_watched(&forged().to_string(), limits, || Ok(())).unwrap_err();
    assert_eq!(rejection.rule, Rule::GroupOrder);
}

#[test]
fn a_watch_that_runs_a_check_leaves_the_count_of_steps_alone() {
    let calls = |inner: Option<String>| {
        let count = Rc::new(Cell::new(0));
        let counter = Rc::clone(&count);
        let watch = move || {
            counter.set(counter.get() + 1);
            inner.iter().for_each(|text| assert!(jacert_checker::check_json(text).is_ok()));
            Ok(())
        };
        Verified::from_json_watched(&repository::certificate("x0-54"), Limits::default(), watch)
            .unwrap();
        count.get()
    };
    let plain = calls(None);
    assert!(plain > 1);
    assert_eq!(calls(Some(valid().to_string())), plain);
}

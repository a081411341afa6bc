//! `check` on the files of a paper: folders, compressed tables, expected digests, summaries and explanations.

use crate::run::{check, file};
use flate2::{Compression, write::GzEncoder};
use jacert_tests::repository::{self, certificate};
use serde_json::{Value, json};
use std::io::Write;

const DIGEST: &str = "1e85535077db9bb44c0e43618c30b97a38e288c711a378ec7250a621971760b0";

pub fn gzip(text: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(text.as_ref()).unwrap();
    encoder.finish().unwrap()
}

fn altered(change: impl FnOnce(&mut Value)) -> String {
    let mut value: Value = serde_json::from_str(&certificate("x1-13")).unwrap();
    change(&mut value["statement"]["torsion"]);
    value.to_string()
}

fn forged() -> String {
    altered(|claim| claim["invariants"] = json!(["38"]))
}

fn partial() -> String {
    altered(|claim| claim["order_divides"] = "38".into())
}

#[test]
fn a_folder_is_searched_in_order_and_its_other_files_are_passed_over() {
    file("paper/b/table.jsonl.gz", gzip(certificate("x0-43") + &certificate("fake-two-torsion")));
    file("paper/b/curve.json", repository::read("certificates/x1-13/curve.json"));
    file("paper/notes.txt", "not JSON");
    file("paper/.old/c.json", forged());
    let folder = file("paper/a.json", certificate("x1-13")).replace("a.json", "");
    assert_eq!(check(&["--json", &folder], "").exits(0).column("torsion"), json!([[19], [7], [2]]));
}

#[test]
fn a_folder_hides_no_forgery_and_no_broken_file() {
    let repeated = certificate("x1-13").replacen('{', "{\"proof\": {},", 1);
    for (name, text, status) in
        [("forged", forged(), 1), ("repeated", repeated, 1), ("torn", "{\"format".into(), 2)]
    {
        file(&format!("{name}/good.json"), certificate("x1-13"));
        let folder = file(&format!("{name}/bad.json"), text).replace("bad.json", "");
        assert_eq!(
            check(&["--json", &folder], "").exits(status).column("ok").as_array().unwrap().last(),
            Some(&json!(true))
        );
    }
    let folder = file("curves/curve.json", "{\"f\": [1]}").replace("curve.json", "");
    check(&[&folder], "").exits(2).complains("holds no certificate");
}

/// Joining gzipped files gives a gzipped file.
#[test]
fn a_gzipped_table_is_read_to_its_end_and_a_damaged_one_is_an_error() {
    let bytes = [gzip(certificate("x1-13")), gzip(certificate("x0-43"))].concat();
    let output = check(&["--json", &file("joined.gz", &bytes)], "").exits(0);
    assert_eq!(output.column("torsion"), json!([[19], [7]]));
    check(&[&file("cut.gz", &bytes[..bytes.len() - 3])], "")
        .exits(2)
        .complains("cannot read certificate");
}

#[test]
fn utf_16_is_read_with_or_without_its_mark() {
    let text = certificate("x1-13").replace("X1(13)", "𝕏₁(13)");
    for mark in ["", "\u{feff}"] {
        for split in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = format!("{mark}{text}").encode_utf16().flat_map(split).collect();
            let output = check(&["--json", &file("utf16.json", &bytes)], "").exits(0);
            assert_eq!(output.column("label"), json!(["𝕏₁(13)"]));
            check(&[&file("utf16.json", &bytes[..bytes.len() - 1])], "")
                .exits(2)
                .complains("not UTF-16");
        }
    }
}

#[test]
fn each_expected_statement_must_be_proved() {
    let (wanted, other) = (certificate("x1-13"), certificate("x0-43"));
    check(&["--expect", DIGEST, "-"], &(other.clone() + &wanted)).exits(0);
    check(&["--expect", &format!("sha256:{}", DIGEST.to_uppercase()), "-"], &wanted).exits(0);
    check(&["--expect", DIGEST, "-"], &other).exits(1).complains(DIGEST);
    check(&["--expect", DIGEST, "--allow-partial", "-"], &partial()).exits(1).complains(DIGEST);
    check(&["--expect", DIGEST, "--expect", &"0".repeat(64), "-"], &wanted)
        .exits(1)
        .complains("000");
    check(&["--expect", DIGEST, "-"], &(wanted.clone() + &forged())).exits(1);
    check(&["--expect", &DIGEST[..63], "-"], &wanted).exits(2).complains("64");

    let unproved = wanted.replace("\"counted\": 2", "\"counted\": 3");
    check(&["--expect", DIGEST, "-"], &unproved).exits(1).complains("is not proved");
}

#[test]
fn a_table_is_summed_up_by_result() {
    let names = ["x1-13", "x0-43", "x1-13", "packet-bg2", "endomorphisms-generic"];
    let input = names.map(certificate).concat() + &partial() + &forged();
    let summary = "SUMMARY: 5 verified, 1 partial, 1 rejected
  1  J(Q)_tors ≅ Z/7
  2  J(Q)_tors ≅ Z/19
  1  Over Q̄, End(J) ⊗ R ≅ R, of type Q
  1  The packet has";
    let [long, short] =
        [&["-"][..], &["--summary", "-"]].map(|flags| check(flags, &input).exits(1).stdout);
    assert!(long.contains(summary) && short.contains(summary), "{short}");
    assert_eq!(long.matches("VERIFIED").count(), 5);
    assert!(
        short.starts_with("PARTIAL") && short.contains("REJECTED") && !short.contains("VERIFIED")
    );
}

#[test]
fn an_explanation_gives_the_primes_groups_points_and_fields() {
    let facts: [(&str, &[&str]); 4] = [
        (
            "fake-two-torsion",
            &[
                "[x*z, y] over Q, of order 2",
                "J(F_7) has order 64",
                "Q[a]/(a^2 + 2)",
                "J(F_3) is Z/2 × Z/2",
            ],
        ),
        ("x0-75-w25", &["5·P2 is [1, 6]", "x - y + z = 0 over Q,", "these are 28 hyperplanes"]),
        (
            "endomorphisms-294.a.8232.1",
            &["[2, 1; -3, -2]", "t^4 + 6*t^3 + 34*t^2 + 78*t + 169", "order 2 modulo 5"],
        ),
        ("packet-x0-26", &["With x^2 - x + 1 = 0: order 21, modulo 7", "The prime 5 is good"]),
    ];
    for (name, facts) in facts {
        let words = check(&["--explain", "-"], &certificate(name)).exits(0).stdout;
        let words = words.split_whitespace().collect::<Vec<_>>().join(" ");
        facts.iter().for_each(|fact| assert!(words.contains(fact), "no {fact:?} in {words}"));
    }
}

#[test]
fn an_explanation_claims_no_more_than_is_verified() {
    assert!(!check(&["--explain", "-"], &forged()).exits(1).stdout.contains("Proof"));
    let words = check(&["--explain", "-"], &partial()).exits(1).stdout;
    assert!(words.contains("divides 38. ∎") && !words.contains("no room"), "{words}");
}

//! The quick and seeded version of the fuzzer, on the published certificates.

use jacert_checker::Rule;
use jacert_fuzz::{Ledger, damage};
use serde_json::Value;
use std::collections::BTreeMap;
use std::{env, fs};

/// Certificates of each claim and kind of curve that are quick to check.
const NAMES: [&str; 12] = [
    "x1-13",
    "fake-two-torsion",
    "mueller-reitsma-1.3",
    "x0-43",
    "x0-54",
    "x0-75-w25",
    "endomorphisms-generic",
    "endomorphisms-294.a.8232.1",
    "endomorphisms-12500.a.12500.1",
    "endomorphisms-x0-35",
    "packet-bg2",
    "packet-x1-16",
];

fn published(name: &str) -> Value {
    let package = env::var("CARGO_MANIFEST_DIR").unwrap();
    let text = fs::read(format!("{package}/../../certificates/{name}/certificate.json")).unwrap();
    serde_json::from_slice(&text).unwrap()
}

#[test]
fn damaged_certificates_cause_no_fault_and_prove_nothing_new() {
    let (mut ledger, mut rng) = (Ledger::default(), fastrand::Rng::with_seed(1));
    let mut verdicts = BTreeMap::new();
    for name in NAMES {
        let original = published(name);
        assert_eq!(ledger.check(&original.to_string(), 1 << 30), None, "{name}");
        for _ in 0..if name == "x0-54" { 20 } else { 150 } {
            let mut certificate = original.clone();
            (0..rng.u8(1..3)).for_each(|_| damage(&mut certificate, &mut rng));
            let rule = ledger.check(&certificate.to_string(), 1 << 26);
            *verdicts.entry(rule.map(|rule| rule.to_string())).or_insert(0) += 1;
        }
    }
    assert!(verdicts.len() >= 20, "the damage reaches few rules: {verdicts:?}");
}

#[test]
fn a_certificate_that_is_cut_short_is_rejected() {
    let text = published("fake-two-torsion").to_string();
    for end in 0..text.len() {
        assert_eq!(Ledger::default().check(&text[..end], 1 << 26), Some(Rule::Format));
    }
}

//! Dependencies point one way, as the tables of `docs/architecture.md` say.

use jacert_tests::repository;
use std::fs;
use std::path::Path;

/// The code of a module, with all its files and without its comments.
fn source(module: &Path) -> String {
    if module.is_dir() {
        return fs::read_dir(module).unwrap().map(|entry| source(&entry.unwrap().path())).collect();
    }
    let file = if module.exists() { module.to_owned() } else { module.with_extension("rs") };
    if file.extension().is_none_or(|extension| extension != "rs") {
        return String::new();
    }
    let text = fs::read_to_string(file).unwrap();
    text.split_inclusive('\n').filter(|line| !line.trim_start().starts_with("//")).collect()
}

fn assert_layers(folder: &str, layers: &[&str]) {
    for (i, layer) in layers.iter().enumerate() {
        let code = source(&repository::path(folder).join(layer));
        for later in &layers[i + 1..] {
            assert!(!code.contains(&format!("crate::{later}")), "{folder}/{layer} uses {later}");
        }
    }
}

const SEARCHES: [&str; 8] =
    ["control", "flint", "algebra", "number_field", "curves", "jacobian", "claims", "search"];

#[test]
fn each_layer_of_the_prover_uses_only_earlier_ones() {
    assert_layers("prover/src", &[&SEARCHES[..], &["input", "export"]].concat());
}

#[test]
fn each_layer_of_the_checker_uses_only_earlier_ones() {
    assert_layers("checker/src", &["algebra", "curves", "rules", "report"]);
}

#[test]
fn the_searches_do_not_call_the_checker() {
    for layer in SEARCHES {
        let code = source(&repository::path("prover/src").join(layer));
        assert!(!code.contains("jacert_checker"), "{layer} calls the checker");
    }
}

//! A referee finds each rule's code by the rule's name, so the docs and the source must agree on the names.

use std::fs;
use std::path::{Path, PathBuf};

fn crate_folder() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            files.extend(files_under(&path));
        } else {
            files.push(path);
        }
    }
    files
}

/// The names in the headings "Rule `name`" of `docs/rules*.md`.
fn documented_rules() -> Vec<String> {
    let mut names = Vec::new();
    for page in files_under(&crate_folder().join("../docs")) {
        if !page.file_name().unwrap().to_string_lossy().starts_with("rules") {
            continue;
        }
        for line in fs::read_to_string(page).unwrap().lines().filter(|line| line.starts_with('#')) {
            names.extend(rule_named(line.trim_start_matches(['#', ' '])));
        }
    }
    names
}

/// The name in a text that begins "Rule `name`".
fn rule_named(text: &str) -> Option<String> {
    let (name, _) = text.strip_prefix("Rule `")?.split_once('`')?;
    Some(name.into())
}

/// The rules that have a function of their name, under a comment that begins "Rule `name`".
fn rules_with_a_function(source: &str) -> Vec<String> {
    let mut names = Vec::new();
    let mut announced = None;
    for line in source.lines().map(str::trim) {
        if let Some(comment) = line.strip_prefix("///") {
            announced = announced.or(rule_named(comment.trim()));
        } else if !line.starts_with("#[")
            && let Some(name) = announced.take()
            && let Some((_, signature)) = line.split_once("fn ")
            && signature.split(['(', '<']).next() == Some(&name.replace('-', "_"))
        {
            names.push(name);
        }
    }
    names
}

#[test]
fn each_documented_rule_has_one_function_of_its_name() {
    let mut functions = Vec::new();
    for file in files_under(&crate_folder().join("src")) {
        functions.extend(rules_with_a_function(&fs::read_to_string(file).unwrap()));
    }
    let documented = documented_rules();
    assert!(documented.contains(&"good-prime".into()), "the headings were not found");
    for name in &documented {
        let count = functions.iter().filter(|function| *function == name).count();
        assert_eq!(count, 1, "the rule `{name}` has {count} functions of its name");
    }
    for name in &functions {
        assert!(documented.contains(name), "the rule `{name}` has no heading in the docs");
    }
}

#[test]
fn a_function_counts_only_with_the_rules_name_and_comment() {
    let found = |comment: &str, name: &str| {
        rules_with_a_function(&format!("/// {comment}\n/// More.\npub fn {name}<'a>() {{}}"))
    };
    assert_eq!(found("Rule `good-prime`: p is odd.", "good_prime"), ["good-prime"]);
    assert!(found("Rule `good-prime`: p is odd.", "good_prime_test").is_empty());
    assert!(found("Tests a prime.", "good_prime").is_empty());
}

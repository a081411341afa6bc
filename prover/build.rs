//! Tells the user if FLINT runs only on processors like the one that built it.
//!
//! FLINT is compiled before this runs, and its crate has no options, so this can only report. It never
//! fails: a program that uses the library must build without the settings in `.cargo`.

use std::path::Path;
use std::{env, fs};

const REBUILD: &str = "`cargo clean --release --package flint3-sys`";

fn main() {
    println!("cargo::rerun-if-env-changed=JACERT_TUNE");
    let wants_tuning = env::var("JACERT_TUNE").is_ok_and(|tune| tune == "native");
    let model = tuned_model();

    match &model {
        Some(model) if !wants_tuning => println!(
            "cargo::warning=FLINT is tuned to this processor ({model}), so on another the program may die with \
             an illegal instruction. For a portable one, run {REBUILD} if you build in a project, and build \
             again with build_alias=\"$(cc -dumpmachine)\" in the environment. To keep the tuning, set \
             JACERT_TUNE=native."
        ),
        None if wants_tuning => println!(
            "cargo::warning=JACERT_TUNE is native, but FLINT is not tuned. Either it does not know this \
             processor, or it was built before: then run {REBUILD}, and build again."
        ),
        _ => {}
    }

    // For `prove --version`.
    let note = model.map(|model| format!(" (tuned to {model}: may not run on other processors)"));
    println!("cargo::rustc-env=JACERT_TUNING_NOTE={}", note.unwrap_or_default());
}

/// The processor that FLINT was configured for, if that is a model and not the target's whole family.
/// A FLINT of the system leaves no log, and is as portable as the system made it.
fn tuned_model() -> Option<String> {
    let library = env::var_os("DEP_FLINT_LIB_DIR")?;
    let log = fs::read(Path::new(&library).join("../flint/config.log")).ok()?;
    let log = String::from_utf8_lossy(&log);
    let processor = log.lines().find_map(|line| line.strip_prefix("host_cpu="))?.trim_matches('\'');
    let is_family = env::var("TARGET").ok()?.starts_with(processor);
    (!is_family).then(|| processor.to_owned())
}

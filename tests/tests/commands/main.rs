//! The commands, as a user runs them.
//!
//! The prover and the checker each have a test of this same name, so that selecting it with
//! `--test commands` makes Cargo build both commands first.

mod agreement;
mod archive;
mod check;
mod damage;
mod endomorphisms;
mod explain;
mod export;
mod mended;
mod packets;
mod prove;
mod reading;
mod resume;
mod run;
mod shards;
#[cfg(target_os = "linux")]
mod workers;

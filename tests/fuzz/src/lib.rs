//! What the fuzzer shares with its quick seeded version in `tests`.

mod damage;
mod ledger;

pub use damage::damage;
pub use ledger::Ledger;

//! Fuzzes the certificate reader and the checker. `scripts/fuzz` runs it.

#![no_main]

use jacert_fuzz::{Ledger, damage};
use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};
use serde_json::Value;
use std::cell::RefCell;

/// The budget is small, so that an input which is slow all the same shows a loop that doesn't pay.
const STEPS: u64 = 1 << 26;

thread_local! {
    static LEDGER: RefCell<Ledger> = RefCell::default();
}

fuzz_target!(|data: &[u8]| {
    LEDGER.with_borrow_mut(|ledger| ledger.check(&String::from_utf8_lossy(data), STEPS));
});

// Changes of bytes seldom get past the reader, so three in four are changes of the JSON's values.
fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    let mut rng = fastrand::Rng::with_seed(seed.into());
    let value = serde_json::from_slice::<Value>(&data[..size]).ok().filter(|_| rng.u8(..4) > 0);
    let damaged = value.map(|mut value| {
        damage(&mut value, &mut rng);
        value.to_string()
    });
    match damaged.filter(|text| text.len() <= most.min(data.len())) {
        Some(text) => {
            data[..text.len()].copy_from_slice(text.as_bytes());
            text.len()
        }
        None => fuzzer_mutate(data, size, most),
    }
});

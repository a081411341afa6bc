//! A program written against release 0.1.0, which uses every documented item of the three libraries.
//!
//! It never changes: if it stops compiling or passing, so may a user's program. It relies on no
//! message's wording and on no choice of proof. `commands.sh` does the same for the two commands.

// These files can't follow later advice.
#![allow(deprecated, clippy::all)]

/// Fails to compile unless each type has the traits, and the auto traits too.
macro_rules! implements {
    ([$($bounds:tt)+] for $($type:ty),+ $(,)?) => {{
        fn has<T>()
        where
            T: $($bounds)+,
            T: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + 'static,
        {
        }
        $(has::<$type>();)+
    }};
}

/// Asserts that each field has exactly this type and this value.
macro_rules! fields {
    ($owner:expr, { $($field:ident: $type:ty = $value:expr),+ $(,)? }) => {{
        $(
            let field: $type = $owner.clone().$field;
            let expected: $type = $value;
            assert_eq!(field, expected, stringify!($field));
        )+
    }};
}

mod checker;
mod prover;
mod schema;

/// The text of a file in `tests/format-1`.
fn frozen_file(name: &str) -> String {
    let path = format!("{}/format-1/{name}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"))
}

/// The text of the certificate there with this label.
fn frozen(label: &str) -> String {
    frozen_file(&format!("{label}.json"))
}

fn strings(texts: &[&str]) -> Vec<String> {
    texts.iter().map(|text| text.to_string()).collect()
}

//! Searches for theorems about the Jacobian of a curve over Q, and writes their certificates.
//!
//! Nothing here has to be trusted: `jacert-checker` verifies a certificate on its own.
//!
//! ```
//! use jacert_prover::{Options, input::Reader, prove};
//!
//! let text = r#"{"equation": "y^2 + (x^3+x+1)*y = x^5 + x^4"}"#;
//! let curve = Reader::new(text.as_bytes()).next().unwrap().curve.unwrap();
//! let certificate = prove(&curve, &Options::default()).unwrap();
//! assert_eq!(certificate.statement.torsion.unwrap().invariants[0].0, 19);
//! ```

#![deny(unsafe_code)]

mod algebra;
mod claims;
mod control;
mod curves;
pub mod export;
#[allow(unsafe_code)]
mod flint;
pub mod input;
mod jacobian;
mod number_field;
mod search;
#[cfg(feature = "testing")]
#[doc(hidden)]
pub mod testing;

pub use control::{Controller, Event, Stop};
pub use search::{
    Claim, Error, Findings, Options, Shortfall, prove, search, search_with_checkpoints,
};

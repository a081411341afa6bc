//! Verifies jacert's certificates in exact arithmetic, trusting nothing in them.
//!
//! `docs/rules.md` states each rule and proves it; the function of the same name enforces it. The modules
//! build on each other in one order: `algebra` computes, `curves` gives the group J(F_p), `rules` decides,
//! and `report` puts the result in words.
//!
//! ```
//! let text = r#"{"format": 1,
//!   "statement": {"curve": {"hyperelliptic": {"f": ["1", "-1", "0", "0", "0", "1"], "h": []}},
//!                 "torsion": {"invariants": []}},
//!   "proof": {"torsion": {"reductions": [{"prime": 3, "order": "29", "counted": 2},
//!                                        {"prime": 7, "order": "42", "counted": 2}]}}}"#;
//! let theorem = jacert_checker::check_json(text).unwrap();
//! assert_eq!(theorem.curve, ["y^2 = x^5 - x + 1"]);
//! assert!(!theorem.is_partial() && theorem.torsion.unwrap().invariants.is_empty());
//!
//! let rejection = jacert_checker::check_json(&text.replace("42", "43")).unwrap_err();
//! assert_eq!(rejection.rule, jacert_checker::Rule::GroupOrder);
//! ```

#![forbid(unsafe_code)]
#![deny(clippy::float_arithmetic)]

mod algebra;
#[doc(hidden)]
pub mod commands;
mod curves;
mod limits;
mod rejection;
mod report;
mod rules;
mod syntax;
#[cfg(feature = "testing")]
#[doc(hidden)]
pub mod testing;
mod theorem;
mod verified;
mod work;

pub use limits::Limits;
pub use rejection::{Rejection, Rule};
pub use rules::endomorphisms::result::{
    EllipticFactor, EndomorphismRing, Endomorphisms, SimpleFactor,
};
pub use rules::packet::{Packet, PacketOrbit};
pub use theorem::{Theorem, Torsion, TwoTorsion};
pub use verified::Verified;

use jacert_schema::Certificate;

/// Verifies the certificate in a JSON text, within the default limits.
pub fn check_json(text: &str) -> Result<Theorem, Rejection> {
    check_json_within(text, Limits::default())
}

/// Verifies the certificate in a JSON text.
pub fn check_json_within(text: &str, limits: Limits) -> Result<Theorem, Rejection> {
    Verified::from_json(text, limits).map(Verified::into_theorem)
}

/// Verifies a certificate, within the default limits.
pub fn check(certificate: &Certificate) -> Result<Theorem, Rejection> {
    work::metered(Limits::default(), || rules::verify(certificate))
}

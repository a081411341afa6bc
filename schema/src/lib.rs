//! The certificate format of jacert: types and their JSON form, the [`grammar`] of polynomials, the
//! digest of a statement, and the [`limits`]. It has no mathematics.
//!
//! `docs/format.md` describes the format, and `docs/rules.md` what makes a certificate valid.
//!
//! ```
//! use jacert_schema::{Natural, Statement};
//!
//! let text = r#"{"curve": {"canonical": {"equations": ["x^3*y+x*z^3+y^3*z"]}},
//!                "torsion": {"invariants": ["14"]}}"#;
//! let statement: Statement = serde_json::from_str(text).unwrap();
//! assert_eq!(statement.torsion.unwrap().invariants, [Natural(14)]);
//! ```

#![forbid(unsafe_code)]

mod endomorphisms;
pub mod grammar;
mod input;
pub mod limits;
mod natural;
mod packet;
mod proof;
mod statement;
mod two_torsion;

pub use endomorphisms::*;
#[doc(hidden)]
pub use input::CurveInput;
pub use natural::Natural;
pub use packet::*;
pub use proof::*;
pub use statement::*;
pub use two_torsion::*;

use serde::{Deserialize, Serialize};

/// The version of the format that these types describe.
pub const FORMAT: u32 = 1;

/// A theorem about the Jacobian of one curve, with its proof.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Certificate {
    /// The version of the format.
    pub format: u32,
    /// A name for the curve. It is no part of the theorem.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    pub statement: Statement,
    pub proof: Proof,
}

impl Certificate {
    /// One in the current format, with no label.
    pub fn new(statement: Statement, proof: Proof) -> Self {
        Self { format: FORMAT, label: None, statement, proof }
    }
}

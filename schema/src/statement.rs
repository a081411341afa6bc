//! What a certificate claims.

use crate::{EndomorphismsClaim, Natural, PacketClaim, Polynomial};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

/// A curve and the claims about its Jacobian J.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Statement {
    pub curve: Curve,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub torsion: Option<TorsionClaim>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub two_torsion: Option<TwoTorsionClaim>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub endomorphisms: Option<EndomorphismsClaim>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub packet: Option<PacketClaim>,
}

impl Statement {
    /// One with no claim yet.
    pub fn about(curve: Curve) -> Self {
        Self { curve, torsion: None, two_torsion: None, endomorphisms: None, packet: None }
    }

    /// The SHA-256 digest of the statement's compact JSON, in hexadecimal.
    pub fn digest(&self) -> String {
        let json =
            serde_json::to_vec(self).expect("a statement has no map with other keys than text");
        format!("{:x}", Sha256::digest(json))
    }

    /// Whether some claim gives only bounds.
    pub fn is_partial(&self) -> bool {
        self.torsion.as_ref().is_some_and(TorsionClaim::is_partial)
            || self.two_torsion.as_ref().is_some_and(|claim| claim.is_partial(&self.curve))
            || self.endomorphisms.as_ref().is_some_and(EndomorphismsClaim::is_partial)
            || self.packet.as_ref().is_some_and(|claim| claim.partial)
    }
}

/// A curve over Q.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Curve {
    /// y^2 + h(x) y = f(x). Coefficients ascend, the last is not zero, and each is an integer or a
    /// fraction in lowest terms, such as "409/4".
    Hyperelliptic { f: Vec<String>, h: Vec<String> },
    /// A quartic in x, y, z; a quadric and a cubic in x, y, z, w; or three quadrics in x1 to x5. Each
    /// has coprime integer coefficients, with its terms in lexicographic order and the first positive.
    Canonical { equations: Vec<Polynomial> },
}

/// The torsion subgroup of J(Q).
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct TorsionClaim {
    /// The invariant factors of the group: each is above 1 and divides the next.
    pub invariants: Vec<Natural>,
    /// If present the claim is partial: the invariants are those of a subgroup, and the order of
    /// the whole group divides this number.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub order_divides: Option<Natural>,
}

impl TorsionClaim {
    /// Whether it gives only bounds.
    pub fn is_partial(&self) -> bool {
        self.order_divides.is_some()
    }
}

/// The points of order 2.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct TwoTorsionClaim {
    /// The dimension of `J(Q)[2]`.
    pub rational_rank: u32,
    /// If present the claim is partial: the dimension is from `rational_rank` to this number.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rank_at_most: Option<u32>,
    /// The sizes of the Galois orbits of odd theta characteristics, ascending. For canonical curves
    /// only, whose claim is partial without it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub theta_orbits: Option<Vec<u32>>,
}

impl TwoTorsionClaim {
    /// Whether it gives only bounds on the dimension, or lacks this curve's theta characteristics.
    pub fn is_partial(&self, curve: &Curve) -> bool {
        let lacks_thetas = matches!(curve, Curve::Canonical { .. }) && self.theta_orbits.is_none();
        self.rank_at_most.is_some() || lacks_thetas
    }
}

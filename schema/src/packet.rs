//! The claim about the torsion packet of a hyperelliptic curve, and the witnesses that prove it.

use crate::{Coordinates, NumberField};
use serde::{Deserialize, Serialize};

/// The points that differ from a Weierstrass point by torsion.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct PacketClaim {
    /// Those that are not Weierstrass points: infinity first, then by degree and by coefficients.
    pub orbits: Vec<PacketOrbit>,
    /// If true, the packet may have further points.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub partial: bool,
}

/// The points above the conjugates of one x-coordinate.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct PacketOrbit {
    /// Its minimal polynomial in `a`, or "infinity".
    pub x: String,
    /// The order of the difference of the two points above it.
    pub order: u32,
}

/// The proof of a packet claim.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct PacketProof {
    /// One for each orbit.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub points: Vec<PacketPoint>,
    /// Absent for a partial claim.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sieve: Option<Sieve>,
}

/// Why the points of an orbit are torsion, and have their order.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct PacketPoint {
    /// The field of the orbit's polynomial, also if that is linear. Absent for infinity.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub field: Option<NumberField>,
    /// The ascending coefficients of the U and V of a unit, in the chart that puts the points at infinity.
    pub unit: [Vec<Coordinates>; 2],
    /// A place, and the two y-coordinates there.
    pub prime: u32,
    pub root: u32,
    pub ordinates: [u32; 2],
}

/// Why no other residue class modulo a prime holds a point of the packet.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct Sieve {
    pub prime: u32,
    pub chart: Chart,
    /// The lower coefficients of monic irreducible polynomials, whose roots are ruled out one by one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub classes: Vec<Vec<u32>>,
    /// A chart for the classes at the first one's pole, unless they hold a listed point.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub second_chart: Option<Chart>,
}

/// The action of Frobenius on differentials, modulo the fifth power of the prime.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct Chart {
    /// The x-coordinate that is moved to infinity.
    pub pole: u32,
    /// For each differential, the ascending coefficients of the numerator of the exact part's primitive.
    pub primitives: Vec<Vec<u32>>,
    pub matrix: Vec<Vec<u32>>,
}

//! The claim about the endomorphism ring, and the witnesses that prove it.

use crate::{BasisPoint, Natural, NumberField, Polynomial};
use serde::{Deserialize, Serialize};

/// Coordinates on the powers of `a`, or on the basis of the ring. Each is an integer or a fraction in
/// lowest terms, and the last is not zero.
pub type Coordinates = Vec<String>;

/// The first g + 1 coefficients of a power series at the base point.
pub type Series = Vec<Coordinates>;

/// The endomorphisms of J over the algebraic closure of Q.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct EndomorphismsClaim {
    /// The polynomial in `a` of the least field over which they are all defined.
    pub field: Polynomial,
    /// Tangent matrices, row by row, that with the identity are a basis of the ring over Z.
    pub basis: Vec<Vec<Vec<Coordinates>>>,
    /// In a complete claim, one for each isogeny class of elliptic factors of J over Q.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub elliptic: Vec<EllipticFactor>,
    /// If present the claim is partial: the matrices are those of independent endomorphisms, the field
    /// only holds their entries, and the ring's rank is at most this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rank_at_most: Option<u32>,
}

impl EndomorphismsClaim {
    /// Whether it gives only bounds.
    pub fn is_partial(&self) -> bool {
        self.rank_at_most.is_some()
    }
}

/// The elliptic curve y^2 = x^3 + a4 x + a6, and the degree of a map from the curve onto it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct EllipticFactor {
    /// An integer in decimal.
    pub a4: String,
    pub a6: String,
    pub degree: u32,
}

/// The proof of a claim about endomorphisms. A partial claim has only the first three keys.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct EndomorphismsProof {
    /// The claim's field, unless that is Q.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub field: Option<NumberField>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub correspondences: Option<Correspondences>,
    pub frobenius: Vec<Frobenius>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub completeness: Option<Completeness>,
}

/// Divisors on C x C that give the endomorphisms.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct Correspondences {
    /// Their field, unless that is Q.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub field: Option<NumberField>,
    /// A root in it of the claim's polynomial.
    pub embedding: Coordinates,
    /// The coordinates x, y, z of the base point, as polynomials in `a`.
    pub point: [Polynomial; 3],
    /// The last coordinate near it, and the reciprocal of the equation's derivative by that.
    pub branch: [Series; 2],
    /// With the root, the place at which the fibres above the base point are examined.
    pub prime: u32,
    pub root: u32,
    /// One for each matrix.
    pub divisors: Vec<Correspondence>,
}

/// A divisor on C x C.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct Correspondence {
    /// Forms in x1, y1, z1 and x2, y2, z2. The first two cut out the divisor, and the outer and inner
    /// products are proportional.
    pub forms: [Polynomial; 4],
    /// Its part above the base point's neighbourhood, in Mumford's form: the lower coefficients of a monic
    /// polynomial of degree g in the parameter, and modulo that the last coordinate and the reciprocal of
    /// the equation's derivative by it. Each has g coefficients.
    pub fibre: [Vec<Series>; 3],
}

/// A power of Frobenius at a good prime.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct Frobenius {
    pub prime: u32,
    pub power: u32,
}

/// Why there are no more endomorphisms.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct Completeness {
    /// A prime that splits in the field of the first Frobenius, and hardly in that of the second.
    pub splitting_prime: u32,
    /// The simple factors of the algebra.
    pub geometric: Vec<SimpleFactor>,
    /// The simple factors of its part over Q.
    pub rational: Vec<SimpleFactor>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub actions: Vec<Action>,
    /// One for each elliptic factor of the claim.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub maps: Vec<EllipticMap>,
}

/// A map from the curve onto an elliptic curve.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct EllipticMap {
    /// X, Y and Z, where x = X/Z and y = Y/Z.
    pub forms: [Polynomial; 3],
    /// The pull-back of dx/y on the basis of differentials, up to a factor.
    pub differential: Coordinates,
    /// Where the degree is verified.
    pub prime: u32,
}

/// A simple factor of an algebra. Its elements are given on the identity and the claim's basis.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct SimpleFactor {
    pub idempotent: Coordinates,
    /// The centre, unless that is Q.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub centre: Option<NumberField>,
    /// A root of the centre's polynomial.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub generator: Coordinates,
    /// In a quaternion algebra over Q, two elements that anticommute.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub quaternions: Option<[Coordinates; 2]>,
}

/// The action of the ring on some points of order ell, at a place of the correspondences' field.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct Action {
    pub ell: u32,
    pub prime: u32,
    pub root: u32,
    /// Independent points of order ell.
    pub basis: Vec<BasisPoint>,
    pub tests: Vec<ActionTest>,
}

/// The images of a multiple of the difference of two points of the curve.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub struct ActionTest {
    /// Each by its coordinates x, y, z modulo the prime.
    pub points: [[u32; 3]; 2],
    pub multiple: Natural,
    /// For the identity and each matrix, the image's coordinates on the action's basis.
    pub images: Vec<Vec<u32>>,
}

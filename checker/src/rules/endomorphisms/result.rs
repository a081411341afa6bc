//! What a valid claim about endomorphisms proves, as plain data.

/// What is proved about the endomorphisms of J.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Endomorphisms {
    /// The rings over the closure of Q and over Q.
    #[non_exhaustive]
    Rings {
        /// The polynomial in `a` of the least field over which all endomorphisms are defined. It is `a` for Q.
        field: String,
        field_degree: u32,
        geometric: EndomorphismRing,
        rational: EndomorphismRing,
        /// One for each isogeny class of elliptic factors over Q.
        elliptic: Vec<EllipticFactor>,
        frobenius: Vec<String>,
    },
    /// Bounds on the rank over the closure of Q.
    #[non_exhaustive]
    Bounds { rank_at_least: u32, rank_at_most: u32, frobenius: Vec<String> },
}

/// The invariants of an endomorphism ring.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EndomorphismRing {
    pub rank: u32,
    /// The absolute determinant of the reduced trace form, in decimal.
    pub discriminant: String,
    /// The index in a maximal order.
    pub index: u64,
    pub factors: Vec<SimpleFactor>,
}

/// A power of a simple abelian variety in J, and that variety's endomorphism algebra.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct SimpleFactor {
    pub dimension: u32,
    pub multiplicity: u32,
    pub centre_degree: u32,
    /// The centre's polynomial in `t`. It is `t` for Q.
    pub centre: String,
    /// Whether the centre is totally real. If not, it is a CM field.
    pub real_centre: bool,
    /// Above 1 if the algebra is a division algebra of quaternions, and otherwise 1.
    pub quaternion_discriminant: u64,
}

/// An elliptic curve over Q of which a power is an isogeny factor of J.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EllipticFactor {
    pub equation: String,
    pub multiplicity: u32,
    /// The degree of the certificate's map from the curve.
    pub degree: u32,
}

impl Endomorphisms {
    /// The minimal polynomials in `t` of the proof's powers of Frobenius.
    pub fn frobenius(&self) -> &[String] {
        match self {
            Self::Rings { frobenius, .. } | Self::Bounds { frobenius, .. } => frobenius,
        }
    }
}

impl EndomorphismRing {
    /// Whether J is simple over the field of this ring.
    pub fn is_simple(&self) -> bool {
        self.factors.len() == 1 && self.factors[0].multiplicity == 1
    }
}

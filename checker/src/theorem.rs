//! What a valid certificate proves, as plain data. The module `report` puts it in words and JSON.

use crate::{Endomorphisms, Packet};

/// What a valid certificate proves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Theorem {
    /// The certificate's label: untrusted text, and no part of the theorem.
    pub label: Option<String>,
    /// The curve's equations.
    pub curve: Vec<String>,
    pub genus: u32,
    /// The SHA-256 digest of the statement, in hexadecimal.
    pub sha256: String,
    pub torsion: Option<Torsion>,
    pub two_torsion: Option<TwoTorsion>,
    pub endomorphisms: Option<Endomorphisms>,
    pub packet: Option<Packet>,
    pub(crate) partial: bool,
}

impl Theorem {
    /// Whether some claim gives only bounds.
    pub fn is_partial(&self) -> bool {
        self.partial
    }
}

/// What is proved about J(Q)_tors.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Torsion {
    /// The invariant factors of the group, or of a subgroup if the claim is partial.
    pub invariants: Vec<u64>,
    /// For a partial claim, a multiple of the order of the group.
    pub order_divides: Option<u64>,
}

/// What is proved about the points of order 2.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TwoTorsion {
    /// The dimension of `J(Q)[2]` is from this number to the next.
    pub rational_rank: u32,
    pub rank_at_most: u32,
    /// The sizes of the Galois orbits of odd theta characteristics.
    pub theta_orbits: Option<Vec<u32>>,
    /// Whether the dimension is only bounded, or a canonical curve lacks its theta characteristics.
    pub partial: bool,
}

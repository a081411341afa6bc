//! The result of a packet claim, as plain data for the library's users.

use super::VerifiedPacket;
use crate::syntax::show_polynomial;
use rug::Rational;

/// What is proved about the torsion packet.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Packet {
    /// The number of points, the Weierstrass points included.
    pub size: u32,
    /// The order of the points at infinity, if they are in the packet and are no Weierstrass points.
    pub infinity: Option<u32>,
    pub orbits: Vec<PacketOrbit>,
    /// Whether the packet may have further points.
    pub partial: bool,
}

/// The points of the packet above the roots of one polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PacketOrbit {
    /// The polynomial in `x`, and its ascending coefficients in decimal.
    pub polynomial: String,
    pub coefficients: Vec<String>,
    /// The order of the difference of the two points above a root.
    pub order: u32,
}

impl Packet {
    pub(super) fn new(verified: &VerifiedPacket) -> Self {
        let mut infinity = None;
        let mut orbits = Vec::new();
        for orbit in verified.orbits() {
            if orbit.is_at_infinity() {
                infinity = Some(orbit.order());
            } else {
                orbits.push(PacketOrbit {
                    polynomial: show_polynomial("x", orbit.polynomial()),
                    coefficients: orbit.polynomial().iter().map(Rational::to_string).collect(),
                    order: orbit.order(),
                });
            }
        }
        Self { size: verified.size(), infinity, orbits, partial: !verified.is_complete() }
    }
}

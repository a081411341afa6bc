//! The claim about the torsion packet: units show that points are in it, and Frobenius that no others are.
//!
//! `docs/rules-packets.md` has the rules.

mod chart;
mod equations;
mod points;
mod sieve;

use crate::algebra::ring::{Rationals, Ring};
use crate::algebra::univariate::{Poly, Polynomials, coefficient};
use crate::curves::Model;
use crate::rejection::{Checked, Locate, Needed, Rule, each, require};
use crate::syntax::show_polynomial;
use jacert_schema as schema;
use rug::Rational;
use serde_json::{Value, json};
use std::fmt;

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

/// X^degree·f(a + 1/X), for a polynomial of at most that degree.
fn moved<R: Ring + Clone>(ring: &R, f: &[R::Element], degree: usize, a: &R::Element) -> Poly<R> {
    let (polys, line) = (Polynomials(ring.clone()), vec![a.clone(), ring.integer(1)]);
    let shifted = f
        .iter()
        .rev()
        .fold(Vec::new(), |sum, c| polys.add(polys.mul(&sum, &line), &vec![c.clone()]));
    polys.trim((0..=degree).rev().map(|i| coefficient(&shifted, i)).collect())
}

pub fn packet(
    model: &Model,
    claim: &schema::PacketClaim,
    proof: &schema::PacketProof,
) -> Checked<Packet> {
    let branch = model
        .branch()
        .needed(Rule::Orbits, "the curve is not hyperelliptic")
        .at("statement.packet")?;
    let verify = || {
        // A partial claim with no point has no good prime to show this.
        require!(Polynomials(Rationals).is_square_free(branch), Orbits, "the curve is singular");
        require!(
            claim.orbits.len() == proof.points.len(),
            Format,
            "each orbit must have one point"
        );
        require!(
            claim.partial == proof.sieve.is_none(),
            Format,
            "just a complete claim must have a sieve"
        );
        // Infinity is the binary form z, and so the polynomial 1.
        let forms: Vec<Vec<Rational>> = each("points", &proof.points, |i, given| {
            points::point(model, branch, &claim.orbits[i], given)
        })?;
        require!(
            forms.windows(2).all(|f| (f[0].len(), &f[0]) < (f[1].len(), &f[1])),
            Orbits,
            "the orbits must ascend strictly"
        );
        proof
            .sieve
            .iter()
            .try_for_each(|given| sieve::sieve(model, branch, &forms, given).at("sieve"))?;
        Ok(forms)
    };
    let forms = verify().at("proof.packet")?;
    let mut packet = Packet {
        size: 2 * model.genus + 2,
        infinity: None,
        orbits: Vec::new(),
        partial: claim.partial,
    };
    for (f, &schema::PacketOrbit { order, .. }) in forms.iter().zip(&claim.orbits) {
        packet.size += 2 * (f.len() as u32 - 1).max(1);
        match f.len() {
            1 => packet.infinity = Some(order),
            _ => packet.orbits.push(PacketOrbit {
                polynomial: show_polynomial("x", f),
                coefficients: f.iter().map(Rational::to_string).collect(),
                order,
            }),
        }
    }
    Ok(packet)
}

impl Packet {
    /// The key and value of `check --json`. A coefficient is a string where a reader might round it.
    pub(crate) fn entry(&self) -> (&'static str, Value) {
        let number = |c: &String| {
            c.parse::<i64>()
                .ok()
                .filter(|n| n.unsigned_abs() < 1 << 53)
                .map_or(json!(c), |n| json!(n))
        };
        let polynomials: Vec<Value> = self
            .orbits
            .iter()
            .map(|orbit| orbit.coefficients.iter().map(number).collect())
            .collect();
        let orders: Vec<u32> = self.orbits.iter().map(|orbit| orbit.order).collect();
        let (key, size) =
            if self.partial { ("packet_bounds", "size_at_least") } else { ("packet", "size") };
        (
            key,
            json!({size: self.size, "infinity": self.infinity.is_some(), "infinity_order": self.infinity, "x_polynomials": polynomials, "orders": orders}),
        )
    }
}

impl fmt::Display for Packet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let least = if self.partial { "at least " } else { "" };
        writeln!(
            f,
            "  Over Q̄, {least}{} points P differ from a Weierstrass point by torsion:",
            self.size
        )?;
        writeln!(f, "    the Weierstrass points")?;
        self.infinity.iter().try_for_each(|order| {
            writeln!(f, "    those at infinity, where P − ιP has order {order}")
        })?;
        self.orbits.iter().try_for_each(|PacketOrbit { polynomial, order, .. }| {
            writeln!(f, "    those with {polynomial} = 0, where P − ιP has order {order}")
        })
    }
}

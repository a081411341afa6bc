//! The list of orbits: it counts no point twice.

use super::points::{XCoordinate, order, unit};
use crate::algebra::integers::is_primitive;
use crate::algebra::ring::Rationals;
use crate::algebra::univariate::Polynomials;
use crate::curves::Model;
use crate::rejection::{Checked, Locate, each, require};
use crate::rules::number_field::field;
use crate::syntax::show_polynomial;
use jacert_schema as schema;
use rug::Rational;

/// The points above the conjugates of one x-coordinate. They have passed `unit` and `order`.
pub struct Orbit {
    polynomial: Vec<Rational>,
    order: u32,
}

impl Orbit {
    /// The primitive minimal polynomial of x. Infinity is the binary form z, and so the polynomial 1.
    pub fn polynomial(&self) -> &[Rational] {
        &self.polynomial
    }

    pub fn is_at_infinity(&self) -> bool {
        self.polynomial.len() == 1
    }

    /// The number of x-coordinates, which is the degree of the binary form.
    pub fn degree(&self) -> usize {
        if self.is_at_infinity() { 1 } else { self.polynomial.len() - 1 }
    }

    /// The order of [P − ιP], for each of the points P.
    pub fn order(&self) -> u32 {
        self.order
    }

    /// Infinity comes first. The others ascend by degree, and then as lists.
    fn precedes(&self, other: &Self) -> bool {
        let by_degree = self.polynomial.len().cmp(&other.polynomial.len());
        by_degree.then_with(|| self.polynomial.cmp(&other.polynomial)).is_lt()
    }
}

/// Rule `orbits`: the curve is smooth, and the orbits have distinct normalised minimal polynomials.
/// So no two share an x-coordinate.
pub fn orbits(
    model: &Model,
    branch: &[Rational],
    claim: &schema::PacketClaim,
    proof: &schema::PacketProof,
) -> Checked<Vec<Orbit>> {
    // A partial claim with no point has no good prime to show this.
    require!(Polynomials(Rationals).is_square_free(branch), Orbits, "the curve is singular");
    require!(claim.orbits.len() == proof.points.len(), Format, "each orbit must have one point");
    require!(
        claim.partial == proof.sieve.is_none(),
        Format,
        "just a complete claim must have a sieve"
    );

    let orbits = each("points", &proof.points, |index, given| {
        one_orbit(model, branch, &claim.orbits[index], given)
    })?;
    require!(orbits.is_sorted_by(Orbit::precedes), Orbits, "the orbits must ascend strictly");
    Ok(orbits)
}

/// One entry of the list: its polynomial is irreducible and normalised, and its points pass their rules.
fn one_orbit(
    model: &Model,
    branch: &[Rational],
    claim: &schema::PacketOrbit,
    given: &schema::PacketPoint,
) -> Checked<Orbit> {
    let field = field(given.field.as_ref()).at("field")?;
    let minimal = field.polynomial();
    let x = if given.field.is_some() { XCoordinate::Generator } else { XCoordinate::Infinity };

    let name = match x {
        XCoordinate::Generator => show_polynomial("a", minimal).replace(' ', ""),
        XCoordinate::Infinity => "infinity".into(),
    };
    require!(claim.x == name, Orbits, "the orbit's `x` must be {name}");
    let leading = &minimal[minimal.len() - 1];
    require!(
        is_primitive(minimal.iter()) && *leading > 0,
        Orbits,
        "the polynomial must be primitive, with a positive leading coefficient"
    );

    unit(model, branch, &field, x, given)?;
    order(model, &field, x, claim.order, given)?;

    let polynomial = match x {
        XCoordinate::Generator => minimal.to_vec(),
        XCoordinate::Infinity => vec![1.into()],
    };
    Ok(Orbit { polynomial, order: claim.order })
}

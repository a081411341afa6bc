//! The two points P and ιP above one x-coordinate: they are in the packet, and have the stated order.

use super::chart::in_chart;
use crate::algebra::ring::{Rationals, Ring};
use crate::algebra::univariate::{Poly, Polynomials, Quotient, coefficient};
use crate::curves::{Model, good_prime};
use crate::limits::{self, Admit};
use crate::rejection::{Checked, Locate, Needed, Rule, each, require};
use crate::rules::basis::{PointWithOrder, basis};
use crate::rules::number_field::NumberField;
use crate::syntax;
use jacert_schema as schema;
use rug::Rational;

/// The x-coordinate a of the two points.
#[derive(Clone, Copy)]
pub enum XCoordinate {
    /// The generator of the orbit's field.
    Generator,
    /// The field is then Q.
    Infinity,
}

/// Rule `unit`: F(a)·U² − Φ_a·V² is a non-zero constant, and V ≠ 0. Then the divisor of
/// √F(a)·U + y·V is a non-zero multiple of P − ιP.
pub fn unit(
    model: &Model,
    branch: &[Rational],
    field: &NumberField,
    x: XCoordinate,
    given: &schema::PacketPoint,
) -> Checked<()> {
    let numbers = field.arithmetic();
    let polynomials = Polynomials(numbers.clone());
    let degree = 2 * model.genus() as usize + 2;

    // Φ_a, the equation in the chart that puts the two points at infinity. It leads with F(a).
    let mut equation = Vec::new();
    for rational in branch {
        equation.push(Polynomials(Rationals).trim(vec![rational.clone()]));
    }
    if let XCoordinate::Generator = x {
        equation = in_chart(&numbers, &equation, degree, &numbers.generator());
    }
    let leading = coefficient(&equation, degree);
    require!(!numbers.is_zero(&leading), Unit, "the point is a Weierstrass point");

    let squares = each("unit", &given.unit, |_, coefficients| {
        let polynomial = polynomial_over(field, &polynomials, coefficients)?;
        Ok(polynomials.mul(&polynomial, &polynomial))
    })?;
    let u_squared = &squares[0];
    let v_squared = &squares[1];
    let norm = polynomials.add(
        polynomials.scale(u_squared, &leading),
        &polynomials.neg(&polynomials.mul(&equation, v_squared)),
    );
    let norm_is_non_zero_constant = norm.len() == 1;
    let function_is_constant = polynomials.is_zero(v_squared);
    require!(
        norm_is_non_zero_constant && !function_is_constant,
        Unit,
        "the function is constant, or its norm is no non-zero constant"
    );
    Ok(())
}

/// Reads the U or the V of a unit.
fn polynomial_over(
    field: &NumberField,
    polynomials: &Polynomials<Quotient<Rationals>>,
    coefficients: &[schema::Coordinates],
) -> Checked<Poly<Quotient<Rationals>>> {
    limits::UNIT_LENGTH.admit(coefficients.len())?;
    let mut polynomial = Vec::new();
    for coordinates in coefficients {
        polynomial.push(syntax::fractions(coordinates, field.degree() as usize)?);
    }
    Ok(polynomials.trim(polynomial))
}

/// Rule `order`: [P − ιP] has the stated order modulo a good prime. It is torsion by `unit`, and
/// reduction is injective on torsion, so that is its order.
pub fn order(
    model: &Model,
    field: &NumberField,
    x: XCoordinate,
    stated_order: u32,
    given: &schema::PacketPoint,
) -> Checked<()> {
    const UNFIT: &str = "the ordinates must give two points of the curve, and the order be above 1";

    let curve = good_prime(model, given.prime).at("prime")?;
    let reduce = field.reduction(curve.fp(), given.root).at("root")?;
    let generator = reduce(&vec![0.into(), 1.into()]);

    let [y, opposite_y] = given.ordinates.map(|y| curve.fp().integer(y.into()));
    // The coordinates are in the order z, x, y.
    let point_with = |y: u64| match x {
        XCoordinate::Generator => curve.divisor_of(&[1, generator, y]),
        XCoordinate::Infinity => curve.divisor_of(&[0, 1, y]),
    };
    let point = point_with(y).needed(Rule::Order, UNFIT)?;
    let opposite = point_with(opposite_y).needed(Rule::Order, UNFIT)?;
    require!(y != opposite_y, Order, "{UNFIT}");
    require!(stated_order > 1, Order, "{UNFIT}");

    let difference = curve.difference(&point, &opposite);
    basis(&curve, &[PointWithOrder { point: difference, order: stated_order.into() }])
        .at("ordinates")?;
    Ok(())
}

//! Maps from the curve onto the elliptic factors of its Jacobian.

use super::algebra::Algebra;
use super::matrices::Matrices;
use crate::EllipticFactor;
use crate::algebra::form::{Form, power};
use crate::algebra::lattice::{Vector, combine, is_zero};

use crate::algebra::univariate::{Q_T, padded};
use crate::curves::sections::monomials;
use crate::curves::{Model, constant, good_prime};
use crate::limits;
use crate::rejection::{Checked, Locate, Needed, Rule, each, require};
use crate::rules::number_field::NumberField;
use crate::rules::point::is_multiple;
use crate::syntax::{self, IntegralForm};
use jacert_schema as schema;
use rug::Rational;

/// A combination of products of forms, all of one degree.
fn sum(model: &Model, terms: &[(&Rational, &[&IntegralForm])]) -> IntegralForm {
    let mut sum = Form::zero(terms[0].1.iter().map(|f| f.degree).sum());
    for (c, factors) in terms {
        let product =
            factors[1..].iter().fold(factors[0].clone(), |product, f| model.mul(&product, f));
        sum.add_multiple(&Q_T, &vec![(*c).clone()], &[0; 6], &product);
    }
    sum
}

/// Rule `elliptic`: the forms satisfy the cubic, and pull its differential back into the factor.
fn elliptic(
    model: &Model,
    [a4, a6]: &[Rational; 2],
    [x, y, z]: [&IntegralForm; 3],
    given: &schema::EllipticMap,
    idempotent: &[Vector],
) -> Checked<()> {
    let (one, minus) = (&Rational::from(1), &Rational::from(-1));
    require!(
        x.degree > 0 && x.degree == y.degree && y.degree == z.degree,
        Format,
        "the forms must have one positive degree"
    );
    let cubic =
        sum(model, &[(minus, &[y, y, z]), (one, &[x, x, x]), (a4, &[z, z, x]), (a6, &[z, z, z])]);
    require!(
        cubic.terms.is_empty(),
        Elliptic,
        "the forms do not satisfy the elliptic curve's equation"
    );

    let differential = padded(
        &syntax::fractions(&given.differential, idempotent.len()).at("differential")?,
        idempotent.len(),
    );
    let fixed = !is_zero(&differential) && combine(&differential, idempotent) == differential;
    require!(fixed, Elliptic, "the differential is zero, or is not in this factor");
    let mut uw = Form::zero(model.canonical_degree() + 1);
    let u = Form { degree: 1, terms: [(power(0, 1), vec![one.clone()])].into() };
    for (m, c) in monomials(&model.coordinates, model.canonical_degree()).iter().zip(differential) {
        uw.add_multiple(&Q_T, &vec![c], m, &u);
    }
    let equation = constant(&model.equations[0]);
    let [[f_v, f_w], [x_v, x_w], [z_v, z_w]] =
        [&equation, x, z].map(|f| [1, 2].map(|i| f.derivative(&Q_T, i, model.coordinates[i].1)));
    let slope = sum(
        model,
        &[
            (one, &[&f_w, &x_v, z]),
            (minus, &[&f_v, &x_w, z]),
            (minus, &[&f_w, &z_v, x]),
            (one, &[&f_v, &z_w, x]),
        ],
    );
    let pulls_back =
        is_multiple(&NumberField::rationals(), &sum(model, &[(one, &[&uw, y, z])]), &slope);
    require!(pulls_back, Elliptic, "the map does not pull dx/y back to the differential");
    Ok(())
}

/// Rule `map-degree`: it is that of the reduction at a prime where both curves are good.
fn map_degree(
    model: &Model,
    [a4, a6]: &[Rational; 2],
    pair: [IntegralForm; 2],
    prime: u32,
    degree: u32,
) -> Checked<()> {
    let curve = good_prime(model, prime).at("prime")?;
    let discriminant: Rational = a4.clone().square() * a4 * 4 + a6.clone().square() * 27;
    require!(
        curve.fp.residue(&discriminant) != Some(0),
        MapDegree,
        "the elliptic curve is singular modulo {prime}"
    );
    let poles =
        pair[1].degree * model.degree - NumberField::rationals().place(&curve, 0, &pair)?.zeros();
    require!(
        u64::from(poles) == 2 * u64::from(degree),
        MapDegree,
        "the function x has degree {poles}"
    );
    Ok(())
}

/// Verifies a map for each elliptic factor of the algebra over Q.
pub fn factors(
    model: &Model,
    matrices: &Matrices,
    rational: &Algebra,
    stated: &[schema::EllipticFactor],
    maps: &[schema::EllipticMap],
) -> Checked<Vec<EllipticFactor>> {
    let factors: Vec<_> = rational
        .factors
        .iter()
        .filter(|f| f.centre.degree() == 1 && f.dimension == f.degree)
        .collect();
    require!(
        stated.len() == factors.len() && maps.len() == factors.len(),
        Elliptic,
        "there must be {} elliptic curves, each with a map",
        factors.len()
    );
    each("maps", maps, |i, given| {
        let integer = |text: &String| {
            syntax::rational(text)
                .filter(Rational::is_integer)
                .needed(Rule::Format, "a4 and a6 must be plain integers")
        };
        let curve = [integer(&stated[i].a4)?, integer(&stated[i].a6)?];
        let forms = each("forms", &given.forms, |_, text| {
            syntax::form(text, &model.coordinates, &limits::MAP_DEGREE, 1)
        })?;
        let [x, y, z] = [0, 1, 2].map(|i| &forms[i]);
        elliptic(model, &curve, [x, y, z], given, &matrices.rows(&factors[i].in_ring))?;
        map_degree(model, &curve, [x.clone(), z.clone()], given.prime, stated[i].degree)?;
        let [a4, a6] = curve;
        let equation =
            format!("y^2 = {}", syntax::show_polynomial("x", &[a6, a4, 0.into(), 1.into()]));
        Ok(EllipticFactor { equation, multiplicity: factors[i].degree, degree: stated[i].degree })
    })
}

//! Maps from C onto the elliptic factors of J over Q.

use super::factors::{Algebra, Factor};
use super::result::EllipticFactor;
use crate::algebra::form::{Form, Monomial, power};
use crate::algebra::lattice::{combine, is_zero};
use crate::algebra::univariate::{Q_T, padded};
use crate::curves::sections::monomials;
use crate::curves::{Model, constant, good_prime};
use crate::limits;
use crate::rejection::{Checked, Locate, Needed, Rule, each, require};
use crate::rules::number_field::NumberField;
use crate::rules::number_field::is_multiple;
use crate::syntax::{self, IntegralForm};
use jacert_schema as schema;
use rug::Rational;

/// The cubic y′² = x′³ + a₄x′ + a₆, and forms of one positive degree for x′ = X₁/X₃ and y′ = X₂/X₃.
struct MapToCubic {
    a4: Rational,
    a6: Rational,
    x_numerator: IntegralForm,
    y_numerator: IntegralForm,
    denominator: IntegralForm,
}

/// Rule `elliptic`: for each factor e_iJ that is a power of an elliptic curve over Q, C maps onto the
/// stated curve, and the map pulls dx′/y′ back to a differential of e_iJ. So that is the curve, up to
/// isogeny.
pub fn elliptic(
    model: &Model,
    algebra_over_q: &Algebra,
    stated: &[schema::EllipticFactor],
    maps: &[schema::EllipticMap],
) -> Checked<Vec<EllipticFactor>> {
    let factors: Vec<&Factor> =
        algebra_over_q.factors().iter().filter(|factor| is_elliptic(factor)).collect();
    let count = factors.len();
    require!(
        stated.len() == count && maps.len() == count,
        Elliptic,
        "there must be {count} elliptic curves, each with a map"
    );
    each("maps", maps, |i, given| {
        let factor = factors[i];
        let map = MapToCubic::read(model, &stated[i], given)?;

        // The image of C lies on the cubic.
        let on_cubic = map.value_of_cubic(model).terms.is_empty();
        require!(on_cubic, Elliptic, "the forms do not satisfy the elliptic curve's equation");

        // The given differential belongs to e_iJ, because e_i fixes it.
        let genus = model.genus() as usize;
        let listed = syntax::fractions(&given.differential, genus).at("differential")?;
        let differential = padded(&listed, genus);
        require!(
            !is_zero(&differential)
                && combine(&differential, factor.tangent_matrix()) == differential,
            Elliptic,
            "the differential is zero, or is not in this factor"
        );

        // In the chart u = 1 it is ν·dv/∂_wF, and dx′/y′ is (X₃·∂X₁ − X₁·∂X₃)/(X₂X₃)·dv/∂_wF. They are
        // proportional and not zero, so the map is not constant on e_iJ.
        let u_times_nu = u_times_numerator(model, &differential);
        let derivative = map.numerator_of_derivative(model);
        let expected = product(model, &u_times_nu, &map.y_numerator, &map.denominator);
        require!(
            is_multiple(&NumberField::rationals(), &expected, &derivative),
            Elliptic,
            "the map does not pull dx/y back to the differential"
        );

        // This also shows that the cubic is smooth.
        map_degree(model, &map, given.prime, stated[i].degree)?;
        let cubic = syntax::show_polynomial("x", &[map.a6, map.a4, 0.into(), 1.into()]);
        Ok(EllipticFactor {
            equation: format!("y^2 = {cubic}"),
            multiplicity: factor.matrix_size(),
            degree: stated[i].degree,
        })
    })
}

/// Rule `map-degree`: the map has the stated degree modulo a prime at which both curves are good.
/// Reduction there keeps the degree, and the function x′ has twice that of the map.
fn map_degree(model: &Model, map: &MapToCubic, prime: u32, stated_degree: u32) -> Checked<()> {
    let curve = good_prime(model, prime).at("prime")?;
    let discriminant: Rational =
        map.a4.clone().square() * &map.a4 * 4 + map.a6.clone().square() * 27;
    require!(
        curve.fp().residue(&discriminant) != Some(0),
        MapDegree,
        "the elliptic curve is singular modulo {prime}"
    );

    // The poles of x′ are the zeros of X₃ that X₁ does not cancel.
    let pair = [map.x_numerator.clone(), map.denominator.clone()];
    let cancelled = NumberField::rationals().place(&curve, 0, &pair)?.zeros();
    let poles = map.denominator.degree * model.degree() - cancelled;
    require!(
        u64::from(poles) == 2 * u64::from(stated_degree),
        MapDegree,
        "the function x has degree {poles}"
    );
    Ok(())
}

/// By the lemma on division algebras, over Q the variety e_iJ is isogenous to the m_i-th power of a
/// simple one, and an elliptic curve has c_i = 1.
fn is_elliptic(factor: &Factor) -> bool {
    factor.centre().degree() == 1 && factor.dimension() == factor.matrix_size()
}

impl MapToCubic {
    fn read(
        model: &Model,
        stated: &schema::EllipticFactor,
        given: &schema::EllipticMap,
    ) -> Checked<Self> {
        let a4 = read_integer(&stated.a4)?;
        let a6 = read_integer(&stated.a6)?;
        let mut forms = each("forms", &given.forms, |_, text| {
            syntax::form(text, model.coordinates(), &limits::MAP_DEGREE, 1)
        })?;
        let degree = forms[0].degree;
        require!(
            degree > 0 && forms.iter().all(|form| form.degree == degree),
            Format,
            "the forms must have one positive degree"
        );
        let x_numerator = forms.remove(0);
        let y_numerator = forms.remove(0);
        let denominator = forms.remove(0);
        Ok(Self { a4, a6, x_numerator, y_numerator, denominator })
    }

    /// X₁³ + a₄X₁X₃² + a₆X₃³ − X₂²X₃, modulo the equation of C.
    fn value_of_cubic(&self, model: &Model) -> IntegralForm {
        let Self { a4, a6, x_numerator: x1, y_numerator: x2, denominator: x3 } = self;
        let mut sum = Form::zero(3 * x3.degree);
        add_multiple(&mut sum, Rational::NEG_ONE, &product(model, x2, x2, x3));
        add_multiple(&mut sum, Rational::ONE, &product(model, x1, x1, x1));
        add_multiple(&mut sum, a4, &product(model, x3, x3, x1));
        add_multiple(&mut sum, a6, &product(model, x3, x3, x3));
        sum
    }

    /// X₃·∂X₁ − X₁·∂X₃, where ∂ = ∂_wF·∂/∂v − ∂_vF·∂/∂w differentiates along C.
    fn numerator_of_derivative(&self, model: &Model) -> IntegralForm {
        let Self { x_numerator: x1, denominator: x3, .. } = self;
        let equation = Partials::of(model, &constant(&model.equations()[0]));
        let of_x1 = Partials::of(model, x1);
        let of_x3 = Partials::of(model, x3);
        let mut sum = Form::zero(equation.by_w.degree + of_x1.by_v.degree + x3.degree);
        add_multiple(&mut sum, Rational::ONE, &product(model, &equation.by_w, &of_x1.by_v, x3));
        add_multiple(&mut sum, Rational::NEG_ONE, &product(model, &equation.by_v, &of_x1.by_w, x3));
        add_multiple(&mut sum, Rational::NEG_ONE, &product(model, &equation.by_w, &of_x3.by_v, x1));
        add_multiple(&mut sum, Rational::ONE, &product(model, &equation.by_v, &of_x3.by_w, x1));
        sum
    }
}

/// The partial derivatives of a form by the coordinates v and w.
struct Partials {
    by_v: IntegralForm,
    by_w: IntegralForm,
}

impl Partials {
    fn of(model: &Model, form: &IntegralForm) -> Self {
        let weight_of_v = model.coordinates()[1].weight;
        let weight_of_w = model.coordinates()[2].weight;
        Self {
            by_v: form.derivative(&Q_T, 1, weight_of_v),
            by_w: form.derivative(&Q_T, 2, weight_of_w),
        }
    }
}

/// The form uν, where ν is the combination of the ν_i with these coefficients.
fn u_times_numerator(model: &Model, coefficients: &[Rational]) -> IntegralForm {
    let mut u = Form::zero(1);
    u.terms.insert(power(0, 1), vec![Rational::from(1)]);
    let numerators = monomials(model.coordinates(), model.canonical_degree());
    let mut sum = Form::zero(model.canonical_degree() + 1);
    for (numerator, coefficient) in numerators.iter().zip(coefficients) {
        sum.add_multiple(&Q_T, &vec![coefficient.clone()], numerator, &u);
    }
    sum
}

fn read_integer(text: &str) -> Checked<Rational> {
    let integer = syntax::rational(text).filter(Rational::is_integer);
    integer.needed(Rule::Format, "a4 and a6 must be plain integers")
}

/// The product of three forms, modulo the equation of C.
fn product(
    model: &Model,
    first: &IntegralForm,
    second: &IntegralForm,
    third: &IntegralForm,
) -> IntegralForm {
    model.mul(&model.mul(first, second), third)
}

fn add_multiple(sum: &mut IntegralForm, coefficient: &Rational, form: &IntegralForm) {
    sum.add_multiple(&Q_T, &vec![coefficient.clone()], &Monomial::default(), form);
}

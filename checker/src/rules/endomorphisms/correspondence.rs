//! Divisors on C × C that take each point of C to g points, and so give endomorphisms of J.

use super::base_point::BasePoint;
use super::neighbourhood::in_model_order;
use crate::algebra::form::{Form, Monomial, value};
use crate::algebra::univariate::Q_T;
use crate::curves::jacobian::Vanishing;
use crate::curves::{GoodPrime, Model};
use crate::limits::{self, Admit};
use crate::rejection::{Checked, Needed, Rule, require};
use crate::rules::number_field::NumberField;
use crate::rules::number_field::is_multiple;
use crate::syntax::{self, Coordinate, IntegralForm};

/// A divisor D on C × C that has passed the rule `correspondence`, by the two forms that cut it out.
pub struct Correspondence {
    a1: FormOnProduct,
    a2: FormOnProduct,
}

/// Rule `correspondence`: the forms A₁ and A₂ cut out a divisor D of degree g on the generic fibre of the
/// first projection, and nothing but D above P₀.
pub fn correspondence(
    model: &Model,
    base: &BasePoint,
    [a1, a2, a3, a4]: &[String; 4],
) -> Checked<Correspondence> {
    let a1 = FormOnProduct::read(model, base.field(), a1)?;
    let a2 = FormOnProduct::read(model, base.field(), a2)?;
    let a3 = FormOnProduct::read(model, base.field(), a3)?;
    let a4 = FormOnProduct::read(model, base.field(), a4)?;

    // Let A₁ cut out D′ with A₃. If A₂A₃ = λA₁A₄ ≠ 0, then div A₁ ≤ D + D′ on the generic fibre.
    let relations = relations_of_product(model);
    let inner = a2.form.mul(&Q_T, &a3.form).rem(&Q_T, &relations);
    let outer = a1.form.mul(&Q_T, &a4.form).rem(&Q_T, &relations);
    require!(
        is_multiple(base.field(), &inner, &outer),
        Correspondence,
        "the outer and inner products are not proportional"
    );

    // Common zeros can only grow above P₀ and modulo p, so these counts bound deg D and deg D′. If they
    // add up to deg div A₁, both bounds are exact.
    let place = base.place();
    let degree = common_zeros(&place, base.reduced_coordinates(), &a1, &a2)?.zeros();
    let residual_degree = common_zeros(&place, base.reduced_coordinates(), &a1, &a3)?.zeros();
    let zeros_of_a1 = a1.second_degree * model.degree();
    require!(
        degree == model.genus() && degree + residual_degree == zeros_of_a1,
        Correspondence,
        "above the base point, the forms cut out {degree} and {residual_degree} points"
    );
    Ok(Correspondence { a1, a2 })
}

impl Correspondence {
    /// A₁ and A₂.
    pub fn forms(&self) -> [&IntegralForm; 2] {
        [&self.a1.form, &self.a2.form]
    }

    /// What the reductions of A₁ and A₂ cut out above a point of C(F_p).
    pub fn above(&self, place: &Place, point: &[u64; 3]) -> Checked<Vanishing> {
        common_zeros(place, point, &self.a1, &self.a2)
    }
}

/// The exponents of a monomial on C × C in the coordinates of the first point.
pub fn first_exponents(monomial: &Monomial) -> &[u32] {
    &monomial[..3]
}

/// Its exponents in the coordinates of the second point.
pub fn second_exponents(monomial: &Monomial) -> &[u32] {
    &monomial[3..]
}

/// A form on C × C over L that is homogeneous in the coordinates of each point.
struct FormOnProduct {
    form: IntegralForm,
    /// Its degree in the second point, which is positive.
    second_degree: u32,
}

impl FormOnProduct {
    fn read(model: &Model, field: &NumberField, text: &str) -> Checked<Self> {
        let mut coordinates: Vec<Coordinate> = Vec::new();
        for names in [["x1", "y1", "z1"], ["x2", "y2", "z2"]] {
            let names = in_model_order(model, names.each_ref());
            for (name, &Coordinate { weight, .. }) in names.into_iter().zip(model.coordinates()) {
                coordinates.push(Coordinate { name, weight });
            }
        }
        let limit = &limits::CORRESPONDENCE_DEGREE;
        let form = syntax::form(text, &coordinates, limit, field.degree())?;

        // The total degree is constant, so the degree in the first point is if that in the second is.
        let mut degrees = form.terms.keys().map(|monomial| second_degree(model, monomial));
        let second_degree = degrees.next().unwrap_or(0);
        let homogeneous = degrees.all(|degree| degree == second_degree);
        require!(
            second_degree > 0 && homogeneous,
            Format,
            "a form must have one positive degree in the second point"
        );
        limits::form_degree(model.n()).admit(second_degree)?;
        Ok(Self { form, second_degree })
    }
}

fn second_degree(model: &Model, monomial: &Monomial) -> u32 {
    let mut degree = 0;
    for (exponent, Coordinate { weight, .. }) in
        second_exponents(monomial).iter().zip(model.coordinates())
    {
        degree += exponent * weight;
    }
    degree
}

/// The equation F in each of the two points. The leading terms are coprime, so this is a Gröbner basis.
fn relations_of_product(model: &Model) -> [IntegralForm; 2] {
    let in_first = model.relations()[0].clone();
    let mut in_second = Form::zero(in_first.degree);
    for (&[u, v, w, ..], coefficient) in &in_first.terms {
        in_second.terms.insert([0, 0, 0, u, v, w], coefficient.clone());
    }
    [in_first, in_second]
}

/// A good prime p with a residue that is to name a place of L. Each use applies the rule `place`.
pub struct Place<'a> {
    pub field: &'a NumberField,
    pub curve: &'a GoodPrime<'a>,
    pub root: u32,
}

/// The divisor that two forms cut out at a place, when the first point is a given one modulo p.
fn common_zeros(
    place: &Place,
    first_point: &[u64; 3],
    one: &FormOnProduct,
    other: &FormOnProduct,
) -> Checked<Vanishing> {
    let fp = place.curve.fp();
    let reduction = place.field.reduction(fp, place.root)?;
    let mut pair = [Form::zero(one.second_degree), Form::zero(other.second_degree)];
    for (restricted, whole) in pair.iter_mut().zip([one, other]) {
        for (monomial, coefficient) in &whole.form.terms {
            let &[.., u, v, w] = monomial;
            let mut term = Form::zero(whole.second_degree);
            term.terms.insert([u, v, w, 0, 0, 0], reduction(coefficient));
            let at_first_point = value(&fp, first_exponents(monomial), first_point);
            restricted.add_multiple(&fp, &at_first_point, &Monomial::default(), &term);
        }
    }
    let divisor = place.curve.cut(&pair);
    divisor.needed(Rule::Place, format_args!("a form vanishes on a fibre modulo {}", fp.p()))
}

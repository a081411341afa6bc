//! Torsion points over number fields.

use crate::algebra::form::Form;
use crate::algebra::ring::Ring;
use crate::algebra::univariate::Q_T;
use crate::curves::jacobian::Point;
use crate::curves::{GoodPrime, Model, good_prime};
use crate::limits::{self, Admit};
use crate::rejection::{Checked, Locate, Needed, Rule, each, require};
use crate::rules::number_field::{NumberField, field};
use crate::syntax::IntegralForm;
use crate::work::spend;
use jacert_schema as schema;
use rug::Integer;
use std::collections::BTreeSet;

type Pair = [IntegralForm; 2];

/// A point of J(K) that is proved to have finite order.
pub struct TorsionPoint {
    field: NumberField,
    pair: Pair,
    /// The degree of the divisor that the pair cuts out over K.
    degree: u32,
}

/// A torsion point that has passed the rule `rational`.
pub struct RationalPoint(TorsionPoint);

/// A torsion point that has passed the rule `irrational`.
pub struct IrrationalPoint(TorsionPoint);

impl RationalPoint {
    pub fn reduce(&self, curve: &GoodPrime, root: u32) -> Checked<Point> {
        self.0.reduce(curve, root)
    }
}

impl IrrationalPoint {
    pub fn reduce(&self, curve: &GoodPrime, root: u32) -> Checked<Point> {
        self.0.reduce(curve, root)
    }
}

/// Rule `rational`: the reductions agree at all places above a totally split prime.
pub fn rational(model: &Model, given: &schema::TorsionPoint) -> Checked<RationalPoint> {
    let curve = good_prime(model, given.prime).at("prime")?;
    let point = torsion_point(&curve, given)?;
    let distinct: BTreeSet<&u32> = given.roots.iter().collect();
    let all =
        distinct.len() == given.roots.len() && distinct.len() == point.field.degree() as usize;
    require!(all, Rational, "the roots must be all {} of the field's", point.field.degree());
    if given.roots.len() > 1 {
        let images = each("roots", &given.roots, |_, &root| point.reduce(&curve, root))?;
        let agree = images[1..].iter().all(|image| curve.equal(image, &images[0]));
        require!(agree, Rational, "two conjugates of the point differ");
    }
    Ok(RationalPoint(point))
}

/// Rule `irrational`: the reductions differ at two places.
pub fn irrational(model: &Model, given: &schema::TorsionPoint) -> Checked<IrrationalPoint> {
    let curve = good_prime(model, given.prime).at("prime")?;
    let point = torsion_point(&curve, given)?;
    require!(given.roots.len() == 2, Irrational, "there must be two roots");
    let images = each("roots", &given.roots, |_, &root| point.reduce(&curve, root))?;
    require!(!curve.equal(&images[0], &images[1]), Irrational, "the two conjugates agree");
    Ok(IrrationalPoint(point))
}

impl TorsionPoint {
    /// The reduction at a place, by Lemma 4.
    fn reduce(&self, curve: &GoodPrime, root: u32) -> Checked<Point> {
        let divisor = self.field.place(curve, root, &self.pair)?;
        let p = curve.fp.p();
        require!(divisor.zeros() == self.degree, Place, "the forms gain common zeros modulo {p}");
        Ok(curve.class(&divisor))
    }
}

fn torsion_point(curve: &GoodPrime, given: &schema::TorsionPoint) -> Checked<TorsionPoint> {
    let model = curve.model;
    let field = field(given.field.as_ref()).at("field")?;
    let root = *given.roots.first().needed(Rule::Place, "there is no root")?;
    chain_end(&given.chain).at("chain")?;
    let read = |divisor: &schema::Divisor| -> Checked<(Pair, u32)> {
        let pair = model.pair(divisor, field.degree())?;
        let degree = field.place(curve, root, &pair)?.zeros();
        Ok((pair, degree))
    };
    let mut divisors = vec![read(&given.divisor).at("divisor")?];
    let degree = divisors[0].1;
    require!(degree % model.degree == 0, ChainDegree, "the divisor has degree {degree}");
    each("chain", &given.chain, |i, step| {
        let mut sum = step.sum.clone();
        if let Some(residual) = &step.residual {
            divisors.push(read(residual).at("residual")?);
            sum.push((i as u32 + 1, 1));
        }
        let terms: Vec<(&(Pair, u32), u32)> =
            sum.iter().map(|&(j, m)| (&divisors[j as usize], m)).collect();
        let form = model.form(&step.form, field.degree()).at("form")?;
        chain_identity(model, &field, &form, &terms, &step.cofactors)?;
        chain_degree(model, &form, &terms)
    })?;
    let (pair, degree) = divisors.swap_remove(0);
    Ok(TorsionPoint { field, pair, degree })
}

/// Rule `chain-end`: each step names a new multiple of the point, and the last says that a
/// non-zero multiple vanishes.
fn chain_end(chain: &[schema::Step]) -> Checked<()> {
    let mut multiples = vec![Integer::from(1)];
    for (i, step) in chain.iter().enumerate() {
        let last = i + 1 == chain.len();
        require!(
            step.residual.is_none() == last,
            ChainEnd,
            "step {i}: only the last has no residual"
        );
        let earlier = step.sum.iter().all(|&(j, m)| j as usize <= i && m > 0);
        require!(earlier && !step.sum.is_empty(), ChainEnd, "step {i} must add earlier divisors");
        let summands: u64 = step.sum.iter().map(|&(_, m)| u64::from(m)).sum();
        limits::SUMMANDS.admit(summands)?;
        spend(i);
        let sum: Integer = step.sum.iter().map(|&(j, m)| multiples[j as usize].clone() * m).sum();
        multiples.push(-sum);
    }
    let torsion = !chain.is_empty() && multiples[chain.len()] != 0;
    require!(torsion, ChainEnd, "the chain shows no non-zero multiple to vanish");
    Ok(())
}

/// Rule `chain-identity`: the form divides each product of one form from every divisor.
fn chain_identity(
    model: &Model,
    field: &NumberField,
    form: &IntegralForm,
    terms: &[(&(Pair, u32), u32)],
    cofactors: &[String],
) -> Checked<()> {
    let mul = |a: &IntegralForm, b: &IntegralForm| model.mul(a, b);
    let mut products = vec![Form { degree: 0, terms: [([0; 6], vec![1.into()])].into() }];
    for &((pair, _), m) in terms {
        let powers = pair.each_ref().map(|f| (1..m).fold(f.clone(), |power, _| mul(&power, f)));
        products = products.iter().flat_map(|f| powers.each_ref().map(|g| mul(f, g))).collect();
    }
    require!(
        cofactors.len() == products.len(),
        Format,
        "there must be {} cofactors",
        products.len()
    );
    each("cofactors", cofactors, |i, text| {
        let multiple = mul(form, &model.form(text, field.degree())?);
        require!(
            is_multiple(field, &products[i], &multiple),
            ChainIdentity,
            "the identity is false"
        );
        Ok(())
    })?;
    Ok(())
}

/// Whether b is not zero, and a is b times an element of the field.
pub fn is_multiple(field: &NumberField, a: &IntegralForm, b: &IntegralForm) -> bool {
    let Some((m, v)) = b.terms.iter().find(|(_, c)| !field.is_zero(c.to_vec())) else {
        return false;
    };
    let mut difference = Form::zero(a.degree);
    difference.add_multiple(&Q_T, v, &[0; 6], a);
    difference.add_multiple(&Q_T, &Q_T.neg(a.terms.get(m).unwrap_or(&Vec::new())), &[0; 6], b);
    a.degree == b.degree && difference.terms.into_values().all(|c| field.is_zero(c))
}

/// Rule `chain-degree`: modulo p, the divisors have together as many zeros as the form.
fn chain_degree(model: &Model, form: &IntegralForm, terms: &[(&(Pair, u32), u32)]) -> Checked<()> {
    let zeros: u64 = terms.iter().map(|&(&(_, degree), m)| u64::from(degree) * u64::from(m)).sum();
    let expected = u64::from(form.degree * model.degree);
    require!(
        zeros == expected,
        ChainDegree,
        "the divisors have {zeros} zeros, the form {expected}"
    );
    Ok(())
}

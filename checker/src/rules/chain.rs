//! Chains, which prove that a point of J over a number field has finite order.
//!
//! Each step shows that a sum of divisors is the divisor of a form, and so is zero in J. It adds some earlier
//! divisors, and a new one, its residual, which therefore stands for a known multiple of the point. The last
//! step has no residual, so it shows that a multiple of the point is zero.

use crate::algebra::form::Form;
use crate::curves::jacobian::Point;
use crate::curves::{GoodPrime, Model, Pair};
use crate::limits::{self, Admit};
use crate::rejection::{Checked, Locate, Needed, Rule, each, require};
use crate::rules::number_field::{NumberField, field, is_multiple};
use crate::syntax::IntegralForm;
use crate::work::spend;
use jacert_schema as schema;
use rug::Integer;

/// A point of J over a number field, whose chain has passed the three rules of this file.
pub struct TorsionPoint {
    field: NumberField,
    divisor: Divisor,
}

/// A divisor of a chain.
struct Divisor {
    pair: Pair,
    /// The degree of what the pair cuts out at the point's first place. Once a step with this divisor has
    /// passed `chain-degree`, that is its degree over the field too.
    degree: u32,
}

/// A divisor in the sum of a step.
struct Summand<'a> {
    divisor: &'a Divisor,
    multiplicity: u32,
}

/// Verifies the field and the chain of a point, given the curve modulo the point's prime.
pub fn torsion_point(curve: &GoodPrime, given: &schema::TorsionPoint) -> Checked<TorsionPoint> {
    let model = curve.model();
    let field = field(given.field.as_ref()).at("field")?;
    let first_root = *given.roots.first().needed(Rule::Place, "there is no root")?;
    // This comes first, since it shows that the steps name only divisors that exist.
    chain_end(&given.chain).at("chain")?;

    let start = Divisor::read(curve, &field, first_root, &given.divisor).at("divisor")?;
    // Only then does the divisor stand for a point of J.
    require!(
        start.degree % model.degree() == 0,
        ChainDegree,
        "the divisor has degree {}",
        start.degree
    );

    let mut divisors = vec![start];
    each("chain", &given.chain, |i, step| {
        if let Some(residual) = &step.residual {
            divisors.push(Divisor::read(curve, &field, first_root, residual).at("residual")?);
        }
        let mut sum = Vec::new();
        for &(number, multiplicity) in &step.sum {
            sum.push(Summand { divisor: &divisors[number as usize], multiplicity });
        }
        if step.residual.is_some() {
            sum.push(Summand { divisor: &divisors[i + 1], multiplicity: 1 });
        }
        let form = model.form(&step.form, field.degree()).at("form")?;
        chain_identity(model, &field, &form, &sum, &step.cofactors)?;
        chain_degree(model, &form, &sum)
    })?;
    Ok(TorsionPoint { field, divisor: divisors.swap_remove(0) })
}

/// Rule `chain-identity`: the form divides each product of one form from every divisor of the sum.
///
/// So the form's divisor is at most the sum: at any point of the curve, choose the forms that vanish least.
fn chain_identity(
    model: &Model,
    field: &NumberField,
    form: &IntegralForm,
    sum: &[Summand],
    cofactors: &[String],
) -> Checked<()> {
    let products = products_of_choices(model, sum);
    require!(
        cofactors.len() == products.len(),
        Format,
        "there must be {} cofactors",
        products.len()
    );
    each("cofactors", cofactors, |i, text| {
        let cofactor = model.form(text, field.degree())?;
        let holds = is_multiple(field, &products[i], &model.mul(form, &cofactor));
        require!(holds, ChainIdentity, "the identity is false");
        Ok(())
    })?;
    Ok(())
}

/// For each choice of one form from every pair, in lexicographic order, the product of the chosen forms to
/// their multiplicities.
fn products_of_choices(model: &Model, sum: &[Summand]) -> Vec<IntegralForm> {
    let mut products = vec![Form::scalar(vec![1.into()])];
    for Summand { divisor, multiplicity } in sum {
        let powers = divisor.pair.each_ref().map(|form| power(model, form, *multiplicity));
        let mut longer = Vec::new();
        for product in &products {
            for power in &powers {
                longer.push(model.mul(product, power));
            }
        }
        products = longer;
    }
    products
}

/// A positive power of a form.
fn power(model: &Model, form: &IntegralForm, exponent: u32) -> IntegralForm {
    let mut power = form.clone();
    for _ in 1..exponent {
        power = model.mul(&power, form);
    }
    power
}

/// Rule `chain-degree`: modulo p, the divisors of the sum have together as many zeros as the form.
///
/// Over the field they have no more (Lemma 4), and by `chain-identity` no fewer. So the sum is the form's
/// divisor, and no pair gains a zero modulo p.
fn chain_degree(model: &Model, form: &IntegralForm, sum: &[Summand]) -> Checked<()> {
    let mut zeros = 0;
    for Summand { divisor, multiplicity } in sum {
        zeros += u64::from(divisor.degree) * u64::from(*multiplicity);
    }
    let of_form = u64::from(form.degree * model.degree());
    require!(zeros == of_form, ChainDegree, "the divisors have {zeros} zeros, the form {of_form}");
    Ok(())
}

/// Rule `chain-end`: each step but the last names a new multiple of the point, and the last says that a
/// non-zero multiple vanishes.
fn chain_end(chain: &[schema::Step]) -> Checked<()> {
    // The divisor with the number i stands for `multiples[i]` times the point.
    let mut multiples = vec![Integer::from(1)];
    let mut vanishing_multiple = Integer::new();
    for (i, step) in chain.iter().enumerate() {
        let is_last = i + 1 == chain.len();
        require!(
            step.residual.is_none() == is_last,
            ChainEnd,
            "step {i}: only the last has no residual"
        );
        let adds_earlier = !step.sum.is_empty()
            && step.sum.iter().all(|&(number, _)| number as usize <= i)
            && step.sum.iter().all(|&(_, multiplicity)| multiplicity > 0);
        require!(adds_earlier, ChainEnd, "step {i} must add earlier divisors");
        let summands: u64 = step.sum.iter().map(|&(_, multiplicity)| u64::from(multiplicity)).sum();
        limits::SUMMANDS.admit(summands)?;

        spend(i);
        let mut sum = Integer::new();
        for &(number, multiplicity) in &step.sum {
            sum += &multiples[number as usize] * multiplicity;
        }
        if is_last {
            vanishing_multiple = sum;
        } else {
            // The sum and the residual add up to zero in J.
            multiples.push(-sum);
        }
    }
    require!(vanishing_multiple != 0, ChainEnd, "the chain shows no non-zero multiple to vanish");
    Ok(())
}

impl Divisor {
    /// Reads a pair, and finds its degree at a place.
    fn read(
        curve: &GoodPrime,
        field: &NumberField,
        root: u32,
        given: &schema::Divisor,
    ) -> Checked<Self> {
        let pair = curve.model().pair(given, field.degree())?;
        let degree = field.place(curve, root, &pair)?.zeros();
        Ok(Self { pair, degree })
    }
}

impl TorsionPoint {
    pub fn field(&self) -> &NumberField {
        &self.field
    }

    /// The reduction at a place. By Lemma 4 the reduced pair cuts it out, unless it gains zeros.
    pub fn reduce(&self, curve: &GoodPrime, root: u32) -> Checked<Point> {
        let reduced = self.field.place(curve, root, &self.divisor.pair)?;
        let p = curve.fp().p();
        let keeps_degree = reduced.zeros() == self.divisor.degree;
        require!(keeps_degree, Place, "the forms gain common zeros modulo {p}");
        Ok(curve.class(&reduced))
    }
}

//! The curve modulo a prime of good reduction.

use super::sections::Sections;
use super::{Kind, Model, canonical, counting};
use crate::algebra::finite_field::Fq;
use crate::algebra::form::{Form, groebner};
use crate::algebra::ring::Fp;
use crate::rejection::{Checked, Needed, Rule, require};
use crate::work::spend;

/// The curve modulo a prime that has passed the rule `good-prime`.
pub struct GoodPrime<'a> {
    model: &'a Model,
    fp: Fp,
    sections: Sections<'a>,
    equations: Vec<Form<u64>>,
}

/// Rule `good-prime`: p is an odd prime, the equations are p-integral, and they stay smooth.
///
/// So J has good reduction, and reduction is injective on the torsion of J(Q_p) (T2).
pub fn good_prime(model: &Model, p: u32) -> Checked<GoodPrime<'_>> {
    let fp = Fp::new(p, Rule::GoodPrime)?;
    let mut equations = Vec::new();
    for equation in model.equations() {
        let reduced = equation
            .map(&fp, |c| fp.residue(c))
            .needed(Rule::GoodPrime, format_args!("{p} divides a denominator of the curve"))?;
        equations.push(reduced);
    }
    let sections = Sections::new(fp, model.coordinates(), groebner(&fp, &equations));
    let is_smooth = match &model.kind {
        Kind::Hyperelliptic(curve) => curve.is_smooth(fp),
        Kind::Canonical => canonical::is_smooth(fp, &equations, &sections),
    };
    require!(is_smooth, GoodPrime, "the curve is singular modulo {p}");
    Ok(GoodPrime { model, fp, sections, equations })
}

impl<'a> GoodPrime<'a> {
    /// The curve over Q.
    pub fn model(&self) -> &'a Model {
        self.model
    }

    pub fn fp(&self) -> Fp {
        self.fp
    }

    /// The ring of forms on the reduced curve.
    pub fn sections(&self) -> &Sections<'a> {
        &self.sections
    }

    /// The equations modulo p.
    pub fn equations(&self) -> &[Form<u64>] {
        &self.equations
    }

    /// The number of points over the extension of F_p of this degree.
    pub fn count(&self, degree: u32) -> Checked<u64> {
        let fq = Fq::new(self.fp, degree)?;
        // Large tables leave the cache, which the loops don't pay for.
        let price = if self.model.is_canonical() { 2000 } else { 200 * self.model.genus as usize };
        spend(((fq.size() / degree) as usize).saturating_mul(price));
        Ok(match &self.model.kind {
            Kind::Hyperelliptic(curve) => curve.count(self.fp, &fq),
            Kind::Canonical => counting::count(self.fp, &fq, &self.equations),
        })
    }
}

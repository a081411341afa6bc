//! Curves, as complete intersections in weighted projective space.
//!
//! Each kind of curve supplies its equations, its test of smoothness and its point count. The rest
//! of the checker sees only a `Model`.

mod canonical;
mod counting;
mod hyperelliptic;
pub mod jacobian;
pub mod sections;

use crate::algebra::finite_field::Fq;
use crate::algebra::form::{Form, groebner};
use crate::algebra::ring::Fp;
use crate::algebra::univariate::Q_T;
use crate::limits;
use crate::rejection::{Checked, Needed, Rule, require};
use crate::syntax::{self, Coordinate, IntegralForm};
use crate::work::spend;
use jacert_schema as schema;
use rug::Rational;
use sections::Sections;

pub struct Model {
    pub genus: u32,
    /// δ, the degree of the divisor H of a linear form.
    pub degree: u32,
    pub coordinates: Vec<Coordinate>,
    pub equations: Vec<Form<Rational>>,
    /// A monic Gröbner basis of the equations over Q.
    pub relations: Vec<IntegralForm>,
    /// The equations as the statement has them, for the verdict.
    pub text: Vec<String>,
    kind: Kind,
}

enum Kind {
    Hyperelliptic(hyperelliptic::Hyperelliptic),
    Canonical,
}

/// Rule `curve`: the equations are canonical, and have the shape of a curve of genus at least 2.
pub fn curve(curve: &schema::Curve) -> Checked<Model> {
    match curve {
        schema::Curve::Hyperelliptic { f, h } => hyperelliptic::model(f, h),
        schema::Curve::Canonical { equations } => canonical::model(equations),
        _ => Err(Rule::Curve.broken("this kind of curve is not known")),
    }
}

impl Model {
    /// k: points of J are held as divisors of degree kδ ≥ g.
    pub fn k(&self) -> u32 {
        self.genus.div_ceil(self.degree)
    }

    /// n: those divisors are held as spaces of forms of degree n, with (n − k)δ ≥ 2g + 1.
    pub fn n(&self) -> u32 {
        self.k() + (2 * self.genus + 1).div_ceil(self.degree)
    }

    /// The degree of the forms that are the holomorphic differentials.
    pub fn canonical_degree(&self) -> u32 {
        (2 * self.genus - 2) / self.degree
    }

    /// Reads a form over a number field of the given degree.
    pub fn form(&self, text: &str, field_degree: u32) -> Checked<IntegralForm> {
        syntax::form(text, &self.coordinates, &limits::form_degree(self.n()), field_degree)
    }

    /// The remainder of a product modulo the equations. Its coefficients are not reduced modulo the field's
    /// polynomial, which would bring in large denominators.
    pub fn mul(&self, a: &IntegralForm, b: &IntegralForm) -> IntegralForm {
        a.mul(&Q_T, b).rem(&Q_T, &self.relations)
    }

    /// F = 4f + h², for a hyperelliptic curve.
    pub fn branch(&self) -> Option<&[Rational]> {
        if let Kind::Hyperelliptic(curve) = &self.kind { Some(&curve.branch) } else { None }
    }

    pub fn is_canonical(&self) -> bool {
        matches!(self.kind, Kind::Canonical)
    }

    /// Reads the two forms of a divisor.
    pub fn pair(&self, [a, b]: &schema::Divisor, field_degree: u32) -> Checked<[IntegralForm; 2]> {
        let pair = [self.form(a, field_degree)?, self.form(b, field_degree)?];
        require!(pair.iter().all(|f| f.degree > 0), Format, "a divisor's form is constant");
        Ok(pair)
    }
}

/// A form over Q, as one whose coefficients are polynomials in `a`.
pub fn constant(f: &Form<Rational>) -> IntegralForm {
    Form { degree: f.degree, terms: f.terms.iter().map(|(m, c)| (*m, vec![c.clone()])).collect() }
}

/// The curve modulo a prime that has passed `good-prime`.
pub struct GoodPrime<'a> {
    pub model: &'a Model,
    pub fp: Fp,
    pub sections: Sections<'a>,
    equations: Vec<Form<u64>>,
}

/// Rule `good-prime`: p is an odd prime, the equations are p-integral, and they stay smooth.
pub fn good_prime(model: &Model, p: u32) -> Checked<GoodPrime<'_>> {
    let fp = Fp::new(p, Rule::GoodPrime)?;
    let equations = model.equations.iter().map(|f| f.map(&fp, |c| fp.residue(c)));
    let equations: Vec<Form<u64>> = equations
        .collect::<Option<_>>()
        .needed(Rule::GoodPrime, format_args!("{p} divides a denominator of the curve"))?;
    let sections = Sections::new(fp, &model.coordinates, groebner(&fp, &equations));
    let smooth = match &model.kind {
        Kind::Hyperelliptic(curve) => curve.is_smooth(fp),
        Kind::Canonical => canonical::is_smooth(fp, &equations, &sections),
    };
    require!(smooth, GoodPrime, "the curve is singular modulo {p}");
    Ok(GoodPrime { model, fp, sections, equations })
}

impl GoodPrime<'_> {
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

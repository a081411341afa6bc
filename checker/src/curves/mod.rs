//! Curves, as complete intersections in weighted projective space.
//!
//! Each kind of curve supplies its equations, its test of smoothness and its point count. The rest
//! of the checker sees only a `Model`.

mod canonical;
mod counting;
mod good_prime;
mod hyperelliptic;
pub mod jacobian;
pub mod sections;

use crate::algebra::form::Form;
use crate::algebra::univariate::Q_T;
use crate::limits;
use crate::rejection::{Checked, Rule, require};
use crate::syntax::{self, Coordinate, IntegralForm};
pub use good_prime::{GoodPrime, good_prime};
use jacert_schema as schema;
use rug::Rational;

/// Two forms over a number field. They stand for their divisor of common zeros on the curve.
pub type Pair = [IntegralForm; 2];

/// Equations that have passed the rule `curve`. They are known to be smooth only once a prime is good.
pub struct Model {
    genus: u32,
    degree: u32,
    coordinates: Vec<Coordinate>,
    equations: Vec<Form<Rational>>,
    relations: Vec<IntegralForm>,
    text: Vec<String>,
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
    /// g.
    pub fn genus(&self) -> u32 {
        self.genus
    }

    /// δ, the degree of the divisor H of a linear form.
    pub fn degree(&self) -> u32 {
        self.degree
    }

    pub fn coordinates(&self) -> &[Coordinate] {
        &self.coordinates
    }

    pub fn equations(&self) -> &[Form<Rational>] {
        &self.equations
    }

    /// A monic Gröbner basis of the equations over Q.
    pub fn relations(&self) -> &[IntegralForm] {
        &self.relations
    }

    /// The equations as the statement has them, for the verdict.
    pub fn text(&self) -> &[String] {
        &self.text
    }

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
        match &self.kind {
            Kind::Hyperelliptic(curve) => Some(curve.branch()),
            Kind::Canonical => None,
        }
    }

    pub fn is_canonical(&self) -> bool {
        matches!(self.kind, Kind::Canonical)
    }

    /// Reads the two forms of a divisor.
    pub fn pair(&self, [a, b]: &schema::Divisor, field_degree: u32) -> Checked<Pair> {
        let pair = [self.form(a, field_degree)?, self.form(b, field_degree)?];
        require!(pair.iter().all(|f| f.degree > 0), Format, "a divisor's form is constant");
        Ok(pair)
    }
}

/// A form over Q, as one whose coefficients are polynomials in `a`.
pub fn constant(f: &Form<Rational>) -> IntegralForm {
    Form { degree: f.degree, terms: f.terms.iter().map(|(m, c)| (*m, vec![c.clone()])).collect() }
}

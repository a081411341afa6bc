//! What the searches need from a kind of curve. Each kind has a folder, and the files beside those hold
//! what all kinds share: forms, divisors, and points over number fields.

pub mod branch;
pub mod canonical;
pub mod divisor;
pub mod form;
pub mod graded;
pub mod groebner;
pub mod hyperelliptic;
mod implicit;
pub mod kinds;
pub mod point;
pub mod witness;

use crate::algebra::group::Group;
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::word::Zn;
use crate::control::Searched;
use crate::flint::primes_above;
use fastrand::Rng;
use form::{Form, Monomial, Monomials};
use jacert_schema::limits;
use point::{AlgebraicPoint, BasePoint};
use rug::{Integer, Rational};
use std::rc::Rc;

/// A curve as a complete intersection in weighted projective space.
///
/// The first two coordinates have weight 1. The affine chart sets the first to 1, and the second is
/// the parameter t in which divisors are written.
#[derive(Clone, Debug)]
pub struct Model {
    pub genus: u32,
    /// δ, the degree of the divisor H of a linear form.
    pub degree: u32,
    pub names: Vec<&'static str>,
    pub weights: Vec<u32>,
    pub equations: Vec<Form<Integer>>,
    /// The partial derivatives of each equation.
    pub gradients: Vec<Vec<Form<Integer>>>,
    /// A monic Gröbner basis of the equations, with the terms in order.
    pub relations: Vec<Form<Rational>>,
}

impl Model {
    /// The model of a complete intersection with these coordinates and equations.
    pub fn new(
        coordinates: &[(&'static str, u32)],
        equations: Vec<Form<Integer>>,
        relations: Vec<Form<Rational>>,
    ) -> Self {
        let (names, weights): (Vec<&str>, Vec<u32>) = coordinates.iter().copied().unzip();
        let degrees = || equations.iter().map(|f| f.degree);
        // Bézout's theorem, and adjunction.
        let degree = degrees().product::<u32>() / weights.iter().product::<u32>();
        let genus = degree * (degrees().sum::<u32>() - weights.iter().sum::<u32>()) / 2 + 1;
        let gradient = |f: &Form<Integer>| {
            weights.iter().enumerate().map(|(i, &w)| f.derivative(i, w)).collect()
        };
        let gradients = equations.iter().map(gradient).collect();
        Self { genus, degree, names, weights, equations, gradients, relations }
    }

    /// The monomials of a degree that no relation reduces: a basis of the forms on the curve.
    pub fn standard_monomials(&self, degree: u32) -> Vec<Monomial> {
        let mut monomials = form::monomials(&self.weights, degree);
        monomials.retain(|m| self.relations.iter().all(|r| form::over(m, &r.terms[0].0).is_none()));
        monomials
    }

    /// The least k for which each point of J is [D − kH] with D effective, over a large field.
    pub fn k(&self) -> u32 {
        self.genus.div_ceil(self.degree)
    }

    /// The least degree of forms whose common zeros are exactly a given divisor of this degree.
    pub fn cutting_degree(&self, zeros: u32) -> u32 {
        (zeros + 2 * self.genus).div_ceil(self.degree)
    }

    /// From this degree on, two forms with this sum of degrees generate all forms that vanish on their
    /// divisor, if that has at least the given degree.
    pub fn pair_degree(&self, sum: u32, zeros: u32) -> u32 {
        let extra = (2 * self.genus - 1).saturating_sub(zeros).div_ceil(self.degree);
        (sum + extra).max(self.cutting_degree(zeros))
    }

    /// The bits of the largest coefficient.
    pub fn height(&self) -> u32 {
        let terms = self.equations.iter().flat_map(|f| &f.terms);
        terms.map(|(_, c)| c.significant_bits()).max().unwrap_or(0)
    }

    /// Whether H is a canonical divisor that embeds the curve.
    pub fn is_canonical(&self) -> bool {
        self.weights.iter().all(|&weight| weight == 1)
    }

    /// The degree of the forms that are the holomorphic differentials.
    pub fn canonical_degree(&self) -> u32 {
        (2 * self.genus - 2) / self.degree
    }
}

/// An effective divisor in the affine chart, in Mumford's form: the other coordinates as polynomials
/// in t, modulo a monic polynomial u.
#[derive(Clone, Debug)]
pub struct Mumford {
    pub u: Poly<Zn>,
    pub coordinates: Vec<Poly<Zn>>,
}

/// The group J(F_p). It has a fixed point O of the curve, by which a divisor D of any degree d
/// stands for [D − dO].
pub trait Jacobian: Group {
    /// A point that is random enough for a few of them to generate the group.
    fn random(&self, rng: &mut Rng) -> Self::El;
    /// The point [D − kH] for the reduction of a divisor D of the given degree, from the reduced
    /// forms that cut it out. None if they have gained common zeros.
    fn import(&self, pair: &[Form<u64>; 2], zeros: u32) -> Option<Self::El>;
    /// Two forms that cut out a divisor for a non-zero point.
    fn export(&self, a: &Self::El) -> Searched<[Form<u64>; 2]>;
    /// The point for H.
    fn hyperplane(&self) -> Self::El;
    /// One try for a random rational point of the affine curve, and the point of J for it.
    fn affine_point(&self, rng: &mut Rng) -> Option<(Mumford, Self::El)>;
    /// The divisor of degree g for a point, if it is unique and has Mumford's form.
    fn mumford(&self, a: &Self::El) -> Option<Mumford>;
}

/// A smooth curve over Q of genus at least 2.
pub trait Curve {
    type Jacobian: Jacobian;

    fn model(&self) -> &Rc<Model>;
    /// Whether the checker accepts the odd prime p as good.
    fn is_good(&self, p: u64) -> bool;
    /// The number of points over the extension of this degree of F_p, for a good prime.
    fn count(&self, p: u64, degree: u32) -> u64;
    /// The cost of counting over a field of q elements, in operations of the group law.
    fn counting_cost(&self, q: u64) -> u64;
    /// None if the reduction at this good prime has no point that can serve as O.
    fn jacobian(&self, p: u64) -> Option<Self::Jacobian>;
    /// Some points of the curve over small fields that pass a test, the best first.
    fn base_points(&self, suits: &dyn Fn(&BasePoint) -> bool) -> Vec<BasePoint>;
    /// F = 4f + h², if the curve is hyperelliptic.
    fn branch(&self) -> Option<&[Rational]> {
        None
    }
    /// One of each Galois orbit of the points that are half of H. Only a hyperelliptic curve has any.
    fn branch_points(&self) -> Vec<BasePoint> {
        Vec::new()
    }
    /// Independent rational points of order 2 that take no search.
    fn evident_two_torsion(&self) -> Vec<AlgebraicPoint>;
}

/// The polynomial in the last of three coordinates that the equation gives, modulo a prime, for values of the others.
pub fn fibre(model: &Model, fp: Zn, first: [u64; 2]) -> Poly<Zn> {
    let polys = Polys(fp);
    let [z, x] = first.map(|c| polys.constant(c));
    model.equations[0].evaluate(&polys, &mut Monomials::at(&polys, vec![z, x, polys.variable()]))
}

/// The good primes below the checker's limit.
pub fn good_primes<C: Curve>(curve: &C) -> impl Iterator<Item = u64> {
    primes_above(2).take_while(|&p| p <= limits::PRIME.most).filter(|&p| curve.is_good(p))
}

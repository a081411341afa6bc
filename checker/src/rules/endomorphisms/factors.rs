//! The simple factors of B, or of its subalgebra of matrices over Q.

use super::matrices::MatrixRing;
use super::quaternions::{QuaternionAlgebra, quaternions};
use crate::algebra::lattice::{Vector, combine, determinant, is_zero, kernel, scale, unit};
use crate::algebra::order::Order;
use crate::algebra::univariate::padded;
use crate::rejection::{Checked, Locate, Needed, Rule, each, require};
use crate::rules::number_field::{NumberField, field};
use crate::syntax;
use jacert_schema as schema;
use rug::Rational;

/// The algebra of a subring of O, once it has passed the rule `factors`.
pub struct Algebra {
    factors: Vec<Factor>,
    trace_form: Vec<Vector>,
}

/// One of its simple factors e_iB.
pub struct Factor {
    /// e_i, on the basis of the subring.
    idempotent: Vector,
    tangent_matrix: Vec<Vector>,
    centre: NumberField,
    matrix_size: u32,
    dimension: u32,
    quaternions: Option<QuaternionAlgebra>,
}

/// Rule `factors`: the algebra of the subring with this basis is the product of the listed factors, and
/// each is simple, with the listed field as its centre. `key` is the list's name in the certificate.
pub fn factors(
    ring: &MatrixRing,
    basis: Vec<Vector>,
    given: &[schema::SimpleFactor],
    key: &str,
) -> Checked<Algebra> {
    let subring = Order::new(basis, |left, right| ring.order().mul(left, right))
        .needed(Rule::Ring, "a product is missing")?;

    // Each e_i is a central idempotent, and the centre of e_iB contains the listed field.
    require!(!given.is_empty(), Factors, "`{key}` has no factor");
    let factors = each(key, given, |_, given| one_factor(ring, &subring, given))?;

    // Σ e_i = 1. In characteristic 0 the e_i are then orthogonal, so B is the product of the e_iB.
    let idempotents: Vec<Vector> = factors.iter().map(|factor| factor.idempotent.clone()).collect();
    let sum = combine(&vec![Rational::from(1); factors.len()], &idempotents);
    let sum_in_ring = combine(&sum, subring.basis().vectors());
    let identity = unit(ring.order().rank(), 0);
    require!(sum_in_ring == identity, Factors, "the idempotents of `{key}` must have the sum 1");

    // The listed fields fill the centre.
    let dimension = dimension_of_centre(&subring);
    require!(
        sum_of_centre_degrees(&factors) == dimension,
        Factors,
        "the centre of `{key}` has dimension {dimension}"
    );

    // A nilpotent ideal would lie in the kernel of the trace form. With none, the algebra is semisimple,
    // and a factor whose centre is a field is simple. The weights 1/m_i give the reduced trace.
    let weights: Vector =
        factors.iter().map(|factor| Rational::from((1, factor.matrix_size))).collect();
    let trace_form = subring.trace_form(&combine(&weights, &idempotents));
    let semisimple = !determinant(&trace_form).is_zero();
    require!(semisimple, Factors, "the algebra of `{key}` is not semisimple");
    Ok(Algebra { factors, trace_form })
}

/// The conditions of the rule `factors` on a single factor.
fn one_factor(ring: &MatrixRing, subring: &Order, given: &schema::SimpleFactor) -> Checked<Factor> {
    let idempotent = read_element(subring, &given.idempotent).at("idempotent")?;
    let generator = read_element(subring, &given.generator).at("generator")?;
    require!(
        is_central(subring, &idempotent) && is_central(subring, &generator),
        Factors,
        "the idempotent and the generator must be central"
    );
    require!(
        !is_zero(&idempotent) && subring.mul(&idempotent, &idempotent) == idempotent,
        Factors,
        "the idempotent is zero, or is not its own square"
    );

    let centre = field(given.centre.as_ref()).at("centre")?;
    let leading_coefficient = &centre.polynomial()[centre.degree() as usize];
    require!(*leading_coefficient == 1, Factors, "the centre's polynomial is not monic");
    let value = value_in_factor(subring, &idempotent, centre.polynomial(), &generator);
    require!(is_zero(&value), Factors, "the generator is no root of the centre's polynomial");

    // The trace of an idempotent is the dimension of its image, and so a small natural number: c_i·m_i²
    // on the algebra, and d_i on the tangent space.
    let dimension_over_q = subring.regular_trace(&idempotent).numer().to_u32_wrapping();
    let matrix_size = (dimension_over_q / centre.degree()).isqrt();
    let tangent_matrix = ring.constant_terms(&combine(&idempotent, subring.basis().vectors()));
    let mut tangent_trace = Rational::new();
    for (i, row) in tangent_matrix.iter().enumerate() {
        tangent_trace += &row[i];
    }
    let dimension = tangent_trace.numer().to_u32_wrapping();

    let is_quaternion_algebra = centre.degree() == 1 && matrix_size == 2;
    let quaternions =
        quaternions(subring, &idempotent, is_quaternion_algebra, given.quaternions.as_ref())?;
    Ok(Factor { idempotent, tangent_matrix, centre, matrix_size, dimension, quaternions })
}

/// Reads an element that is given on the b_i, and writes it on the basis of a subring.
pub fn read_element(subring: &Order, given: &[String]) -> Checked<Vector> {
    let rank_of_ring = subring.basis().vectors()[0].len();
    let in_ring = padded(&syntax::fractions(given, rank_of_ring)?, rank_of_ring);
    subring.basis().coordinates(&in_ring).needed(Rule::Factors, "the element is not defined over Q")
}

/// The commutators of an element with the basis, end to end. This is a linear map whose kernel is the
/// centre.
fn commutators(order: &Order, element: &[Rational]) -> Vector {
    let mut commutators = Vec::new();
    for generator in order.generators() {
        commutators.extend(order.commutator(element, &generator));
    }
    commutators
}

fn is_central(order: &Order, element: &[Rational]) -> bool {
    is_zero(&commutators(order, element))
}

fn dimension_of_centre(order: &Order) -> usize {
    let images: Vec<Vector> =
        order.generators().iter().map(|generator| commutators(order, generator)).collect();
    kernel(&images).len()
}

/// The value of a polynomial at an element, in the factor whose 1 is the idempotent, by Horner's rule.
fn value_in_factor(
    order: &Order,
    idempotent: &Vector,
    polynomial: &[Rational],
    element: &[Rational],
) -> Vector {
    let mut value = scale(&Rational::new(), idempotent);
    for coefficient in polynomial.iter().rev() {
        let product = order.mul(&value, element);
        value = combine(&[1.into(), coefficient.clone()], &[product, idempotent.clone()]);
    }
    value
}

fn sum_of_centre_degrees(factors: &[Factor]) -> usize {
    factors.iter().map(|factor| factor.centre.degree() as usize).sum()
}

impl Algebra {
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }

    /// Σ c_i.
    pub fn centre_dimension(&self) -> usize {
        sum_of_centre_degrees(&self.factors)
    }

    /// The reduced traces of the products of two elements of the subring's basis.
    pub fn trace_form(&self) -> &[Vector] {
        &self.trace_form
    }
}

impl Factor {
    /// The tangent matrix of e_i, if that is over Q. Otherwise it has only the entries' constant terms.
    pub fn tangent_matrix(&self) -> &[Vector] {
        &self.tangent_matrix
    }

    /// The centre, whose degree is c_i.
    pub fn centre(&self) -> &NumberField {
        &self.centre
    }

    /// m_i: over the closure of its centre, the factor becomes the matrices of this size.
    pub fn matrix_size(&self) -> u32 {
        self.matrix_size
    }

    /// d_i, the dimension of the abelian variety e_iJ.
    pub fn dimension(&self) -> u32 {
        self.dimension
    }

    /// Present just if c_i = 1 and m_i = 2.
    pub fn quaternions(&self) -> Option<&QuaternionAlgebra> {
        self.quaternions.as_ref()
    }
}

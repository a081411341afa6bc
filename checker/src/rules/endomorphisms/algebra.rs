//! The simple factors of an order's algebra, and the order's index in a maximal one.

use super::matrices::Matrices;
use crate::algebra::integers::integer_prime_factors;
use crate::algebra::lattice::{Basis, Vector, combine, determinant, is_zero, kernel, scale, unit};
use crate::algebra::order::{Order, field_discriminant};
use crate::algebra::univariate::padded;
use crate::rejection::{Checked, Locate, Needed, Rule, each, require};
use crate::rules::number_field::{NumberField, field};
use crate::syntax;
use crate::{EndomorphismRing, SimpleFactor};
use jacert_schema as schema;
use rug::ops::Pow;
use rug::{Integer, Rational};

pub struct Factor {
    /// On the subring's basis, and on that of the whole ring.
    idempotent: Vector,
    pub in_ring: Vector,
    pub centre: NumberField,
    /// m, where the dimension over the centre is m².
    pub degree: u32,
    /// The dimension of the image in J.
    pub dimension: u32,
    /// The a and b of a quaternion algebra (a, b).
    symbol: Option<Vec<Rational>>,
}

/// A subring whose algebra has passed the rule `factors`.
pub struct Algebra {
    pub factors: Vec<Factor>,
    /// The reduced traces of the products of the basis.
    pub trace_form: Vec<Vector>,
}

/// The coordinates on a subring of an element that is given on the whole ring's basis.
fn element(order: &Order, given: &[String]) -> Checked<Vector> {
    let rank = order.basis.vectors[0].len();
    let listed = syntax::fractions(given, rank)?;
    let coordinates = order.basis.coordinates(&padded(&listed, rank));
    coordinates.needed(Rule::Factors, "the element is not defined over Q")
}

/// The commutators of an element with the basis, end to end.
fn commutators(order: &Order, a: &[Rational]) -> Vector {
    order.units().iter().flat_map(|b| order.bracket(a, b, -1)).collect()
}

/// Rule `factors`, for one of them: a central idempotent, and a field in the centre of its ideal.
fn factor(matrices: &Matrices, order: &Order, given: &schema::SimpleFactor) -> Checked<Factor> {
    let (e, generator) = (
        element(order, &given.idempotent).at("idempotent")?,
        element(order, &given.generator).at("generator")?,
    );
    let central = is_zero(&commutators(order, &e)) && is_zero(&commutators(order, &generator));
    require!(central, Factors, "the idempotent and the generator must be central");
    require!(
        !is_zero(&e) && order.mul(&e, &e) == e,
        Factors,
        "the idempotent is zero, or is not its own square"
    );
    let centre = field(given.centre.as_ref()).at("centre")?;
    require!(
        centre.polynomial()[centre.degree() as usize] == 1,
        Factors,
        "the centre's polynomial is not monic"
    );
    let horner = |value: Vector, c: &Rational| {
        combine(&[1.into(), c.clone()], &[order.mul(&value, &generator), e.clone()])
    };
    let value = centre.polynomial().iter().rev().fold(scale(&0.into(), &e), horner);
    require!(is_zero(&value), Factors, "the generator is no root of the centre's polynomial");

    let degree = (order.trace(&e).numer().to_u32_wrapping() / centre.degree()).isqrt();
    let in_ring = combine(&e, &order.basis.vectors);
    let trace: Rational = matrices.rows(&in_ring).iter().enumerate().map(|(i, row)| &row[i]).sum();
    let dimension = trace.numer().to_u32_wrapping();
    require!(
        given.quaternions.is_some() == (centre.degree() == 1 && degree == 2),
        Quaternions,
        "just the quaternion algebras over Q must have `quaternions`"
    );
    let symbol = given.quaternions.as_ref().map(|pair| quaternions(order, &e, pair)).transpose()?;
    Ok(Factor { idempotent: e, in_ring, centre, degree, dimension, symbol })
}

/// Rule `quaternions`: two elements of the factor anticommute. Returns their non-zero rational squares.
fn quaternions(
    order: &Order,
    e: &Vector,
    given: &[schema::Coordinates; 2],
) -> Checked<Vec<Rational>> {
    let pair = each("quaternions", given, |_, x| Ok(order.mul(e, &element(order, x)?)))?;
    require!(
        is_zero(&order.bracket(&pair[0], &pair[1], 1)),
        Quaternions,
        "the two elements do not anticommute"
    );
    each("quaternions", &pair, |_, x| {
        let square =
            Basis::new(vec![e.clone()]).and_then(|line| line.coordinates(&order.mul(x, x))?.pop());
        square
            .filter(|c| !c.is_zero())
            .needed(Rule::Quaternions, "the square is no non-zero rational")
    })
}

/// The discriminant of the indefinite algebra (a, b), from a multiple of it.
fn quaternion_discriminant(symbol: &[Rational], multiple: &Integer) -> Checked<u64> {
    let mut primes = integer_prime_factors(multiple)?;
    primes.retain(|&ell| {
        let ell = Integer::from(ell);
        let [(u, i), (v, j)] = [0, 1]
            .map(|k| Integer::from(symbol[k].numer() * symbol[k].denom()).remove_factor(&ell));
        // Hilbert's symbol is the quadratic character of (−1)^(ij)·u^j·v^i.
        let unit = Integer::from(-1).pow(i % 2 * (j % 2)) * u.pow(j % 2) * v.pow(i % 2);
        ell != 2 && unit.legendre(&ell) < 0
    });
    Ok(primes.iter().product::<u64>() << (primes.len() % 2))
}

impl Algebra {
    /// Rule `factors`: the idempotents split the algebra of a subring, and the fields fill its centre.
    pub fn new(
        matrices: &Matrices,
        ring: &Order,
        basis: Vec<Vector>,
        given: &[schema::SimpleFactor],
        key: &str,
    ) -> Checked<Self> {
        let order =
            Order::new(basis, |a, b| ring.mul(a, b)).needed(Rule::Ring, "a product is missing")?;
        require!(!given.is_empty(), Factors, "`{key}` has no factor");
        let factors = each(key, given, |_, given| factor(matrices, &order, given))?;
        let idempotents: Vec<Vector> = factors.iter().map(|f| f.idempotent.clone()).collect();
        let sum =
            combine(&combine(&vec![1.into(); factors.len()], &idempotents), &order.basis.vectors);
        require!(
            sum == unit(ring.rank(), 0),
            Factors,
            "the idempotents of `{key}` must have the sum 1"
        );
        let centre = kernel(
            &order.units().iter().map(|a| commutators(&order, a)).collect::<Vec<Vector>>(),
            0,
        )
        .len();
        let filled = factors.iter().map(|f| f.centre.degree() as usize).sum::<usize>() == centre;
        require!(filled, Factors, "the centre of `{key}` has dimension {centre}");
        let weights: Vector = factors.iter().map(|f| (1, f.degree).into()).collect();
        let trace_form = order.trace_form(&combine(&weights, &idempotents));
        require!(
            !determinant(&trace_form).is_zero(),
            Factors,
            "the algebra of `{key}` is not semisimple"
        );
        Ok(Self { factors, trace_form })
    }

    /// The invariants, once the algebra is known to be that of all endomorphisms over Q or its closure.
    pub fn report(&self) -> Checked<EndomorphismRing> {
        let discriminant = determinant(&self.trace_form);
        let (mut square, mut factors) = (discriminant.clone(), Vec::new());
        for Factor { centre, degree, dimension, symbol, .. } in &self.factors {
            let quaternions = symbol
                .as_ref()
                .map_or(Ok(1), |symbol| quaternion_discriminant(symbol, discriminant.numer()))?;
            square /= field_discriminant(&centre.arithmetic())?.pow(degree * degree)
                * quaternions
                * quaternions;
            let multiplicity = if quaternions > 1 { 1 } else { *degree };
            factors.push(SimpleFactor {
                dimension: dimension / multiplicity,
                multiplicity,
                centre: syntax::show_polynomial("t", centre.polynomial()),
                centre_degree: centre.degree(),
                real_centre: match centre.polynomial() {
                    [c, b, _] => b.clone().square() > c.clone() * 4,
                    m => m.len() % 2 == 0,
                },
                quaternion_discriminant: quaternions,
            });
        }
        factors.sort();
        let index =
            square.numer().clone().sqrt().to_u64().needed(Rule::Limit, "the index passes 2^64")?;
        Ok(EndomorphismRing {
            rank: self.trace_form.len() as u32,
            discriminant: discriminant.to_string(),
            index,
            factors,
        })
    }
}

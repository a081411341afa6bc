//! From the approximate hyperplanes of a Galois orbit to an exact one.
//!
//! Let the a_j be the conjugates of a generator, with product m. Numbers c_j that are conjugate in the
//! same way are g(a_j)/m′(a_j) for g = Σ c_j·m(t)/(t − a_j), whose coefficients are small fractions. A
//! form is wanted only up to a factor, so the g serve as its coefficients.

use super::separation::{Separation, is_zero, noise, with_roots};
use super::solutions::{Contact, IMPRECISE, Solutions};
use crate::algebra::complex::{Approximate, Complex, Fixed, common_multiple, solve_square};
use crate::algebra::linear::{Vector, determinant, transpose};
use crate::algebra::poly::{Poly, Polys, Quotient};
use crate::algebra::ring::{Rationals, Ring};
use crate::algebra::word::Zn;
use crate::control::{Needed, Searched, Stop, ensure};
use crate::curves::form::{self, Form, IntegralForm, Monomial, Monomials};
use crate::curves::graded::Graded;
use crate::curves::point::AlgebraicPoint;
use crate::curves::{Curve, good_primes};
use crate::jacobian::exact;
use crate::number_field::{NumberField, evaluate_at, reduce_field};
use fastrand::Rng;
use rug::{Integer, Rational};

/// Fields up to this degree get a small polynomial.
const SMALL_DEGREE: usize = 12;
/// The number of spaces of conics that are tried.
const TRIES: i64 = 200;
/// A second form is given up if it fails at this many places.
const PLACES: usize = 40;
const NO_CONIC: Stop = Stop::Unlucky("no conic that was tried cuts out the points of contact");

/// One odd theta characteristic of each conjugacy class, with what the checker needs.
pub struct Orbit {
    /// The hyperplane, and a conic that cuts out the contact divisor on it.
    pub divisor: AlgebraicPoint,
    pub cofactor: IntegralForm,
    /// A prime and a root at which the divisor reduces well.
    pub place: (u64, u64),
}

/// The exact form whose conjugates have these coefficients, if some precision shows it.
fn interpolate(
    solutions: &mut Solutions,
    (separation, members): (&Separation, &[usize]),
    monomials: &[Monomial],
    coefficients: impl Fn(Fixed, &Contact, Vector<Fixed>) -> Searched<Vector<Fixed>>,
) -> Searched<IntegralForm> {
    for ring in solutions.precisions() {
        solutions.control.proceed()?;
        let conjugate = |&i: &usize| {
            let contact = solutions.contact(i, ring)?;
            let (root, hyperplane) = separation.ratio(ring, &contact)?;
            Ok((root, coefficients(ring, &contact, hyperplane)?))
        };
        let (roots, values): (Vec<Complex>, Vec<Vector<Fixed>>) =
            members.iter().map(conjugate).collect::<Searched<_>>()?;
        let (m, size) = with_roots(ring, &roots);
        // Dividing by t − a multiplies the error by powers of a.
        let largest = |list: &[Complex]| list.iter().map(|a| ring.size(a)).fold(0.0, f64::max);
        let size = size + largest(&roots) * roots.len() as f64 + largest(&values.concat());
        let quotients: Vec<Poly<Fixed>> = roots
            .iter()
            .map(|a| Polys(ring).quotient(m.clone(), &[ring.neg(a), ring.one()]))
            .collect();
        let sum = |i: usize, power: usize| {
            let part = |k: usize| {
                Integer::from(Integer::dot(
                    values.iter().zip(&quotients).map(|(c, q)| (&c[i][k], &q[power][k])),
                ))
            };
            (part(0) - part(1)) >> ring.0
        };
        // One number shows cheaply whether the precision has a chance.
        let noise = noise(ring, size);
        if (0..monomials.len())
            .any(|i| common_multiple(&[sum(i, roots.len() / 2)], ring, noise).is_none())
        {
            continue;
        }
        let sums: Vec<Integer> = (0..monomials.len())
            .flat_map(|i| (0..roots.len()).map(move |power| sum(i, power)))
            .collect();
        if let Some(integers) = common_multiple(&sums, ring, noise) {
            let terms = monomials
                .iter()
                .zip(integers.chunks(roots.len()))
                .map(|(m, c)| (*m, c.iter().map(Rational::from).collect()));
            return Ok(
                Form { degree: monomials[0].iter().sum(), terms: terms.collect() }.primitive()
            );
        }
    }
    Err(IMPRECISE)
}

/// The conditions on a combination of some conics to vanish on the divisor.
fn conditions(
    ring: Fixed,
    contact: &Contact,
    monomials: &[Monomial],
    conics: &[Vec<i64>],
) -> Vec<Vector<Fixed>> {
    let mut point = Monomials::at(&Quotient::new(&ring, &contact.u), contact.coordinates.clone());
    let value = |conic: &Vec<i64>| {
        let terms = monomials.iter().zip(conic).filter(|(_, c)| **c != 0);
        terms.fold(Vec::new(), |sum, (m, &c)| {
            Polys(ring).add_scaled(sum, &ring.small(c), point.value(m))
        })
    };
    transpose(&conics.iter().map(value).collect::<Vec<Poly<Fixed>>>(), contact.u.len() - 1)
        .collect()
}

impl Orbit {
    pub fn new<C: Curve>(
        curve: &C,
        solutions: &mut Solutions,
        separation: &Separation,
        factor: &[Integer],
        members: &[usize],
    ) -> Searched<Self> {
        let (model, genus) = (curve.model(), solutions.genus());
        let hyperplane = interpolate(
            solutions,
            (separation, members),
            &form::monomials(&model.weights, 1),
            |_, _, h| Ok(h),
        )?;
        let (monomials, mut rng) = (model.standard_monomials(2), Rng::with_seed(0));
        let ring = solutions.first();
        let sample = solutions.contact(
            *members
                .first()
                .or_unlucky("a factor of the polynomial of the hyperplanes has no root")?,
            ring,
        )?;
        let control = solutions.control.clone();
        let (divisor, place) = control.first_lucky(0..TRIES, NO_CONIC, |tries| {
            // Of g conics, one combination passes through the g − 1 points. The first conics are monomials.
            let conic = |_| {
                let mut conic = vec![0; monomials.len()];
                (0..=tries / 8).for_each(|_| {
                    conic[rng.usize(..monomials.len())] += if rng.bool() { 1 } else { -1 }
                });
                conic
            };
            let conics: Vec<Vec<i64>> = (0..genus).map(conic).collect();
            let minor =
                determinant(&ring, &conditions(ring, &sample, &monomials, &conics[..genus - 1]));
            ensure(!is_zero(ring, &minor), NO_CONIC)?;
            let second =
                interpolate(solutions, (separation, members), &monomials, |ring, contact, _| {
                    let others =
                        solve_square(&ring, conditions(ring, contact, &monomials, &conics))
                            .and_then(|mut columns| columns.pop())
                            .ok_or(NO_CONIC)?;
                    let weights = [others, vec![ring.small(-1)]].concat();
                    let coefficient = |i: usize| {
                        conics.iter().zip(&weights).fold(Complex::default(), |sum, (c, w)| {
                            ring.add(&sum, &w.clone().map(|w| w * c[i]))
                        })
                    };
                    Ok((0..monomials.len()).map(coefficient).collect())
                })?;
            let divisor = over_small_field(factor, [hyperplane.clone(), second], model.genus - 1)?;
            let places = good_primes(curve)
                .flat_map(|p| divisor.roots(p).into_iter().take(1).map(move |root| (p, root)));
            let place = places
                .take(PLACES)
                .find(|&(p, root)| {
                    Graded::new(&Zn::new(p), model)
                        .is_some_and(|graded| divisor.reduces(&graded, root))
                })
                .ok_or(NO_CONIC)?;
            Ok((divisor, place))
        })?;
        Ok(Self { cofactor: exact::square_over_first(model, &divisor, &control)?, divisor, place })
    }
}

/// The divisor of two forms over the field of a polynomial, which is made small if its degree is.
fn over_small_field(
    polynomial: &[Integer],
    pair: [IntegralForm; 2],
    zeros: u32,
) -> Searched<AlgebraicPoint> {
    if polynomial.len() - 1 > SMALL_DEGREE {
        return Ok(AlgebraicPoint { field: NumberField::of_irreducible(polynomial), pair, zeros });
    }
    let (field, root) = reduce_field(polynomial);
    let rewrite = |f: IntegralForm| {
        let coefficients: Vec<Poly<Rationals>> =
            f.terms.iter().map(|(_, c)| Polys(Rationals).integers(c)).collect();
        exact::assemble(&[f], evaluate_at(&field, &root, &coefficients)?).pop()
    };
    let [first, second] = pair.map(rewrite);
    Ok(AlgebraicPoint { pair: [first.ok_or(NO_CONIC)?, second.ok_or(NO_CONIC)?], field, zeros })
}

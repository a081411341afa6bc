//! The simple factors of an algebra of matrices on the homology, and the index of an order in it.

use super::WRONG_GUESS;
use super::frobenius::Shape;
use crate::algebra::linear::{Echelon, solve, transpose};
use crate::algebra::poly::Polys;
use crate::algebra::ring::{Rationals, Ring};
use crate::control::{Needed, Searched, Stop};
use crate::curves::witness::coordinates;
use crate::flint::{Matrix, factor_polynomial, factor_word};
use crate::number_field::{NumberField, field_discriminant, reduce_field};
use fastrand::Rng;
use jacert_schema as schema;
use rug::ops::Pow;
use rug::{Integer, Rational};

/// The number of random elements that are tried for each purpose.
const TRIES: i32 = 60;
const LARGE_DISCRIMINANT: Stop =
    Stop::Limit { quantity: "the number of bits in the discriminant of the ring", most: 64 };

struct Factor {
    /// A multiple of the idempotent, and its multiplier.
    projector: (Matrix, Integer),
    centre: NumberField,
    /// The square root of the dimension over the centre, and the dimension of the image in the homology.
    degree: usize,
    rank: usize,
    /// The squares of two anticommuting elements, up to squares.
    symbol: Option<[Integer; 2]>,
    witness: schema::SimpleFactor,
}

pub struct Algebra<'a> {
    ring: &'a [Matrix],
    factors: Vec<Factor>,
}

fn flat(a: &Matrix) -> Vec<Rational> {
    (0..a.rows()).flat_map(|i| a.row(i)).map(Rational::from).collect()
}

fn combine(coefficients: &[Integer], basis: &[Matrix]) -> Matrix {
    coefficients
        .iter()
        .zip(basis)
        .fold(Matrix::zero(basis[0].rows(), basis[0].rows()), |sum, (c, b)| sum.add_multiple(c, b))
}

fn commutator(a: &Matrix, b: &Matrix) -> Matrix {
    (a * b).add_multiple(&(-1).into(), &(b * a))
}

/// A combination whose coefficients grow with the number of tries.
fn random(basis: &[Matrix], tries: i32, rng: &mut Rng) -> Matrix {
    let size = 1 + tries / 6;
    combine(&basis.iter().map(|_| rng.i32(-size..=size).into()).collect::<Vec<Integer>>(), basis)
}

/// The value of a polynomial at a matrix, as a numerator and a denominator.
fn evaluate(f: &[Rational], a: &Matrix) -> (Matrix, Integer) {
    let mut integers = Rationals::clear_denominators(&[f, &[1.into()]].concat());
    let (denominator, identity) = (integers.pop().unwrap_or_default(), Matrix::identity(a.rows()));
    (
        integers.iter().rev().fold(Matrix::zero(a.rows(), a.rows()), |value, c| {
            (&value * a).add_multiple(c, &identity)
        }),
        denominator,
    )
}

impl<'a> Algebra<'a> {
    /// The algebra of a ring, or its subalgebra with a basis of these combinations.
    pub fn new(ring: &'a [Matrix], combinations: Option<Vec<Vec<Integer>>>) -> Searched<Self> {
        let basis: Vec<Matrix> = match combinations {
            Some(list) => list.iter().map(|c| combine(c, ring)).collect(),
            None => ring.to_vec(),
        };
        let columns: Vec<Vec<Rational>> = basis
            .iter()
            .map(|a| basis.iter().flat_map(|b| flat(&commutator(a, b))).collect())
            .collect();
        let kernel =
            Echelon::span(&Rationals, basis.len(), transpose(&columns, columns[0].len())).kernel();
        let centre: Vec<Matrix> =
            kernel.iter().map(|v| combine(&Rationals::clear_denominators(v), &basis)).collect();
        let mut rng = Rng::with_seed(0);
        let (generator, polynomials) = (0..TRIES)
            .find_map(|tries| {
                let c = random(&centre, tries, &mut rng);
                let factors = factor_polynomial(&c.characteristic_polynomial());
                (factors.iter().map(|(f, _)| f.len() - 1).sum::<usize>() == centre.len())
                    .then_some((c, factors))
            })
            .or_unlucky("no element that was tried generates the centre of the algebra")?;
        let mut this = Self { ring, factors: Vec::new() };
        this.factors = (0..polynomials.len())
            .map(|i| this.factor(&basis, &generator, &polynomials, i))
            .collect::<Searched<_>>()?;
        Ok(this)
    }

    fn on_basis(&self, (a, denominator): &(Matrix, Integer)) -> Searched<Vec<Rational>> {
        let solution = solve(
            &Rationals,
            &self.ring.iter().map(flat).collect::<Vec<Vec<Rational>>>(),
            &[flat(a)],
        )
        .and_then(|mut solutions| solutions.pop())
        .ok_or(WRONG_GUESS)?;
        Ok(solution.into_iter().map(|c| c / denominator).collect())
    }

    fn coordinates(&self, element: &(Matrix, Integer)) -> Searched<schema::Coordinates> {
        Ok(coordinates(&self.on_basis(element)?))
    }

    /// The idempotents of the powers of elliptic curves without complex multiplication in this algebra.
    pub fn elliptic(&self) -> Searched<Vec<Vec<Rational>>> {
        let factors =
            self.factors.iter().filter(|f| f.centre.degree() == 1 && f.rank == 2 * f.degree);
        factors.map(|f| self.on_basis(&f.projector)).collect()
    }

    /// The factor on which a generator of the centre is a root of the i-th polynomial.
    fn factor(
        &self,
        basis: &[Matrix],
        c: &Matrix,
        polynomials: &[(Vec<Integer>, u32)],
        i: usize,
    ) -> Searched<Factor> {
        let (polys, (own, multiplicity)) = (Polys(Rationals), &polynomials[i]);
        let others = polynomials
            .iter()
            .filter(|(f, _)| f != own)
            .fold(polys.one(), |product, (f, _)| polys.mul(&product, &polys.integers(f)));
        let projector =
            evaluate(&polys.mul(&others, &polys.half_xgcd(&polys.integers(own), &others).1), c);
        let ideal: Vec<Matrix> = basis.iter().map(|b| &projector.0 * b).collect();
        let dimension = Echelon::span(&Rationals, c.rows().pow(2), ideal.iter().map(flat)).rank();

        let (centre, root) = reduce_field(own);
        let field = centre.over(&Rationals);
        let powers: Vec<Vec<Rational>> =
            (0..centre.degree() as u64).map(|e| field.pow(&polys.trim(root.clone()), e)).collect();
        let generator = solve(&Rationals, &powers, &[field.generator()])
            .and_then(|mut solutions| solutions.pop());
        let generator = evaluate(&generator.or_bug("a root does not generate its field")?, c);

        let (degree, mut rng) = ((dimension / centre.degree()).isqrt(), Rng::with_seed(0));
        let anticommuting = |tries: i32| {
            let x = random(&ideal, tries, &mut rng);
            let i = commutator(&x, &random(&ideal, tries, &mut rng));
            let pair = [commutator(&i, &x), i].map(|a| {
                Some(a.content()).filter(Integer::is_positive).map(|content| a.divide(&content))
            });
            let [Some(j), Some(i)] = pair else { return None };
            let symbol =
                [&i, &j].map(|a| (a * a).trace() * ((own.len() - 1) as u32 * multiplicity));
            symbol.iter().all(|a| !a.is_zero()).then_some((
                symbol,
                [self.coordinates(&(i, 1.into())).ok()?, self.coordinates(&(j, 1.into())).ok()?],
            ))
        };
        let (symbol, quaternions) = if dimension == 4 && degree == 2 {
            Some(
                (0..TRIES)
                    .find_map(anticommuting)
                    .or_unlucky("no two elements that were tried generate a quaternion algebra")?,
            )
        } else {
            None
        }
        .unzip();
        let witness = schema::SimpleFactor {
            idempotent: self.coordinates(&projector)?,
            centre: centre.witness(),
            generator: self.coordinates(&generator)?,
            quaternions,
        };
        Ok(Factor {
            projector,
            degree,
            rank: centre.degree() * *multiplicity as usize,
            centre,
            symbol,
            witness,
        })
    }

    pub fn write(&self) -> Vec<schema::SimpleFactor> {
        self.factors.iter().map(|factor| factor.witness.clone()).collect()
    }

    pub fn shape(&self) -> Shape {
        Shape {
            torus: self.factors.iter().map(|f| f.rank / f.degree).sum(),
            centre: self.factors.iter().map(|f| f.centre.degree()).sum(),
        }
    }

    /// The reduced traces of the products of the ring's basis.
    pub fn trace_form(&self) -> Matrix {
        let reduced = |a: &Matrix| {
            let part = |f: &Factor| {
                Rational::from((
                    (&f.projector.0 * a).trace() * (f.degree * f.centre.degree()),
                    f.projector.1.clone() * f.rank,
                ))
            };
            self.factors.iter().map(part).sum::<Rational>().into_numer_denom().0
        };
        Matrix::from_fn(self.ring.len(), self.ring.len(), |i, j| {
            reduced(&(&self.ring[i] * &self.ring[j]))
        })
    }

    /// The primes at which the ring is not maximal.
    pub fn index_primes(&self) -> Searched<Vec<u64>> {
        let discriminant = self.trace_form().determinant().abs();
        let mut square = discriminant.clone();
        for factor in &self.factors {
            square /=
                field_discriminant(&factor.centre).pow((factor.degree * factor.degree) as u32);
            if let Some(symbol) = &factor.symbol {
                let odd = factor_word(discriminant.to_u64().ok_or(LARGE_DISCRIMINANT)?)
                    .into_iter()
                    .filter(|&(ell, _)| ell > 2 && is_ramified(symbol, &ell.into()));
                let (count, product) =
                    odd.fold((0, 1), |(count, product), (ell, _)| (count + 1, product * ell));
                square /= Integer::from(product << (count % 2)).square();
            }
        }
        Ok(factor_word(square.sqrt().to_u64().ok_or(LARGE_DISCRIMINANT)?)
            .into_iter()
            .map(|(ell, _)| ell)
            .collect())
    }
}

/// Whether the Hilbert symbol at an odd prime is −1.
fn is_ramified(symbol: &[Integer; 2], ell: &Integer) -> bool {
    let [(u, i), (v, j)] = symbol.clone().map(|a| a.remove_factor(ell));
    let characters = [(Integer::from(-1), i * j), (u, j), (v, i)];
    characters.iter().filter(|(unit, exponent)| exponent % 2 == 1 && unit.legendre(ell) < 0).count()
        % 2
        == 1
}

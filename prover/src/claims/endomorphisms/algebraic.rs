//! From approximate tangent matrices to exact ones over their field.
//!
//! Only each entry's own polynomial is read from the periods, which takes little precision. The rest is exact.

use super::WRONG_GUESS;
use super::guess::Guess;
use crate::algebra::complex::{Approximate, Complex, Fixed};
use crate::algebra::linear::{Echelon, transpose};
use crate::algebra::poly::Polys;
use crate::algebra::ring::{Rationals, Ring};
use crate::control::{Controller, Needed, Searched, Stop, ensure};
use crate::flint::{Matrix, complex_roots, factor_polynomial};
use crate::number_field::compositum::{CommonRoot, sums};
use crate::number_field::{Element, NumberField, reduce_field};
use rug::{Integer, Rational};

/// The degrees that are tried for one entry.
const DEGREES: [usize; 11] = [1, 2, 3, 4, 6, 8, 12, 18, 24, 36, 48];
/// A larger field is taken for a mistake.
const LARGEST_FIELD: usize = 96;
/// So is a sum with more conjugates.
const LARGEST_SUM: usize = 1300;
const UNREAD: Stop =
    Stop::Unlucky("the precision of the periods was too low to read a tangent matrix");
/// The precision at which roots of known polynomials are told apart.
const SHARP: Fixed = Fixed(1024);

/// A complex algebraic number.
#[derive(Clone, PartialEq)]
struct Algebraic {
    polynomial: Vec<Integer>,
    value: Complex,
}

impl Algebraic {
    /// The root of one of the polynomials that is nearest to a number.
    fn nearest(polynomials: Vec<Vec<Integer>>, z: &Complex) -> Option<Self> {
        let roots = polynomials
            .iter()
            .flat_map(|f| complex_roots(f, SHARP.0).into_iter().map(move |root| (f, root)));
        let (f, value) = roots.min_by_key(|(_, root)| SHARP.size(&SHARP.sub(root, z)) as i64)?;
        Some(Self { polynomial: f.clone(), value })
    }

    /// The number, if one polynomial that nearly vanishes at it is far smaller than any other.
    fn recognise(ring: Fixed, z: &Complex) -> Searched<Self> {
        let attempt = |degree: usize| {
            let bits = ring.0.checked_sub(4 + (ring.size(z).max(0.0) * degree as f64) as u32)?;
            let powers: Vec<Complex> =
                (0..=degree as u64).map(|e| ring.fixed(&ring.pow(z, e), Fixed(bits))).collect();
            let entry = |i: usize, j: usize| {
                if j <= degree { Integer::from(i == j) } else { powers[i][j - degree - 1].clone() }
            };
            let reduced = Matrix::from_fn(degree + 1, degree + 3, entry).lll();
            let [first, second] =
                [0, 1].map(|i| reduced.row(i).iter().map(Integer::significant_bits).max());
            (first? + 6 + 16 / degree.div_ceil(2) as u32 <= second?)
                .then(|| reduced.row(0)[..=degree].to_vec())
        };
        let most = DEGREES[DEGREES.len() - 1];
        // With so many bits for each coefficient, it is the degree that is lacking.
        let stop = if ring.0 as usize >= 64 * most {
            Stop::Limit {
                quantity: "the degree of an entry of a tangent matrix",
                most: most as u64,
            }
        } else {
            UNREAD
        };
        let relation = DEGREES
            .into_iter()
            .take_while(|&degree| 8 * degree <= ring.0 as usize)
            .find_map(attempt)
            .ok_or(stop)?;
        Self::nearest(
            factor_polynomial(&relation).into_iter().map(|(f, _)| f).collect(),
            &ring.fixed(z, SHARP),
        )
        .ok_or(UNREAD)
    }

    /// This number plus c times another, for a c that makes it generate the field of both.
    fn plus(&self, other: &Self) -> Searched<(i64, Self)> {
        ensure(
            self.polynomial.len() * other.polynomial.len() <= LARGEST_SUM,
            Stop::Limit {
                quantity: "the number of conjugates of a sum of two entries of tangent matrices",
                most: LARGEST_SUM as u64,
            },
        )?;
        let (c, mut factors) =
            sums(&self.polynomial, &other.polynomial).or_bug("a minimal polynomial is zero")?;
        let value = SHARP.add(&self.value, &other.value.clone().map(|part| part * c));
        factors.sort_by_cached_key(|f| {
            SHARP.size(&Polys(SHARP).evaluate(&Polys(SHARP).integers(f), &value)) as i64
        });
        Ok((
            c,
            Self {
                polynomial: factors.into_iter().next().or_bug("a polynomial has no factor")?,
                value,
            },
        ))
    }
}

pub struct Tangents {
    pub field: NumberField,
    /// The matrices of the guess's basis but the identity, row by row.
    pub matrices: Vec<Vec<Element>>,
}

impl Tangents {
    pub fn recognise(guess: &Guess, control: &Controller) -> Searched<Self> {
        let entries: Vec<Algebraic> = guess
            .tangents
            .iter()
            .flatten()
            .map(|z| Algebraic::recognise(guess.ring, z))
            .collect::<Searched<_>>()?;
        let mut generator = entries
            .iter()
            .max_by_key(|z| {
                (
                    z.polynomial.len(),
                    !z.polynomial.iter().map(Integer::significant_bits).sum::<u32>(),
                )
            })
            .ok_or(WRONG_GUESS)?
            .clone();
        // For each irrational entry z: c, and the polynomial of the generator plus c·z.
        let mut links: Vec<Option<(i64, Algebraic)>> = Vec::new();
        while let Some(z) = entries.get(links.len()) {
            control.proceed()?;
            ensure(
                generator.polynomial.len() <= LARGEST_FIELD + 1,
                Stop::Limit {
                    quantity: "the degree of the field of definition",
                    most: LARGEST_FIELD as u64,
                },
            )?;
            match if z.polynomial.len() > 2 { Some(generator.plus(z)?) } else { None } {
                Some((_, sum)) if sum.polynomial.len() > generator.polynomial.len() => {
                    (generator, links) = (sum, Vec::new())
                }
                link => links.push(link),
            }
        }
        let (field, offset) = reduce_field(&generator.polynomial);
        let exact = |(z, link): (&Algebraic, &Option<(i64, Algebraic)>)| match link {
            Some((c, sum)) => {
                CommonRoot { own: &z.polynomial, other: &sum.polynomial, offset: &offset, c: *c }
                    .find(&field, control)
            }
            None => Ok(vec![-Rational::from((&z.polynomial[0], &z.polynomial[1]))]),
        };
        let entries: Vec<Element> =
            entries.iter().zip(&links).map(exact).collect::<Searched<_>>()?;
        Ok(Self {
            field,
            matrices: entries.chunks(guess.tangents[0].len()).map(<[Element]>::to_vec).collect(),
        })
    }

    /// The rows of a combination of the identity and the matrices, whose entries must be rational.
    pub fn rows(&self, combination: &[Rational]) -> Vec<Vec<Rational>> {
        let g = self.matrices[0].len().isqrt();
        let entry = |i: usize, j: usize| {
            let terms = self
                .matrices
                .iter()
                .zip(&combination[1..])
                .map(|(matrix, c)| c.clone() * &matrix[i * g + j][0]);
            terms.sum::<Rational>() + combination[0].clone() * u32::from(i == j)
        };
        (0..g).map(|i| (0..g).map(|j| entry(i, j)).collect()).collect()
    }

    /// A basis over Q of the combinations of the identity and the matrices whose entries are rational.
    pub fn rational(&self) -> Vec<Vec<Integer>> {
        let irrational = |matrix: &Vec<Element>| {
            matrix
                .iter()
                .flat_map(|entry| {
                    (1..self.field.degree()).map(|i| entry.get(i).cloned().unwrap_or_default())
                })
                .collect()
        };
        let columns: Vec<Vec<Rational>> =
            [Vec::new()].into_iter().chain(self.matrices.iter().map(irrational)).collect();
        let kernel =
            Echelon::span(&Rationals, columns.len(), transpose(&columns, columns[1].len()))
                .kernel();
        kernel.iter().map(|v| Rationals::clear_denominators(v)).collect()
    }
}

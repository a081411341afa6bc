//! The endomorphism ring as the periods suggest it: the integer matrices that commute with the complex
//! structure on the homology.

use super::WRONG_GUESS;
use super::periods::periods;
use crate::algebra::complex::{Approximate, Complex, Fixed, Floats, solve_square};
use crate::algebra::linear::{Vector, transpose};
use crate::control::{Controller, Needed, Searched};
use crate::curves::Model;
use crate::flint::Matrix;
use rug::Integer;

/// Periods with fewer correct bits suggest nothing.
const LEAST_BITS: f64 = 26.0;

pub struct Guess {
    /// The actions on homology of a basis, the identity first.
    pub basis: Vec<Matrix>,
    /// For the others, half of Rosati's form, which is the degree of the correspondence. They ascend.
    pub norms: Vec<u32>,
    /// Their tangent matrices, row by row, to about the precision of `ring`.
    pub tangents: Vec<Vec<Complex>>,
    pub ring: Fixed,
    /// The periods, in fixed point with twice as many bits. They are no more accurate, but may be small.
    pub periods: Vec<Vec<Complex>>,
    pub intersections: Matrix,
}

fn product<R: Approximate>(ring: &R, a: &[Vector<R>], b: &[Vector<R>]) -> Vec<Vector<R>> {
    a.iter()
        .map(|row| {
            (0..b[0].len()).map(|j| ring.dot(row.iter().zip(b.iter().map(|b| &b[j])))).collect()
        })
        .collect()
}

fn approximate<R: Approximate>(ring: &R, a: &Matrix) -> Vec<Vector<R>> {
    (0..a.rows()).map(|i| a.row(i).iter().map(|c| ring.integer(c)).collect()).collect()
}

/// A basis, modulo the identity, of the matrices that commute with one that is given to this many bits.
fn commutant(structure: &[Vec<Integer>], bits: u32) -> Vec<Matrix> {
    let n = structure.len();
    // The unknowns are the entries but the first. Each has a row: its commutator, then its unit vector.
    let entry = |unknown: usize, column: usize| {
        let ((a, b), (i, j)) = (((unknown + 1) / n, (unknown + 1) % n), (column / n, column % n));
        match column.checked_sub(n * n) {
            Some(position) => Integer::from(position == unknown + 1),
            None => {
                structure[b][j].clone() * u32::from(i == a)
                    - structure[i][a].clone() * u32::from(j == b)
            }
        }
    };
    let reduced = Matrix::from_fn(n * n - 1, 2 * n * n, entry).lll();
    let short = (0..n * n - 1)
        .map(|i| reduced.row(i))
        .filter(|row| row.iter().all(|c| c.significant_bits() <= bits / 4 + 2));
    short.map(|row| Matrix::from_fn(n, n, |i, j| row[(n + i) * n + j].clone())).collect()
}

/// Shortens a basis modulo the identity under Rosati's form, and gives each element its norm.
fn shorten(mut basis: Vec<Matrix>, intersections: &Matrix) -> Searched<Vec<(u32, Matrix)>> {
    let identity = Matrix::identity(intersections.rows());
    let inverse = intersections.solve(&identity).or_bug("the intersection pairing is singular")?.0;
    let rosati =
        |a: &Matrix, b: &Matrix| (&(a * &inverse) * &(&b.transpose() * intersections)).trace();
    let projected = |a: &Matrix, b: &Matrix| rosati(a, b) * identity.rows() - a.trace() * b.trace();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (i, j) in (0..basis.len().pow(2))
            .map(|k| (k / basis.len(), k % basis.len()))
            .filter(|(i, j)| i != j)
            .collect::<Vec<_>>()
        {
            let (along, norm) = (
                projected(&basis[i], &basis[j]),
                Some(projected(&basis[j], &basis[j]))
                    .filter(Integer::is_positive)
                    .ok_or(WRONG_GUESS)?,
            );
            if along.clone().abs() * 2 > norm
                && projected(&basis[i], &basis[i]) * &norm > along.clone().square()
            {
                (basis[i], changed) =
                    (basis[i].add_multiple(&-along.div_rem_round(norm).0, &basis[j]), true);
            }
        }
    }
    let centred = |a: &Matrix| {
        let a = a.add_multiple(&-a.trace().div_rem_round(identity.rows().into()).0, &identity);
        Ok((rosati(&a, &a).to_u32().ok_or(WRONG_GUESS)? / 2, a))
    };
    let mut basis: Vec<(u32, Matrix)> = basis.iter().map(centred).collect::<Searched<_>>()?;
    basis.sort_by_key(|(norm, _)| *norm);
    Ok(basis)
}

impl Guess {
    /// With this many bits in the periods, or in hardware floats for zero.
    pub fn new(model: &Model, bits: u32, control: &Controller) -> Searched<Self> {
        if bits == 0 {
            control.stage(format_args!("endomorphisms: periods in hardware floats"));
            Self::over(&Floats, model, control)
        } else {
            control.stage(format_args!("endomorphisms: periods at {bits} bits"));
            Self::over(&Fixed(bits), model, control)
        }
    }

    fn over<R: Approximate>(ring: &R, model: &Model, control: &Controller) -> Searched<Self> {
        let (periods, g) = (periods(ring, model, control)?, model.genus as usize);
        // The right inverse X of the periods Π that the conjugate periods kill. Multiplication by i is the
        // real part of 2i·XΠ, and an endomorphism R has the tangent matrix ΠRX.
        let conjugates =
            periods.rows.iter().map(|row| row.iter().map(|c| ring.conjugate(c)).collect());
        let augmented = |(i, row): (usize, Vector<R>)| {
            row.into_iter().chain((0..g).map(|j| ring.small((i == j).into()))).collect()
        };
        let columns = solve_square(
            ring,
            periods.rows.iter().cloned().chain(conjugates).enumerate().map(augmented).collect(),
        )
        .ok_or(WRONG_GUESS)?;
        let inverse: Vec<Vector<R>> = transpose(&columns, 2 * g).collect();
        let twice_real =
            |c: &R::El| ring.mul(&ring.float(0.0, 1.0), &ring.sub(c, &ring.conjugate(c)));
        let structure: Vec<Vector<R>> = product(ring, &inverse, &periods.rows)
            .iter()
            .map(|row| row.iter().map(twice_real).collect())
            .collect();

        // By Riemann's relations this is symmetric, which shows how many bits are right.
        let form = product(ring, &approximate(ring, &periods.intersections), &structure);
        let errors = (0..2 * g)
            .flat_map(|i| (0..i).map(move |j| (i, j)))
            .map(|(i, j)| ring.size(&ring.sub(&form[i][j], &form[j][i])));
        let accuracy = -errors.fold(4.0 - f64::from(ring.bits()), f64::max) - 2.0;
        let fixed = Fixed(
            Some(accuracy).filter(|&accuracy| accuracy > LEAST_BITS).ok_or(WRONG_GUESS)? as u32,
        );

        let lattice = Fixed(fixed.0.min(60 + fixed.0 / 4));
        let structure: Vec<Vec<Integer>> = structure
            .iter()
            .map(|row| row.iter().map(|c| ring.fixed(c, lattice)[0].clone()).collect())
            .collect();
        let (norms, others): (Vec<u32>, Vec<Matrix>) =
            shorten(commutant(&structure, lattice.0), &periods.intersections)?.into_iter().unzip();
        let tangent = |a: &Matrix| {
            let matrix =
                product(ring, &product(ring, &periods.rows, &approximate(ring, a)), &inverse);
            matrix.iter().flatten().map(|c| ring.fixed(c, fixed)).collect()
        };
        let tangents = others.iter().map(tangent).collect();
        Ok(Self {
            basis: [Matrix::identity(2 * g)].into_iter().chain(others).collect(),
            norms,
            tangents,
            ring: fixed,
            periods: periods
                .rows
                .iter()
                .map(|row| row.iter().map(|c| ring.fixed(c, Fixed(2 * fixed.0))).collect())
                .collect(),
            intersections: periods.intersections,
        })
    }
}

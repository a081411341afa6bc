//! Reducing the lattice of polynomials that vanish at a p-adic number, a few digits at a time.
//!
//! Each block of digits picks a sublattice of a lattice that is already reduced, so machine floats
//! suffice to reduce it again. Their rounding errors only perturb the metric: the basis is exact.

use super::padic::Padic;
use crate::control::{Needed, Searched, Stop, ensure};
use crate::flint::Matrix;
use rug::{Assign, Integer, ops::Pow};

const ROUNDING: Stop = Stop::Unlucky("hardware floats cannot reduce the lattice");

/// The size of a block of digits. As many bits of a float cancel in each reduction.
const BLOCK: u64 = 1 << 24;
/// The transform moves to long integers before a further block could overflow a word.
const LARGEST_ENTRY: u64 = 1 << 36;
/// A lattice whose Gram–Schmidt lengths differ by more is left to exact arithmetic.
const LARGEST_SKEW: f64 = (1 << 20) as f64;
/// Lovász's constant. A low one saves swaps, and the caller finishes the reduction.
const DELTA: f64 = 0.8;
/// A short polynomial that vanishes to this many more bits than it must is no accident.
const SURPRISE: u32 = 48;

pub enum Fed {
    /// A nearly reduced basis at the full precision.
    Basis(Matrix),
    /// A polynomial that vanishes at the full precision, and was met at a much lower one.
    Relation(Vec<Integer>),
}

/// A basis, by its lower triangular Gram–Schmidt coordinates, and the transform that led to it.
struct Floats {
    rows: Vec<Vec<f64>>,
    transform: Vec<Vec<i64>>,
}

fn identity<T: From<bool>>(n: usize) -> Vec<Vec<T>> {
    (0..n).map(|i| (0..n).map(|j| T::from(i == j)).collect()).collect()
}

impl Floats {
    /// Takes c times row j from a different row i, and keeps the triangular shape if j < i.
    fn subtract(&mut self, i: usize, c: i64, j: usize) {
        if let Ok([row, other]) = self.rows.get_disjoint_mut([i, j]) {
            row.iter_mut().zip(&other[..=j]).for_each(|(a, b)| *a -= c as f64 * b);
        }
        // An entry may overflow on the way, and is right again once it is small.
        if let Ok([row, other]) = self.transform.get_disjoint_mut([i, j]) {
            row.iter_mut().zip(other).for_each(|(a, b)| *a = a.wrapping_sub(c.wrapping_mul(*b)));
        }
    }

    fn size_reduce(&mut self, i: usize, j: usize) {
        let (entry, diagonal) = (self.rows[i][j], self.rows[j][j]);
        if entry.abs() > 0.55 * diagonal.abs() {
            let ratio = entry / diagonal;
            self.subtract(i, (ratio + 0.5_f64.copysign(ratio)) as i64, j);
        }
    }

    /// Swaps rows k − 1 and k, and restores the shape by a rotation.
    fn swap(&mut self, k: usize) {
        self.rows.swap(k - 1, k);
        self.transform.swap(k - 1, k);
        let (a, b) = (self.rows[k - 1][k - 1], self.rows[k - 1][k]);
        let inverse_length = (a * a + b * b).sqrt().recip();
        let (cos, sin) = (a * inverse_length, b * inverse_length);
        for row in &mut self.rows[k - 1..] {
            if let [x, y] = &mut row[k - 1..=k] {
                (*x, *y) = (cos * *x + sin * *y, cos * *y - sin * *x);
            }
        }
        self.rows[k - 1][k] = 0.0;
    }

    /// LLL. Each swap lowers a product of lengths, so the loop ends.
    fn reduce(&mut self) {
        let mut k = 1;
        while k < self.rows.len() {
            self.size_reduce(k, k - 1);
            let (a, b) = (self.rows[k][k - 1], self.rows[k][k]);
            let previous = self.rows[k - 1][k - 1];
            if a * a + b * b < DELTA * previous * previous {
                self.swap(k);
                k = (k - 1).max(1);
            } else {
                (0..k - 1).rev().for_each(|j| self.size_reduce(k, j));
                k += 1;
            }
        }
    }

    /// Passes to the sublattice on which a linear form, given by its values, vanishes modulo p^digits.
    fn feed(&mut self, mut values: Vec<u64>, p: u64, digits: u32) -> Searched<()> {
        let q = p.pow(digits);
        for k in (1..=values.iter().position(|value| value % p != 0).ok_or(ROUNDING)?).rev() {
            self.swap(k);
            values.swap(k - 1, k);
        }
        let inverse = Integer::from(values[0])
            .invert(&q.into())
            .ok()
            .and_then(|n| n.to_u64())
            .or_bug("a unit has no inverse")?;
        for (i, value) in values.iter().enumerate().skip(1) {
            self.subtract(i, (value * inverse % q) as i64, 0);
        }
        self.rows[0][0] *= q as f64;
        self.transform[0].iter_mut().for_each(|entry| *entry = entry.wrapping_mul(q as i64));
        self.reduce();
        let lengths = || self.rows.iter().enumerate().map(|(i, row)| row[i].abs());
        let (least, most) = (lengths().fold(f64::MAX, f64::min), lengths().fold(0.0, f64::max));
        self.rows.iter_mut().flatten().for_each(|entry| *entry /= most);
        ensure(most <= LARGEST_SKEW * least, ROUNDING)
    }

    /// The values on the basis of a linear form, from those on the basis before the transform.
    fn apply<'a>(&'a self, values: &'a [Integer]) -> impl Iterator<Item = Integer> {
        self.transform.iter().map(move |row| {
            row.iter().zip(values).fold(Integer::new(), |sum, (&c, value)| sum + value * c)
        })
    }
}

/// Reduces the polynomials with `length` coefficients that vanish at α, if floats can.
pub fn feed(alpha: &Padic, length: usize) -> Searched<Fed> {
    ensure(alpha.p <= BLOCK, ROUNDING)?;
    let (p, block) = (alpha.p, BLOCK.ilog(alpha.p));
    let power = |digits: u32| Integer::from(p).pow(digits);
    let mut floats = Floats { rows: identity(length), transform: identity(length) };
    let (mut basis, mut left, mut modulus) =
        (Matrix::identity(length), alpha.precision, alpha.modulus());
    // The values of the basis at α, less the digits that have been fed.
    let next = |value: &Integer| Some(Integer::from(value * &alpha.value).modulo(&modulus));
    let mut values: Vec<Integer> =
        std::iter::successors(Some(Integer::from(1)), next).take(length).collect();
    while left > 0 {
        // One round feeds the digits that a transform of words can hold.
        let most = left.min(2 * block * length as u32);
        let (window, mut fed, mut divisor) = (power(most), 0, Integer::from(1));
        let low: Vec<Integer> = values.iter().map(|v| v.modulo_ref(&window).into()).collect();
        let mut skewed = false;
        while fed < most && !skewed {
            let digits = block.min(most - fed);
            let q = p.pow(digits) as u32;
            let residues: Vec<u64> =
                floats.apply(&low).map(|v| v.div_exact(&divisor).mod_u(q).into()).collect();
            let large = floats.transform.iter().flatten().any(|c| c.unsigned_abs() > LARGEST_ENTRY);
            if fed > 0 && (large || residues.contains(&0)) {
                break;
            }
            skewed = floats.feed(residues, p, digits).is_err();
            (fed, divisor) = (fed + digits, divisor * q);
        }
        (left, modulus) = (left - fed, modulus / &divisor);
        let moved: Vec<Integer> = floats.apply(&values).collect();
        for (value, moved) in values.iter_mut().zip(moved) {
            ensure(moved.is_divisible(&divisor), ROUNDING)?;
            value.assign(moved.div_exact(&divisor).modulo(&modulus));
        }
        let transform = std::mem::replace(&mut floats.transform, identity(length));
        basis = &Matrix::from_fn(length, length, |i, j| transform[i][j].into()) * &basis;
        if let Some(i) = values.iter().position(Integer::is_zero)
            && modulus.significant_bits() > SURPRISE
        {
            return Ok(Fed::Relation(basis.row(i)));
        }
        ensure(!skewed, ROUNDING)?;
    }
    Ok(Fed::Basis(basis))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number_field::padic::evaluate;

    fn random(rng: &mut fastrand::Rng, p: u64, precision: u32) -> Padic {
        let value = (0..precision).fold(Integer::new(), |value, _| value * p + rng.u64(..p));
        Padic { p, precision, value }
    }

    #[test]
    fn gives_a_short_basis_of_the_whole_lattice() {
        let mut rng = fastrand::Rng::with_seed(5);
        for (p, precision, length) in [(3, 1, 2), (3, 500, 3), (61, 700, 13), (4099, 400, 25)] {
            let alpha = random(&mut rng, p, precision);
            let Ok(Fed::Basis(basis)) = feed(&alpha, length) else { panic!("{p}") };
            let modulus = alpha.modulus();
            assert_eq!(basis.determinant().abs(), modulus);
            assert!((0..length).all(|i| evaluate(&basis.row(i), &alpha.value, &modulus) == 0));
            assert!(basis.bits() <= basis.clone().lll().bits() + 4);
        }
    }

    #[test]
    fn stops_at_a_planted_relation() {
        // This is x^5 + x − 4 modulo 5, which has the simple root 2.
        let mut rng = fastrand::Rng::with_seed(6);
        let f = [-4, 1, 0, 0, 0, 1].map(|c| random(&mut rng, 7, 50).value * 5_u32 + c);
        let alpha = Padic::lift(&f, 2, 5, 2000).unwrap();
        let Ok(Fed::Relation(found)) = feed(&alpha, 6) else { panic!("no relation") };
        assert!(found[0] != 0);
        assert!(found.iter().zip(&f).all(|(a, b)| a.clone() * &f[0] == b.clone() * &found[0]));
    }
}

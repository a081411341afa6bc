//! Approximate complex numbers: hardware floats, and fixed point of any precision.

use super::linear::Vector;
use super::ring::Ring;
use rug::{Assign, Integer};

/// The real and the imaginary part, in fixed point.
pub type Complex = [Integer; 2];

/// The complex numbers, to some precision.
pub trait Approximate: Ring {
    /// The number of bits after the point.
    fn bits(&self) -> u32;
    fn float(&self, re: f64, im: f64) -> Self::El;
    /// n·2^−shift.
    fn dyadic(&self, n: &Integer, shift: u32) -> Self::El;
    /// About log₂ of the absolute value.
    fn size(&self, a: &Self::El) -> f64;
    /// Something that grows with the absolute value.
    fn rough_size(&self, a: &Self::El) -> f64 {
        self.size(a)
    }
    fn conjugate(&self, a: &Self::El) -> Self::El;
    /// The same number in fixed point.
    fn fixed(&self, a: &Self::El, target: Fixed) -> Complex;
}

/// Makes the first columns triangular with ones on the diagonal, by Gauss's method with partial pivoting.
pub fn eliminate<R: Approximate>(ring: &R, rows: &mut [Vector<R>], columns: usize) -> Option<()> {
    for j in 0..columns {
        let sizes = (j..rows.len()).map(|i| (ring.rough_size(&rows[i][j]), i));
        rows.swap(j, sizes.max_by(|a, b| a.0.total_cmp(&b.0))?.1);
        let (pivot, below) = rows[j..].split_first_mut()?;
        let inverse = ring.inv(&pivot[j])?;
        ring.scale(&mut pivot[j + 1..], &inverse);
        for row in below.iter_mut().filter(|row| !ring.is_zero(&row[j])) {
            let c = ring.neg(&row[j]);
            ring.add_multiple(&mut row[j + 1..], &c, &pivot[j + 1..]);
        }
    }
    Some(())
}

/// The unknowns of triangular rows, given the further ones and the column of the right side.
pub fn back_substitute<R: Ring>(
    ring: &R,
    rows: &[Vector<R>],
    further: &[R::El],
    right: usize,
) -> Vector<R> {
    let mut x = [&vec![R::El::default(); rows.len()], further].concat();
    for (i, row) in rows.iter().enumerate().rev() {
        x[i] = ring.sub(&row[right], &ring.dot(row[i + 1..].iter().zip(&x[i + 1..])));
    }
    x.truncate(rows.len());
    x
}

/// The solutions of a square system, one for each further column.
pub fn solve_square<R: Approximate>(ring: &R, mut rows: Vec<Vector<R>>) -> Option<Vec<Vector<R>>> {
    let size = rows.len();
    eliminate(ring, &mut rows, size)?;
    Some(
        (size..rows.first()?.len()).map(|right| back_substitute(ring, &rows, &[], right)).collect(),
    )
}

#[derive(Clone, Copy, Debug)]
pub struct Floats;

fn norm([re, im]: &[f64; 2]) -> f64 {
    re * re + im * im
}

impl Ring for Floats {
    type El = [f64; 2];

    fn small(&self, n: i64) -> [f64; 2] {
        [n as f64, 0.0]
    }
    fn integer(&self, n: &Integer) -> [f64; 2] {
        [n.to_f64(), 0.0]
    }
    fn add(&self, a: &[f64; 2], b: &[f64; 2]) -> [f64; 2] {
        [a[0] + b[0], a[1] + b[1]]
    }
    fn neg(&self, a: &[f64; 2]) -> [f64; 2] {
        [-a[0], -a[1]]
    }
    fn mul(&self, a: &[f64; 2], b: &[f64; 2]) -> [f64; 2] {
        [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]]
    }
    fn inv(&self, a: &[f64; 2]) -> Option<[f64; 2]> {
        norm(a).is_normal().then(|| [a[0] / norm(a), -a[1] / norm(a)])
    }
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a [f64; 2], &'a [f64; 2])>) -> [f64; 2] {
        pairs.fold([0.0; 2], |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }
    fn add_multiple(&self, row: &mut [[f64; 2]], c: &[f64; 2], other: &[[f64; 2]]) {
        row.iter_mut().zip(other).for_each(|(a, b)| *a = self.add(a, &self.mul(c, b)));
    }
}

impl Approximate for Floats {
    fn bits(&self) -> u32 {
        f64::MANTISSA_DIGITS
    }
    fn float(&self, re: f64, im: f64) -> [f64; 2] {
        [re, im]
    }
    fn dyadic(&self, n: &Integer, shift: u32) -> [f64; 2] {
        let (mantissa, exponent) = n.to_f64_exp();
        [mantissa * (f64::from(exponent) - f64::from(shift)).exp2(), 0.0]
    }
    fn size(&self, a: &[f64; 2]) -> f64 {
        if norm(a).is_nan() { f64::INFINITY } else { norm(a).log2() / 2.0 }
    }
    fn rough_size(&self, a: &[f64; 2]) -> f64 {
        norm(a)
    }
    fn conjugate(&self, a: &[f64; 2]) -> [f64; 2] {
        [a[0], -a[1]]
    }
    fn fixed(&self, a: &[f64; 2], target: Fixed) -> Complex {
        target.float(a[0], a[1])
    }
}

/// Gaussian integers, which stand for their multiples by 2^−bits.
///
/// FLINT's `nfloat_complex` cannot stand in. It ends at 4,224 bits, far below what theta characteristics
/// may need. It also rounds otherwise, and the last bits of the periods decide which basis of the
/// endomorphism ring a statement names, and so its digest.
#[derive(Clone, Copy, Debug)]
pub struct Fixed(pub u32);

impl Fixed {
    /// Adds a·b, which has twice as many bits after the point.
    fn add_product(&self, sum: &mut Complex, a: &Complex, b: &Complex) {
        if self.0 < 2000 {
            sum[0] += &a[0] * &b[0];
            sum[0] -= &a[1] * &b[1];
            sum[1] += &a[0] * &b[1];
            sum[1] += &a[1] * &b[0];
            return;
        }
        let (real, imaginary) = (Integer::from(&a[0] * &b[0]), Integer::from(&a[1] * &b[1]));
        sum[1] += Integer::from(&a[0] + &a[1]) * Integer::from(&b[0] + &b[1]) - &real - &imaginary;
        sum[0] += real - imaginary;
    }

    /// Zero, with room for a product.
    fn scratch(&self) -> Complex {
        [0, 1].map(|_| Integer::with_capacity(2 * self.0 as usize + 192))
    }
}

impl Ring for Fixed {
    type El = Complex;

    fn small(&self, n: i64) -> Complex {
        self.integer(&n.into())
    }
    fn integer(&self, n: &Integer) -> Complex {
        self.dyadic(n, 0)
    }
    fn add(&self, a: &Complex, b: &Complex) -> Complex {
        [0, 1].map(|i| (&a[i] + &b[i]).into())
    }
    fn neg(&self, a: &Complex) -> Complex {
        [0, 1].map(|i| (-&a[i]).into())
    }
    fn mul(&self, a: &Complex, b: &Complex) -> Complex {
        self.dot([(a, b)].into_iter())
    }
    fn sub(&self, a: &Complex, b: &Complex) -> Complex {
        [0, 1].map(|i| (&a[i] - &b[i]).into())
    }
    fn is_zero(&self, a: &Complex) -> bool {
        a.iter().all(Integer::is_zero)
    }
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Complex, &'a Complex)>) -> Complex {
        let mut sum = self.scratch();
        pairs.for_each(|(a, b)| self.add_product(&mut sum, a, b));
        sum.map(|c| c >> self.0)
    }
    fn add_multiple(&self, row: &mut [Complex], c: &Complex, other: &[Complex]) {
        let mut product = self.scratch();
        for (a, b) in row.iter_mut().zip(other).filter(|(_, b)| !self.is_zero(b)) {
            self.add_product(&mut product, c, b);
            for (a, part) in a.iter_mut().zip(&mut product) {
                *part >>= self.0;
                *a += &*part;
                part.assign(0);
            }
        }
    }
    fn inv(&self, a: &Complex) -> Option<Complex> {
        let norm: Integer = a.iter().map(|c| c.square_ref()).sum();
        (norm != 0).then(|| self.conjugate(a).map(|c| (c << (2 * self.0)) / &norm))
    }
}

impl Approximate for Fixed {
    fn bits(&self) -> u32 {
        self.0
    }
    fn float(&self, re: f64, im: f64) -> Complex {
        [re, im].map(|x| {
            rug::Rational::from_f64(x)
                .map_or_else(Integer::new, |x| (x << self.0).floor().into_numer_denom().0)
        })
    }
    fn dyadic(&self, n: &Integer, shift: u32) -> Complex {
        [Integer::from(n << self.0) >> shift, Integer::new()]
    }
    fn size(&self, a: &Complex) -> f64 {
        let log = |n: &Integer| {
            let (mantissa, exponent) = n.to_f64_exp();
            mantissa.abs().log2() + f64::from(exponent)
        };
        log(&a[0]).max(log(&a[1])) - f64::from(self.0)
    }
    fn conjugate(&self, a: &Complex) -> Complex {
        [a[0].clone(), -a[1].clone()]
    }
    fn fixed(&self, a: &Complex, target: Fixed) -> Complex {
        [0, 1].map(|i| Integer::from(&a[i] << target.0) >> self.0)
    }
}

/// The integers that are a multiple of some real numbers by their least common denominator. The numbers
/// are in fixed point with an error of `noise` bits. None if the precision does not tell.
pub fn common_multiple(values: &[Integer], Fixed(bits): Fixed, noise: u32) -> Option<Vec<Integer>> {
    const MARGIN: u32 = 48;
    let (unit, mut denominator) = (Integer::from(1) << bits, Integer::from(1));
    for value in values {
        // The continued fraction of the value times the denominator so far.
        let error = noise + denominator.significant_bits();
        let mut remainders = (unit.clone(), Integer::from(value * &denominator).keep_bits(bits));
        let mut multipliers = (Integer::new(), Integer::from(1));
        loop {
            (2 * multipliers.1.significant_bits() + error + MARGIN <= bits).then_some(())?;
            if remainders.1.significant_bits() <= error + multipliers.1.significant_bits() {
                break;
            }
            let (quotient, remainder) = remainders.0.div_rem(remainders.1.clone());
            remainders = (remainders.1, remainder);
            multipliers = (multipliers.1.clone(), multipliers.0 + quotient * multipliers.1);
        }
        denominator *= multipliers.1;
    }
    Some(
        values
            .iter()
            .map(|value| Integer::from(value * &denominator).div_rem_round(unit.clone()).0)
            .collect(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fractions_are_recovered_only_with_enough_precision() {
        let numerators = [0, 21 * 1_000_003, -7 * 1_000_003, 3 * 1_000_003, -123_456_789_i64];
        let values =
            |bits: u32| numerators.map(|n| (Integer::from(n) << bits) / (21 * 1_000_003) + 77);
        assert_eq!(common_multiple(&values(128), Fixed(128), 8).unwrap(), numerators);
        assert_eq!(common_multiple(&values(80), Fixed(80), 8), None);
    }
}

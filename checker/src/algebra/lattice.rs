//! Lattices in Q^n. All the vectors of a list have one length.

use super::ring::{Field, Rationals, Ring};
use crate::work::{arithmetic, spend};
use rug::Rational;

pub type Vector = Vec<Rational>;

/// The vector that has 1 at the given position, and 0 elsewhere.
pub fn unit(length: usize, position: usize) -> Vector {
    spend(100 * length);
    (0..length).map(|i| u8::from(i == position).into()).collect()
}

/// The rows of the identity matrix.
pub fn unit_vectors(length: usize) -> Vec<Vector> {
    (0..length).map(|position| unit(length, position)).collect()
}

fn add_multiple(sum: &mut [Rational], coefficient: &Rational, vector: &[Rational]) {
    if coefficient.is_zero() {
        return;
    }
    for (total, entry) in sum.iter_mut().zip(vector) {
        Rationals.add_product(total, coefficient, entry);
    }
}

/// The sum of the coefficients times the vectors, of which there is at least one.
pub fn combine(coefficients: &[Rational], vectors: &[Vector]) -> Vector {
    let mut sum = vec![Rational::new(); vectors[0].len()];
    for (coefficient, vector) in coefficients.iter().zip(vectors) {
        add_multiple(&mut sum, coefficient, vector);
    }
    sum
}

pub fn scale(coefficient: &Rational, vector: &[Rational]) -> Vector {
    vector.iter().map(|entry| Rationals.mul(coefficient, entry)).collect()
}

pub fn is_zero(vector: &[Rational]) -> bool {
    vector.iter().all(Rational::is_zero)
}

/// A row of a triangular basis.
struct EchelonRow {
    /// The column of its first entry that is not zero. The later rows begin further right.
    first_column: usize,
    entries: Vector,
}

/// A triangular basis of the Z-span, by Euclid's algorithm on one column after another.
fn echelon(mut rows: Vec<Vector>) -> Vec<EchelonRow> {
    let width = rows.first().map_or(0, Vec::len);
    let mut basis = Vec::new();
    for column in 0..width {
        loop {
            // The row whose entry is least, but not zero, comes first.
            rows.sort_by_cached_key(|row| (row[column].is_zero(), row[column].clone().abs()));
            let Some((pivot, others)) = rows.split_first_mut() else { break };
            if pivot[column].is_zero() {
                break;
            }
            for row in others.iter_mut() {
                let quotient = nearest_quotient(&row[column], &pivot[column]);
                add_multiple(row, &-quotient, pivot);
            }
            if others.iter().all(|row| row[column].is_zero()) {
                basis.push(EchelonRow { first_column: column, entries: rows.swap_remove(0) });
            }
        }
    }
    basis
}

/// The integer nearest to a quotient. Its remainder is at most half the divisor.
fn nearest_quotient(dividend: &Rational, divisor: &Rational) -> Rational {
    arithmetic(dividend, divisor);
    let numerator = dividend.numer().clone() * divisor.denom();
    let denominator = dividend.denom().clone() * divisor.numer();
    let (quotient, _) = numerator.div_rem_round(denominator);
    quotient.into()
}

/// The absolute value of the determinant of a square matrix.
pub fn determinant(rows: &[Vector]) -> Rational {
    let basis = echelon(rows.to_vec());
    if basis.len() < rows.len() {
        return Rational::new();
    }
    let diagonal: Rational = basis.iter().map(|row| &row.entries[row.first_column]).product();
    diagonal.abs()
}

/// Each row followed by a unit vector. A combination of these rows ends with its own coefficients.
fn with_coefficients(rows: &[Vector]) -> Vec<Vector> {
    let mut extended = Vec::new();
    for (i, row) in rows.iter().enumerate() {
        extended.push([row.clone(), unit(rows.len(), i)].concat());
    }
    extended
}

/// A basis of the integer combinations of the rows that are zero. There is at least one row.
pub fn kernel(rows: &[Vector]) -> Vec<Vector> {
    relations(with_coefficients(rows), rows[0].len())
}

/// A basis of the integer combinations of the rows whose entries are multiples of a positive modulus.
/// There is at least one row.
pub fn kernel_modulo(rows: &[Vector], modulus: u64) -> Vec<Vector> {
    let width = rows[0].len();
    let mut extended = with_coefficients(rows);
    for column in 0..width {
        extended.push(scale(&modulus.into(), &unit(width + rows.len(), column)));
    }
    relations(extended, width)
}

/// A basis of the vectors in the Z-span that begin with `width` zeros, without those zeros.
fn relations(extended: Vec<Vector>, width: usize) -> Vec<Vector> {
    let mut basis = Vec::new();
    for mut row in echelon(extended) {
        if row.first_column >= width {
            basis.push(row.entries.split_off(width));
        }
    }
    basis
}

/// Independent vectors, at least one.
pub struct Basis {
    vectors: Vec<Vector>,
    /// A triangular basis of their span, each row followed by its coordinates on the vectors.
    triangular: Vec<EchelonRow>,
}

impl Basis {
    /// The basis, if the vectors are one.
    pub fn new(vectors: Vec<Vector>) -> Option<Self> {
        let width = vectors.first()?.len();
        let triangular = echelon(with_coefficients(&vectors));
        // A row that begins among the coefficients is a relation.
        let independent = triangular.iter().all(|row| row.first_column < width);
        independent.then_some(Self { vectors, triangular })
    }

    pub fn vectors(&self) -> &[Vector] {
        &self.vectors
    }

    /// The coordinates of a vector, if it is in the span over Q.
    pub fn coordinates(&self, vector: &[Rational]) -> Option<Vector> {
        // The combination that cancels minus the vector leaves its coefficients behind.
        let mut rest = scale(&(-1).into(), vector);
        rest.resize_with(vector.len() + self.vectors.len(), Rational::new);
        for row in &self.triangular {
            let pivot = &row.entries[row.first_column];
            let quotient = Rationals.mul(&rest[row.first_column], &Rationals.inverse(pivot));
            add_multiple(&mut rest, &-quotient, &row.entries);
        }
        let coordinates = rest.split_off(vector.len());
        is_zero(&rest).then_some(coordinates)
    }
}

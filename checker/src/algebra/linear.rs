//! Subspaces of F_p^n.

use super::ring::{Field, Fp, Ring};
use crate::work::spend;

pub type Vector = Vec<u64>;

/// Adds a product of residues to a sum below 2⁶³. It stays below 2⁶³, and is reduced only when it must be.
pub fn accumulate(fp: Fp, sum: &mut u64, product: u64) {
    *sum += product;
    if *sum >> 63 != 0 {
        *sum %= fp.p();
    }
}

/// Turns sums from `accumulate` into residues.
pub fn reduce_entries(fp: Fp, sums: &mut [u64]) {
    for sum in sums {
        *sum %= fp.p();
    }
}

/// Adds c·v to the sums, and leaves them unreduced.
fn add_multiple(fp: Fp, sums: &mut [u64], c: u64, v: &[u64]) {
    if c != 0 {
        spend(v.len());
        for (sum, entry) in sums.iter_mut().zip(v) {
            accumulate(fp, sum, c * entry);
        }
    }
}

/// The sum of the coefficients times the vectors, of which there is at least one.
pub fn combine(fp: Fp, coefficients: &[u64], vectors: &[Vector]) -> Vector {
    let mut sum = vec![0; vectors[0].len()];
    for (&c, v) in coefficients.iter().zip(vectors) {
        add_multiple(fp, &mut sum, c, v);
    }
    spend(40 + 3 * sum.len() + coefficients.len());
    reduce_entries(fp, &mut sum);
    sum
}

/// A subspace, by a basis in which each row begins with a 1. Its column is the row's pivot, and there the
/// later rows have 0.
#[derive(Clone)]
pub struct Subspace {
    fp: Fp,
    rows: Vec<Vector>,
    pivots: Vec<usize>,
}

impl Subspace {
    pub fn zero(fp: Fp) -> Self {
        Self { fp, rows: Vec::new(), pivots: Vec::new() }
    }

    pub fn span(fp: Fp, vectors: impl IntoIterator<Item = Vector>) -> Self {
        let mut space = Self::zero(fp);
        for v in vectors {
            space.insert(v);
        }
        space
    }

    pub fn basis(&self) -> &[Vector] {
        &self.rows
    }

    pub fn dimension(&self) -> usize {
        self.rows.len()
    }

    /// A linear map whose kernel is this subspace.
    pub fn reduce(&self, mut v: Vector) -> Vector {
        let p = self.fp.p();
        spend(40 + 6 * v.len());
        for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
            let c = v[pivot] % p;
            if c != 0 {
                add_multiple(self.fp, &mut v[pivot..], p - c, &row[pivot..]);
            }
        }
        reduce_entries(self.fp, &mut v);
        v
    }

    /// Enlarges the subspace to hold v.
    pub fn insert(&mut self, v: Vector) {
        let mut v = self.reduce(v);
        let Some(pivot) = v.iter().position(|&c| c != 0) else { return };
        if v[pivot] != 1 {
            let scale = self.fp.inverse(&v[pivot]);
            for c in &mut v[pivot..] {
                *c = self.fp.mul(c, &scale);
            }
        }
        self.rows.push(v);
        self.pivots.push(pivot);
    }

    /// The vectors of this subspace that a linear map takes into the target. The map is given by
    /// the images of the unit vectors.
    pub fn preimage(&self, map: &[Vector], target: &Self) -> Self {
        // The graph of the map, with rows (the image modulo the target | the vector).
        let image_width = map[0].len();
        let mut graph = Self::zero(self.fp);
        for v in &self.rows {
            let mut row = target.reduce(combine(self.fp, v, map));
            row.extend(v);
            graph.insert(row);
        }
        // The rows that begin in the second block span the part of the graph with image zero.
        let mut kernel = Self::zero(self.fp);
        for (row, pivot) in graph.rows.iter().zip(graph.pivots) {
            if pivot >= image_width {
                kernel.rows.push(row[image_width..].to_vec());
                kernel.pivots.push(pivot - image_width);
            }
        }
        kernel
    }
}

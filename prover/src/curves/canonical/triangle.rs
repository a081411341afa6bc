//! Row reduction of short vectors modulo a prime below 2²⁴, with no allocation.
//!
//! Sums of products stay in a word, so an entry is reduced only when it is looked at.

use crate::algebra::ring::Ring;
use crate::algebra::word::Zn;

/// Adds c·other to the start of a row of sums.
pub fn accumulate(sums: &mut [u64], c: u32, other: &[u32]) {
    for (sum, &b) in sums.iter_mut().zip(other) {
        *sum = sum.wrapping_add(u64::from(c) * u64::from(b));
    }
}

/// A sum of products, not reduced.
pub fn dot(a: &[u32], b: &[u32]) -> u64 {
    a.iter().zip(b).fold(0, |sum, (&a, &b)| sum.wrapping_add(u64::from(a) * u64::from(b)))
}

/// A row space. Row i is zero, or has its first non-zero entry in column i, and that is 1.
pub struct Triangle<const W: usize> {
    fp: Zn,
    width: usize,
    rank: usize,
    rows: [[u32; W]; W],
}

impl<const W: usize> Triangle<W> {
    pub fn new(fp: Zn, width: usize) -> Self {
        Self { fp, width, rank: 0, rows: [[0; W]; W] }
    }

    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The row that starts in a column.
    pub fn row(&self, i: usize) -> Option<&[u32; W]> {
        (self.rows[i][i] == 1).then(|| &self.rows[i])
    }

    pub fn insert(&mut self, mut sums: [u64; W]) {
        let (fp, sums) = (self.fp, &mut sums[..self.width]);
        for i in 0..sums.len() {
            let (c, row) = (fp.reduce(sums[i]), &mut self.rows[i]);
            if c == 0 {
                continue;
            }
            if row[i] == 1 {
                accumulate(&mut sums[i..], fp.neg(&c) as u32, &row[i..]);
                continue;
            }
            let inverse = fp.inv(&c).expect("the modulus is prime");
            for (entry, &sum) in row[i..].iter_mut().zip(&sums[i..]) {
                *entry = fp.mul(&fp.reduce(sum), &inverse) as u32;
            }
            self.rank += 1;
            return;
        }
    }

    /// For each column with no row, the vector orthogonal to all rows that ends there in a 1, and is zero
    /// in the other such columns. Each comes with its length.
    pub fn kernel(&self) -> impl Iterator<Item = ([u32; W], usize)> {
        (0..self.width).filter(|&j| self.row(j).is_none()).map(|j| {
            let mut v = [0; W];
            v[j] = 1;
            for i in (0..j).rev().filter(|&i| self.row(i).is_some()) {
                v[i] = self.fp.neg(&self.fp.reduce(dot(&self.rows[i][i..=j], &v[i..]))) as u32;
            }
            (v, j + 1)
        })
    }

    /// The rows in order, each with zeros in the columns where the others start.
    pub fn reduced(&self) -> impl Iterator<Item = [u32; W]> {
        (0..self.width).filter_map(|i| {
            let mut sums = self.row(i)?.map(u64::from);
            for j in (i + 1..self.width).filter(|&j| self.row(j).is_some()) {
                let c = self.fp.neg(&self.fp.reduce(sums[j]));
                accumulate(&mut sums[j..], c as u32, &self.rows[j][j..]);
            }
            Some(sums.map(|sum| self.fp.reduce(sum) as u32))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::linear::Echelon;

    #[test]
    fn agrees_with_the_general_row_reduction() {
        let mut rng = fastrand::Rng::with_seed(4);
        for p in [3, 5, (1 << 24) - 3].repeat(30) {
            let (fp, count) = (Zn::new(p), rng.usize(..8));
            let rows: Vec<[u64; 6]> = (0..count).map(|_| [(); 6].map(|()| rng.u64(..p))).collect();
            let mut triangle = Triangle::new(fp, 6);
            rows.iter().for_each(|&row| triangle.insert(row));
            let echelon = Echelon::span(&fp, 6, rows.iter().map(|row| row.to_vec()));
            let wide = |row: [u32; 6]| row.map(u64::from).to_vec();
            assert!(triangle.kernel().map(|(v, _)| wide(v)).eq(echelon.kernel()));
            assert!(
                triangle.reduced().map(wide).eq(echelon.into_sorted().into_iter().map(|r| r.1))
            );
        }
    }
}

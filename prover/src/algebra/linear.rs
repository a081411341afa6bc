//! Row reduction over fields and local rings, and determinants over any ring.

use super::ring::Ring;
use super::word::Zn;
use crate::flint::reduce_rows;

pub type Vector<R> = Vec<<R as Ring>::El>;

/// A row space, by a basis in which each row has a 1 in a column where the others have 0.
#[derive(Clone, Debug)]
pub struct Echelon<R: Ring> {
    ring: R,
    width: usize,
    rows: Vec<Vector<R>>,
    pivots: Vec<usize>,
}

impl<R: Ring> Echelon<R> {
    pub fn new(ring: &R, width: usize) -> Self {
        Self { ring: ring.clone(), width, rows: Vec::new(), pivots: Vec::new() }
    }

    pub fn span(ring: &R, width: usize, rows: impl IntoIterator<Item = Vector<R>>) -> Self {
        let mut echelon = Self::new(ring, width);
        echelon.extend_to(width, rows);
        echelon
    }

    pub fn rows(&self) -> &[Vector<R>] {
        &self.rows
    }

    /// The rows with their pivots' columns, from left to right.
    pub fn into_sorted(self) -> Vec<(usize, Vector<R>)> {
        let mut rows: Vec<(usize, Vector<R>)> = self.pivots.into_iter().zip(self.rows).collect();
        rows.sort_by_key(|(pivot, _)| *pivot);
        rows
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    pub fn nullity(&self) -> usize {
        self.width - self.rank()
    }

    /// The one vector congruent to this one that is zero in the pivots' columns.
    pub fn reduce(&self, mut v: Vector<R>) -> Vector<R> {
        for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
            if !self.ring.is_zero(&v[pivot]) {
                let c = self.ring.neg(&v[pivot]);
                self.ring.add_lazily(&mut v, &c, row);
            }
        }
        self.ring.settle(&mut v);
        v
    }

    pub fn insert(&mut self, v: Vector<R>) {
        let mut v = self.reduce(v);
        let Some(pivot) = self.ring.pivot(&mut v) else { return };
        for row in self.rows.iter_mut().filter(|row| !self.ring.is_zero(&row[pivot])) {
            let c = self.ring.neg(&row[pivot]);
            self.ring.add_multiple(row, &c, &v);
        }
        self.rows.push(v);
        self.pivots.push(pivot);
    }

    /// Inserts rows, but draws no more once the rank is reached.
    pub fn extend_to(&mut self, rank: usize, rows: impl IntoIterator<Item = Vector<R>>) {
        let mut rows = rows.into_iter();
        while self.rank() < rank {
            let Some(row) = rows.next() else { return };
            self.insert(row);
        }
    }

    pub fn free_columns(&self) -> Vec<usize> {
        (0..self.width).filter(|column| !self.pivots.contains(column)).collect()
    }

    /// A basis of the vectors orthogonal to all rows: one for each column that has no pivot.
    pub fn kernel(&self) -> Vec<Vector<R>> {
        let solution = |column: usize| {
            let mut v = vec![R::El::default(); self.width];
            v[column] = self.ring.one();
            for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
                v[pivot] = self.ring.neg(&row[column]);
            }
            v
        };
        self.free_columns().into_iter().map(solution).collect()
    }
}

impl Echelon<Zn> {
    /// Like `span`, modulo a prime, and faster for large matrices.
    pub fn large(ring: &Zn, width: usize, rows: &[Vec<u64>]) -> Self {
        let (pivots, rows) = reduce_rows(rows, ring.modulus()).into_iter().unzip();
        Self { ring: *ring, width, rows, pivots }
    }
}

/// The rows of the matrix with these columns, which count as zero past their ends.
pub fn transpose<E: Clone + Default>(
    columns: &[Vec<E>],
    height: usize,
) -> impl Iterator<Item = Vec<E>> {
    (0..height)
        .map(move |i| columns.iter().map(|c| c.get(i).cloned().unwrap_or_default()).collect())
}

/// For each target, its coefficients on the columns. The columns must stay independent over the
/// residue field, and the targets must be in their span.
pub fn solve<R: Ring>(
    ring: &R,
    columns: &[Vector<R>],
    targets: &[Vector<R>],
) -> Option<Vec<Vector<R>>> {
    let all = [columns, targets].concat();
    let height = all.iter().map(Vec::len).max()?;
    let mut system = Echelon::new(ring, all.len());
    system.extend_to(columns.len(), transpose(&all, height));
    if system.rank() < columns.len() || system.pivots.iter().any(|&pivot| pivot >= columns.len()) {
        return None;
    }
    let coefficients = |v: Vector<R>| v[..columns.len()].iter().map(|c| ring.neg(c)).collect();
    Some(system.kernel().into_iter().map(coefficients).collect())
}

/// The determinant, with no division, so over any ring. Up to three rows, expanding takes fewest products.
pub fn determinant<R: Ring>(ring: &R, rows: &[Vector<R>]) -> R::El {
    match rows {
        [] => ring.one(),
        [a] => a[0].clone(),
        [a, b] => ring.sub(&ring.mul(&a[0], &b[1]), &ring.mul(&a[1], &b[0])),
        [a, b, c] => {
            let minor =
                |i: usize, j: usize| ring.sub(&ring.mul(&b[i], &c[j]), &ring.mul(&b[j], &c[i]));
            ring.dot(a.iter().zip(&[minor(1, 2), minor(2, 0), minor(0, 1)]))
        }
        _ => berkowitz(ring, rows),
    }
}

/// Berkowitz's method, with about n⁴/4 products for n rows. It finds det(1 + tA) for ever larger upper
/// left blocks A. For the whole matrix, the coefficient of tⁿ is the determinant.
///
/// Bordering A by a column C, a row R and a corner a multiplies det(1 + tA) by the series
/// 1 + at − RCt² + RACt³ − RA²Ct⁴ + …, and raises the bound on its degree by one.
fn berkowitz<R: Ring>(ring: &R, rows: &[Vector<R>]) -> R::El {
    // The polynomial and the series are stored without their constant term 1.
    let mut polynomial: Vector<R> = Vec::new();
    for (size, row) in rows.iter().enumerate() {
        let block = &rows[..size];
        let mut series = vec![row[size].clone()];
        let mut column: Vector<R> = block.iter().map(|above| above[size].clone()).collect();
        for power in 0..size {
            if power > 0 {
                column = block.iter().map(|above| ring.dot(above.iter().zip(&column))).collect();
            }
            let term = ring.dot(row.iter().zip(&column));
            series.push(if power % 2 == 0 { ring.neg(&term) } else { term });
        }
        polynomial.push(R::El::default());
        // Of the last polynomial, only the top coefficient is wanted.
        let lowest = if size + 1 == rows.len() { size } else { 0 };
        for i in (lowest..=size).rev() {
            let mixed = ring.dot(polynomial[..i].iter().zip(series[..i].iter().rev()));
            polynomial[i] = ring.add(&ring.add(&polynomial[i], &series[i]), &mixed);
        }
    }
    polynomial.pop().unwrap_or_else(|| ring.one())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::poly::Polys;
    use crate::algebra::ring::Rationals;
    use crate::flint::Matrix;

    /// The determinant by expansion along the first row.
    fn expansion<R: Ring>(ring: &R, rows: &[Vector<R>]) -> R::El {
        let Some((first, rest)) = rows.split_first() else { return ring.one() };
        let mut sum = R::El::default();
        for (j, a) in first.iter().enumerate() {
            let minor: Vec<Vector<R>> =
                rest.iter().map(|row| [&row[..j], &row[j + 1..]].concat()).collect();
            let term = ring.mul(a, &expansion(ring, &minor));
            sum = if j % 2 == 0 { ring.add(&sum, &term) } else { ring.sub(&sum, &term) };
        }
        sum
    }

    fn compare_with_expansion<R: Ring>(ring: &R, mut entry: impl FnMut() -> R::El) {
        for n in [0, 1, 2, 3, 4, 5, 6].repeat(10) {
            let rows: Vec<Vector<R>> = (0..n).map(|_| (0..n).map(|_| entry()).collect()).collect();
            let expected = expansion(ring, &rows);
            assert_eq!(determinant(ring, &rows), expected);
            assert_eq!(berkowitz(ring, &rows), expected);
        }
    }

    #[test]
    fn determinants_agree_with_expansion_over_rings_with_zero_divisors() {
        let mut rng = fastrand::Rng::with_seed(3);
        compare_with_expansion(&Zn::new(81), || rng.u64(..81));
        let polys = Polys(Zn::new(9));
        compare_with_expansion(&polys, || {
            polys.trim((0..rng.usize(..4)).map(|_| rng.u64(..9)).collect())
        });
    }

    #[test]
    fn a_large_determinant_agrees_with_flint() {
        let mut rng = fastrand::Rng::with_seed(4);
        let entries: Vec<i64> = (0..400).map(|_| rng.i64(-9..10)).collect();
        let rows: Vec<Vector<Rationals>> =
            entries.chunks(20).map(|row| row.iter().map(|&a| a.into()).collect()).collect();
        let matrix = Matrix::from_fn(20, 20, |i, j| entries[20 * i + j].into());
        assert_eq!(determinant(&Rationals, &rows), matrix.determinant());
    }
}

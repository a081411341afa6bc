//! The number of affine points of Y² = F(X) over a finite field, for F over its prime field.

use crate::algebra::finite_field::{Fq, unit_numbers};
use crate::algebra::ring::Ring;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

/// A table is kept for the next curve, so none may have more entries than this.
const LARGEST_TABLE: u64 = 1 << 21;

/// The coefficients are residues modulo p. There are at most `terms` of them.
pub fn affine_points(p: u64, degree: u32, branch: &[u64], terms: usize) -> u64 {
    match Powers::get(p, degree, terms) {
        Some(powers) => powers.count(branch),
        None => by_horner(&Fq::get(p, degree), branch),
    }
}

/// Each step waits on a table of logarithms, so several values go through it together.
fn by_horner(fq: &Fq, branch: &[u64]) -> u64 {
    const LANES: usize = 8;
    let branch: Vec<u32> = branch.iter().map(|&c| fq.embed(c)).collect();
    let count = |orbits: &[(u32, u8)]| {
        let mut values = [0; LANES];
        for c in branch.iter().rev() {
            for (value, (x, _)) in values.iter_mut().zip(orbits) {
                *value = fq.add(&fq.mul(value, x), c);
            }
        }
        let points = values.iter().zip(orbits);
        points.map(|(&v, &(_, size))| fq.square_roots(v) * u64::from(size)).sum::<u64>()
    };
    fq.orbits().chunks(LANES).map(count).sum()
}

/// The coordinates over F_p of the powers of one X from each orbit of Frobenius. Those of F(X) are
/// linear in them, and fit in 16 bits before they are reduced.
struct Powers {
    p: u16,
    /// By coordinate from the last, then by exponent, then by orbit.
    rows: Vec<Vec<Vec<u16>>>,
    sizes: Vec<u8>,
    /// The number of square roots of the element whose coordinates are the digits of the index.
    roots: Vec<u8>,
}

impl Powers {
    /// None if the table would be too large, or its sums would.
    fn get(p: u64, degree: u32, terms: usize) -> Option<Arc<Self>> {
        static TABLES: Mutex<BTreeMap<(u64, usize), Arc<Powers>>> = Mutex::new(BTreeMap::new());
        let (q, n) = (p.pow(degree), terms as u64);
        (n * (p - 1).pow(2) < 1 << 16 && n * q <= LARGEST_TABLE).then(|| {
            let mut tables = TABLES.lock().unwrap_or_else(PoisonError::into_inner);
            tables
                .entry((q, terms))
                .or_insert_with(|| Arc::new(Self::new(p, degree, terms)))
                .clone()
        })
    }

    fn new(p: u64, degree: u32, terms: usize) -> Self {
        let fq = &*Fq::get(p, degree);
        let numbers: Vec<u32> = [0].into_iter().chain(unit_numbers(p, degree)).collect();
        let mut roots = vec![0; numbers.len()];
        (0..).zip(&numbers).for_each(|(a, &n)| roots[n as usize] = fq.square_roots(a) as u8);

        let mut rows = vec![vec![Vec::new(); terms]; degree as usize];
        for (x, _) in fq.orbits() {
            let mut power = fq.one();
            for exponent in 0..terms {
                let mut number = numbers[power as usize];
                for coordinate in rows.iter_mut().rev() {
                    coordinate[exponent].push((number % p as u32) as u16);
                    number /= p as u32;
                }
                power = fq.mul(&power, x);
            }
        }
        let sizes = fq.orbits().iter().map(|&(_, size)| size).collect();
        Self { p: p as u16, rows, sizes, roots }
    }

    /// The inner loops are long and have no branch, so that they compile to vector instructions.
    fn count(&self, branch: &[u64]) -> u64 {
        let (p, reciprocal) = (self.p, u16::MAX / self.p);
        let (mut numbers, mut sums) =
            (vec![0_u32; self.sizes.len()], vec![0_u16; self.sizes.len()]);
        for coordinate in &self.rows {
            sums.fill(0);
            for (row, &c) in coordinate.iter().zip(branch) {
                for (sum, a) in sums.iter_mut().zip(row) {
                    *sum = sum.wrapping_add(a.wrapping_mul(c as u16));
                }
            }
            for (number, &sum) in numbers.iter_mut().zip(&sums) {
                // Barrett's quotient is at most 1 too small.
                let quotient = ((u32::from(sum) * u32::from(reciprocal)) >> 16) as u16;
                let rest = sum.wrapping_sub(quotient.wrapping_mul(p));
                let digit = rest.min(rest.wrapping_sub(p));
                *number = number.wrapping_mul(p.into()).wrapping_add(digit.into());
            }
        }
        let orbits = numbers.iter().zip(&self.sizes);
        orbits.map(|(&n, &size)| u64::from(self.roots[n as usize]) * u64::from(size)).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tables_of_powers_agree_with_horners_rule() {
        let mut rng = fastrand::Rng::with_seed(3);
        for (p, degree, terms) in [(3, 1, 7), (3, 5, 13), (11, 3, 9), (83, 2, 9), (103, 2, 6)] {
            let (powers, fq) = (Powers::get(p, degree, terms).unwrap(), Fq::get(p, degree));
            let random = |length: usize| (0..length).map(|_| rng.u64(..p)).collect::<Vec<u64>>();
            for branch in (0..=terms).map(random).chain([vec![p - 1; terms]]) {
                assert_eq!(powers.count(&branch), by_horner(&fq, &branch));
            }
        }
        assert!(Powers::get(89, 1, 9).is_none() && Powers::get(67, 3, 9).is_none());
    }
}

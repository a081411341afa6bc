//! The action of a lift of Frobenius on differentials, in one chart.

use super::moved;
use crate::algebra::residues::Residues;
use crate::algebra::ring::{Ring, determinant};
use crate::algebra::univariate::{Polynomials, coefficient};
use crate::rejection::{Checked, Needed, Rule, each, require};
use jacert_schema as schema;
use rug::Rational;

/// What the two equations need, modulo p².
pub struct Chart {
    pub p: u64,
    pub genus: usize,
    pub branch: Vec<u64>,
    /// The n_j.
    pub numerators: Vec<Vec<u64>>,
    /// The R_i, of which the first g are divided by p.
    pub primitives: Vec<Vec<u64>>,
    /// −B⁻¹ and H.
    pub solver: Vec<Vec<u64>>,
    pub lower: Vec<Vec<u64>>,
}

/// The powers of x below g, and the polynomial parts of x^k·√(F/c).
fn numerators(ring: Residues, f: &[u64], genus: usize) -> Option<Vec<Vec<u64>>> {
    let (scale, mut root) = (ring.fraction(&(1, f[2 * genus + 2]).into())?, vec![1]);
    for c in f.iter().rev().skip(1) {
        let mut rest = ring.mul(c, &scale);
        root[1..]
            .iter()
            .zip(root[1..].iter().rev())
            .for_each(|(a, b)| ring.add_product(&mut rest, &ring.neg(a), b));
        root.push(ring.mul(&rest, &ring.half()));
    }
    let powers = (0..genus).map(|j| [vec![0; j], vec![1]].concat());
    Some(
        powers
            .chain((0..genus).map(|k| root[..=genus + 1 + k].iter().rev().copied().collect()))
            .collect(),
    )
}

/// Minus the inverse of a matrix, by Cramer's rule.
fn negative_inverse(ring: Residues, rows: &[Vec<u64>]) -> Option<Vec<Vec<u64>>> {
    let scale = ring.fraction(&(-1, Some(determinant(&ring, rows)).filter(|&d| d != 0)?).into())?;
    let entry = |i: usize, j: usize| {
        let mut rows = rows.to_vec();
        rows.iter_mut().enumerate().for_each(|(k, row)| row[i] = (k == j).into());
        ring.mul(&determinant(&ring, &rows), &scale)
    };
    Some((0..rows.len()).map(|i| (0..rows.len()).map(|j| entry(i, j)).collect()).collect())
}

/// Rule `lift`: the primitives and the matrix satisfy the truncated identity modulo p⁵.
pub fn lift(p: u64, genus: usize, branch: &[Rational], given: &schema::Chart) -> Checked<Chart> {
    let (residues, size) = (Residues(p.pow(5)), 2 * genus);
    let (ring, pole) = (Polynomials(residues), u64::from(given.pole));
    let f: Vec<u64> = branch.iter().map(|c| residues.fraction(c).unwrap_or(0)).collect();
    let f = moved(&residues, &f, size + 2, &(pole % p));
    require!(
        pole < p && !coefficient(&f, size + 2).is_multiple_of(p),
        Lift,
        "the pole must be a residue, and no root of F"
    );
    let numerators = numerators(residues, &f, genus).unwrap_or_default();
    let shaped = given.primitives.len() == size
        && given.matrix.len() == size
        && given.matrix.iter().all(|row| row.len() == size);
    require!(shaped, Format, "there must be {size} primitives, and as many rows and columns");

    // The series for 1/φ(y) to four terms, times y^(7p), and times p·x^(p−1).
    let spread = |a: &[u64]| {
        a.iter().flat_map(|&c| [c].into_iter().chain(vec![0; p as usize - 1])).collect::<Vec<u64>>()
    };
    let power = ring.pow(&f, p);
    let difference = ring.add(spread(&f), &ring.neg(&power));
    let term = |(k, (n, d)): (u64, (i32, u32))| {
        let b = residues.fraction(&Rational::from((n * p as i32, d))).unwrap_or(0);
        ring.scale(&ring.mul(&ring.pow(&difference, k), &ring.pow(&power, 3 - k)), &b)
    };
    let terms = (0..).zip([(1, 1), (-1, 2), (3, 8), (-5, 16)]).map(term);
    let series =
        [vec![0; p as usize - 1], terms.fold(Vec::new(), |sum, term| ring.add(sum, &term))]
            .concat();
    let (slope, high) = (
        ring.scale(
            &ring.derivative(&f),
            &residues.mul(&residues.integer(2 - 7 * p as i64), &residues.half()),
        ),
        ring.pow(&f, 7 * p / 2),
    );

    let rows = each("primitives", &given.primitives, |i, primitive| {
        require!(
            primitive.len() as u64 <= 8 * p * (genus as u64 + 1),
            Lift,
            "the primitive's degree is too large"
        );
        let [r, row] = [primitive, &given.matrix[i]]
            .map(|list| list.iter().map(|&c| u64::from(c) % residues.0).collect::<Vec<u64>>());
        let mut combination = Vec::new();
        row.iter()
            .zip(&numerators)
            .for_each(|(&c, n)| ring.add_product(&mut combination, &vec![c], n));
        let mut sum = ring.mul(&combination, &high);
        ring.add_product(&mut sum, &f, &ring.derivative(&r));
        ring.add_product(&mut sum, &slope, &r);
        require!(sum == ring.mul(&spread(&numerators[i]), &series), Lift, "the identity is false");
        let divisor = if i < genus { p } else { 1 };
        require!(
            r.iter().chain(&row).all(|c| c % divisor == 0),
            Lift,
            "a holomorphic form's image is no multiple of {p}"
        );
        Ok([&r[..], &row[genus..]]
            .map(|list| list.iter().map(|c| c / divisor % (p * p)).collect::<Vec<u64>>()))
    })?;
    let (primitives, mut upper): (Vec<Vec<u64>>, Vec<Vec<u64>>) =
        rows.into_iter().map(|[r, row]| (r, row)).unzip();
    let (lower, small) = (upper.split_off(genus), Residues(p * p));
    let solver = negative_inverse(small, &upper)
        .needed(Rule::Elimination, format_args!("B is singular modulo {p}"))?;
    Ok(Chart {
        p,
        genus,
        branch: small.polynomial(&f),
        numerators: numerators.iter().map(|n| small.polynomial(n)).collect(),
        primitives,
        solver,
        lower,
    })
}

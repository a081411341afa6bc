//! A basis of the first homology of a cover of the line, from its monodromy.
//!
//! Loops leave one base point in counter-clockwise order, and each goes round one branch point. Their
//! lifts are the edges of a graph on the sheets, in which edge k·n + i is loop k starting on sheet i of n.

use crate::control::{Needed, Searched, Stop, ensure};
use crate::flint::Matrix;
use rug::Integer;

const WRONG_MONODROMY: Stop =
    Stop::Unlucky("the precision was too low to follow the sheets round the branch points");

/// The intersection number of two cycles. Each sheet sees each loop leave and then return.
fn intersection(permutations: &[Vec<usize>], a: &[i64], b: &[i64]) -> i64 {
    let sheets = permutations[0].len();
    let (mut before, mut twice) = (vec![[0, 0]; sheets], 0);
    for (k, permutation) in permutations.iter().enumerate() {
        let leaving = (0..sheets).map(|i| (i, k * sheets + i, 1));
        for (sheet, edge, sign) in
            leaving.chain((0..sheets).map(|i| (permutation[i], k * sheets + i, -1)))
        {
            let [x, y] = &mut before[sheet];
            twice += sign * (*x * b[edge] - *y * a[edge]);
            (*x, *y) = (*x + sign * a[edge], *y + sign * b[edge]);
        }
    }
    twice / 2
}

/// One cycle for each edge outside a spanning tree.
fn fundamental_cycles(permutations: &[Vec<usize>]) -> Searched<Vec<Vec<i64>>> {
    let sheets = permutations[0].len();
    let ends = |edge: usize| (edge % sheets, permutations[edge / sheets][edge % sheets]);
    let edges = 0..sheets * permutations.len();
    // The path in the tree from sheet 0 to each sheet.
    let mut paths: Vec<Option<Vec<i64>>> = vec![None; sheets];
    paths[0] = Some(vec![0; edges.len()]);
    for _ in 1..sheets {
        let edge = edges
            .clone()
            .find(|&edge| paths[ends(edge).0].is_some() && paths[ends(edge).1].is_none())
            .ok_or(WRONG_MONODROMY)?;
        let mut path = paths[ends(edge).0].clone().or_bug("a sheet of the tree has no path")?;
        path[edge] += 1;
        paths[ends(edge).1] = Some(path);
    }
    let paths: Vec<Vec<i64>> = paths.into_iter().flatten().collect();
    let cycle = |edge: usize| -> Vec<i64> {
        let (from, to) = (&paths[ends(edge).0], &paths[ends(edge).1]);
        edges.clone().map(|e| from[e] + i64::from(e == edge) - to[e]).collect()
    };
    Ok(edges.clone().map(cycle).filter(|cycle| cycle.iter().any(|&c| c != 0)).collect())
}

/// A basis of the homology as sums of edges, and its intersection matrix. Fails if the monodromy is not
/// that of a curve of this genus.
pub fn basis(permutations: &[Vec<usize>], genus: usize) -> Searched<(Vec<Vec<i64>>, Matrix)> {
    let cycles = fundamental_cycles(permutations)?;
    let n = cycles.len();
    // Reduction puts first the combinations that meet nothing, which bound.
    let entry = |i: usize, j: usize| match j.checked_sub(n) {
        Some(j) => Integer::from(intersection(permutations, &cycles[i], &cycles[j]) << 12),
        None => Integer::from(i == j),
    };
    let reduced = Matrix::from_fn(n, 2 * n, entry).lll();
    let essential =
        (0..n).map(|i| reduced.row(i)).filter(|row| row[n..].iter().any(|c| !c.is_zero()));
    let sum = |row: Vec<Integer>| {
        (0..cycles[0].len())
            .map(|e| cycles.iter().zip(&row).map(|(cycle, c)| cycle[e] * c.to_i64_wrapping()).sum())
            .collect()
    };
    let basis: Vec<Vec<i64>> = essential.map(sum).collect();
    let pairing = Matrix::from_fn(basis.len(), basis.len(), |i, j| {
        intersection(permutations, &basis[i], &basis[j]).into()
    });
    ensure(basis.len() == 2 * genus && pairing.determinant() == 1, WRONG_MONODROMY)?;
    Ok((basis, pairing))
}

//! Equations for a hyperplane to touch the curve at g − 1 distinct points.
//!
//! The unknowns are the h_i of the hyperplane z = h₀ + h₁t + h₂y₁ + …, and for each point its coordinates
//! and Lagrange's multipliers: the hyperplane is a combination of the equations' gradients there. The
//! points meet only through the hyperplane, so a step is a few small eliminations.

use super::system::{Equation, System};
use crate::algebra::complex::{Approximate, back_substitute, eliminate, solve_square};
use crate::algebra::linear::Vector;
use crate::algebra::ring::Ring;
use crate::curves::form::Monomial;

/// The number of unknowns of one point.
fn block(genus: usize) -> usize {
    2 * genus - 3
}

pub fn unknowns(genus: usize) -> usize {
    (genus - 1) * (1 + block(genus))
}

/// The Hessian matrix, row by row, and the gradient at a point.
fn derivatives<R: Ring>(ring: &R, f: &Equation<R>, point: &[R::El]) -> (Vector<R>, Vector<R>) {
    let hessian: Vector<R> = if f.degree == 2 {
        f.hessian.clone()
    } else {
        let factors = |m: &Monomial| {
            m.iter()
                .zip(point)
                .flat_map(|(&e, x)| std::iter::repeat_n(x, e as usize))
                .fold(ring.one(), |v, x| ring.mul(&v, x))
        };
        let values: Vector<R> = f.monomials.iter().map(factors).collect();
        f.hessian.chunks(values.len()).map(|entry| ring.dot(entry.iter().zip(&values))).collect()
    };
    let gradient = hessian
        .chunks(point.len())
        .map(|row| ring.mul(&ring.dot(row.iter().zip(point)), &f.reciprocals[1]))
        .collect();
    (hessian, gradient)
}

/// One point's linearised equations. The columns are its unknowns, the h_i and the right side.
fn linearise<R: Ring>(system: &System<R>, h: &[R::El], x: &[R::El]) -> Vec<Vector<R>> {
    let (ring, genus) = (&system.ring, h.len() + 1);
    let (point, width) = ([&[ring.one()], &x[..genus - 1]].concat(), block(genus) + genus);
    let mut rows = vec![vec![R::El::default(); width]; 2 * genus - 2];
    for (i, h) in h.iter().enumerate() {
        rows[i][block(genus) + i] = ring.small(-1);
        rows[i][width - 1] = h.clone();
    }
    rows[genus - 1][width - 1] = ring.small(-1);
    for (e, (f, multiplier)) in system.equations.iter().zip(&x[genus - 1..]).enumerate() {
        let (hessian, gradient) = derivatives(ring, f, &point);
        for ((row, second), first) in rows.iter_mut().zip(hessian.chunks(genus)).zip(&gradient) {
            ring.add_multiple(row, multiplier, &second[1..]);
            row[genus - 1 + e] = first.clone();
            row[width - 1] = ring.sub(&row[width - 1], &ring.mul(multiplier, first));
        }
        rows[genus + e][..genus - 1].clone_from_slice(&gradient[1..]);
        rows[genus + e][width - 1] =
            ring.neg(&ring.mul(&ring.dot(gradient.iter().zip(&point)), &f.reciprocals[0]));
    }
    rows
}

pub fn step<R: Approximate>(system: &System<R>, x: &[R::El]) -> Option<Vector<R>> {
    let (ring, genus) = (&system.ring, system.genus());
    let (h, points) = x.split_at(genus - 1);
    let mut blocks: Vec<Vec<Vector<R>>> =
        points.chunks(block(genus)).map(|x| linearise(system, h, x)).collect();
    // Each point has one equation to spare, which is a condition on the hyperplane.
    let condition = |rows: &mut Vec<Vector<R>>| {
        eliminate(ring, rows, block(genus))?;
        Some(rows.pop()?.split_off(block(genus)))
    };
    let conditions = blocks.iter_mut().map(condition).collect::<Option<_>>()?;
    let mut step = solve_square(ring, conditions)?.pop()?;
    for rows in &blocks {
        let local = back_substitute(ring, rows, &step[..genus - 1], block(genus) + genus - 1);
        step.extend(local);
    }
    Some(step)
}

/// Each point of contact, and the tangent there along which t has speed 1.
pub fn contacts<R: Approximate>(
    system: &System<R>,
    x: &[R::El],
) -> Option<Vec<(Vector<R>, Vector<R>)>> {
    let (ring, genus) = (&system.ring, system.genus());
    let contact = |x: &[R::El]| {
        let point = [&[ring.one()], &x[..genus - 1]].concat();
        let row = |f: &Equation<R>| {
            let gradient = derivatives(ring, f, &point).1;
            [&gradient[2..], &[ring.neg(&gradient[1])]].concat()
        };
        let speeds = solve_square(ring, system.equations.iter().map(row).collect())?.pop()?;
        Some((point, [vec![R::El::default(), ring.one()], speeds].concat()))
    };
    x[genus - 1..].chunks(block(genus)).map(contact).collect()
}

/// Whether the points of contact have clearly different values of t.
pub fn are_apart<R: Approximate>(system: &System<R>, x: &[R::El]) -> bool {
    let (ring, genus) = (&system.ring, system.genus());
    let t: Vec<&R::El> = x[genus - 1..].iter().step_by(block(genus)).collect();
    (0..t.len()).all(|i| t[..i].iter().all(|other| ring.size(&ring.sub(other, t[i])) > -10.0))
}

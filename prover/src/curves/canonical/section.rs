//! The divisor of a linear form, as a point of the curve over a ring F[t]/(u).

use crate::algebra::linear::{Vector, solve};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::Ring;
use crate::curves::graded::{Graded, Section};

/// The forms of this degree already give all functions on a hyperplane section.
const DEGREE: u32 = 3;

/// u and the coordinates, in the chart where the linear form `unit` is 1 and t is the form `parameter`.
/// None unless that chart holds the section, and t separates its points.
pub fn parametrise<R: Ring>(
    graded: &Graded<R>,
    hyperplane: &Section<R>,
    [unit, parameter]: [&Section<R>; 2],
) -> Option<(Poly<R>, Vec<Poly<R>>)> {
    let (ring, polys, size) =
        (&graded.ring, Polys(graded.ring.clone()), graded.model.degree as usize);
    let [lower, upper] = [DEGREE, DEGREE + 1]
        .map(|degree| graded.ideal(std::slice::from_ref(hyperplane), degree, size));
    let (from, to) = (lower.free_columns(), upper.free_columns());
    if from.len() != size || to.len() != size {
        return None;
    }
    // Multiplication by a linear form, between the functions on the section in the two degrees.
    let matrix = |s: &Section<R>| -> Vec<Vector<R>> {
        let products = graded.multiples(s, DEGREE);
        let column = |&i: &usize| {
            let product = upper.reduce(products[i].clone());
            to.iter().map(|&j| product[j].clone()).collect()
        };
        from.iter().map(column).collect()
    };
    let cube = lower.reduce(graded.mul(unit, &graded.mul(unit, unit)).vector);
    let one: Vector<R> = from.iter().map(|&i| cube[i].clone()).collect();
    let coordinates = (0..graded.model.names.len())
        .map(|i| graded.combine(&one, &matrix(&graded.coordinate_power(i, 1))));
    let targets: Vec<Vector<R>> = matrix(parameter).into_iter().chain(coordinates).collect();
    let mut t = solve(ring, &matrix(unit), &targets)?;
    let mut targets = t.split_off(size);
    let mut powers: Vec<Vector<R>> =
        std::iter::successors(Some(one), |v| Some(graded.combine(v, &t))).take(size + 1).collect();
    targets.extend(powers.pop());
    let mut coordinates = solve(ring, &powers, &targets)?;
    let u = [polys.neg(&coordinates.pop()?), vec![ring.one()]].concat();
    Some((u, coordinates.into_iter().map(|c| polys.trim(c)).collect()))
}

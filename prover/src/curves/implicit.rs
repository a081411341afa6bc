//! The curve in its affine chart, with the other coordinates as implicit functions of the parameter t.

use super::Model;
use super::form::Monomials;
use crate::algebra::linear::{Vector, determinant};
use crate::algebra::ring::Ring;
use crate::control::{Needed, Searched, Stop};

/// Newton's method needs this many steps at most, if it converges.
const STEPS: u32 = 11;

impl Model {
    /// The derivatives of the equations with respect to the coordinates other than t.
    pub fn derivatives<A: Ring>(&self, ring: &A, point: &mut Monomials<A>) -> Vec<Vector<A>> {
        let rows = self.gradients.iter().map(|gradient| &gradient[2..]);
        rows.map(|row| row.iter().map(|f| f.evaluate(ring, point)).collect()).collect()
    }

    /// Moves coordinates that are right modulo nilpotents onto the curve, and returns the point.
    pub fn solve<A: Ring>(
        &self,
        ring: &A,
        t: &A::El,
        coordinates: &mut [A::El],
    ) -> Searched<Monomials<A>> {
        let (mut matrix, mut inverse) = (Vec::new(), A::El::default());
        for step in 0..STEPS {
            let mut point = Monomials::at(ring, [&[ring.one(), t.clone()], &*coordinates].concat());
            let errors: Vector<A> =
                self.equations.iter().map(|f| f.evaluate(ring, &mut point)).collect();
            if errors.iter().all(|error| ring.is_zero(error)) {
                return Ok(point);
            }
            // Most errors are gone after two steps, also if the second has the derivatives of the first.
            if step != 1 {
                matrix = self.derivatives(ring, &mut point);
                inverse = ring
                    .inv(&determinant(ring, &matrix))
                    .or_unlucky("the coordinate is no local parameter at a point")?;
            }
            for (j, coordinate) in coordinates.iter_mut().enumerate() {
                // Cramer's rule.
                let mut replaced = matrix.clone();
                replaced.iter_mut().zip(&errors).for_each(|(row, error)| row[j] = error.clone());
                *coordinate =
                    ring.sub(coordinate, &ring.mul(&determinant(ring, &replaced), &inverse));
            }
        }
        Err(Stop::Unlucky("Newton's method did not reach the curve"))
    }
}

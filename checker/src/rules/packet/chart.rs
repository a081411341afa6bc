//! Charts: the coordinate X = 1/(x − a) puts the points above x = a at infinity.

use super::orbits::Orbit;
use crate::algebra::ring::{Fp, Ring};
use crate::algebra::univariate::{Poly, Polynomials, coefficient};
use crate::rules::number_field::modulo;

/// A binary form of this degree, in the chart with the pole a: X^degree·form(a + 1/X).
///
/// Its coefficient of X^degree is form(a). So it loses degree just when a is a root.
pub fn in_chart<R: Ring + Clone>(
    ring: &R,
    form: &[R::Element],
    degree: usize,
    pole: &R::Element,
) -> Poly<R> {
    let polynomials = Polynomials(ring.clone());
    let pole_plus_variable = vec![pole.clone(), ring.integer(1)];
    // Horner's rule gives form(a + X).
    let mut shifted = Vec::new();
    for term in form.iter().rev() {
        let product = polynomials.mul(&shifted, &pole_plus_variable);
        shifted = polynomials.add(product, &vec![term.clone()]);
    }
    let reversed = (0..=degree).rev().map(|i| coefficient(&shifted, i)).collect();
    polynomials.trim(reversed)
}

/// The residue classes that hold a listed point, as one chart sees them.
pub struct ExplainedClasses {
    polynomials: Vec<Poly<Fp>>,
    includes_pole: bool,
}

impl ExplainedClasses {
    pub fn new(fp: Fp, orbits: &[Orbit], pole: u32) -> Self {
        let mut polynomials = Vec::new();
        let mut includes_pole = false;
        for orbit in orbits {
            let reduced = modulo(fp, orbit.polynomial());
            let polynomial = in_chart(&fp, &reduced, orbit.degree(), &pole.into());
            if polynomial.len() <= orbit.degree() {
                includes_pole = true;
            }
            polynomials.push(polynomial);
        }
        Self { polynomials, includes_pole }
    }

    /// The orbits' polynomials in the chart, modulo p. None is zero, as they are primitive.
    pub fn polynomials(&self) -> &[Poly<Fp>] {
        &self.polynomials
    }

    /// Whether the classes above the chart's pole are among them.
    pub fn includes_pole(&self) -> bool {
        self.includes_pole
    }
}

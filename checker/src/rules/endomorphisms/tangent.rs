//! How the endomorphism of a correspondence acts on the holomorphic differentials.

use super::base_point::BasePoint;
use super::correspondence::Correspondence;
use super::fibre::Fibre;
use super::matrices::FieldElement;
use super::neighbourhood::{FamilyElement, Series};
use crate::algebra::ring::Ring;
use crate::algebra::univariate::coefficient;
use crate::rejection::{Checked, require};

/// A divisor on C × C whose endomorphism has the stated tangent matrix.
pub struct Endomorphism {
    divisor: Correspondence,
}

/// Rule `tangent`: the endomorphism α of the divisor has the matrix M, so that α*ω_i = Σ M_ij ω_j.
///
/// The divisor takes a point P to g points D(P), its fibre, and α takes [P − Q] to [D(P) − D(Q)]. Let P move
/// near the base point, with the parameter s. The parameters t of the fibre's points are the roots of a monic
/// polynomial μ. There ω_i = ν_i·I·dt, up to a constant that all the differentials share, where I is the inverse
/// of the equation's derivative by the last coordinate. The numerators ν_i are z^(g−1), xz^(g−2), …, x^(g−1) on a
/// hyperelliptic curve, and x, y, z on a quartic.
///
/// Now α*ω_i is the sum of ω_i over the fibre, and each point moves at the speed dt/ds = −(∂μ/∂s)/(∂μ/∂t). By
/// Lagrange's formula, the sum over the roots of a polynomial divided by ∂μ/∂t is the coefficient of t^(g−1) in
/// its remainder modulo μ. So α*ω_i is that coefficient of −ν_i·I·∂μ/∂s, times ds. As an identity for a trace,
/// this holds for repeated roots too.
pub fn tangent(
    base: &BasePoint,
    fibre: Fibre,
    matrix: &[Vec<FieldElement>],
) -> Checked<Endomorphism> {
    let genus = matrix.len();
    let series_ring = base.series_ring();
    let family_ring = fibre.family().ring();

    // ∂μ/∂s, to which the leading coefficient 1 adds nothing. It is known to one term fewer: modulo s^g.
    let mut derivative_of_mu = FamilyElement::new();
    for series in &family_ring.modulus()[..genus] {
        derivative_of_mu.push(series_ring.base.derivative(series));
    }

    for (differential, row) in fibre.family().differentials().iter().zip(matrix) {
        let product = family_ring.mul(differential, &derivative_of_mu);
        let minus_pull_back: Series = coefficient(&product, genus - 1);

        // Σ M_ij ω_j − α*ω_i.
        let mut difference = minus_pull_back;
        for (entry, differential_at_base) in row.iter().zip(base.differentials()) {
            let constant_series = vec![base.embed(entry)];
            series_ring.add_product(&mut difference, &constant_series, differential_at_base);
        }

        // The difference is holomorphic. If it vanishes on gP₀ it is zero, by the rule `base-point`.
        // The zero of the field is the empty list.
        let vanishes = difference.iter().take(genus).all(FieldElement::is_empty);
        require!(vanishes, Tangent, "the divisor acts on differentials by another matrix");
    }
    Ok(Endomorphism { divisor: fibre.into_divisor() })
}

impl Endomorphism {
    pub fn divisor(&self) -> &Correspondence {
        &self.divisor
    }
}

//! The equations that a point P = (x, y) of the packet satisfies, and their first digit.
//!
//! Let I_j be half the p-adic integral from ιP to P of the form ω_j = n_j dx/y, for j < 2g. The first g forms are
//! holomorphic, so their I_j vanish. The rule `lift` gives φ*ω_i = dψ_i + Σ M_ij ω_j for the analytic lift φ of
//! Frobenius, which takes x to x^p. The points φ(P) and σP share a residue class, and their x-coordinates differ
//! by pd. So Taylor's formula gives the integral between them, as pd·τ_i/σy modulo p³, and
//!
//! ```text
//! σI_i = ψ_i(P) + Σ_{j ≥ g} M_ij I_j + pd·τ_i/σy.
//! ```
//!
//! Multiply this by σy. Write Y for the vector of the σy·I_j with j ≥ g, e_i for σy·ψ_i(P), and κ for σ²y/σy. Let
//! pB and L be the upper and the lower block of the last g columns of M. For i < g the left side is zero, which
//! determines Y. The other g equations are then conditions on x and d alone. Modulo p²,
//!
//! ```text
//! (1)  Y = −B⁻¹·(e_i/p + d·τ_i), over i < g;
//! (2)  σY − κ·(e_i + L·Y + pd·τ_i) = 0, over i ≥ g.
//! ```
//!
//! Modulo p, σ is the p-th power and Y is linear in d. So (2) becomes g equations with coefficients in F_p[x]:
//!
//! ```text
//! (3)  u·d^p − v·d + c = 0.
//! ```

use super::lift::{Differential, Frobenius};
use super::system::{Row, System};
use crate::algebra::residues::{Long, Polynomial, Residues};
use crate::algebra::ring::{Fp, Ring, determinant};
use crate::algebra::univariate::Polynomials;
use crate::rejection::{Checked, Needed, Rule};

/// The equations of one chart. A point of the packet with x integral and y a unit satisfies them.
pub struct Equations {
    frobenius: Frobenius,
    minus_upper_inverse: Vec<Vec<u64>>,
    kappa: Polynomial,
    first_digit: System,
}

impl Equations {
    pub fn fp(&self) -> Fp {
        self.frobenius.fp()
    }

    pub fn frobenius(&self) -> &Frobenius {
        &self.frobenius
    }

    /// The −B⁻¹ of equation (1), modulo p².
    pub fn minus_upper_inverse(&self) -> &[Vec<u64>] {
        &self.minus_upper_inverse
    }

    /// κ modulo p, which is a power of F.
    pub fn kappa(&self) -> &[u64] {
        &self.kappa
    }

    /// The system (3), over F_p[x].
    pub fn first_digit(&self) -> &System {
        &self.first_digit
    }
}

/// Forms the system (3), under the conditions that rule `elimination` puts on every chart: B is
/// invertible, and the divisions by powers of F are exact.
pub fn first_digit(frobenius: Frobenius) -> Checked<Equations> {
    let fp = frobenius.fp();
    let p = fp.p();
    let ring = Long::polynomials(p);
    let minus_upper_inverse = minus_inverse(Residues::modulo(p * p), frobenius.upper_block())
        .needed(Rule::Elimination, format_args!("B is singular modulo {p}"))?;

    // Modulo p, ρ = F^((p+1)/2). So e_i = R_i/F^(3p−1), and κ = F^(p(p−1)/2).
    let branch = ring.element(frobenius.branch());
    let denominator = ring.pow(&branch, 3 * p - 1);
    let kappa = ring.pow(&branch, p * (p - 1) / 2);
    let upper_e_over_p = primitives_over(&denominator, fp, frobenius.holomorphic())?;
    let lower_e = primitives_over(&denominator, fp, frobenius.with_poles())?;

    // Modulo p, τ_i = n_i(x^p). So (1) reads Y = Y₀ + α·d.
    let coefficients = frobenius.holomorphic().iter().map(|form| form.numerator.len()).sum();
    let at_x_to_p = ring.evaluation_at(&ring.pow(&vec![0, 1], p), coefficients);
    let mut tau = Vec::new();
    for form in frobenius.holomorphic() {
        tau.push(at_x_to_p.of(&form.numerator));
    }
    let alpha = ring.matrix_times(&minus_upper_inverse, &tau);
    let y_zero = ring.matrix_times(&minus_upper_inverse, &upper_e_over_p);

    // And (2) reads Y^p − κ·(e + L·Y) = 0. Collect the terms in d^p, in d, and without d.
    let lower_times_alpha = ring.matrix_times(frobenius.lower_block(), &alpha);
    let lower_times_y_zero = ring.matrix_times(frobenius.lower_block(), &y_zero);
    let mut rows = Vec::new();
    for (i, e) in lower_e.into_iter().enumerate() {
        let bracket = ring.add(e, &lower_times_y_zero[i]);
        rows.push(Row {
            u: ring.pow(&alpha[i], p),
            v: ring.mul(&kappa, &lower_times_alpha[i]),
            c: ring.subtract(ring.pow(&y_zero[i], p), &ring.mul(&kappa, &bracket)),
        });
    }
    Ok(Equations { frobenius, minus_upper_inverse, kappa, first_digit: System { rows } })
}

/// A quotient in F_p[x] by a power of F. Rule `elimination` requires it to be exact.
pub fn divide_exactly(fp: Fp, dividend: &[u64], power_of_branch: &[u64]) -> Checked<Polynomial> {
    Polynomials(fp)
        .exact_quotient(dividend, power_of_branch)
        .needed(Rule::Elimination, "a division by a power of F is not exact")
}

/// The primitive of each differential modulo p, divided by a power of F.
fn primitives_over(
    power_of_branch: &[u64],
    fp: Fp,
    forms: &[Differential],
) -> Checked<Vec<Polynomial>> {
    let mut quotients = Vec::new();
    for form in forms {
        let primitive = Residues::modulo(fp.p()).polynomial(&form.primitive);
        quotients.push(divide_exactly(fp, &primitive, power_of_branch)?);
    }
    Ok(quotients)
}

/// Minus the inverse of a square matrix, if it has one, by Cramer's rule.
fn minus_inverse(residues: Residues, matrix: &[Vec<u64>]) -> Option<Vec<Vec<u64>>> {
    let scale = residues.neg(&residues.inverse(determinant(&residues, matrix))?);
    let mut result = Vec::new();
    for i in 0..matrix.len() {
        let mut result_row = Vec::new();
        for j in 0..matrix.len() {
            // Column i gives way to the j-th unit vector.
            let mut replaced = matrix.to_vec();
            for (k, row) in replaced.iter_mut().enumerate() {
                row[i] = u64::from(k == j);
            }
            result_row.push(residues.mul(&determinant(&residues, &replaced), &scale));
        }
        result.push(result_row);
    }
    Some(result)
}

//! Equations (1) and (2) of `first_digit` modulo p², at the conjugate point σP, which is in the packet too.
//!
//! Take any lifts of the residues of x and d. They determine σx = x^p + pd modulo p². And σd = d^p + pε for
//! some ε, the only new unknown. Let G₀ be the left side of (2) at σP for ε = 0, which p divides by (3). Then
//! (2) at σP, divided by p, gives g equations for ε modulo p, with the u and v of (3):
//!
//! ```text
//! (4)  u^p·ε^p − v^p·ε + G₀/p = 0.
//! ```

use super::first_digit::Equations;
use super::lift::{Differential, Frobenius};
use super::system::{Roots, Row, System};
use crate::algebra::residues::{Evaluation, Long, Polynomial, Residues};
use crate::algebra::ring::Ring;
use crate::algebra::univariate::Polynomials;

/// A solution of (3) for each root of a polynomial: the residues of x and d at a supposed point P of
/// the packet.
pub struct Solution {
    /// x is the root to this power. It is 1, or p for the conjugate of the point above the root.
    pub power_of_root: u64,
    pub d: Polynomial,
}

/// Whether (4) is shown to be insoluble at every root of a square-free polynomial, so that the solution
/// of (3) belongs to no point of the packet. The system (3) is given at those roots.
pub fn second_digit_excludes(
    equations: &Equations,
    roots: &Roots,
    first_digit: &System,
    solution: Solution,
) -> bool {
    let ring = &roots.ring;
    let x = ring.pow(&ring.element(&[0, 1]), solution.power_of_root);
    let Some(constants) = constant_terms(equations, roots, x, solution.d) else {
        return false;
    };
    // The other coefficients of (4) are the u and v of (3) at σP, whose x has the residue x^p.
    let exponent = solution.power_of_root * roots.fp.p();
    let mut rows = Vec::new();
    for (row, c) in first_digit.rows.iter().zip(constants) {
        rows.push(Row { u: ring.pow(&row.u, exponent), v: ring.pow(&row.v, exponent), c });
    }
    let may_be_soluble = System { rows }.gcd_of_eliminants(roots);
    may_be_soluble.len() == 1
}

/// The G₀/p of (4), from the residues of x and d at P. None if F(x) is no unit, or if p does not divide G₀.
fn constant_terms(
    equations: &Equations,
    roots: &Roots,
    x: Polynomial,
    d: Polynomial,
) -> Option<Vec<Polynomial>> {
    let frobenius = equations.frobenius();
    let p = roots.fp.p();
    let branch = roots.ring.evaluate(frobenius.branch(), &x);
    let branch_inverse = Polynomials(roots.fp).inverse_modulo(&branch, roots.polynomial)?;

    // The polynomial is square-free, so this ring maps to O/p² at each of its roots.
    let ring = Long::modulo(p * p, roots.polynomial);
    let point = Point { x, d, branch, branch_inverse };
    let sigma_point = point.conjugate(&ring, frobenius);
    let sigma_squared_point = sigma_point.conjugate(&ring, frobenius);
    let sigma_cubed_point = sigma_squared_point.conjugate(&ring, frobenius);

    // Equation (2) at σP. Its σY and σρ are the Y and ρ of σ²P.
    let terms = Terms::at(&ring, equations, &sigma_point, &sigma_squared_point);
    let sigma_terms = Terms::at(&ring, equations, &sigma_squared_point, &sigma_cubed_point);
    let minus_kappa = ring.neg(&ring.mul(&sigma_terms.rho, &sigma_squared_point.branch_inverse));
    let mut constants = Vec::new();
    for (sigma_y, bracket) in sigma_terms.integrals.into_iter().zip(&terms.brackets) {
        let left_side = ring.add(sigma_y, &ring.mul(&minus_kappa, bracket));
        if left_side.iter().any(|c| c % p != 0) {
            return None;
        }
        constants.push(left_side.iter().map(|c| c / p).collect());
    }
    Some(constants)
}

/// What the equations need of a point, modulo p².
struct Point {
    x: Polynomial,
    /// With σx = x^p + pd.
    d: Polynomial,
    /// F(x).
    branch: Polynomial,
    /// 1/F(x).
    branch_inverse: Polynomial,
}

impl Point {
    /// The image under σ, with ε = 0. A p-th power modulo p² depends only on the residue of its base,
    /// so this point need only be known modulo p.
    fn conjugate(&self, ring: &Long, frobenius: &Frobenius) -> Self {
        let p = frobenius.fp().p();
        let x = ring.add(ring.pow(&self.x, p), &ring.scale(&self.d, p));
        let branch = ring.evaluate(frobenius.branch(), &x);
        // The p-th power is the inverse modulo p, and Newton's step gives the second digit.
        let branch_inverse = ring.refine_inverse(&branch, &ring.pow(&self.branch_inverse, p));
        Self { x, d: ring.pow(&self.d, p), branch, branch_inverse }
    }
}

/// The parts of equations (1) and (2) at one point, modulo p².
struct Terms {
    /// ρ = y·σy.
    rho: Polynomial,
    /// The vector Y, by (1).
    integrals: Vec<Polynomial>,
    /// The e_i + L·Y + pd·τ_i of (2), for i ≥ g.
    brackets: Vec<Polynomial>,
}

impl Terms {
    fn at(ring: &Long, equations: &Equations, point: &Point, conjugate: &Point) -> Self {
        let frobenius = equations.frobenius();
        let p = frobenius.fp().p();

        // ρ = F(x)^((p+1)/2)·(1 + F(σx)/F(x)^p)/2.
        let ratio = ring.mul(&conjugate.branch, &ring.pow(&point.branch_inverse, p));
        let one_plus_ratio = ring.add(ring.integer(1), &ratio);
        let rho = ring.halve(&ring.mul(&ring.pow(&point.branch, p.div_ceil(2)), &one_plus_ratio));

        // e_i = ρ·R_i/F^((7p−1)/2).
        let e_factor = ring.mul(&rho, &ring.pow(&point.branch_inverse, (7 * p - 1) / 2));
        let forms = frobenius.holomorphic().iter().chain(frobenius.with_poles());
        let at_x = ring.evaluation_at(&point.x, forms.map(|form| form.primitive.len()).sum());
        let taylor = Taylor::new(ring, frobenius, point, conjugate);

        // (1): Y = −B⁻¹·(e_i/p + d·τ_i), over i < g. These primitives are already divided by p.
        let mut upper_sums = Vec::new();
        for form in frobenius.holomorphic() {
            let e_over_p = ring.mul(&e_factor, &at_x.of(&form.primitive));
            upper_sums.push(ring.add(e_over_p, &ring.mul(&point.d, &taylor.tau(form))));
        }
        let integrals = ring.matrix_times(equations.minus_upper_inverse(), &upper_sums);

        let lower_times_integrals = ring.matrix_times(frobenius.lower_block(), &integrals);
        let mut brackets = Vec::new();
        for (form, from_matrix) in frobenius.with_poles().iter().zip(lower_times_integrals) {
            let e = ring.mul(&e_factor, &at_x.of(&form.primitive));
            let sum = ring.add(e, &ring.mul(&taylor.step, &taylor.tau(form)));
            brackets.push(ring.add(from_matrix, &sum));
        }
        Self { rho, integrals, brackets }
    }
}

/// Taylor's formula at σP, for the integrals from φ(P) to σP.
struct Taylor<'a> {
    ring: &'a Long,
    /// (Z/p²)[x], in which the derivatives are taken.
    polynomials: Polynomials<Residues>,
    at_sigma_x: Evaluation<'a>,
    /// pd, the difference of the two x-coordinates.
    step: Polynomial,
    /// F′/2F at σx, the logarithmic derivative of y.
    logarithmic_derivative: Polynomial,
}

impl<'a> Taylor<'a> {
    fn new(ring: &'a Long, frobenius: &Frobenius, point: &Point, conjugate: &Point) -> Self {
        let p = frobenius.fp().p();
        let polynomials = Polynomials(Residues::modulo(p * p));

        // F′ is evaluated at σx, and so are each n_i and its derivative.
        let mut coefficients = frobenius.branch().len();
        for form in frobenius.holomorphic().iter().chain(frobenius.with_poles()) {
            coefficients += 2 * form.numerator.len();
        }
        let at_sigma_x = ring.evaluation_at(&conjugate.x, coefficients);

        let branch_derivative = at_sigma_x.of(&polynomials.derivative(frobenius.branch()));
        let logarithmic_derivative =
            ring.halve(&ring.mul(&branch_derivative, &conjugate.branch_inverse));
        let step = ring.scale(&point.d, p);
        Self { ring, polynomials, at_sigma_x, step, logarithmic_derivative }
    }

    /// τ_i = n_i + (pd/2)·(n_i·F′/2F − n_i′), at σx.
    fn tau(&self, form: &Differential) -> Polynomial {
        let ring = self.ring;
        let value = self.at_sigma_x.of(&form.numerator);
        let derivative = self.at_sigma_x.of(&self.polynomials.derivative(&form.numerator));
        let bracket = ring.subtract(ring.mul(&value, &self.logarithmic_derivative), &derivative);
        ring.add(ring.halve(&ring.mul(&self.step, &bracket)), &value)
    }
}

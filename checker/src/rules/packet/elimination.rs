//! Eliminates d from the system (3), which leaves finitely many residues of x.

use super::first_digit::{Equations, divide_exactly};
use super::system::{Minors, Roots, System, without_roots_of};
use crate::algebra::residues::{Long, Polynomial};
use crate::algebra::ring::{Ring, determinant};
use crate::rejection::{Checked, require};

/// The residues of x that the first digit leaves, and what it says about d there.
pub struct Candidates {
    polynomial: Polynomial,
    d_to_p: Fraction,
}

/// A quotient of polynomials over F_p. It says nothing at a root of its denominator.
pub struct Fraction {
    pub numerator: Polynomial,
    pub denominator: Polynomial,
}

impl Candidates {
    /// r, which is not zero. It vanishes at each point of the packet with x integral and y a unit.
    pub fn polynomial(&self) -> &[u64] {
        &self.polynomial
    }

    /// The value of d^p in a solution of (3).
    pub fn d_to_p(&self) -> &Fraction {
        &self.d_to_p
    }
}

/// Rule `elimination`: by Lemma 6, a non-zero polynomial r vanishes wherever (3) has a solution and
/// F is not zero. [`first_digit`](super::first_digit::first_digit) has checked the conditions on B and e.
pub fn elimination(equations: &Equations) -> Checked<Candidates> {
    let fp = equations.fp();
    let ring = Long::polynomials(fp.p());
    let system = equations.first_digit();
    let has_three_rows = system.rows.len() >= 3;

    // κ is a unit at the points in question. Dividing by it keeps Lemma 6 true, and lowers the degree of r.
    let minors = Minors::of(&ring, &system.rows[0], &system.rows[1]);
    let kappa = equations.kappa();
    let minors = Minors {
        denominator: divide_exactly(fp, &minors.denominator, kappa)?,
        numerator_of_d: divide_exactly(fp, &minors.numerator_of_d, kappa)?,
        numerator_of_d_to_p: divide_exactly(fp, &minors.numerator_of_d_to_p, kappa)?,
    };

    // Each of the three choices vanishes at a solution. The first that applies is the cheapest.
    let mut r = Vec::new();
    if has_three_rows {
        r = determinant_of_three_rows(&ring, system);
    }
    if ring.is_zero(&r) {
        r = if ring.is_zero(&minors.denominator) {
            minors.numerator_of_d.clone()
        } else {
            minors.eliminant(&ring, fp.p())
        };
    }
    require!(!ring.is_zero(&r), Elimination, "the polynomial r is zero");

    // The Weierstrass points explain the classes above the roots of F.
    r = without_roots_of(fp, r, &ring.element(equations.frobenius().branch()));
    if has_three_rows && r.len() > 1 {
        let roots = Roots::of(fp, &r);
        r = system.at(&roots).gcd_of_eliminants(&roots);
    }

    // If v = 0 then Δ = 0 too, but one row is enough to give d^p.
    let d_to_p = if system.rows.iter().all(|row| ring.is_zero(&row.v)) {
        let row = &system.rows[0];
        Fraction { numerator: ring.neg(&row.c), denominator: row.u.clone() }
    } else {
        Fraction { numerator: minors.numerator_of_d_to_p, denominator: minors.denominator }
    };
    Ok(Candidates { polynomial: r, d_to_p })
}

/// det(u, v, c) for the first three rows. A solution puts (d^p, −d, 1) in the kernel.
fn determinant_of_three_rows(ring: &Long, system: &System) -> Polynomial {
    let mut matrix = Vec::new();
    for row in &system.rows[..3] {
        matrix.push(vec![row.u.clone(), row.v.clone(), row.c.clone()]);
    }
    determinant(ring, &matrix)
}

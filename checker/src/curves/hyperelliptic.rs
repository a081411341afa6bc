//! The curves y² + h(x)y = f(x).

use super::{Kind, Model};
use crate::algebra::finite_field::Fq;
use crate::algebra::form::Form;
use crate::algebra::ring::{Fp, Rationals, Ring};
use crate::algebra::univariate::{Poly, Polynomials, Q_T, coefficient};
use crate::limits::{self, Admit};
use crate::rejection::{Checked, Needed, Rule, each, require};
use crate::syntax::{self, Coordinate, show_polynomial};
use rug::Rational;

/// The curve as a double cover of the line.
pub struct Hyperelliptic {
    /// F = 4f + h², so that (2y + h)² = F.
    branch: Poly<Rationals>,
    /// 2g + 2, the degree of F as a binary form.
    branch_degree: usize,
}

/// Reads f and h, for the rule `curve`.
pub fn model(f: &[String], h: &[String]) -> Checked<Model> {
    let f = coefficients("f", f)?;
    let h = coefficients("h", h)?;
    let branch = Q_T.add(Q_T.mul(&Q_T.integer(4), &f), &Q_T.mul(&h, &h));
    require!(branch.len() > 5, Curve, "the genus is below 2");
    // F has degree 2g + 1 or 2g + 2.
    let genus = branch.len() as u32 / 2 - 1;
    limits::GENUS.admit(genus)?;

    let equation = homogeneous_equation(genus, &h, &branch);
    Ok(Model {
        genus,
        degree: 2,
        coordinates: vec![
            Coordinate { name: "z", weight: 1 },
            Coordinate { name: "x", weight: 1 },
            Coordinate { name: "y", weight: genus + 1 },
        ],
        relations: vec![super::constant(&equation)],
        equations: vec![equation],
        text: vec![text(&f, &h)],
        kind: Kind::Hyperelliptic(Hyperelliptic { branch, branch_degree: 2 * genus as usize + 2 }),
    })
}

/// The form y² + hy + (h² − F)/4 in z, x and y, with h cut to degree g + 1. The cut is a change of y, and
/// leaves F as it is.
fn homogeneous_equation(genus: u32, h: &[Rational], branch: &Poly<Rationals>) -> Form<Rational> {
    let y_weight = genus + 1;
    let h = Q_T.trim(h.iter().take(y_weight as usize + 1).cloned().collect());
    let minus_four_f = Q_T.add(Q_T.mul(&h, &h), &Q_T.neg(branch));
    let minus_f = Q_T.mul(&minus_four_f, &vec![Rational::from((1, 4))]);

    let mut equation = Form::zero(2 * y_weight);
    for (y_exponent, polynomial) in (0..).zip([minus_f, h, Q_T.integer(1)]) {
        for (x_exponent, c) in (0..).zip(polynomial) {
            if !c.is_zero() {
                let z_exponent = (2 - y_exponent) * y_weight - x_exponent;
                equation.terms.insert([z_exponent, x_exponent, y_exponent, 0, 0, 0], c);
            }
        }
    }
    equation
}

fn coefficients(key: &str, list: &[String]) -> Checked<Poly<Rationals>> {
    limits::COEFFICIENTS.admit(list.len())?;
    require!(list.last().is_none_or(|c| c != "0"), Curve, "{key} ends in a zero");
    each(&format!("hyperelliptic.{key}"), list, |_, c| {
        syntax::rational(c).needed(Rule::Curve, "not a fraction in lowest terms")
    })
}

/// The equation as the statement has it.
fn text(f: &[Rational], h: &[Rational]) -> String {
    let show = |a: &[Rational]| show_polynomial("x", a);
    match show(h).as_str() {
        "0" => format!("y^2 = {}", show(f)),
        "1" => format!("y^2 + y = {}", show(f)),
        h if h.contains([' ', '-']) => format!("y^2 + ({h})*y = {}", show(f)),
        h => format!("y^2 + {h}*y = {}", show(f)),
    }
}

impl Hyperelliptic {
    /// F.
    pub fn branch(&self) -> &[Rational] {
        &self.branch
    }

    /// F modulo p, or zero if it is not p-integral.
    fn branch_modulo(&self, fp: Fp) -> Poly<Fp> {
        let residues: Option<Poly<Fp>> = self.branch.iter().map(|c| fp.residue(c)).collect();
        Polynomials(fp).trim(residues.unwrap_or_default())
    }

    /// Whether the binary form F is square-free modulo p.
    pub fn is_smooth(&self, fp: Fp) -> bool {
        let branch = self.branch_modulo(fp);
        // Each degree that F lacks is a root at infinity, so it may lack one.
        branch.len() >= self.branch_degree && Polynomials(fp).is_square_free(&branch)
    }

    /// #C(F_q). Above each point of the line there are as many points as F has square roots there.
    pub fn count(&self, fp: Fp, fq: &Fq) -> u64 {
        let branch: Vec<u32> = self.branch_modulo(fp).iter().map(|&c| fq.embed(c)).collect();
        let at_infinity = fq.square_roots(coefficient(&branch, self.branch_degree));
        let affine = fq.sum(|x| fq.square_roots(Polynomials(fq).evaluate(&branch, &x)));
        (at_infinity + affine).unsigned_abs()
    }
}

//! The curves y² + h(x)y = f(x).

use super::{Kind, Model};
use crate::algebra::finite_field::Fq;
use crate::algebra::form::Form;
use crate::algebra::ring::{Fp, Rationals, Ring};
use crate::algebra::univariate::{Poly, Polynomials};
use crate::limits::{self, Admit};
use crate::rejection::{Checked, Needed, Rule, each, require};
use crate::syntax::{self, show_polynomial};
use rug::Rational;

pub struct Hyperelliptic {
    /// F = 4f + h², so that (2y + h)² = F.
    pub branch: Poly<Rationals>,
    /// 2g + 2, the degree of F as a binary form.
    degree: usize,
}

pub fn model(f: &[String], h: &[String]) -> Checked<Model> {
    let ring = Polynomials(Rationals);
    let (f, h) = (coefficients("f", f)?, coefficients("h", h)?);
    let branch = ring.add(ring.mul(&ring.integer(4), &f), &ring.mul(&h, &h));
    require!(branch.len() > 5, Curve, "the genus is below 2");
    let weight = branch.len() as u32 / 2;
    limits::GENUS.admit(weight - 1)?;

    // With h cut to degree g + 1, the equation is y² + hy + (h² − F)/4 = 0.
    let low = ring.trim(h.iter().take(weight as usize + 1).cloned().collect());
    let constant = ring.add(ring.mul(&low, &low), &ring.neg(&branch));
    let constant = ring.mul(&constant, &vec![Rational::from((1, 4))]);
    let mut equation = Form::zero(2 * weight);
    for (y, polynomial) in (0..).zip([constant, low, ring.integer(1)]) {
        for (x, c) in (0..).zip(polynomial).filter(|(_, c)| !c.is_zero()) {
            equation.terms.insert([(2 - y) * weight - x, x, y, 0, 0, 0], c);
        }
    }
    Ok(Model {
        genus: weight - 1,
        degree: 2,
        coordinates: vec![("z", 1), ("x", 1), ("y", weight)],
        relations: vec![super::constant(&equation)],
        equations: vec![equation],
        text: vec![text(&f, &h)],
        kind: Kind::Hyperelliptic(Hyperelliptic { branch, degree: 2 * weight as usize }),
    })
}

fn coefficients(key: &str, list: &[String]) -> Checked<Poly<Rationals>> {
    limits::COEFFICIENTS.admit(list.len())?;
    require!(list.last().is_none_or(|c| c != "0"), Curve, "{key} ends in a zero");
    each(&format!("hyperelliptic.{key}"), list, |_, c| {
        syntax::rational(c).needed(Rule::Curve, "not a fraction in lowest terms")
    })
}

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
    /// F modulo p, or zero if it is not p-integral.
    fn branch_modulo(&self, fp: Fp) -> Poly<Fp> {
        let residues: Option<Poly<Fp>> = self.branch.iter().map(|c| fp.residue(c)).collect();
        Polynomials(fp).trim(residues.unwrap_or_default())
    }

    pub fn is_smooth(&self, fp: Fp) -> bool {
        let branch = self.branch_modulo(fp);
        branch.len() >= self.degree && Polynomials(fp).is_square_free(&branch)
    }

    pub fn count(&self, fp: Fp, fq: &Fq) -> u64 {
        let branch: Vec<u32> = self.branch_modulo(fp).iter().map(|&c| fq.embed(c)).collect();
        let at_infinity = fq.square_roots(branch.get(self.degree).copied().unwrap_or(0));
        let ring = Polynomials(fq);
        (at_infinity + fq.sum(|x| fq.square_roots(ring.evaluate(&branch, &x)))).unsigned_abs()
    }
}

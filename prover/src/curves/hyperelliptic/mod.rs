//! The curves y² + h(x)y = f(x), with coordinates (z, x, y).

mod cantor;
mod chart;
mod counting;
mod small_points;

use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::{Rationals, Ring};
use crate::algebra::word::Zn;
use crate::curves::form::Form;
use crate::curves::point::{AlgebraicPoint, BasePoint};
use crate::curves::{Curve, Model};
use crate::flint::discriminant;
use jacert_schema::limits;
use rug::Rational;
use std::rc::Rc;

pub use chart::HyperellipticJacobian;

const LARGEST_GENUS: u32 = limits::GENUS.most as u32;

pub struct Hyperelliptic {
    model: Rc<Model>,
    /// h, cut to degree g + 1.
    h: Poly<Rationals>,
    /// F = 4f + h², so that (2y + h)² = F.
    branch: Poly<Rationals>,
}

/// The sum of the terms c_i·x^i·y^j, each with the power of z that gives it the degree.
fn homogenise<E: Clone + Default + PartialEq>(
    by_power_of_y: &[&[E]],
    weight: u32,
    degree: u32,
) -> Form<E> {
    let mut terms = Vec::new();
    for (y, polynomial) in (0..).zip(by_power_of_y) {
        let present = (0..).zip(*polynomial).filter(|(_, c)| **c != E::default());
        terms.extend(present.map(|(x, c)| ([degree - x - y * weight, x, y, 0, 0, 0], c.clone())));
    }
    terms.sort_by_key(|(m, _)| *m);
    Form { degree, terms }
}

impl Hyperelliptic {
    /// The error says why this is no smooth curve of genus at least 2.
    pub fn new(f: &[Rational], h: &[Rational]) -> Result<Self, String> {
        let ring = Polys(Rationals);
        let (f, h) = (ring.trim(f.to_vec()), ring.trim(h.to_vec()));
        let branch = ring.add_scaled(ring.mul(&h, &h), &4.into(), &f);
        let weight = branch.len() as u32 / 2;
        if weight > LARGEST_GENUS + 1 || f.len().max(h.len()) > limits::COEFFICIENTS.most as usize {
            return Err(format!("the degree is too large: the limit is genus {LARGEST_GENUS}"));
        }
        if branch.len() == 1 {
            return Err(
                "the equation factors into two rational curves: 4f + h^2 is constant".into()
            );
        }
        if branch.is_empty() || discriminant(&Rationals::clear_denominators(&branch)) == 0 {
            return Err("the curve is singular: 4f + h^2 has a repeated root".into());
        }
        if weight < 3 {
            return Err(format!(
                "the curve has genus {}, and the genus must be at least 2",
                weight - 1
            ));
        }
        let h = ring.trim(h.into_iter().take(weight as usize + 1).collect());
        let constant = ring.scaled(ring.sub(&ring.mul(&h, &h), &branch), &(1, 4).into());
        let relation = homogenise(&[&constant, &h, &ring.one()], weight, 2 * weight);
        let equation = relation.map(|c| vec![c.clone()]).primitive().map(|c| c[0].clone());
        let model =
            Model::new(&[("z", 1), ("x", 1), ("y", weight)], vec![equation], vec![relation]);
        Ok(Self { model: Rc::new(model), h, branch })
    }

    /// g + 1, the weight of y.
    fn weight(&self) -> u32 {
        self.model.genus + 1
    }

    /// h and F modulo p.
    fn modulo(&self, fp: Zn) -> Option<[Poly<Zn>; 2]> {
        let reduce = |a: &[Rational]| {
            Some(Polys(fp).trim(a.iter().map(|c| fp.rational(c)).collect::<Option<_>>()?))
        };
        Some([reduce(&self.h)?, reduce(&self.branch)?])
    }
}

impl Curve for Hyperelliptic {
    type Jacobian = HyperellipticJacobian;

    fn model(&self) -> &Rc<Model> {
        &self.model
    }

    fn is_good(&self, p: u64) -> bool {
        let fp = Zn::new(p);
        let smooth = |branch: &Poly<Zn>| {
            branch.len() >= 2 * self.weight() as usize && Polys(fp).is_square_free(branch)
        };
        self.modulo(fp).is_some_and(|[_, branch]| smooth(&branch))
    }

    fn count(&self, p: u64, degree: u32) -> u64 {
        let (fp, terms) = (Zn::new(p), 2 * self.weight() as usize + 1);
        let [_, branch] = self.modulo(fp).unwrap_or_default();
        let at_infinity = match branch.get(terms - 1) {
            None => 1,
            Some(top) => 2 * u64::from(degree.is_multiple_of(2) || fp.pow(top, p / 2) == 1),
        };
        at_infinity + counting::affine_points(p, degree, &branch, terms)
    }

    fn counting_cost(&self, q: u64) -> u64 {
        q / 150
    }

    fn jacobian(&self, p: u64) -> Option<HyperellipticJacobian> {
        let [h, branch] = self.modulo(Zn::new(p))?;
        HyperellipticJacobian::new(Zn::new(p), self.model.genus, h, &branch)
    }

    fn base_points(&self, suits: &dyn Fn(&BasePoint) -> bool) -> Vec<BasePoint> {
        small_points::base_points(self, suits)
    }

    fn branch(&self) -> Option<&[Rational]> {
        Some(&self.branch)
    }

    fn branch_points(&self) -> Vec<BasePoint> {
        small_points::branch_points(self)
    }

    fn evident_two_torsion(&self) -> Vec<AlgebraicPoint> {
        small_points::two_torsion(self)
    }
}

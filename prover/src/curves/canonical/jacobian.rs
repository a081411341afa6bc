//! J(F_p) for a canonical curve: ideals for the group law, and forms for everything else.

use super::expansions::{Expansions, LARGEST_DEGREE};
use super::ideals::{Ideal, Ideals};
use super::points::Chart;
use crate::algebra::finite_field::Fq;
use crate::algebra::group::Group;
use crate::algebra::linear::{Echelon, solve, transpose};
use crate::algebra::poly::Polys;
use crate::algebra::ring::Ring;
use crate::algebra::word::Zn;
use crate::control::Searched;
use crate::curves::form::{self, Form, Monomials};
use crate::curves::graded::Graded;
use crate::curves::{Jacobian, Model, Mumford};
use fastrand::Rng;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// Points are collected over each field until there are this many.
const POINTS: usize = 24;
/// Extension fields are searched only when that takes at most this many steps for each fibre.
const FIBRE_STEPS: u64 = 30_000;

/// An affine point over F_q, with its point of J once that is needed.
struct ClosedPoint {
    degree: u32,
    coordinates: Vec<u32>,
    class: OnceCell<Option<Ideal>>,
}

pub struct CanonicalJacobian {
    graded: Graded<Zn>,
    expansions: Expansions,
    ideals: Ideals,
    hyperplane: OnceCell<Ideal>,
    rational: Vec<ClosedPoint>,
    /// Points over extension fields, for when the rational ones are too few to generate the group.
    further: OnceCell<Vec<ClosedPoint>>,
    /// The state of a random walk.
    walk: RefCell<Ideal>,
}

fn collect(model: &Model, p: u64, degree: u32) -> Vec<ClosedPoint> {
    let fq = Fq::get(p, degree);
    let mut chart = Chart::new(model, &fq, 0);
    let fibres = fq.orbits().iter().flat_map(|&(t, _)| chart.above(t));
    fibres
        .take(POINTS)
        .map(|coordinates| ClosedPoint { degree, coordinates, class: OnceCell::new() })
        .collect()
}

/// The coordinates of a rational point, after the first.
fn residues(p: u64, point: &ClosedPoint) -> Vec<u64> {
    let fq = Fq::get(p, 1);
    point.coordinates[1..].iter().map(|&c| fq.trace(c)).collect()
}

impl CanonicalJacobian {
    /// None if the curve has no affine point at which t is a local parameter.
    pub fn new(model: &Rc<Model>, p: u64) -> Option<Self> {
        let fp = Zn::new(p);
        let (graded, rational) = (Graded::new(&fp, model)?, collect(model, p, 1));
        let expansions =
            rational.iter().find_map(|point| Expansions::at(model, fp, &residues(p, point)))?;
        let ideals = expansions.ideals()?;
        let (hyperplane, further) = Default::default();
        Some(Self {
            graded,
            expansions,
            walk: RefCell::new(ideals.zero()),
            ideals,
            hyperplane,
            rational,
            further,
        })
    }

    fn p(&self) -> u64 {
        self.graded.ring.modulus()
    }

    /// The degree of D and the point for m·H − D, from forms that span all those of degree m through D.
    fn complement(
        &self,
        m: u32,
        forms: impl IntoIterator<Item = Vec<u64>>,
    ) -> Option<(u32, Ideal)> {
        let sections = self.expansions.by_poles(m, forms);
        let zeros = self.graded.dimension(m) - sections.len();
        if m < self.graded.model.cutting_degree(zeros as u32) {
            return None;
        }
        // An ideal does not see the part of D at O.
        let at_origin = self.expansions.length(m) - 1 - sections.last()?.pole;
        Some((zeros as u32, self.ideals.opposite(&sections, zeros - at_origin)?))
    }

    fn class<'a>(&self, point: &'a ClosedPoint) -> Option<&'a Ideal> {
        let class = || {
            let (fp, fq) = (self.graded.ring, &*Fq::get(self.p(), point.degree));
            let m = self.graded.model.cutting_degree(point.degree);
            let mut values = Monomials::at(&fq, point.coordinates.clone());
            let values: Vec<u32> =
                self.graded.standard(m).iter().map(|m| *values.value(m)).collect();
            // The powers of the field's generator are a basis, so these traces vanish only at zero.
            let rows = (1..=point.degree)
                .map(|c| values.iter().map(|v| fq.trace(fq.mul(v, &c))).collect());
            let (kernel, basis) =
                (Echelon::span(&fp, values.len(), rows).kernel(), self.expansions.all(m));
            let (_, rest) =
                self.complement(m, kernel.iter().map(|v| self.graded.combine(v, &basis)))?;
            Some(self.sub(&self.mul(&self.hyperplane(), m.into()), &rest))
        };
        point.class.get_or_init(class).as_ref()
    }

    fn further(&self) -> &[ClosedPoint] {
        let (model, p) = (&self.graded.model, self.p());
        let cheap = |&degree: &u32| p < 30 && p.pow(degree * (model.genus - 2)) <= FIBRE_STEPS;
        self.further.get_or_init(|| {
            (2..=3).filter(cheap).flat_map(|degree| collect(model, p, degree)).collect()
        })
    }
}

impl Group for CanonicalJacobian {
    type El = Ideal;

    fn zero(&self) -> Ideal {
        self.ideals.zero()
    }
    fn neg(&self, a: &Ideal) -> Ideal {
        self.ideals.neg(a)
    }
    fn add(&self, a: &Ideal, b: &Ideal) -> Ideal {
        self.ideals.add(a, b)
    }
}

impl Jacobian for CanonicalJacobian {
    fn random(&self, rng: &mut Rng) -> Ideal {
        let points: Vec<&ClosedPoint> = self.rational.iter().chain(self.further()).collect();
        let mut walk = self.walk.borrow_mut();
        for _ in 0..2 {
            if let Some(step) = self.class(points[rng.usize(..points.len())]) {
                *walk = self.add(&walk, step);
            }
        }
        walk.clone()
    }

    fn import(&self, pair: &[Form<u64>; 2], zeros: u32) -> Option<Ideal> {
        let model = &self.graded.model;
        let m = model.pair_degree(pair[0].degree + pair[1].degree, zeros);
        if m > LARGEST_DEGREE {
            return None;
        }
        let series = pair.each_ref().map(|f| self.expansions.form(f));
        let forms = series
            .iter()
            .zip(pair)
            .flat_map(|(series, f)| self.expansions.multiples(series, m - f.degree));
        let (_, rest) = self.complement(m, forms).filter(|(found, _)| *found == zeros)?;
        Some(self.sub(&self.mul(&self.hyperplane(), (m - zeros / model.degree).into()), &rest))
    }

    fn export(&self, a: &Ideal) -> Searched<[Form<u64>; 2]> {
        // a + H is the ideal's divisor, filled up to degree δ with O.
        let (graded, model) = (&self.graded, &self.graded.model);
        let ideal = self.add(a, &self.hyperplane());
        let order = model.degree as usize - ideal.degree();
        let m = Expansions::exchange_degree(model);
        let length = self.expansions.length(m);
        let rows = self.expansions.vanishing(&self.ideals, &ideal).into_sorted().into_iter();
        let through = Echelon::span(
            &graded.ring,
            length,
            rows.filter(|(pivot, _)| *pivot >= order).map(|(_, row)| row),
        );
        let remainders: Vec<Vec<u64>> =
            self.expansions.basis(m, length).into_iter().map(|f| through.reduce(f)).collect();
        let conditions =
            Echelon::span(&graded.ring, remainders.len(), transpose(&remainders, length));
        let divisor =
            graded.lower((m, conditions.rows()), model.degree, model.cutting_degree(model.degree));
        Ok(graded.pair(&divisor)?.forms.map(|s| graded.form(&s)))
    }

    fn hyperplane(&self) -> Ideal {
        let multiple = |m: u32| {
            self.complement(m, self.expansions.all(m)).expect("forms have no common zero").1
        };
        self.hyperplane.get_or_init(|| self.sub(&multiple(3), &multiple(2))).clone()
    }

    fn affine_point(&self, rng: &mut Rng) -> Option<(Mumford, Ideal)> {
        let point = &self.rational[rng.usize(..self.rational.len())];
        let (ring, values) = (Polys(self.graded.ring), residues(self.p(), point));
        let coordinates = values[1..].iter().map(|&c| ring.constant(c)).collect();
        Some((
            Mumford { u: vec![ring.0.neg(&values[0]), 1], coordinates },
            self.class(point)?.clone(),
        ))
    }

    fn mumford(&self, a: &Ideal) -> Option<Mumford> {
        let (model, ring) = (&self.graded.model, Polys(self.graded.ring));
        if a.degree() != model.genus as usize {
            return None;
        }
        let (m, through) =
            (Expansions::exchange_degree(model), self.expansions.vanishing(&self.ideals, a));
        // An affine monomial as a function on the divisor.
        let value = |coordinate: usize, e: u32| {
            let monomial = form::times(&form::power(0, m - e), &form::power(coordinate, e));
            through.reduce(self.expansions.monomial(&monomial, self.expansions.length(m)))
        };
        let powers: Vec<Vec<u64>> = (0..model.genus).map(|e| value(1, e)).collect();
        let targets: Vec<Vec<u64>> =
            (2..model.names.len()).map(|i| value(i, 1)).chain([value(1, model.genus)]).collect();
        let mut coordinates = solve(&ring.0, &powers, &targets)?;
        let u = [ring.neg(&coordinates.pop()?), vec![1]].concat();
        Some(Mumford { u, coordinates: coordinates.into_iter().map(|c| ring.trim(c)).collect() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curves::Curve;
    use crate::curves::canonical::Canonical;

    #[test]
    fn points_survive_the_passage_to_forms_and_both_sums_agree() {
        let curves: [&[&str]; 3] = [
            &["2*x^4+x^2*y^2-2*x^2*z^2-x*y^2*z+y^4-y^2*z^2-z^4"],
            &["x*w-y*z+z*w", "x^2*z-x*z^2-y^3+y^2*w-3*y*w^2+z^3+3*w^3"],
            &["x1*x3-x2^2+x2*x5-x3*x4-x5^2", "x1*x4-x2*x3-x3*x5", "x1*x5-x2*x4-x3^2"],
        ];
        for equations in curves {
            let equations: Vec<String> = equations.iter().map(|&text| text.into()).collect();
            let curve = Canonical::read(&equations).unwrap();
            for p in [19, 31] {
                let (jacobian, mut rng) = (curve.jacobian(p).unwrap(), Rng::with_seed(p));
                let points: Vec<Ideal> = (0..10).map(|_| jacobian.random(&mut rng)).collect();
                let mut coprime = 0;
                for a in &points {
                    assert_eq!(jacobian.add(a, &jacobian.neg(a)), jacobian.zero());
                    let pair = jacobian.export(a).unwrap();
                    assert_eq!(jacobian.import(&pair, curve.model.degree).as_ref(), Some(a));
                    coprime += points.iter().filter(|b| jacobian.ideals.compare_sums(a, b)).count();
                }
                assert!(coprime > 30, "{coprime}");
            }
        }
    }
}

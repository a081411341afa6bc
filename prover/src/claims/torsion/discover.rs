//! Lifting an unexplained point, recognising it, and adding it to what is known.

use super::conjugates::compare;
use super::effort::field_degree;
use super::view::Coordinates;
use super::{Known, Search};
use crate::algebra::group::{Cyclics, Group, part};
use crate::algebra::word::Zn;
use crate::curves::Curve;
use crate::curves::point::AlgebraicPoint;
use crate::flint::simple_roots;
use crate::jacobian::exact::{self, assemble};
use crate::jacobian::lift::{Choice, Extracted, Lift, Place};
use crate::jacobian::subgroup::Subgroup;
use crate::number_field::{NumberField, embed_all, recognise, recognise_in};

/// Below this precision only base points are used. Rational points, which must share a field, show by then.
const QUADRATIC_BITS: u32 = 1200;

/// How far the work on one point of J(F_p) has come.
pub enum Attempt {
    /// It was not recognised at the lift's precision.
    Open(Lift),
    /// More precision would not help.
    Closed,
}

pub enum Outcome {
    Found,
    Unrecognised,
    Unusable,
}

impl<C: Curve> Search<'_, C> {
    /// Lifts a point of the ell-part of J(F_p) until it is recognised or has this many bits.
    pub(super) fn attempt(&mut self, ell: u64, p: u64, x: &Coordinates, bits: u32) -> Outcome {
        let key = (ell, p, x.clone());
        let mut previous = match self.attempts.insert(key.clone(), Attempt::Closed) {
            Some(Attempt::Closed) => return Outcome::Unusable,
            Some(Attempt::Open(lift)) => Some(lift),
            None => None,
        };
        loop {
            if let Some(lift) = previous.take_if(|lift| lift.bits() >= bits) {
                self.attempts.insert(key, Attempt::Open(lift));
                return Outcome::Unrecognised;
            }
            if self.control.has_stopped() {
                return Outcome::Unusable;
            }
            let lift = match previous {
                Some(mut lift) => lift.double().map(|()| lift),
                None => self.lift(ell, p, x),
            };
            let Some(lift) = lift else { return Outcome::Unusable };
            let mut place = None;
            let extracted = lift.extract(|| place.insert(self.base_point(p)).map(Choice::Through));
            // A base point of high degree multiplies the degree that must be recognised.
            let costly = self.curve.model().degree == 4
                && place.is_some_and(|place| place.is_none_or(|(base, _)| base.field.degree() > 2));
            if matches!(place, Some(None)) && !costly {
                return Outcome::Unusable;
            }
            let quadratic = || {
                (costly && lift.bits() >= QUADRATIC_BITS).then_some(())?;
                self.recognise(&lift.extract(|| Some(Choice::Quadratic))?, None, lift.bits())
            };
            if let Some(point) = extracted
                .and_then(|forms| self.recognise(&forms, place.flatten(), lift.bits()))
                .or_else(quadratic)
            {
                return if self.learn(ell, p, x, point).is_some() {
                    Outcome::Found
                } else {
                    Outcome::Unusable
                };
            }
            previous = Some(lift);
        }
    }

    fn lift(&self, ell: u64, p: u64, x: &Coordinates) -> Option<Lift> {
        let reduction = &self.reductions[&p];
        let (jacobian, subgroup) = (reduction.jacobian(self.curve)?, reduction.subgroup(ell));
        let order = Cyclics(subgroup.orders()).order_of(x);
        Lift::new(self.curve.model(), &*jacobian, p, &subgroup.point(&*jacobian, x), order)
    }

    /// The field, other than Q, of the generators' divisors. They share one so that they can be added.
    fn generators_field(&self) -> Option<&NumberField> {
        self.generators.iter().map(|g| &g.point.field).find(|field| field.degree() > 1)
    }

    /// The best base point that lies in C(Z_p).
    fn base_point(&self, p: u64) -> Option<Place<'_>> {
        let bases = self.base_points();
        let shared = bases.iter().filter(|base| Some(&base.field) == self.generators_field());
        let mut places = shared.chain(bases).flat_map(|base| {
            simple_roots(base.field.polynomial(), p).into_iter().map(move |root| (base, root))
        });
        places.find(|(base, root)| {
            let point = embed_all(&Zn::new(p), &base.coordinates, root);
            point.is_some_and(|point| point.iter().any(|&c| c != 0))
        })
    }

    /// The lifted point over Q, or else over the base point's field, or else over any small field.
    fn recognise(
        &self,
        extracted: &Extracted,
        place: Option<Place>,
        bits: u32,
    ) -> Option<AlgebraicPoint> {
        let x = &extracted.coefficients;
        let within =
            |field: &NumberField, root: u64| Some((field.clone(), recognise_in(field, root, x)?));
        let (field, values) = within(&NumberField::rationals(), 0)
            .or_else(|| {
                place
                    .filter(|(base, _)| base.field.degree() > 1)
                    .and_then(|(base, root)| within(&base.field, root))
            })
            .or_else(|| {
                let degree = field_degree(bits, self.curve.model().height());
                recognise(x, degree).map(|found| (found.field, found.values))
            })?;
        let point = AlgebraicPoint {
            field,
            pair: assemble(&extracted.shapes, values).try_into().ok()?,
            zeros: extracted.zeros,
        };
        exact::is_divisor(self.curve.model(), &point).then_some(point)
    }

    /// Records the point that x lifts to.
    fn learn(&mut self, ell: u64, p: u64, x: &Coordinates, point: AlgebraicPoint) -> Option<()> {
        let view = self.views.get(&(ell, p))?.as_ref()?;
        let group = &view.group;
        if point.field.degree() > 1 {
            if !compare(self.curve, &point, |_, _| true, self.control)?.rational {
                // The same point can turn up again at a prime where its forms do not reduce well.
                self.irrational.iter().all(|known| known.point.pair != point.pair).then_some(())?;
                self.irrational.push(Known { point, order: group.order_of(x) });
                return Some(());
            }
            self.generators_field().is_none_or(|field| *field == point.field).then_some(())?;
        }
        // Merged generators are final.
        self.generators_at(ell).all(|(_, g)| g.order == part(g.order, ell)).then_some(())?;
        // Find a basis of the larger group modulo p, and form the same combinations over the field.
        let mut larger = Subgroup::trivial(ell);
        for y in view.generators.iter().map(|image| &image.coordinates).chain([x]) {
            larger.insert(group, y.clone());
        }
        let mut generators: Vec<Known> =
            self.generators.iter().filter(|g| g.order % ell != 0).cloned().collect();
        for b in larger.basis() {
            let (c, rest) = (0..ell).find_map(|c| {
                Some((c, view.subgroup.get(&group.sub(&b.point, &group.mul(x, c)))?))
            })?;
            let old = self.generators_at(ell).map(|(_, g)| &g.point).zip(rest.iter().copied());
            let terms: Vec<(&AlgebraicPoint, u64)> =
                old.chain([(&point, c)]).filter(|&(_, c)| c > 0).collect();
            generators.push(Known {
                point: exact::sum(self.curve.model(), &terms, self.anchors())?,
                order: b.order,
            });
        }
        self.set_generators(generators);
        Some(())
    }
}

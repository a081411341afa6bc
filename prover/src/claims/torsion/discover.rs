//! Lifting an unexplained point, recognising it, and adding it to what is known.

use super::conjugates::compare;
use super::effort::field_degree;
use super::view::Coordinates;
use super::{Known, Search};
use crate::algebra::group::{Cyclics, Group, part};
use crate::algebra::word::Zn;
use crate::control::{Needed, Searched, Stop, ensure, lucky};
use crate::curves::Curve;
use crate::curves::point::AlgebraicPoint;
use crate::flint::simple_roots;
use crate::jacobian::exact::{self, assemble};
use crate::jacobian::lift::{Choice, Extracted, Lift, Place};
use crate::jacobian::subgroup::Subgroup;
use crate::number_field::{NumberField, embed_all, recognise, recognise_in};

/// Below this precision only base points are used. Rational points, which must share a field, show by then.
const QUADRATIC_BITS: u32 = 1200;
const KNOWN: Stop = Stop::Unlucky("a known point does not reduce well at the prime");
const NO_BASE: Stop = Stop::Unlucky("no base point of the curve is defined over Z_p");

/// How far the work on one point of J(F_p) has come.
pub enum Attempt {
    /// It was not recognised at the lift's precision.
    Open(Lift),
    /// More precision would not help, for this reason.
    Closed(Stop),
}

pub enum Outcome {
    Found,
    Unrecognised,
}

impl<C: Curve> Search<'_, C> {
    /// Lifts a point of the ell-part of J(F_p) until it is recognised or has this many bits.
    pub(super) fn attempt(
        &mut self,
        ell: u64,
        p: u64,
        x: &Coordinates,
        bits: u32,
    ) -> Searched<Outcome> {
        let key = (ell, p, x.clone());
        let result = match self.attempts.remove(&key) {
            Some(Attempt::Closed(stop)) => Err(stop),
            Some(Attempt::Open(lift)) => self.refine(ell, p, x, bits, Some(lift)),
            None => self.refine(ell, p, x, bits, None),
        };
        let (attempt, outcome) = match result {
            Ok(Some(lift)) => (Attempt::Open(lift), Ok(Outcome::Unrecognised)),
            Ok(None) => (Attempt::Closed(KNOWN), Ok(Outcome::Found)),
            Err(stop) => (Attempt::Closed(stop), Err(stop)),
        };
        self.attempts.insert(key, attempt);
        outcome
    }

    /// Doubles the precision of a lift, and returns it unless its point has been learnt.
    fn refine(
        &mut self,
        ell: u64,
        p: u64,
        x: &Coordinates,
        bits: u32,
        mut previous: Option<Lift>,
    ) -> Searched<Option<Lift>> {
        while previous.as_ref().is_none_or(|lift| lift.bits() < bits) {
            self.control.proceed()?;
            let lift = match previous {
                Some(mut lift) => lift.double().map(|()| lift),
                None => self.lift(ell, p, x),
            }?;
            self.tell_lift(ell, p, bits);
            let mut place = None;
            let extracted = lift
                .extract(|| place.insert(self.base_point(p)).map(Choice::Through).ok_or(NO_BASE));
            // A base point of high degree multiplies the degree that must be recognised.
            let costly = self.curve.model().degree == 4
                && place.is_some_and(|place| place.is_none_or(|(base, _)| base.field.degree() > 2));
            ensure(costly || !matches!(place, Some(None)), NO_BASE)?;
            let mut point =
                extracted.and_then(|forms| self.recognise(&forms, place.flatten(), lift.bits()));
            if point.is_err() && costly && lift.bits() >= QUADRATIC_BITS {
                let extracted = lift.extract(|| Ok(Choice::Quadratic));
                point = extracted.and_then(|forms| self.recognise(&forms, None, lift.bits()));
            }
            if let Some(point) = lucky(point)? {
                self.learn(ell, p, x, point)?;
                return Ok(None);
            }
            previous = Some(lift);
        }
        Ok(previous)
    }

    fn lift(&self, ell: u64, p: u64, x: &Coordinates) -> Searched<Lift> {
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
    ) -> Searched<AlgebraicPoint> {
        let x = &extracted.coefficients;
        let within =
            |field: &NumberField, root: u64| Ok((field.clone(), recognise_in(field, root, x)?));
        let (field, values) = within(&NumberField::rationals(), 0)
            .or_else(|stop: Stop| match place {
                Some((base, root)) if base.field.degree() > 1 => within(&base.field, root),
                _ => Err(stop),
            })
            .or_else(|_| {
                let degree = field_degree(bits, self.curve.model().height());
                recognise(x, degree).map(|found| (found.field, found.values))
            })?;
        let point = AlgebraicPoint {
            field,
            pair: assemble(&extracted.shapes, values)
                .try_into()
                .map_err(|_| Stop::Bug("a divisor does not have two forms"))?,
            zeros: extracted.zeros,
        };
        ensure(
            exact::is_divisor(self.curve.model(), &point),
            Stop::Unlucky("the coordinates of a point were recognised wrongly"),
        )?;
        Ok(point)
    }

    /// Records the point that x lifts to.
    fn learn(&mut self, ell: u64, p: u64, x: &Coordinates, point: AlgebraicPoint) -> Searched<()> {
        let view = self.views.get(&(ell, p)).and_then(|view| view.as_ref().ok());
        let view = view.or_bug("a point was lifted at a prime that is of no use")?;
        let group = &view.group;
        if point.field.degree() > 1 {
            if !compare(self.curve, &point, |_, _| true, self.control)?.rational {
                // The same point can turn up again at a prime where its forms do not reduce well.
                ensure(self.irrational.iter().all(|known| known.point.pair != point.pair), KNOWN)?;
                self.irrational.push(Known { point, order: group.order_of(x) });
                return Ok(());
            }
            ensure(
                self.generators_field().is_none_or(|field| *field == point.field),
                Stop::Unlucky("the divisors of two rational points lie over different fields"),
            )?;
        }
        // Merged generators are final.
        ensure(
            self.generators_at(ell).all(|(_, g)| g.order == part(g.order, ell)),
            Stop::Unlucky("a rational point was found after the generators were merged"),
        )?;
        // Find a basis of the larger group modulo p, and form the same combinations over the field.
        let mut larger = Subgroup::trivial(ell);
        for y in view.generators.iter().map(|image| &image.coordinates).chain([x]) {
            larger.insert(group, y.clone());
        }
        let mut generators: Vec<Known> =
            self.generators.iter().filter(|g| g.order % ell != 0).cloned().collect();
        for b in larger.basis() {
            let (c, rest) = (0..ell)
                .find_map(|c| Some((c, view.subgroup.get(&group.sub(&b.point, &group.mul(x, c)))?)))
                .or_bug("a generator is no combination of the known points")?;
            let old = self.generators_at(ell).map(|(_, g)| &g.point).zip(rest.iter().copied());
            let terms: Vec<(&AlgebraicPoint, u64)> =
                old.chain([(&point, c)]).filter(|&(_, c)| c > 0).collect();
            generators.push(Known {
                point: exact::sum(self.curve.model(), &terms, self.anchors())?,
                order: b.order,
            });
        }
        self.set_generators(generators);
        Ok(())
    }
}

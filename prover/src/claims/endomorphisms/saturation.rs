//! Points of small order over finite fields, on which the ring acts faithfully modulo that order.

use super::algebra::Algebra;
use super::base::Base;
use super::correspondence::Correspondence;
use super::fibre::cut;
use super::write::by_name;
use crate::algebra::group::{Group, part};
use crate::algebra::linear::{Echelon, transpose};
use crate::algebra::ring::Ring;
use crate::algebra::word::Zn;
use crate::control::{Controller, Needed, Searched, Stop, ensure, lucky};
use crate::curves::graded::Graded;
use crate::curves::{Curve, Jacobian, good_primes};
use crate::flint::simple_roots;
use crate::jacobian::order::{Reduction, is_within_reach};
use crate::jacobian::subgroup::Subgroup;
use fastrand::Rng;
use jacert_schema::limits;
use jacert_schema::{self as schema, Natural};

/// The work at one prime ends after ell times this many points that show nothing new. A point in a short
/// cyclic factor is rare beside a long one, so this grows from one prime to the next.
const PATIENCE: std::ops::Range<u64> = 4..128;
const NOTHING_NEW: Stop = Stop::Unlucky("the points that were tried show nothing new of the ring");

/// A point of order ell, and its images under the ring's basis.
struct Test<J: Group> {
    points: [[u32; 3]; 2],
    multiple: u64,
    images: Vec<J::El>,
}

/// The ring's action at one place.
struct Place<'a, J> {
    jacobian: &'a J,
    order: u64,
    graded: Graded<Zn>,
    root: u64,
    divisors: &'a [Correspondence],
}

impl<J: Jacobian> Place<'_, J> {
    /// The class of a correspondence's fibre above a point, up to a constant.
    fn image(&self, divisor: &Correspondence, point: &[u64]) -> Searched<J::El> {
        let (graded, model) = (&self.graded, &self.graded.model);
        let (forms, g) = (divisor.fibre(graded, self.root, point, 1), model.genus);
        let pair = graded.pair(&cut(graded, &forms, model.cutting_degree(g))?)?;
        self.jacobian
            .import(&pair.forms.map(|s| graded.form(&s)), g)
            .or_unlucky("a fibre of a correspondence does not reduce well")
    }

    /// One try for a test from two random points, whose point is not among those tried.
    fn test(&self, ell: u64, tried: &mut Subgroup<J>, rng: &mut Rng) -> Searched<Test<J>> {
        let (jacobian, fp) = (self.jacobian, self.graded.ring);
        let [first, second] = [0, 1].map(|_| (0..20).find_map(|_| jacobian.affine_point(rng)));
        let ((first, x), (second, y)) = first.zip(second).ok_or(NOTHING_NEW)?;
        let mut multiple = self.order / part(self.order, ell);
        let mut point = Some(jacobian.mul(&jacobian.sub(&x, &y), multiple))
            .filter(|point| *point != jacobian.zero())
            .ok_or(NOTHING_NEW)?;
        while let Some(next) =
            Some(jacobian.mul(&point, ell)).filter(|next| *next != jacobian.zero())
        {
            (point, multiple) = (next, multiple * ell);
        }
        ensure(tried.logarithm(jacobian, &point).is_none(), NOTHING_NEW)?;
        let points = [first, second]
            .map(|p| [1, fp.neg(&p.u[0]), p.coordinates[0].first().copied().unwrap_or(0)]);
        let image = |d: &Correspondence| {
            Ok(jacobian.mul(
                &jacobian.sub(&self.image(d, &points[0])?, &self.image(d, &points[1])?),
                multiple,
            ))
        };
        let images: Vec<J::El> = [Ok(point)]
            .into_iter()
            .chain(self.divisors.iter().map(image))
            .collect::<Searched<_>>()?;
        tried.insert(jacobian, images[0].clone());
        Ok(Test {
            points: points.map(|point| by_name(&self.graded.model, &point).map(|c| c as u32)),
            multiple,
            images,
        })
    }

    /// The span of some points of order ell.
    fn span<'t>(&self, ell: u64, points: impl Iterator<Item = &'t J::El>) -> Subgroup<J>
    where
        J::El: 't,
    {
        let mut subgroup = Subgroup::trivial(ell);
        points.for_each(|point| subgroup.insert(self.jacobian, point.clone()));
        subgroup
    }

    fn logarithms(&self, subgroup: &Subgroup<J>, test: &Test<J>) -> Searched<Vec<Vec<u64>>> {
        test.images
            .iter()
            .map(|image| {
                subgroup
                    .logarithm(self.jacobian, image)
                    .or_unlucky("the image of a point does not have its order")
            })
            .collect()
    }

    /// The tests here that add to the linear forms known on the ring modulo ell.
    fn action(&self, ell: u64, patience: u64, known: &mut Echelon<Zn>) -> Searched<schema::Action> {
        let p = self.graded.ring.modulus();
        let (mut rng, mut idle, mut tests, mut forms) =
            (Rng::with_seed(p), 0, Vec::new(), known.clone());
        let mut tried = Subgroup::trivial(ell);
        while idle < patience * ell && forms.nullity() > 0 && tried.order() < part(self.order, ell)
        {
            idle += 1;
            let Ok(test) = self.test(ell, &mut tried, &mut rng) else { continue };
            let (subgroup, rank) = (self.span(ell, test.images.iter()), forms.rank());
            transpose(&self.logarithms(&subgroup, &test)?, subgroup.basis().len())
                .for_each(|form| forms.insert(form));
            if forms.rank() > rank {
                tests.push(test);
                idle = 0;
            }
        }
        ensure(!tests.is_empty(), NOTHING_NEW)?;
        let subgroup = self.span(ell, tests.iter().flat_map(|test| &test.images));
        let point = |point: &J::El| {
            Ok(schema::BasisPoint {
                order: Natural(ell),
                divisor: self
                    .jacobian
                    .export(point)?
                    .map(|f| f.lift().text(&self.graded.model.names)),
            })
        };
        let write = |test: &Test<J>| {
            let images = self
                .logarithms(&subgroup, test)?
                .iter()
                .map(|image| image.iter().map(|&c| c as u32).collect())
                .collect();
            Ok(schema::ActionTest { points: test.points, multiple: Natural(test.multiple), images })
        };
        let basis = subgroup.basis().iter().map(|b| point(&b.point)).collect::<Searched<_>>()?;
        let tests = tests.iter().map(write).collect::<Searched<_>>()?;
        *known = forms;
        Ok(schema::Action {
            ell: ell as u32,
            prime: p as u32,
            root: self.root as u32,
            basis,
            tests,
        })
    }
}

/// The witnesses of the checker's rule `saturation`.
pub fn actions<C: Curve>(
    curve: &C,
    algebra: &Algebra,
    (base, divisors): (&Base, &[Correspondence]),
    control: &Controller,
) -> Searched<Vec<schema::Action>> {
    let (model, traces) = (curve.model(), algebra.trace_form());
    let forms = |ell: u64| {
        let rows = (0..traces.rows())
            .map(|i| traces.row(i).iter().map(|c| Zn::new(ell).integer(c)).collect());
        (ell, Echelon::span(&Zn::new(ell), traces.rows(), rows))
    };
    let (mut open, mut actions): (Vec<(u64, Echelon<Zn>)>, _) =
        (algebra.index_primes()?.into_iter().map(forms).collect(), Vec::new());
    let mut primes = good_primes(curve).take_while(|&p| is_within_reach(model.genus, p));
    for (ell, _) in &open {
        control.stage(format_args!("endomorphisms: showing that the ring is saturated at {ell}"));
    }
    let mut patience = PATIENCE.start;
    while !open.is_empty() {
        control.proceed()?;
        let p = primes.next().ok_or(Stop::at(limits::COUNTED_FIELD))?;
        let roots = simple_roots(base.point.field.polynomial(), p);
        if roots.is_empty() {
            continue;
        }
        let Some(reduction) = lucky(Reduction::new(curve, p, control))? else {
            continue;
        };
        for (ell, known) in open.iter_mut().filter(|(ell, _)| reduction.order % ell == 0) {
            let (Ok(jacobian), Some(graded)) =
                (reduction.jacobian(curve), Graded::new(&Zn::new(p), model))
            else {
                continue;
            };
            let mut place =
                Place { jacobian: &*jacobian, order: reduction.order, graded, root: 0, divisors };
            // Other places see the same points through conjugates of the ring.
            for &root in &roots {
                place.root = root;
                let Ok(action) = place.action(*ell, patience, known) else { break };
                actions.push(action);
            }
        }
        patience = PATIENCE.end.min(patience + patience / 4);
        open.retain(|(_, known)| known.nullity() > 0);
    }
    Ok(actions)
}

//! Choosing, from all that the search has seen, a small proof.

use super::conjugates::compare;
use super::effort::Effort;
use super::view::{Class, Image, View};
use super::{Known, Search};
use crate::algebra::group::{gcd, part};
use crate::algebra::word::Zn;
use crate::claims::Proved;
use crate::control::{Controller, Needed, Searched, Stop, ensure};
use crate::curves::form::IntegralForm;
use crate::curves::graded::Graded;
use crate::curves::point::AlgebraicPoint;
use crate::curves::{Curve, Jacobian, good_primes};
use crate::jacobian::exact;
use jacert_schema::limits;
use jacert_schema::{self as schema, Natural};
use std::collections::{BTreeMap, BTreeSet};

const OPEN: Stop = Stop::Bug("a class that was closed is open again");

/// The proof as it is put together.
#[derive(Clone, Default)]
struct Draft {
    exclusions: Vec<schema::Exclusion>,
    irrational: Vec<schema::TorsionPoint>,
    /// For each of those, its position in the search's list.
    sources: Vec<usize>,
}

impl<C: Curve> Search<'_, C> {
    /// The claim and its proof, after a search that ended in this way at this level.
    pub(super) fn certificate(
        mut self,
        effort: Effort,
        ending: Searched<()>,
    ) -> Searched<Proved<schema::TorsionClaim, schema::TorsionProof>> {
        let mut stop = ending.err();
        if self.reductions.is_empty() {
            return Err(stop.unwrap_or(Stop::Bug("the search ended with no prime")));
        }
        self.tell_stage(format_args!("writing the proof"));
        let (mut draft, mut bound) = (Draft::default(), self.bound());
        for ell in self.room() {
            if !self.open_classes(ell, effort).is_empty() {
                continue;
            }
            match self.exclude(ell, draft.clone()) {
                Ok(longer) => {
                    draft = longer;
                    bound = bound / part(bound, ell) * part(self.known_order(), ell);
                }
                Err(failure) => stop = Some(stop.map_or(failure, |stop| stop.or(failure))),
            }
        }
        let claim = schema::TorsionClaim {
            invariants: self.generators.iter().map(|g| Natural(g.order)).collect(),
            order_divides: (bound != self.known_order()).then_some(Natural(bound)),
        };
        // A partial claim needs its generators too, so their proofs are never interrupted.
        let proof = self.proof(&self.generators, draft, bound, &Controller::new())?;
        self.tell_bound(bound);
        let stop = claim.is_partial().then(|| stop.unwrap_or(OPEN));
        Ok(Proved { claim, proof, stop })
    }

    /// The partial claim that these generators and the orders of the reductions prove, with no exclusion.
    pub(super) fn bounds(
        &self,
        generators: &[Known],
        control: &Controller,
    ) -> Searched<(schema::TorsionClaim, schema::TorsionProof)> {
        let claim = schema::TorsionClaim {
            invariants: generators.iter().map(|g| Natural(g.order)).collect(),
            order_divides: Some(Natural(self.bound())),
        };
        Ok((claim, self.proof(generators, Draft::default(), self.bound(), control)?))
    }

    fn proof(
        &self,
        generators: &[Known],
        draft: Draft,
        bound: u64,
        control: &Controller,
    ) -> Searched<schema::TorsionProof> {
        let points = generators.iter().map(|g| self.torsion_point(g, true, control));
        Ok(schema::TorsionProof {
            generators: points.collect::<Searched<_>>()?,
            independence: if generators.is_empty() {
                None
            } else {
                Some(self.independence(generators)?)
            },
            reductions: self.chosen_reductions(&draft.exclusions, bound)?,
            irrational: draft.irrational,
            exclusions: draft.exclusions,
        })
    }

    /// Adds exclusions that close every class, each time at the prime that asks least of the checker.
    fn exclude(&self, ell: u64, mut draft: Draft) -> Searched<Draft> {
        let mut open = self.classes(ell);
        let mut chosen: BTreeMap<u64, (&View, Vec<&Image>)> = BTreeMap::new();
        while !open.is_empty() {
            let plain = |view: &View| -> BTreeSet<Class> {
                open.iter().filter(|c| view.above(c).next().is_none()).cloned().collect()
            };
            let (p, view) = self
                .views_for(ell)
                .min_by_key(|(_, view)| std::cmp::Reverse(plain(view).len()))
                .ok_or(OPEN)?;
            let closed = plain(view);
            if !closed.is_empty() {
                chosen.entry(p).or_insert((view, Vec::new()));
                open = &open - &closed;
                continue;
            }
            let class = open.pop_first().ok_or(OPEN)?;
            let explanations = self.views_for(ell).filter_map(|(p, view)| {
                let images: Option<Vec<&Image>> =
                    view.above(&class).map(|line| line.explanation.as_ref()).collect();
                Some((p, view, images?))
            });
            let size = |images: &[&Image]| -> usize {
                let points: BTreeSet<usize> = images.iter().map(|image| image.point).collect();
                points.iter().map(|&i| self.irrational[i].point.field.degree().pow(2)).sum()
            };
            let (p, view, images) = explanations
                .min_by_key(|(p, _, images)| (size(images), !chosen.contains_key(p)))
                .ok_or(OPEN)?;
            chosen.entry(p).or_insert((view, Vec::new())).1.extend(images);
        }
        for (p, (view, images)) in chosen {
            let mut irrational = Vec::new();
            for image in images {
                if !draft.sources.contains(&image.point) {
                    draft.irrational.push(self.torsion_point(
                        &self.irrational[image.point],
                        false,
                        self.control,
                    )?);
                    draft.sources.push(image.point);
                }
                irrational.push(write_image(
                    image,
                    draft
                        .sources
                        .iter()
                        .position(|&i| i == image.point)
                        .or_bug("an irrational point is not in the proof")?,
                ));
            }
            let generators =
                view.generators.iter().map(|image| write_image(image, image.point)).collect();
            draft.exclusions.push(schema::Exclusion {
                ell: ell as u32,
                prime: p as u32,
                generators,
                irrational,
            });
        }
        Ok(draft)
    }

    /// The reductions that the exclusions use, and small ones that bring the gcd down to the bound.
    fn chosen_reductions(
        &self,
        exclusions: &[schema::Exclusion],
        bound: u64,
    ) -> Searched<Vec<schema::Reduction>> {
        let ells = |p: Option<u64>| -> Vec<u64> {
            exclusions
                .iter()
                .filter(|e| p.is_none_or(|p| p == u64::from(e.prime)))
                .map(|e| e.ell.into())
                .collect()
        };
        let settled = ells(None);
        let mut primes: Vec<u64> = self.reductions.keys().copied().collect();
        for p in primes.clone().into_iter().rev().filter(|&p| ells(Some(p)).is_empty()) {
            let common = primes
                .iter()
                .filter(|&&q| q != p)
                .fold(0, |n, q| gcd(n, self.goal.part(self.reductions[q].order)));
            if common > 0
                && bound.is_multiple_of(settled.iter().fold(common, |n, &ell| n / part(n, ell)))
            {
                primes.retain(|&q| q != p);
            }
        }
        let write = |p: u64| {
            let reduction = &self.reductions[&p];
            let points = reduction
                .witnesses(&ells(Some(p)))
                .into_iter()
                .flat_map(|subgroup| subgroup.basis());
            let basis = points.map(|b| {
                let pair = reduction.jacobian(self.curve)?.export(&b.point)?;
                Ok(schema::BasisPoint {
                    order: Natural(b.order),
                    divisor: pair.map(|f| self.text(&f.lift())),
                })
            });
            let basis = basis.collect::<Searched<_>>()?;
            Ok(schema::Reduction {
                prime: p as u32,
                order: Natural(reduction.order),
                counted: reduction.counted(),
                basis,
            })
        };
        primes.into_iter().map(write).collect()
    }

    fn independence(&self, generators: &[Known]) -> Searched<schema::Independence> {
        let found = good_primes(self.curve).find_map(|p| {
            let graded = Graded::new(&Zn::new(p), self.curve.model())?;
            let root = |g: &Known| {
                g.point.roots(p).into_iter().find(|&root| g.point.reduces(&graded, root))
            };
            let roots = generators.iter().map(|g| Some(root(g)? as u32)).collect::<Option<_>>()?;
            Some(schema::Independence { prime: p as u32, roots })
        });
        found.ok_or(Stop::at(limits::PRIME))
    }

    fn torsion_point(
        &self,
        Known { point, order }: &Known,
        rational: bool,
        control: &Controller,
    ) -> Searched<schema::TorsionPoint> {
        let chain = exact::chain(self.curve.model(), point, *order, self.anchors(), control)?;
        let all_reduce = |p: u64, root: u64| {
            let mut divisors =
                chain.iter().filter_map(|step| step.residual.as_ref()).chain([point]);
            Graded::new(&Zn::new(p), self.curve.model())
                .is_some_and(|graded| divisors.all(|d| d.reduces(&graded, root)))
        };
        let comparison = compare(self.curve, point, all_reduce, control)?;
        ensure(
            comparison.rational == rational,
            Stop::Bug("a point is rational at one prime and not at another"),
        )?;
        let divisor = |d: &AlgebraicPoint| d.pair.each_ref().map(|f| self.text(f));
        let step = |step: &exact::Step| schema::Step {
            sum: step.sum.clone(),
            form: self.text(&step.form),
            residual: step.residual.as_ref().map(divisor),
            cofactors: step.cofactors.iter().map(|f| self.text(f)).collect(),
        };
        Ok(schema::TorsionPoint {
            field: point.field.witness(),
            divisor: divisor(point),
            chain: chain.iter().map(step).collect(),
            prime: comparison.prime as u32,
            roots: comparison.roots.iter().map(|&root| root as u32).collect(),
        })
    }

    fn text(&self, f: &IntegralForm) -> String {
        f.text(&self.curve.model().names)
    }
}

fn write_image(image: &Image, point: usize) -> schema::Image {
    let coordinates = image.coordinates.iter().map(|&c| c as u32).collect();
    schema::Image { point: point as u32, root: image.root as u32, coordinates }
}

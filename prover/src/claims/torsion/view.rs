//! What one prime p shows about the points of ell-power order that T may lack.
//!
//! Let G be the ell-part of J(F_p). A missing point can be taken with ell·x in T. Such x in G fall
//! into lines {c·x + t}, and each line lies above a class of T/ell·T.

use super::effort::Effort;
use super::{Goal, Known, Search};
use crate::algebra::group::{Cyclics, Group, part};
use crate::control::{Needed, Searched};
use crate::curves::Curve;
use std::collections::{BTreeSet, HashMap, HashSet};

/// An element of G, on its basis.
pub type Coordinates = Vec<u64>;
/// A class of T/ell·T, on the generators, scaled so that its first non-zero entry is 1.
pub type Class = Vec<u64>;

/// The reduction of a known point at a place.
#[derive(Clone)]
pub struct Image {
    pub point: usize,
    pub root: u64,
    pub coordinates: Coordinates,
}

pub struct Line {
    pub class: Class,
    /// A point of least order.
    pub point: Coordinates,
    /// An irrational point that reduces into the line.
    pub explanation: Option<Image>,
}

pub struct View {
    pub group: Cyclics,
    pub generators: Vec<Image>,
    /// The elements of the image of T, with their coefficients on the generators.
    pub subgroup: HashMap<Coordinates, Vec<u64>>,
    pub lines: Vec<Line>,
    /// The number of irrational points that the lines take into account.
    irrational: usize,
}

impl View {
    pub fn above<'a>(&'a self, class: &Class) -> impl Iterator<Item = &'a Line> {
        self.lines.iter().filter(move |line| line.class == *class)
    }

    pub fn unexplained<'a>(&'a self, class: &Class) -> impl Iterator<Item = &'a Coordinates> {
        self.above(class).filter(|line| line.explanation.is_none()).map(|line| &line.point)
    }

    fn new(ell: u64, group: Cyclics, generators: Vec<Image>, orders: Vec<u64>) -> Self {
        let element = |c: Vec<u64>| {
            (group.combination(generators.iter().map(|g| &g.coordinates).zip(c.iter().copied())), c)
        };
        let subgroup: HashMap<Coordinates, Vec<u64>> =
            Cyclics(orders).elements().map(element).collect();
        let (mut lines, mut seen) = (Vec::new(), subgroup.keys().cloned().collect::<HashSet<_>>());
        for x in group.elements() {
            let Some(coefficients) = subgroup.get(&group.mul(&x, ell)) else { continue };
            let class: Class = coefficients.iter().map(|c| c % ell).collect();
            if is_scaled(&class) && !seen.contains(&x) {
                let coset = subgroup.keys().map(|t| group.add(&x, t));
                let point =
                    coset.map(|y| (group.order_of(&y), y)).min().map_or(x.clone(), |(_, y)| y);
                for multiple in (1..ell).map(|c| group.mul(&x, c)) {
                    seen.extend(subgroup.keys().map(|t| group.add(&multiple, t)));
                }
                lines.push(Line { class, point, explanation: None });
            }
        }
        Self { group, generators, subgroup, lines, irrational: 0 }
    }

    fn explain(&mut self, ell: u64, image: Image) {
        let multiples: Vec<Coordinates> =
            (1..ell).map(|c| self.group.mul(&image.coordinates, c)).collect();
        let holds = |line: &Line| {
            multiples.iter().any(|q| self.subgroup.contains_key(&self.group.sub(&line.point, q)))
        };
        if let Some(i) =
            self.lines.iter().position(|line| line.explanation.is_none() && holds(line))
        {
            self.lines[i].explanation = Some(image);
        }
    }
}

fn is_scaled(class: &Class) -> bool {
    class.iter().find(|&&c| c != 0).is_none_or(|&c| c == 1)
}

impl<C: Curve> Search<'_, C> {
    /// The generators whose order ell divides, with their positions.
    pub(super) fn generators_at(&self, ell: u64) -> impl Iterator<Item = (usize, &Known)> {
        self.generators.iter().enumerate().filter(move |(_, g)| g.order % ell == 0)
    }

    pub(super) fn classes(&self, ell: u64) -> BTreeSet<Class> {
        // A missing point of order 2 lies above the class of zero.
        let range = if self.goal == Goal::TwoTorsion { 1 } else { ell };
        Cyclics(self.generators_at(ell).map(|_| range).collect())
            .elements()
            .filter(is_scaled)
            .collect()
    }

    pub(super) fn views_for(&self, ell: u64) -> impl Iterator<Item = (u64, &View)> {
        self.views
            .range((ell, 0)..(ell + 1, 0))
            .filter_map(|(&(_, p), view)| Some((p, view.as_ref().ok()?)))
    }

    /// The reductions at the places above p of the ell-part of a point.
    fn images<'a>(
        &'a self,
        ell: u64,
        p: u64,
        (point, known): (usize, &'a Known),
    ) -> impl Iterator<Item = Image> {
        let reduction = &self.reductions[&p];
        known.point.roots(p).into_iter().filter_map(move |root| {
            let jacobian = reduction.jacobian(self.curve).ok()?;
            let x = jacobian.mul(
                &known.point.reduce(&*jacobian, p, root)?,
                known.order / part(known.order, ell),
            );
            Some(Image {
                point,
                root,
                coordinates: reduction.subgroup(ell).logarithm(&*jacobian, &x)?,
            })
        })
    }

    /// Brings the view at a prime up to date.
    fn look(&mut self, ell: u64, p: u64) -> Searched<&View> {
        let mut view = self.views.remove(&(ell, p)).unwrap_or_else(|| {
            self.reductions
                .get_mut(&p)
                .or_bug("a prime has no reduction")?
                .complete(self.curve, ell)?;
            let generators = self
                .generators_at(ell)
                .map(|g| {
                    self.images(ell, p, g)
                        .next()
                        .or_unlucky("a generator does not reduce well at the prime")
                })
                .collect::<Searched<_>>()?;
            let orders = self.generators_at(ell).map(|(_, g)| part(g.order, ell)).collect();
            Ok(View::new(
                ell,
                Cyclics(self.reductions[&p].subgroup(ell).orders()),
                generators,
                orders,
            ))
        });
        if let Ok(view) = &mut view {
            let new = self
                .irrational
                .iter()
                .enumerate()
                .skip(view.irrational)
                .filter(|(_, q)| q.order % ell == 0);
            new.flat_map(|q| self.images(ell, p, q)).for_each(|image| view.explain(ell, image));
            view.irrational = self.irrational.len();
        }
        self.views.entry((ell, p)).or_insert(view).as_ref().map_err(|stop| *stop)
    }

    /// The classes that are open at every prime looked at. Primes with a small ell-part come first.
    pub(super) fn open_classes(&mut self, ell: u64, effort: Effort) -> BTreeSet<Class> {
        let size = |p: &u64| part(self.reductions[p].order, ell);
        let mut primes: Vec<u64> =
            self.reductions.keys().copied().filter(|p| size(p) <= effort.sylow()).collect();
        primes.sort_by_key(|p| (!self.views.contains_key(&(ell, *p)), size(p)));
        let (mut open, mut views) = (self.classes(ell), 0);
        for p in primes {
            let fresh = !self.views.contains_key(&(ell, p));
            if open.is_empty() || (fresh && views >= effort.views(self.curve.model().genus)) {
                break;
            }
            if let Ok(view) = self.look(ell, p) {
                open.retain(|class| view.unexplained(class).next().is_some());
                // Lifting needs a prime that is not tiny.
                views += usize::from(p > 7);
            }
        }
        open
    }
}

//! Fitting forms on C × C to the graph of an endomorphism, modulo a large prime.
//!
//! Two forms A and B vanish on the graph. A third, C, vanishes on the other zeros of A, so BC = AG.

use super::fibre::{Mumford, balanced};
use super::formal::{Graph, double, graph, multiple_of_base};
use crate::algebra::linear::{Echelon, transpose};
use crate::algebra::poly::Polys;
use crate::algebra::ring::Ring;
use crate::algebra::word::Zn;
use crate::control::{Controller, Needed, Searched, Stop};
use crate::curves::divisor::Pair;
use crate::curves::form::{Form, Monomial, Monomials};
use crate::curves::graded::{Graded, Section};
use crate::flint::reduce_rows;
use fastrand::Rng;
use jacert_schema::limits;
use std::ops::RangeInclusive;

/// Besides a basis, this many combinations are tried from each space of forms.
const MIXTURES: usize = 6;
/// The number of degrees that are tried beyond the least.
const TRIES: u32 = 8;
/// The checker takes no form of much higher degree.
const LARGEST_DEGREE: u32 = limits::CORRESPONDENCE_DEGREE.most as u32 - 2 * TRIES;

/// The choices that are made at the first prime, and hold at almost all.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    /// For A, B and C: the degree in the first point, and which form of that degree is taken.
    forms: [(u32, usize); 3],
    /// The number of terms of the graph that impose a condition.
    terms: usize,
}

/// For each standard monomial in the first point, a form in the second.
#[derive(Clone)]
struct Biform {
    degrees: [u32; 2],
    vector: Vec<u64>,
}

struct Fitting<'a> {
    graded: &'a Graded<Zn>,
    base: &'a [u64],
    matrix: &'a [u64],
    norm: u32,
    /// The fibre above the base point.
    start: Mumford,
    /// The degree of A and B in the second point.
    second: u32,
    control: &'a Controller,
    graph: Option<Graph>,
    plan: Option<Plan>,
    terms_used: usize,
    /// The last space of forms through the graph, with its degree.
    space: Option<(u32, Vec<Vec<u64>>)>,
}

impl Fitting<'_> {
    /// The number of terms past which a form must vanish on a whole component of the graph, by the
    /// intersection number.
    fn terms(&self, degree: u32) -> usize {
        let safe = (degree + self.second * self.norm) * self.graded.model.degree + 1;
        self.plan.map_or(safe as usize, |plan| plan.terms)
    }

    /// A basis of the forms of this first degree that vanish on the graph.
    fn through_graph(&mut self, degree: u32) -> Searched<Vec<Vec<u64>>> {
        if let Some((_, basis)) = self.space.as_ref().filter(|(last, _)| *last == degree) {
            return Ok(basis.clone());
        }
        let (graded, terms) = (self.graded, self.terms(degree));
        if self.graph.as_ref().is_none_or(|graph| graph.series.terms < terms) {
            self.graph = Some(graph(
                graded.ring,
                &graded.model,
                self.base,
                (self.matrix, &self.start),
                self.terms(degree + 6),
            )?);
        }
        let Graph { series, source, image, .. } =
            self.graph.as_mut().or_bug("the graph of an endomorphism is missing")?;
        let g = graded.model.genus as usize;
        let seconds: Vec<Vec<Vec<u64>>> =
            graded.standard(self.second).iter().map(|m| image.point.value(m).clone()).collect();
        let mut columns: Vec<Vec<u64>> = Vec::new();
        for m in graded.standard(degree) {
            for second in &seconds {
                let products: Vec<Vec<u64>> =
                    second.iter().map(|c| series.product(source.point.value(&m), c)).collect();
                columns.push(
                    (0..terms * g)
                        .map(|i| products.get(i % g).map_or(0, |product| product[i / g]))
                        .collect(),
                );
            }
        }
        if self.plan.is_none() {
            let last = reduce_rows(&columns, graded.ring.modulus())
                .last()
                .map_or(0, |(equation, _)| equation / g + 1);
            self.terms_used = self.terms_used.max(last);
        }
        let rows: Vec<Vec<u64>> =
            transpose(&columns, self.plan.map_or(self.terms_used.min(terms), |_| terms) * g)
                .collect();
        let conditions = Echelon::large(&graded.ring, columns.len(), &rows);
        Ok(self.space.insert((degree, conditions.kernel())).1.clone())
    }

    /// The products of a form with the monomials of two degrees.
    fn multiples(&self, f: &Biform, [first, second]: [u32; 2]) -> Vec<Vec<u64>> {
        let graded = self.graded;
        let (rows, width) = (
            f.vector.chunks(graded.dimension(f.degrees[1])),
            graded.dimension(f.degrees[1] + second),
        );
        let by_row: Vec<Vec<Vec<u64>>> = rows
            .map(|row| {
                graded.multiples(&Section { degree: f.degrees[1], vector: row.to_vec() }, second)
            })
            .collect();
        let mut products = vec![
            vec![0; graded.dimension(f.degrees[0] + first) * width];
            graded.dimension(first) * graded.dimension(second)
        ];
        for (m, seconds) in graded.standard(f.degrees[0]).into_iter().zip(&by_row) {
            let firsts = graded.multiples(
                &graded.section(&Form { degree: f.degrees[0], terms: vec![(m, 1)] }),
                first,
            );
            let pairs =
                firsts.iter().flat_map(|first| seconds.iter().map(move |second| (first, second)));
            for (product, (first, second)) in products.iter_mut().zip(pairs) {
                let rows = product.chunks_mut(width).zip(first).filter(|(_, c)| **c != 0);
                rows.for_each(|(row, c)| graded.ring.add_multiple(row, c, second));
            }
        }
        products
    }

    /// A basis of the pairs (G, C), end to end, with BC + AG = 0 and this first degree in C.
    fn syzygies(&self, [a, b]: [&Biform; 2], degree: u32) -> Vec<Vec<u64>> {
        let columns = [
            self.multiples(a, [degree + b.degrees[0] - a.degrees[0], self.second + 1]),
            self.multiples(b, [degree, self.second + 1]),
        ]
        .concat();
        // Random combinations of the equations are enough, and far fewer.
        let (ring, mut rng) = (self.graded.ring, Rng::with_seed(0));
        let mut rows = vec![vec![0; columns.len()]; columns.len() + 1];
        for (i, equation) in transpose(&columns, columns[0].len()).enumerate() {
            [i % rows.len(), rng.usize(..rows.len()), rng.usize(..rows.len())]
                .into_iter()
                .for_each(|at| ring.add_multiple(&mut rows[at], &ring.random(&mut rng), &equation));
        }
        let mut echelon = Echelon::large(&ring, columns.len(), &rows);
        let is_solution = |v: &Vec<u64>| self.graded.combine(v, &columns).iter().all(|&c| c == 0);
        if !echelon.kernel().iter().all(is_solution) {
            echelon.extend_to(columns.len(), transpose(&columns, columns[0].len()));
        }
        echelon.kernel()
    }

    /// The form in the second point that is left when the first is fixed.
    fn fibre(&self, f: &Biform, point: &[u64]) -> Section<Zn> {
        let (graded, mut point) = (self.graded, Monomials::at(&self.graded.ring, point.to_vec()));
        let values: Vec<u64> =
            graded.standard(f.degrees[0]).iter().map(|m| *point.value(m)).collect();
        let rows: Vec<Vec<u64>> =
            f.vector.chunks(graded.dimension(f.degrees[1])).map(<[u64]>::to_vec).collect();
        Section { degree: f.degrees[1], vector: graded.combine(&values, &rows) }
    }

    /// Whether a form vanishes no more than the graph, along the fibre above the base point.
    fn is_transverse(&self, f: &Biform) -> bool {
        let (graded, polys) = (self.graded, Polys(self.graded.ring));
        double(graded.ring, &graded.model, self.base, &self.start).is_ok_and(|(u, mut local)| {
            let terms = graded.form(&self.fibre(f, self.base)).terms;
            let value = terms
                .iter()
                .fold(Vec::new(), |sum, (m, c)| polys.add_scaled(sum, c, local.point.value(m)));
            polys.gcd(u.clone(), polys.quotient(value, &u)).len() == 1
        })
    }

    fn cut(&self, pair: [&Biform; 2], zeros: u32) -> bool {
        self.graded.cuts(&Pair { forms: pair.map(|f| self.fibre(f, self.base)), zeros })
    }

    /// The planned vector, or else the first in these degrees that suits.
    fn choose(
        &mut self,
        (position, degrees): (usize, RangeInclusive<u32>),
        space: impl Fn(&mut Self, u32) -> Searched<Vec<Vec<u64>>>,
        suits: impl Fn(&Self, u32, &[u64]) -> bool,
    ) -> Searched<((u32, usize), Vec<u64>)> {
        let graded = self.graded;
        let (planned, control) = (self.plan.map(|plan| plan.forms[position]), self.control);
        let stop = if planned.is_none() && *degrees.end() >= LARGEST_DEGREE {
            Stop::Limit {
                quantity: limits::CORRESPONDENCE_DEGREE.quantity,
                most: LARGEST_DEGREE.into(),
            }
        } else {
            Stop::Unlucky("no forms of the expected degrees fit the graph of an endomorphism")
        };
        for degree in planned.map_or(degrees, |(degree, _)| degree..=degree) {
            control.proceed()?;
            let (basis, mut rng) = (space(self, degree)?, Rng::with_seed(0));
            let mixture = |_| {
                graded.combine(
                    &basis.iter().map(|_| graded.ring.small(rng.i64(-2..=2))).collect::<Vec<u64>>(),
                    &basis,
                )
            };
            let mut candidates = basis
                .iter()
                .cloned()
                .chain((0..if basis.len() > 1 { MIXTURES } else { 0 }).map(mixture))
                .enumerate();
            if let Some((i, vector)) = candidates.find(|(i, vector)| {
                planned.map_or_else(|| suits(self, degree, vector), |(_, planned)| *i == planned)
            }) {
                return Ok(((degree, i), vector));
            }
        }
        Err(stop)
    }

    fn form(&self, f: &Biform) -> Form<u64> {
        let seconds = self.graded.standard(f.degrees[1]);
        let row = |m: Monomial| seconds.iter().map(move |n| [m[0], m[1], m[2], n[0], n[1], n[2]]);
        let monomials = self.graded.standard(f.degrees[0]).into_iter().flat_map(row);
        Form {
            degree: f.degrees[1],
            terms: monomials.zip(f.vector.iter().copied()).filter(|&(_, c)| c != 0).collect(),
        }
    }
}

/// An endomorphism modulo a large prime.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub graded: &'a Graded<Zn>,
    pub base: &'a [u64],
    pub matrix: &'a [u64],
    pub norm: u32,
    pub control: &'a Controller,
}

impl<'a> Problem<'a> {
    fn fitting(self, start: Mumford, plan: Option<Plan>) -> Fitting<'a> {
        let Self { graded, base, matrix, norm, control } = self;
        let second = (2 * graded.model.genus + 1).div_ceil(graded.model.degree);
        Fitting {
            graded,
            base,
            matrix,
            norm,
            start,
            second,
            control,
            graph: None,
            plan,
            terms_used: 2,
            space: None,
        }
    }

    /// By Riemann–Roch on the surface, the first forms have about this degree, for a share of the norm in
    /// sixths. They appear soon after, unless the fibre is special.
    fn degrees(self, sixths: u32, tries: u32) -> RangeInclusive<u32> {
        let least = (sixths * self.norm / 6 / self.graded.model.degree).max(1);
        least..=LARGEST_DEGREE.min(least + tries)
    }

    /// The fibre above the base point: the balanced one if there is an anchor, and otherwise gO.
    pub fn start(self, anchor: Option<&[u64]>, plan: &mut Option<Plan>) -> Searched<Mumford> {
        let plain = multiple_of_base(self.graded.ring, &self.graded.model, self.base)?;
        let Some(anchor) = anchor else { return Ok(plain) };
        let (mut this, all) = (self.fitting(plain, *plan), self.degrees(8, TRIES / 2));
        let fibres = |this: &mut Fitting, degree: u32| {
            let fibre = |vector: Vec<u64>| {
                this.fibre(&Biform { degrees: [degree, this.second], vector }, anchor)
            };
            let forms: Vec<Section<Zn>> = this
                .space
                .clone()
                .or_bug("the forms through a graph are missing")?
                .1
                .into_iter()
                .map(fibre)
                .collect();
            balanced(self.graded, [self.base, anchor], &forms)
        };
        let space = |this: &mut Fitting, degree: u32| {
            this.through_graph(degree)
                .map(|_| fibres(this, degree).map(|start| start.concat()).into_iter().collect())
        };
        let (choice, start) =
            this.choose((0, *all.start() + 1..=*all.end()), space, |_, _, _| true)?;
        plan.get_or_insert(Plan { forms: [choice; 3], terms: this.terms_used });
        let (u, last) = start.split_at(start.len() / 2);
        Ok([u.to_vec(), last.to_vec()])
    }

    /// A, B, C and −G. Fails if the matrix is not that of an endomorphism.
    pub fn fit(self, start: Mumford, plan: &mut Option<Plan>) -> Searched<Vec<Form<u64>>> {
        let (graded, mut this) = (self.graded, self.fitting(start, *plan));
        let (g, second) = (graded.model.genus, this.second);
        let biform = |degree: u32, second: u32, vector: &[u64]| Biform {
            degrees: [degree, second],
            vector: vector.to_vec(),
        };

        let (first, a) =
            this.choose((0, self.degrees(8, TRIES)), Fitting::through_graph, |this, degree, a| {
                this.is_transverse(&biform(degree, second, a))
            })?;
        let a = biform(first.0, second, &a);
        let (middle, b) = this.choose(
            (1, first.0..=first.0 + TRIES),
            Fitting::through_graph,
            |this, degree, b| this.cut([&a, &biform(degree, second, b)], g),
        )?;
        let b = biform(middle.0, second, &b);
        let split = |degree: u32, both: &[u64]| {
            let (cofactor, c) =
                both.split_at(both.len() - graded.dimension(degree) * graded.dimension(second + 1));
            [
                biform(degree, second + 1, c),
                biform(degree + middle.0 - first.0, second + 1, cofactor),
            ]
        };
        let syzygies = |this: &mut Fitting, degree: u32| Ok(this.syzygies([&a, &b], degree));
        let rest = second * graded.model.degree - g;
        let (last, both) = this.choose(
            (2, self.degrees(3, 2 * TRIES + self.norm / 4)),
            syzygies,
            |this, degree, both| this.cut([&a, &split(degree, both)[0]], rest),
        )?;
        plan.get_or_insert(Plan { forms: [first, middle, last], terms: this.terms_used });
        Ok([a, b].iter().chain(&split(last.0, &both)).map(|f| this.form(f)).collect())
    }
}

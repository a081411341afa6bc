//! The four forms on C × C of the checker's rule `correspondence`, over the base point's field.

use super::algebraic::Tangents;
use super::base::{Base, at};
use super::fibre::{cut, mumford, of_automorphism};
use super::fit::{Plan, Problem};
use super::formal::graph;
use super::guess::Guess;
use crate::algebra::poly::Polys;
use crate::algebra::ring::Ring;
use crate::algebra::word::Zn;
use crate::control::{Controller, DENOMINATOR, Searched, Stop, lucky};
use crate::curves::Model;
use crate::curves::divisor::Pair;
use crate::curves::form::{Form, IntegralForm, Monomials};
use crate::curves::graded::{Graded, Section};
use crate::jacobian::exact::{assemble, take_apart};
use crate::number_field::multimodular::SplitPrimes;
use crate::number_field::{Element, embed};
use rug::ops::NegAssign;
use std::collections::HashMap;
use std::rc::Rc;

pub struct Correspondence {
    /// Each has its degree in the second point as its degree.
    pub forms: [IntegralForm; 4],
    /// The terms of the checker's series: two for the branch at the base point, then 3g for the fibre.
    pub series: Vec<Element>,
}

impl Correspondence {
    /// The first form and another, at a place and with the first point fixed.
    pub fn fibre(
        &self,
        graded: &Graded<Zn>,
        root: u64,
        point: &[u64],
        other: usize,
    ) -> [Section<Zn>; 2] {
        let (fp, polys) = (graded.ring, Polys(graded.ring));
        let mut point = Monomials::at(&fp, point.to_vec());
        [0, other].map(|i| {
            let terms = self.forms[i].terms.iter().map(|(m, c)| {
                (
                    [m[3], m[4], m[5], 0, 0, 0],
                    fp.mul(
                        &polys.evaluate(&polys.integers(c), &root),
                        point.value(&[m[0], m[1], m[2], 0, 0, 0]),
                    ),
                )
            });
            graded.section(&Form { degree: self.forms[i].degree, terms: terms.collect() })
        })
    }

    /// Whether the fibre above a point has the degrees that the checker asks for.
    pub fn reduces(&self, graded: &Graded<Zn>, root: u64, point: &[u64]) -> bool {
        let (g, all) = (graded.model.genus, self.forms[0].degree * graded.model.degree);
        [(1, g), (2, all - g)].into_iter().all(|(other, zeros)| {
            graded.cuts(&Pair { forms: self.fibre(graded, root, point, other), zeros })
        })
    }
}

fn padded<T: Clone + Default>(mut list: Vec<T>, length: usize) -> Vec<T> {
    list.resize(length, T::default());
    list
}

/// The choice of the fibre above the base point.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Normalisation {
    Automorphism,
    Balanced,
    Plain,
}

struct Search<'a> {
    model: &'a Rc<Model>,
    base: &'a Base,
    primes: SplitPrimes<'a>,
    control: &'a Controller,
}

impl Search<'_> {
    /// The correspondence of a matrix, if it can be normalised in this way.
    fn find(
        &mut self,
        matrix: &[Element],
        norm: u32,
        way: Normalisation,
    ) -> Searched<Correspondence> {
        let Self { model, base, control, .. } = *self;
        let mut plans: [Option<Plan>; 2] = [None; 2];
        let mut seen: HashMap<Vec<u64>, Vec<Form<u64>>> = HashMap::new();
        let anchor = base.anchor.as_ref().filter(|_| way == Normalisation::Balanced);
        let at_place = |fq: Zn, root: u64| {
            let (point, matrix) = (
                at(&base.point.coordinates, fq, root)?,
                at(matrix, fq, embed(&fq, &base.embedding, &root).ok_or(DENOMINATOR)?)?,
            );
            let anchor = anchor.and_then(|anchor| at(anchor, fq, root).ok());
            // Places that agree on these agree on the forms.
            let key = [&[fq.modulus()], &matrix[..], anchor.as_ref().unwrap_or(&point)].concat();
            if !seen.contains_key(&key) {
                seen.retain(|key, _| key[0] == fq.modulus());
                let problem = Problem {
                    graded: &Graded::new(&fq, model).ok_or(DENOMINATOR)?,
                    base: &point,
                    matrix: &matrix,
                    norm,
                    control,
                };
                let start = match way {
                    Normalisation::Automorphism => of_automorphism(problem.graded, &point, &matrix),
                    _ => problem.start(anchor.as_deref(), &mut plans[0]),
                };
                seen.insert(key.clone(), problem.fit(start?, &mut plans[1])?);
            }
            let forms = &seen[&key];
            Ok(take_apart(forms))
        };
        let (shapes, values) = self.primes.over_field(at_place, control)?;
        let found = Correspondence {
            forms: assemble(&shapes, values)
                .try_into()
                .map_err(|_| Stop::Bug("a correspondence does not have four forms"))?,
            series: Vec::new(),
        };
        let fibre = |fq: Zn, root: u64| {
            let (graded, point) = (
                Graded::new(&fq, model).ok_or(DENOMINATOR)?,
                at(&base.point.coordinates, fq, root)?,
            );
            let divisor = cut(&graded, &found.fibre(&graded, root, &point, 1), model.genus + 1)?;
            let (matrix, g) = (
                at(matrix, fq, embed(&fq, &base.embedding, &root).ok_or(DENOMINATOR)?)?,
                model.genus as usize,
            );
            let graph =
                graph(fq, model, &point, (&matrix, &mumford(&graded, &point, &divisor)?), g + 1)?;
            // The checker's hyperelliptic equation is monic in y, and a quartic is primitive in both.
            let leading = model.equations[0]
                .terms
                .first()
                .filter(|_| !model.is_canonical())
                .map_or(1, |(_, c)| fq.integer(c));
            let scale = |series: Vec<u64>| Polys(fq).scaled(series, &leading);
            let parts =
                [graph.u, graph.image.last, graph.image.inverse.into_iter().map(scale).collect()]
                    .into_iter()
                    .flat_map(|part| padded(part, g));
            let series = [graph.source.last, scale(graph.source.inverse)].into_iter().chain(parts);
            Ok(((), series.flat_map(|series| padded(series, g + 1)).collect()))
        };
        Ok(Correspondence { series: self.primes.over_field(fibre, control)?.1, ..found })
    }
}

/// The correspondences of the matrices, as far as they are found, and why the next was not. Where only the
/// negative of an endomorphism can be given a small correspondence, that takes its place in the basis.
pub fn find(
    model: &Rc<Model>,
    base: &Base,
    tangents: &mut Tangents,
    guess: &mut Guess,
    control: &Controller,
) -> (Vec<Correspondence>, Searched<()>) {
    let mut search = Search { model, base, primes: SplitPrimes::new(&base.point.field), control };
    let count = guess.norms.len();
    let mut one = |i: usize, norm: u32| {
        control.stage(format_args!(
            "endomorphisms: correspondence {} of {count}, of degree {norm}",
            i + 1
        ));
        let matrix = &mut tangents.matrices[i];
        let automorphism =
            (model.is_canonical() && norm == model.genus).then_some(Normalisation::Automorphism);
        let balanced = (base.anchor.is_some() && (model.is_canonical() || norm > model.genus))
            .then_some(Normalisation::Balanced);
        // On a hyperelliptic curve, the two signs fare alike.
        let signs = if model.is_canonical() { 2 } else { 1 };
        for way in automorphism.into_iter().chain(balanced).flat_map(|way| vec![way; signs]) {
            if let Some(found) = lucky(search.find(matrix, norm, way))? {
                return Ok(found);
            }
            matrix.iter_mut().flatten().for_each(NegAssign::neg_assign);
            guess.basis[i + 1] = guess.basis[i + 1].clone().scale(&(-1).into());
        }
        search.find(matrix, norm, Normalisation::Plain)
    };
    let mut found = Vec::new();
    for (i, &norm) in guess.norms.iter().enumerate() {
        match one(i, norm) {
            Ok(divisor) => found.push(divisor),
            Err(stop) => return (found, Err(stop)),
        }
    }
    (found, Ok(()))
}

//! All the hyperplanes, by following paths. One solution on a random curve is carried to a second and
//! back, along more and more paths, until the number is complete. All are then carried to the given curve.

use super::path::{FAR, Path};
use super::solution::Solution;
use super::system::{Frame, System};
use super::{LOST, tangency};
use crate::algebra::complex::{Approximate, Fixed, Floats};
use crate::algebra::linear::Vector;
use crate::algebra::ring::Ring;
use crate::control::{Controller, Needed, Searched, Stop, ensure, lucky};
use crate::curves::Model;
use crate::curves::form::{self, Form};
use fastrand::Rng;
use rug::Integer;
use std::f64::consts::{PI, TAU};

/// The number of paths between two curves after which the search gives up.
const PATHS: usize = 16;
/// For each attempt at a path: where hardware floats hand over to fixed point, the first place from which
/// the end is leapt to, and the precision.
const ATTEMPTS: [(f64, f64, u32); 6] = [
    (21.0, 21.0, 256),
    (10.0, 16.0, 256),
    (0.0, 30.0, 384),
    (-12.0, 50.0, 640),
    (-12.0, 100.0, 1152),
    (-12.0, 200.0, 2176),
];
/// The distance between those places.
const STAGE: f64 = 5.0;
const INCOMPLETE: Stop = Stop::Unlucky("monodromy did not reach all the tangent hyperplanes");

/// Multiples of the golden angle stay apart, and away from the real line.
fn angle(path: usize) -> f64 {
    (4.1 + 2.4 * path as f64) % TAU - PI
}

/// Newton's method from random starts, with short steps, until one converges to distinct points.
fn first_solution(system: &System<Floats>, rng: &mut Rng) -> Searched<Vector<Floats>> {
    let attempt = |_| {
        let mut x: Vector<Floats> = (0..tangency::unknowns(system.genus()))
            .map(|_| [rng.f64() - 0.5, rng.f64() - 0.5])
            .collect();
        for _ in 0..200 {
            let step = tangency::step(system, &x)?;
            let size = system.relative(&step, &x);
            if size < -40.0 {
                return tangency::are_apart(system, &x).then_some(x);
            }
            Floats.add_multiple(&mut x, &[(-1.5 - size).min(0.0).exp2(), 0.0], &step);
        }
        None
    };
    (0..20_000)
        .find_map(attempt)
        .or_unlucky("Newton's method found no tangent hyperplane of a random curve")
}

fn are_close<R: Approximate>(ring: &R, a: &[R::El], b: &[R::El]) -> bool {
    a.iter().zip(b).all(|(a, b)| {
        ring.size(&ring.sub(a, b)) - ring.size(a).max(0.0) < -0.4 * f64::from(ring.bits())
    })
}

/// The position in the list of the solution with the same hyperplane. A new one is added.
fn position(list: &mut Vec<Vector<Floats>>, x: Vector<Floats>, genus: usize) -> usize {
    list.iter().position(|y| are_close(&Floats, &x[..genus - 1], y)).unwrap_or_else(|| {
        list.push(x);
        list.len() - 1
    })
}

/// A random curve of the same kind, with all its solutions.
pub struct Start {
    equations: Vec<Form<Integer>>,
    solutions: Vec<Vector<Floats>>,
}

impl Start {
    pub fn random(model: &Model, rng: &mut Rng, control: &Controller) -> Searched<Self> {
        let mut random = |f: &Form<Integer>| {
            let terms = form::monomials(&model.weights, f.degree)
                .into_iter()
                .map(|m| (m, rng.i32(-999..1000).into()));
            Form { degree: f.degree, terms: terms.collect() }
        };
        let curves: [Vec<Form<Integer>>; 2] =
            [0, 1].map(|_| model.equations.iter().map(&mut random).collect());
        let systems = curves.each_ref().map(|equations| System::new(&Floats, equations));
        let mut lists = [vec![first_solution(&systems[0], rng)?], Vec::new()];
        // For each path, at each end, the solutions that it has carried.
        let mut carried: Vec<[Vec<bool>; 2]> = Vec::new();
        let count = super::count(model);
        while lists.iter().all(|list| list.len() < count) {
            control.proceed()?;
            let pending = |(path, side): (usize, usize)| {
                Some((path, side, (0..lists[side].len()).find(|&i| !carried[path][side][i])?))
            };
            let Some((path, side, i)) =
                (0..carried.len()).flat_map(|path| [(path, 0), (path, 1)]).find_map(pending)
            else {
                ensure(carried.len() < PATHS, INCOMPLETE)?;
                carried.push([0, 1].map(|_| vec![false; count]));
                continue;
            };
            carried[path][side][i] = true;
            let (to, angle) =
                (&systems[1 - side], if side == 0 { angle(path) } else { -angle(path) });
            let path_there = Path { from: &systems[side], to, angle, control };
            let Some(mut x) = lucky(path_there.follow(lists[side][i].clone(), -FAR, FAR))? else {
                continue;
            };
            if to.polish(tangency::step, &mut x).is_ok() {
                carried[path][1 - side][position(&mut lists[1 - side], x, to.genus())] = true;
            }
        }
        let (equations, solutions) = curves
            .into_iter()
            .zip(lists)
            .find(|(_, list)| list.len() == count)
            .ok_or(INCOMPLETE)?;
        Ok(Self { equations, solutions })
    }

    /// Carries the solutions whose ends are missing to the given curve. Its points of contact may coincide,
    /// so the paths stop short of it, and Newton's method does the rest.
    fn arrive(
        &self,
        frame: &Frame,
        (handover, leap, fixed): (f64, f64, Fixed),
        ends: &mut [Option<Solution>],
        control: &Controller,
    ) -> Searched<()> {
        let (curves, angle) = ([&self.equations, &frame.equations], angle(0));
        let [from, to] = curves.map(|equations| System::new(&Floats, equations));
        let rough = Path { from: &from, to: &to, angle, control };
        let [from, to] = curves.map(|equations| System::new(&fixed, equations));
        let fine = Path { from: &from, to: &to, angle, control };
        let carry = |start: &Vector<Floats>| {
            let x = rough.follow(start.clone(), -FAR, handover)?;
            let mut x: Vector<Fixed> = x.iter().map(|c| Floats.fixed(c, fixed)).collect();
            let (mut s, mut stop) = (handover, leap);
            loop {
                if s < stop {
                    x = fine.follow(x, s, stop)?;
                }
                let end = Solution::arrive(&from.towards(&to, stop, angle), &to, x.clone());
                if end.is_ok() || stop > f64::from(fixed.0) / 5.0 {
                    return end;
                }
                (s, stop) = (stop, stop + STAGE);
            }
        };
        for (end, start) in ends.iter_mut().zip(&self.solutions).filter(|(end, _)| end.is_none()) {
            *end = lucky(carry(start))?;
        }
        Ok(())
    }

    /// All the solutions on the given curve. A path that is lost, or meets another, is followed again
    /// with more care.
    pub fn carry(&self, frame: &Frame, control: &Controller) -> Searched<Vec<Solution>> {
        let (mut ends, mut fixed) = (vec![None; self.solutions.len()], Fixed(ATTEMPTS[0].2));
        for (handover, leap, bits) in ATTEMPTS {
            control.proceed()?;
            if fixed.0 < bits {
                let target = System::new(&Fixed(bits), &frame.equations);
                ends = ends
                    .into_iter()
                    .map(|end: Option<Solution>| end?.refine(&target).ok())
                    .collect();
                fixed = target.ring;
            }
            self.arrive(frame, (handover, leap, fixed), &mut ends, control)?;
            let hyperplane = |i: usize| Some(ends[i].as_ref()?.hyperplane(frame.matrix.len()));
            let meet = |i: usize, j: usize| {
                hyperplane(i).zip(hyperplane(j)).is_some_and(|(a, b)| are_close(&fixed, a, b))
            };
            let met: Vec<usize> = (0..ends.len())
                .filter(|&i| (0..ends.len()).any(|j| i != j && meet(i, j)))
                .collect();
            met.into_iter().for_each(|i| ends[i] = None);
            if ends.iter().all(Option::is_some) {
                return Ok(ends.into_iter().flatten().collect());
            }
        }
        Err(LOST)
    }
}

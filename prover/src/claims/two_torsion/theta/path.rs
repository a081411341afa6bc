//! Following one solution as the curve moves.

use super::system::System;
use super::{LOST, tangency};
use crate::algebra::complex::Approximate;
use crate::algebra::linear::Vector;
use crate::control::{Controller, Searched, ensure};

/// At s = ±FAR, hardware floats are near enough to the path's end for Newton's method.
pub const FAR: f64 = 24.0;
/// The number of steps after which a solution is lost.
const STEPS: u32 = 3000;
/// Sizes as powers of 2: the first correction that is aimed at, and the largest that is trusted to stay
/// on its path.
const AIM: f64 = -8.0;
const TRUSTED: f64 = -5.0;

/// The value at s of the polynomial through the last few points of a path.
fn extrapolate<R: Approximate>(ring: &R, history: &[(f64, Vector<R>)], s: f64) -> Vector<R> {
    let (last, earlier) = (&history[history.len() - 1].1, &history[..history.len() - 1]);
    let mut x = last.clone();
    for (node, point) in earlier {
        let others = history.iter().filter(|(other, _)| other != node);
        let weight: f64 = others.map(|(other, _)| (s - other) / (node - other)).product();
        let difference: Vector<R> = point.iter().zip(last).map(|(a, b)| ring.sub(a, b)).collect();
        ring.add_multiple(&mut x, &ring.float(weight, 0.0), &difference);
    }
    x
}

/// The systems from + 2^s·e^(i·angle)·to, for real s.
pub struct Path<'a, R: Approximate> {
    pub from: &'a System<R>,
    pub to: &'a System<R>,
    pub angle: f64,
    pub control: &'a Controller,
}

impl<R: Approximate> Path<'_, R> {
    pub fn follow(&self, x: Vector<R>, start: f64, end: f64) -> Searched<Vector<R>> {
        let ring = &self.from.ring;
        let converged = -f64::from(ring.bits().min(53 + ring.bits() / 2)) / 4.0;
        // The weights change most near s = 0, which no step may leap over.
        let longest = |s: f64| 1.0 + s.abs() / 3.0;
        let (mut history, mut length) = (vec![(start, x)], longest(start) / 2.0);
        for _ in 0..STEPS {
            self.control.proceed()?;
            let s = end.min(history[history.len() - 1].0 + length);
            let (system, mut x) =
                (self.from.towards(self.to, s, self.angle), extrapolate(ring, &history, s));
            let mut correct = || system.newton(tangency::step, &mut x).unwrap_or(f64::INFINITY);
            let first = correct();
            // Where points of contact come close, even a small correction must be followed by a far smaller one.
            let second =
                if (converged..TRUSTED).contains(&first) { correct() } else { f64::NEG_INFINITY };
            let excess = (first - AIM).max(second - first - AIM / 2.0);
            if first > TRUSTED
                || excess > TRUSTED - AIM
                || !(second < converged
                    || (0..ring.bits().ilog2() - 3).any(|_| correct() < converged))
            {
                length /= 2.0;
                ensure(length > 1e-7, LOST)?;
                continue;
            } else if s == end {
                return Ok(x);
            }
            history.drain(..history.len().saturating_sub(3));
            history.push((s, x));
            length = (length * (-excess / 4.0).exp2().clamp(0.5, 2.0)).min(longest(s));
        }
        Err(LOST)
    }
}

//! One everywhere tangent hyperplane, in the cheapest form in which it is a regular solution.

use super::mumford::{self, Unknowns};
use super::system::System;
use super::{SINGULAR, tangency};
use crate::algebra::complex::{Approximate, Fixed};
use crate::algebra::linear::Vector;
use crate::control::Searched;
use rug::Integer;

#[derive(Clone)]
pub struct Solution {
    pub ring: Fixed,
    /// Whether the unknowns are those of distinct points of contact, and not Mumford's.
    distinct: bool,
    x: Vector<Fixed>,
}

impl Solution {
    /// The solution of the target that continues one with distinct points on a curve near it.
    pub fn arrive(
        near: &System<Fixed>,
        target: &System<Fixed>,
        mut x: Vector<Fixed>,
    ) -> Searched<Self> {
        let (ring, mut direct) = (target.ring, x.clone());
        if target.polish(tangency::step, &mut direct).is_ok()
            && tangency::are_apart(target, &direct)
        {
            return Ok(Self { ring, distinct: true, x: direct });
        }
        near.polish(tangency::step, &mut x)?;
        let mut x = mumford::from_points(near, &x).ok_or(SINGULAR)?;
        target.polish(mumford::step, &mut x).map(|()| Self { ring, distinct: false, x })
    }

    pub fn hyperplane(&self, genus: usize) -> &[[Integer; 2]] {
        if self.distinct { &self.x[..genus - 1] } else { Unknowns::new(genus, &self.x).h }
    }

    fn at(&self, ring: Fixed) -> Vector<Fixed> {
        self.x.iter().map(|c| self.ring.fixed(c, ring)).collect()
    }

    /// The same solution at the system's precision, which is at most about twice as high.
    pub fn refine(&self, system: &System<Fixed>) -> Searched<Self> {
        let mut x = self.at(system.ring);
        system.polish(if self.distinct { tangency::step } else { mumford::step }, &mut x)?;
        Ok(Self { ring: system.ring, distinct: self.distinct, x })
    }

    /// Mumford's unknowns at the system's precision, which is no higher.
    pub fn mumford(&self, system: &System<Fixed>) -> Searched<Vector<Fixed>> {
        let x = self.at(system.ring);
        if self.distinct { mumford::from_points(system, &x).ok_or(SINGULAR) } else { Ok(x) }
    }
}

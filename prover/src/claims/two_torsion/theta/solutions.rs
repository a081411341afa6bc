//! The solutions of the system, each refined to the precision that is asked of it.

use super::mumford::Unknowns;
use super::solution::Solution;
use super::system::{Frame, System};
use crate::algebra::complex::{Approximate, Fixed};
use crate::algebra::linear::Vector;
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::Ring;
use crate::control::{Controller, Needed, Searched, Stop, ensure};
use crate::curves::Model;
use std::collections::BTreeMap;

/// Each doubling of the precision leaves out this many bits, for the system's condition.
const SLACK: u32 = 128;
/// No attempt is made past this precision.
const MOST_BITS: u32 = 1 << 22;
pub const IMPRECISE: Stop = Stop::Limit {
    quantity: "the precision of the tangent hyperplanes in bits",
    most: MOST_BITS as u64,
};
const UNPAIRED: Stop =
    Stop::Unlucky("the tangent hyperplanes that were found are not closed under conjugation");

pub struct Solutions {
    genus: usize,
    frame: Frame,
    first: Fixed,
    known: Vec<Solution>,
    /// The curve at each precision so far.
    systems: BTreeMap<u32, System<Fixed>>,
    /// The position of each solution's complex conjugate.
    conjugates: Vec<usize>,
    pub control: Controller,
}

/// A divisor in the curve's own coordinates, with its hyperplane.
pub struct Contact {
    pub hyperplane: Vector<Fixed>,
    pub u: Poly<Fixed>,
    pub coordinates: Vec<Poly<Fixed>>,
}

fn double(Fixed(bits): Fixed) -> Fixed {
    Fixed(2 * bits - SLACK)
}

impl Solutions {
    pub fn new(
        model: &Model,
        frame: Frame,
        known: Vec<Solution>,
        control: &Controller,
    ) -> Searched<Self> {
        let (genus, first) =
            (model.genus as usize, known.first().or_bug("there is no tangent hyperplane")?.ring);
        let conjugate = |x: &Solution| {
            let close = |(a, b): (&_, &_)| {
                first.size(&first.sub(&first.conjugate(a), b)) < -f64::from(first.0) / 2.0
            };
            known
                .iter()
                .position(|y| x.hyperplane(genus).iter().zip(y.hyperplane(genus)).all(close))
        };
        let conjugates: Vec<usize> =
            known.iter().map(conjugate).collect::<Option<_>>().ok_or(UNPAIRED)?;
        // This fails if one solution was found twice.
        ensure(conjugates.iter().enumerate().all(|(i, &j)| conjugates[j] == i), UNPAIRED)?;
        let control = control.clone();
        Ok(Self {
            genus,
            frame,
            first,
            known,
            systems: BTreeMap::new(),
            conjugates,
            control: control.clone(),
        })
    }

    pub fn count(&self) -> usize {
        self.known.len()
    }

    pub fn genus(&self) -> usize {
        self.genus
    }

    /// The precision at which the solutions were found.
    pub fn first(&self) -> Fixed {
        self.first
    }

    /// The precisions that may be asked for, in order.
    pub fn precisions(&self) -> impl Iterator<Item = Fixed> + use<> {
        std::iter::successors(Some(self.first), |&ring| Some(double(ring)))
            .take_while(|ring| ring.0 <= MOST_BITS)
    }

    fn solution(&mut self, i: usize, ring: Fixed) -> Searched<Vector<Fixed>> {
        if self.conjugates[i] < i {
            return Ok(self
                .solution(self.conjugates[i], ring)?
                .iter()
                .map(|c| ring.conjugate(c))
                .collect());
        }
        loop {
            let known = &mut self.known[i];
            let next = if known.ring.0 < ring.0 { double(known.ring) } else { ring };
            let system = self
                .systems
                .entry(next.0)
                .or_insert_with(|| System::new(&next, &self.frame.equations));
            if known.ring.0 >= ring.0 {
                return known.mumford(system);
            }
            self.control.proceed()?;
            *known = known.refine(system)?;
        }
    }

    pub fn contact(&mut self, i: usize, ring: Fixed) -> Searched<Contact> {
        let (x, polys) = (self.solution(i, ring)?, Polys(ring));
        let unknowns = Unknowns::new(self.genus, &x);
        let (u, general) = unknowns.polynomials(&ring);
        let general: Vec<Poly<Fixed>> = general.into_iter().map(|c| polys.rem(c, &u)).collect();
        let normal = [unknowns.h, &[ring.small(-1)]].concat();
        // The matrix is orthogonal up to a factor, so it acts alike on points and on hyperplanes.
        let shift = self
            .frame
            .matrix
            .iter()
            .flatten()
            .map(rug::Integer::significant_bits)
            .max()
            .or_bug("a change of coordinates is empty")?;
        let rows: Vec<Vector<Fixed>> = self
            .frame
            .matrix
            .iter()
            .map(|row| row.iter().map(|a| ring.dyadic(a, shift)).collect())
            .collect();
        let coordinate = |row: &Vector<Fixed>| polys.combination(row, &general);
        Ok(Contact {
            hyperplane: rows.iter().map(|row| ring.dot(row.iter().zip(&normal))).collect(),
            coordinates: rows.iter().map(coordinate).collect(),
            u,
        })
    }
}

//! The search for the endomorphism ring.
//!
//! Frobenius polynomials come first, and mostly show that End(J) = Z. Otherwise the ring is guessed from
//! periods, at rising precision, until Frobenius confirms the guess from above and correspondences from
//! below. Torsion points then show that no element of it is divisible.

mod algebra;
mod algebraic;
mod base;
mod correspondence;
mod cover;
mod elliptic;
mod fibre;
mod fit;
mod formal;
mod frobenius;
mod guess;
mod homology;
mod lattice;
mod loops;
mod periods;
mod saturation;
mod write;

use super::Proved;
use super::checkpoints::Checkpoints;
use crate::control::{Controller, Needed, Searched, Stop};
use crate::curves::Curve;
use crate::curves::witness::{coordinates, polynomial_text};
use crate::number_field::NumberField;
use algebra::Algebra;
use algebraic::Tangents;
use base::Base;
use correspondence::Correspondence;
use frobenius::{Bound, Shape};
use guess::Guess;
use jacert_schema::{self as schema, EndomorphismsClaim, EndomorphismsProof};
use rug::Rational;
use std::cell::OnceCell;

type Written = (EndomorphismsClaim, EndomorphismsProof);

/// The precisions of the periods, in turn. Zero stands for hardware floats.
const PRECISIONS: [u32; 12] = [0, 128, 192, 288, 432, 640, 960, 1440, 2160, 3200, 4800, 7200];
/// The number of primes that are tried for End(J) = Z before any period is computed.
const FIRST_PRIMES: usize = 7;
/// The number of further primes for each precision.
const MORE_PRIMES: usize = 12;
const IMPRECISE: Stop = Stop::Limit {
    quantity: "the precision of the periods in bits",
    most: PRECISIONS[PRECISIONS.len() - 1] as u64,
};
const WRONG_GUESS: Stop =
    Stop::Unlucky("the precision of the periods was too low to read the ring");
const HIGH_GENUS: Stop = Stop::Unsupported(
    "above genus 3 only End(J) = Z can be proved, and Frobenius polynomials do not show that",
);

/// Tangent matrices, of which the first few have correspondences.
struct Lower {
    tangents: Tangents,
    base: Base,
    divisors: Vec<Correspondence>,
    /// Why the next matrix has none, unless all have.
    ending: Searched<()>,
}

impl Lower {
    fn new<C: Curve>(curve: &C, guess: &mut Guess, control: &Controller) -> Searched<Self> {
        control.stage(format_args!(
            "endomorphisms: the field of definition of a ring of rank {}",
            guess.basis.len()
        ));
        let mut tangents = Tangents::recognise(guess, control)?;
        let base = Base::new(
            curve,
            &tangents.field,
            *guess.norms.last().or_bug("the ring has no generator")?,
            control,
        )?;
        let (divisors, ending) =
            correspondence::find(curve.model(), &base, &mut tangents, guess, control);
        Ok(Self { tangents, base, divisors, ending })
    }
}

/// The claim and its proof, apart from the upper bound.
fn write<C: Curve>(curve: &C, lower: Option<&Lower>) -> Searched<Written> {
    let lower = lower.filter(|lower| !lower.divisors.is_empty());
    let field = lower.map_or_else(NumberField::rationals, |lower| lower.tangents.field.clone());
    let matrices = lower.iter().flat_map(|lower| &lower.tangents.matrices[..lower.divisors.len()]);
    let genus = curve.model().genus as usize;
    let rows = |matrix: &Vec<Vec<Rational>>| {
        matrix.chunks(genus).map(|row| row.iter().map(|c| coordinates(c)).collect()).collect()
    };
    let claim = EndomorphismsClaim {
        field: polynomial_text(field.polynomial()),
        basis: matrices.map(rows).collect(),
        elliptic: Vec::new(),
        rank_at_most: None,
    };
    let correspondences = match lower {
        Some(lower) => Some(write::correspondences(curve, &lower.base, &lower.divisors)?),
        None => None,
    };
    Ok((
        claim,
        EndomorphismsProof {
            field: field.witness(),
            correspondences,
            frobenius: Vec::new(),
            completeness: None,
        },
    ))
}

struct Search<'a, C: Curve> {
    curve: &'a C,
    control: &'a Controller,
    checkpoints: Checkpoints<'a, EndomorphismsClaim, EndomorphismsProof>,
    bound: Bound<'a, C>,
    /// The most endomorphisms that have been proved.
    lower: Option<Lower>,
    /// Those as a certificate has them, once that has been asked for.
    written: OnceCell<Searched<Written>>,
    /// The bounds on the rank that the trace was last told.
    told: (usize, usize),
}

impl<C: Curve> Search<'_, C> {
    fn tell_ranks(&mut self, least: usize, most: usize) {
        if std::mem::replace(&mut self.told, (least, most)) == (least, most) {
            return;
        }
        if least == most {
            self.control.bounds(format_args!("the geometric endomorphism ring has rank {least}"));
        } else {
            self.control.bounds(format_args!(
                "the geometric endomorphism ring has rank from {least} to {most}"
            ));
        }
    }

    fn tell_bounds(&mut self) {
        if self.control.is_traced()
            && let Ok((_, most)) = self.bound.rank()
        {
            self.tell_ranks(
                1 + self.lower.as_ref().map_or(0, |lower| lower.divisors.len()),
                most as usize,
            );
        }
    }

    fn counts_are_slow(&self) -> bool {
        self.curve.model().genus > 3 || self.checkpoints.search_is_slow()
    }

    /// The Frobenius elements and the prime that confirm an algebra of this shape.
    fn upper(&mut self, shape: Shape, primes: usize) -> Searched<(Vec<schema::Frobenius>, u32)> {
        self.control
            .stage(format_args!("endomorphisms: Frobenius polynomials at up to {primes} primes"));
        // Each count takes longer than the last, so after a slow first one the next may not end in time.
        if self.bound.rank().is_err() {
            self.bound.add_element()?;
            if self.counts_are_slow() {
                self.save();
            }
        }
        let upper = self.bound.witness(shape, primes);
        self.tell_bounds();
        upper
    }

    fn trivial(&mut self, primes: usize) -> Searched<Written> {
        let shape = Shape { torus: 2 * self.curve.model().genus as usize, centre: 1 };
        let (frobenius, splitting_prime) = self.upper(shape, primes)?;
        let whole = schema::SimpleFactor {
            idempotent: vec!["1".into()],
            centre: None,
            generator: Vec::new(),
            quaternions: None,
        };
        let completeness = schema::Completeness {
            splitting_prime,
            geometric: vec![whole.clone()],
            rational: vec![whole],
            actions: Vec::new(),
            maps: Vec::new(),
        };
        let (claim, proof) = write(self.curve, None)?;
        Ok((claim, EndomorphismsProof { frobenius, completeness: Some(completeness), ..proof }))
    }

    fn written(&self) -> Searched<Written> {
        self.written.get_or_init(|| write(self.curve, self.lower.as_ref())).clone()
    }

    fn save(&self) {
        if self.checkpoints.are_kept()
            && let Ok((claim, proof)) = self.partial()
        {
            self.checkpoints.save(claim, proof);
        }
    }

    /// The endomorphisms that have been proved, and a bound on the rank.
    fn partial(&self) -> Searched<Written> {
        let (frobenius, most) = self.bound.rank()?;
        let (claim, proof) = self.written().or_else(|_| write(self.curve, None))?;
        Ok((
            EndomorphismsClaim { rank_at_most: Some(most), ..claim },
            EndomorphismsProof { frobenius: vec![frobenius], ..proof },
        ))
    }

    fn attempt(&mut self, bits: u32, primes: usize) -> Searched<Written> {
        self.save();
        let mut guess = Guess::new(self.curve.model(), bits, self.control)?;
        if guess.norms.is_empty() {
            return self.trivial(primes);
        }
        let shape = Algebra::new(&guess.basis, None)?.shape();
        let upper = self.upper(shape, primes + MORE_PRIMES);
        // A rough guess that Frobenius does not confirm is likely to be too small.
        if let Err(stop) = upper
            && bits < PRECISIONS[2]
        {
            return Err(stop);
        }
        self.save();
        let lower = Lower::new(self.curve, &mut guess, self.control)?;
        let ending = lower.ending;
        if ending.is_ok()
            || self.lower.as_ref().is_none_or(|known| known.divisors.len() < lower.divisors.len())
        {
            self.lower = Some(lower);
            self.written.take();
            self.save();
        }
        self.tell_bounds();
        ending?;
        let lower = self.lower.as_ref().or_bug("the correspondences were not kept")?;
        let (frobenius, splitting_prime) = upper?;
        let geometric = Algebra::new(&guess.basis, None)?;
        let rational = Algebra::new(&guess.basis, Some(lower.tangents.rational()))?;
        let actions = saturation::actions(
            self.curve,
            &geometric,
            (&lower.base, &lower.divisors),
            self.control,
        )?;
        let (elliptic, maps) = elliptic::factors(
            self.curve,
            (&guess, &lower.tangents),
            &rational.elliptic()?,
            self.control,
        )?
        .into_iter()
        .unzip();
        let completeness = schema::Completeness {
            splitting_prime,
            geometric: geometric.write(),
            rational: rational.write(),
            actions,
            maps,
        };
        let (claim, proof) = self.written()?;
        Ok((
            EndomorphismsClaim { elliptic, ..claim },
            EndomorphismsProof { frobenius, completeness: Some(completeness), ..proof },
        ))
    }
}

pub fn prove<C: Curve>(
    curve: &C,
    control: &Controller,
    checkpoints: Checkpoints<EndomorphismsClaim, EndomorphismsProof>,
) -> Searched<Proved<EndomorphismsClaim, EndomorphismsProof>> {
    let mut search = Search {
        curve,
        control,
        checkpoints,
        bound: Bound::new(curve, control),
        lower: None,
        written: OnceCell::new(),
        told: (0, 0),
    };
    let proved = if curve.model().genus > 3 {
        search.trivial(MORE_PRIMES).map_err(|stop| HIGH_GENUS.or(stop))
    } else {
        search.trivial(FIRST_PRIMES).or_else(|_| {
            control.first_lucky(PRECISIONS.into_iter().zip(1..), IMPRECISE, |(bits, level)| {
                let attempt = search.attempt(bits, FIRST_PRIMES + level * MORE_PRIMES);
                attempt.inspect_err(|stop| {
                    control.stage(format_args!("endomorphisms: leaving this precision ({stop})"))
                })
            })
        })
    };
    let ((claim, proof), stop) = match proved {
        Ok(written) => (written, None),
        Err(stop) => (search.partial()?, Some(stop)),
    };
    let least = 1 + claim.basis.len();
    search.tell_ranks(least, claim.rank_at_most.map_or(least, |most| most as usize));
    Ok(Proved { claim, proof, stop })
}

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
use crate::control::{Controller, Searched, Stop};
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

type Written = (EndomorphismsClaim, EndomorphismsProof);

/// The precisions of the periods, in turn. Zero stands for hardware floats.
const PRECISIONS: [u32; 12] = [0, 128, 192, 288, 432, 640, 960, 1440, 2160, 3200, 4800, 7200];
/// The number of primes that are tried for End(J) = Z before any period is computed.
const FIRST_PRIMES: usize = 7;
/// The number of further primes for each precision.
const MORE_PRIMES: usize = 12;

/// Tangent matrices, of which the first few have correspondences.
struct Lower {
    tangents: Tangents,
    base: Base,
    divisors: Vec<Correspondence>,
}

impl Lower {
    fn new<C: Curve>(curve: &C, guess: &mut Guess, control: &Controller) -> Option<Self> {
        let mut tangents = Tangents::recognise(guess, control)?;
        let base = Base::new(curve, &tangents.field, *guess.norms.last()?, control)?;
        let divisors = correspondence::find(curve.model(), &base, &mut tangents, guess, control);
        Some(Self { tangents, base, divisors })
    }
}

/// The claim and its proof, apart from the upper bound.
fn write<C: Curve>(curve: &C, lower: Option<&Lower>) -> Option<Written> {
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
    Some((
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
    bound: Bound<'a, C>,
    /// The most endomorphisms that have been proved.
    lower: Option<Lower>,
}

impl<C: Curve> Search<'_, C> {
    fn trivial(&mut self, primes: usize) -> Option<Written> {
        let shape = Shape { torus: 2 * self.curve.model().genus as usize, centre: 1 };
        let (frobenius, splitting_prime) = self.bound.witness(shape, primes)?;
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
        Some((claim, EndomorphismsProof { frobenius, completeness: Some(completeness), ..proof }))
    }

    fn attempt(&mut self, bits: u32, primes: usize) -> Option<Written> {
        let mut guess = Guess::new(self.curve.model(), bits, self.control)?;
        if guess.norms.is_empty() {
            return self.trivial(primes);
        }
        let shape = Algebra::new(&guess.basis, None)?.shape();
        let upper = self.bound.witness(shape, primes + MORE_PRIMES);
        // A rough guess that Frobenius does not confirm is likely to be too small.
        (upper.is_some() || bits >= PRECISIONS[2]).then_some(())?;
        let lower = Lower::new(self.curve, &mut guess, self.control)?;
        let whole = lower.divisors.len() == guess.norms.len();
        if whole
            || self.lower.as_ref().is_none_or(|known| known.divisors.len() < lower.divisors.len())
        {
            self.lower = Some(lower);
        }
        let lower = self.lower.as_ref().filter(|_| whole)?;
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
        let (claim, proof) = write(self.curve, Some(lower))?;
        Some((
            EndomorphismsClaim { elliptic, ..claim },
            EndomorphismsProof { frobenius, completeness: Some(completeness), ..proof },
        ))
    }
}

pub fn prove<C: Curve>(
    curve: &C,
    control: &Controller,
) -> Searched<Proved<EndomorphismsClaim, EndomorphismsProof>> {
    let mut search = Search { curve, control, bound: Bound::new(curve, control), lower: None };
    let proved = if curve.model().genus > 3 {
        search.trivial(MORE_PRIMES)
    } else {
        let mut levels = PRECISIONS.into_iter().zip(1..).take_while(|_| !control.has_stopped());
        search.trivial(FIRST_PRIMES).or_else(|| {
            levels
                .find_map(|(bits, level)| search.attempt(bits, FIRST_PRIMES + level * MORE_PRIMES))
        })
    };
    let partial = || {
        let (frobenius, most) = search.bound.rank()?;
        let (claim, proof) = write(curve, search.lower.as_ref()).or_else(|| write(curve, None))?;
        Some((
            EndomorphismsClaim { rank_at_most: Some(most), ..claim },
            EndomorphismsProof { frobenius: vec![frobenius], ..proof },
        ))
    };
    let no_prime = Stop::Unsupported("no good prime is small enough to count points at");
    let (claim, proof) = proved.or_else(partial).ok_or(no_prime)?;
    let stop = claim.is_partial().then(|| control.reason());
    Ok(Proved { claim, proof, stop })
}

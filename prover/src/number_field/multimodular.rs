//! Computing over a number field by computing modulo large primes, which avoids the growth of
//! intermediate numbers.

use super::{NumberField, Reconstruction};
use crate::algebra::linear::{solve, transpose};
use crate::algebra::poly::{Poly, Polys, Quotient};
use crate::algebra::ring::Ring;
use crate::algebra::word::Zn;
use crate::control::{Controller, DENOMINATOR, Needed, Searched, Stop};
use crate::flint::{primes_above, simple_roots};
use rug::{Integer, Rational};

/// A wrong fraction passes for the answer with probability about 2^−MARGIN.
const MARGIN: u32 = 44;
/// A computation that fails at this many primes fails in characteristic 0.
const FAILURES: u32 = 3;
const SPECIAL: Stop =
    Stop::Unlucky("an exact result has different shapes at different large primes");

/// Z[a] modulo a prime number.
pub trait Specialisation: Ring {
    /// The image of a polynomial in a.
    fn embed(&self, element: &[Integer]) -> Self::El;
    /// The coordinate on a^i.
    fn coordinate(element: &Self::El, i: usize) -> u64;
}

impl Specialisation for Zn {
    fn embed(&self, element: &[Integer]) -> u64 {
        element.first().map_or(0, |c| self.integer(c))
    }
    fn coordinate(element: &u64, _: usize) -> u64 {
        *element
    }
}

impl Specialisation for Quotient<Zn> {
    fn embed(&self, element: &[Integer]) -> Poly<Zn> {
        self.reduce(self.polys.integers(element))
    }
    fn coordinate(element: &Poly<Zn>, i: usize) -> u64 {
        element.get(i).copied().unwrap_or(0)
    }
}

/// A computation that commutes with reduction at almost all primes.
pub trait Job {
    /// The part of the result that is the same at all those primes.
    type Shape: PartialEq;
    fn run<R: Specialisation>(&self, ring: &R) -> Searched<(Self::Shape, Vec<R::El>)>;
}

fn run_modulo<J: Job, R: Specialisation>(
    job: &J,
    ring: &R,
    degree: usize,
) -> Searched<(J::Shape, Vec<u64>)> {
    let (shape, values) = job.run(ring)?;
    Ok((shape, values.iter().flat_map(|v| (0..degree).map(|i| R::coordinate(v, i))).collect()))
}

fn large_primes() -> impl Iterator<Item = u64> {
    primes_above(1 << (Zn::BITS - 1))
}

/// The result over the field: each value by its coordinates on the powers of a.
pub fn over_field<J: Job>(
    field: &NumberField,
    job: &J,
    control: &Controller,
) -> Searched<(J::Shape, Vec<Vec<Rational>>)> {
    let degree = field.degree();
    let run = |fq: Zn| match degree {
        1 => run_modulo(job, &fq, 1),
        _ => Polys(fq)
            .monic(Polys(fq).integers(field.polynomial()))
            .ok_or(DENOMINATOR)
            .and_then(|m| run_modulo(job, &Quotient::new(&fq, &m), degree)),
    };
    reconstruct(degree, large_primes().map(Zn::new).map(|fq| Ok((fq, run(fq)?))), control)
}

/// Large primes that split totally in a field. A long computation is far cheaper at each of their places
/// than in the field's residue ring.
pub struct SplitPrimes<'a> {
    field: &'a NumberField,
    primes: Box<dyn Iterator<Item = u64>>,
    known: Vec<SplitPrime>,
}

/// A prime, with its roots and the inverse of their Vandermonde matrix.
type SplitPrime = (Zn, Vec<u64>, Vec<Vec<u64>>);

impl<'a> SplitPrimes<'a> {
    pub fn new(field: &'a NumberField) -> Self {
        Self { field, primes: Box::new(large_primes()), known: Vec::new() }
    }

    /// A prime that is known, or the next one.
    fn get(&mut self, i: usize) -> Searched<&SplitPrime> {
        while self.known.len() <= i {
            self.extend()?;
        }
        Ok(&self.known[i])
    }

    fn extend(&mut self) -> Searched<()> {
        let (polynomial, degree) = (self.field.polynomial(), self.field.degree());
        let splits = |&q: &u64| Polys(Zn::new(q)).splits(polynomial);
        let fq = Zn::new(self.primes.find(splits).or_bug("the large primes ran out")?);
        let roots = simple_roots(polynomial, fq.modulus());
        let columns: Vec<Vec<u64>> =
            (0..degree as u64).map(|e| roots.iter().map(|r| fq.pow(r, e)).collect()).collect();
        let units: Vec<Vec<u64>> =
            (0..degree).map(|i| (0..degree).map(|j| u64::from(i == j)).collect()).collect();
        let inverse = solve(&fq, &columns, &units).or_bug("a split prime has a repeated root")?;
        let inverse = transpose(&inverse, degree).collect();
        self.known.push((fq, roots, inverse));
        Ok(())
    }

    /// The fractions that a computation gives from all the roots at a prime.
    pub fn over_rationals<S: PartialEq>(
        &mut self,
        run: impl Fn(Zn, &[u64]) -> Searched<(S, Vec<u64>)>,
        control: &Controller,
    ) -> Searched<(S, Vec<Vec<Rational>>)> {
        let results = (0..).map(|i| {
            let (fq, roots, _) = self.get(i)?;
            Ok((*fq, run(*fq, roots)?))
        });
        reconstruct(1, results, control)
    }

    /// Like `over_field`, for a computation at a prime and a root. The field's polynomial must be monic.
    pub fn over_field<S: PartialEq>(
        &mut self,
        mut run: impl FnMut(Zn, u64) -> Searched<(S, Vec<u64>)>,
        control: &Controller,
    ) -> Searched<(S, Vec<Vec<Rational>>)> {
        let degree = self.field.degree();
        let results = (0..).map(|i| {
            let (fq, roots, inverse) = self.get(i)?;
            let (mut shapes, values): (Vec<S>, Vec<Vec<u64>>) =
                roots.iter().map(|&root| run(*fq, root)).collect::<Searched<_>>()?;
            shapes.dedup();
            let shape = shapes.pop().filter(|_| shapes.is_empty()).ok_or(SPECIAL)?;
            let interpolate =
                |v: Vec<u64>| inverse.iter().map(move |row| fq.dot(row.iter().zip(&v)));
            let words = transpose(&values, values[0].len()).flat_map(interpolate).collect();
            Ok((*fq, (shape, words)))
        });
        reconstruct(degree, results, control)
    }
}

/// The fractions with the residues that come from one prime after another, in groups of `degree`.
fn reconstruct<S: PartialEq>(
    degree: usize,
    mut results: impl Iterator<Item = Searched<(Zn, (S, Vec<u64>))>>,
    control: &Controller,
) -> Searched<(S, Vec<Vec<Rational>>)> {
    let (mut failures, mut reason, mut next_try) = (0, SPECIAL, 0);
    let mut known: Option<(S, Vec<Integer>, Integer)> = None;
    let mut fractions: Vec<Rational> = Vec::new();
    while failures < FAILURES {
        control.proceed()?;
        let (fq, (shape, words)) = match results.next().or_bug("the large primes ran out")? {
            Ok(result) => result,
            Err(stop) => {
                (failures, reason) = (failures + 1, reason.or(stop));
                continue;
            }
        };
        let (_, residues, modulus) = match &mut known {
            Some(known) if known.0 == shape => known,
            _ => {
                // One of the two primes is special, so start again.
                failures += u32::from(known.is_some());
                fractions.clear();
                known.insert((shape, vec![Integer::new(); words.len()], 1.into()))
            }
        };
        let inverse = fq.inv(&fq.integer(modulus)).or_bug("a large prime was used twice")?;
        for (residue, word) in residues.iter_mut().zip(&words).skip(fractions.len()) {
            *residue += &*modulus * fq.mul(&fq.sub(word, &fq.integer(residue)), &inverse);
        }
        *modulus *= fq.modulus();
        if modulus.significant_bits() >= next_try {
            next_try = modulus.significant_bits() * 9 / 8;
            let mut reconstruction = Reconstruction::with_margin(modulus, MARGIN);
            let pending = &residues[fractions.len()..];
            fractions.extend(pending.iter().map_while(|r| reconstruction.recognise(r)));
            if fractions.len() == residues.len() {
                return Ok((
                    known.or_bug("no residue is known")?.0,
                    fractions.chunks(degree).map(<[Rational]>::to_vec).collect(),
                ));
            }
        }
    }
    Err(reason)
}

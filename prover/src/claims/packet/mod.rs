//! The search for the torsion packet of a hyperelliptic curve.
//!
//! At a small prime, a sieve leaves a few residue classes, and each shows the order that its point would
//! have. Points of those orders are then found exactly. If a class stays unexplained, the next prime is tried.

mod digits;
pub mod kedlaya;
mod pell;
mod points;
mod sieve;

use super::Proved;
use super::checkpoints::Checkpoints;
use crate::algebra::poly::{Polys, Quotient};
use crate::algebra::ring::Ring;
use crate::algebra::word::Zn;
use crate::control::{Controller, DENOMINATOR, Needed, Searched, Stop, ensure, lucky};
use crate::curves::{Curve, good_primes};
use digits::Element;
use jacert_schema::limits;
use jacert_schema::{self as schema, PacketClaim, PacketProof};
use kedlaya::Chart;
use points::{Orbit, Points};
use sieve::Sieve;
use std::collections::BTreeSet;

/// A class whose point would have a larger order is taken to survive by chance.
const LARGEST_ORDER: usize = 400;
/// The points are sought modulo this many further primes for each sieve, all above the sieve's.
const AUXILIARY_PRIMES: usize = 12;

/// An irreducible polynomial in the coordinate of the chart with this pole.
struct Class {
    pole: u64,
    polynomial: Element,
}

struct Search<'a, C> {
    curve: &'a C,
    control: &'a Controller,
    checkpoints: Checkpoints<'a, PacketClaim, PacketProof>,
    points: Points<'a>,
    /// The last prime modulo which points were sought.
    auxiliary: u64,
    /// The number of orbits in the last checkpoint.
    saved: Option<usize>,
}

impl<C: Curve> Search<'_, C> {
    fn is_explained(&self, fp: Zn, class: &Class) -> bool {
        self.points.orbits.iter().any(|orbit| {
            let moved = pell::moved(
                &fp,
                &Polys(fp).integers(&orbit.polynomial),
                (orbit.polynomial.len() - 1).max(1),
                &class.pole,
            );
            Polys(fp).rem(moved, &class.polynomial).is_empty()
        })
    }

    /// The order that a point of the packet in this class would have.
    fn order(&self, fp: Zn, class: &Class) -> Option<usize> {
        let (field, degree) = (Quotient::new(&fp, &class.polynomial), self.points.degree);
        let f: Vec<Element> =
            self.points.branch.iter().map(|c| field.rational(c)).collect::<Option<_>>()?;
        let chart = pell::moved(
            &field,
            &pell::moved(&field, &f, degree, &field.small(class.pole as i64)),
            degree,
            &field.generator(),
        );
        Some(pell::order(&pell::quotients(&field, &chart, degree, LARGEST_ORDER)?))
    }

    /// Looks for the points in these classes, until it has them all.
    fn explain(&mut self, fp: Zn, classes: &[Class]) -> Searched<()> {
        let start = self.auxiliary;
        let mut primes = good_primes(self.curve).filter(|&q| q > start).take(AUXILIARY_PRIMES);
        let orders: Vec<Option<usize>> =
            classes.iter().map(|class| self.order(fp, class)).collect();
        loop {
            let open =
                classes.iter().zip(&orders).filter(|(class, _)| !self.is_explained(fp, class));
            let wanted: BTreeSet<Option<usize>> = open.map(|(_, order)| *order).collect();
            if wanted.is_empty() {
                return Ok(());
            }
            let wanted: BTreeSet<usize> = wanted.into_iter().flatten().collect();
            ensure(
                !wanted.is_empty(),
                Stop::Unlucky("a class survives the sieve, and holds no point of small order"),
            )?;
            self.control.proceed()?;
            self.save();
            self.auxiliary = primes
                .next()
                .or_unlucky("a class survives the sieve, and no point was found in it")?;
            let known = self.points.orbits.len();
            lucky(self.points.search(self.auxiliary, &wanted))?;
            if self.points.orbits.len() > known {
                self.tell_bounds("at least ");
            }
        }
    }

    /// Tells the number of points that are known, with the Weierstrass points.
    fn tell_bounds(&self, qualifier: &str) {
        if self.control.is_traced() {
            let sizes =
                self.points.orbits.iter().map(|orbit| 2 * (orbit.polynomial.len() - 1).max(1));
            let count = self.points.degree + sizes.sum::<usize>();
            self.control.bounds(format_args!("the packet has {qualifier}{count} points"));
        }
    }

    /// The claim with the points that are known. It is complete if there is a sieve.
    fn write(&self, mut sieve: Searched<schema::Sieve>) -> Proved<PacketClaim, PacketProof> {
        let mut found: Vec<&Orbit> = self.points.orbits.iter().collect();
        found.sort_by_key(|orbit| (orbit.polynomial.len(), &orbit.polynomial));
        let mut written: Vec<(schema::PacketOrbit, schema::PacketPoint)> = Vec::new();
        for orbit in found {
            match orbit.write(self.curve) {
                Ok(orbit) => written.push(orbit),
                // The sieve proves nothing without all the points.
                Err(stop) => sieve = sieve.and(Err(stop)),
            }
        }
        let (orbits, points) = written.into_iter().unzip();
        let (stop, sieve) = (sieve.as_ref().err().copied(), sieve.ok());
        let claim = PacketClaim { orbits, partial: sieve.is_none() };
        Proved { claim, proof: PacketProof { points, sieve }, stop }
    }

    fn save(&mut self) {
        let known = Some(self.points.orbits.len());
        if self.checkpoints.are_kept() && std::mem::replace(&mut self.saved, known) != known {
            let Proved { claim, proof, .. } = self.write(Err(Stop::Cancelled));
            self.checkpoints.save(claim, proof);
        }
    }

    fn sieve(&mut self, p: u64) -> Searched<schema::Sieve> {
        self.save();
        self.control.stage(format_args!("packet: sieve at p = {p}"));
        let (fp, genus, branch) =
            (Zn::new(p), self.curve.model().genus as usize, self.points.branch);
        let f: Element =
            branch.iter().map(|c| fp.rational(c)).collect::<Option<_>>().ok_or(DENOMINATOR)?;
        let mut poles = (0..p).filter(|a| Polys(fp).evaluate(&f, a) != 0);
        let (pole, other) = poles
            .next()
            .zip(poles.next())
            .or_unlucky("too few residues are left for the poles of two charts")?;
        let first = Sieve::new(Chart::new(p, genus, branch, pole)?)?;
        let found = first.classes()?;
        let mut survivors: Vec<Class> =
            found.survivors.into_iter().map(|polynomial| Class { pole, polynomial }).collect();

        let second = Sieve::new(Chart::new(p, genus, branch, other)?)?;
        let at_pole = Class {
            pole: other,
            polynomial: vec![fp.inv(&(other - pole)).or_bug("two charts have the same pole")?, 1],
        };
        let survives = second.survives(&at_pole.polynomial)?;
        survivors.extend(survives.then_some(at_pole));
        let lower = |m: &Element| m[..m.len() - 1].iter().map(|&c| c as u32).collect();
        self.control.stage(format_args!(
            "packet: seeking points in the classes that survive, which number {}",
            survivors.len()
        ));
        self.explain(fp, &survivors)?;
        Ok(schema::Sieve {
            prime: p as u32,
            chart: first.chart.witness,
            classes: found.degenerate.iter().map(lower).collect(),
            second_chart: (!survives).then_some(second.chart.witness),
        })
    }
}

/// The packet, by a sieve at the first prime from `least` on that works.
pub fn prove<C: Curve>(
    curve: &C,
    least: u64,
    control: &Controller,
    checkpoints: Checkpoints<PacketClaim, PacketProof>,
) -> Searched<Proved<PacketClaim, PacketProof>> {
    let genus = curve.model().genus;
    let points = Points {
        branch: curve.branch().ok_or(Stop::Unsupported("the curve is not hyperelliptic"))?,
        degree: 2 * genus as usize + 2,
        orbits: Vec::new(),
    };
    let mut search = Search {
        curve,
        control,
        checkpoints,
        points,
        auxiliary: limits::SIEVE_PRIME.most,
        saved: None,
    };
    search.tell_bounds("at least ");
    let primes = good_primes(curve)
        .take_while(|&p| p <= limits::SIEVE_PRIME.most)
        .filter(|&p| p >= least && p > u64::from(2 * genus));
    let sieve = ensure(u64::from(genus) <= limits::SIEVE_GENUS.most, Stop::at(limits::SIEVE_GENUS))
        .and_then(|()| {
            control.first_lucky(primes, Stop::at(limits::SIEVE_PRIME), |p| search.sieve(p))
        });
    if sieve.is_ok() {
        search.tell_bounds("");
    }
    Ok(search.write(sieve))
}

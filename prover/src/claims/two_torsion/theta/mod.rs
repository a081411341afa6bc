//! All the odd theta characteristics of a canonical curve, as hyperplanes over number fields.
//!
//! They are found over the complex numbers, by following paths from a random curve. Newton's method
//! then raises the precision until symmetric functions of them can be read as fractions. Factoring one
//! polynomial gives the Galois orbits, so no lattice is needed to find them.

mod monodromy;
mod mumford;
mod orbit;
mod path;
mod separation;
mod solution;
mod solutions;
mod system;
mod tangency;

use crate::algebra::poly::{Polys, Quotient};
use crate::algebra::ring::Ring;
use crate::algebra::word::Zn;
use crate::control::Controller;
use crate::curves::{Curve, Model};
use crate::flint::primes_above;
use fastrand::Rng;
use jacert_schema as schema;
use monodromy::Start;
use orbit::Orbit;
use separation::Separation;
use solutions::Solutions;
use system::Frame;

/// 2^(g−1)·(2^g − 1).
fn count(model: &Model) -> usize {
    (1 << (model.genus - 1)) * ((1 << model.genus) - 1)
}

/// The sizes of the Galois orbits and their proof, if they are found in time.
pub fn prove<C: Curve>(curve: &C, control: &Controller) -> Option<(Vec<u32>, schema::Thetas)> {
    let model = curve.model();
    let mut rng = Rng::with_seed(0);
    let start = (0..3).find_map(|_| Start::random(model, &mut rng, control))?;
    (0..3).take_while(|_| !control.has_stopped()).find_map(|_| {
        let frame = Frame::random(model, &mut rng);
        let found = start.carry(&frame, control)?;
        let mut solutions = Solutions::new(model, frame, found, control)?;
        let (separation, factors) = Separation::find(&mut solutions)?;
        let orbit = |(factor, members): &(Vec<_>, Vec<usize>)| {
            Orbit::new(curve, &mut solutions, &separation, factor, members)
        };
        let orbits: Vec<Orbit> = factors.iter().map(orbit).collect::<Option<_>>()?;
        write(model, &separation, &orbits)
    })
}

fn write(
    model: &Model,
    separation: &Separation,
    orbits: &[Orbit],
) -> Option<(Vec<u32>, schema::Thetas)> {
    // The ratios of the hyperplanes' values at the two points are the roots of one polynomial. So they
    // are distinct modulo q if it is square-free there, and the second value is a unit.
    let separates = |&q: &u64| {
        let ring = Polys(Zn::new(q));
        let is_unit = |orbit: &Orbit| {
            let (m, mut value) = (orbit.divisor.field.polynomial(), Vec::new());
            for (monomial, c) in &orbit.divisor.pair[0].terms {
                let coordinate =
                    separation.points[1].iter().zip(monomial).map(|(x, &e)| x * i64::from(e)).sum();
                value = ring.add_scaled(value, &ring.0.small(coordinate), &ring.integers(c));
            }
            let monic = ring.monic(ring.integers(m)).filter(|monic| monic.len() == m.len());
            monic.is_some_and(|monic| Quotient::new(&ring.0, &monic).inv(&value).is_some())
        };
        let reduced = ring.integers(&separation.polynomial);
        reduced.len() == separation.polynomial.len()
            && ring.is_square_free(&reduced)
            && orbits.iter().all(is_unit)
    };
    let prime = primes_above(1 << 23).take(100).find(separates)?;
    let orbit = |orbit: &Orbit| schema::ThetaOrbit {
        field: orbit.divisor.field.witness(),
        divisor: orbit.divisor.pair.each_ref().map(|f| f.text(&model.names)),
        cofactor: orbit.cofactor.text(&model.names),
        prime: orbit.place.0 as u32,
        root: orbit.place.1 as u32,
    };
    let points = separation
        .points
        .each_ref()
        .map(|point| point.iter().map(|&x| Zn::new(prime).small(x) as u32).collect());
    let sizes = orbits.iter().map(|orbit| orbit.divisor.field.degree() as u32).collect();
    Some((
        sizes,
        schema::Thetas { orbits: orbits.iter().map(orbit).collect(), prime: prime as u32, points },
    ))
}

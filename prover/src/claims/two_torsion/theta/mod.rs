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
use crate::control::{Controller, Needed, Searched, Stop};
use crate::curves::{Curve, Model};
use crate::flint::primes_above;
use fastrand::Rng;
use jacert_schema as schema;
use monodromy::Start;
use orbit::Orbit;
use separation::Separation;
use solutions::Solutions;
use system::Frame;

const LOST: Stop = Stop::Unlucky("a tangent hyperplane was lost on its path to the curve");
const SINGULAR: Stop =
    Stop::Unlucky("the equations of a tangent hyperplane are singular in the chosen coordinates");

/// 2^(g−1)·(2^g − 1).
fn count(model: &Model) -> usize {
    (1 << (model.genus - 1)) * ((1 << model.genus) - 1)
}

/// The sizes of the Galois orbits and their proof.
pub fn prove<C: Curve>(curve: &C, control: &Controller) -> Searched<(Vec<u32>, schema::Thetas)> {
    let model = curve.model();
    let mut rng = Rng::with_seed(0);
    control.stage(format_args!(
        "two-torsion: finding the {} tangent hyperplanes of a random curve",
        count(model)
    ));
    let start = control.first_lucky(0..3, LOST, |_| Start::random(model, &mut rng, control))?;
    control.first_lucky(0..3, LOST, |_| {
        control.stage(format_args!("two-torsion: following the hyperplanes to the given curve"));
        let frame = Frame::random(model, &mut rng);
        let found = start.carry(&frame, control)?;
        let mut solutions = Solutions::new(model, frame, found, control)?;
        let (separation, factors) = Separation::find(&mut solutions)?;
        let orbit = |((factor, members), i): (&(Vec<_>, Vec<usize>), usize)| {
            control.stage(format_args!(
                "two-torsion: Galois orbit {i} of {}, of size {}",
                factors.len(),
                members.len()
            ));
            Orbit::new(curve, &mut solutions, &separation, factor, members)
        };
        let orbits: Vec<Orbit> = factors.iter().zip(1..).map(orbit).collect::<Searched<_>>()?;
        write(model, &separation, &orbits)
    })
}

fn write(
    model: &Model,
    separation: &Separation,
    orbits: &[Orbit],
) -> Searched<(Vec<u32>, schema::Thetas)> {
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
    let prime = primes_above(1 << 23)
        .take(100)
        .find(separates)
        .or_unlucky("no prime that was tried tells the tangent hyperplanes apart")?;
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
    Ok((
        sizes,
        schema::Thetas { orbits: orbits.iter().map(orbit).collect(), prime: prime as u32, points },
    ))
}

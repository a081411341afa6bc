//! A function that tells the hyperplanes apart, and the Galois orbits that its polynomial shows.

use super::solutions::{Contact, IMPRECISE, Solutions};
use crate::algebra::complex::{Approximate, Complex, Fixed, common_multiple};
use crate::algebra::linear::Vector;
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::Ring;
use crate::control::{Searched, Stop};
use crate::flint::factor_polynomial;
use fastrand::Rng;
use rug::Integer;

/// The number of pencils that are tried.
const TRIES: i64 = 200;
const INSEPARABLE: Stop =
    Stop::Unlucky("no function that was tried tells the tangent hyperplanes apart");

/// The error of a number of this size, in bits.
pub fn noise(ring: Fixed, size: f64) -> u32 {
    64 + ring.0 / 16 + size as u32
}

pub fn is_zero(ring: Fixed, a: &Complex) -> bool {
    ring.size(a) < -f64::from(ring.0) / 2.0
}

/// The monic polynomial with these roots, and a bound on its coefficients' size.
pub fn with_roots(ring: Fixed, roots: &[Complex]) -> (Poly<Fixed>, f64) {
    let times = |m: Poly<Fixed>, a: &Complex| {
        Polys(ring).add_scaled([&[Complex::default()], &m[..]].concat(), &ring.neg(a), &m)
    };
    (
        roots.iter().fold(vec![ring.one()], times),
        roots.iter().map(|a| ring.size(a).max(0.0) + 1.0).sum(),
    )
}

/// A function that tells the hyperplanes apart: the ratio of their values at two points.
pub struct Separation {
    pub points: [Vec<i64>; 2],
    /// The polynomial whose roots are the ratios.
    pub polynomial: Vec<Integer>,
}

/// An irreducible factor of that polynomial, and the solutions that give its roots.
type Factor = (Vec<Integer>, Vec<usize>);

impl Separation {
    /// The ratio, and the hyperplane scaled to be 1 at the second point.
    pub fn ratio(&self, ring: Fixed, contact: &Contact) -> Searched<(Complex, Vector<Fixed>)> {
        let value = |point: &[i64], h: &[Complex]| {
            point
                .iter()
                .zip(h)
                .fold(Complex::default(), |sum, (&x, c)| ring.add(&sum, &c.clone().map(|c| c * x)))
        };
        let mut hyperplane = contact.hyperplane.clone();
        let denominator = Some(value(&self.points[1], &hyperplane))
            .filter(|d| !is_zero(ring, d))
            .ok_or(INSEPARABLE)?;
        ring.scale(&mut hyperplane, &ring.inv(&denominator).ok_or(INSEPARABLE)?);
        Ok((value(&self.points[0], &hyperplane), hyperplane))
    }

    fn ratios(&self, ring: Fixed, contacts: &[Contact]) -> Searched<Vec<Complex>> {
        contacts.iter().map(|contact| Ok(self.ratio(ring, contact)?.0)).collect()
    }

    pub fn find(solutions: &mut Solutions) -> Searched<(Self, Vec<Factor>)> {
        let (first, genus, all) = (solutions.first(), solutions.genus(), 0..solutions.count());
        let (precisions, control) = (solutions.precisions(), solutions.control.clone());
        let mut contacts = |ring: Fixed| {
            all.clone().map(|i| solutions.contact(i, ring)).collect::<Searched<Vec<Contact>>>()
        };
        let (rough, mut rng) = (contacts(first)?, Rng::with_seed(0));
        let random = |tries: i64| {
            let height = 1 + tries * tries / 256;
            Self {
                points: [0, 1].map(|_| (0..genus).map(|_| rng.i64(-height..=height)).collect()),
                polynomial: Vec::new(),
            }
        };
        let distinct = |a: Vec<Complex>| {
            (0..a.len()).all(|i| (0..i).all(|j| !is_zero(first, &first.sub(&a[i], &a[j]))))
        };
        let mut this = (0..TRIES)
            .map(random)
            .find(|this| this.ratios(first, &rough).is_ok_and(distinct))
            .ok_or(INSEPARABLE)?;
        for ring in precisions {
            control.stage(format_args!(
                "two-torsion: reading the polynomial of the hyperplanes at {} bits",
                ring.bits()
            ));
            let roots = this.ratios(ring, &contacts(ring)?)?;
            let (product, size) = with_roots(ring, &roots);
            let real: Vec<Integer> = product.into_iter().rev().map(|[re, _]| re).collect();
            let Some(polynomial) = common_multiple(&real, ring, noise(ring, size)) else {
                continue;
            };
            this.polynomial = polynomial.into_iter().rev().collect();
            // Each factor, the smallest first, takes the roots at which it is nearest to zero.
            let mut left: Vec<usize> = all.collect();
            let take = |(factor, _): (Vec<Integer>, u32)| {
                if factor.len() <= left.len() {
                    let (polys, m) = (Polys(ring), Polys(ring).integers(&factor));
                    left.sort_by_cached_key(|&i| ring.size(&polys.evaluate(&m, &roots[i])) as i64);
                }
                let members = left.drain(..left.len().min(factor.len() - 1)).collect();
                (factor, members)
            };
            let factors = factor_polynomial(&this.polynomial).into_iter().map(take).collect();
            return Ok((this, factors));
        }
        Err(IMPRECISE)
    }
}

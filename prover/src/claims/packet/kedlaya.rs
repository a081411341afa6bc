//! The action of Frobenius on the odd differentials of y² = F, by Kedlaya's reduction.

use super::pell::{moved, square_root};
use crate::algebra::group::part;
use crate::algebra::linear::solve;
use crate::algebra::long::Long;
use crate::algebra::poly::Quotient;
use crate::algebra::ring::Ring;
use crate::control::{DENOMINATOR, Needed, Searched, Stop};
use jacert_schema as schema;
use rug::Rational;

const NO_UNIT: Stop = Stop::Unlucky("Kedlaya's reduction divides by a multiple of the prime");

/// The checker wants five digits, and the reduction divides by p² at most.
const DIGITS: u32 = 8;

/// One chart at one prime, modulo p². The names are those of `docs/rules-packets.md`.
pub struct Chart {
    pub p: u64,
    pub genus: usize,
    pub f: Vec<u64>,
    pub numerators: Vec<Vec<u64>>,
    /// The R_i, of which the first g are divided by p.
    pub primitives: Vec<Vec<u64>>,
    /// The columns of −B⁻¹, which are none if B is singular, and of H.
    pub solver: Vec<Vec<u64>>,
    pub lower: Vec<Vec<u64>>,
    pub witness: schema::Chart,
}

struct Reduction {
    p: u64,
    ring: Long,
    f: Vec<u64>,
    slope: Vec<u64>,
}

impl Reduction {
    /// A quotient by a small integer. Where p divides that, it is exact up to the last digits.
    fn divide(&self, a: &[u64], n: u64) -> Searched<Vec<u64>> {
        let (zn, power) = (self.ring.polys.0, part(n, self.p));
        Ok(self
            .ring
            .polys
            .scaled(a.iter().map(|c| c / power).collect(), &zn.inv(&(n / power)).ok_or(NO_UNIT)?))
    }

    /// R and L′ with L/y^(7p) dx = d(R/y^(7p−2)) + L′/y dx, where L′ has degree at most 2g.
    fn reduce(&self, mut form: Vec<u64>) -> Searched<(Vec<u64>, Vec<u64>)> {
        let (Self { p, f, slope, .. }, polys, zn) = (self, self.ring.polys, self.ring.polys.0);
        let (scale, half) =
            (f.last().and_then(|c| zn.inv(c)).ok_or(NO_UNIT)?, zn.inv(&2).ok_or(NO_UNIT)?);
        let monic = polys.scaled(f.clone(), &scale);
        let algebra = Quotient::new(&zn, &monic);
        let inverse = polys.scaled(algebra.inv(slope).ok_or(NO_UNIT)?, &zn.small(-2));
        // The numerator of d(C/y^m), over y^(m+2).
        let exact = |c: &Vec<u64>, m: i64| {
            polys.add_scaled(
                polys.mul(&polys.derivative(c), f),
                &zn.mul(&zn.small(-m), &half),
                &polys.mul(c, slope),
            )
        };
        let (mut primitive, mut power) = (Vec::new(), polys.one());
        for m in (1..=7 * p - 2).rev().step_by(2) {
            let c = self.divide(&algebra.mul(&algebra.reduce(form.clone()), &inverse), m)?;
            form = polys
                .scaled(polys.quotient(polys.sub(&form, &exact(&c, m as i64)), &monic), &scale);
            (primitive, power) =
                (polys.add(&primitive, &polys.mul(&c, &power)), polys.mul(&power, f));
        }
        while let Some(k) = (form.len() + 1).checked_sub(f.len()) {
            let leading = self.divide(
                &[zn.mul(form.last().or_bug("a differential has no terms")?, &scale)],
                (k + f.len() / 2) as u64,
            )?;
            let c = polys.trim([vec![0; k], leading].concat());
            let length = form.len() - 1;
            form = polys.sub(&form, &exact(&c, -1));
            form.truncate(length);
            (form, primitive) = (polys.trim(form), polys.add(&primitive, &polys.mul(&c, &power)));
        }
        Ok((primitive, form))
    }
}

impl Chart {
    /// Fails if the pole is a root of F modulo p.
    pub fn new(p: u64, genus: usize, branch: &[Rational], pole: u64) -> Searched<Self> {
        let ring = Long::new(p.pow(DIGITS), None);
        let (polys, zn) = (ring.polys, ring.polys.0);
        let f = moved(
            &zn,
            &branch
                .iter()
                .map(|c| zn.rational(c))
                .collect::<Option<Vec<u64>>>()
                .ok_or(DENOMINATOR)?,
            2 * genus + 2,
            &pole,
        );
        let root = square_root(&zn, &f.iter().rev().copied().collect::<Vec<u64>>(), 2 * genus + 1)
            .filter(|_| f.len() == 2 * genus + 3)
            .or_unlucky("the pole of a chart is a Weierstrass point")?;
        let powers = (0..=genus as u64).map(|j| polys.pow(&polys.variable(), j));
        let mut numerators: Vec<Vec<u64>> = powers
            .chain(
                (genus + 1..=2 * genus)
                    .map(|degree| root[..=degree].iter().rev().copied().collect()),
            )
            .collect();
        let with_residue = numerators.remove(genus);

        let (frobenius, power) = (ring.pow(&polys.variable(), p), ring.pow(&f, p));
        let difference = ring.sub(&ring.evaluate(&f, &frobenius), &power);
        let mut series = Vec::new();
        for (k, b) in (0..).zip([(1, 1), (-1, 2), (3, 8), (-5, 16)]) {
            series = polys.add_scaled(
                ring.mul(&series, &power),
                &zn.mul(&zn.rational(&b.into()).ok_or(DENOMINATOR)?, &p),
                &ring.pow(&difference, k),
            );
        }
        let series = ring.mul(&series, &ring.pow(&polys.variable(), p - 1));
        let reduction = Reduction { p, ring: ring.clone(), slope: polys.derivative(&f), f };
        let images = numerators
            .iter()
            .map(|n| reduction.reduce(ring.mul(&ring.evaluate(n, &frobenius), &series)));
        let (primitives, forms): (Vec<Vec<u64>>, Vec<Vec<u64>>) =
            images.collect::<Searched<_>>()?;
        let matrix =
            solve(&zn, &[&numerators[..], &[with_residue]].concat(), &forms).ok_or(NO_UNIT)?;

        let digits = |list: &[u64]| list.iter().map(|c| (c % p.pow(5)) as u32).collect();
        let witness = schema::Chart {
            pole: pole as u32,
            primitives: primitives
                .iter()
                .map(|r| digits(&Long::new(p.pow(5), None).reduce(r)))
                .collect(),
            matrix: matrix.iter().map(|row| digits(&row[..2 * genus])).collect(),
        };
        let (small, divisor) = (Long::new(p * p, None), |i: usize| if i < genus { p } else { 1 });
        let block = |first: usize| -> Vec<Vec<u64>> {
            (genus..2 * genus)
                .map(|j| {
                    (first..first + genus).map(|i| matrix[i][j] / divisor(i) % (p * p)).collect()
                })
                .collect()
        };
        let targets: Vec<Vec<u64>> = (0..genus)
            .map(|j| (0..genus).map(|i| small.polys.0.small(-i64::from(i == j))).collect())
            .collect();
        Ok(Self {
            p,
            genus,
            f: small.reduce(&reduction.f),
            numerators: numerators.iter().map(|n| small.reduce(n)).collect(),
            primitives: primitives
                .iter()
                .enumerate()
                .map(|(i, r)| small.reduce(&r.iter().map(|c| c / divisor(i)).collect::<Vec<u64>>()))
                .collect(),
            solver: solve(&small.polys.0, &block(0), &targets).unwrap_or_default(),
            lower: block(genus),
            witness,
        })
    }
}

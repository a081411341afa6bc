//! A map from the curve to an elliptic curve with a given pull-back of dx/2y, modulo a large prime.
//!
//! A differential equation gives the map as power series at a random point, once its value there is chosen,
//! and linear algebra gives the forms. The map that is defined over Q takes P to ψ(kP − D), for any of these
//! maps ψ and a rational divisor D of degree k.

use super::formal::{Local, expand};
use crate::algebra::linear::{Echelon, transpose};
use crate::algebra::poly::Polys;
use crate::algebra::ring::Ring;
use crate::algebra::series::Series;
use crate::algebra::word::Zn;
use crate::control::{DENOMINATOR, Needed, Searched, Stop};
use crate::curves::fibre;
use crate::curves::form::{Form, Monomials};
use crate::curves::graded::{Graded, Section};
use fastrand::Rng;

/// The number of random values that are tried for the first coordinate of a point.
const TRIES: usize = 200;
const SPECIAL: Stop = Stop::Unlucky("a point of the elliptic curve that should be general is zero");

type Point = [u64; 2];

pub struct Cover<'a> {
    pub graded: &'a Graded<Zn>,
    pub a4: u64,
    pub a6: u64,
    pub differential: Vec<u64>,
    /// The degree of ψ.
    pub degree: u32,
}

impl Cover<'_> {
    /// A root of a polynomial whose coefficients depend on a random value, with that value.
    fn random_point(&self, rng: &mut Rng, polynomial: impl Fn(u64) -> Vec<u64>) -> Searched<Point> {
        let fq = self.graded.ring;
        let point = |x: u64| Some([x, Polys(fq).simple_roots(&polynomial(x)).pop()?]);
        (0..TRIES)
            .map(|_| fq.random(rng))
            .find_map(point)
            .or_unlucky("no random point was found modulo a large prime")
    }

    /// The sum of two points that are not opposite.
    fn add(&self, [x1, y1]: Point, [x2, y2]: Point) -> Searched<Point> {
        let fq = self.graded.ring;
        let (rise, run) = if x1 == x2 {
            (fq.add(&fq.mul(&3, &fq.mul(&x1, &x1)), &self.a4), fq.add(&y1, &y2))
        } else {
            (fq.sub(&y2, &y1), fq.sub(&x2, &x1))
        };
        let slope = fq.mul(&rise, &fq.inv(&run).ok_or(SPECIAL)?);
        let x = fq.sub(&fq.mul(&slope, &slope), &fq.add(&x1, &x2));
        Ok([x, fq.sub(&fq.mul(&slope, &fq.sub(&x1, &x)), &y1)])
    }

    /// The solution of x′ = 2yf and y′ = (3x² + a₄)f from a point, to as many terms as f has.
    fn series(&self, f: &[u64], [x, y]: Point) -> Searched<[Vec<u64>; 2]> {
        let fq = self.graded.ring;
        let (mut x, mut y, mut slope) = (vec![x], vec![y], Vec::new());
        for n in 1..f.len() as u64 {
            slope.push(fq.add(
                &fq.mul(&3, &fq.dot(x.iter().zip(x.iter().rev()))),
                &if n == 1 { self.a4 } else { 0 },
            ));
            let [dx, dy] = [&y, &slope].map(|series| fq.dot(f.iter().zip(series.iter().rev())));
            let reciprocal = fq.inv(&n).ok_or(DENOMINATOR)?;
            x.push(fq.mul(&fq.add(&dx, &dx), &reciprocal));
            y.push(fq.mul(&dy, &reciprocal));
        }
        Ok([x, y])
    }

    /// The forms X, Y and Z of least degree for k·ψ, moved to have a given value at the point of expansion.
    fn fit(
        &self,
        local: &mut Local<Series<Zn>>,
        k: u32,
        start: Point,
    ) -> Searched<[Section<Zn>; 3]> {
        let (graded, fq) = (self.graded, self.graded.ring);
        let (degrees, terms) = self.sizes(k);
        let parts = self.differential.iter().zip(&local.differentials);
        let mut f = parts
            .fold(Vec::new(), |sum, (c, f)| Polys(fq).add_scaled(sum, &fq.mul(c, &k.into()), f));
        f.resize(terms, 0);
        let ([x, y], series, zeros) =
            (self.series(&f, start)?, Series::new(&fq, terms), vec![0; terms]);
        let forms = degrees.into_iter().find_map(|degree| {
            let values: Vec<Vec<u64>> = graded
                .standard(degree)
                .iter()
                .map(|m| series.product(local.point.value(m), &[1]))
                .collect();
            let negative = |a: &[u64], v: &[u64]| Polys(fq).neg(&series.product(a, v));
            let columns = values
                .iter()
                .map(|v| [&v[..], &zeros].concat())
                .chain(values.iter().map(|v| [&zeros, &v[..]].concat()));
            let columns: Vec<Vec<u64>> = columns
                .chain(values.iter().map(|v| [negative(&x, v), negative(&y, v)].concat()))
                .collect();
            let solution = Echelon::span(&fq, columns.len(), transpose(&columns, 2 * terms))
                .kernel()
                .into_iter()
                .next()?;
            Some([0, 1, 2].map(|i| Section {
                degree,
                vector: solution[i * values.len()..][..values.len()].to_vec(),
            }))
        });
        forms.or_unlucky("no forms fit the map to an elliptic curve")
    }

    /// The degrees in which the forms for k·ψ can first appear, and a number of terms that is enough.
    fn sizes(&self, k: u32) -> (std::ops::RangeInclusive<u32>, usize) {
        let (model, poles) = (&self.graded.model, 3 * k * k * self.degree);
        let most = (poles + model.genus).div_ceil(model.degree);
        (poles.div_ceil(model.degree)..=most, (most * model.degree + poles + 1) as usize)
    }

    /// The forms of the map for a divisor, which is given by points with multiplicities.
    pub fn forms(&self, divisor: &[(Vec<u64>, i32)]) -> Searched<[Form<u64>; 3]> {
        let (graded, fq, polys, mut rng) =
            (self.graded, self.graded.ring, Polys(self.graded.ring), Rng::with_seed(0));
        let [v, w] = self.random_point(&mut rng, |x| fibre(&graded.model, fq, [1, x]))?;
        let start = self.random_point(&mut rng, |x| {
            vec![fq.neg(&polys.evaluate(&[self.a6, self.a4, 0, 1], &x)), 0, 1]
        })?;
        let k = divisor.iter().map(|(_, m)| m).sum::<i32>().unsigned_abs();
        let mut local = expand(&fq, &graded.model, &[1, v, w], self.sizes(k).1)?;
        let psi = self.fit(&mut local, 1, start)?.map(|s| graded.form(&s));

        let mut terms = vec![start; k as usize];
        for (point, m) in divisor {
            let mut point = Monomials::at(&fq, point.clone());
            let [x, y, z] = psi.each_ref().map(|f| {
                f.terms.iter().fold(0, |sum, (m, c)| fq.add(&sum, &fq.mul(c, point.value(m))))
            });
            let inverse = fq.inv(&z).ok_or(SPECIAL)?;
            terms.extend(vec![
                [
                    fq.mul(&x, &inverse),
                    fq.mul(&fq.mul(&y, &inverse), &fq.small((-m.signum()).into()))
                ];
                m.unsigned_abs() as usize
            ]);
        }
        let value = terms[1..].iter().try_fold(terms[0], |sum, &term| self.add(sum, term))?;
        Ok(self.fit(&mut local, k, value)?.map(|s| graded.form(&s)))
    }
}

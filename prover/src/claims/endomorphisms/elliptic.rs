//! The elliptic factors of J over Q, each with a map from the curve.

use super::algebraic::Tangents;
use super::base::at;
use super::cover::Cover;
use super::guess::Guess;
use super::lattice::{Lattice, UNREAD, scaling};
use super::{IMPRECISE, PRECISIONS};
use crate::algebra::linear::{Echelon, transpose};
use crate::algebra::ring::{Rationals, Ring};
use crate::algebra::word::Zn;
use crate::control::{Controller, DENOMINATOR, Needed, Searched, Stop, ensure};
use crate::curves::divisor::Pair;
use crate::curves::form::IntegralForm;
use crate::curves::graded::Graded;
use crate::curves::point::BasePoint;
use crate::curves::witness::coordinates;
use crate::curves::{Curve, good_primes};
use crate::jacobian::exact::take_apart;
use crate::number_field::multimodular::SplitPrimes;
use jacert_schema as schema;
use jacert_schema::limits;
use rug::{Integer, Rational};

/// Endomorphisms are searched for integer eigenvalues up to this size.
const EIGENVALUES: i32 = 6;

/// Differentials that a rational idempotent fixes. Where it has several, eigenvectors of short
/// endomorphisms tend to give maps of low degree.
fn differentials(tangents: &Tangents, idempotent: &[Rational]) -> Vec<Vec<Integer>> {
    let columns = |combination: &[Rational], eigenvalue: i32| {
        let mut rows = tangents.rows(combination);
        (0..rows.len()).for_each(|i| rows[i][i] -= eigenvalue);
        transpose(&rows, rows.len()).collect::<Vec<Vec<Rational>>>()
    };
    let fixed = columns(idempotent, 1);
    let kernel = |further: Vec<Vec<Rational>>| {
        Echelon::span(&Rationals, fixed.len(), fixed.iter().cloned().chain(further)).kernel()
    };
    let mut list = kernel(Vec::new());
    for combination in if list.len() > 1 { tangents.rational() } else { Vec::new() } {
        let combination: Vec<Rational> = combination.into_iter().map(Rational::from).collect();
        list.extend(
            (-EIGENVALUES..=EIGENVALUES)
                .flat_map(|eigenvalue| kernel(columns(&combination, eigenvalue))),
        );
    }
    list.iter().map(|v| Rationals::clear_denominators(v)).collect()
}

/// A closed point, which gives a rational divisor of the least degree that is known.
struct Divisor {
    point: BasePoint,
    degree: u32,
}

impl Divisor {
    fn new<C: Curve>(curve: &C) -> Option<Self> {
        let any = curve
            .base_points(&|_| true)
            .into_iter()
            .map(|point| Self { degree: point.field.degree() as u32, point });
        // Twice a branch point is equivalent to H, which is rational.
        let odd = curve
            .branch_points()
            .into_iter()
            .filter(|point| point.field.degree() % 2 == 1)
            .map(|point| Self { point, degree: 1 });
        any.chain(odd).min_by_key(|divisor| divisor.degree)
    }

    fn at(&self, fq: Zn, roots: &[u64]) -> Searched<Vec<(Vec<u64>, i32)>> {
        let multiplicities =
            [1 + self.degree as i32 - roots.len() as i32].into_iter().chain(std::iter::repeat(1));
        roots
            .iter()
            .zip(multiplicities)
            .map(|(&root, m)| Ok((at(&self.point.coordinates, fq, root)?, m)))
            .collect()
    }
}

/// The elliptic curve and the map for a differential, if the periods are precise enough.
fn find<C: Curve>(
    curve: &C,
    divisor: &Divisor,
    (differential, lattice): (&[Integer], &Lattice),
    control: &Controller,
) -> Searched<(schema::EllipticFactor, schema::EllipticMap)> {
    let (model, coefficients) = (curve.model(), lattice.coefficients()?);
    let u = scaling(&coefficients);
    let [a4, a6] = [0, 1].map(|i| Rationals.pow(&u, 4 + 2 * i as u64) * &coefficients[i]);
    // The periods of a hyperelliptic curve are those of half of each differential.
    let scale: Rational = u.recip() / if model.is_canonical() { 1 } else { 2 };
    let run = |fq: Zn, roots: &[u64]| {
        let differential = differential
            .iter()
            .map(|c| fq.rational(&(scale.clone() * c)))
            .collect::<Option<_>>()
            .ok_or(DENOMINATOR)?;
        let cover = Cover {
            graded: &Graded::new(&fq, model).ok_or(DENOMINATOR)?,
            a4: fq.rational(&a4).ok_or(DENOMINATOR)?,
            a6: fq.rational(&a6).ok_or(DENOMINATOR)?,
            differential,
            degree: lattice.degree,
        };
        let forms = cover.forms(&divisor.at(fq, roots)?)?;
        Ok(take_apart(&forms))
    };
    let (shapes, values) = SplitPrimes::new(&divisor.point.field).over_rationals(run, control)?;
    // The three forms must keep their ratios.
    let mut integers = Rationals::clear_denominators(&values.concat()).into_iter();
    let forms: Vec<IntegralForm> =
        shapes.iter().map(|shape| shape.map(|_| integers.next().into_iter().collect())).collect();

    let degree = lattice.degree * divisor.degree.pow(2);
    let discriminant: Rational = a4.clone().square() * &a4 * 4 + a6.clone().square() * 27;
    let suits = |&p: &u64| {
        let reduces = |graded: Graded<Zn>| {
            let forms =
                [0, 2].map(|i| graded.section(&forms[i].map(|c| graded.ring.integer(&c[0]))));
            graded.cuts(&Pair { zeros: forms[0].degree * model.degree - 2 * degree, forms })
        };
        Zn::new(p).rational(&discriminant) != Some(0)
            && Graded::new(&Zn::new(p), model).is_some_and(reduces)
    };
    let map =
        schema::EllipticMap {
            forms: [0, 1, 2].map(|i| forms[i].text(&model.names)),
            differential: coordinates(
                &differential.iter().map(Rational::from).collect::<Vec<Rational>>(),
            ),
            prime: good_primes(curve).take(1000).find(suits).or_unlucky(
                "the map to an elliptic curve reduces well at no prime that was tried",
            )? as u32,
        };
    Ok((schema::EllipticFactor { a4: a4.to_string(), a6: a6.to_string(), degree }, map))
}

/// The curve and the map for each idempotent. The periods get more precise until they show the curve.
pub fn factors<C: Curve>(
    curve: &C,
    (guess, tangents): (&Guess, &Tangents),
    idempotents: &[Vec<Rational>],
    control: &Controller,
) -> Searched<Vec<(schema::EllipticFactor, schema::EllipticMap)>> {
    let (model, mut found) = (curve.model(), Vec::new());
    let divisor = idempotents.first().and_then(|_| Divisor::new(curve));
    let mut finer = PRECISIONS.into_iter().filter(|&bits| bits > guess.ring.0 + 64);
    let mut latest = None;
    while let Some(idempotent) = idempotents.get(found.len()) {
        control.stage(format_args!(
            "endomorphisms: elliptic factor {} of {}",
            found.len() + 1,
            idempotents.len()
        ));
        let divisor =
            divisor.as_ref().or_unlucky("no point of the curve was found over a small field")?;
        let candidates = differentials(tangents, idempotent);
        let lattices = candidates
            .iter()
            .filter_map(|c| Some((&c[..], Lattice::new(latest.as_ref().unwrap_or(guess), c)?)));
        let best = lattices.min_by_key(|(_, lattice)| lattice.degree);
        let degree = best
            .as_ref()
            .map_or(0, |(_, lattice)| u64::from(lattice.degree) * u64::from(divisor.degree.pow(2)));
        let fits = 3 * degree + u64::from(model.genus)
            <= limits::MAP_DEGREE.most * u64::from(model.degree);
        ensure(fits, Stop::at(limits::MAP_DEGREE))?;
        match best.ok_or(UNREAD).and_then(|(differential, lattice)| {
            find(curve, divisor, (differential, &lattice), control)
        }) {
            Ok(factor) => found.push(factor),
            Err(stop) => {
                let periods = |bits: u32| Guess::new(model, bits, control);
                latest = Some(control.first_lucky(&mut finer, IMPRECISE.or(stop), periods)?);
            }
        }
    }
    Ok(found)
}

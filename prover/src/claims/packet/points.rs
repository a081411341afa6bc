//! The points of the packet with given orders, exactly.
//!
//! They are sought among all x modulo a few auxiliary primes, lifted by Newton's method, and recognised.

use super::pell::{self, moved, square_root};
use crate::algebra::adic::{BigZn, Residues};
use crate::algebra::linear::solve;
use crate::algebra::poly::{Polys, Quotient};
use crate::algebra::ring::{Rationals, Ring};
use crate::algebra::series::Series;
use crate::algebra::word::Zn;
use crate::control::{DENOMINATOR, Needed, Searched, Stop, ensure, lucky};
use crate::curves::witness::{coordinates, polynomial_text};
use crate::curves::{Curve, fibre, good_primes};
use crate::flint::simple_roots;
use crate::number_field::{Approximation, NumberField, recognise, recognise_in};
use jacert_schema as schema;
use jacert_schema::limits;
use rug::ops::Pow;
use rug::{Integer, Rational};
use std::collections::BTreeSet;

const CHANCE: Stop =
    Stop::Unlucky("a residue has the order of a point of the packet only by chance");

/// A lift is given up after this many doublings of its precision.
const DOUBLINGS: u32 = 10;

/// An orbit of points of the packet.
pub struct Orbit {
    /// The minimal polynomial of x, which is 1 for infinity.
    pub polynomial: Vec<Integer>,
    pub order: usize,
    unit: [Vec<Vec<Rational>>; 2],
}

pub struct Points<'a> {
    pub branch: &'a [Rational],
    /// 2g + 2.
    pub degree: usize,
    pub orbits: Vec<Orbit>,
}

impl Points<'_> {
    fn branch_in<R: Ring>(&self, ring: &R) -> Searched<Vec<R::El>> {
        let f = self.branch.iter().map(|c| ring.rational(c)).collect::<Option<_>>();
        Ok(Polys(ring.clone()).trim(f.ok_or(DENOMINATOR)?))
    }

    /// Adds the orbit of a polynomial, if it is new and its points have at most this order.
    fn add(&mut self, polynomial: Vec<Integer>, limit: usize) -> Searched<()> {
        if self.orbits.iter().any(|orbit| orbit.polynomial == polynomial) {
            return Ok(());
        }
        let (polys, finite) = (Polys(Rationals), polynomial.len() > 1);
        let field = Quotient::new(
            &Rationals,
            &if finite {
                polys.monic(polys.integers(&polynomial)).or_bug("a minimal polynomial is zero")?
            } else {
                polys.variable()
            },
        );
        let f = self.branch_in(&field)?;
        let chart = if finite { moved(&field, &f, self.degree, &field.generator()) } else { f };
        let quotients = pell::quotients(&field, &chart, self.degree, limit).ok_or(CHANCE)?;
        self.orbits.push(Orbit {
            polynomial,
            order: pell::order(&quotients),
            unit: pell::unit(&field, &quotients).or_bug("a continued fraction gives no unit")?,
        });
        Ok(())
    }

    /// The minimal polynomial of the x-coordinate of order n above a residue, if there is one. With
    /// s = √F(x + t), some b of degree n − g − 1 leaves b·s with no term from t^(n+1) to t^(2n−1).
    fn lift(&self, p: u64, residue: u64, n: usize) -> Searched<Vec<Integer>> {
        let (mut x, mut b): (Integer, Vec<Integer>) = (residue.into(), Vec::new());
        for precision in (0..=DOUBLINGS).map(|i| 1_u32 << i) {
            let ring = BigZn::modulo(&Integer::from(p).pow(precision));
            let mut shifted = moved(&ring, &self.branch_in(&ring)?, self.degree, &x);
            shifted.resize(self.degree + 1, Integer::new());
            shifted.reverse();
            let (root, series) =
                (square_root(&ring, &shifted, 2 * n + 1).ok_or(CHANCE)?, Series::new(&ring, 2 * n));
            let mut columns: Vec<Vec<Integer>> =
                (1..=n - self.degree / 2).map(|i| root[n + 1 - i..2 * n - i].to_vec()).collect();
            if precision > 1 {
                // A residue that is there by chance fails the equations that Newton's method leaves out.
                let known = Integer::from(p).pow(precision / 2);
                let holds =
                    series.product(&b, &root)[n + 1..].iter().all(|c| c.is_divisible(&known));
                ensure(holds, CHANCE)?;
                columns.push(series.product(&b, &series.polys.derivative(&root)).split_off(n + 1));
            }
            let solution =
                solve(&ring, &columns, &[series.polys.neg(&root[n + 1..2 * n].to_vec())])
                    .and_then(|mut solutions| solutions.pop())
                    .ok_or(CHANCE)?;
            b = [&[ring.one()], &solution[..n - self.degree / 2]].concat();
            x = solution.get(n - self.degree / 2).map_or(x.clone(), |step| ring.add(&x, step));
            if precision >= 16
                && let Ok(polynomial) =
                    minimal_polynomial(&Approximation { p, precision, values: vec![x.clone()] })
            {
                return Ok(polynomial);
            }
        }
        Err(Stop::Unlucky("the p-adic precision was too low to recognise a point of the packet"))
    }

    /// Looks for points of these orders modulo a good prime.
    pub fn search(&mut self, p: u64, orders: &BTreeSet<usize>) -> Searched<()> {
        let (fp, limit, degree) =
            (Zn::new(p), *orders.last().or_bug("no order is sought")?, self.degree);
        let f = self.branch_in(&fp)?;
        let order = |chart: &[u64]| {
            Some(pell::order(&pell::quotients(&fp, chart, degree, limit)?))
                .filter(|n| orders.contains(n))
        };
        if let Some(n) = order(&f) {
            lucky(self.add(vec![1.into()], n))?;
        }
        for x in 0..p {
            let is_new = self
                .orbits
                .iter()
                .all(|orbit| Polys(fp).evaluate(&Polys(fp).integers(&orbit.polynomial), &x) != 0);
            if is_new && let Some(n) = order(&moved(&fp, &f, degree, &x)) {
                lucky(self.lift(p, x, n).and_then(|polynomial| self.add(polynomial, n)))?;
            }
        }
        Ok(())
    }
}

fn minimal_polynomial(x: &Approximation) -> Searched<Vec<Integer>> {
    if let Ok(rational) = recognise_in(&NumberField::rationals(), 0, x) {
        return Ok(vec![-rational[0][0].numer().clone(), rational[0][0].denom().clone()]);
    }
    let (found, polys) = (recognise(x, x.precision.isqrt() as usize)?, Polys(Rationals));
    let field = found.field.over(&Rationals);
    let mut powers: Vec<Vec<Rational>> = (0..=field.degree() as u64)
        .map(|e| field.pow(&polys.trim(found.values[0].clone()), e))
        .collect();
    let lower = powers.pop().and_then(|top| solve(&Rationals, &powers, &[polys.neg(&top)])?.pop());
    let lower = lower.or_bug("a recognised number does not generate its field")?;
    Ok(Rationals::clear_denominators(&[lower, vec![1.into()]].concat()))
}

impl Orbit {
    pub fn write<C: Curve>(
        &self,
        curve: &C,
    ) -> Searched<(schema::PacketOrbit, schema::PacketPoint)> {
        let finite = self.polynomial.len() > 1;
        let (prime, root, ordinates) = good_primes(curve)
            .find_map(|p| {
                let polys = Polys(Zn::new(p));
                let above = |root: u64| {
                    let fibre =
                        fibre(curve.model(), polys.0, if finite { [1, root] } else { [0, 1] });
                    let ordinates: [u64; 2] = polys.simple_roots(&fibre).try_into().ok()?;
                    Some((p as u32, root as u32, ordinates.map(|y| y as u32)))
                };
                if finite { simple_roots(&self.polynomial, p) } else { vec![0] }
                    .into_iter()
                    .find_map(above)
            })
            .ok_or(Stop::at(limits::PRIME))?;
        let x = if finite { polynomial_text(&self.polynomial) } else { "infinity".into() };
        let field =
            finite.then(|| NumberField::of_irreducible(&self.polynomial).explicit_witness());
        let unit = self.unit.each_ref().map(|f| f.iter().map(|c| coordinates(c)).collect());
        Ok((
            schema::PacketOrbit { x, order: self.order as u32 },
            schema::PacketPoint { field, unit, prime, root, ordinates },
        ))
    }
}

//! The residue classes modulo p that pass the first two digits of the equations.

use super::digits::{Element, INEXACT, Row, eliminant, exact_quotient, minors, solvable};
use super::kedlaya::Chart;
use crate::algebra::linear::{Echelon, determinant, transpose};
use crate::algebra::long::Long;
use crate::algebra::ring::Ring;
use crate::algebra::word::Zn;
use crate::control::{Needed, Searched, Stop, ensure};
use jacert_schema::limits;

const LARGE_CLASS: Stop =
    Stop::Unlucky("a class of the sieve has too high a degree for the checker");

pub struct Sieve {
    pub chart: Chart,
    rows: Vec<Row>,
}

/// Irreducible polynomials in the chart's coordinate.
#[derive(Default)]
pub struct Classes {
    /// Those whose roots may hold points of the packet.
    pub survivors: Vec<Element>,
    /// Those that the checker must rule out one by one.
    pub degenerate: Vec<Element>,
}

/// The part of a monic polynomial that has no root in common with another.
fn without(ring: &Long, mut monic: Element, other: &[u64]) -> Element {
    let mut common = ring.flint().gcd(&monic, other);
    while common.len() > 1 {
        monic = ring.flint().div_rem(&monic, &common).0;
        common = ring.flint().gcd(&monic, &ring.mul(&common, &common));
    }
    monic
}

impl Sieve {
    pub fn new(chart: Chart) -> Searched<Self> {
        ensure(
            !chart.solver.is_empty(),
            Stop::Unlucky("the block B of the matrix of Frobenius is singular at the prime"),
        )?;
        Ok(Self { rows: chart.first_digit()?, chart })
    }

    /// The roots of a polynomial that pass (4), given d at their conjugates σ^shift.
    fn pass(&self, monic: &[u64], shift: u32, d: Element) -> Searched<Element> {
        let (p, ring) = (self.chart.p, Long::new(self.chart.p, Some(monic)));
        let constants =
            self.chart.second_digit(monic, ring.pow(&ring.reduce(&[0, 1]), p.pow(shift)), d)?;
        let conjugate = |a: &Element| ring.pow(&ring.reduce(a), p.pow(shift + 1));
        let rows: Vec<Row> = self
            .rows
            .iter()
            .zip(constants)
            .map(|([u, v, _], c)| [conjugate(u), conjugate(v), c])
            .collect();
        Ok(solvable(p, &rows, monic))
    }

    /// Whether some solution of (3) in the field of an irreducible polynomial passes (4).
    pub fn survives(&self, monic: &[u64]) -> Searched<bool> {
        let (p, degree, ring) =
            (self.chart.p, monic.len() - 1, Long::new(self.chart.p, Some(monic)));
        ensure(degree as u64 <= limits::CLASS_DEGREE.most, LARGE_CLASS)?;
        let basis: Vec<Element> =
            (0..degree as u64).map(|i| ring.pow(&ring.reduce(&[0, 1]), i)).collect();
        let mut equations = Echelon::new(&Zn::new(p), degree + 1);
        for [u, v, c] in self.rows.iter().map(|row| row.each_ref().map(|a| ring.reduce(a))) {
            let images =
                basis.iter().map(|d| ring.sub(&ring.mul(&u, &ring.pow(d, p)), &ring.mul(&v, d)));
            transpose(&images.chain([c]).collect::<Vec<Element>>(), degree)
                .for_each(|row| equations.insert(row));
        }
        let mut kernel = equations.kernel();
        let Some(particular) = kernel.pop().filter(|d| d[degree] == 1) else { return Ok(false) };
        let solutions = (0..if kernel.is_empty() { 1 } else { p })
            .map(|c| ring.polys.add_scaled(particular[..degree].to_vec(), &c, &kernel.concat()));
        solutions
            .map(|d| self.pass(monic, 0, d))
            .try_fold(false, |any, roots| Ok(any | (roots?.len() > 1)))
    }

    /// The checker's r, and the numerator and the denominator of d^p.
    fn first_roots(&self) -> Searched<(Element, [Element; 2])> {
        let (p, ring, rows, kappa) =
            (self.chart.p, Long::new(self.chart.p, None), &self.rows, self.chart.kappa());
        let [delta, first, second] = minors(&ring, &rows[0], &rows[1])
            .map(|minor| exact_quotient(&ring, &minor, &kappa).ok_or(INEXACT));
        let reduced = [delta?, first?, second?];
        let third = rows.get(..3).map(|rows| {
            determinant(&ring, &rows.iter().map(|row| row.to_vec()).collect::<Vec<Vec<Element>>>())
        });
        let r = third.filter(|r| !r.is_empty()).unwrap_or_else(|| {
            if reduced[0].is_empty() { reduced[1].clone() } else { eliminant(&ring, p, &reduced) }
        });
        let mut r = without(
            &ring,
            ring.polys
                .monic(r)
                .or_unlucky("the equations of the sieve vanish identically at the prime")?,
            &self.chart.f,
        );
        if rows.len() > 2 && r.len() > 1 {
            r = solvable(p, rows, &r);
        }
        let [delta, _, second] = reduced;
        Ok((
            r,
            if rows.iter().all(|row| row[1].is_empty()) {
                [ring.neg(&rows[0][2]), rows[0][0].clone()]
            } else {
                [second, delta]
            },
        ))
    }

    /// All the classes of the chart, but those of the Weierstrass points and of the pole.
    pub fn classes(&self) -> Searched<Classes> {
        let (ring, (mut r, [numerator, denominator])) =
            (Long::new(self.chart.p, None), self.first_roots()?);
        let (flint, mut classes) = (ring.flint(), Classes::default());
        for m in flint.factors(&flint.gcd(&r, &ring.mul(&denominator, &ring.polys.derivative(&r))))
        {
            r = without(&ring, r, &m);
            if self.survives(&m)? { classes.survivors.push(m) } else { classes.degenerate.push(m) }
        }
        if r.len() > 1 {
            let ring = Long::new(self.chart.p, Some(&r));
            classes.survivors.extend(flint.factors(&self.pass(
                &r,
                1,
                ring.mul(
                    &numerator,
                    &ring.inv(&denominator).or_bug("a degenerate class is left in the sieve")?,
                ),
            )?));
        }
        Ok(classes)
    }
}

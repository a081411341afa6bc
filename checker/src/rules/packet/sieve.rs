//! Completeness: each residue class modulo p is explained, or holds no point of the packet.

use super::chart::{Chart, lift};
use super::equations::{Element, System, eliminant, first_digit, second_digit};
use super::moved;
use crate::algebra::linear::{Subspace, Vector, combine};
use crate::algebra::residues::Long;
use crate::algebra::ring::{Field, Fp, Ring, determinant};
use crate::algebra::univariate::{Polynomials, Quotient, padded};
use crate::curves::{Model, good_prime};
use crate::limits::{self, Admit};
use crate::rejection::{Checked, Locate, Needed, Rule, each, require};
use crate::rules::number_field::modulo;
use jacert_schema as schema;
use rug::Rational;

/// A chart with its system (3).
struct Sieve {
    fp: Fp,
    chart: Chart,
    system: System,
    kappa: Element,
}

fn inexact() -> crate::Rejection {
    Rule::Elimination.broken("a division by a power of F is not exact")
}

impl Sieve {
    fn new(fp: Fp, genus: u32, branch: &[Rational], given: &schema::Chart) -> Checked<Self> {
        let chart = lift(fp.p(), genus as usize, branch, given)?;
        let (system, kappa) = first_digit(&chart, fp).ok_or_else(inexact)?;
        Ok(Self { fp, chart, system, kappa })
    }

    /// Rule `elimination`: returns r, and the numerator and the denominator of d^p.
    fn elimination(&self) -> Checked<(Element, [Element; 2])> {
        let (Self { fp, system, .. }, p) = (self, self.fp.p());
        let (ring, polys) = (Long::polynomials(p), Polynomials(*fp));
        let [a, b, c] = system
            .minors(&ring, 0, 1)
            .map(|minor| polys.exact_quotient(&minor, &self.kappa).ok_or_else(inexact));
        let (minors, higher) = ([a?, b?, c?], self.chart.genus > 2);
        let row = |i: usize| vec![system.u[i].clone(), system.v[i].clone(), system.c[i].clone()];
        let mut r = if higher { determinant(&ring, &[0, 1, 2].map(row)) } else { Vec::new() };
        if r.is_empty() {
            r = if minors[0].is_empty() { minors[1].clone() } else { eliminant(&ring, p, &minors) };
        }
        require!(!r.is_empty(), Elimination, "the polynomial r is zero");
        r = self.without(r, &ring.element(&self.chart.branch));
        if higher && r.len() > 1 {
            let ring = Long::modulo(p, &r);
            r = system.modulo(&ring).common_roots(*fp, &ring, &r);
        }
        let ([delta, _, second], superspecial) = (minors, system.v.iter().all(Vec::is_empty));
        Ok((
            r,
            if superspecial {
                [ring.neg(&system.c[0]), system.u[0].clone()]
            } else {
                [second, delta]
            },
        ))
    }

    /// The monic part of r ≠ 0 that has no root in common with f ≠ 0.
    fn without(&self, mut r: Element, f: &Element) -> Element {
        let polys = Polynomials(self.fp);
        loop {
            let common = polys.monic(&polys.gcd(r.clone(), f.clone()));
            if common.len() == 1 {
                return polys.monic(&r);
            }
            r = polys.quotient(r, &common);
        }
    }

    /// Whether (4) fails at every root of the modulus. The residues belong to the conjugate σ^shift of a root.
    fn fails(&self, modulus: &[u64], ring: &Long, shift: u32, d: Element) -> bool {
        let (fp, p, system) = (self.fp, self.fp.p(), self.system.modulo(ring));
        let coefficients = [system.u, system.v]
            .map(|list| list.iter().map(|a| ring.pow(a, p.pow(shift + 1))).collect());
        let second = second_digit(
            &self.chart,
            fp,
            modulus,
            [ring.pow(&ring.element(&[0, 1]), p.pow(shift)), d],
            coefficients,
        );
        second.is_some_and(|system| system.common_roots(fp, ring, modulus).len() == 1)
    }

    /// Rule `residues`, for one irreducible polynomial: no solution of (3) in its field passes (4).
    fn class(&self, m: &[u64]) -> Checked<()> {
        let (fp, p, degree, polys) = (self.fp, self.fp.p(), m.len() - 1, Polynomials(self.fp));
        limits::CLASS_DEGREE.admit(degree)?;
        require!(
            Quotient::new(fp, m).count_factors() == Some(1),
            Residues,
            "the polynomial is not irreducible"
        );
        let ring = Long::modulo(p, m);
        require!(
            !polys.rem(polys.trim(self.chart.branch.iter().map(|c| c % p).collect()), m).is_empty(),
            Residues,
            "the polynomial divides F"
        );
        let System { u, v, c } = self.system.modulo(&ring);
        let image = |d: Element| {
            u.iter()
                .zip(&v)
                .flat_map(|(u, v)| {
                    padded(
                        &ring.add(ring.mul(u, &ring.pow(&d, p)), &ring.neg(&ring.mul(v, &d))),
                        degree,
                    )
                })
                .collect()
        };
        let units: Vec<Vector> =
            (0..=degree).map(|i| (0..=degree).map(|j| u64::from(i == j)).collect()).collect();
        let map: Vec<Vector> = units[..degree]
            .iter()
            .map(|d| image(ring.element(d)))
            .chain([c.iter().flat_map(|c| padded(c, degree)).collect()])
            .collect();
        // As u ≠ 0 there are at most p solutions, so with the constant's coordinate the kernel is at most a plane.
        let kernel = Subspace::span(fp, units).preimage(&map, &Subspace::span(fp, []));
        let points = (1..p.pow(kernel.dimension() as u32))
            .map(|n| combine(fp, &[n % p, n / p], kernel.basis()));
        let excluded = points
            .filter(|d| d[degree] == 1)
            .all(|d| self.fails(m, &ring, 0, ring.element(&d[..degree])));
        require!(excluded, Residues, "a root of the polynomial may hold a point of the packet");
        Ok(())
    }

    /// Rule `residues`, for what is left of r: (3) gives d^p there, and (4) fails.
    fn rest(&self, r: &[u64], [numerator, denominator]: &[Element; 2]) -> Checked<()> {
        let (polys, ring) = (Polynomials(self.fp), Long::modulo(self.fp.p(), r));
        let inverse = polys.inverse_modulo(denominator, r).filter(|_| polys.is_square_free(r));
        let inverse = inverse.needed(
            Rule::Residues,
            "a root of r is repeated or degenerate, and is not among the classes",
        )?;
        require!(
            self.fails(r, &ring, 1, ring.mul(&ring.element(numerator), &inverse)),
            Residues,
            "a root of r may hold a further point of the packet"
        );
        Ok(())
    }
}

/// The rules `elimination`, `residues` and `pole`, given the orbits' polynomials.
pub fn sieve(
    model: &Model,
    branch: &[Rational],
    orbits: &[Vec<Rational>],
    given: &schema::Sieve,
) -> Checked<()> {
    // Then p⁵ < 2³⁰, as `Residues` needs, and Cramer's rule is quick. No flag raises these.
    let small = u64::from(given.prime) <= limits::SIEVE_PRIME.most
        && u64::from(model.genus) <= limits::SIEVE_GENUS.most;
    require!(small, Limit, "the prime or the genus is too large for a sieve");
    require!(given.prime > 2 * model.genus, Lift, "the prime must be above twice the genus");
    let fp = good_prime(model, given.prime).at("prime")?.fp;
    let sieve = Sieve::new(fp, model.genus, branch, &given.chart).at("chart")?;
    let (r, fraction) = sieve.elimination().at("chart")?;
    let reduced = given.classes.iter().flatten().all(|&c| c < given.prime);
    require!(
        reduced && given.classes.is_sorted_by(|a, b| (a.len(), a) < (b.len(), b)),
        Format,
        "the classes must be reduced, and ascend strictly"
    );
    let classes = each("classes", &given.classes, |_, lower| {
        let m: Element = lower.iter().map(|&c| fp.integer(c.into())).chain([1]).collect();
        sieve.class(&m).map(|()| m)
    })?;
    let (pole, degree) = (u64::from(given.chart.pole), |f: &[Rational]| (f.len() - 1).max(1));
    let explained: Vec<Element> =
        orbits.iter().map(|f| moved(&fp, &modulo(fp, f), degree(f), &pole)).collect();
    let rest = explained
        .iter()
        .chain(&classes)
        .fold(Polynomials(fp).monic(&r), |r, f| sieve.without(r, f));
    if rest.len() > 1 {
        sieve.rest(&rest, &fraction)?;
    }

    // Rule `pole`: a form with a root there loses degree in the chart.
    let at_pole = explained.iter().zip(orbits).any(|(moved, f)| moved.len() <= degree(f));
    let Some(second) = &given.second_chart else {
        require!(at_pole, Pole, "the classes at the chart's pole need a second chart");
        return Ok(());
    };
    let distance = fp.integer(i64::from(second.pole) - i64::from(given.chart.pole));
    require!(distance != 0, Pole, "the two charts have the same pole");
    Sieve::new(fp, model.genus, branch, second)
        .and_then(|other| other.class(&[fp.inverse(&distance), 1]))
        .at("second_chart")
}

//! Upper bounds from Frobenius polynomials: the witnesses of the checker's rules `centre` and `rank-bound`.

use crate::algebra::finite_field;
use crate::algebra::newton_sums::{from_power_sums, power_sums};
use crate::algebra::poly::Polys;
use crate::algebra::ring::{Rationals, Ring};
use crate::algebra::word::Zn;
use crate::control::{Controller, Needed, Searched, Stop, ensure, lucky};
use crate::curves::Curve;
use crate::flint::{count_factors, factor_polynomial, factor_word, next_prime, primes_above};
use crate::jacobian::order::Reduction;
use jacert_schema as schema;
use jacert_schema::limits;
use rug::ops::Pow;
use rug::{Integer, Rational};

/// The prime modulo which the checker rules out roots of unity.
const CHECKERS_PRIME: u64 = limits::LARGEST_PRIME as u64;
/// Costs of counts, in operations of the group law: one that the prover avoids, and one that it does not ask
/// of the checker.
const DEAR_COUNT: u64 = 1 << 9;
const DEAREST_COUNT: u64 = 1 << 20;
/// A new element is paired with this many earlier ones.
const PARTNERS: usize = 3;
const UNCONFIRMED: Stop =
    Stop::Unlucky("the Frobenius polynomials that were tried leave room for more endomorphisms");

/// Of an algebra: the dimensions of a maximal torus of its centraliser, and of its centre.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Shape {
    pub torus: usize,
    pub centre: usize,
}

/// A power of Frobenius that commutes with all endomorphisms.
struct Element {
    witness: schema::Frobenius,
    radical: Vec<Integer>,
    /// The number of irreducible factors, and the dimension of the centraliser.
    factors: usize,
    centraliser: usize,
}

/// The least n for which two roots of a square-free polynomial may have the same n-th power.
fn coincidence(radical: &[Integer]) -> Option<usize> {
    let (fq, t) = (Zn::new(CHECKERS_PRIME), radical.len() - 1);
    let is_small = |n: &usize| {
        factor_word(*n as u64).iter().fold(*n as u64, |n, (ell, _)| n / ell * (ell - 1)) as usize
            <= t * (t - 1)
    };
    let orders: Vec<usize> = (2..=6 * t * (t - 1)).filter(is_small).collect();
    let sums = power_sums(&fq, &Polys(fq).integers(radical), orders.last()? * (2 * t - 2));
    // The Hankel determinant of the power sums is the discriminant.
    let mut rows = vec![0; t * t];
    orders.into_iter().find(|n| {
        (0..t * t).for_each(|at| rows[at] = sums[n * (at / t + at % t)]);
        (0..t).any(|j| {
            let Some(pivot) = (j..t).find(|i| rows[i * t + j] != 0) else { return true };
            (j..t).for_each(|k| rows.swap(j * t + k, pivot * t + k));
            for (i, k) in (j + 1..t).flat_map(|i| (j + 1..t).map(move |k| (i, k))) {
                rows[i * t + k] = fq.sub(
                    &fq.mul(&rows[i * t + k], &rows[j * t + j]),
                    &fq.mul(&rows[i * t + j], &rows[j * t + k]),
                );
            }
            false
        })
    })
}

impl Element {
    fn new<C: Curve>(curve: &C, p: u64, control: &Controller) -> Searched<Self> {
        let g = curve.model().genus;
        // Where the last count is dear, the order of J(F_p) gives the middle coefficient instead.
        // If that search stops, for whatever reason, the count still gives the element.
        let reduction = (curve.counting_cost(p.pow(g)) > DEAR_COUNT)
            .then(|| Reduction::new(curve, p, control))
            .and_then(Result::ok);
        let trace = |i: u32| match reduction {
            Some(_) if i == g => Rational::new(),
            _ => (Integer::from(p).pow(i) + 1_u32 - curve.count(p, i)).into(),
        };
        let mut upper = from_power_sums(&Rationals, &(1..=g).map(trace).collect::<Vec<Rational>>())
            .or_bug("power sums give no polynomial")?;
        if let Some(reduction) = &reduction {
            let others =
                (1..=g).map(|i| upper[i as usize].clone() * (Integer::from(p).pow(i) + 1_u32));
            upper[0] = reduction.order - others.sum::<Rational>();
        }
        let lower = (1..=g).rev().map(|i| upper[i as usize].clone() * Integer::from(p).pow(i));
        let frobenius: Vec<Rational> = lower.chain(upper.iter().cloned()).collect();
        let (mut power, mut polynomial) = (1, frobenius.clone());
        loop {
            let factors = factor_polynomial(&Rationals::clear_denominators(&polynomial));
            let ring = Polys(Rationals);
            let radical = Rationals::clear_denominators(
                &factors
                    .iter()
                    .fold(ring.one(), |product, (f, _)| ring.mul(&product, &ring.integers(f))),
            );
            let Some(n) = coincidence(&radical) else {
                let centraliser =
                    factors.iter().map(|(f, e)| (f.len() - 1) * (e * e) as usize).sum();
                let witness = schema::Frobenius { prime: p as u32, power: power as u32 };
                return Ok(Self { witness, radical, factors: factors.len(), centraliser });
            };
            power *= n;
            ensure(
                power as u64 <= limits::FROBENIUS_POWER.most,
                Stop::at(limits::FROBENIUS_POWER),
            )?;
            let sums: Vec<Rational> = power_sums(&Rationals, &frobenius, 2 * g as usize * power)
                .into_iter()
                .step_by(power)
                .skip(1)
                .collect();
            polynomial =
                from_power_sums(&Rationals, &sums).or_bug("power sums give no polynomial")?;
        }
    }

    fn splits(&self, fq: Zn) -> bool {
        Polys(fq).splits(&self.radical)
    }
}

pub struct Bound<'a, C> {
    curve: &'a C,
    control: &'a Controller,
    /// The last prime that was tried, or why no further one can be counted at.
    last_prime: Searched<u64>,
    elements: Vec<Element>,
    /// The shape that was last asked for, and the number of elements that have failed for it.
    searched: Option<(Shape, usize)>,
}

impl<'a, C: Curve> Bound<'a, C> {
    pub fn new(curve: &'a C, control: &'a Controller) -> Self {
        Self { curve, control, last_prime: Ok(2), elements: Vec::new(), searched: None }
    }

    /// The prime, if the checker can count over all g fields above it.
    fn countable(&self, p: u64) -> Searched<u64> {
        let size = p.checked_pow(self.curve.model().genus).filter(|&q| q <= finite_field::LARGEST);
        let cost = self.curve.counting_cost(size.ok_or(Stop::at(limits::COUNTED_FIELD))?);
        ensure(
            cost < DEAREST_COUNT,
            Stop::Limit {
                quantity: "the cost of a count in operations of the group law",
                most: DEAREST_COUNT,
            },
        )?;
        Ok(p)
    }

    pub fn add_element(&mut self) -> Searched<()> {
        loop {
            // Even with no time at all, one good prime gives a partial claim.
            if !self.elements.is_empty() {
                self.control.proceed()?;
            }
            self.last_prime = self.last_prime.map(next_prime).and_then(|p| self.countable(p));
            let p = self.last_prime?;
            if self.curve.is_good(p)
                && let Some(element) = lucky(Element::new(self.curve, p, self.control))?
            {
                self.elements.push(element);
                return Ok(());
            }
        }
    }

    /// The element with the smallest centraliser, and its dimension.
    pub fn rank(&self) -> Searched<(schema::Frobenius, u32)> {
        let best = self.elements.iter().min_by_key(|element| element.centraliser);
        let best = best.ok_or(self.last_prime.err().unwrap_or(Stop::Bug("no prime was tried")))?;
        Ok((best.witness.clone(), best.centraliser as u32))
    }

    /// Two of the first so many elements, and a prime, that confirm an algebra of this shape.
    pub fn witness(
        &mut self,
        shape: Shape,
        count: usize,
    ) -> Searched<(Vec<schema::Frobenius>, u32)> {
        let done = self.searched.filter(|&(last, _)| last == shape).map_or(0, |(_, done)| done);
        for i in done..count {
            if i >= self.elements.len() {
                self.add_element()?;
            }
            self.searched = Some((shape, i + 1));
            if let Some(found) = lucky(self.pair(shape, i))? {
                return Ok(found);
            }
        }
        Err(UNCONFIRMED)
    }

    /// Pairs an element with itself and with earlier ones.
    fn pair(&self, shape: Shape, i: usize) -> Searched<(Vec<schema::Frobenius>, u32)> {
        let is_maximal = |element: &&Element| element.radical.len() - 1 == shape.torus;
        let new = Some(&self.elements[i]).filter(is_maximal).ok_or(UNCONFIRMED)?;
        let earlier = self.elements[..i].iter().rev().filter(is_maximal).take(PARTNERS);
        let own = (shape.torus == shape.centre).then_some([new, new]);
        let mut pairs: Vec<[&Element; 2]> =
            earlier.flat_map(|old| [[new, old], [old, new]]).chain(own).collect();
        pairs.retain(|[_, second]| second.factors <= shape.centre);
        // For the largest Galois group, one prime in 2^g·g!·2g will do.
        let g = shape.torus / 2;
        let tries = if pairs.is_empty() {
            0
        } else {
            40 + (1..=g).fold(4 * g, |n, i| n.saturating_mul(2 * i))
        };
        for q in primes_above(2).take(tries).take_while(|&q| q < CHECKERS_PRIME) {
            if q >= 1000 {
                self.control.proceed()?;
            }
            let mut new_splits = None;
            let fits = |[first, second]: &&[&Element; 2]| {
                let splits = if std::ptr::eq(*first, new) {
                    *new_splits.get_or_insert_with(|| new.splits(Zn::new(q)))
                } else {
                    first.splits(Zn::new(q))
                };
                splits && count_factors(&second.radical, q) == Some(shape.centre)
            };
            if let Some(pair) = pairs.iter().find(fits) {
                return Ok((pair.map(|element| element.witness.clone()).into(), q as u32));
            }
        }
        Err(UNCONFIRMED)
    }
}

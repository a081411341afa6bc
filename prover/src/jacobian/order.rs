//! The order of J(F_p), from point counts and, where those are dear, from subgroups.

use super::subgroup::Subgroup;
use crate::algebra::finite_field;
use crate::algebra::group::{Group, part};
use crate::algebra::newton_sums::from_power_sums;
use crate::algebra::ring::Rationals;
use crate::control::{Controller, Needed, Searched, Stop, ensure, lucky};
use crate::curves::{Curve, Jacobian};
use crate::flint::factor_word;
use fastrand::Rng;
use jacert_schema::limits;
use rug::ops::{DivRounding, Pow};
use rug::{Integer, Rational};
use std::cell::OnceCell;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

/// The cost in group operations, besides the search for the order, of finding a large subgroup and
/// of checking it.
const SUBGROUP_COST: u64 = 600;
/// Up to this cost, counting over all g fields beats any search.
const CHEAP_COUNT: u64 = 200;
/// Primes whose interval is wider than the square of this are out of reach.
const MOST_STEPS: u64 = 1 << 21;
/// The checker tests independence by trying combinations. This keeps it well within its limit.
const MOST_COMBINATIONS: u64 = limits::COMBINATIONS.most / 16;
/// The checker must factor the order of each basis point.
const LARGEST_PRIME: u64 = limits::TRIAL_DIVISOR.most.pow(2);
/// The search gives up after this many random points that add nothing.
const PATIENCE: u32 = 8;
const TOO_LARGE: Stop = Stop::at(limits::COUNTED_FIELD);
const TOO_FEW: Stop = Stop::Unlucky("random points of J(F_p) gave too small a subgroup");

/// The interval of the checker's rule `group-order`, from the counts over the first fields.
fn interval(p: u64, genus: u32, counts: &[u64]) -> (Integer, Integer) {
    let power = |i: u32| Integer::from(p).pow(i);
    let trace = |i: u32| match counts.get(i as usize - 1) {
        Some(&count) => vec![count - power(i) - 1],
        None => [-1, 1].map(|sign| (power(i) * 4_u32 * genus * genus).sqrt() * sign).into(),
    };
    let traces: Vec<Vec<Integer>> = (1..=genus).map(trace).collect();
    let mut coefficients = vec![[Integer::from(1), Integer::from(1)]];
    for j in 1..=genus {
        let (mut low, mut high) = (Integer::new(), Integer::new());
        for (t, a) in traces.iter().zip(coefficients.iter().rev()) {
            let products = || t.iter().flat_map(|t| a.iter().map(move |a| Integer::from(t * a)));
            low += products().min().unwrap_or_default();
            high += products().max().unwrap_or_default();
        }
        coefficients.push([low.div_ceil(j), high.div_floor(j)]);
    }
    let end = |side: usize| -> Integer {
        let terms = (0..genus).map(|j| (power(genus - j) + 1) * &coefficients[j as usize][side]);
        terms.sum::<Integer>() + &coefficients[genus as usize][side]
    };
    (end(0).max(1.into()), end(1))
}

/// Some t from `low` to about `high` with t·x = 0, by baby steps and giant steps.
fn annihilator<G: Group>(
    group: &G,
    x: &G::El,
    (low, high): (u64, u64),
    control: &Controller,
) -> Searched<u64> {
    let stride = (high - low).isqrt() + 1;
    let (mut babies, mut point) = (HashMap::new(), group.zero());
    for i in 0..stride {
        if babies.insert(point.clone(), i).is_some() {
            return Ok(i);
        }
        point = group.add(&point, x);
        control.proceed()?;
    }
    let mut t = low + stride - 1;
    let mut giant = group.mul(x, t);
    while t < high + stride {
        control.proceed()?;
        if let Some(i) = babies.get(&giant) {
            return Ok(t - i);
        }
        (giant, t) = (group.add(&giant, &point), t + stride);
    }
    Err(Stop::Bug("a point of J(F_p) has no order that the counts allow"))
}

/// The group J(F_p) at a good prime, with what is known of its structure.
pub struct Reduction<C: Curve> {
    pub p: u64,
    pub order: u64,
    counts: Vec<u64>,
    /// The interval that the counts leave for the order.
    range: (u64, u64),
    jacobian: OnceCell<Option<Rc<C::Jacobian>>>,
    subgroups: BTreeMap<u64, Subgroup<C::Jacobian>>,
    rng: Rng,
}

/// Whether there is hope of finding the order at a prime of this size.
pub fn is_within_reach(genus: u32, p: u64) -> bool {
    let fields = finite_field::LARGEST.ilog(p).min(genus);
    if fields == genus {
        return true;
    }
    let typical: Vec<u64> = (1..=fields).map(|i| p.pow(i) + 1).collect();
    let (low, high) = interval(p, genus, &typical);
    fields > 0 && high.significant_bits() <= 62 && high - low <= MOST_STEPS * MOST_STEPS
}

impl<C: Curve> Reduction<C> {
    /// Fails if the order is not found at a reasonable cost.
    pub fn new(curve: &C, p: u64, control: &Controller) -> Searched<Self> {
        let genus = curve.model().genus;
        let (jacobian, subgroups, rng) = (OnceCell::new(), BTreeMap::new(), Rng::with_seed(p));
        let mut this =
            Self { p, order: 0, counts: Vec::new(), range: (0, 0), jacobian, subgroups, rng };
        let cost = |degree: u32| {
            p.checked_pow(degree)
                .filter(|&q| q <= finite_field::LARGEST)
                .map(|q| curve.counting_cost(q))
        };
        let cheap = cost(genus).is_some_and(|cost| cost <= CHEAP_COUNT);
        for degree in 1..=genus {
            cost(degree).ok_or(TOO_LARGE)?;
            if !cheap {
                control.proceed()?;
            }
            this.counts.push(curve.count(p, degree));
            if cheap && degree < genus {
                continue;
            }
            let (low, high) = interval(p, genus, &this.counts);
            let (Some(low), Some(high)) = (low.to_u64(), high.to_u64().filter(|&n| n < 1 << 63))
            else {
                continue;
            };
            this.range = (low, high);
            let steps = (high - low).isqrt();
            let search =
                cost(degree + 1).is_none_or(|next| next > 2 * steps) && steps <= MOST_STEPS;
            if low == high || (search && lucky(this.search(curve, control))?.is_some()) {
                this.order = this
                    .only_multiple(this.known())
                    .or_bug("a subgroup's order does not divide that of J(F_p)")?;
                return Ok(this);
            }
            // A further count is worth it only if it is not far dearer than the search.
            ensure(cost(degree + 1).ok_or(TOO_LARGE)? / 100 <= steps + SUBGROUP_COST, TOO_FEW)?;
        }
        Err(Stop::Limit { quantity: "the number of bits in the order of J(F_p)", most: 63 })
    }

    pub fn jacobian(&self, curve: &C) -> Searched<Rc<C::Jacobian>> {
        let jacobian = self.jacobian.get_or_init(|| curve.jacobian(self.p).map(Rc::new));
        jacobian
            .clone()
            .or_unlucky("the curve has no point modulo the prime on which to base the group law")
    }

    pub fn counted(&self) -> u32 {
        self.counts.len() as u32
    }

    /// Whether 1 is known to be a repeated eigenvalue of Frobenius modulo a prime that divides the order.
    ///
    /// For the zeta function's numerator L, L′(1) − g·L(1) is the sum over j < g of a_j·(g − j)·(p^(g−j) − 1).
    pub fn repeats_eigenvalue(&self, genus: u32, ell: u64) -> bool {
        if self.p % ell == 1 || self.counted() + 1 < genus {
            return self.p % ell == 1;
        }
        let power = |i: u32| Integer::from(self.p).pow(i);
        let trace = |i: u32| Rational::from(power(i) + 1_u32 - self.counts[i as usize - 1]);
        let traces: Vec<Rational> = (1..genus).map(trace).collect();
        let terms = from_power_sums(&Rationals, &traces).into_iter().flatten().zip(1..);
        let slope: Rational = terms.map(|(a, i): (Rational, u32)| a * i * (power(i) - 1_u32)).sum();
        slope.numer().is_divisible(&ell.into())
    }

    /// The order of the subgroup found so far.
    fn known(&self) -> u64 {
        self.subgroups.values().map(Subgroup::order).product()
    }

    fn only_multiple(&self, n: u64) -> Option<u64> {
        (self.range.0.div_ceil(n) == self.range.1 / n).then(|| self.range.1 / n * n)
    }

    /// Collects random points until the order of their subgroup has one multiple in the range.
    fn search(&mut self, curve: &C, control: &Controller) -> Searched<()> {
        let jacobian = self.jacobian(curve)?;
        let mut idle = 0;
        while self.only_multiple(self.known()).is_none() && idle < PATIENCE {
            let (known, x) = (self.known(), jacobian.random(&mut self.rng));
            let range = (self.range.0.div_ceil(known), self.range.1 / known);
            let t = annihilator(&*jacobian, &jacobian.mul(&x, known), range, control)?;
            let n = t
                .checked_mul(known)
                .or_unlucky("a multiple of a point's order does not fit in a word")?;
            for (ell, e) in factor_word(n) {
                if ell <= LARGEST_PRIME && ell <= self.range.1 / self.known() {
                    self.insert(&jacobian, ell, jacobian.mul(&x, n / ell.pow(e)));
                }
            }
            idle = if self.known() > known { 0 } else { idle + 1 };
        }
        ensure(self.only_multiple(self.known()).is_some(), TOO_FEW)
    }

    fn insert(&mut self, jacobian: &C::Jacobian, ell: u64, x: <C::Jacobian as Group>::El) {
        let subgroup = self.subgroups.entry(ell).or_insert_with(|| Subgroup::trivial(ell));
        if ell.saturating_pow(subgroup.basis().len() as u32) <= MOST_COMBINATIONS {
            subgroup.insert(jacobian, x);
        }
    }

    /// Finds the whole ell-part. Its basis is then fixed.
    pub fn complete(&mut self, curve: &C, ell: u64) -> Searched<()> {
        let size = part(self.order, ell);
        let jacobian = self.jacobian(curve)?;
        self.subgroups.entry(ell).or_insert_with(|| Subgroup::trivial(ell));
        for _ in 0..8 * PATIENCE {
            if self.subgroups[&ell].order() == size {
                return Ok(());
            }
            let x = jacobian.mul(&jacobian.random(&mut self.rng), self.order / size);
            self.insert(&jacobian, ell, x);
        }
        Err(TOO_FEW)
    }

    /// The subgroup of the ell-part that `complete` has found.
    pub fn subgroup(&self, ell: u64) -> &Subgroup<C::Jacobian> {
        &self.subgroups[&ell]
    }

    /// The subgroups that the checker needs: those for the given primes, and enough to fix the order.
    pub fn witnesses(&self, ells: &[u64]) -> Vec<&Subgroup<C::Jacobian>> {
        let mut known = self.known();
        let mut needed = |(ell, subgroup): &(&u64, &Subgroup<C::Jacobian>)| {
            let spare =
                !ells.contains(ell) && self.only_multiple(known / subgroup.order()).is_some();
            known /= if spare { subgroup.order() } else { 1 };
            !spare
        };
        self.subgroups.iter().filter(|entry| needed(entry)).map(|(_, subgroup)| subgroup).collect()
    }
}

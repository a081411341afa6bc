//! Finite fields by Zech's logarithms, for counting points.

use super::poly::Quotient;
use super::ring::Ring;
use super::word::Zn;
use crate::flint::factor_word;
use rug::Integer;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

/// The checker counts over no larger field.
pub const LARGEST: u64 = jacert_schema::limits::COUNTED_FIELD.most;
/// Fields up to this size are kept for the next curve.
const CACHED: u64 = 1 << 18;
/// Larger primes are too many to keep.
const CACHED_PRIME: u64 = 1 << 12;

/// F_q, with a generator t of its units. Zero is written 0, and t^i is written i + 1.
#[derive(Debug)]
pub struct Fq {
    p: u64,
    units: u32,
    /// The elements of F_p, in order.
    prime_field: Vec<u32>,
    /// 1 + t^i at the index i.
    successor: Vec<u32>,
    /// One element of each orbit of Frobenius, and the size of the orbit.
    orbits: Vec<(u32, u8)>,
}

impl Fq {
    pub fn get(p: u64, degree: u32) -> Arc<Self> {
        static FIELDS: Mutex<BTreeMap<u64, Arc<Fq>>> = Mutex::new(BTreeMap::new());
        let q = p.pow(degree);
        if q > CACHED || p > CACHED_PRIME {
            return Arc::new(Self::new(p, degree));
        }
        let mut fields = FIELDS.lock().unwrap_or_else(PoisonError::into_inner);
        fields.entry(q).or_insert_with(|| Arc::new(Self::new(p, degree))).clone()
    }

    fn new(p: u64, degree: u32) -> Self {
        let units = p.pow(degree) - 1;
        let mut logarithm = vec![0; units as usize + 1];
        let mut successor = Vec::with_capacity(units as usize);
        for (number, element) in unit_numbers(p, degree).zip(1..) {
            logarithm[number as usize] = element;
            // Adding 1 changes only the last digit.
            successor.push(number + 1 - if (number + 1) % p as u32 == 0 { p as u32 } else { 0 });
        }
        successor.iter_mut().for_each(|number| *number = logarithm[*number as usize]);
        logarithm.truncate(p as usize);
        logarithm.shrink_to_fit();

        let exponents = Zn::new(units);
        let orbit = |i: u64| {
            let (mut j, mut size) = (exponents.mul(&i, &(p % units)), 1);
            while j > i {
                (j, size) = (exponents.mul(&j, &(p % units)), size + 1);
            }
            (j == i).then_some((i as u32 + 1, size))
        };
        let orbits = [(0, 1)].into_iter().chain((0..units).filter_map(orbit)).collect();
        Self { p, units: units as u32, prime_field: logarithm, successor, orbits }
    }

    pub fn orbits(&self) -> &[(u32, u8)] {
        &self.orbits
    }

    pub fn embed(&self, a: u64) -> u32 {
        self.prime_field[a as usize]
    }

    pub fn size(&self) -> u32 {
        self.units + 1
    }

    /// The trace to F_p.
    pub fn trace(&self, a: u32) -> u64 {
        let conjugates = std::iter::successors(Some(a), |a| Some(self.pow(a, self.p)));
        let trace = conjugates
            .take(u64::from(self.size()).ilog(self.p) as usize)
            .fold(0, |sum, a| self.add(&sum, &a));
        self.prime_field.iter().position(|&a| a == trace).unwrap_or_default() as u64
    }

    pub fn square_roots(&self, a: u32) -> u64 {
        if a == 0 { 1 } else { 2 * u64::from(a & 1) }
    }
}

/// The units 1, t, t², …, each as the number whose digits in base p are its coordinates.
pub fn unit_numbers(p: u64, degree: u32) -> impl Iterator<Item = u32> {
    let (fp, tail, mut power) = (Zn::new(p), primitive_tail(p, degree), vec![0; degree as usize]);
    power[0] = 1;
    (1..p.pow(degree)).map(move |_| {
        let number = power.iter().rev().fold(0, |n, digit| n * p + digit);
        power.rotate_right(1);
        let carry = fp.neg(&std::mem::take(&mut power[0]));
        fp.add_multiple(&mut power, &carry, &tail);
        number as u32
    })
}

/// The lower coefficients of a monic polynomial whose root generates the units.
fn primitive_tail(p: u64, degree: u32) -> Vec<u64> {
    let units = p.pow(degree) - 1;
    let primes = factor_word(units);
    let generates = |tail: &Vec<u64>| {
        let ring = Quotient::new(&Zn::new(p), &[tail, &[1][..]].concat());
        let is_one = |n: u64| ring.pow(&ring.generator(), n) == [1];
        is_one(units) && primes.iter().all(|(ell, _)| !is_one(units / ell))
    };
    let mut tails = (1..).map(|n| (0..degree).map(|i| n / p.pow(i) % p).collect());
    tails.find(generates).expect("a finite field has a generator")
}

impl Ring for &Fq {
    type El = u32;

    fn small(&self, n: i64) -> u32 {
        self.embed(n.rem_euclid(self.p as i64) as u64)
    }

    fn one(&self) -> u32 {
        1
    }

    fn integer(&self, n: &Integer) -> u32 {
        self.embed(n.mod_u(self.p as u32).into())
    }

    fn add(&self, &a: &u32, &b: &u32) -> u32 {
        let (low, high) = (a.min(b), a.max(b));
        if low == 0 { high } else { self.mul(&low, &self.successor[(high - low) as usize]) }
    }

    fn neg(&self, a: &u32) -> u32 {
        self.mul(a, &(self.units / 2 + 1))
    }

    fn mul(&self, &a: &u32, &b: &u32) -> u32 {
        let sum = a.wrapping_add(b).wrapping_sub(2);
        if a == 0 || b == 0 { 0 } else { sum.min(sum.wrapping_sub(self.units)).wrapping_add(1) }
    }

    fn inv(&self, &a: &u32) -> Option<u32> {
        (a != 0).then(|| if a == 1 { 1 } else { self.units + 2 - a })
    }
}

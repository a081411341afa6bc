//! How much the search spends at each level.

use crate::control::Stop;
use jacert_schema::limits;

#[derive(Clone, Copy, Debug)]
pub struct Effort(u32);

impl Effort {
    pub const FIRST: Self = Self(0);
    /// Past this level, a single lattice reduction takes hours.
    const LAST: u32 = 11;
    pub const EXHAUSTED: Stop =
        Stop::Limit { quantity: "the level of the search for torsion", most: Self::LAST as u64 };

    pub fn next(self) -> Option<Self> {
        (self.0 < Self::LAST).then_some(Self(self.0 + 1))
    }

    /// The number of primes at which the order of J(F_p) is known. Counts are cheap in genus 2.
    pub fn primes(self, genus: u32) -> usize {
        (if genus == 2 { 10 } else { 7 } + 4 * self.0 + self.0 * self.0) as usize
    }

    /// The number of those at which the ell-part is worked out.
    pub fn views(self, genus: u32) -> usize {
        if self.0 == 0 { 3 } else { self.primes(genus) }
    }

    /// The largest ell-part that is worked out.
    pub fn sylow(self) -> u64 {
        limits::SYLOW.most.min(1 << (14 + self.0))
    }

    /// The number of primes at which points above one class are lifted.
    pub fn lifting_primes(self) -> usize {
        (2 * self.0).saturating_sub(1).max(1) as usize
    }

    /// The number of points that are lifted at the best of them.
    pub fn points(self) -> usize {
        8 << self.0
    }

    /// The precision of the lifts. The first level stays within a word.
    pub fn bits(self) -> u32 {
        if self.0 == 0 { 40 } else { 90 << self.0 }
    }
}

/// The largest degree of a field that is looked for at a precision: 3, 6, 12, 24, …, which are the
/// common ones. A point of degree d and modest height takes from 10·d² to 20·d² bits. It takes more
/// on a curve whose coefficients have hundreds of bits, which is its height here.
pub fn field_degree(bits: u32, height: u32) -> usize {
    let bits = bits / (1 + height / 256);
    let affordable = (0..8).map(|i| 3 << i).take_while(|d| bits >= 150.max(9 * d * d));
    affordable.last().unwrap_or(1) as usize
}

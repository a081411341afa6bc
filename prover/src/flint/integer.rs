//! FLINT's integers, and functions of machine words.

use super::{initialised, register_thread};
use flint3_sys as ffi;
use rug::{Integer, Rational, integer::Order};
use std::marker::PhantomData;

/// An owned `fmpz`. The marker keeps it in its thread.
pub(super) struct Fmpz(pub(super) ffi::fmpz, PhantomData<*const ()>);

impl Fmpz {
    pub(super) fn zero() -> Self {
        register_thread();
        Self(0, PhantomData)
    }

    pub(super) fn new(n: &Integer) -> Self {
        let mut result = Self::zero();
        // SAFETY: zero is a valid fmpz.
        unsafe { write(&mut result.0, n) };
        result
    }

    pub(super) fn to_integer(&self) -> Integer {
        // SAFETY: the field is a valid fmpz.
        unsafe { read(&self.0) }
    }
}

impl Drop for Fmpz {
    fn drop(&mut self) {
        // SAFETY: the field is a valid fmpz, and is not used again.
        unsafe { ffi::fmpz_clear(&mut self.0) }
    }
}

/// # Safety
/// `target` must point to a valid `fmpz` that nothing else is using.
pub(super) unsafe fn write(target: *mut ffi::fmpz, n: &Integer) {
    let limbs = n.as_limbs();
    // SAFETY: the limbs are passed with their number, and only if there are some.
    unsafe {
        if limbs.is_empty() {
            ffi::fmpz_zero(target);
        } else {
            ffi::fmpz_set_ui_array(target, limbs.as_ptr(), limbs.len() as ffi::slong);
        }
        if n.is_negative() {
            ffi::fmpz_neg(target, target);
        }
    }
}

/// # Safety
/// `source` must point to a valid `fmpz`.
pub(super) unsafe fn read(source: *const ffi::fmpz) -> Integer {
    // SAFETY: the limbs are read from a positive integer, into a buffer of its size.
    unsafe {
        if ffi::fmpz_fits_si(source) != 0 {
            return Integer::from(ffi::fmpz_get_si(source));
        }
        let mut absolute = Fmpz::zero();
        ffi::fmpz_abs(&mut absolute.0, source);
        let size = ffi::fmpz_size(source);
        let mut limbs = vec![0; size as usize];
        ffi::fmpz_get_ui_array(limbs.as_mut_ptr(), size, &absolute.0);
        Integer::from_digits(&limbs, Order::Lsf) * ffi::fmpz_sgn(source)
    }
}

pub(super) fn is_prime(n: u64) -> bool {
    register_thread();
    // SAFETY: it is defined for every word.
    unsafe { ffi::n_is_prime(n) != 0 }
}

/// The primes that divide n, ascending, with their exponents. Empty for 0 and 1.
pub fn factor_word(n: u64) -> Vec<(u64, u32)> {
    if n < 2 {
        return Vec::new();
    }
    // SAFETY: n is positive, and the structure has room for the factors of any word.
    let found = unsafe {
        let mut found = initialised(|found| ffi::n_factor_init(found));
        ffi::n_factor(&mut found, n, 1);
        found
    };
    let mut factors: Vec<_> =
        (0..found.num as usize).map(|i| (found.p[i], found.exp[i] as u32)).collect();
    factors.sort_unstable();
    factors
}

/// Divisors of n that between them hold all its primes, by trial division up to 2¹⁵ and by taking roots.
/// None is a perfect power, and those that fit in a word are prime. Empty for 0 and ±1.
pub fn factor_smooth(n: &Integer) -> Vec<Integer> {
    // Past this FLINT tries elliptic curves, and splits what they find with a quadratic sieve. That
    // sieve has no limit on its time, and aborts the process if it cannot write a temporary file.
    const TRIAL_BITS: ffi::slong = 15;
    const NO_PRIMALITY_TEST: i32 = -1;
    let n = Fmpz::new(n);
    // SAFETY: FLINT takes any integer and a positive number of bits. It leaves `num` valid integers in
    // the list, which is cleared once they are read.
    unsafe {
        let mut found = initialised(|found| ffi::fmpz_factor_init(found));
        ffi::fmpz_factor_smooth(&mut found, &n.0, TRIAL_BITS, NO_PRIMALITY_TEST);
        let divisors = (0..found.num as usize).map(|i| read(found.p.add(i))).collect();
        ffi::fmpz_factor_clear(&mut found);
        divisors
    }
}

/// The least prime above n.
///
/// # Panics
/// If that prime does not fit in a word, that is if n ≥ 2⁶⁴ − 59.
pub fn next_prime(n: u64) -> u64 {
    assert!(n < u64::MAX - 58, "no prime above {n} fits in a word");
    register_thread();
    // SAFETY: the result fits in a word.
    unsafe { ffi::n_nextprime(n, 1) }
}

/// The primes above n, ascending.
pub fn primes_above(n: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(next_prime(n)), |&p| Some(next_prime(p)))
}

/// The fraction congruent to `residue` whose numerator and denominator are at most `bound` in size.
/// None if there is none, or if 2·bound² ≥ modulus, when it need not be unique.
pub fn reconstruct_rational(
    residue: &Integer,
    modulus: &Integer,
    bound: &Integer,
) -> Option<Rational> {
    if *bound < 1 || Integer::from(bound.square_ref()) * 2 >= *modulus {
        return None;
    }
    let residue = Fmpz::new(&Integer::from(residue.modulo_ref(modulus)));
    let (modulus, bound) = (Fmpz::new(modulus), Fmpz::new(bound));
    let (mut n, mut d) = (Fmpz::zero(), Fmpz::zero());
    // SAFETY: 0 ≤ residue < modulus and 2 ≤ 2·bound² < modulus, as FLINT requires.
    let found = unsafe {
        ffi::_fmpq_reconstruct_fmpz_2(
            &mut n.0, &mut d.0, &residue.0, &modulus.0, &bound.0, &bound.0,
        )
    };
    (found != 0).then(|| Rational::from((n.to_integer(), d.to_integer())))
}

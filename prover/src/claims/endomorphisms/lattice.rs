//! The elliptic curve whose lattice the periods of one differential span.

use super::guess::Guess;
use crate::algebra::complex::{Approximate, Complex, Fixed};
use crate::algebra::ring::Ring;
use crate::control::{Searched, Stop};
use crate::flint::{Matrix, lattice_invariants};
use rug::ops::Pow;
use rug::{Integer, Rational};

pub const UNREAD: Stop =
    Stop::Unlucky("the precision of the periods was too low to read an elliptic curve");

/// A lattice that is 2^−shift times the span of a reduced basis of size about 1.
pub struct Lattice {
    ring: Fixed,
    basis: [Complex; 2],
    shift: i32,
    /// The degree of the map from the curve to its torus.
    pub degree: u32,
}

/// The fraction with the least denominator that is as near to a number as its last bit, if that is no chance.
fn fraction(value: &Integer, bits: u32) -> Option<Rational> {
    let reduced = Matrix::from_fn(2, 2, |i, j| {
        [[1.into(), value.clone()], [0.into(), Integer::from(1) << bits]][i][j].clone()
    })
    .lll();
    let denominator = Some(reduced.get(0, 0).abs())
        .filter(|d| d.is_positive() && 2 * d.significant_bits() + 4 < bits)?;
    let numerator = Integer::from(value * &denominator).div_rem_round(Integer::from(1) << bits).0;
    Some((numerator, denominator).into())
}

impl Lattice {
    /// The span of the periods of a combination of the differentials, if it has rank 2.
    pub fn new(guess: &Guess, differential: &[Integer]) -> Option<Self> {
        let (ring, n) = (guess.ring, 2 * differential.len());
        let period = |j: usize| {
            [0, 1].map(|part| {
                guess
                    .periods
                    .iter()
                    .zip(differential)
                    .map(|(row, c)| &row[j][part] * c)
                    .sum::<Integer>()
            })
        };
        let periods: Vec<Complex> = (0..n).map(period).collect();
        let excess =
            periods.iter().flatten().map(Integer::significant_bits).max()? as i32 - ring.0 as i32;
        let periods: Vec<Complex> =
            periods.into_iter().map(|z| z.map(|part| part >> excess)).collect();
        let entry = |i: usize, j: usize| {
            if j < n { Integer::from(i == j) << 4 } else { periods[i][j - n].clone() }
        };
        let reduced = Matrix::from_fn(n, n + 2, entry).lll();
        if (0..n - 2).any(|i| reduced.row(i).iter().any(|c| c.significant_bits() >= ring.0 / 2)) {
            return None;
        }

        // The map on homology has the two rows that kill these relations.
        let entry = |i: usize, j: usize| {
            if j < n { Integer::from(i == j) } else { reduced.get(j - n, i) << ring.0 }
        };
        let map = Matrix::from_fn(n, 2 * n - 2, entry).lll();
        let map = Matrix::from_fn(2, n, |i, j| map.get(i, j));
        let degree =
            (&guess.intersections.solve(&map)?.0 * &map.transpose()).get(0, 1).abs().to_u32()?;
        // Least squares give the two periods from which the map makes all the others.
        let all = Matrix::from_fn(2, n, |part, j| periods[j][part].clone());
        let (scaled, denominator) = (&map * &map.transpose()).solve(&(&all * &map.transpose()))?;
        let basis = Matrix::from_fn(2, 2, |i, part| scaled.get(part, i) / &denominator).lll();
        let basis = [0, 1].map(|i| [basis.get(i, 0), basis.get(i, 1)]);
        Some(Self { ring, basis, shift: ring.0 as i32 - excess, degree })
    }

    /// The a₄ and a₆ for which dx/2y has this lattice on y² = x³ + a₄x + a₆, if the precision shows them.
    pub fn coefficients(&self) -> Searched<[Rational; 2]> {
        let (ring, inverse) = (self.ring, self.ring.inv(&self.basis[0]).ok_or(UNREAD)?);
        let tau = ring.mul(&self.basis[1], &inverse);
        let invariants =
            lattice_invariants(&if tau[1].is_negative() { ring.neg(&tau) } else { tau }, ring.0)
                .ok_or(UNREAD)?;
        let coefficient = |invariant: &Complex, weight: u32| {
            let power = ring.pow(&inverse, weight.into());
            // The invariants of a reduced lattice are below 2^10.
            let noise = 14 + ring.size(&power).max(0.0) as u32;
            let bits =
                u32::try_from(ring.0 as i32 - noise as i32 - self.shift * weight as i32).ok()?;
            let exact = fraction(&(ring.mul(invariant, &power)[0].clone() >> noise), bits)?;
            Some(-exact / 4)
        };
        let both = coefficient(&invariants[0], 4).zip(coefficient(&invariants[1], 6));
        both.map(Into::into).ok_or(UNREAD)
    }
}

/// A u for which a₄u⁴ and a₆u⁶ are integers, and as small as trial division can make them.
pub fn scaling([a4, a6]: &[Rational; 2]) -> Rational {
    let u = Integer::from(a4.denom().lcm_ref(a6.denom()));
    let mut integers = [(a4, 4), (a6, 6)]
        .map(|(a, weight)| (a.clone() * u.clone().pow(weight)).into_numer_denom().0);
    let mut divisor = Integer::from(1);
    for d in 2_u32..1000 {
        let powers = [4, 6].map(|weight| Integer::from(d).pow(weight));
        while integers.iter().any(|a| !a.is_zero())
            && integers.iter().zip(&powers).all(|(a, power)| a.is_divisible(power))
        {
            integers.iter_mut().zip(&powers).for_each(|(a, power)| *a /= power);
            divisor *= d;
        }
    }
    (u, divisor).into()
}

//! Whether a torsion point over a number field is rational, by comparing its conjugates modulo a prime.

use crate::control::{Controller, Searched, Stop, ensure};
use crate::curves::point::AlgebraicPoint;
use crate::curves::{Curve, good_primes};
use jacert_schema::limits;

const UNDECIDED: Stop = Stop::Unlucky("the point reduces well at too few places above the prime");

/// The witness of the checker's rule `rational` or `irrational`.
pub struct Comparison {
    pub rational: bool,
    pub prime: u64,
    pub roots: Vec<u64>,
}

/// The first prime that decides, among those whose first place is acceptable.
pub fn compare<C: Curve>(
    curve: &C,
    point: &AlgebraicPoint,
    acceptable: impl Fn(u64, u64) -> bool,
    control: &Controller,
) -> Searched<Comparison> {
    let degree = point.field.degree();
    let decide = |prime: u64| {
        let mut roots = point.roots(prime);
        ensure(roots.len() >= degree.min(2), UNDECIDED)?;
        let mut rational = true;
        if degree > 1 {
            let jacobian = curve.jacobian(prime).ok_or(UNDECIDED)?;
            let images: Vec<_> = roots
                .iter()
                .filter_map(|&root| Some((root, point.reduce(&jacobian, prime, root)?)))
                .collect();
            match images.iter().find(|(_, image)| *image != images[0].1) {
                Some((other, _)) => (rational, roots) = (false, vec![images[0].0, *other]),
                None => ensure(images.len() == degree, UNDECIDED)?,
            }
        }
        ensure(acceptable(prime, roots[0]), UNDECIDED)?;
        Ok(Comparison { rational, prime, roots })
    };
    control.first_lucky(good_primes(curve), Stop::at(limits::PRIME), decide)
}

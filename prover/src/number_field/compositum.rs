//! The field of two algebraic numbers, from the polynomial of a sum of them.

use super::multimodular::{Job, Specialisation, over_field};
use super::{Element, NumberField, embed};
use crate::algebra::newton_sums::{from_power_sums, power_sums};
use crate::algebra::poly::Polys;
use crate::algebra::ring::{Rationals, Ring};
use crate::algebra::word::Zn;
use crate::control::{Controller, DENOMINATOR, Needed, Searched, Stop};
use crate::flint::factor_polynomial;
use rug::{Integer, Rational};

/// A c for which the sums α + c·β of the roots of two irreducible polynomials are distinct, and the
/// irreducible polynomials of those sums, by ascending degree.
pub fn sums(first: &[Integer], second: &[Integer]) -> Option<(i64, Vec<Vec<Integer>>)> {
    let (ring, n) = (Polys(Rationals), (first.len() - 1) * (second.len() - 1));
    let [a, b] =
        [first, second].map(|f| Some(power_sums(&Rationals, &ring.monic(ring.integers(f))?, n)));
    let (a, b) = (a?, b?);
    (1..).find_map(|c: i64| {
        let b: Vec<Rational> =
            b.iter().zip(0..).map(|(sum, k)| Rationals.pow(&c.into(), k) * sum).collect();
        let sum = |k: usize| {
            (0..=k)
                .map(|i| Rational::from(&a[i] * &b[k - i]) * Integer::from(k).binomial(i as u32))
                .sum()
        };
        let polynomial = Rationals::clear_denominators(&from_power_sums(
            &Rationals,
            &(1..=n).map(sum).collect::<Vec<Rational>>(),
        )?);
        let modular = Polys(Zn::large_field());
        modular
            .is_square_free(&modular.integers(&polynomial))
            .then(|| (c, factor_polynomial(&polynomial).into_iter().map(|(f, _)| f).collect()))
    })
}

/// The one root t of `own` for which `offset` + c·t is a root of `other`.
pub struct CommonRoot<'a> {
    pub own: &'a [Integer],
    pub other: &'a [Integer],
    pub offset: &'a Element,
    pub c: i64,
}

impl Job for CommonRoot<'_> {
    type Shape = ();

    fn run<R: Specialisation>(&self, ring: &R) -> Searched<((), Vec<R::El>)> {
        let polys = Polys(ring.clone());
        let own = polys.monic(polys.integers(self.own)).ok_or(DENOMINATOR)?;
        let line = vec![
            embed(ring, self.offset, &ring.embed(&[0.into(), 1.into()])).ok_or(DENOMINATOR)?,
            ring.small(self.c),
        ];
        let value = self.other.iter().rev().fold(Vec::new(), |value, c| {
            polys.rem(polys.add(&polys.mul(&value, &line), &polys.integer(c)), &own)
        });
        let [constant, _] = &polys.gcd(own, value)[..] else {
            return Err(Stop::Unlucky("a number was not found in the field that should hold it"));
        };
        Ok(((), vec![ring.neg(constant)]))
    }
}

impl CommonRoot<'_> {
    /// The root as an element of the offset's field.
    pub fn find(&self, field: &NumberField, control: &Controller) -> Searched<Element> {
        over_field(field, self, control)?.1.pop().or_bug("a common root has no value")
    }
}

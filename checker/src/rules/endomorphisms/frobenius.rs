//! The upper bound on the algebra, from the characteristic polynomials of Frobenius.

use super::algebra::Algebra;
use crate::algebra::integers::prime_factors;

use crate::algebra::ring::{Fp, Rationals, Ring};
use crate::algebra::univariate::{Poly, Q_T, Quotient, coefficient};
use crate::curves::{Model, good_prime};
use crate::limits::{self, Admit};
use crate::rejection::{Checked, Locate, Rule, require};
use crate::rules::number_field::modulo;
use jacert_schema as schema;
use rug::ops::Pow;
use rug::{Integer, Rational};

/// A power π of Frobenius that commutes with all endomorphisms.
pub struct Frobenius {
    /// The monic minimal polynomial.
    radical: Poly<Rationals>,
    /// The sum of the squares of the eigenvalues' multiplicities.
    centraliser: usize,
}

impl Frobenius {
    pub fn text(&self) -> String {
        crate::syntax::show_polynomial("t", &self.radical)
    }
}

/// By Newton's identities, the coefficients 1, a₁, a₂, … for these sums of the first powers of the roots.
fn coefficients(sums: &[Rational]) -> Vec<Rational> {
    let mut a = vec![Rational::from(1)];
    for j in 1..=sums.len() {
        a.push(
            -sums.iter().zip(a.iter().rev()).map(|(s, a)| Rational::from(s * a)).sum::<Rational>()
                / j as u32,
        );
    }
    a
}

/// The characteristic polynomial of a power of Frobenius, from the point counts.
fn characteristic_polynomial(model: &Model, given: &schema::Frobenius) -> Checked<Poly<Rationals>> {
    let (curve, g, k) =
        (good_prime(model, given.prime).at("prime")?, model.genus, given.power as usize);
    let p_to = |i: u32| Integer::from(given.prime).pow(i);
    // The largest field comes first, so that a refusal does too.
    let counts = (1..=g).rev().map(|i| Ok(Rational::from(p_to(i) + 1 - curve.count(i)?)));
    let mut sums: Vec<Rational> = counts.collect::<Checked<_>>()?;
    sums.reverse();
    let mut a = coefficients(&sums);
    (1..=g).for_each(|i| a.push(a[(g - i) as usize].clone() * p_to(i)));
    for j in sums.len() + 1..=2 * g as usize * k {
        let known: Rational =
            a[1..].iter().zip(sums.iter().rev()).map(|(a, s)| Rationals.mul(a, s)).sum();
        sums.push(-known - coefficient(&a, j) * j as u32);
    }
    let sums: Vec<Rational> = sums.into_iter().skip(k - 1).step_by(k).collect();
    Ok(coefficients(&sums).into_iter().rev().collect())
}

/// Rule `frobenius`: no quotient of two eigenvalues is a root of unity other than 1.
pub fn frobenius(model: &Model, given: &schema::Frobenius) -> Checked<Frobenius> {
    require!(given.power > 0, Frobenius, "the power must be positive");
    limits::FROBENIUS_POWER.admit(given.power)?;
    let (mut rest, mut layers) = (characteristic_polynomial(model, given)?, Vec::new());
    // Layer j has the eigenvalues whose multiplicity is above j.
    while rest.len() > 1 {
        let common = Q_T.monic(&Q_T.gcd(rest.clone(), Q_T.derivative(&rest)));
        layers.push(Q_T.quotient(std::mem::replace(&mut rest, common.clone()), &common));
    }
    let centraliser =
        layers.iter().enumerate().map(|(j, layer)| (2 * j + 1) * (layer.len() - 1)).sum();
    let radical = layers.swap_remove(0);
    let t = radical.len() - 1;

    let ring = Quotient::new(Fp::LARGEST, &modulo(Fp::LARGEST, &radical));
    let degree = (t * (t - 1)) as u64;
    for n in 2..=6 * degree {
        let totient = prime_factors(n)?.iter().fold(n, |n, ell| n / ell * (ell - 1));
        let distinct =
            totient > degree || ring.rank(ring.powers(ring.pow(&ring.generator(), n))) == t;
        require!(distinct, Frobenius, "two eigenvalues may have the same power {n}");
    }
    Ok(Frobenius { radical, centraliser })
}

/// Rule `rank-bound`: the centraliser of some Frobenius is small enough.
pub fn rank_bound(frobenius: &[Frobenius], most: u32) -> Checked<()> {
    require!(
        frobenius.iter().any(|pi| pi.centraliser <= most as usize),
        RankBound,
        "no prime bounds the rank by {most}"
    );
    Ok(())
}

/// Rule `centre`: two Frobenius elements generate maximal tori, which share no more than the centre.
pub fn centre(algebra: &Algebra, frobenius: &[Frobenius], q: u32) -> Checked<()> {
    let [first, second] = frobenius else {
        return Err(Rule::Format.broken("there must be two Frobenius elements"));
    };
    let torus: Rational =
        algebra.factors.iter().map(|f| Rational::from((2 * f.dimension, f.degree))).sum();
    let maximal = frobenius.iter().all(|pi| torus == pi.radical.len() - 1);
    require!(maximal, Centre, "each Frobenius must have {torus} distinct eigenvalues");
    let fq = Fp::new(q, Rule::Centre)?;
    let factors = |pi: &Frobenius| Quotient::new(fq, &modulo(fq, &pi.radical)).count_factors();
    let splits = factors(first) == Some(first.radical.len() - 1);
    require!(splits, Centre, "the first Frobenius must have distinct eigenvalues in F_{q}");
    let centre: usize = algebra.factors.iter().map(|f| f.centre.degree() as usize).sum();
    require!(
        factors(second) == Some(centre),
        Centre,
        "the second Frobenius must have {centre} distinct factors modulo {q}"
    );
    Ok(())
}

//! Powers of Frobenius that commute with all endomorphisms, and so bound E from above.

use crate::algebra::integers::prime_factors;
use crate::algebra::ring::{Fp, Rationals, Ring};
use crate::algebra::univariate::{Poly, Q_T, Quotient, coefficient};
use crate::curves::{GoodPrime, Model, good_prime};
use crate::limits::{self, Admit};
use crate::rejection::{Checked, Locate, require};
use crate::rules::number_field::modulo;
use jacert_schema as schema;
use rug::ops::Pow;
use rug::{Integer, Rational};

/// A power π of Frobenius that has passed the rule `frobenius`.
pub struct Frobenius {
    minimal_polynomial: Poly<Rationals>,
    /// The dimension of the centraliser of π in the Tate module.
    centraliser_dimension: usize,
}

/// Rule `frobenius`: no quotient of two distinct eigenvalues of π is a root of unity. Then each power of π
/// generates Q[π]. Each endomorphism commutes with some power, and so with π itself.
pub fn frobenius(model: &Model, given: &schema::Frobenius) -> Checked<Frobenius> {
    require!(given.power > 0, Frobenius, "the power must be positive");
    limits::FROBENIUS_POWER.admit(given.power)?;
    let curve = good_prime(model, given.prime).at("prime")?;
    let frobenius = with_eigenvalues(characteristic_polynomial(&curve, given.power as usize)?);

    // A quotient of two of the ρ eigenvalues has degree at most ρ(ρ − 1). So if it is a root of unity of
    // order n, then φ(n) is at most that. In this range n < 6φ(n).
    let eigenvalues = frobenius.distinct_eigenvalues();
    let greatest_degree = (eigenvalues * (eigenvalues - 1)) as u64;
    let ring = Quotient::new(Fp::LARGEST, &modulo(Fp::LARGEST, &frobenius.minimal_polynomial));
    for order in 2..=6 * greatest_degree {
        if totient(order)? > greatest_degree {
            continue;
        }
        // πⁿ has ρ distinct eigenvalues if its first ρ powers are independent, as they are if they are
        // so modulo a prime.
        let power = ring.pow(&ring.generator(), order);
        let independent = ring.rank(ring.powers(power)) == eigenvalues;
        require!(independent, Frobenius, "two eigenvalues may have the same power {order}");
    }
    Ok(frobenius)
}

/// Rule `rank-bound`: some π has a centraliser within the stated bound. E embeds in that centraliser.
pub fn rank_bound(powers: &[Frobenius], bound: u32) -> Checked<()> {
    let bounded = powers.iter().any(|power| power.centraliser_dimension <= bound as usize);
    require!(bounded, RankBound, "no prime bounds the rank by {bound}");
    Ok(())
}

impl Frobenius {
    /// It is monic, with integer coefficients.
    pub fn minimal_polynomial(&self) -> &[Rational] {
        &self.minimal_polynomial
    }

    /// ρ, the degree of the minimal polynomial.
    pub fn distinct_eigenvalues(&self) -> usize {
        self.minimal_polynomial.len() - 1
    }
}

/// The minimal polynomial and the centraliser of a semisimple map with this characteristic polynomial.
fn with_eigenvalues(characteristic_polynomial: Poly<Rationals>) -> Frobenius {
    // Layer j is square-free, and its roots are the eigenvalues whose multiplicity is above j.
    let mut layers = Vec::new();
    let mut rest = characteristic_polynomial;
    while rest.len() > 1 {
        let repeated = Q_T.monic(&Q_T.gcd(rest.clone(), Q_T.derivative(&rest)));
        layers.push(Q_T.quotient(rest, &repeated));
        rest = repeated;
    }
    // Each eigenvalue adds the square of its multiplicity, which is 1 + 3 + 5 + … over its layers.
    let mut centraliser_dimension = 0;
    for (j, layer) in layers.iter().enumerate() {
        centraliser_dimension += (2 * j + 1) * (layer.len() - 1);
    }
    Frobenius { minimal_polynomial: layers.swap_remove(0), centraliser_dimension }
}

/// The characteristic polynomial of a power of Frobenius, from the point counts (T5).
fn characteristic_polynomial(curve: &GoodPrime, exponent: usize) -> Checked<Poly<Rationals>> {
    let genus = curve.model().genus();
    let p = Integer::from(curve.fp().p());

    // The traces of the first g powers of Frobenius. The largest field comes first, so that a refusal
    // does too.
    let mut traces = Vec::new();
    for degree in (1..=genus).rev() {
        let points = curve.count(degree)?;
        traces.push(Rational::from(p.clone().pow(degree) + 1 - points));
    }
    traces.reverse();

    // They give half of the numerator of the zeta function, and the functional equation gives the rest.
    let mut zeta_numerator = descending_coefficients(&traces);
    for i in 1..=genus {
        let mirror_image = zeta_numerator[(genus - i) as usize].clone();
        zeta_numerator.push(mirror_image * p.clone().pow(i));
    }

    // Newton's identities give the further traces, up to that of π^(2g).
    for j in traces.len() + 1..=2 * genus as usize * exponent {
        let mut sum = coefficient(&zeta_numerator, j) * j as u32;
        for (known, trace) in zeta_numerator[1..].iter().zip(traces.iter().rev()) {
            sum += Rationals.mul(known, trace);
        }
        traces.push(-sum);
    }

    let traces_of_powers: Vec<Rational> =
        traces.into_iter().skip(exponent - 1).step_by(exponent).collect();
    let mut polynomial = descending_coefficients(&traces_of_powers);
    polynomial.reverse();
    Ok(polynomial)
}

/// The first coefficients of a monic polynomial, from the sums of the first powers of its roots, by
/// Newton's identities.
fn descending_coefficients(power_sums: &[Rational]) -> Vec<Rational> {
    let mut coefficients = vec![Rational::from(1)];
    for j in 1..=power_sums.len() {
        let mut sum = Rational::new();
        for (power_sum, known) in power_sums.iter().zip(coefficients.iter().rev()) {
            sum += Rational::from(power_sum * known);
        }
        coefficients.push(-sum / j as u32);
    }
    coefficients
}

/// Euler's function φ.
fn totient(n: u64) -> Checked<u64> {
    let mut totient = n;
    for ell in prime_factors(n)? {
        totient = totient / ell * (ell - 1);
    }
    Ok(totient)
}

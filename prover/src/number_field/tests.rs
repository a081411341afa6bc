//! Each test plants an answer and recovers it.

use super::algebra::{Algebra, Number, Numbers};
use super::padic::{Padic, evaluate};
use super::prime_divisors::prime_divisors;
use super::recognise::Recognised;
use super::*;
use crate::control::Stop;
use crate::flint::{count_factors, discriminant, factor_polynomial, next_prime, simple_roots};
use fastrand::Rng;
use rug::Rational;
use rug::ops::Pow;

fn integers(list: &[i64]) -> Vec<Integer> {
    list.iter().map(|&c| c.into()).collect()
}

fn field(polynomial: &[i64]) -> NumberField {
    NumberField { polynomial: integers(polynomial) }
}

fn element(numerators: &[i64], denominator: i64) -> Element {
    numerators.iter().map(|&c| Rational::from((c, denominator))).collect()
}

fn random_field(degree: usize, rng: &mut Rng) -> NumberField {
    loop {
        let mut polynomial: Vec<Integer> = (0..degree).map(|_| rng.i32(-4..=4).into()).collect();
        polynomial.push(1.into());
        if factor_polynomial(&polynomial) == [(polynomial.clone(), 1)] {
            return NumberField { polynomial };
        }
    }
}

/// 0, 1, a fraction, and quotients of small algebraic integers by a common one.
fn random_values(field: &NumberField, count: usize, size: i64, rng: &mut Rng) -> Vec<Element> {
    let (n, algebra) = (field.degree(), Algebra::new(field.polynomial.clone()));
    let mut random =
        || Number::from_integers(&(0..n).map(|_| rng.i64(-size..=size).into()).collect::<Vec<_>>());
    let modulus = Number::from_integers(&field.polynomial);
    let inverse =
        std::iter::repeat_with(&mut random).find_map(|x| x.inverse_mod(&modulus)).unwrap();
    let fractions = [(0, 1), (1, 1), (-5, 6)].map(|(a, b)| Number::new(&[a.into()], &b.into()));
    let quotients = (0..count).map(|_| algebra.mul(&random(), &inverse));
    fractions.into_iter().chain(quotients).map(|x| algebra.to_element(&x)).collect()
}

/// The values under the embedding, if p is not in their denominators.
fn approximate(
    field: &NumberField,
    values: &[Element],
    p: u64,
    root: u64,
    precision: u32,
) -> Option<Approximation> {
    let alpha = Padic::lift(field.polynomial(), root, p, precision)?;
    let modulus = alpha.modulus();
    let image = |x: &Element| {
        let residue = |c: &Rational| Some(c.denom().clone().invert(&modulus).ok()? * c.numer());
        let coefficients: Vec<Integer> = x.iter().map(residue).collect::<Option<_>>()?;
        Some(evaluate(&coefficients, &alpha.value, &modulus))
    };
    Some(Approximation { p, precision, values: values.iter().map(image).collect::<Option<_>>()? })
}

/// A root and the values' approximation, at the first prime above 100 that has them.
fn plant(field: &NumberField, values: &[Element], bits: u32) -> (u64, Approximation) {
    std::iter::successors(Some(101), |&p| Some(next_prime(p)))
        .find_map(|p| {
            let root = *simple_roots(field.polynomial(), p).first()?;
            let precision = (f64::from(bits) / (p as f64).log2()) as u32;
            Some((root, approximate(field, values, p, root, precision)?))
        })
        .unwrap()
}

/// Recognises the values, and compares them with the planted ones at twice the precision.
fn recover(field: &NumberField, values: &[Element], bits: u32, max_degree: usize) -> Recognised {
    let (root, x) = plant(field, values, bits);
    let found = recognise(&x, max_degree).expect("the precision suffices");
    assert_eq!(
        approximate(&found.field, &found.values, x.p, found.root.unwrap(), 2 * x.precision),
        approximate(field, values, x.p, root, 2 * x.precision)
    );
    found
}

fn noise(count: usize, precision: u32, rng: &mut Rng) -> Approximation {
    let mut random = || (0..precision).fold(Integer::new(), |x, _| x * 11 + rng.u32(..11));
    Approximation { p: 11, precision, values: (0..count).map(|_| random()).collect() }
}

#[test]
fn fractions_are_recovered() {
    let q = NumberField::rationals();
    let fractions = [(0, 1), (1, 1), (-7, 1000), (123_456, 999_983), (5, 999_983), (-3, 77_777)];
    let values = fractions.map(|(a, b)| element(&[a], b));
    let (root, x) = plant(&q, &values, 70);
    assert_eq!(recognise_in(&q, root, &x).unwrap(), values);
    assert!(matches!(recognise(&x, 4), Err(Stop::Unlucky(_))));
    assert!(matches!(recognise_in(&q, root, &plant(&q, &values, 50).1), Err(Stop::Unlucky(_))));
}

#[test]
fn noise_is_not_recognised() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..2000 {
        let x = noise(1, rng.u32(..60), &mut rng);
        assert!(matches!(recognise_in(&NumberField::rationals(), 0, &x), Err(Stop::Unlucky(_))));
    }
    for _ in 0..100 {
        let x = noise(1, rng.u32(..100), &mut rng);
        assert!(matches!(recognise(&x, rng.usize(..9)), Err(Stop::Unlucky(_))));
        assert!(matches!(recognise_in(&field(&[-2, 0, 0, 1]), 7, &x), Err(Stop::Unlucky(_))));
    }
}

#[test]
fn values_are_recovered_in_a_given_field() {
    let mut rng = Rng::with_seed(2);
    for degree in 2..=8 {
        let k = random_field(degree, &mut rng);
        let mut values = random_values(&k, 4, 100, &mut rng);
        values.extend(random_values(&k, 2, 50, &mut rng));
        let (root, x) = plant(&k, &values, 14 * (degree * (degree + 1)) as u32 + 60);
        assert_eq!(recognise_in(&k, root, &x).as_ref(), Ok(&values));
        assert!(matches!(recognise_in(&k, root, &plant(&k, &values, 60).1), Err(Stop::Unlucky(_))));
    }
}

#[test]
fn fields_are_recovered_with_small_polynomials() {
    let mut rng = Rng::with_seed(3);
    for degree in [2, 3, 4, 5, 6].repeat(8).into_iter().chain([8, 12]) {
        let k = random_field(degree, &mut rng);
        let values = random_values(&k, 6, 100, &mut rng);
        let bits = 14 * (degree * (degree + 1)) as u32 + 60;
        let found = recover(&k, &values, bits, degree).field;
        assert_eq!(found.degree(), degree);
        assert!(found.polynomial().iter().all(|c| c.significant_bits() <= 8), "{found:?}");
        assert!(matches!(
            recognise(&plant(&k, &values, bits / 3).1, degree),
            Err(Stop::Unlucky(_))
        ));
        assert!(matches!(
            recognise(&plant(&k, &values, bits).1, degree - 1),
            Err(Stop::Unlucky(_))
        ));
    }
}

#[test]
fn the_degree_may_be_below_its_bound() {
    let mut rng = Rng::with_seed(4);
    for degree in 2..=7 {
        let k = random_field(degree, &mut rng);
        let values = random_values(&k, 5, 100, &mut rng);
        assert_eq!(recover(&k, &values, 1500, 12).field.degree(), degree);
    }
}

#[test]
fn values_in_subfields_generate_the_compositum() {
    // √2 and i in Q(ζ₈), in every arrangement of signs, so that some sums lie in a subfield.
    let k = field(&[1, 0, 0, 0, 1]);
    for signs in 0..8 {
        let [a, b, c] = [1, 2, 4].map(|bit| if signs & bit == 0 { 1 } else { -1 });
        let values =
            [element(&[0, a, 0, -a], 3), element(&[1, 0, b, 0], 7), element(&[2, 0, c, 0], 7)];
        assert_eq!(recover(&k, &values, 600, 4).field, k);
        assert_eq!(recover(&k, &values[1..], 600, 4).field, field(&[1, 0, 1]));
    }
}

#[test]
fn a_pole_above_p_leaves_no_root() {
    // 1/(2 + i) is integral where i = 2 modulo 5, but not where i = 3.
    let k = field(&[1, 0, 1]);
    let i = Padic::lift(k.polynomial(), 2, 5, 60).unwrap();
    let value = (i.value.clone() + 2u32).invert(&i.modulus()).unwrap();
    let x = Approximation { p: 5, precision: 60, values: vec![value] };
    let found = recognise(&x, 2).unwrap();
    assert_eq!(
        (&found.field, found.root, &found.values[0][0]),
        (&k, None, &Rational::from((2, 5)))
    );
    assert_eq!(recognise_in(&k, 2, &x), Ok(vec![element(&[2, -1], 5)]));
    assert!(matches!(recognise_in(&k, 1, &x), Err(Stop::Unlucky(_))));
}

/// Reduces the field of f, and verifies the root.
fn reduce_and_verify(f: &[Integer]) -> NumberField {
    let (k, root) = reduce_field(f);
    let n = k.degree();
    assert_eq!(n + 1, f.len());
    let denominator: Integer = root.iter().map(Rational::denom).product();
    let numerators: Vec<Integer> =
        root.iter().map(|c| (c.clone() * &denominator).into_numer_denom().0).collect();
    let (root, algebra) =
        (Number::new(&numerators, &denominator), Algebra::new(k.polynomial.clone()));
    let powers: Vec<Number> =
        std::iter::successors(Some(Algebra::one()), |x| Some(algebra.mul(x, &root)))
            .take(n + 1)
            .collect();
    let coefficients = crate::flint::Matrix::from_fn(1, n + 1, |_, j| f[j].clone());
    assert_eq!(
        Numbers::new(&powers, n).combine(&coefficients, Integer::ONE).numerators.content(),
        0
    );
    k
}

#[test]
fn polynomials_are_reduced() {
    let reduced = |f: &[i64]| reduce_and_verify(&integers(f));
    assert_eq!(reduced(&[3, -2]), NumberField::rationals());
    assert_eq!(reduced(&[-45, 0, 4]), field(&[-1, -1, 1]));
    assert_eq!(reduced(&[1, 0, 0, 0, 1296]), field(&[1, 0, 0, 0, 1]));
    // Dedekind's cubic, in which every index is even.
    assert_eq!(discriminant(reduced(&[-8, -2, -1, 1]).polynomial()), -4 * 503);
    // Q(√2, √3, √5).
    assert!(
        reduced(&[576, 0, -960, 0, 352, 0, -40, 0, 1])
            .polynomial()
            .iter()
            .all(|c| c.significant_bits() < 7)
    );
}

#[test]
fn an_index_with_huge_primes_is_removed() {
    let mut rng = Rng::with_seed(5);
    for degree in 2..=7 {
        let k = random_field(degree, &mut rng);
        let algebra = Algebra::new(k.polynomial.clone());
        let numerators: Vec<Integer> = (0..degree).map(|_| rng.i64(..).into()).collect();
        let large = algebra.change_generator(&Number::new(&numerators, &12.into())).unwrap();
        let found = reduce_and_verify(large.algebra.polynomial());
        assert!(found.polynomial().iter().all(|c| c.significant_bits() <= 8), "{found:?}");
    }
}

#[test]
fn primes_of_moderate_size_are_found() {
    let huge = (Integer::from(1) << 200u32).next_prime();
    let n = Integer::from(9_999_991).pow(3) * 24 * 1_000_003 * huge.clone().square();
    assert_eq!(prime_divisors(n), [integers(&[2, 3, 1_000_003, 9_999_991]), vec![huge]].concat());
    assert!(prime_divisors(1.into()).is_empty());
}

#[test]
fn irreducibility_meets_the_checkers_demands() {
    let cases: [(&[i64], usize); 4] = [
        (&[0, 1], 1),
        (&[-9, -1, 0, 1], 1),
        (&[1, 0, 0, 0, 1], 2),
        (&[576, 0, -960, 0, 352, 0, -40, 0, 1], 4),
    ];
    for (m, count) in cases {
        let witness = field(m).irreducibility();
        let (p, modulus) =
            (u64::from(witness.prime), Integer::from(witness.prime).pow(witness.exponent));
        assert_eq!((witness.factors.len(), count_factors(&integers(m), p)), (count, Some(count)));
        let bound = m.iter().map(|c| c.abs()).sum::<i64>() << m.len();
        assert!(p > 2 && if count == 1 { witness.exponent == 1 } else { modulus > bound });
        let mut product = Algebra::one();
        for factor in &witness.factors {
            assert_eq!(count_factors(factor, p), Some(1));
            assert!(factor.iter().all(|c| c.clone().abs() * 2 < modulus));
            product = product.mul_mod(&Number::from_integers(factor), &Number::from_integers(&[]));
        }
        assert!((0..m.len()).all(|i| (product.numerator(i) - m[i]).is_divisible(&modulus)));
    }
}

use super::*;
use rug::{Integer, Rational, ops::Pow};

fn integers(list: &[i64]) -> Vec<Integer> {
    list.iter().map(|&c| c.into()).collect()
}

fn matrix<const N: usize>(rows: &[[i64; N]]) -> Matrix {
    Matrix::from_fn(rows.len(), N, |i, j| rows[i][j].into())
}

#[test]
fn integers_survive_conversion() {
    for bits in [0, 1, 61, 62, 63, 64, 65, 128, 1000] {
        for offset in [-1, 0, 1] {
            let n = (Integer::from(1) << bits) + offset;
            for n in [Integer::from(-&n), n] {
                assert_eq!(integer::Fmpz::new(&n).to_integer(), n);
            }
        }
    }
}

#[test]
fn words_are_factored() {
    assert_eq!(factor_word(0), []);
    assert_eq!(factor_word(1), []);
    assert_eq!(factor_word(360), [(2, 3), (3, 2), (5, 1)]);
    let (p, q) = (4_294_967_279, 4_294_967_291);
    assert_eq!(factor_word(p * q), [(p, 1), (q, 1)]);
    assert_eq!([0, 1, 2, 13, p].map(next_prime), [2, 2, 3, 17, q]);
    assert_eq!(next_prime(1 << 63), (1 << 63) + 29);
    assert!(integer::is_prime(linear_algebra::RANK_PRIME));
}

#[test]
fn smooth_parts_and_powers_are_removed() {
    let sorted = |n: Integer| {
        let mut divisors = factor_smooth(&n);
        divisors.sort();
        divisors
    };
    for unit_or_zero in [-1, 0, 1] {
        assert!(sorted(unit_or_zero.into()).is_empty());
    }
    assert_eq!(sorted(Integer::from(1) << 200), [2]);
    assert_eq!(sorted(Integer::from(-15) << 200), [2, 3, 5]);
    let (p, q) = (4_294_967_279_u64, 4_294_967_291);
    assert_eq!(sorted(Integer::from(p * q).pow(6) * 49), [7, p, q]);
    let hard = Integer::from(p * q) * 32_771_u32;
    assert_eq!(sorted(hard.clone().pow(12) * 32_749), [32_749.into(), hard]);
}

#[test]
fn fractions_are_reconstructed_only_when_unique() {
    let find = |x: i32, m: i32, b: i32| reconstruct_rational(&x.into(), &m.into(), &b.into());
    assert_eq!(find(-34, 101, 7), Some(Rational::from((-1, 3))));
    assert_eq!(find(10, 101, 7), None);
    assert_eq!([find(1, 101, 8), find(1, 0, 1), find(1, 101, 0)], [None, None, None]);
}

#[test]
fn polynomials_are_factored() {
    // −6·x·(2x − 1)²·(x² + 1), with a leading zero.
    assert_eq!(
        factor_polynomial(&integers(&[0, -6, 24, -30, 24, -24, 0])),
        [(integers(&[-1, 2]), 2), (integers(&[0, 1]), 1), (integers(&[1, 0, 1]), 1)]
    );
    for constant in [&[][..], &[0], &[-6, 0]] {
        assert_eq!(factor_polynomial(&integers(constant)), []);
        assert_eq!(discriminant(&integers(constant)), 0);
        assert!(complex_roots(&integers(constant), 10).is_empty());
    }
}

#[test]
fn simple_roots_agree_with_a_search() {
    let mut rng = fastrand::Rng::with_seed(1);
    for p in [2, 3, 5, 7, 13].repeat(100) {
        let f: Vec<i64> = (0..rng.usize(..7)).map(|_| rng.i64(-9..10)).collect();
        let is_simple = |&x: &i64| {
            let (value, slope) = f.iter().rev().fold((0, 0), |(v, s), c| (v * x + c, s * x + v));
            value % p == 0 && slope % p != 0
        };
        let expected: Vec<u64> = (0..p).filter(is_simple).map(|x| x as u64).collect();
        assert_eq!(simple_roots(&integers(&f), p as u64), expected);
    }
    for not_prime in [0, 1, 15] {
        assert!(simple_roots(&integers(&[-1, 0, 1]), not_prime).is_empty());
    }
}

#[test]
fn factors_lift_only_where_hensel_applies() {
    let f = integers(&[1, 0, 1]);
    let pair = |r: i64| Some(vec![integers(&[-r, 1]), integers(&[r, 1])]);
    assert_eq!(lifted_factors(&f, 5, 1), pair(2));
    assert_eq!(lifted_factors(&f, 5, 3), pair(57));
    assert_eq!(lifted_factors(&f, 3, 2), Some(vec![f.clone()]));
    assert_eq!(lifted_factors(&f, 5, 0), None);
    assert_eq!([2, 3, 4, 5].map(|p| count_factors(&f, p)), [None, Some(1), None, Some(2)]);
    assert_eq!(count_factors(&integers(&[1, 0, 2]), 5), Some(1));
    assert_eq!(count_factors(&integers(&[1, 1, 5]), 5), None);
}

#[test]
fn complex_roots_are_scaled() {
    let roots = complex_roots(&integers(&[5, -2, 1]), 100);
    assert_eq!(roots.len(), 2);
    for [re, im] in roots {
        assert!((re - Integer::from(2).pow(100)).abs() < 5);
        assert!((im.abs() - Integer::from(2).pow(101)).abs() < 5);
    }
    assert!(complex_roots(&integers(&[1, 2, 1]), 100).is_empty());
}

#[test]
fn degenerate_matrices_are_harmless() {
    for m in [Matrix::zero(0, 0), Matrix::zero(2, 0), Matrix::zero(0, 2), matrix(&[[1, 2], [2, 4]])]
    {
        assert_eq!(m.clone().lll().rows(), m.rows());
        assert_eq!(m.hermite_form(&6.into()).rows(), m.columns());
        let square = &m * &m.transpose();
        assert_eq!(square.characteristic_polynomial().len(), m.rows() + 1);
        let inverse = square.solve(&Matrix::identity(m.rows()));
        assert_eq!(inverse.is_some(), m.rows() == 0);
    }
}

#[test]
fn systems_are_solved_in_lowest_terms() {
    let (x, d) = matrix(&[[0, 4], [6, 2]]).solve(&matrix(&[[6, 0]])).unwrap();
    assert_eq!((x.row(0), d), (integers(&[-1, 2]), 2.into()));
    let kernel = matrix(&[[2], [1]]).kernel(&4.into());
    assert_eq!([kernel.row(0), kernel.row(1)], [integers(&[2, 0]), integers(&[-1, 2])]);
    let form = matrix(&[[2, 1]]).hermite_form(&4.into());
    assert_eq!([form.row(0), form.row(1)], [integers(&[2, 1]), integers(&[0, 2])]);
}

#[test]
fn threads_do_not_interfere() {
    let mut f = vec![Integer::new(); 13];
    (f[0], f[12]) = (-Integer::from(3).pow(120), 1.into());
    let work = || (factor_polynomial(&f), complex_roots(&f, 200));
    let expected = work();
    std::thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| assert_eq!(work(), expected));
        }
    });
}

/// The roots of (3x − c)³ − 8 are (c + 2)/3 and (c − 1 ± √−3)/3.
#[test]
fn clustered_roots_are_told_apart() {
    let c = (Integer::from(1) << 200_u32) + 1_u32;
    let square = c.clone().square();
    let f = [-(square.clone() * &c) - 8, square * 9, c.clone() * -27, Integer::from(27)];
    let near = |a: Integer, b: Integer| (a - b).significant_bits() < 204;
    let height = (Integer::from(3) << 600_u32).sqrt();
    let roots = complex_roots(&f, 300);
    assert_eq!(roots.len(), 3);
    for (x, y) in [(2, Integer::new()), (-1, height.clone()), (-1, -height)] {
        let x = (c.clone() + x) << 300_u32;
        let is_it = |[re, im]: &[Integer; 2]| {
            near(re.clone() * 3, Integer::clone(&x)) && near(im.clone() * 3, y.clone())
        };
        assert!(roots.iter().any(is_it));
    }
}

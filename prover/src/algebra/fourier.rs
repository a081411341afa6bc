//! Products of long polynomials modulo a small number, by Fourier transforms in hardware floats.
//!
//! FLINT has such products only when it is tuned to a processor. These choose their instructions as they run.

use realfft::RealFftPlanner;
use realfft::num_complex::Complex;
use std::cell::RefCell;

/// Shorter factors are left to other methods.
const SHORTEST: usize = 48;

/// The rounding error of a coefficient is below 2⁻⁴⁵ times the product of the factors' Euclidean norms, for any
/// length that fits in memory. Up to this product it is below a half, so the result is exact.
const LARGEST_NORMS: f64 = (1_u64 << 44) as f64;

thread_local! {
    /// It keeps the tables for each size.
    static PLANNER: RefCell<RealFftPlanner<f64>> = RefCell::new(RealFftPlanner::new());
}

/// Whether factors of these lengths are long enough for this method, and short enough for it to be exact.
pub fn suits(n: u64, lengths: [usize; 2]) -> bool {
    let norms = (n as f64).powi(2) * (lengths[0] as f64 * lengths[1] as f64).sqrt();
    lengths[0].min(lengths[1]) >= SHORTEST && norms <= LARGEST_NORMS
}

/// The coefficients of the product modulo n, for lengths that suit. The last may be zero.
pub fn product(n: u64, a: &[u64], b: &[u64]) -> Vec<u64> {
    let length = a.len() + b.len() - 1;
    let size = size(length);
    let (forward, inverse) = PLANNER.with_borrow_mut(|planner| {
        (planner.plan_fft_forward(size), planner.plan_fft_inverse(size))
    });
    let mut scratch = vec![Complex::ZERO; forward.get_scratch_len().max(inverse.get_scratch_len())];
    let mut values = Vec::with_capacity(size);
    let mut spectrum_of = |f: &[u64]| {
        values.clear();
        values.extend(f.iter().map(|&c| f64::from(if c < n { c } else { c % n } as u32)));
        values.resize(size, 0.0);
        let mut spectrum = forward.make_output_vec();
        forward
            .process_with_scratch(&mut values, &mut spectrum, &mut scratch)
            .expect("the sizes fit");
        spectrum
    };
    let mut spectrum = spectrum_of(a);
    if std::ptr::eq(a, b) {
        spectrum.iter_mut().for_each(|z| *z *= *z);
    } else {
        spectrum.iter_mut().zip(spectrum_of(b)).for_each(|(z, w)| *z *= w);
    }
    inverse
        .process_with_scratch(&mut spectrum, &mut values, &mut scratch)
        .expect("the two ends are real");
    let scale = 1.0 / size as f64;
    values[..length].iter().map(|value| (value * scale + 0.5) as i64 as u64 % n).collect()
}

/// A size that holds so many coefficients, and has only small factors. There are few, so the tables stay small.
fn size(length: usize) -> usize {
    let eighth = length.next_power_of_two() / 8;
    [5, 6].into_iter().map(|k| k * eighth).find(|&size| size >= length).unwrap_or(8 * eighth)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::flint::WordPolynomials;
    use fastrand::Rng;

    #[test]
    fn products_agree_with_flint_up_to_the_largest_norms() {
        let mut rng = Rng::with_seed(1);
        for (n, lengths) in
            [(5, [48, 48]), (49, [161, 160]), (3721, [50, 5000]), (1 << 16, [4096, 4096])]
        {
            assert!(suits(n, lengths));
            let random = lengths.map(|length| (0..length).map(|_| rng.u64(..2 * n)).collect());
            let greatest = lengths.map(|length| vec![n - 1; length]);
            for [a, b] in [random, greatest] {
                for (a, b) in [(&a, &b), (&a, &a)] {
                    let mut expected = WordPolynomials(n).mul(a, b);
                    expected.resize(a.len() + b.len() - 1, 0);
                    assert_eq!(product(n, a, b), expected);
                }
            }
        }
        assert!(!suits(1 << 16, [4097, 4096]));
    }
}

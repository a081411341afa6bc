//! The roots in F_q of a polynomial of low degree.

use crate::algebra::finite_field::Fq;
use crate::algebra::poly::Polys;
use crate::algebra::ring::Ring;

/// The degree of a resultant of a quadric and a cubic.
const MOST: usize = 6;

/// (t + c)^n modulo a monic polynomial of degree 2 or more.
fn power(fq: &Fq, c: u32, n: u32, monic: &[u32]) -> Vec<u32> {
    let degree = monic.len() - 1;
    let tail: [u32; MOST] =
        std::array::from_fn(|i| monic[..degree].get(i).map_or(0, |c| fq.neg(c)));
    let add_product = |sum: &mut u32, a: u32, b: u32| *sum = fq.add(sum, &fq.mul(&a, &b));
    let (two, mut a) = (fq.add(&1, &1), [0; 2 * MOST]);
    (a[0], a[1]) = (c, 1);
    for bit in (0..n.ilog2()).rev() {
        let mut b = [0; 2 * MOST];
        for i in 0..degree {
            add_product(&mut b[2 * i], a[i], a[i]);
            let twice = fq.mul(&two, &a[i]);
            (i + 1..degree).for_each(|j| add_product(&mut b[i + j], twice, a[j]));
        }
        if n >> bit & 1 == 1 {
            b.rotate_right(1);
            for i in (0..2 * degree - 1).filter(|_| c != 0) {
                let next = b[i + 1];
                add_product(&mut b[i], c, next);
            }
        }
        for i in (degree..2 * degree).rev() {
            let top = std::mem::take(&mut b[i]);
            (0..degree).for_each(|j| add_product(&mut b[i - degree + j], top, tail[j]));
        }
        a = b;
    }
    Polys(fq).trim(a[..degree].to_vec())
}

/// The part of a monic polynomial that is the product of its distinct linear factors.
pub fn linear_part(fq: &Fq, monic: Vec<u32>) -> Vec<u32> {
    if monic.len() <= 2 {
        return monic;
    }
    let difference = Polys(fq).add_scaled(power(fq, 0, fq.size(), &monic), &fq.neg(&1), &[0, 1]);
    Polys(fq).gcd(monic, difference)
}

/// The roots of such a product, by Cantor and Zassenhaus.
pub fn split(fq: &Fq, product: Vec<u32>) -> Vec<u32> {
    let (polys, mut pending, mut roots) = (Polys(fq), vec![(product, 0)], Vec::new());
    while let Some((f, shift)) = pending.pop() {
        if f.len() <= 2 {
            roots.extend(f[..f.len() - 1].iter().map(|c| fq.neg(c)));
            continue;
        }
        let half = power(fq, shift, fq.size() / 2, &f);
        let factor = polys.gcd(f.clone(), polys.sub(&half, &polys.one()));
        pending.extend([(polys.quotient(f, &factor), shift + 1), (factor, shift + 1)]);
    }
    roots
}

/// The distinct roots of a monic polynomial or of zero, ascending as they are written.
pub fn all(fq: &Fq, f: Vec<u32>) -> Vec<u32> {
    if f.is_empty() {
        return (0..fq.size()).collect();
    }
    let mut roots = split(fq, linear_part(fq, f));
    roots.sort_unstable();
    roots
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_roots_that_a_full_search_does() {
        let mut rng = fastrand::Rng::with_seed(5);
        for (p, degree) in [(3, 1), (3, 3), (5, 2), (101, 1)].repeat(100) {
            let fq = &*Fq::get(p, degree);
            let tail = (0..rng.usize(..=MOST)).map(|_| rng.u32(..fq.size()));
            let f: Vec<u32> = tail.chain([1]).collect();
            let naive = (0..fq.size()).filter(|t| Polys(fq).evaluate(&f, t) == 0);
            assert_eq!(all(fq, f.clone()), naive.collect::<Vec<_>>());
        }
    }
}

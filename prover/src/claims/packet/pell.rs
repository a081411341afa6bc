//! The order of P − ιP, from the continued fraction of a square root in the chart that puts P at infinity.

use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::Ring;

/// X^degree·f(a + 1/X), for a polynomial of at most that degree.
pub fn moved<R: Ring>(ring: &R, f: &[R::El], degree: usize, a: &R::El) -> Poly<R> {
    let mut shifted = f.to_vec();
    shifted.resize(degree + 1, R::El::default());
    for j in (0..degree).flat_map(|i| (i..degree).rev()) {
        shifted[j] = ring.add(&shifted[j], &ring.mul(a, &shifted[j + 1]));
    }
    shifted.reverse();
    Polys(ring.clone()).trim(shifted)
}

/// The first terms of the square root of a series over its constant term, if that is a unit.
pub fn square_root<R: Ring>(ring: &R, series: &[R::El], terms: usize) -> Option<Vec<R::El>> {
    let (scale, half, mut root) =
        (ring.inv(series.first()?)?, ring.inv(&ring.small(2))?, vec![ring.one()]);
    for i in 1..terms {
        let own = series.get(i).map(|c| ring.mul(c, &scale)).unwrap_or_default();
        root.push(
            ring.mul(
                &ring.sub(&own, &ring.dot(root[1..].iter().zip(root[1..].iter().rev()))),
                &half,
            ),
        );
    }
    Some(root)
}

/// The partial quotients over a field, up to the first unit, if its degree is at most the limit. That degree
/// is the order. The polynomial must have its full even degree.
pub fn quotients<R: Ring>(
    ring: &R,
    chart: &[R::El],
    degree: usize,
    limit: usize,
) -> Option<Vec<Poly<R>>> {
    let polys = Polys(ring.clone());
    let f = polys.monic(chart.to_vec()).filter(|f| f.len() == degree + 1)?;
    let mut root =
        square_root(ring, &f.iter().rev().cloned().collect::<Vec<R::El>>(), degree / 2 + 1)?;
    root.reverse();
    let (mut p, mut q, mut list, mut order) = (Vec::new(), polys.one(), Vec::new(), 0);
    while order < limit {
        let scale = ring.inv(q.last()?)?;
        let monic = polys.scaled(q, &scale);
        let (quotient, remainder) = polys.div_rem(polys.add(&p, &root), &monic);
        p = polys.sub(&root, &remainder);
        q = polys.scaled(polys.quotient(polys.sub(&f, &polys.mul(&p, &p)), &monic), &scale);
        order += quotient.len() - 1;
        list.push(polys.scaled(quotient, &scale));
        if q.len() == 1 {
            return Some(list);
        }
    }
    None
}

pub fn order<E>(quotients: &[Vec<E>]) -> usize {
    quotients.iter().map(|a| a.len() - 1).sum()
}

/// The monic A and B of the unit.
pub fn unit<R: Ring>(ring: &R, quotients: &[Poly<R>]) -> Option<[Poly<R>; 2]> {
    let polys = Polys(ring.clone());
    let convergent = |start: (Poly<R>, Poly<R>)| {
        polys.monic(
            quotients
                .iter()
                .fold(start, |(before, last), a| {
                    (last.clone(), polys.add(&polys.mul(a, &last), &before))
                })
                .1,
        )
    };
    Some([convergent((Vec::new(), polys.one()))?, convergent((polys.one(), Vec::new()))?])
}

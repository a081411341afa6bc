//! Loops round the branch points, cut into segments that are short for their distance from those points.
//!
//! So the work grows only with the logarithm of the spread, where points cluster or lie far apart.

use crate::algebra::complex::{Approximate, Complex, Fixed};
use crate::algebra::ring::Ring;
use crate::control::{Needed, Searched, Stop, ensure};
use rug::Integer;

const TOO_CLOSE: Stop = Stop::Unlucky("the precision was too low to keep the branch points apart");

/// The ends of the segments of a ray from the base point, and of a square round one branch point.
pub struct Loop {
    pub ray: Vec<Complex>,
    pub square: Vec<Complex>,
}

fn norm(a: &Complex) -> Integer {
    a.iter().map(Integer::square_ref).sum()
}

/// Extends a path to a point. Each branch point is at least a segment's length from its middle.
fn extend(ring: Fixed, path: &mut Vec<Complex>, to: Complex, points: &[Complex]) -> Searched<()> {
    let from = path.last().or_bug("a path is empty")?;
    let (middle, length) = (ring.add(from, &to).map(|c| c >> 1), norm(&ring.sub(from, &to)));
    ensure(length.significant_bits() > 32, TOO_CLOSE)?;
    if points.iter().all(|b| norm(&ring.sub(b, &middle)) >= length) {
        path.push(to);
        return Ok(());
    }
    extend(ring, path, middle, points)?;
    extend(ring, path, to, points)
}

/// The loops in counter-clockwise order. Fails if the precision does not keep the points apart.
pub fn loops(ring: Fixed, points: &[Complex]) -> Searched<Vec<Loop>> {
    // From outside their circle, the points are seen within half a turn.
    let base = ring.mul(
        &[points.iter().map(norm).max().or_bug("there is no branch point")?.sqrt(), Integer::new()],
        &ring.float(0.293_817, 1.187_431),
    );
    let mut points = points.to_vec();
    points.sort_by(|a, b| {
        let (a, b) = (ring.sub(a, &base), ring.sub(b, &base));
        Integer::from(&a[1] * &b[0]).cmp(&Integer::from(&a[0] * &b[1]))
    });
    let round = |k: usize| {
        let (centre, others) = (&points[k], points[..k].iter().chain(&points[k + 1..]));
        let nearest = others
            .chain([&base])
            .map(|b| norm(&ring.sub(b, centre)))
            .min()
            .or_bug("there is no base point")?
            .sqrt();
        let outward = ring.sub(&base, centre);
        let distance = norm(&outward).sqrt() * 3_u32;
        let mut corner = outward.map(|c| c * &nearest / &distance);
        let (mut ray, mut square) = (vec![base.clone()], vec![ring.add(centre, &corner)]);
        extend(ring, &mut ray, square[0].clone(), &points)?;
        for _ in 0..4 {
            corner = [-corner[1].clone(), corner[0].clone()];
            extend(ring, &mut square, ring.add(centre, &corner), &points)?;
        }
        Ok(Loop { ray, square })
    };
    (0..points.len()).map(round).collect()
}

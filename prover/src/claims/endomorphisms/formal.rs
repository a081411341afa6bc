//! An endomorphism near the base point O, as power series modulo a prime.
//!
//! The point with parameter s goes to a divisor u(s, t) = 0 of degree g that is given at s = 0. Newton's method
//! solves the differential equation that the tangent matrix imposes on u. The points of the divisor are
//! Puiseux series, but u itself has no fractional exponent.

use super::fibre::Mumford;
use crate::algebra::linear::{Echelon, solve, transpose};
use crate::algebra::poly::{Poly, Polys, Quotient};
use crate::algebra::ring::Ring;
use crate::algebra::series::Series;
use crate::algebra::word::Zn;
use crate::control::{DENOMINATOR, Needed, Searched, Stop};
use crate::curves::Model;
use crate::curves::form::{self, Monomials};

/// Newton's method needs this many steps at most, if it converges.
const STEPS: u32 = 14;
const RAMIFIED: Stop = Stop::Unlucky("the coordinate is no local parameter at a point");

/// A point of the curve over a ring, and the differentials' values there.
pub struct Local<A: Ring> {
    pub point: Monomials<A>,
    pub differentials: Vec<A::El>,
    /// The last coordinate, and the reciprocal of the derivative by it.
    pub last: A::El,
    pub inverse: A::El,
}

impl<A: Ring> Local<A> {
    /// The point with parameter t near a base point, from a last coordinate that is right up to nilpotents.
    fn new(ring: &A, model: &Model, base: &[A::El], t: &A::El, mut last: A::El) -> Searched<Self> {
        let mut first = [base[0].clone(), base[1].clone()];
        let moving = usize::from(!ring.is_zero(&first[0]));
        first[moving] = ring.add(&first[moving], t);
        for _ in 0..STEPS {
            let mut point = Monomials::at(ring, [&first[..], std::slice::from_ref(&last)].concat());
            let error = model.equations[0].evaluate(ring, &mut point);
            let inverse =
                ring.inv(&model.gradients[0][2].evaluate(ring, &mut point)).ok_or(RAMIFIED)?;
            if ring.is_zero(&error) {
                let numerators = form::monomials(&model.weights, model.canonical_degree());
                let differentials =
                    numerators.iter().map(|m| ring.mul(point.value(m), &inverse)).collect();
                return Ok(Self { point, differentials, last, inverse });
            }
            last = ring.sub(&last, &ring.mul(&error, &inverse));
        }
        Err(Stop::Unlucky("Newton's method did not reach the curve"))
    }
}

/// The curve at a point, to a number of terms in the parameter.
pub fn expand<R: Ring>(
    ring: &R,
    model: &Model,
    base: &[R::El],
    terms: usize,
) -> Searched<Local<Series<R>>> {
    let series = Series::new(ring, terms);
    let base: Vec<Poly<R>> = base.iter().map(|c| series.polys.constant(c.clone())).collect();
    Local::new(&series, model, &base, &series.polys.variable(), base[2].clone())
}

/// Whether the parameter is one at the point, and the point is no Weierstrass point.
pub fn is_ordinary<R: Ring>(ring: &R, model: &Model, base: &[R::El]) -> bool {
    let g = model.genus as usize;
    let jet = |f: Poly<R>| (0..g).map(|i| f.get(i).cloned().unwrap_or_default()).collect();
    expand(ring, model, base, g).is_ok_and(|local| {
        Echelon::span(ring, g, local.differentials.into_iter().map(jet)).rank() == g
    })
}

/// The fibre gO.
pub fn multiple_of_base(fq: Zn, model: &Model, base: &[u64]) -> Searched<Mumford> {
    let g = model.genus as usize;
    Ok([vec![0; g], expand(&fq, model, base, g)?.last])
}

/// The monic polynomial of a fibre, and the curve modulo its square.
pub fn double(
    fq: Zn,
    model: &Model,
    base: &[u64],
    [u, last]: &Mumford,
) -> Searched<(Poly<Zn>, Local<Quotient<Zn>>)> {
    let (polys, u) = (Polys(fq), [u, &[1][..]].concat());
    let (ring, base): (_, Vec<Poly<Zn>>) =
        (Quotient::new(&fq, &polys.mul(&u, &u)), base.iter().map(|&c| polys.constant(c)).collect());
    Ok((u, Local::new(&ring, model, &base, &ring.generator(), polys.trim(last.clone()))?))
}

/// The graph of an endomorphism along its fibre above O.
pub struct Graph {
    pub series: Series<Zn>,
    pub u: Poly<Series<Zn>>,
    pub source: Local<Series<Zn>>,
    /// The image, as a point over the series modulo u.
    pub image: Local<Quotient<Series<Zn>>>,
}

pub fn graph(
    fq: Zn,
    model: &Model,
    base: &[u64],
    (matrix, start): (&[u64], &Mumford),
    terms: usize,
) -> Searched<Graph> {
    let (g, polys) = (model.genus as usize, Polys(fq));
    let source = expand(&fq, model, base, terms)?;
    let combination = |row: &[u64]| polys.combination(row, &source.differentials);
    let targets: Vec<Poly<Zn>> = matrix.chunks(g).map(combination).collect();
    let reciprocals: Vec<u64> =
        (1..terms as u64).map(|n| fq.inv(&n)).collect::<Option<_>>().ok_or(DENOMINATOR)?;

    let base: Vec<Poly<Series<Zn>>> =
        base.iter().map(|&c| Polys(polys).constant(polys.constant(c))).collect();
    let [mut u, last]: [Poly<Series<Zn>>; 2] =
        start.each_ref().map(|part| part.iter().map(|&c| polys.constant(c)).collect());
    let (mut last, mut known) = (Polys(polys).trim(last), 1);
    u.push(polys.one());
    loop {
        // Each precision is about half of the next, and the last round only finds the point.
        let next = (0..)
            .map(|halvings| terms.div_ceil(1 << halvings))
            .take_while(|&n| n > known)
            .last()
            .unwrap_or(terms);
        let series = Series::new(&fq, next);
        let ring = Quotient::new(&series, &u);
        let image = Local::new(&ring, model, &base, &ring.generator(), last)?;
        if known == terms {
            return Ok(Graph { series, u, source, image });
        }
        // As u moves by δ, the integrals of f over its roots move by minus the top coefficient of f·δ.
        let tops = |f: &Poly<Series<Zn>>| {
            ring.shifts(f)
                .into_iter()
                .map(|shift| shift.get(g - 1).cloned().unwrap_or_default())
                .collect()
        };
        let rows: Vec<Vec<Poly<Zn>>> = image.differentials.iter().map(tops).collect();
        let speeds: Vec<Poly<Zn>> = u[..g].iter().map(|c| polys.derivative(c)).collect();
        let error = |(row, target): (&Vec<Poly<Zn>>, &Poly<Zn>)| {
            let slope = polys.add(&series.dot(row.iter().zip(&speeds)), target);
            polys.trim(
                [0].into_iter()
                    .chain(slope.iter().zip(&reciprocals).map(|(c, r)| fq.mul(c, r)))
                    .take(next)
                    .collect(),
            )
        };
        let columns: Vec<Vec<Poly<Zn>>> = transpose(&rows, g).collect();
        let step = solve(&series, &columns, &[rows.iter().zip(&targets).map(error).collect()])
            .and_then(|mut steps| steps.pop())
            .or_unlucky("the fibre above the base point is a special divisor")?;
        u.iter_mut().zip(&step).for_each(|(c, step)| *c = series.sub(c, step));
        (last, known) = (image.last, next);
    }
}

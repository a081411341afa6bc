//! Fibres of a correspondence modulo a prime: divisors of degree g.
//!
//! The fibre above the base point O fixes the correspondence of an endomorphism α. The simplest choice is gO,
//! but then the coefficients grow with the square of the norm times the height of O. The balanced choice
//! α(O − W) + gW, for an anchor W, makes the correspondence independent of O. Its coefficients are small if a
//! multiple of W is equivalent to one of H, as for a branch point or a hyperflex.

use crate::algebra::linear::{Echelon, Vector, determinant, solve};
use crate::algebra::ring::Ring;
use crate::algebra::word::Zn;
use crate::control::{Searched, Stop, ensure};
use crate::curves::branch::Branch;
use crate::curves::divisor::Conditions;
use crate::curves::form::{self, Form, Monomials};
use crate::curves::graded::{Graded, Section};
use fastrand::Rng;

const SPECIAL: Stop = Stop::Unlucky("a fibre of a correspondence is special");

/// The lower coefficients of a monic polynomial of degree g in the base point's parameter, and those of
/// the last coordinate modulo it.
pub type Mumford = [Vec<u64>; 2];

/// The conditions of the forms' common zeros in a degree, if there are g of them.
pub fn cut(graded: &Graded<Zn>, forms: &[Section<Zn>], degree: u32) -> Searched<Conditions<Zn>> {
    let g = graded.model.genus;
    let high = graded.model.pair_degree(2 * forms.first().ok_or(SPECIAL)?.degree, g).max(degree);
    let ideal = Some(graded.ideal(forms, high, 0))
        .filter(|ideal| ideal.nullity() == g as usize)
        .ok_or(SPECIAL)?;
    Ok(graded.lower((high, &ideal.kernel()), g, degree))
}

/// A divisor in Mumford's form, if it has one. Its conditions are in a degree above g.
pub fn mumford(graded: &Graded<Zn>, base: &[u64], divisor: &Conditions<Zn>) -> Searched<Mumford> {
    let (fq, model) = (graded.ring, &graded.model);
    let (kept, moving) = if base[0] != 0 { (0, 1) } else { (1, 0) };
    let section = |degree: u32, terms: &[(usize, u64)]| {
        graded.section(&Form {
            degree,
            terms: terms.iter().map(|&(i, c)| (form::power(i, 1), c)).collect(),
        })
    };
    let scale = fq.inv(&base[kept]).ok_or(SPECIAL)?;
    let (unit, parameter) = (
        section(1, &[(kept, scale)]),
        section(1, &[(moving, 1), (kept, fq.neg(&fq.mul(&base[moving], &scale)))]),
    );
    let values = |s: Section<Zn>| -> Vector<Zn> {
        let s = (s.degree..divisor.degree).fold(s, |s, _| graded.mul(&s, &unit));
        divisor.rows.rows().iter().map(|row| fq.dot(row.iter().zip(&s.vector))).collect()
    };
    let powers = std::iter::successors(Some(Section { degree: 0, vector: vec![1] }), |s| {
        Some(graded.mul(s, &parameter))
    });
    let mut powers: Vec<Vector<Zn>> = powers.take(model.genus as usize + 1).map(values).collect();
    let top = powers.pop().ok_or(SPECIAL)?.iter().map(|c| fq.neg(c)).collect();
    let solutions = solve(&fq, &powers, &[top, values(section(model.weights[2], &[(2, 1)]))]);
    solutions.and_then(|both| both.try_into().ok()).ok_or(SPECIAL)
}

/// The fibre σO + 2O, if the matrix is the tangent matrix of an automorphism σ of a quartic. Then σ acts on
/// the plane by that matrix, and multiplies the equation by its determinant.
pub fn of_automorphism(graded: &Graded<Zn>, base: &[u64], matrix: &[u64]) -> Searched<Mumford> {
    let (fq, model, rows) = (
        graded.ring,
        &*graded.model,
        matrix.chunks(3).map(<[u64]>::to_vec).collect::<Vec<Vec<u64>>>(),
    );
    let apply = |point: &[u64]| -> Vec<u64> {
        rows.iter().map(|row| fq.dot(row.iter().zip(point))).collect()
    };
    let value = |point: Vec<u64>| model.equations[0].evaluate(&fq, &mut Monomials::at(&fq, point));
    let mut rng = Rng::with_seed(0);
    let sample = [0; 3].map(|_| fq.random(&mut rng));
    let preserves =
        value(apply(&sample)) == fq.mul(&value(sample.to_vec()), &determinant(&fq, &rows));
    ensure(preserves, Stop::Unlucky("the endomorphism comes from no automorphism of the curve"))?;
    let (monomials, mut rows) = (graded.standard(3), Echelon::new(&fq, graded.dimension(3)));
    for (point, order) in
        [(base.to_vec(), 0), (base.to_vec(), 1), (apply(base), 0), (base.to_vec(), 2)]
    {
        // The last condition is needed only if σ fixes O.
        rows.extend_to(3, Branch::new(&fq, model, point).condition(&monomials, order));
    }
    mumford(graded, base, &Conditions { degree: 3, zeros: 3, rows })
}

/// A random form that meets some conditions.
fn random(
    graded: &Graded<Zn>,
    degree: u32,
    conditions: &Echelon<Zn>,
    rng: &mut Rng,
) -> Searched<Section<Zn>> {
    let basis = Some(conditions.kernel()).filter(|basis| !basis.is_empty()).ok_or(SPECIAL)?;
    Ok(Section {
        degree,
        vector: graded
            .combine(&basis.iter().map(|_| graded.ring.random(rng)).collect::<Vec<u64>>(), &basis),
    })
}

/// The balanced fibre, from the forms that cut out the fibre Y above W of the correspondence with fibre gO.
/// It is equivalent to gO + gW − Y, so it is the residual of Y + Z, where Z is a residual of gO + gW.
pub fn balanced(
    graded: &Graded<Zn>,
    points: [&[u64]; 2],
    forms: &[Section<Zn>],
) -> Searched<Mumford> {
    let (fq, model, g, mut rng) =
        (graded.ring, &*graded.model, graded.model.genus, Rng::with_seed(0));
    let degree = model.cutting_degree(2 * g);
    let (monomials, mut rows) =
        (graded.standard(degree), Echelon::new(&fq, graded.dimension(degree)));
    for mut branch in points.map(|point| Branch::new(&fq, model, point.to_vec())) {
        (0..g as usize).try_for_each(|order| {
            branch.condition(&monomials, order).map(|row| rows.insert(row)).ok_or(SPECIAL)
        })?;
    }
    let [first, second] =
        [random(graded, degree, &rows, &mut rng)?, random(graded, degree, &rows, &mut rng)?];
    let (residual, zeros) =
        (graded.residual(&first, &[second], 2 * g).sections(), degree * model.degree - g);
    let mut through = |degree: u32| {
        let mut rows = cut(graded, forms, degree)?.rows;
        graded.ideal(&residual, degree, 0).kernel().into_iter().for_each(|row| rows.insert(row));
        ensure(rows.rank() == zeros as usize, SPECIAL)?;
        random(graded, degree, &rows, &mut rng)
    };
    let (form, other) = (through(degree)?, through(degree + model.cutting_degree(1))?);
    mumford(graded, points[0], &graded.residual(&form, &[other], zeros))
}

//! From a lifted point D − B to a divisor that does not depend on B.
//!
//! This is linear algebra over Q_p, so it holds also where the point or its reduction is special.

use super::newton::Local;
use super::{Lift, SPECIAL, pencil};
use crate::algebra::adic::{Adic, Residues};
use crate::algebra::linear::{Echelon, Vector};
use crate::algebra::ring::Ring;
use crate::control::{DENOMINATOR, Needed, Searched};
use crate::curves::branch::Branch;
use crate::curves::form::Form;
use crate::curves::graded::{Graded, Section};
use crate::curves::point::BasePoint;
use crate::number_field::{Approximation, embed_all};
use rug::Integer;
use rug::ops::Pow;

/// A base point, and a simple root modulo p of its field's polynomial.
pub type Place<'a> = (&'a BasePoint, u64);

/// How one divisor is chosen, where the point has several.
pub enum Choice<'a> {
    /// The one that passes most often through a base point.
    Through(Place<'a>),
    /// On a quartic, one over a quadratic extension of the point's field.
    Quadratic,
}

/// Two forms over Z_p that cut out a divisor.
pub struct Extracted {
    /// The monomials of the forms.
    pub shapes: Vec<Form<()>>,
    pub coefficients: Approximation,
    pub zeros: u32,
}

/// The plan has a divisor Z that is equivalent to jH − P. So a form of least degree through Z vanishes
/// further on a divisor for P.
pub fn forms<'a, R: Residues>(
    lift: &Lift,
    choice: impl FnOnce() -> Searched<Choice<'a>>,
) -> Searched<Extracted> {
    let (model, ring) = (&*lift.model, &Adic::<R>::new(lift.p, lift.digits));
    let graded = Graded::new(ring, &lift.model).ok_or(DENOMINATOR)?;
    let local =
        |&i: &usize| Local::new(ring, model, &mut lift.nodes[i].map(|c| ring.integer(c)), 1);
    let mut parts: Vec<Local<Adic<R>>> =
        lift.plan.negative.iter().map(local).collect::<Searched<_>>()?;
    let zeros: u32 = lift.plan.negative.iter().map(|&i| lift.nodes[i].u.len() as u32 - 1).sum();
    let mut through = |degree: u32| {
        let monomials = graded.standard(degree);
        (
            degree,
            Echelon::span(
                ring,
                monomials.len(),
                parts.iter_mut().flat_map(|part| part.conditions(&monomials)),
            ),
        )
    };

    // A second form through Z, general enough to share no other zero with the first.
    let (cutting, conditions) = through(model.cutting_degree(zeros));
    let basis = conditions.kernel();
    let mut rng = fastrand::Rng::with_seed(0);
    let weights: Vector<R> = basis.iter().map(|_| ring.small(rng.i64(..))).collect();
    let other = [Section { degree: cutting, vector: graded.combine(&weights, &basis) }];

    let j = zeros / model.degree;
    let (degree, mut conditions) = (j + 1..=j + model.k())
        .map(&mut through)
        .find(|(_, rows)| rows.nullity() > 0)
        .ok_or(SPECIAL)?;
    let residual = |vector: Vector<R>| graded.residual(&Section { degree, vector }, &other, zeros);
    let form = if conditions.nullity() == 1 {
        conditions.kernel().pop().ok_or(SPECIAL)?
    } else if let Choice::Through((point, root)) = choice()? {
        let root = ring.integer(
            &point
                .field
                .lift_root(root, lift.p, lift.digits)
                .or_bug("a base point's root is not simple")?,
        );
        let coordinates = embed_all(ring, &point.coordinates, &root).ok_or(DENOMINATOR)?;
        Branch::new(ring, model, coordinates).single_out(
            degree,
            &graded.standard(degree),
            &mut conditions,
        );
        conditions.kernel().pop().ok_or(SPECIAL)?
    } else {
        let conics = |form: Vector<R>| {
            let divisor = residual(form);
            graded.lower((divisor.degree, divisor.rows.rows()), divisor.zeros, 2).sections()
        };
        pencil::member(&graded, lift.p, &conditions.kernel(), conics)?
    };
    let pair = graded.pair(&residual(form))?;

    let modulus = Integer::from(lift.p).pow(ring.digits());
    let values =
        pair.forms.iter().flat_map(|f| &f.vector).map(|c| R::residue(c) % &modulus).collect();
    Ok(Extracted {
        shapes: pair.forms.iter().map(|f| graded.form(f).map(|_| ())).collect(),
        coefficients: Approximation { p: lift.p, precision: ring.digits(), values },
        zeros: pair.zeros,
    })
}

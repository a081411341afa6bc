//! A divisor in a pencil of degree 4 on a quartic, without a base point.
//!
//! Such a pencil is a conic, so it has a member over a quadratic extension of its field, where a point of
//! the curve may take a quartic one. Two conics cut out each member, and they move linearly with it. We
//! take a member for which one of them lacks two given monomials.

use crate::algebra::adic::{Adic, Residues};
use crate::algebra::linear::{Echelon, Vector, determinant, transpose};
use crate::algebra::poly::Polys;
use crate::algebra::ring::Ring;
use crate::control::{Needed, Searched, ensure};
use crate::curves::graded::{Graded, Section};
use crate::flint::simple_roots;
use crate::number_field::NumberField;
use rug::Integer;

/// The combination of two forms for that member. `conics` gives the conics through the member of a form.
pub fn member<R: Residues>(
    graded: &Graded<Adic<R>>,
    p: u64,
    forms: &[Vector<R>],
    conics: impl Fn(Vector<R>) -> Vec<Section<Adic<R>>>,
) -> Searched<Vector<R>> {
    let (ring, polys) = (&graded.ring, Polys(graded.ring.clone()));
    let members =
        [[1, 0], [0, 1], [1, 1]].map(|c| graded.combine(&c.map(|c| ring.small(c)), forms));
    let all: Vec<Vector<R>> = members.into_iter().flat_map(conics).map(|s| s.vector).collect();
    let relations = Echelon::span(ring, all.len(), transpose(&all, 6)).kernel();
    ensure(all.len() == 6 && relations.len() == 2, super::SPECIAL)?;
    // Each relation gives a conic v + λ·w through the member λ.
    let moving: Vec<[Vector<R>; 2]> = relations
        .iter()
        .map(|r| [0, 2].map(|i| graded.combine(&r[i..i + 2], &all[i..i + 2])))
        .collect();
    let root = |monomials: [usize; 2]| {
        let row = |[v, w]: &[Vector<R>; 2]| {
            monomials.iter().map(|&i| polys.trim(vec![v[i].clone(), w[i].clone()])).collect()
        };
        let quadratic =
            determinant(&polys, &moving.iter().map(row).collect::<Vec<Vector<Polys<Adic<R>>>>>());
        let quadratic: Vec<Integer> = quadratic.iter().map(R::residue).collect();
        let root = simple_roots(&quadratic, p).pop()?;
        NumberField::of_irreducible(&quadratic).lift_root(root, p, ring.digits())
    };
    let root = (0..6)
        .flat_map(|j| (0..j).map(move |i| [i, j]))
        .find_map(root)
        .or_unlucky("no chosen member of a pencil is defined over Q_p")?;
    Ok(graded.combine(&[ring.one(), ring.integer(&root)], forms))
}

//! One round of Newton's method on the divisors of a plan, which doubles their precision.

use super::SPECIAL;
use super::plan::{Link, Plan};
use crate::algebra::linear::{Echelon, Vector, determinant, solve, transpose};
use crate::algebra::poly::{Poly, Polys, Quotient};
use crate::algebra::ring::Ring;
use crate::control::{Needed, Searched};
use crate::curves::Model;
use crate::curves::form::{Monomial, Monomials};

/// A divisor in Mumford's form. The coordinates may be known modulo a power of u as well.
#[derive(Clone, Debug)]
pub struct Node<E> {
    pub u: Vec<E>,
    pub coordinates: Vec<Vec<E>>,
}

impl<E> Node<E> {
    pub fn map<T>(&self, image: impl Fn(&E) -> T) -> Node<T> {
        let map = |a: &Vec<E>| a.iter().map(&image).collect();
        Node { u: map(&self.u), coordinates: self.coordinates.iter().map(map).collect() }
    }
}

/// A multiple of a divisor, as a point of the curve over the ring of functions on it.
pub struct Local<R: Ring> {
    algebra: Quotient<R>,
    point: Monomials<Quotient<R>>,
}

impl<R: Ring> Local<R> {
    /// The divisor taken this many times. Solves the equations for its coordinates, starting from the
    /// node's, and stores the solution there if it had to move them.
    pub fn new(
        ring: &R,
        model: &Model,
        node: &mut Node<R::El>,
        multiplicity: u32,
    ) -> Searched<Self> {
        let algebra = Quotient::new(ring, &Polys(ring.clone()).pow(&node.u, multiplicity.into()));
        let start: Vec<Poly<R>> =
            node.coordinates.iter().map(|c| algebra.reduce(c.clone())).collect();
        let mut coordinates = start.clone();
        let point = model.solve(&algebra, &algebra.generator(), &mut coordinates)?;
        if coordinates != start {
            node.coordinates = coordinates;
        }
        Ok(Self { algebra, point })
    }

    fn values(&mut self, monomials: &[Monomial]) -> Vec<Poly<R>> {
        monomials.iter().map(|m| self.point.value(m).clone()).collect()
    }

    /// The linear conditions for a combination of the monomials to vanish on the divisor.
    pub fn conditions(&mut self, monomials: &[Monomial]) -> Vec<Vector<R>> {
        transpose(&self.values(monomials), self.algebra.degree()).collect()
    }
}

/// Moves the link's residual divisor onto the remaining zeros of the link's form.
fn follow<R: Ring>(
    ring: &R,
    model: &Model,
    link: &Link,
    nodes: &mut [Node<R::El>],
) -> Searched<()> {
    let monomials = model.standard_monomials(link.degree);
    let mut conditions = Echelon::new(ring, monomials.len());
    for &(i, multiplicity) in &link.sum {
        let rows = Local::new(ring, model, &mut nodes[i], multiplicity)?.conditions(&monomials);
        rows.into_iter().for_each(|row| conditions.insert(row));
    }
    let [form] = &conditions.kernel()[..] else { return Err(SPECIAL) };
    // Along the curve the form is u·q + r, with r small. So it vanishes on u + r/q.
    let (node, polys) = (&mut nodes[link.residual], Polys(ring.clone()));
    let values = Local::new(ring, model, node, 2)?.values(&monomials);
    let value = polys.combination(form, &values);
    let (q, r) = polys.div_rem(value, &node.u);
    let algebra = Quotient::new(ring, &node.u);
    node.u = polys.add(&node.u, &algebra.mul(&r, &algebra.inv(&q).ok_or(SPECIAL)?));
    Ok(())
}

/// How a divisor's point of J moves with u. The holomorphic differentials are m·dt/Δ, for monomials m
/// and the Jacobian determinant Δ. When u moves by Δ·w, their integrals are the residues of −w·m/u.
struct Motion<R: Ring> {
    algebra: Quotient<R>,
    delta: Poly<R>,
    /// The integrals for w = 1, t, t², …, up to sign.
    integrals: Vec<Vector<R>>,
}

impl<R: Ring> Motion<R> {
    fn new(ring: &R, model: &Model, node: &mut Node<R::El>) -> Searched<Self> {
        let mut local = Local::new(ring, model, node, 1)?;
        let derivatives = model.derivatives(&local.algebra, &mut local.point);
        let values = local.values(&model.standard_monomials(model.canonical_degree()));
        let Local { algebra, .. } = local;
        let residue = |a: &Poly<R>| a.get(algebra.degree() - 1).cloned().unwrap_or_default();
        let by_differential: Vec<Vector<R>> =
            values.iter().map(|m| algebra.shifts(m).iter().map(residue).collect()).collect();
        let integrals = transpose(&by_differential, algebra.degree()).collect();
        Ok(Self { delta: determinant(&algebra, &derivatives), integrals, algebra })
    }
}

/// Takes nodes that are right to half the ring's precision, and makes each u right to all of it.
pub fn round<R: Ring>(
    ring: &R,
    model: &Model,
    plan: &Plan,
    nodes: &mut [Node<R::El>],
) -> Searched<()> {
    let polys = Polys(ring.clone());
    for link in &plan.links {
        follow(ring, model, link, nodes)?;
    }
    // The gap between the two ends is a tangent vector of J. D must move by the gap over n.
    let [fixed, moving] = plan.ends;
    let end = Motion::new(ring, model, &mut nodes[moving])?;
    let gap = end.algebra.mul(
        &polys.sub(&nodes[fixed].u, &nodes[moving].u),
        &end.algebra.inv(&end.delta).ok_or(SPECIAL)?,
    );
    let mut step = vec![R::El::default(); model.genus as usize];
    gap.iter()
        .zip(&end.integrals)
        .for_each(|(w, integrals)| ring.add_multiple(&mut step, w, integrals));
    ring.scale(
        &mut step,
        &ring
            .inv(&ring.small(plan.multiples[moving]))
            .or_unlucky("the prime divides the point's order")?,
    );
    for (node, &multiple) in
        nodes.iter_mut().zip(&plan.multiples).filter(|(_, multiple)| **multiple != 0)
    {
        let motion = Motion::new(ring, model, node)?;
        let w = solve(ring, &motion.integrals, std::slice::from_ref(&step));
        let w = polys.trim(w.and_then(|mut w| w.pop()).ok_or(SPECIAL)?);
        node.u = polys.add_scaled(
            std::mem::take(&mut node.u),
            &ring.small(multiple),
            &motion.algebra.mul(&w, &motion.delta),
        );
    }
    Ok(())
}

//! The arguments of `docs/rules.md`.

use super::{Argument, field, list, shown};
use crate::{Torsion, TwoTorsion};
use jacert_schema::{Exclusion, Image, Reduction, TorsionPoint, TorsionProof, TwoTorsionProof};
use rug::Integer;
use std::collections::BTreeSet;

fn group(orders: impl IntoIterator<Item = u64>) -> String {
    crate::theorem::group(&orders.into_iter().collect::<Vec<u64>>())
}

pub fn torsion(argument: &mut Argument, claim: &Torsion, proof: &TorsionProof, coordinates: &str) {
    argument.heading("the torsion");
    evidence(argument, &claim.invariants, proof, coordinates);
    for ell in proof.exclusions.iter().map(|e| e.ell).collect::<BTreeSet<u32>>() {
        argument.step(format!(
            "If T missed a rational point of {ell}-power order, it would miss one X with {ell}X in T. For each class \
             of T/{ell}T there is a prime below at which the solutions x of {ell}x = t, for t in that class, are all \
             {}. Reduction is injective on torsion, so there is no such X.",
            explained(proof, ell)
        ));
        exclusions(argument, proof, &claim.invariants, ell);
    }
    let subgroup = group(claim.invariants.clone());
    argument.step(match claim.order_divides {
        None => format!("This leaves no room beside T, so J(Q)_tors = T ≅ {subgroup}. ∎"),
        Some(n) => format!("So J(Q)_tors contains T ≅ {subgroup}, and its order divides {n}. ∎"),
    });
}

pub fn two_torsion(
    argument: &mut Argument,
    claim: &TwoTorsion,
    proof: &TwoTorsionProof,
    coordinates: &str,
) {
    argument.heading("the two-torsion");
    let (rational, least, most) = (&proof.rational, claim.rational_rank, claim.rank_at_most);
    let orders = vec![2; least as usize];
    evidence(argument, &orders, rational, coordinates);
    if rational.exclusions.iter().any(|e| e.ell == 2) {
        argument.step(format!(
            "At one of the primes below, the points of order 2 are all {}. So T has all the rational ones.",
            explained(rational, 2)
        ));
        exclusions(argument, rational, &orders, 2);
    }
    let end = if proof.thetas.is_some() { "" } else { " ∎" };
    argument.step(match least == most {
        true => format!("So J(Q)[2] = T, of rank {least}.{end}"),
        false => format!("So J(Q)[2] has rank from {least} to {most}.{end}"),
    });
    let Some((thetas, sizes)) = proof.thetas.as_ref().zip(claim.theta_orbits.as_ref()) else {
        return;
    };
    argument.step(
        "Each hyperplane below cuts out 2D for a divisor D that lies on no other hyperplane. So D is an odd \
         theta characteristic, and so are its conjugates.",
    );
    for (orbit, size) in thetas.orbits.iter().zip(sizes) {
        let (hyperplane, field) = (shown(&orbit.divisor[0]), field(orbit.field.as_ref()));
        argument.detail(format!("{hyperplane} = 0 over {field}, of degree {size}"));
    }
    argument.step(format!(
        "These {} hyperplanes are distinct, as they are modulo {}, and a curve of this genus has no more odd \
         theta characteristics. ∎",
        sizes.iter().sum::<u32>(),
        thetas.prime
    ));
}

/// The subgroup T, the orders modulo primes, and the irrational points.
fn evidence(argument: &mut Argument, orders: &[u64], proof: &TorsionProof, coordinates: &str) {
    let mut coordinates = Some(coordinates);
    if let Some(independence) = proof.independence.as_ref().filter(|_| !orders.is_empty()) {
        let lead = coordinates.take().unwrap_or_default();
        argument.step(format!("{lead} The points below have finite order, by a chain of functions with known divisors."));
        for (i, (generator, order)) in proof.generators.iter().zip(orders).enumerate() {
            let rational = match generator.roots.len() {
                1 => String::new(),
                n => format!(
                    " It is rational, since its {n} conjugates agree modulo {}.",
                    generator.prime
                ),
            };
            argument.detail(format!(
                "P{} = {}, of order {order}.{rational}",
                i + 1,
                point(generator)
            ));
        }
        let subgroup = group(orders.to_vec());
        argument.step(format!(
            "Modulo {} the group that is generated is {subgroup}, and so is the group T that is generated in J(Q).",
            independence.prime
        ));
    } else {
        argument.step("Let T be the trivial subgroup of J(Q).");
    }
    let common = proof.reductions.iter().fold(Integer::new(), |d, r| d.gcd(&r.order.0.into()));
    argument.step(format!(
        "The curve has good reduction at {}, so the torsion of J(Q) embeds in each group below, and its order divides {common}.",
        list(proof.reductions.iter().map(|r| r.prime))
    ));
    proof.reductions.iter().for_each(|r| argument.detail(reduction(r)));
    if !proof.irrational.is_empty() {
        let lead = coordinates.unwrap_or_default();
        argument.step(format!("{lead} Chains of functions show that these points have finite order, but they are not rational."));
    }
    for (i, fake) in proof.irrational.iter().enumerate() {
        argument.detail(format!(
            "R{} = {}. Two of its conjugates differ modulo {}.",
            i + 1,
            point(fake),
            fake.prime
        ));
    }
}

fn point(point: &TorsionPoint) -> String {
    let [a, b] = point.divisor.each_ref().map(|form| shown(form));
    format!("[{a}, {b}] over {}", field(point.field.as_ref()))
}

fn reduction(Reduction { prime, order, counted, basis }: &Reduction) -> String {
    let fields = if *counted == 1 {
        format!("F_{prime}")
    } else {
        format!("the fields up to F_{prime}^{counted}")
    };
    let orders = || basis.iter().map(|point| point.order.0);
    match orders().product::<u64>() {
        1 => format!("J(F_{prime}) has order {}, by counting points over {fields}.", order.0),
        n => format!(
            "J(F_{prime}) has order {} and {} {}, by counting points over {fields} and listing generators.",
            order.0,
            if n == order.0 { "is" } else { "contains" },
            group(orders())
        ),
    }
}

fn explained(proof: &TorsionProof, ell: u32) -> &'static str {
    match proof.exclusions.iter().any(|e| e.ell == ell && !e.irrational.is_empty()) {
        true => "reductions of points of T, or of irrational points cR + t with t in T",
        false => "reductions of points of T",
    }
}

fn exclusions(argument: &mut Argument, proof: &TorsionProof, orders: &[u64], ell: u32) {
    for Exclusion { prime, generators, irrational, .. } in
        proof.exclusions.iter().filter(|e| e.ell == ell)
    {
        let basis =
            proof.reductions.iter().find(|r| r.prime == *prime).into_iter().flat_map(|r| &r.basis);
        let part = group(basis.map(|point| point.order.0).filter(|n| n % u64::from(ell) == 0));
        let image = |name: &str, image: &Image| {
            format!("{name}{} is {:?}", image.point + 1, image.coordinates)
        };
        // The image is that of the least multiple whose order is a power of ell.
        let generator = |p: &Image| match Integer::from(orders[p.point as usize])
            .remove_factor(&ell.into())
            .0
        {
            m if m == 1 => image("P", p),
            m => image(&format!("{m}·P"), p),
        };
        let images =
            generators.iter().map(generator).chain(irrational.iter().map(|r| image("R", r)));
        argument.detail(match list(images).as_str() {
            "" => format!("The {ell}-part of J(F_{prime}) is {part}."),
            images => {
                format!("The {ell}-part of J(F_{prime}) is {part}. In it, {images}.")
            }
        });
    }
}

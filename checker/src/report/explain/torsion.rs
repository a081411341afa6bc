//! The arguments of `docs/rules.md`.

use super::notation::{Notation, field};
use super::{Argument, list};
use crate::report::torsion::group;
use crate::{Torsion, TwoTorsion};
use jacert_schema::{
    Exclusion, Image, Reduction, Thetas, TorsionPoint, TorsionProof, TwoTorsionProof,
};
use rug::Integer;
use std::collections::BTreeSet;

pub fn torsion(
    argument: &mut Argument,
    claim: &Torsion,
    proof: &TorsionProof,
    notation: &Notation,
) {
    argument.heading("the torsion");
    evidence(argument, &claim.invariants, proof, notation);
    for ell in proof.exclusions.iter().map(|e| e.ell).collect::<BTreeSet<u32>>() {
        argument.step(format!(
            "If T missed a rational point of {ell}-power order, it would miss one X with {ell}X in T. For each class \
             of T/{ell}T there is a prime p below at which the points of J(F_p) that {ell} multiplies into that class \
             are all {}. Reduction is injective on torsion, so there is no such X.",
            explained(proof, ell)
        ));
        exclusions(argument, proof, &claim.invariants, ell);
    }
    let subgroup = group(&claim.invariants);
    argument.step(match claim.order_divides {
        None => format!("This leaves no room beside T, so J(Q)_tors = T ≅ {subgroup}. ∎"),
        Some(n) => format!("So J(Q)_tors contains T ≅ {subgroup}, and its order divides {n}. ∎"),
    });
}

pub fn two_torsion(
    argument: &mut Argument,
    claim: &TwoTorsion,
    proof: &TwoTorsionProof,
    notation: &Notation,
) {
    argument.heading("the two-torsion");
    let rational = &proof.rational;
    let (least, most) = (claim.rational_rank, claim.rank_at_most);
    let orders = vec![2; least as usize];
    evidence(argument, &orders, rational, notation);
    if rational.exclusions.iter().any(|e| e.ell == 2) {
        argument.step(format!(
            "At one of the primes p below, the points of order 2 in J(F_p) are all {}. So T has all the rational ones.",
            explained(rational, 2)
        ));
        exclusions(argument, rational, &orders, 2);
    } else {
        argument.step("The order of J(Q)[2] divides that of the torsion, and its rank is at most twice the genus.");
    }
    let end = if proof.thetas.is_some() { "" } else { " ∎" };
    if least == most {
        argument.step(format!("So J(Q)[2] = T, of rank {least}.{end}"));
    } else {
        argument.step(format!("So J(Q)[2] has rank from {least} to {most}.{end}"));
    }
    if let (Some(thetas), Some(sizes)) = (&proof.thetas, &claim.theta_orbits) {
        theta_characteristics(argument, thetas, sizes, notation);
    }
}

fn theta_characteristics(
    argument: &mut Argument,
    thetas: &Thetas,
    sizes: &[u32],
    notation: &Notation,
) {
    argument.step(
        "Each hyperplane below cuts out 2D for a divisor D that lies on no other hyperplane. So D is an odd \
         theta characteristic, and so are its conjugates.",
    );
    for (orbit, size) in thetas.orbits.iter().zip(sizes) {
        let hyperplane = notation.form(&orbit.divisor[0]);
        let field = field(orbit.field.as_ref());
        argument.detail(format!("{hyperplane} = 0 over {field}, a field of degree {size}"));
    }
    // The rule allows a prime that ramifies, so it does not show that the hyperplanes are distinct modulo it.
    argument.step(format!(
        "With their conjugates these are {} hyperplanes. They are distinct, because a matrix of powers of their \
         values has full rank modulo {}. A curve of this genus has no more odd theta characteristics. ∎",
        sizes.iter().sum::<u32>(),
        thetas.prime
    ));
}

/// The subgroup T, the orders modulo primes, and the irrational points.
fn evidence(argument: &mut Argument, orders: &[u64], proof: &TorsionProof, notation: &Notation) {
    // The first step that shows a point says how to read one.
    let definition = format!(
        "A point [A, B] of J is the class of D − kH, where D is the divisor of common zeros of the forms A and B \
         on the curve, H that of a linear form, and k makes the degree zero. {}",
        notation.coordinates()
    );
    let mut how_to_read = definition.as_str();
    match &proof.independence {
        Some(independence) if !orders.is_empty() => {
            generators(argument, &proof.generators, orders, how_to_read, notation);
            how_to_read = "";
            argument.step(format!(
                "Modulo {} the group that is generated is {}, and so is the group T that is generated in J(Q).",
                independence.prime,
                group(orders)
            ));
        }
        _ => argument.step("Let T be the trivial subgroup of J(Q)."),
    }
    reductions(argument, &proof.reductions);
    if !proof.irrational.is_empty() {
        irrational_points(argument, &proof.irrational, how_to_read, notation);
    }
}

fn generators(
    argument: &mut Argument,
    points: &[TorsionPoint],
    orders: &[u64],
    lead: &str,
    notation: &Notation,
) {
    argument.step(format!(
        "{lead} The points below have finite order, by a chain of functions with known divisors."
    ));
    for (i, (generator, order)) in points.iter().zip(orders).enumerate() {
        let mut words = format!("P{} = {}, of order {order}.", i + 1, point(generator, notation));
        let places = generator.roots.len();
        if places > 1 {
            let p = generator.prime;
            words += &format!(
                " It is rational, since it has one reduction at all {places} places above {p}."
            );
        }
        argument.detail(words);
    }
}

fn reductions(argument: &mut Argument, reductions: &[Reduction]) {
    let common = reductions.iter().fold(Integer::new(), |gcd, r| gcd.gcd(&r.order.0.into()));
    argument.step(format!(
        "The curve has good reduction at {}, so the torsion of J(Q) embeds in each J(F_p) below, and its order divides {common}.",
        list(reductions.iter().map(|r| r.prime).collect::<BTreeSet<u32>>())
    ));
    for given in reductions {
        argument.detail(reduction(given));
    }
}

fn irrational_points(
    argument: &mut Argument,
    points: &[TorsionPoint],
    lead: &str,
    notation: &Notation,
) {
    argument.step(format!(
        "{lead} Chains of functions show that these points have finite order, but they are not rational."
    ));
    for (i, given) in points.iter().enumerate() {
        argument.detail(format!(
            "R{} = {}. Two of its conjugates differ modulo {}.",
            i + 1,
            point(given, notation),
            given.prime
        ));
    }
}

fn point(point: &TorsionPoint, notation: &Notation) -> String {
    let [a, b] = point.divisor.each_ref().map(|form| notation.form(form));
    format!("[{a}, {b}] over {}", field(point.field.as_ref()))
}

fn reduction(Reduction { prime, order, counted, basis }: &Reduction) -> String {
    let fields = list((1..=*counted).map(|degree| format!("F_{}", prime.pow(degree))));
    let order = order.0;
    let orders: Vec<u64> = basis.iter().map(|point| point.order.0).collect();
    let subgroup_order: u64 = orders.iter().product();
    if subgroup_order == 1 {
        return format!("J(F_{prime}) has order {order}, by counting points over {fields}.");
    }
    let verb = if subgroup_order == order { "is" } else { "contains" };
    format!(
        "J(F_{prime}) has order {order} and {verb} {}, by listing generators and counting points over {fields}.",
        group(&orders)
    )
}

/// What the explained points of the exclusions for ell are.
fn explained(proof: &TorsionProof, ell: u32) -> &'static str {
    if proof.exclusions.iter().any(|e| e.ell == ell && !e.irrational.is_empty()) {
        "reductions of points of T, or of irrational points c·R + t, with R below and t in T"
    } else {
        "reductions of points of T"
    }
}

/// One detail for each exclusion for ell.
fn exclusions(argument: &mut Argument, proof: &TorsionProof, orders: &[u64], ell: u32) {
    for exclusion in proof.exclusions.iter().filter(|e| e.ell == ell) {
        let sylow = group(&sylow_orders(proof, exclusion));
        let mut words = format!("The {ell}-part of J(F_{}) is {sylow}.", exclusion.prime);
        let mut images = Vec::new();
        for given in &exclusion.generators {
            // The image is that of the least multiple whose order is a power of ell.
            let order = Integer::from(orders[given.point as usize]);
            let (multiple, _) = order.remove_factor(&ell.into());
            let name = if multiple == 1 { "P".into() } else { format!("{multiple}·P") };
            images.push(format!("{name}{} is {:?}", given.point + 1, given.coordinates));
        }
        // The reduction of an irrational point depends on the place, and an exclusion may use several.
        for Image { point, root, coordinates } in &exclusion.irrational {
            images.push(format!("R{} at a = {root} is {coordinates:?}", point + 1));
        }
        if !images.is_empty() {
            words += &format!(" In it, {}.", list(images));
        }
        argument.detail(words);
    }
}

/// The orders of the basis on which an exclusion gives coordinates.
fn sylow_orders(proof: &TorsionProof, exclusion: &Exclusion) -> Vec<u64> {
    let Some(reduction) = proof.reductions.iter().find(|r| r.prime == exclusion.prime) else {
        return Vec::new();
    };
    let orders = reduction.basis.iter().map(|point| point.order.0);
    orders.filter(|order| order % u64::from(exclusion.ell) == 0).collect()
}

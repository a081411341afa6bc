//! That no rational point of ℓ-power order is missing from T.
//!
//! If one were, there would be a missing point X with ℓX in the ℓ-part T_ℓ of T. Its reduction lies in the
//! ℓ-part G of J(F_p). An element of G is *explained* if it is the reduction of a known torsion point: one of
//! T_ℓ, or one over Q_p that is not rational. Reduction is injective on the torsion of J(Q_p), so X reduces to
//! no such element.
//!
//! A class of T_ℓ/ℓT_ℓ is *open* at p if one of its points reduces to ℓ times an unexplained element. So the
//! class of ℓX would be open at every p.

use super::sylow::{Coordinates, Sylow, elements, sylow};
use super::{Evidence, Generator};
use crate::algebra::integers::ell_part;
use crate::rejection::{Checked, Locate, Needed, Rule, each, require};
use crate::rules::point::IrrationalPoint;
use jacert_schema as schema;
use std::collections::{BTreeMap, BTreeSet};

/// A class of T_ℓ/ℓT_ℓ, by its coordinates modulo ℓ on the generators.
type Class = Vec<u64>;

/// The missing points X that the exclusions must rule out.
#[derive(Clone, Copy)]
pub enum RuleOut {
    /// Those of any ℓ-power order, so that ℓX may be in any class.
    AllPoints,
    /// Those with ℓX = 0.
    PointsOfOrderEll,
}

/// Rule `exclusion`: for each ℓ, no class that could hold ℓX is open at all the exclusions for ℓ. Returns these ℓ.
///
/// Then T holds all the rational points of ℓ-power order, or with [`RuleOut::PointsOfOrderEll`] all those of order ℓ.
pub(super) fn exclusion(
    evidence: &Evidence,
    exclusions: &[schema::Exclusion],
    rule_out: RuleOut,
) -> Checked<Vec<u64>> {
    // For each ℓ, the classes that are open at all its exclusions so far.
    let mut still_open: BTreeMap<u64, BTreeSet<Class>> = BTreeMap::new();
    each("exclusions", exclusions, |_, given| {
        let ell = u64::from(given.ell);
        let mut open = open_classes(evidence, given)?;
        if let Some(earlier) = still_open.get(&ell) {
            open.retain(|class| earlier.contains(class));
        }
        still_open.insert(ell, open);
        Ok(())
    })?;

    for (ell, classes) in &still_open {
        for class in classes {
            let matters = match rule_out {
                RuleOut::AllPoints => true,
                RuleOut::PointsOfOrderEll => class.iter().all(|&c| c == 0),
            };
            if matters {
                let reason =
                    format!("a rational X with {ell}X in the class {class:?} is not ruled out");
                return Err(Rule::Exclusion.broken(reason)).at("exclusions");
            }
        }
    }
    Ok(still_open.into_keys().collect())
}

/// The classes that are open at the prime of one exclusion.
fn open_classes(evidence: &Evidence, given: &schema::Exclusion) -> Checked<BTreeSet<Class>> {
    let ell = u64::from(given.ell);
    let group = sylow(&evidence.reductions, given)?;
    let generators = generator_images(&group, ell, &evidence.generators, &given.generators)?;
    let irrational = irrational_images(&group, &evidence.irrational, &given.irrational)?;
    let class_of = reduced_subgroup(&group, ell, &generators);

    // The reductions of T_ℓ are explained. So are those of cY + P for an irrational Y, P in T_ℓ and
    // 0 < c < ℓ: were that rational, then so would Y be.
    let mut explained: BTreeSet<Coordinates> = class_of.keys().cloned().collect();
    for irrational_image in &irrational {
        for c in 1..ell {
            for rational_image in class_of.keys() {
                explained.insert(group.add_multiple(rational_image, c, irrational_image));
            }
        }
    }

    let zero = group.zero();
    let mut open = BTreeSet::new();
    for element in group.elements() {
        if explained.contains(&element) {
            continue;
        }
        let ell_times_element = group.add_multiple(&zero, ell, &element);
        if let Some(class) = class_of.get(&ell_times_element) {
            open.insert(class.clone());
        }
    }
    Ok(open)
}

/// The reduction of a member of the basis of T_ℓ.
struct GeneratorImage {
    coordinates: Coordinates,
    order: u64,
}

/// The reductions of the basis of T_ℓ. That basis is the same at every p, so that classes can be compared.
fn generator_images(
    group: &Sylow,
    ell: u64,
    generators: &[Generator],
    images: &[schema::Image],
) -> Checked<Vec<GeneratorImage>> {
    let needed = (0..generators.len()).filter(|&i| generators[i].order.is_multiple_of(ell));
    let listed = images.iter().map(|image| image.point as usize);
    require!(
        needed.eq(listed),
        Image,
        "each generator whose order {ell} divides needs an image, in order"
    );

    each("generators", images, |_, given| {
        let generator = &generators[given.point as usize];
        let reduced = generator.point.reduce(group.curve(), given.root)?;
        // The least multiple of the generator whose order is a power of ℓ.
        let order = ell_part(generator.order, ell);
        let multiple = group.curve().mul(&reduced, generator.order / order);
        Ok(GeneratorImage { coordinates: group.image(&multiple, given)?, order })
    })
}

/// The reductions of the irrational points that an exclusion names.
fn irrational_images(
    group: &Sylow,
    points: &[IrrationalPoint],
    images: &[schema::Image],
) -> Checked<Vec<Coordinates>> {
    each("irrational", images, |_, given| {
        let point =
            points.get(given.point as usize).needed(Rule::Image, "there is no such point")?;
        group.image(&point.reduce(group.curve(), given.root)?, given)
    })
}

/// The reduction of each point of T_ℓ, with the class of that point.
fn reduced_subgroup(
    group: &Sylow,
    ell: u64,
    generators: &[GeneratorImage],
) -> BTreeMap<Coordinates, Class> {
    let orders: Vec<u64> = generators.iter().map(|generator| generator.order).collect();
    let mut class_of = BTreeMap::new();
    for combination in elements(&orders) {
        let mut image = group.zero();
        for (&c, generator) in combination.iter().zip(generators) {
            image = group.add_multiple(&image, c, &generator.coordinates);
        }
        class_of.insert(image, combination.iter().map(|c| c % ell).collect());
    }
    class_of
}

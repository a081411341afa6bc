//! That no rational point of ell-power order is missing from T.

use super::Evidence;
use crate::algebra::integers::{is_prime, part};
use crate::curves::GoodPrime;
use crate::curves::jacobian::Point;
use crate::limits::{self, Admit};
use crate::rejection::{Checked, Locate, Needed, Rule, each, require};
use crate::work::spend;
use jacert_schema as schema;
use std::collections::{BTreeMap, BTreeSet};

/// An element of a product of cyclic groups.
type Coordinates = Vec<u64>;

/// The ell-part G of J(F_p).
struct Sylow<'a> {
    curve: &'a GoodPrime<'a>,
    basis: Vec<&'a Point>,
    orders: Vec<u64>,
}

/// Rule `exclusion`: for each ell, no class of T/ell·T that matters is open at all its primes. Returns
/// the ell.
pub fn exclusion(
    evidence: &Evidence,
    exclusions: &[schema::Exclusion],
    matters: fn(&[u64]) -> bool,
) -> Checked<Vec<u64>> {
    let mut open: BTreeMap<u64, BTreeSet<Coordinates>> = BTreeMap::new();
    each("exclusions", exclusions, |_, given| {
        let here = open_classes(evidence, given)?;
        open.entry(given.ell.into())
            .and_modify(|all| all.retain(|c| here.contains(c)))
            .or_insert(here);
        Ok(())
    })?;
    for (ell, classes) in &open {
        if let Some(class) = classes.iter().find(|class| matters(class)) {
            let reason =
                format!("a rational X with {ell}X in the class {class:?} is not ruled out");
            return Err(Rule::Exclusion.broken(reason)).at("exclusions");
        }
    }
    Ok(open.into_keys().collect())
}

/// The classes of T/ell·T that are ell·x for some unexplained x in G.
fn open_classes(evidence: &Evidence, given: &schema::Exclusion) -> Checked<BTreeSet<Coordinates>> {
    let ell = u64::from(given.ell);
    let group = sylow(evidence, given)?;
    let wanted = (0..).zip(&evidence.generators).filter(|(_, (_, n))| n % ell == 0);
    let complete = wanted.map(|(i, _)| i).eq(given.generators.iter().map(|image| image.point));
    require!(complete, Image, "each generator whose order {ell} divides needs an image, in order");
    let generators = each("generators", &given.generators, |_, given| {
        let (point, n) = &evidence.generators[given.point as usize];
        let ell_part = group.curve.mul(&point.reduce(group.curve, given.root)?, n / part(*n, ell));
        Ok((group.image(&ell_part, given)?, part(*n, ell)))
    })?;
    let irrational = each("irrational", &given.irrational, |_, given| {
        let point = evidence.irrational.get(given.point as usize);
        let point = point.needed(Rule::Image, "there is no such point")?;
        group.image(&point.reduce(group.curve, given.root)?, given)
    })?;

    // Each element of the image of T, with its class in T/ell·T.
    let zero = vec![0; group.orders.len()];
    let (images, orders): (Vec<Coordinates>, Vec<u64>) = generators.into_iter().unzip();
    let mut subgroup: BTreeMap<Coordinates, Coordinates> = BTreeMap::new();
    for c in elements(&orders) {
        let t = c.iter().zip(&images).fold(zero.clone(), |t, (&c, x)| group.add_multiple(&t, c, x));
        subgroup.insert(t, c.iter().map(|c| c % ell).collect());
    }
    let mut explained: BTreeSet<Coordinates> = subgroup.keys().cloned().collect();
    for q in &irrational {
        for c in 1..ell {
            explained.extend(subgroup.keys().map(|t| group.add_multiple(t, c, q)));
        }
    }
    let unexplained = elements(&group.orders).filter(|x| !explained.contains(x));
    Ok(unexplained
        .filter_map(|x| subgroup.get(&group.add_multiple(&zero, ell, &x)).cloned())
        .collect())
}

/// All elements of the product of cyclic groups of these orders.
fn elements(orders: &[u64]) -> impl Iterator<Item = Coordinates> {
    (0..orders.iter().product()).map(move |mut index: u64| {
        spend(400);
        let digit = |order: &u64| {
            let digit = index % order;
            index /= order;
            digit
        };
        orders.iter().map(digit).collect()
    })
}

/// Rule `sylow`: the reduction's basis generates the whole ell-part.
fn sylow<'a>(evidence: &'a Evidence<'a>, given: &schema::Exclusion) -> Checked<Sylow<'a>> {
    let (ell, p) = (u64::from(given.ell), u64::from(given.prime));
    require!(is_prime(given.ell), Sylow, "{ell} is not a prime");
    spend(10 * evidence.reductions.len());
    let reduction = evidence.reductions.iter().find(|r| r.curve.fp.p() == p);
    let reduction = reduction.needed(Rule::Sylow, format_args!("no reduction is at {p}"))?;
    let points = reduction.basis.iter().filter(|(_, n)| n % ell == 0);
    let (basis, orders): (Vec<&Point>, Vec<u64>) = points.map(|(point, n)| (point, *n)).unzip();
    let size = part(reduction.order, ell);
    limits::SYLOW.admit(size.max(ell))?;
    let whole = orders.iter().product::<u64>() == size;
    require!(whole, Sylow, "the basis does not generate the {ell}-part modulo {p}");
    Ok(Sylow { curve: &reduction.curve, basis, orders })
}

impl Sylow<'_> {
    /// Rule `image`: the coordinates are those of the point.
    fn image(&self, point: &Point, given: &schema::Image) -> Checked<Coordinates> {
        let coordinates: Coordinates = given.coordinates.iter().map(|&c| c.into()).collect();
        let reduced = coordinates.iter().zip(&self.orders).all(|(c, order)| c < order);
        require!(
            reduced && coordinates.len() == self.orders.len(),
            Image,
            "not an element of the group"
        );
        let mut difference = self.curve.neg(point);
        for (&c, b) in coordinates.iter().zip(&self.basis).filter(|(c, _)| **c > 0) {
            difference = self.curve.add(&difference, &self.curve.mul(b, c));
        }
        require!(self.curve.is_zero(&difference), Image, "the point has other coordinates");
        Ok(coordinates)
    }

    /// x + c·y.
    fn add_multiple(&self, x: &[u64], c: u64, y: &[u64]) -> Coordinates {
        spend(400);
        self.orders.iter().enumerate().map(|(i, order)| (x[i] + c * y[i]) % order).collect()
    }
}

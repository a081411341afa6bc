//! The claim about J(Q)_tors: generators from below, reductions from above.

mod exclusion;

use crate::algebra::integers::{self, gcd, part};
use crate::curves::{Model, good_prime};
use crate::rejection::{Checked, Locate, Needed, Rule, each, require};
use crate::rules::point::{self, IrrationalPoint, RationalPoint};
use crate::rules::reduction::{self, Reduction};
use jacert_schema as schema;

/// What is proved about J(Q)_tors.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Torsion {
    /// The invariant factors of the group, or of a subgroup if the claim is partial.
    pub invariants: Vec<u64>,
    /// For a partial claim, a multiple of the order of the group.
    pub order_divides: Option<u64>,
}

/// The verified parts of a proof, on which exclusions draw.
struct Evidence<'a> {
    /// A basis of T, with the orders.
    generators: Vec<(RationalPoint, u64)>,
    irrational: Vec<IrrationalPoint>,
    reductions: Vec<Reduction<'a>>,
}

pub fn torsion(
    model: &Model,
    claim: &schema::TorsionClaim,
    proof: &schema::TorsionProof,
) -> Checked<Torsion> {
    let claim = Torsion {
        invariants: claim.invariants.iter().map(|n| n.0).collect(),
        order_divides: claim.order_divides.map(|n| n.0),
    };
    let order = invariants(&claim.invariants, proof).at("statement.torsion.invariants")?;
    let (common, settled) =
        subgroup(model, &claim.invariants, proof, |_| true).at("proof.torsion")?;
    bound(common, &settled, order, claim.order_divides).at("proof.torsion")?;
    Ok(claim)
}

/// Verifies a subgroup T with these invariant factors, and the exclusions for the classes of T/ell·T that
/// matter. Returns the gcd of the reductions' orders, if there are any, and the ell that have exclusions.
pub fn subgroup(
    model: &Model,
    invariants: &[u64],
    proof: &schema::TorsionProof,
    matters: fn(&[u64]) -> bool,
) -> Checked<(Option<u64>, Vec<u64>)> {
    let evidence = Evidence {
        generators: generators(model, invariants, proof)?,
        irrational: each("irrational", &proof.irrational, |_, p| point::irrational(model, p))?,
        reductions: each("reductions", &proof.reductions, |_, r| reduction::reduction(model, r))?,
    };
    let settled = exclusion::exclusion(&evidence, &proof.exclusions, matters)?;
    Ok((evidence.reductions.iter().map(|r| r.order).reduce(gcd), settled))
}

/// Rule `invariants`: each is above 1, divides the next and has a generator. Returns their product.
fn invariants(factors: &[u64], proof: &schema::TorsionProof) -> Checked<u64> {
    require!(factors.iter().all(|&n| n > 1), Invariants, "each must be above 1");
    require!(factors.windows(2).all(|n| n[1] % n[0] == 0), Invariants, "each must divide the next");
    require!(factors.len() == proof.generators.len(), Invariants, "each must have one generator");
    integers::product(factors)
}

/// Rational points that generate a group with these invariant factors.
fn generators(
    model: &Model,
    orders: &[u64],
    proof: &schema::TorsionProof,
) -> Checked<Vec<(RationalPoint, u64)>> {
    let points =
        each("generators", &proof.generators, |i, p| Ok((point::rational(model, p)?, orders[i])))?;
    let independent = |given: &schema::Independence| -> Checked<u64> {
        require!(given.roots.len() == points.len(), Format, "each generator must have one root");
        let curve = good_prime(model, given.prime).at("prime")?;
        let images = each("roots", &given.roots, |i, &root| {
            Ok((points[i].0.reduce(&curve, root)?, orders[i]))
        })?;
        reduction::basis(&curve, &images)
    };
    match &proof.independence {
        Some(given) => drop(independent(given).at("independence")?),
        None => require!(points.is_empty(), Format, "`independence` is missing"),
    }
    Ok(points)
}

/// Rule `bound`: the reductions' orders leave no room, except at the settled primes.
fn bound(common: Option<u64>, settled: &[u64], order: u64, partial: Option<u64>) -> Checked<()> {
    let mut bound = common.needed(Rule::Bound, "there is no reduction")?;
    for &ell in settled {
        bound = bound / part(bound, ell) * part(order, ell);
    }
    let holds = partial.map_or(bound == order, |n| n > 0 && n % bound == 0);
    require!(holds, Bound, "the proof shows only that the order divides {bound}");
    Ok(())
}

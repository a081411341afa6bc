//! The claim about J(Q)_tors.
//!
//! Rational torsion points generate a subgroup T, which bounds it from below. It embeds in each J(F_p), which
//! bounds it from above. Where the orders leave room at a prime ℓ, exclusions show that T misses nothing there.

mod exclusion;
mod sylow;

use crate::Torsion;
use crate::algebra::integers::{self, ell_part, gcd};
use crate::curves::{Model, good_prime};
use crate::rejection::{Checked, Locate, Needed, Rule, each, require};
use crate::rules::basis::{PointWithOrder, basis};
use crate::rules::point::{IrrationalPoint, RationalPoint, irrational, rational};
use crate::rules::reduction::{Reduction, reduction};
pub use exclusion::RuleOut;
use jacert_schema as schema;

/// A member of a basis of T.
struct Generator {
    point: RationalPoint,
    order: u64,
}

/// The verified parts of a proof, on which exclusions draw.
struct Evidence<'a> {
    generators: Vec<Generator>,
    irrational: Vec<IrrationalPoint>,
    reductions: Vec<Reduction<'a>>,
}

/// What the reductions and the exclusions show about the rational torsion beyond T.
pub struct UpperBound {
    common_order: Option<u64>,
    settled_primes: Vec<u64>,
}

impl UpperBound {
    /// The gcd of the orders of the J(F_p), if the proof has any.
    pub fn common_order(&self) -> Option<u64> {
        self.common_order
    }

    /// The primes ℓ that have passed the rule `exclusion`.
    pub fn settled_primes(&self) -> &[u64] {
        &self.settled_primes
    }
}

/// Verifies a torsion claim.
pub fn torsion(
    model: &Model,
    claim: &schema::TorsionClaim,
    proof: &schema::TorsionProof,
) -> Checked<Torsion> {
    let factors: Vec<u64> = claim.invariants.iter().map(|factor| factor.0).collect();
    let order_divides = claim.order_divides.map(|multiple| multiple.0);
    let subgroup_order = invariants(&factors, proof).at("statement.torsion.invariants")?;
    let upper = subgroup(model, &factors, proof, RuleOut::AllPoints).at("proof.torsion")?;
    bound(&upper, subgroup_order, order_divides).at("proof.torsion")?;
    Ok(Torsion { invariants: factors, order_divides })
}

/// Rule `invariants`: each invariant factor is above 1, divides the next and has a generator. Returns their
/// product.
fn invariants(factors: &[u64], proof: &schema::TorsionProof) -> Checked<u64> {
    for &factor in factors {
        require!(factor > 1, Invariants, "each must be above 1");
    }
    for neighbours in factors.windows(2) {
        require!(neighbours[1] % neighbours[0] == 0, Invariants, "each must divide the next");
    }
    require!(factors.len() == proof.generators.len(), Invariants, "each must have one generator");
    integers::product(factors)
}

/// Verifies that the generators, one for each of these orders, are a basis of a subgroup T of J(Q). Then
/// verifies the witnesses that bound the rest of the torsion.
pub fn subgroup(
    model: &Model,
    orders: &[u64],
    proof: &schema::TorsionProof,
    rule_out: RuleOut,
) -> Checked<UpperBound> {
    let generators = each("generators", &proof.generators, |i, given| {
        Ok(Generator { point: rational(model, given)?, order: orders[i] })
    })?;
    match &proof.independence {
        Some(given) => independence(model, &generators, given).at("independence")?,
        None => require!(generators.is_empty(), Format, "`independence` is missing"),
    }
    let evidence = Evidence {
        generators,
        irrational: each("irrational", &proof.irrational, |_, given| irrational(model, given))?,
        reductions: each("reductions", &proof.reductions, |_, given| reduction(model, given))?,
    };
    Ok(UpperBound {
        settled_primes: exclusion::exclusion(&evidence, &proof.exclusions, rule_out)?,
        common_order: evidence.reductions.iter().map(Reduction::order).reduce(gcd),
    })
}

/// The generators pass the rule `basis` modulo a good prime. Reduction is injective on torsion, so in J(Q) too
/// they have their orders and are independent.
fn independence(
    model: &Model,
    generators: &[Generator],
    given: &schema::Independence,
) -> Checked<()> {
    require!(given.roots.len() == generators.len(), Format, "each generator must have one root");
    let curve = good_prime(model, given.prime).at("prime")?;
    let reduced = each("roots", &given.roots, |i, &root| {
        let Generator { point, order } = &generators[i];
        Ok(PointWithOrder { point: point.reduce(&curve, root)?, order: *order })
    })?;
    basis(&curve, &reduced)?;
    Ok(())
}

/// Rule `bound`: the reductions and the exclusions leave no room beside T, or for a partial claim no more than
/// it states.
fn bound(upper: &UpperBound, subgroup_order: u64, order_divides: Option<u64>) -> Checked<()> {
    // The torsion embeds in each J(F_p), so its order divides this.
    let mut bound = upper.common_order().needed(Rule::Bound, "there is no reduction")?;
    // At a settled prime, its order has the same part as that of T.
    for &ell in upper.settled_primes() {
        bound = bound / ell_part(bound, ell) * ell_part(subgroup_order, ell);
    }
    let claim_follows = match order_divides {
        None => bound == subgroup_order,
        Some(multiple) => multiple > 0 && multiple % bound == 0,
    };
    require!(claim_follows, Bound, "the proof shows only that the order divides {bound}");
    Ok(())
}

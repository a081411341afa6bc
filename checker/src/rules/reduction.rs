//! The order of J(F_p).

use crate::curves::{GoodPrime, Model, good_prime};
use crate::rejection::{Checked, Locate, each, require};
use crate::rules::basis::{PointWithOrder, basis, basis_point};
use crate::work::spend;
use jacert_schema as schema;
use rug::Integer;
use rug::ops::{DivRounding, Pow};

/// A group J(F_p) that has passed the rules `good-prime`, `basis` and `group-order`.
pub struct Reduction<'a> {
    curve: GoodPrime<'a>,
    order: u64,
    basis: Vec<PointWithOrder>,
}

impl<'a> Reduction<'a> {
    pub fn curve(&self) -> &GoodPrime<'a> {
        &self.curve
    }

    /// #J(F_p).
    pub fn order(&self) -> u64 {
        self.order
    }

    /// Independent points of prime-power order. They need not generate the whole group.
    pub fn basis(&self) -> &[PointWithOrder] {
        &self.basis
    }
}

/// Verifies the order of one J(F_p), and a subgroup of it.
pub fn reduction<'a>(model: &'a Model, given: &schema::Reduction) -> Checked<Reduction<'a>> {
    let curve = good_prime(model, given.prime).at("prime")?;
    let points = each("basis", &given.basis, |_, point| basis_point(&curve, point))?;
    let subgroup_order = basis(&curve, &points).at("basis")?;
    group_order(&curve, given.order.0, given.counted, subgroup_order).at("order")?;
    Ok(Reduction { curve, order: given.order.0, basis: points })
}

/// Rule `group-order`: the stated order is the only multiple of a subgroup's order in an interval that holds
/// #J(F_p). By Lagrange's theorem, #J(F_p) is such a multiple.
fn group_order(curve: &GoodPrime, order: u64, counted: u32, subgroup_order: u64) -> Checked<()> {
    let genus = curve.model().genus();
    require!((1..=genus).contains(&counted), GroupOrder, "`counted` must be from 1 to the genus");
    let Interval { low, high } = possible_orders(curve, counted)?;

    let least_multiple = low.clone().max(1.into()).div_ceil(subgroup_order) * subgroup_order;
    let greatest_multiple = high.clone().div_floor(subgroup_order) * subgroup_order;
    require!(
        least_multiple == order && greatest_multiple == order,
        GroupOrder,
        "{order} is not the only multiple of {subgroup_order} from {low} to {high}"
    );
    Ok(())
}

/// An interval that holds #J(F_p), from the curve's points over the first few extensions of F_p (T5).
fn possible_orders(curve: &GoodPrime, counted: u32) -> Checked<Interval> {
    let genus = curve.model().genus();
    let p_to = |exponent: u32| Integer::from(curve.fp().p()).pow(exponent);

    // The excesses τ_i = #C(F_{p^i}) − p^i − 1 from i = 1, and from i = 0 the coefficients b_i of the zeta
    // function's numerator.
    let mut excesses: Vec<Interval> = Vec::new();
    let mut coefficients = vec![Interval::exactly(1.into())];
    for i in 1..=genus {
        if i <= counted {
            excesses.push(Interval::exactly(curve.count(i)? - p_to(i) - 1));
        } else {
            let weil_bound = (p_to(i) * (4 * genus * genus)).sqrt();
            excesses.push(Interval { low: -weil_bound.clone(), high: weil_bound });
        }
        // Newton's identity: i·b_i = τ_1·b_{i−1} + … + τ_i·b_0.
        spend(excesses.len().pow(3));
        let mut sum = Interval::exactly(0.into());
        for (excess, coefficient) in excesses.iter().zip(coefficients.iter().rev()) {
            sum.add_product(excess, coefficient);
        }
        // As b_i is an integer, both ends are rounded inwards.
        coefficients.push(Interval { low: sum.low.div_ceil(i), high: sum.high.div_floor(i) });
    }

    // #J(F_p) is the sum of all 2g + 1 coefficients, and the functional equation gives b_{2g−i} = p^(g−i)·b_i.
    let mut order = Interval::exactly(0.into());
    for (i, coefficient) in (0..).zip(&coefficients) {
        let weight = if i == genus { Integer::from(1) } else { p_to(genus - i) + 1 };
        order.add_product(&Interval::exactly(weight), coefficient);
    }
    Ok(order)
}

/// The integers from `low` to `high`.
struct Interval {
    low: Integer,
    high: Integer,
}

impl Interval {
    fn exactly(value: Integer) -> Self {
        Self { low: value.clone(), high: value }
    }

    /// Adds the product of two intervals. Its extremes are products of their ends.
    fn add_product(&mut self, a: &Self, b: &Self) {
        let products = [&a.low * &b.low, &a.low * &b.high, &a.high * &b.low, &a.high * &b.high];
        let mut products = products.map(Integer::from);
        products.sort();
        let [least, _, _, greatest] = products;
        self.low += least;
        self.high += greatest;
    }
}

//! The two residue classes that the first chart puts at infinity, where its equations say nothing.

use super::chart::ExplainedClasses;
use super::first_digit::first_digit;
use super::lift::{CurveAtPrime, lift};
use super::residues::exclude_class;
use crate::algebra::ring::{Field, Ring};
use crate::rejection::{Checked, Locate, require};
use jacert_schema as schema;

/// Rule `pole`: the classes above the pole a are explained, or a second chart shows that they hold no
/// point of the packet. With `residues`, that accounts for every class.
pub fn pole(
    curve: &CurveAtPrime,
    explained: &ExplainedClasses,
    given: &schema::Sieve,
) -> Checked<()> {
    let Some(second_chart) = &given.second_chart else {
        require!(
            explained.includes_pole(),
            Pole,
            "the classes at the chart's pole need a second chart"
        );
        return Ok(());
    };

    let fp = curve.fp();
    let distance = fp.integer(i64::from(second_chart.pole) - i64::from(given.chart.pole));
    require!(distance != 0, Pole, "the two charts have the same pole");

    // In the chart with the pole b, the classes above a lie at the root of X + 1/(b − a).
    let class = [fp.inverse(&distance), 1];
    let frobenius = lift(curve, second_chart).at("second_chart")?;
    let equations = first_digit(frobenius).at("second_chart")?;
    exclude_class(&equations, &class).at("second_chart")
}

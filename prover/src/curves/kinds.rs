//! From a statement's curve to the code for its kind.

use super::Curve;
use super::canonical::Canonical;
use super::hyperelliptic::Hyperelliptic;
use jacert_schema as schema;
use rug::Rational;

/// Work that is written once for all kinds of curve.
pub trait Task {
    type Output;
    fn run<C: Curve>(self, curve: &C) -> Self::Output;
}

/// The error says why the equations give no curve.
pub fn with_curve<T: Task>(curve: &schema::Curve, task: T) -> Result<T::Output, String> {
    match curve {
        schema::Curve::Hyperelliptic { f, h } => {
            Ok(task.run(&Hyperelliptic::new(&coefficients(f)?, &coefficients(h)?)?))
        }
        schema::Curve::Canonical { equations } => Ok(task.run(&Canonical::read(equations)?)),
        _ => Err("this kind of curve is not handled".into()),
    }
}

fn coefficients(list: &[String]) -> Result<Vec<Rational>, &'static str> {
    let read = |c: &String| c.parse::<Rational>().ok().filter(|value| value.to_string() == *c);
    let values = list.iter().map(read).collect::<Option<Vec<Rational>>>();
    let trimmed = values.filter(|values| values.last().is_none_or(|c| !c.is_zero()));
    trimmed.ok_or("coefficients must be fractions in lowest terms, and the last not zero")
}

//! From a statement's curve to the code for its kind.

use crate::canonical::Canonical;
use crate::geometry::curve::Curve;
use crate::hyperelliptic::Hyperelliptic;
use crate::{Error, input};
use jacert_schema as schema;
use rug::Rational;

/// Work that is written once for all kinds of curve.
pub trait Task {
    type Output;
    fn run<C: Curve>(self, curve: &C) -> Self::Output;
}

pub fn with_curve<T: Task>(curve: &schema::Curve, task: T) -> Result<T::Output, Error> {
    match curve {
        schema::Curve::Hyperelliptic { f, h } => {
            let curve = Hyperelliptic::new(&coefficients(f)?, &coefficients(h)?);
            Ok(task.run(&curve.map_err(Error::BadCurve)?))
        }
        schema::Curve::Canonical { equations } => {
            let curve = input::canonical::forms(equations)
                .and_then(|(names, forms)| Canonical::new(names, forms));
            Ok(task.run(&curve.map_err(Error::BadCurve)?))
        }
        _ => Err(Error::BadCurve("this kind of curve is not handled".into())),
    }
}

fn coefficients(list: &[String]) -> Result<Vec<Rational>, Error> {
    let read = |c: &String| c.parse::<Rational>().ok().filter(|value| value.to_string() == *c);
    let values = list.iter().map(read).collect::<Option<Vec<Rational>>>();
    values.filter(|values| values.last().is_none_or(|c| !c.is_zero())).ok_or_else(|| {
        Error::BadCurve(
            "coefficients must be fractions in lowest terms, and the last not zero".into(),
        )
    })
}

//! How the time grows with the size of the coefficients, under the change of x to x + N.

use crate::Outcome;
use crate::measure::{duration, measure};
use serde_json::Value;

const CURVES: [(&str, &str); 3] = [
    ("X₁(13)", "y^2 + (X^3 + X + 1)*y = X^5 + X^4"),
    ("y² = x⁵ + x, with a fake point", "y^2 = X^5 + X"),
    ("Klein's quartic", "X^3*y + y^3 + X"),
];
/// The time is the mean over this many values of N.
const REPEATS: usize = 20;

/// The most digits of any number.
fn digits(value: &Value) -> usize {
    value.to_string().split(|c: char| !c.is_ascii_digit()).map(str::len).max().unwrap_or(0)
}

pub fn run() -> Outcome<()> {
    println!(
        "\n| Curve | Digits in the equation | In the lifted points | `prove` | Growth | `check` |"
    );
    println!("| --- | ---: | ---: | ---: | ---: | ---: |");
    for (name, equation) in CURVES {
        let mut last: Option<f64> = None;
        for length in [3, 30, 300] {
            let shift = |i: usize| format!("(x + {}{i:02})", "7".repeat(length - 2));
            let curves: String =
                (0..REPEATS).map(|i| equation.replace('X', &shift(i)) + "\n").collect();
            let found = measure("torsion", &curves)?;
            if found.proved < REPEATS {
                return Err(format!("{name} is not proved with a shift of {length} digits").into());
            }
            let first: Value =
                serde_json::from_str(found.certificates.lines().next().unwrap_or_default())?;
            let lists =
                ["generators", "irrational"].map(|key| first["proof"]["torsion"][key].as_array());
            let points =
                lists.into_iter().flatten().flatten().map(|point| digits(&point["divisor"]));
            let growth = last.replace(found.prove.mean).map(|last| found.prove.mean / last);
            println!(
                "| {name} | {} | {} | {} | {} | {} |",
                digits(&first["statement"]),
                points.max().unwrap_or(0),
                duration(found.prove.mean),
                growth.map_or(String::new(), |growth| format!("× {growth:.1}")),
                duration(found.check.mean)
            );
        }
    }
    Ok(())
}

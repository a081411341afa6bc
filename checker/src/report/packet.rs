//! A verified torsion packet, in words and as JSON.

use crate::{Packet, PacketOrbit};
use serde_json::{Value, json};
use std::fmt;

impl Packet {
    /// The key and value of `check --json`.
    pub(crate) fn entry(&self) -> (&'static str, Value) {
        let mut polynomials: Vec<Value> = Vec::new();
        let mut orders = Vec::new();
        for orbit in &self.orbits {
            polynomials.push(orbit.coefficients.iter().map(|c| json_integer(c)).collect());
            orders.push(orbit.order);
        }
        let key = if self.partial { "packet_bounds" } else { "packet" };
        let size_key = if self.partial { "size_at_least" } else { "size" };
        let value = json!({
            size_key: self.size,
            "infinity": self.infinity.is_some(),
            "infinity_order": self.infinity,
            "x_polynomials": polynomials,
            "orders": orders,
        });
        (key, value)
    }
}

/// An integer as a JSON number, or as a string where a reader with floating point might round it.
fn json_integer(decimal: &str) -> Value {
    match decimal.parse::<i64>() {
        Ok(number) if number.unsigned_abs() < 1 << 53 => json!(number),
        _ => json!(decimal),
    }
}

impl fmt::Display for Packet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let at_least = if self.partial { "at least " } else { "" };
        let size = self.size;
        writeln!(
            f,
            "  Over Q̄, {at_least}{size} points P differ from a Weierstrass point by torsion:"
        )?;
        writeln!(f, "    the Weierstrass points")?;
        if let Some(order) = self.infinity {
            writeln!(f, "    those at infinity, where P − ιP has order {order}")?;
        }
        for PacketOrbit { polynomial, order, .. } in &self.orbits {
            writeln!(f, "    those with {polynomial} = 0, where P − ιP has order {order}")?;
        }
        Ok(())
    }
}

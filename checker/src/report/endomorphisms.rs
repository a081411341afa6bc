//! What is proved about endomorphisms, in words and as JSON.

use crate::{EllipticFactor, EndomorphismRing, Endomorphisms, SimpleFactor};
use serde_json::{Value, json};
use std::fmt;

/// The name of the square matrices of a size over a ring.
fn matrices(size: u32, ring: &str) -> String {
    if size == 1 { ring.into() } else { format!("M_{size}({ring})") }
}

impl SimpleFactor {
    fn is_quaternion_division_algebra(&self) -> bool {
        self.quaternion_discriminant > 1
    }

    /// The name of the endomorphism algebra of the whole power.
    fn algebra(&self) -> String {
        if self.is_quaternion_division_algebra() {
            format!("(quaternions of discriminant {} over Q)", self.quaternion_discriminant)
        } else if self.centre_degree == 1 {
            matrices(self.multiplicity, "Q")
        } else {
            matrices(self.multiplicity, &format!("Q[t]/({})", self.centre))
        }
    }

    /// The simple factors of that algebra over R: one for each infinite place of the centre.
    fn real_factors(&self) -> Vec<String> {
        // The quaternions are indefinite, so over R they become 2 × 2 matrices.
        let size = if self.is_quaternion_division_algebra() { 2 } else { self.multiplicity };
        let centre_degree = self.centre_degree as usize;
        if self.real_centre {
            vec![matrices(size, "R"); centre_degree]
        } else {
            vec![matrices(size, "C"); centre_degree / 2]
        }
    }

    /// The LMFDB's name for that algebra, in a surface.
    fn lmfdb_name(&self) -> String {
        if self.is_quaternion_division_algebra() {
            "QM".into()
        } else if !self.real_centre {
            matrices(self.multiplicity, "CM")
        } else if self.centre_degree == 1 {
            matrices(self.multiplicity, "Q")
        } else {
            matrices(self.multiplicity, "RM")
        }
    }

    fn json(&self) -> Value {
        json!({
            "dimension": self.dimension,
            "multiplicity": self.multiplicity,
            "centre": self.centre,
            "quaternion_discriminant": self.quaternion_discriminant,
        })
    }
}

impl EndomorphismRing {
    /// The simple factors of the algebra over R.
    pub fn real(&self) -> Vec<String> {
        let mut names: Vec<String> =
            self.factors.iter().flat_map(SimpleFactor::real_factors).collect();
        names.sort();
        names
    }

    /// The LMFDB's name for the geometric algebra of a surface.
    pub fn surface_type(&self) -> Option<String> {
        let dimension: u32 =
            self.factors.iter().map(|factor| factor.dimension * factor.multiplicity).sum();
        if dimension != 2 {
            return None;
        }
        let mut names: Vec<String> = self.factors.iter().map(SimpleFactor::lmfdb_name).collect();
        names.sort();
        Some(names.join(" x "))
    }

    fn json(&self) -> Value {
        let factors: Vec<Value> = self.factors.iter().map(SimpleFactor::json).collect();
        json!({
            "rank": self.rank,
            "real": self.real(),
            "index": self.index,
            "discriminant": self.discriminant,
            "simple": self.is_simple(),
            "factors": factors,
        })
    }

    fn describe(&self, out: &mut fmt::Formatter<'_>, base_field: &str) -> fmt::Result {
        let Self { rank, discriminant, index, factors } = self;
        if *rank == 1 {
            return writeln!(out, "  Over {base_field}, End(J) = Z, and J is simple");
        }
        let algebras: Vec<String> = factors.iter().map(SimpleFactor::algebra).collect();
        writeln!(out, "  Over {base_field}, End(J) ⊗ Q ≅ {}", algebras.join(" × "))?;
        writeln!(
            out,
            "    End(J) has rank {rank} and index {index} in a maximal order; its reduced trace \
             form has discriminant ±{discriminant}"
        )?;
        if self.is_simple() {
            return writeln!(out, "    J is simple");
        }
        let mut powers = Vec::new();
        for (number, factor) in (1..).zip(factors) {
            powers.push(match factor.multiplicity {
                1 => format!("A{number}"),
                multiplicity => format!("A{number}^{multiplicity}"),
            });
        }
        let product = powers.join(" × ");
        let dimensions: Vec<u32> = factors.iter().map(|factor| factor.dimension).collect();
        writeln!(
            out,
            "    J is isogenous to {product}, with simple factors of dimensions {dimensions:?}"
        )
    }
}

impl EllipticFactor {
    fn json(&self) -> Value {
        json!({"curve": self.equation, "multiplicity": self.multiplicity, "degree": self.degree})
    }

    fn describe(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { equation, multiplicity, degree } = self;
        writeln!(
            out,
            "  Over Q, J has the isogeny factor {equation} with multiplicity {multiplicity},"
        )?;
        writeln!(out, "    and the curve maps onto it with degree {degree}")
    }
}

impl Endomorphisms {
    /// The key and value of `check --json`.
    pub(crate) fn entry(&self) -> (&'static str, Value) {
        match self {
            Self::Bounds { rank_at_least, rank_at_most, .. } => {
                let bounds = json!({"rank_at_least": rank_at_least, "rank_at_most": rank_at_most});
                ("endomorphisms_bounds", bounds)
            }
            Self::Rings { field, field_degree, geometric, rational, elliptic, .. } => {
                let mut rings = json!({
                    "field": field,
                    "field_degree": field_degree,
                    "geometric": geometric.json(),
                    "rational": rational.json(),
                });
                if let Some(name) = geometric.surface_type() {
                    rings["geometric"]["type"] = name.into();
                }
                rings["elliptic"] = elliptic.iter().map(EllipticFactor::json).collect();
                ("endomorphisms", rings)
            }
        }
    }
}

impl fmt::Display for Endomorphisms {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bounds { rank_at_least, rank_at_most, .. } => {
                writeln!(out, "  Over Q̄, End(J) has rank from {rank_at_least} to {rank_at_most}")
            }
            Self::Rings { field, field_degree, geometric, rational, elliptic, .. } => {
                geometric.describe(out, "Q̄")?;
                if let Some(name) = geometric.surface_type() {
                    writeln!(out, "    The LMFDB calls this type {name}")?;
                }
                if *field_degree == 1 {
                    writeln!(
                        out,
                        "  All endomorphisms are defined over Q, so the same holds over Q"
                    )?;
                } else {
                    writeln!(
                        out,
                        "  The field of definition of the endomorphisms is Q[a]/({field}), of \
                         degree {field_degree}"
                    )?;
                    rational.describe(out, "Q")?;
                }
                for factor in elliptic {
                    factor.describe(out)?;
                }
                Ok(())
            }
        }
    }
}

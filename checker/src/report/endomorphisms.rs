//! What is proved about endomorphisms, in words and as JSON.

use serde_json::{Value, json};
use std::fmt;

/// What is proved about the endomorphisms of J.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Endomorphisms {
    /// The rings over the closure of Q and over Q.
    #[non_exhaustive]
    Rings {
        /// The polynomial in `a` of the least field over which all endomorphisms are defined.
        field: String,
        field_degree: u32,
        geometric: EndomorphismRing,
        rational: EndomorphismRing,
        /// One for each isogeny class of elliptic factors over Q.
        elliptic: Vec<EllipticFactor>,
        frobenius: Vec<String>,
    },
    /// Bounds on the rank over the closure of Q.
    #[non_exhaustive]
    Bounds { rank_at_least: u32, rank_at_most: u32, frobenius: Vec<String> },
}

/// The invariants of an endomorphism ring.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EndomorphismRing {
    pub rank: u32,
    /// The absolute determinant of the reduced trace form, in decimal.
    pub discriminant: String,
    /// The index in a maximal order.
    pub index: u64,
    pub factors: Vec<SimpleFactor>,
}

/// A power of a simple abelian variety in J, and that variety's endomorphism algebra.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct SimpleFactor {
    pub dimension: u32,
    pub multiplicity: u32,
    pub centre_degree: u32,
    /// The centre's polynomial in `t`.
    pub centre: String,
    /// Whether the centre is totally real. If not, it is a CM field.
    pub real_centre: bool,
    /// Above 1 if the algebra is a division algebra of quaternions, and otherwise 1.
    pub quaternion_discriminant: u64,
}

/// An elliptic curve over Q of which a power is an isogeny factor of J.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EllipticFactor {
    pub equation: String,
    pub multiplicity: u32,
    /// The degree of the certificate's map from the curve.
    pub degree: u32,
}

fn matrices(size: u32, ring: &str) -> String {
    if size == 1 { ring.into() } else { format!("M_{size}({ring})") }
}

impl SimpleFactor {
    fn algebra(&self) -> String {
        match (self.quaternion_discriminant, self.centre_degree) {
            (1, 1) => matrices(self.multiplicity, "Q"),
            (1, _) => matrices(self.multiplicity, &format!("Q[t]/({})", self.centre)),
            (discriminant, _) => format!("(quaternions of discriminant {discriminant} over Q)"),
        }
    }
}

impl EndomorphismRing {
    pub fn is_simple(&self) -> bool {
        matches!(&self.factors[..], [factor] if factor.multiplicity == 1)
    }

    /// The simple factors of the algebra over R.
    pub fn real(&self) -> Vec<String> {
        let copies = |f: &SimpleFactor| {
            let size = if f.quaternion_discriminant > 1 { 2 } else { f.multiplicity };
            let (field, count) =
                if f.real_centre { ("R", f.centre_degree) } else { ("C", f.centre_degree / 2) };
            vec![matrices(size, field); count as usize]
        };
        let mut real: Vec<String> = self.factors.iter().flat_map(copies).collect();
        real.sort();
        real
    }

    /// The LMFDB's name for the geometric algebra of a surface.
    pub fn surface_type(&self) -> Option<String> {
        let name = |f: &SimpleFactor| match f {
            _ if f.quaternion_discriminant > 1 => "QM".into(),
            _ if !f.real_centre => matrices(f.multiplicity, "CM"),
            _ => matrices(f.multiplicity, if f.centre_degree == 1 { "Q" } else { "RM" }),
        };
        let mut names: Vec<String> = self.factors.iter().map(name).collect();
        names.sort();
        (self.factors.iter().map(|f| f.dimension * f.multiplicity).sum::<u32>() == 2)
            .then(|| names.join(" x "))
    }

    fn json(&self) -> Value {
        let factor = |f: &SimpleFactor| json!({"dimension": f.dimension, "multiplicity": f.multiplicity, "centre": f.centre, "quaternion_discriminant": f.quaternion_discriminant});
        let factors: Vec<Value> = self.factors.iter().map(factor).collect();
        json!({"rank": self.rank, "real": self.real(), "index": self.index, "discriminant": self.discriminant, "simple": self.is_simple(), "factors": factors})
    }

    fn describe(&self, f: &mut fmt::Formatter<'_>, over: &str) -> fmt::Result {
        let Self { rank, discriminant, index, factors } = self;
        if *rank == 1 {
            return writeln!(f, "  Over {over}, End(J) = Z, and J is simple");
        }
        let algebra: Vec<String> = factors.iter().map(SimpleFactor::algebra).collect();
        writeln!(f, "  Over {over}, End(J) ⊗ Q ≅ {}", algebra.join(" × "))?;
        writeln!(
            f,
            "    End(J) has rank {rank} and index {index} in a maximal order; its reduced trace form has discriminant ±{discriminant}"
        )?;
        if self.is_simple() {
            return writeln!(f, "    J is simple");
        }
        let power = |(i, f): (usize, &SimpleFactor)| {
            format!(
                "A{}{}",
                i + 1,
                if f.multiplicity > 1 { format!("^{}", f.multiplicity) } else { String::new() }
            )
        };
        let powers: Vec<String> = factors.iter().enumerate().map(power).collect();
        let dimensions: Vec<u32> = factors.iter().map(|f| f.dimension).collect();
        writeln!(
            f,
            "    J is isogenous to {}, with simple factors of dimensions {dimensions:?}",
            powers.join(" × ")
        )
    }
}

impl Endomorphisms {
    /// The minimal polynomials in `t` of the proof's powers of Frobenius.
    pub fn frobenius(&self) -> &[String] {
        let (Self::Rings { frobenius, .. } | Self::Bounds { frobenius, .. }) = self;
        frobenius
    }

    /// The key and value of `check --json`.
    pub(crate) fn entry(&self) -> (&'static str, Value) {
        match self {
            Self::Bounds { rank_at_least, rank_at_most, .. } => (
                "endomorphisms_bounds",
                json!({"rank_at_least": rank_at_least, "rank_at_most": rank_at_most}),
            ),
            Self::Rings { field, field_degree, geometric, rational, elliptic, .. } => {
                let mut value = json!({"field": field, "field_degree": field_degree, "geometric": geometric.json(), "rational": rational.json()});
                if let Some(name) = geometric.surface_type() {
                    value["geometric"]["type"] = name.into();
                }
                let factor = |e: &EllipticFactor| json!({"curve": e.equation, "multiplicity": e.multiplicity, "degree": e.degree});
                value["elliptic"] = elliptic.iter().map(factor).collect();
                ("endomorphisms", value)
            }
        }
    }
}

impl fmt::Display for Endomorphisms {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bounds { rank_at_least, rank_at_most, .. } => {
                writeln!(f, "  Over Q̄, End(J) has rank from {rank_at_least} to {rank_at_most}")
            }
            Self::Rings { field, field_degree, geometric, rational, elliptic, .. } => {
                geometric.describe(f, "Q̄")?;
                if let Some(name) = geometric.surface_type() {
                    writeln!(f, "    The LMFDB calls this type {name}")?;
                }
                if *field_degree == 1 {
                    writeln!(
                        f,
                        "  All endomorphisms are defined over Q, so the same holds over Q"
                    )?;
                } else {
                    writeln!(
                        f,
                        "  The field of definition of the endomorphisms is Q[a]/({field}), of degree {field_degree}"
                    )?;
                    rational.describe(f, "Q")?;
                }
                elliptic.iter().try_for_each(|EllipticFactor { equation, multiplicity, degree }| {
                    writeln!(
                        f,
                        "  Over Q, J has the isogeny factor {equation} with multiplicity {multiplicity},"
                    )?;
                    writeln!(f, "    and the curve maps onto it with degree {degree}")
                })
            }
        }
    }
}

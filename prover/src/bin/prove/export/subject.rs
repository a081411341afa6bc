//! What every format says of a certificate: its curve, its label and its digest.

use super::terms::{Notation, Terms, numbers};
use crate::report::is_unsafe;
use jacert_schema::{Certificate, Curve, FORMAT, PacketClaim};
use rug::Rational;
use sha2::{Digest, Sha256};

pub enum Model {
    /// Each pair is f and h. The forms of a proof are on the model whose h is cut to degree g + 1, and
    /// whose y is the given one plus the shift.
    Hyperelliptic {
        given: [Terms; 2],
        cut: [Terms; 2],
        shift: Terms,
    },
    Canonical(Vec<Terms>),
}

pub struct Subject<'a> {
    pub certificate: &'a Certificate,
    pub model: Model,
    pub coordinates: &'static [&'static str],
    pub genus: u32,
    pub partial: bool,
    pub sha256: String,
}

impl<'a> Subject<'a> {
    pub fn of(certificate: &'a Certificate) -> Result<Self, String> {
        if certificate.format != FORMAT {
            return Err(format!("its format is {}, and not {FORMAT}", certificate.format));
        }
        let statement = &certificate.statement;
        let (model, coordinates, genus): (_, &[&str], _) = match &statement.curve {
            Curve::Hyperelliptic { f, h } => {
                let (model, genus) = hyperelliptic(f, h)?;
                (model, &["x", "y", "z"], genus)
            }
            Curve::Canonical { equations } => {
                let coordinates: &[&str] = match equations.len() {
                    1 => &["x", "y", "z"],
                    2 => &["x", "y", "z", "w"],
                    3 => &["x1", "x2", "x3", "x4", "x5"],
                    _ => return Err("a canonical curve has one, two or three equations".into()),
                };
                let forms = equations.iter().map(|text| Terms::read(text, coordinates));
                let model = Model::Canonical(forms.collect::<Result<_, _>>()?);
                (model, coordinates, coordinates.len() as u32)
            }
            _ => return Err("its kind of curve is unknown".into()),
        };
        if certificate.proof == Default::default() {
            return Err("it makes no claim".into());
        }
        let bytes = serde_json::to_vec(statement).map_err(|error| error.to_string())?;
        let sha256 = format!("{:x}", Sha256::digest(bytes));
        Ok(Self { certificate, model, coordinates, genus, partial: statement.is_partial(), sha256 })
    }

    /// The label, where `<U+XXXX>` stands for each character that is not wanted or not visible.
    pub fn label(&self, wanted: impl Fn(char) -> bool) -> Option<String> {
        let shown = |c: char| match wanted(c) && !is_unsafe(c) {
            true => c.to_string(),
            false => format!("<U+{:04X}>", u32::from(c)),
        };
        Some(self.certificate.label.as_ref()?.chars().map(shown).collect())
    }

    pub fn equations(&self, notation: &Notation) -> Vec<String> {
        match &self.model {
            Model::Canonical(forms) => forms.iter().map(|f| f.written(notation) + " = 0").collect(),
            Model::Hyperelliptic { given: [f, h], .. } => {
                let (square, times) = ((notation.power)("y", 2), notation.times);
                let middle = match h.written(notation).as_str() {
                    "0" => String::new(),
                    "1" => " + y".into(),
                    h => format!(" + ({h}){times}y"),
                };
                vec![format!("{square}{middle} = {}", f.written(notation))]
            }
        }
    }

    /// The packet's number of points, Weierstrass points included.
    pub fn packet_size(&self, claim: &PacketClaim) -> Result<u64, String> {
        let pairs =
            packet_orbits(claim)?.into_iter().map(|(x, _)| x.map_or(1, |m| m.degree_in("x")));
        Ok(2 * (u64::from(self.genus) + 1 + pairs.map(u64::from).sum::<u64>()))
    }
}

/// The minimal polynomial of x, or none for infinity, and the order of each orbit.
pub fn packet_orbits(claim: &PacketClaim) -> Result<Vec<(Option<Terms>, u32)>, String> {
    let polynomial = |x: &str| Terms::read(x, &[]).map(|m| m.renamed("a", "x"));
    let read = |x: &str| (x != "infinity").then(|| polynomial(x)).transpose();
    claim.orbits.iter().map(|orbit| Ok((read(&orbit.x)?, orbit.order))).collect()
}

/// The coefficients of f + (h² − low²)/4, where low has this many coefficients of h.
fn completed(f: &[Rational], h: &[Rational], low: usize) -> Vec<Rational> {
    let mut sum = f.to_vec();
    sum.resize(f.len().max(2 * h.len()), Rational::new());
    for (i, left) in h.iter().enumerate() {
        for (j, right) in h.iter().enumerate().filter(|&(j, _)| i.max(j) >= low) {
            sum[i + j] += left.clone() * right / 4;
        }
    }
    sum
}

fn hyperelliptic(f: &[String], h: &[String]) -> Result<(Model, u32), String> {
    let (f, h) = (numbers(f)?, numbers(h)?);
    let degree = completed(&f, &h, 0).iter().rposition(|c| !c.is_zero()).unwrap_or(0);
    let genus = degree.saturating_sub(1) / 2;
    let (low, high) = h.split_at(h.len().min(genus + 2));
    let shift = low.iter().map(|_| Rational::new()).chain(high.iter().map(|c| c.clone() / 2));
    let in_x = |coefficients: &[Rational]| Terms::dense("x", coefficients);
    let model = Model::Hyperelliptic {
        given: [in_x(&f), in_x(&h)],
        cut: [in_x(&completed(&f, &h, low.len())), in_x(low)],
        shift: in_x(&shift.collect::<Vec<_>>()),
    };
    Ok((model, genus as u32))
}

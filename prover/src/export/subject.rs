//! What every format says of a verified certificate: its curve, its label and its packet's orbits.

use super::Error;
use super::terms::{Notation, Terms, numbers};
use jacert_checker::{Packet, Theorem, Verified};
use jacert_schema::grammar::canonical_shape;
use jacert_schema::{Certificate, Curve};
use rug::Rational;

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
    pub theorem: &'a Theorem,
    pub model: Model,
    pub coordinates: &'static [&'static str],
}

impl<'a> Subject<'a> {
    pub fn of(verified: &'a Verified) -> Result<Self, Error> {
        let (certificate, theorem) = (verified.certificate(), verified.theorem());
        let unknown = || Error::new("its kind of curve is unknown");
        let (model, coordinates): (_, &[&str]) = match &certificate.statement.curve {
            Curve::Hyperelliptic { f, h } => {
                (hyperelliptic(f, h, theorem.genus)?, &["x", "y", "z"])
            }
            Curve::Canonical { equations } => {
                let (coordinates, _) = canonical_shape(equations.len()).ok_or_else(unknown)?;
                let forms = equations.iter().map(|text| Terms::read(text, coordinates));
                (Model::Canonical(forms.collect::<Result<_, _>>()?), coordinates)
            }
            _ => return Err(unknown()),
        };
        Ok(Self { certificate, theorem, model, coordinates })
    }

    /// The label, where `<U+XXXX>` stands for each character that is not wanted or not visible.
    pub fn label(&self, wanted: impl Fn(char) -> bool) -> Option<String> {
        let shown = |c: char| match wanted(c) && !is_unsafe(c) {
            true => c.to_string(),
            false => format!("<U+{:04X}>", u32::from(c)),
        };
        Some(self.theorem.label.as_ref()?.chars().map(shown).collect())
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

    /// Whether the two-torsion claim of a canonical curve leaves out the odd theta characteristics.
    pub fn lacks_thetas(&self) -> bool {
        matches!(self.model, Model::Canonical(_))
            && self.theorem.two_torsion.as_ref().is_some_and(|claim| claim.theta_orbits.is_none())
    }
}

/// Whether a character could start a line, move the cursor or reverse the text after it.
pub fn is_unsafe(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The minimal polynomial of x, or none for infinity, and the order of each orbit.
pub fn packet_orbits(packet: &Packet) -> Result<Vec<(Option<Terms>, u32)>, Error> {
    let mut orbits = Vec::from_iter(packet.infinity.map(|order| (None, order)));
    for orbit in &packet.orbits {
        orbits.push((Some(Terms::dense("x", &numbers(&orbit.coefficients)?)), orbit.order));
    }
    Ok(orbits)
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

fn hyperelliptic(f: &[String], h: &[String], genus: u32) -> Result<Model, Error> {
    let (f, h) = (numbers(f)?, numbers(h)?);
    let (low, high) = h.split_at(h.len().min(genus as usize + 2));
    let shift = low.iter().map(|_| Rational::new()).chain(high.iter().map(|c| c.clone() / 2));
    let in_x = |coefficients: &[Rational]| Terms::dense("x", coefficients);
    Ok(Model::Hyperelliptic {
        given: [in_x(&f), in_x(&h)],
        cut: [in_x(&completed(&f, &h, low.len())), in_x(low)],
        shift: in_x(&shift.collect::<Vec<_>>()),
    })
}

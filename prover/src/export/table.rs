//! A row of CSV for each certificate. Bounds have columns of their own, so that none passes for a result.

use super::Error;
use super::subject::{Subject, packet_orbits};
use super::terms::PLAIN;
use jacert_checker::{EndomorphismRing, Endomorphisms, Packet, SimpleFactor, Torsion, TwoTorsion};
use std::collections::HashMap;

/// Scripts may count on the positions, so a new column goes at the end.
pub const COLUMNS: [&str; 46] = [
    "label",
    "equation",
    "genus",
    "status",
    "torsion",
    "torsion_subgroup",
    "torsion_order_divides",
    "two_torsion_rank",
    "two_torsion_rank_at_least",
    "two_torsion_rank_at_most",
    "theta_orbits",
    "endomorphism_rank",
    "endomorphism_field",
    "elliptic_factors",
    "endomorphism_rank_at_least",
    "endomorphism_rank_at_most",
    "packet_size",
    "packet_size_at_least",
    "packet_x",
    "sha256",
    "undetermined",
    "endomorphism_field_degree",
    "endomorphism_type",
    "endomorphism_algebra",
    "endomorphism_real_algebra",
    "endomorphism_index",
    "endomorphism_discriminant",
    "endomorphism_simple",
    "endomorphism_dimensions",
    "endomorphism_multiplicities",
    "endomorphism_centres",
    "endomorphism_quaternion_discriminants",
    "rational_endomorphism_rank",
    "rational_endomorphism_algebra",
    "rational_endomorphism_real_algebra",
    "rational_endomorphism_index",
    "rational_endomorphism_discriminant",
    "rational_endomorphism_simple",
    "rational_endomorphism_dimensions",
    "rational_endomorphism_multiplicities",
    "rational_endomorphism_centres",
    "rational_endomorphism_quaternion_discriminants",
    "elliptic_multiplicities",
    "elliptic_degrees",
    "packet_orders",
    "packet_infinity_order",
];

#[derive(Default)]
struct Row {
    cells: HashMap<String, String>,
    /// The columns that a partial claim leaves empty.
    undetermined: Vec<&'static str>,
}

pub fn row(subject: &Subject) -> Result<String, Error> {
    let theorem = subject.theorem;
    let mut row = Row::default();
    row.put("equation", subject.equations(&PLAIN).join(", "));
    row.put("genus", theorem.genus);
    row.put("status", if theorem.is_partial() { "partial" } else { "complete" });
    row.put("sha256", &theorem.sha256);
    if let Some(torsion) = &theorem.torsion {
        row.torsion(torsion);
    }
    if let Some(two_torsion) = &theorem.two_torsion {
        row.two_torsion(subject, two_torsion);
    }
    if let Some(endomorphisms) = &theorem.endomorphisms {
        row.endomorphisms(subject, endomorphisms)?;
    }
    if let Some(packet) = &theorem.packet {
        row.packet(packet)?;
    }
    row.put("undetermined", list(&row.undetermined));

    let mut writer = csv::Writer::from_writer(Vec::new());
    let [_label, cells @ ..] = COLUMNS.map(|column| row.cells.remove(column).unwrap_or_default());
    writer.write_record(cells).map_err(Error::new)?;
    let cells = String::from_utf8(writer.into_inner().map_err(Error::new)?).map_err(Error::new)?;
    Ok(format!("{},{cells}", label_cell(subject.label(|_| true).unwrap_or_default())))
}

/// A spreadsheet may split at semicolons, bars or spaces, and some readers take `#` for a comment. So
/// all but the plainest labels are quoted. The label starts its row, where a quote counts whatever the
/// separator is.
fn label_cell(label: String) -> String {
    let label = inert(label);
    let is_plain = label.chars().all(|c| c.is_alphanumeric() || "._-()".contains(c));
    if is_plain { label } else { format!("\"{}\"", label.replace('"', "\"\"")) }
}

impl Row {
    fn put(&mut self, column: &str, value: impl ToString) {
        self.cells.insert(column.into(), value.to_string());
    }

    fn torsion(&mut self, torsion: &Torsion) {
        let group = list(&torsion.invariants);
        if let Some(n) = torsion.order_divides {
            self.undetermined.push("torsion");
            self.put("torsion_subgroup", group);
            self.put("torsion_order_divides", n);
        } else {
            self.put("torsion", group);
        }
    }

    fn two_torsion(&mut self, subject: &Subject, proved: &TwoTorsion) {
        if proved.rational_rank == proved.rank_at_most {
            self.put("two_torsion_rank", proved.rational_rank);
        } else {
            self.undetermined.push("two_torsion_rank");
            self.put("two_torsion_rank_at_least", proved.rational_rank);
            self.put("two_torsion_rank_at_most", proved.rank_at_most);
        }
        if let Some(sizes) = &proved.theta_orbits {
            self.put("theta_orbits", list(sizes));
        } else if subject.lacks_thetas() {
            self.undetermined.push("theta_orbits");
        }
    }

    fn endomorphisms(&mut self, subject: &Subject, proved: &Endomorphisms) -> Result<(), Error> {
        match proved {
            Endomorphisms::Bounds { rank_at_least, rank_at_most, .. } => {
                self.undetermined.push("endomorphism_rank");
                self.put("endomorphism_rank_at_least", rank_at_least);
                self.put("endomorphism_rank_at_most", rank_at_most);
            }
            Endomorphisms::Rings { field, field_degree, geometric, rational, elliptic, .. } => {
                self.put("endomorphism_field", inert(field.clone()));
                self.put("endomorphism_field_degree", field_degree);
                self.put("endomorphism_type", geometric.surface_type().unwrap_or_default());
                self.ring("endomorphism", geometric);
                self.ring("rational_endomorphism", rational);
                let curves = subject
                    .certificate
                    .statement
                    .endomorphisms
                    .iter()
                    .flat_map(|claim| &claim.elliptic);
                self.put("elliptic_factors", list(curves.map(|e| list([&e.a4, &e.a6]))));
                self.put("elliptic_multiplicities", list(elliptic.iter().map(|e| e.multiplicity)));
                self.put("elliptic_degrees", list(elliptic.iter().map(|e| e.degree)));
            }
            _ => return Err(Error::new("its result on endomorphisms is of an unknown kind")),
        }
        Ok(())
    }

    fn ring(&mut self, prefix: &str, ring: &EndomorphismRing) {
        let factors = || ring.factors.iter();
        for (name, value) in [
            ("rank", ring.rank.to_string()),
            ("algebra", list(factors().map(algebra))),
            ("real_algebra", list(ring.real())),
            ("index", ring.index.to_string()),
            ("discriminant", ring.discriminant.clone()),
            ("simple", ring.is_simple().to_string()),
            ("dimensions", list(factors().map(|f| f.dimension))),
            ("multiplicities", list(factors().map(|f| f.multiplicity))),
            ("centres", list(factors().map(|f| &f.centre))),
            ("quaternion_discriminants", list(factors().map(|f| f.quaternion_discriminant))),
        ] {
            self.put(&format!("{prefix}_{name}"), value);
        }
    }

    fn packet(&mut self, packet: &Packet) -> Result<(), Error> {
        if packet.partial {
            self.undetermined.push("packet_size");
        }
        self.put(if packet.partial { "packet_size_at_least" } else { "packet_size" }, packet.size);
        let orbits = packet_orbits(packet)?;
        let names = orbits.iter().map(|(x, _)| x.as_ref().map_or("infinity".into(), |m| m.plain()));
        self.put("packet_x", list(names));
        self.put("packet_orders", list(orbits.iter().map(|(_, order)| order)));
        if let Some(order) = packet.infinity {
            self.put("packet_infinity_order", order);
        }
        Ok(())
    }
}

fn algebra(factor: &SimpleFactor) -> String {
    if factor.quaternion_discriminant > 1 {
        return format!("quaternions({})", factor.quaternion_discriminant);
    }
    let centre =
        if factor.centre_degree == 1 { "Q".into() } else { format!("Q[t]/({})", factor.centre) };
    if factor.multiplicity == 1 { centre } else { format!("M_{}({centre})", factor.multiplicity) }
}

fn list(items: impl IntoIterator<Item: ToString>) -> String {
    format!("[{}]", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", "))
}

/// A spreadsheet takes a cell that starts with one of these signs for a formula.
fn inert(text: String) -> String {
    let signs = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    if text.trim_start().starts_with(signs) { format!("'{text}") } else { text }
}

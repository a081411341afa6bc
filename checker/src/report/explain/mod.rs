//! The proof of a verified certificate, in words. It runs after the verdict and has no part in it.
//!
//! Each sentence restates the conclusion of a rule that the certificate has passed. It must hold for every
//! valid certificate, also one with witnesses that are repeated, empty or not needed.

mod endomorphisms;
mod notation;
mod packet;
mod torsion;

use crate::Theorem;
use jacert_schema::Certificate;
use notation::Notation;

/// The columns of a line.
const WIDTH: usize = 100;

/// Numbered steps, each with indented details.
#[derive(Default)]
struct Argument {
    text: String,
    steps: usize,
}

impl Argument {
    fn heading(&mut self, title: &str) {
        self.steps = 0;
        self.text += &format!("\n  Proof for {title}\n");
    }

    fn step(&mut self, words: impl AsRef<str>) {
        self.steps += 1;
        self.wrap(format!("  {}.", self.steps), 4, words.as_ref());
    }

    fn detail(&mut self, words: impl AsRef<str>) {
        self.wrap("     -".into(), 6, words.as_ref());
    }

    /// Adds the words after the start of a line, and indents the further lines that they need.
    fn wrap(&mut self, mut line: String, indent: usize, words: &str) {
        // A tab keeps the two sides of a relation on one line.
        let mut words = words.to_owned();
        for sign in ['⊗', '×', '≅', '=', '−'] {
            words = words.replace(&format!(" {sign} "), &format!("\t{sign}\t"));
        }
        // A line that began with a minus sign would look like a detail.
        words = words.replace(" - ", "\t- ").replace(" + ", "\t+ ");
        for word in words.split(' ').filter(|word| !word.is_empty()) {
            let is_full = line.chars().count() + word.chars().count() >= WIDTH;
            if is_full && line.len() > indent {
                self.text += &format!("{line}\n");
                line = " ".repeat(indent);
            }
            line += &format!(" {}", word.replace('\t', " "));
        }
        self.text += &format!("{line}\n");
    }
}

/// One numbered argument for each claim.
pub fn explain(certificate: &Certificate, theorem: &Theorem) -> String {
    let mut argument = Argument::default();
    let proof = &certificate.proof;
    let notation = Notation::of(&certificate.statement.curve, theorem.genus);
    if let Some((claim, proof)) = theorem.torsion.as_ref().zip(proof.torsion.as_ref()) {
        torsion::torsion(&mut argument, claim, proof, &notation);
    }
    if let Some((claim, proof)) = theorem.two_torsion.as_ref().zip(proof.two_torsion.as_ref()) {
        torsion::two_torsion(&mut argument, claim, proof, &notation);
    }
    if let Some((claim, proof)) = theorem.endomorphisms.as_ref().zip(proof.endomorphisms.as_ref()) {
        let statement = &certificate.statement;
        endomorphisms::endomorphisms(&mut argument, claim, proof, statement, &notation);
    }
    if let Some((claim, proof)) = theorem.packet.as_ref().zip(proof.packet.as_ref()) {
        packet::packet(&mut argument, claim, proof);
    }
    argument.text + "\n"
}

/// "3", "3 and 5", or "3, 5 and 7".
fn list<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}

//! A LaTeX theorem for each certificate.

mod endomorphisms;
mod notation;
mod torsion;

use super::Error;
use super::subject::{Model, Subject, packet_orbits};
use super::terms::Terms;
use jacert_checker::Packet;
use notation::{LATEX, display, is_printable, verbatim};

pub const NEEDS: &str = "% Needs amsmath, amssymb and an environment named theorem.\n";
pub const PREAMBLE: &str = r"\documentclass{article}
\usepackage{amsmath,amssymb}
\newtheorem{theorem}{Theorem}
\begin{document}
";
pub const CLOSING: &str = "\n\\end{document}\n";

pub fn theorem(subject: &Subject, with_generators: bool) -> Result<String, Error> {
    let theorem = subject.theorem;
    let space = match subject.model {
        Model::Hyperelliptic { .. } => String::new(),
        Model::Canonical(_) => format!(" in $\\mathbb{{P}}^{{{}}}$", theorem.genus - 1),
    };
    let opening = format!(
        "\n\\begin{{theorem}}\\emergencystretch=3em\nLet $J$ be the Jacobian of the curve $C$ of genus {} over \
         $\\mathbb{{Q}}$ given{space} by\n{}",
        theorem.genus,
        display(&subject.equations(&LATEX))
    );
    let mut groups = String::new();
    groups.extend(theorem.torsion.as_ref().map(torsion::torsion));
    groups.extend(theorem.two_torsion.as_ref().map(|proved| torsion::two_torsion(subject, proved)));
    let generators = if with_generators { torsion::generators(subject)? } else { String::new() };
    let remark = match generators.is_empty() {
        true => "",
        false => " The generators belong to its proof, which the digest does not cover.",
    };
    let mut paragraphs = vec![groups, generators];
    let claim = subject.certificate.statement.endomorphisms.as_ref();
    if let Some((claim, proved)) = claim.zip(theorem.endomorphisms.as_ref()) {
        paragraphs.push(endomorphisms::paragraphs(subject, claim, proved)?);
    }
    paragraphs.extend(theorem.packet.as_ref().map(packet).transpose()?);
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    let label =
        subject.label(is_printable).map_or(String::new(), |label| format!(" {}", verbatim(&label)));
    Ok(format!(
        "{opening}{}\\par\\nopagebreak\\smallskip\n{{\\normalfont\\footnotesize\\raggedright\\noindent \
         The statement of the jacert certificate{label} has the SHA-256 digest\n\
         \\texttt{{{}}}.{remark}\\par}}\n\\end{{theorem}}\n",
        paragraphs.join("\\par\n"),
        theorem.sha256
    ))
}

fn packet(packet: &Packet) -> Result<String, Error> {
    let (least, are, remark) = match packet.partial {
        true => ("at least", "include", "The certificate leaves open whether there are others.\n"),
        false => ("exactly", "are", ""),
    };
    let opening = format!(
        "There are {least} ${}$ points $P \\in C(\\overline{{\\mathbb{{Q}}}})$ that differ from a \
         Weierstrass point by torsion. They {are} the Weierstrass points",
        packet.size
    );
    let line = |(x, order): (Option<Terms>, u32)| {
        let condition = x.map_or("x = \\infty".into(), |m| m.written(&LATEX) + " = 0");
        format!("{condition} \\quad (n = {order})")
    };
    let lines: Vec<String> = packet_orbits(packet)?.into_iter().map(line).collect();
    if lines.is_empty() {
        return Ok(format!("{opening}.\n{remark}"));
    }
    Ok(format!(
        "{opening} and the points below, where $n$ is the order of $[P - \\iota P]$ for the \
         hyperelliptic involution $\\iota$:\n{}{remark}",
        display(&lines)
    ))
}

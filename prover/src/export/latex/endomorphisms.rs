//! The endomorphism rings, over the closure of Q and over Q.

use super::notation::{LATEX, between, display, integer, verbatim};
use crate::export::Error;
use crate::export::subject::{Model, Subject};
use crate::export::terms::{Terms, number, numbers};
use jacert_checker::{EllipticFactor, EndomorphismRing, Endomorphisms, SimpleFactor};
use jacert_schema::EndomorphismsClaim;

/// A matrix can't be broken across lines. These are the most characters in one that is printed.
const MATRIX_WIDTH: usize = 60;

/// The field over which a ring is taken.
struct Base {
    field: &'static str,
    ring: &'static str,
    /// The letter for the simple factors of J over it.
    factor: char,
}

const CLOSURE: Base = Base {
    field: r"\overline{\mathbb{Q}}",
    ring: r"\operatorname{End}(J_{\overline{\mathbb{Q}}})",
    factor: 'A',
};
const RATIONALS: Base =
    Base { field: r"\mathbb{Q}", ring: r"\operatorname{End}(J_{\mathbb{Q}})", factor: 'B' };

pub fn paragraphs(
    subject: &Subject,
    claim: &EndomorphismsClaim,
    proved: &Endomorphisms,
) -> Result<String, Error> {
    match proved {
        Endomorphisms::Bounds { rank_at_least, rank_at_most, .. } => Ok(format!(
            "The ring ${}$ has rank {} over $\\mathbb{{Z}}$. The certificate does not determine the ring.\n",
            CLOSURE.ring,
            between(*rank_at_least, *rank_at_most)
        )),
        Endomorphisms::Rings { field, field_degree, geometric, rational, elliptic, .. } => {
            let mut text = ring(geometric, &CLOSURE)?;
            if let Some(name) = geometric.surface_type() {
                text += &format!("The LMFDB calls this type {}.\n", verbatim(&name));
            }
            if *field_degree == 1 {
                text += "All endomorphisms are defined over $\\mathbb{Q}$, so the same holds over $\\mathbb{Q}$.\n";
            } else {
                text += &format!(
                    "The field of definition of the endomorphisms is $\\mathbb{{Q}}(a)$, of degree ${field_degree}$, where\n{}",
                    display(&[Terms::stated(field, &[])?.written(&LATEX) + " = 0"])
                );
            }
            text += &basis(subject, claim)?;
            if *field_degree > 1 {
                text += &format!("\\par\n{}", ring(rational, &RATIONALS)?);
            }
            if !rational.is_simple() {
                text += &elliptic_factors(claim, elliptic)?;
            }
            Ok(text)
        }
        _ => Err(Error::new("its result on endomorphisms is of an unknown kind")),
    }
}

fn ring(ring: &EndomorphismRing, base: &Base) -> Result<String, Error> {
    let name = base.ring;
    if ring.rank == 1 {
        return Ok(format!(
            "The ring ${name}$ is $\\mathbb{{Z}}$, and {}.\n",
            decomposition(ring, base)
        ));
    }
    let algebras: Vec<String> = ring.factors.iter().map(algebra).collect::<Result<_, _>>()?;
    let real: Vec<String> = ring.real().iter().map(|factor| real_factor(factor)).collect();
    let mut text = format!(
        "The ring ${name}$ has rank ${}$ over $\\mathbb{{Z}}$, and\n{}",
        ring.rank,
        display(&[
            format!("{name} \\otimes \\mathbb{{Q}} \\cong {}", algebras.join(" \\times ")),
            format!("{name} \\otimes \\mathbb{{R}} \\cong {}", real.join(" \\times ")),
        ])
    );
    for factor in ring.factors.iter().filter(|factor| factor.quaternion_discriminant > 1) {
        text += &format!(
            "Here ${}$ is the quaternion algebra over $\\mathbb{{Q}}$ of discriminant ${}$.\n",
            algebra(factor)?,
            factor.quaternion_discriminant
        );
    }
    Ok(format!(
        "{text}The ring has index ${}$ in a maximal order, its reduced trace form has discriminant $\\pm {}$, and {}.\n",
        ring.index,
        integer(&ring.discriminant),
        decomposition(ring, base)
    ))
}

fn algebra(factor: &SimpleFactor) -> Result<String, Error> {
    if factor.quaternion_discriminant > 1 {
        return Ok(format!("\\mathcal{{Q}}_{{{}}}", factor.quaternion_discriminant));
    }
    let mut centre = String::from("\\mathbb{Q}");
    if factor.centre_degree > 1 {
        centre += &format!("[t]/({})", Terms::stated(&factor.centre, &["t"])?.written(&LATEX));
    }
    Ok(match factor.multiplicity {
        1 => centre,
        size => format!("\\mathrm{{M}}_{{{size}}}({centre})"),
    })
}

/// From the checker's `R`, `C`, `M_2(R)` and the like.
fn real_factor(name: &str) -> String {
    let name = name.replace('R', "\\mathbb{R}").replace('C', "\\mathbb{C}");
    name.replace("M_", "\\mathrm{M}_{").replace('(', "}(")
}

fn decomposition(ring: &EndomorphismRing, base: &Base) -> String {
    let Base { field, factor: letter, .. } = base;
    if ring.is_simple() {
        return format!("$J$ is simple over ${field}$");
    }
    let (mut powers, mut dimensions) = (Vec::new(), Vec::new());
    for (i, factor) in (1..).zip(&ring.factors) {
        powers.push(match factor.multiplicity {
            1 => format!("{letter}_{{{i}}}"),
            n => format!("{letter}_{{{i}}}^{{{n}}}"),
        });
        dimensions.push(format!("${letter}_{{{i}}}$ of dimension ${}$", factor.dimension));
    }
    let varieties = match powers.len() {
        1 => "a simple abelian variety",
        _ => "simple, pairwise non-isogenous abelian varieties",
    };
    format!(
        "$J$ is isogenous over ${field}$ to ${}$, with {varieties} {}",
        powers.join(" \\times "),
        dimensions.join(" and ")
    )
}

fn elliptic_factors(
    claim: &EndomorphismsClaim,
    proved: &[EllipticFactor],
) -> Result<String, Error> {
    let mut text = String::new();
    for (curve, factor) in claim.elliptic.iter().zip(proved) {
        let cubic =
            Terms::dense("x", &[number(&curve.a6)?, number(&curve.a4)?, 0.into(), 1.into()]);
        text += &format!(
            "Over $\\mathbb{{Q}}$, the following elliptic curve is an isogeny factor of $J$ with multiplicity ${}$, \
             and $C$ has a map of degree ${}$ onto it:\n{}",
            factor.multiplicity,
            factor.degree,
            display(&[format!("y^2 = {}", cubic.written(&LATEX))])
        );
    }
    let other = if proved.is_empty() { "" } else { "other " };
    Ok(format!("{text}Up to isogeny, $J$ has no {other}elliptic factor over $\\mathbb{{Q}}$.\n"))
}

/// Nothing for the ring Z, or if a matrix is too wide for a line.
fn basis(subject: &Subject, claim: &EndomorphismsClaim) -> Result<String, Error> {
    let matrices: Result<Option<Vec<String>>, Error> =
        claim.basis.iter().map(|rows| matrix(rows)).collect();
    let Some(matrices) = matrices?.filter(|matrices| !matrices.is_empty()) else {
        return Ok(String::new());
    };
    Ok(format!(
        "The ring ${}$ has a basis that consists of $1$ and the endomorphisms $\\alpha$ with \
         $\\alpha^*\\omega_i = \\sum_j M_{{ij}}\\omega_j$, where {}, for $M$ in this list:\n{}",
        CLOSURE.ring,
        differentials(subject),
        display(&matrices)
    ))
}

fn differentials(subject: &Subject) -> &'static str {
    match &subject.model {
        Model::Hyperelliptic { given: [_, h], .. } if h.0.is_empty() => {
            r"$\omega_i = x^{i-1}\,dx/2y$"
        }
        Model::Hyperelliptic { .. } => {
            r"$\omega_i = x^{i-1}\,dx/(2y + h)$ for the coefficient $h$ of $y$"
        }
        Model::Canonical(_) => r"$(\omega_i) = (x, y, z)\,(x\,dy - y\,dx)/F_z$ for the quartic $F$",
    }
}

/// None if it is too wide for a line.
fn matrix(rows: &[Vec<Vec<String>>]) -> Result<Option<String>, Error> {
    let (mut lines, mut widest) = (Vec::new(), 0);
    for row in rows {
        let entries = row.iter().map(|c| numbers(c).map(|c| Terms::dense("a", &c)));
        let entries = entries.collect::<Result<Vec<_>, _>>()?;
        widest = entries.iter().map(|e| e.plain().len() * row.len()).fold(widest, usize::max);
        lines.push(entries.iter().map(|e| e.written(&LATEX)).collect::<Vec<_>>().join(" & "));
    }
    let text = format!("\\begin{{pmatrix}} {} \\end{{pmatrix}}", lines.join(" \\\\ "));
    Ok((widest <= MATRIX_WIDTH).then_some(text))
}

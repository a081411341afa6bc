//! The rational torsion and the points of order 2, with their generators.

use super::notation::{LATEX, between, display};
use crate::export::Error;
use crate::export::subject::{Model, Subject};
use crate::export::terms::Terms;
use jacert_checker::{Torsion, TwoTorsion};
use jacert_schema::TorsionPoint;
use jacert_schema::grammar::GENERATOR;

const BOUNDS: &str = "The certificate proves only these bounds.";

pub fn torsion(proved: &Torsion) -> String {
    let torsion = r"J(\mathbb{Q})_{\mathrm{tors}}";
    let cyclic = |n: &u64| format!("\\mathbb{{Z}}/{n}\\mathbb{{Z}}");
    let group = proved.invariants.iter().map(cyclic).collect::<Vec<_>>().join(" \\times ");
    match (proved.order_divides, proved.invariants.is_empty()) {
        (None, true) => format!("The group ${torsion}$ is trivial.\n"),
        (None, false) => format!("Then ${torsion} \\cong {group}$.\n"),
        (Some(n), true) => format!(
            "The order of ${torsion}$ divides ${n}$. The certificate proves only this bound.\n"
        ),
        (Some(n), false) => format!(
            "The group ${torsion}$ has a subgroup ${group}$, and its order divides ${n}$. {BOUNDS}\n"
        ),
    }
}

pub fn two_torsion(subject: &Subject, proved: &TwoTorsion) -> String {
    let (least, most) = (proved.rational_rank, proved.rank_at_most);
    let (rank, remark) = match least == most {
        true => (format!("${least}$"), String::new()),
        false => (between(least, most), format!(" {BOUNDS}")),
    };
    let mut text = format!(
        "The group $J(\\mathbb{{Q}})[2]$ has dimension {rank} over $\\mathbb{{F}}_2$.{remark}\n"
    );
    if subject.lacks_thetas() {
        text += "The certificate does not determine the odd theta characteristics of $C$.\n";
    }
    if let Some(sizes) = &proved.theta_orbits {
        let count: u64 = sizes.iter().copied().map(u64::from).sum();
        let runs =
            sizes.chunk_by(u32::eq).map(|run| format!("${}$ of size ${}$", run.len(), run[0]));
        let orbits = match sizes.len() {
            1 => "one Galois orbit".into(),
            n => format!("${n}$ Galois orbits: {}", runs.collect::<Vec<String>>().join(", ")),
        };
        text += &format!("The ${count}$ odd theta characteristics of $C$ form {orbits}.\n");
    }
    text
}

/// The points of the proof that generate the groups. It is empty if there are none.
pub fn generators(subject: &Subject) -> Result<String, Error> {
    let (theorem, proof) = (subject.theorem, &subject.certificate.proof);
    let mut lists = String::new();
    if let Some((proved, proof)) = theorem.torsion.as_ref().zip(proof.torsion.as_ref()) {
        let sentence = match proved.order_divides {
            None => r"The group $J(\mathbb{Q})_{\mathrm{tors}}$ has the basis",
            Some(_) => r"A subgroup of $J(\mathbb{Q})_{\mathrm{tors}}$ has the basis",
        };
        lists += &points(subject, sentence, 'T', &proof.generators, &proved.invariants)?;
    }
    if let Some((proved, proof)) = theorem.two_torsion.as_ref().zip(proof.two_torsion.as_ref()) {
        let sentence = match proved.rational_rank == proved.rank_at_most {
            true => r"The group $J(\mathbb{Q})[2]$ has the basis",
            false => r"A subgroup of $J(\mathbb{Q})[2]$ has the basis",
        };
        let generators = &proof.rational.generators;
        lists += &points(subject, sentence, 'S', generators, &vec![2; generators.len()])?;
    }
    Ok(if lists.is_empty() { lists } else { notation(subject) + &lists })
}

/// What a pair of forms means on the curve as the user gave it.
fn notation(subject: &Subject) -> String {
    let (coordinates, section) = match &subject.model {
        Model::Canonical(_) => (String::new(), "a hyperplane section"),
        Model::Hyperelliptic { shift, .. } => {
            let weight = subject.theorem.genus + 1;
            let mut ordinate = Terms(vec![(1.into(), vec![("y", 1)])]);
            ordinate.0.extend(shift.0.iter().cloned());
            let text = format!(
                "Give $C$ the homogeneous coordinates $X$, $Y$, $Z$ of weights $1$, ${weight}$, $1$, with\n{}",
                display(&[format!(
                    "X/Z = x, \\quad Y/Z^{{{weight}}} = {}",
                    ordinate.written(&LATEX)
                )])
            );
            (text, "the divisor of $Z$")
        }
    };
    format!(
        "{coordinates}For forms $U$ and $V$, let $\\langle U, V\\rangle$ be the class of $D - kH$ in $J$, where \
         $D = \\min(\\operatorname{{div}} U, \\operatorname{{div}} V)$ is the divisor of their common zeros on $C$, \
         $H$ is {section}, and $k$ makes the degree zero. A basis of a group is a list of generators of \
         cyclic groups whose direct sum it is.\n"
    )
}

fn points(
    subject: &Subject,
    sentence: &str,
    letter: char,
    points: &[TorsionPoint],
    orders: &[u64],
) -> Result<String, Error> {
    let (mut lines, mut remark) = (Vec::new(), "");
    for (i, (point, order)) in (1..).zip(points.iter().zip(orders)) {
        let [first, second] = point.divisor.each_ref().map(|text| form(subject, text));
        let (first, second) = (first?, second?);
        lines.push(format!(
            "{letter}_{{{i}}} = \\langle {},\\allowbreak\\ {}\\rangle$ of order ${order}",
            first.written(&LATEX),
            second.written(&LATEX)
        ));
        if let Some(field) = &point.field
            && first.degree_in(ROOT).max(second.degree_in(ROOT)) > 0
        {
            let polynomial = Terms::read(&field.polynomial, &[])?.renamed(GENERATOR, ROOT);
            lines.push(format!("\\text{{where }} {} = 0", polynomial.written(&LATEX)));
            remark = "A point that is written with $b$ is rational, and is the same for each root $b$ of its polynomial.\n";
        }
    }
    Ok(if lines.is_empty() {
        String::new()
    } else {
        format!("{sentence}\n{}{remark}", display(&lines))
    })
}

/// The generator of a point's field. The letter a belongs to the field of the endomorphisms.
const ROOT: &str = "b";

/// On a hyperelliptic curve it gets capitals, since x and y are the user's affine coordinates.
fn form(subject: &Subject, text: &str) -> Result<Terms, Error> {
    let form = Terms::read(text, subject.coordinates)?.renamed(GENERATOR, ROOT);
    Ok(match subject.model {
        Model::Hyperelliptic { .. } => form.renamed("x", "X").renamed("y", "Y").renamed("z", "Z"),
        Model::Canonical(_) => form,
    })
}

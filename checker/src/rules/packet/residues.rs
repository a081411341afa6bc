//! The residue classes that the first digit leaves: the second digit excludes those that are not explained.

use super::chart::ExplainedClasses;
use super::elimination::Candidates;
use super::first_digit::Equations;
use super::second_digit::{Solution, second_digit_excludes};
use super::system::{Roots, System, without_roots_of};
use crate::algebra::linear::{Subspace, Vector, combine};
use crate::algebra::residues::{Polynomial, Residues};
use crate::algebra::ring::Ring;
use crate::algebra::univariate::{Polynomials, Quotient, padded};
use crate::limits::{self, Admit};
use crate::rejection::{Checked, Needed, Rule, each, require};

/// Rule `residues`: each root of r is explained, or (4) fails there for every solution of (3). Then
/// each class of the chart with a finite x that holds a point of the packet is explained.
pub fn residues(
    equations: &Equations,
    candidates: &Candidates,
    explained: &ExplainedClasses,
    listed_classes: &[Vec<u32>],
) -> Checked<()> {
    const MALFORMED: &str = "the classes must be reduced, and ascend strictly";
    let fp = equations.fp();
    let reduced = listed_classes.iter().flatten().all(|&c| u64::from(c) < fp.p());
    let ascending = listed_classes.is_sorted_by(|a, b| (a.len(), a) < (b.len(), b));
    require!(reduced, Format, "{MALFORMED}");
    require!(ascending, Format, "{MALFORMED}");

    // The listed polynomials m, one by one.
    let excluded = each("classes", listed_classes, |_, lower_coefficients| {
        let mut class: Polynomial = lower_coefficients.iter().map(|&c| c.into()).collect();
        class.push(1);
        exclude_class(equations, &class)?;
        Ok(class)
    })?;

    // The other roots of r that no orbit explains, all at once.
    let mut rest = Polynomials(fp).monic(candidates.polynomial());
    for polynomial in explained.polynomials().iter().chain(&excluded) {
        rest = without_roots_of(fp, rest, polynomial);
    }
    if rest.len() > 1 {
        exclude_rest(equations, candidates, &rest)?;
    }
    Ok(())
}

/// Shows that no point of the packet lies above a root of a monic irreducible polynomial m. The d of
/// such a point would lie in the field F_p[x]/(m), so it is enough to try the solutions of (3) there.
pub fn exclude_class(equations: &Equations, class: &[u64]) -> Checked<()> {
    let fp = equations.fp();
    limits::CLASS_DEGREE.admit(class.len() - 1)?;
    let irreducible = Quotient::new(fp, class).count_factors() == Some(1);
    require!(irreducible, Residues, "the polynomial is not irreducible");
    let branch = Residues::modulo(fp.p()).polynomial(equations.frobenius().branch());
    let divides_branch = Polynomials(fp).rem(branch, class).is_empty();
    require!(!divides_branch, Residues, "the polynomial divides F");

    let roots = Roots::of(fp, class);
    let first_digit = equations.first_digit().at(&roots);
    for d in solutions_in_field(&roots, &first_digit) {
        let solution = Solution { power_of_root: 1, d };
        require!(
            second_digit_excludes(equations, &roots, &first_digit, solution),
            Residues,
            "a root of the polynomial may hold a point of the packet"
        );
    }
    Ok(())
}

/// All the d in the field F_p[x]/(m) that solve (3).
///
/// The left side u·d^p − v·d + c·t is F_p-linear in the pair of d and a scalar t. The solutions are the
/// vectors of its kernel with t = 1.
fn solutions_in_field(roots: &Roots, system: &System) -> Vec<Polynomial> {
    let fp = roots.fp;
    let p = fp.p();
    let ring = &roots.ring;
    let degree = roots.degree();

    // A vector holds the coefficients of d, and then t. Its image holds those of each row in turn.
    let mut unit_vectors = Vec::new();
    for position in 0..=degree {
        let mut vector: Vector = vec![0; degree + 1];
        vector[position] = 1;
        unit_vectors.push(vector);
    }
    let mut images = Vec::new();
    for vector in &unit_vectors[..degree] {
        let d = ring.element(vector);
        let d_to_p = ring.pow(&d, p);
        let mut image = Vec::new();
        for row in &system.rows {
            let value = ring.subtract(ring.mul(&row.u, &d_to_p), &ring.mul(&row.v, &d));
            image.extend(padded(&value, degree));
        }
        images.push(image);
    }
    let mut image_of_t = Vec::new();
    for row in &system.rows {
        image_of_t.extend(padded(&row.c, degree));
    }
    images.push(image_of_t);
    let zero_space = Subspace::span(fp, []);
    let kernel = Subspace::span(fp, unit_vectors).preimage(&images, &zero_space);

    // As u ≠ 0, at most p vectors of the kernel have t = 0. So it is at most a plane, and the two digits
    // of a number in base p run through the coordinates of its non-zero vectors.
    let mut solutions = Vec::new();
    for number in 1..p.pow(kernel.dimension() as u32) {
        let vector = combine(fp, &[number % p, number / p], kernel.basis());
        let t = vector[degree];
        if t == 1 {
            solutions.push(ring.element(&vector[..degree]));
        }
    }
    solutions
}

/// Shows that no point of the packet lies above a root of what is left of r. There (3) gives d^p, which
/// is the d of the conjugate point. So the conjugate is tested, and no p-th root is needed.
fn exclude_rest(equations: &Equations, candidates: &Candidates, rest: &[u64]) -> Checked<()> {
    const UNLISTED: &str = "a root of r is repeated or degenerate, and is not among the classes";
    let fp = equations.fp();
    let polynomials = Polynomials(fp);
    let d_to_p = candidates.d_to_p();
    let inverse =
        polynomials.inverse_modulo(&d_to_p.denominator, rest).needed(Rule::Residues, UNLISTED)?;
    require!(polynomials.is_square_free(rest), Residues, "{UNLISTED}");

    let roots = Roots::of(fp, rest);
    let first_digit = equations.first_digit().at(&roots);
    let conjugate = Solution {
        power_of_root: fp.p(),
        d: roots.ring.mul(&roots.ring.element(&d_to_p.numerator), &inverse),
    };
    require!(
        second_digit_excludes(equations, &roots, &first_digit, conjugate),
        Residues,
        "a root of r may hold a further point of the packet"
    );
    Ok(())
}

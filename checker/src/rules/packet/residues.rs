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

/// Rule `residues`: each root of r is explained, or (4) fails there for each d that a point could have.
///
/// Here r is the polynomial that `elimination` leaves, whose roots include the residue of x at each point of
/// the packet, and x is the chart's coordinate. The roots of F, which Weierstrass points explain, are already
/// out of it. So every residue class that holds a point of the packet is explained, apart from the two that the
/// chart puts at infinity.
pub fn residues(
    equations: &Equations,
    candidates: &Candidates,
    explained: &ExplainedClasses,
    listed_polynomials: &[Vec<u32>],
) -> Checked<()> {
    const MALFORMED: &str = "the classes must be reduced, and ascend strictly";
    let fp = equations.fp();
    let reduced = listed_polynomials.iter().flatten().all(|&c| u64::from(c) < fp.p());
    let ascending = listed_polynomials.is_sorted_by(|a, b| (a.len(), a) < (b.len(), b));
    require!(reduced, Format, "{MALFORMED}");
    require!(ascending, Format, "{MALFORMED}");

    // The listed polynomials m, one by one.
    let excluded = each("classes", listed_polynomials, |_, lower_coefficients| {
        let mut monic: Polynomial = lower_coefficients.iter().map(|&c| c.into()).collect();
        monic.push(1);
        exclude_class(equations, &monic)?;
        Ok(monic)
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

/// Shows that no point of the packet lies above a root of a monic irreducible polynomial m.
///
/// A residue class has only one point of the packet, so the power of σ that fixes the residue of its x takes
/// the point P to P or ιP. That fixes x itself, and so d. The residue of d then lies in the field F_p[x]/(m), and
/// it is enough to try the solutions of (3) there.
pub fn exclude_class(equations: &Equations, polynomial: &[u64]) -> Checked<()> {
    let fp = equations.fp();
    limits::CLASS_DEGREE.admit(polynomial.len() - 1)?;
    let irreducible = Quotient::new(fp, polynomial).count_factors() == Some(1);
    require!(irreducible, Residues, "the polynomial is not irreducible");
    let branch = Residues::modulo(fp.p()).polynomial(equations.frobenius().branch());
    let divides_branch = Polynomials(fp).rem(branch, polynomial).is_empty();
    require!(!divides_branch, Residues, "the polynomial divides F");

    let roots = Roots::of(fp, polynomial);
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
    let zero_space = Subspace::zero(fp);
    let kernel = Subspace::span(fp, unit_vectors).preimage(&images, &zero_space);

    // Some row has u ≠ 0, since n₀ = 1 and B is invertible. So at most p vectors of the kernel have t = 0,
    // and it is at most a plane. The two digits of a number in base p run through the coordinates of its
    // non-zero vectors.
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
/// A root at which the denominator of d^p vanishes is *degenerate*, and must have been listed.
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

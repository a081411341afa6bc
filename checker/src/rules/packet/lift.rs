//! The action of a lift φ of Frobenius on differentials, in one chart: φ*ω_i = dψ_i + Σ M_ij ω_j.

use super::chart::in_chart;
use crate::algebra::residues::{Polynomial, Residues};
use crate::algebra::ring::{Fp, Ring};
use crate::algebra::univariate::{Polynomials, coefficient};
use crate::curves::{Model, good_prime};
use crate::limits;
use crate::rejection::{Checked, Locate, Needed, Rule, each, require};
use jacert_schema as schema;
use rug::Rational;

/// The curve y² = F(x), with a small good prime p > 2g.
pub struct CurveAtPrime<'a> {
    fp: Fp,
    genus: usize,
    branch: &'a [Rational],
}

impl CurveAtPrime<'_> {
    pub fn fp(&self) -> Fp {
        self.fp
    }
}

/// The conditions of rule `lift` on the prime, which both charts share.
pub fn curve_at_prime<'a>(
    model: &Model,
    branch: &'a [Rational],
    prime: u32,
) -> Checked<CurveAtPrime<'a>> {
    // No flag raises these two limits. `Residues` needs p⁵ < 2³⁰, `Long` needs p² < 2¹², and Cramer's
    // rule is quick only in a small genus.
    const TOO_LARGE: &str = "the prime or the genus is too large for a sieve";
    require!(u64::from(prime) <= limits::SIEVE_PRIME.most, Limit, "{TOO_LARGE}");
    require!(u64::from(model.genus()) <= limits::SIEVE_GENUS.most, Limit, "{TOO_LARGE}");

    require!(prime > 2 * model.genus(), Lift, "the prime must be above twice the genus");
    let fp = good_prime(model, prime).at("prime")?.fp();
    Ok(CurveAtPrime { fp, genus: model.genus() as usize, branch })
}

/// A differential ω_i = n_i dx/y with the exact part ψ_i = R_i/y^(7p−2) of its image, modulo p².
pub struct Differential {
    /// n_i.
    pub numerator: Polynomial,
    /// R_i/p if the differential is holomorphic, and otherwise R_i.
    pub primitive: Polynomial,
}

/// What equations (1) and (2) need of the action of Frobenius. It is the true action, modulo p².
pub struct Frobenius {
    fp: Fp,
    branch: Polynomial,
    holomorphic: Vec<Differential>,
    with_poles: Vec<Differential>,
    upper_block: Vec<Vec<u64>>,
    lower_block: Vec<Vec<u64>>,
}

impl Frobenius {
    pub fn fp(&self) -> Fp {
        self.fp
    }

    /// F, in the chart.
    pub fn branch(&self) -> &[u64] {
        &self.branch
    }

    /// The ω_i with i < g.
    pub fn holomorphic(&self) -> &[Differential] {
        &self.holomorphic
    }

    /// The ω_i with i ≥ g.
    pub fn with_poles(&self) -> &[Differential] {
        &self.with_poles
    }

    /// B, where pB is the upper half of the last g columns of M.
    pub fn upper_block(&self) -> &[Vec<u64>] {
        &self.upper_block
    }

    /// L, the lower half of those columns.
    pub fn lower_block(&self) -> &[Vec<u64>] {
        &self.lower_block
    }
}

/// What the proof gives for one differential, modulo p⁵.
struct Image {
    /// R_i.
    primitive: Polynomial,
    /// The M_ij.
    matrix_row: Vec<u64>,
}

/// Rule `lift`: the given R_i and M satisfy the truncated identity modulo p⁵. The error is then p⁵
/// times a form whose poles have order at most p³, and integrating that divides by p² at most (Lemma 5). So
/// they are the true ones modulo p³.
pub fn lift(curve: &CurveAtPrime, given: &schema::Chart) -> Checked<Frobenius> {
    const UNFIT_POLE: &str = "the pole must be a residue, and no root of F";
    let p = curve.fp.p();
    let genus = curve.genus;
    let residues = Residues::modulo(p.pow(5));

    // In the chart, F has the full degree, and a unit as its leading coefficient λ.
    let pole = u64::from(given.pole);
    require!(pole < p, Lift, "{UNFIT_POLE}");
    let degree = 2 * genus + 2;
    // The prime is good, so it divides no denominator.
    let branch: Polynomial =
        curve.branch.iter().map(|c| residues.fraction(c).unwrap_or(0)).collect();
    let branch = in_chart(&residues, &branch, degree, &pole);
    let leading_inverse =
        residues.inverse(coefficient(&branch, degree)).needed(Rule::Lift, UNFIT_POLE)?;

    let size = 2 * genus;
    let has_shape = given.primitives.len() == size
        && given.matrix.len() == size
        && given.matrix.iter().all(|row| row.len() == size);
    require!(has_shape, Format, "there must be {size} primitives, and as many rows and columns");

    let numerators = numerators(residues, &branch, leading_inverse, genus);
    let identity = Identity::new(residues, p, &branch, &numerators);
    let images = each("primitives", &given.primitives, |i, primitive| {
        // This bounds the poles of the identity's error, as Lemma 5 needs.
        let most_coefficients = 8 * p as usize * (genus + 1);
        require!(primitive.len() <= most_coefficients, Lift, "the primitive's degree is too large");
        let image = Image {
            primitive: reduced(residues, primitive),
            matrix_row: reduced(residues, &given.matrix[i]),
        };
        require!(identity.holds(&numerators[i], &image), Lift, "the identity is false");
        if i < genus {
            let divisible = image.primitive.iter().chain(&image.matrix_row).all(|c| c % p == 0);
            require!(divisible, Lift, "a holomorphic form's image is no multiple of {p}");
        }
        Ok(image)
    })?;

    // Keep two digits of each number. For a holomorphic form they are those after its first, zero, digit.
    let modulo_p_squared = Residues::modulo(p * p);
    let mut frobenius = Frobenius {
        fp: curve.fp,
        branch: modulo_p_squared.polynomial(&branch),
        holomorphic: Vec::new(),
        with_poles: Vec::new(),
        upper_block: Vec::new(),
        lower_block: Vec::new(),
    };
    for (i, image) in images.iter().enumerate() {
        let numerator = modulo_p_squared.polynomial(&numerators[i]);
        let last_columns = &image.matrix_row[genus..];
        if i < genus {
            let primitive = divided(modulo_p_squared, &image.primitive, p);
            frobenius.holomorphic.push(Differential { numerator, primitive });
            frobenius.upper_block.push(divided(modulo_p_squared, last_columns, p));
        } else {
            let primitive = divided(modulo_p_squared, &image.primitive, 1);
            frobenius.with_poles.push(Differential { numerator, primitive });
            frobenius.lower_block.push(divided(modulo_p_squared, last_columns, 1));
        }
    }
    Ok(frobenius)
}

fn reduced(residues: Residues, numbers: &[u32]) -> Vec<u64> {
    numbers.iter().map(|&number| residues.reduce(number.into())).collect()
}

/// The residues of the quotients of some multiples of the divisor.
fn divided(residues: Residues, multiples: &[u64], divisor: u64) -> Vec<u64> {
    multiples.iter().map(|multiple| residues.reduce(multiple / divisor)).collect()
}

/// The n_j: the powers of x below g, and then the polynomial parts of x^k·√(F/λ) for k < g.
fn numerators(
    residues: Residues,
    branch: &[u64],
    leading_inverse: u64,
    genus: usize,
) -> Vec<Polynomial> {
    // √(F/λ) = x^(g+1)·(root[0] + root[1]/x + …). In its square, each new term appears twice beside
    // root[0] = 1, with products of the earlier ones.
    let mut root = vec![1];
    for term in branch.iter().rev().skip(1) {
        let mut twice_next = residues.mul(term, &leading_inverse);
        let earlier = &root[1..];
        for (low, high) in earlier.iter().zip(earlier.iter().rev()) {
            residues.add_product(&mut twice_next, &residues.neg(low), high);
        }
        root.push(residues.mul(&twice_next, &residues.half()));
    }

    let mut numerators = Vec::new();
    for exponent in 0..genus {
        numerators.push(times_power_of_x(&[1], exponent));
    }
    for k in 0..genus {
        let degree = genus + 1 + k;
        numerators.push(root[..=degree].iter().rev().copied().collect());
    }
    numerators
}

/// The identity φ*ω_i = dψ_i + Σ M_ij ω_j modulo p⁵, with the terms k ≤ 3 on the left. Multiplied by
/// y^(7p)/dx, it is one of polynomials:
///
/// n_i(x^p)·p·x^(p−1)·Σ β_k·D^k·F^(p(3−k)) = F·R_i′ + (2 − 7p)/2·F′·R_i + F^((7p−1)/2)·Σ M_ij n_j.
struct Identity<'a> {
    polynomials: Polynomials<Residues>,
    p: u64,
    branch: &'a Polynomial,
    numerators: &'a [Polynomial],
    /// The factor of n_i(x^p).
    pullback_factor: Polynomial,
    /// The factor of R_i.
    primitive_factor: Polynomial,
    /// The factor of Σ M_ij n_j.
    matrix_factor: Polynomial,
}

impl<'a> Identity<'a> {
    fn new(
        residues: Residues,
        p: u64,
        branch: &'a Polynomial,
        numerators: &'a [Polynomial],
    ) -> Self {
        let polynomials = Polynomials(residues);
        let branch_to_p = polynomials.pow(branch, p);
        // D = F(x^p) − F^p.
        let difference = polynomials.add(at_x_to_the(p, branch), &polynomials.neg(&branch_to_p));

        let mut series = Vec::new();
        // β_k, the coefficient of t^k in (1 + t)^(−1/2). Its denominator is a power of 2.
        let binomials = [(1, 1), (-1, 2), (3, 8), (-5, 16)].map(Rational::from);
        for (k, binomial) in (0..).zip(binomials) {
            let scalar = residues.fraction(&(binomial * p)).unwrap_or(0);
            let powers = polynomials
                .mul(&polynomials.pow(&difference, k), &polynomials.pow(&branch_to_p, 3 - k));
            series = polynomials.add(series, &polynomials.scale(&powers, &scalar));
        }

        let exponent_of_branch =
            residues.mul(&residues.integer(2 - 7 * p as i64), &residues.half());
        Self {
            polynomials,
            p,
            branch,
            numerators,
            pullback_factor: times_power_of_x(&series, p as usize - 1),
            primitive_factor: polynomials
                .scale(&polynomials.derivative(branch), &exponent_of_branch),
            matrix_factor: polynomials.pow(branch, (7 * p - 1) / 2),
        }
    }

    /// Whether the differential with this numerator has this image.
    fn holds(&self, numerator: &[u64], image: &Image) -> bool {
        let polynomials = &self.polynomials;
        let left = polynomials.mul(&at_x_to_the(self.p, numerator), &self.pullback_factor);

        let mut combination = Vec::new();
        for (&entry, numerator) in image.matrix_row.iter().zip(self.numerators) {
            polynomials.add_product(&mut combination, &vec![entry], numerator);
        }
        let mut right = polynomials.mul(&combination, &self.matrix_factor);
        polynomials.add_product(&mut right, self.branch, &polynomials.derivative(&image.primitive));
        polynomials.add_product(&mut right, &self.primitive_factor, &image.primitive);
        left == right
    }
}

/// A non-zero polynomial, with a power of x in the place of x.
fn at_x_to_the(exponent: u64, polynomial: &[u64]) -> Polynomial {
    let exponent = exponent as usize;
    let degree = polynomial.len() - 1;
    let mut result = vec![0; exponent * degree + 1];
    for (power, &term) in polynomial.iter().enumerate() {
        result[exponent * power] = term;
    }
    result
}

fn times_power_of_x(polynomial: &[u64], exponent: usize) -> Polynomial {
    let mut result = vec![0; exponent];
    result.extend(polynomial);
    result
}

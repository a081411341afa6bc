//! The number of points of a canonical curve over F_q, with about q steps: "Counting points" in
//! `docs/rules.md`.
//!
//! One coordinate runs through the field. Each later one runs only through the roots of a polynomial that
//! vanishes at all solutions. In genus 5 this is done on a plane curve that the three quadrics define.

use crate::algebra::finite_field::Fq;
use crate::algebra::form::Form;
use crate::algebra::ring::{Fp, Ring, determinant};
use crate::algebra::univariate::{Poly, Polynomials, Quotient};
use crate::work::spend;

/// A polynomial over F_q in several variables, by all its coefficients. The exponents are the digits of the
/// position in the base `BASE`, and the first variable has the highest digit.
type Table = Vec<u32>;

/// A polynomial over F_q in one variable.
type Univariate = Vec<u32>;

/// This is above every exponent: no form here has a degree above 5.
const BASE: usize = 6;

/// #C(F_q), for the equations modulo p of a smooth canonical curve.
pub fn count(fp: Fp, fq: &Fq, equations: &[Form<u64>]) -> u64 {
    let count = if equations.len() < 3 {
        let points = SumOverZeros { fq, equations: equations.len() };
        points.projective(equations, equations.len() + 2)
    } else {
        count_by_singular_quadrics(fp, fq, equations)
    };
    count.unsigned_abs()
}

/// Three quadrics in P⁴ have q + 1 + Σ χ(Δ) common points. The sum is over the singular quadrics of their net,
/// which form a plane quintic, and Δ is the first principal 4 × 4 minor that is not zero.
fn count_by_singular_quadrics(fp: Fp, fq: &Fq, quadrics: &[Form<u64>]) -> i64 {
    let all = [0, 1, 2, 3, 4];
    let mut quintic_and_minors = vec![minor_of_net(fp, quadrics, &all)];
    for omitted in all {
        let mut kept = all.to_vec();
        kept.remove(omitted);
        quintic_and_minors.push(minor_of_net(fp, quadrics, &kept));
    }
    let characters = SumOverZeros { fq, equations: 1 }.projective(&quintic_and_minors, 3);
    i64::from(fq.size()) + 1 + characters
}

/// A principal minor of the matrix of a combination of three quadrics, as a form in the three coefficients.
fn minor_of_net(fp: Fp, quadrics: &[Form<u64>], kept: &[usize]) -> Form<u64> {
    // The coefficients are set to 1, t^BASE and t, so that one variable does for all three.
    let mut rows: Vec<Vec<Poly<Fp>>> = Vec::new();
    for &i in kept {
        let mut row = Vec::new();
        for &j in kept {
            let mut entry = vec![0; BASE + 1];
            for (quadric, exponent) in quadrics.iter().zip([0, BASE, 1]) {
                let second_derivative = quadric.derivative(&fp, i, 1).derivative(&fp, j, 1);
                entry[exponent] = second_derivative.evaluate(&fp, &[]);
            }
            row.push(entry);
        }
        rows.push(row);
    }
    let mut minor = Form::zero(kept.len() as u32);
    for (exponent, c) in determinant(&Polynomials(fp), &rows).into_iter().enumerate() {
        if c != 0 {
            let second = (exponent / BASE) as u32;
            let third = (exponent % BASE) as u32;
            minor.terms.insert([minor.degree - second - third, second, third, 0, 0, 0], c);
        }
    }
    minor
}

/// A sum over the common zeros of the equations, which are the first few polynomials of a list. Each zero
/// counts 1 if the list has no further ones, and otherwise the quadratic character of the first that does not
/// vanish there.
struct SumOverZeros<'a> {
    fq: &'a Fq,
    /// The number of equations.
    equations: usize,
}

impl SumOverZeros<'_> {
    /// The sum over the projective space with this many coordinates, for forms over F_p.
    fn projective(&self, forms: &[Form<u64>], coordinates: usize) -> i64 {
        let mut sum = 0;
        // Each point has a first coordinate that is not zero, which is scaled to 1.
        for first in 0..coordinates {
            let tables: Vec<Table> =
                forms.iter().map(|form| self.dehomogenise(form, first, coordinates)).collect();
            let variables = coordinates - first - 1;
            sum += if variables > 1 {
                // The forms are over F_p, so conjugate values give the same sum.
                self.fq.sum(|value| self.with_first_variable(&tables, value))
            } else {
                self.affine(&tables)
            };
        }
        sum
    }

    /// A form with the coordinate `first` set to 1, and the earlier ones to 0.
    fn dehomogenise(&self, form: &Form<u64>, first: usize, coordinates: usize) -> Table {
        let mut table = vec![0; BASE.pow((coordinates - first - 1) as u32)];
        for (monomial, &c) in &form.terms {
            if monomial[..first].iter().any(|&exponent| exponent > 0) {
                continue;
            }
            let mut position = 0;
            for &exponent in &monomial[first + 1..coordinates] {
                position = position * BASE + exponent as usize;
            }
            table[position] = self.fq.embed(c);
        }
        table
    }

    /// The sum over the zeros at which the first variable has this value.
    fn with_first_variable(&self, tables: &[Table], value: u32) -> i64 {
        let tables: Vec<Table> = tables.iter().map(|table| self.substitute(table, value)).collect();
        self.affine(&tables)
    }

    /// A polynomial with its first variable set to a value, by Horner's rule.
    fn substitute(&self, table: &Table, value: u32) -> Table {
        spend(30 + 2 * table.len());
        let mut result = vec![0; table.len() / BASE];
        for coefficient in table.chunks(result.len()).rev() {
            for (entry, c) in result.iter_mut().zip(coefficient) {
                *entry = self.fq.add(self.fq.mul(entry, &value), c);
            }
        }
        result
    }

    /// The sum over an affine space of at most two variables.
    fn affine(&self, tables: &[Table]) -> i64 {
        let (equations, further) = tables.split_at(self.equations);
        if tables[0].len() == 1 {
            return self.at_point(equations, further);
        }
        let ring = Polynomials(self.fq);
        let eliminant = eliminant(ring, equations);
        if eliminant.is_empty() {
            return (0..self.fq.size()).map(|value| self.with_first_variable(tables, value)).sum();
        }
        let split = part_with_roots(ring, eliminant);
        if tables[0].len() == BASE && further.is_empty() {
            // Each root is a zero and counts 1, so there is no need to find them.
            return split.len() as i64 - 1;
        }
        let values = roots(ring, ring.monic(&split), 0);
        values.into_iter().map(|value| self.with_first_variable(tables, value)).sum()
    }

    /// What one point counts. No variable is left, so each table is one value.
    fn at_point(&self, equations: &[Table], further: &[Table]) -> i64 {
        if equations.iter().any(|value| value[0] != 0) {
            return 0;
        }
        if further.is_empty() {
            return 1;
        }
        match further.iter().find(|value| value[0] != 0) {
            Some(value) => self.fq.square_roots(value[0]) - 1,
            None => 0,
        }
    }
}

/// A polynomial in the first of one or two variables that vanishes at all common zeros. It may be zero.
fn eliminant(ring: Polynomials<&Fq>, equations: &[Table]) -> Univariate {
    let has_one_variable = equations[0].len() == BASE;
    if has_one_variable {
        let mut gcd = Vec::new();
        for equation in equations {
            gcd = ring.gcd(gcd, ring.trim(equation.clone()));
        }
        return gcd;
    }
    match equations {
        [f, g] => resultant(ring, f, g),
        _ => Vec::new(),
    }
}

/// Sylvester's resultant in the second of two variables. It is zero unless one polynomial has that variable.
fn resultant(ring: Polynomials<&Fq>, f: &Table, g: &Table) -> Univariate {
    let f = by_second_variable(ring, f);
    let g = by_second_variable(ring, g);
    if f.is_empty() || g.is_empty() {
        return Vec::new();
    }
    let size = (f.len() - 1) + (g.len() - 1);
    if size == 0 {
        return Vec::new();
    }
    // Each polynomial has as many rows as the degree of the other.
    let mut rows: Vec<Vec<Univariate>> = Vec::with_capacity(size);
    for polynomial in [&f, &g] {
        for shift in 0..size + 1 - polynomial.len() {
            let mut row = vec![Vec::new(); size];
            row[shift..shift + polynomial.len()].clone_from_slice(polynomial);
            rows.push(row);
        }
    }
    determinant(&ring, &rows)
}

/// A polynomial in two variables, as one in the second whose coefficients are polynomials in the first.
fn by_second_variable(ring: Polynomials<&Fq>, table: &Table) -> Vec<Univariate> {
    let mut coefficients = Vec::with_capacity(BASE);
    for exponent in 0..BASE {
        coefficients.push(ring.trim(table.iter().skip(exponent).step_by(BASE).copied().collect()));
    }
    Polynomials(ring).trim(coefficients)
}

/// The gcd of f ≠ 0 with t^q − t. It has each root of f in F_q once, and no other factor.
fn part_with_roots(ring: Polynomials<&Fq>, f: Univariate) -> Univariate {
    let t = vec![0, 1];
    let t_to_q = Quotient::new(ring.0, &f).pow(&t, ring.0.size().into());
    ring.gcd(ring.add(t_to_q, &ring.neg(&t)), f)
}

/// The roots of a monic divisor f of t^q − t. They are split by whether the root plus `shift` is a non-zero
/// square, and each part is then split by the next shift. Some shift separates any two roots.
fn roots(ring: Polynomials<&Fq>, f: Univariate, shift: u32) -> Vec<u32> {
    match f[..] {
        [_] => return Vec::new(),
        [constant, _] => return vec![ring.0.neg(&constant)],
        _ => {}
    }
    // By Euler's criterion, (t + shift)^((q − 1)/2) is 1 just at the non-zero squares.
    let character = Quotient::new(ring.0, &f).pow(&vec![shift, 1], (ring.0.size() / 2).into());
    let squares = ring.monic(&ring.gcd(ring.add(character, &ring.integer(-1)), f.clone()));
    let others = ring.quotient(f, &squares);
    [roots(ring, others, shift + 1), roots(ring, squares, shift + 1)].concat()
}

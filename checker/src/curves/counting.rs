//! The number of points of a canonical curve over F_q, with about q steps: `group-order` in `docs/rules.md`.

use crate::algebra::finite_field::Fq;
use crate::algebra::form::Form;
use crate::algebra::ring::{Fp, Ring, determinant};
use crate::algebra::univariate::{Poly, Polynomials, Quotient, coefficient};
use crate::work::spend;

/// A polynomial in several variables. The exponents are the digits of the position, in the base `BASE`,
/// and the first variable has the highest digit.
type Table = Vec<u32>;
const BASE: usize = 6;

pub fn count(fp: Fp, fq: &Fq, equations: &[Form<u64>]) -> u64 {
    if equations.len() < 3 {
        return Sum { fq, equations: equations.len() }
            .projective(equations, equations.len() + 2)
            .unsigned_abs();
    }
    // The matrix of the net of quadrics, with its coordinates as 1, t^BASE and t.
    let entry = |i: usize, j: usize| {
        let second =
            |f: &Form<u64>| f.derivative(&fp, i, 1).derivative(&fp, j, 1).evaluate(&fp, &[]);
        vec![second(&equations[0]), second(&equations[2]), 0, 0, 0, 0, second(&equations[1])]
    };
    let minor = |omitted: usize| {
        let kept = || (0..5).filter(|&i| i != omitted);
        let rows: Vec<Vec<Poly<Fp>>> =
            kept().map(|i| kept().map(|j| entry(i, j)).collect()).collect();
        let (degree, base) = (rows.len() as u32, BASE as u32);
        let terms = (0..).zip(determinant(&Polynomials(fp), &rows)).filter(|&(_, c)| c != 0);
        Form {
            degree,
            terms: terms
                .map(|(e, c)| ([degree - e / base - e % base, e / base, e % base, 0, 0, 0], c))
                .collect(),
        }
    };
    (i64::from(fq.size())
        + 1
        + Sum { fq, equations: 1 }.projective(&[5, 0, 1, 2, 3, 4].map(minor), 3))
    .unsigned_abs()
}

/// A sum over the common zeros of the first few polynomials of a list. Each zero counts 1 if there are no
/// further ones, and otherwise the quadratic character of the first that does not vanish.
struct Sum<'a> {
    fq: &'a Fq,
    equations: usize,
}

impl Sum<'_> {
    fn projective(&self, forms: &[Form<u64>], coordinates: usize) -> i64 {
        // The points whose first non-zero coordinate is this one, and is 1.
        let chart = |first: usize| {
            let table = |f: &Form<u64>| {
                let mut table = vec![0; BASE.pow((coordinates - first - 1) as u32)];
                for (m, &c) in f.terms.iter().filter(|(m, _)| m[..first].iter().all(|&e| e == 0)) {
                    table
                        [m[first + 1..coordinates].iter().fold(0, |i, &e| i * BASE + e as usize)] =
                        self.fq.embed(c);
                }
                table
            };
            let tables: Vec<Table> = forms.iter().map(table).collect();
            if tables[0].len() > BASE {
                self.fq.sum(|t| self.at(&tables, t))
            } else {
                self.affine(&tables)
            }
        };
        (0..coordinates).map(chart).sum()
    }

    /// The sum with the first variable set to t.
    fn at(&self, tables: &[Table], t: u32) -> i64 {
        let horner = |table: &Table| {
            spend(30 + 2 * table.len());
            let mut value = vec![0; table.len() / BASE];
            for row in table.chunks(value.len()).rev() {
                value
                    .iter_mut()
                    .zip(row)
                    .for_each(|(v, c)| *v = self.fq.add(self.fq.mul(v, &t), c));
            }
            value
        };
        self.affine(&tables.iter().map(horner).collect::<Vec<Table>>())
    }

    /// The sum over at most two variables.
    fn affine(&self, tables: &[Table]) -> i64 {
        let (ring, (equations, further)) = (Polynomials(self.fq), tables.split_at(self.equations));
        let eliminant = match (tables[0].len(), equations) {
            (1, _) if equations.iter().any(|f| f[0] != 0) => return 0,
            (1, _) if further.is_empty() => return 1,
            (1, _) => {
                return further
                    .iter()
                    .find(|f| f[0] != 0)
                    .map_or(0, |f| self.fq.square_roots(f[0]) - 1);
            }
            (BASE, _) => {
                equations.iter().fold(Vec::new(), |d, f| ring.gcd(d, ring.trim(f.clone())))
            }
            (_, [f, g]) => resultant(ring, [f, g]),
            _ => Vec::new(),
        };
        if eliminant.is_empty() {
            return (0..self.fq.size()).map(|t| self.at(tables, t)).sum();
        }
        let t = vec![0, 1];
        let split = ring
            .gcd(ring.add(power(ring, &t, self.fq.size(), &eliminant), &ring.neg(&t)), eliminant);
        if tables[0].len() == BASE && further.is_empty() {
            return split.len() as i64 - 1;
        }
        roots(ring, ring.monic(&split), 0).into_iter().map(|t| self.at(tables, t)).sum()
    }
}

/// Sylvester's resultant in the second of two variables. It is zero unless one polynomial has that variable.
fn resultant(ring: Polynomials<&Fq>, pair: [&Table; 2]) -> Vec<u32> {
    let by_second = |f: &Table| {
        (0..BASE).map(|e| ring.trim(f.iter().skip(e).step_by(BASE).copied().collect())).collect()
    };
    let [f, g] = pair.map(|f| Polynomials(ring).trim(by_second(f)));
    if f.is_empty() || g.is_empty() || f.len() + g.len() == 2 {
        return Vec::new();
    }
    let row = |f: &[Vec<u32>], shift: usize, size: usize| {
        (0..size).map(|j| coefficient(f, j.wrapping_sub(shift))).collect()
    };
    let size = f.len() + g.len() - 2;
    let rows: Vec<Vec<Vec<u32>>> = (1..g.len())
        .map(|i| row(&f, i - 1, size))
        .chain((1..f.len()).map(|i| row(&g, i - 1, size)))
        .collect();
    determinant(&ring, &rows)
}

/// aⁿ modulo f ≠ 0.
fn power(ring: Polynomials<&Fq>, a: &Vec<u32>, n: u32, f: &[u32]) -> Vec<u32> {
    Quotient::new(ring.0, f).pow(a, n.into())
}

/// The roots of a monic divisor of t^q − t, of which the elements before c tell none apart.
fn roots(ring: Polynomials<&Fq>, f: Vec<u32>, c: u32) -> Vec<u32> {
    if f.len() <= 2 {
        return f[..f.len() - 1].iter().map(|c| ring.0.neg(c)).collect();
    }
    let squares = ring.monic(&ring.gcd(
        ring.add(power(ring, &vec![c, 1], ring.0.size() / 2, &f), &ring.integer(-1)),
        f.clone(),
    ));
    [roots(ring, ring.quotient(f, &squares), c + 1), roots(ring, squares, c + 1)].concat()
}

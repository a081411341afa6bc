//! J(F_p) as the class group of the ring A of functions with poles at one point O alone.
//!
//! Functions are Laurent series at O. Each class holds one ideal of least degree, at most g, and that is
//! stored by its functions with a pole of order at most N = 3g + 1. Ordered by their poles, the first
//! function of an ideal gives the reduction step.

use super::triangle::{Triangle, accumulate, dot};
use crate::algebra::group::Group;
use crate::algebra::ring::Ring;
use crate::algebra::series::Series;
use crate::algebra::word::Zn;
use std::cell::OnceCell;

/// The largest genus, and for it the dimensions for poles up to N and up to 2N, and the terms in use.
const GENUS: usize = 5;
const DIMENSION: usize = 2 * GENUS + 2;
const DOUBLE: usize = 5 * GENUS + 3;
const TERMS: usize = 6 * GENUS + 3;

/// t^−pole times a power series.
#[derive(Clone, Debug)]
pub struct Function {
    pub pole: usize,
    pub series: Vec<u64>,
}

/// A monic function, to the 2N + 1 terms that the group law needs.
#[derive(Clone, Copy)]
struct Short {
    pole: usize,
    series: [u32; TERMS],
}

impl From<&Function> for Short {
    fn from(f: &Function) -> Self {
        Self {
            pole: f.pole,
            series: std::array::from_fn(|i| *f.series.get(i).unwrap_or(&0) as u32),
        }
    }
}

/// The reduced echelon basis of the linear forms that vanish on an ideal, and then rows of zeros.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Ideal([[u32; DIMENSION]; GENUS]);

impl Ideal {
    fn conditions(&self) -> impl Iterator<Item = [u64; DIMENSION]> {
        self.0.iter().take_while(|row| **row != [0; DIMENSION]).map(|row| row.map(u64::from))
    }

    pub fn degree(&self) -> usize {
        self.conditions().count()
    }
}

/// A test of the products of a series with the basis up to N, as one linear form in the series for each.
type Test = [[u32; TERMS]; DIMENSION];

pub struct Ideals {
    fp: Zn,
    genus: usize,
    /// Monic functions with each possible pole up to 2N. None has a term at the pole of another.
    basis: Vec<Function>,
    short: Vec<Short>,
    /// Linear forms in the terms of order −(N + 2g) to g, which vanish on A and detect all else.
    forms: Vec<Vec<u64>>,
    /// Those as tests, by the pole of the series.
    tests: Vec<OnceCell<Vec<Test>>>,
}

/// The positions of a list from both ends in turn. Neighbours in an echelon basis add little.
pub fn from_both_ends(length: usize) -> impl Iterator<Item = usize> {
    (0..length).map(move |i| if i % 2 == 0 { i / 2 } else { length - 1 - i / 2 })
}

impl Ideals {
    /// From monic functions with all poles up to 2g + 1, in order. They must have at least 2N + 1 terms.
    pub fn new(fp: Zn, genus: usize, mut basis: Vec<Function>) -> Option<Self> {
        let n = 3 * genus + 1;
        let series = Series::new(&fp, basis.first()?.series.len());
        for pole in 2 * genus + 2..=2 * n {
            let factor = |a: &Function| {
                Some(basis.iter().find(|b| a.pole > 0 && a.pole + b.pole == pole)?.series.clone())
            };
            let product =
                basis.iter().find_map(|a| Some(series.product(&a.series, &factor(a)?)))?;
            basis.push(Function { pole, series: product });
        }
        for i in 0..basis.len() {
            let (lower, rest) = basis.split_at_mut(i);
            for b in lower.iter() {
                let tail = &mut rest[0].series[rest[0].pole - b.pole..];
                fp.add_multiple(tail, &fp.neg(&tail[0]), &b.series);
            }
        }
        let top = n + 2 * genus;
        let form = |position: usize| {
            let mut form = vec![0; top + genus + 1];
            form[position] = 1;
            for b in basis.iter().filter(|b| b.pole <= top && top - b.pole < position) {
                form[top - b.pole] = fp.neg(&b.series[position - (top - b.pole)]);
            }
            form
        };
        let forms = (0..=top + genus)
            .filter(|position| basis.iter().all(|b| b.pole + position != top))
            .map(form)
            .collect();
        let (short, tests) =
            (basis.iter().map(Short::from).collect(), vec![OnceCell::new(); 2 * genus + 1]);
        (basis.len() == 2 * n + 1 - genus).then_some(Self { fp, genus, basis, short, forms, tests })
    }

    /// N.
    pub fn bound(&self) -> usize {
        3 * self.genus + 1
    }

    /// The dimension of the functions with a pole of order at most N.
    fn dimension(&self) -> usize {
        2 * self.genus + 2
    }

    fn conditions<'a>(&self, ideals: impl IntoIterator<Item = &'a Ideal>) -> Triangle<DIMENSION> {
        let mut conditions = Triangle::new(self.fp, self.dimension());
        ideals.into_iter().flat_map(Ideal::conditions).for_each(|row| conditions.insert(row));
        conditions
    }

    /// The function with these coordinates, of which the last is 1.
    fn expand(&self, row: &[u32]) -> Short {
        let (pole, terms) = (self.short[row.len() - 1].pole, 2 * self.bound() + 1);
        let mut sums = [0; TERMS];
        for (&c, b) in row.iter().zip(&self.short).filter(|(c, _)| **c != 0) {
            accumulate(&mut sums[pole - b.pole..terms], c, &b.series);
        }
        let mut series = [0; TERMS];
        series.iter_mut().zip(&sums[..terms]).for_each(|(c, &sum)| *c = self.fp.reduce(sum) as u32);
        Short { pole, series }
    }

    /// The functions that meet some conditions, by ascending poles.
    fn solutions(&self, conditions: &Triangle<DIMENSION>) -> impl Iterator<Item = Short> {
        conditions.kernel().map(|(row, length)| self.expand(&row[..length]))
    }

    pub fn functions(&self, a: &Ideal, terms: usize) -> Vec<Function> {
        let function = |(row, length): ([u32; DIMENSION], usize)| {
            let (pole, mut series) = (self.basis[length - 1].pole, vec![0; terms]);
            for (&c, b) in row[..length].iter().zip(&self.basis) {
                self.fp.add_multiple(&mut series[pole - b.pole..], &c.into(), &b.series);
            }
            Function { pole, series }
        };
        self.conditions([a]).kernel().map(function).collect()
    }

    fn tests(&self, pole: usize) -> &[Test] {
        let top = self.bound() + 2 * self.genus;
        let test = |form: &Vec<u64>| {
            let mut test = [[0; TERMS]; DIMENSION];
            for (row, s) in test.iter_mut().zip(&self.basis[..self.dimension()]) {
                let form = &form[top - s.pole - pole..];
                for (k, c) in row.iter_mut().take(form.len()).enumerate() {
                    *c = self.fp.dot(form[k..].iter().zip(&s.series)) as u32;
                }
            }
            test
        };
        self.tests[pole].get_or_init(|| self.forms.iter().map(test).collect())
    }

    /// The reduced ideal in the opposite class of a module of monic sections, given by ascending poles up to
    /// 2g past the degree of its divisor D. With f the first of them, that is the s in A with s·u/f in A for
    /// all the others u.
    pub fn opposite(&self, sections: &[Function], degree: usize) -> Option<Ideal> {
        self.quotient(sections.iter().map(Short::from), degree)
    }

    /// Like `opposite`. Fewer sections may do, and if they don't there is no result.
    fn quotient(&self, mut sections: impl Iterator<Item = Short>, degree: usize) -> Option<Ideal> {
        let (fp, f) = (self.fp, sections.next()?);
        let mut conditions = Triangle::<DIMENSION>::new(fp, self.dimension());
        while conditions.rank() + degree < f.pole {
            let u = sections.next()?;
            let terms = self.bound() + u.pole - f.pole + self.genus + 1;
            // The negative of u/f, which meets the same tests.
            let (mut sums, mut ratio) = (u.series.map(u64::from), [0; TERMS]);
            for k in 0..terms {
                ratio[k] = fp.neg(&fp.reduce(sums[k])) as u32;
                accumulate(&mut sums[k..terms], ratio[k], &f.series);
            }
            for test in self.tests(u.pole - f.pole) {
                let mut row = [0; DIMENSION];
                let entries = row.iter_mut().zip(&test[..self.dimension()]);
                entries.for_each(|(entry, form)| *entry = dot(form, &ratio[..terms]));
                conditions.insert(row);
                if conditions.rank() + degree == f.pole {
                    break;
                }
            }
        }
        let mut ideal = Ideal::default();
        ideal.0.iter_mut().zip(conditions.reduced()).for_each(|(slot, row)| *slot = row);
        Some(ideal)
    }

    /// −(a + b) from the ideals' intersection. That is their product if their conditions are independent.
    fn neg_sum_if_coprime(&self, a: &Ideal, b: &Ideal) -> Option<Ideal> {
        let conditions = (a != b).then(|| self.conditions([a, b]))?;
        if conditions.rank() != a.degree() + b.degree() {
            return None;
        }
        self.quotient(self.solutions(&conditions), conditions.rank())
    }

    fn neg_sum(&self, a: &Ideal, b: &Ideal) -> Option<Ideal> {
        let (width, degree) = (self.basis.len(), a.degree() + b.degree());
        let functions = |a: &Ideal| self.solutions(&self.conditions([a])).collect::<Vec<Short>>();
        let left = functions(a);
        let right = if a == b { left.clone() } else { functions(b) };
        // The columns go by descending poles, so that each row starts at its pole.
        let mut span = Triangle::<DOUBLE>::new(self.fp, width);
        let pairs = from_both_ends(left.len()).flat_map(|i| (0..right.len()).map(move |j| (i, j)));
        for (u, v) in pairs.map(|(i, j)| (&left[i], &right[j])) {
            if span.rank() + degree == width {
                break;
            }
            let (pole, mut product, mut row) = (u.pole + v.pole, [0; TERMS], [0; DOUBLE]);
            (0..=pole).for_each(|k| accumulate(&mut product[k..=pole], u.series[k], &v.series));
            for (entry, b) in row.iter_mut().zip(self.short.iter().rev()) {
                *entry = pole.checked_sub(b.pole).map_or(0, |i| product[i]);
            }
            span.insert(row);
        }
        let function = |i: usize| {
            let mut row = *span.row(i)?;
            row[i..width].reverse();
            Some(self.expand(&row[i..width]))
        };
        self.quotient((0..width).rev().filter_map(function), degree)
    }
}

const RIEMANN_ROCH: &str = "an ideal's functions have no further common zero";

impl Group for Ideals {
    type El = Ideal;

    fn zero(&self) -> Ideal {
        Ideal::default()
    }

    fn neg(&self, a: &Ideal) -> Ideal {
        self.quotient(self.solutions(&self.conditions([a])), a.degree()).expect(RIEMANN_ROCH)
    }

    fn add(&self, a: &Ideal, b: &Ideal) -> Ideal {
        let opposite = self.neg_sum_if_coprime(a, b).or_else(|| self.neg_sum(a, b));
        self.neg(&opposite.expect(RIEMANN_ROCH))
    }
}

#[cfg(test)]
impl Ideals {
    /// Whether the intersection gave a sum, after a comparison with the product.
    pub fn compare_sums(&self, a: &Ideal, b: &Ideal) -> bool {
        let fast = self.neg_sum_if_coprime(a, b);
        assert!(fast.is_none() || fast == self.neg_sum(a, b));
        fast.is_some()
    }
}

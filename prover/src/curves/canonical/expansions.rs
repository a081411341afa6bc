//! Forms as power series at the point O, and the passage between them and ideals.

use super::ideals::{Function, Ideal, Ideals, from_both_ends};
use crate::algebra::linear::{Echelon, determinant, transpose};
use crate::algebra::ring::Ring;
use crate::algebra::series::Series;
use crate::algebra::word::Zn;
use crate::curves::Model;
use crate::curves::form::{Form, Monomial, Monomials};
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// Forms are expanded far enough for this degree.
pub const LARGEST_DEGREE: u32 = 7;

pub struct Expansions {
    model: Rc<Model>,
    fp: Zn,
    series: Series<Zn>,
    point: RefCell<Monomials<Series<Zn>>>,
    deep: OnceCell<Vec<Function>>,
}

impl Expansions {
    /// None if t is no local parameter at the affine point, which is given without its first coordinate.
    pub fn at(model: &Rc<Model>, fp: Zn, origin: &[u64]) -> Option<Self> {
        let mut values = Monomials::at(&fp, [&[1], origin].concat());
        fp.inv(&determinant(&fp, &model.derivatives(&fp, &mut values)))?;
        let terms = (LARGEST_DEGREE * model.degree) as usize + Self::function_terms(model);
        let mut coordinates: Vec<Vec<u64>> =
            origin[1..].iter().map(|&c| Series::new(&fp, 1).polys.constant(c)).collect();
        let mut point = None;
        for halvings in (0..terms.ilog2()).rev() {
            point = model
                .solve(
                    &Series::new(&fp, terms.div_ceil(1 << halvings)),
                    &vec![origin[0], 1],
                    &mut coordinates,
                )
                .ok();
        }
        Some(Self {
            model: model.clone(),
            fp,
            series: Series::new(&fp, terms),
            point: RefCell::new(point?),
            deep: OnceCell::new(),
        })
    }

    /// The degree in which an ideal is turned into forms: at least g, with room for all products.
    pub fn exchange_degree(model: &Model) -> u32 {
        (5 * model.genus + 2).div_ceil(model.degree).max(model.genus)
    }

    /// The number of terms that functions are known to.
    fn function_terms(model: &Model) -> usize {
        (6 * model.genus + 3).max(Self::exchange_degree(model) * model.degree + 1) as usize
    }

    /// A form of this degree is zero if this many terms are.
    pub fn length(&self, degree: u32) -> usize {
        (degree * self.model.degree) as usize + 1
    }

    pub fn monomial(&self, m: &Monomial, terms: usize) -> Vec<u64> {
        let mut series = self.point.borrow_mut().value(m).clone();
        series.resize(terms, 0);
        series
    }

    pub fn basis(&self, degree: u32, terms: usize) -> Vec<Vec<u64>> {
        self.model.standard_monomials(degree).iter().map(|m| self.monomial(m, terms)).collect()
    }

    pub fn form(&self, f: &Form<u64>) -> Vec<u64> {
        let mut series = vec![0; self.series.terms];
        f.terms.iter().for_each(|(m, c)| {
            self.fp.add_multiple(&mut series, c, self.point.borrow_mut().value(m))
        });
        series
    }

    /// A basis of the span of some forms, as if they were functions, by ascending poles.
    pub fn by_poles(
        &self,
        degree: u32,
        forms: impl IntoIterator<Item = Vec<u64>>,
    ) -> Vec<Function> {
        let rows =
            Echelon::span(&self.fp, self.series.terms, forms).into_sorted().into_iter().rev();
        rows.map(|(order, row)| Function {
            pole: self.length(degree) - 1 - order,
            series: row[order..].to_vec(),
        })
        .collect()
    }

    /// All forms of a degree, with all their terms.
    pub fn all(&self, degree: u32) -> Vec<Vec<u64>> {
        self.basis(degree, self.series.terms)
    }

    /// The products of a form with those of a degree.
    pub fn multiples(&self, f: &[u64], degree: u32) -> impl Iterator<Item = Vec<u64>> {
        self.all(degree).into_iter().map(move |m| self.series.product(f, &m))
    }

    /// The ring A. With G the form that vanishes most at O, its functions are the F/G that take forms
    /// which vanish enough at O to forms.
    pub fn ideals(&self) -> Option<Ideals> {
        let (fp, genus) = (self.fp, self.model.genus as usize);
        let degree = (4 * self.model.genus + 1).div_ceil(self.model.degree);
        let forms = self.by_poles(degree, self.all(degree));
        let (g, top) = (&forms[0], self.length(degree) - 1);
        let whole = |f: &Function| [&vec![0; top - f.pole], &f.series[..]].concat();
        let series = Series::new(&fp, 2 * top + 1);
        let multiples = Echelon::span(
            &fp,
            series.terms,
            forms.iter().map(|f| series.product(&whole(g), &whole(f))),
        );
        let candidates: Vec<Vec<u64>> =
            forms.iter().take_while(|f| f.pole <= g.pole + 2 * genus + 1).map(whole).collect();
        let mut conditions = Echelon::new(&fp, candidates.len());
        for v in forms[1..].iter().take_while(|v| v.pole <= 2 * genus) {
            let remainders: Vec<Vec<u64>> =
                candidates.iter().map(|f| multiples.reduce(series.product(f, &whole(v)))).collect();
            conditions
                .extend_to(candidates.len() - (genus + 2), transpose(&remainders, series.terms));
        }
        let function = |coefficients: Vec<u64>| {
            let last = coefficients.iter().rposition(|&c| c != 0)?;
            let mut sum = vec![0; self.series.terms];
            coefficients.iter().zip(&candidates).for_each(|(c, f)| fp.add_multiple(&mut sum, c, f));
            let series = Series::new(&fp, Self::function_terms(&self.model))
                .quotient(&sum[top - forms[last].pole..], &g.series)?;
            Some(Function { pole: forms[last].pole - g.pole, series })
        };
        Ideals::new(
            fp,
            genus,
            conditions.kernel().into_iter().map(function).collect::<Option<_>>()?,
        )
    }

    /// The forms of the exchange degree that vanish on an ideal's divisor.
    pub fn vanishing(&self, ideals: &Ideals, a: &Ideal) -> Echelon<Zn> {
        let degree = Self::exchange_degree(&self.model);
        let length = self.length(degree);
        let rank = self.model.standard_monomials(degree).len() - a.degree();
        // Times these, which vanish to order N, a function of the ideal is again a form.
        let deep = self.deep.get_or_init(|| {
            self.by_poles(degree, self.all(degree))
                .into_iter()
                .take_while(|f| f.pole + ideals.bound() < length)
                .collect()
        });
        let functions: Vec<Function> = ideals.functions(a, length);
        let mut span = Echelon::new(&self.fp, length);
        for u in from_both_ends(functions.len()).map(|i| &functions[i]) {
            let product = |f: &Function| {
                let terms = f.pole + u.pole + 1;
                [
                    vec![0; length - terms],
                    Series::new(&self.fp, terms).product(&u.series, &f.series),
                ]
                .concat()
            };
            span.extend_to(rank, deep.iter().map(product));
        }
        span
    }
}

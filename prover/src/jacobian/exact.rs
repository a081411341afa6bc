//! Sums of points over number fields, and the chains of forms that prove a point torsion.

use crate::algebra::addition_chain::{Sum, addition_chain};
use crate::algebra::linear::solve;
use crate::algebra::ring::Ring;
use crate::algebra::word::Zn;
use crate::control::{Controller, DENOMINATOR, Needed, Searched, Stop};
use crate::curves::Model;
use crate::curves::branch::Branch;
use crate::curves::divisor::Pair;
use crate::curves::form::{Form, IntegralForm};
use crate::curves::graded::{Graded, Section};
use crate::curves::point::{AlgebraicPoint, BasePoint};
use crate::number_field::NumberField;
use crate::number_field::multimodular::{Job, Specialisation, over_field};
use rug::Rational;
use std::rc::Rc;

const MISSING: Stop = Stop::Bug("a form of an exact result is missing");

const NO_RELATION: Stop = Stop::Unlucky("no form vanishes on a sum of divisors as it should");

/// div(form) = a sum of divisors + residual.
struct Relation<R: Ring> {
    form: Section<R>,
    residual: Option<Pair<R>>,
    /// Forms that cut out the sum.
    products: Vec<Section<R>>,
}

impl<R: Ring> Graded<R> {
    /// Each of the products times each form of the pair, to the power m.
    fn times_pair(&self, products: &[Section<R>], pair: &Pair<R>, m: u32) -> Vec<Section<R>> {
        let powers =
            pair.forms.each_ref().map(|f| (1..m).fold(f.clone(), |power, _| self.mul(&power, f)));
        products.iter().flat_map(|f| powers.each_ref().map(|g| self.mul(f, g))).collect()
    }

    /// The relation whose form has the least degree. Of several, the one that vanishes most at a base point
    /// has a residual that depends on its class alone, so heights don't grow along a chain.
    fn relation(&self, sum: &[(&Pair<R>, u32)], base: Option<&[R::El]>) -> Searched<Relation<R>> {
        let one = vec![Section { degree: 0, vector: vec![self.ring.one()] }];
        let products =
            sum.iter().fold(one, |products, (pair, m)| self.times_pair(&products, pair, *m));
        let zeros: u32 = sum.iter().map(|(pair, m)| pair.zeros * m).sum();
        let top = products
            .iter()
            .map(|f| f.degree)
            .max()
            .or_bug("a relation has no products")?
            .max(self.model.cutting_degree(zeros));
        // Once the ideal has the right codimension, it holds all forms that vanish on the sum.
        let mut ideals = (top..=2 * top + self.model.genus)
            .map(|n| (n, self.ideal(&products, n, zeros as usize)));
        let (n, ideal) =
            ideals.find(|(_, ideal)| ideal.nullity() == zeros as usize).ok_or(NO_RELATION)?;
        let functionals = ideal.kernel();
        let mut lowered = (zeros / self.model.degree..=n)
            .map(|degree| self.lower((n, &functionals), zeros, degree));
        let mut lowest =
            lowered.find(|conditions| conditions.rows.nullity() > 0).ok_or(NO_RELATION)?;
        if let Some(point) = base {
            let mut branch = Branch::new(&self.ring, &self.model, point.to_vec());
            branch.single_out(lowest.degree, &self.standard(lowest.degree), &mut lowest.rows);
        }
        let form = lowest.sections().into_iter().next().ok_or(NO_RELATION)?;
        let residual = match form.degree * self.model.degree - zeros {
            0 => None,
            _ => Some(self.pair(&self.residual(&form, &products, zeros))?),
        };
        Ok(Relation { form, residual, products })
    }

    /// The quotients of the relation's products by its form.
    fn cofactors(
        &self,
        Relation { form, residual, products }: &Relation<R>,
    ) -> Searched<Vec<Section<R>>> {
        let products = residual
            .as_ref()
            .map_or_else(|| products.clone(), |pair| self.times_pair(products, pair, 1));
        let mut cofactors = Vec::new();
        for run in products.chunk_by(|a, b| a.degree == b.degree) {
            let degree = run[0].degree.checked_sub(form.degree).ok_or(NO_RELATION)?;
            let targets: Vec<Vec<R::El>> = run.iter().map(|s| s.vector.clone()).collect();
            let quotients = solve(&self.ring, &self.multiples(form, degree), &targets)
                .or_unlucky("a form does not divide the products that it should")?;
            cofactors.extend(quotients.into_iter().map(|vector| Section { degree, vector }));
        }
        Ok(cofactors)
    }

    /// Minus a sum of points, in which zero is `None`.
    fn neg_sum(
        &self,
        sum: &[(&Option<Pair<R>>, u32)],
        base: Option<&[R::El]>,
    ) -> Searched<Option<Pair<R>>> {
        let sum: Vec<(&Pair<R>, u32)> =
            sum.iter().filter_map(|(pair, m)| Some((pair.as_ref()?, *m))).collect();
        if sum.is_empty() { Ok(None) } else { Ok(self.relation(&sum, base)?.residual) }
    }
}

/// A base point that is defined over the field.
fn base_over<'a>(field: &NumberField, bases: &'a [BasePoint]) -> Option<&'a BasePoint> {
    bases.iter().find(|base| base.field.degree() == 1 || base.field == *field)
}

/// Sections, taken apart into what is the same modulo all primes and their coefficients.
fn flatten<R: Ring>(graded: &Graded<R>, sections: Vec<Section<R>>) -> (Vec<Form<()>>, Vec<R::El>) {
    let shapes = sections.iter().map(|s| graded.form(s).map(|_| ())).collect();
    (shapes, sections.into_iter().flat_map(|s| s.vector).collect())
}

/// The monomials and the coefficients of forms modulo a prime.
pub fn take_apart(forms: &[Form<u64>]) -> (Vec<Form<()>>, Vec<u64>) {
    let shapes = forms.iter().map(|f| f.map(|_| ())).collect();
    (shapes, forms.iter().flat_map(|f| &f.terms).map(|&(_, c)| c).collect())
}

/// The primitive forms with these monomials and coefficients.
pub fn assemble<T>(shapes: &[Form<T>], values: Vec<Vec<Rational>>) -> Vec<IntegralForm> {
    let mut values = values.into_iter();
    shapes
        .iter()
        .map(|shape| shape.map(|_| values.next().unwrap_or_default()).primitive())
        .collect()
}

/// One step of a chain, as the certificate has it.
pub struct Step {
    pub sum: Sum,
    pub form: IntegralForm,
    pub residual: Option<AlgebraicPoint>,
    pub cofactors: Vec<IntegralForm>,
}

struct ChainJob<'a> {
    model: &'a Rc<Model>,
    point: &'a AlgebraicPoint,
    sums: &'a [Sum],
    base: Option<&'a BasePoint>,
}

impl Job for ChainJob<'_> {
    /// For each step the degree of its residual and the number of cofactors; and the monomials.
    type Shape = (Vec<(u32, usize)>, Vec<Form<()>>);

    fn run<R: Specialisation>(&self, ring: &R) -> Searched<(Self::Shape, Vec<R::El>)> {
        let graded = Graded::new(ring, self.model).ok_or(DENOMINATOR)?;
        let base = self.base.and_then(|base| base.specialise(ring));
        let mut divisors = vec![self.point.specialise(&graded)];
        let (mut steps, mut sections) = (Vec::new(), Vec::new());
        for sum in self.sums {
            let sum: Vec<(&Pair<R>, u32)> =
                sum.iter().map(|&(i, m)| (&divisors[i as usize], m)).collect();
            let relation = graded.relation(&sum, base.as_deref())?;
            let cofactors = graded.cofactors(&relation)?;
            steps.push((relation.residual.as_ref().map_or(0, |pair| pair.zeros), cofactors.len()));
            sections.push(relation.form);
            sections.extend(cofactors);
            let Some(residual) = relation.residual else {
                let (shapes, values) = flatten(&graded, sections);
                return Ok(((steps, shapes), values));
            };
            sections.extend(residual.forms.clone());
            divisors.push(residual);
        }
        Err(Stop::Unlucky("a recognised point does not have the order of its reduction"))
    }
}

/// The proof that the order of a non-zero point divides n, if it does.
pub fn chain(
    model: &Rc<Model>,
    point: &AlgebraicPoint,
    n: u64,
    bases: &[BasePoint],
    control: &Controller,
) -> Searched<Vec<Step>> {
    let sums = addition_chain(n);
    let ((steps, shapes), values) = over_field(
        &point.field,
        &ChainJob { model, point, sums: &sums, base: base_over(&point.field, bases) },
        control,
    )?;
    let mut forms = assemble(&shapes, values).into_iter();
    let step = |(sum, (zeros, count)): (Sum, (u32, usize))| {
        let form = forms.next().ok_or(MISSING)?;
        let cofactors = forms.by_ref().take(count).collect();
        let residual = match zeros {
            0 => None,
            _ => Some(AlgebraicPoint {
                field: point.field.clone(),
                pair: [forms.next().ok_or(MISSING)?, forms.next().ok_or(MISSING)?],
                zeros,
            }),
        };
        Ok(Step { sum, form, residual, cofactors })
    };
    sums.into_iter().zip(steps).map(step).collect()
}

struct SumJob<'a> {
    model: &'a Rc<Model>,
    terms: &'a [(&'a AlgebraicPoint, u64)],
    base: Option<&'a BasePoint>,
}

impl Job for SumJob<'_> {
    type Shape = (u32, Vec<Form<()>>);

    fn run<R: Specialisation>(&self, ring: &R) -> Searched<(Self::Shape, Vec<R::El>)> {
        let graded = Graded::new(ring, self.model).ok_or(DENOMINATOR)?;
        let base = self.base.and_then(|base| base.specialise(ring));
        let add = |sum: &[(&Option<Pair<R>>, u32)]| {
            graded.neg_sum(&[(&graded.neg_sum(sum, base.as_deref())?, 1)], base.as_deref())
        };
        let mut total = None;
        for &(point, c) in self.terms {
            let mut power = Some(point.specialise(&graded));
            for bit in 0..=c.checked_ilog2().or_bug("a term of a sum is zero")? {
                if bit > 0 {
                    power = add(&[(&power, 2)])?;
                }
                if c >> bit & 1 == 1 {
                    total = match total {
                        None => power.clone(),
                        _ => add(&[(&total, 1), (&power, 1)])?,
                    };
                }
            }
        }
        let Pair { forms, zeros } = total.or_unlucky("a sum of points is zero")?;
        let (shapes, values) = flatten(&graded, forms.into());
        Ok(((zeros, shapes), values))
    }
}

/// A non-zero sum of positive multiples of points, each over Q or over one and the same field.
pub fn sum(
    model: &Rc<Model>,
    terms: &[(&AlgebraicPoint, u64)],
    bases: &[BasePoint],
) -> Searched<AlgebraicPoint> {
    if let [(point, 1)] = terms {
        return Ok((*point).clone());
    }
    let field = terms
        .iter()
        .map(|(point, _)| &point.field)
        .max_by_key(|field| field.degree())
        .or_bug("a sum has no terms")?;
    let ((zeros, shapes), values) = over_field(
        field,
        &SumJob { model, terms, base: base_over(field, bases) },
        &Controller::new(),
    )?;
    let rational = values.iter().all(|c| c[1..].iter().all(Rational::is_zero));
    let field = if rational { NumberField::rationals() } else { field.clone() };
    Ok(AlgebraicPoint {
        field,
        pair: assemble(&shapes, values).try_into().map_err(|_| MISSING)?,
        zeros,
    })
}

struct QuotientJob<'a> {
    model: &'a Rc<Model>,
    divisor: &'a AlgebraicPoint,
}

impl Job for QuotientJob<'_> {
    type Shape = Vec<Form<()>>;

    fn run<R: Specialisation>(&self, ring: &R) -> Searched<(Self::Shape, Vec<R::El>)> {
        let graded = Graded::new(ring, self.model).ok_or(DENOMINATOR)?;
        let [form, second] = self.divisor.specialise(&graded).forms;
        let products = vec![graded.mul(&second, &second)];
        Ok(flatten(&graded, graded.cofactors(&Relation { form, residual: None, products })?))
    }
}

/// The square of a divisor's second form over its first, which must divide it.
pub fn square_over_first(
    model: &Rc<Model>,
    divisor: &AlgebraicPoint,
    control: &Controller,
) -> Searched<IntegralForm> {
    let (shapes, values) = over_field(&divisor.field, &QuotientJob { model, divisor }, control)?;
    assemble(&shapes, values).pop().ok_or(MISSING)
}

/// Whether the forms have the right number of common zeros modulo a large prime. Forms that were
/// recognised wrongly have none.
pub fn is_divisor(model: &Rc<Model>, point: &AlgebraicPoint) -> bool {
    fn test<R: Specialisation>(ring: &R, model: &Rc<Model>, point: &AlgebraicPoint) -> bool {
        Graded::new(ring, model).is_some_and(|graded| graded.cuts(&point.specialise(&graded)))
    }
    let fq = Zn::large_field();
    match point.field.degree() {
        1 => test(&fq, model, point),
        _ => test(&point.field.over(&fq), model, point),
    }
}

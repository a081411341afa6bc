//! Divisors on C × C, which prove that matrices are those of endomorphisms.

use super::matrices::Matrices;
use super::tangent::base_point;
use crate::algebra::form::{Form, value};
use crate::algebra::ring::{Rationals, Ring};
use crate::algebra::univariate::{Poly, Polynomials, Q_T};
use crate::curves::jacobian::Vanishing;
use crate::curves::{GoodPrime, Model, good_prime};
use crate::limits::{self, Admit};
use crate::rejection::{Checked, Locate, Needed, Rule, each, require};
use crate::rules::number_field::{NumberField, field};
use crate::rules::point::is_multiple;
use crate::syntax::{self, Coordinate, IntegralForm};
use jacert_schema as schema;
use rug::Rational;

/// A form on C × C, and its degree in the second point.
struct Biform(IntegralForm, u32);

/// For each matrix but the identity, two forms that have passed `correspondence` and `tangent`.
pub struct Correspondences<'a> {
    pub model: &'a Model,
    field: NumberField,
    pairs: Vec<[Biform; 2]>,
}

/// The coordinates x, y, z in the order of the model.
pub fn arrange<T: Clone>(model: &Model, point: &[T; 3]) -> [T; 3] {
    [0, 1, 2].map(|i| point[usize::from(model.coordinates[i].0.as_bytes()[0] - b'x')].clone())
}

fn biform(model: &Model, field: &NumberField, text: &str) -> Checked<Biform> {
    let names = [["x1", "y1", "z1"], ["x2", "y2", "z2"]].map(|names| arrange(model, &names));
    let weights = || model.coordinates.iter().map(|&(_, weight)| weight);
    let coordinates: Vec<Coordinate> = names.into_iter().flatten().zip(weights().cycle()).collect();
    let form = syntax::form(text, &coordinates, &limits::CORRESPONDENCE_DEGREE, field.degree())?;
    let mut degrees =
        form.terms.keys().map(|m| m[3..].iter().zip(weights()).map(|(e, weight)| e * weight).sum());
    let degree: u32 = degrees.next().unwrap_or(0);
    require!(
        degree > 0 && degrees.all(|other| other == degree),
        Format,
        "a form must have one positive degree in the second point"
    );
    limits::form_degree(model.n()).admit(degree)?;
    Ok(Biform(form, degree))
}

impl<'a> Correspondences<'a> {
    pub fn new(
        model: &'a Model,
        matrices: &Matrices,
        given: &schema::Correspondences,
    ) -> Checked<Self> {
        let mut this =
            Self { model, field: field(given.field.as_ref()).at("field")?, pairs: Vec::new() };
        let (ring, degree) = (this.field.arithmetic(), this.field.degree());
        let root = syntax::fractions(&given.embedding, degree as usize).at("embedding")?;
        let embed = |a: &[Rational]| {
            let constants: Vec<Poly<Rationals>> =
                a.iter().map(|c| ring.base.trim(vec![c.clone()])).collect();
            Polynomials(ring.clone()).evaluate(&constants, &root)
        };
        require!(
            embed(matrices.field.polynomial()).is_empty(),
            BasePoint,
            "`embedding` is no root of the claim's polynomial"
        );
        let point = each("point", &given.point, |_, c| syntax::element(c, degree))?;
        let point = arrange(model, &[0, 1, 2].map(|i| point[i].clone()));
        let curve = good_prime(model, given.prime).at("prime")?;
        let reduced = point.each_ref().map(this.field.reduction(curve.fp, given.root).at("root")?);
        let base = base_point(model, &ring, point, &given.branch).at("branch")?;

        require!(
            given.divisors.len() + 1 == matrices.rank(),
            Format,
            "each matrix must have one divisor"
        );
        this.pairs = each("divisors", &given.divisors, |i, divisor| {
            let [a, b, c, d] =
                divisor.forms.each_ref().map(|text| biform(model, &this.field, text).at("forms"));
            let forms = [a?, b?, c?, d?];
            this.correspondence(&forms, &curve, given.root, &reduced).at("forms")?;
            let [a, b, ..] = forms;
            let fibre = base.fibre([&a.0, &b.0], &divisor.fibre).at("fibre")?;
            let matrix: Vec<Poly<Rationals>> =
                matrices.entries(i + 1).iter().map(|a| embed(a)).collect();
            base.tangent(&fibre, &matrix)?;
            Ok([a, b])
        })?;
        Ok(this)
    }

    /// Rule `correspondence`: the first two forms cut out a divisor of degree g, also above the base point.
    fn correspondence(
        &self,
        [a, b, c, d]: &[Biform; 4],
        curve: &GoodPrime,
        root: u32,
        point: &[u64; 3],
    ) -> Checked<()> {
        let (g, first) = (self.model.genus, &self.model.relations[0]);
        let terms = first.terms.iter().map(|(m, c)| ([0, 0, 0, m[0], m[1], m[2]], c.clone()));
        let relations = [first.clone(), Form { degree: first.degree, terms: terms.collect() }];
        let product = |a: &Biform, b: &Biform| a.0.mul(&Q_T, &b.0).rem(&Q_T, &relations);
        let proportional = is_multiple(&self.field, &product(b, c), &product(a, d));
        require!(proportional, Correspondence, "the outer and inner products are not proportional");

        let [own, rest] = [
            self.cut(curve, root, point, [a, b])?.zeros(),
            self.cut(curve, root, point, [a, c])?.zeros(),
        ];
        let degrees = own == g && own + rest == a.1 * self.model.degree;
        require!(
            degrees,
            Correspondence,
            "above the base point, the forms cut out {own} and {rest} points"
        );
        Ok(())
    }

    /// What two forms cut out at a place, above a point modulo p.
    fn cut(
        &self,
        curve: &GoodPrime,
        root: u32,
        point: &[u64; 3],
        pair: [&Biform; 2],
    ) -> Checked<Vanishing> {
        let (fp, reduction) = (curve.fp, self.field.reduction(curve.fp, root)?);
        let fibre = |Biform(f, degree): &Biform| {
            let mut sum = Form::zero(*degree);
            for (m, c) in &f.terms {
                let term = Form {
                    degree: *degree,
                    terms: [([m[3], m[4], m[5], 0, 0, 0], reduction(c))].into(),
                };
                sum.add_multiple(&fp, &value(&fp, m, point), &[0; 6], &term);
            }
            sum
        };
        curve
            .cut(&pair.map(fibre))
            .needed(Rule::Place, format_args!("a form vanishes on a fibre modulo {}", fp.p()))
    }

    /// The images of a point of C(F_p) under the identity and each correspondence, at a place.
    pub fn images(
        &self,
        curve: &GoodPrime,
        root: u32,
        point: &[u32; 3],
    ) -> Checked<Vec<Vanishing>> {
        let point = arrange(self.model, point).map(|c| curve.fp.integer(c.into()));
        let mut images =
            vec![curve.divisor_of(&point).needed(Rule::Action, "the point is not on the curve")?];
        for pair in &self.pairs {
            let fibre = self.cut(curve, root, &point, pair.each_ref())?;
            require!(
                fibre.zeros() == self.model.genus,
                Action,
                "a fibre has {} points",
                fibre.zeros()
            );
            images.push(fibre);
        }
        Ok(images)
    }
}

//! The tangent matrix of a correspondence, from its part above the base point's neighbourhood.

use crate::algebra::form::value;
use crate::algebra::ring::{Rationals, Ring, determinant};
use crate::algebra::univariate::{Poly, Polynomials, Quotient, coefficient, padded};
use crate::curves::Model;
use crate::curves::sections::monomials;
use crate::rejection::{Checked, require};
use crate::syntax::{self, IntegralForm};
use jacert_schema as schema;
use std::collections::BTreeMap;

type L = Quotient<Rationals>;
type S = Quotient<L>;
type Number = Poly<Rationals>;

/// A point of the curve over S[t]/(μ), and the differentials' values there.
pub struct Point {
    ring: Quotient<S>,
    coordinates: [Poly<S>; 3],
    differentials: Vec<Poly<S>>,
}

/// The point with parameter t near a base point. None unless F = 0 and F_w·I = 1.
fn point(
    model: &Model,
    ring: Quotient<S>,
    base: &[Number; 3],
    [w, inverse]: [Poly<S>; 2],
) -> Option<Point> {
    let (polys, series) = (&ring.base, &ring.base.0.base);
    let constant = |c: &Number| polys.trim(vec![series.trim(vec![c.clone()])]);
    let mut coordinates = [constant(&base[0]), constant(&base[1]), w];
    let moving = usize::from(!base[0].is_empty());
    coordinates[moving] = ring.add(ring.generator(), &coordinates[moving]);
    // The equation as a polynomial in w.
    let (outer, mut equation) = (Polynomials(ring.clone()), vec![Vec::new(); 5]);
    for (m, c) in &model.equations[0].terms {
        ring.add_product(
            &mut equation[m[2] as usize],
            &constant(&vec![c.clone()]),
            &value(&ring, m, &coordinates[..2]),
        );
    }
    let [zero, slope] = [equation.clone(), outer.derivative(&equation)]
        .map(|f| outer.evaluate(&f, &coordinates[2]));
    (zero.is_empty() && ring.mul(&slope, &inverse) == ring.integer(1)).then_some(())?;
    let numerators = monomials(&model.coordinates, model.canonical_degree());
    let differentials =
        numerators.iter().map(|m| ring.mul(&value(&ring, m, &coordinates), &inverse)).collect();
    Some(Point { ring, coordinates, differentials })
}

/// Reads an element of S.
fn series(ring: &S, given: &schema::Series) -> Checked<Poly<L>> {
    let (terms, degree) = (ring.modulus().len() - 1, ring.base.0.modulus().len() - 1);
    require!(given.len() == terms, Format, "a series must have {terms} terms");
    Ok(ring.base.trim(given.iter().map(|c| syntax::fractions(c, degree)).collect::<Checked<_>>()?))
}

/// The point P₀, which has passed the rule `base-point`, and the curve near it over S.
pub struct BasePoint<'a> {
    model: &'a Model,
    point: [Number; 3],
    ring: S,
    coordinates: [Poly<L>; 3],
    differentials: Vec<Poly<L>>,
}

/// Rule `base-point`: the branch is on the curve and starts at the point, which is no Weierstrass point.
pub fn base_point<'a>(
    model: &'a Model,
    field: &L,
    base: [Number; 3],
    [w, inverse]: &[schema::Series; 2],
) -> Checked<BasePoint<'a>> {
    let g = model.genus as usize;
    let ring = Quotient::monic(field.clone(), vec![Vec::new(); g + 1]);
    let branch = [series(&ring, w)?, series(&ring, inverse)?];
    require!(
        coefficient(&branch[0], 0) == base[2],
        BasePoint,
        "the branch does not start at the point"
    );
    let line = Quotient::monic(ring.clone(), vec![ring.neg(&ring.generator())]);
    let branch = branch.map(|c| line.base.trim(vec![c]));
    let Some(near) = point(model, line, &base, branch) else {
        return Err(crate::Rule::BasePoint.broken("the branch does not satisfy its two equations"));
    };
    let differentials: Vec<Poly<L>> =
        near.differentials.iter().map(|f| coefficient(f, 0)).collect();
    let jets: Vec<Poly<L>> = differentials.iter().map(|f| padded(f, g)).collect();
    require!(!determinant(field, &jets).is_empty(), BasePoint, "it is a Weierstrass point");
    Ok(BasePoint {
        model,
        point: base,
        ring,
        coordinates: near.coordinates.map(|c| coefficient(&c, 0)),
        differentials,
    })
}

impl BasePoint<'_> {
    /// A form on C × C, with the first point at s and the second given.
    fn evaluate(&self, f: &IntegralForm, second: &Point) -> Poly<S> {
        let mut firsts: BTreeMap<&[u32], Poly<L>> = BTreeMap::new();
        let mut by_second = firsts.clone();
        for (m, c) in &f.terms {
            let first =
                firsts.entry(&m[..3]).or_insert_with(|| value(&self.ring, m, &self.coordinates));
            self.ring.add_product(by_second.entry(&m[3..]).or_default(), first, &vec![c.clone()]);
        }
        let terms = by_second
            .iter()
            .map(|(m, c)| second.ring.base.scale(&value(&second.ring, m, &second.coordinates), c));
        terms.fold(Vec::new(), |sum, term| second.ring.add(sum, &term))
    }

    /// Rule `fibre`: Mumford's form gives a divisor over S, on which both forms vanish.
    pub fn fibre(
        &self,
        pair: [&IntegralForm; 2],
        given: &[Vec<schema::Series>; 3],
    ) -> Checked<Point> {
        let (base, g) = (Polynomials(self.ring.clone()), self.model.genus as usize);
        require!(
            given.iter().all(|part| part.len() == g),
            Format,
            "each part must have {g} coefficients"
        );
        let [mu, w, inverse] = given
            .each_ref()
            .map(|part| part.iter().map(|c| series(&self.ring, c)).collect::<Checked<Poly<S>>>());
        let witnesses = [base.trim(w?), base.trim(inverse?)];
        let Some(fibre) =
            point(self.model, Quotient::monic(self.ring.clone(), mu?), &self.point, witnesses)
        else {
            return Err(crate::Rule::Fibre.broken("the fibre does not satisfy its two equations"));
        };
        require!(
            pair.iter().all(|f| self.evaluate(f, &fibre).is_empty()),
            Fibre,
            "a form does not vanish on the fibre"
        );
        Ok(fibre)
    }

    /// Rule `tangent`: the traces of the differentials along the fibre are the stated combinations.
    pub fn tangent(&self, fibre: &Point, matrix: &[Number]) -> Checked<()> {
        let (ring, g) = (&self.ring, self.model.genus as usize);
        let speed: Poly<S> =
            fibre.ring.modulus()[..g].iter().map(|c| ring.base.derivative(c)).collect();
        for (f, row) in fibre.differentials.iter().zip(matrix.chunks(g)) {
            let mut sum = coefficient(&fibre.ring.mul(f, &speed), g - 1);
            row.iter()
                .zip(&self.differentials)
                .for_each(|(c, f)| ring.add_product(&mut sum, &vec![c.clone()], f));
            require!(
                sum.iter().take(g).all(Vec::is_empty),
                Tangent,
                "the divisor acts on differentials by another matrix"
            );
        }
        Ok(())
    }
}

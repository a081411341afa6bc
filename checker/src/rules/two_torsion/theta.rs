//! Odd theta characteristics, as hyperplanes that are tangent wherever they meet the curve.

use crate::algebra::linear::{Subspace, Vector};
use crate::algebra::ring::{Fp, Ring};
use crate::algebra::univariate::{Poly, Quotient, padded};
use crate::curves::{Model, good_prime};

use crate::rejection::{Checked, Locate, Rule, each, require};
use crate::rules::number_field::{NumberField, field, modulo};
use crate::rules::point::is_multiple;
use crate::syntax::IntegralForm;
use jacert_schema as schema;

/// A hyperplane over a number field that has passed the rule `theta`.
struct Theta {
    field: NumberField,
    hyperplane: IntegralForm,
}

/// Rule `theta`: the hyperplane's divisor is 2D, and h⁰(D) = 1.
fn theta(model: &Model, given: &schema::ThetaOrbit) -> Checked<Theta> {
    let field = field(given.field.as_ref()).at("field")?;
    let curve = good_prime(model, given.prime).at("prime")?;
    let pair = model.pair(&given.divisor, field.degree()).at("divisor")?;
    let divisor = field.place(&curve, given.root, &pair).at("divisor")?;
    let [hyperplane, second] = pair;
    require!(hyperplane.degree == 1, Theta, "the first form must be linear");
    require!(
        divisor.zeros() == model.genus - 1,
        Theta,
        "the divisor has degree {}",
        divisor.zeros()
    );
    require!(curve.differentials(&divisor) == 1, Theta, "the divisor lies on several hyperplanes");
    let cofactor = model.form(&given.cofactor, field.degree()).at("cofactor")?;
    let divides =
        is_multiple(&field, &model.mul(&second, &second), &model.mul(&hyperplane, &cofactor));
    require!(divides, Theta, "the hyperplane times the cofactor is not the square");
    Ok(Theta { field, hyperplane })
}

/// Rule `theta-count`: the conjugates of the hyperplanes are distinct, and there are no more to find.
pub fn theta_count(model: &Model, sizes: &[u32], given: &schema::Thetas) -> Checked<()> {
    require!(model.is_canonical(), Theta, "the curve is not canonical");
    let thetas = each("orbits", &given.orbits, |_, orbit| theta(model, orbit))?;
    let stated =
        sizes.is_sorted() && thetas.iter().map(|t| t.field.degree()).eq(sizes.iter().copied());
    require!(stated, ThetaCount, "the fields' degrees must be the stated sizes, ascending");
    let count = (1_usize << (model.genus - 1)) * ((1 << model.genus) - 1);
    let total: usize = sizes.iter().map(|&size| size as usize).sum();
    require!(total == count, ThetaCount, "the orbits hold {total} of {count}");

    let q = given.prime;
    let fq = Fp::new(q, Rule::ThetaCount)?;
    require!(
        given.points.iter().all(|p| p.len() == model.coordinates.len()),
        Format,
        "a point has the wrong length"
    );
    let mut rows: Vec<Vector> = vec![Vec::new(); count];
    for Theta { field, hyperplane } in &thetas {
        let modulus = modulo(fq, field.polynomial());
        let degree = field.degree() as usize;
        require!(modulus.len() == degree + 1, ThetaCount, "{q} divides a leading coefficient");
        let ring = Quotient::new(fq, &modulus);
        let [lambda, mu] = given.points.each_ref().map(|point| {
            let mut value = Vec::new();
            for (m, c) in &hyperplane.terms {
                let coordinate: i64 = point.iter().zip(m).map(|(&x, &e)| i64::from(x * e)).sum();
                ring.add_product(&mut value, &ring.integer(coordinate), &modulo(fq, c));
            }
            ring.powers(value).take(count).collect::<Vec<Poly<Fp>>>()
        });
        for (row, (a, b)) in rows.iter_mut().zip(lambda.iter().zip(mu.iter().rev())) {
            row.extend(padded(&ring.mul(a, b), degree));
        }
    }
    let distinct = Subspace::span(fq, rows).dimension() == count;
    require!(distinct, ThetaCount, "the points do not tell the hyperplanes apart");
    Ok(())
}

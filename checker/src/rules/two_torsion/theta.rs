//! Odd theta characteristics, as hyperplanes that are tangent wherever they meet the curve.
//!
//! The proof gives one hyperplane from each Galois orbit. Their number is known, so once that many distinct
//! ones are found there are no more.

use crate::algebra::linear::{Subspace, Vector};
use crate::algebra::ring::{Fp, Ring};
use crate::algebra::univariate::{Poly, Quotient, padded};
use crate::curves::{Model, good_prime};
use crate::rejection::{Checked, Locate, Rule, each, require};
use crate::rules::number_field::{NumberField, field, is_multiple, modulo};
use crate::syntax::IntegralForm;
use jacert_schema as schema;

/// A hyperplane over a number field that has passed the rule `theta`.
struct Theta {
    field: NumberField,
    hyperplane: IntegralForm,
}

/// Rule `theta`: the hyperplane and a second form cut out a divisor D, where the hyperplane's divisor is 2D
/// and h⁰(D) = 1. So D is an odd theta characteristic.
fn theta(model: &Model, given: &schema::ThetaOrbit) -> Checked<Theta> {
    let field = field(given.field.as_ref()).at("field")?;
    let curve = good_prime(model, given.prime).at("prime")?;
    let pair = model.pair(&given.divisor, field.degree()).at("divisor")?;
    let reduced = field.place(&curve, given.root, &pair).at("divisor")?;
    let [hyperplane, second_form] = pair;
    require!(hyperplane.degree == 1, Theta, "the first form must be linear");

    // Reduction lowers neither deg D (Lemma 4) nor the dimension of the linear forms through D, which is h⁰(D).
    let degree = reduced.zeros();
    require!(degree == model.genus() - 1, Theta, "the divisor has degree {degree}");
    require!(curve.differentials(&reduced) == 1, Theta, "the divisor lies on several hyperplanes");

    // The hyperplane divides the squares of both forms, so its divisor is at most 2D. By degree it is 2D.
    let cofactor = model.form(&given.cofactor, field.degree()).at("cofactor")?;
    let square = model.mul(&second_form, &second_form);
    let divides = is_multiple(&field, &square, &model.mul(&hyperplane, &cofactor));
    require!(divides, Theta, "the hyperplane times the cofactor is not the square");
    Ok(Theta { field, hyperplane })
}

/// Rule `theta-count`: the conjugates of the hyperplanes are distinct, and as many as the odd theta
/// characteristics (T9). So they are all of them, and each field's degree is the size of an orbit.
pub fn theta_count(model: &Model, sizes: &[u32], given: &schema::Thetas) -> Checked<()> {
    require!(model.is_canonical(), Theta, "the curve is not canonical");
    let thetas = each("orbits", &given.orbits, |_, orbit| theta(model, orbit))?;

    let degrees: Vec<u32> = thetas.iter().map(|theta| theta.field.degree()).collect();
    let are_as_stated = sizes.is_sorted() && degrees == sizes;
    require!(are_as_stated, ThetaCount, "the fields' degrees must be the stated sizes, ascending");
    let genus = model.genus();
    let count = 2_usize.pow(genus - 1) * (2_usize.pow(genus) - 1);
    let total: usize = sizes.iter().map(|&size| size as usize).sum();
    require!(total == count, ThetaCount, "the orbits hold {total} of {count}");

    // A hyperplane determines the ratio of its values at two points. The ratios of all the conjugates are
    // distinct if their Vandermonde matrix is invertible, and it is enough that it is so modulo a prime.
    let fp = Fp::new(given.prime, Rule::ThetaCount)?;
    for point in &given.points {
        require!(point.len() == model.coordinates().len(), Format, "a point has the wrong length");
    }
    let mut rows: Vec<Vector> = vec![Vec::new(); count];
    for theta in &thetas {
        add_vandermonde_columns(fp, theta, &given.points, &mut rows)?;
    }
    let is_invertible = Subspace::span(fp, rows).dimension() == count;
    require!(is_invertible, ThetaCount, "the points do not tell the hyperplanes apart");
    Ok(())
}

/// Appends to row i the coordinates of Λ₁^i·Λ₂^(Θ−1−i) in the hyperplane's field modulo the prime. Here Λ₁ and Λ₂
/// are the hyperplane's values at the two points, and Θ is the number of rows.
fn add_vandermonde_columns(
    fp: Fp,
    theta: &Theta,
    points: &[Vec<u32>; 2],
    rows: &mut [Vector],
) -> Checked<()> {
    let degree = theta.field.degree() as usize;
    let modulus = modulo(fp, theta.field.polynomial());
    require!(modulus.len() == degree + 1, ThetaCount, "{} divides a leading coefficient", fp.p());
    let ring = Quotient::new(fp, &modulus);

    let count = rows.len();
    let first_value = value_at(fp, &ring, &theta.hyperplane, &points[0]);
    let second_value = value_at(fp, &ring, &theta.hyperplane, &points[1]);
    let first_powers: Vec<Poly<Fp>> = ring.powers(first_value).take(count).collect();
    let second_powers: Vec<Poly<Fp>> = ring.powers(second_value).take(count).collect();
    for (i, row) in rows.iter_mut().enumerate() {
        let product = ring.mul(&first_powers[i], &second_powers[count - 1 - i]);
        row.extend(padded(&product, degree));
    }
    Ok(())
}

/// The value of a linear form at a point with integer coordinates, in its field modulo the prime.
fn value_at(fp: Fp, ring: &Quotient<Fp>, hyperplane: &IntegralForm, point: &[u32]) -> Poly<Fp> {
    let mut value = Vec::new();
    for (monomial, coefficient) in &hyperplane.terms {
        let variable = monomial.iter().position(|&exponent| exponent == 1);
        let coordinate = point[variable.expect("the form is linear")];
        ring.add_product(&mut value, &ring.integer(coordinate.into()), &modulo(fp, coefficient));
    }
    value
}

//! Says which kind of curve some polynomials define, and puts it in the schema's canonical form.

use super::fault::{Fault, Model, excerpt};
use super::limits::{COEFFICIENT, DEGREE, Limits};
use super::polynomial::{Monomial, Polynomial, bits};
use super::system::System;
use super::{canonical, names, reading};
use jacert_schema::Curve;
use rug::Rational;

/// An equation y² + h(x)·y = f(x), and how it was found.
struct Cover {
    f: Vec<Rational>,
    h: Vec<Rational>,
    x: usize,
    y: usize,
    /// The coefficient of y².
    lead: Rational,
}

/// The curve on which all the polynomials vanish.
pub fn equations(system: &System) -> Result<Model, Fault> {
    system.check_numbers()?;
    if let [equation] = &system.polynomials[..] {
        system.lost_power().map_or(Ok(()), Err)?;
        if let Some(cover) = double_cover(equation, &canonical::ordered(system)) {
            return cover.model(system);
        }
    }
    match canonical::classify(system) {
        Some(model) => Ok(model?),
        None => Err(system.lost_power_among_letters().unwrap_or_else(|| refusal(system).into())),
    }
}

impl Cover {
    fn model(self, system: &System) -> Result<Model, Fault> {
        let third = system.variables().into_iter().find(|&v| v != self.x && v != self.y);
        let (x, y) = (&system.names[self.x], &system.names[self.y]);
        let mut remarks = String::new();
        if let Some(z) = third.map(|z| &system.names[z]) {
            // No parameter would make the equation homogeneous in all three.
            let is_closure = system.polynomials[0].is_homogeneous();
            if !system.is_projective && !is_closure && !names::are_partners(x, z) {
                let (x, z) = (excerpt(x), excerpt(z));
                return Err(format!(
                    "one of `{x}` and `{z}` may be a parameter or a coordinate: \
                     give it a value, or name the two x and z"
                )
                .into());
            }
            remarks += &format!("; {z} is set to 1");
        }
        if *self.lead.as_abs() != 1 {
            remarks += &format!("; the equation is divided by {}", self.lead.as_abs().to_owned());
        }
        let curve = hyperelliptic(self.f, self.h, system.limits())?;
        let differs = system.is_built || !remarks.is_empty() || x != "x" || y != "y";
        let reading = differs.then(|| reading::hyperelliptic(&curve, x, y) + &remarks);
        Ok(Model::new(curve, reading))
    }
}

/// The curve y² + h·y = f, where the system holds f and perhaps h.
pub fn pair(system: &System) -> Result<Model, Fault> {
    system.check_numbers()?;
    system.lost_power().map_or(Ok(()), Err)?;
    let x = match system.variables()[..] {
        [] => 0,
        [x] => x,
        _ => {
            return Err(
                format!("f and h must be in one variable, and have {}", names(system)).into()
            );
        }
    };
    let list = |p: &Polynomial| dense(p.terms().map(|(m, c)| (m[x], c.clone())));
    let [f, h] = [0, 1].map(|i| system.polynomials.get(i).map(list).unwrap_or_default());
    Ok(from_coefficients(f, h, system.names.get(x).map_or("x", |x| x), system.limits())?)
}

/// The curve y² + h·y = f, for ascending coefficients in a variable.
pub fn from_coefficients(
    f: Vec<Rational>,
    h: Vec<Rational>,
    x: &str,
    limits: Limits,
) -> Result<Model, String> {
    let curve = hyperelliptic(f, h, limits)?;
    let reading = reading::hyperelliptic(&curve, x, if x == "y" { "w" } else { "y" });
    Ok(Model::new(curve, Some(reading)))
}

/// f and h, if the equation is y² + h(x)y = f(x) or a homogeneous form of it. The variables are in order.
fn double_cover(equation: &Polynomial, variables: &[usize]) -> Option<Cover> {
    let (a, b, c) = match *variables {
        // Only a conic fits both ways round, and its genus rules it out either way.
        [a, b] => return solve(equation, b, a).or_else(|| solve(equation, a, b)),
        [a, b, c] => (a, b, c),
        _ => return None,
    };
    // With y of weight g + 1, the earlier of the other two variables is x.
    let weighted = |&(y, x, z): &(usize, usize, usize)| {
        let degree = equation.terms().find(|(m, _)| m[y] == 0).map_or(0, |(m, _)| m[x] + m[z]);
        let fits = |m: &Monomial| 2 * (m[x] + m[z]) + m[y] * degree == 2 * degree;
        degree >= 4 && degree % 2 == 0 && equation.terms().all(|(m, _)| fits(m))
    };
    let orders = [(b, a, c), (c, a, b), (a, b, c), (b, c, a), (c, b, a), (a, c, b)];
    // In the plane, y² comes with a power of z. A quartic of that shape is singular, and of genus 1 or 2.
    let is_closure = equation.is_homogeneous() && equation.degree() > 4;
    orders
        .iter()
        .filter(|order| is_closure || weighted(order))
        .find_map(|&(y, x, _)| solve(equation, y, x))
}

fn hyperelliptic(f: Vec<Rational>, h: Vec<Rational>, limits: Limits) -> Result<Curve, String> {
    let canonical = |list: Vec<Rational>| -> Result<Vec<String>, String> {
        let length = list.iter().rposition(|c| *c != 0).map_or(0, |degree| degree + 1);
        limits.admit(DEGREE, length.saturating_sub(1))?;
        let text = |c: &Rational| limits.admit(COEFFICIENT, bits(c)).map(|()| c.to_string());
        list[..length].iter().map(text).collect()
    };
    Ok(Curve::Hyperelliptic { f: canonical(f)?, h: canonical(h)? })
}

/// f and h, if the equation is c·(y² + h(x)·y − f(x)) for a constant c, with any third variable at 1.
/// The equation is then homogeneous, so no two terms fall together.
fn solve(equation: &Polynomial, y: usize, x: usize) -> Option<Cover> {
    if equation.degree_in(y) != 2 {
        return None;
    }
    let part = |power| equation.terms().filter(move |(m, _)| m[y] == power);
    let c = match part(2).collect::<Vec<_>>()[..] {
        [(monomial, c)] if monomial[x] == 0 => c,
        _ => return None,
    };
    let f = dense(part(0).map(|(m, a)| (m[x], -Rational::from(a / c))));
    let h = dense(part(1).map(|(m, a)| (m[x], Rational::from(a / c))));
    Some(Cover { f, h, x, y, lead: c.clone() })
}

fn dense(terms: impl Iterator<Item = (u32, Rational)>) -> Vec<Rational> {
    let mut list = Vec::new();
    for (degree, coefficient) in terms {
        list.resize(list.len().max(degree as usize + 1), Rational::new());
        list[degree as usize] = coefficient;
    }
    list
}

fn names(system: &System) -> String {
    let name = |&v: &usize| excerpt(&system.names[v]);
    let mut names: Vec<_> = system.variables().iter().map(name).collect();
    names.sort();
    names.join(", ")
}

/// What the system looks like, when it is no curve that we handle.
fn refusal(system: &System) -> String {
    const WANTED: &str = "give y^2 + h(x)*y = f(x), a plane quartic, a quadric and a cubic in 4 variables, \
        or three quadrics in 5 variables";
    let (variables, names) = (system.variables(), names(system));
    let shape = match (&system.polynomials[..], variables.len()) {
        ([], _) => return "the list of equations is empty".into(),
        (_, 0) => return format!("the equation has no variable: {WANTED}"),
        (_, 1) => return format!("the equation has only the variable {names}: {WANTED}"),
        ([p], 4 | 5) if p.is_homogeneous() && matches!(p.degree(), 2 | 3) => {
            return format!(
                "this is one hypersurface, in {names}: give all the equations of a curve together, with commas between them"
            );
        }
        ([p], count) => match (count, p.degree()) {
            (2, degree) if variables.iter().any(|&v| p.degree_in(v) == 2) => {
                format!("a curve of degree {degree} with a polynomial in front of its square")
            }
            (2, degree) => format!("an affine plane curve of degree {degree}"),
            (3, degree) if p.is_homogeneous() => format!("a plane curve of degree {degree}"),
            (3, _) => "a surface, or a family with a parameter".into(),
            _ => "a hypersurface".into(),
        },
        (all, _) => format!("an intersection of {} hypersurfaces", all.len()),
    };
    format!("this looks like {shape}, in {names}, and this kind of curve is not handled: {WANTED}")
}

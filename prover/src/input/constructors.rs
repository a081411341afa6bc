//! The calls that make a curve, such as `HyperellipticCurve(f, h)` and `Curve(P, [q, c])`.

use super::classify;
use super::fault::{Fault, Model, excerpt};
use super::parse::Parser;
use super::polynomial::Polynomial;
use super::rings;
use super::scope::{Meaning, Space, Value};
use super::system::System;
use super::tokens::Kind;
use jacert_schema::Curve;

pub const COEFFICIENTS: &str = "these coefficients may ascend or descend: \
    write the polynomial, or [[f],[h]] with the constant terms first";

/// What a constructor takes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// Equations, and perhaps their space.
    Equations,
    /// f, and perhaps h.
    Pair,
    GenusAndPair,
    /// A hyperelliptic curve and a number.
    Twist,
}

fn role(name: &str) -> Option<Role> {
    match name {
        "HyperellipticCurve" | "hyperelliptic_curve" | "mHyperellipticCurve" => Some(Role::Pair),
        "HyperellipticCurveOfGenus" => Some(Role::GenusAndPair),
        "Curve" | "QuarticCurve" | "PlaneCurve" | "mPlaneCurve" | "plane_curve" | "Scheme" => {
            Some(Role::Equations)
        }
        "QuadraticTwist" => Some(Role::Twist),
        _ => None,
    }
}

pub fn is_constructor(name: &str) -> bool {
    role(name).is_some()
}

/// The curve that the next tokens construct. None if they are no constructor's call.
pub fn call(parser: &mut Parser) -> Option<Result<Model, Fault>> {
    let role = role(parser.token.text).filter(|_| parser.after(parser.token).opens('('))?;
    parser.next();
    Some(match role {
        Role::Twist => parser.bracketed(twist),
        _ if is_constructor(parser.after(parser.token).text) => parser
            .bracketed(|inner| call(inner).unwrap_or_else(|| Err(inner.unexpected("a curve")))),
        _ => construct(parser, role),
    })
}

fn construct(parser: &mut Parser, role: Role) -> Result<Model, Fault> {
    let (open, mut space) = (parser.token, None);
    parser.list(|parser| argument(parser, role, &mut space))?;
    parser.look_up_variables();
    if let Some(name) = undefined(parser) {
        return Err(format!("`{}` is not defined", excerpt(name)).into());
    }
    let system = &mut *parser.system;
    if role == Role::Equations {
        space.map_or(Ok(()), |space| fits(space, system))?;
        system.is_projective = system.places.iter().all(Option::is_some);
        return classify::equations(system);
    }
    let has_genus = role == Role::GenusAndPair && !system.polynomials.is_empty();
    let genus = has_genus.then(|| system.polynomials.remove(0));
    if !matches!(system.polynomials.len(), 1 | 2) {
        return Err(Fault::at(open.offset, "expected the arguments (f) or (f, h)"));
    }
    let model = classify::pair(system)?;
    let found = completed(&model.curve, system)?.degree().saturating_sub(1) / 2;
    if genus.is_some_and(|genus| genus != Polynomial::constant(found.into())) {
        return Err(Fault::at(open.offset, format!("the polynomials give genus {found}")));
    }
    Ok(model)
}

fn argument(parser: &mut Parser, role: Role, space: &mut Option<Space>) -> Result<(), Fault> {
    let (token, next) = (parser.identifier(), parser.after(parser.identifier()));
    let is_name = token.kind == Kind::Word && matches!(next.kind, Kind::Comma | Kind::Close);
    if next.text == "=" && is_in_place(token.text, role, parser.system.polynomials.len()) {
        (0..2).for_each(|_| _ = parser.next());
        return parser.nested(|parser| argument(parser, role, space));
    }
    match parser.scope.meaning(token.text) {
        _ if next.text == "=" && ["names", "check_squarefree"].contains(&token.text) => {
            parser.skip_until(|token| token.kind == Kind::Comma);
        }
        Some(Meaning::Ring(ring)) if is_name && role == Role::Equations => {
            *space = ring.space;
            parser.take_identifier();
        }
        // The space of a line that was pasted without its script.
        None if role == Role::Equations
            && is_name
            && (next.kind == Kind::Comma || !parser.system.polynomials.is_empty())
            && (!parser.scope.is_script || token.text.starts_with(['P', 'A'])) =>
        {
            parser.take_identifier();
        }
        Some(Meaning::Curve(_)) if is_name => {
            let cause = format!("`{}` is a curve: give equations", excerpt(token.text));
            return Err(Fault::at(token.offset, cause));
        }
        _ if ["ProjectiveSpace", "AffineSpace", "Proj"].contains(&token.text) => {
            *space = rings::inline(parser)?.space;
        }
        _ if parser.is_at_list() => {
            let Value::List(members) = parser.value()? else { return Err(COEFFICIENTS.into()) };
            let before = parser.system.polynomials.len();
            for member in members {
                let polynomial = parser.polynomial_of(member, token, role != Role::Equations)?;
                parser.system.polynomials.push(polynomial);
            }
            if parser.system.polynomials[before..].iter().all(|p| p.degree() == 0) {
                return Err(Fault::at(token.offset, COEFFICIENTS));
            }
        }
        _ if role == Role::Equations => parser.equation()?,
        _ => {
            let polynomial = parser.sum()?;
            parser.system.polynomials.push(polynomial);
        }
    }
    // Magma's options follow a colon.
    if parser.token.kind == Kind::Colon {
        parser.skip_until(|_| false);
    }
    Ok(())
}

/// Whether one of Sage's keywords names the argument that comes after this many polynomials anyway.
fn is_in_place(keyword: &str, role: Role, count: usize) -> bool {
    matches!((keyword, role, count), ("f", Role::Pair, 0) | ("h", Role::Pair, 1))
}

/// A name that is taken for a variable only because nothing has defined it. Sage declares x itself.
fn undefined<'a>(parser: &'a Parser) -> Option<&'a str> {
    let system = &parser.system;
    let has_declared = system.places.iter().any(Option::is_some);
    let is_bare = system.polynomials.iter().all(|p| p.degree() < 2);
    let mut variables = system.variables().into_iter();
    let free = variables.find(|&v| system.places[v].is_none() && system.names[v] != "x")?;
    (has_declared || is_bare).then(|| &system.names[free][..])
}

/// Refuses equations that would cut out a curve only in another space.
fn fits(space: Space, system: &System) -> Result<(), Fault> {
    let used = system.variables().len();
    if let Some(count) = space.coordinates.filter(|&count| count != used) {
        return Err(format!("the space has {count} coordinates, and the equations {used}").into());
    } else if space.is_affine && used > 2 {
        return Err("of the affine curves, only those in the plane are handled".into());
    }
    Ok(())
}

/// f if h is zero, and otherwise 4f + h².
fn completed(curve: &Curve, system: &mut System) -> Result<Polynomial, String> {
    let Curve::Hyperelliptic { f, h } = curve else {
        return Err("only a hyperelliptic curve has a quadratic twist".into());
    };
    let [f, h] =
        [f, h].map(|list| Polynomial::dense(0, list.iter().flat_map(|c| c.parse()).collect()));
    if h == Polynomial::default() {
        return Ok(f);
    }
    let budget = &mut system.budget;
    f.times(&Polynomial::constant(4.into()), budget)?.plus(h.times(&h, budget)?, budget)
}

fn twist(parser: &mut Parser) -> Result<Model, Fault> {
    let curve = match (call(parser), parser.scope.meaning(parser.identifier().text)) {
        (Some(model), _) => model?.curve,
        (None, Some(Meaning::Curve(curve))) => {
            let curve = curve.clone();
            parser.take_identifier();
            curve
        }
        _ => return Err(parser.unexpected("a hyperelliptic curve")),
    };
    parser.take(Kind::Comma).ok_or_else(|| parser.unexpected("`,`"))?;
    let (start, number) = (parser.token, parser.sum()?);
    if number.degree() > 0 {
        return Err(Fault::at(start.offset, "a twist must be by a rational number"));
    }
    let mut system = System::new(parser.system.limits());
    system.variable("x", 0, false)?;
    let f = completed(&curve, &mut system)?.times(&number, &mut system.budget)?;
    system.polynomials.push(f);
    classify::pair(&system)
}

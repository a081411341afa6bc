//! A certificate's curve and points as one expression, in no particular language.
//!
//! The functions that it calls are defined in each language's prelude.

use super::Error;
use super::subject::{Model, Subject};
use super::terms::{Terms, exponent, number, numbers};
use jacert_schema::{
    Divisor, EndomorphismsClaim, EndomorphismsProof, NumberField, PacketClaim, TorsionProof,
};

pub enum Value {
    /// Arithmetic, which all the languages write alike.
    Formula(String),
    Text(String),
    Truth(bool),
    List(Vec<Value>),
    Record(Fields),
    Call(&'static str, Vec<Value>),
    Function(Vec<&'static str>, Box<Value>),
}

type Fields = Vec<(&'static str, Value)>;
use Value::{Call, Formula, Function, List, Record, Text, Truth};

fn formula(value: impl ToString) -> Value {
    Formula(value.to_string())
}

fn list<T>(
    items: impl IntoIterator<Item = T>,
    value: impl FnMut(T) -> Result<Value, Error>,
) -> Result<Value, Error> {
    items.into_iter().map(value).collect::<Result<_, _>>().map(List)
}

pub fn of(subject: &Subject) -> Result<Value, Error> {
    let (statement, proof) = (&subject.certificate.statement, &subject.certificate.proof);
    let mut fields: Fields = vec![
        ("label", Text(subject.label(|_| true).unwrap_or_default())),
        ("sha256", Text(subject.theorem.sha256.clone())),
        ("partial", Truth(subject.theorem.is_partial())),
        ("genus", formula(subject.theorem.genus)),
        ("curve", Formula("C".into())),
    ];
    if let Model::Hyperelliptic { shift, .. } = &subject.model
        && !shift.0.is_empty()
    {
        fields.push(("shift", Function(vec!["x"], Box::new(Formula(shift.plain())))));
    }
    if let Some((claim, proof)) = statement.torsion.as_ref().zip(proof.torsion.as_ref()) {
        let key = if claim.order_divides.is_some() { "torsion_subgroup" } else { "torsion" };
        fields.push((key, list(&claim.invariants, |n| Ok(formula(n.0)))?));
        fields.extend(claim.order_divides.map(|n| ("order_divides", formula(n.0))));
        fields.push(("generators", generators(subject, proof)?));
    }
    if let Some(proof) = &proof.two_torsion {
        fields.push(("two_torsion", generators(subject, &proof.rational)?));
        if let Some(thetas) = &proof.thetas {
            let orbits = list(&thetas.orbits, |t| divisor(subject, &t.field, &t.divisor))?;
            fields.push(("thetas", orbits));
        }
    }
    if let Some((claim, proof)) = statement.endomorphisms.as_ref().zip(proof.endomorphisms.as_ref())
    {
        fields.extend(endomorphisms(subject, claim, proof)?);
    }
    if let Some(claim) = &statement.packet {
        fields.extend(packet(subject, claim)?);
    }
    if subject.theorem.is_partial() {
        fields.push(("undetermined", undetermined(subject)));
    }
    let forms = |forms: &[&Terms]| List(forms.iter().map(|f| Formula(f.plain())).collect());
    let function = |names: &[&'static str], body| Function(names.to_vec(), Box::new(body));
    let record = function(&["C"], Record(fields));
    Ok(match &subject.model {
        Model::Hyperelliptic { cut: [f, h], .. } => {
            Call("jacert_hyperelliptic", vec![function(&["x"], forms(&[f, h])), record])
        }
        Model::Canonical(equations) => {
            let equations = forms(&equations.iter().collect::<Vec<_>>());
            Call(
                "jacert_canonical",
                vec![names(subject), function(subject.coordinates, equations), record],
            )
        }
    })
}

/// The keys whose values are absent, or may be incomplete. Without this list, an empty `elliptic` would say
/// that J has no elliptic factor.
fn undetermined(subject: &Subject) -> Value {
    let (statement, theorem) = (&subject.certificate.statement, subject.theorem);
    let lacks_ring = statement.endomorphisms.as_ref().is_some_and(EndomorphismsClaim::is_partial);
    let keys = [
        ("torsion", theorem.torsion.as_ref().is_some_and(|t| t.order_divides.is_some())),
        (
            "two_torsion",
            theorem.two_torsion.as_ref().is_some_and(|t| t.rational_rank < t.rank_at_most),
        ),
        ("thetas", subject.lacks_thetas()),
        ("endomorphisms", lacks_ring),
        ("elliptic", lacks_ring),
        ("packet", theorem.packet.as_ref().is_some_and(|packet| packet.partial)),
    ];
    List(keys.iter().filter(|(_, is_open)| *is_open).map(|&(key, _)| Text(key.into())).collect())
}

fn names(subject: &Subject) -> Value {
    List(subject.coordinates.iter().map(|&name| Text(name.into())).collect())
}

/// A record whose formulas are in the coordinates and in a root `a` of the polynomial.
fn over(subject: &Subject, polynomial: &str, mut fields: Fields) -> Result<Value, Error> {
    let polynomial = Function(vec!["a"], Box::new(Formula(Terms::read(polynomial, &[])?.plain())));
    fields.insert(0, ("field", Formula("K".into())));
    let body = Function([&["K", "a"], subject.coordinates].concat(), Box::new(Record(fields)));
    Ok(Call("jacert_over", vec![polynomial, names(subject), body]))
}

fn forms(subject: &Subject, texts: &[String]) -> Result<Value, Error> {
    list(texts, |text| Ok(Formula(Terms::read(text, subject.coordinates)?.collected())))
}

fn generators(subject: &Subject, proof: &TorsionProof) -> Result<Value, Error> {
    list(&proof.generators, |point| divisor(subject, &point.field, &point.divisor))
}

fn divisor(subject: &Subject, field: &Option<NumberField>, pair: &Divisor) -> Result<Value, Error> {
    let polynomial = field.as_ref().map_or("a", |field| &field.polynomial);
    let record = over(subject, polynomial, vec![("forms", forms(subject, pair)?)])?;
    let [first, second] = pair.each_ref().map(|text| Terms::read(text, subject.coordinates));
    let (first, second) = (first?, second?);
    // The pair is (u, c·y − v) with z = 1, for a constant c.
    let is_mumford = matches!(subject.model, Model::Hyperelliptic { .. })
        && (first.degree_in("y"), second.degree_in("y")) == (0, 1)
        && second.0.iter().all(|(_, m)| exponent(m, "y") == 0 || exponent(m, "x") == 0);
    Ok(if is_mumford { Call("jacert_mumford", vec![Formula("C".into()), record]) } else { record })
}

fn endomorphisms(
    subject: &Subject,
    claim: &EndomorphismsClaim,
    proof: &EndomorphismsProof,
) -> Result<Fields, Error> {
    let entry = |c: &Vec<String>| Ok(Formula(Terms::dense("a", &numbers(c)?).plain()));
    let matrices = list(&claim.basis, |rows| {
        Ok(Call("jacert_matrix", vec![Formula("K".into()), list(rows, |row| list(row, entry))?]))
    })?;
    let maps = proof.completeness.iter().flat_map(|completeness| &completeness.maps);
    let elliptic = list(claim.elliptic.iter().zip(maps), |(factor, map)| {
        let coefficients = vec![formula(number(&factor.a4)?), formula(number(&factor.a6)?)];
        let fields = vec![
            ("curve", Call("jacert_elliptic", coefficients)),
            ("degree", formula(factor.degree)),
            ("forms", forms(subject, &map.forms)?),
        ];
        over(subject, "a", fields)
    })?;
    let ring = over(subject, &claim.field, vec![("matrices", matrices)])?;
    Ok(vec![("endomorphisms", ring), ("elliptic", elliptic)])
}

fn packet(subject: &Subject, claim: &PacketClaim) -> Result<Fields, Error> {
    let Model::Hyperelliptic { cut: [f, h], .. } = &subject.model else {
        return Err(Error::new("it has a packet, and its curve is not hyperelliptic"));
    };
    let [f, h] = [f, h].map(|terms| terms.clone().renamed("x", "a").plain());
    let (infinite, affine): (Vec<_>, Vec<_>) = claim.orbits.iter().partition(|o| o.x == "infinity");
    let orbits = list(affine, |orbit| {
        let fields = vec![
            ("abscissa", Formula("a".into())),
            ("ordinates", Formula(format!("y^2 + ({h})*y - ({f})"))),
            ("order", formula(orbit.order)),
        ];
        over(subject, &orbit.x, fields)
    })?;
    let mut fields = vec![("packet", orbits)];
    fields.extend(infinite.first().map(|orbit| ("infinity_order", formula(orbit.order))));
    Ok(fields)
}

//! Canonical curves of genus 3, 4 and 5: a plane quartic, a quadric and a cubic, or three quadrics.

use super::sections::Sections;
use super::{Kind, Model, constant};
use crate::algebra::form::{Form, Monomial, groebner};
use crate::algebra::integers::is_primitive;
use crate::algebra::ring::{Fp, Rationals, Ring};
use crate::limits;
use crate::rejection::{Checked, Needed, Rule, each, require};
use crate::syntax::{self, Coordinate, show_power, show_sum};
use jacert_schema::grammar::canonical_shape;
use rug::Rational;

pub fn model(texts: &[String]) -> Checked<Model> {
    let (names, degrees) = canonical_shape(texts.len())
        .needed(Rule::Curve, "there must be one, two or three equations")?;
    let coordinates: Vec<Coordinate> = names.iter().map(|&name| (name, 1)).collect();
    let equations = each("canonical.equations", texts, |i, text| {
        let f = syntax::form(text, &coordinates, &limits::form_degree(3), 1)?;
        require!(f.degree == degrees[i], Curve, "the degree must be {}", degrees[i]);
        let f = f.map(&Rationals, |c| c.first().cloned()).unwrap_or(Form::zero(0));

        let canonical = is_primitive(f.terms.values())
            && !text.starts_with('-')
            && show(&f, names).replace(' ', "") == *text;
        require!(canonical, Curve, "the equation is not written canonically");
        Ok(f)
    })?;
    let genus = names.len() as u32;
    Ok(Model {
        genus,
        degree: 2 * genus - 2,
        coordinates,
        relations: groebner(&Rationals, &equations).iter().map(constant).collect(),
        text: equations.iter().map(|f| format!("{} = 0", show(f, names))).collect(),
        equations,
        kind: Kind::Canonical,
    })
}

fn show(f: &Form<Rational>, names: &[&str]) -> String {
    let monomial = |m: &Monomial| {
        let present = names.iter().zip(m).filter(|(_, e)| **e > 0);
        present.map(|(name, &e)| show_power(name, e as usize)).collect::<Vec<String>>().join("*")
    };
    show_sum(f.terms.iter().rev().map(|(m, c)| (c, monomial(m))))
}

/// Whether the maximal minors of the Jacobian matrix generate all forms of degree 8.
pub fn is_smooth(fp: Fp, equations: &[Form<u64>], sections: &Sections) -> bool {
    // The wedge product of the equations' differentials. A set of coordinates is a number in base 2.
    let count = equations.len() + 2;
    let mut minors = vec![Form::zero(0); 1 << count];
    minors[0].terms.insert(Monomial::default(), 1);
    for f in equations {
        let mut next = vec![Form::zero(minors[0].degree + f.degree - 1); 1 << count];
        for (set, minor) in minors.iter().enumerate() {
            for i in (0..count).filter(|i| set >> i & 1 == 0) {
                let sign = if (set >> i).count_ones() % 2 == 0 { 1 } else { -1 };
                let product = f.derivative(&fp, i, 1).mul(&fp, minor);
                next[set | 1 << i].add_multiple(&fp, &fp.integer(sign), &[0; 6], &product);
            }
        }
        minors = next;
    }
    minors.retain(|minor| !minor.terms.is_empty());
    sections.ideal(&minors, 8).dimension() == sections.dimension(8)
}

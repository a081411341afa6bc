//! Gröbner bases over a field, of forms in coordinates of weight 1.

use super::form::{self, Form, Monomial};
use crate::algebra::ring::Ring;
use std::collections::BTreeMap;

type Terms<R> = BTreeMap<Monomial, <R as Ring>::El>;

fn subtract<R: Ring>(
    ring: &R,
    terms: &mut Terms<R>,
    c: &R::El,
    cofactor: &Monomial,
    f: &Form<R::El>,
) {
    for (m, a) in &f.terms {
        let term = terms.entry(form::times(m, cofactor)).or_default();
        *term = ring.sub(term, &ring.mul(c, a));
    }
}

/// The monic remainder on division by monic forms, unless it is zero.
pub fn remainder<R: Ring>(ring: &R, f: &Form<R::El>, basis: &[Form<R::El>]) -> Option<Form<R::El>> {
    let (mut terms, mut rest): (Terms<R>, Vec<(Monomial, R::El)>) =
        (f.terms.iter().cloned().collect(), Vec::new());
    while let Some((m, c)) = terms.pop_first() {
        match basis.iter().find_map(|g| Some((g, form::over(&m, &g.terms[0].0)?))) {
            _ if ring.is_zero(&c) => {}
            Some((g, cofactor)) => {
                subtract(ring, &mut terms, &c, &cofactor, g);
                terms.remove(&m);
            }
            None => rest.push((m, c)),
        }
    }
    let scale = ring.inv(&rest.first()?.1)?;
    Some(Form { degree: f.degree, terms: rest }.map(|c| ring.mul(c, &scale)))
}

/// A monic Gröbner basis, by Buchberger's algorithm with the lowest degrees first.
pub fn basis<R: Ring>(ring: &R, forms: &[Form<R::El>]) -> Vec<Form<R::El>> {
    let (mut basis, mut pending): (Vec<Form<R::El>>, _) = (Vec::new(), forms.to_vec());
    while let Some(lowest) = (0..pending.len()).min_by_key(|&i| pending[i].degree) {
        let Some(f) = remainder(ring, &pending.remove(lowest), &basis) else { continue };
        for g in &basis {
            let (a, b) = (f.terms[0].0, g.terms[0].0);
            let multiple: Monomial = std::array::from_fn(|i| a[i].max(b[i]));
            if multiple != form::times(&a, &b) {
                let mut terms = Terms::<R>::new();
                for (sign, h) in [(1, &f), (-1, g)] {
                    let cofactor = std::array::from_fn(|i| multiple[i] - h.terms[0].0[i]);
                    subtract(ring, &mut terms, &ring.small(sign), &cofactor, h);
                }
                pending.push(Form {
                    degree: multiple.iter().sum(),
                    terms: terms.into_iter().collect(),
                });
            }
        }
        basis.push(f);
    }
    basis
}

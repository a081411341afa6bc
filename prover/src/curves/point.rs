//! Points of the curve and of its Jacobian over number fields.

use super::Jacobian;
use super::divisor::Pair;
use super::form::{Form, IntegralForm};
use super::graded::Graded;
use crate::algebra::poly::Polys;
use crate::algebra::word::Zn;
use crate::flint::simple_roots;
use crate::number_field::multimodular::Specialisation;
use crate::number_field::{Element, NumberField, embed_all};

/// A point of the curve. It picks one divisor from each linear system.
#[derive(Clone, Debug)]
pub struct BasePoint {
    pub field: NumberField,
    pub coordinates: Vec<Element>,
}

impl BasePoint {
    pub fn specialise<R: Specialisation>(&self, ring: &R) -> Option<Vec<R::El>> {
        embed_all(ring, &self.coordinates, &ring.embed(&[0.into(), 1.into()]))
    }
}

/// The point [D − kH] of J, where two forms over a number field cut out D.
#[derive(Clone, Debug)]
pub struct AlgebraicPoint {
    pub field: NumberField,
    pub pair: [IntegralForm; 2],
    /// The degree of D.
    pub zeros: u32,
}

impl AlgebraicPoint {
    /// The places of the field above p that the checker can use.
    pub fn roots(&self, p: u64) -> Vec<u64> {
        if self.field.degree() == 1 { vec![0] } else { simple_roots(self.field.polynomial(), p) }
    }

    fn forms_at(&self, fp: Zn, root: u64) -> [Form<u64>; 2] {
        let ring = Polys(fp);
        self.pair.each_ref().map(|f| f.map(|c| ring.evaluate(&ring.integers(c), &root)))
    }

    /// The reduction at a place, if the forms still cut it out.
    pub fn reduce<J: Jacobian>(&self, jacobian: &J, p: u64, root: u64) -> Option<J::El> {
        jacobian.import(&self.forms_at(Zn::new(p), root), self.zeros)
    }

    /// Whether the forms cut out the reduction of D at a place.
    pub fn reduces(&self, graded: &Graded<Zn>, root: u64) -> bool {
        let forms = self.forms_at(graded.ring, root).map(|f| graded.section(&f));
        graded.cuts(&Pair { forms, zeros: self.zeros })
    }

    pub fn specialise<R: Specialisation>(&self, graded: &Graded<R>) -> Pair<R> {
        let forms = self.pair.each_ref().map(|f| graded.section(&f.map(|c| graded.ring.embed(c))));
        Pair { forms, zeros: self.zeros }
    }
}

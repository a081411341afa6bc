//! Lifting a torsion point from J(F_p) to J(Z_p), on any kind of curve.
//!
//! Torsion points are often special divisors, on which generic formulas fail. So the point P is
//! written D − B for a random divisor B of degree g, and the unknown is D. The same addition chain
//! is run from B and from D, through divisors that are all generic, and Newton's method moves D
//! until the two chains end in the same divisor: then nP = 0.

mod extract;
mod newton;
mod pencil;
mod plan;

pub use extract::{Choice, Extracted, Place};

use crate::algebra::adic::{BigZn, Residues};
use crate::algebra::word::Zn;
use crate::control::{Searched, Stop};
use crate::curves::{Jacobian, Model};
use newton::Node;
use plan::Plan;
use rug::Integer;
use rug::ops::Pow;
use std::rc::Rc;

const SPECIAL: Stop = Stop::Unlucky("a divisor in the lift of a point is special modulo the prime");

/// A torsion point of J(Z_p), to some precision.
pub struct Lift {
    model: Rc<Model>,
    p: u64,
    digits: u32,
    plan: Plan,
    nodes: Vec<Node<Integer>>,
}

impl Lift {
    /// The lift of a point whose order is prime to p, to the precision of a word. Fails if the field
    /// is too small to hold a generic chain.
    pub fn new<J: Jacobian>(
        model: &Rc<Model>,
        jacobian: &J,
        p: u64,
        point: &J::El,
        order: u64,
    ) -> Searched<Self> {
        let (plan, mut nodes) = plan::find(model, jacobian, p, point, order)?;
        let digits = ((1_u64 << Zn::BITS) - 1).ilog(p);
        for halvings in (0..digits.next_power_of_two().ilog2()).rev() {
            newton::round(
                &Zn::new(p.pow(digits.div_ceil(1 << halvings))),
                model,
                &plan,
                &mut nodes,
            )?;
        }
        let nodes = nodes.iter().map(|node| node.map(Zn::residue)).collect();
        Ok(Self { model: model.clone(), p, digits, plan, nodes })
    }

    fn modulus(&self) -> Integer {
        Integer::from(self.p).pow(self.digits)
    }

    pub fn bits(&self) -> u32 {
        self.modulus().significant_bits()
    }

    /// Doubles the precision.
    pub fn double(&mut self) -> Searched<()> {
        self.digits *= 2;
        newton::round(&BigZn::modulo(&self.modulus()), &self.model, &self.plan, &mut self.nodes)
    }

    /// Two forms that cut out a divisor for the point. They depend on the point and on the choice
    /// alone, so their coefficients lie in the field of those two.
    pub fn extract<'a>(
        &self,
        choice: impl FnOnce() -> Searched<Choice<'a>>,
    ) -> Searched<Extracted> {
        if self.bits() <= Zn::BITS {
            extract::forms::<Zn>(self, choice)
        } else {
            extract::forms::<BigZn>(self, choice)
        }
    }
}

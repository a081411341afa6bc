//! The Jacobian of any kind of curve: the orders and subgroups of J(F_p), the lift of a torsion point to
//! Z_p, and exact relations among points over number fields.

pub mod exact;
pub mod lift;
pub mod order;
pub mod subgroup;
